//! What a player can reach, locks and all, and with which key each lock is opened.
//!
//! The player is taken to explore all that is open, and then to open the first lock found for which a key is in hand.
//! Everything reached that way can truly be reached. Where no order of spending keys strands the player, as on every
//! generated map, nothing else can. Where this order runs out of keys, [`spending`] looks for a better one.
//!
//! This is a breadth-first search whose edges open as keys are found, which petgraph's searches cannot express. The
//! order in which it opens locks is part of every seed's result.

use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};

use super::graph::{Edge, Key, RegionGraph};
use super::search::Links;
use super::spending;
use crate::algorithms::sort::StableSort;

/// How a lock is opened.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Opening {
    /// How many locks are opened before it. Its key can be fetched through those alone.
    pub order: usize,
    /// The index of its key.
    pub key: usize,
}

/// What can be reached from one region, the origin, with one order of spending keys.
#[derive(Clone, Debug, Default)]
pub(crate) struct Access {
    /// The indices of the regions that can be reached, in the order of reaching them. The origin is the first.
    pub regions: Vec<usize>,
    /// The locks that can be opened, by the index of their edge.
    pub openings: BTreeMap<usize, Opening>,
    /// Whether a lock stays shut whose keys were all used up on others. Only then can another order reach more.
    pub is_short_of_keys: bool,
}

impl Access {
    /// The most that can be reached. `key_regions` has the index of the region that each key lies in.
    pub fn explore(links: &Links, edges: &[Edge], keys: &[Key], key_regions: &[usize], origin: usize) -> Self {
        let start = || Explorer::new(links, edges, keys, key_regions, origin);
        let first_come = start().finish(&|_| true);
        if first_come.is_short_of_keys { spending::widest(start(), first_come) } else { first_come }
    }

    fn reaches(&self, regions: &[usize]) -> bool {
        regions.iter().all(|region| self.regions.contains(region))
    }
}

/// A locked edge that the player has come to.
#[derive(Clone, Copy)]
pub(super) struct Lock {
    pub edge: usize,
    /// The index of the region on its far side.
    pub behind: usize,
}

/// The keys in hand and the locks still shut that share one name.
#[derive(Clone, Default)]
struct KeysAndLocks {
    /// Indices into the graph's keys.
    keys: Vec<usize>,
    /// In the order of finding them.
    locks: VecDeque<Lock>,
    has_spent_a_key: bool,
}

/// The player, part of the way through exploring.
#[derive(Clone)]
pub(super) struct Explorer<'a> {
    pub links: &'a Links,
    pub edges: &'a [Edge],
    keys: &'a [Key],
    pub key_regions: &'a [usize],
    /// The indices of the keys, in order of their regions.
    keys_by_region: Vec<usize>,
    /// Its list of regions is also the queue of the search.
    access: Access,
    /// How many of those regions have been searched for keys and ways.
    searched: usize,
    /// For each region.
    pub is_reached: Vec<bool>,
    by_name: BTreeMap<&'a str, KeysAndLocks>,
    /// The names for which a key or a lock has been found since they were last tried, oldest first.
    names_to_try: VecDeque<&'a str>,
}

impl<'a> Explorer<'a> {
    fn new(links: &'a Links, edges: &'a [Edge], keys: &'a [Key], key_regions: &'a [usize], origin: usize) -> Self {
        let mut keys_by_region: Vec<usize> = (0..key_regions.len()).collect();
        keys_by_region.stable_sort_by_key(|&key| key_regions[key]);
        let mut explorer = Self {
            links,
            edges,
            keys,
            key_regions,
            keys_by_region,
            access: Access::default(),
            searched: 0,
            is_reached: vec![false; links.regions()],
            by_name: BTreeMap::new(),
            names_to_try: VecDeque::new(),
        };
        explorer.reach(origin);
        explorer
    }

    /// Explores to the end over the `usable` edges, and opens each time the first lock that can be opened.
    pub fn finish(mut self, usable: &impl Fn(usize) -> bool) -> Access {
        self.names_to_try.extend(self.by_name.keys());
        self.walk_open_edges(usable);
        while self.open_first_lock() {
            self.walk_open_edges(usable);
        }
        let is_short = |found: &KeysAndLocks| {
            found.has_spent_a_key && found.locks.iter().any(|lock| !self.is_reached[lock.behind])
        };
        Access { is_short_of_keys: self.by_name.values().any(is_short), ..self.access }
    }

