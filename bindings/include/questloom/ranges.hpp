// Each lent array as a range, by the name of its field: `for (const ql_step &step : ql::steps(info))`.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef QUESTLOOM_RANGES_HPP
#define QUESTLOOM_RANGES_HPP

#include "base.hpp"

namespace ql {

#define QL_RANGE(type, field, count) \
    inline auto field(const type &it) { return Span(it.field, count); }

QL_RANGE(ql_text, arguments, it.argument_count)
QL_RANGE(ql_bytes_info, bytes, it.size)
QL_RANGE(ql_terrain, props, it.prop_count)
QL_RANGE(ql_terrain, prop_styles, it.prop_style_count)
QL_RANGE(ql_terrain, materials, it.material_count)
QL_RANGE(ql_river, points, it.point_count)
QL_RANGE(ql_river, widths, it.point_count)
QL_RANGE(ql_water, rivers, it.river_count)
QL_RANGE(ql_water, lakes, it.lake_count)
QL_RANGE(ql_road, points, it.point_count)
QL_RANGE(ql_layer, values, it.value_count)
QL_RANGE(ql_world, towns, it.town_count)
QL_RANGE(ql_world, roads, it.road_count)
QL_RANGE(ql_world, crossings, it.crossing_count)
QL_RANGE(ql_world, layers, it.layer_count)
QL_RANGE(ql_door, tiles, it.tile_count)
QL_RANGE(ql_level, rooms, it.room_count)
QL_RANGE(ql_level, doors, it.door_count)
QL_RANGE(ql_level, things, it.thing_count)
QL_RANGE(ql_branch, islands, it.island_count)
QL_RANGE(ql_islands, islands, it.island_count)
QL_RANGE(ql_islands, bridges, it.bridge_count)
QL_RANGE(ql_islands, branches, it.branch_count)
QL_RANGE(ql_islands, main_path, it.main_path_count)
QL_RANGE(ql_file, bytes, it.size)
QL_RANGE(ql_export_info, files, it.file_count)
QL_RANGE(ql_region, tags, it.tag_count)
QL_RANGE(ql_region, stock, it.stock_count)
QL_RANGE(ql_graph_info, regions, it.region_count)
QL_RANGE(ql_graph_info, edges, it.edge_count)
QL_RANGE(ql_graph_info, keys, it.key_count)
QL_RANGE(ql_strings, items, it.count)
QL_RANGE(ql_terms, until, it.until_count)
QL_RANGE(ql_terms, guards, it.guard_count)
QL_RANGE(ql_step, holds, it.hold_count)
QL_RANGE(ql_step, fetch, it.fetch_count)
QL_RANGE(ql_quest_info, steps, it.step_count)
QL_RANGE(ql_quest_info, route, it.route_count)
QL_RANGE(ql_outline, places, it.place_count)
QL_RANGE(ql_library_info, outlines, it.outline_count)
QL_RANGE(ql_encounters_info, placed, it.placed_count)
QL_RANGE(ql_encounters_info, absent, it.absent_count)
QL_RANGE(ql_cast_info, entities, it.entity_count)
QL_RANGE(ql_action, reactions, it.reaction_count)
QL_RANGE(ql_plot_path_step, actions, it.action_count)
QL_RANGE(ql_plot_path_info, steps, it.step_count)
QL_RANGE(ql_events_info, events, it.event_count)
QL_RANGE(ql_hint_info, way, it.way_count)
QL_RANGE(ql_actions_info, actions, it.action_count)
QL_RANGE(ql_cells, cells, detail::area(it.width, it.height))
QL_RANGE(ql_terrain, heights, detail::area(it.width, it.height))
QL_RANGE(ql_terrain, cover, detail::area(it.width, it.height))
QL_RANGE(ql_level, tiles, detail::area(it.width, it.height))

#undef QL_RANGE

}  // namespace ql

#endif
