//! Regions, edges and keys.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::access::Access;
use super::joined::{index_in_runs, later_runs};
use super::network::Network;
use super::search::Links;
use super::stock::Stock;
use crate::base::error::{Error, Result, error};
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::determinism::checksum::Checksum;

/// Names a region. Generated maps count from 0; a game's own graph keeps its own numbers, up to `i32::MAX`.
pub type RegionId = u32;

/// A place, as quests see it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Region {
    /// Its number.
    pub id: RegionId,
    /// The text id that it had in a JSON graph, if it had one. JSON output then uses that in place of the number.
    pub label: Option<String>,
    /// What quest text calls it.
    pub name: String,
    /// A spot near its middle where a character can stand.
    pub position: Point,
    /// How dangerous it is, 1 to 10.
    pub threat: u8,
    /// The part of the story that it belongs to, from 0.
    pub act: u8,
    /// 1 to 6 is wild, 7 to 9 countryside and 10 a town.
    pub civilisation: u8,
    /// Its kind of country.
    pub biome: Id,
    /// Marks for the game's own use, in order.
    pub tags: Vec<Id>,
    /// What it holds at the start of the game.
    pub stock: Stock,
}

/// Which way an edge can be crossed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Direction {
    /// From either end.
    #[default]
    Both,
    /// Only from [`Edge::from`] to [`Edge::to`].
    Forward,
    /// Only from [`Edge::to`] to [`Edge::from`].
    Backward,
}

impl Direction {
    fn is_both(&self) -> bool {
        *self == Self::Both
    }

    /// The same way, for an edge whose ends have changed places.
    pub(super) fn flipped(self) -> Self {
        match self {
            Self::Both => Self::Both,
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }
}

/// A link between regions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edge {
    /// The end with the lower id.
    pub from: RegionId,
    /// The end with the higher id.
    pub to: RegionId,
    /// The effort of travelling it. On generated maps, the metres between the regions' positions.
    pub cost: f32,
    /// The name of the key that opens it, if it is locked.
    pub lock: Option<Id>,
    /// Which way it can be crossed. A drop can be crossed one way only.
    #[serde(default, skip_serializing_if = "Direction::is_both")]
    pub direction: Direction,
}

impl Edge {
    /// Whether this region is an end from which it can be crossed.
    pub fn leads_from(&self, region: RegionId) -> bool {
        (region == self.from && self.direction != Direction::Backward)
            || (region == self.to && self.direction != Direction::Forward)
    }

    /// Where it starts and where it ends, if it is one-way.
    pub fn one_way(&self) -> Option<[RegionId; 2]> {
        match self.direction {
            Direction::Both => None,
            Direction::Forward => Some([self.from, self.to]),
            Direction::Backward => Some([self.to, self.from]),
        }
    }
}

/// A key that lies in a region, and opens the locks of its name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Key {
    /// The name that it shares with its locks.
    pub name: Id,
    /// Where it lies.
    pub region: RegionId,
    /// Whether opening one lock uses it up.
    pub single_use: bool,
}

/// Regions and the ways between them. Immutable, and cheap to clone.
#[derive(Clone, Debug)]
pub struct RegionGraph {
    parts: Arc<Parts>,
    /// The notes on it, and on the map that it is the graph of.
    notes: Arc<[String]>,
    /// The order of spending keys that has been chosen in place of the usual one.
    aimed_access: Option<Arc<Access>>,
}

/// What the clones of a graph share. Inside the library a region is known by its index in `regions`, not by its id.
#[derive(Debug)]
pub(super) struct Parts {
    /// Shared with the graphs that [`RegionGraph::rewired`] makes.
    pub regions: Arc<[Region]>,
    /// Where the ids of the regions start again from a lower one, in a graph that has [grown](RegionGraph::grown).
    pub later_runs: Vec<usize>,
    pub edges: Vec<Edge>,
    pub keys: Vec<Key>,
    /// The index of the region that the player starts in.
    pub spawn: usize,
    /// The edges again, as adjacency lists for searches, and what those lead to.
    pub network: Network,
}

impl RegionGraph {
    /// A graph with no notes.
    pub(super) fn of(parts: Parts) -> Self {
        Self { parts: Arc::new(parts), notes: Arc::default(), aimed_access: None }
    }

    /// Makes a graph of finished regions and edges, both in order. Fails if an edge, a key or the spawn names a region
    /// that is not there.
    pub(super) fn assemble(regions: Arc<[Region]>, edges: Vec<Edge>, keys: Vec<Key>, spawn: RegionId) -> Result<Self> {
        // Turn each id into an index.
        let later_runs = later_runs(&regions);
        let index = |id| index_in_runs(&regions, &later_runs, id).ok_or_else(|| missing(id));
        let mut ends = Vec::with_capacity(edges.len());
        for edge in &edges {
            ends.push([index(edge.from)?, index(edge.to)?]);
        }
        let mut key_regions = Vec::with_capacity(keys.len());
        for key in &keys {
            key_regions.push(index(key.region)?);
        }
        let spawn = index(spawn)?;

        let network = Network::new(regions.len(), &edges, &ends, &keys, &key_regions, spawn);
        Ok(Self::of(Parts { regions, later_runs, edges, keys, spawn, network }))
    }

