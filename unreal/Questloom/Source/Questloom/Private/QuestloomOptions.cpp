// Generated from the library's schema. Do not edit.
#include "QuestloomOptions.h"

#include "QuestloomOptionWriter.h"

FString FQuestloomTerrainOptions::ToJson() const
{
	FQuestloomOptionWriter Out;
	Out.Add(bOverride_Preset, "preset", Preset, {"eroded"});
	Out.Add(bOverride_Width, "width", Width);
	Out.Add(bOverride_Height, "height", Height);
	Out.Add(bOverride_Spacing, "spacing", Spacing);
	Out.Add(bOverride_Shape, "shape", Shape, {"open", "island", "continent", "archipelago"});
	Out.Add(bOverride_Relief, "relief", Relief);
	Out.Add(bOverride_Mountains, "mountains", Mountains);
	Out.Add(bOverride_SeaLevel, "sea_level", SeaLevel);
	Out.Add(bOverride_Palette, "palette", Palette);
	Out.Add(bOverride_MaxSlope, "max_slope", MaxSlope);
	Out.Add(bOverride_RegionCell, "region_cell", RegionCell);
	Out.Add(bOverride_Regions, "regions", Regions);
	Out.Add(bOverride_Edition, "edition", Edition);
	Out.Add(bOverride_NoiseBasis, "noise.basis", NoiseBasis, {"perlin", "open_simplex", "cellular"});
	Out.Add(bOverride_NoiseFractal, "noise.fractal", NoiseFractal, {"fbm", "ridged"});
	Out.Add(bOverride_NoiseOctaves, "noise.octaves", NoiseOctaves);
	Out.Add(bOverride_NoiseWavelength, "noise.wavelength", NoiseWavelength);
	Out.Add(bOverride_NoiseLacunarity, "noise.lacunarity", NoiseLacunarity);
	Out.Add(bOverride_NoiseGain, "noise.gain", NoiseGain);
	Out.Add(bOverride_NoiseWarp, "noise.warp", NoiseWarp);
	Out.Add(bOverride_WaterErosion, "water.erosion", WaterErosion);
	Out.Add(bOverride_WaterRivers, "water.rivers", WaterRivers);
	Out.Add(bOverride_WaterLakes, "water.lakes", WaterLakes);
	Out.Add(bOverride_WaterRiverWidth, "water.river_width", WaterRiverWidth);
	Out.Add(bOverride_WaterFordWidth, "water.ford_width", WaterFordWidth);
	Out.Add(bOverride_PropsDensity, "props.density", PropsDensity);
	Out.Add(bOverride_PropsSpacing, "props.spacing", PropsSpacing);
	return Out.ToJson();
}

FString FQuestloomWorldOptions::ToJson() const
{
	FQuestloomOptionWriter Out;
	Out.Add(bOverride_Preset, "preset", Preset, {"temperate_island", "archipelago", "highlands", "desert", "continent"});
	Out.Add(bOverride_Width, "width", Width);
	Out.Add(bOverride_Height, "height", Height);
	Out.Add(bOverride_Spacing, "spacing", Spacing);
	Out.Add(bOverride_Shape, "shape", Shape, {"open", "island", "continent", "archipelago"});
	Out.Add(bOverride_Relief, "relief", Relief);
	Out.Add(bOverride_Mountains, "mountains", Mountains);
	Out.Add(bOverride_SeaLevel, "sea_level", SeaLevel);
	Out.Add(bOverride_Palette, "palette", Palette);
	Out.Add(bOverride_MaxSlope, "max_slope", MaxSlope);
	Out.Add(bOverride_RegionCell, "region_cell", RegionCell);
	Out.Add(bOverride_Regions, "regions", Regions);
	Out.Add(bOverride_Relaxation, "relaxation", Relaxation);
	Out.Add(bOverride_Distortion, "distortion", Distortion);
	Out.Add(bOverride_Towns, "towns", Towns);
	Out.Add(bOverride_Sites, "sites", Sites);
	Out.Add(bOverride_Edition, "edition", Edition);
	Out.Add(bOverride_NoiseBasis, "noise.basis", NoiseBasis, {"perlin", "open_simplex", "cellular"});
	Out.Add(bOverride_NoiseFractal, "noise.fractal", NoiseFractal, {"fbm", "ridged"});
	Out.Add(bOverride_NoiseOctaves, "noise.octaves", NoiseOctaves);
	Out.Add(bOverride_NoiseWavelength, "noise.wavelength", NoiseWavelength);
	Out.Add(bOverride_NoiseLacunarity, "noise.lacunarity", NoiseLacunarity);
	Out.Add(bOverride_NoiseGain, "noise.gain", NoiseGain);
	Out.Add(bOverride_NoiseWarp, "noise.warp", NoiseWarp);
	Out.Add(bOverride_WaterErosion, "water.erosion", WaterErosion);
	Out.Add(bOverride_WaterRivers, "water.rivers", WaterRivers);
	Out.Add(bOverride_WaterLakes, "water.lakes", WaterLakes);
	Out.Add(bOverride_WaterRiverWidth, "water.river_width", WaterRiverWidth);
	Out.Add(bOverride_WaterFordWidth, "water.ford_width", WaterFordWidth);
	Out.Add(bOverride_PropsDensity, "props.density", PropsDensity);
	Out.Add(bOverride_PropsSpacing, "props.spacing", PropsSpacing);
	Out.Add(bOverride_ClimateTable, "climate.table", ClimateTable);
	Out.Add(bOverride_ClimateHeat, "climate.heat", ClimateHeat);
	Out.Add(bOverride_ClimateRain, "climate.rain", ClimateRain);
	Out.Add(bOverride_ClimateVariety, "climate.variety", ClimateVariety);
	Out.Add(bOverride_RoadsWidth, "roads.width", RoadsWidth);
	Out.Add(bOverride_RoadsLoops, "roads.loops", RoadsLoops);
	Out.Add(bOverride_RoadsLongestBridge, "roads.longest_bridge", RoadsLongestBridge);
	return Out.ToJson();
}

