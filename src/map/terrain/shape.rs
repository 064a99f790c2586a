//! Noise to heights.
//!
//! A falloff mask lifts the noise where land should be and sinks it towards the sides of the map. That gives an
//! *elevation*, which has no unit: 0 is the shore, and 1 a peak. The elevation then goes through a curve that keeps the
//! lowlands wide and walkable, and lets ridges rise only out of high ground. The result is scaled to metres.
//!
//! From edition 2 on, land with a coast follows a [`Landform`] in place of the mask, and its ridges rise out of the
//! ranges of that plan.
//!
//! The numbers in this file are chosen for the look of the land.

use super::heightfield::{Heightfield, highest_of_many};
use super::landform::{self, Landform};
use super::options::{Shape, ShapeOptions};
use super::resample::resample;
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::edition::PLANNED_LAND;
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

/// On planned land, the share of the relief that plains reach, and that the hills on them add. The first of each is for
/// land that is not eroded, and the second for fully eroded land, where erosion makes hills of its own.
const PLAINS: [f32; 2] = [0.15, 0.09];
const HILLS: [f32; 2] = [0.9, 0.14];

/// On planned land, how far a ridge can raise or lower a range, and the wavelength of ridges as a share of the land's.
const PLANNED_RIDGE_STRENGTH: f32 = 1.1;
const PLANNED_RIDGE_WAVELENGTH: f64 = 0.36;

/// The share of its usual relief that fully eroded planned land gains. Its valleys give ways into higher mountains.
const RELIEF_GAINED_BY_EROSION: f64 = 0.3;

/// On planned land, the sides of the map are eased down to the sea bed from this share of the way to them.
const PLANNED_FADE_START: f32 = 0.86;

/// The sizes that follow from the options, in metres.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// The size of the largest features.
    pub wavelength: f64,
    /// The height of the peaks.
    pub relief: f64,
    /// The edition that these are the sizes of.
    pub edition: u32,
    /// Whether the land follows a [`Landform`].
    pub is_planned: bool,
    /// How far the land will be eroded, from 0 to 1.
    pub erosion: f32,
}

