#include "QuestloomActors.h"

#include "Components/InstancedStaticMeshComponent.h"
#include "Components/SceneComponent.h"
#include "Engine/GameInstance.h"
#include "Engine/StaticMesh.h"
#include "GameFramework/Pawn.h"
#include "Kismet/GameplayStatics.h"
#include "Materials/MaterialInterface.h"
#include "ProceduralMeshComponent.h"
#include "QuestloomAsync.h"
#include "QuestloomConvert.h"
#include "QuestloomLibraryNodes.h"
#include "QuestloomMap.h"
#include "QuestloomPack.h"
#include "QuestloomSubsystem.h"
#include "UObject/ConstructorHelpers.h"

static constexpr int32 QuestloomChunkSize = 64;
/** The share of the progress that making the map stands for. */
static constexpr float QuestloomJobShare = 0.4f;
/** What is built stays out of the saved level, out of its copy for Play In Editor, and off the clipboard. */
static const EObjectFlags QuestloomPartFlags = RF_Transient | RF_DuplicateTransient | RF_TextExportTransient;

AQuestloomMapActor::AQuestloomMapActor()
{
	PrimaryActorTick.bCanEverTick = true;
#if WITH_EDITORONLY_DATA
	// World Partition sees only a point at the corner, and would unload the map under a player who walks far from it.
	bIsSpatiallyLoaded = false;
#endif
	SetRootComponent(CreateDefaultSubobject<USceneComponent>(TEXT("Root")));
	// Found here and held in properties, so that they are cooked.
	static ConstructorHelpers::FObjectFinder<UMaterialInterface> Colors(TEXT("/Engine/EngineDebugMaterials/VertexColorMaterial.VertexColorMaterial"));
	static ConstructorHelpers::FObjectFinder<UStaticMesh> Cone(TEXT("/Engine/BasicShapes/Cone.Cone"));
	GroundMaterial = Colors.Object;
	WaterMaterial = Colors.Object;
	StandIn = Cone.Object;
}

void AQuestloomMapActor::BeginPlay()
{
	Super::BeginPlay();
	if (bGenerateOnBeginPlay)
	{
		Generate();
	}
}

void AQuestloomMapActor::EndPlay(const EEndPlayReason::Type EndPlayReason)
{
	StopJob();
	Super::EndPlay(EndPlayReason);
}

void AQuestloomMapActor::Tick(float DeltaSeconds)
{
	Super::Tick(DeltaSeconds);
	if (NextChunk >= 0)
	{
		BuildSome(ChunksPerFrame > 0 ? ChunksPerFrame : 1);
	}
	else if (bReportPlayer && Map)
	{
		ReportPlayer();
	}
}

void AQuestloomMapActor::Generate()
{
	StopJob();
	Job = UQuestloomMapJob::Start(this, GetMapKind(), Seed, GetOptionsJson(), Pack);
	Job->Progressed.AddDynamic(this, &AQuestloomMapActor::HandleJob);
	Job->Completed.AddDynamic(this, &AQuestloomMapActor::HandleJob);
	Job->Failed.AddDynamic(this, &AQuestloomMapActor::HandleJob);
	Job->Activate();
}

void AQuestloomMapActor::GenerateNow()
{
	StopJob();
	const FString Kind = QuestloomConvert::ToString(GetMapKind());
	UQuestloomMap* Made = UQuestloomLibraryNodes::GenerateMapFromJson(Kind, Seed, GetOptionsJson(), TArray<uint8>(), Pack);
	HandleJob(Made, 1.0f, QuestloomConvert::LastError());
	if (Made)
	{
		BuildSome(MAX_int32);
	}
}

void AQuestloomMapActor::HandleJob(UQuestloomMap* MadeMap, float Progress, const FString& Error)
{
	if (MadeMap)
	{
		BuildMap(MadeMap);
	}
	else if (Error.IsEmpty())
	{
		OnProgressed.Broadcast(Progress * QuestloomJobShare);
	}
	else
	{
		OnFailed.Broadcast(Error);
	}
}

