//! A map that is nothing but a game's own graph.

use serde::{Deserialize, Serialize};

use crate::determinism::seed::Seed;
use crate::map::{Map, MapKind, Surface};
use crate::options::options;
use crate::region::RegionGraph;

/// A game's own graph.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct GraphOptions {
    /// 1 gives the results of the first release. A new game should take the newest.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::map::NEWEST_EDITION)))]
    pub edition: u32,
}

options!(GraphOptions, "map");

impl Default for GraphOptions {
    fn default() -> Self {
        Self { edition: crate::map::FIRST_EDITION }
    }
}

impl Map {
    /// Wraps a game's own graph.
    pub fn from_graph(graph: RegionGraph, seed: Seed) -> Map {
        Map { kind: MapKind::Graph, seed, graph, cells: None, surface: Surface::Bare }
    }
}
