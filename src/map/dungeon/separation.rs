//! Pushes overlapping rectangles apart, for the rooms style.
//!
//! This is relaxation, as in a physics engine's solver: each overlapping pair moves apart along the axis where it
//! overlaps least. It runs a fixed number of passes rather than until nothing overlaps, and each rectangle meets only
//! those close to it, so the time grows in step with the rooms. Placement deals with any overlap that is left.

use super::floor_plan::FloorPlan;
use crate::map::Rect;

/// The rock wanted between rooms, in tiles.
pub(super) const GAP: f32 = 2.5;

/// How many times close pairs are looked for, and the passes over them each time. More leaves less overlap.
const ROUNDS: usize = 5;
const PASSES: usize = 4;

/// The share of their overlap that each of two bodies moves by. A little over half settles a crowd in fewer passes.
const PUSH_SHARE: f32 = 0.55;

/// A room while it is being pushed about. Its measures are in tiles.
#[derive(Clone, Copy)]
pub(super) struct Body {
    pub middle: [f32; 2],
    pub size: [f32; 2],
}

impl Body {
    fn from_rect(rect: Rect) -> Self {
        let middle = [0, 1].map(|axis| (rect.start()[axis] + rect.end()[axis]) as f32 / 2.0);
        Self { middle, size: rect.size().map(|side| side as f32) }
    }

    /// The nearest whole tiles.
    pub fn to_rect(self) -> Rect {
        let corner = [0, 1].map(|axis| (self.middle[axis] - self.size[axis] / 2.0 + 0.5) as u32);
        Rect::new(corner, self.size.map(|side| side as u32))
    }

    /// The area that it needs, with the gap around it.
    pub fn area(&self) -> f32 {
        (self.size[0] + GAP) * (self.size[1] + GAP)
    }

    /// The shortest move that takes it a gap clear of another body, which is zero if it is clear.
    fn push_from(&self, other: &Body) -> [f32; 2] {
        let apart = [0, 1].map(|axis| self.middle[axis] - other.middle[axis]);
        let [overlap_x, overlap_y] =
            [0, 1].map(|axis| (self.size[axis] + other.size[axis]) / 2.0 + GAP - apart[axis].abs());
        let overlap = overlap_x.min(overlap_y).max(0.0);
        // A factor of 1 or 0 picks the axis without a branch, which could not be predicted.
        let along_x = f32::from(overlap_x <= overlap_y);
        [(overlap * along_x).copysign(apart[0]), (overlap * (1.0 - along_x)).copysign(apart[1])]
    }

    fn shift(&mut self, push: [f32; 2], share: f32) {
        self.middle = [0, 1].map(|axis| self.middle[axis] + share * push[axis]);
    }

    /// Moves it inside the rim, which covers the first column and row and starts again at `end`.
    fn keep_inside(&mut self, end: [f32; 2]) {
        self.middle = [0, 1].map(|axis| {
            let half = self.size[axis] / 2.0;
            self.middle[axis].min(end[axis] - half).max(1.0 + half)
        });
    }
}

/// Pushes the bodies away from each other and from the plan's rooms. No body has a side above `longest_side`.
pub(super) fn separate(bodies: &mut [Body], plan: &FloorPlan, longest_side: f32) {
    // The rooms already there do not move. A hand-drawn room counts with its own wall.
    let mut obstacles = Vec::with_capacity(plan.sites.len());
    for site in &plan.sites {
        let wall = u32::from(site.stamp.is_some());
        obstacles.push(Body::from_rect(plan.grown(site.rect, wall)));
    }

    let end = plan.inside().end().map(|side| side as f32);
    for _ in 0..ROUNDS {
        let pairs = close_pairs(bodies, longest_side + GAP);
        for _ in 0..PASSES {
            for &[first, second] in &pairs {
                let push = bodies[first].push_from(&bodies[second]);
                bodies[first].shift(push, PUSH_SHARE);
                bodies[second].shift(push, -PUSH_SHARE);
            }
            for body in bodies.iter_mut() {
                for obstacle in &obstacles {
                    body.shift(body.push_from(obstacle), 1.0);
                }
                body.keep_inside(end);
            }
        }
    }
}

/// A body in the sweep. These sort by band and then from left to right, so the order of the fields matters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SweepEntry {
    band: u32,
    x: u32,
    body: usize,
}

/// The pairs of bodies that overlap or nearly do, by sweep and prune within horizontal bands. `band_height` is at least
/// any body's side with its gap, so a body can overlap only those in its own band and in the two beside it.
fn close_pairs(bodies: &[Body], band_height: f32) -> Vec<[usize; 2]> {
    let mut sweep = Vec::with_capacity(bodies.len());
    for (body, &Body { middle: [x, y], .. }) in bodies.iter().enumerate() {
        sweep.push(SweepEntry { band: (y / band_height) as u32, x: x as u32, body });
    }
    sweep.sort_unstable();

    let reach = band_height as u32 + 1;
    let mut pairs = Vec::new();
    // The first entry of the next band that is not too far to the left. It only ever moves on.
    let mut below = 0;
    for (rank, entry) in sweep.iter().enumerate() {
        while sweep.get(below).is_some_and(|other| (other.band, other.x + reach) < (entry.band + 1, entry.x)) {
            below += 1;
        }
        // Testing a larger body also finds the pairs that the coming passes may bring together.
        let body = bodies[entry.body];
        let padded = Body { size: body.size.map(|side| side + 2.0 * GAP), ..body };

        // Looking only to the right in this band, and into the next band, meets each pair once.
        for (band, others) in [(entry.band, &sweep[rank + 1..]), (entry.band + 1, &sweep[below..])] {
            for other in others {
                if other.band != band || other.x > entry.x + reach {
                    break;
                }
                if padded.push_from(&bodies[other.body]) != [0.0; 2] {
                    pairs.push([entry.body, other.body]);
                }
            }
        }
    }
    pairs
}
