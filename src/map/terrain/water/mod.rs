//! What water does to land: valleys, lakes and rivers.
//!
//! The stages run in this order: [`erosion`] wears valleys, [`flow`] finds where water runs, [`lakes`] keeps or fills
//! the depressions, and [`rivers`] traces the rivers and cuts their beds. They work on a grid of *cells*, which on a
//! large map is coarser than the heightfield's *samples*. From edition 2 on, [`course`] refines each river, and [`banks`]
//! cuts the beds.

mod banks;
mod course;
mod erosion;
mod flow;
mod lakes;
pub(super) mod mesh;
mod rivers;
mod surface;
mod validate;

use serde::{Deserialize, Serialize};

pub use lakes::Lake;
pub use rivers::{Mouth, River};

use super::cover::Cover;
use super::heightfield::{Heightfield, highest, highest_of_many, length_squared};
use super::resample::{resample, resample_into};
use super::shape::Scale;
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::edition::{self, JOINED_WATER, PLANNED_LAND};
use crate::noise::{Field, Fractal, NoiseOptions};
use banks::WaterLevels;
use flow::Flow;

/// Water is worked out on at most this many cells. A larger map keeps its own finer detail on top.
const MOST_CELLS: usize = 1100 * 1100;

/// From edition 2 on, a map of more samples than this has a cell for every second sample at most. That is several times
/// as fast, and gives rivers rounder courses.
const MOST_SAMPLES_AS_CELLS: usize = 600 * 600;

/// From edition 2 on, eroded land rises from the sea by this share of its peak before it levels off. That makes a beach
/// of a shore that would be a mud flat, and gives rivers banks down to their mouths.
const BERM: f32 = 0.008;

/// The size of crags in wavelengths of the land, their least size in cells, and their height as a share of their size.
const CRAG_WAVELENGTH: f32 = 0.07;
const LEAST_CRAG_CELLS: f32 = 8.0;
const CRAG_HEIGHT: f32 = 0.11;

/// Crags begin on ground with the first rise per metre, and have their full height from the second.
const CRAG_RISES: [f32; 2] = [0.6, 1.3];

/// The share of the land that lakes may cover, where there are rivers and the options give no share.
const USUAL_LAKES: f64 = 0.03;

/// The size of the basins that are pressed into the land, in wavelengths of the land.
const BASIN_WAVELENGTH: f32 = 0.3;

/// The most that a basin lowers the ground, as a share of the peak.
const BASIN_DEPTH: f32 = 0.12;

/// The most that a basin lowers the ground, as a share of its own height. It is below 1 so that no land becomes sea.
const BASIN_DEPTH_OF_HEIGHT: f32 = 0.8;

/// A basin begins where its noise passes the first value, and has its full depth from the second.
const BASIN_NOISE: [f32; 2] = [0.1, 0.7];

/// Erosion, rivers and lakes. They need the whole of a finite map.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct WaterOptions {
    /// How far the land is worn into valleys and ridges. Unset, it is 0.85 in a world and 0 on terrain.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[serde(serialize_with = "crate::options::keep_nan")]
    pub erosion: Option<f64>,
    /// How dense rivers are; 0 gives none. Unset, it is 1 on eroded land and 0 on other.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 10.0)))]
    #[serde(serialize_with = "crate::options::keep_nan")]
    pub rivers: Option<f64>,
    /// The most land that lakes cover. Other basins silt up. Unset, it is 0.03 where there are rivers.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[serde(serialize_with = "crate::options::keep_nan")]
    pub lakes: Option<f64>,
    /// A factor on the width of rivers, which grows with the land that they drain.
    #[cfg_attr(test, schemars(range(min = 0.1, max = 10.0)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "rivers", "above": 0})))]
    pub river_width: f64,
    /// Rivers narrower than this can be waded.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 10_000.0), extend("x-unit" = "m")))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "rivers", "above": 0})))]
    pub ford_width: f64,
}

impl WaterOptions {
    /// How dense rivers are, on land that is eroded this far unless the options say how far.
    pub(crate) fn river_density(&self, usual_erosion: f64) -> f64 {
        let is_eroded = self.erosion.unwrap_or(usual_erosion) as f32 > 0.0;
        self.rivers.unwrap_or(if is_eroded { 1.0 } else { 0.0 })
    }
}

