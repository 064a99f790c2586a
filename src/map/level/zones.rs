//! Splits a level into zones, which the player passes through in order. The locks stand between them.
//!
//! Regions are ranked by their travel cost from the spawn. Take only the regions from some rank on: the connected
//! component of these that holds the exit is a *cut*. The rest of the level is still connected, because every cheapest
//! path from the spawn runs through lower ranks. Cuts nest, so each lock picks one inside the cut of the lock before
//! it.
//!
//! All cuts are found in one pass, which adds the regions to a union-find from the highest rank down. Those that would
//! break one of the [ties](super::ties) are then dropped.

use petgraph::unionfind::UnionFind;

use super::ties::Tie;
use super::{Cycle, Layout};
use crate::base::error::{Result, ensure};
use crate::determinism::random::Random;
use crate::region::search::Links;

/// Unless the options say otherwise, a level gets a lock for each of these numbers of regions that it reaches.
const REGIONS_FOR_LOCKS: [usize; 3] = [5, 12, 60];

/// The size wanted for the last zone, as a share of each of the others. Less makes the stretch to the exit shorter.
const LAST_ZONE_SIZE: f32 = 0.6;

/// Added to a cut's width in tiles, so that a door of one tile is not twice as good as a door of two.
const WIDTH_ALLOWANCE: f32 = 2.0;

/// How much an even size of zones counts against narrow doors.
const SIZE_WEIGHT: f32 = 6.0;

/// A cut's penalty is multiplied by a random factor from 1 up to this, so that near ties vary with the seed.
const MOST_JITTER: f32 = 1.2;

/// The penalty of a cut that has no [`Cycle`] is this many times that of one that has.
const WITHOUT_CYCLE: f32 = 8.0;

/// What the locks must keep to, and where they are best put.
pub(super) struct Wishes<'a> {
    pub ties: &'a [Tie],
    pub cycles: &'a [Cycle],
    /// How many locks were asked for.
    pub locks: Option<u32>,
}

pub(super) struct Zones {
    /// For each region, how many of the locks on the way to the exit stand before it.
    pub of_region: Vec<u8>,
    /// The number of locks, which is also the number of the last zone.
    pub locks: usize,
}

/// A part of the level that holds the exit and that a lock could shut off.
struct Cut {
    /// The lowest rank among its regions.
    rank: usize,
    part: Part,
    /// Whether a lock here would complete a cycle.
    has_cycle: bool,
}

/// The measures of a connected set of regions.
#[derive(Clone, Copy, Default)]
struct Part {
    regions: usize,
    /// The tiles along its border, which doors would have to fill.
    border_width: usize,
}

/// `ranked` has all regions in order of travel cost from the spawn. `key_names` is how many names the pack has for
/// keys.
pub(super) fn split(
    layout: &Layout,
    links: &Links,
    ranked: &[usize],
    Wishes { ties, cycles, locks: locks_asked }: Wishes,
    key_names: usize,
    random: &mut Random,
) -> Result<Zones> {
    let regions = ranked.len();
    let mut rank_of = vec![0; regions];
    for (rank, &region) in ranked.iter().enumerate() {
        rank_of[region] = rank;
    }
    let mut cuts = find_cuts(layout, links, ranked);
    if !ties.is_empty() || !cycles.is_empty() {
        let smallest_cuts = smallest_cuts(&cuts, links, ranked, &rank_of);
        for cycle in cycles {
            // Its lock is at the first cut that holds the region behind, and its shortcut must stay outside that.
            let index = smallest_cuts[cycle.behind];
            if let Some(cut) = cuts.get_mut(index) {
                cut.has_cycle |= smallest_cuts[cycle.key_room] > index && smallest_cuts[cycle.landing] > index;
            }
        }
        cuts = cuts_that_keep(ties, cuts, &smallest_cuts);
    }

    // Settle the number of locks. Each needs a cut and a key's name of its own.
    let room = cuts.len();
    let by_size = REGIONS_FOR_LOCKS.iter().filter(|&&least| regions >= least).count();
    let locks = locks_asked.map_or(by_size.min(room).min(key_names), |locks| locks as usize);
    ensure!(
        locks <= key_names,
        InvalidInput,
        "map.mission.locks: is {locks}, but the pack's key_names has {key_names}"
    );
    ensure!(
        locks <= room,
        Unsatisfiable,
        "map.mission.locks: is {locks}, but the way to the exit has room for {room}; make the level larger"
    );

    let zone_size = regions as f32 / (locks as f32 + LAST_ZONE_SIZE);
    let mut zone_of = vec![0; regions];
    for zone in 1..=locks {
        let chosen = choose_cut(&cuts, locks - zone, zone_size, random);

        // Flood the cut from the exit, over the numbers of the earlier zones. The new number also marks a region as
        // visited, so this is shorter than copying `Links` into a petgraph graph would be.
        let mut stack = vec![layout.exit_region()];
        while let Some(region) = stack.pop() {
            if rank_of[region] >= cuts[chosen].rank && zone_of[region] != zone as u8 {
                zone_of[region] = zone as u8;
                stack.extend(links.from(region).iter().map(|link| link.to as usize));
            }
        }
        // The later locks lie inside this one.
        cuts.truncate(chosen);
    }
    debug_assert_eq!(zone_of[layout.entrance], 0);
    Ok(Zones { of_region: zone_of, locks })
}

