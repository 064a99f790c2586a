// A finished map.
#pragma once

#include "CoreMinimal.h"
#include "QuestloomTypes.h"
#include "QuestloomOptions.h"
#include "UObject/Object.h"
#include "questloom.hpp"
#include "QuestloomMap.generated.h"

class UQuestloomPack;

/** Ground to stand on, with a region graph over it. It runs from its corner along +X and +Y, and never changes. */
UCLASS(BlueprintType)
class QUESTLOOM_API UQuestloomMap : public UObject
{
	GENERATED_BODY()

public:
	/** What made it, as "terrain". */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom|Map")
	FString Kind;

	/** The seed that it was made with. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom|Map")
	int64 Seed = 0;

	/** The centimetres that it covers along X and Y. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom|Map")
	FVector2D Size = FVector2D::ZeroVector;

	/** Where the player starts: dry, walkable and clear of props. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom|Map")
	FVector Spawn = FVector::ZeroVector;

	/** The region there. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom|Map")
	int32 SpawnRegion = -1;

	/** The pack that it was made with, or none. */
	UPROPERTY(VisibleAnywhere, BlueprintReadOnly, Category = "Questloom|Map")
	TObjectPtr<UQuestloomPack> Pack;

	/** The ground at a position, whose Z is ignored. False outside the map. */
	UFUNCTION(BlueprintPure, Category = "Questloom|Map")
	bool GetGround(FVector Position, FQuestloomGround& Ground) const;

	/** The region with this id. */
	UFUNCTION(BlueprintPure, Category = "Questloom|Map")
	bool GetRegion(int32 Id, FQuestloomRegion& Region) const;

	/** The id of the region with this name or label, or -1. */
	UFUNCTION(BlueprintPure, Category = "Questloom|Map")
	int32 FindRegion(const FString& RegionName) const;

	/** The regions, in order of id. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	TArray<FQuestloomRegion> GetRegions() const;

	/** The ways between them. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	TArray<FQuestloomEdge> GetEdges() const;

	/** The keys to its locks. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	TArray<FQuestloomKey> GetKeys() const;

	/** The regions on the cheapest path, or none. A lock stops it only if the index of its edge is in Shut Edges. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map", meta = (AutoCreateRefTerm = "ShutEdges"))
	TArray<int32> FindPath(int32 From, int32 To, const TArray<int32>& ShutEdges) const;

	/** The shortest walk over the ground, or none. A lock stops it only if the index of its edge is in Shut Edges. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map", meta = (AutoCreateRefTerm = "ShutEdges"))
	TArray<FVector> FindWalk(FVector From, FVector To, const TArray<int32>& ShutEdges) const;

	/** The monsters, rewards, keys and other things of a dungeon or an island level. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	TArray<FQuestloomThing> GetThings() const;

	/** Its doors, locked ones first. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	TArray<FQuestloomDoor> GetDoors() const;

	/** Where it ends. False for a map that is no level. */
	UFUNCTION(BlueprintPure, Category = "Questloom|Map")
	bool GetExit(FVector& Position, int32& Region) const;

	/** The towns of a world, the most populous first. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	TArray<FQuestloomTown> GetTowns() const;

	/** The tiles, rooms, doors and things of a dungeon or an island level. False for any other map. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	bool GetLevelInfo(FQuestloomLevel& Level) const;

	/** The islands, bridges and branches of an island level. False for any other map. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	bool GetIslandsInfo(FQuestloomIslandsInfo& IslandsInfo) const;

	/** The rivers and lakes. False for a map that has no terrain. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	bool GetWater(FQuestloomWater& Water) const;

	/** The towns, roads, bridges and layers of a world. False for any other map. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	bool GetWorldInfo(FQuestloomWorldInfo& WorldInfo) const;

	/** Places encounters in the wild parts that the spawn leads to. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map", meta = (AutoCreateRefTerm = "Options"))
	TArray<FQuestloomEncounter> PlaceEncounters(const FQuestloomEncounterOptions& Options) const;

	/** A hash of the whole map, as the questloom tool prints it. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	FString GetChecksum() const;

	/** All of it as bytes. A generated map can also be made again from its seed. */
	UFUNCTION(BlueprintCallable, BlueprintPure = false, Category = "Questloom|Map")
	TArray<uint8> SaveMap() const;

	/** Null for a failure, which it logs. */
	static UQuestloomMap* Adopt(ql::Result<ql::Map> Made, UQuestloomPack* MadeWith);

	const ql::Map& GetNative() const { return Native; }
	const ql::Graph& GetNativeGraph() const { return Graph; }

	virtual void BeginDestroy() override;

private:
	ql::Map Native;
	ql::Graph Graph;
};