impl Default for WaterOptions {
    fn default() -> Self {
        Self { erosion: None, rivers: None, lakes: None, river_width: 1.0, ford_width: 4.0 }
    }
}

/// Heights, and what lies on them.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Land {
    pub field: Heightfield,
    pub sea_level: f32,
    /// What lies on each height sample.
    #[serde(with = "crate::save::planes")]
    pub cover: Vec<Cover>,
    pub rivers: Vec<River>,
    pub lakes: Vec<Lake>,
    /// Edition 1 has none.
    #[serde(default, skip_serializing_if = "WaterLevels::is_empty")]
    pub levels: WaterLevels,
    #[serde(default = "edition::first", skip_serializing_if = "edition::is_first")]
    pub edition: u32,
}

/// The grid that water is worked out on. Its corners are those of the heightfield.
#[derive(Clone, Copy)]
struct WaterGrid {
    /// Columns and rows.
    size: [usize; 2],
    /// The metres between cells along x and along z.
    spacing: [f32; 2],
}

impl WaterGrid {
    /// The finest grid over a heightfield that has at most [`MOST_CELLS`].
    fn over(field: &Heightfield, edition: u32) -> Self {
        let mut size = field.size();
        let mut step = 1;
        let is_halved = edition >= PLANNED_LAND && field.heights.len() > MOST_SAMPLES_AS_CELLS;
        while size[0] * size[1] > MOST_CELLS || (is_halved && step == 1) {
            step += 1;
            size = reduced_size(field.size(), step);
        }
        let [width, depth] = field.extent();
        Self { size, spacing: [width / (size[0] - 1) as f32, depth / (size[1] - 1) as f32] }
    }
}

/// The size of a grid with the same corners, and with points about `step` times as far apart.
fn reduced_size(size: [usize; 2], step: usize) -> [usize; 2] {
    size.map(|side| (side - 1).div_ceil(step) + 1)
}

impl Land {
    /// Land with a sea, but with no rivers or lakes.
    pub fn dry(field: Heightfield, sea_level: f32, edition: u32, context: &Context) -> Result<Self> {
        let mut cover = vec![Cover::Land; field.heights.len()];
        context.for_bands(&mut cover, field.width, |row, band| {
            for (cover, &height) in band.iter_mut().zip(&field.heights[row * field.width..]) {
                *cover = if height < sea_level { Cover::Sea } else { Cover::Land };
            }
        })?;
        Ok(Self {
            field,
            sea_level,
            cover,
            rivers: Vec::new(),
            lakes: Vec::new(),
            levels: WaterLevels::default(),
            edition,
        })
    }

