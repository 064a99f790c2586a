//! Places a dungeon's doors, monsters, rewards and pick-ups, more of them and stronger with depth. A hand-drawn room
//! holds what was drawn.
//!
//! The numbers here set how full a dungeon feels when every factor of [`DensityOptions`] is 1.

use super::ends::Fixtures;
use super::pins::PlacedStamp;
use super::{DensityOptions, DungeonOptions};
use crate::determinism::random::Random;
use crate::input::text::tidy;
use crate::map::Tile;
use crate::map::level::{Furnisher, Layout, Reward};

/// The chance that a room has monsters. A room with a key always draws them.
const MONSTER_CHANCE: f64 = 0.75;

/// Monsters for each tile of a room's span: at the entrance, and how many more at the greatest depth. A room's span is
/// the square root of its floor, so that large rooms are not packed.
const MONSTERS_PER_SPAN: f32 = 0.2;
const MONSTERS_PER_SPAN_AT_DEPTH: f32 = 0.25;

/// The chance that a room has pick-ups, how many any such room has, and how many more for each tile of its span. The
/// greatest depth adds one.
const PICKUP_CHANCE: f64 = 0.45;
const BASE_PICKUPS: f32 = 1.5;
const PICKUPS_PER_SPAN: f32 = 0.15;

/// The chance of a reward in a dead end that has no other point, and in any other room.
const DEAD_END_REWARD_CHANCE: f64 = 0.9;
const REWARD_CHANCE: f64 = 0.15;

/// The reward of a vault or the boss is worth as much as one this much deeper. With three tiers, that is a tier more.
const GUARDED_REWARD_BONUS: f32 = 0.35;

/// Places the plain doors, and what hand-drawn rooms hold.
pub(super) fn place_fixtures(level: &mut Furnisher, fixtures: &Fixtures, options: &DungeonOptions) {
    put_doors(level, fixtures, options.density.doors);
    for (room, stamp) in fixtures.stamps.iter().enumerate() {
        fill_hand_drawn_room(level, room, stamp);
    }
}

/// Places all other things.
pub(super) fn place_things(level: &mut Furnisher, fixtures: &Fixtures, options: &DungeonOptions) {
    level.put_keys_and_boss();

    // The hand-drawn rooms are the first regions, and get nothing more.
    let floor_areas = floor_areas(&level.layout);
    let mut rewards = Vec::new();
    for (room, &floor_area) in floor_areas.iter().enumerate().skip(fixtures.stamps.len()) {
        put_monsters_and_pickups(level, room, floor_area, &options.density);
        rewards.extend(draw_reward(level, room, options.density.rewards));
    }
    level.put_rewards(&rewards);
}

/// Places the doors that need no key. The locked ones are already there.
fn put_doors(level: &mut Furnisher, fixtures: &Fixtures, chance_at_entrance: f64) {
    let is_door = |layout: &Layout, tile: usize| matches!(layout.tiles[tile], Tile::Door | Tile::LockedDoor);

    // A door that was drawn is always there, except on tiles that a lock has taken.
    for door in &fixtures.drawn_doors {
        let unlocked: Vec<usize> = door.iter().copied().filter(|&tile| !is_door(&level.layout, tile)).collect();
        if !unlocked.is_empty() {
            level.put_door(&unlocked, None);
        }
    }

    // Any other doorway may get one, unless it touches a door. The chance doubles towards the greatest depth.
    let width = level.layout.grid.width;
    for doorway in &fixtures.doorways {
        let touches_door = |&tile: &usize| {
            [tile, tile - 1, tile + 1, tile - width, tile + width].iter().any(|&near| is_door(&level.layout, near))
        };
        let depth = level.mission.depth[level.layout.grid.cells[doorway[0]] as usize];
        if !doorway.iter().any(touches_door) && level.random.chance(chance_at_entrance * f64::from(1.0 + depth)) {
            level.put_door(doorway, None);
        }
    }
}

/// Gives a hand-drawn room its name, its id as a tag, and the things that its symbols stand for.
fn fill_hand_drawn_room(level: &mut Furnisher, room: usize, stamp: &PlacedStamp) {
    let drawing = stamp.drawing;
    level.drafts[room].name = drawing.name.as_deref().map(tidy);
    level.drafts[room].tags.extend(level.layout.sites[room].stamp.clone());
    for (spot, symbol) in drawing.symbols() {
        if let Some(mark) = drawing.marks.iter().find(|mark| mark.symbol == symbol) {
            level.put_at(stamp.tile(spot, level.layout.grid.width), mark.kind, mark.id.clone(), mark.tier);
        }
    }
}

/// The tiles of floor in each region, without corridors and doors.
fn floor_areas(layout: &Layout) -> Vec<u32> {
    let mut areas = vec![0; layout.sites.len()];
    for (&room, &tile) in layout.grid.cells.iter().zip(&layout.tiles) {
        if tile == Tile::Floor {
            areas[room as usize] += 1;
        }
    }
    areas
}

fn put_monsters_and_pickups(level: &mut Furnisher, room: usize, floor_area: u32, density: &DensityOptions) {
    let depth = level.mission.depth[room];
    let span = (floor_area as f32).sqrt();

    let monster_chance = if level.mission.has_key(room) { 1.0 } else { MONSTER_CHANCE };
    let mean_monsters = span * (MONSTERS_PER_SPAN + MONSTERS_PER_SPAN_AT_DEPTH * depth);
    let monsters = draw_count(monster_chance, mean_monsters * density.monsters as f32, &mut level.random);
    let mean_pickups = BASE_PICKUPS + PICKUPS_PER_SPAN * span + depth;
    let pickups = draw_count(PICKUP_CHANCE, mean_pickups * density.pickups as f32, &mut level.random);

    // The entrance and secret rooms are safe, and the boss fights alone.
    let is_safe = room == level.layout.entrance || level.mission.is_secret(room);
    if monsters > 0 && !is_safe && level.mission.boss != Some(room) {
        level.put_monsters(room, level.danger(room), monsters);
    }
    level.put_pickups(room, pickups);
}

/// With this chance, `mean` rounded up or down at random so that it holds on average. Otherwise 0.
fn draw_count(chance: f64, mean: f32, random: &mut Random) -> u32 {
    if random.chance(chance) { (mean + random.unit()) as u32 } else { 0 }
}

/// Decides whether a room has a reward, and what that is worth.
fn draw_reward(level: &mut Furnisher, room: usize, density: f64) -> Option<Reward> {
    let worth = level.danger(room);
    let Furnisher { layout, mission, random, .. } = level;
    if mission.boss == Some(room) || mission.vaults.contains(&room) || mission.is_secret(room) {
        return Some(Reward { region: room, worth: worth + GUARDED_REWARD_BONUS, is_required: true });
    }
    if room == layout.entrance {
        return None;
    }
    let is_bare_dead_end = mission.is_dead_end(room) && room != layout.exit_region() && !mission.has_key(room);
    let chance = if is_bare_dead_end { DEAD_END_REWARD_CHANCE } else { REWARD_CHANCE };
    if random.chance(density * chance) { Some(Reward { region: room, worth, is_required: false }) } else { None }
}
