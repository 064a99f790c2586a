//! Erosion by the stream power law, solved for its steady state.
//!
//! The law says that a river cuts down at a rate of `catchment^m × slope^n`; here m is 1/2 and n is 1. Where that rate
//! equals the uplift, the land no longer changes, and a river's slope is the uplift over the square root of its
//! catchment. So instead of simulating time, we take the noise as the uplift and sum those slopes in one pass up from
//! the sea. Large rivers lie flat, and the land between them rises to ridges.
//!
//! New heights move the rivers, so the pass is repeated. It runs first on a coarse grid, where the great valleys settle
//! cheaply, and then on finer ones, which add their branches.

use super::super::heightfield::highest;
use super::super::resample::resample;
use super::super::shape::Scale;
use super::flow::{Flow, for_neighbours};
use super::reduced_size;
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::edition::PLANNED_LAND;
use crate::noise::Field;

/// The passes on each grid, from the finest to those of half, a quarter and so on of its side. A pass costs a quarter
/// as much on each coarser grid, so those can afford more.
const PASSES: [usize; 5] = [1, 2, 3, 4, 6];

/// A coarse grid with fewer cells than this along a side is skipped.
const LEAST_SIDE: usize = 24;

/// The side of the smallest catchment that cuts a valley, in wavelengths of the land. Less gives denser valleys.
const HILLSLOPE_LENGTH: f32 = 0.022;

/// The same where valleys have floors, which need room.
const FLOORED_HILLSLOPE_LENGTH: f32 = 0.04;

/// The steepest that a cell may stand above any neighbour, in slopes of a bare hillside with the cell's uplift.
const STEEPEST_HILLSLOPE: f32 = 1.25;

/// The uplift of the lowest land, as a share of that of the highest. With none, coastal plains would be dead level.
const LEAST_UPLIFT: f32 = 0.035;

/// The same for planned land. Its plains also keep only the second number's share of their uplift, and all of it from
/// the third, as a share of the peak. They so stay gentle enough for towns beside mountains that are steep.
const LEAST_PLANNED_UPLIFT: f32 = 0.0075;
const PLAINS_UPLIFT: f32 = 0.15;
const FULL_UPLIFT_FROM: f32 = 0.45;

/// How much the uplift of planned land levels off with height. With none, the peaks would be needles.
const PEAK_BLUNTING: f32 = 1.5;
fn knob(n: &str, d: f32) -> f32 {
    std::env::var(n).map_or(d, |v| v.parse().unwrap())
}

/// How far noise varies the hardness of the rock around 1, and the least hardness that it may leave.
const HARDNESS_SPREAD: f32 = 0.7;
const LEAST_HARDNESS: f32 = 0.2;

/// The size of the patches of hard and soft rock, in hillslope lengths. It is also their least size in cells.
const HARDNESS_WAVELENGTH: f32 = 3.0;

/// A valley's floor reaches this far from its stream for each unit of the side of its catchment, less the second number
/// in hillslope lengths, so that gullies have none.
const FLOOR_PER_CATCHMENT_SIDE: f32 = 0.28;
const FLOOR_THRESHOLD: f32 = 0.2;

/// The most uplift that a valley's floor has, which keeps it gentle enough to walk: on open land, and on planned land.
const FLOOR_UPLIFT: [f32; 2] = [0.11, 0.07];

/// How far in from the sides of open land the raised rim reaches, as a share of the map's shorter side.
const RIM_WIDTH: f32 = 0.25;

/// The height of that rim, as a share of the peak.
const RIM_HEIGHT: f32 = 0.6;