FString FQuestloomIslandsOptions::ToJson() const
{
	FQuestloomOptionWriter Out;
	Out.Add(bOverride_Width, "width", Width);
	Out.Add(bOverride_Height, "height", Height);
	Out.Add(bOverride_LargestIsland, "largest_island", LargestIsland);
	Out.Add(bOverride_Coverage, "coverage", Coverage);
	Out.Add(bOverride_MergeChance, "merge_chance", MergeChance);
	Out.Add(bOverride_SideMergeChance, "side_merge_chance", SideMergeChance);
	Out.Add(bOverride_Loops, "loops", Loops);
	Out.Add(bOverride_EventChance, "event_chance", EventChance);
	Out.Add(bOverride_SmallRewardChance, "small_reward_chance", SmallRewardChance);
	Out.Add(bOverride_MaxUnrewardedDeadEnds, "max_unrewarded_dead_ends", MaxUnrewardedDeadEnds);
	Out.Add(bOverride_ShortestBranch, "shortest_branch", ShortestBranch);
	Out.Add(bOverride_IslandScale, "island_scale", IslandScale);
	Out.Add(bOverride_IslandGap, "island_gap", IslandGap);
	Out.Add(bOverride_BridgeWidth, "bridge_width", BridgeWidth);
	Out.Add(bOverride_TileSize, "tile_size", TileSize);
	Out.Add(bOverride_Start, "start", Start);
	Out.Add(bOverride_Exit, "exit", Exit);
	Out.Add(bOverride_Themes, "themes", Themes);
	Out.Add(bOverride_Edition, "edition", Edition);
	Out.Add(bOverride_MissionLocks, "mission.locks", MissionLocks);
	Out.Add(bOverride_MissionVaults, "mission.vaults", MissionVaults);
	Out.Add(bOverride_MissionBoss, "mission.boss", MissionBoss);
	return Out.ToJson();
}

FString FQuestloomDungeonOptions::ToJson() const
{
	FQuestloomOptionWriter Out;
	Out.Add(bOverride_Preset, "preset", Preset, {"open_cave", "catacombs"});
	Out.Add(bOverride_Style, "style", Style, {"cave", "noise", "rooms", "bsp"});
	Out.Add(bOverride_Width, "width", Width);
	Out.Add(bOverride_Height, "height", Height);
	Out.Add(bOverride_TileSize, "tile_size", TileSize);
	Out.Add(bOverride_WallHeight, "wall_height", WallHeight);
	Out.Add(bOverride_Regions, "regions", Regions);
	Out.Add(bOverride_RoomSize, "room_size", RoomSize);
	Out.Add(bOverride_MainCutoff, "main_cutoff", MainCutoff);
	Out.Add(bOverride_CorridorWidth, "corridor_width", CorridorWidth);
	Out.Add(bOverride_Loops, "loops", Loops);
	Out.Add(bOverride_Start, "start", Start);
	Out.Add(bOverride_Exit, "exit", Exit);
	Out.Add(bOverride_Stamps, "stamps", Stamps);
	Out.Add(bOverride_Cycles, "cycles", Cycles);
	Out.Add(bOverride_Secrets, "secrets", Secrets);
	Out.Add(bOverride_Themes, "themes", Themes);
	Out.Add(bOverride_Floors, "floors", Floors);
	Out.Add(bOverride_Floor, "floor", Floor);
	Out.Add(bOverride_Edition, "edition", Edition);
	Out.Add(bOverride_CaveWallChance, "cave.wall_chance", CaveWallChance);
	Out.Add(bOverride_CaveSteps, "cave.steps", CaveSteps);
	Out.Add(bOverride_CaveDeathLimit, "cave.death_limit", CaveDeathLimit);
	Out.Add(bOverride_CaveBirthLimit, "cave.birth_limit", CaveBirthLimit);
	Out.Add(bOverride_NoiseFrequency, "noise.frequency", NoiseFrequency);
	Out.Add(bOverride_NoiseOctaves, "noise.octaves", NoiseOctaves);
	Out.Add(bOverride_NoiseThreshold, "noise.threshold", NoiseThreshold);
	Out.Add(bOverride_MissionLocks, "mission.locks", MissionLocks);
	Out.Add(bOverride_MissionVaults, "mission.vaults", MissionVaults);
	Out.Add(bOverride_MissionBoss, "mission.boss", MissionBoss);
	Out.Add(bOverride_DensityMonsters, "density.monsters", DensityMonsters);
	Out.Add(bOverride_DensityRewards, "density.rewards", DensityRewards);
	Out.Add(bOverride_DensityPickups, "density.pickups", DensityPickups);
	Out.Add(bOverride_DensityDoors, "density.doors", DensityDoors);
	Out.Add(bOverride_DensityFurniture, "density.furniture", DensityFurniture);
	return Out.ToJson();
}

