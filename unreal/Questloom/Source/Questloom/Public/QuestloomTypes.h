// Generated from include/questloom.h by scripts/regenerate. Do not edit.
// Positions are centimetres in Unreal's axes, from the map's own corner.
#pragma once

#include "CoreMinimal.h"
#include "QuestloomTypes.generated.h"

/** Why a quest was mended, failed or was withdrawn. */
UENUM(BlueprintType)
enum class EQuestloomCause : uint8
{
	/** The event is of another kind. */
	None = 0,
	/** A character that it needs is dead. */
	Dead = 1,
	/** An item that it needs is gone. */
	Gone = 2,
	/** The player cannot get to where it leads. */
	CutOff = 3,
	/** A region has less stock than it counted on. */
	NoStock = 4,
	/** No run of the pack's actions does one of its steps. */
	NoWay = 5,
	/** The search for such a run was cut short by the option States. */
	OutOfWork = 6,
	/** Someone or something that the offer was about has changed. */
	Outdated = 7,
	/** An earlier quest of its line was not finished. */
	LineBroken = 8,
};

/** What sort of thing a realm's thing is. */
UENUM(BlueprintType)
enum class EQuestloomRealmThingKind : uint8
{
	/** Someone who can be talked to. */
	Person = 0,
	/** A beast, a monster or a nameless foe. */
	Creature = 1,
	/** Something that can be carried. */
	Item = 2,
	/** Something that stays where it is, such as a shrine or a door. */
	Fixture = 3,
};

/** What an event of a realm tells of. */
UENUM(BlueprintType)
enum class EQuestloomRealmEventKind : uint8
{
	/** A thing has come into the realm. */
	Came = 0,
	/** A thing has left it. */
	Left = 1,
	/** A thing stands elsewhere, or has another holder. */
	Moved = 2,
	/** A thing has other statuses, or another offer. */
	Changed = 3,
	/** A quest is on offer. */
	Offered = 4,
	/** An offer was accepted. */
	Accepted = 5,
	/** More of a stage's count is done. */
	Progress = 6,
	/** A stage is done. */
	StageDone = 7,
	/** A stage's bonus can no longer be had. */
	BonusLost = 8,
	/** A quest has other stages, other words or another giver. Get it again from the realm. */
	Mended = 9,
	/** A quest is finished. Pay the player. */
	Done = 10,
	/** An accepted quest can no longer be finished. */
	Failed = 11,
	/** An offer is no longer made, because something that it was about has changed. */
	Withdrawn = 12,
	/** An offer has stood for its time. */
	Lapsed = 13,
	/** The player has turned an offer down, or given a quest up. */
	Abandoned = 14,
	/** A quest's marker points elsewhere, or it has none any more. */
	Marker = 15,
	/** A faction, or someone who was in a tale, thinks better or worse of the player. */
	Standing = 16,
	/** One of the pack's reactions has run, such as an arrest. What it changed has events of its own. */
	Reaction = 17,
	/** An area has been made. The event has its portals, and is followed by one for each thing that came with it. */
	AreaMade = 18,
	/** The player has come out of a portal or into another area. The event's thing is the player, where they now stand. */
	Entered = 19,
	/** A stage of a tale has opened. The text is its task. */
	StageBegun = 20,
	/** A line of a tale is said, by the event's thing or else as narration. It is an echo if a conversation has it too. */
	Said = 21,
	/** The player has chosen something with a price. Take the event's coins from them. */
	Spent = 22,
};

/** What the player must do to finish a step. Packs build any number of objectives from these. */
UENUM(BlueprintType)
enum class EQuestloomGoal : uint8
{
	/** Get to the place. */
	Visit = 0,
	/** Defeat a number of the target. */
	Defeat = 1,
	/** Pick up a number of the target. */
	Gather = 2,
	/** Hand something to the target. */
	Deliver = 3,
	/** Bring the target through alive. */
	Escort = 4,
	/** Hold the target against attack. */
	Defend = 5,
	/** Work the target. */
	Use = 6,
	/** Speak with the target. */
	Talk = 7,
	/** Watch or search the target, or lie low. */
	Observe = 8,
	/** Take the target prisoner. */
	Capture = 9,
	/** Set the target free. */
	Free = 10,
	/** Wound or break the target, and stop short of its end. */
	Damage = 11,
};

/** Where a quest stands. One that is finished, failed or abandoned has left its journal. */
UENUM(BlueprintType)
enum class EQuestloomQuestState : uint8
{
	/** It is in a line, behind a quest that is not yet finished. */
	Waiting = 0,
	/** It can be accepted. */
	Offered = 1,
	/** It is being played. */
	Active = 2,
};

/** Whether a stage is there to be done. */
UENUM(BlueprintType)
enum class EQuestloomStageState : uint8
{
	/** It comes later, or never. */
	Waiting = 0,
	/** It can be done now. */
	Open = 1,
	/** It has been done. */
	Done = 2,
};

