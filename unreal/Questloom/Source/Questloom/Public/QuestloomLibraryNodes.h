// Nodes that need no object.
#pragma once

#include "CoreMinimal.h"
#include "Kismet/BlueprintFunctionLibrary.h"
#include "QuestloomOptions.h"
#include "QuestloomTypes.h"
#include "QuestloomLibraryNodes.generated.h"

class UQuestloomMap;
class UQuestloomPack;

/** A node that fails logs why, and gives none, false or an empty value. It changes nothing. */
UCLASS()
class QUESTLOOM_API UQuestloomLibraryNodes : public UBlueprintFunctionLibrary
{
	GENERATED_BODY()

public:
	/** Makes terrain from noise, and waits for it. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps", meta = (AutoCreateRefTerm = "Options"))
	static UQuestloomMap* GenerateTerrain(int64 Seed, const FQuestloomTerrainOptions& Options, UQuestloomPack* Pack = nullptr);

	/** Makes a world with rivers, towns and roads, and waits for it. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps", meta = (AutoCreateRefTerm = "Options"))
	static UQuestloomMap* GenerateWorld(int64 Seed, const FQuestloomWorldOptions& Options, UQuestloomPack* Pack = nullptr);

	/** Makes islands joined by bridges, and waits for it. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps", meta = (AutoCreateRefTerm = "Options"))
	static UQuestloomMap* GenerateIslands(int64 Seed, const FQuestloomIslandsOptions& Options, UQuestloomPack* Pack = nullptr);

	/** Makes caves, or rooms and corridors, and waits for it. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps", meta = (AutoCreateRefTerm = "Options"))
	static UQuestloomMap* GenerateDungeon(int64 Seed, const FQuestloomDungeonOptions& Options, UQuestloomPack* Pack = nullptr);

	/** Makes a map of any kind with options as JSON. "heightmap", "grid" and "graph" are made from the bytes of a file. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps", meta = (AutoCreateRefTerm = "File"))
	static UQuestloomMap* GenerateMapFromJson(const FString& Kind, int64 Seed, const FString& Json, const TArray<uint8>& File, UQuestloomPack* Pack = nullptr);

	/** Makes a map from the bytes of Save Map. */
	UFUNCTION(BlueprintCallable, Category = "Questloom|Maps")
	static UQuestloomMap* LoadMap(const TArray<uint8>& Bytes);

	/** Generates a character. The same seed at another level gives the same person. */
	UFUNCTION(BlueprintCallable, Category = "Questloom", meta = (AutoCreateRefTerm = "Options"))
	static bool GenerateCharacter(int64 Seed, const FQuestloomCharacterOptions& Options, FQuestloomCharacter& Character, UQuestloomPack* Pack = nullptr);

	/** The version of the library, and the formats of save and pack that it reads. */
	UFUNCTION(BlueprintPure, Category = "Questloom")
	static FQuestloomVersion GetQuestloomVersion();

	/** The seed that a text stands for. A whole number stands for itself. */
	UFUNCTION(BlueprintPure, Category = "Questloom")
	static int64 SeedFromText(const FString& Text);

	/** Why the latest Questloom node that failed did so. */
	UFUNCTION(BlueprintPure, Category = "Questloom")
	static FString GetQuestloomError();

	/** Lets generators use at most this many threads; 0 is one per core. Results do not depend on it. */
	UFUNCTION(BlueprintCallable, Category = "Questloom")
	static bool SetQuestloomThreads(int32 Threads);

	/** Makes a node fail, before it starts its work, if it may need more than this many bytes; 0 or less is no limit. */
	UFUNCTION(BlueprintCallable, Category = "Questloom")
	static bool SetQuestloomMemoryLimit(int64 Bytes);

	/** Writes all that a pack can say to a player as a CSV file, to import into a String Table. */
	UFUNCTION(BlueprintCallable, Category = "Questloom")
	static bool ExportStringTable(const FString& Path, UQuestloomPack* Pack = nullptr);
};
