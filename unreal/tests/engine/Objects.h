// A stand-in for the objects, actors and components that the plugin uses. See Core.h.
#pragma once

#include <memory>

#include "Core.h"

#define UCLASS(...)
#define USTRUCT(...)
#define UENUM(...)
#define UPROPERTY(...)
#define UFUNCTION(...)
#define GENERATED_BODY()

enum EObjectFlags { RF_NoFlags = 0, RF_Transient = 0x40, RF_TextExportTransient = 0x100000, RF_DuplicateTransient = 0x800000 };
inline EObjectFlags operator|(EObjectFlags A, EObjectFlags B) { return static_cast<EObjectFlags>(+A | +B); }

class UClass;

// Here each class's Super is its own base, by the nearest of these that it derives from.
class UObject
{
public:
	using Super = UObject;
	static UClass* StaticClass() { return nullptr; }
	virtual ~UObject() = default;
	virtual void BeginDestroy() {}
	FString GetName() const { return TEXT("Object"); }

	bool bStandInIsDestroyed = false;
};

namespace StandIn
{
inline std::vector<std::unique_ptr<UObject>> Objects;
}

inline bool IsValid(const UObject* Object) { return Object && !Object->bStandInIsDestroyed; }
inline UObject* GetTransientPackage() { return nullptr; }

template <class T>
T* NewObject(UObject* = nullptr, FName = NAME_None, EObjectFlags = RF_NoFlags)
{
	T* Object = new T();
	StandIn::Objects.emplace_back(Object);
	return Object;
}

template <class T>
class TObjectPtr
{
public:
	TObjectPtr(T* Given = nullptr) : Object(Given) {}
	operator T*() const { return Object; }
	T* operator->() const { return Object; }
	T* Get() const { return Object; }

private:
	T* Object;
};

template <class T>
class TWeakObjectPtr
{
public:
	TWeakObjectPtr(T* Given = nullptr) : Object(Given) {}
	T* Get() const { return IsValid(Object) ? Object : nullptr; }

private:
	T* Object;
};

template <class... FArguments>
struct TStandInDelegate
{
	template <class T>
	void AddDynamic(T* Object, void (T::*Method)(FArguments...)) { Handlers.push_back([=](FArguments... Given) { (Object->*Method)(Given...); }); }
	void Broadcast(FArguments... Given) const { for (const auto& Handler : decltype(Handlers)(Handlers)) Handler(Given...); }

	std::vector<std::function<void(FArguments...)>> Handlers;
};

#define DECLARE_DYNAMIC_MULTICAST_DELEGATE(Name) struct Name : TStandInDelegate<> {}
#define DECLARE_DYNAMIC_MULTICAST_DELEGATE_OneParam(Name, A, NameA) struct Name : TStandInDelegate<A> {}
#define DECLARE_DYNAMIC_MULTICAST_DELEGATE_ThreeParams(Name, A, NameA, B, NameB, C, NameC) struct Name : TStandInDelegate<A, B, C> {}

class UDataAsset : public UObject {};
class UBlueprintFunctionLibrary : public UObject {};
class UMaterialInterface : public UObject {};
class UStaticMesh : public UObject {};

struct ConstructorHelpers
{
	template <class T>
	struct FObjectFinder
	{
		FObjectFinder(const TCHAR*) { static T Found; Object = &Found; }
		TObjectPtr<T> Object;
	};
};

class UGameInstance : public UObject
{
public:
	template <class T>
	T* GetSubsystem() const { return static_cast<T*>(StandInSubsystem ? StandInSubsystem : StandInSubsystem = NewObject<T>()); }
	template <class T>
	static T* GetSubsystem(const UGameInstance* Game) { return Game ? Game->GetSubsystem<T>() : nullptr; }

	mutable UObject* StandInSubsystem = nullptr;
};

namespace StandIn
{
inline UGameInstance* Game = nullptr;
}

class UGameInstanceSubsystem : public UObject
{
public:
	using Super = UGameInstanceSubsystem;
	virtual void Deinitialize() {}
	UGameInstance* GetGameInstance() const { return StandIn::Game; }
};

class UBlueprintAsyncActionBase : public UObject
{
public:
	virtual void Activate() {}
	void RegisterWithGameInstance(const UObject*) { bStandInIsRegistered = true; }
	void SetReadyToDestroy() { bStandInIsRegistered = false; }

	bool bStandInIsRegistered = false;

protected:
	void RegisterWithGameInstance(UGameInstance* Game) { bStandInIsRegistered = Game != nullptr; }
};

class USceneComponent : public UObject
{
public:
	void SetupAttachment(USceneComponent* Parent) { check(Parent && !bStandInIsRegistered); }
	void RegisterComponent() { bStandInIsRegistered = true; }
	void DestroyComponent() { bStandInIsDestroyed = true; }
	void SetRelativeLocation(FVector Location) { StandInLocation = Location; }
	void SetCanEverAffectNavigation(bool) {}

