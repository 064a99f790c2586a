//! What `map.json` adds for dungeons and island levels.

use serde_json::{Value, json};

use super::json::{point, short, with};
use crate::base::geometry::Point;
use crate::map::{Door, Islands, Level, Map, Rect, Room, Thing, ThingKind, Tile};

pub(super) fn add(file: &mut Value, map: &Map) {
    let Some((level, grid)) = map.level().zip(map.cells()) else { return };
    file["exit"] = json!({ "region": level.exit_region(), "position": point(level.exit()) });
    file["tile_size"] = short(level.tile_size()).into();
    if let Some(islands) = map.islands() {
        add_islands(file, islands, level);
    } else {
        let mut symbols: Vec<u8> = level.tiles().iter().map(|&tile| symbol(tile)).collect();
        let tile = |[x, _, z]: Point| grid.nearest_cell(x, z);
        (symbols[tile(map.graph().spawn().position)], symbols[tile(level.exit())]) = (b'S', b'E');
        file["tiles"] = symbols.chunks(grid.width()).map(String::from_utf8_lossy).collect();
    }
    let room = |(id, room): (usize, &Room)| {
        let entry = json!({ "id": id, "rect": rect(room.rect), "theme": room.theme, "zone": room.zone, "depth": short(room.depth) });
        with(entry, "stamp", room.stamp.as_ref())
    };
    let door = |door: &Door| {
        let entry = json!({ "region": door.region, "position": point(door.position), "tiles": door.tiles });
        with(with(entry, "lock", door.lock.as_ref()), "edge", door.edge)
    };
    file["rooms"] = level.rooms().iter().enumerate().map(room).collect();
    file["doors"] = level.doors().iter().map(door).collect();
    file["things"] = level.things().iter().map(thing).collect();
}

fn symbol(tile: Tile) -> u8 {
    match tile {
        Tile::Void | Tile::Wall => b'#',
        Tile::Floor => b'.',
        Tile::Corridor | Tile::Bridge => b',',
        Tile::Door => b'+',
        Tile::LockedDoor => b'L',
    }
}

fn rect(Rect { x, y, width, height }: Rect) -> [u32; 4] {
    [x, y, width, height]
}

fn thing(thing: &Thing) -> Value {
    let Thing { kind, id, tier, region, .. } = thing;
    let entry = json!({ "kind": kind, "id": id, "tier": tier, "region": region, "position": point(thing.position) });
    with(entry, "seconds", (*kind == ThingKind::Event).then(|| short(thing.seconds)))
}

fn add_islands(file: &mut Value, islands: &Islands, level: &Level) {
    let entries = (0..).zip(islands.islands()).map(|(id, island)| {
        let of = |kinds: &'static [ThingKind]| level.things_in(id).iter().filter(|it| kinds.contains(&it.kind)).map(thing);
        json!({
            "id": id, "rect": rect(island.cells), "main": island.branch.is_none(), "branch": island.branch,
            "theme": level.rooms()[id as usize].theme, "monsters": of(&[ThingKind::Monster, ThingKind::Boss]).collect::<Value>(),
            "event": of(&[ThingKind::Event]).next(), "reward": of(&[ThingKind::Reward]).next(),
        })
    });
    file["islands"] = entries.collect();
    let bridges = islands.bridges().iter();
    file["bridges"] =
        bridges.map(|bridge| json!({ "islands": bridge.islands, "ends": bridge.ends.map(point) })).collect();
    let branches = islands.branches().iter();
    file["branches"] =
        branches.map(|branch| json!({ "islands": branch.islands, "difficulty": short(branch.difficulty) })).collect();
    file["main_path"] = islands.main_path().into();
    file["coverage"] = short(islands.coverage()).into();
    file["side_share"] = short(islands.side_share()).into();
}
