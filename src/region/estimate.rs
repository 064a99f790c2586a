//! The most memory that the work on a graph holds at once. The numbers of bytes were measured.

use super::{Region, RegionGraph};
use crate::base::error::Result;
use crate::execution::memory::{self, Reservation};

/// For building a graph of drafts.
pub(super) fn building(regions: usize, edges: usize) -> Result<Reservation> {
    // Bytes for each region, with the name and the stock that it is given, and for each edge.
    const REGION: u64 = 600;
    const EDGE: u64 = 120;
    memory::reserve(format_args!("a graph of {regions} regions"), REGION * regions as u64 + EDGE * edges as u64)
}

/// For a journal on a graph, which has two copies of each region's stock.
pub(crate) fn journal(graph: &RegionGraph) -> Result<Reservation> {
    // Bytes for each region, and for each kind of stock that it has.
    const REGION: u64 = 100;
    const STOCK: u64 = 50;
    let bytes = graph.regions().iter().map(|region| REGION + STOCK * region.stock.iter().len() as u64).sum();
    memory::reserve(format_args!("a journal on {} regions", graph.regions().len()), bytes)
}

/// For the C view of a graph.
pub(crate) fn lending(graph: &RegionGraph) -> Result<Reservation> {
    /// The view takes up to this many times the bytes of a save, since each string and list has a block of its own.
    const TIMES_SAVED: u64 = 5;
    const EDGE: u64 = 24;
    let regions: u64 = graph.regions().iter().map(saved_region_bytes).sum();
    memory::reserve(format_args!("lending the graph"), TIMES_SAVED * regions + EDGE * graph.edges().len() as u64)
}

/// The most bytes that a graph takes in a save before it is deflated.
pub(crate) fn saved_bytes(graph: &RegionGraph) -> u64 {
    /// The bytes of an edge or a key.
    const LINK: u64 = 40;
    let regions: u64 = graph.regions().iter().map(saved_region_bytes).sum();
    regions + LINK * (graph.edges().len() + graph.keys().len()) as u64
}

fn saved_region_bytes(region: &Region) -> u64 {
    // The bytes of a region's numbers with the names of its fields, and of a tag or a stock beside its name.
    const FIELDS: usize = 100;
    const ENTRY: usize = 3;
    let texts = region.name.len() + region.biome.len() + region.label.as_ref().map_or(0, |label| label.len());
    let names = region.tags.iter().chain(region.stock.iter().map(|(name, _)| name));
    (FIELDS + texts + names.map(|name| ENTRY + name.len()).sum::<usize>()) as u64
}
