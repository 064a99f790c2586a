// Generated from the library's schema. Do not edit.
#pragma once

#include "CoreMinimal.h"
#include "QuestloomOptions.generated.h"

UENUM(BlueprintType)
enum class EQuestloomArcSearch : uint8
{
	/** The genetic algorithm, from a population that is built to be nearly fit. By far the best. */
	Seeded,
	/** The genetic algorithm, from a random population. */
	Genetic,
	/** Random draws alone, as a baseline. */
	Random,
};

UENUM(BlueprintType)
enum class EQuestloomBest : uint8
{
	/** Strength. */
	Str,
	/** Dexterity. */
	Dex,
	/** Constitution. */
	Con,
	/** Intelligence. */
	Int,
	/** Wisdom. */
	Wis,
	/** Charisma. */
	Cha,
};

UENUM(BlueprintType)
enum class EQuestloomDungeonPreset : uint8
{
	OpenCave,
	Catacombs,
};

UENUM(BlueprintType)
enum class EQuestloomMethod : uint8
{
	/** Along the shortest path between two regions, with an objective in each region whose stock supports one. */
	Route,
	/** Through a few places whose threat rises to one climax and falls, with a story and characters. */
	Arc,
	/** From a grammar, about the cast. Each step is a state to reach by any means, and the ways to finish are counted. */
	Plot,
};

UENUM(BlueprintType)
enum class EQuestloomNoiseBasis : uint8
{
	/** Gradient noise on a square lattice. By far the fastest. */
	Perlin,
	/** Gradient noise on a triangular lattice. */
	OpenSimplex,
	/** The distance to the nearest of scattered points: bowls with sharp rims. */
	Cellular,
};

UENUM(BlueprintType)
enum class EQuestloomNoiseFractal : uint8
{
	/** Summed as they are: rolling hills. */
	Fbm,
	/** Each folded about zero first: sharp crests. */
	Ridged,
};

UENUM(BlueprintType)
enum class EQuestloomShape : uint8
{
	/** Land that runs off every side of the map, with lakes in its hollows. */
	Open,
	/** One island, with sea along every side of the map. */
	Island,
	/** One large land with several ranges and deep bays, with sea along every side of the map. */
	Continent,
	/** Several islands, with sea along every side of the map. */
	Archipelago,
};

UENUM(BlueprintType)
enum class EQuestloomStyle : uint8
{
	/** Rounded caverns, from a cellular automaton. */
	Cave,
	/** Winding passages, where Perlin noise is low. */
	Noise,
	/** A cluster of rooms, each joined to its near neighbours. */
	Rooms,
	/** Rooms that fill the area, from splitting it again and again. */
	Bsp,
};

UENUM(BlueprintType)
enum class EQuestloomTerrainPreset : uint8
{
	Eroded,
};

UENUM(BlueprintType)
enum class EQuestloomWorldPreset : uint8
{
	TemperateIsland,
	Archipelago,
	Highlands,
	Desert,
	Continent,
};

