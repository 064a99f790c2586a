//! Puts a graph together and checks it. Generated maps and a game's own graphs both come through here.

use std::sync::Arc;

use super::access::Access;
use super::graph::{Edge, Key, Parts, RegionGraph, RegionId, index_among};
use super::search::Links;
use super::stock::Stock;
use super::{MAX_REGIONS, furnish, layout};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::{MAX_COORDINATE, Point, distance};
use crate::base::id::Id;
use crate::determinism::seed::Seed;
use crate::pack::Pack;

const MAX_EDGES: usize = 8 * MAX_REGIONS;

/// A region to add to a graph. What is left `None` is worked out from the graph, the seed and the pack.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RegionDraft {
    /// Its number, up to `i32::MAX`.
    pub id: RegionId,
    /// See [`super::Region::label`].
    pub label: Option<String>,
    /// `None` takes the label, or makes a name up.
    pub name: Option<String>,
    /// `None` lays it out by its distance from the spawn.
    pub position: Option<Point>,
    /// 1 to 10. `None` rises with the distance from the spawn.
    pub threat: Option<u8>,
    /// `None` gives 0, 1 or 2 by the distance from the spawn.
    pub act: Option<u8>,
    /// 1 to 10. `None` makes the spawn a town, and thins out from there.
    pub civilisation: Option<u8>,
    /// `None` is grassland.
    pub biome: Option<Id>,
    /// Marks for the game's own use.
    pub tags: Vec<Id>,
    /// `None` draws it from the pack's rules; an empty stock stays empty.
    pub stock: Option<Stock>,
    /// Counts of what a generator has really placed, which replace those drawn.
    pub(crate) placed: Vec<(Id, u32)>,
    /// Whether it is known to have no settlement to be named for.
    pub(crate) is_wild: bool,
}

impl RegionDraft {
    /// A region of which only the id is known.
    pub fn new(id: RegionId) -> Self {
        Self { id, ..Self::default() }
    }
}

/// A two-way edge to add to a graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EdgeDraft {
    /// One end.
    pub from: RegionId,
    /// The other end.
    pub to: RegionId,
    /// `None` is the distance between the regions, or 1 where one of them was given no position.
    pub cost: Option<f32>,
    /// The name of the key that opens it.
    pub lock: Option<Id>,
}

impl EdgeDraft {
    /// An open edge of the usual cost.
    pub fn new(from: RegionId, to: RegionId) -> Self {
        Self { from, to, cost: None, lock: None }
    }
}

/// Collects regions, edges and keys, in any order.
///
/// ```
/// use questloom::region::{EdgeDraft, GraphBuilder, RegionDraft};
/// use questloom::{Pack, Seed};
///
/// let mut builder = GraphBuilder::default();
/// builder.add_region(RegionDraft::new(10))?;
/// builder.add_region(RegionDraft::new(20))?;
/// builder.add_edge(EdgeDraft::new(10, 20))?;
/// let graph = builder.build(Seed(1), &Pack::default())?;
/// assert_eq!(graph.shortest_path(20, 10, &[])?.regions, [20, 10]);
/// # Ok::<(), questloom::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct GraphBuilder {
    regions: Vec<RegionDraft>,
    edges: Vec<EdgeDraft>,
    keys: Vec<Key>,
    spawn: Option<RegionId>,
}

impl GraphBuilder {
    /// Adds a region, unless a value of it is out of range.
    pub fn add_region(&mut self, region: RegionDraft) -> Result<()> {
        let id = region.id;
        ensure!(self.regions.len() < MAX_REGIONS, InvalidInput, "a graph holds at most {MAX_REGIONS} regions");
        ensure!(i32::try_from(id).is_ok(), InvalidInput, "region id {id} is out of range; allowed: 0 to {}", i32::MAX);
        for (name, level) in [("threat", region.threat), ("civilisation", region.civilisation)] {
            let level = level.unwrap_or(1);
            ensure!(
                (1..=10).contains(&level),
                InvalidInput,
                "region {id}: {name} {level} is out of range; allowed: 1 to 10"
            );
        }
        let position = region.position.unwrap_or_default();
        let within = position.iter().all(|coordinate| coordinate.abs() <= MAX_COORDINATE);
        ensure!(
            within,
            InvalidInput,
            "region {id}: position {position:?} must be finite and within {MAX_COORDINATE} m"
        );
        if let Some((name, count)) =
            region.stock.iter().flat_map(Stock::iter).find(|(_, count)| *count > i32::MAX as u32)
        {
            return Err(error!(
                InvalidInput,
                "region {id}: {count} {name} is out of range; allowed: 0 to {}",
                i32::MAX
            ));
        }
        self.regions.push(region);
        Ok(())
    }

