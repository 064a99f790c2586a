//! Leaves no island pointless.
//!
//! Islands off the main path start as pointless. The one farthest from any that is not becomes the tip of a branch,
//! which runs back to the rest and gets a purpose. Solving a branch only brings islands nearer, so distances are mended
//! from the branch outwards rather than found afresh.

use std::collections::VecDeque;

use super::network::Network;
use super::{Branch, Island, IslandOptions};
use crate::algorithms::sort::StableSort;
use crate::determinism::random::Random;

pub(super) fn solve(network: &Network, options: &IslandOptions, random: &mut Random) -> (Vec<Island>, Vec<Branch>) {
    let mut islands: Vec<Island> = network.cells.iter().map(|&cells| Island { cells, branch: None }).collect();
    let mut far = Distances {
        network,
        hops: vec![usize::MAX; islands.len()],
        towards: vec![0; islands.len()],
        by_hops: Vec::new(),
    };
    far.solve(&network.main_path);
    let (mut branches, [width, height]) = (Vec::<Branch>::new(), options.largest());
    while let Some(chain) = far.longest_chain() {
        far.solve(&chain);
        chain.iter().for_each(|&island| islands[island].branch = Some(branches.len()));
        let area: u32 = chain.iter().map(|&island| islands[island].cells.area()).sum();
        let is_paid = chain.len() >= options.shortest_branch as usize
            && (chain.len() > 1 || random.chance(options.small_reward_chance));
        branches.push(Branch {
            difficulty: area as f32 / (width * height) as f32 + 0.1 * chain.len() as f32,
            prize: is_paid.then_some(chain[chain.len() - 1] as u32),
            islands: chain.into_iter().map(|island| island as u32).collect(),
        });
    }
    // Only a tip can be a dead end. The easiest stay without a reward.
    let tip = |branch: &Branch| branch.islands[branch.islands.len() - 1];
    let is_bare_end =
        |branch: &&mut Branch| branch.prize.is_none() && network.links.from(tip(branch) as usize).len() == 1;
    let mut bare: Vec<&mut Branch> = branches.iter_mut().filter(is_bare_end).collect();
    bare.stable_sort_by(|a, b| a.difficulty.total_cmp(&b.difficulty));
    bare.into_iter()
        .skip(options.max_unrewarded_dead_ends as usize)
        .for_each(|branch| branch.prize = Some(tip(branch)));
    (islands, branches)
}

struct Distances<'a> {
    network: &'a Network,
    /// From the nearest island that is not pointless, and the next island on the way there.
    hops: Vec<usize>,
    towards: Vec<usize>,
    /// An island is listed under each distance that it has had.
    by_hops: Vec<Vec<usize>>,
}

impl Distances<'_> {
    fn solve(&mut self, islands: &[usize]) {
        islands.iter().for_each(|&island| self.hops[island] = 0);
        let mut queue: VecDeque<usize> = islands.iter().copied().collect();
        while let Some(island) = queue.pop_front() {
            let hops = self.hops[island] + 1;
            for next in self.network.links.from(island).iter().map(|link| link.to as usize) {
                if hops < self.hops[next] {
                    (self.hops[next], self.towards[next]) = (hops, island);
                    self.by_hops.resize_with(self.by_hops.len().max(hops + 1), Vec::new);
                    self.by_hops[hops].push(next);
                    queue.push_back(next);
                }
            }
        }
    }

    /// The pointless islands on the way to the farthest, which comes last.
    fn longest_chain(&mut self) -> Option<Vec<usize>> {
        let tip = loop {
            match self.by_hops.last_mut()?.pop() {
                Some(island) if self.hops[island] + 1 == self.by_hops.len() => break island,
                Some(_) => {}
                None => drop(self.by_hops.pop()),
            }
        };
        let mut chain: Vec<usize> =
            std::iter::successors(Some(tip), |&at| Some(self.towards[at])).take(self.hops[tip]).collect();
        chain.reverse();
        Some(chain)
    }
}
