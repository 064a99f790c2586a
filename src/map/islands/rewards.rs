//! Which branches pay, and how well, from edition 2 on.
//!
//! The method asks both that a branch of one island seldom pays and that few dead ends go unrewarded. Most dead ends are
//! such branches, so paying them would break the first rule. They are instead made to lead somewhere.
//!
//! A few long branches are far harder than all the rest. Tiers that cut the range of difficulty evenly would therefore
//! leave nearly every reward in the lowest, so they cut the order of difficulty evenly instead.

use super::network::Network;
use super::tiling::Tiling;
use super::{Branch, Island, IslandOptions, branches};
use crate::algorithms::sort::StableSort;
use crate::determinism::random::Random;
use crate::region::RegionId;
use crate::region::search::Links;

/// A branch of one island can pay only if its worth is below this, which is the lowest of three tiers.
const SMALL_WORTH: f32 = 1.0 / 3.0;

/// Leaves only as many dead ends of one island as may go unrewarded. Each of the others gets a second island and with
/// it a prize; or, where no rectangle beside it is free, a second bridge.
pub(super) fn lead_on(
    network: &mut Network,
    tiling: &Tiling,
    islands: &mut Vec<Island>,
    branches: &mut [Branch],
    options: &IslandOptions,
    random: &mut Random,
) {
    let mut island_of = vec![None; tiling.rects.len()];
    for (island, cells) in network.cells.iter().enumerate() {
        island_of[tiling.rect_at(cells.start())] = Some(island);
    }
    let mut is_dead_end: Vec<bool> = (0..islands.len()).map(|island| network.links.from(island).len() == 1).collect();
    let is_lone = |branch: &Branch| branch.islands.len() == 1 && is_dead_end[branch.islands[0] as usize];
    let mut lone: Vec<usize> = (0..branches.len()).filter(|&branch| is_lone(&branches[branch])).collect();
    lone.stable_sort_by(|&left, &right| branches[left].difficulty.total_cmp(&branches[right].difficulty));

    for &index in lone.iter().skip(options.max_unrewarded_dead_ends as usize) {
        let branch = &mut branches[index];
        let island = branch.islands[0] as usize;
        if !is_dead_end[island] {
            continue;
        }
        let neighbours = || tiling.neighbours_of(tiling.rect_at(network.cells[island].start()));
        let free: Vec<usize> = neighbours().filter(|&rect| island_of[rect].is_none()).collect();
        let other = if let Some(&rect) = random.pick(&free) {
            let tip = islands.len();
            island_of[rect] = Some(tip);
            is_dead_end.push(true);
            islands.push(Island { cells: tiling.rects[rect], branch: Some(index) });
            network.cells.push(tiling.rects[rect]);
            branch.islands.push(tip as RegionId);
            branch.difficulty = branches::difficulty(&branch.islands, islands, options);
            branch.prize = (options.shortest_branch <= 2).then_some(tip as RegionId);
            tip
        } else {
            let joined = network.links.from(island)[0].to as usize;
            let others: Vec<usize> =
                neighbours().filter_map(|rect| island_of[rect]).filter(|&other| other != joined).collect();
            let Some(&other) = random.pick(&others) else { continue };
            is_dead_end[other] = false;
            other
        };
        is_dead_end[island] = false;
        network.bridges.push([island.min(other), island.max(other)]);
    }
    network.bridges.stable_sort();
    network.links = Links::new(islands.len(), network.bridges.iter().map(|&ends| (ends, 1.0)));
}

/// Gives each easy branch of one island its chance of a prize.
pub(super) fn draw_small_prizes(branches: &mut [Branch], options: &IslandOptions, random: &mut Random) {
    let ranking = Ranking::of(branches);
    for branch in branches.iter_mut().filter(|branch| branch.islands.len() == 1 && options.shortest_branch == 1) {
        if random.chance(options.small_reward_chance) && ranking.worth(branch) < SMALL_WORTH {
            branch.prize = Some(branch.islands[0]);
        }
    }
}

/// The difficulties of the branches of several islands that pay, in order.
pub(super) struct Ranking(Vec<f32>);

impl Ranking {
    pub fn of(branches: &[Branch]) -> Self {
        let paying = branches.iter().filter(|branch| branch.islands.len() > 1 && branch.prize.is_some());
        let mut difficulties: Vec<f32> = paying.map(|branch| branch.difficulty).collect();
        difficulties.stable_sort_by(f32::total_cmp);
        Self(difficulties)
    }

    /// The share of them that are easier than a branch, with those that are just as hard counting half.
    pub fn worth(&self, branch: &Branch) -> f32 {
        let easier = self.0.partition_point(|&difficulty| difficulty < branch.difficulty);
        let no_harder = self.0.partition_point(|&difficulty| difficulty <= branch.difficulty);
        (easier + no_harder) as f32 / (2 * self.0.len()).max(1) as f32
    }
}