    /// Eroded land with rivers and lakes, as far as the options ask for them.
    pub fn weathered(
        mut field: Heightfield,
        sea_level: f32,
        scale: Scale,
        options: &WaterOptions,
        seed: Seed,
        context: &Context,
    ) -> Result<Self> {
        let wavelength = scale.wavelength as f32;
        let Scale { edition, erosion, .. } = scale;
        let river_density = options.river_density(erosion.into()) as f32;
        let lake_share = options.lakes.unwrap_or(if river_density > 0.0 { USUAL_LAKES } else { 0.0 }) as f32;
        let wants_water = erosion + river_density + lake_share != 0.0;
        if !wants_water || highest_of_many(&field.heights, context)? <= sea_level {
            return Self::dry(field, sea_level, edition, context);
        }

        // Move to the water grid, and measure heights from sea level.
        let full_size = field.size();
        let grid = WaterGrid::over(&field, edition);
        let wavelength_in_cells = wavelength / grid.spacing[0];
        let mut original = resample(&field.heights, full_size, grid.size, context)?;
        for height in &mut original {
            *height -= sea_level;
        }

        // Wear the valleys. Partial erosion is a blend of the original land and the fully eroded land.
        let mut heights = original.clone();
        if erosion > 0.0 {
            let seed = seed.stage("erosion");
            let mut eroded = erosion::erode(&original, grid.size, wavelength_in_cells, scale, seed, context)?;
            if edition >= PLANNED_LAND {
                raise_berm(&mut eroded, &original);
                raise_crags(&mut eroded, grid, wavelength_in_cells, seed.stage("crags"), context);
            }
            for (height, eroded) in heights.iter_mut().zip(eroded) {
                *height += erosion * (eroded - *height);
            }
        }
        context.report_progress(0.4)?;

        // Route the water over the final shape, and decide which depressions hold lakes.
        if lake_share > 0.0 {
            press_basins(&mut heights, grid.size[0], wavelength_in_cells, seed.stage("basins"), context);
        }
        let flow = Flow::route(&heights, grid.size, seed.stage("flow").0, context)?;
        let basins = lakes::keep_or_fill(&mut heights, &flow, lake_share);

        // Carry only the change back to the heightfield, which so keeps any detail that is finer than the water grid.
        let mut changes = original;
        for (change, height) in changes.iter_mut().zip(&heights) {
            *change = height - *change;
        }
        resample_into(&changes, grid.size, (&mut field.heights, full_size), context, |height, change| {
            *height += change
        })?;

        // Put the water on the heightfield's own samples.
        let mut land = Self::dry(field, sea_level, edition, context)?;
        let is_joined = edition >= JOINED_WATER;
        let with_rims = is_joined.then(|| basins.with_rims(&flow));
        lakes::flood(&mut land, with_rims.as_ref().unwrap_or(&basins), grid);
        let drainage = rivers::Drainage {
            flow: &flow,
            basins: &basins,
            grid,
            sea_level,
            least_catchment: rivers::least_catchment(wavelength, river_density, grid),
            width_factor: options.river_width as f32,
            broad_catchment_side: is_joined.then_some(rivers::BROAD_CATCHMENT_SIDE * wavelength),
        };
        land.rivers = drainage.trace_rivers();
        let carve = if is_joined { banks::carve } else { rivers::carve };
        carve(&mut land, options.ford_width as f32);
        Ok(land)
    }
}

/// Lifts eroded land by [`BERM`], which it reaches as soon as the original land does.
fn raise_berm(eroded: &mut [f32], original: &[f32]) {
    let berm = BERM * highest(original).max(1e-6);
    for (height, &original) in eroded.iter_mut().zip(original) {
        let rise = 2.0 * original.max(0.0);
        *height += berm * rise / (rise + berm);
    }
}

/// Breaks the steep faces of eroded land, which would be planes, with ridged noise. Ground that can be walked stays as it
/// is. `wavelength` is the land's, in cells.
fn raise_crags(heights: &mut [f32], grid: WaterGrid, wavelength: f32, seed: Seed, context: &Context) {
    let width = grid.size[0];
    let crag_wavelength = (CRAG_WAVELENGTH * wavelength).max(LEAST_CRAG_CELLS);
    let options = NoiseOptions { fractal: Fractal::Ridged, octaves: 3, ..NoiseOptions::default() };
    let noise = Field::new(&options, crag_wavelength.into(), seed).to_vec(heights.len(), width, [0, 0], context.simd());
    let crag_height = CRAG_HEIGHT * crag_wavelength * grid.spacing[0];
    let before = heights.to_vec();
    for cell in width..heights.len() - width {
        let steps = [before[cell + 1] - before[cell - 1], before[cell + width] - before[cell - width]];
        let rise = length_squared(steps).sqrt() / (2.0 * grid.spacing[0]);
        // A crag is lower than the ground is high, so that no land becomes sea and no sea land.
        let most = 0.25 * before[cell].max(0.0);
        heights[cell] += crag_height.min(most) * smoothstep(CRAG_RISES[0], CRAG_RISES[1], rise) * noise[cell];
    }
}

/// Presses basins into the land, since eroded land has no depressions that could hold a lake. The valleys that the
/// basins dam give lakes their branching shores. `wavelength` is the land's, in cells.
fn press_basins(heights: &mut [f32], width: usize, wavelength: f32, seed: Seed, context: &Context) {
    let depth = BASIN_DEPTH * highest(heights);
    let field = Field::perlin(2, f64::from(BASIN_WAVELENGTH * wavelength).max(2.0), seed);
    let noise = field.to_vec(heights.len(), width, [0, 0], context.simd());
    for (height, noise) in heights.iter_mut().zip(noise) {
        let depth_here = depth.min(BASIN_DEPTH_OF_HEIGHT * height.max(0.0));
        *height -= smoothstep(BASIN_NOISE[0], BASIN_NOISE[1], noise) * depth_here;
    }
}
