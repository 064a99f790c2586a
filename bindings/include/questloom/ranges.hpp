// Generated from include/questloom.h by scripts/regenerate. Do not edit.
// Each lent array as a range, by the name of its field: `for (const ql_step &step : ql::steps(info))`.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef QUESTLOOM_RANGES_HPP
#define QUESTLOOM_RANGES_HPP

#include "base.hpp"

namespace ql {

inline auto items(const ql_strings &info) { return Span(info.items, info.count); }
inline auto arguments(const ql_text &info) { return Span(info.arguments, info.argument_count); }
inline auto areas(const ql_areas &info) { return Span(info.areas, info.area_count); }
inline auto portals(const ql_portals &info) { return Span(info.portals, info.portal_count); }
inline auto portals(const ql_realm_event &info) { return Span(info.portals, info.portal_count); }
inline auto markers(const ql_markers &info) { return Span(info.markers, info.marker_count); }
inline auto way(const ql_realm_hint &info) { return Span(info.way, info.way_count); }
inline auto sites(const ql_sites &info) { return Span(info.sites, info.site_count); }
inline auto factions(const ql_factions &info) { return Span(info.factions, info.faction_count); }
inline auto lines(const ql_conversation &info) { return Span(info.lines, info.line_count); }
inline auto choices(const ql_conversation &info) { return Span(info.choices, info.choice_count); }
inline auto choices(const ql_choices &info) { return Span(info.choices, info.choice_count); }
inline auto things(const ql_realm_things &info) { return Span(info.things, info.thing_count); }
inline auto parts(const ql_realm_quest &info) { return Span(info.parts, info.part_count); }
inline auto stages(const ql_realm_quest &info) { return Span(info.stages, info.stage_count); }
inline auto endings(const ql_realm_quest &info) { return Span(info.endings, info.ending_count); }
inline auto quests(const ql_realm_quests &info) { return Span(info.quests, info.quest_count); }
inline auto until(const ql_terms &info) { return Span(info.until, info.until_count); }
inline auto guards(const ql_terms &info) { return Span(info.guards, info.guard_count); }
inline auto holds(const ql_step &info) { return Span(info.holds, info.hold_count); }
inline auto fetch(const ql_step &info) { return Span(info.fetch, info.fetch_count); }
inline auto steps(const ql_quest_info &info) { return Span(info.steps, info.step_count); }
inline auto route(const ql_quest_info &info) { return Span(info.route, info.route_count); }
inline auto reactions(const ql_action &info) { return Span(info.reactions, info.reaction_count); }
inline auto events(const ql_events_info &info) { return Span(info.events, info.event_count); }
inline auto way(const ql_hint_info &info) { return Span(info.way, info.way_count); }
inline auto actions(const ql_actions_info &info) { return Span(info.actions, info.action_count); }
inline auto bytes(const ql_bytes_info &info) { return Span(info.bytes, info.size); }
inline auto cells(const ql_cells &info) { return Span(info.cells, detail::area(info.width, info.height)); }
inline auto props(const ql_scenery &info) { return Span(info.props, info.prop_count); }
inline auto kinds(const ql_scenery &info) { return Span(info.kinds, info.kind_count); }
inline auto pieces(const ql_model_info &info) { return Span(info.pieces, info.piece_count); }
inline auto colliders(const ql_model_info &info) { return Span(info.colliders, info.collider_count); }
inline auto heights(const ql_terrain &info) { return Span(info.heights, detail::area(info.width, info.height)); }
inline auto cover(const ql_terrain &info) { return Span(info.cover, detail::area(info.width, info.height)); }
inline auto props(const ql_terrain &info) { return Span(info.props, info.prop_count); }
inline auto prop_styles(const ql_terrain &info) { return Span(info.prop_styles, info.prop_style_count); }
inline auto materials(const ql_terrain &info) { return Span(info.materials, info.material_count); }
inline auto spots(const ql_world_site &info) { return Span(info.spots, info.spot_count); }
inline auto points(const ql_world_path &info) { return Span(info.points, info.point_count); }
inline auto sites(const ql_places &info) { return Span(info.sites, info.site_count); }
inline auto buildings(const ql_places &info) { return Span(info.buildings, info.building_count); }
inline auto paths(const ql_places &info) { return Span(info.paths, info.path_count); }
inline auto ferries(const ql_places &info) { return Span(info.ferries, info.ferry_count); }
inline auto points(const ql_river &info) { return Span(info.points, info.point_count); }
inline auto widths(const ql_river &info) { return Span(info.widths, info.point_count); }
inline auto rivers(const ql_water &info) { return Span(info.rivers, info.river_count); }
inline auto lakes(const ql_water &info) { return Span(info.lakes, info.lake_count); }
inline auto points(const ql_road &info) { return Span(info.points, info.point_count); }
inline auto values(const ql_layer &info) { return Span(info.values, info.value_count); }
inline auto towns(const ql_world &info) { return Span(info.towns, info.town_count); }
inline auto roads(const ql_world &info) { return Span(info.roads, info.road_count); }
inline auto crossings(const ql_world &info) { return Span(info.crossings, info.crossing_count); }
inline auto layers(const ql_world &info) { return Span(info.layers, info.layer_count); }
inline auto stairs(const ql_dungeon_floor &info) { return Span(info.stairs, info.stairs_count); }
inline auto lights(const ql_dungeon_floor &info) { return Span(info.lights, info.light_count); }
inline auto purposes(const ql_dungeon_floor &info) { return Span(info.purposes, info.purpose_count); }
inline auto secret_doors(const ql_dungeon_floor &info) { return Span(info.secret_doors, info.secret_door_count); }
inline auto islands(const ql_branch &info) { return Span(info.islands, info.island_count); }
inline auto islands(const ql_islands &info) { return Span(info.islands, info.island_count); }
inline auto bridges(const ql_islands &info) { return Span(info.bridges, info.bridge_count); }
inline auto branches(const ql_islands &info) { return Span(info.branches, info.branch_count); }
inline auto main_path(const ql_islands &info) { return Span(info.main_path, info.main_path_count); }
inline auto tiles(const ql_door &info) { return Span(info.tiles, info.tile_count); }
inline auto tiles(const ql_level &info) { return Span(info.tiles, detail::area(info.width, info.height)); }
inline auto rooms(const ql_level &info) { return Span(info.rooms, info.room_count); }
inline auto doors(const ql_level &info) { return Span(info.doors, info.door_count); }
inline auto things(const ql_level &info) { return Span(info.things, info.thing_count); }
inline auto tags(const ql_region &info) { return Span(info.tags, info.tag_count); }
inline auto stock(const ql_region &info) { return Span(info.stock, info.stock_count); }
inline auto regions(const ql_graph_info &info) { return Span(info.regions, info.region_count); }
inline auto edges(const ql_graph_info &info) { return Span(info.edges, info.edge_count); }
inline auto keys(const ql_graph_info &info) { return Span(info.keys, info.key_count); }
inline auto placed(const ql_encounters_info &info) { return Span(info.placed, info.placed_count); }
inline auto absent(const ql_encounters_info &info) { return Span(info.absent, info.absent_count); }
inline auto places(const ql_outline &info) { return Span(info.places, info.place_count); }
inline auto outlines(const ql_library_info &info) { return Span(info.outlines, info.outline_count); }
inline auto entities(const ql_cast_info &info) { return Span(info.entities, info.entity_count); }
inline auto actions(const ql_plot_path_step &info) { return Span(info.actions, info.action_count); }
inline auto steps(const ql_plot_path_info &info) { return Span(info.steps, info.step_count); }
inline auto bytes(const ql_file &info) { return Span(info.bytes, info.size); }
inline auto files(const ql_export_info &info) { return Span(info.files, info.file_count); }

}  // namespace ql

#endif
