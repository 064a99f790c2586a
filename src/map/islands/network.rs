//! Chooses which rectangles of the tiling become islands, and the bridges between them.
//!
//! The level grows outwards from its main path, and each island that it takes comes with a bridge, so it is always
//! connected. The searches here are written out rather than petgraph's: the first is randomised, the second stops on a
//! rule of its own, and the order of ties in both is part of every seed's result.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::IslandOptions;
use super::tiling::Tiling;
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, error};
use crate::determinism::random::Random;
use crate::map::Rect;
use crate::region::search::Links;

/// The search for the main path goes on from any of this many of its best rectangles, so that it wanders.
const WANDER: usize = 3;

/// The weight of the estimate in that search. Above 1 it keeps the search narrow, so that its random turns stay in the
/// path instead of being straightened out.
const ESTIMATE_WEIGHT: u32 = 2;

/// The islands of the main path from which a second way is looked for, at each length. Each try may search the grid.
const SECOND_WAY_TRIES: usize = 8;

/// The islands of a level, numbered in the order of taking them.
pub(super) struct Network {
    /// The cells of each island.
    pub cells: Vec<Rect>,
    /// The main path is this many islands from the first: the spawn is on island 0, and the exit on the last of them.
    pub main_islands: usize,
    /// The two islands of each bridge, in order and with the lower first.
    pub bridges: Vec<[usize; 2]>,
    /// The bridges as adjacency lists.
    pub links: Links,
}

impl Network {
    pub fn grow(tiling: &Tiling, options: &IslandOptions, random: &mut Random) -> Result<Network> {
        let [start, exit] = end_cells(options, random).map(|cell| tiling.rect_at(cell));
        let main_path = wander(tiling, start, exit, random);
        let mut growth = Growth::new(tiling);
        growth.take_chain(&main_path);

        let Some(second_way) = growth.second_way(&main_path, random) else {
            return Err(error!(Unsatisfiable, "the grid has no second way to the exit"));
        };
        growth.take_chain(&second_way);

        growth.take_neighbours(main_path.len(), options, random);
        let cells_wanted = (options.coverage * f64::from(options.width * options.height)).ceil() as u32;
        growth.take_until_covered(cells_wanted, random);

        let bridges = growth.bridges(options.loops, random);
        let cells: Vec<Rect> = growth.taken.iter().map(|&rect| tiling.rects[rect]).collect();
        let links = Links::new(cells.len(), bridges.iter().map(|&ends| (ends, 1.0)));
        Ok(Network { cells, main_islands: main_path.len(), bridges, links })
    }
}

/// The cells of the start and of the exit. Unless they are pinned, they lie at opposite ends of the grid's longer axis.
fn end_cells(options: &IslandOptions, random: &mut Random) -> [[u32; 2]; 2] {
    let size = [options.width, options.height];
    let axis = if size[0] == size[1] { random.below(2) } else { usize::from(size[1] > size[0]) };

    // Each random number is drawn even where a pin overrules it. The number of draws is part of every seed's result.
    let coin = random.chance(0.5);
    let is_far = |cell: [u32; 2]| cell[axis] >= size[axis] / 2;
    let starts_far = match (options.start, options.exit) {
        (Some(start), _) => is_far(start),
        (None, Some(exit)) => !is_far(exit),
        (None, None) => coin,
    };
    let start = cell_near_edge(size, axis, starts_far, random);
    let exit = cell_near_edge(size, axis, !starts_far, random);
    [options.start.unwrap_or(start), options.exit.unwrap_or(exit)]
}

/// A random cell in the first or the last tenth of the grid along `axis`, and a fifth of the side away from the
/// corners.
fn cell_near_edge(size: [u32; 2], axis: usize, is_far: bool, random: &mut Random) -> [u32; 2] {
    let mut cell = size.map(|side| random.between(side / 5, side - 1 - side / 5));
    let inset = random.between(0, (size[axis] / 10).max(1) - 1);
    cell[axis] = if is_far { size[axis] - 1 - inset } else { inset };
    cell
}

/// A rectangle that the search for the main path has reached. The least is the best, so the order of the fields
/// matters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Reached {
    /// The cost, and the weighted estimate of the rest.
    priority: u32,
    cost: u32,
    rect: usize,
}

/// A winding chain of neighbouring rectangles from `start` to `end`. This is weighted A* with two changes: a rectangle
/// keeps the first way found to it, and the next to be expanded is a random one of the best few.
fn wander(tiling: &Tiling, start: usize, end: usize, random: &mut Random) -> Vec<usize> {
    let mut came_from = vec![None; tiling.rects.len()];
    came_from[start] = Some(start);
    let mut open = BinaryHeap::from([Reverse(Reached { priority: 0, cost: 0, rect: start })]);
    while came_from[end].is_none() {
        // Take the best few, choose one, and put the others back.
        let mut best = Vec::with_capacity(WANDER);
        for _ in 0..WANDER {
            best.extend(open.pop());
        }
        let Some(Reverse(chosen)) = random.take(&mut best) else { break };
        open.extend(best);

        for next in tiling.neighbours_of(chosen.rect) {
            if came_from[next].is_none() {
                came_from[next] = Some(chosen.rect);
                let cost = chosen.cost + tiling.distance(chosen.rect, next);
                let priority = cost + ESTIMATE_WEIGHT * tiling.distance(next, end);
                open.push(Reverse(Reached { priority, cost, rect: next }));
            }
        }
    }

    came_from[start] = None;
    let mut path = trace_back(&came_from, end);
    path.reverse();
    path
}

