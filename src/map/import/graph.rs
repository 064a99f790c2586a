//! A map that is nothing but a game's own graph.

use serde::{Deserialize, Serialize};

use crate::determinism::seed::Seed;
use crate::map::{Map, MapKind, Surface};
use crate::options::options;
use crate::region::RegionGraph;

/// A game's own graph. It has no options: the file says it all.
#[derive(Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, schemars(extend("properties" = {})))]
pub(crate) struct GraphOptions {}

options!(GraphOptions, "map");

impl Map {
    /// Wraps a game's own graph.
    pub fn from_graph(graph: RegionGraph, seed: Seed) -> Map {
        Map { kind: MapKind::Graph, seed, graph, cells: None, surface: Surface::Bare }
    }
}
