//! Chooses which rectangles become islands, and the bridges between them.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::IslandOptions;
use super::tiling::Tiling;
use crate::base::error::{Result, error};
use crate::determinism::random::Random;
use crate::map::Rect;
use crate::region::search::Links;

/// The search for the main path goes on from any of this many of its best islands, so that it wanders.
const WANDER: usize = 3;

/// The islands that were taken, numbered in that order, so the main path comes first.
pub(super) struct Network {
    pub cells: Vec<Rect>,
    pub main_path: Vec<usize>,
    /// In order, each with its lower end first.
    pub bridges: Vec<[usize; 2]>,
    pub links: Links,
}

/// Here islands go by their index in the tiling.
struct Growth<'a> {
    tiling: &'a Tiling,
    /// Those taken, in order, and each one's place among them.
    taken: Vec<usize>,
    numbers: Vec<Option<usize>>,
    /// For each pair of neighbours.
    bridged: Vec<bool>,
    covered: u32,
}

impl Network {
    pub fn grow(tiling: &Tiling, options: &IslandOptions, random: &mut Random) -> Result<Network> {
        let path = wander(tiling, ends(options, random).map(|cell| tiling.at(cell)), random);
        let pairs = (0..tiling.rects.len()).map(|island| tiling.neighbours.from(island).len()).sum::<usize>() / 2;
        let (numbers, bridged) = (vec![None; tiling.rects.len()], vec![false; pairs]);
        let mut growth = Growth { tiling, taken: Vec::new(), numbers, bridged, covered: 0 };
        growth.take_all(&path);
        let detour = growth.second_way(&path, random);
        growth.take_all(&detour.ok_or_else(|| error!(Unsatisfiable, "the grid has no second way to the exit"))?);
        growth.merge(path.len(), options, random);
        growth.cover((options.coverage * f64::from(options.width * options.height)).ceil() as u32, random);

        let mut bridges = Vec::new();
        for (number, &island) in growth.taken.iter().enumerate() {
            for link in tiling.neighbours.from(island) {
                let later = growth.numbers[link.to as usize].filter(|&other| other > number);
                let built = |_: &usize| growth.bridged[link.edge as usize] || random.chance(options.loops);
                bridges.extend(later.filter(built).map(|other| [number, other]));
            }
        }
        bridges.sort_unstable();
        let cells: Vec<Rect> = growth.taken.iter().map(|&island| tiling.rects[island]).collect();
        let links = Links::new(cells.len(), bridges.iter().map(|&ends| (ends, 1.0)));
        Ok(Network { cells, main_path: (0..path.len()).collect(), bridges, links })
    }
}

/// Cells at opposite sides of the grid, each in its outer tenth and clear of the corners, unless they are pinned.
fn ends(options: &IslandOptions, random: &mut Random) -> [[u32; 2]; 2] {
    let size = [options.width, options.height];
    let axis = if size[0] == size[1] { random.below(2) } else { usize::from(size[1] > size[0]) };
    let is_far = |cell: [u32; 2]| cell[axis] >= size[axis] / 2;
    let starts_far = options.start.map(is_far).or(options.exit.map(|exit| !is_far(exit))).unwrap_or(random.chance(0.5));
    [(options.start, starts_far), (options.exit, !starts_far)].map(|(pin, far)| {
        let (mut cell, inset) = (
            size.map(|side| random.between(side / 5, side - 1 - side / 5)),
            random.between(0, (size[axis] / 10).max(1) - 1),
        );
        cell[axis] = if far { size[axis] - 1 - inset } else { inset };
        pin.unwrap_or(cell)
    })
}

