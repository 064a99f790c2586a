//! Shortest paths between regions, by Dijkstra's algorithm over adjacency lists in flat arrays.
//!
//! The search is our own rather than petgraph's `dijkstra` or `astar`, for four reasons:
//!
//! - It is resumable. It is an iterator that yields regions in order of cost, so a caller takes only as many as it
//!   needs.
//! - It can stop at a bound on hops, and a quest looks only at the regions within a few hops.
//! - It reuses its buffers between searches, so a short search of a large graph costs only what it visits.
//! - It breaks ties by region index, and that order is part of every seed's result.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{RegionGraph, RegionId};
use crate::base::error::{Result, ensure, error};

/// One direction of an edge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    /// The index of the region that it leads to.
    pub to: u32,
    /// The index of its edge.
    pub edge: u32,
    pub cost: f32,
}

/// The adjacency lists of a graph, in compressed sparse row form. Regions go by their index.
#[derive(Debug)]
pub(crate) struct Links {
    /// The links out of region `i` are `links[starts[i]..starts[i + 1]]`.
    starts: Vec<u32>,
    links: Vec<Link>,
}

impl Links {
    /// Takes the two ends and the cost of each edge, all of them two-way. Each region's links keep their order.
    pub fn new(
        regions: usize,
        edges: impl DoubleEndedIterator<Item = ([usize; 2], f32)> + ExactSizeIterator + Clone,
    ) -> Self {
        Self::directed(regions, edges, |_, _| true)
    }

    /// The same where `leads_from` says whether the edge with an index can be crossed from its end 0, or from its end 1.
    pub(super) fn directed(
        regions: usize,
        edges: impl DoubleEndedIterator<Item = ([usize; 2], f32)> + ExactSizeIterator + Clone,
        leads_from: impl Fn(usize, usize) -> bool,
    ) -> Self {
        // This is a counting sort. Count each region's links, and sum the counts to find where each list ends.
        let mut starts = vec![0; regions + 1];
        for (edge, ([first, second], _)) in edges.clone().enumerate() {
            starts[first] += u32::from(leads_from(edge, 0));
            starts[second] += u32::from(leads_from(edge, 1));
        }
        for i in 1..=regions {
            starts[i] += starts[i - 1];
        }

        // Fill each list from its end, which leaves `starts` at the beginnings.
        let mut links = vec![Link::default(); starts[regions] as usize];
        for (edge, ([first, second], cost)) in edges.enumerate().rev() {
            for (end, from, to) in [(0, first, second), (1, second, first)] {
                if leads_from(edge, end) {
                    starts[from] -= 1;
                    links[starts[from] as usize] = Link { to: to as u32, edge: edge as u32, cost };
                }
            }
        }
        debug_assert_eq!(starts[0], 0);
        Self { starts, links }
    }

    /// The number of regions.
    pub fn regions(&self) -> usize {
        self.starts.len() - 1
    }

    /// The links out of a region.
    pub fn from(&self, region: usize) -> &[Link] {
        &self.links[self.starts[region] as usize..self.starts[region + 1] as usize]
    }

    /// The link from one region to another, if there is one.
    pub fn between(&self, from: usize, to: usize) -> Option<&Link> {
        self.from(from).iter().find(|link| link.to as usize == to)
    }

    /// For each region, the fewest edges from any of the `starts`, or `u32::MAX` if none leads there. This is a
    /// breadth-first search from many starts at once, which petgraph does not offer with distances.
    pub fn hops_from(&self, starts: Vec<usize>) -> Vec<u32> {
        const UNREACHED: u32 = u32::MAX;
        let mut hops = vec![UNREACHED; self.regions()];
        for &region in &starts {
            hops[region] = 0;
        }
        let mut queue = starts;
        let mut next = 0;
        while let Some(&region) = queue.get(next) {
            next += 1;
            for link in self.from(region) {
                let neighbour = link.to as usize;
                if hops[neighbour] == UNREACHED {
                    hops[neighbour] = hops[region] + 1;
                    queue.push(neighbour);
                }
            }
        }
        hops
    }
}

/// The cheapest path found so far to a region. It is final once the search has yielded the region.
#[derive(Clone, Copy)]
pub(crate) struct Visit {
    pub cost: f32,
    /// The number of edges on the path.
    pub hops: u32,
    /// The index of the region before this one on the path.
    pub previous: u32,
}

const UNSEEN: Visit = Visit { cost: f32::INFINITY, hops: 0, previous: 0 };

/// A cost in the high half and a region's index in the low half, so that one comparison orders by cost and breaks ties
/// by index. Costs are not negative, so their bits sort as they do.
#[derive(Clone, Copy)]
struct QueueKey(u64);

impl QueueKey {
    fn new(cost: f32, region: u32) -> Self {
        Self(u64::from(cost.to_bits()) << 32 | u64::from(region))
    }