/** What sort of thing an entity is. */
UENUM(BlueprintType)
enum class EQuestloomEntityKind : uint8
{
	/** Someone who stands at a place. The player is one, with the id "player". */
	Character = 0,
	/** Something that a character carries, or that lies at a place. */
	Item = 1,
	/** Somewhere in a region. */
	Place = 2,
};

/** A step's place in the story of an arc quest. */
UENUM(BlueprintType)
enum class EQuestloomBeat : uint8
{
	/** The quest is no arc. */
	None = 0,
	/** The giver says what is wrong. */
	Opening = 1,
	/** The threat holds or grows. */
	Rise = 2,
	/** The highest threat. */
	Climax = 3,
	/** The threat holds or shrinks. */
	Fall = 4,
	/** The last step. */
	Ending = 5,
};

/** What a character is to a quest. */
UENUM(BlueprintType)
enum class EQuestloomRole : uint8
{
	/** Asks for it. */
	Giver = 0,
	/** Helps on the way. */
	Ally = 1,
	/** Waits at the climax. */
	Boss = 2,
};

/** How a fact's subject stands to its object. */
UENUM(BlueprintType)
enum class EQuestloomRelation : uint8
{
	/** The object is one of the pack's statuses, or "gone" for an item that is no more. */
	Is = 0,
	/** The subject is a character, and the object a place. */
	At = 1,
	/** Two characters are at the same place. */
	With = 2,
	/** The subject is a character or a place, and the object an item. */
	Has = 3,
};

/** What a character can be good at, and an index into their scores. */
UENUM(BlueprintType)
enum class EQuestloomAbility : uint8
{
	/** Strength. */
	Str = 0,
	/** Dexterity. */
	Dex = 1,
	/** Constitution. */
	Con = 2,
	/** Intelligence. */
	Int = 3,
	/** Wisdom. */
	Wis = 4,
	/** Charisma. */
	Cha = 5,
};

/** What a count of paths stands for. */
UENUM(BlueprintType)
enum class EQuestloomCertainty : uint8
{
	/** There are no more. */
	Exact = 0,
	/** There are no more within the neighbourhood, which is not the whole cast. */
	ExactNearby = 1,
	/** Counting stopped early. */
	AtLeast = 2,
};

/** What sort of thing an event tells of. */
UENUM(BlueprintType)
enum class EQuestloomEventKind : uint8
{
	/** The next quest of a line can now be accepted. */
	Offered = 0,
	/** More of a step's count is done, but not all. */
	Progress = 1,
	/** A step is done. */
	StepDone = 2,
	/** A step's bonus can no longer be had. */
	BonusLost = 3,
	/** A quest is finished, and has left the journal. */
	QuestDone = 4,
	/** The last quest of a line is finished. */
	LineDone = 5,
	/** A quest has other steps or another giver. Get it again from the journal. */
	Mended = 6,
	/** An accepted quest can no longer be finished, and has left the journal. */
	Failed = 7,
	/** A quest that was not yet accepted has left the journal. */
	Withdrawn = 8,
	/** One of the pack's reactions has run, and the game should show it. */
	Reaction = 9,
};

/** What a hint asks for. */
UENUM(BlueprintType)
enum class EQuestloomHintKind : uint8
{
	/** Enter Region. */
	Enter = 0,
	/** Do Goal to Target, Count times. */
	Deed = 1,
	/** Do Action with Subjects. */
	Action = 2,
	/** Open the way from Region to Locked Region. */
	Unlock = 3,
};

/** What has become of a key. */
UENUM(BlueprintType)
enum class EQuestloomKeyState : uint8
{
	/** It is still in its region. */
	Lying = 0,
	/** The player has it. */
	Carried = 1,
	/** It was for single use, and has opened its lock. */
	Spent = 2,
};

/** Where a river ends. */
UENUM(BlueprintType)
enum class EQuestloomMouth : uint8
{
	/** In the sea. */
	Sea = 0,
	/** In a lake. */
	Lake = 1,
	/** In an earlier river. */
	River = 2,
	/** At the side of a map that has no sea. */
	Edge = 3,
};

/** Where a flight of stairs leads. */
UENUM(BlueprintType)
enum class EQuestloomStairsKind : uint8
{
	/** To the exit of the floor above, or out of the dungeon. */
	Up = 0,
	/** To the spawn of the floor below. */
	Down = 1,
	/** To a ledge over another room. One can jump down from it, but not climb back. */
	Drop = 2,
};

/** What sort of thing stands in a level. */
UENUM(BlueprintType)
enum class EQuestloomThingKind : uint8
{
	/** An enemy. */
	Monster = 0,
	/** The enemy that guards the exit. */
	Boss = 1,
	/** Treasure, or the prize of a branch. */
	Reward = 2,
	/** Something small to gather. */
	Pickup = 3,
	/** The key to the locks of its name. */
	Key = 4,
	/** A trial, which guards the reward beside it. */
	Event = 5,
	/** Anything else that a hand-drawn room holds. */
	Fixture = 6,
};

/** What sort of encounter it is. */
UENUM(BlueprintType)
enum class EQuestloomFamily : uint8
{
	/** An animal that attacks. */
	Hostile = 0,
	/** An animal that does not. */
	Harmless = 1,
	/** A danger of land or weather. */
	Hazard = 2,
	/** People and strange finds. */
	Special = 3,
};

