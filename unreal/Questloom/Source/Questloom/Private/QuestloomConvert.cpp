#include "QuestloomConvert.h"

#include "Kismet/KismetStringTableLibrary.h"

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

void LogNotes(const ql_strings& Notes)
{
	for (const FString& Note : ToStrings(Notes))
	{
		UE_LOG(LogQuestloom, Warning, TEXT("%s"), *Note);
	}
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

double ToLength(double Metres)
{
	return Metres * QuestloomPlain::CentimetresPerMetre;
}

FIntPoint ToPoint(ql_spot Spot)
{
	return FIntPoint(Spot.x, Spot.y);
}

FColor ToColor(ql_color Color)
{
	return FColor(Color.r, Color.g, Color.b, Color.a);
}

TArray<FString> ToStrings(const ql_strings& Strings)
{
	return ToList(ql::items(Strings), ToString);
}

TMap<FString, int32> ToStock(ql::Span<ql_stock> Stock)
{
	TMap<FString, int32> Counts;
	for (const ql_stock& Entry : Stock)
	{
		Counts.Add(ToString(Entry.name), Entry.count);
	}
	return Counts;
}

TArray<FQuestloomDoor> ToDoors(const ql_level& Level)
{
	return ToList(ql::doors(Level), [&Level](const ql_door& Door)
	{
		FQuestloomDoor Out = ToDoor(Door);
		Out.Size = ToVector(QuestloomPlain::SizeOf(Door, Level));
		return Out;
	});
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

FQuestloomQuest ToQuest(const ql::Quest& Quest, FName Table)
{
	return Quest ? ToQuest(*Quest.info(), Table) : FQuestloomQuest();
}
}
