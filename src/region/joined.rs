//! Graphs that grow, as a realm's does when one of its areas is made.
//!
//! New regions go after the old ones, so that no index changes. Their ids are fixed in advance and may be lower than some
//! that came before. The regions of such a graph are then in several *runs*, each in order of id.

use super::graph::{Edge, Key, Region, RegionGraph, RegionId, index_among};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;

/// The index at which each run but the first starts. A graph that has not grown has none.
pub(super) fn later_runs(regions: &[Region]) -> Vec<usize> {
    (1..regions.len()).filter(|&index| regions[index].id < regions[index - 1].id).collect()
}

/// The index of the region with an id.
#[inline]
pub(super) fn index_in_runs(regions: &[Region], later_runs: &[usize], id: RegionId) -> Option<usize> {
    let mut start = 0;
    for end in later_runs.iter().copied().chain([regions.len()]) {
        if let Some(index) = index_among(&regions[start..end], id, |region| region.id) {
            return Some(start + index);
        }
        start = end;
    }
    None
}

impl RegionGraph {
    /// This graph with more regions, edges and keys. The regions and keys that it has keep their indices.
    pub(crate) fn grown(&self, regions: Vec<Region>, mut edges: Vec<Edge>, keys: Vec<Key>) -> Result<Self> {
        edges.extend_from_slice(self.edges());
        edges.stable_sort_by_key(|edge| (edge.from, edge.to));
        let regions = self.regions().iter().cloned().chain(regions).collect();
        Self::assemble(regions, edges, [self.keys(), &keys].concat(), self.spawn().id)
    }

    /// This graph without the edges between these pairs of regions.
    pub(crate) fn without_edges(&self, pairs: &[[RegionId; 2]]) -> Result<Self> {
        let mut edges = self.edges().to_vec();
        edges.retain(|edge| !pairs.contains(&[edge.from, edge.to]) && !pairs.contains(&[edge.to, edge.from]));
        Self::assemble(self.regions().into(), edges, self.keys().to_vec(), self.spawn().id)
    }

    /// The same graph in one run, as every graph that a game is given must be.
    pub(crate) fn in_order_of_id(&self) -> Self {
        if self.regions().is_sorted_by_key(|region| region.id) {
            return self.clone();
        }
        let mut regions = self.regions().to_vec();
        regions.stable_sort_by_key(|region| region.id);
        let graph = Self::assemble(regions.into(), self.edges().to_vec(), self.keys().to_vec(), self.spawn().id);
        graph.expect("the edges, the keys and the spawn name the same regions as before")
    }
}