    /// Explores all that costs no key: the open edges, and the locks to which a lasting key is in hand.
    pub fn explore_for_free(&mut self) {
        self.walk_open_edges(&|_| true);
        while let Some(name) = self.names_to_try.pop_front() {
            let found = self.by_name.entry(name).or_default();
            let Some(&key) = found.keys.iter().find(|&&key| !self.keys[key].single_use) else { continue };
            for lock in std::mem::take(&mut found.locks) {
                self.open(lock, key);
            }
            self.walk_open_edges(&|_| true);
        }
    }

    /// The locks that lead somewhere new, and to which a key is in hand.
    pub fn choices(&self) -> Vec<Lock> {
        let locks = self.by_name.values().filter(|found| !found.keys.is_empty()).flat_map(|found| &found.locks);
        locks.filter(|lock| !self.is_reached[lock.behind]).copied().collect()
    }

    /// Uses up a key on one of the [`Self::choices`].
    pub fn spend_key_on(&mut self, lock: Lock) {
        let name = self.edges[lock.edge].lock.as_deref().unwrap_or_default();
        let found = self.by_name.entry(name).or_default();
        let key = found.keys.pop().expect("a choice has a key in hand");
        found.has_spent_a_key = true;
        found.locks.retain(|other| other.edge != lock.edge);
        self.open(lock, key);
    }

    pub fn reached_count(&self) -> usize {
        self.access.regions.len()
    }

    pub fn opened_edges(&self) -> impl Iterator<Item = usize> {
        self.access.openings.keys().copied()
    }

    /// Goes everywhere that no lock is in the way of, picks up the keys there, and notes the locks.
    fn walk_open_edges(&mut self, usable: &impl Fn(usize) -> bool) {
        while let Some(&region) = self.access.regions.get(self.searched) {
            self.searched += 1;
            self.pick_up_keys(region);
            for link in self.links.from(region) {
                let edge = link.edge as usize;
                let behind = link.to as usize;
                if self.is_reached[behind] || !usable(edge) {
                    continue;
                }
                match &self.edges[edge].lock {
                    Some(name) => self.note_lock(name, Lock { edge, behind }),
                    None => self.reach(behind),
                }
            }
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
    fn open_first_lock(&mut self) -> bool {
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
                found.has_spent_a_key = true;
            }
            self.open(lock, key);
            return true;
        }
        false
    }

    fn open(&mut self, lock: Lock, key: usize) {
        let order = self.access.openings.len();
        self.access.openings.insert(lock.edge, Opening { order, key });
        self.reach(lock.behind);
    }
}

impl RegionGraph {
    /// What a player can reach who keeps their keys for the regions in `aims`, if that gets them to all of those.
    ///
    /// A player comes to a `start` that the spawn leads to with the keys found on the way. Any other start is explored
    /// as if it were the spawn.
    pub(crate) fn access_for(&self, start: Option<usize>, aims: &[usize]) -> Cow<'_, Access> {
        let usual = self.access();
        let aims: Vec<usize> = aims.iter().copied().chain(start).collect();
        if let Some(aimed) = self.better_access(usual, &aims) {
            return Cow::Owned(aimed);
        }
        match start {
            Some(start) if !usual.reaches(&[start]) => {
                let from_start = Access::explore(self.links(), self.edges(), self.keys(), &self.key_regions(), start);
                Cow::Owned(self.better_access(&from_start, &aims).unwrap_or(from_start))
            }
            _ => Cow::Borrowed(usual),
        }
    }

    /// An order of spending keys that reaches all of `aims`, where that of `known` does not.
    pub(super) fn better_access(&self, known: &Access, aims: &[usize]) -> Option<Access> {
        if !known.is_short_of_keys || known.reaches(aims) {
            return None;
        }
        let key_regions = self.key_regions();
        spending::towards(Explorer::new(self.links(), self.edges(), self.keys(), &key_regions, known.regions[0]), aims)
    }

    /// Whether the `usable` edges lead to a region if no key is ever used up. If not, no order of play leads there.
    pub(crate) fn might_reach(&self, origin: usize, region: usize, usable: impl Fn(usize) -> bool) -> bool {
        self.access_with_lasting_keys(self.every_link(), origin, usable).regions.contains(&region)
    }

    /// What the `usable` edges lead to if no key is ever used up.
    pub(super) fn access_with_lasting_keys(
        &self,
        links: &Links,
        origin: usize,
        usable: impl Fn(usize) -> bool,
    ) -> Access {
        let lasting_keys: Vec<Key> = self.keys().iter().map(|key| Key { single_use: false, ..key.clone() }).collect();
        Explorer::new(links, self.edges(), &lasting_keys, &self.key_regions(), origin).finish(&usable)
    }

    /// For each key, the index of the region that it lies in.
    fn key_regions(&self) -> Vec<usize> {
        self.keys().iter().filter_map(|key| self.index(key.region).ok()).collect()
    }
}