/** Terrain from noise. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomTerrainOptions
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Preset = false;
	/** A named set of options, over which the other keys are laid. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Preset"))
	EQuestloomTerrainPreset Preset = EQuestloomTerrainPreset::Eroded;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Width = false;
	/** Height samples along x. Time and memory grow with width × height. (samples) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Width", ClampMin = "8", ClampMax = "8193"))
	int32 Width = 512;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Height = false;
	/** Height samples along z. (samples) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Height", ClampMin = "8", ClampMax = "8193"))
	int32 Height = 512;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Spacing = false;
	/** The distance between samples. The map covers (width - 1) × spacing along x. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Spacing", ClampMin = "0.05", ClampMax = "1000"))
	double Spacing = 2.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Shape = false;
	/** The outline of the land. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Shape"))
	EQuestloomShape Shape = EQuestloomShape::Island;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Relief = false;
	/** The height of the peaks. More is steeper and leaves less ground walkable. Unset, it follows the wavelength. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Relief", ClampMin = "0.01", ClampMax = "100000"))
	double Relief = 0.01;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Mountains = false;
	/** How much of the high ground's height comes from sharp ridges. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Mountains", ClampMin = "0", ClampMax = "1"))
	double Mountains = 0.5;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_SeaLevel = false;
	/** Ground below this height is sea. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_SeaLevel", ClampMin = "-100000", ClampMax = "100000"))
	double SeaLevel = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Palette = false;
	/** The pack's set of height bands that colours the land and says what grows on it. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Palette"))
	FString Palette = TEXT("temperate");

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MaxSlope = false;
	/** The steepest ground that can be walked. (degrees) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MaxSlope", ClampMin = "1", ClampMax = "89"))
	double MaxSlope = 30.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_RegionCell = false;
	/** The side of the cells that regions are made of. Larger is faster, but closes narrow passes. (samples) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_RegionCell", ClampMin = "1", ClampMax = "64"))
	int32 RegionCell = 2;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Regions = false;
	/** Regions to grow. Where there are fewer free cells than this, each is a region. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Regions", ClampMin = "1", ClampMax = "1000000"))
	int32 Regions = 32;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Edition = false;
	/** 1 gives the results of the first release. A new game should take the newest. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Edition", ClampMin = "1", ClampMax = "2"))
	int32 Edition = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseBasis = false;
	/** The noise that each octave is made of. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseBasis"))
	EQuestloomNoiseBasis NoiseBasis = EQuestloomNoiseBasis::Perlin;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseFractal = false;
	/** How octaves are combined. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseFractal"))
	EQuestloomNoiseFractal NoiseFractal = EQuestloomNoiseFractal::Fbm;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseOctaves = false;
	/** Layers of ever finer detail. Each costs about the same time. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseOctaves", ClampMin = "1", ClampMax = "12"))
	int32 NoiseOctaves = 6;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseWavelength = false;
	/** The size of the largest features. Unset, it follows the size of an island, and is 320 m anywhere else. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseWavelength", ClampMin = "0.01", ClampMax = "10000000"))
	double NoiseWavelength = 0.01;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseLacunarity = false;
	/** How many times finer each octave is than the one before. It has no effect unless octaves is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseLacunarity", ClampMin = "1.1", ClampMax = "3"))
	double NoiseLacunarity = 2.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseGain = false;
	/** The strength of each octave beside the one before. More is rougher, and leaves less ground walkable. It has no effect unless octaves is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseGain", ClampMin = "0.05", ClampMax = "1"))
	double NoiseGain = 0.5;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseWarp = false;
	/** How far a second noise pushes the first about, which bends coasts and ridges. 0 is several times faster. (wavelengths) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseWarp", ClampMin = "0", ClampMax = "2"))
	double NoiseWarp = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterErosion = false;
	/** How far the land is worn into valleys and ridges. Unset, it is 0.85 in a world and 0 on terrain. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterErosion", ClampMin = "0", ClampMax = "1"))
	double WaterErosion = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterRivers = false;
	/** How dense rivers are; 0 gives none. Unset, it is 1 on eroded land and 0 on other. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterRivers", ClampMin = "0", ClampMax = "10"))
	double WaterRivers = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterLakes = false;
	/** The most land that lakes cover. Other basins silt up. Unset, it is 0.03 where there are rivers. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterLakes", ClampMin = "0", ClampMax = "1"))
	double WaterLakes = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterRiverWidth = false;
	/** A factor on the width of rivers, which grows with the land that they drain. It has no effect unless rivers is above 0. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterRiverWidth", ClampMin = "0.1", ClampMax = "10"))
	double WaterRiverWidth = 1.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterFordWidth = false;
	/** Rivers narrower than this can be waded. It has no effect unless rivers is above 0. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterFordWidth", ClampMin = "0", ClampMax = "10000"))
	double WaterFordWidth = 4.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Props", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PropsDensity = false;
	/** A factor on the palette's chances. 0 gives no props. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Props", meta = (PinHiddenByDefault, EditCondition = "bOverride_PropsDensity", ClampMin = "0", ClampMax = "10"))
	double PropsDensity = 1.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Props", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PropsSpacing = false;
	/** The side of the squares that hold at most one prop each. It is never less than the distance between samples. It has no effect unless density is above 0. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Props", meta = (PinHiddenByDefault, EditCondition = "bOverride_PropsSpacing", ClampMin = "0.1", ClampMax = "10000"))
	double PropsSpacing = 6.0;

	/** Those that are ticked, as the library takes them. */
	FString ToJson() const;
};

