//! What `map.json` adds for dungeons and island levels.

use serde_json::{Value, json};

use super::json::{point, set_if_some, shortest_decimal};
use crate::base::geometry::Point;
use crate::map::{Door, Island, Islands, Level, Light, Map, Prop, Rect, Room, Stairs, Thing, ThingKind, Tile};
use crate::pack::Color;
use crate::region::{CellGrid, RegionId};

/// Adds nothing to the file of a map that is no level.
pub(super) fn add(file: &mut Value, map: &Map) {
    let (Some(level), Some(grid)) = (map.level(), map.cells()) else { return };
    file["exit"] = json!({ "region": level.exit_region(), "position": point(level.exit()) });
    file["tile_size"] = shortest_decimal(level.tile_size()).into();
    // The tiles of flat islands follow from their rectangles, and are not listed.
    if map.islands().is_none_or(Islands::has_relief) {
        file["tiles"] = tiles_json(level, grid, map.graph().spawn().position);
    }
    if let Some(islands) = map.islands() {
        add_islands(file, islands, level);
    }
    file["rooms"] = level.rooms().iter().enumerate().map(|(id, room)| room_json(id, room)).collect();
    file["doors"] = level.doors().iter().map(door_json).collect();
    file["things"] = level.things().iter().map(thing_json).collect();
    if let Some(floor) = level.dungeon_floor() {
        file["floor"] = floor.number.into();
        file["floors"] = floor.count.into();
        file["stairs"] = floor.stairs.iter().map(stairs_json).collect();
        file["lights"] = floor.lights.iter().map(light_json).collect();
    }
    if !map.props().is_empty() {
        file["props"] = map.props().iter().map(|prop| prop_json(prop, map)).collect();
    }
}

/// A string for each row, with a symbol for each tile.
fn tiles_json(level: &Level, grid: &CellGrid, spawn: Point) -> Value {
    let mut symbols: Vec<u8> = level.tiles().iter().map(|&tile| symbol(tile)).collect();
    let tile_at = |[x, _, z]: Point| grid.nearest_cell(x, z);
    symbols[tile_at(spawn)] = b'S';
    symbols[tile_at(level.exit())] = b'E';
    symbols.chunks(grid.width()).map(String::from_utf8_lossy).collect()
}

fn symbol(tile: Tile) -> u8 {
    match tile {
        // Scripts take every other symbol for walkable. The file's props and stairs tell these from walls.
        Tile::Void | Tile::Wall | Tile::Obstacle | Tile::Stairs => b'#',
        Tile::Floor => b'.',
        Tile::Corridor | Tile::Bridge => b',',
        Tile::Door => b'+',
        Tile::LockedDoor => b'L',
        Tile::Drop => b'v',
    }
}

fn rect(Rect { x, y, width, height }: Rect) -> [u32; 4] {
    [x, y, width, height]
}

fn room_json(id: usize, room: &Room) -> Value {
    let mut entry = json!({
        "id": id,
        "rect": rect(room.rect),
        "theme": room.theme,
        "zone": room.zone,
        "depth": shortest_decimal(room.depth),
    });
    set_if_some(&mut entry, "stamp", room.stamp.as_ref());
    set_if_some(&mut entry, "purpose", room.purpose.as_ref());
    entry
}

fn door_json(door: &Door) -> Value {
    let mut entry = json!({ "region": door.region, "position": point(door.position), "tiles": door.tiles });
    set_if_some(&mut entry, "lock", door.lock.as_ref());
    set_if_some(&mut entry, "edge", door.edge);
    set_if_some(&mut entry, "secret", door.is_secret.then_some(true));
    entry
}

fn thing_json(thing: &Thing) -> Value {
    let mut entry = json!({
        "kind": thing.kind,
        "id": thing.id,
        "tier": thing.tier,
        "region": thing.region,
        "position": point(thing.position),
    });
    if thing.kind == ThingKind::Event {
        entry["seconds"] = shortest_decimal(thing.seconds).into();
    }
    entry
}

fn stairs_json(stairs: &Stairs) -> Value {
    let mut entry = json!({
        "kind": stairs.kind,
        "rect": rect(stairs.rect),
        "approach": point(stairs.approach),
        "start": point(stairs.start),
        "end": point(stairs.end),
        "landing": point(stairs.landing),
    });
    set_if_some(&mut entry, "edge", stairs.edge);
    entry
}

fn light_json(light: &Light) -> Value {
    let color = String::from(Color::from(light.color));
    json!({ "position": point(light.position), "color": color, "range": shortest_decimal(light.range) })
}

fn prop_json(prop: &Prop, map: &Map) -> Value {
    json!({
        "id": map.prop_styles()[prop.kind as usize].id,
        "position": point(prop.position),
        "yaw": shortest_decimal(prop.yaw),
        "scale": shortest_decimal(prop.scale),
    })
}

fn add_islands(file: &mut Value, islands: &Islands, level: &Level) {
    file["islands"] = (0..).zip(islands.islands()).map(|(id, island)| island_json(id, island, level)).collect();
    let mut bridges = Vec::new();
    for bridge in islands.bridges() {
        bridges.push(json!({ "islands": bridge.islands, "ends": bridge.ends.map(point) }));
    }
    file["bridges"] = bridges.into();
    let mut branches = Vec::new();
    for branch in islands.branches() {
        branches.push(json!({ "islands": branch.islands, "difficulty": shortest_decimal(branch.difficulty) }));
    }
    file["branches"] = branches.into();
    file["main_path"] = islands.main_path().into();
    file["coverage"] = shortest_decimal(islands.coverage()).into();
    file["side_share"] = shortest_decimal(islands.side_share()).into();
}

fn island_json(id: RegionId, island: &Island, level: &Level) -> Value {
    let things = level.things_in(id);
    let is_monster = |thing: &&Thing| matches!(thing.kind, ThingKind::Monster | ThingKind::Boss);
    let monsters: Value = things.iter().filter(is_monster).map(thing_json).collect();
    let first_of = |kind: ThingKind| things.iter().find(|thing| thing.kind == kind).map(thing_json);
    json!({
        "id": id,
        "rect": rect(island.cells),
        "main": island.branch.is_none(),
        "branch": island.branch,
        "theme": level.rooms()[id as usize].theme,
        "monsters": monsters,
        "event": first_of(ThingKind::Event),
        "reward": first_of(ThingKind::Reward),
    })
}