/// The index of the best cut for a lock: one where the level is narrow, with the right number of regions behind it.
/// The smallest cuts are left for the `later_locks`.
fn choose_cut(cuts: &[Cut], later_locks: usize, zone_size: f32, random: &mut Random) -> usize {
    debug_assert!(later_locks < cuts.len());
    let penalty = |&cut: &usize| {
        let part = cuts[cut].part;
        let size_error = (part.regions as f32 / zone_size - (later_locks as f32 + LAST_ZONE_SIZE)).abs();
        let for_width = part.border_width as f32 + WIDTH_ALLOWANCE;
        let for_size = 1.0 + SIZE_WEIGHT * size_error * size_error;
        let for_cycle = if cuts[cut].has_cycle { 1.0 / WITHOUT_CYCLE } else { 1.0 };
        // The bits of positive floats sort as the floats do.
        (for_width * for_size * for_cycle * random.range(1.0, MOST_JITTER)).to_bits()
    };
    (later_locks..cuts.len()).min_by_key(penalty).unwrap_or(later_locks)
}

/// For each region, the index of the smallest cut that holds it, or the number of cuts if none does.
fn smallest_cuts(cuts: &[Cut], links: &Links, ranked: &[usize], rank_of: &[usize]) -> Vec<usize> {
    let in_no_cut = cuts.len();
    let mut smallest = vec![in_no_cut; ranked.len()];
    let mut stack = Vec::new();
    for (index, cut) in cuts.iter().enumerate() {
        // What a cut adds to the one before it hangs together through its region of lowest rank.
        stack.push(ranked[cut.rank]);
        while let Some(region) = stack.pop() {
            if rank_of[region] >= cut.rank && smallest[region] == in_no_cut {
                smallest[region] = index;
                stack.extend(links.from(region).iter().map(|link| link.to as usize));
            }
        }
    }
    smallest
}

/// The cuts that break no tie. Cuts nest, so those that break one are a run: from the smallest that holds its region,
/// up to the smallest that holds its partner too.
fn cuts_that_keep(ties: &[Tie], cuts: Vec<Cut>, smallest_cuts: &[usize]) -> Vec<Cut> {
    // For each cut, the farthest end of a run that starts there.
    let mut run_ends = vec![0; cuts.len() + 1];
    for tie in ties {
        let start = smallest_cuts[tie.region];
        run_ends[start] = run_ends[start].max(smallest_cuts[tie.partner]);
    }

    let mut kept = Vec::new();
    let mut broken_until = 0;
    for (index, cut) in cuts.into_iter().enumerate() {
        broken_until = broken_until.max(run_ends[index]);
        if index >= broken_until {
            kept.push(cut);
        }
    }
    kept
}

/// Every cut, smallest first. Each holds all those before it.
fn find_cuts(layout: &Layout, links: &Links, ranked: &[usize]) -> Vec<Cut> {
    let width_of = |edge: u32| layout.borders[edge as usize].sides[0].len();
    let mut components = UnionFind::<usize>::new(ranked.len());
    // By the root of each component. A region that has not been added yet has an empty part.
    let mut parts = vec![Part::default(); ranked.len()];
    let mut cuts = Vec::new();

    // Rank 0 is the spawn's region, which is behind no lock.
    for (rank, &region) in ranked.iter().enumerate().skip(1).rev() {
        // Merge the region with each component that it touches.
        let mut merged = Part { regions: 1, border_width: 0 };
        let mut inner_width = 0;
        for link in links.from(region) {
            let neighbour = link.to as usize;
            let neighbour_part = parts[components.find_mut(neighbour)];
            merged.border_width += width_of(link.edge);
            if components.equiv(region, neighbour) {
                inner_width += width_of(link.edge);
            } else if neighbour_part.regions > 0 {
                components.union(region, neighbour);
                merged.regions += neighbour_part.regions;
                merged.border_width += neighbour_part.border_width;
                inner_width += width_of(link.edge);
            }
        }
        // A border that now lies inside the component was counted from both of its sides.
        merged.border_width -= 2 * inner_width;
        parts[components.find_mut(region)] = merged;

        if components.equiv(region, layout.exit_region()) {
            cuts.push(Cut { rank, part: merged, has_cycle: false });
        }
    }
    cuts
}
