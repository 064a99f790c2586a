//! What dungeons and island levels share: tiles, rooms, a mission of locks and keys, and things to find.
//!
//! A level is made in three stages. Each kind of level draws its own [`Layout`], which is a bare floor plan. A
//! [`Mission`] decides where the locks, the keys and the boss go. A [`Furnisher`] then puts doors and things on the
//! tiles, and builds the region graph.

mod attempts;
mod furnish;
mod image;
mod layout;
mod mission;
mod props;
mod setting;
mod ties;
mod validate;
mod zones;

pub(super) use attempts::first_that_works;
pub(super) use furnish::{Furnisher, Reward};
pub(super) use image::SKY;
pub(super) use layout::{Border, Layout, Site, around};
pub use mission::MissionOptions;
pub(super) use mission::{Cycle, LockedEdge, Mission};
pub(crate) use setting::Setting;

use serde::{Deserialize, Serialize};

use super::scenery::Scenery;
use super::{DungeonFloor, FIRST_EDITION, NEWEST_EDITION, Rect, ThingKind, edition};
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::determinism::checksum::Checksum;
use crate::pack::Color;
use crate::region::{CellGrid, RegionGraph, RegionId};
use crate::save::planes::word;

/// One square of a level. The numbers are those of `ql_tile`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
#[non_exhaustive]
pub enum Tile {
    /// The air between islands.
    Void = 0,
    /// Solid rock or masonry.
    Wall = 1,
    /// The floor of a room or a cave, or the top of an island.
    Floor = 2,
    /// A way dug between rooms.
    Corridor = 3,
    /// A way built between islands.
    Bridge = 4,
    /// Part of a door that anyone can open.
    Door = 5,
    /// Part of a door that takes a key.
    LockedDoor = 6,
    /// Floor that a solid prop stands on. Only levels of edition 2 have it.
    Obstacle = 7,
    /// Part of the stairs to another floor, in a wall. No path leads onto it. Only dungeons of edition 2 have it.
    Stairs = 8,
    /// Part of the steps and the ledge of a drop, which can be walked one way. Only dungeons of edition 2 have it.
    Drop = 9,
}

impl Tile {
    /// Whether a character can stand on it, once any door is open.
    pub fn is_walkable(self) -> bool {
        !matches!(self, Tile::Void | Tile::Wall | Tile::Obstacle | Tile::Stairs)
    }
}

/// A room, a cave's chamber or an island. Its index is the id of its region.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Room {
    /// Its tiles, without the corridors and bridges that its region owns. For a chamber, the rectangle around them.
    pub rect: Rect,
    /// The pack's theme, by which a game picks its own prefabs.
    pub theme: Id,
    /// The pack's hand-drawn room, if it is one.
    pub stamp: Option<Id>,
    /// How many of the locks on the way to the exit stand before it.
    pub zone: u8,
    /// The travel from the spawn: 0 there, and 1 at the farthest room.
    pub depth: f32,
    /// What it is for: one of the pack's purposes, such as `library`. Only a dungeon of edition 2 has those.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub purpose: Option<Id>,
}

/// A door, or a gate across a bridge or the neck of a cave.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Door {
    /// The columns and rows that it fills. In a cave they need not lie in a straight line.
    pub tiles: Vec<[u32; 2]>,
    /// The middle of its tiles.
    pub position: Point,
    /// The region that it leads into, and stands in.
    pub region: RegionId,
    /// The name of its key, if it is locked.
    pub lock: Option<Id>,
    /// The index of the graph's edge that it locks.
    pub edge: Option<usize>,
    /// Whether it looks like wall. Its key is then a map that shows where it is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_secret: bool,
}

/// Something placed in a level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Thing {
    /// What sort of thing it is.
    pub kind: ThingKind,
    /// Which one: an id from the pack, or a key's name.
    pub id: Id,
    /// How strong or rich it is, from 1.
    pub tier: u8,
    /// The middle of its tile.
    pub position: Point,
    /// The region that it is in.
    pub region: RegionId,
    /// How long an event lasts; 0 for one that ends when the monsters are dead, and for other things.
    pub seconds: f32,
}

/// The colours of a room, copied from its theme so that a level can be drawn without its pack.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Look {
    pub floor: Color,
    /// The colour of corridors and bridges.
    pub path: Color,
    pub wall: Color,
}

/// A dungeon or an island level. Its tiles are the map's cells.
#[derive(Debug, Serialize, Deserialize)]
pub struct Level {
    #[serde(with = "crate::save::planes")]
    tiles: Vec<Tile>,
    tile_size: f32,
    wall_height: f32,
    pub(super) rooms: Vec<Room>,
    /// The colours of each room.
    pub(super) looks: Vec<Look>,
    doors: Vec<Door>,
    things: Vec<Thing>,
    exit: Point,
    exit_region: RegionId,
    #[serde(default = "edition::first", skip_serializing_if = "edition::is_first")]
    edition: u32,
    #[serde(default, skip_serializing_if = "Scenery::is_empty")]
    pub(super) scenery: Scenery,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) dungeon_floor: Option<DungeonFloor>,
}