/** What lies on the ground. */
UENUM(BlueprintType)
enum class EQuestloomCover : uint8
{
	/** Open ground. */
	Land = 0,
	/** The sea. */
	Sea = 1,
	/** A lake. */
	Lake = 2,
	/** A river too wide to wade. */
	River = 3,
	/** A river that can be waded. */
	Ford = 4,
	/** A road. */
	Road = 5,
	/** The ground of a town, between its roads. */
	Town = 6,
};

/** What a tile of a level is. */
UENUM(BlueprintType)
enum class EQuestloomTile : uint8
{
	/** The air between islands. */
	Void = 0,
	/** Solid rock or masonry. */
	Wall = 1,
	/** The floor of a room or a cave, or the top of an island. It can be walked, as can corridors, bridges and doors. */
	Floor = 2,
	/** A way dug between rooms. */
	Corridor = 3,
	/** A way built between islands. */
	Bridge = 4,
	/** Part of a door that anyone can open. */
	Door = 5,
	/** Part of a door that takes a key. */
	LockedDoor = 6,
	/** Floor that a solid prop stands on, which cannot be walked. Only levels of edition 2 have it. */
	Obstacle = 7,
	/** Part of the stairs to another floor, in a wall. No path leads onto it. Only dungeons of edition 2 have it. */
	Stairs = 8,
	/** Part of the steps and the ledge of a drop, which can be walked one way. Only dungeons of edition 2 have it. */
	Drop = 9,
};