/** Eroded land with rivers, biomes, towns and roads. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomWorldOptions
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Preset = false;
	/** A named set of options, over which the other keys are laid. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Preset"))
	EQuestloomWorldPreset Preset = EQuestloomWorldPreset::TemperateIsland;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Width = false;
	/** Height samples along x. Time and memory grow with width × height. (samples) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Width", ClampMin = "32", ClampMax = "8193"))
	int32 Width = 1024;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Height = false;
	/** Height samples along z. (samples) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Height", ClampMin = "32", ClampMax = "8193"))
	int32 Height = 1024;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Spacing = false;
	/** The distance between samples. The map covers (width - 1) × spacing along x. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Spacing", ClampMin = "0.05", ClampMax = "1000"))
	double Spacing = 2.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Shape = false;
	/** The outline of the land. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Shape"))
	EQuestloomShape Shape = EQuestloomShape::Island;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Relief = false;
	/** The height of the peaks. More is steeper and leaves less ground walkable. Unset, it follows the wavelength. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Relief", ClampMin = "0.01", ClampMax = "100000"))
	double Relief = 0.01;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Mountains = false;
	/** How much of the high ground's height comes from sharp ridges. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Mountains", ClampMin = "0", ClampMax = "1"))
	double Mountains = 0.5;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_SeaLevel = false;
	/** Ground below this height is sea. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_SeaLevel", ClampMin = "-100000", ClampMax = "100000"))
	double SeaLevel = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Palette = false;
	/** The pack's set of height bands that colours the land and says what grows on it. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Palette"))
	FString Palette = TEXT("temperate");

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MaxSlope = false;
	/** The steepest ground that can be walked. (degrees) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MaxSlope", ClampMin = "1", ClampMax = "89"))
	double MaxSlope = 30.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_RegionCell = false;
	/** The side of the cells that regions are made of. Larger is faster, but closes narrow passes. (samples) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_RegionCell", ClampMin = "1", ClampMax = "64"))
	int32 RegionCell = 2;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Regions = false;
	/** Regions, all on walkable land. Unset, it is 512 on a map of 1024 × 1024 or more, and fewer on a smaller one. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Regions", ClampMin = "1", ClampMax = "1000000"))
	int32 Regions = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Relaxation = false;
	/** Rounds of Lloyd relaxation. More makes regions more alike in size. It has no effect unless regions is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Relaxation", ClampMin = "0", ClampMax = "20"))
	int32 Relaxation = 3;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Distortion = false;
	/** How far noise bends the borders of regions. It has no effect unless regions is above 1. (regions) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Distortion", ClampMin = "0", ClampMax = "2"))
	double Distortion = 0.4;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Towns = false;
	/** Towns. Unset, it is one for each 32 regions and at least three, as far as there is flat ground. In edition 2 it is one for each 48, and one on each outer island. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Towns", ClampMin = "1", ClampMax = "10000"))
	int32 Towns = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Sites = false;
	/** Camps, ruins, farms and the pack's other sites, besides the towns. Unset, they lie about 130 m apart all over the land, in at most a third of the regions. It has no effect unless edition is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Sites", ClampMin = "0", ClampMax = "100000"))
	int32 Sites = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Edition = false;
	/** 1 gives the results of the first release. A new game should take the newest. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Edition", ClampMin = "1", ClampMax = "2"))
	int32 Edition = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseBasis = false;
	/** The noise that each octave is made of. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseBasis"))
	EQuestloomNoiseBasis NoiseBasis = EQuestloomNoiseBasis::Perlin;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseFractal = false;
	/** How octaves are combined. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseFractal"))
	EQuestloomNoiseFractal NoiseFractal = EQuestloomNoiseFractal::Fbm;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseOctaves = false;
	/** Layers of ever finer detail. Each costs about the same time. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseOctaves", ClampMin = "1", ClampMax = "12"))
	int32 NoiseOctaves = 6;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseWavelength = false;
	/** The size of the largest features. Unset, it follows the size of an island, and is 320 m anywhere else. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseWavelength", ClampMin = "0.01", ClampMax = "10000000"))
	double NoiseWavelength = 0.01;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseLacunarity = false;
	/** How many times finer each octave is than the one before. It has no effect unless octaves is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseLacunarity", ClampMin = "1.1", ClampMax = "3"))
	double NoiseLacunarity = 2.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseGain = false;
	/** The strength of each octave beside the one before. More is rougher, and leaves less ground walkable. It has no effect unless octaves is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseGain", ClampMin = "0.05", ClampMax = "1"))
	double NoiseGain = 0.5;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseWarp = false;
	/** How far a second noise pushes the first about, which bends coasts and ridges. 0 is several times faster. (wavelengths) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseWarp", ClampMin = "0", ClampMax = "2"))
	double NoiseWarp = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterErosion = false;
	/** How far the land is worn into valleys and ridges. Unset, it is 0.85 in a world and 0 on terrain. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterErosion", ClampMin = "0", ClampMax = "1"))
	double WaterErosion = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterRivers = false;
	/** How dense rivers are; 0 gives none. Unset, it is 1 on eroded land and 0 on other. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterRivers", ClampMin = "0", ClampMax = "10"))
	double WaterRivers = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterLakes = false;
	/** The most land that lakes cover. Other basins silt up. Unset, it is 0.03 where there are rivers. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterLakes", ClampMin = "0", ClampMax = "1"))
	double WaterLakes = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterRiverWidth = false;
	/** A factor on the width of rivers, which grows with the land that they drain. It has no effect unless rivers is above 0. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterRiverWidth", ClampMin = "0.1", ClampMax = "10"))
	double WaterRiverWidth = 1.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WaterFordWidth = false;
	/** Rivers narrower than this can be waded. It has no effect unless rivers is above 0. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Water", meta = (PinHiddenByDefault, EditCondition = "bOverride_WaterFordWidth", ClampMin = "0", ClampMax = "10000"))
	double WaterFordWidth = 4.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Props", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PropsDensity = false;
	/** A factor on the palette's chances. 0 gives no props. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Props", meta = (PinHiddenByDefault, EditCondition = "bOverride_PropsDensity", ClampMin = "0", ClampMax = "10"))
	double PropsDensity = 1.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Props", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PropsSpacing = false;
	/** The side of the squares that hold at most one prop each. It is never less than the distance between samples. It has no effect unless density is above 0. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Props", meta = (PinHiddenByDefault, EditCondition = "bOverride_PropsSpacing", ClampMin = "0.1", ClampMax = "10000"))
	double PropsSpacing = 6.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Climate", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ClimateTable = false;
	/** The pack's table of biomes by heat and rain. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Climate", meta = (PinHiddenByDefault, EditCondition = "bOverride_ClimateTable"))
	FString ClimateTable = TEXT("earth");

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Climate", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ClimateHeat = false;
	/** -1 is cold and 1 hot. Heat also falls with height. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Climate", meta = (PinHiddenByDefault, EditCondition = "bOverride_ClimateHeat", ClampMin = "-2", ClampMax = "2"))
	double ClimateHeat = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Climate", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ClimateRain = false;
	/** -1 is dry and 1 wet. The banks of rivers are wetter. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Climate", meta = (PinHiddenByDefault, EditCondition = "bOverride_ClimateRain", ClampMin = "-2", ClampMax = "2"))
	double ClimateRain = 0.15;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Climate", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ClimateVariety = false;
	/** How much both differ from place to place. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Climate", meta = (PinHiddenByDefault, EditCondition = "bOverride_ClimateVariety", ClampMin = "0", ClampMax = "4"))
	double ClimateVariety = 1.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Roads", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_RoadsWidth = false;
	/** The width of a road. It has no effect unless towns is above 1. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Roads", meta = (PinHiddenByDefault, EditCondition = "bOverride_RoadsWidth", ClampMin = "0.1", ClampMax = "100"))
	double RoadsWidth = 4.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Roads", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_RoadsLoops = false;
	/** The chance of a road between neighbouring towns that are already joined another way. It has no effect unless towns is above 2. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Roads", meta = (PinHiddenByDefault, EditCondition = "bOverride_RoadsLoops", ClampMin = "0", ClampMax = "1"))
	double RoadsLoops = 0.35;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Roads", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_RoadsLongestBridge = false;
	/** The longest bridge, over a river, a lake or a strait; 0 gives none. It is never more than 64 cells. It has no effect unless towns is above 1. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Roads", meta = (PinHiddenByDefault, EditCondition = "bOverride_RoadsLongestBridge", ClampMin = "0", ClampMax = "10000"))
	double RoadsLongestBridge = 80.0;

	/** Those that are ticked, as the library takes them. */
	FString ToJson() const;
};

