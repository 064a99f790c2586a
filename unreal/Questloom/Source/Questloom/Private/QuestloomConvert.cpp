#include "QuestloomConvert.h"

#include "Kismet/KismetStringTableLibrary.h"

// The enums are cast by number.
static_assert(static_cast<int32>(EQuestloomGoal::Damage) == QL_GOAL_DAMAGE);
static_assert(static_cast<int32>(EQuestloomBeat::Ending) == QL_BEAT_ENDING);
static_assert(static_cast<int32>(EQuestloomRelation::Has) == QL_RELATION_HAS);
static_assert(static_cast<int32>(EQuestloomEntityKind::Place) == QL_ENTITY_PLACE);
static_assert(static_cast<int32>(EQuestloomQuestState::Active) == QL_QUEST_ACTIVE);
static_assert(static_cast<int32>(EQuestloomEventKind::Reaction) == QL_EVENT_REACTION);
static_assert(static_cast<int32>(EQuestloomCause::LineBroken) == QL_CAUSE_LINE_BROKEN);
static_assert(static_cast<int32>(EQuestloomHintKind::Unlock) == QL_HINT_UNLOCK);
static_assert(static_cast<int32>(EQuestloomThingKind::Fixture) == QL_THING_FIXTURE);
static_assert(static_cast<int32>(EQuestloomCover::Town) == QL_COVER_TOWN);
static_assert(static_cast<int32>(EQuestloomKeyState::Spent) == QL_KEY_SPENT);

