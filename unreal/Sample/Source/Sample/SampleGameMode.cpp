#include "SampleGameMode.h"

#include "DrawDebugHelpers.h"
#include "Engine/GameInstance.h"
#include "Engine/World.h"
#include "GameFramework/Pawn.h"
#include "Kismet/GameplayStatics.h"
#include "Kismet/KismetSystemLibrary.h"
#include "Modules/ModuleManager.h"
#include "QuestloomActors.h"
#include "QuestloomMap.h"
#include "QuestloomSubsystem.h"

IMPLEMENT_PRIMARY_GAME_MODULE(FDefaultGameModuleImpl, Sample, "Sample");

ASampleGameMode::ASampleGameMode()
{
	PrimaryActorTick.bCanEverTick = true;
}

void ASampleGameMode::BeginPlay()
{
	Super::BeginPlay();
	Quests = GetGameInstance()->GetSubsystem<UQuestloomSubsystem>();
	Quests->OnEvent.AddDynamic(this, &ASampleGameMode::HandleEvent);
	// Deferred, since the actor generates as soon as it begins play, and must have its options by then.
	Island = GetWorld()->SpawnActorDeferred<AQuestloomTerrain>(AQuestloomTerrain::StaticClass(), FTransform::Identity);
	Island->Options.bOverride_Width = Island->Options.bOverride_Height = true;
	Island->Options.Width = Island->Options.Height = 129;
	Island->OnBuilt.AddDynamic(this, &ASampleGameMode::HandleBuilt);
	Island->FinishSpawning(FTransform::Identity);
}

void ASampleGameMode::HandleBuilt(UQuestloomMap* BuiltMap)
{
	if (APawn* Pawn = UGameplayStatics::GetPlayerPawn(this, 0))
	{
		Pawn->SetActorLocation(Island->MapToWorld(BuiltMap->Spawn) + FVector(0.0, 0.0, 200.0));
	}
	TakeQuest();
}

void ASampleGameMode::TakeQuest()
{
	FQuestloomQuest Quest;
	QuestId = Quests->GenerateQuest(FQuestloomQuestOptions(), Quest) && Quests->AcceptQuest(Quest.Id) ? Quest.Id : -1;
	UKismetSystemLibrary::PrintText(this, Quest.Title);
}

void ASampleGameMode::HandleEvent(const FQuestloomEvent& Event)
{
	UKismetSystemLibrary::PrintText(this, Event.Text);
	if (Event.Kind == EQuestloomEventKind::QuestDone)
	{
		TakeQuest();
	}
}

void ASampleGameMode::Tick(float DeltaSeconds)
{
	Super::Tick(DeltaSeconds);
	const APawn* Pawn = UGameplayStatics::GetPlayerPawn(this, 0);
	FQuestloomHint Hint;
	if (!Pawn || QuestId < 0 || !Quests->GetHint(QuestId, Hint))
	{
		return;
	}
	const FVector Goal = Island->MapToWorld(Hint.Position);
	DrawDebugLine(GetWorld(), Goal, Goal + FVector(0.0, 0.0, 10000.0), FColor::Yellow, false, -1.0f, 0, 40.0f);
	if (FVector::Dist2D(Goal, Pawn->GetActorLocation()) < 500.0)
	{
		Quests->FollowHint(QuestId);
	}
}
