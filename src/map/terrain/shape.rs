//! Noise to heights.
//!
//! A mask lifts the noise where land should be and sinks it towards the sides of the map. What is above zero then goes
//! through a curve that keeps the lowlands wide and walkable, and lets ridges rise only out of high ground.

use super::heightfield::{Heightfield, highest_of_many};
use super::options::{Shape, ShapeOptions};
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::noise::{DEFAULT_WAVELENGTH, Field, Fractal, NoiseOptions};

/// The elevation of the sea bed along the sides of a map with a coast.
const SEA_BED: f32 = -0.45;

/// The share of the relief that the lowlands' gentle slope would reach by itself.
const LOWLAND: f32 = 0.24;

/// The sizes that follow from the options, in metres.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub wavelength: f64,
    pub relief: f64,
}

impl Scale {
    /// Erosion steepens slopes, so eroded land is given lower peaks.
    pub fn of(options: &ShapeOptions, size: [u32; 2], erosion: f64) -> Self {
        let [width, depth] = size.map(|samples| f64::from(samples - 1));
        let side = (width * depth).sqrt().min(1.5 * width.min(depth)) * options.spacing;
        let (usual, steepness) = match options.shape {
            Shape::Open => (DEFAULT_WAVELENGTH, 0.2),
            Shape::Island => (0.36 * side, 0.24),
            Shape::Continent => (0.27 * side, 0.22),
            Shape::Archipelago => (0.24 * side, 0.15),
        };
        let wavelength = options.noise.wavelength.unwrap_or(usual);
        let widest = if options.shape == Shape::Open { wavelength } else { wavelength.min(usual) };
        Self { wavelength, relief: options.relief.unwrap_or(steepness * widest * (1.0 - 0.33 * erosion)) }
    }
}

/// `origin` is the column and row of the first sample. Only open land may have one other than 0.
pub(crate) fn heights(
    options: &ShapeOptions,
    size: [u32; 2],
    origin: [i64; 2],
    scale: Scale,
    seed: Seed,
    context: &Context,
) -> Result<Heightfield> {
    let ([width, height], seed) = (size.map(|samples| samples as usize), seed.stage("heights"));
    let wavelength = scale.wavelength / options.spacing;
    let land = Field::new(&options.noise, wavelength, seed.stage("land"));
    let mut heights = vec![0.0; width * height];
    let from_middle = |index: usize, count: usize| 2.0 * index as f32 / (count - 1) as f32 - 1.0;
    let columns: Vec<f32> = (0..width).map(|column| from_middle(column, width)).collect();
    context.for_bands(&mut heights, width, |first, band| {
        land.fill(band, width, [origin[0], origin[1] + first as i64], context.simd());
        for (row, samples) in (first..).zip(band.chunks_exact_mut(width)) {
            mask(options.shape, samples, &columns, from_middle(row, height));
        }
    })?;
    context.reach(0.1)?;

    // Open land is not scaled to its own peak, so that a larger map of the same seed holds the smaller one.
    let to_unit = if options.shape == Shape::Open { 1.0 } else { 1.0 / highest_of_many(&heights, context)?.max(0.05) };
    let ridged = NoiseOptions {
        fractal: Fractal::Ridged,
        octaves: options.noise.octaves.min(5),
        gain: 0.45,
        ..options.noise.clone()
    };
    let ridges = Field::new(&ridged, 0.6 * wavelength, seed.stage("ridges"));
    let (relief, mountains) = (scale.relief as f32, options.mountains as f32);
    context.for_bands(&mut heights, width, |first, band| {
        let ridges = ridges.to_vec(band.len(), width, [origin[0], origin[1] + first as i64], context.simd());
        band.iter_mut()
            .zip(ridges)
            .for_each(|(height, ridge)| *height = relief * curve(*height * to_unit, mountains * ridge));
    })?;
    if options.shape != Shape::Open {
        let exact = relief / highest_of_many(&heights, context)?.max(0.05 * relief);
        context.for_bands(&mut heights, width, |_, band| band.iter_mut().for_each(|height| *height *= exact))?;
    }
    Ok(Heightfield { width, height, spacing: options.spacing as f32, heights })
}

/// Turns a row of noise into elevations, of which 0 is the shore. `columns` and `z` run from -1 to 1 across the map.
fn mask(shape: Shape, row: &mut [f32], columns: &[f32], z: f32) {
    let (lift, falloff) = match shape {
        Shape::Open => return row.iter_mut().for_each(|noise| *noise = 0.36 + 0.95 * *noise),
        Shape::Island => (0.6, 1.05),
        Shape::Continent => (0.45, 0.68),
        Shape::Archipelago => (-0.02, 0.12),
    };
    let inland = |along: f32| 1.0 - smoothstep(0.76, 1.0, along.abs());
    for (noise, &x) in row.iter_mut().zip(columns) {
        let elevation = (*noise + lift - falloff * (x * x + z * z)).max(SEA_BED);
        *noise = SEA_BED + (elevation - SEA_BED) * (inland(x) * inland(z));
    }
}

/// Elevation to height, both with 1 for a peak.
#[inline(always)]
fn curve(elevation: f32, ridge: f32) -> f32 {
    let (land, sea) = (elevation.max(0.0), elevation.min(0.0));
    LOWLAND * (elevation - sea * sea) + (1.0 - LOWLAND) * land * land * (land + 0.7 * ridge)
}
