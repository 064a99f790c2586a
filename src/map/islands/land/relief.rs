//! The heights of one island's top and underside, in metres from its elevation.
//!
//! Hills are noise that fades out towards the bridges, and is then cut down until it is nowhere too steep to walk. Crags
//! are added after that, and keep off the trails. The underside hangs deeper the farther inland it is.

use super::outline::{Outline, Plot};
use super::scatter;
use crate::base::geometry::smoothstep;
use crate::determinism::random::Random;
use crate::pack::islands::IslandTheme;

/// The most that hills rise per metre along x, and along z. Both at once make a slope of 32 degrees.
const STEEPEST_HILL: f32 = 0.44;

/// The length of a hill, and the radius of an island whose hills have their full height, in metres.
const HILL_LENGTH: f32 = 30.0;
const HILLY_RADIUS: f32 = 18.0;

/// How much higher the middle of an island is than its shore, as a share of the height of its hills.
const DOME: f32 = 0.45;

/// Hills have their full height this many metres from a bridge.
const LANDING_REACH: f32 = 9.0;

/// The ground rolls off towards the shore by this many metres, over this many.
const BROW_DROP: f32 = 0.5;
const BROW_WIDTH: f32 = 3.5;

/// The least and the most radius of a crag in metres, and its height for each metre of that.
const CRAG_RADIUS: [f32; 2] = [5.0, 9.0];
const CRAG_HEIGHT: [f32; 2] = [0.75, 1.25];

/// Crags start this many metres from a trail, and have their full height at the second distance.
const CRAG_CLEARANCE: [f32; 2] = [3.5, 6.0];

/// The random corners from which the place of a crag is chosen, and the most crags on one island.
const CRAG_TRIES: usize = 12;
const MOST_CRAGS: usize = 64;

/// The underside is this many metres below the top at the shore, where the cliff ends.
pub(super) const CLIFF_HEIGHT: f32 = 3.2;

/// One metre inland it is this much deeper. Its depth grows with the power 3/4, which keeps large islands stout.
const UNDERSIDE_DEPTH: f32 = 2.3;

/// The metres between the points that hang from it, and the share of its depth that they add or take.
const SPIKE_LENGTH: f32 = 13.0;
const SPIKE_SHARE: f32 = 0.75;

/// The height of the top at each corner of the plot.
pub(super) fn top(plot: &Plot, outline: &Outline, theme: &IslandTheme) -> Vec<f32> {
    let tile_size = plot.tile_size;

    // Count the tiles from the nearest landing, along x and z.
    let mut from_landing = vec![f32::MAX; plot.corners()];
    for &corner in &outline.landings {
        from_landing[corner] = 0.0;
    }
    cut_down(&mut from_landing, plot.size[0], 1.0);

    // No hollow is so deep that cutting down would lower a landing.
    let radius = plot.radius() * tile_size;
    let hill_height = theme.hills as f32 * (radius / HILLY_RADIUS).min(1.0);
    let step = STEEPEST_HILL * tile_size;
    let mut heights = plot.noise("hills", 2, HILL_LENGTH / tile_size);
    for (corner, height) in heights.iter_mut().enumerate() {
        let inland = outline.inland[corner] * tile_size;
        let hills = hill_height * (*height + DOME * smoothstep(0.0, radius * 0.7, inland));
        let brow = BROW_DROP * smoothstep(BROW_WIDTH, 0.0, inland);
        let faded = (hills - brow) * smoothstep(0.0, LANDING_REACH, from_landing[corner] * tile_size);
        *height = faded.max(-step * from_landing[corner]);
    }
    cut_down(&mut heights, plot.size[0], step);

    add_crags(&mut heights, plot, outline, theme.crags as f32);
    heights
}

/// Lowers values until none is more than `step` above a neighbour. It is a distance transform in two passes (Rosenfeld
/// and Pfaltz, 1966).
fn cut_down(values: &mut [f32], width: usize, step: f32) {
    for _ in 0..2 {
        for index in 0..values.len() {
            if index % width > 0 {
                values[index] = values[index].min(values[index - 1] + step);
            }
            if index >= width {
                values[index] = values[index].min(values[index - width] + step);
            }
        }
        // Turning the grid round makes the second pass run from the opposite corner.
        values.reverse();
    }
}

/// Raises crags, each with a shoulder and a summit. `density` is their number on a thousand square metres.
fn add_crags(heights: &mut [f32], plot: &Plot, outline: &Outline, density: f32) {
    let tile_size = plot.tile_size;
    let mut random = Random::new(plot.seed.stage("crags"));
    let area = outline.inland.iter().filter(|&&inland| inland > 0.0).count() as f32 * tile_size * tile_size;
    let count = ((density * area / 1000.0 + random.unit()) as usize).min(MOST_CRAGS);
    if count == 0 {
        return;
    }

    let ragged = plot.noise("crag sides", 2, CRAG_RADIUS[0] * 1.5 / tile_size);
    let mut crags = vec![0.0f32; heights.len()];
    for _ in 0..count {
        // Take the first corner that is near the shore, where a crag adds to the cliff, and clear of the trails.
        let radius = random.range(CRAG_RADIUS[0], CRAG_RADIUS[1]);
        let height = radius * random.range(CRAG_HEIGHT[0], CRAG_HEIGHT[1]);
        let suits = |&corner: &usize| {
            (0.3 * radius..1.5 * radius).contains(&(outline.inland[corner] * tile_size))
                && outline.from_trail[corner] > CRAG_CLEARANCE[0] + 0.7 * radius
        };
        let Some(middle) = (0..CRAG_TRIES).map(|_| random.below(heights.len())).find(suits) else { continue };
        let [middle_x, middle_z] = plot.position(middle);

        for (corner, crag) in crags.iter_mut().enumerate() {
            let [x, z] = plot.position(corner);
            let [east, south] = [x - middle_x, z - middle_z];
            let out = (east * east + south * south).sqrt() * tile_size / radius + 0.35 * ragged[corner];
            let profile = 0.6 * smoothstep(1.0, 0.75, out) + 0.4 * smoothstep(0.6, 0.35, out);
            *crag = crag.max(height * profile);
        }
    }

    for (corner, height) in heights.iter_mut().enumerate() {
        if !outline.is_kept[corner] {
            let share = smoothstep(CRAG_CLEARANCE[0], CRAG_CLEARANCE[1], outline.from_trail[corner]);
            *height += crags[corner] * share * (1.0 + 0.06 * scatter(corner, 0));
        }
    }
}

/// The height of the underside at each corner of the plot, which has these heights on top.
pub(super) fn underside(plot: &Plot, outline: &Outline, top: &[f32]) -> Vec<f32> {
    let tile_size = plot.tile_size;
    let mut heights = plot.noise("spikes", 2, SPIKE_LENGTH / tile_size);
    for (corner, height) in heights.iter_mut().enumerate() {
        let root = (outline.inland[corner] * tile_size).max(0.0).sqrt();
        let spikes = 1.0 + SPIKE_SHARE * height.clamp(-0.8, 1.0) + 0.1 * scatter(corner, 1);
        *height = top[corner].min(0.0) - CLIFF_HEIGHT - UNDERSIDE_DEPTH * root * root.sqrt() * spikes;
    }
    heights
}
