//! The land of an island level from edition 2 on: outlines, hills and crags, and the rock that hangs below.
//!
//! The plan's rectangles are kept, and each is cut down to an island. Everything is a field over the corners of the
//! tiles, with the same two triangles to a tile as terrain has. The mesh, the queries and all positions read one
//! heightfield, which also holds the decks of the bridges, so they cannot disagree.
//!
//! | stage | file |
//! |---|---|
//! | Raise each island to its elevation, and hang the decks between them | `elevation` |
//! | Lay trails from an island's bridges to its middle, and draw its shore round them | `outline` |
//! | Raise its hills and crags, and hang its underside | `relief` |
//! | Colour it, and find which of its tiles can still be walked | `shaping` |
//! | Stand props on it, once the things are placed | `dressing` |

mod bridge_mesh;
mod dressing;
mod elevation;
mod image;
mod mesh;
mod outline;
mod relief;
mod shaping;

pub(super) use shaping::Shaped;

use serde::{Deserialize, Serialize};

use crate::base::geometry::{Point, normal_of};
use crate::determinism::checksum::Checksum;
use crate::map::{Heightfield, Sample};
use crate::pack::Color;
use crate::pack::islands::BridgeStyle;
use crate::region::CellGrid;
use crate::save::planes::word;

/// No tile that can be walked is steeper than this, in degrees. Engines' characters stop at 45.
pub(super) const STEEPEST_WALK: f32 = 35.0;

/// The unit of [`Land::shore`] is a tile divided by this.
const SHORE_STEPS: f32 = 32.0;

/// The shape and the colours of all islands. Each list but `islands` has an item for each corner of a tile, row by row.
#[derive(Debug, Serialize, Deserialize)]
pub(in crate::map) struct Land {
    /// The tops of the islands and the decks of the bridges.
    ground: Heightfield,
    /// How far inland a corner is. It is negative in the air, and the shore runs where it passes zero.
    #[serde(with = "crate::save::planes")]
    shore: Vec<i8>,
    /// The height of the rock's lower face.
    #[serde(with = "crate::save::planes")]
    undersides: Vec<f32>,
    /// The colour of the ground, as sRGB.
    #[serde(with = "crate::save::planes")]
    colors: Vec<[u8; 3]>,
    islands: Vec<IslandLook>,
}

/// What an island is drawn with besides its room's colours, copied from its theme.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct IslandLook {
    /// The height of the ends of its bridges.
    elevation: f32,
    soil: Color,
    bridges: BridgeStyle,
}

word!([u8; 3], 3, |[red, green, blue]: [u8; 3]| u32::from_le_bytes([red, green, blue, 0]), |word: u32| {
    let [red, green, blue, _] = word.to_le_bytes();
    Some([red, green, blue])
});

impl Land {
    /// The ground at a position on the map, given what it would be on a flat level. The open air keeps that.
    pub(in crate::map) fn sample(&self, x: f32, z: f32, flat: Sample) -> Sample {
        if !flat.walkable && self.corners_of(self.ground.quad_at(x, z)).iter().all(|&corner| !self.is_land(corner)) {
            return flat;
        }
        let facet = self.ground.triangle_at(x, z);
        let normal = normal_of(facet.rise);
        Sample { height: facet.height, normal, slope: libm::acosf(normal[1]).to_degrees(), ..flat }
    }

    /// The point of the ground straight above or below a point.
    pub(in crate::map) fn point_at(&self, [x, _, z]: Point) -> Point {
        [x, self.ground.triangle_at(x, z).height, z]
    }

    /// Whether land from a save has a value for each corner of the grid and for each island.
    pub(super) fn is_consistent(&self, grid: &CellGrid, islands: usize) -> bool {
        let corners = (grid.width + 1) * (grid.height + 1);
        self.ground.size() == [grid.width + 1, grid.height + 1]
            && self.ground.spacing == grid.cell_size
            && [self.ground.heights.len(), self.shore.len(), self.undersides.len(), self.colors.len()] == [corners; 4]
            && self.islands.len() == islands
            && self.islands.iter().all(|island| island.elevation.is_finite())
    }

    /// Adds all that is solid to a checksum.
    pub(in crate::map) fn hash(&self, sum: &mut Checksum) {
        sum.floats(&self.ground.heights);
        sum.floats(&self.undersides);
        sum.bytes(&self.shore.iter().map(|steps| steps.cast_unsigned()).collect::<Vec<_>>());
    }

    fn is_land(&self, corner: usize) -> bool {
        self.shore[corner] > 0
    }

    /// The corners of the tile at a column and a row: the upper two from the left, and then the lower two.
    fn corners_of(&self, [column, row]: [usize; 2]) -> [usize; 4] {
        let first = row * self.ground.width + column;
        [first, first + 1, first + self.ground.width, first + self.ground.width + 1]
    }

    /// A field's value at a position, blended from the corners of the ground's triangle there.
    fn blend(&self, x: f32, z: f32, field: impl Fn(usize) -> f32) -> f32 {
        let (tile, [across, down]) = self.ground.locate(x, z);
        let [top_left, top_right, bottom_left, bottom_right] = self.corners_of(tile).map(field);
        if across + down <= 1.0 {
            top_left + (top_right - top_left) * across + (bottom_left - top_left) * down
        } else {
            bottom_right + (bottom_left - bottom_right) * (1.0 - across) + (top_right - bottom_right) * (1.0 - down)
        }
    }

    /// About how many metres inland a position is, up to a few tiles. It is negative in the air.
    fn inland_at(&self, x: f32, z: f32) -> f32 {
        self.blend(x, z, |corner| self.shore[corner].into()) / SHORE_STEPS * self.ground.spacing
    }
}

/// A number from -1 to 1 that looks random, and is the same for the same key and purpose. It roughens meshes, which
/// are made without a seed.
fn scatter(key: usize, purpose: u32) -> f32 {
    // The constants are three of xxHash's primes. The top 16 bits are the best mixed.
    let mixed = (key as u32).wrapping_add(purpose.wrapping_mul(0xc2b2_ae3d)).wrapping_mul(0x9e37_79b1);
    ((mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca77) >> 16) as f32 / 32_768.0 - 1.0
}
