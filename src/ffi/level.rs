//! What dungeons and island levels have beyond other maps.

use libc::{c_char, size_t};

use super::boundary::arguments::required;
use super::boundary::handles;
use super::boundary::loan::Store;
use super::boundary::status::{guard, ql_status};
use super::{NO_INDEX, ql_map, ql_vec3};
use crate::base::error::error;
use crate::map::estimate;
use crate::map::{Door, Rect, Room, Thing, ThingKind, Tile};

/// The air between islands.
pub const QL_TILE_VOID: u8 = 0;
/// Solid rock or masonry.
pub const QL_TILE_WALL: u8 = 1;
/// The floor of a room or a cave, or the top of an island. It can be walked, as can corridors, bridges and doors.
pub const QL_TILE_FLOOR: u8 = 2;
/// A way dug between rooms.
pub const QL_TILE_CORRIDOR: u8 = 3;
/// A way built between islands.
pub const QL_TILE_BRIDGE: u8 = 4;
/// Part of a door that anyone can open.
pub const QL_TILE_DOOR: u8 = 5;
/// Part of a door that takes a key.
pub const QL_TILE_LOCKED_DOOR: u8 = 6;
/// Floor that a solid prop stands on, which cannot be walked. Only levels of edition 2 have it.
pub const QL_TILE_OBSTACLE: u8 = 7;
/// Part of the stairs to another floor, in a wall. No path leads onto it. Only dungeons of edition 2 have it.
pub const QL_TILE_STAIRS: u8 = 8;
/// Part of the steps and the ledge of a drop, which can be walked one way. Only dungeons of edition 2 have it.
pub const QL_TILE_DROP: u8 = 9;

// Tiles are lent without a copy, so the constants must be the numbers of the Rust enum.
const _: () = assert!(
    Tile::Void as u8 == QL_TILE_VOID
        && Tile::Wall as u8 == QL_TILE_WALL
        && Tile::Floor as u8 == QL_TILE_FLOOR
        && Tile::Corridor as u8 == QL_TILE_CORRIDOR
        && Tile::Bridge as u8 == QL_TILE_BRIDGE
        && Tile::Door as u8 == QL_TILE_DOOR
        && Tile::LockedDoor as u8 == QL_TILE_LOCKED_DOOR
        && Tile::Obstacle as u8 == QL_TILE_OBSTACLE
        && Tile::Stairs as u8 == QL_TILE_STAIRS
        && Tile::Drop as u8 == QL_TILE_DROP
);

/// A column, which counts along x, and a row, which counts along z.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[allow(missing_docs)]
pub struct ql_spot {
    pub x: i32,
    pub y: i32,
}

/// A rectangle of tiles or cells.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_rect {
    /// Its first column.
    pub x: i32,
    /// Its first row.
    pub y: i32,
    /// How many columns.
    pub width: i32,
    /// How many rows.
    pub height: i32,
}

impl From<Rect> for ql_rect {
    fn from(Rect { x, y, width, height }: Rect) -> Self {
        Self { x: x as i32, y: y as i32, width: width as i32, height: height as i32 }
    }
}

/// A room, a cave's chamber or an island.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_room {
    /// Its tiles, without the corridors and bridges that its region owns. For a chamber, the rectangle around them.
    pub rect: ql_rect,
    /// The pack's theme, by which a game picks its own prefabs.
    pub theme: *const c_char,
    /// The pack's hand-drawn room that it is, or null.
    pub stamp: *const c_char,
    /// How many of the locks on the way to the exit stand before it.
    pub zone: i32,
    /// The travel from the spawn: 0 there, and 1 at the farthest room.
    pub depth: f32,
}

/// A door, or a gate across a bridge or the neck of a cave.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_door {
    /// The tiles that it fills. In a cave they need not lie in a straight line.
    pub tiles: *const ql_spot,
    /// How many tiles.
    pub tile_count: size_t,
    /// The middle of those.
    pub position: ql_vec3,
    /// The region that it leads into, and stands in.
    pub region: i32,
    /// The name of its key, or null.
    pub lock: *const c_char,
    /// The index of the graph's edge that it locks, or -1.
    pub edge: i32,
}

/// What sort of thing stands in a level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_thing_kind {
    /// An enemy.
    QL_THING_MONSTER = 0,
    /// The enemy that guards the exit.
    QL_THING_BOSS = 1,
    /// Treasure, or the prize of a branch.
    QL_THING_REWARD = 2,
    /// Something small to gather.
    QL_THING_PICKUP = 3,
    /// The key to the locks of its name.
    QL_THING_KEY = 4,
    /// A trial, which guards the reward beside it.
    QL_THING_EVENT = 5,
    /// Anything else that a hand-drawn room holds.
    QL_THING_FIXTURE = 6,
}

