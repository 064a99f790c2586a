// Between the library's values and the engine's. Whole structs are copied by the generated QuestloomCopies.h.
#pragma once

#include "CoreMinimal.h"
#include "QuestloomCopies.h"
#include "QuestloomPlain.h"

DECLARE_LOG_CATEGORY_EXTERN(LogQuestloom, Log, All);

namespace QuestloomConvert
{
/** Whether a call worked. If not, its message is logged, and kept for Get Questloom Error. */
bool Report(const ql::Status& Outcome);
bool Refuse(const FString& Message);
/** Like Report, for a question to which "there is none" is an ordinary answer, and so is not logged. */
bool Ask(const ql::Status& Outcome);
FString& LastError();
/** Logs each of the library's notes on a map, a pack or a cast as a warning. */
void LogNotes(const ql_strings& Notes);

std::string ToUtf8(const FString& Text);
/** Null for an empty string. */
const char* OrNull(const std::string& Text);
/** For ids too. The library minds their case, and in a packaged game an FName has the case of its first use anywhere. */
FString ToString(const char* Utf8);
TArray<uint8> ToArray(const ql::Bytes& Bytes);
ql::File ToFile(const TArray<uint8>& Bytes);
FVector ToVector(ql_vec3 Position);
FVector ToDirection(ql_vec3 Direction);
ql_vec3 FromVector(const FVector& Position);
FTransform ToTransform(const ql_prop& Prop);
double ToLength(double Metres);
FIntPoint ToPoint(ql_spot Spot);
FColor ToColor(ql_color Color);
TArray<FString> ToStrings(const ql_strings& Strings);
TMap<FString, int32> ToStock(ql::Span<ql_stock> Stock);
/** A level's doors, with their sizes. */
TArray<FQuestloomDoor> ToDoors(const ql_level& Level);

/** These take their words from a string table, where it has them. */
FText ToText(const ql_text& Text, FName Table);
/** A quest that was never made gives a struct with the id -1. */
FQuestloomQuest ToQuest(const ql::Quest& Quest, FName Table);

template <class FRange, class FConvert>
auto ToList(const FRange& Range, FConvert Convert)
{
	TArray<std::decay_t<decltype(Convert(*std::begin(Range)))>> List;
	List.Reserve(static_cast<int32>(std::size(Range)));
	for (const auto& Item : Range)
	{
		List.Add(Convert(Item));
	}
	return List;
}

inline TArray<int32> ToIds(ql::Span<int32_t> Ids)
{
	return ToList(Ids, [](int32_t Id) -> int32 { return Id; });
}
}
