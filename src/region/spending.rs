//! Chooses the locks to spend single-use keys on, where there may be too few keys for all.
//!
//! Opening the first lock found can waste a key on a closet. Whether some order reaches a given region is NP-hard, so
//! this is a depth-first search over the sets of locks opened, with a bound on its work. It tries first the locks that
//! lead soonest to a region that is aimed for, and then those that lead to more keys.

use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

use super::access::{Access, Explorer, Lock};
use crate::algorithms::sort::StableSort;

/// The regions and edges that one search may go over, counted once for each lock that it tries. That is enough for
/// every order of a dozen locks in a level of a hundred rooms.
const MAX_WORK: usize = 2_000_000;

/// The locks that are tried however large the graph is.
const LEAST_TRIES: usize = 32;

/// The hops to a region that no way leads to.
const NO_WAY: u32 = u32::MAX;

/// The order of spending that reaches the most regions. It is `first_come` unless another reaches more.
pub(super) fn widest(start: Explorer, first_come: Access) -> Access {
    let mut best = first_come;
    let mut search = Search::new(start, &[]);
    while best.is_short_of_keys
        && let Some(explorer) = search.next()
    {
        if explorer.choices().is_empty() && explorer.reached_count() > best.regions.len() {
            best = Rc::unwrap_or_clone(explorer).finish(&|_| true);
        }
    }
    best
}

/// An order of spending that reaches all of `aims`, if one is found.
pub(super) fn towards(start: Explorer, aims: &[usize]) -> Option<Access> {
    let found = Search::new(start, aims).find(|explorer| aims.iter().all(|&aim| explorer.is_reached[aim]))?;
    Some(Rc::unwrap_or_clone(found).finish(&|_| true))
}

/// Yields the player after each choice of locks so far, with all explored that those open.
struct Search<'a> {
    aims: &'a [usize],
    /// The choices still to try, with the most promising last. The first has no lock, and is the start.
    untried: Vec<(Rc<Explorer<'a>>, Option<Lock>)>,
    /// The sets of edges that have been opened together. The order of opening makes no difference to what follows.
    seen: BTreeSet<Vec<usize>>,
    tries_left: usize,
}

impl<'a> Search<'a> {
    fn new(start: Explorer<'a>, aims: &'a [usize]) -> Self {
        let size = start.is_reached.len() + start.edges.len();
        let tries_left = (MAX_WORK / size).max(LEAST_TRIES);
        Self { aims, untried: vec![(Rc::new(start), None)], seen: BTreeSet::new(), tries_left }
    }

    /// Adds the locks that the player could now spend a key on.
    fn branch(&mut self, explorer: &Rc<Explorer<'a>>) {
        let hops_to_aim = hops_to(explorer, self.aims);
        let hops_to_key = hops_to(explorer, explorer.key_regions);
        let promise = |lock: &Lock| (hops_to_aim[lock.behind], hops_to_key[lock.behind]);

        let mut choices = explorer.choices();
        if !self.aims.is_empty() {
            choices.retain(|lock| promise(lock) != (NO_WAY, NO_WAY));
        }
        choices.stable_sort_by_key(promise);
        self.untried.extend(choices.iter().rev().map(|&lock| (explorer.clone(), Some(lock))));
    }
}

impl<'a> Iterator for Search<'a> {
    type Item = Rc<Explorer<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.tries_left = self.tries_left.checked_sub(1)?;
        loop {
            let (before, lock) = self.untried.pop()?;
            let mut opened: Vec<usize> = before.opened_edges().chain(lock.map(|lock| lock.edge)).collect();
            opened.sort_unstable();
            if !self.seen.insert(opened) {
                continue;
            }

            let mut explorer = Rc::unwrap_or_clone(before);
            if let Some(lock) = lock {
                explorer.spend_key_on(lock);
            }
            explorer.explore_for_free();
            let explorer = Rc::new(explorer);
            self.branch(&explorer);
            return Some(explorer);
        }
    }
}

/// For each region, the hops to the nearest of `goals` that is not yet reached, through such regions alone and through
/// any lock. It is a breadth-first search from all of those goals at once.
fn hops_to(explorer: &Explorer, goals: &[usize]) -> Vec<u32> {
    let mut hops = vec![NO_WAY; explorer.is_reached.len()];
    let mut queue: VecDeque<usize> = goals.iter().copied().filter(|&goal| !explorer.is_reached[goal]).collect();
    for &goal in &queue {
        hops[goal] = 0;
    }
    while let Some(region) = queue.pop_front() {
        for link in explorer.links.from(region) {
            let next = link.to as usize;
            if !explorer.is_reached[next] && hops[next] == NO_WAY {
                hops[next] = hops[region] + 1;
                queue.push_back(next);
            }
        }
    }
    hops
}