/// Something placed in a level.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_thing {
    /// Which one: an id from the pack, or a key's name.
    pub id: *const c_char,
    /// What sort of thing it is.
    pub kind: ql_thing_kind,
    /// How strong or rich it is, from 1.
    pub tier: i32,
    /// The middle of its tile.
    pub position: ql_vec3,
    /// The region that it is in.
    pub region: i32,
    /// How long an event lasts; 0 for one that ends when the monsters are dead, and for other things.
    pub seconds: f32,
}

/// The tiles, rooms, doors and things of a dungeon or an island level.
///
/// `ql_map_get_cells` has the region of each tile.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_level {
    /// Row by row, each one of `QL_TILE_*`. Length: width × height.
    pub tiles: *const u8,
    /// Tiles in a row.
    pub width: i32,
    /// Rows.
    pub height: i32,
    /// The side of a tile. Unit: metres.
    pub tile_size: f32,
    /// How far walls rise above the floor, which is at 0. Unit: metres.
    pub wall_height: f32,
    /// Where the level ends.
    pub exit: ql_vec3,
    /// The region there.
    pub exit_region: i32,
    /// By the id of their region.
    pub rooms: *const ql_room,
    /// How many rooms.
    pub room_count: size_t,
    /// Locked ones first.
    pub doors: *const ql_door,
    /// How many doors.
    pub door_count: size_t,
    /// In order of region.
    pub things: *const ql_thing,
    /// How many things.
    pub thing_count: size_t,
}

fn lend_room(store: &mut Store, room: &Room) -> ql_room {
    ql_room {
        rect: room.rect.into(),
        theme: store.text(&room.theme),
        stamp: store.optional_text(room.stamp.as_deref()),
        zone: room.zone.into(),
        depth: room.depth,
    }
}

fn lend_door(store: &mut Store, door: &Door) -> ql_door {
    ql_door {
        tiles: store.list(&door.tiles, |_, &[x, y]| ql_spot { x: x as i32, y: y as i32 }),
        tile_count: door.tiles.len(),
        position: door.position.into(),
        region: door.region as i32,
        lock: store.optional_text(door.lock.as_deref()),
        edge: door.edge.map_or(NO_INDEX, |edge| edge as i32),
    }
}

fn lend_thing(store: &mut Store, thing: &Thing) -> ql_thing {
    ql_thing {
        id: store.text(&thing.id),
        kind: match thing.kind {
            ThingKind::Monster => ql_thing_kind::QL_THING_MONSTER,
            ThingKind::Boss => ql_thing_kind::QL_THING_BOSS,
            ThingKind::Reward => ql_thing_kind::QL_THING_REWARD,
            ThingKind::Pickup => ql_thing_kind::QL_THING_PICKUP,
            ThingKind::Key => ql_thing_kind::QL_THING_KEY,
            ThingKind::Event => ql_thing_kind::QL_THING_EVENT,
            ThingKind::Fixture => ql_thing_kind::QL_THING_FIXTURE,
        },
        tier: thing.tier.into(),
        position: thing.position.into(),
        region: thing.region as i32,
        seconds: thing.seconds,
    }
}

/// Lends a map's tiles, rooms, doors and things. `QL_NOT_FOUND` unless it is a dungeon or an island level.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_level(map: *const ql_map, level: Option<&mut ql_level>) -> ql_status {
    guard(|| {
        let ql_map { map, level: loan, .. } = &*handles::get(map)?;
        let no_level = || error!(NotFound, "a {} map has no tiles or rooms", map.kind().name());
        let (found, grid) = map.level().zip(map.cells()).ok_or_else(no_level)?;
        let _room = if loan.is_built() { None } else { Some(estimate::lending(found)?) };
        *required(level, "level")? = loan.get(|store| ql_level {
            tiles: found.tiles().as_ptr().cast(),
            width: grid.width() as i32,
            height: grid.height() as i32,
            tile_size: found.tile_size(),
            wall_height: found.wall_height(),
            exit: found.exit().into(),
            exit_region: found.exit_region() as i32,
            rooms: store.list(found.rooms(), lend_room),
            room_count: found.rooms().len(),
            doors: store.list(found.doors(), lend_door),
            door_count: found.doors().len(),
            things: store.list(found.things(), lend_thing),
            thing_count: found.things().len(),
        });
        Ok(())
    })
}
