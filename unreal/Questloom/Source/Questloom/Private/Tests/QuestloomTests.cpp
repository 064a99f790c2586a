// Run these from Session Frontend, or with -ExecCmds="Automation RunTests Questloom; Quit".
#include "Misc/AutomationTest.h"

#if WITH_DEV_AUTOMATION_TESTS

#include "Engine/GameInstance.h"
#include "QuestloomLibraryNodes.h"
#include "QuestloomMap.h"
#include "QuestloomPack.h"
#include "QuestloomSubsystem.h"

#define QUESTLOOM_TEST(Class, Title) \
	IMPLEMENT_SIMPLE_AUTOMATION_TEST(Class, Title, EAutomationTestFlags::EditorContext | EAutomationTestFlags::ClientContext | EAutomationTestFlags::ProductFilter) \
	bool Class::RunTest(const FString& Parameters)

QUESTLOOM_TEST(FQuestloomSeedTest, "Questloom.A seed gives the map that it gives everywhere")
{
	const int64 Seed = UQuestloomLibraryNodes::SeedFromText(TEXT("18364758544493064720"));
	const UQuestloomMap* Map = UQuestloomLibraryNodes::GenerateIslands(Seed, FQuestloomIslandsOptions());
	TestTrue(TEXT("The upper half of the seeds is negative"), Seed < 0 && Map->Seed == Seed);
	TestEqual(TEXT("The checksum"), Map->GetChecksum(), FString(TEXT("ef03d2198342b6fa")));
	TestEqual(TEXT("After a save"), UQuestloomLibraryNodes::LoadMap(Map->SaveMap())->GetChecksum(), Map->GetChecksum());
	return true;
}

QUESTLOOM_TEST(FQuestloomGroundTest, "Questloom.The ground is in centimetres with Z up")
{
	FQuestloomTerrainOptions Options;
	Options.bOverride_Width = Options.bOverride_Height = true;
	Options.Width = 129;
	Options.Height = 65;
	const UQuestloomMap* Map = UQuestloomLibraryNodes::GenerateTerrain(1, Options);
	FQuestloomGround Ground;
	TestTrue(TEXT("The size"), Map->Size.X == 25600.0 && Map->Size.Y == 12800.0);
	TestTrue(TEXT("The spawn can be walked"), Map->GetGround(Map->Spawn, Ground) && Ground.bWalkable && Ground.Normal.Z > 0.8);
	TestTrue(TEXT("It is on the ground"), Ground.Position.Equals(Map->Spawn, 0.1) && Ground.Region == Map->SpawnRegion);
	TestTrue(TEXT("There is none outside"), !Map->GetGround(FVector(100.0, 20000.0, 0.0), Ground));
	return true;
}

QUESTLOOM_TEST(FQuestloomJournalTest, "Questloom.A quest of each method is finished across a save")
{
	UQuestloomSubsystem* Quests = NewObject<UQuestloomSubsystem>(NewObject<UGameInstance>());
	TestTrue(TEXT("It starts"), Quests->StartJournal(UQuestloomLibraryNodes::GenerateIslands(3, FQuestloomIslandsOptions())));
	for (EQuestloomMethod Method : {EQuestloomMethod::Route, EQuestloomMethod::Arc, EQuestloomMethod::Plot})
	{
		FQuestloomQuestOptions Options;
		Options.bOverride_Method = true;
		Options.Method = Method;
		FQuestloomQuest Quest;
		TestTrue(TEXT("It is offered and accepted"), Quests->GenerateQuest(Options, Quest) && Quests->AcceptQuest(Quest.Id));
		TestTrue(TEXT("It has words"), !Quest.Title.IsEmpty() && !Quest.Steps[0].Task.IsEmpty());
		TestTrue(TEXT("It loads"), Quests->LoadJournal(Quests->SaveJournal()));
		for (int32 Turn = 0; Turn < 200 && Quests->GetQuests().Num() > 0; Turn++)
		{
			Quests->FollowHint(Quest.Id);
		}
		TestEqual(TEXT("Quests left"), Quests->GetQuests().Num(), 0);
	}
	return true;
}