/** Islands joined by bridges, laid out on a coarse grid of cells. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomIslandsOptions
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Width = false;
	/** Cells along x. In edition 2 the default is 12. (cells) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Width", ClampMin = "2", ClampMax = "1000"))
	int32 Width = 20;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Height = false;
	/** Cells along z. In edition 2 the default is 12. (cells) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Height", ClampMin = "2", ClampMax = "1000"))
	int32 Height = 20;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_LargestIsland = false;
	/** The most cells of an island along x and z. It is never more than half of the grid. In edition 2 the default is [3,3]. (cells) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_LargestIsland", ClampMin = "1", ClampMax = "32"))
	FIntPoint LargestIsland = FIntPoint(4, 4);

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Coverage = false;
	/** The least share of the grid that islands take up. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Coverage", ClampMin = "0", ClampMax = "1"))
	double Coverage = 0.5;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MergeChance = false;
	/** The chance that an island of the main path takes in a neighbour. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MergeChance", ClampMin = "0", ClampMax = "1"))
	double MergeChance = 0.25;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_SideMergeChance = false;
	/** The chance that an island so taken takes in one of its own. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_SideMergeChance", ClampMin = "0", ClampMax = "1"))
	double SideMergeChance = 0.3;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Loops = false;
	/** The chance of a bridge between neighbours that are already joined another way. There is always a second way to the exit. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Loops", ClampMin = "0", ClampMax = "1"))
	double Loops = 0.1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_EventChance = false;
	/** The chance that an event guards a branch's reward. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_EventChance", ClampMin = "0", ClampMax = "1"))
	double EventChance = 0.25;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_SmallRewardChance = false;
	/** The chance that a branch of one island has a reward as well as its monsters. From edition 2 on, it must also be easy enough for the lowest tier. In edition 2 the default is 0.15. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_SmallRewardChance", ClampMin = "0", ClampMax = "1"))
	double SmallRewardChance = 0.2;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MaxUnrewardedDeadEnds = false;
	/** The most dead ends that stay without a reward. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MaxUnrewardedDeadEnds", ClampMin = "0", ClampMax = "1000000"))
	int32 MaxUnrewardedDeadEnds = 2;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ShortestBranch = false;
	/** The shortest branch that counts as pointless without monsters or a reward. Shorter ones stay quiet. (islands) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_ShortestBranch", ClampMin = "1", ClampMax = "1000"))
	int32 ShortestBranch = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_IslandScale = false;
	/** The side of an island of one cell, rounded to whole tiles and at least three. In edition 2 the default is 16.0. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_IslandScale", ClampMin = "0.1", ClampMax = "10000"))
	double IslandScale = 20.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_IslandGap = false;
	/** The length of a bridge, rounded to whole tiles and at least two. A larger island also covers the gaps within it. In edition 2 the default is 12.0. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_IslandGap", ClampMin = "0.1", ClampMax = "10000"))
	double IslandGap = 30.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_BridgeWidth = false;
	/** The width of a bridge, rounded to whole tiles and at most that of an island. In edition 2 the default is 4.0. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_BridgeWidth", ClampMin = "0.1", ClampMax = "10000"))
	double BridgeWidth = 5.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_TileSize = false;
	/** The side of the tiles that walks and things use. Smaller is finer, and takes more memory. In edition 2 the default is 2.0. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_TileSize", ClampMin = "0.01", ClampMax = "1000"))
	double TileSize = 5.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Start = false;
	/** The column and row of a cell of the first island. Unset, it is in the outer tenth of the grid, across from the exit. (cells) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Start", ClampMin = "0", ClampMax = "1000"))
	FIntPoint Start = FIntPoint(0, 0);

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Exit = false;
	/** The column and row of a cell of the last island. (cells) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Exit", ClampMin = "0", ClampMax = "1000"))
	FIntPoint Exit = FIntPoint(0, 0);

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Themes = false;
	/** The pack's themes, from the start to the farthest island. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Themes"))
	TArray<FString> Themes = {TEXT("meadow"), TEXT("ruins"), TEXT("ember")};

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Edition = false;
	/** 1 gives the results of the first release. A new game should take 2, whose islands have natural shapes, hills and props, at a scale that suits a running character. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Edition", ClampMin = "1", ClampMax = "2"))
	int32 Edition = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MissionLocks = false;
	/** Locks on the way to the exit, each with a key of its own. Unset, up to 3 by the size of the level. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, EditCondition = "bOverride_MissionLocks", ClampMin = "0", ClampMax = "8"))
	int32 MissionLocks = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MissionVaults = false;
	/** Dead ends with a reward behind a door that uses up a small key. Unset, up to 3 by the size of the level. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, EditCondition = "bOverride_MissionVaults", ClampMin = "0", ClampMax = "12"))
	int32 MissionVaults = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MissionBoss = false;
	/** Whether a boss stands where the exit cannot be reached without passing. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, EditCondition = "bOverride_MissionBoss"))
	bool MissionBoss = true;

	/** Those that are ticked, as the library takes them. */
	FString ToJson() const;
};

