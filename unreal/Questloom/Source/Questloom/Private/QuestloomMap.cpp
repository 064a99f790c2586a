#include "QuestloomMap.h"

#include "QuestloomConvert.h"
#include "QuestloomPack.h"
#include "UObject/Package.h"

static std::vector<size_t> ToEdgeIndices(const TArray<int32>& Edges)
{
	return std::vector<size_t>(Edges.GetData(), Edges.GetData() + Edges.Num());
}

UQuestloomMap* UQuestloomMap::Adopt(ql::Result<ql::Map> Made, UQuestloomPack* MadeWith)
{
	if (!QuestloomConvert::Report(Made))
	{
		return nullptr;
	}
	QuestloomConvert::LogNotes(*Made->notes());
	const ql_map_info Info = *Made->info();
	const FVector Corner = QuestloomConvert::ToVector({Info.size_x, 0.0f, Info.size_z});
	UQuestloomMap* Map = NewObject<UQuestloomMap>(GetTransientPackage());
	Map->Kind = QuestloomConvert::ToString(Info.kind);
	Map->Seed = static_cast<int64>(Info.seed);
	Map->Size = FVector2D(Corner.X, Corner.Y);
	Map->Spawn = QuestloomConvert::ToVector(Info.spawn);
	Map->SpawnRegion = Info.spawn_region;
	Map->Pack = MadeWith;
	Map->Graph = *Made->graph();
	Map->Native = MoveTemp(*Made);
	return Map;
}

void UQuestloomMap::BeginDestroy()
{
	Native.reset();
	Graph.reset();
	Super::BeginDestroy();
}

bool UQuestloomMap::GetGround(FVector Position, FQuestloomGround& Ground) const
{
	const ql_vec3 Spot = QuestloomConvert::FromVector(Position);
	const ql::Result<ql_sample> Sample = Native.sample(Spot.x, Spot.z);
	Ground = FQuestloomGround();
	if (!QuestloomConvert::Ask(Sample))
	{
		return false;
	}
	Ground = QuestloomConvert::ToGround(*Sample);
	Ground.Position = QuestloomConvert::ToVector({Spot.x, Sample->height, Spot.z});
	return true;
}

bool UQuestloomMap::GetRegion(int32 Id, FQuestloomRegion& Region) const
{
	const ql::Result<ql_region> Found = Graph.region(Id);
	Region = Found ? QuestloomConvert::ToRegion(*Found) : FQuestloomRegion();
	return Id != QL_NO_REGION && QuestloomConvert::Ask(Found);
}

int32 UQuestloomMap::FindRegion(const FString& RegionName) const
{
	const ql::Result<int32_t> Found = Graph.find_region(QuestloomConvert::ToUtf8(RegionName));
	return QuestloomConvert::Ask(Found) ? *Found : QL_NO_REGION;
}

TArray<FQuestloomRegion> UQuestloomMap::GetRegions() const
{
	return QuestloomConvert::ToList(ql::regions(*Graph.info()), QuestloomConvert::ToRegion);
}

TArray<FQuestloomEdge> UQuestloomMap::GetEdges() const
{
	return QuestloomConvert::ToList(ql::edges(*Graph.info()), QuestloomConvert::ToEdge);
}

TArray<FQuestloomKey> UQuestloomMap::GetKeys() const
{
	return QuestloomConvert::ToList(ql::keys(*Graph.info()), QuestloomConvert::ToKey);
}

TArray<int32> UQuestloomMap::FindPath(int32 From, int32 To, const TArray<int32>& ShutEdges) const
{
	const ql::Result<ql::Path> Path = Graph.path(From, To, ToEdgeIndices(ShutEdges));
	QuestloomConvert::Ask(Path);
	return QuestloomConvert::ToIds(Path->regions);
}

TArray<FVector> UQuestloomMap::FindWalk(FVector From, FVector To, const TArray<int32>& ShutEdges) const
{
	const auto Walk = Native.walk(QuestloomConvert::FromVector(From), QuestloomConvert::FromVector(To), QL_MOVES_DIAGONAL, ToEdgeIndices(ShutEdges));
	QuestloomConvert::Ask(Walk);
	return QuestloomConvert::ToList(*Walk, QuestloomConvert::ToVector);
}

TArray<FQuestloomThing> UQuestloomMap::GetThings() const
{
	return QuestloomConvert::ToList(ql::things(*Native.level()), QuestloomConvert::ToThing);
}

TArray<FQuestloomDoor> UQuestloomMap::GetDoors() const
{
	return QuestloomConvert::ToDoors(*Native.level());
}

bool UQuestloomMap::GetExit(FVector& Position, int32& Region) const
{
	const ql::Result<ql_level> Level = Native.level();
	Position = QuestloomConvert::ToVector(Level->exit);
	Region = Level ? Level->exit_region : QL_NO_REGION;
	return QuestloomConvert::Ask(Level);
}

TArray<FQuestloomTown> UQuestloomMap::GetTowns() const
{
	return QuestloomConvert::ToList(ql::towns(*Native.world()), QuestloomConvert::ToTown);
}

bool UQuestloomMap::GetLevelInfo(FQuestloomLevel& Level) const
{
	const ql::Result<ql_level> Found = Native.level();
	Level = Found ? QuestloomConvert::ToLevel(*Found) : FQuestloomLevel();
	return QuestloomConvert::Ask(Found);
}

bool UQuestloomMap::GetIslandsInfo(FQuestloomIslandsInfo& IslandsInfo) const
{
	const ql::Result<ql_islands> Found = Native.islands();
	IslandsInfo = Found ? QuestloomConvert::ToIslandsInfo(*Found) : FQuestloomIslandsInfo();
	return QuestloomConvert::Ask(Found);
}

bool UQuestloomMap::GetWater(FQuestloomWater& Water) const
{
	const ql::Result<ql_water> Found = Native.water();
	Water = Found ? QuestloomConvert::ToWater(*Found) : FQuestloomWater();
	return QuestloomConvert::Ask(Found);
}

bool UQuestloomMap::GetWorldInfo(FQuestloomWorldInfo& WorldInfo) const
{
	const ql::Result<ql_world> Found = Native.world();
	WorldInfo = Found ? QuestloomConvert::ToWorldInfo(*Found) : FQuestloomWorldInfo();
	return QuestloomConvert::Ask(Found);
}

TArray<FQuestloomEncounter> UQuestloomMap::PlaceEncounters(const FQuestloomEncounterOptions& Options) const
{
	ql::Pack Content;
	if (!UQuestloomPack::Open(Pack, Content))
	{
		return TArray<FQuestloomEncounter>();
	}
	const auto Placed = ql::Encounters::place(Native, QuestloomPlain::SeedFromUnreal(Seed), QuestloomConvert::ToUtf8(Options.ToJson()), Content);
	QuestloomConvert::Report(Placed);
	return QuestloomConvert::ToList(ql::placed(*Placed->info()), QuestloomConvert::ToEncounter);
}

FString UQuestloomMap::GetChecksum() const
{
	return FString::Printf(TEXT("%016llx"), static_cast<uint64>(*Native.checksum()));
}

TArray<uint8> UQuestloomMap::SaveMap() const
{
	const ql::Result<ql::Bytes> Bytes = Native.save();
	QuestloomConvert::Report(Bytes);
	return QuestloomConvert::ToArray(*Bytes);
}