/** The library that is running, which may be newer than the header that a program was built with. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomVersion
{
	GENERATED_BODY()

	/** The first number of its version. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Major = 0;

	/** The second. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Minor = 0;

	/** The third. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Patch = 0;

	/** The newest format of save that it reads, which is also the one that it writes. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 SaveFormat = 0;

	/** The newest format of pack that it reads. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 PackFormat = 0;
};

/** Someone to meet. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomCharacter
{
	GENERATED_BODY()

	/** The same wherever the same person appears, though their level may have changed. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Id = -1;

	/** 1 to 20. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Level = 0;

	/** Given name and surname. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Name;

	/** The pack's ancestry. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Ancestry;

	/** The pack's class. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString ClassId;

	/** From the ancestry, as "medium". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Size;

	/** From the ancestry. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Speed = 0;

	/** What they carry. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Coins = 0;

	/** Their scores, in the order of EQuestloomAbility. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Abilities;
};

/** One map that the player can be in: the one that they start on, a floor of a dungeon, or an island level. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomArea
{
	GENERATED_BODY()

	/** What the player is told that it is called. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Name;

	/** Its kind of map, as "world" or "dungeon". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Kind;

	/** Its number. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Id = -1;

	/** The area that it is entered from, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Parent = -1;

	/** What to add to the id of one of its map's regions, to get the id that the region has in the realm. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 FirstRegion = -1;

	/** Whether it has its map, its sites and its things yet. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bMade = false;
};

/** A spot from which the player can travel to another: a cave mouth, a flight of stairs or a ferry. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomPortal
{
	GENERATED_BODY()

	/** What the game calls it. No thing or site has the same id. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** "way_in", "way_out", "stairs_down", "stairs_up" or "ferry". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Kind;

	/** What the player is told that it is called. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Name;

	/** The area that it is in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Area = 0;

	/** The region that it is in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** Where the player stands to take it, and where they come out from the other side. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The area that it leads to, which for a ferry is its own. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 ToArea = 0;

	/** The id of the portal at which it comes out. That is listed once its area is made. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Exit;
};

/** A person, a creature, an item or a fixture of a realm, as it was at one moment. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRealmThing
{
	GENERATED_BODY()

	/** What the game calls it, for as long as it exists. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** Which model to show, as "smith", "wolf" or "healing_herb". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Role;

	/** What the player is told that it is called. Nothing else that the realm has made has the same name. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Name;

	/** What sort of thing it is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomRealmThingKind Kind = EQuestloomRealmThingKind::Person;

	/** The area that it is in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Area = 0;

	/** The region that it is in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** Where it stands, or where its holder does. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** Its turn about the y axis. With 0 it faces along z. In radians. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Facing = 0.0f;

	/** How strong it is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Level = 0;

	/** The id of whoever carries it, which is "player" for the player; or empty. A thing with a holder has no body to show. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Holder;

	/** The pack's statuses that it has, such as "dead", "captured", "following", "damaged" or "locked". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Statuses;

	/** Whether "dead" is among those. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bDead = false;

	/** The id of the quest that it has on offer, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 OfferId = -1;

	/** The id of its faction, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Faction;

	/** The id of the site that it comes from. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Home;

	/** What it shares with the rest of its pack, herd or patch; or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Group;

	/** Whether Character is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasCharacter = false;

	/** The ancestry, class and abilities of a generated person; otherwise empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomCharacter Character;
};

/** Where an accepted quest's present stage is. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomMarker
{
	GENERATED_BODY()

	/** The id of the thing or the site that it points at. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Target;

	/** The stage's task. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** The quest. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 QuestId = -1;

	/** The area that its target is in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Area = 0;

	/** Where its target now is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** Where to point a compass, in the player's own area: at the next portal, or else at the target. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Waypoint = FVector::ZeroVector;

	/** The id of the next portal on the way there, or empty if the player can walk. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Portal;
};

/** A way for a realm's quest to end. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomEnding
{
	GENERATED_BODY()

	/** What it is called within its quest. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** What the player is told. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;
};

/** Something that has happened in a realm. A game that only obeys these stays in step with it. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRealmEvent
{
	GENERATED_BODY()

	/** What it tells of. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomRealmEventKind Kind = EQuestloomRealmEventKind::Came;

	/** The quest that it is about, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 QuestId = -1;

	/** Whether Thing is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasThing = false;

	/** The thing that came, left, moved, changed or spoke, as it then was; otherwise empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomRealmThing Thing;

	/** Whether Marker is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasMarker = false;

	/** The quest's new marker, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomMarker Marker;

	/** The id of the faction whose standing has changed, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Faction;

	/** For a finished quest, its pay with that of the bonuses kept; or what the player has spent. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Coins = 0;

	/** For a finished quest, the experience that it gives. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Experience = 0;

	/** Why a quest was mended, failed or was withdrawn. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomCause Cause = EQuestloomCause::None;

	/** Whether it only repeats what the game itself has said of the thing. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bEcho = false;

	/** It as a sentence for the player. It is empty for things, for markers, and for offers that the player has not heard. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** What the giver says on a quest's being accepted, turned down, finished or failed, if they live; otherwise empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Speech;

	/** The area that was made or entered, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Area = -1;

	/** The portals of an area that was made; or the one that the player has come out of. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomPortal> Portals;

	/** Whether Ending is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasEnding = false;

	/** For a finished quest, how it ended; otherwise empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomEnding Ending;
};

/** The next useful thing to do for a realm's quest: go to a position, and there perhaps make a choice. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRealmHint
{
	GENERATED_BODY()

	/** It, as a sentence. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** The id of the thing, the site or the portal to go to. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Target;

	/** The area that that is in. A hint leads no further than the next portal. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Area = 0;

	/** Where to go. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** A spot in each region on the way there, without the first and the last. No lock is on it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FVector> Way;

	/** The id of the choice to make with the target, or empty if arriving is enough. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Choice;
};

/** A named spot: a town, a camp, a ruin, a room, or a stretch of country. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomSite
{
	GENERATED_BODY()

	/** What the game calls it. No thing has the same id. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** One of the pack's sites or landmarks, as "camp"; or for a region's own site, "country", "room" or "island". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Kind;

	/** What the player is told that it is called. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Name;

	/** The area that it is in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Area = 0;

	/** The region that it is in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** Its middle, which can be walked to. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** How near to its middle the player must come to be there. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Radius = 0.0;
};

/** People who stand together. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomFaction
{
	GENERATED_BODY()

	/** What the game calls it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** What the player is told that it is called. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Name;

	/** What it thinks of the player, from -100 to 100. Quests for its people raise that, and killing them lowers it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Standing = -1;
};

/** One line of a conversation. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRemark
{
	GENERATED_BODY()

	/** The id of the thing that says it, or empty for narration. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Speaker;

	/** What to call that thing, which may have left by now. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Name;

	/** The words. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;
};

/** Something that the player may do with a thing. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomChoice
{
	GENERATED_BODY()

	/** What to hand back in choosing it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** Its verb, by which a game may play an animation or start a fight of its own. Answering an offer has "accept" or "refuse". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Verb;

	/** It, in words for a menu. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** The quest that it would move on or that it answers, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 QuestId = -1;

	/** The coins that it costs. The game keeps the purse, and may leave out what the player cannot afford. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Price = 0;
};

/** What is said, and how the player may answer. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomConversation
{
	GENERATED_BODY()

	/** The id of the thing that the player is dealing with. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Speaker;

	/** What it and any others say, in order. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomRemark> Lines;

	/** The answers. With none, the conversation is over. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomChoice> Choices;
};

/** A part in a realm's quest, and who or what has it. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomPart
{
	GENERATED_BODY()

	/** What the quest calls the part, as "giver" or "boss". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Role;

	/** The id of the thing or the site that has it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;
};

/** What a quest's giver and others say of it. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomSpeech
{
	GENERATED_BODY()

	/** In offering it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Offer;

	/** When it is accepted. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Accept;

	/** When it is turned down. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Refuse;

	/** While it is not yet done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Reminder;

	/** When it is finished. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Success;

	/** When it has failed. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Failure;

	/** What others say while it is on offer. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Rumour;
};

/** One thing to do for a realm's quest. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomStage
{
	GENERATED_BODY()

	/** What it is called within its quest. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** What to do, as one sentence. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Task;

	/** The task, after any sentences that tell the story or name keys to fetch. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** The ids of the things and sites that it is about. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Targets;

	/** What the player must do. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomGoal Goal = EQuestloomGoal::Visit;

	/** How many must be defeated or gathered. For any other goal it is 1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Count = 0;

	/** How many of those are done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Done = 0;

	/** Whether it is there to be done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomStageState State = EQuestloomStageState::Waiting;

	/** What came of it, once it is done, if its tale has an entry for the log. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Log;

	/** Whether the quest can end without it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bOptional = false;

	/** An optional condition that pays extra, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Bonus;

	/** The pack's bonus, as "stealth"; or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString BonusId;

	/** The mishap that loses it, as "seen" or "hurt"; or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString BonusLostBy;

	/** The extra pay. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 BonusCoins = 0;
};

/** A realm's quest that is on offer or being played, as it was at one moment. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRealmQuest
{
	GENERATED_BODY()

	/** Its number. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Id = -1;

	/** Whether it is offered or active. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomQuestState State = EQuestloomQuestState::Waiting;

	/** What it was made from, as "lost_ring" for one of the pack's tales, or else as "plot.rescue" or "arc.fever". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Tale;

	/** What to call it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Title;

	/** The id of the thing that gives it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Giver;

	/** Every thing and site that it names. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomPart> Parts;

	/** Whether Speech is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasSpeech = false;

	/** What is said of it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomSpeech Speech;

	/** All that there may be to do. A tale has stages that never open, so show only those that are open or done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomStage> Stages;

	/** The endings that it can still come to. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomEnding> Endings;

	/** How many ways to finish it are known. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int64 WayCount = 0;

	/** The index of the stage to do next. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Stage = 0;

	/** 1 to 10. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Difficulty = 0;

	/** What it pays, bonuses aside. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Coins = 0;

	/** The experience that it gives. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Experience = 0;

	/** If it has a deadline, the seconds that are left, which start to run when it is accepted; otherwise -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Deadline = 0.0;
};

/** A character, an item or a place that plot quests can be about. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomEntity
{
	GENERATED_BODY()

	/** What your game calls it, unique in the cast in any letter case. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** What sort of thing it is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomEntityKind Kind = EQuestloomEntityKind::Character;

	/** The region of a place, or -1 for the other kinds. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** What quest text calls it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Name;

	/** One of the pack's roles, from which it gets traits, a level and a rank; or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Role;

	/** The place where a character stands, or the character or place that has an item. Empty for an item that is gone. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString At;

	/** How strong it is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Level = 0;

	/** A character's standing, or an item's worth. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Rank = 0;

	/** The pack's traits that it has. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Traits;

	/** The pack's statuses that it has. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Statuses;

	/** The ids of its friends. It is theirs too. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Friends;

	/** The ids of its enemies. It is theirs too. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Enemies;

	/** Whether Character is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasCharacter = false;

	/** The ancestry, class and abilities of a generated person, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomCharacter Character;
};

/** A key that lies in a region, and opens the locks of its name. */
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

