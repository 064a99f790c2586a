//! The outline of one island inside its rectangle. Lengths here are in tiles, unless they say otherwise.
//!
//! The outline is where a signed distance field passes zero. The field is the smooth union of a body, which is a
//! rounded shape that noise has eaten into, and of a headland along each trail. A trail curves from the end of a bridge
//! to the island's middle. The tiles under it are land whatever the noise does, so every bridge leads to every other.

use crate::base::geometry::Point;
use crate::determinism::seed::Seed;
use crate::execution::simd::Simd;
use crate::map::terrain::heightfield::NearSample;
use crate::map::{Bridge, Heightfield, Rect};
use crate::noise::Field;

/// The corners that must be land are at least this far inland. At the end of a bridge the shore is no farther out.
const LEAST_INLAND: f32 = 0.1;

/// All other land keeps this far from the sides of the rectangle.
const MARGIN: f32 = 0.15;

/// The most that noise eats into the body, and the length of its bays, as shares of half the rectangle's shorter side.
const EROSION: f32 = 0.42;
const BAY_LENGTH: f32 = 1.15;

/// How square the body is, from 0 for an ellipse to 1 for the curve of the fourth power.
const SQUARENESS: f32 = 0.6;

/// A long body tapers over at most this many times half its width. Noise would break a sharper end into specks.
const LONGEST_TAPER: f32 = 1.5;

/// A headland reaches past the sides of its bridge by a few tiles, and by a share of half the shorter side.
const HEADLAND_MARGIN: f32 = 1.0;
const HEADLAND_SHARE: f32 = 0.2;

/// The distance over which a headland is rounded into the body.
const FILLET: f32 = 1.5;

/// A trail is drawn as this many straight stretches.
const TRAIL_STRETCHES: usize = 10;

/// The distance from a trail is measured up to this many metres. Nothing cares for more.
const TRAIL_REACH: f32 = 12.0;

/// The corners of one island's tiles, with one more on every side. Positions count tiles from the first of them.
pub(super) struct Plot {
    /// The island's tiles in the level.
    pub rect: Rect,
    /// Corners in a row, and rows.
    pub size: [usize; 2],
    /// In metres.
    pub tile_size: f32,
    pub seed: Seed,
    simd: Simd,
}

impl Plot {
    pub fn new(rect: Rect, tile_size: f32, seed: Seed, simd: Simd) -> Self {
        Self { rect, size: rect.size().map(|tiles| tiles as usize + 3), tile_size, seed, simd }
    }

    pub fn corners(&self) -> usize {
        self.size[0] * self.size[1]
    }

    pub fn position(&self, corner: usize) -> [f32; 2] {
        [(corner % self.size[0]) as f32, (corner / self.size[0]) as f32]
    }

    /// Its corners in the level, in the order of its own.
    pub fn in_level(&self) -> Rect {
        Rect::new(self.rect.start().map(|tile| tile - 1), self.size.map(|corners| corners as u32))
    }

    /// Half of the rectangle's shorter side.
    pub fn radius(&self) -> f32 {
        self.rect.width.min(self.rect.height) as f32 / 2.0
    }

    /// Perlin noise of about -1 to 1 at each corner.
    pub fn noise(&self, stage: &str, octaves: u32, wavelength: f32) -> Vec<f32> {
        /// Noise that is finer than this many tiles would fall between the corners.
        const SHORTEST: f32 = 2.5;
        let field = Field::perlin(octaves, wavelength.max(SHORTEST).into(), self.seed.stage(stage));
        field.to_vec(self.corners(), self.size[0], [0, 0], self.simd)
    }

    /// The corners that are within reach of a line segment.
    pub fn near(&self, segment: [Point; 2], reach: f32) -> impl Iterator<Item = NearSample> + use<> {
        let [width, height] = self.size;
        Heightfield { width, height, spacing: 1.0, heights: Vec::new() }.near_segment(segment, reach)
    }

    /// The corners of some of the level's tiles, which must be the island's.
    fn corners_of(&self, tiles: Rect) -> impl Iterator<Item = usize> + use<> {
        let start = [tiles.x + 1 - self.rect.x, tiles.y + 1 - self.rect.y];
        Rect::new(start, tiles.size()).corner_samples().rows(self.size[0]).flatten()
    }

    /// How far a position is inside the rectangle.
    fn inset(&self, [x, z]: [f32; 2]) -> f32 {
        let [width, height] = self.rect.size().map(|tiles| tiles as f32);
        (x - 1.0).min(width + 1.0 - x).min(z - 1.0).min(height + 1.0 - z)
    }
}

/// Each list but the last has an item for each corner of the plot.
pub(super) struct Outline {
    /// About how far inland it is. It is negative in the air.
    pub inland: Vec<f32>,
    /// The metres from the nearest trail, up to a limit.
    pub from_trail: Vec<f32>,
    /// Whether it is at a tile that must be floor.
    pub is_kept: Vec<bool>,
    /// The corners of the tiles that bridges end at.
    pub landings: Vec<usize>,
}

