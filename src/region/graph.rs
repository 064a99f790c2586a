//! Regions, edges and keys.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::access::Access;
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

/// A two-way link between regions.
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
pub struct RegionGraph(pub(super) Arc<Parts>);

/// Inside the library a region is known by its index in `regions`.
#[derive(Debug)]
pub(super) struct Parts {
    pub regions: Arc<[Region]>,
    pub edges: Vec<Edge>,
    pub keys: Vec<Key>,
    pub spawn: usize,
    pub links: Links,
    pub access: Access,
}

impl RegionGraph {
    /// From finished parts, with the regions and the edges in order.
    pub(super) fn assemble(regions: Arc<[Region]>, edges: Vec<Edge>, keys: Vec<Key>, spawn: RegionId) -> Result<Self> {
        let index = |id| index_among(&regions, id, |region| region.id).ok_or_else(|| missing(id));
        let ends = edges.iter().map(|edge| Ok(([index(edge.from)?, index(edge.to)?], edge.cost)));
        let links = Links::new(regions.len(), ends.collect::<Result<Vec<_>>>()?.into_iter());
        let (key_regions, spawn) =
            (keys.iter().map(|key| index(key.region)).collect::<Result<Vec<_>>>()?, index(spawn)?);
        let access = Access::explore(&links, &edges, &keys, &key_regions, spawn, |_| true);
        Ok(Self(Arc::new(Parts { regions, edges, keys, spawn, links, access })))
    }

    /// The same regions with other ways between them.
    pub(crate) fn rewired(&self, edges: Vec<Edge>, keys: Vec<Key>, spawn: RegionId) -> Result<Self> {
        Self::assemble(self.0.regions.clone(), edges, keys, spawn)
    }

    /// The regions, in order of id.
    pub fn regions(&self) -> &[Region] {
        &self.0.regions
    }

    /// The edges, in order of their ends.
    pub fn edges(&self) -> &[Edge] {
        &self.0.edges
    }

    /// The keys to its locks.
    pub fn keys(&self) -> &[Key] {
        &self.0.keys
    }

    /// The region that the player starts in.
    pub fn spawn(&self) -> &Region {
        &self.0.regions[self.0.spawn]
    }

    /// The region with this id.
    pub fn region(&self, id: RegionId) -> Result<&Region> {
        Ok(&self.0.regions[self.index(id)?])
    }

    pub(crate) fn index(&self, id: RegionId) -> Result<usize> {
        index_among(&self.0.regions, id, |region| region.id).ok_or_else(|| missing(id))
    }

    pub(crate) fn links(&self) -> &Links {
        &self.0.links
    }

    /// What a player who starts at the spawn can reach.
    pub(crate) fn access(&self) -> &Access {
        &self.0.access
    }

    pub(crate) fn hash(&self, sum: &mut Checksum) {
        sum.count(self.0.spawn);
        sum.count(self.regions().len());
        for region in self.regions() {
            [region.id, region.threat.into(), region.act.into(), region.civilisation.into()]
                .iter()
                .for_each(|&n| sum.number(n));
            sum.floats(&region.position);
            [region.label.as_deref().unwrap_or_default(), &region.name, &region.biome]
                .iter()
                .for_each(|text| sum.text(text));
            sum.count(region.tags.len());
            region.tags.iter().for_each(|tag| sum.text(tag));
            sum.count(region.stock.iter().len());
            for (name, count) in region.stock.iter() {
                sum.text(name);
                sum.number(count);
            }
        }
        sum.count(self.edges().len());
        for edge in self.edges() {
            [edge.from, edge.to, edge.cost.to_bits()].iter().for_each(|&n| sum.number(n));
            sum.text(edge.lock.as_deref().unwrap_or_default());
        }
        for key in self.keys() {
            sum.text(&key.name);
            [key.region, key.single_use.into()].iter().for_each(|&n| sum.number(n));
        }
    }
}

fn missing(id: RegionId) -> Error {
    error!(NotFound, "there is no region {id}")
}

/// Finds an id among items sorted by it. On a generated map the id is the index.
pub(super) fn index_among<T>(items: &[T], id: RegionId, id_of: impl Fn(&T) -> RegionId) -> Option<usize> {
    match items.get(id as usize) {
        Some(item) if id_of(item) == id => Some(id as usize),
        _ => items.binary_search_by_key(&id, id_of).ok(),
    }
}