/** A character who is met at a step. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomNpc
{
	GENERATED_BODY()

	/** What they are to the quest. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomRole Role = EQuestloomRole::Giver;

	/** Who they are. Their level follows the threat where they stand. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomCharacter Character;
};

/** Something that is or is not so. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomFact
{
	GENERATED_BODY()

	/** An entity's id. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Subject;

	/** An entity's id, or a status. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Object;

	/** How the one stands to the other. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomRelation Relation = EQuestloomRelation::Is;

	/** False for "not". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHolds = false;
};

/** When a step of a plot quest is done. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomTerms
{
	GENERATED_BODY()

	/** The ids of what it is about, in the order that the pack's step takes them. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Subjects;

	/** What must be so for it to end. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomFact> Until;

	/** What must also be so, for the sake of later steps. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomFact> Guards;

	/** What the player does once all that is so, such as talking, as a sentence; or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Deed;
};

/** One thing to do. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomStep
{
	GENERATED_BODY()

	/** Where to do it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** A spot there that can be walked to. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** What the player must do. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomGoal Goal = EQuestloomGoal::Visit;

	/** How many. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Count = 0;

	/** The pack's objective or plot step; "fetch_key" for picking up the key that Target names; or "briefing" for hearing the giver. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Objective;

	/** Who or what it is about, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Target;

	/** What to do, as one sentence. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Task;

	/** The task, after any sentences that tell the story or name keys to fetch. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** The region's stock that it counts on, and uses up when done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TMap<FString, int32> Holds;

	/** Its place in an arc quest's story. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomBeat Beat = EQuestloomBeat::None;

	/** Whether Npc is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasNpc = false;

	/** Who is met there, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomNpc Npc;

	/** Keys to pick up on the way to it. Arc and plot quests list them here, where a route quest has a step for each. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomKey> Fetch;

	/** Whether Terms is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasTerms = false;

	/** When it is done, if it is a plot quest's; otherwise empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomTerms Terms;

	/** An optional condition that pays extra, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Bonus;

	/** The pack's bonus, as "stealth"; or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString BonusId;

	/** The mishap that loses it, as "seen" or "hurt"; or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString BonusLostBy;

	/** The extra pay. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 BonusCoins = 0;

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

/** What an arc quest has beyond other quests. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomDrama
{
	GENERATED_BODY()

	/** The commonest act of its steps. None is in a later one. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Act = 0;

	/** The two abilities that it tests. Its characters are best at the first. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<EQuestloomAbility> Challenges;

	/** The straight distance from step to step. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Distance = 0.0;
};

/** What a plot quest has beyond other quests. Its paths start at the giver, or once it is mended, from that moment. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomPlot
{
	GENERATED_BODY()

	/** The pack's strategy, or empty if the steps were handed in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Strategy;

	/** That strategy's motivation, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Motivation;

	/** What the giver says. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Pitch;

	/** How many ways there are to finish; at least one. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int64 PathCount = 0;

	/** How many of those differ in their verbs, and not only in whom or what they involve. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int64 ApproachCount = 0;

	/** Whether there may be more. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomCertainty Certainty = EQuestloomCertainty::Exact;

	/** The most actions that a path spends on one step. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Depth = 0;

	/** The kinds of step, as a share of the steps. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Uniqueness = 0.0f;

	/** The share of their facts that two endings have in common, on average. Lower means that choices matter more. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float WeightOfChoice = 0.0f;

	/** The ids of the places that it was planned in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Neighbourhood;
};

/** A quest that can be finished. It never changes: progress is the journal's, and mending makes a new one. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomQuest
{
	GENERATED_BODY()

	/** Its number in its journal, from 0. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Id = -1;

	/** How many times its journal has mended it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Revision = 0;

	/** 1 to 10, from the threat where its steps are. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Difficulty = 0;

	/** How it was made, "route", "arc" or "plot". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Method;

	/** What to call it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Title;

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

	/** The regions to travel, from the giver's on. It may pass through some with no step, and go back for a key. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Route;

	/** Whether Drama is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasDrama = false;

	/** For an arc quest; otherwise empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomDrama Drama;

	/** Whether Plot is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasPlot = false;

	/** For a plot quest; otherwise empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomPlot Plot;

	/** A hash of its words, places, counts, pay and number of paths, with which two machines can check that they made the same quest. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int64 Checksum = 0;

	/** What the giver of a plot quest says. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Pitch;

	/** How many ways there are to finish a plot quest; otherwise 1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int64 PathCount = 0;
};

/** Something that the player does, or that the world does in answer. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomReaction
{
	GENERATED_BODY()

	/** The pack's action or reaction. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Rule;

	/** The ids of who and what takes part, in the rule's order. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Subjects;

	/** It, as a sentence. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;
};

/** Something that the player does, or that the world does in answer. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomAction
{
	GENERATED_BODY()

	/** The pack's action or reaction. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Rule;

	/** The ids of who and what takes part, in the rule's order. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Subjects;

	/** It, as a sentence. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** The reactions that it sets off, in order. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomReaction> Reactions;
};

/** Something that the player should hear of. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomEvent
{
	GENERATED_BODY()

	/** What sort of thing it tells of. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomEventKind Kind = EQuestloomEventKind::Offered;

	/** The quest, or -1 for a reaction. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 QuestId = -1;

	/** The index of the step that it is about, or else of the step that the quest is at. */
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

	/** Whether Reaction is filled in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bHasReaction = false;

	/** The reaction that has run, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomAction Reaction;

	/** It, in words. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;
};

/** The next useful thing to do for a quest. What its kind has no use for is zero, null or -1. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomHint
{
	GENERATED_BODY()

	/** It, as a sentence. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FText Text;

	/** The region where the player will then be. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** A spot there that can be walked to. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The regions to walk through, from the player's to that one. No lock is on it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Way;

	/** What sort of thing it asks for. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomHintKind Kind = EQuestloomHintKind::Enter;

	/** What a deed is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomGoal Goal = EQuestloomGoal::Visit;

	/** Who or what a deed is about, if anything. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Target;

	/** How many times a deed is still to be done. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Count = 0;

	/** The region behind the lock. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 LockedRegion = -1;

	/** The pack's action. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Action;

	/** The ids of who and what takes part in it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Subjects;
};

/** How far a quest has come. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomProgress
{
	GENERATED_BODY()

	/** The quest. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 QuestId = -1;

	/** How many times it has been mended. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Revision = 0;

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

/** The ground at one position. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomGround
{
	GENERATED_BODY()

	/** That triangle's normal, of length 1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Normal = FVector::ZeroVector;

	/** Its angle from the level, in degrees. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Slope = 0.0f;

	/** The region that owns the spot. Water, cliffs, walls and small cut-off ledges have -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** Whether a character can stand there. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	bool bWalkable = false;

	/** What lies at the nearest height sample, where a bridge is road: one of EQuestloomCover. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomCover Cover = EQuestloomCover::Land;

	/** The point on the mesh. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;
};

/** A rectangle of tiles or cells. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRect
{
	GENERATED_BODY()

	/** Its first column. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 X = 0;

	/** Its first row. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Y = 0;

	/** How many columns. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Width = 0;

	/** How many rows. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Height = 0;
};

/** Where someone or something belongs at a site. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomWorldSpot
{
	GENERATED_BODY()

	/** One of the pack's roles, as "smith". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Role;

	/** On walkable ground. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The turn about the y axis. In radians. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Facing = 0.0f;

	/** The index of the building that it is at the door of, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Building = -1;
};

/** A town, a camp, a ruin or another place worth going to. It is the middle of its region. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomWorldSite
{
	GENERATED_BODY()

	/** One of the pack's sites, as "village" or "ruin". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Kind;

	/** Its region. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** Its middle, on open ground. At a cave or another entrance, this is right before the opening. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The turn about the y axis that brings +z round to its front. In radians. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Facing = 0.0f;

	/** How far it reaches. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Radius = 0.0;

	/** Where its people and things belong. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomWorldSpot> Spots;
};

/** A building of a town. It is shown by one of the map's props, and cannot be entered. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomBuilding
{
	GENERATED_BODY()

	/** One of the pack's buildings, as "inn" or "home". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Function;

	/** The index of its town. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Town = 0;

	/** The middle of its floor. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The turn about the y axis that brings +z round to its front. In radians. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Facing = 0.0f;

	/** How wide its front is. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Width = 0.0;

	/** How far it is from front to back. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Depth = 0.0;

	/** The foot of its door, in the middle of its front. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Door = FVector::ZeroVector;

	/** The nearest walkable ground before the door. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Doorstep = FVector::ZeroVector;
};

/** A street of a town, or a path to a site or a pier. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomWorldPath
{
	GENERATED_BODY()

	/** Its middle line. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FVector> Points;

	/** How wide it is. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Width = 0.0;
};

/** A boat between two shores that no walk joins. The graph has an edge for it. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomFerry
{
	GENERATED_BODY()

	/** The walkable ground at the head of each pier. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FVector> Ends;

	/** The region of each end. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Regions;
};

/** A river, from its spring or its lake to where it ends. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRiver
{
	GENERATED_BODY()

	/** The middle of its surface, which never rises. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FVector> Points;

	/** How wide it is at each point. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<double> Widths;

	/** Where its last point is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomMouth Mouth = EQuestloomMouth::Sea;

	/** The index of that lake or river, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Into = -1;
};

/** Still water above the sea. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomLake
{
	GENERATED_BODY()

	/** On its surface, over its deepest spot. All of the lake is at this height. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The size of its surface. In square metres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Area = 0.0f;

	/** The height samples that it lies within. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomRect Samples;
};

/** The fresh water of terrain. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomWater
{
	GENERATED_BODY()

	/** Each comes after the river that it runs into. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomRiver> Rivers;

	/** The fullest first. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomLake> Lakes;
};

/** A town. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomTown
{
	GENERATED_BODY()

	/** Its name, which is also its region's. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Name;

	/** Its region. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** Its middle, on flat, dry ground. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** How far its ground reaches. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Radius = 0.0;
};

/** A road between two towns. Roads out of one town share their first stretch. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRoad
{
	GENERATED_BODY()

	/** Its middle line, on the ground or on a bridge's deck. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FVector> Points;

	/** The indices of the towns at its first and its last point. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Towns;

	/** How wide it is. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Width = 0.0;
};

/** A bridge over a river, a lake or a strait. It runs along one of the map's axes. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomCrossing
{
	GENERATED_BODY()

	/** The middle of each end of its deck, on the ground. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FVector> Ends;

	/** How wide it is. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Width = 0.0;
};

/** A value for each region of a world. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomLayer
{
	GENERATED_BODY()

	/** Its id in the pack, as "rain". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** By the id of the region. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<uint8> Values;

	/** The least that a value can be. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Least = 0;

	/** The most. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Most = 0;
};

/** What a world has beyond its terrain. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomWorldInfo
{
	GENERATED_BODY()

	/** The most populous first. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomTown> Towns;

	/** They join all towns that can be joined. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomRoad> Roads;

	/** Its bridges. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomCrossing> Crossings;

	/** In order of id. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomLayer> Layers;
};

/** A straight flight of stairs, one tile wide. A ramp from Start to End covers all its steps. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomStairs
{
	GENERATED_BODY()

	/** Where it leads. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomStairsKind Kind = EQuestloomStairsKind::Up;

	/** Its tiles. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomRect Rect;

	/** The middle of the tile of floor before its first step. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Approach = FVector::ZeroVector;

	/** The middle of the line where it leaves the floor. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Start = FVector::ZeroVector;

	/** The middle of the line where its steps end, above or below the floor. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector End = FVector::ZeroVector;

	/** For a drop, the middle of the tile under its ledge. Otherwise it is End. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Landing = FVector::ZeroVector;

	/** For a drop, the index of the graph's one-way edge. Otherwise -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Edge = -1;
};

/** A point of light. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomLight
{
	GENERATED_BODY()

	/** Where it shines from. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** Its colour. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FColor Color = FColor(0, 0, 0);

	/** How far it reaches. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double Reach = 0.0;
};

/** One floor of a dungeon: its stairs, its lights, its secret doors and what its rooms are for. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomDungeonFloor
{
	GENERATED_BODY()

	/** Which floor it is, from 0 for the top one. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Number = 0;

	/** How many floors the dungeon has. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Count = 0;

	/** The stairs up, the stairs down unless it is the last floor, and then the drops. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomStairs> Stairs;

	/** The lights that its torches and other props give. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomLight> Lights;

	/** For each room, its purpose in the pack, as "library". It is empty for a room that has none. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FString> Purposes;

	/** The indices of the level's doors that look like wall. Each is locked, and its key is a map that shows it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> SecretDoors;
};

/** One island. The level's room of the same index has its tiles and its theme. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomIsland
{
	GENERATED_BODY()

	/** The cells of the level's grid that it takes up. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomRect Cells;

	/** The index of its side branch, or -1 on the main path. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Branch = -1;
};

/** A straight bridge. From edition 2 on it may slope, and sag or arch. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomBridge
{
	GENERATED_BODY()

	/** The islands that it joins, the lower id first. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Islands;

	/** The middle of its end on each. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FVector> Ends;

	/** Its tiles. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomRect Rect;
};

/** A chain of islands off the main path. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomBranch
{
	GENERATED_BODY()

	/** From where it leaves the rest, outwards. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Islands;

	/** Its islands' area over that of the largest possible island, and a tenth for each of them. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Difficulty = 0.0f;

	/** The island with its reward, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Prize = -1;
};

/** The islands of a level. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomIslandsInfo
{
	GENERATED_BODY()

	/** By the id of their region. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomIsland> Islands;

	/** By the index of their edge in the graph. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomBridge> Bridges;

	/** Every island off the main path is on one. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomBranch> Branches;

	/** The islands from the spawn's to the exit's. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> MainPath;

	/** The share of the grid that islands take up. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Coverage = 0.0f;

	/** The share of the islands that are off the main path. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float SideShare = 0.0f;
};

/** A room, a cave's chamber or an island. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRoom
{
	GENERATED_BODY()

	/** Its tiles, without the corridors and bridges that its region owns. For a chamber, the rectangle around them. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FQuestloomRect Rect;

	/** The pack's theme, by which a game picks its own prefabs. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Theme;

	/** The pack's hand-drawn room that it is, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Stamp;

	/** How many of the locks on the way to the exit stand before it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Zone = 0;

	/** The travel from the spawn: 0 there, and 1 at the farthest room. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Depth = 0.0f;
};

/** A door, or a gate across a bridge or the neck of a cave. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomDoor
{
	GENERATED_BODY()

	/** The tiles that it fills. In a cave they need not lie in a straight line. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FIntPoint> Tiles;

	/** The middle of those. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** The region that it leads into, and stands in. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** The name of its key, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Lock;

	/** The index of the graph's edge that it locks, or -1. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Edge = -1;

	/** The box around its tiles. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Size = FVector::ZeroVector;
};

/** Something placed in a level. */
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

	/** How long an event lasts; 0 for one that ends when the monsters are dead, and for other things. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Seconds = 0.0f;
};

/** The tiles, rooms, doors and things of a dungeon or an island level. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomLevel
{
	GENERATED_BODY()

	/** Row by row, each one of EQuestloomTile. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<EQuestloomTile> Tiles;

	/** Tiles in a row. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Width = 0;

	/** Rows. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Height = 0;

	/** The side of a tile. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double TileSize = 0.0;

	/** How far walls rise above the floor, which is at 0. In centimetres. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	double WallHeight = 0.0;

	/** Where the level ends. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Exit = FVector::ZeroVector;

	/** The region there. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 ExitRegion = -1;

	/** By the id of their region. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomRoom> Rooms;

	/** In order of region. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomThing> Things;

	/** Locked ones first. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomDoor> Doors;
};

/** A place, as quests see it. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomRegion
{
	GENERATED_BODY()

	/** Its number. Generated maps count from 0; your own graph keeps your numbers. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Id = -1;

	/** A spot near its middle where a character can stand. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;

	/** What quest text calls it. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Name;

	/** The text id that it had in a JSON graph, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Label;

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

/** A link between regions, which may be one-way. */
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

	/** The effort of travelling it. On generated maps, the metres between the regions' positions. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	float Cost = 0.0f;

	/** The name of the key that opens it, or empty. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Lock;
};

/** Something to meet, and where. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomEncounter
{
	GENERATED_BODY()

	/** Its id in the pack. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FString Id;

	/** What sort it is. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	EQuestloomFamily Family = EQuestloomFamily::Hostile;

	/** Its region. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Region = -1;

	/** On dry, walkable ground off the roads. On a map without ground, its region's position. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	FVector Position = FVector::ZeroVector;
};

/** The places of an arc quest that is not yet written, and so counts on no stock. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomOutline
{
	GENERATED_BODY()

	/** Regions, in order. Give these as the option arc.places to have the quest written. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<int32> Places;

	/** Their commonest act. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Act = 0;

	/** 1 to 10. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	int32 Difficulty = 0;
};

/** What the player does for one step. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomPlotPathStep
{
	GENERATED_BODY()

	/** In order. There are none where the step's terms are already met. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom")
	TArray<FQuestloomAction> Actions;
};
