// The quests of one game.
#pragma once

#include "CoreMinimal.h"
#include "QuestloomOptions.h"
#include "QuestloomTypes.h"
#include "Subsystems/GameInstanceSubsystem.h"
#include "questloom.hpp"
#include "QuestloomSubsystem.generated.h"

class UQuestloomMap;

DECLARE_DYNAMIC_MULTICAST_DELEGATE(FQuestloomChanged);
DECLARE_DYNAMIC_MULTICAST_DELEGATE_OneParam(FQuestloomTold, const FQuestloomEvent&, Event);

/**
 * A journal: start it on a map, generate and accept quests, and report what the player does.
 * Its delegates fire in order, before the call that caused them returns. A handler may call it, and may save it.
 */
UCLASS()
class QUESTLOOM_API UQuestloomSubsystem : public UGameInstanceSubsystem
{
	GENERATED_BODY()

public:
	/** The id of a loaded String Table with translations, which for an asset is its path; or None. */
	UPROPERTY(BlueprintReadWrite, Category = "Questloom|Quests")
	FName StringTable;

	/** Something in the journal has changed, after any events for that change. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomChanged OnChanged;

	/** Any event, before the delegate of its own kind. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnEvent;

	/** The next quest of a line can now be accepted. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnQuestOffered;

	/** More of a step's count is done, but not all. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnStepProgressed;

	/** A step is done. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnStepDone;

	/** A step's bonus can no longer be had. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnBonusLost;

	/** A quest is finished. The event has its pay. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnQuestDone;

	/** The last quest of a line is finished. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnLineDone;

	/** A quest has other steps or another giver. Get it again. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnQuestMended;

	/** An accepted quest can no longer be finished. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnQuestFailed;

	/** A quest that was not yet accepted has left the journal. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnQuestWithdrawn;

	/** One of the pack's reactions has run, and the game should show it. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom|Quests")
	FQuestloomTold OnReaction;

	/** Starts afresh on a map, with its seed and its pack, and the player at its spawn. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests")
	bool StartJournal(UQuestloomMap* Map);

	/** Whether the journal has been started or loaded. */
	UFUNCTION(BlueprintPure, Category = "Questloom|Quests")
	bool IsStarted() const;

	/** All of the journal as bytes, for a Save Game object. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests")
	TArray<uint8> SaveJournal() const;

	/** Goes on from a save. One that is cut, damaged or newer is refused, and the journal stays as it was. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests")
	bool LoadJournal(const TArray<uint8>& Bytes);

	/** Makes a route, an arc or a plot quest from how things stand, and offers it. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests", meta = (AutoCreateRefTerm = "Options"))
	bool GenerateQuest(const FQuestloomQuestOptions& Options, FQuestloomQuest& Quest);

	/** Makes a line of arc quests. The first is offered, and each of the others once the one before it is finished. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests", meta = (AutoCreateRefTerm = "Options"))
	bool GenerateQuestLine(const FQuestloomQuestOptions& Options, FText& Title, TArray<FQuestloomQuest>& Quests);

	/** The quest that Generate Quest would now make, without entering it. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests", meta = (AutoCreateRefTerm = "Options"))
	bool PreviewQuest(const FQuestloomQuestOptions& Options, FQuestloomQuest& Quest) const;

	/** Distinct outlines of arc quests, in order of act and difficulty. It changes nothing. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests", meta = (AutoCreateRefTerm = "Options"))
	TArray<FQuestloomOutline> GetOutlines(const FQuestloomQuestOptions& Options) const;

	/** Hands in the game's own characters, items and places, as JSON. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests")
	bool SetCast(const FString& Json);

	/** Generates the cast. Without this or Set Cast, it is generated with the defaults. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests", meta = (AutoCreateRefTerm = "Options"))
	bool GenerateCast(const FQuestloomCastOptions& Options);

	/** Sets how the journal follows the game. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests")
	bool SetJournalOptions(const FQuestloomJournalOptions& Options);

	/** Makes an offered quest active, and reserves the characters and items that it needs. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests")
	bool AcceptQuest(int32 QuestId);

	/** Drops a quest or turns an offer down. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests")
	bool AbandonQuest(int32 QuestId);

	/** The player has come into a region. All that they do is done in the region that they last entered. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool ReportEntered(int32 Region);

	/** The player has done something to a step's target, a key or one of the cast. With no target, it counts for any step with that goal. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool ReportDeed(EQuestloomGoal Goal, const FString& Target, int32 Count = 1);

	/** The player has handed an item of the cast's to one of the cast, or any parcel to a step's target. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool ReportGift(const FString& Item, const FString& Recipient);

	/** The player was "seen" or "hurt", or has met another mishap that bonuses are lost by. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool ReportMishap(const FString& Mishap);

	/** Something about the cast has become so, or no longer is. The other is an id, a status or "gone". */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool ReportFact(const FString& Subject, EQuestloomRelation Relation, const FString& Other, bool bHolds = true);

