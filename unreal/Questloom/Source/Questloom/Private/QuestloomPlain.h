// What the plugin works out for itself, in plain C++ that is tested without the engine.
#pragma once

#include <array>
#include <cmath>

#include "questloom.hpp"

namespace QuestloomPlain
{
using FTriple = std::array<double, 3>;

constexpr double CentimetresPerMetre = 100.0;

inline FTriple DirectionToUnreal(ql_vec3 Direction)
{
	return {Direction.x, Direction.z, Direction.y};
}

inline FTriple PositionToUnreal(ql_vec3 Position)
{
	return {Position.x * CentimetresPerMetre, Position.z * CentimetresPerMetre, Position.y * CentimetresPerMetre};
}

inline ql_vec3 PositionFromUnreal(FTriple Position)
{
	const auto Metres = [](double Length) { return static_cast<float>(Length / CentimetresPerMetre); };
	return {Metres(Position[0]), Metres(Position[2]), Metres(Position[1])};
}

// In degrees. Swapping two axes mirrors the turn.
inline double YawToUnreal(float Radians)
{
	return Radians * -57.29577951308232;
}

// Blueprints have no unsigned 64-bit type, so the upper half of the seeds is negative there.
inline uint64_t SeedFromUnreal(int64_t Seed)
{
	return static_cast<uint64_t>(Seed);
}

// The box around a door's tiles, in metres. Islands have no walls to take its height from.
inline ql_vec3 SizeOf(const ql_door& Door, const ql_level& Level)
{
	ql_vec3 Size = {0.0f, std::fmax(Level.wall_height, 2.5f), 0.0f};
	for (const ql_spot& One : ql::tiles(Door))
	{
		for (const ql_spot& Other : ql::tiles(Door))
		{
			Size.x = std::fmax(Size.x, static_cast<float>(One.x - Other.x + 1) * Level.tile_size);
			Size.z = std::fmax(Size.z, static_cast<float>(One.y - Other.y + 1) * Level.tile_size);
		}
	}
	return Size;
}

// Materials read a vertex colour as linear.
inline ql_color ToLinear(ql_color Color)
{
	static const std::array<uint8_t, 256> Table = []
	{
		std::array<uint8_t, 256> Levels{};
		for (size_t Level = 0; Level < Levels.size(); Level++)
		{
			const double Share = static_cast<double>(Level) / 255.0;
			const double Light = Share <= 0.04045 ? Share / 12.92 : std::pow((Share + 0.055) / 1.055, 2.4);
			Levels[Level] = static_cast<uint8_t>(std::lround(255.0 * Light));
		}
		return Levels;
	}();
	return {Table[Color.r], Table[Color.g], Table[Color.b], Color.a};
}

// A gettext template as the CSV of a string table. The two forms of a count become one pattern of FText::Format.
inline std::string TemplateToCsv(const std::string& Template)
{
	std::string Csv = "Key,SourceString\n", Key, Source;
	// A string table unescapes a cell as C does, which is how the template already has it, but for its quotes.
	const auto Cell = [](const std::string& Escaped)
	{
		std::string Quoted = "\"";
		for (size_t Index = 0; Index < Escaped.size(); Index++)
		{
			const size_t Length = Escaped[Index] == '\\' ? 2 : 1;
			const std::string Letter = Escaped.substr(Index, Length);
			Quoted += Letter == "\\\"" || Letter == "\"" ? "\"\"" : Letter;
			Index += Length - 1;
		}
		return Quoted + "\"";
	};
	// A plural form is unescaped a second time, when its pattern is parsed.
	const auto Form = [](const std::string& Escaped)
	{
		std::string Twice;
		for (const char Letter : Escaped)
		{
			Twice.append(Letter == '\\' ? 2 : 1, Letter);
		}
		return "\"" + Twice + "\"";
	};
	for (size_t Start = 0, End = 0; (End = Template.find('\n', Start)) != std::string::npos; Start = End + 1)
	{
		const std::string Line = Template.substr(Start, End - Start), Word = Line.substr(0, Line.find(' '));
		const std::string Value = Line.size() < Word.size() + 3 ? "" : Line.substr(Word.size() + 2, Line.size() - Word.size() - 3);
		if (Word == "msgctxt")
		{
			Key = Value;
		}
		else if (Word == "msgid")
		{
			Source = Value;
		}
		else if (Word == "msgid_plural")
		{
			Source = "{count}|plural(one=" + Form(Source) + ",other=" + Form(Value) + ")";
		}
		else if (Word.compare(0, 6, "msgstr") == 0 && !Key.empty())
		{
			Csv += Cell(std::exchange(Key, "")) + "," + Cell(Source) + "\n";
		}
	}
	return Csv;
}
}
