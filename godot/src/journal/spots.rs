//! Where a level's keys and locked doors are. The journal knows only regions, so its hints name their middles.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, get, list, name, spot, vector};
use crate::map::QuestloomMap;

/// The key or the door that a hint is about, if it is about one and the map is a level.
pub fn find(hint: &ql_hint_info, map: &QuestloomMap) -> Option<Vector3> {
    let level = get(|out| ql_map_get_level(map.handle.raw, out)).ok()?;
    match hint.kind {
        ql_hint_kind::QL_HINT_UNLOCK => before_door(hint, &level, map).ok()?,
        ql_hint_kind::QL_HINT_DEED if hint.goal == ql_goal::QL_GOAL_GATHER => key(hint, &level),
        _ => None,
    }
}

fn key(hint: &ql_hint_info, level: &ql_level) -> Option<Vector3> {
    // SAFETY: the caller holds the hint and the map.
    unsafe {
        let keys = list(level.things, level.thing_count).iter().filter(|it| it.kind == ql_thing_kind::QL_THING_KEY);
        let mut in_region = keys.filter(|key| key.region == hint.region);
        in_region.find(|key| name(key.id) == name(hint.target)).map(|key| vector(key.position))
    }
}

/// The middle of the tile beside the door on the player's side, since a shut door cannot be walked to.
fn before_door(hint: &ql_hint_info, level: &ql_level, map: &QuestloomMap) -> Outcome<Option<Vector3>> {
    let Some(graph) = &map.graph else { return Ok(None) };
    let graph = get(|out| ql_graph_get_info(graph.bind().handle.raw, out))?;
    // SAFETY: the caller holds the map, which holds its graph.
    let (edges, doors) = unsafe { (list(graph.edges, graph.edge_count), list(level.doors, level.door_count)) };
    let ends = [hint.region.min(hint.locked_region), hint.region.max(hint.locked_region)];
    let is_wanted = |door: &&ql_door| edges.get(door.edge as usize).is_some_and(|edge| [edge.from, edge.to] == ends);

    let is_free = |tile: Vector2i| {
        // SAFETY: as above.
        let tiles = unsafe { list(level.tiles, level.width as usize * level.height as usize) };
        tiles[(tile.y * level.width + tile.x) as usize] != QL_TILE_LOCKED_DOOR
    };
    let mut candidates = Vec::new();
    for door in doors.iter().filter(is_wanted) {
        // SAFETY: as above.
        for &tile in unsafe { list(door.tiles, door.tile_count) } {
            for side in [Vector2i::LEFT, Vector2i::RIGHT, Vector2i::UP, Vector2i::DOWN] {
                let beside = spot(tile) + side;
                let middle = (beside.to_vector2() + Vector2::splat(0.5)) * level.tile_size;
                let ground = get(|out| ql_map_sample(map.handle.raw, middle.x, middle.y, out));
                if ground.is_ok_and(|ground| ground.region == hint.region) && is_free(beside) {
                    let position = Vector3::new(middle.x, 0.0, middle.y);
                    candidates.push((position.distance_to(vector(door.position)), position));
                }
            }
        }
    }
    let nearest = candidates.into_iter().min_by(|one, other| one.0.total_cmp(&other.0));
    Ok(nearest.map(|(_distance, position)| position))
}
