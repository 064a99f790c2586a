// Actors that generate a map and build it.
#pragma once

#include "CoreMinimal.h"
#include "GameFramework/Actor.h"
#include "QuestloomOptions.h"
#include "questloom.hpp"
#include "QuestloomActors.generated.h"

class UMaterialInterface;
class UQuestloomMap;
class UQuestloomMapJob;
class UQuestloomPack;
class USceneComponent;
class UStaticMesh;

DECLARE_DYNAMIC_MULTICAST_DELEGATE_OneParam(FQuestloomBuilt, UQuestloomMap*, BuiltMap);
DECLARE_DYNAMIC_MULTICAST_DELEGATE_OneParam(FQuestloomProgressed, float, Progress);
DECLARE_DYNAMIC_MULTICAST_DELEGATE_OneParam(FQuestloomFailed, const FString&, Error);

/** Builds a map as procedural meshes with collision, and instanced props. None of it is saved with the level. */
UCLASS(Abstract)
class QUESTLOOM_API AQuestloomMapActor : public AActor
{
	GENERATED_BODY()

public:
	AQuestloomMapActor();

	/** All 64 bits matter. Seed From Text makes one of any words. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	int64 Seed = 1;

	/** Your own content, or none for the built-in pack. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	TObjectPtr<UQuestloomPack> Pack;

	/** Whether it generates when play begins. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	bool bGenerateOnBeginPlay = true;

	/** Whether it starts the subsystem's journal on each map that it builds in play, before On Built. Turn it off to load a save. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	bool bStartJournal = true;

	/** Whether it reports each region that the first player's pawn enters. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	bool bReportPlayer = true;

	/** How many pieces of 64 by 64 quads it builds in a frame. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom", meta = (ClampMin = "1"))
	int32 ChunksPerFrame = 2;

	/** For the ground. The vertex colours are linear. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom|Look")
	TObjectPtr<UMaterialInterface> GroundMaterial;

	/** For the sea, the lakes and the rivers. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom|Look")
	TObjectPtr<UMaterialInterface> WaterMaterial;

	/** Meshes by the pack's id for a prop, such as "pine". A prop that is not listed is a cone, and one with no mesh is left out. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom|Look")
	TMap<FName, TObjectPtr<UStaticMesh>> PropMeshes;

	/** The latest map, or none. */
	UPROPERTY(Transient, BlueprintReadOnly, Category = "Questloom")
	TObjectPtr<UQuestloomMap> Map;

	/** The work has come further, from 0 to 1. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomProgressed OnProgressed;

	/** The map stands, and is solid. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomBuilt OnBuilt;

	/** No map could be made. The last one stays. */
	UPROPERTY(BlueprintAssignable, Category = "Questloom")
	FQuestloomFailed OnFailed;

	/** Makes the map on another thread, and builds it over several frames. */
	UFUNCTION(BlueprintCallable, Category = "Questloom")
	void Generate();

	/** Makes and builds the map at once, in the editor too. */
	UFUNCTION(BlueprintCallable, CallInEditor, Category = "Questloom")
	void GenerateNow();

	/** Builds a map that was made elsewhere, over several frames. */
	UFUNCTION(BlueprintCallable, Category = "Questloom")
	void BuildMap(UQuestloomMap* NewMap);

	/** Stops the work, and removes what was built. */
	UFUNCTION(BlueprintCallable, CallInEditor, Category = "Questloom")
	void Clear();

	/** A position in the map, such as a step's or the spawn, as one in the world. */
	UFUNCTION(BlueprintPure, Category = "Questloom")
	FVector MapToWorld(FVector Position) const;

	/** The id of the region at a position in the world, or -1. */
	UFUNCTION(BlueprintPure, Category = "Questloom")
	int32 GetRegionAt(FVector WorldPosition) const;

	virtual void Tick(float DeltaSeconds) override;

protected:
	virtual void BeginPlay() override;
	virtual void EndPlay(const EEndPlayReason::Type EndPlayReason) override;

	virtual const char* GetMapKind() const { return nullptr; }
	virtual FString GetOptionsJson() const { return FString(); }

private:
	UFUNCTION()
	void HandleJob(UQuestloomMap* MadeMap, float Progress, const FString& Error);

	void StopJob();
	void BuildSome(int32 Chunks);
	void FinishBuilding();
	void AddMesh(const ql::Mesh& Mesh, const FVector& Corner, UMaterialInterface* Material, bool bIsSolid);
	void AddInstances(FName Id, const TArray<FTransform>& Spots, float StandInRadius);
	void AddPart(USceneComponent* Part);
	void ReportPlayer();

	UPROPERTY()
	TObjectPtr<UStaticMesh> StandIn;

	UPROPERTY(Transient)
	TObjectPtr<UQuestloomMapJob> Job;

	UPROPERTY(Transient, DuplicateTransient)
	TArray<TObjectPtr<USceneComponent>> Parts;

	FIntPoint ChunkCount = FIntPoint(0, 0);
	/** -1 when nothing is being built. */
	int32 NextChunk = -1;
	int32 PlayerRegion = -1;
};

/** Builds terrain from noise. */
UCLASS()
class QUESTLOOM_API AQuestloomTerrain : public AQuestloomMapActor
{
	GENERATED_BODY()

public:
	/** Tick an option to set it. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	FQuestloomTerrainOptions Options;

protected:
	virtual const char* GetMapKind() const override { return "terrain"; }
	virtual FString GetOptionsJson() const override { return Options.ToJson(); }
};

/** Builds a world with rivers, towns and roads. */
UCLASS()
class QUESTLOOM_API AQuestloomWorld : public AQuestloomMapActor
{
	GENERATED_BODY()

public:
	/** Tick an option to set it. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	FQuestloomWorldOptions Options;

protected:
	virtual const char* GetMapKind() const override { return "world"; }
	virtual FString GetOptionsJson() const override { return Options.ToJson(); }
};

/** Builds islands joined by bridges. */
UCLASS()
class QUESTLOOM_API AQuestloomIslands : public AQuestloomMapActor
{
	GENERATED_BODY()

public:
	/** Tick an option to set it. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	FQuestloomIslandsOptions Options;

protected:
	virtual const char* GetMapKind() const override { return "islands"; }
	virtual FString GetOptionsJson() const override { return Options.ToJson(); }
};

/** Builds caves, or rooms and corridors. */
UCLASS()
class QUESTLOOM_API AQuestloomDungeon : public AQuestloomMapActor
{
	GENERATED_BODY()

public:
	/** Tick an option to set it. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Questloom")
	FQuestloomDungeonOptions Options;

protected:
	virtual const char* GetMapKind() const override { return "dungeon"; }
	virtual FString GetOptionsJson() const override { return Options.ToJson(); }
};