/// Erodes `land`, whose heights are measured from sea level and whose largest features are `wavelength` cells across.
/// The result has the same coast and about the same peak.
pub(super) fn erode(
    land: &[f32],
    full_size: [usize; 2],
    wavelength: f32,
    scale: Scale,
    seed: Seed,
    context: &Context,
) -> Result<Vec<f32>> {
    let peak = highest(land).max(1e-6);
    let has_floors = scale.edition >= PLANNED_LAND;
    let hillslope_length = if has_floors { FLOORED_HILLSLOPE_LENGTH } else { HILLSLOPE_LENGTH };
    // The result so far, on the last grid that was worked. It is empty before the first.
    let mut heights = Vec::new();
    let mut previous_size = full_size;
    for level in (0..PASSES.len()).rev() {
        let size = reduced_size(full_size, 1 << level);
        if level > 0 && size[0].min(size[1]) < LEAST_SIDE {
            continue;
        }
        let land = resample(land, full_size, size, context)?;
        let seed = seed.item(level as u64);
        let hillslope = hillslope_length * wavelength / (1 << level) as f32;

        // Start from the coarser grid's valleys, but with this grid's own coast.
        let is_first = heights.is_empty();
        heights = if is_first { land.clone() } else { resample(&heights, previous_size, size, context)? };
        for (height, &original) in heights.iter_mut().zip(&land) {
            *height = if original < 0.0 { original } else { height.max(0.0) };
        }
        if is_first {
            raise_rim(&mut heights, size, peak);
        }

        // Let the rivers and the heights settle against each other.
        let uplift = uplift(&land, size[0], peak, hillslope, scale.is_planned, seed, context);
        for pass in 0..PASSES[level] {
            let flow = Flow::route(&heights, size, seed.item(pass as u64).0, context)?;
            let with_floors = has_floors.then(|| flatten_floors(&uplift, &flow, hillslope, scale.is_planned));
            solve_steady_state(&mut heights, &flow, with_floors.as_ref().unwrap_or(&uplift), hillslope, peak);
        }
        blur(&mut heights, size[0]);
        previous_size = size;
    }
    debug_assert_eq!(heights.len(), land.len());
    Ok(heights)
}

/// The uplift of each cell, which is also the slope of a bare hillside there. It follows the height of the uneroded
/// land.
fn uplift(
    land: &[f32],
    width: usize,
    peak: f32,
    hillslope: f32,
    is_planned: bool,
    seed: Seed,
    context: &Context,
) -> Vec<f32> {
    // Rock of uneven hardness keeps slopes from being planes, and gullies from running side by side.
    let wavelength = (HARDNESS_WAVELENGTH * hillslope).max(HARDNESS_WAVELENGTH);
    let noise = Field::perlin(3, f64::from(wavelength), seed).to_vec(land.len(), width, [0, 0], context.simd());
    let (lu, pu, sa) = (knob("LU", LEAST_PLANNED_UPLIFT), knob("PU", PLAINS_UPLIFT), knob("SA", PEAK_BLUNTING));
    let uplift_of = |(&height, noise): (&f32, f32)| {
        let hardness = (1.0 + HARDNESS_SPREAD * noise).max(LEAST_HARDNESS);
        let level = height.max(0.0) / peak;
        if !is_planned {
            return (LEAST_UPLIFT + level) * hardness;
        }
        let kept = pu + (1.0 - pu) * smoothstep(0.25 * FULL_UPLIFT_FROM, FULL_UPLIFT_FROM, level);
        (lu + kept * level / (1.0 + sa * level)) * hardness
    };
    land.iter().zip(noise).map(uplift_of).collect()
}

/// The uplift, lowered along the streams. That gives each valley a floor, which is wider the more land it drains, and by
/// which a walker gets into the mountains.
fn flatten_floors(uplift: &[f32], flow: &Flow, hillslope: f32, is_planned: bool) -> Vec<f32> {
    let fu = knob("FU", if is_planned { FLOOR_UPLIFT[1] } else { FLOOR_UPLIFT[0] });
    let mut lowered = uplift.to_vec();
    // For each cell, how many cells further uphill the floor reaches.
    let mut reaches = vec![0.0_f32; uplift.len()];
    for &cell in &flow.order {
        let cell = cell as usize;
        let own_reach = FLOOR_PER_CATCHMENT_SIDE * flow.catchments[cell].sqrt() - FLOOR_THRESHOLD * hillslope;
        reaches[cell] = own_reach.max(reaches[flow.receivers[cell] as usize] - 1.0);
        let excess = (uplift[cell] - fu).max(0.0);
        lowered[cell] -= excess * smoothstep(0.0, FLOOR_THRESHOLD * hillslope, reaches[cell]);
    }
    lowered
}

