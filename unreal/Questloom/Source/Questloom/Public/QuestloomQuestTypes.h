// Quests and what a journal tells of them. Positions are centimetres in Unreal's axes, from the map's own corner.
#pragma once

#include "CoreMinimal.h"
#include "QuestloomQuestTypes.generated.h"

/** What the player must do to finish a step. */
UENUM(BlueprintType)
enum class EQuestloomGoal : uint8
{
	Visit,
	Defeat,
	Gather,
	Deliver,
	Escort,
	Defend,
	Use,
	Talk,
	Observe,
	Capture,
	Free,
	Damage,
};

/** A step's place in the story of an arc quest. */
UENUM(BlueprintType)
enum class EQuestloomBeat : uint8
{
	None,
	Opening,
	Rise,
	Climax,
	Fall,
	Ending,
};

/** How a fact's subject stands to its object. */
UENUM(BlueprintType)
enum class EQuestloomRelation : uint8
{
	Is,
	At,
	With,
	Has,
};

/** What sort of thing one of the cast is. */
UENUM(BlueprintType)
enum class EQuestloomEntityKind : uint8
{
	Character,
	Item,
	Place,
};

/** Where a quest stands. */
UENUM(BlueprintType)
enum class EQuestloomQuestState : uint8
{
	Waiting,
	Offered,
	Active,
};

/** What has become of a key. */
UENUM(BlueprintType)
enum class EQuestloomKeyState : uint8
{
	Lying,
	Carried,
	Spent,
};

/** What sort of thing an event tells of. */
UENUM(BlueprintType)
enum class EQuestloomEventKind : uint8
{
	Offered,
	Progress,
	StepDone,
	BonusLost,
	QuestDone,
	LineDone,
	Mended,
	Failed,
	Withdrawn,
	Reaction,
};

/** Why a quest was mended, failed or was withdrawn. */
UENUM(BlueprintType)
enum class EQuestloomCause : uint8
{
	None,
	Dead,
	Gone,
	CutOff,
	NoStock,
	NoWay,
	OutOfWork,
	Outdated,
	LineBroken,
};

/** What a hint asks for. */
UENUM(BlueprintType)
enum class EQuestloomHintKind : uint8
{
	Enter,
	Deed,
	Action,
	Unlock,
};

/** One thing to do in a quest. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomStep
{
	GENERATED_BODY()

	/** What to do, as one sentence. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Task;

	/** The task, after any sentences that tell the story or name keys to fetch. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** Where to do it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** A spot there that can be walked to. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** What the player must do. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomGoal Goal = EQuestloomGoal::Visit;

	/** The pack's objective or plot step, or "fetch_key". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Objective;

	/** Who or what it is about, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Target;

	/** How many. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Count = 0;

	/** An optional condition that pays extra, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Bonus;

	/** The mishap that loses it, as "seen" or "hurt". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString BonusLostBy;

	/** The extra pay. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 BonusCoins = 0;

	/** Its place in an arc quest's story. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomBeat Beat = EQuestloomBeat::None;

	/** Who is met there, in an arc quest; or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString NpcName;

	/** Their level. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 NpcLevel = 0;

	/** In a plot quest, the ids of who and what it is about. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Subjects;
};

/** A quest that can be finished. Its progress is the subsystem's. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomQuest
{
	GENERATED_BODY()

	/** Its number in the journal. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Id = -1;

	/** How many times it has been mended. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Revision = 0;

	/** How it was made: "route", "arc" or "plot". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Method;

	/** What to call it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Title;

	/** What the giver of a plot quest says. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Pitch;

	/** 1 to 10. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Difficulty = 0;

	/** Who asks for it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText GiverName;

	/** Their id if they are one of the cast, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString GiverId;

	/** Where they are. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 GiverRegion = -1;

	/** Where they stand. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector GiverPosition = FVector::ZeroVector;

	/** What it pays, bonuses aside. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Coins = 0;

	/** The experience that it gives. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Experience = 0;

	/** What to do, in order. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomStep> Steps;

	/** The regions to travel, from the giver's on. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Route;

	/** How many ways there are to finish a plot quest; otherwise 1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int64 PathCount = 0;

	/** A hash, with which two machines can check that they made the same quest. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int64 Checksum = 0;
};

/** How far a quest has come. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomProgress
{
	GENERATED_BODY()

	/** The quest. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 QuestId = -1;

	/** Where it stands. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomQuestState State = EQuestloomQuestState::Waiting;

	/** The index of the step to do next. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Step = 0;

	/** How many of that step's count are done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Count = 0;

	/** The pay for the bonuses of the steps that are done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 BonusCoins = 0;

	/** Whether the next step had a bonus, and lost it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bBonusLost = false;
};

/** Something that the player does, or that the world does in answer. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomAction
{
	GENERATED_BODY()

	/** The pack's action or reaction. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Rule;

	/** The ids of who and what takes part. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Subjects;

	/** It, as a sentence. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;
};

/** Something that the player should hear of. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomEvent
{
	GENERATED_BODY()

	/** What sort of thing it tells of. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomEventKind Kind = EQuestloomEventKind::Offered;

	/** It, in words. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** The quest, or -1 for a reaction. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 QuestId = -1;

	/** The index of the step that it is about. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Step = 0;

	/** For progress, how many of the step's count are done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Count = 0;

	/** For a finished quest, its pay with that of the bonuses kept. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Coins = 0;

	/** For a finished quest, the experience that it gives. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Experience = 0;

	/** Why a quest was mended, failed or was withdrawn. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomCause Cause = EQuestloomCause::None;

	/** The id of the one of the cast that the cause is about, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Subject;

	/** The reaction that has run, if it is one. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomAction Reaction;
};

/** The next useful thing to do for a quest. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomHint
{
	GENERATED_BODY()

	/** What it asks for. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomHintKind Kind = EQuestloomHintKind::Enter;

	/** It, as a sentence. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** The region where the player will then be. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** A spot there that can be walked to. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The regions to walk through, from the player's to that one. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Way;

	/** What a deed is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomGoal Goal = EQuestloomGoal::Visit;

	/** Who or what a deed is about. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Target;

	/** How many times a deed is still to be done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Count = 0;

	/** The region behind the lock, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 LockedRegion = -1;

	/** The pack's action. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Action;

	/** The ids of who and what takes part in it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Subjects;
};

/** A character, an item or a place that plot quests can be about. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomEntity
{
	GENERATED_BODY()

	/** What the game calls it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** What sort of thing it is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomEntityKind Kind = EQuestloomEntityKind::Character;

	/** What quest text calls it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Name;

	/** The pack's role, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Role;

	/** The place where a character stands, or the character or place that has an item. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString At;

	/** The region of a place, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** How strong it is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Level = 0;

	/** The pack's traits that it has. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Traits;

	/** The pack's statuses that it has. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Statuses;
};