	/** A way between two regions has been shut for good, or has been opened, unlocked or newly made. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool ReportWay(int32 From, int32 To, bool bIsOpen);

	/** A region now has this many of a stock. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool ReportStock(int32 Region, const FString& Stock, int32 Count);

	/** Adds to a region's stock, as when enemies come back. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool Restock(int32 Region, const FString& Stock, int32 Count);

	/** Takes the game's word that the player did a quest's next step. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool CompleteStep(int32 QuestId);

	/** The player has done one of the pack's actions, with all its effects. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports", meta = (AutoCreateRefTerm = "Subjects"))
	bool ReportAction(const FString& Action, const TArray<FString>& Subjects);

	/** Reports that the player has done what the hint for a quest asks. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Reports")
	bool FollowHint(int32 QuestId);

	/** Whether Accept Quest would work. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests")
	bool CanAcceptQuest(int32 QuestId) const;

	/** The progress of every quest that is waiting, offered or active. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests")
	TArray<FQuestloomProgress> GetQuests() const;

	/** A quest as it is now, in the present language. False if it has left the journal. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests")
	bool GetQuest(int32 QuestId, FQuestloomQuest& Quest, FQuestloomProgress& Progress) const;

	/** The next thing to do for an active quest. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests")
	bool GetHint(int32 QuestId, FQuestloomHint& Hint) const;

	/** One of the ways to finish a plot quest, counting from 0: the actions for each of its steps. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests")
	TArray<FQuestloomPlotPathStep> GetPlotPath(int32 QuestId, int64 Index) const;

	/** A hash of all that a quest holds, where its Checksum leaves some out. It is empty for a quest that is not there. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests")
	FString GetFullChecksum(int32 QuestId) const;

	/** The pack's actions that the player can do now, as for a menu. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests")
	TArray<FQuestloomAction> GetActions() const;

	/** The player, and then the other characters, the items and the places. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Quests")
	TArray<FQuestloomEntity> GetCast() const;

	/** The region that the player last entered, or -1. */
	UFUNCTION(BlueprintPure, Category = "Questloom|Quests")
	int32 GetPlayerRegion() const;

	/** What has become of a key, by its index among the map's. */
	UFUNCTION(BlueprintPure, Category = "Questloom|Quests")
	EQuestloomKeyState GetKeyState(int32 Index) const;

	/** How many of a stock a region has now. */
	UFUNCTION(BlueprintPure, Category = "Questloom|Quests")
	int32 GetStock(int32 Region, const FString& Stock) const;

	ql::Journal& GetNative() { return Native; }
	/** It changes whenever the journal is replaced or closed. */
	int32 GetEra() const { return Era; }

	/** Ends a call that may have changed the journal: logs a failure, or else fires the delegates. */
	bool Conclude(const ql::Status& Outcome);

	virtual void Deinitialize() override;

private:
	bool Begin(ql::Result<ql::Journal> Made);
	bool UseCast(const ql::Result<ql::Cast>& Made);
	bool Explain(const ql::Status& Outcome) const;

	ql::Journal Native;
	int32 Era = 0;
	bool bIsTelling = false;
};
