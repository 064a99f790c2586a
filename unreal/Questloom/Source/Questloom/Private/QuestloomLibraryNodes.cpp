#include "QuestloomLibraryNodes.h"

#include "Misc/FileHelper.h"
#include "QuestloomConvert.h"
#include "QuestloomMap.h"
#include "QuestloomPack.h"

UQuestloomMap* UQuestloomLibraryNodes::GenerateTerrain(int64 Seed, const FQuestloomTerrainOptions& Options, UQuestloomPack* Pack)
{
	return GenerateMapFromJson(TEXT("terrain"), Seed, Options.ToJson(), TArray<uint8>(), Pack);
}

UQuestloomMap* UQuestloomLibraryNodes::GenerateWorld(int64 Seed, const FQuestloomWorldOptions& Options, UQuestloomPack* Pack)
{
	return GenerateMapFromJson(TEXT("world"), Seed, Options.ToJson(), TArray<uint8>(), Pack);
}

UQuestloomMap* UQuestloomLibraryNodes::GenerateIslands(int64 Seed, const FQuestloomIslandsOptions& Options, UQuestloomPack* Pack)
{
	return GenerateMapFromJson(TEXT("islands"), Seed, Options.ToJson(), TArray<uint8>(), Pack);
}

UQuestloomMap* UQuestloomLibraryNodes::GenerateDungeon(int64 Seed, const FQuestloomDungeonOptions& Options, UQuestloomPack* Pack)
{
	return GenerateMapFromJson(TEXT("dungeon"), Seed, Options.ToJson(), TArray<uint8>(), Pack);
}

UQuestloomMap* UQuestloomLibraryNodes::GenerateMapFromJson(const FString& Kind, int64 Seed, const FString& Json, const TArray<uint8>& File, UQuestloomPack* Pack)
{
	ql::Pack Content;
	if (!UQuestloomPack::Open(Pack, Content))
	{
		return nullptr;
	}
	const std::string KindName = QuestloomConvert::ToUtf8(Kind), Options = QuestloomConvert::ToUtf8(Json);
	const uint64_t Bits = QuestloomPlain::SeedFromUnreal(Seed);
	if (File.Num() > 0)
	{
		return UQuestloomMap::Adopt(ql::Map::from_file(KindName, QuestloomConvert::ToFile(File), Bits, Options, Content), Pack);
	}
	return UQuestloomMap::Adopt(ql::Map::generate(KindName, Bits, Options, Content), Pack);
}

UQuestloomMap* UQuestloomLibraryNodes::LoadMap(const TArray<uint8>& Bytes)
{
	return UQuestloomMap::Adopt(ql::Map::load(QuestloomConvert::ToFile(Bytes)), nullptr);
}

bool UQuestloomLibraryNodes::GenerateCharacter(int64 Seed, const FQuestloomCharacterOptions& Options, FQuestloomCharacter& Character, UQuestloomPack* Pack)
{
	Character = FQuestloomCharacter();
	ql::Pack Content;
	if (!UQuestloomPack::Open(Pack, Content))
	{
		return false;
	}
	const auto Made = ql::Character::generate(QuestloomPlain::SeedFromUnreal(Seed), QuestloomConvert::ToUtf8(Options.ToJson()), Content);
	if (Made)
	{
		Character = QuestloomConvert::ToCharacter(*Made->info());
	}
	return QuestloomConvert::Report(Made);
}

FQuestloomVersion UQuestloomLibraryNodes::GetQuestloomVersion()
{
	return QuestloomConvert::ToVersion(*ql::version_info());
}

int64 UQuestloomLibraryNodes::SeedFromText(const FString& Text)
{
	return static_cast<int64>(*ql::seed_from_text(QuestloomConvert::ToUtf8(Text)));
}

FString UQuestloomLibraryNodes::GetQuestloomError()
{
	return QuestloomConvert::LastError();
}

bool UQuestloomLibraryNodes::SetQuestloomThreads(int32 Threads)
{
	return QuestloomConvert::Report(ql::set_threads(Threads));
}

bool UQuestloomLibraryNodes::SetQuestloomMemoryLimit(int64 Bytes)
{
	return QuestloomConvert::Report(ql::set_memory_limit(Bytes > 0 ? static_cast<uint64_t>(Bytes) : 0));
}

bool UQuestloomLibraryNodes::ExportStringTable(const FString& Path, UQuestloomPack* Pack)
{
	ql::Pack Content;
	if (!UQuestloomPack::Open(Pack, Content))
	{
		return false;
	}
	const FString Csv = QuestloomConvert::ToString(QuestloomPlain::TemplateToCsv(Content.export_texts()->text()).c_str());
	return FFileHelper::SaveStringToFile(Csv, *Path, FFileHelper::EEncodingOptions::ForceUTF8) || QuestloomConvert::Refuse(TEXT("cannot write ") + Path);
}
