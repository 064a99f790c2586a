//! Ramps that smooth the steps at the ends of a world's bridges.
//!
//! A deck is level from side to side and its bank is not, so on one side the deck ends above the ground, and on the
//! other below it. A capsule cannot climb even a low step. A ramp fills it, and thins out to nothing within a width of
//! the deck. Ramps lie on the terrain's own grid, so that their triangles match those of the ground.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::vector;
use crate::terrain::Terrain;

/// A step that is lower than this many metres stops no body, and gets no ramp.
const LEAST_STEP: f32 = 0.05;

/// Ramps are sunk by this many metres, so that their edges lie under the ground and do not flicker against it.
const SINK: f32 = 0.02;

/// The two triangles of a quad as the terrain splits it, clockwise from above.
const TRIANGLES: [[(i32, i32); 3]; 2] = [[(0, 0), (1, 0), (0, 1)], [(1, 0), (1, 1), (0, 1)]];

/// One end of a bridge. Places are the columns and rows of height samples.
struct Landing<'a> {
    terrain: Terrain<'a>,
    /// The first and the last sample under the end of the deck.
    first: Vector2i,
    last: Vector2i,
    /// One sample along the bridge, away from this end.
    inwards: Vector2,
    /// The height of the deck at this end, and how much it gains with each sample inwards, in metres.
    height: f32,
    rise: f32,
    /// The length of the deck, in samples.
    length: f32,
}

/// The triangles of the ramps at both ends of a bridge.
pub fn at_ends_of(bridge: &ql_crossing, terrain: Terrain) -> Vec<[Vector3; 3]> {
    let [start, end] = bridge.ends.map(vector);
    let mut triangles = Landing::new(start, end, bridge.width, terrain).triangles();
    triangles.extend(Landing::new(end, start, bridge.width, terrain).triangles());
    triangles
}

impl<'a> Landing<'a> {
    fn new(end: Vector3, other_end: Vector3, width: f32, terrain: Terrain<'a>) -> Self {
        let spacing = terrain.0.spacing;
        let middle = Vector2::new(end.x, end.z) / spacing;
        let span = Vector2::new(other_end.x, other_end.z) / spacing - middle;
        let inwards = span.normalized_or_zero();
        let half_width = inwards.orthogonal().abs() * width / spacing / 2.0;
        Self {
            terrain,
            first: (middle - half_width).round().to_vector2i(),
            last: (middle + half_width).round().to_vector2i(),
            inwards,
            height: end.y,
            rise: (other_end.y - end.y) / span.length(),
            length: span.length(),
        }
    }

    /// How far a ramp runs, in samples.
    fn reach(&self) -> i32 {
        (self.last - self.first).length() as i32
    }

    fn triangles(&self) -> Vec<[Vector3; 3]> {
        let reach = Vector2i::splat(self.reach());
        let start = (self.first - reach).coord_max(Vector2i::ZERO);
        let end = (self.last + reach).coord_min(self.terrain.size() - Vector2i::ONE);
        let mut triangles = Vec::new();
        for z in start.y..end.y {
            for x in start.x..end.x {
                // Past the end of the deck, a ramp lies only on the deck.
                let middle = Vector2::new(x as f32 + 0.5, z as f32 + 0.5);
                let along = self.distance_inwards(middle);
                let from_end = middle - middle.clamp(self.first.to_vector2(), self.last.to_vector2());
                let is_deck = along > 0.0;
                if is_deck && (along > self.length || from_end.cross(self.inwards).abs() > 0.25) {
                    continue;
                }
                for offsets in TRIANGLES {
                    let samples = offsets.map(|(right, down)| Vector2i::new(x + right, z + down));
                    if samples.iter().any(|&sample| self.thickness(sample, is_deck) > LEAST_STEP) {
                        triangles.push(samples.map(|sample| self.vertex(sample, is_deck)));
                    }
                }
            }
        }
        triangles
    }

    fn distance_inwards(&self, place: Vector2) -> f32 {
        (place - self.first.to_vector2()).dot(self.inwards)
    }

    fn ground(&self, sample: Vector2i) -> f32 {
        self.terrain.heights()[sample.y as usize * self.terrain.0.width as usize + sample.x as usize]
    }

    /// How far the ramp stands above the deck or above the bank, in metres.
    fn thickness(&self, sample: Vector2i, is_deck: bool) -> f32 {
        let nearest = sample.clamp(self.first, self.last);
        let step_down = self.ground(nearest) - self.height;
        let step = if is_deck { step_down } else { -step_down };
        let share = 1.0 - (sample - nearest).length() / self.reach() as f32;
        step.max(0.0) * share.max(0.0)
    }

    fn vertex(&self, sample: Vector2i, is_deck: bool) -> Vector3 {
        let deck = self.height + self.rise * self.distance_inwards(sample.to_vector2());
        let base = if is_deck { deck } else { self.ground(sample) };
        let spot = sample.to_vector2() * self.terrain.0.spacing;
        Vector3::new(spot.x, base + self.thickness(sample, is_deck) - SINK, spot.y)
    }
}
