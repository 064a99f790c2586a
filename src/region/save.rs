//! Graphs as bytes.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{Edge, Key, Region, RegionGraph, RegionId};
use crate::base::error::Result;
use crate::save::{self, Kind, damaged, fits};

/// What a save holds of a graph. It borrows for writing and owns after reading. The rest is worked out on loading.
#[derive(Serialize, Deserialize)]
pub(crate) struct SavedGraph<'a> {
    regions: Cow<'a, [Region]>,
    edges: Cow<'a, [Edge]>,
    keys: Cow<'a, [Key]>,
    spawn: RegionId,
}

impl<'a> SavedGraph<'a> {
    pub fn of(graph: &'a RegionGraph) -> Self {
        Self {
            regions: graph.regions().into(),
            edges: graph.edges().into(),
            keys: graph.keys().into(),
            spawn: graph.spawn().id,
        }
    }

    /// Makes the graph. A save may be damaged, so this checks again what the builder checked.
    pub fn open(self) -> Result<RegionGraph> {
        let Self { regions, edges, keys, spawn } = self;
        let regions_in_order = regions.is_sorted_by(|earlier, later| earlier.id < later.id);
        fits(regions_in_order && regions.iter().all(has_numbers_in_range), "regions")?;
        fits(edges.is_sorted_by(|earlier, later| (earlier.from, earlier.to) < (later.from, later.to)), "edges")?;

        let graph = RegionGraph::assemble(regions.into(), edges.into(), keys.into(), spawn).map_err(damaged)?;
        graph.validate().map_err(damaged)?;
        Ok(graph)
    }
}

/// Whether a region's id and the counts of its stock fit in an `i32`.
fn has_numbers_in_range(region: &Region) -> bool {
    let most = i32::MAX as u32;
    region.id <= most && region.stock.iter().all(|(_, count)| count <= most)
}

impl RegionGraph {
    /// The graph as bytes that [`RegionGraph::load`] reads, in this version and every later one.
    pub fn save(&self) -> Result<Vec<u8>> {
        let _room = save::estimate::saving(Kind::Graph, super::estimate::saved_bytes(self))?;
        save::write(Kind::Graph, &SavedGraph::of(self))
    }

    /// Reads a saved graph. A save that is cut, damaged or from a newer version is refused.
    pub fn load(bytes: &[u8]) -> Result<Self> {
        let (saved, _room) = save::read::<SavedGraph>(Kind::Graph, bytes)?;
        saved.open()
    }
}
