//! The most memory that the files of `generate` and `realm` hold at once. The numbers of bytes were measured.

use std::sync::Arc;

use questloom::Context;
use questloom::map::Map;
use questloom::quest::Quest;

use crate::failure::Outcome;

/// Bytes for drawing and encoding `map.png`, whose size is fixed.
const PICTURE: usize = 20_000_000;

// Bytes for each of these in the JSON, as a value and then as text. A thing is also a room, a door or an island.
const REGION: usize = 5500;
const EDGE: usize = 1200;
const THING: usize = 1600;
const POINT: usize = 500;
const TILE: usize = 5;
const STEP: usize = 6000;

/// The same for a realm's picture with its close-up, and for one of its things or sites.
const REALM_PICTURE: usize = 60_000_000;
const REALM_THING: usize = 3000;

/// Fails if there is no room to make the picture and the JSON of a map and its quests.
pub fn check_files(map: &Map, quests: &[Arc<Quest>]) -> Outcome {
    let mut bytes = PICTURE + REGION * map.graph().regions().len() + EDGE * map.graph().edges().len();
    bytes += STEP * quests.iter().map(|quest| quest.steps.len()).sum::<usize>();
    if let Some(terrain) = map.terrain() {
        bytes += POINT * terrain.rivers().iter().map(|river| river.points.len()).sum::<usize>();
    }
    if let Some(world) = map.world() {
        bytes += POINT * world.roads().iter().map(|road| road.points.len()).sum::<usize>();
    }
    if let Some(level) = map.level() {
        bytes += THING * (level.rooms().len() + level.doors().len() + level.things().len());
        bytes += TILE * level.tiles().len();
        bytes += map.islands().map_or(0, |islands| THING * (islands.islands().len() + islands.bridges().len()));
    }
    Ok(Context::default().check_memory("writing map.png, map.json and quests.json", bytes as u64)?)
}

/// Fails if there is no room to make the picture and the JSON of a realm with so many things and sites, and stages.
pub fn check_realm_files(things: usize, stages: usize) -> Outcome {
    let bytes = REALM_PICTURE + REALM_THING * things + STEP * stages;
    Ok(Context::default().check_memory("writing map.png, realm.json and tales.json", bytes as u64)?)
}
