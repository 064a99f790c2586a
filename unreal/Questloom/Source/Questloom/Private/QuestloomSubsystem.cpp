#include "QuestloomSubsystem.h"

#include "QuestloomConvert.h"
#include "QuestloomMap.h"
#include "QuestloomPack.h"

void UQuestloomSubsystem::Deinitialize()
{
	Native.reset();
	Era++;
	Super::Deinitialize();
}

bool UQuestloomSubsystem::Explain(const ql::Status& Outcome) const
{
	return Native ? QuestloomConvert::Report(Outcome) : QuestloomConvert::Refuse(TEXT("the journal has not been started; call Start Journal or Load Journal"));
}

bool UQuestloomSubsystem::Conclude(const ql::Status& Outcome)
{
	if (!Explain(Outcome) || bIsTelling)
	{
		return static_cast<bool>(Outcome);
	}
	// By EQuestloomEventKind.
	const FQuestloomTold* const Delegates[] = {
		&OnQuestOffered, &OnStepProgressed, &OnStepDone, &OnBonusLost, &OnQuestDone,
		&OnLineDone, &OnQuestMended, &OnQuestFailed, &OnQuestWithdrawn, &OnReaction,
	};
	// One at a time, so that a save made by a handler holds the events that are still to be told.
	bIsTelling = true;
	for (ql::Result<ql::Events> Next = Native.take_event(); Next->info()->event_count > 0; Next = Native.take_event())
	{
		const FQuestloomEvent Event = QuestloomConvert::ToEvent(Next->info()->events[0], StringTable);
		OnEvent.Broadcast(Event);
		Delegates[static_cast<int32>(Event.Kind)]->Broadcast(Event);
	}
	bIsTelling = false;
	OnChanged.Broadcast();
	return true;
}

bool UQuestloomSubsystem::Begin(ql::Result<ql::Journal> Made)
{
	if (!QuestloomConvert::Report(Made))
	{
		return false;
	}
	Native = MoveTemp(*Made);
	Era++;
	return Conclude(QL_OK);
}

bool UQuestloomSubsystem::StartJournal(UQuestloomMap* Map)
{
	if (!Map)
	{
		return QuestloomConvert::Refuse(TEXT("Map: is none"));
	}
	ql::Pack Content;
	const uint64_t Seed = QuestloomPlain::SeedFromUnreal(Map->Seed);
	return UQuestloomPack::Open(Map->Pack, Content) && Begin(ql::Journal::create(Map->GetNativeGraph(), Seed, Content));
}

bool UQuestloomSubsystem::IsStarted() const
{
	return static_cast<bool>(Native);
}

TArray<uint8> UQuestloomSubsystem::SaveJournal() const
{
	const ql::Result<ql::Bytes> Bytes = Native.save();
	Explain(Bytes);
	return QuestloomConvert::ToArray(*Bytes);
}

bool UQuestloomSubsystem::LoadJournal(const TArray<uint8>& Bytes)
{
	return Begin(ql::Journal::load(QuestloomConvert::ToFile(Bytes)));
}

bool UQuestloomSubsystem::GenerateQuest(const FQuestloomQuestOptions& Options, FQuestloomQuest& Quest)
{
	const ql::Result<ql::Quest> Made = Native.generate(QuestloomConvert::ToUtf8(Options.ToJson()));
	Quest = QuestloomConvert::ToQuest(*Made, StringTable);
	return Conclude(Made);
}

bool UQuestloomSubsystem::GenerateQuestLine(const FQuestloomQuestOptions& Options, FText& Title, TArray<FQuestloomQuest>& Quests)
{
	const ql::Result<ql::Line> Line = Native.generate_line(QuestloomConvert::ToUtf8(Options.ToJson()));
	const ql_line_info Info = *Line->info();
	Title = QuestloomConvert::ToText(Info.title, StringTable);
	Quests.Reset();
	for (size_t Index = 0; Index < Info.quest_count; Index++)
	{
		Quests.Add(QuestloomConvert::ToQuest(*Line->quest(Index), StringTable));
	}
	return Conclude(Line);
}