/** Caves, or rooms and corridors, on square tiles. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomDungeonOptions
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Preset = false;
	/** A named set of options, over which the other keys are laid. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Preset"))
	EQuestloomDungeonPreset Preset = EQuestloomDungeonPreset::OpenCave;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Style = false;
	/** How the floor is dug. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Style"))
	EQuestloomStyle Style = EQuestloomStyle::Rooms;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Width = false;
	/** Tiles along x, the outer wall included. Unset, it is 256 for the noise style and 64 for the others. (tiles) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Width", ClampMin = "8", ClampMax = "4096"))
	int32 Width = 8;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Height = false;
	/** Tiles along z. Unset, it is 256 for the noise style and 64 for the others. (tiles) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Height", ClampMin = "8", ClampMax = "4096"))
	int32 Height = 8;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_TileSize = false;
	/** The side of a tile. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_TileSize", ClampMin = "0.01", ClampMax = "1000"))
	double TileSize = 2.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_WallHeight = false;
	/** How far the mesh's walls rise above the floor. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_WallHeight", ClampMin = "0.01", ClampMax = "1000"))
	double WallHeight = 3.5;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Regions = false;
	/** How many rooms, or chambers in a cave, pinned and hand-drawn ones among them. Unset, it follows the area. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Regions", ClampMin = "1", ClampMax = "100000"))
	int32 Regions = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_RoomSize = false;
	/** The least and the most floor along a room's side. Unset, it is 5 to 13, or to 10 from edition 2 on. Small side rooms do not count. Only for rooms and bsp. (tiles) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_RoomSize", ClampMin = "3", ClampMax = "64"))
	FIntPoint RoomSize = FIntPoint(3, 3);

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MainCutoff = false;
	/** The least side of a main room over the mean of all dropped. More gives more side rooms. Only for rooms. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MainCutoff", ClampMin = "0.25", ClampMax = "2"))
	double MainCutoff = 0.9;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_CorridorWidth = false;
	/** The width of corridors and tunnels. It is never more than a room's least side. It has no effect for rooms and bsp unless regions is above 1. (tiles) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_CorridorWidth", ClampMin = "1", ClampMax = "8"))
	int32 CorridorWidth = 2;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Loops = false;
	/** The share of the spare links between neighbours that are dug as well. Each makes a loop. It has no effect for rooms and bsp unless regions is above 2. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Loops", ClampMin = "0", ClampMax = "1"))
	double Loops = 0.2;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Start = false;
	/** The column and row of the spawn. Unset, it is far from the exit. (tiles) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Start", ClampMin = "1", ClampMax = "4096"))
	FIntPoint Start = FIntPoint(1, 1);

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Exit = false;
	/** The column and row of the exit. Unset, it is far from the spawn. (tiles) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Exit", ClampMin = "1", ClampMax = "4096"))
	FIntPoint Exit = FIntPoint(1, 1);

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Stamps = false;
	/** The pack's hand-drawn rooms to build in. An entry may be just the room's id. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Stamps"))
	TArray<FString> Stamps;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Cycles = false;
	/** Whether a key lies at the end of a long way from its lock, with a one-way shortcut back, where one can be dug. It has no effect unless edition is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Cycles"))
	bool Cycles = true;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Secrets = false;
	/** Small rooms with a reward behind a door that looks like wall. Unset, up to 3 by the size of the level. It has no effect unless edition is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Secrets", ClampMin = "0", ClampMax = "12"))
	int32 Secrets = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Themes = false;
	/** The pack's themes, from the entrance to the depths. An empty list takes those that suit the style. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Themes"))
	TArray<FString> Themes;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Floors = false;
	/** How many floors the dungeon has. A map is one of them. Threat and themes deepen over all, and the boss is on the last. More than one needs edition 2. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Floors", ClampMin = "1", ClampMax = "100"))
	int32 Floors = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Floor = false;
	/** Which floor to make, from 0 for the top one. With one seed, each is the same whether or not the others are made. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Floor", ClampMin = "0", ClampMax = "99"))
	int32 Floor = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Edition = false;
	/** 1 gives the results of the first release. A new game should take 2, which has floors, furnished rooms, shortcuts and secret doors. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Edition", ClampMin = "1", ClampMax = "2"))
	int32 Edition = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cave", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_CaveWallChance = false;
	/** The chance that a tile starts as wall. More is tighter. Only for cave. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cave", meta = (PinHiddenByDefault, EditCondition = "bOverride_CaveWallChance", ClampMin = "0", ClampMax = "1"))
	double CaveWallChance = 0.51;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cave", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_CaveSteps = false;
	/** More steps give smoother walls. Only for cave. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cave", meta = (PinHiddenByDefault, EditCondition = "bOverride_CaveSteps", ClampMin = "0", ClampMax = "100"))
	int32 CaveSteps = 5;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cave", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_CaveDeathLimit = false;
	/** A wall stays if at least this many neighbours are wall. Only for cave. It has no effect unless steps is above 0. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cave", meta = (PinHiddenByDefault, EditCondition = "bOverride_CaveDeathLimit", ClampMin = "0", ClampMax = "8"))
	int32 CaveDeathLimit = 4;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cave", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_CaveBirthLimit = false;
	/** Floor turns to wall if more than this many neighbours are wall. Only for cave. It has no effect unless steps is above 0. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Cave", meta = (PinHiddenByDefault, EditCondition = "bOverride_CaveBirthLimit", ClampMin = "0", ClampMax = "8"))
	int32 CaveBirthLimit = 4;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseFrequency = false;
	/** Less gives wider passages. Only for noise. (per tile) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseFrequency", ClampMin = "0.002", ClampMax = "0.5"))
	double NoiseFrequency = 0.1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseOctaves = false;
	/** More gives rougher walls. Only for noise. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseOctaves", ClampMin = "1", ClampMax = "12"))
	int32 NoiseOctaves = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NoiseThreshold = false;
	/** Noise above this is wall. 0 is its midpoint. Only for noise. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Noise", meta = (PinHiddenByDefault, EditCondition = "bOverride_NoiseThreshold", ClampMin = "-1", ClampMax = "1"))
	double NoiseThreshold = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MissionLocks = false;
	/** Locks on the way to the exit, each with a key of its own. Unset, up to 3 by the size of the level. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, EditCondition = "bOverride_MissionLocks", ClampMin = "0", ClampMax = "8"))
	int32 MissionLocks = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MissionVaults = false;
	/** Dead ends with a reward behind a door that uses up a small key. Unset, up to 3 by the size of the level. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, EditCondition = "bOverride_MissionVaults", ClampMin = "0", ClampMax = "12"))
	int32 MissionVaults = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MissionBoss = false;
	/** Whether a boss stands where the exit cannot be reached without passing. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Mission", meta = (PinHiddenByDefault, EditCondition = "bOverride_MissionBoss"))
	bool MissionBoss = true;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_DensityMonsters = false;
	/** A factor on the number of monsters. It has no effect unless regions is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, EditCondition = "bOverride_DensityMonsters", ClampMin = "0", ClampMax = "10"))
	double DensityMonsters = 1.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_DensityRewards = false;
	/** A factor on the chance of a reward. Vaults and the boss always have one. It has no effect unless regions is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, EditCondition = "bOverride_DensityRewards", ClampMin = "0", ClampMax = "10"))
	double DensityRewards = 1.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_DensityPickups = false;
	/** A factor on the number of pick-ups. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, EditCondition = "bOverride_DensityPickups", ClampMin = "0", ClampMax = "10"))
	double DensityPickups = 1.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_DensityDoors = false;
	/** The chance of a plain door in a doorway near the entrance. It rises with depth. Only for rooms and bsp. It has no effect unless regions is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, EditCondition = "bOverride_DensityDoors", ClampMin = "0", ClampMax = "1"))
	double DensityDoors = 0.4;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_DensityFurniture = false;
	/** The share of the pack's furniture and torches that is put up. It has no effect unless edition is above 1. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Density", meta = (PinHiddenByDefault, EditCondition = "bOverride_DensityFurniture", ClampMin = "0", ClampMax = "1"))
	double DensityFurniture = 1.0;

	/** Those that are ticked, as the library takes them. */
	FString ToJson() const;
};