/// The rectangles from this one back to the start of a search, which came from none.
fn trace_back(came_from: &[Option<usize>], mut rect: usize) -> Vec<usize> {
    let mut chain = vec![rect];
    while let Some(previous) = came_from[rect] {
        chain.push(previous);
        rect = previous;
    }
    chain
}

/// The level while it grows. Rectangles go by their index in the tiling.
struct Growth<'a> {
    tiling: &'a Tiling,
    /// For each island so far, its rectangle.
    taken: Vec<usize>,
    /// For each rectangle, its island if it has been taken.
    island_of: Vec<Option<usize>>,
    /// For each pair of neighbours in the tiling, whether a bridge joins them.
    is_bridged: Vec<bool>,
    /// The cells that the islands take up.
    covered: u32,
}

impl<'a> Growth<'a> {
    fn new(tiling: &'a Tiling) -> Self {
        let island_of = vec![None; tiling.rects.len()];
        let is_bridged = vec![false; tiling.neighbour_pairs];
        Self { tiling, taken: Vec::new(), island_of, is_bridged, covered: 0 }
    }

    fn is_taken(&self, rect: usize) -> bool {
        self.island_of[rect].is_some()
    }

    /// Makes islands of those rectangles of a chain that are none yet, and builds the bridges along it.
    fn take_chain(&mut self, chain: &[usize]) {
        for &rect in chain {
            if !self.is_taken(rect) {
                self.island_of[rect] = Some(self.taken.len());
                self.taken.push(rect);
                self.covered += self.tiling.rects[rect].area();
            }
        }
        for pair in chain.windows(2) {
            if let Some(link) = self.tiling.neighbours.between(pair[0], pair[1]) {
                self.is_bridged[link.edge as usize] = true;
            }
        }
    }

    /// A chain that leaves the main path and meets it again, if possible a third of its length away. Only the main path
    /// may have been taken.
    fn second_way(&self, main_path: &[usize], random: &mut Random) -> Option<Vec<usize>> {
        debug_assert_eq!(self.taken, main_path);
        let length = main_path.len();
        let first = random.below(length.div_ceil(2));
        for least_span in [(length / 3).max(1), 1] {
            for tried in 0..length.min(SECOND_WAY_TRIES) {
                if let Some(chain) = self.bypass_from((first + tried) % length, least_span) {
                    return Some(chain);
                }
            }
        }
        None
    }

    /// Searches breadth first from an island of the main path, over rectangles that are not taken, for an island at
    /// least `least_span` along the path from it. Returns the chain from that island back to the first.
    fn bypass_from(&self, island: usize, least_span: usize) -> Option<Vec<usize>> {
        let start = self.taken[island];
        let mut came_from = vec![None; self.island_of.len()];
        let mut queue = VecDeque::from([start]);
        while let Some(rect) = queue.pop_front() {
            for next in self.tiling.neighbours_of(rect) {
                match self.island_of[next] {
                    None if came_from[next].is_none() => {
                        came_from[next] = Some(rect);
                        queue.push_back(next);
                    }
                    // The chain must have an island of its own, so it cannot end straight after its start.
                    Some(other) if rect != start && other.abs_diff(island) >= least_span => {
                        came_from[next] = Some(rect);
                        return Some(trace_back(&came_from, next));
                    }
                    _ => {}
                }
            }
        }
        None
    }

    /// Gives each island a chance to take in each of its neighbours. Those that it takes then have their turn too.
    fn take_neighbours(&mut self, main_islands: usize, options: &IslandOptions, random: &mut Random) {
        let tiling = self.tiling;
        let mut island = 0;
        while let Some(&rect) = self.taken.get(island) {
            let chance = if island < main_islands { options.merge_chance } else { options.side_merge_chance };
            for neighbour in tiling.neighbours_of(rect) {
                if !self.is_taken(neighbour) && random.chance(chance) {
                    self.take_chain(&[rect, neighbour]);
                }
            }
            island += 1;
        }
    }

    /// Takes random rectangles along the edge of the level, until the islands cover this many cells.
    fn take_until_covered(&mut self, cells: u32, random: &mut Random) {
        // Each entry is an island's rectangle, and a neighbour that was not taken when the entry was made.
        let mut frontier = Vec::new();
        let mut islands_listed = 0;
        while self.covered < cells {
            for &rect in &self.taken[islands_listed..] {
                for neighbour in self.tiling.neighbours_of(rect) {
                    if !self.is_taken(neighbour) {
                        frontier.push([rect, neighbour]);
                    }
                }
            }
            islands_listed = self.taken.len();

            let Some([rect, neighbour]) = random.take(&mut frontier) else { return };
            if !self.is_taken(neighbour) {
                self.take_chain(&[rect, neighbour]);
            }
        }
    }

    /// The bridges that were built, and with the chance `loops` one between each other pair of neighbouring islands.
    fn bridges(&self, loops: f64, random: &mut Random) -> Vec<[usize; 2]> {
        let mut bridges = Vec::new();
        for (island, &rect) in self.taken.iter().enumerate() {
            for link in self.tiling.neighbours.from(rect) {
                let Some(other) = self.island_of[link.to as usize] else { continue };
                if island < other && (self.is_bridged[link.edge as usize] || random.chance(loops)) {
                    bridges.push([island, other]);
                }
            }
        }
        bridges.stable_sort();
        bridges
    }
}