/// A*, but each island keeps the first way found to it, and the next to be opened is a random one of the best.
fn wander(tiling: &Tiling, [start, end]: [usize; 2], random: &mut Random) -> Vec<usize> {
    let middle =
        |island: usize| [0, 1].map(|axis| tiling.rects[island].start()[axis] + tiling.rects[island].end()[axis]);
    let apart =
        |a: usize, b: usize| (0..2).map(|axis| middle(a)[axis].abs_diff(middle(b)[axis]).pow(2)).sum::<u32>().isqrt();
    let (mut from, mut open) = (vec![None; tiling.rects.len()], BinaryHeap::from([Reverse((0, 0, start))]));
    from[start] = Some(start);
    while from[end].is_none() {
        let mut best: Vec<_> = std::iter::from_fn(|| open.pop()).take(WANDER).collect();
        let Some(Reverse((_, cost, island))) = random.take(&mut best) else { break };
        open.extend(best);
        for next in tiling.neighbours.from(island).iter().map(|link| link.to as usize) {
            if from[next].is_none() {
                from[next] = Some(island);
                // Leaning on the estimate keeps the search narrow, so that its random turns stay in the path.
                open.push(Reverse((
                    cost + apart(island, next) + 2 * apart(next, end),
                    cost + apart(island, next),
                    next,
                )));
            }
        }
    }
    let mut path: Vec<usize> = std::iter::successors(Some(end), |&at| from[at].filter(|_| at != start)).collect();
    path.reverse();
    path
}

impl Growth<'_> {
    fn take(&mut self, island: usize) {
        if self.numbers[island].is_none() {
            self.numbers[island] = Some(self.taken.len());
            self.taken.push(island);
            self.covered += self.tiling.rects[island].area();
        }
    }

    /// Takes a chain of islands, with the bridges along it.
    fn take_all(&mut self, chain: &[usize]) {
        chain.iter().for_each(|&island| self.take(island));
        for link in chain.windows(2).flat_map(|pair| self.tiling.neighbours.between(pair[0], pair[1])) {
            self.bridged[link.edge as usize] = true;
        }
    }

    /// A chain that leaves the main path and meets it again, if possible a good way further on.
    fn second_way(&self, path: &[usize], random: &mut Random) -> Option<Vec<usize>> {
        let first = random.below(path.len().div_ceil(2));
        let spans = [path.len() / 3, 1]
            .into_iter()
            .flat_map(|span| (first..path.len()).chain(0..first).take(8).map(move |at| (at, span.max(1))));
        spans.into_iter().find_map(|(at, span)| {
            let (mut from, mut queue) = (vec![None; self.numbers.len()], VecDeque::from([path[at]]));
            while let Some(island) = queue.pop_front() {
                for next in self.tiling.neighbours.from(island).iter().map(|link| link.to as usize) {
                    match self.numbers[next] {
                        None if from[next].is_none() => {
                            from[next] = Some(island);
                            queue.push_back(next);
                        }
                        Some(number) if island != path[at] && number.abs_diff(at) >= span => {
                            return Some(
                                [next].into_iter().chain(std::iter::successors(Some(island), |&at| from[at])).collect(),
                            );
                        }
                        _ => {}
                    }
                }
            }
            None
        })
    }

    fn merge(&mut self, main_islands: usize, options: &IslandOptions, random: &mut Random) {
        let mut next = 0;
        while let Some(&island) = self.taken.get(next) {
            let chance = if next < main_islands { options.merge_chance } else { options.side_merge_chance };
            for other in self.tiling.neighbours.from(island).iter().map(|link| link.to as usize) {
                if self.numbers[other].is_none() && random.chance(chance) {
                    self.take_all(&[island, other]);
                }
            }
            next += 1;
        }
    }

    /// Grows on at random along the edge of the level.
    fn cover(&mut self, cells: u32, random: &mut Random) {
        let (tiling, mut offers, mut offered) = (self.tiling, Vec::new(), 0);
        while self.covered < cells {
            for &island in &self.taken[std::mem::replace(&mut offered, self.taken.len())..] {
                let others = tiling.neighbours.from(island).iter().map(|link| link.to as usize);
                offers.extend(others.filter(|&other| self.numbers[other].is_none()).map(|other| [island, other]));
            }
            let Some(offer) = random.take(&mut offers) else { return };
            if self.numbers[offer[1]].is_none() {
                self.take_all(&offer);
            }
        }
    }
}
