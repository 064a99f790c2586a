// What a map is made of. Positions are centimetres in Unreal's axes, from the map's own corner.
#pragma once

#include "CoreMinimal.h"
#include "QuestloomMapTypes.generated.h"

/** What lies on the ground. */
UENUM(BlueprintType)
enum class EQuestloomCover : uint8
{
	Land,
	Sea,
	Lake,
	River,
	Ford,
	Road,
	Town,
};

/** What sort of thing stands in a level. */
UENUM(BlueprintType)
enum class EQuestloomThingKind : uint8
{
	Monster,
	Boss,
	Reward,
	Pickup,
	Key,
	Event,
	Fixture,
};

/** A place, as quests see it. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRegion
{
	GENERATED_BODY()

	/** Its number. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Id = -1;

	/** What quest text calls it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Name;

	/** A spot near its middle where a character can stand. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** Its kind of country. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Biome;

	/** How dangerous it is, 1 to 10. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Threat = 0;

	/** The part of the story that it belongs to, from 0. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Act = 0;

	/** 1 to 6 is wild, 7 to 9 countryside and 10 a town. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Civilisation = 0;

	/** Marks for the game's own use. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Tags;

	/** What it holds at the start of the game. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TMap<FString, int32> Stock;
};

/** A two-way link between regions. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomEdge
{
	GENERATED_BODY()

	/** The end with the lower id. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 From = -1;

	/** The end with the higher id. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 To = -1;

	/** The effort of travelling it. On generated maps, metres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Cost = 0.0f;

	/** The key that opens it, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Lock;
};

/** A key, which opens the locks of its name. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomKey
{
	GENERATED_BODY()

	/** The name that it shares with its locks. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Name;

	/** Where it lies. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** Whether opening one lock uses it up. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bSingleUse = false;
};

/** The ground at one position. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomGround
{
	GENERATED_BODY()

	/** The point on the mesh. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** Its unit normal. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Normal = FVector::ZeroVector;

	/** Its angle from the level, in degrees. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Slope = 0.0f;

	/** The region that owns the spot, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** Whether a character can stand there. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bWalkable = false;

	/** What lies there. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomCover Cover = EQuestloomCover::Land;
};

/** Something placed in a dungeon or an island level. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomThing
{
	GENERATED_BODY()

	/** Which one: an id from the pack, or a key's name. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** What sort of thing it is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomThingKind Kind = EQuestloomThingKind::Monster;

	/** How strong or rich it is, from 1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Tier = 0;

	/** The middle of its tile. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The region that it is in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** How long an event lasts; 0 for one that ends when the monsters are dead. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Seconds = 0.0f;
};

/** A door, or a gate across a bridge or the neck of a cave. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomDoor
{
	GENERATED_BODY()

	/** The middle of its tiles, on the floor. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The box around its tiles. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Size = FVector::ZeroVector;

	/** The region that it leads into. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** The name of its key, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Lock;

	/** The index of the edge that it locks, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Edge = -1;
};

/** A town of a world. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomTown
{
	GENERATED_BODY()

	/** Its name. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Name;

	/** Its region. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** Its middle, on flat, dry ground. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** How far its ground reaches. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Radius = 0.0;
};

/** Something to meet in the wild. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomEncounter
{
	GENERATED_BODY()

	/** Its id in the pack. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** Its region. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** On dry, walkable ground off the roads. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;
};
