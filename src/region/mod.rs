//! The region graph, which is all that quests know of a map.
//!
//! A region is a place, such as a room or a stretch of forest. Edges join regions and may be locked or one-way, and
//! keys lie in regions.
//!
//! Every graph is made by a [`GraphBuilder`], whether it comes from a generated map or from a game's own data.

pub(crate) mod access;
mod attributes;
mod builder;
pub(crate) mod cells;
mod components;
pub(crate) mod estimate;
mod graph;
pub(crate) mod grow;
mod joined;
pub(crate) mod json;
mod names;
mod network;
mod notes;
mod positions;
pub(crate) mod save;
pub(crate) mod search;
mod spending;
mod stock;
mod validate;
mod walk;

pub use builder::{EdgeDraft, GraphBuilder, RegionDraft};
pub use cells::CellGrid;
pub(crate) use cells::Piece;
pub(crate) use components::component_sizes;
pub use graph::{Direction, Edge, Key, Region, RegionGraph, RegionId};
pub use json::RegionRef;
pub use search::Path;
pub use stock::Stock;

/// The most regions in one graph.
pub(crate) const MAX_REGIONS: usize = 1_000_000;

/// The most edges in one graph. A planar map has under three a region, so this leaves room for denser graphs.
pub(crate) const MAX_EDGES: usize = 8 * MAX_REGIONS;
