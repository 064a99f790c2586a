//! Noise to heights.
//!
//! A falloff mask lifts the noise where land should be and sinks it towards the sides of the map. That gives an
//! *elevation*, which has no unit: 0 is the shore, and 1 a peak. The elevation then goes through a curve that keeps the
//! lowlands wide and walkable, and lets ridges rise only out of high ground. The result is scaled to metres.
//!
//! The numbers in this file are chosen for the look of the land.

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

/// How far a ridge can raise or lower high ground, in elevation.
const RIDGE_STRENGTH: f32 = 0.7;

/// The wavelength of the ridges, as a share of the land's.
const RIDGE_WAVELENGTH: f64 = 0.6;

/// The most octaves that ridges have, and their gain. More of either makes crests more jagged.
const RIDGE_OCTAVES: u32 = 5;
const RIDGE_GAIN: f64 = 0.45;

/// The share of its usual relief that fully eroded land loses. Erosion steepens slopes, and lower peaks make up for it.
const RELIEF_LOST_TO_EROSION: f64 = 0.33;

/// On a long, narrow map, features are sized as on a square whose side is at most this many times the shorter side.
const MOST_ELONGATION: f64 = 1.5;

/// Land is stretched up to its relief, but as if its peak were at least this high. A map where the noise left little or
/// no land would otherwise be stretched without limit.
const LEAST_PEAK: f32 = 0.05;

/// From this share of the way from the middle of the map to a side, the land is eased down to the sea bed.
const COAST_FADE_START: f32 = 0.76;

/// The elevation of open land is the first plus the second times the noise. Most of it so lies above the sea.
const OPEN_LIFT: f32 = 0.36;
const OPEN_SPREAD: f32 = 0.95;

/// The sizes that follow from the options, in metres.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// The size of the largest features.
    pub wavelength: f64,
    /// The height of the peaks.
    pub relief: f64,
}

impl Scale {
    /// Fills in what the options leave unset, for a map of `size` samples. `erosion` is from 0 to 1.
    pub fn of(options: &ShapeOptions, size: [u32; 2], erosion: f64) -> Self {
        let [width, depth] = size.map(|samples| f64::from(samples - 1));
        let side = (width * depth).sqrt().min(MOST_ELONGATION * width.min(depth)) * options.spacing;

        // A shorter wavelength gives more ranges and bays. The steepness is the relief over the wavelength.
        let (usual_wavelength, steepness) = match options.shape {
            Shape::Open => (DEFAULT_WAVELENGTH, 0.2),
            Shape::Island => (0.36 * side, 0.24),
            Shape::Continent => (0.27 * side, 0.22),
            Shape::Archipelago => (0.24 * side, 0.15),
        };
        let wavelength = options.noise.wavelength.unwrap_or(usual_wavelength);

        // Land with a coast must fit in the map, so a longer wavelength than usual gives it no wider or higher hills.
        let hill_width = if options.shape == Shape::Open { wavelength } else { wavelength.min(usual_wavelength) };
        let usual_relief = steepness * hill_width * (1.0 - RELIEF_LOST_TO_EROSION * erosion);
        Self { wavelength, relief: options.relief.unwrap_or(usual_relief) }
    }
}

