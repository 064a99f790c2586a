#include "QuestloomAsync.h"

#include "QuestloomConvert.h"
#include "QuestloomMap.h"
#include "QuestloomPack.h"
#include "QuestloomSubsystem.h"

void UQuestloomJob::Activate()
{
	if (!Ticker.IsValid())
	{
		Ticker = FTSTicker::GetCoreTicker().AddTicker(FTickerDelegate::CreateUObject(this, &UQuestloomJob::Poll));
	}
}

void UQuestloomJob::Cancel()
{
	bIsCancelled = true;
	if (Native)
	{
		ql_job_cancel(Native.get());
	}
}

void UQuestloomJob::BeginDestroy()
{
	FTSTicker::RemoveTicker(Ticker);
	Ticker.Reset();
	Native.reset();
	Super::BeginDestroy();
}

bool UQuestloomJob::Poll(float DeltaTime)
{
	ql_job_state State = {0.0f, true};
	if (Native && ql_job_poll(Native.get(), &State) == QL_OK && State.progress > Reached && !bIsCancelled)
	{
		Reached = State.progress;
		TellProgress(Reached);
	}
	if (!State.done)
	{
		return true;
	}
	if (bIsCancelled)
	{
		TellFailure(true);
	}
	else if (Native ? !TellResult() : !QuestloomConvert::Refuse(Failure))
	{
		Failure = QuestloomConvert::LastError();
		TellFailure(false);
	}
	Native.reset();
	SetReadyToDestroy();
	return false;
}

UQuestloomMapJob* UQuestloomMapJob::GenerateTerrainAsync(UObject* WorldContextObject, int64 Seed, const FQuestloomTerrainOptions& Options, UQuestloomPack* Pack)
{
	return Start(WorldContextObject, "terrain", Seed, Options.ToJson(), Pack);
}

UQuestloomMapJob* UQuestloomMapJob::GenerateWorldAsync(UObject* WorldContextObject, int64 Seed, const FQuestloomWorldOptions& Options, UQuestloomPack* Pack)
{
	return Start(WorldContextObject, "world", Seed, Options.ToJson(), Pack);
}

UQuestloomMapJob* UQuestloomMapJob::GenerateIslandsAsync(UObject* WorldContextObject, int64 Seed, const FQuestloomIslandsOptions& Options, UQuestloomPack* Pack)
{
	return Start(WorldContextObject, "islands", Seed, Options.ToJson(), Pack);
}

UQuestloomMapJob* UQuestloomMapJob::GenerateDungeonAsync(UObject* WorldContextObject, int64 Seed, const FQuestloomDungeonOptions& Options, UQuestloomPack* Pack)
{
	return Start(WorldContextObject, "dungeon", Seed, Options.ToJson(), Pack);
}

UQuestloomMapJob* UQuestloomMapJob::Start(UObject* WorldContextObject, const char* Kind, int64 Seed, const FString& Json, UQuestloomPack* Pack)
{
	UQuestloomMapJob* Job = NewObject<UQuestloomMapJob>();
	Job->RegisterWithGameInstance(WorldContextObject);
	Job->Content = Pack;
	ql::Pack Opened;
	if (UQuestloomPack::Open(Pack, Opened))
	{
		Job->Hold(ql::start_map(Kind, QuestloomPlain::SeedFromUnreal(Seed), QuestloomConvert::ToUtf8(Json), Opened));
	}
	else
	{
		Job->Failure = QuestloomConvert::LastError();
	}
	return Job;
}

void UQuestloomMapJob::TellProgress(float Share)
{
	Progressed.Broadcast(nullptr, Share, FString());
}

void UQuestloomMapJob::TellFailure(bool bWasCancelled)
{
	(bWasCancelled ? Cancelled : Failed).Broadcast(nullptr, 0.0f, Failure);
}

bool UQuestloomMapJob::TellResult()
{
	UQuestloomMap* Map = UQuestloomMap::Adopt(ql::MapJob(Native.release()).take(), Content);
	if (Map)
	{
		Completed.Broadcast(Map, 1.0f, FString());
	}
	return Map != nullptr;
}

UQuestloomQuestJob* UQuestloomQuestJob::GenerateQuestAsync(UQuestloomSubsystem* Quests, const FQuestloomQuestOptions& Options)
{
	UQuestloomQuestJob* Job = NewObject<UQuestloomQuestJob>();
	Job->Failure = TEXT("the journal has not been started");
	if (Quests)
	{
		Job->RegisterWithGameInstance(Quests->GetGameInstance());
	}
	if (Quests && Quests->IsStarted())
	{
		Job->Asker = Quests;
		Job->AskedEra = Quests->GetEra();
		Job->Hold(Quests->GetNative().start_quest(QuestloomConvert::ToUtf8(Options.ToJson())));
	}
	return Job;
}

void UQuestloomQuestJob::TellProgress(float Share)
{
	Progressed.Broadcast(FQuestloomQuest(), Share, FString());
}

void UQuestloomQuestJob::TellFailure(bool bWasCancelled)
{
	(bWasCancelled ? Cancelled : Failed).Broadcast(FQuestloomQuest(), 0.0f, Failure);
}

bool UQuestloomQuestJob::TellResult()
{
	UQuestloomSubsystem* Quests = Asker.Get();
	if (!Quests || Quests->GetEra() != AskedEra)
	{
		return QuestloomConvert::Refuse(TEXT("the journal was started afresh or loaded meanwhile"));
	}
	const ql::Result<ql::Quest> Quest = ql::QuestJob(Native.release()).take();
	if (!Quests->Conclude(Quest))
	{
		return false;
	}
	Completed.Broadcast(QuestloomConvert::ToQuest(*Quest, Quests->StringTable), 1.0f, FString());
	return true;
}
