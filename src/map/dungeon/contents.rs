//! Doors, monsters, rewards and pick-ups, by depth. A hand-drawn room holds what was drawn.

use super::DungeonOptions;
use super::ends::Extras;
use crate::map::Tile;
use crate::map::level::Furnisher;

pub(super) fn place(level: &mut Furnisher, extras: &Extras, options: &DungeonOptions) {
    let (width, density) = (level.layout.grid.width, &options.density);
    let is_door = |level: &Furnisher, tile: usize| matches!(level.layout.tiles[tile], Tile::Door | Tile::LockedDoor);
    for doorway in &extras.drawn_doors {
        let unlocked: Vec<usize> = doorway.iter().copied().filter(|&tile| !is_door(level, tile)).collect();
        if !unlocked.is_empty() {
            level.door(&unlocked, None);
        }
    }
    for doorway in &extras.doorways {
        let depth = level.mission.depth[level.layout.grid.cells[doorway[0]] as usize];
        let mut around = doorway.iter().flat_map(|&tile| [tile, tile - 1, tile + 1, tile - width, tile + width]);
        if !around.any(|tile| is_door(level, tile)) && level.random.chance(density.doors * f64::from(1.0 + depth)) {
            level.door(doorway, None);
        }
    }
    for (room, (drawing, [left, top])) in extras.stamps.iter().enumerate() {
        level.drafts[room].name = drawing.name.as_deref().map(crate::input::text::tidy);
        level.drafts[room].tags.extend(level.layout.sites[room].stamp.clone());
        for ([x, y], symbol) in drawing.symbols() {
            if let Some(mark) = drawing.marks.iter().find(|mark| mark.symbol == symbol) {
                level.put((*top as usize + y) * width + *left as usize + x, mark.kind, mark.id.clone(), mark.tier);
            }
        }
    }
    level.keys_and_boss();

    let mut floors = vec![0; level.drafts.len()];
    let Furnisher { layout, .. } = level;
    layout
        .grid
        .cells
        .iter()
        .zip(&layout.tiles)
        .filter(|(_, tile)| **tile == Tile::Floor)
        .for_each(|(&room, _)| floors[room as usize] += 1);
    let mut rewards = Vec::new();
    for (room, &floor) in floors.iter().enumerate().skip(extras.stamps.len()) {
        let (depth, size) = (level.mission.depth[room], (floor as f32).sqrt());
        let (is_entrance, has_boss) = (room == level.layout.entrance, level.mission.boss == Some(room));
        let has_key = level.mission.keys.iter().any(|key| key.region as usize == room);
        let mut amount = |chance: f64, usual: f32, factor: f64| {
            if level.random.chance(chance) { (usual * factor as f32 + level.random.unit()) as u32 } else { 0 }
        };
        let monsters = amount(if has_key { 1.0 } else { 0.75 }, size * (0.2 + 0.25 * depth), density.monsters);
        let pickups = amount(0.45, 1.5 + 0.15 * size + depth, density.pickups);
        if monsters > 0 && !is_entrance && !has_boss {
            level.monsters(room, depth, monsters);
        }
        level.pickups(room, pickups);
        let is_dead_end = level.mission.links.from(room).len() == 1 && room != level.layout.goal();
        if has_boss || level.mission.vaults.contains(&room) {
            rewards.push((room, depth + 0.35));
        } else if !is_entrance
            && level.random.chance(density.rewards * if is_dead_end && !has_key { 0.9 } else { 0.15 })
        {
            rewards.push((room, depth));
        }
    }
    level.rewards(rewards);
}