void AQuestloomMapActor::StopJob()
{
	if (Job)
	{
		Job->Cancel();
		Job = nullptr;
	}
}

void AQuestloomMapActor::Clear()
{
	StopJob();
	for (USceneComponent* Part : Parts)
	{
		if (IsValid(Part))
		{
			Part->DestroyComponent();
		}
	}
	Parts.Reset();
	Map = nullptr;
	NextChunk = -1;
	PlayerRegion = -1;
}

void AQuestloomMapActor::BuildMap(UQuestloomMap* NewMap)
{
	Clear();
	if (NewMap)
	{
		const ql_terrain Land = *NewMap->GetNative().terrain();
		const auto Count = [](int32 Samples) { return (Samples + QuestloomChunkSize - 2) / QuestloomChunkSize; };
		ChunkCount = FIntPoint(Count(Land.width), Count(Land.height));
		Map = NewMap;
		NextChunk = 0;
	}
}

// A component to a chunk, since adding a section cooks the collision of all the others again.
void AQuestloomMapActor::BuildSome(int32 Chunks)
{
	const int32 Total = ChunkCount.X * ChunkCount.Y;
	for (int32 Built = 0; Built < Chunks && NextChunk < Total; Built++, NextChunk++)
	{
		const ql::Chunk Chunk = *Map->GetNative().chunk(NextChunk % ChunkCount.X, NextChunk / ChunkCount.X, QuestloomChunkSize);
		const ql_chunk_info Info = *Chunk.info();
		const FVector Corner = QuestloomConvert::ToVector({static_cast<float>(Info.origin_x), 0.0f, static_cast<float>(Info.origin_z)});
		AddMesh(*Chunk.mesh(0, QL_CONVENTION_UNREAL), Corner, GroundMaterial, true);
	}
	if (NextChunk < Total)
	{
		OnProgressed.Broadcast(QuestloomJobShare + (1.0f - QuestloomJobShare) * static_cast<float>(NextChunk) / static_cast<float>(Total));
	}
	else
	{
		FinishBuilding();
	}
}

void AQuestloomMapActor::FinishBuilding()
{
	NextChunk = -1;
	const ql::Map& Native = Map->GetNative();
	const ql::Result<ql_terrain> Land = Native.terrain();
	AddMesh(*Native.mesh(Land ? QL_MESH_BRIDGES : QL_MESH_GROUND, QL_CONVENTION_UNREAL), FVector::ZeroVector, GroundMaterial, true);
	AddMesh(*Native.mesh(QL_MESH_WATER, QL_CONVENTION_UNREAL), FVector::ZeroVector, WaterMaterial, false);

	std::vector<TArray<FTransform>> Props(Land->prop_style_count);
	for (const ql_prop& Prop : ql::props(*Land))
	{
		Props[Prop.kind].Add(QuestloomConvert::ToTransform(Prop));
	}
	for (size_t Kind = 0; Kind < Props.size(); Kind++)
	{
		AddInstances(FName(*QuestloomConvert::ToString(Land->prop_styles[Kind].id)), Props[Kind], Land->prop_styles[Kind].radius);
	}

	UQuestloomSubsystem* Quests = UGameInstance::GetSubsystem<UQuestloomSubsystem>(GetGameInstance());
	if (bStartJournal && Quests)
	{
		Quests->StartJournal(Map);
	}
	OnProgressed.Broadcast(1.0f);
	OnBuilt.Broadcast(Map);
}