impl Outline {
    /// Draws the island that these bridges end at.
    pub fn draw(plot: &Plot, bridges: &[&Bridge]) -> Self {
        let bays = plot.noise("bays", 3, BAY_LENGTH * plot.radius());
        let mut outline = Self {
            inland: (0..plot.corners()).map(|corner| body(plot, plot.position(corner), bays[corner])).collect(),
            from_trail: vec![TRAIL_REACH; plot.corners()],
            is_kept: vec![false; plot.corners()],
            landings: Vec::new(),
        };

        // The nine tiles in the middle leave room for whatever the island must hold.
        outline.keep(plot, Rect::new(plot.rect.middle().map(|tile| tile - 1), [3, 3]));
        let mut headlands = vec![f32::MIN; plot.corners()];
        for bridge in bridges {
            outline.add_trail(plot, bridge, &mut headlands);
        }

        for (corner, inland) in outline.inland.iter_mut().enumerate() {
            let joined = smooth_max(*inland, headlands[corner] + bays[corner]);
            *inland = joined.min(plot.inset(plot.position(corner)) - MARGIN);
            if outline.is_kept[corner] {
                *inland = inland.max(LEAST_INLAND);
            }
        }
        outline
    }

    fn keep(&mut self, plot: &Plot, tiles: Rect) {
        for corner in plot.corners_of(tiles) {
            self.is_kept[corner] = true;
        }
    }

    /// Lays the trail from a bridge to the middle, and raises the field of the headlands along it.
    fn add_trail(&mut self, plot: &Plot, bridge: &Bridge, headlands: &mut [f32]) {
        let axis = bridge.axis();
        let landing = bridge.landing(plot.rect);
        self.keep(plot, landing);
        self.landings.extend(plot.corners_of(landing));

        // The trail is a quadratic Bézier curve that leaves the bridge straight ahead.
        let middle_of = |tiles: Rect| {
            [0, 1].map(|axis| {
                (tiles.start()[axis] + 1 - plot.rect.start()[axis]) as f32 + tiles.size()[axis] as f32 / 2.0
            })
        };
        let start = middle_of(landing);
        let end = middle_of(Rect::new(plot.rect.middle(), [1, 1]));
        let mut bend = start;
        bend[axis] += (end[axis] - start[axis]) * 0.6;
        let point_at = |step: usize| -> Point {
            let share = step as f32 / TRAIL_STRETCHES as f32;
            let rest = 1.0 - share;
            let [x, z] = [0, 1]
                .map(|axis| rest * rest * start[axis] + 2.0 * rest * share * bend[axis] + share * share * end[axis]);
            [x, 0.0, z]
        };

        // A headland narrows towards the bridge, so that it is round there and not cut off by the rectangle.
        let half_width = bridge.rect.size()[1 - axis] as f32 / 2.0;
        let widest = half_width + HEADLAND_MARGIN + HEADLAND_SHARE * plot.radius();
        let radius_at = |[x, _, z]: Point| widest.min(half_width + plot.inset([x, z]) * 0.7);
        let reach = (widest + 2.0 * FILLET).max(TRAIL_REACH / plot.tile_size);
        for step in 0..TRAIL_STRETCHES {
            let stretch = [point_at(step), point_at(step + 1)];
            let [first, second] = stretch.map(radius_at);
            for near in plot.near(stretch, reach) {
                let radius = first + (second - first) * near.along;
                headlands[near.sample] = headlands[near.sample].max(radius - near.distance);
                self.from_trail[near.sample] = self.from_trail[near.sample].min(near.distance * plot.tile_size);
            }
            self.keep_stretch(plot, stretch);
        }
    }

    /// Keeps a chain of tiles along a stretch of a trail, each of which shares a side with the next.
    fn keep_stretch(&mut self, plot: &Plot, stretch: [Point; 2]) {
        let [from, to] = stretch.map(|[x, _, z]| [x as u32 + plot.rect.x - 1, z as u32 + plot.rect.y - 1]);
        let lengths = [0, 1].map(|axis| from[axis].abs_diff(to[axis]));
        let mut tile = from;
        for _ in 0..lengths[0] + lengths[1] {
            // Step along the axis that has the larger share of its way left.
            let left = [0, 1].map(|axis| tile[axis].abs_diff(to[axis]));
            let axis = usize::from(left[0] == 0 || left[1] * lengths[0] > left[0] * lengths[1]);
            tile[axis] = if to[axis] > tile[axis] { tile[axis] + 1 } else { tile[axis] - 1 };
            self.keep(plot, Rect::new(tile, [1, 1]));
        }
    }
}

/// About how far a position is inside the island's body, given the noise of the bays there.
fn body(plot: &Plot, position: [f32; 2], bays: f32) -> f32 {
    // The squares of the offsets from the middle, which are 1 at the sides of the rectangle.
    let [x, z] = [0, 1].map(|axis| {
        let half = plot.rect.size()[axis] as f32 / 2.0;
        let taper = half.min(LONGEST_TAPER * plot.radius());
        let offset = ((position[axis] - 1.0 - half).abs() - (half - taper)).max(0.0) / taper;
        offset * offset
    });
    let round = (x + z).sqrt();
    let square = (x * x + z * z).sqrt().sqrt();
    let eaten = EROSION * (0.4 - 1.3 * bays).clamp(0.0, 1.0);
    plot.radius() * (1.0 - eaten - round - (square - round) * SQUARENESS)
}

/// The larger of two values, rounded off where they are within [`FILLET`] of each other (Quilez's quadratic form).
fn smooth_max(first: f32, second: f32) -> f32 {
    let overlap = (FILLET - (first - second).abs()).max(0.0);
    first.max(second) + overlap * overlap / (4.0 * FILLET)
}
