// A game's own content.
#pragma once

#include "CoreMinimal.h"
#include "Engine/DataAsset.h"
#include "questloom.hpp"
#include "QuestloomPack.generated.h"

/** Content for maps and quests, laid over the built-in pack. As an asset, it is cooked with the game. */
UCLASS(BlueprintType)
class QUESTLOOM_API UQuestloomPack : public UDataAsset
{
	GENERATED_BODY()

public:
	/** The pack that this one is laid over, or none for the built-in one. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	TObjectPtr<UQuestloomPack> Base;

	/** What differs from the base. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom", meta = (MultiLine = true))
	FString Json;

	/** Reads a pack, or with null gives the built-in one. */
	static bool Open(const UQuestloomPack* Pack, ql::Pack& Out);
};
