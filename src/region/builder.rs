//! Puts a graph together and checks it. Generated maps and a game's own graphs both come through here.

use std::cmp::Reverse;

use super::graph::{Direction, Edge, Key, Parts, RegionGraph, RegionId, index_among};
use super::network::Network;
use super::stock::Stock;
use super::{MAX_EDGES, MAX_REGIONS, RegionRef, attributes, component_sizes, notes, positions};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::{MAX_COORDINATE, Point, distance};
use crate::base::id::Id;
use crate::determinism::seed::Seed;
use crate::pack::Pack;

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

/// An edge to add to a graph.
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
    /// Which way it can be crossed. Quests keep away from a one-way edge that could strand the player, and the graph's
    /// notes name it.
    pub direction: Direction,
}

impl EdgeDraft {
    /// An open, two-way edge of the usual cost.
    pub fn new(from: RegionId, to: RegionId) -> Self {
        Self { from, to, cost: None, lock: None, direction: Direction::Both }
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
    /// Whether a region with no edges is to be expected, as a small island is, and so gets no note.
    pub(crate) expects_lone_regions: bool,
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
        if let Some(stock) = &region.stock {
            let most = i32::MAX as u32;
            for (name, count) in stock.iter() {
                ensure!(
                    count <= most,
                    InvalidInput,
                    "region {id}: {count} {name} is out of range; allowed: 0 to {most}"
                );
            }
        }
        self.regions.push(region);
        Ok(())
    }

    /// Adds an edge. Giving the same edge again, from either end, does no harm. One that is given as one-way
    /// from each end is two-way.
    pub fn add_edge(&mut self, mut edge: EdgeDraft) -> Result<()> {
        let EdgeDraft { from, to, .. } = edge;
        ensure!(self.edges.len() < MAX_EDGES, InvalidInput, "a graph holds at most {MAX_EDGES} edges");
        ensure!(from != to, InvalidInput, "edge {from}-{to} joins a region to itself");
        let cost = edge.cost.unwrap_or(1.0);
        let allowed = (0.0..=MAX_COORDINATE).contains(&cost);
        ensure!(allowed, InvalidInput, "edge {from}-{to}: cost {cost} is out of range; allowed: 0 to {MAX_COORDINATE}");

        // Give equal edges one form: the lower id first, and a cost of 0.0 in place of -0.0.
        edge.direction = if from < to { edge.direction } else { edge.direction.flipped() };
        edge.from = from.min(to);
        edge.to = from.max(to);
        edge.cost = edge.cost.map(f32::abs);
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
        let Self { regions: mut drafts, edges, mut keys, spawn, expects_lone_regions } = self;
        ensure!(!drafts.is_empty(), InvalidInput, "the graph has no regions");
        let _room = super::estimate::building(drafts.len(), edges.len())?;

        // Sort everything, so that the graph does not depend on the order of adding, and turn ids into indices.
        drafts.stable_sort_by_key(|draft| draft.id);
        for pair in drafts.windows(2) {
            ensure!(pair[0].id != pair[1].id, InvalidInput, "region {} is given twice", pair[0].id);
        }
        let ResolvedEdges { edges, ends } = resolve_edges(edges, &drafts)?;
        keys.stable_sort_by(|left, right| {
            (&left.name, left.region, left.single_use).cmp(&(&right.name, right.region, right.single_use))
        });
        let mut key_regions = Vec::with_capacity(keys.len());
        for key in &keys {
            key_regions.push(index_of(&drafts, key.region, format_args!("the key {:?}", key.name))?);
        }
        let spawn = match spawn {
            Some(id) => index_of(&drafts, id, format_args!("the spawn"))?,
            None => default_spawn(&drafts, &ends),
        };

        // Work out what follows from the shape of the graph.
        let network = Network::new(drafts.len(), &edges, &ends, &keys, &key_regions, spawn);
        positions::place_missing(&mut drafts, network.every_link(), spawn);
        let regions = attributes::complete(drafts, network.every_link(), spawn, seed, pack.content()).into();
        let mut graph = RegionGraph::of(Parts { regions, later_runs: Vec::new(), edges, keys, spawn, network });

        // Note what is allowed, but is most likely a slip.
        graph.add_notes(notes::on_locks(&graph));
        graph.add_notes(notes::on_one_way_edges(&graph));
        if !expects_lone_regions {
            graph.add_notes(notes::on_lone_regions(&graph));
        }
        Ok(graph)
    }
}

/// The index of the region with this id among the sorted drafts. `named_by` tells the error who asked for it.
fn index_of(drafts: &[RegionDraft], id: RegionId, named_by: std::fmt::Arguments) -> Result<usize> {
    let missing = || error!(InvalidInput, "{named_by} names region {id}, which is not in the graph");
    index_among(drafts, id, |draft| draft.id).ok_or_else(missing)
}

struct ResolvedEdges {
    /// In order, and each only once.
    edges: Vec<Edge>,
    /// For each edge, the indices of its regions.
    ends: Vec<[usize; 2]>,
}

/// Sorts the edges, gives each its cost, and merges those that were given more than once.
fn resolve_edges(mut given: Vec<EdgeDraft>, drafts: &[RegionDraft]) -> Result<ResolvedEdges> {
    given.stable_sort_by_key(|edge| (edge.from, edge.to));
    let mut resolved = ResolvedEdges { edges: Vec::with_capacity(given.len()), ends: Vec::with_capacity(given.len()) };
    for EdgeDraft { from, to, cost, lock, direction } in given {
        let index = |id| index_of(drafts, id, format_args!("edge {from}-{to}"));
        let ends = [index(from)?, index(to)?];
        let length = || Some(distance(drafts[ends[0]].position?, drafts[ends[1]].position?));
        let edge = Edge { from, to, cost: cost.or_else(length).unwrap_or(1.0), lock, direction };

        // The sort has put the repeats of an edge straight after it.
        if resolved.ends.last() == Some(&ends)
            && let Some(earlier) = resolved.edges.last_mut()
        {
            let name =
                |end: usize| drafts[end].label.clone().map_or(RegionRef::Number(drafts[end].id), RegionRef::Text);
            ensure!(
                earlier.cost == edge.cost && earlier.lock == edge.lock,
                InvalidInput,
                "edge {}-{} is given twice, with different costs or locks; both ways of an edge have the same",
                name(ends[0]),
                name(ends[1])
            );
            if earlier.direction != direction {
                earlier.direction = Direction::Both;
            }
        } else {
            resolved.edges.push(edge);
            resolved.ends.push(ends);
        }
    }
    Ok(resolved)
}

/// The index of the spawn where none was set, by the rule of [`GraphBuilder::set_spawn`].
fn default_spawn(drafts: &[RegionDraft], ends: &[[usize; 2]]) -> usize {
    let sizes = component_sizes(&vec![1; drafts.len()], ends.iter().copied());
    let rank = |&region: &usize| {
        let draft = &drafts[region];
        (Reverse(sizes[region]), Reverse(draft.civilisation), draft.threat.unwrap_or(u8::MAX))
    };
    // Of equal regions this takes the first, which has the lowest id.
    (0..drafts.len()).min_by_key(rank).unwrap_or(0)
}