/// Generates a heightfield of `size` samples. `origin` is the column and row of its first sample in the endless field.
pub(crate) fn heights(
    options: &ShapeOptions,
    size: [u32; 2],
    origin: [i64; 2],
    scale: Scale,
    seed: Seed,
    context: &Context,
) -> Result<Heightfield> {
    let is_open = options.shape == Shape::Open;
    debug_assert!(is_open || origin == [0, 0], "land with a coast is not part of an endless field");
    let [width, height] = size.map(|samples| samples as usize);
    let seed = seed.stage("heights");
    let wavelength = scale.wavelength / options.spacing;

    // Fill the grid with elevations: noise under the mask.
    let land = Field::new(&options.noise, wavelength, seed.stage("land"));
    let mut heights = vec![0.0; width * height];
    let from_middle = |index: usize, count: usize| 2.0 * index as f32 / (count - 1) as f32 - 1.0;
    let columns: Vec<f32> = (0..width).map(|column| from_middle(column, width)).collect();
    context.for_bands(&mut heights, width, |first_row, band| {
        land.fill(band, width, [origin[0], origin[1] + first_row as i64], context.simd());
        for (row, samples) in (first_row..).zip(band.chunks_exact_mut(width)) {
            mask(options.shape, samples, &columns, from_middle(row, height));
        }
    })?;
    context.report_progress(0.1)?;

    // Turn the elevations into metres, and add the ridges. Open land is not scaled to its own peak, so that a larger
    // map of the same seed holds the smaller one.
    let to_unit = if is_open { 1.0 } else { 1.0 / highest_of_many(&heights, context)?.max(LEAST_PEAK) };
    let ridge_options = NoiseOptions {
        fractal: Fractal::Ridged,
        octaves: options.noise.octaves.min(RIDGE_OCTAVES),
        gain: RIDGE_GAIN,
        ..options.noise.clone()
    };
    let ridges = Field::new(&ridge_options, RIDGE_WAVELENGTH * wavelength, seed.stage("ridges"));
    let relief = scale.relief as f32;
    let mountains = options.mountains as f32;
    context.for_bands(&mut heights, width, |first_row, band| {
        let ridges = ridges.to_vec(band.len(), width, [origin[0], origin[1] + first_row as i64], context.simd());
        for (height, ridge) in band.iter_mut().zip(ridges) {
            *height = relief * curve(*height * to_unit, mountains * ridge);
        }
    })?;

    // The ridges have moved the peak, so scale once more to put it at the relief.
    if !is_open {
        let correction = relief / highest_of_many(&heights, context)?.max(LEAST_PEAK * relief);
        context.for_bands(&mut heights, width, |_, band| {
            for height in band {
                *height *= correction;
            }
        })?;
    }
    Ok(Heightfield { width, height, spacing: options.spacing as f32, heights })
}

/// Turns a row of noise into elevations. `columns` holds the x of each sample; x and `z` run from -1 to 1 across the
/// map.
fn mask(shape: Shape, row: &mut [f32], columns: &[f32], z: f32) {
    // The lift raises all the noise, and the falloff lowers it with the square of the distance from the middle. A
    // strong falloff gives one round island, and a weak one leaves the coasts to the noise.
    let (lift, falloff) = match shape {
        Shape::Open => {
            for noise in row {
                *noise = OPEN_LIFT + OPEN_SPREAD * *noise;
            }
            return;
        }
        Shape::Island => (0.6, 1.05),
        Shape::Continent => (0.45, 0.68),
        Shape::Archipelago => (-0.02, 0.12),
    };
    // This is 0 at the sides of the map, which makes sure of sea there whatever the noise does.
    let inland = |along: f32| 1.0 - smoothstep(COAST_FADE_START, 1.0, along.abs());
    for (noise, &x) in row.iter_mut().zip(columns) {
        let elevation = (*noise + lift - falloff * (x * x + z * z)).max(SEA_BED);
        *noise = SEA_BED + (elevation - SEA_BED) * (inland(x) * inland(z));
    }
}

/// Elevation to height, both with 1 for a peak. It has no branch, so that the caller's loop vectorises.
#[inline(always)]
fn curve(elevation: f32, ridge: f32) -> f32 {
    let land = elevation.max(0.0);
    let sea = elevation.min(0.0);
    // A straight slope through the shore, which steepens under the sea.
    let lowland = LOWLAND * (elevation - sea * sea);
    // A cubic, which stays near 0 over low ground and so keeps ridges out of it.
    let highland = (1.0 - LOWLAND) * land * land * (land + RIDGE_STRENGTH * ridge);
    lowland + highland
}