	TArray<FName> ComponentTags;
	FVector StandInLocation = FVector::ZeroVector;
	bool bStandInIsRegistered = false;
};

class UPrimitiveComponent : public USceneComponent
{
public:
	void SetCollisionProfileName(FName) {}
	void SetMaterial(int32, UMaterialInterface*) {}
};

struct FProcMeshTangent {};

class UProceduralMeshComponent : public UPrimitiveComponent
{
public:
	void CreateMeshSection(int32, const TArray<FVector>& Vertices, const TArray<int32>& Triangles, const TArray<FVector>& Normals,
		const TArray<FVector2D>& UV0, const TArray<FColor>& VertexColors, const TArray<FProcMeshTangent>&, bool bCreateCollision)
	{
		check(Normals.Num() == Vertices.Num() && UV0.Num() == Vertices.Num() && VertexColors.Num() == Vertices.Num());
		StandInSections.push_back({this, Vertices, Normals, Triangles, bCreateCollision});
	}

	struct FStandInSection
	{
		UProceduralMeshComponent* Owner;
		TArray<FVector> Vertices, Normals;
		TArray<int32> Triangles;
		bool bIsSolid;
	};
	static inline std::vector<FStandInSection> StandInSections;
};

class UInstancedStaticMeshComponent : public UPrimitiveComponent
{
public:
	bool SetStaticMesh(UStaticMesh* Mesh) { StandInMesh = Mesh; return true; }
	TArray<int32> AddInstances(const TArray<FTransform>& Transforms, bool, bool = false) { StandInInstances[StandInMesh] = Transforms; return {}; }

	UStaticMesh* StandInMesh = nullptr;
	static inline std::map<UStaticMesh*, TArray<FTransform>> StandInInstances;
};

namespace EEndPlayReason
{
enum Type { Destroyed };
}

class UWorld;

class AActor : public UObject
{
public:
	using Super = AActor;
	virtual void Tick(float) {}
	void FinishSpawning(const FTransform& Transform) { StandInTransform = Transform; BeginPlay(); }
	void RouteEndPlay(EEndPlayReason::Type Reason) { EndPlay(Reason); }
	template <class T>
	T* CreateDefaultSubobject(FName) { return NewObject<T>(this); }
	bool SetRootComponent(USceneComponent* Root) { return (RootComponent = Root); }
	USceneComponent* GetRootComponent() const { return RootComponent; }
	const FTransform& GetActorTransform() const { return StandInTransform; }
	FVector GetActorLocation() const { return StandInTransform.GetLocation(); }
	bool SetActorLocation(const FVector& Location) { StandInTransform = FTransform(FRotator::ZeroRotator, Location, FVector(1.0)); return true; }
	UGameInstance* GetGameInstance() const { return StandIn::Game; }
	UWorld* GetWorld() const;

	struct { bool bCanEverTick = false; } PrimaryActorTick;
	FTransform StandInTransform;

protected:
	virtual void BeginPlay() {}
	virtual void EndPlay(const EEndPlayReason::Type) {}

	TObjectPtr<USceneComponent> RootComponent;
	uint8 bIsSpatiallyLoaded : 1;
};

class APawn : public AActor {};
class AGameModeBase : public AActor {};

class UWorld : public UObject
{
public:
	template <class T>
	T* SpawnActorDeferred(UClass*, const FTransform&) { return static_cast<T*>(StandInActors.emplace_back(NewObject<T>())); }
	template <class T>
	T* SpawnActor()
	{
		T* Actor = SpawnActorDeferred<T>(T::StaticClass(), FTransform::Identity);
		Actor->FinishSpawning(FTransform::Identity);
		return Actor;
	}

	std::vector<AActor*> StandInActors;
};

namespace StandIn
{
inline UWorld* World = nullptr;
inline APawn* Pawn = nullptr;
inline FVector LastDebugLine = FVector::ZeroVector;
}

inline UWorld* AActor::GetWorld() const { return StandIn::World; }
inline void DrawDebugLine(const UWorld*, const FVector& Start, const FVector&, const FColor&, bool, float, uint8, float) { StandIn::LastDebugLine = Start; }

struct UGameplayStatics { static APawn* GetPlayerPawn(const UObject*, int32) { return StandIn::Pawn; } };
struct UKismetSystemLibrary { static void PrintText(const UObject*, const FText Text) { StandIn::Log.push_back(TCHAR_TO_UTF8(*Text.ToString())); } };
struct UKismetStringTableLibrary { static bool IsRegisteredTableEntry(const FName, const FString& Key) { return StandIn::StringTable.count(Key); } };