/** What a quest should be like. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomQuestOptions
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Method = false;
	/** How it is made. A line and its library are always made of arcs, and refuse plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Method"))
	EQuestloomMethod Method = EQuestloomMethod::Route;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Start = false;
	/** The giver's region, by id or name. Unset, it is drawn from those that the spawn leads to, towns most often. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Start"))
	FString Start;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Giver = false;
	/** The id of the cast's character, or for a plot also item, that gives it. Unset, it is drawn. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Giver"))
	FString Giver;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_GiverName = false;
	/** What to call a giver who is not of the cast. Unset, it is drawn. Only for route, arc and line, and not with giver. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_GiverName"))
	FString GiverName;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_NearPlayer = false;
	/** The most edges between the player and the giver, with 0 for the player's own region. Unset, it is any. Only for route, arc and plot. (hops) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_NearPlayer", ClampMin = "0", ClampMax = "1000000"))
	int32 NearPlayer = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MaxTravel = false;
	/** The most that the edges of its whole route may cost, which on a generated map is metres. Unset, it is any. Only for route, arc and plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MaxTravel", ClampMin = "0", ClampMax = "1000000000000000"))
	double MaxTravel = 0.0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Difficulty = false;
	/** Its difficulty. Unset, it is any. Only for route, arc and plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Difficulty", ClampMin = "1", ClampMax = "10"))
	int32 Difficulty = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_DifficultyMargin = false;
	/** How far above or below difficulty it may be. Only for route, arc and plot, and only with difficulty. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_DifficultyMargin", ClampMin = "0", ClampMax = "9"))
	int32 DifficultyMargin = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_End = false;
	/** The region where the route ends, by id or name. Only for route. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_End"))
	FString End;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MinHops = false;
	/** The fewest edges between start and end, which for a plot is its last step. With neither limit set, a route has 2 to 5 where the map allows. Only for route and plot. (hops) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MinHops", ClampMin = "0", ClampMax = "1000000"))
	int32 MinHops = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MaxHops = false;
	/** The most edges between start and end. Going back for a key does not count. Only for route and plot. (hops) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MaxHops", ClampMin = "0", ClampMax = "1000000"))
	int32 MaxHops = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Objectives = false;
	/** The pack's objectives that may be drawn. An empty list means all. Only for route, arc and line. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Objectives"))
	TArray<FString> Objectives;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_BonusChance = false;
	/** The chance that a step gets a bonus, where its region supports one. Only for route, arc and line. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_BonusChance", ClampMin = "0", ClampMax = "1"))
	double BonusChance = 0.3;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Strategy = false;
	/** The pack's strategy. Unset, it is drawn. Only for plot, and not with plot.steps. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Strategy"))
	FString Strategy;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Motivation = false;
	/** The pack's motivation that the strategy is drawn from. Unset, it is any. Only for plot, and not with plot.steps. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Motivation"))
	FString Motivation;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MinPaths = false;
	/** The fewest ways to finish. Only for plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MinPaths", ClampMin = "1", ClampMax = "1000000000"))
	int32 MinPaths = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_MaxPaths = false;
	/** The most. It makes the count exact, which takes longer. Only for plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_MaxPaths", ClampMin = "1", ClampMax = "1000000000"))
	int32 MaxPaths = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Depth = false;
	/** The most actions that a way to finish may spend on one step. Each one more takes several times as long. Only for plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Depth", ClampMin = "1", ClampMax = "7"))
	int32 Depth = 3;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PlotMinSteps = false;
	/** The fewest steps. Only for plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, EditCondition = "bOverride_PlotMinSteps", ClampMin = "1", ClampMax = "32"))
	int32 PlotMinSteps = 4;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PlotMaxSteps = false;
	/** The most steps. Only for plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, EditCondition = "bOverride_PlotMaxSteps", ClampMin = "1", ClampMax = "32"))
	int32 PlotMaxSteps = 8;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PlotSteps = false;
	/** Steps of your own, each a step of the pack's and then ids, as "give berry ann". An empty list has them drawn. Only for plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, EditCondition = "bOverride_PlotSteps"))
	TArray<FString> PlotSteps;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PlotPlaces = false;
	/** How many of the cast's places it is planned in: those that it needs, and then the nearest to the giver. Only for plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, EditCondition = "bOverride_PlotPlaces", ClampMin = "1", ClampMax = "32"))
	int32 PlotPlaces = 6;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PlotExact = false;
	/** Whether every path must be counted. If not, the count may be a lower bound. Only for plot. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, EditCondition = "bOverride_PlotExact"))
	bool PlotExact = false;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PlotPatience = false;
	/** How long a count that already has enough paths goes on, in the hope of being exact. With exact or max_paths it is exact anyway. Only for plot, and not with plot.steps. (states) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, EditCondition = "bOverride_PlotPatience", ClampMin = "0", ClampMax = "100000000"))
	int32 PlotPatience = 20000;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_PlotStates = false;
	/** The bound on the whole request. A million take about a quarter of a second. Only for plot. (states) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Plot", meta = (PinHiddenByDefault, EditCondition = "bOverride_PlotStates", ClampMin = "1000", ClampMax = "100000000"))
	int32 PlotStates = 2000000;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ArcSteps = false;
	/** How many steps. Unset, it is 4 to 7, or 3 where the map has no room for those. Only for arc and line. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, EditCondition = "bOverride_ArcSteps", ClampMin = "3", ClampMax = "64"))
	int32 ArcSteps = 3;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ArcAct = false;
	/** The act that most steps are in, and none after. Unset, it is any that can carry an arc. Only for arc and line. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, EditCondition = "bOverride_ArcAct", ClampMin = "0", ClampMax = "255"))
	int32 ArcAct = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ArcMaxMeanHop = false;
	/** What the mean straight distance between steps must stay below. Unset, it is a fifth of the map's side, or two and a half edges if that is more. Only for arc and line. (m) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, EditCondition = "bOverride_ArcMaxMeanHop", ClampMin = "0.01", ClampMax = "1000000000"))
	double ArcMaxMeanHop = 0.01;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ArcPlaces = false;
	/** The regions of the steps, by id or name, as from the library. They must make an arc. An empty list has them found. Only for arc. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, EditCondition = "bOverride_ArcPlaces"))
	TArray<FString> ArcPlaces;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ArcSearch = false;
	/** How they are found. Only for arc and line, and not with arc.places. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, EditCondition = "bOverride_ArcSearch"))
	EQuestloomArcSearch ArcSearch = EQuestloomArcSearch::Seeded;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_ArcEvaluations = false;
	/** The most candidates that one search may weigh. Only for arc and line, and not with arc.places. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Arc", meta = (PinHiddenByDefault, EditCondition = "bOverride_ArcEvaluations", ClampMin = "16", ClampMax = "1000000"))
	int32 ArcEvaluations = 2000;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Line", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_LineQuests = false;
	/** How many quests. Only for line. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Line", meta = (PinHiddenByDefault, EditCondition = "bOverride_LineQuests", ClampMin = "3", ClampMax = "64"))
	int32 LineQuests = 5;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Line", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_LineFirstAct = false;
	/** The act of the first. Unset, it is the earliest that has an arc. Only for line. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Line", meta = (PinHiddenByDefault, EditCondition = "bOverride_LineFirstAct", ClampMin = "0", ClampMax = "255"))
	int32 LineFirstAct = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Line", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_LineLastAct = false;
	/** The act of the last. Unset, it is the latest that has an arc. Only for line. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Line", meta = (PinHiddenByDefault, EditCondition = "bOverride_LineLastAct", ClampMin = "0", ClampMax = "255"))
	int32 LineLastAct = 0;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Line", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_LineLibrary = false;
	/** The outlines in the library. A small map may have fewer. Only for line. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Line", meta = (PinHiddenByDefault, EditCondition = "bOverride_LineLibrary", ClampMin = "1", ClampMax = "10000"))
	int32 LineLibrary = 100;

	/** Those that are ticked, as the library takes them. */
	FString ToJson() const;
};

