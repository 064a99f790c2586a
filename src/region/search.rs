//! Shortest paths.
//!
//! This is Dijkstra's search, written as an iterator over flat arrays. A quest needs only the regions within a few
//! hops, so it stops early; petgraph's version cannot, and returns no paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{RegionGraph, RegionId};
use crate::base::error::{Result, ensure, error};

/// One direction of an edge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    pub to: u32,
    pub edge: u32,
    pub cost: f32,
}

/// The links out of each region, by index.
#[derive(Debug)]
pub(crate) struct Links {
    starts: Vec<u32>,
    links: Vec<Link>,
}

impl Links {
    pub fn new(
        regions: usize,
        edges: impl DoubleEndedIterator<Item = ([usize; 2], f32)> + ExactSizeIterator + Clone,
    ) -> Self {
        let mut starts = vec![0; regions + 1];
        edges.clone().flat_map(|(ends, _)| ends).for_each(|end| starts[end] += 1);
        (1..=regions).for_each(|i| starts[i] += starts[i - 1]);
        let mut links = vec![Link::default(); starts[regions] as usize];
        for (edge, ([a, b], cost)) in edges.enumerate().rev() {
            for (from, to) in [(a, b), (b, a)] {
                starts[from] -= 1;
                links[starts[from] as usize] = Link { to: to as u32, edge: edge as u32, cost };
            }
        }
        Self { starts, links }
    }

    pub fn regions(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn from(&self, region: usize) -> &[Link] {
        &self.links[self.starts[region] as usize..self.starts[region + 1] as usize]
    }

    pub fn between(&self, from: usize, to: usize) -> Option<&Link> {
        self.from(from).iter().find(|link| link.to as usize == to)
    }
}

/// The best way found to a region.
#[derive(Clone, Copy)]
pub(crate) struct Visit {
    pub cost: f32,
    pub hops: u32,
    pub previous: u32,
}

const UNSEEN: Visit = Visit { cost: f32::INFINITY, hops: 0, previous: 0 };

/// Yields regions in order of cost from a start, over the edges that `open` lets through.
pub(crate) struct Search<'a, Open> {
    links: &'a Links,
    open: Open,
    visits: Vec<Visit>,
    seen: Vec<u32>,
    /// Costs are not negative, so their bits sort as they do. The region's index, in the low half, breaks ties.
    queue: BinaryHeap<Reverse<u64>>,
    max_hops: u32,
    /// How many queued regions are within `max_hops`. When none is, nothing later can be.
    queued_within: usize,
}

impl<'a, Open: Fn(usize) -> bool> Search<'a, Open> {
    pub fn new(links: &'a Links, open: Open) -> Self {
        let visits = vec![UNSEEN; links.regions()];
        Self { links, open, visits, seen: Vec::new(), queue: BinaryHeap::new(), max_hops: 0, queued_within: 0 }
    }

    /// Starts again. The search ends once it has yielded every region whose cheapest path has at most `max_hops`.
    pub fn start(&mut self, region: usize, max_hops: u32) -> &mut Self {
        self.seen.drain(..).for_each(|seen| self.visits[seen as usize] = UNSEEN);
        self.queue.clear();
        (self.max_hops, self.queued_within) = (max_hops, 0);
        self.offer(region as u32, Visit { cost: 0.0, hops: 0, previous: region as u32 });
        self
    }

    fn offer(&mut self, region: u32, visit: Visit) {
        let old = std::mem::replace(&mut self.visits[region as usize], visit);
        if old.cost.is_infinite() {
            self.seen.push(region);
        } else {
            self.queued_within -= usize::from(old.hops <= self.max_hops);
        }
        self.queued_within += usize::from(visit.hops <= self.max_hops);
        self.queue.push(Reverse(u64::from(visit.cost.to_bits()) << 32 | u64::from(region)));
    }

    pub fn visit(&self, region: usize) -> Visit {
        self.visits[region]
    }

    /// The regions from the start to one that has been yielded.
    pub fn path_to(&self, mut region: usize) -> Vec<usize> {
        let mut path = vec![0; self.visits[region].hops as usize + 1];
        for slot in path.iter_mut().rev() {
            *slot = region;
            region = self.visits[region].previous as usize;
        }
        path
    }

    pub fn path(&mut self, from: usize, to: usize) -> Option<Vec<usize>> {
        self.start(from, u32::MAX).find(|&region| region == to).map(|_| self.path_to(to))
    }
}

impl<Open: Fn(usize) -> bool> Iterator for Search<'_, Open> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        while self.queued_within > 0 {
            let Reverse(entry) = self.queue.pop()?;
            let (region, here) = (entry as u32, self.visits[entry as u32 as usize]);
            if here.cost.to_bits() != (entry >> 32) as u32 {
                continue;
            }
            self.queued_within -= usize::from(here.hops <= self.max_hops);
            for link in self.links.from(region as usize) {
                let cost = here.cost + link.cost;
                if cost < self.visits[link.to as usize].cost && (self.open)(link.edge as usize) {
                    self.offer(link.to, Visit { cost, hops: here.hops + 1, previous: region });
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
    /// [`RegionGraph::edges`]. A lock stops it only if its edge is listed there.
    pub fn shortest_path(&self, from: RegionId, to: RegionId, shut: &[usize]) -> Result<Path> {
        let (start, end, shut) = (self.index(from)?, self.index(to)?, self.sorted_edges(shut)?);
        let mut search = Search::new(self.links(), |edge| shut.binary_search(&edge).is_err());
        let path = search
            .path(start, end)
            .ok_or_else(|| error!(NotFound, "no path leads from region {from} to region {to}"))?;
        Ok(Path { regions: path.iter().map(|&index| self.regions()[index].id).collect(), cost: search.visit(end).cost })
    }

    /// A caller's indices of edges, checked and ready for binary search.
    pub(crate) fn sorted_edges(&self, edges: &[usize]) -> Result<Vec<usize>> {
        let (mut edges, count) = (edges.to_vec(), self.edges().len());
        edges.sort_unstable();
        if let Some(&edge) = edges.last() {
            ensure!(edge < count, NotFound, "there is no edge {edge}; the graph has {count}");
        }
        Ok(edges)
    }
}
