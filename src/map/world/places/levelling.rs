//! Evens out the ground under a town or a site.
//!
//! Each height is drawn towards that of the middle, fully within the radius and less and less beyond it. Ground near water
//! is left alone, so that no bank moves. The distance to it comes from a two-pass chamfer transform.

use std::f32::consts::SQRT_2;

use super::{Flat, gap};
use crate::base::geometry::smoothstep;
use crate::map::terrain::Terrain;
use crate::map::terrain::heightfield::length_squared;

/// How far the levelling reaches, in radii.
const REACH: f32 = 1.7;

/// Levelling begins at the first distance from ground that is left alone, and is full from the second. In metres.
const KEEP_OFF: [f32; 2] = [5.0, 24.0];

/// A disc to level.
pub(super) struct Terrace {
    pub middle: Flat,
    pub radius: f32,
    /// The share of its unevenness that the ground loses.
    pub strength: f32,
}

impl Terrace {
    /// Levels the disc, but for the samples that `is_fixed` accepts. With `keeps_walkable`, it does nothing at all if
    /// that would make any walkable ground too steep.
    pub fn level(&self, terrain: &mut Terrain, is_fixed: &dyn Fn(&Terrain, usize) -> bool, keeps_walkable: bool) {
        // Take a window with a margin, whose rim never moves.
        let field = &terrain.land.field;
        let span = |axis: usize, count: usize| {
            let [low, high] = [-1.0, 1.0].map(|side| (self.middle[axis] + side * REACH * self.radius) / field.spacing);
            (low as usize).saturating_sub(1)..(high as usize + 3).min(count)
        };
        let columns = span(0, field.width);
        let rows = span(1, field.height);
        let width = columns.len();
        let samples: Vec<usize> =
            rows.flat_map(|row| columns.clone().map(move |column| row * field.width + column)).collect();
        let distances = distances_to(samples.iter().map(|&sample| is_fixed(terrain, sample)), width);

        let middle_height = field.point_at(self.middle[0], self.middle[1])[1];
        let before: Vec<f32> = samples.iter().map(|&sample| field.heights[sample]).collect();
        let mut after = before.clone();
        for ((height, &sample), distance) in after.iter_mut().zip(&samples).zip(distances) {
            let position = [sample % field.width, sample / field.width].map(|index| index as f32 * field.spacing);
            let nearness = smoothstep(REACH * self.radius, self.radius, gap(position, self.middle));
            let freedom = smoothstep(KEEP_OFF[0], KEEP_OFF[1], (distance - 1.0) * field.spacing);
            *height += self.strength * nearness * freedom * (middle_height - *height);
        }

        if keeps_walkable {
            // A hair under the limit, as the walkable cells are.
            let max_step = 0.999 * terrain.paint.max_rise * field.spacing;
            let steepness = |heights: &[f32], corner: usize| {
                let [near, right, below, far] = [0, 1, width, width + 1].map(|offset| heights[corner + offset]);
                length_squared([right - near, below - near]).max(length_squared([far - below, far - right]))
            };
            let steepens =
                |corner: usize| steepness(&after, corner) > steepness(&before, corner).max(max_step * max_step);
            if (0..samples.len().saturating_sub(width)).filter(|corner| corner % width + 1 < width).any(steepens) {
                return;
            }
        }
        for (sample, height) in samples.into_iter().zip(after) {
            terrain.land.field.heights[sample] = height;
        }
    }
}

/// For each point of a grid, about how many steps it is from the nearest that is marked.
fn distances_to(marks: impl Iterator<Item = bool>, width: usize) -> Vec<f32> {
    let mut distances: Vec<f32> = marks.map(|is_marked| if is_marked { 0.0 } else { f32::MAX }).collect();
    // The second pass runs over the grid turned half round.
    for _ in 0..2 {
        for point in width..distances.len() {
            let column = point % width;
            let mut least = distances[point].min(distances[point - width] + 1.0);
            if column > 0 {
                least = least.min(distances[point - 1] + 1.0).min(distances[point - width - 1] + SQRT_2);
            }
            if column + 1 < width {
                least = least.min(distances[point - width + 1] + SQRT_2);
            }
            distances[point] = least;
        }
        distances.reverse();
    }
    distances
}