/** How a journal follows a game. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomJournalOptions
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Reactions = false;
	/** Whether the journal runs the pack's reactions and tells the game. If not, the game runs and reports them itself. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Reactions"))
	bool Reactions = true;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_States = false;
	/** The bound on each search for a way to finish an accepted plot. A plot for which it runs out fails. (states) */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_States", ClampMin = "1000", ClampMax = "100000000"))
	int32 States = 200000;

	/** Those that are ticked, as the library takes them. */
	FString ToJson() const;
};

/** The characters, items and places that are made for plot quests, where a game hands in none of its own. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomCastOptions
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Places = false;
	/** How many places, each in a region of its own. Unset, it is one for ten regions, from 5 to 50, or all of fewer. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Places", ClampMin = "1", ClampMax = "1000"))
	int32 Places = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Characters = false;
	/** How many characters besides the player. Unset, it is three for each place, and at least 12. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Characters", ClampMin = "1", ClampMax = "2000"))
	int32 Characters = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Items = false;
	/** How many items lie about, besides those that characters carry. Unset, it is two for each place, and at least 9. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Items", ClampMin = "0", ClampMax = "4000"))
	int32 Items = 0;

	/** Those that are ticked, as the library takes them. */
	FString ToJson() const;
};

/** What a character should be like. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomCharacterOptions
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Level = false;
	/** It adds 2 to every ability, and 1 more for each four levels past the first. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Level", ClampMin = "1", ClampMax = "20"))
	int32 Level = 1;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Best = false;
	/** The ability that is higher than every other. Unset, it is drawn. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Best"))
	EQuestloomBest Best = EQuestloomBest::Str;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Ancestry = false;
	/** The pack's ancestry. Unset, it is drawn, the common ones most often. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Ancestry"))
	FString Ancestry;

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Points = false;
	/** The pool that is spread over the abilities, which start at 8. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Points", ClampMin = "12", ClampMax = "42"))
	int32 Points = 18;

	/** Those that are ticked, as the library takes them. */
	FString ToJson() const;
};

/** How many encounters to place. */
USTRUCT(BlueprintType)
struct QUESTLOOM_API FQuestloomEncounterOptions
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, InlineEditConditionToggle))
	bool bOverride_Count = false;
	/** Unset, it is one for every two regions that can hold any. */
	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "General", meta = (PinHiddenByDefault, EditCondition = "bOverride_Count", ClampMin = "0", ClampMax = "1000000"))
	int32 Count = 0;

	/** Those that are ticked, as the library takes them. */
	FString ToJson() const;
};
