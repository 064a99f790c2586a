//! Erosion by the stream power law, solved for its end state.
//!
//! Where uplift and erosion balance, a river's slope is the uplift over the root of its catchment. So with the noise
//! as uplift, heights follow in one pass up from the sea: large rivers lie flat, and the land between them rises to
//! ridges. New heights move the rivers, so the pass is repeated, first on a coarse grid, where the great valleys settle
//! cheaply, and then on finer ones, which add their branches.

use super::super::heightfield::highest;
use super::super::resample::resample;
use super::flow::{Flow, around};
use crate::base::error::Result;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::noise::Field;

/// Passes on each grid, from the finest to those of half, a quarter and so on of its side.
const PASSES: [usize; 5] = [1, 2, 3, 4, 6];

const LEAST_SIDE: usize = 24;

/// The side of the smallest catchment that cuts a valley, in wavelengths of the land.
const HILLSIDE: f32 = 0.022;

/// The uplift of the lowest land, as a share of that of the highest.
const LEAST_UPLIFT: f32 = 0.035;

/// How far in from the sides of open land its bank reaches, as a share of the map.
const BANK: f32 = 0.25;

/// `land` is above the sea, and its largest features are `wavelength` cells across. The result has the same coast and
/// the same highest height.
pub(super) fn erode(
    land: &[f32],
    size: [usize; 2],
    wavelength: f32,
    seed: Seed,
    context: &Context,
) -> Result<Vec<f32>> {
    let (peak, mut coarser) = (highest(land).max(1e-6), None::<(Vec<f32>, [usize; 2])>);
    let sizes = (0..PASSES.len()).rev().map(|level| (level, size.map(|side| (side - 1).div_ceil(1 << level) + 1)));
    for (level, here) in sizes.filter(|(level, here)| *level == 0 || here[0].min(here[1]) >= LEAST_SIDE) {
        let (land, seed) = (resample(land, size, here, context)?, seed.item(level as u64));
        let is_first = coarser.is_none();
        let mut heights =
            coarser.map_or_else(|| Ok(land.clone()), |(heights, size)| resample(&heights, size, here, context))?;
        let hillside = HILLSIDE * wavelength / (1 << level) as f32;
        // Rock of uneven hardness keeps slopes from being planes, and gullies from running side by side.
        let hardness = Field::perlin(3, f64::from(3.0 * hillside).max(3.0), seed).to_vec(
            land.len(),
            here[0],
            [0, 0],
            context.simd(),
        );
        let uplift = |(&height, hardness): (&f32, f32)| {
            (LEAST_UPLIFT + height.max(0.0) / peak) * (1.0 + 0.7 * hardness).max(0.2)
        };
        let uplift: Vec<f32> = land.iter().zip(hardness).map(uplift).collect();
        heights
            .iter_mut()
            .zip(&land)
            .for_each(|(height, &land)| *height = if land < 0.0 { land } else { height.max(0.0) });
        if is_first {
            bank_up(&mut heights, here, peak);
        }
        for pass in 0..PASSES[level] {
            let flow = Flow::route(&heights, here, seed.item(pass as u64).0, context)?;
            rise(&mut heights, &flow, &uplift, hillside, peak);
        }
        soften(&mut heights, here[0]);
        coarser = Some((heights, here));
    }
    Ok(coarser.map(|(heights, _)| heights).unwrap_or_default())
}

/// Where land runs off the map, water that cannot leave would cut its valley straight along the side. A bank there, before
/// the first pass, has the great valleys settle further in.
fn bank_up(heights: &mut [f32], [width, rows]: [usize; 2], peak: f32) {
    let inland =
        |cell: usize| (cell % width).min(cell / width).min(width - 1 - cell % width).min(rows - 1 - cell / width);
    if (0..heights.len()).all(|cell| inland(cell) > 0 || heights[cell] < 0.0) {
        return;
    }
    for (cell, height) in heights.iter_mut().enumerate().filter(|(_, height)| **height >= 0.0) {
        let nearness = (1.0 - inland(cell) as f32 / (BANK * width.min(rows) as f32)).max(0.0);
        *height += 0.6 * peak * nearness * nearness;
    }
}

fn rise(heights: &mut [f32], flow: &Flow, uplift: &[f32], hillside: f32, peak: f32) {
    let mut risen: Vec<f32> = heights.iter().map(|&height| if height < 0.0 { 0.0 } else { f32::INFINITY }).collect();
    for cell in flow.order.iter().map(|&cell| cell as usize) {
        let (receiver, steepest) = (flow.receivers[cell] as usize, uplift[cell]);
        let slope = steepest / (1.0 + flow.catchments[cell] / (hillside * hillside)).sqrt();
        // No cell stands higher above any neighbour than a hillside would, or two valleys would meet in a cliff.
        let mut height = if receiver == cell { 0.0 } else { f32::INFINITY };
        around(cell, flow.size, |_, next, nearness| {
            let through = risen[next] + if next == receiver { slope } else { 1.25 * steepest } * (1.0 / nearness);
            height = if through < height { through } else { height };
        });
        risen[cell] = height;
    }
    let scale = peak / highest(&risen).max(1e-6);
    heights
        .iter_mut()
        .zip(risen)
        .for_each(|(height, risen)| *height = if *height < 0.0 { *height } else { risen * scale });
}

/// Takes the grid's stairs out of the slopes.
fn soften(heights: &mut [f32], width: usize) {
    let before = heights.to_vec();
    for cell in width + 1..heights.len() - width - 1 {
        let row = |middle: usize| before[middle - 1] + 2.0 * before[middle] + before[middle + 1];
        let mean = (row(cell - width) + 2.0 * row(cell) + row(cell + width)) / 16.0;
        let keeps = before[cell] < 0.0 || (cell + 1) % width < 2;
        heights[cell] = if keeps { before[cell] } else { mean.max(0.0) };
    }
}
