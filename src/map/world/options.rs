//! The options of a world.

use serde::{Deserialize, Serialize};

use crate::base::error::{Result, ensure};
use crate::map::{ClimateOptions, FIRST_EDITION, GroundOptions, ShapeOptions};
use crate::options::options;

/// The most regions that a world has unless its options ask for more.
const MOST_USUAL_REGIONS: u32 = 512;

/// Eroded land with rivers, biomes, towns and roads.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[cfg_attr(test, schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct WorldOptions {
    /// Height samples along x. Time and memory grow with width × height.
    #[cfg_attr(test, schemars(range(min = 32, max = crate::map::terrain::MAX_SIDE), extend("x-unit" = "samples")))]
    pub width: u32,
    /// Height samples along z.
    #[cfg_attr(test, schemars(range(min = 32, max = crate::map::terrain::MAX_SIDE), extend("x-unit" = "samples")))]
    pub height: u32,
    /// The form of the land. In JSON these keys stand beside the others.
    #[serde(flatten)]
    pub land: ShapeOptions,
    /// The sea, colours and props. In JSON these keys stand beside the others.
    #[serde(flatten)]
    pub ground: GroundOptions,
    /// Regions, all on walkable land. Unset, it is 512 on a map of 1024 × 1024 or more, and fewer on a smaller one.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::region::MAX_REGIONS)))]
    pub regions: Option<u32>,
    /// Rounds of Lloyd relaxation. More makes regions more alike in size.
    #[cfg_attr(test, schemars(range(min = 0, max = 20)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "regions", "above": 1})))]
    pub relaxation: u32,
    /// How far noise bends the borders of regions.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 2.0), extend("x-unit" = "regions")))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "regions", "above": 1})))]
    pub distortion: f64,
    /// Heat, rain and biomes.
    pub climate: ClimateOptions,
    /// Towns. Unset, it is one for each 32 regions and at least three, as far as there is flat ground. In edition 2 it is
    /// one for each 48, and one on each outer island.
    #[cfg_attr(test, schemars(range(min = 1, max = 10_000)))]
    pub towns: Option<u32>,
    /// Camps, ruins, farms and the pack's other sites, besides the towns. Unset, they lie about 130 m apart all over the
    /// land, in at most a third of the regions.
    #[cfg_attr(test, schemars(range(min = 0, max = 100_000)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "edition", "above": 1})))]
    pub sites: Option<u32>,
    /// Roads and bridges.
    pub roads: RoadOptions,
    /// 1 gives the results of the first release. A new game should take the newest.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::map::NEWEST_EDITION)))]
    pub edition: u32,
    /// The preset that these were laid over. What it sets for a feature that is switched off gets no note.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(skip))]
    preset: Option<String>,
}

options!(WorldOptions, "map", "world");

impl Default for WorldOptions {
    fn default() -> Self {
        Self {
            width: 1024,
            height: 1024,
            land: ShapeOptions::default(),
            ground: GroundOptions::default(),
            regions: None,
            relaxation: 3,
            distortion: 0.4,
            climate: ClimateOptions::default(),
            towns: None,
            sites: None,
            roads: RoadOptions::default(),
            edition: FIRST_EDITION,
            preset: None,
        }
    }
}

/// Roads and bridges.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct RoadOptions {
    /// The width of a road.
    #[cfg_attr(test, schemars(range(min = 0.1, max = 100.0), extend("x-unit" = "m")))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "towns", "above": 1})))]
    pub width: f64,
    /// The chance of a road between neighbouring towns that are already joined another way.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "towns", "above": 2})))]
    pub loops: f64,
    /// The longest bridge, over a river, a lake or a strait; 0 gives none. It is never more than 64 cells.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 10_000.0), extend("x-unit" = "m")))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "towns", "above": 1})))]
    pub longest_bridge: f64,
}

impl Default for RoadOptions {
    fn default() -> Self {
        Self { width: 4.0, loops: 0.35, longest_bridge: 80.0 }
    }
}

impl WorldOptions {
    /// The regions asked for. Unset, that is one for every two samples of the map's side, and one for each town and site
    /// at least.
    pub(super) fn region_count(&self) -> usize {
        let side = (self.width * self.height).isqrt();
        let mut usual = (side / 2).min(MOST_USUAL_REGIONS).max(self.towns.unwrap_or(0));
        if self.edition >= crate::map::edition::PLACES {
            usual = usual.max(self.towns.unwrap_or(0) + 2 * self.sites.unwrap_or(0));
        }
        self.regions.unwrap_or(usual) as usize
    }

    /// Checks that there is a region for each town.
    pub(super) fn check_towns(&self) -> Result<()> {
        let towns = self.towns.unwrap_or(1) as usize;
        let regions = self.region_count();
        ensure!(
            towns <= regions,
            InvalidInput,
            "map.towns: {towns} is above map.regions, {regions}; each town has a region"
        );
        Ok(())
    }
}