impl Scale {
    /// Fills in what the options leave unset, for a map of `size` samples. `erosion` is from 0 to 1.
    pub fn of(options: &ShapeOptions, size: [u32; 2], erosion: f64, edition: u32) -> Self {
        let [width, depth] = size.map(|samples| f64::from(samples - 1));
        let side = (width * depth).sqrt().min(MOST_ELONGATION * width.min(depth)) * options.spacing;

        // A shorter wavelength gives more ranges and bays. The steepness is the relief over the wavelength.
        let is_planned = edition >= PLANNED_LAND && options.shape != Shape::Open;
        let (usual_wavelength, steepness) = match options.shape {
            Shape::Open => (DEFAULT_WAVELENGTH, 0.2),
            Shape::Island if is_planned => (0.36 * side, 0.235),
            Shape::Continent if is_planned => (0.3 * side, 0.24),
            Shape::Archipelago if is_planned => (0.24 * side, 0.22),
            Shape::Island => (0.36 * side, 0.24),
            Shape::Continent => (0.27 * side, 0.22),
            Shape::Archipelago => (0.24 * side, 0.15),
        };
        let wavelength = options.noise.wavelength.unwrap_or(usual_wavelength);

        // Land with a coast must fit in the map, so a longer wavelength than usual gives it no wider or higher hills.
        let hill_width = if options.shape == Shape::Open { wavelength } else { wavelength.min(usual_wavelength) };
        let gain = if is_planned { RELIEF_GAINED_BY_EROSION } else { -RELIEF_LOST_TO_EROSION };
        let usual_relief = steepness * hill_width * (1.0 + gain * erosion);
        Self {
            wavelength,
            relief: options.relief.unwrap_or(usual_relief),
            edition,
            is_planned,
            erosion: erosion as f32,
        }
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

    let land = Field::new(&options.noise, wavelength, seed.stage("land"));
    let ridge_options = NoiseOptions {
        fractal: Fractal::Ridged,
        octaves: options.noise.octaves.min(RIDGE_OCTAVES),
        gain: RIDGE_GAIN,
        ..options.noise.clone()
    };
    let ridge_wavelength = if scale.is_planned { PLANNED_RIDGE_WAVELENGTH } else { RIDGE_WAVELENGTH };
    let ridges = Field::new(&ridge_options, ridge_wavelength * wavelength, seed.stage("ridges"));
    let relief = scale.relief as f32;
    let noises = Noises { land, ridges, size: [width, height], origin };
    let mut heights = if scale.is_planned {
        noises.over_plan(options, scale, seed.stage("plan"), context)?
    } else {
        noises.under_mask(options, relief, context)?
    };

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

/// The two noises of a land, and the samples to take of them.
struct Noises {
    land: Field,
    ridges: Field,
    size: [usize; 2],
    origin: [i64; 2],
}

impl Noises {
    /// Heights in metres, from noise under a mask.
    fn under_mask(&self, options: &ShapeOptions, relief: f32, context: &Context) -> Result<Vec<f32>> {
        let Self { size: [width, height], origin, .. } = *self;
        let mut heights = vec![0.0; width * height];
        let columns: Vec<f32> = (0..width).map(|column| from_middle(column, width)).collect();
        context.for_bands(&mut heights, width, |first_row, band| {
            self.land.fill(band, width, [origin[0], origin[1] + first_row as i64], context.simd());
            for (row, samples) in (first_row..).zip(band.chunks_exact_mut(width)) {
                mask(options.shape, samples, &columns, from_middle(row, height));
            }
        })?;
        context.report_progress(0.1)?;

        // Turn the elevations into metres, and add the ridges. Open land is not scaled to its own peak, so that a
        // larger map of the same seed holds the smaller one.
        let is_open = options.shape == Shape::Open;
        let to_unit = if is_open { 1.0 } else { 1.0 / highest_of_many(&heights, context)?.max(LEAST_PEAK) };
        let mountains = options.mountains as f32;
        context.for_bands(&mut heights, width, |first_row, band| {
            let first = [origin[0], origin[1] + first_row as i64];
            let ridges = self.ridges.to_vec(band.len(), width, first, context.simd());
            for (height, ridge) in band.iter_mut().zip(ridges) {
                *height = relief * curve(*height * to_unit, mountains * ridge);
            }
        })?;
        Ok(heights)
    }

    /// Heights in metres, from noise over a plan.
    fn over_plan(&self, options: &ShapeOptions, scale: Scale, seed: Seed, context: &Context) -> Result<Vec<f32>> {
        let relief = scale.relief as f32;
        let lowland = [PLAINS, HILLS].map(|[rough, worn]| rough + (worn - rough) * scale.erosion);
        let [width, height] = self.size;
        let plan = Landform::draw(options.shape, seed, context.simd());
        let mut heights = resample(&plan.elevations, [landform::SIDE; 2], self.size, context)?;
        let ranges = resample(&plan.ranges, [landform::SIDE; 2], self.size, context)?;
        context.report_progress(0.1)?;

        // Small islands would not outlast as much noise as a large one's coast has.
        let coast_noise = if options.shape == Shape::Archipelago { 0.32 } else { 0.85 };
        let mountains = options.mountains as f32;
        let inland =
            |index: usize, count: usize| 1.0 - smoothstep(PLANNED_FADE_START, 1.0, from_middle(index, count).abs());
        let columns: Vec<f32> = (0..width).map(|column| inland(column, width)).collect();
        context.for_bands(&mut heights, width, |first_row, band| {
            let [noises, ridges] = [&self.land, &self.ridges]
                .map(|field| field.to_vec(band.len(), width, [0, first_row as i64], context.simd()));
            for (row, samples) in band.chunks_exact_mut(width).enumerate() {
                let row_inland = inland(first_row + row, height);
                let noises = &noises[row * width..][..width];
                let ridges = &ridges[row * width..][..width];
                let ranges = &ranges[(first_row + row) * width..][..width];
                for (x, sample) in samples.iter_mut().enumerate() {
                    let elevation = (*sample + coast_noise * noises[x]).max(SEA_BED);
                    let elevation = SEA_BED + (elevation - SEA_BED) * (columns[x] * row_inland);
                    *sample = relief * planned_curve(elevation, ranges[x], noises[x], mountains * ridges[x], lowland);
                }
            }
        })?;
        Ok(heights)
    }
}

/// Where a sample is along an axis, from -1 to 1.
fn from_middle(index: usize, count: usize) -> f32 {
    2.0 * index as f32 / (count - 1) as f32 - 1.0
}

/// The height of planned land, with about 1 for a peak. Like [`curve`], it has no branch.
#[inline(always)]
fn planned_curve(elevation: f32, range: f32, noise: f32, ridge: f32, [plains, hills]: [f32; 2]) -> f32 {
    let land = elevation.max(0.0);
    let sea = elevation.min(0.0);
    // The plains rise quickly from the shore and then level off. The sea bed goes on at that slope, and steepens.
    let plains = plains * (land / (land + 0.5) + 2.0 * sea - 2.0 * sea * sea);
    let hill = (noise + 0.15).max(0.0);
    let high_ground = hills * hill * hill + range * (1.0 + PLANNED_RIDGE_STRENGTH * ridge).max(0.0);
    plains + high_ground * smoothstep(0.0, 0.35, elevation)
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