    /// The same regions with other ways between them.
    pub(crate) fn rewired(&self, edges: Vec<Edge>, keys: Vec<Key>, spawn: RegionId) -> Result<Self> {
        Self::assemble(self.parts.regions.clone(), edges, keys, spawn)
    }

    /// The same ways between regions that have the same ids, and other names or tags.
    pub(crate) fn with_regions(&self, regions: Vec<Region>) -> Result<Self> {
        Self::assemble(regions.into(), self.edges().to_vec(), self.keys().to_vec(), self.spawn().id)
    }

    /// The regions, in order of id.
    pub fn regions(&self) -> &[Region] {
        &self.parts.regions
    }

    /// The edges, in order of their ends.
    pub fn edges(&self) -> &[Edge] {
        &self.parts.edges
    }

    /// The keys to its locks.
    pub fn keys(&self) -> &[Key] {
        &self.parts.keys
    }

    /// The region that the player starts in.
    pub fn spawn(&self) -> &Region {
        &self.parts.regions[self.parts.spawn]
    }

    /// What was guessed about a game's own data, or looks wrong in it, as lines for a log. A graph that was generated or
    /// loaded has none, since notes are part of no save or checksum.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Adds notes before those that it has, since each caller knows of an earlier stage of reading.
    pub(crate) fn add_notes(&mut self, notes: impl IntoIterator<Item = String>) {
        self.notes = notes.into_iter().chain(self.notes.iter().cloned()).collect();
    }

    /// The region with this id.
    pub fn region(&self, id: RegionId) -> Result<&Region> {
        Ok(&self.parts.regions[self.index(id)?])
    }

    /// The position in [`Self::regions`] of the region with this id.
    pub(crate) fn index(&self, id: RegionId) -> Result<usize> {
        index_in_runs(&self.parts.regions, &self.parts.later_runs, id).ok_or_else(|| missing(id))
    }

    /// The edges as adjacency lists, for searches. They lack each one-way edge that could strand the player.
    pub(crate) fn links(&self) -> &Links {
        &self.parts.network.links
    }

    /// The same with those edges too: where a player can go, and not only where quests may lead.
    pub(crate) fn every_link(&self) -> &Links {
        self.parts.network.every_link()
    }

    /// The edge between two regions, whichever way it can be crossed.
    pub(crate) fn edge_between(&self, one: RegionId, other: RegionId) -> Option<&Edge> {
        let ends = (one.min(other), one.max(other));
        self.edges().binary_search_by_key(&ends, |edge| (edge.from, edge.to)).ok().map(|index| &self.edges()[index])
    }

    /// What a player who starts at the spawn can reach.
    pub(crate) fn access(&self) -> &Access {
        self.aimed_access.as_deref().unwrap_or(&self.parts.network.access)
    }

    /// The same graph for a player who keeps their keys for these regions, if that gets them to all and the usual order
    /// of spending does not.
    pub(crate) fn aimed_at(&self, aims: &[RegionId]) -> Self {
        let aims: Vec<usize> = aims.iter().filter_map(|&id| self.index(id).ok()).collect();
        Self { aimed_access: self.better_access(&self.parts.network.access, &aims).map(Arc::new), ..self.clone() }
    }

    /// Adds the whole graph to a checksum. The order of the values is part of every golden checksum.
    pub(crate) fn hash(&self, sum: &mut Checksum) {
        sum.count(self.parts.spawn);
        sum.count(self.regions().len());
        for region in self.regions() {
            region.hash(sum);
        }
        sum.count(self.edges().len());
        for edge in self.edges() {
            sum.number(edge.from);
            sum.number(edge.to);
            sum.number(edge.cost.to_bits());
            sum.text(edge.lock.as_deref().unwrap_or_default());
            if let Some([start, _]) = edge.one_way() {
                sum.number(start);
            }
        }
        for key in self.keys() {
            sum.text(&key.name);
            sum.number(key.region);
            sum.number(u32::from(key.single_use));
        }
    }
}

impl Region {
    fn hash(&self, sum: &mut Checksum) {
        for number in [self.id, self.threat.into(), self.act.into(), self.civilisation.into()] {
            sum.number(number);
        }
        sum.floats(&self.position);
        sum.text(self.label.as_deref().unwrap_or_default());
        sum.text(&self.name);
        sum.text(&self.biome);
        sum.count(self.tags.len());
        for tag in &self.tags {
            sum.text(tag);
        }
        sum.count(self.stock.iter().len());
        for (name, count) in self.stock.iter() {
            sum.text(name);
            sum.number(count);
        }
    }
}

fn missing(id: RegionId) -> Error {
    error!(NotFound, "there is no region {id}")
}

/// Finds an id among items sorted by it. On a generated map the id is the index, so that is tried first.
pub(super) fn index_among<T>(items: &[T], id: RegionId, id_of: impl Fn(&T) -> RegionId) -> Option<usize> {
    match items.get(id as usize) {
        Some(item) if id_of(item) == id => Some(id as usize),
        _ => items.binary_search_by_key(&id, id_of).ok(),
    }
}
