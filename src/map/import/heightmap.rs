//! Terrain from a game's own heights.

use serde::{Deserialize, Serialize};

use super::image;
use crate::base::error::{Result, ensure, error};
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::terrain::Land;
use crate::map::{GroundOptions, Heightfield, Map, MapKind};
use crate::options::{keep_nan, options};
use crate::pack::Pack;

/// The farthest that a height may lie above or below 0, in metres.
const MAX_HEIGHT: f32 = 1e6;

/// The relief of an image where none is given, as a share of the shorter side of the map.
const DEFAULT_RELIEF_SHARE: f64 = 0.1;

/// A game's own heights: a PNG, an `.r16` file or an array of metres.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[cfg_attr(test, schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct HeightmapOptions {
    /// Samples in a row of an `.r16` file, which does not say. Unset, the file must be square.
    #[cfg_attr(test, schemars(range(min = 2, max = crate::map::terrain::MAX_SIDE), extend("x-unit" = "samples")))]
    pub width: Option<u32>,
    /// Rows of an `.r16` file. One of width and height is enough.
    #[cfg_attr(test, schemars(range(min = 2, max = crate::map::terrain::MAX_SIDE), extend("x-unit" = "samples")))]
    pub height: Option<u32>,
    /// The distance between samples.
    #[cfg_attr(test, schemars(range(min = 0.05, max = 1000.0), extend("x-unit" = "m")))]
    pub spacing: f64,
    /// The height of black in an image.
    #[cfg_attr(test, schemars(range(min = -100_000.0, max = 100_000.0), extend("x-unit" = "m")))]
    pub base: f64,
    /// How far white is above black in an image. Unset, it is a tenth of the map's shorter side.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 100_000.0), extend("x-unit" = "m")))]
    #[serde(serialize_with = "keep_nan")]
    pub relief: Option<f64>,
    /// The sea, colours and props. In JSON these keys stand beside the others.
    #[serde(flatten)]
    pub ground: GroundOptions,
    /// Regions to grow. Where there are fewer free cells than this, each is a region.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::region::MAX_REGIONS)))]
    pub regions: u32,
}

options!(HeightmapOptions, "map");

impl Default for HeightmapOptions {
    fn default() -> Self {
        Self {
            width: None,
            height: None,
            spacing: 1.0,
            base: 0.0,
            relief: None,
            ground: GroundOptions::default(),
            regions: 32,
        }
    }
}

impl Map {
    /// Makes terrain of row-major heights in metres.
    pub fn from_heights(
        heights: impl AsRef<[f32]> + Into<Vec<f32>>,
        width: usize,
        seed: Seed,
        options: &HeightmapOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        crate::options::check(options)?;
        let height = super::count_heightmap_rows(heights.as_ref().len(), width)?;
        let _room = crate::map::estimate::heights([width, height], options, pack, context)?;
        let heights: Vec<f32> = heights.into();
        // The options need not give the size, but one that they give must be right.
        for (key, given, found) in [("width", options.width, width), ("height", options.height, height)] {
            let given = given.map_or(found, |given| given as usize);
            ensure!(given == found, InvalidInput, "map.{key}: is {given}, but the heightmap is {width} × {height}");
        }
        // No range contains NaN, so this refuses that too.
        if let Some(sample) = heights.iter().position(|height| !(-MAX_HEIGHT..=MAX_HEIGHT).contains(height)) {
            let row = sample / width + 1;
            let column = sample % width + 1;
            let value = heights[sample];
            return Err(error!(
                InvalidInput,
                "row {row}, column {column} of the heightmap: {value} is out of range; allowed: ±{MAX_HEIGHT}"
            ));
        }

        let field = Heightfield { width, height, spacing: options.spacing as f32, heights };
        let peak = field.highest();
        let land = Land::dry(field, options.ground.sea_level as f32, context)?;
        Map::from_land(MapKind::Heightmap, (land, peak), seed, (&options.ground, options.regions), pack, context)
    }

    /// Makes terrain of the bytes of a grey PNG, or of an `.r16` file: little-endian 16-bit samples and nothing else.
    pub fn from_heightmap(
        file: &[u8],
        seed: Seed,
        options: &HeightmapOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        crate::options::check(options)?;
        drop(crate::map::estimate::heightmap_file(file, options, pack, context)?);
        let image::Greys { samples, width } = image::decode(file, options.width, options.height)?;
        let height = super::count_heightmap_rows(samples.len(), width)?;

        // Black is at `base`, and white is `relief` above it.
        let default_relief = DEFAULT_RELIEF_SHARE * (width.min(height) - 1) as f64 * options.spacing;
        let relief = options.relief.unwrap_or(default_relief);
        let metres = |sample: u16| (options.base + relief * f64::from(sample) / f64::from(u16::MAX)) as f32;
        let heights: Vec<f32> = samples.into_iter().map(metres).collect();
        Map::from_heights(heights, width, seed, options, pack, context)
    }
}
