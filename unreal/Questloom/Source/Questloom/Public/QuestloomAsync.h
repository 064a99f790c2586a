// Nodes that work on another thread.
#pragma once

#include "CoreMinimal.h"
#include "Containers/Ticker.h"
#include "Kismet/BlueprintAsyncActionBase.h"
#include "QuestloomOptions.h"
#include "QuestloomTypes.h"
#include "questloom.hpp"
#include "QuestloomAsync.generated.h"

class UQuestloomMap;
class UQuestloomPack;
class UQuestloomSubsystem;

DECLARE_DYNAMIC_MULTICAST_DELEGATE_ThreeParams(FQuestloomMapPin, UQuestloomMap*, Map, float, Progress, const FString&, Error);
DECLARE_DYNAMIC_MULTICAST_DELEGATE_ThreeParams(FQuestloomQuestPin, const FQuestloomQuest&, Quest, float, Progress, const FString&, Error);

/** Polls a job once a frame, so that all pins fire on the game thread. Exactly one of the last three fires. */
UCLASS(Abstract, BlueprintType, meta = (ExposedAsyncProxy = "Job"))
class QUESTLOOM_API UQuestloomJob : public UBlueprintAsyncActionBase
{
	GENERATED_BODY()

public:
	/** Asks it to stop, without waiting. The Cancelled pin fires once it has. */
	UFUNCTION(BlueprintCallable, Category = "Questloom")
	void Cancel();

	virtual void Activate() override;
	virtual void BeginDestroy() override;

protected:
	/** Takes over a job, or the failure to start one. */
	template <class FJob>
	void Hold(ql::Result<FJob> Started)
	{
		Native.reset(Started->release());
		Failure = UTF8_TO_TCHAR(Started.error().c_str());
	}

	virtual void TellProgress(float Share) {}
	virtual void TellFailure(bool bWasCancelled) {}
	/** Takes the result and tells of it, or gives false. */
	virtual bool TellResult() { return false; }

	ql::Handle<ql_job, ql_job_free> Native;
	FString Failure;

private:
	bool Poll(float DeltaTime);

	FTSTicker::FDelegateHandle Ticker;
	float Reached = 0.0f;
	bool bIsCancelled = false;
};

/** Makes a map on another thread. */
UCLASS(meta = (ExposedAsyncProxy = "Job"))
class QUESTLOOM_API UQuestloomMapJob : public UQuestloomJob
{
	GENERATED_BODY()

public:
	/** It has come further, from 0 to 1. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomMapPin Progressed;

	/** The map is made. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomMapPin Completed;

	/** No map could be made. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomMapPin Failed;

	/** It was cancelled. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomMapPin Cancelled;

	/** Makes terrain from noise on another thread. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps", meta = (BlueprintInternalUseOnly = "true", WorldContext = "WorldContextObject", AutoCreateRefTerm = "Options"))
	static UQuestloomMapJob* GenerateTerrainAsync(UObject* WorldContextObject, int64 Seed, const FQuestloomTerrainOptions& Options, UQuestloomPack* Pack);

	/** Makes a world with rivers, towns and roads on another thread. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps", meta = (BlueprintInternalUseOnly = "true", WorldContext = "WorldContextObject", AutoCreateRefTerm = "Options"))
	static UQuestloomMapJob* GenerateWorldAsync(UObject* WorldContextObject, int64 Seed, const FQuestloomWorldOptions& Options, UQuestloomPack* Pack);

	/** Makes islands joined by bridges on another thread. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps", meta = (BlueprintInternalUseOnly = "true", WorldContext = "WorldContextObject", AutoCreateRefTerm = "Options"))
	static UQuestloomMapJob* GenerateIslandsAsync(UObject* WorldContextObject, int64 Seed, const FQuestloomIslandsOptions& Options, UQuestloomPack* Pack);

	/** Makes caves, or rooms and corridors on another thread. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps", meta = (BlueprintInternalUseOnly = "true", WorldContext = "WorldContextObject", AutoCreateRefTerm = "Options"))
	static UQuestloomMapJob* GenerateDungeonAsync(UObject* WorldContextObject, int64 Seed, const FQuestloomDungeonOptions& Options, UQuestloomPack* Pack);

	/** Starts a map of any kind. Call Activate on the result. */
	static UQuestloomMapJob* Start(UObject* WorldContextObject, const char* Kind, int64 Seed, const FString& Json, UQuestloomPack* Pack);

protected:
	virtual void TellProgress(float Share) override;
	virtual void TellFailure(bool bWasCancelled) override;
	virtual bool TellResult() override;

private:
	UPROPERTY()
	TObjectPtr<UQuestloomPack> Content;
};

/** Makes a quest on another thread. */
UCLASS(meta = (ExposedAsyncProxy = "Job"))
class QUESTLOOM_API UQuestloomQuestJob : public UQuestloomJob
{
	GENERATED_BODY()

public:
	/** It has come further, from 0 to 1. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomQuestPin Progressed;

	/** The quest is made and offered. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomQuestPin Completed;

	/** No quest could be made. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomQuestPin Failed;

	/** It was cancelled. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomQuestPin Cancelled;

	/** Makes a quest on another thread. It is offered when it is done, if it still fits. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Quests", meta = (BlueprintInternalUseOnly = "true", AutoCreateRefTerm = "Options"))
	static UQuestloomQuestJob* GenerateQuestAsync(UQuestloomSubsystem* Quests, const FQuestloomQuestOptions& Options);

protected:
	virtual void TellProgress(float Share) override;
	virtual void TellFailure(bool bWasCancelled) override;
	virtual bool TellResult() override;

private:
	TWeakObjectPtr<UQuestloomSubsystem> Asker;
	/** To tell that the journal is still the one that was asked. */
	int32 AskedEra = 0;
};