    /// Adds an edge. Giving the same edge again, from either end, does no harm.
    pub fn add_edge(&mut self, mut edge: EdgeDraft) -> Result<()> {
        let (from, to, cost) = (edge.from, edge.to, edge.cost.unwrap_or(1.0));
        ensure!(self.edges.len() < MAX_EDGES, InvalidInput, "a graph holds at most {MAX_EDGES} edges");
        ensure!(from != to, InvalidInput, "edge {from}-{to} joins a region to itself");
        let allowed = (0.0..=MAX_COORDINATE).contains(&cost);
        ensure!(allowed, InvalidInput, "edge {from}-{to}: cost {cost} is out of range; allowed: 0 to {MAX_COORDINATE}");
        (edge.from, edge.to, edge.cost) = (from.min(to), from.max(to), edge.cost.map(f32::abs));
        self.edges.push(edge);
        Ok(())
    }

    /// Lays a key in a region. It opens the locks of its name: one of them if it is for single use, or else all.
    pub fn add_key(&mut self, name: impl Into<Id>, region: RegionId, single_use: bool) {
        self.keys.push(Key { name: name.into(), region, single_use });
    }

    /// Says where the player starts. Otherwise it is the most civilised region of the largest connected part, and
    /// among equals the least dangerous, then the one with the lowest id.
    pub fn set_spawn(&mut self, region: RegionId) {
        self.spawn = Some(region);
    }

    /// The ends of the edges so far.
    pub(crate) fn ends(&self) -> impl Iterator<Item = [RegionId; 2]> {
        self.edges.iter().map(|edge| [edge.from, edge.to])
    }

    /// Checks that all ids lead somewhere, and fills in what the drafts left open.
    pub fn build(self, seed: Seed, pack: &Pack) -> Result<RegionGraph> {
        let Self { regions: mut drafts, edges, mut keys, spawn } = self;
        ensure!(!drafts.is_empty(), InvalidInput, "the graph has no regions");
        drafts.stable_sort_by_key(|draft| draft.id);
        if let Some(pair) = drafts.windows(2).find(|pair| pair[0].id == pair[1].id) {
            return Err(error!(InvalidInput, "region {} is given twice", pair[0].id));
        }
        let (edges, ends) = resolve_edges(edges, &drafts)?;
        let links = Links::new(drafts.len(), ends.iter().zip(&edges).map(|(ends, edge)| (*ends, edge.cost)));
        keys.stable_sort_by(|a, b| (&a.name, a.region, a.single_use).cmp(&(&b.name, b.region, b.single_use)));
        let key_region = |key: &Key| find(&drafts, key.region, format_args!("the key {:?}", key.name));
        let key_regions = keys.iter().map(key_region).collect::<Result<Vec<_>>>()?;
        let spawn =
            spawn.map_or_else(|| Ok(usual_spawn(&drafts, &ends)), |id| find(&drafts, id, format_args!("the spawn")))?;
        let access = Access::explore(&links, &edges, &keys, &key_regions, spawn, |_| true);
        layout::place_missing(&mut drafts, &links, spawn);
        let regions = furnish::regions(drafts, &links, spawn, seed, pack.content()).into();
        Ok(RegionGraph(Arc::new(Parts { regions, edges, keys, spawn, links, access })))
    }
}

fn find(drafts: &[RegionDraft], id: RegionId, user: std::fmt::Arguments) -> Result<usize> {
    let missing = || error!(InvalidInput, "{user} names region {id}, which is not in the graph");
    index_among(drafts, id, |draft| draft.id).ok_or_else(missing)
}

/// The edges in order, each once, and the indices of their ends.
fn resolve_edges(mut given: Vec<EdgeDraft>, drafts: &[RegionDraft]) -> Result<(Vec<Edge>, Vec<[usize; 2]>)> {
    given.stable_sort_by_key(|edge| (edge.from, edge.to));
    let (mut edges, mut all_ends) = (Vec::<Edge>::with_capacity(given.len()), Vec::with_capacity(given.len()));
    for EdgeDraft { from, to, cost, lock } in given {
        let end = |id| find(drafts, id, format_args!("edge {from}-{to}"));
        let ends = [end(from)?, end(to)?];
        let length = || Some(distance(drafts[ends[0]].position?, drafts[ends[1]].position?));
        let edge = Edge { from, to, cost: cost.or_else(length).unwrap_or(1.0), lock };
        if all_ends.last() == Some(&ends) {
            let same = edges.last() == Some(&edge);
            ensure!(
                same,
                InvalidInput,
                "edge {from}-{to} is given twice, with different costs or locks; edges are two-way"
            );
        } else {
            edges.push(edge);
            all_ends.push(ends);
        }
    }
    Ok((edges, all_ends))
}

fn usual_spawn(drafts: &[RegionDraft], ends: &[[usize; 2]]) -> usize {
    let sizes = super::part_sizes(&vec![1; drafts.len()], ends.iter().copied());
    let rank = |&i: &usize| {
        let draft = &drafts[i];
        (std::cmp::Reverse((sizes[i], draft.civilisation)), draft.threat.unwrap_or(u8::MAX))
    };
    (0..drafts.len()).min_by_key(rank).unwrap_or(0)
}