bool UQuestloomSubsystem::PreviewQuest(const FQuestloomQuestOptions& Options, FQuestloomQuest& Quest) const
{
	const ql::Result<ql::Quest> Made = Native.preview(QuestloomConvert::ToUtf8(Options.ToJson()));
	Quest = QuestloomConvert::ToQuest(*Made, StringTable);
	return Explain(Made);
}

TArray<FQuestloomOutline> UQuestloomSubsystem::GetOutlines(const FQuestloomQuestOptions& Options) const
{
	const ql::Result<ql::Library> Found = Native.library(QuestloomConvert::ToUtf8(Options.ToJson()));
	Explain(Found);
	return QuestloomConvert::ToList(ql::outlines(*Found->info()), QuestloomConvert::ToOutline);
}

bool UQuestloomSubsystem::UseCast(const ql::Result<ql::Cast>& Made)
{
	if (!Explain(Made))
	{
		return false;
	}
	QuestloomConvert::LogNotes(*Made->notes());
	return Conclude(Native.set_cast(*Made));
}

bool UQuestloomSubsystem::SetCast(const FString& Json)
{
	return UseCast(ql::Cast::from_file(*Native.graph(), QuestloomConvert::ToUtf8(Json), *Native.pack()));
}

bool UQuestloomSubsystem::GenerateCast(const FQuestloomCastOptions& Options)
{
	return UseCast(ql::Cast::generate(*Native.graph(), Native.info()->seed, QuestloomConvert::ToUtf8(Options.ToJson()), *Native.pack()));
}

bool UQuestloomSubsystem::SetJournalOptions(const FQuestloomJournalOptions& Options)
{
	return Conclude(Native.set_options(QuestloomConvert::ToUtf8(Options.ToJson())));
}

bool UQuestloomSubsystem::AcceptQuest(int32 QuestId)
{
	return Conclude(Native.accept(QuestId));
}

bool UQuestloomSubsystem::AbandonQuest(int32 QuestId)
{
	return Conclude(Native.abandon(QuestId));
}

bool UQuestloomSubsystem::ReportEntered(int32 Region)
{
	return Conclude(Native.report_entered(Region));
}

bool UQuestloomSubsystem::ReportDeed(EQuestloomGoal Goal, const FString& Target, int32 Count)
{
	return Conclude(Native.report_deed(static_cast<ql_goal>(Goal), QuestloomConvert::OrNull(QuestloomConvert::ToUtf8(Target)), Count));
}

bool UQuestloomSubsystem::ReportGift(const FString& Item, const FString& Recipient)
{
	return Conclude(Native.report_gift(QuestloomConvert::ToUtf8(Item), QuestloomConvert::ToUtf8(Recipient)));
}

bool UQuestloomSubsystem::ReportMishap(const FString& Mishap)
{
	return Conclude(Native.report_mishap(QuestloomConvert::ToUtf8(Mishap)));
}

bool UQuestloomSubsystem::ReportFact(const FString& Subject, EQuestloomRelation Relation, const FString& Other, bool bHolds)
{
	return Conclude(Native.report_fact(QuestloomConvert::ToUtf8(Subject), static_cast<ql_relation>(Relation), QuestloomConvert::ToUtf8(Other), bHolds));
}

bool UQuestloomSubsystem::ReportWay(int32 From, int32 To, bool bIsOpen)
{
	return Conclude(Native.report_way(From, To, bIsOpen));
}

bool UQuestloomSubsystem::ReportStock(int32 Region, const FString& Stock, int32 Count)
{
	return Conclude(Native.report_stock(Region, QuestloomConvert::ToUtf8(Stock), Count));
}

bool UQuestloomSubsystem::Restock(int32 Region, const FString& Stock, int32 Count)
{
	return Conclude(Native.restock(Region, QuestloomConvert::ToUtf8(Stock), Count));
}

bool UQuestloomSubsystem::CompleteStep(int32 QuestId)
{
	return Conclude(Native.complete_step(QuestId));
}

