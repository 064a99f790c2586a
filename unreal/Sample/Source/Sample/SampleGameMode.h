#pragma once

#include "CoreMinimal.h"
#include "GameFramework/GameModeBase.h"
#include "QuestloomTypes.h"
#include "SampleGameMode.generated.h"

class AQuestloomTerrain;
class UQuestloomMap;
class UQuestloomSubsystem;

/** Fly the default pawn to each marker. Getting there counts as doing the step, and a new quest follows the last. */
UCLASS()
class ASampleGameMode : public AGameModeBase
{
	GENERATED_BODY()

public:
	ASampleGameMode();

	virtual void BeginPlay() override;
	virtual void Tick(float DeltaSeconds) override;

private:
	UFUNCTION()
	void HandleBuilt(UQuestloomMap* BuiltMap);

	UFUNCTION()
	void HandleEvent(const FQuestloomEvent& Event);

	void TakeQuest();

	UPROPERTY()
	TObjectPtr<AQuestloomTerrain> Island;

	UPROPERTY()
	TObjectPtr<UQuestloomSubsystem> Quests;

	int32 QuestId = -1;
};
