//! Graphs as bytes.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{Edge, Key, Region, RegionGraph, RegionId};
use crate::base::error::Result;
use crate::save::{self, Kind, damaged, fits};

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedGraph<'a> {
    regions: Cow<'a, [Region]>,
    edges: Cow<'a, [Edge]>,
    keys: Cow<'a, [Key]>,
    spawn: RegionId,
}

impl<'a> SavedGraph<'a> {
    pub fn of(graph: &'a RegionGraph) -> Self {
        let (regions, edges, keys) = (graph.regions().into(), graph.edges().into(), graph.keys().into());
        Self { regions, edges, keys, spawn: graph.spawn().id }
    }

    pub fn open(self) -> Result<RegionGraph> {
        let Self { regions, edges, keys, spawn } = self;
        let is_sound =
            |region: &Region| region.stock.iter().map(|it| it.1).chain([region.id]).all(|it| it <= i32::MAX as u32);
        fits(regions.is_sorted_by(|a, b| a.id < b.id) && regions.iter().all(is_sound), "regions")?;
        fits(edges.is_sorted_by(|a, b| (a.from, a.to) < (b.from, b.to)), "edges")?;
        let graph = RegionGraph::assemble(regions.into(), edges.into(), keys.into(), spawn).map_err(damaged)?;
        graph.validate().map(|()| graph).map_err(damaged)
    }
}

impl RegionGraph {
    /// The graph as bytes that [`RegionGraph::load`] reads, in this version and every later one.
    pub fn save(&self) -> Result<Vec<u8>> {
        save::write(Kind::Graph, &SavedGraph::of(self))
    }

    /// Reads a saved graph. A save that is cut, damaged or from a newer version is refused.
    pub fn load(bytes: &[u8]) -> Result<Self> {
        save::read::<SavedGraph>(Kind::Graph, bytes)?.open()
    }
}
