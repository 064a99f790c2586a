//! Dungeons and island levels, copied out for scripts to read.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, get, list, name, rect, vector};
use crate::record::{constants, record};

record! {
    /// The tiles, rooms, doors and things of a dungeon or an island level.
    QuestloomLevel {
        /// Tiles along x and z.
        size: Vector2i,
        /// Row by row, each one of the TILE constants.
        tiles: PackedByteArray,
        /// The side of a tile, in metres.
        tile_size: f32,
        /// How far walls rise above the floor.
        wall_height: f32,
        /// Where the level ends.
        exit: Vector3,
        /// The id of the region there.
        exit_region: i32,
        /// By the id of their region.
        rooms: Array<Gd<QuestloomRoom>>,
        /// Locked ones first.
        doors: Array<Gd<QuestloomDoor>>,
        /// In order of region.
        things: Array<Gd<QuestloomThing>>,
    }
}

constants! {
    QuestloomLevel {
        /// The air between islands.
        TILE_VOID = QL_TILE_VOID,
        /// Solid rock or masonry.
        TILE_WALL = QL_TILE_WALL,
        /// The floor of a room or a cave, or the top of an island. This and all higher values can be walked.
        TILE_FLOOR = QL_TILE_FLOOR,
        /// A way dug between rooms.
        TILE_CORRIDOR = QL_TILE_CORRIDOR,
        /// A way built between islands.
        TILE_BRIDGE = QL_TILE_BRIDGE,
        /// Part of a door that anyone can open.
        TILE_DOOR = QL_TILE_DOOR,
        /// Part of a door that takes a key.
        TILE_LOCKED_DOOR = QL_TILE_LOCKED_DOOR,
    }
}

record! {
    /// A room, a cave's chamber or an island.
    QuestloomRoom {
        /// Its tiles. For a chamber, the rectangle around them.
        rect: Rect2i,
        /// The pack's theme, by which a game picks its own scenes.
        theme: StringName,
        /// The pack's hand-drawn room that it is, or empty.
        stamp: StringName,
        /// How many of the locks on the way to the exit stand before it.
        zone: i32,
        /// The travel from the spawn: 0 there, and 1 at the farthest room.
        depth: f32,
    }
}

record! {
    /// A door, or a gate across a bridge or the neck of a cave.
    QuestloomDoor {
        /// The tiles that it fills.
        tiles: Array<Vector2i>,
        /// The middle of those.
        position: Vector3,
        /// The id of the region that it leads into.
        region: i32,
        /// The name of its key, or empty.
        lock: StringName,
        /// The index of the graph's edge that it locks, or -1.
        edge: i32,
    }
}

record! {
    /// Something placed in a level.
    QuestloomThing {
        /// One of the KIND constants.
        kind: i32,
        /// Which one: an id from the pack, or a key's name.
        id: StringName,
        /// How strong or rich it is, from 1.
        tier: i32,
        /// The middle of its tile.
        position: Vector3,
        /// The id of its region.
        region: i32,
        /// How long an event lasts; 0 for one that ends when the monsters are dead.
        seconds: f32,
    }
}

constants! {
    QuestloomThing {
        /// An enemy.
        KIND_MONSTER = ql_thing_kind::QL_THING_MONSTER,
        /// The enemy that guards the exit.
        KIND_BOSS = ql_thing_kind::QL_THING_BOSS,
        /// Treasure, or the prize of a branch.
        KIND_REWARD = ql_thing_kind::QL_THING_REWARD,
        /// Something small to gather.
        KIND_PICKUP = ql_thing_kind::QL_THING_PICKUP,
        /// The key to the locks of its name.
        KIND_KEY = ql_thing_kind::QL_THING_KEY,
        /// A trial, which guards the reward beside it.
        KIND_EVENT = ql_thing_kind::QL_THING_EVENT,
        /// Anything else that a hand-drawn room holds.
        KIND_FIXTURE = ql_thing_kind::QL_THING_FIXTURE,
    }
}