FString FQuestloomQuestOptions::ToJson() const
{
	FQuestloomOptionWriter Out;
	Out.Add(bOverride_Method, "method", Method, {"route", "arc", "plot"});
	Out.Add(bOverride_Start, "start", Start);
	Out.Add(bOverride_Giver, "giver", Giver);
	Out.Add(bOverride_GiverName, "giver_name", GiverName);
	Out.Add(bOverride_NearPlayer, "near_player", NearPlayer);
	Out.Add(bOverride_MaxTravel, "max_travel", MaxTravel);
	Out.Add(bOverride_Difficulty, "difficulty", Difficulty);
	Out.Add(bOverride_DifficultyMargin, "difficulty_margin", DifficultyMargin);
	Out.Add(bOverride_End, "end", End);
	Out.Add(bOverride_MinHops, "min_hops", MinHops);
	Out.Add(bOverride_MaxHops, "max_hops", MaxHops);
	Out.Add(bOverride_Objectives, "objectives", Objectives);
	Out.Add(bOverride_BonusChance, "bonus_chance", BonusChance);
	Out.Add(bOverride_Strategy, "strategy", Strategy);
	Out.Add(bOverride_Motivation, "motivation", Motivation);
	Out.Add(bOverride_MinPaths, "min_paths", MinPaths);
	Out.Add(bOverride_MaxPaths, "max_paths", MaxPaths);
	Out.Add(bOverride_Depth, "depth", Depth);
	Out.Add(bOverride_PlotMinSteps, "plot.min_steps", PlotMinSteps);
	Out.Add(bOverride_PlotMaxSteps, "plot.max_steps", PlotMaxSteps);
	Out.Add(bOverride_PlotSteps, "plot.steps", PlotSteps);
	Out.Add(bOverride_PlotPlaces, "plot.places", PlotPlaces);
	Out.Add(bOverride_PlotExact, "plot.exact", PlotExact);
	Out.Add(bOverride_PlotPatience, "plot.patience", PlotPatience);
	Out.Add(bOverride_PlotStates, "plot.states", PlotStates);
	Out.Add(bOverride_ArcSteps, "arc.steps", ArcSteps);
	Out.Add(bOverride_ArcAct, "arc.act", ArcAct);
	Out.Add(bOverride_ArcMaxMeanHop, "arc.max_mean_hop", ArcMaxMeanHop);
	Out.Add(bOverride_ArcPlaces, "arc.places", ArcPlaces);
	Out.Add(bOverride_ArcSearch, "arc.search", ArcSearch, {"seeded", "genetic", "random"});
	Out.Add(bOverride_ArcEvaluations, "arc.evaluations", ArcEvaluations);
	Out.Add(bOverride_LineQuests, "line.quests", LineQuests);
	Out.Add(bOverride_LineFirstAct, "line.first_act", LineFirstAct);
	Out.Add(bOverride_LineLastAct, "line.last_act", LineLastAct);
	Out.Add(bOverride_LineLibrary, "line.library", LineLibrary);
	return Out.ToJson();
}

FString FQuestloomJournalOptions::ToJson() const
{
	FQuestloomOptionWriter Out;
	Out.Add(bOverride_Reactions, "reactions", Reactions);
	Out.Add(bOverride_States, "states", States);
	return Out.ToJson();
}

FString FQuestloomCastOptions::ToJson() const
{
	FQuestloomOptionWriter Out;
	Out.Add(bOverride_Places, "places", Places);
	Out.Add(bOverride_Characters, "characters", Characters);
	Out.Add(bOverride_Items, "items", Items);
	return Out.ToJson();
}

FString FQuestloomCharacterOptions::ToJson() const
{
	FQuestloomOptionWriter Out;
	Out.Add(bOverride_Level, "level", Level);
	Out.Add(bOverride_Best, "best", Best, {"str", "dex", "con", "int", "wis", "cha"});
	Out.Add(bOverride_Ancestry, "ancestry", Ancestry);
	Out.Add(bOverride_Points, "points", Points);
	return Out.ToJson();
}

FString FQuestloomEncounterOptions::ToJson() const
{
	FQuestloomOptionWriter Out;
	Out.Add(bOverride_Count, "count", Count);
	return Out.ToJson();
}
