//! The options of terrain.

use serde::{Deserialize, Serialize};

use super::WaterOptions;
use crate::base::id::Id;
use crate::map::FIRST_EDITION;
use crate::noise::NoiseOptions;
use crate::options::{keep_nan, options};

/// The most height samples along a side, which make 8192 quads.
pub(crate) const MAX_SIDE: u32 = 8193;

/// Terrain from noise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[cfg_attr(test, schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct TerrainOptions {
    /// Height samples along x. Time and memory grow with width × height.
    #[cfg_attr(test, schemars(range(min = 8, max = MAX_SIDE), extend("x-unit" = "samples")))]
    pub width: u32,
    /// Height samples along z.
    #[cfg_attr(test, schemars(range(min = 8, max = MAX_SIDE), extend("x-unit" = "samples")))]
    pub height: u32,
    /// The form of the land. In JSON these keys stand beside the others.
    #[serde(flatten)]
    pub land: ShapeOptions,
    /// The sea, colours and props. In JSON these keys stand beside the others.
    #[serde(flatten)]
    pub ground: GroundOptions,
    /// Regions to grow. Where there are fewer free cells than this, each is a region.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::region::MAX_REGIONS)))]
    pub regions: u32,
    /// 1 gives the results of the first release. A new game should take the newest.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::map::NEWEST_EDITION)))]
    pub edition: u32,
}

options!(TerrainOptions, "map", "terrain");

impl Default for TerrainOptions {
    fn default() -> Self {
        Self {
            width: 512,
            height: 512,
            land: ShapeOptions::default(),
            ground: GroundOptions::default(),
            regions: 32,
            edition: FIRST_EDITION,
        }
    }
}

// How noise becomes land. This is not a doc comment, because the struct is flattened into other options, and a doc
// comment here would replace theirs in their schemas.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct ShapeOptions {
    /// The distance between samples. The map covers (width - 1) × spacing along x.
    #[cfg_attr(test, schemars(range(min = 0.05, max = 1000.0), extend("x-unit" = "m")))]
    pub spacing: f64,
    /// The outline of the land.
    pub shape: Shape,
    /// The height of the peaks. More is steeper and leaves less ground walkable. Unset, it follows the wavelength.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 100_000.0), extend("x-unit" = "m")))]
    #[serde(serialize_with = "keep_nan")]
    pub relief: Option<f64>,
    /// How much of the high ground's height comes from sharp ridges.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub mountains: f64,
    /// The noise that shapes the land.
    pub noise: NoiseOptions,
    /// Erosion, rivers and lakes.
    pub water: WaterOptions,
}

impl Default for ShapeOptions {
    fn default() -> Self {
        Self {
            spacing: 2.0,
            shape: Shape::Island,
            relief: None,
            mountains: 0.5,
            noise: NoiseOptions::default(),
            water: WaterOptions::default(),
        }
    }
}

/// The outline of the land.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shape {
    /// Land that runs off every side of the map, with lakes in its hollows.
    Open,
    /// One island, with sea along every side of the map.
    Island,
    /// One large land with several ranges and deep bays, with sea along every side of the map.
    Continent,
    /// Several islands, with sea along every side of the map.
    Archipelago,
}

// What is done with heights, wherever they came from. This is not a doc comment, because the struct is flattened into
// other options, and a doc comment here would replace theirs in their schemas.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct GroundOptions {
    /// Ground below this height is sea.
    #[cfg_attr(test, schemars(range(min = -100_000.0, max = 100_000.0), extend("x-unit" = "m")))]
    pub sea_level: f64,
    /// The pack's set of height bands that colours the land and says what grows on it.
    pub palette: Id,
    /// The steepest ground that can be walked.
    #[cfg_attr(test, schemars(range(min = 1.0, max = 89.0), extend("x-unit" = "degrees")))]
    pub max_slope: f64,
    /// The side of the cells that regions are made of. Larger is faster, but closes narrow passes.
    #[cfg_attr(test, schemars(range(min = 1, max = 64), extend("x-unit" = "samples")))]
    pub region_cell: u32,
    /// Trees, rocks and the like.
    pub props: PropOptions,
}

impl Default for GroundOptions {
    fn default() -> Self {
        Self {
            sea_level: 0.0,
            palette: "temperate".into(),
            max_slope: 30.0,
            region_cell: 2,
            props: PropOptions::default(),
        }
    }
}

/// Trees, rocks and the like.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PropOptions {
    /// A factor on the palette's chances. 0 gives no props.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 10.0)))]
    pub density: f64,
    /// The side of the squares that hold at most one prop each. It is never less than the distance between samples.
    #[cfg_attr(test, schemars(range(min = 0.1, max = 10_000.0), extend("x-unit" = "m")))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "density", "above": 0})))]
    pub spacing: f64,
}

impl Default for PropOptions {
    fn default() -> Self {
        Self { density: 1.0, spacing: 6.0 }
    }
}
