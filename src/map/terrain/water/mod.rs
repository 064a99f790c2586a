//! What water does to land: valleys, lakes and rivers.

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
    pub river_width: f64,
    /// Rivers narrower than this can be waded.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 10_000.0), extend("x-unit" = "m")))]
    pub ford_width: f64,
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
    /// For each sample.
    #[serde(with = "crate::save::planes")]
    pub cover: Vec<Cover>,
    pub rivers: Vec<River>,
    pub lakes: Vec<Lake>,
}

impl Land {
    pub fn dry(field: Heightfield, sea_level: f32, context: &Context) -> Result<Self> {
        let mut cover = vec![Cover::Land; field.heights.len()];
        context.for_bands(&mut cover, field.width, |row, band| {
            for (cover, &height) in band.iter_mut().zip(&field.heights[row * field.width..]) {
                *cover = if height < sea_level { Cover::Sea } else { Cover::Land };
            }
        })?;
        Ok(Self { field, sea_level, cover, rivers: Vec::new(), lakes: Vec::new() })
    }

    /// The land's largest features are `wavelength` metres across.
    pub fn weathered(
        mut field: Heightfield,
        [sea_level, wavelength]: [f32; 2],
        options: &WaterOptions,
        erosion: f32,
        seed: Seed,
        context: &Context,
    ) -> Result<Self> {
        let rivers = options.rivers.unwrap_or(f64::from(erosion > 0.0)) as f32;
        let lakes = options.lakes.unwrap_or(if rivers > 0.0 { 0.03 } else { 0.0 }) as f32;
        if erosion + rivers + lakes == 0.0 || highest_of_many(&field.heights, context)? <= sea_level {
            return Self::dry(field, sea_level, context);
        }
        let full = [field.width, field.height];
        let sizes = (1..).map(|step| full.map(|side| (side - 1).div_ceil(step) + 1));
        let size = sizes.into_iter().find(|size| size[0] * size[1] <= MOST_CELLS).unwrap_or(full);
        let cell = [0, 1].map(|axis| field.extent()[axis] / (size[axis] - 1) as f32);
        let mut before = resample(&field.heights, full, size, context)?;
        before.iter_mut().for_each(|height| *height -= sea_level);

        let mut heights = before.clone();
        if erosion > 0.0 {
            let worn = erosion::erode(&before, size, wavelength / cell[0], seed.stage("erosion"), context)?;
            heights.iter_mut().zip(worn).for_each(|(height, worn)| *height += erosion * (worn - *height));
        }
        context.reach(0.4)?;
        if lakes > 0.0 {
            dent(&mut heights, size[0], wavelength / cell[0], seed.stage("basins"), context);
        }
        let flow = Flow::route(&heights, size, seed.stage("flow").0, context)?;
        let basins = lakes::keep_or_fill(&mut heights, &flow, lakes);
        before.iter_mut().zip(&heights).for_each(|(change, height)| *change = height - *change);
        resample_into(&before, size, (&mut field.heights, full), context, |height, change| *height += change)?;

        let mut land = Self::dry(field, sea_level, context)?;
        lakes::flood(&mut land, &basins, size, cell);
        land.rivers = rivers::trace(&flow, &basins, cell, &land, [rivers, wavelength], options);
        rivers::carve(&mut land, options.ford_width as f32);
        Ok(land)
    }
}

/// Worn land has no hollows, so some are pressed into it. The valleys that they dam give lakes their branching shores.
fn dent(heights: &mut [f32], width: usize, wavelength: f32, seed: Seed, context: &Context) {
    let depth = 0.12 * highest(heights);
    let noise = Field::perlin(2, f64::from(0.3 * wavelength).max(2.0), seed).to_vec(
        heights.len(),
        width,
        [0, 0],
        context.simd(),
    );
    for (height, noise) in heights.iter_mut().zip(noise) {
        *height -= smoothstep(0.1, 0.7, noise) * depth.min(0.8 * height.max(0.0));
    }
}