QUESTLOOM_TEST(FQuestloomPartsTest, "Questloom.The parts of a map are in centimetres, and only its own kind has them")
{
	FQuestloomWorldOptions Options;
	Options.bOverride_Width = Options.bOverride_Height = true;
	Options.Width = Options.Height = 300;
	const UQuestloomMap* World = UQuestloomLibraryNodes::GenerateWorld(7, Options);
	const UQuestloomMap* Islands = UQuestloomLibraryNodes::GenerateIslands(3, FQuestloomIslandsOptions());
	FQuestloomWorldInfo Settled;
	FQuestloomWater Water;
	FQuestloomLevel Level;
	FQuestloomIslandsInfo Layout;
	TestTrue(TEXT("Each lacks the other's"), !World->GetLevelInfo(Level) && !Islands->GetWorldInfo(Settled) && Level.ExitRegion == -1);
	if (!TestTrue(TEXT("Each has its own"), World->GetWorldInfo(Settled) && World->GetWater(Water) && Islands->GetLevelInfo(Level) && Islands->GetIslandsInfo(Layout)))
	{
		return false;
	}
	const FQuestloomRoad& Road = Settled.Roads[0];
	const FQuestloomTown& Town = Settled.Towns[Road.Towns[0]];
	TestTrue(TEXT("A road starts in its town"), FVector::Dist2D(Road.Points[0], Town.Position) < Town.Radius && Road.Width > 100.0);
	double Fall = 0.0;
	for (const FQuestloomRiver& River : Water.Rivers)
	{
		Fall += River.Points[0].Z - River.Points.Last().Z;
	}
	TestTrue(TEXT("The rivers run down by more than a metre"), Fall > 100.0);
	TestEqual(TEXT("Its widths"), Water.Rivers[0].Widths.Num(), Water.Rivers[0].Points.Num());
	const int32 ExitTile = static_cast<int32>(Level.Exit.Y / Level.TileSize) * Level.Width + static_cast<int32>(Level.Exit.X / Level.TileSize);
	TestTrue(TEXT("The exit is on a floor"), Level.Tiles[ExitTile] == EQuestloomTile::Floor && Layout.MainPath.Last() == Level.ExitRegion);
	return true;
}

QUESTLOOM_TEST(FQuestloomPlotTest, "Questloom.A plot quest comes with its terms and its paths")
{
	UQuestloomSubsystem* Quests = NewObject<UQuestloomSubsystem>(NewObject<UGameInstance>());
	Quests->StartJournal(UQuestloomLibraryNodes::GenerateIslands(3, FQuestloomIslandsOptions()));
	FQuestloomQuestOptions Options;
	TestTrue(TEXT("There are outlines"), Quests->GetOutlines(Options)[0].Places.Num() > 1);
	Options.bOverride_Method = true;
	Options.Method = EQuestloomMethod::Plot;
	FQuestloomQuest Preview, Quest;
	TestTrue(TEXT("A preview enters nothing"), Quests->PreviewQuest(Options, Preview) && Quests->GetQuests().Num() == 0);
	TestTrue(TEXT("It is the quest to come"), Quests->GenerateQuest(Options, Quest) && Quest.Checksum == Preview.Checksum);
	TestTrue(TEXT("It is a plot and no arc"), Quest.bHasPlot && !Quest.bHasDrama && Quest.Plot.PathCount == Quest.PathCount);
	TestTrue(TEXT("Its steps have terms"), Quest.Steps.Last().bHasTerms && Quest.Steps.Last().Subjects.Num() > 0);
	TestEqual(TEXT("The steps of a path"), Quests->GetPlotPath(Quest.Id, 0).Num(), Quest.Steps.Num());
	return true;
}

QUESTLOOM_TEST(FQuestloomCharacterTest, "Questloom.A character and the version come whole")
{
	FQuestloomCharacter Character;
	TestTrue(TEXT("It is made"), UQuestloomLibraryNodes::GenerateCharacter(5, FQuestloomCharacterOptions(), Character));
	TestTrue(TEXT("It has a name and six scores"), !Character.Name.IsEmpty() && Character.Abilities.Num() == 6);
	TestEqual(TEXT("The minor version"), UQuestloomLibraryNodes::GetQuestloomVersion().Minor, QL_VERSION_MINOR);
	return true;
}

QUESTLOOM_TEST(FQuestloomPackTest, "Questloom.A pack's words come through in any script")
{
	UQuestloomPack* Pack = NewObject<UQuestloomPack>();
	Pack->Json = TEXT("{\"objectives\": {\"eliminate\": {\"text\": \"R\u00e4ume \u68ee \U0001F43A\"}}}");
	UQuestloomSubsystem* Quests = NewObject<UQuestloomSubsystem>(NewObject<UGameInstance>());
	Quests->StartJournal(UQuestloomLibraryNodes::GenerateDungeon(7, FQuestloomDungeonOptions(), Pack));
	FQuestloomQuestOptions Options;
	Options.bOverride_Objectives = true;
	Options.Objectives.Add(TEXT("eliminate"));
	FQuestloomQuest Quest;
	if (TestTrue(TEXT("It is offered"), Quests->GenerateQuest(Options, Quest)))
	{
		TestEqual(TEXT("The task"), Quest.Steps.Last().Task.ToString(), FString(TEXT("R\u00e4ume \u68ee \U0001F43A")));
	}
	return true;
}

#undef QUESTLOOM_TEST

#endif
