// Runs the plugin's own automation tests on the stand-in, and more that look inside it: actors, jobs and the sample.
#include <chrono>
#include <thread>

#include "QuestloomActors.h"
#include "QuestloomAsync.h"
#include "QuestloomLibraryNodes.h"
#include "QuestloomMap.h"
#include "QuestloomPack.h"
#include "QuestloomSubsystem.h"
#include "SampleGameMode.h"

IModuleInterface& GetQuestloomModule();

#define STAND_IN_TEST(Class) \
	IMPLEMENT_SIMPLE_AUTOMATION_TEST(Class, #Class, 1) \
	bool Class::RunTest(const FString& Parameters)
#define EXPECT(Condition) TestTrue(u"" #Condition, Condition)

// Runs frames, for at most a minute, until a condition holds.
template <class FCondition>
static bool PlayUntil(FCondition Holds)
{
	for (int32 Frame = 0; Frame < 60000 && !Holds(); Frame++)
	{
		FTSTicker::GetCoreTicker().Tick(0.016f);
		for (AActor* Actor : std::vector<AActor*>(StandIn::World->StandInActors)) Actor->Tick(0.016f);
		std::this_thread::sleep_for(std::chrono::milliseconds(1));
	}
	return Holds();
}

template <class FDelegate>
static void Note(FDelegate& Delegate, std::string& Notes, char Letter)
{
	Delegate.Handlers.push_back([&Notes, Letter](auto&&...) { Notes += Letter; });
}

static UQuestloomSubsystem* GetQuests() { return StandIn::Game->GetSubsystem<UQuestloomSubsystem>(); }

STAND_IN_TEST(FTerrainIsBuiltWhereTheQueriesSay)
{
	AQuestloomTerrain* Actor = StandIn::World->SpawnActor<AQuestloomTerrain>();
	UStaticMesh* Tree = NewObject<UStaticMesh>();
	Actor->PropMeshes.Add(TEXT("tree"), Tree);
	Actor->Options.bOverride_Width = Actor->Options.bOverride_Height = true;
	Actor->Options.Width = Actor->Options.Height = 200;
	Actor->GenerateNow();
	Actor->Options.Height = 100;
	Actor->GenerateNow();
	int32 Triangles = 0;
	FQuestloomGround Ground;
	for (const auto& Section : UProceduralMeshComponent::StandInSections)
	{
		for (int32 First = 0; IsValid(Section.Owner) && Section.bIsSolid && First < Section.Triangles.Num(); First += 3, Triangles++)
		{
			const auto Corner = [&](int32 Which) { return Section.Vertices[Section.Triangles[First + Which]] + Section.Owner->StandInLocation; };
			const FVector Middle = (Corner(0) + Corner(1) + Corner(2)) * FVector(1.0 / 3.0);
			const FVector Front = (Corner(1) - Corner(0)) ^ (Corner(2) - Corner(0));
			if (!EXPECT(Actor->Map->GetGround(Middle, Ground) && Ground.Position.Equals(Middle, 0.1) && (Front | Ground.Normal) < 0)) return false;
		}
	}
	EXPECT(Triangles == 199 * 99 * 2 && UInstancedStaticMeshComponent::StandInInstances[Tree].Num() > 10);
	for (const FTransform& Spot : UInstancedStaticMeshComponent::StandInInstances[Tree])
	{
		EXPECT(Actor->Map->GetGround(Spot.GetLocation(), Ground) && Ground.Position.Equals(Spot.GetLocation(), 0.1));
	}
	return true;
}

STAND_IN_TEST(FAMovedDungeonReportsItsPlayer)
{
	AQuestloomDungeon* Actor = StandIn::World->SpawnActor<AQuestloomDungeon>();
	Actor->StandInTransform = FTransform(FRotator(0.0, 30.0, 0.0), FVector(900.0, -5000.0, 70.0), FVector(1.0));
	EXPECT(PlayUntil([&] { return GetQuests()->IsStarted(); }));
	FVector Exit;
	int32 Region;
	EXPECT(Actor->Map->GetExit(Exit, Region) && Actor->Map->FindWalk(Actor->Map->Spawn, Exit, {}).Num() > 10);
	const FQuestloomDoor Door = Actor->Map->GetDoors()[0];
	EXPECT(Actor->Map->GetEdges()[Door.Edge].Lock == Door.Lock && Door.Size.X * Door.Size.Y == 200.0 * 400.0);
	StandIn::Pawn->SetActorLocation(Actor->MapToWorld(Exit));
	return EXPECT(PlayUntil([&] { return GetQuests()->GetPlayerRegion() == Region; }));
}

STAND_IN_TEST(FAJobEndsOnExactlyOnePinAndIsReleased)
{
	FQuestloomWorldOptions Small, Flooded;
	Small.bOverride_Width = Small.bOverride_Height = Small.bOverride_Preset = Small.bOverride_NoiseOctaves = true;
	Small.Width = Small.Height = 150;
	Flooded.bOverride_SeaLevel = true;
	Flooded.SeaLevel = NAN;
	UQuestloomPack* Broken = NewObject<UQuestloomPack>();
	Broken->Base = Broken;
	const auto Run = [&](const FQuestloomWorldOptions& Options, UQuestloomPack* Pack, bool bCancels)
	{
		std::string Notes;
		UQuestloomMapJob* Job = UQuestloomMapJob::GenerateWorldAsync(StandIn::World, 1, Options, Pack);
		Note(Job->Completed, Notes, 'D');
		Note(Job->Failed, Notes, 'F');
		Note(Job->Cancelled, Notes, 'C');
		Job->Activate();
		if (bCancels) Job->Cancel();
		EXPECT(Notes.empty() && PlayUntil([&] { return !Job->bStandInIsRegistered; }));
		FTSTicker::GetCoreTicker().Tick(0.016f);
		return Notes;
	};
	EXPECT(Run(Small, nullptr, false) == "D" && Run(FQuestloomWorldOptions(), nullptr, true) == "C");
	EXPECT(Run(Flooded, nullptr, false) == "F" && UQuestloomLibraryNodes::GetQuestloomError().Contains(TEXT("sea_level")));
	EXPECT(Run(Small, Broken, false) == "F" && UQuestloomLibraryNodes::GetQuestloomError().Contains(TEXT("over itself")));
	// This one is still running when its object is destroyed.
	UQuestloomMapJob::GenerateWorldAsync(StandIn::World, 1, FQuestloomWorldOptions(), nullptr)->Activate();
	return true;
}

STAND_IN_TEST(FAQuestForAReplacedJournalFails)
{
	UQuestloomSubsystem* Quests = GetQuests();
	Quests->StartJournal(UQuestloomLibraryNodes::GenerateIslands(3, FQuestloomIslandsOptions()));
	const TArray<uint8> Save = Quests->SaveJournal();
	std::string Notes;
	UQuestloomQuestJob* Job = UQuestloomQuestJob::GenerateQuestAsync(Quests, FQuestloomQuestOptions());
	Note(Job->Completed, Notes, 'D');
	Note(Job->Failed, Notes, 'F');
	Job->Activate();
	// The second of these may be given the address of the journal that was asked.
	EXPECT(Quests->LoadJournal(Save) && Quests->LoadJournal(Save));
	return EXPECT(PlayUntil([&] { return !Notes.empty(); }) && Notes == "F");
}

STAND_IN_TEST(FEventsComeInOrderAndInTheTablesLanguage)
{
	UQuestloomSubsystem* Quests = GetQuests();
	EXPECT(!Quests->ReportEntered(0) && UQuestloomLibraryNodes::GetQuestloomError().Contains(TEXT("not been started")));
	const std::string Graph = R"({"regions": [{"id": 0, "name": "{count} 森", "tags": ["wolf"], "stock": {"enemies": 3}}]})";
	const TArray<uint8> File(reinterpret_cast<const uint8*>(Graph.data()), static_cast<int32>(Graph.size()));
	UQuestloomPack* Pack = NewObject<UQuestloomPack>();
	Pack->Json = TEXT(R"({"objectives": {"eliminate": {"text": "Clear {region}."}}})");
	Quests->StartJournal(UQuestloomLibraryNodes::GenerateMapFromJson(TEXT("graph"), 1, FString(), File, Pack));
	Quests->StringTable = TEXT("Questloom");
	StandIn::StringTable[TEXT("objectives.eliminate.text.0")] = TEXT("{region} räumen!");
	std::string Notes;
	UQuestloomQuestJob* Job = UQuestloomQuestJob::GenerateQuestAsync(Quests, FQuestloomQuestOptions());
	Job->Activate();
	FQuestloomQuest Quest;
	FQuestloomProgress Progress;
	EXPECT(PlayUntil([&] { return Quests->GetQuest(0, Quest, Progress); }) && Quests->AcceptQuest(0));
	EXPECT(Quest.Steps[0].Task.ToString() == TEXT("{count} 森 räumen!"));
	TArray<uint8> Save;
	Quests->OnStepDone.Handlers.push_back([&](const FQuestloomEvent&) { Save = Quests->SaveJournal(); Quests->ReportEntered(0); });
	Note(Quests->OnStepDone, Notes, 'S');
	Note(Quests->OnQuestDone, Notes, 'Q');
	Note(Quests->OnChanged, Notes, '.');
	Quests->ReportDeed(EQuestloomGoal::Defeat, FString(), Quest.Steps[0].Count);
	EXPECT(!Quests->LoadJournal(TArray<uint8>(Save.GetData(), Save.Num() - 1)) && Quests->LoadJournal(Save));
	return EXPECT(Notes == "SQ.Q.");
}

STAND_IN_TEST(FAnImportedMapsNotesAreLogged)
{
	const std::string Graph = R"({"regions": [{"id": 0}, {"id": 1}], "edges": [{"from": 0, "to": 1, "lock": "bone"}]})";
	const TArray<uint8> File(reinterpret_cast<const uint8*>(Graph.data()), static_cast<int32>(Graph.size()));
	StandIn::Log.clear();
	EXPECT(UQuestloomLibraryNodes::GenerateMapFromJson(TEXT("graph"), 1, FString(), File, nullptr) != nullptr);
	return EXPECT(StandIn::Log.size() == 1 && StandIn::Log[0].find("has no key") != std::string::npos);
}

// The plugin hands over packs and casts as UTF-8, on which the library has no note to make. So the linker sends the calls
// for their notes here, where a test can plant one.
static const char* PlantedNote = nullptr;

static ql_status LendPlantedNote(ql_status Status, ql_strings* Notes)
{
	if (PlantedNote) *Notes = {&PlantedNote, 1};
	return Status;
}

extern "C"
{
ql_status __real_ql_pack_get_notes(const ql_pack*, ql_strings*);
ql_status __real_ql_cast_get_notes(const ql_cast*, ql_strings*);
ql_status __wrap_ql_pack_get_notes(const ql_pack* Pack, ql_strings* Notes) { return LendPlantedNote(__real_ql_pack_get_notes(Pack, Notes), Notes); }
ql_status __wrap_ql_cast_get_notes(const ql_cast* Made, ql_strings* Notes) { return LendPlantedNote(__real_ql_cast_get_notes(Made, Notes), Notes); }
}

STAND_IN_TEST(FTheNotesOnPacksAndCastsAreLogged)
{
	UQuestloomPack* Pack = NewObject<UQuestloomPack>();
	Pack->Json = TEXT("{}");
	StandIn::Log.clear();
	PlantedNote = "on a pack";
	UQuestloomMap* Map = UQuestloomLibraryNodes::GenerateMapFromJson(TEXT("dungeon"), 1, FString(), TArray<uint8>(), Pack);
	PlantedNote = nullptr;
	GetQuests()->StartJournal(Map);
	PlantedNote = "on a cast";
	EXPECT(GetQuests()->SetCast(TEXT("{\"places\": [{\"id\": \"inn\", \"region\": 0}]}")));
	PlantedNote = nullptr;
	const std::vector<std::string> Wanted = {"on a pack", "on a cast"};
	return EXPECT(StandIn::Log == Wanted);
}

STAND_IN_TEST(FTheSampleGivesQuestAfterQuest)
{
	std::string Notes;
	Note(GetQuests()->OnQuestDone, Notes, 'Q');
	StandIn::World->SpawnActor<ASampleGameMode>();
	return EXPECT(PlayUntil([&] { return StandIn::Pawn->SetActorLocation(StandIn::LastDebugLine) && Notes == "QQ"; }));
}

int main()
{
	size_t Passed = 0;
	GetQuestloomModule().StartupModule();
	for (FAutomationTestBase* Test : FAutomationTestBase::All())
	{
		StandIn::Game = NewObject<UGameInstance>();
		StandIn::World = NewObject<UWorld>();
		StandIn::Pawn = NewObject<APawn>();
		Passed += Test->RunTest(FString()) && Test->Passes > 0 && Test->Failures == 0;
		// The engine may call BeginDestroy on an object that has already let go of its handles.
		for (int32 Round = 0; Round < 2; Round++)
			for (const auto& Object : StandIn::Objects) Object->BeginDestroy();
		UProceduralMeshComponent::StandInSections.clear();
		StandIn::Objects.clear();
	}
	GetQuestloomModule().ShutdownModule();
	std::printf("%zu of %zu Unreal tests passed on the stand-in\n", Passed, FAutomationTestBase::All().size());
	return Passed == FAutomationTestBase::All().size() ? 0 : 1;
}