    fn cost_bits(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn region(self) -> u32 {
        self.0 as u32
    }
}

/// Yields the indices of regions in order of cost from a start.
pub(crate) struct Search<'a, Open> {
    links: &'a Links,
    /// Says whether the edge with this index may be crossed.
    open: Open,
    /// For each region.
    visits: Vec<Visit>,
    /// The regions whose visits this search has written, which are all that the next search has to clear.
    seen: Vec<u32>,
    /// Holds the bits of [`QueueKey`]s. A region is queued again whenever a cheaper path to it is found.
    queue: BinaryHeap<Reverse<u64>>,
    max_hops: u32,
    /// How many queued regions are within `max_hops`. When none is, no later region can be, and the search ends.
    queued_within: usize,
}

impl<'a, Open: Fn(usize) -> bool> Search<'a, Open> {
    /// A search that crosses only the edges whose index `open` accepts. It yields nothing until it is started.
    pub fn new(links: &'a Links, open: Open) -> Self {
        let visits = vec![UNSEEN; links.regions()];
        Self { links, open, visits, seen: Vec::new(), queue: BinaryHeap::new(), max_hops: 0, queued_within: 0 }
    }

    /// Starts again from a region. The search ends once it has yielded every region whose cheapest path has at most
    /// `max_hops` edges. Before that, it also yields any cheaper regions that take more hops.
    pub fn start(&mut self, region: usize, max_hops: u32) -> &mut Self {
        for &seen in &self.seen {
            self.visits[seen as usize] = UNSEEN;
        }
        self.seen.clear();
        self.queue.clear();
        self.max_hops = max_hops;
        self.queued_within = 0;
        self.enqueue(region as u32, Visit { cost: 0.0, hops: 0, previous: region as u32 });
        self
    }

    /// Records a path to a region that is cheaper than any known, and queues the region.
    fn enqueue(&mut self, region: u32, visit: Visit) {
        let old = std::mem::replace(&mut self.visits[region as usize], visit);
        if old.cost.is_infinite() {
            self.seen.push(region);
        } else {
            // The region's earlier entry in the queue is stale, and no longer counts.
            self.queued_within -= usize::from(old.hops <= self.max_hops);
        }
        self.queued_within += usize::from(visit.hops <= self.max_hops);
        let QueueKey(bits) = QueueKey::new(visit.cost, region);
        self.queue.push(Reverse(bits));
    }

    /// The cheapest path found so far to a region. Its cost is infinite if there is none.
    pub fn visit(&self, region: usize) -> Visit {
        self.visits[region]
    }

    /// The regions from the start to one that has been yielded, both included.
    pub fn path_to(&self, mut region: usize) -> Vec<usize> {
        let mut path = vec![0; self.visits[region].hops as usize + 1];
        for slot in path.iter_mut().rev() {
            *slot = region;
            region = self.visits[region].previous as usize;
        }
        path
    }

    /// Starts again, and finds the cheapest path between two regions.
    pub fn path(&mut self, from: usize, to: usize) -> Option<Vec<usize>> {
        self.start(from, u32::MAX).find(|&region| region == to)?;
        Some(self.path_to(to))
    }
}

impl<Open: Fn(usize) -> bool> Iterator for Search<'_, Open> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        while self.queued_within > 0 {
            // Take the cheapest entry, unless a cheaper path to its region has made it stale.
            let Reverse(bits) = self.queue.pop()?;
            let key = QueueKey(bits);
            let region = key.region();
            let here = self.visits[region as usize];
            if here.cost.to_bits() != key.cost_bits() {
                continue;
            }
            self.queued_within -= usize::from(here.hops <= self.max_hops);

            // Relax the region's edges. `open` may be slow, so it is asked last.
            for link in self.links.from(region as usize) {
                let cost = here.cost + link.cost;
                if cost < self.visits[link.to as usize].cost && (self.open)(link.edge as usize) {
                    self.enqueue(link.to, Visit { cost, hops: here.hops + 1, previous: region });
                }
            }
            return Some(region as usize);
        }
        None
    }
}

/// A way through the graph.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Path {
    /// Every region on it, both ends included.
    pub regions: Vec<RegionId>,
    /// The sum of its edges' costs.
    pub cost: f32,
}

impl RegionGraph {
    /// The cheapest path between two regions that crosses none of the `shut` edges, which are indices into
    /// [`RegionGraph::edges`]. A lock stops it only if its edge is listed there. It never goes against a one-way edge.
    pub fn shortest_path(&self, from: RegionId, to: RegionId, shut: &[usize]) -> Result<Path> {
        let start = self.index(from)?;
        let end = self.index(to)?;
        let shut = self.sorted_edges(shut)?;

        let mut search = Search::new(self.every_link(), |edge| shut.binary_search(&edge).is_err());
        let Some(path) = search.path(start, end) else {
            let [from, to] = [from, to].map(|id| self.reference(id));
            return Err(error!(NotFound, "no path leads from region {from} to region {to}"));
        };
        let regions = path.iter().map(|&index| self.regions()[index].id).collect();
        Ok(Path { regions, cost: search.visit(end).cost })
    }

    /// Checks a caller's indices of edges, and sorts them for binary search.
    pub(crate) fn sorted_edges(&self, edges: &[usize]) -> Result<Vec<usize>> {
        let count = self.edges().len();
        let mut edges = edges.to_vec();
        edges.sort_unstable();
        if let Some(&edge) = edges.last() {
            ensure!(edge < count, NotFound, "there is no edge {edge}; the graph has {count}");
        }
        Ok(edges)
    }
}