impl Level {
    /// The tiles, row by row, as [`super::Map::cells`] has them.
    pub fn tiles(&self) -> &[Tile] {
        &self.tiles
    }

    /// The side of a tile, in metres.
    pub fn tile_size(&self) -> f32 {
        self.tile_size
    }

    /// Moves the doors, the things and the exit from the flat floor to where `onto_ground` says.
    pub(super) fn raise(&mut self, onto_ground: impl Fn(Point) -> Point) {
        let of_doors = self.doors.iter_mut().map(|door| &mut door.position);
        for position in self.things.iter_mut().map(|thing| &mut thing.position).chain(of_doors).chain([&mut self.exit])
        {
            *position = onto_ground(*position);
        }
    }

    /// How far walls rise above the floor, which is at 0.
    pub fn wall_height(&self) -> f32 {
        self.wall_height
    }

    /// The rooms, one for each region.
    pub fn rooms(&self) -> &[Room] {
        &self.rooms
    }

    /// The doors, with the locked ones first.
    pub fn doors(&self) -> &[Door] {
        &self.doors
    }

    /// Monsters, rewards, keys and the rest, in order of region.
    pub fn things(&self) -> &[Thing] {
        &self.things
    }

    /// The things in one region.
    pub fn things_in(&self, region: RegionId) -> &[Thing] {
        let rest = &self.things[self.things.partition_point(|thing| thing.region < region)..];
        &rest[..rest.partition_point(|thing| thing.region == region)]
    }

    /// Where the level ends.
    pub fn exit(&self) -> Point {
        self.exit
    }

    /// The region that the exit is in.
    pub fn exit_region(&self) -> RegionId {
        self.exit_region
    }

    /// Its stairs and its lights, if it is a dungeon of edition 2 or later.
    pub fn dungeon_floor(&self) -> Option<&DungeonFloor> {
        self.dungeon_floor.as_ref()
    }

    /// Whether a level from a save agrees with the map's cells and its graph, so that indexing is safe. A level that
    /// an earlier version made wrongly must still open, so the promises of `validate` are not checked here.
    pub(super) fn is_consistent(&self, grid: &CellGrid, graph: &RegionGraph) -> bool {
        let regions = graph.regions().len();
        let is_region = |id: RegionId| (id as usize) < regions;
        let is_on_grid = |rect: Rect| rect.lies_within([grid.width, grid.height]);
        let is_door_sound = |door: &Door| {
            is_region(door.region)
                && door.edge.is_none_or(|edge| edge < graph.edges().len())
                && door.tiles.iter().all(|&tile| is_on_grid(Rect::new(tile, [1, 1])))
        };
        self.tiles.len() == grid.cells.len()
            && self.validate_tiles(grid).is_ok()
            && self.tile_size == grid.cell_size
            && self.wall_height.is_finite()
            && (FIRST_EDITION..=NEWEST_EDITION).contains(&self.edition)
            && self.scenery.is_consistent()
            && self.dungeon_floor().is_none_or(|floor| floor.is_consistent(grid, graph))
            && self.rooms.len() == regions
            && self.looks.len() == regions
            && grid.cells.iter().all(|&owner| owner < regions as i32)
            && is_region(self.exit_region)
            && self.things.iter().all(|thing| is_region(thing.region))
            && self.rooms.iter().all(|room| is_on_grid(room.rect))
            && self.doors.iter().all(is_door_sound)
    }

    /// Adds the level to a checksum. The order of the values is part of every golden checksum.
    pub(super) fn hash(&self, sum: &mut Checksum) {
        let tile_numbers: Vec<u8> = self.tiles.iter().map(|&tile| tile as u8).collect();
        sum.bytes(&tile_numbers);
        sum.floats(&self.exit);
        sum.floats(&[self.wall_height]);
        for room in &self.rooms {
            sum.text(&room.theme);
        }
        for thing in &self.things {
            let [x, _, z] = thing.position;
            sum.text(&thing.id);
            sum.floats(&[x, z, thing.seconds, thing.tier.into(), (thing.kind as u8).into()]);
        }
        self.scenery.hash(sum);
    }
}

// A save holds each tile as its number, in one byte.
word!(Tile, 1, |tile| tile as u32, |word| {
    use Tile::*;
    [Void, Wall, Floor, Corridor, Bridge, Door, LockedDoor, Obstacle, Stairs, Drop].get(word as usize).copied()
});