void AQuestloomMapActor::AddMesh(const ql::Mesh& Mesh, const FVector& Corner, UMaterialInterface* Material, bool bIsSolid)
{
	if (Mesh.indices.empty())
	{
		return;
	}
	// The library has already written these in Unreal's axes and units.
	const auto AsIs = [](ql_vec3 Vector) { return FVector(Vector.x, Vector.y, Vector.z); };
	const TArray<int32> Triangles = QuestloomConvert::ToList(Mesh.indices, [](uint32_t Index) { return static_cast<int32>(Index); });
	const TArray<FColor> Colors = QuestloomConvert::ToList(Mesh.colors, [](ql_color Color)
	{
		const ql_color Linear = QuestloomPlain::ToLinear(Color);
		return FColor(Linear.r, Linear.g, Linear.b, Linear.a);
	});
	TArray<FVector2D> Uvs;
	Uvs.Reserve(Colors.Num());
	for (size_t Index = 0; Index < Mesh.uvs.size(); Index += 2)
	{
		Uvs.Add(FVector2D(Mesh.uvs[Index], Mesh.uvs[Index + 1]));
	}

	UProceduralMeshComponent* Part = NewObject<UProceduralMeshComponent>(this, NAME_None, QuestloomPartFlags);
	Part->SetRelativeLocation(Corner);
	Part->SetCollisionProfileName(bIsSolid ? TEXT("BlockAll") : TEXT("NoCollision"));
	Part->SetCanEverAffectNavigation(bIsSolid);
	Part->SetMaterial(0, Material);
	Part->CreateMeshSection(0, QuestloomConvert::ToList(Mesh.positions, AsIs), Triangles, QuestloomConvert::ToList(Mesh.normals, AsIs), Uvs, Colors, TArray<FProcMeshTangent>(), bIsSolid);
	AddPart(Part);
}

void AQuestloomMapActor::AddInstances(FName Id, const TArray<FTransform>& Spots, float StandInRadius)
{
	const TObjectPtr<UStaticMesh>* Own = PropMeshes.Find(Id);
	UStaticMesh* Mesh = Own ? Own->Get() : StandIn.Get();
	if (!Mesh || Spots.Num() == 0)
	{
		return;
	}
	TArray<FTransform> Instances = Spots;
	if (!Own)
	{
		// The engine's cone is a metre wide and high, about its middle.
		const double Width = 2.0 * StandInRadius, Height = Width * (StandInRadius > 1.0f ? 2.0 : 0.7);
		const FTransform Fit(FRotator::ZeroRotator, FVector(0.0, 0.0, 45.0 * Height), FVector(Width, Width, Height));
		for (FTransform& Instance : Instances)
		{
			Instance = Fit * Instance;
		}
	}
	UInstancedStaticMeshComponent* Part = NewObject<UInstancedStaticMeshComponent>(this, NAME_None, QuestloomPartFlags);
	Part->SetStaticMesh(Mesh);
	Part->SetCollisionProfileName(TEXT("NoCollision"));
	Part->SetCanEverAffectNavigation(false);
	Part->ComponentTags.Add(Id);
	Part->AddInstances(Instances, false);
	AddPart(Part);
}

void AQuestloomMapActor::AddPart(USceneComponent* Part)
{
	Part->SetupAttachment(GetRootComponent());
	Part->RegisterComponent();
	Parts.Add(Part);
}

FVector AQuestloomMapActor::MapToWorld(FVector Position) const
{
	return GetActorTransform().TransformPosition(Position);
}

int32 AQuestloomMapActor::GetRegionAt(FVector WorldPosition) const
{
	FQuestloomGround Ground;
	return Map && Map->GetGround(GetActorTransform().InverseTransformPosition(WorldPosition), Ground) ? Ground.Region : -1;
}

void AQuestloomMapActor::ReportPlayer()
{
	UQuestloomSubsystem* Quests = UGameInstance::GetSubsystem<UQuestloomSubsystem>(GetGameInstance());
	const APawn* Pawn = UGameplayStatics::GetPlayerPawn(this, 0);
	const int32 Region = Pawn && Quests && Quests->IsStarted() ? GetRegionAt(Pawn->GetActorLocation()) : -1;
	if (Region >= 0 && Region != PlayerRegion)
	{
		PlayerRegion = Region;
		Quests->ReportEntered(Region);
	}
}
