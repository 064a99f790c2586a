// Generated from include/questloom.h by scripts/regenerate. Do not edit.
#pragma once

#include "QuestloomTypes.h"
#include "questloom.hpp"

// Copies of the library's structs. Those with a Table take their words from that string table, where it has them.
namespace QuestloomConvert
{
FQuestloomVersion ToVersion(const ql_version_info& Lent);
FQuestloomCharacter ToCharacter(const ql_character_info& Lent);
FQuestloomArea ToArea(const ql_area& Lent, FName Table);
FQuestloomPortal ToPortal(const ql_portal& Lent, FName Table);
FQuestloomRealmThing ToRealmThing(const ql_realm_thing& Lent, FName Table);
FQuestloomMarker ToMarker(const ql_marker& Lent, FName Table);
FQuestloomEnding ToEnding(const ql_ending& Lent, FName Table);
FQuestloomRealmEvent ToRealmEvent(const ql_realm_event& Lent, FName Table);
FQuestloomRealmHint ToRealmHint(const ql_realm_hint& Lent, FName Table);
FQuestloomSite ToSite(const ql_site& Lent, FName Table);
FQuestloomFaction ToFaction(const ql_faction& Lent, FName Table);
FQuestloomRemark ToRemark(const ql_remark& Lent, FName Table);
FQuestloomChoice ToChoice(const ql_choice& Lent, FName Table);
FQuestloomConversation ToConversation(const ql_conversation& Lent, FName Table);
FQuestloomPart ToPart(const ql_part& Lent);
FQuestloomSpeech ToSpeech(const ql_speech& Lent, FName Table);
FQuestloomStage ToStage(const ql_stage& Lent, FName Table);
FQuestloomRealmQuest ToRealmQuest(const ql_realm_quest& Lent, FName Table);
FQuestloomEntity ToEntity(const ql_entity& Lent);
FQuestloomKey ToKey(const ql_key& Lent);
FQuestloomNpc ToNpc(const ql_npc& Lent);
FQuestloomFact ToFact(const ql_fact& Lent);
FQuestloomTerms ToTerms(const ql_terms& Lent, FName Table);
FQuestloomStep ToStep(const ql_step& Lent, FName Table);
FQuestloomDrama ToDrama(const ql_drama& Lent);
FQuestloomPlot ToPlot(const ql_plot& Lent, FName Table);
FQuestloomQuest ToQuest(const ql_quest_info& Lent, FName Table);
FQuestloomReaction ToReaction(const ql_action& Lent, FName Table);
FQuestloomAction ToAction(const ql_action& Lent, FName Table);
FQuestloomEvent ToEvent(const ql_event& Lent, FName Table);
FQuestloomHint ToHint(const ql_hint_info& Lent, FName Table);
FQuestloomProgress ToProgress(const ql_progress& Lent);
FQuestloomGround ToGround(const ql_sample& Lent);
FQuestloomRect ToRect(const ql_rect& Lent);
FQuestloomWorldSpot ToWorldSpot(const ql_world_spot& Lent);
FQuestloomWorldSite ToWorldSite(const ql_world_site& Lent);
FQuestloomBuilding ToBuilding(const ql_building& Lent);
FQuestloomWorldPath ToWorldPath(const ql_world_path& Lent);
FQuestloomFerry ToFerry(const ql_ferry& Lent);
FQuestloomRiver ToRiver(const ql_river& Lent);
FQuestloomLake ToLake(const ql_lake& Lent);
FQuestloomWater ToWater(const ql_water& Lent);
FQuestloomTown ToTown(const ql_town& Lent);
FQuestloomRoad ToRoad(const ql_road& Lent);
FQuestloomCrossing ToCrossing(const ql_crossing& Lent);
FQuestloomLayer ToLayer(const ql_layer& Lent);
FQuestloomWorldInfo ToWorldInfo(const ql_world& Lent);
FQuestloomStairs ToStairs(const ql_stairs& Lent);
FQuestloomLight ToLight(const ql_light& Lent);
FQuestloomDungeonFloor ToDungeonFloor(const ql_dungeon_floor& Lent);
FQuestloomIsland ToIsland(const ql_island& Lent);
FQuestloomBridge ToBridge(const ql_bridge& Lent);
FQuestloomBranch ToBranch(const ql_branch& Lent);
FQuestloomIslandsInfo ToIslandsInfo(const ql_islands& Lent);
FQuestloomRoom ToRoom(const ql_room& Lent);
FQuestloomDoor ToDoor(const ql_door& Lent);
FQuestloomThing ToThing(const ql_thing& Lent);
FQuestloomLevel ToLevel(const ql_level& Lent);
FQuestloomRegion ToRegion(const ql_region& Lent);
FQuestloomEdge ToEdge(const ql_edge& Lent);
FQuestloomEncounter ToEncounter(const ql_encounter& Lent);
FQuestloomOutline ToOutline(const ql_outline& Lent);
FQuestloomPlotPathStep ToPlotPathStep(const ql_plot_path_step& Lent, FName Table);
}
