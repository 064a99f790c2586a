//! Joins edges into adjacency lists, and leaves out of them each one-way edge that could strand the player.
//!
//! Quests take for granted that a player can return from wherever they are sent. So they use a one-way edge only if,
//! however the player came to it, there is a way back to where it starts. That is sure in two cases:
//!
//! - Edges with no lock lead back. The two ends are then in one strongly connected component of those edges.
//! - The edge lands in a component that every path from the spawn to its start goes through, which is to say in a
//!   dominator. The player has come that way, and the locks on it stay open. A drop from the end of a level to its
//!   entrance is of this kind.
//!
//! Any other one-way edge stays in the graph, for a game to use at its own risk.

use petgraph::algo::{dominators, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};

use super::access::Access;
use super::graph::{Direction, Edge, Key};
use super::search::Links;

/// How many dominators are tried for one edge, nearest first. Each has a lock or a one-way edge after it.
const MOST_DOMINATORS: usize = 256;

/// All that follows from a graph's edges and keys. Regions go by their index.
#[derive(Debug)]
pub(super) struct Network {
    /// The ways that quests may use. With any locks open, a player can return from wherever these lead.
    pub links: Links,
    /// All ways, if those are more.
    every_link: Option<Links>,
    /// What can be reached from the spawn.
    pub access: Access,
}

impl Network {
    /// `ends` has the regions of each edge, and `key_regions` that of each key.
    pub fn new(
        regions: usize,
        edges: &[Edge],
        ends: &[[usize; 2]],
        keys: &[Key],
        key_regions: &[usize],
        spawn: usize,
    ) -> Self {
        let links_without = |left_out: &[usize]| {
            let is_used = |edge: usize, end: usize| {
                let start = [edges[edge].from, edges[edge].to][end];
                edges[edge].leads_from(start) && left_out.binary_search(&edge).is_err()
            };
            Links::directed(regions, ends.iter().zip(edges).map(|(ends, edge)| (*ends, edge.cost)), is_used)
        };
        let mut links = links_without(&[]);
        let doubtful = doubtful_edges(&links, edges, ends, spawn);
        if doubtful.is_empty() {
            return Self { access: Access::explore(&links, edges, keys, key_regions, spawn), links, every_link: None };
        }

        let stranding: Vec<usize> = doubtful.iter().filter(|edge| !edge.lands_in_dominator).map(|it| it.edge).collect();
        let every_link = Some(links);
        links = links_without(&stranding);
        let access = Access::explore(&links, edges, keys, key_regions, spawn);

        // A player who is put down where the spawn does not lead has come through no dominator.
        let mut is_reached = vec![false; regions];
        access.regions.iter().for_each(|&region| is_reached[region] = true);
        let may_strand = |edge: &&Doubtful| !edge.lands_in_dominator || !is_reached[edge.start];
        let stranding: Vec<usize> = doubtful.iter().filter(may_strand).map(|edge| edge.edge).collect();
        Self { links: links_without(&stranding), every_link, access }
    }

    /// All ways, whether or not there is a way back.
    pub fn every_link(&self) -> &Links {
        self.every_link.as_ref().unwrap_or(&self.links)
    }
}

/// A one-way edge from whose end the edges with no lock do not lead back.
struct Doubtful {
    edge: usize,
    /// The region that it leads from.
    start: usize,
    lands_in_dominator: bool,
}

/// In order of their edges. `links` has all ways.
fn doubtful_edges(links: &Links, edges: &[Edge], ends: &[[usize; 2]], spawn: usize) -> Vec<Doubtful> {
    if edges.iter().all(|edge| edge.direction == Direction::Both) {
        return Vec::new();
    }
    let ways = || (0..links.regions()).flat_map(|region| links.from(region).iter().map(move |link| (region, link)));
    let with_nodes = |count: usize| {
        let mut graph = DiGraph::<(), ()>::new();
        (0..count).for_each(|_| _ = graph.add_node(()));
        graph
    };

    // Find the components within which the player can go to and fro with no key.
    let mut unlocked = with_nodes(links.regions());
    for (region, link) in ways().filter(|(_, link)| edges[link.edge as usize].lock.is_none()) {
        unlocked.add_edge(NodeIndex::new(region), link.to.into(), ());
    }
    let components = kosaraju_scc(&unlocked);
    let mut component_of = vec![NodeIndex::new(0); links.regions()];
    for (component, members) in components.iter().enumerate() {
        members.iter().for_each(|member| component_of[member.index()] = NodeIndex::new(component));
    }

    // Find the dominators among those, with every lock open.
    let mut condensed = with_nodes(components.len());
    for (region, link) in ways().filter(|(region, link)| component_of[*region] != component_of[link.to as usize]) {
        condensed.add_edge(component_of[region], component_of[link.to as usize], ());
    }
    let dominators = dominators::simple_fast(&condensed, component_of[spawn]);

    let mut doubtful = Vec::new();
    for (edge, &[lower, higher]) in ends.iter().enumerate() {
        let [start, end] = match edges[edge].direction {
            Direction::Both => continue,
            Direction::Forward => [lower, higher],
            Direction::Backward => [higher, lower],
        };
        if component_of[start] != component_of[end] {
            let mut passed = dominators.dominators(component_of[start]).into_iter().flatten().take(MOST_DOMINATORS);
            doubtful.push(Doubtful { edge, start, lands_in_dominator: passed.any(|it| it == component_of[end]) });
        }
    }
    doubtful
}