namespace QuestloomConvert
{
FString& LastError()
{
	static thread_local FString Message;
	return Message;
}

bool Refuse(const FString& Message)
{
	LastError() = Message;
	UE_LOG(LogQuestloom, Warning, TEXT("%s"), *Message);
	return false;
}

bool Report(const ql::Status& Outcome)
{
	return Outcome || Refuse(ToString(Outcome.error().c_str()));
}

bool Ask(const ql::Status& Outcome)
{
	if (Outcome.status() == QL_NOT_FOUND)
	{
		LastError() = ToString(Outcome.error().c_str());
		return false;
	}
	return Report(Outcome);
}

std::string ToUtf8(const FString& Text)
{
	return std::string(TCHAR_TO_UTF8(*Text));
}

const char* OrNull(const std::string& Text)
{
	return Text.empty() ? nullptr : Text.c_str();
}

FString ToString(const char* Utf8)
{
	return Utf8 ? FString(UTF8_TO_TCHAR(Utf8)) : FString();
}

TArray<uint8> ToArray(const ql::Bytes& Bytes)
{
	return TArray<uint8>(Bytes.data(), static_cast<int32>(Bytes.size()));
}

ql::File ToFile(const TArray<uint8>& Bytes)
{
	return ql::File(Bytes.GetData(), static_cast<size_t>(Bytes.Num()));
}

FVector ToVector(ql_vec3 Position)
{
	const QuestloomPlain::FTriple Axes = QuestloomPlain::PositionToUnreal(Position);
	return FVector(Axes[0], Axes[1], Axes[2]);
}

FVector ToDirection(ql_vec3 Direction)
{
	const QuestloomPlain::FTriple Axes = QuestloomPlain::DirectionToUnreal(Direction);
	return FVector(Axes[0], Axes[1], Axes[2]);
}

ql_vec3 FromVector(const FVector& Position)
{
	return QuestloomPlain::PositionFromUnreal({Position.X, Position.Y, Position.Z});
}

FTransform ToTransform(const ql_prop& Prop)
{
	const FRotator Turn(0.0, QuestloomPlain::YawToUnreal(Prop.yaw), 0.0);
	return FTransform(Turn, ToVector(Prop.position), FVector(static_cast<double>(Prop.scale)));
}

FQuestloomRegion ToRegion(const ql_region& Region)
{
	FQuestloomRegion Out;
	Out.Id = Region.id;
	Out.Name = ToString(Region.name);
	Out.Position = ToVector(Region.position);
	Out.Biome = ToString(Region.biome);
	Out.Threat = Region.threat;
	Out.Act = Region.act;
	Out.Civilisation = Region.civilisation;
	Out.Tags = ToList(ql::tags(Region), ToString);
	for (const ql_stock& Stock : ql::stock(Region))
	{
		Out.Stock.Add(ToString(Stock.name), Stock.count);
	}
	return Out;
}

FQuestloomProgress ToProgress(const ql_progress& Progress)
{
	FQuestloomProgress Out;
	Out.QuestId = Progress.quest_id;
	Out.State = static_cast<EQuestloomQuestState>(Progress.state);
	Out.Step = Progress.step;
	Out.Count = Progress.count;
	Out.BonusCoins = static_cast<int32>(Progress.bonus_coins);
	Out.bBonusLost = Progress.is_bonus_lost;
	return Out;
}

FQuestloomEntity ToEntity(const ql_entity& Entity)
{
	FQuestloomEntity Out;
	Out.Id = ToString(Entity.id);
	Out.Kind = static_cast<EQuestloomEntityKind>(Entity.kind);
	Out.Name = ToString(Entity.name);
	Out.Role = ToString(Entity.role);
	Out.At = ToString(Entity.at);
	Out.Region = Entity.region;
	Out.Level = Entity.level;
	Out.Traits = ToList(ql::items(Entity.traits), ToString);
	Out.Statuses = ToList(ql::items(Entity.statuses), ToString);
	return Out;
}

FText ToText(const ql_text& Text, FName Table)
{
	const auto Find = [Table](const ql_text& Part)
	{
		const FString Key = ToString(Part.key);
		if (!UKismetStringTableLibrary::IsRegisteredTableEntry(Table, Key))
		{
			return std::string();
		}
		FText Pattern = FText::FromStringTable(Table, Key);
		if (Part.plural)
		{
			// The engine knows each language's plural forms.
			FFormatNamedArguments Arguments;
			Arguments.Add(TEXT("count"), FFormatArgumentValue(static_cast<int64>(Part.count)));
			Pattern = FText::Format(Pattern, Arguments);
		}
		return ToUtf8(Pattern.ToString());
	};
	return FText::AsCultureInvariant(ToString(Table.IsNone() ? Text.words : ql::translate(Text, Find).c_str()));
}

static FQuestloomStep ToStep(const ql_step& Step, FName Table)
{
	FQuestloomStep Out;
	Out.Task = ToText(Step.task, Table);
	Out.Text = ToText(Step.text, Table);
	Out.Region = Step.region;
	Out.Position = ToVector(Step.position);
	Out.Goal = static_cast<EQuestloomGoal>(Step.goal);
	Out.Objective = ToString(Step.objective);
	Out.Target = ToString(Step.target);
	Out.Count = Step.count;
	Out.Beat = static_cast<EQuestloomBeat>(Step.beat);
	if (Step.bonus)
	{
		Out.Bonus = ToText(Step.bonus->text, Table);
		Out.BonusLostBy = ToString(Step.bonus->lost_by);
		Out.BonusCoins = static_cast<int32>(Step.bonus->coins);
	}
	if (Step.npc)
	{
		Out.NpcName = ToString(Step.npc->character.name);
		Out.NpcLevel = Step.npc->character.level;
	}
	if (Step.terms)
	{
		Out.Subjects = ToList(ql::items(Step.terms->subjects), ToString);
	}
	return Out;
}

FQuestloomQuest ToQuest(const ql::Quest& Quest, FName Table)
{
	FQuestloomQuest Out;
	if (!Quest)
	{
		return Out;
	}
	const ql_quest_info Info = *Quest.info();
	Out.Id = Info.id;
	Out.Revision = static_cast<int32>(Info.revision);
	Out.Method = ToString(Info.method);
	Out.Title = ToText(Info.title, Table);
	Out.Pitch = Info.plot ? ToText(Info.plot->pitch, Table) : FText();
	Out.Difficulty = Info.difficulty;
	Out.GiverName = ToText(Info.giver_name, Table);
	Out.GiverId = ToString(Info.giver_id);
	Out.GiverRegion = Info.giver_region;
	Out.GiverPosition = ToVector(Info.giver_position);
	Out.Coins = static_cast<int32>(Info.coins);
	Out.Experience = static_cast<int32>(Info.experience);
	Out.Steps = ToList(ql::steps(Info), [Table](const ql_step& Step) { return ToStep(Step, Table); });
	Out.Route = ToIds(ql::route(Info));
	Out.PathCount = Info.plot ? static_cast<int64>(Info.plot->path_count) : 1;
	Out.Checksum = static_cast<int64>(Info.checksum);
	return Out;
}

FQuestloomAction ToAction(const ql_action& Action, FName Table)
{
	FQuestloomAction Out;
	Out.Rule = ToString(Action.rule);
	Out.Subjects = ToList(ql::items(Action.subjects), ToString);
	Out.Text = ToText(Action.text, Table);
	return Out;
}

FQuestloomEvent ToEvent(const ql_event& Event, FName Table)
{
	FQuestloomEvent Out;
	Out.Kind = static_cast<EQuestloomEventKind>(Event.kind);
	Out.Text = ToText(Event.text, Table);
	Out.QuestId = Event.quest_id;
	Out.Step = Event.step;
	Out.Count = Event.count;
	Out.Coins = static_cast<int32>(Event.coins);
	Out.Experience = static_cast<int32>(Event.experience);
	Out.Cause = static_cast<EQuestloomCause>(Event.cause);
	Out.Subject = ToString(Event.subject);
	if (Event.reaction)
	{
		Out.Reaction = ToAction(*Event.reaction, Table);
	}
	return Out;
}

FQuestloomHint ToHint(const ql_hint_info& Hint, FName Table)
{
	FQuestloomHint Out;
	Out.Kind = static_cast<EQuestloomHintKind>(Hint.kind);
	Out.Text = ToText(Hint.text, Table);
	Out.Region = Hint.region;
	Out.Position = ToVector(Hint.position);
	Out.Way = ToIds(ql::way(Hint));
	Out.Goal = static_cast<EQuestloomGoal>(Hint.goal);
	Out.Target = ToString(Hint.target);
	Out.Count = Hint.count;
	Out.LockedRegion = Hint.locked_region;
	Out.Action = ToString(Hint.action);
	Out.Subjects = ToList(ql::items(Hint.subjects), ToString);
	return Out;
}
}
