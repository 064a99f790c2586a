//! What a player can reach, locks and all, and with which key each lock is opened.
//!
//! The player is taken to explore all that is open, and then to open the first lock found for which a key is in hand.
//! Everything reached that way can truly be reached. Where no order of spending keys strands the player, as on every
//! generated map, nothing else can.
//!
//! This is a breadth-first search whose edges open as keys are found, which petgraph's searches cannot express. The
//! order in which it opens locks is part of every seed's result.

use std::collections::{BTreeMap, VecDeque};

use super::graph::{Edge, Key, RegionGraph};
use super::search::Links;
use crate::algorithms::sort::StableSort;

/// How a lock is opened.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Opening {
    /// How many locks are opened before it. Its key can be fetched through those alone.
    pub order: usize,
    /// The index of its key.
    pub key: usize,
}

/// What can be reached from one region, the origin.
#[derive(Clone, Debug, Default)]
pub(crate) struct Access {
    /// The indices of the regions that can be reached, in the order of reaching them. The origin is the first.
    pub regions: Vec<usize>,
    /// The locks that can be opened, by the index of their edge.
    pub openings: BTreeMap<usize, Opening>,
}

impl Access {
    /// `key_regions` has the index of the region that each key lies in. Only `usable` edges are taken.
    pub fn explore(
        links: &Links,
        edges: &[Edge],
        keys: &[Key],
        key_regions: &[usize],
        origin: usize,
        usable: impl Fn(usize) -> bool,
    ) -> Self {
        let mut explorer = Explorer::new(links.regions(), keys, key_regions);
        explorer.reach(origin);
        // The list of regions reached is also the queue of the search.
        let mut next = 0;
        loop {
            while let Some(&region) = explorer.access.regions.get(next) {
                next += 1;
                explorer.pick_up_keys(region);
                for link in links.from(region) {
                    let edge = link.edge as usize;
                    let behind = link.to as usize;
                    if explorer.is_reached[behind] || !usable(edge) {
                        continue;
                    }
                    match &edges[edge].lock {
                        Some(name) => explorer.note_lock(name, Lock { edge, behind }),
                        None => explorer.reach(behind),
                    }
                }
            }
            if !explorer.open_a_lock() {
                return explorer.access;
            }
        }
    }
}

/// A locked edge that the player has come to.
#[derive(Clone, Copy)]
struct Lock {
    edge: usize,
    /// The index of the region on its far side.
    behind: usize,
}

/// The keys in hand and the locks still shut that share one name.
#[derive(Default)]
struct KeysAndLocks {
    /// Indices into the graph's keys.
    keys: Vec<usize>,
    /// In the order of finding them.
    locks: VecDeque<Lock>,
}

/// The player, part of the way through exploring.
struct Explorer<'a> {
    keys: &'a [Key],
    key_regions: &'a [usize],
    /// The indices of the keys, in order of their regions.
    keys_by_region: Vec<usize>,
    access: Access,
    /// For each region.
    is_reached: Vec<bool>,
    by_name: BTreeMap<&'a str, KeysAndLocks>,
    /// The names for which a key or a lock has been found since they were last tried, oldest first.
    names_to_try: VecDeque<&'a str>,
}

impl<'a> Explorer<'a> {
    fn new(regions: usize, keys: &'a [Key], key_regions: &'a [usize]) -> Self {
        let mut keys_by_region: Vec<usize> = (0..key_regions.len()).collect();
        keys_by_region.stable_sort_by_key(|&key| key_regions[key]);
        Self {
            keys,
            key_regions,
            keys_by_region,
            access: Access::default(),
            is_reached: vec![false; regions],
            by_name: BTreeMap::new(),
            names_to_try: VecDeque::new(),
        }
    }

    #[inline]
    fn reach(&mut self, region: usize) {
        if !self.is_reached[region] {
            self.is_reached[region] = true;
            self.access.regions.push(region);
        }
    }

    fn pick_up_keys(&mut self, region: usize) {
        let first = self.keys_by_region.partition_point(|&key| self.key_regions[key] < region);
        for &key in &self.keys_by_region[first..] {
            if self.key_regions[key] != region {
                break;
            }
            let name: &str = &self.keys[key].name;
            self.by_name.entry(name).or_default().keys.push(key);
            self.names_to_try.push_back(name);
        }
    }

    fn note_lock(&mut self, name: &'a str, lock: Lock) {
        self.by_name.entry(name).or_default().locks.push_back(lock);
        self.names_to_try.push_back(name);
    }

    /// Opens the first lock for which a key is in hand. Returns whether there was one.
    fn open_a_lock(&mut self) -> bool {
        while let Some(found) = self.names_to_try.front().and_then(|name| self.by_name.get_mut(name)) {
            let (Some(&key), Some(&lock)) = (found.keys.last(), found.locks.front()) else {
                self.names_to_try.pop_front();
                continue;
            };
            found.locks.pop_front();
            if self.keys[key].single_use {
                // A key that is used up is never wasted on a door to somewhere already reached.
                if self.is_reached[lock.behind] {
                    continue;
                }
                found.keys.pop();
            }
            let order = self.access.openings.len();
            self.access.openings.insert(lock.edge, Opening { order, key });
            self.reach(lock.behind);
            return true;
        }
        false
    }
}

impl RegionGraph {
    /// What a player who starts in this region, with no keys, can reach.
    pub(crate) fn access_from(&self, origin: usize) -> Access {
        Access::explore(self.links(), self.edges(), self.keys(), &self.key_regions(), origin, |_| true)
    }

    /// Whether the `usable` edges lead to a region if no key is ever used up. If not, no order of play leads there.
    pub(crate) fn might_reach(&self, origin: usize, region: usize, usable: impl Fn(usize) -> bool) -> bool {
        self.access_with_lasting_keys(origin, usable).regions.contains(&region)
    }

    /// What the `usable` edges lead to if no key is ever used up.
    pub(super) fn access_with_lasting_keys(&self, origin: usize, usable: impl Fn(usize) -> bool) -> Access {
        let lasting_keys: Vec<Key> = self.keys().iter().map(|key| Key { single_use: false, ..key.clone() }).collect();
        Access::explore(self.links(), self.edges(), &lasting_keys, &self.key_regions(), origin, usable)
    }

    /// For each key, the index of the region that it lies in.
    fn key_regions(&self) -> Vec<usize> {
        self.keys().iter().filter_map(|key| self.index(key.region).ok()).collect()
    }
}
