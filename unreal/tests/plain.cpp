// The plugin's plain C++ against the real library, with no engine and no stand-in for it.
#include "QuestloomPlain.h"
#include "expect.h"

using namespace QuestloomPlain;

int main()
{
	const ql::Map Map = *ql::Map::generate("terrain", SeedFromUnreal(-1), R"({"width": 70, "height": 50})");
	EXPECT(Map.info()->seed == UINT64_MAX);

	// Positions that the plugin converts must land on the meshes that the library converts.
	const ql::Mesh Ours = *Map.mesh(), Theirs = *Map.mesh(QL_MESH_GROUND, QL_CONVENTION_UNREAL);
	EXPECT(Ours.positions.size() == 70 * 50);
	for (size_t Index = 0; Index < Ours.positions.size(); Index++)
	{
		const ql_vec3 Position = Ours.positions[Index], Wanted = Theirs.positions[Index], Normal = Theirs.normals[Index];
		const FTriple Found = PositionToUnreal(Position);
		EXPECT(std::hypot(Found[0] - Wanted.x, Found[1] - Wanted.y, Found[2] - Wanted.z) < 0.01);
		EXPECT(DirectionToUnreal(Ours.normals[Index]) == (FTriple{Normal.x, Normal.y, Normal.z}));
		const ql_vec3 Back = PositionFromUnreal(Found);
		EXPECT(Back.x == Position.x && Back.y == Position.y && Back.z == Position.z);
	}
	// In Unreal's own coordinates, (b - a) x (c - a) points against the outward normal, which here is up.
	for (size_t First = 0; First < Theirs.indices.size(); First += 3)
	{
		const auto Corner = [&](size_t Which) { return Theirs.positions[Theirs.indices[First + Which]]; };
		EXPECT((Corner(1).x - Corner(0).x) * (Corner(2).y - Corner(0).y) < (Corner(1).y - Corner(0).y) * (Corner(2).x - Corner(0).x));
	}

	// A quarter turn about our y takes +x to -z, which is Unreal's -Y.
	EXPECT(std::abs(YawToUnreal(1.5707964f) + 90.0) < 1e-4);
	EXPECT(ToLinear({188, 0, 255, 7}).r == 128 && ToLinear({188, 0, 255, 7}).b == 255 && ToLinear({188, 0, 255, 7}).a == 7);

	const std::string Csv = TemplateToCsv(ql::Pack().with(R"({"texts": {"hint_go": "Say \"go\", {region}\\"}})")->export_texts()->text());
	EXPECT(Csv.find("\"texts.hint_go.0\",\"Say \"\"go\"\", {region}\\\\\"\n") != Csv.npos);
	EXPECT(Csv.find("{count}|plural(one=\"\"a wolf\"\",other=\"\"{count} wolves\"\")") != Csv.npos);
	const std::string Quoted = TemplateToCsv("msgctxt \"k\"\nmsgid \"a \\\"b\"\nmsgid_plural \"c\"\nmsgstr[0] \"\"\n");
	EXPECT(Quoted.find(R"(plural(one=""a \\""b"",other=""c"")") != Quoted.npos);
}
