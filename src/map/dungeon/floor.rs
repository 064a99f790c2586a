//! What a dungeon of edition 2 has beyond its tiles: its place among the floors, its stairs and its lights.

use serde::{Deserialize, Serialize};

use crate::base::geometry::{MAX_COORDINATE, Point};
use crate::map::Rect;
use crate::region::{CellGrid, RegionGraph};

/// The height of one step, in metres, as nearly as a flight allows.
const STEP_HEIGHT: f32 = 0.2;

/// The most steps in one flight, however high it is.
const MOST_STEPS: f32 = 32.0;

/// One floor of a dungeon.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DungeonFloor {
    /// Which floor it is, from 0 for the top one.
    pub number: u32,
    /// How many floors the dungeon has.
    pub count: u32,
    /// The stairs up, the stairs down unless it is the last floor, and then the drops.
    pub stairs: Vec<Stairs>,
    /// The lights that its torches and other props give.
    pub lights: Vec<Light>,
    /// For each room, whether its walls are bare rock rather than masonry.
    pub(super) is_rock: Vec<bool>,
}

/// Where a flight of stairs leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StairsKind {
    /// To the exit of the floor above, or out of the dungeon.
    Up,
    /// To the spawn of the floor below.
    Down,
    /// To a ledge over another room. One can jump down from it, but not climb back.
    Drop,
}

/// A straight flight of stairs, one tile wide.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stairs {
    /// Where it leads.
    pub kind: StairsKind,
    /// Its tiles.
    pub rect: Rect,
    /// The middle of the tile of floor before its first step.
    pub approach: Point,
    /// The middle of the line where it leaves the floor.
    pub start: Point,
    /// The middle of the line where its steps end, above or below the floor.
    pub end: Point,
    /// For a drop, the middle of the tile under its ledge. Otherwise it is `end`.
    pub landing: Point,
    /// For a drop, the index of the graph's one-way edge.
    pub edge: Option<usize>,
}

/// A point of light.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Light {
    /// Where it shines from.
    pub position: Point,
    /// Its colour, as sRGB and alpha.
    pub color: [u8; 4],
    /// How far it reaches, in metres.
    pub range: f32,
}

impl Stairs {
    /// The metres from its start to its end, as seen from above.
    pub(super) fn run(&self) -> f32 {
        (self.end[0] - self.start[0]).abs() + (self.end[2] - self.start[2]).abs()
    }

    /// How many steps it has.
    pub(super) fn steps(&self) -> u32 {
        (self.end[1].abs() / STEP_HEIGHT + 0.5).clamp(1.0, MOST_STEPS) as u32
    }

    /// The height of the tread with this index. The front edges of the treads lie on the line from `start` to `end`,
    /// so a ramp along that line covers them all.
    pub(super) fn tread_height(&self, index: u32) -> f32 {
        let from_floor = if self.end[1] < 0.0 { index + 1 } else { index };
        self.end[1] * from_floor.min(self.steps()) as f32 / self.steps() as f32
    }

    /// The height of the tread at a position on its tiles.
    pub(in crate::map) fn height_at(&self, x: f32, z: f32) -> f32 {
        let along = if self.start[0] == self.end[0] { z - self.start[2] } else { x - self.start[0] };
        self.tread_height(((along.abs() / self.run() * self.steps() as f32) as u32).min(self.steps()))
    }
}

impl DungeonFloor {
    /// The flight that a tile is part of.
    pub(in crate::map) fn stairs_at(&self, grid: &CellGrid, tile: usize) -> Option<&Stairs> {
        let spot = Rect::new([(tile % grid.width) as u32, (tile / grid.width) as u32], [1, 1]);
        self.stairs.iter().find(|stairs| stairs.rect.joined(spot) == stairs.rect)
    }

    /// Each step that cannot be taken: from the tile under a ledge, to the tile of that ledge.
    pub(in crate::map) fn climbs(&self, grid: &CellGrid) -> Vec<[usize; 2]> {
        let climb = |drop: &Stairs| {
            let below = grid.nearest_cell(drop.landing[0], drop.landing[2]);
            let ledge = grid.neighbours(below).find(|&tile| self.stairs_at(grid, tile) == Some(drop))?;
            Some([below, ledge])
        };
        self.stairs.iter().filter(|stairs| stairs.kind == StairsKind::Drop).filter_map(climb).collect()
    }

    /// Whether a floor from a save agrees with the map's cells and its graph, so that indexing is safe.
    pub(in crate::map) fn is_consistent(&self, grid: &CellGrid, graph: &RegionGraph) -> bool {
        /// Two flights to other floors, and a drop for each of the most locks.
        const MOST_STAIRS: usize = 10;
        let is_finite = |point: Point| point.iter().all(|metres| metres.abs() <= MAX_COORDINATE);
        let is_sound = |stairs: &Stairs| {
            stairs.rect.lies_within([grid.width, grid.height])
                && [stairs.approach, stairs.start, stairs.end, stairs.landing].into_iter().all(is_finite)
                && stairs.run() > 0.0
                && stairs.edge.is_none_or(|edge| edge < graph.edges().len())
        };
        self.number < self.count
            && i32::try_from(self.count).is_ok()
            && self.is_rock.len() == graph.regions().len()
            && self.stairs.len() <= MOST_STAIRS
            && self.stairs.iter().all(is_sound)
            && self.lights.iter().all(|light| is_finite(light.position) && light.range.is_finite())
    }
}
