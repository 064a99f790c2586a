// Writes the options that are ticked as JSON.
#pragma once

#include "QuestloomConvert.h"

class FQuestloomOptionWriter
{
public:
	template <class T>
	void Add(bool bIsTicked, const char* Key, const T& Value)
	{
		if (bIsTicked)
		{
			Options.set(Key, ToPlain(Value));
		}
	}

	/** A number that is none of the names is written as it is, for the library to refuse. */
	template <class T>
	void Add(bool bIsTicked, const char* Key, T Choice, std::initializer_list<const char*> Names)
	{
		const size_t Index = static_cast<size_t>(Choice);
		Add(bIsTicked, Key, Index < Names.size() ? std::string(Names.begin()[Index]) : std::to_string(Index));
	}

	FString ToJson() const { return QuestloomConvert::ToString(Options.json().c_str()); }

private:
	template <class T>
	static T ToPlain(const T& Value) { return Value; }
	static std::string ToPlain(const FString& Value) { return QuestloomConvert::ToUtf8(Value); }
	static std::vector<int32> ToPlain(const FIntPoint& Value) { return {Value.X, Value.Y}; }
	static std::vector<std::string> ToPlain(const TArray<FString>& Values)
	{
		std::vector<std::string> Texts;
		for (const FString& Value : Values)
		{
			Texts.push_back(ToPlain(Value));
		}
		return Texts;
	}

	ql::Options Options;
};
