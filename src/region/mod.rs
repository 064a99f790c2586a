//! The region graph, which is all that quests know of a map.

pub(crate) mod access;
mod builder;
pub(crate) mod cells;
mod furnish;
mod graph;
pub(crate) mod grow;
pub(crate) mod json;
mod layout;
mod names;
mod parts;
pub(crate) mod save;
pub(crate) mod search;
mod stock;
mod validate;
mod walk;

pub use builder::{EdgeDraft, GraphBuilder, RegionDraft};
pub use cells::CellGrid;
pub use graph::{Edge, Key, Region, RegionGraph, RegionId};
pub use json::RegionRef;
pub(crate) use parts::part_sizes;
pub use search::Path;
pub use stock::Stock;

/// The most regions in one graph.
pub(crate) const MAX_REGIONS: usize = 1_000_000;
