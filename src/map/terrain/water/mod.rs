//! What water does to land: valleys, lakes and rivers.
//!
//! The stages run in this order: [`erosion`] wears valleys, [`flow`] finds where water runs, [`lakes`] keeps or fills
//! the depressions, and [`rivers`] traces the rivers and cuts their beds. They work on a grid of *cells*, which on a
//! large map is coarser than the heightfield's *samples*.

mod erosion;
mod flow;
mod lakes;
pub(super) mod mesh;
mod rivers;

use serde::{Deserialize, Serialize};

pub use lakes::Lake;
pub use rivers::{Mouth, River};

use super::cover::Cover;
use super::heightfield::{Heightfield, highest, highest_of_many};
use super::resample::{resample, resample_into};
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::noise::Field;
use flow::Flow;

/// Water is worked out on at most this many cells. A larger map keeps its own finer detail on top.
const MOST_CELLS: usize = 1100 * 1100;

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
    fn over(field: &Heightfield) -> Self {
        let mut size = field.size();
        let mut step = 1;
        while size[0] * size[1] > MOST_CELLS {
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
    pub fn dry(field: Heightfield, sea_level: f32, context: &Context) -> Result<Self> {
        let mut cover = vec![Cover::Land; field.heights.len()];
        context.for_bands(&mut cover, field.width, |row, band| {
            for (cover, &height) in band.iter_mut().zip(&field.heights[row * field.width..]) {
                *cover = if height < sea_level { Cover::Sea } else { Cover::Land };
            }
        })?;
        Ok(Self { field, sea_level, cover, rivers: Vec::new(), lakes: Vec::new() })
    }

    /// Eroded land with rivers and lakes, as far as the options ask for them. The land's largest features are
    /// `wavelength` metres across, and `erosion` is from 0 to 1.
    pub fn weathered(
        mut field: Heightfield,
        sea_level: f32,
        wavelength: f32,
        options: &WaterOptions,
        erosion: f32,
        seed: Seed,
        context: &Context,
    ) -> Result<Self> {
        let river_density = options.river_density(erosion.into()) as f32;
        let lake_share = options.lakes.unwrap_or(if river_density > 0.0 { USUAL_LAKES } else { 0.0 }) as f32;
        let wants_water = erosion + river_density + lake_share != 0.0;
        if !wants_water || highest_of_many(&field.heights, context)? <= sea_level {
            return Self::dry(field, sea_level, context);
        }

        // Move to the water grid, and measure heights from sea level.
        let full_size = field.size();
        let grid = WaterGrid::over(&field);
        let wavelength_in_cells = wavelength / grid.spacing[0];
        let mut original = resample(&field.heights, full_size, grid.size, context)?;
        for height in &mut original {
            *height -= sea_level;
        }

        // Wear the valleys. Partial erosion is a blend of the original land and the fully eroded land.
        let mut heights = original.clone();
        if erosion > 0.0 {
            let eroded = erosion::erode(&original, grid.size, wavelength_in_cells, seed.stage("erosion"), context)?;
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
        let mut land = Self::dry(field, sea_level, context)?;
        lakes::flood(&mut land, &basins, grid);
        let drainage = rivers::Drainage {
            flow: &flow,
            basins: &basins,
            grid,
            sea_level,
            least_catchment: rivers::least_catchment(wavelength, river_density, grid),
            width_factor: options.river_width as f32,
        };
        land.rivers = drainage.trace_rivers();
        rivers::carve(&mut land, options.ford_width as f32);
        Ok(land)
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
