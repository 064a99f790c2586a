//! Groups the islands off the main path into branches, so that none of them is pointless.
//!
//! An island is *assigned* once it is on the main path or on a branch. The island farthest from all assigned ones
//! becomes the tip of a new branch, which runs back to them by a shortest way. That repeats until every island is
//! assigned.
//!
//! The distances come from a breadth-first search from all assigned islands. A new branch only brings islands nearer,
//! so the search goes on from that branch instead of starting again, which petgraph's searches cannot do.

use std::collections::VecDeque;

use super::network::Network;
use super::tiling::Tiling;
use super::{Branch, Island, IslandOptions, rewards};
use crate::algorithms::sort::StableSort;
use crate::determinism::random::Random;
use crate::map::edition::EVEN_REWARDS;
use crate::region::RegionId;
use crate::region::search::Links;

/// What each island adds to its branch's difficulty besides its area, so that a long branch of small islands counts
/// too.
const DIFFICULTY_PER_ISLAND: f32 = 0.1;

/// From edition 2 on, this may add islands and bridges to the network.
pub(super) fn find(
    network: &mut Network,
    tiling: &Tiling,
    options: &IslandOptions,
    random: &mut Random,
) -> (Vec<Island>, Vec<Branch>) {
    let mut islands: Vec<Island> = network.cells.iter().map(|&cells| Island { cells, branch: None }).collect();
    let mut distances = Distances::new(&network.links);
    let main_path: Vec<usize> = (0..network.main_islands).collect();
    distances.assign(&main_path);

    let has_even_rewards = options.edition >= EVEN_REWARDS;
    let mut branches = Vec::new();
    while let Some(chain) = distances.longest_chain() {
        distances.assign(&chain);
        for &island in &chain {
            islands[island].branch = Some(branches.len());
        }
        // A branch of one island has its monsters for a point, and only sometimes a reward as well.
        let length = chain.len();
        let has_prize = length >= options.shortest_branch as usize
            && (length > 1 || (!has_even_rewards && random.chance(options.small_reward_chance)));
        let chain: Vec<RegionId> = chain.into_iter().map(|island| island as RegionId).collect();
        branches.push(Branch {
            difficulty: difficulty(&chain, &islands, options),
            prize: has_prize.then_some(chain[length - 1]),
            islands: chain,
        });
    }
    if has_even_rewards {
        rewards::lead_on(network, tiling, &mut islands, &mut branches, options, random);
        rewards::draw_small_prizes(&mut branches, options, random);
    }
    reward_dead_ends(&mut branches, &network.links, options.max_unrewarded_dead_ends as usize);
    (islands, branches)
}

/// The difficulty of a branch with these islands.
pub(super) fn difficulty(chain: &[RegionId], islands: &[Island], options: &IslandOptions) -> f32 {
    let area: u32 = chain.iter().map(|&island| islands[island as usize].cells.area()).sum();
    area as f32 / options.largest_area() as f32 + DIFFICULTY_PER_ISLAND * chain.len() as f32
}

/// Gives prizes to dead ends until at most `most_unrewarded` have none. The easiest are those that stay without.
fn reward_dead_ends(branches: &mut [Branch], links: &Links, most_unrewarded: usize) {
    // Of a branch's islands, only the tip can be a dead end.
    let tip = |branch: &Branch| branch.islands[branch.islands.len() - 1];
    let mut unrewarded = Vec::new();
    for branch in branches {
        if branch.prize.is_none() && links.from(tip(branch) as usize).len() == 1 {
            unrewarded.push(branch);
        }
    }
    unrewarded.stable_sort_by(|left, right| left.difficulty.total_cmp(&right.difficulty));
    for branch in unrewarded.into_iter().skip(most_unrewarded) {
        branch.prize = Some(tip(branch));
    }
}

/// How far each island is from the assigned ones.
struct Distances<'a> {
    links: &'a Links,
    /// For each island, the hops from the nearest assigned island.
    hops: Vec<usize>,
    /// For each island, the next one on the way there.
    next_on_way: Vec<usize>,
    /// A bucket queue of the islands by their hops. An island stays listed, stale, under each distance that it once
    /// had.
    by_hops: Vec<Vec<usize>>,
}

impl<'a> Distances<'a> {
    fn new(links: &'a Links) -> Self {
        let islands = links.regions();
        Self { links, hops: vec![usize::MAX; islands], next_on_way: vec![0; islands], by_hops: Vec::new() }
    }

    /// Marks these islands as assigned, and lowers the distances of the islands that they are now nearest to.
    fn assign(&mut self, islands: &[usize]) {
        for &island in islands {
            self.hops[island] = 0;
        }
        let mut queue: VecDeque<usize> = islands.iter().copied().collect();
        while let Some(island) = queue.pop_front() {
            let hops = self.hops[island] + 1;
            for link in self.links.from(island) {
                let neighbour = link.to as usize;
                if hops < self.hops[neighbour] {
                    self.hops[neighbour] = hops;
                    self.next_on_way[neighbour] = island;
                    self.by_hops.resize_with(self.by_hops.len().max(hops + 1), Vec::new);
                    self.by_hops[hops].push(neighbour);
                    queue.push_back(neighbour);
                }
            }
        }
    }

    /// Takes the farthest island from the queue, unless all are assigned.
    fn pop_farthest(&mut self) -> Option<usize> {
        while let Some(hops) = self.by_hops.len().checked_sub(1) {
            while let Some(island) = self.by_hops[hops].pop() {
                if self.hops[island] == hops {
                    return Some(island);
                }
            }
            self.by_hops.pop();
        }
        None
    }

    /// The unassigned islands on the way out to the farthest, which comes last.
    fn longest_chain(&mut self) -> Option<Vec<usize>> {
        let mut island = self.pop_farthest()?;
        let mut chain = vec![0; self.hops[island]];
        for slot in chain.iter_mut().rev() {
            *slot = island;
            island = self.next_on_way[island];
        }
        debug_assert_eq!(self.hops[island], 0, "a branch starts at an assigned island");
        Some(chain)
    }
}