/// Raises the land towards the sides of the map, if it reaches them.
///
/// Water cannot leave through a side, and would cut its valley straight along it. A rim there before the first pass
/// makes the great valleys settle further in. The rim itself does not last, since each pass builds all heights anew.
fn raise_rim(heights: &mut [f32], [width, rows]: [usize; 2], peak: f32) {
    let cells_from_side = |cell: usize| {
        let x = cell % width;
        let y = cell / width;
        x.min(y).min(width - 1 - x).min(rows - 1 - y)
    };
    let is_ringed_by_sea = (0..heights.len()).all(|cell| cells_from_side(cell) > 0 || heights[cell] < 0.0);
    if is_ringed_by_sea {
        return;
    }
    let rim_width = RIM_WIDTH * width.min(rows) as f32;
    for (cell, height) in heights.iter_mut().enumerate() {
        if *height >= 0.0 {
            let nearness = (1.0 - cells_from_side(cell) as f32 / rim_width).max(0.0);
            *height += RIM_HEIGHT * peak * nearness * nearness;
        }
    }
}

/// Gives the land the heights at which erosion along `flow` balances the uplift. `hillslope` is in cells.
fn solve_steady_state(heights: &mut [f32], flow: &Flow, uplift: &[f32], hillslope: f32, peak: f32) {
    // Work upstream from the sea. Land is infinitely high until its turn, so that it limits none of its neighbours.
    let mut solved: Vec<f32> = heights.iter().map(|&height| if height < 0.0 { 0.0 } else { f32::INFINITY }).collect();
    for &cell in &flow.order {
        let cell = cell as usize;
        let receiver = flow.receivers[cell] as usize;
        let uplift = uplift[cell];
        // The stream power law. Adding 1 gives catchments smaller than a hillslope an even slope.
        let river_slope = uplift / (1.0 + flow.catchments[cell] / (hillslope * hillslope)).sqrt();

        // The cell stands above its receiver by the river's slope. But it stands no higher above any other neighbour
        // than a steep hillside would, or two valleys would meet in a cliff.
        let mut height = if receiver == cell { 0.0 } else { f32::INFINITY };
        for_neighbours(cell, flow.size, |_, neighbour, inverse_length| {
            let slope = if neighbour == receiver { river_slope } else { STEEPEST_HILLSLOPE * uplift };
            let limit = solved[neighbour] + slope * (1.0 / inverse_length);
            // Unlike `f32::min`, which must look for NaN, this is one instruction.
            height = if limit < height { limit } else { height };
        });
        solved[cell] = height;
    }

    // The law gives only the shape. Scale that to the peak, and leave the sea bed as it was.
    let scale = peak / highest(&solved).max(1e-6);
    for (height, solved) in heights.iter_mut().zip(solved) {
        *height = if *height < 0.0 { *height } else { solved * scale };
    }
}

/// Takes the grid's stair steps out of the slopes with a 3 × 3 binomial blur. The sea and the sides of the grid stay.
fn blur(heights: &mut [f32], width: usize) {
    let before = heights.to_vec();
    // One flat loop covers all inner rows. It works out a mean for the first and last columns too, and drops it.
    for cell in width + 1..heights.len() - width - 1 {
        let row = |middle: usize| before[middle - 1] + 2.0 * before[middle] + before[middle + 1];
        let mean = (row(cell - width) + 2.0 * row(cell) + row(cell + width)) / 16.0;
        let is_sea_or_side = before[cell] < 0.0 || (cell + 1) % width < 2;
        heights[cell] = if is_sea_or_side { before[cell] } else { mean.max(0.0) };
    }
}