record! {
    /// The islands of a level.
    QuestloomIslands {
        /// By island, the cells of the level's grid that it takes up.
        cells: Array<Rect2i>,
        /// By the index of their edge in the graph.
        bridges: Array<Gd<QuestloomBridge>>,
        /// Every island off the main path is on one.
        branches: Array<Gd<QuestloomBranch>>,
        /// The islands from the spawn's to the exit's.
        main_path: PackedInt32Array,
        /// The share of the grid that islands take up.
        coverage: f32,
        /// The share of the islands that are off the main path.
        side_share: f32,
    }
}

record! {
    /// A straight, level bridge.
    QuestloomBridge {
        /// The two islands that it joins.
        islands: PackedInt32Array,
        /// The middle of its end on each.
        ends: PackedVector3Array,
        /// Its tiles.
        rect: Rect2i,
    }
}

record! {
    /// A chain of islands off the main path.
    QuestloomBranch {
        /// From where it leaves the rest, outwards.
        islands: PackedInt32Array,
        /// Its islands' area over that of the largest possible island, and a tenth for each of them.
        difficulty: f32,
        /// The island with its reward, or -1.
        prize: i32,
    }
}

pub fn read_level(map: *const ql_map) -> Outcome<Gd<QuestloomLevel>> {
    let level = get(|out| ql_map_get_level(map, out))?;
    // SAFETY: the caller holds the map.
    Ok(Gd::from_object(unsafe {
        let room = |&ql_room { rect: tiles, theme, stamp, zone, depth }| QuestloomRoom {
            rect: rect(tiles),
            theme: name(theme),
            stamp: name(stamp),
            zone,
            depth,
        };
        let door = |&ql_door { tiles, tile_count, position, region, lock, edge }| {
            let tiles = list(tiles, tile_count).iter().map(|tile| Vector2i::new(tile.x, tile.y)).collect();
            QuestloomDoor { tiles, position: vector(position), region, lock: name(lock), edge }
        };
        let thing = |&ql_thing { id, kind, tier, position, region, seconds }| QuestloomThing {
            kind: kind as i32,
            id: name(id),
            tier,
            position: vector(position),
            region,
            seconds,
        };
        QuestloomLevel {
            size: Vector2i::new(level.width, level.height),
            tiles: list(level.tiles, (level.width * level.height) as usize).into(),
            tile_size: level.tile_size,
            wall_height: level.wall_height,
            exit: vector(level.exit),
            exit_region: level.exit_region,
            rooms: list(level.rooms, level.room_count).iter().map(room).map(Gd::from_object).collect(),
            doors: list(level.doors, level.door_count).iter().map(door).map(Gd::from_object).collect(),
            things: list(level.things, level.thing_count).iter().map(thing).map(Gd::from_object).collect(),
        }
    }))
}

pub fn read_islands(map: *const ql_map) -> Outcome<Gd<QuestloomIslands>> {
    let all = get(|out| ql_map_get_islands(map, out))?;
    // SAFETY: the caller holds the map.
    Ok(Gd::from_object(unsafe {
        let bridge = |lent: &ql_bridge| QuestloomBridge {
            islands: lent.islands.into(),
            ends: lent.ends.map(vector).into(),
            rect: rect(lent.rect),
        };
        let branch = |&ql_branch { islands, island_count, difficulty, prize }| QuestloomBranch {
            islands: list(islands, island_count).into(),
            difficulty,
            prize,
        };
        QuestloomIslands {
            cells: list(all.islands, all.island_count).iter().map(|island| rect(island.cells)).collect(),
            bridges: list(all.bridges, all.bridge_count).iter().map(bridge).map(Gd::from_object).collect(),
            branches: list(all.branches, all.branch_count).iter().map(branch).map(Gd::from_object).collect(),
            main_path: list(all.main_path, all.main_path_count).into(),
            coverage: all.coverage,
            side_share: all.side_share,
        }
    }))
}