bool UQuestloomSubsystem::ReportAction(const FString& Action, const TArray<FString>& Subjects)
{
	std::vector<std::string> Ids;
	std::vector<const char*> Pointers;
	Ids.reserve(static_cast<size_t>(Subjects.Num()));
	for (const FString& Subject : Subjects)
	{
		Pointers.push_back(Ids.emplace_back(QuestloomConvert::ToUtf8(Subject)).c_str());
	}
	return Conclude(Native.report_action(QuestloomConvert::ToUtf8(Action), Pointers));
}

bool UQuestloomSubsystem::FollowHint(int32 QuestId)
{
	const ql::Result<ql::Hint> Hint = Native.hint(QuestId);
	return Explain(Hint) && Conclude(Native.follow_hint(*Hint));
}

bool UQuestloomSubsystem::CanAcceptQuest(int32 QuestId) const
{
	return static_cast<bool>(Native.check_offer(QuestId));
}

TArray<FQuestloomProgress> UQuestloomSubsystem::GetQuests() const
{
	return QuestloomConvert::ToList(*Native.quests(), QuestloomConvert::ToProgress);
}

bool UQuestloomSubsystem::GetQuest(int32 QuestId, FQuestloomQuest& Quest, FQuestloomProgress& Progress) const
{
	const ql::Result<ql::Quest> Found = Native.quest(QuestId);
	Quest = QuestloomConvert::ToQuest(*Found, StringTable);
	Progress = Found ? QuestloomConvert::ToProgress(*Native.progress(QuestId)) : FQuestloomProgress();
	return Native && QuestloomConvert::Ask(Found);
}

bool UQuestloomSubsystem::GetHint(int32 QuestId, FQuestloomHint& Hint) const
{
	const ql::Result<ql::Hint> Found = Native.hint(QuestId);
	Hint = Found ? QuestloomConvert::ToHint(*Found->info(), StringTable) : FQuestloomHint();
	return Native && QuestloomConvert::Ask(Found);
}

TArray<FQuestloomPlotPathStep> UQuestloomSubsystem::GetPlotPath(int32 QuestId, int64 Index) const
{
	const ql::Result<ql::Quest> Quest = Native.quest(QuestId);
	const ql::Result<ql::PlotPath> Path = Quest ? Quest->path(static_cast<uint64_t>(Index)) : ql::Result<ql::PlotPath>(ql::Status(Quest));
	Explain(Path);
	return QuestloomConvert::ToList(ql::steps(*Path->info()), [this](const ql_plot_path_step& Step) { return QuestloomConvert::ToPlotPathStep(Step, StringTable); });
}

FString UQuestloomSubsystem::GetFullChecksum(int32 QuestId) const
{
	const ql::Result<ql::Quest> Quest = Native.quest(QuestId);
	Explain(Quest);
	return Quest ? FString::Printf(TEXT("%016llx"), static_cast<uint64>(*Quest->full_checksum())) : FString();
}

TArray<FQuestloomAction> UQuestloomSubsystem::GetActions() const
{
	const ql::Result<ql::Actions> Found = Native.actions();
	Explain(Found);
	return QuestloomConvert::ToList(ql::actions(*Found->info()), [this](const ql_action& Action) { return QuestloomConvert::ToAction(Action, StringTable); });
}

TArray<FQuestloomEntity> UQuestloomSubsystem::GetCast() const
{
	const ql::Result<ql::Cast> Found = Native.cast();
	Explain(Found);
	return QuestloomConvert::ToList(ql::entities(*Found->info()), QuestloomConvert::ToEntity);
}

int32 UQuestloomSubsystem::GetPlayerRegion() const
{
	return Native ? Native.info()->region : QL_NO_REGION;
}

EQuestloomKeyState UQuestloomSubsystem::GetKeyState(int32 Index) const
{
	const ql::Result<ql_key_state> State = Native.key_state(static_cast<size_t>(Index));
	Explain(State);
	return static_cast<EQuestloomKeyState>(*State);
}

int32 UQuestloomSubsystem::GetStock(int32 Region, const FString& Stock) const
{
	const ql::Result<ql_stock_level> Level = Native.stock(Region, QuestloomConvert::ToUtf8(Stock));
	Explain(Level);
	return Level->present;
}
