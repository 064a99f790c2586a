//! What a player can reach, locks and all, and with which key each lock is opened.
//!
//! The player is taken to explore all that is open, and then to open the first lock found for which a key is in hand.
//! Everything reached that way can truly be reached. Where no order of spending keys strands the player, as on every
//! generated map, nothing else can.

use std::collections::{BTreeMap, VecDeque};

use super::graph::{Edge, Key};
use super::search::Links;

/// How a lock is opened.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Opening {
    /// How many locks are opened before it. Its key can be fetched through those alone.
    pub order: usize,
    /// The index of its key.
    pub key: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Access {
    /// The regions that can be reached, by index, the origin first.
    pub regions: Vec<usize>,
    /// By edge, the locks that can be opened.
    pub openings: BTreeMap<usize, Opening>,
}

#[derive(Default)]
struct Ring {
    keys: Vec<usize>,
    /// Locked edges found, each with the region behind it.
    doors: VecDeque<(usize, usize)>,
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
        let mut lying: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        key_regions.iter().enumerate().for_each(|(key, &region)| lying.entry(region).or_default().push(key));
        let mut access = Access { regions: vec![origin], openings: BTreeMap::new() };
        let mut reached = vec![false; links.regions()];
        reached[origin] = true;
        let (mut rings, mut changed) = (BTreeMap::<&str, Ring>::new(), VecDeque::new());
        for next in 0.. {
            while next == access.regions.len() {
                let Some(ring) = changed.front().and_then(|name| rings.get_mut(name)) else { return access };
                let (Some(&key), Some(&(edge, behind))) = (ring.keys.last(), ring.doors.front()) else {
                    changed.pop_front();
                    continue;
                };
                ring.doors.pop_front();
                // A key that is used up is never wasted on a door to somewhere already reached.
                if reached[behind] && keys[key].single_use {
                    continue;
                }
                ring.keys.pop_if(|key| keys[*key].single_use);
                access.openings.insert(edge, Opening { order: access.openings.len(), key });
                if !std::mem::replace(&mut reached[behind], true) {
                    access.regions.push(behind);
                }
            }
            let region = access.regions[next];
            for &key in lying.get(&region).into_iter().flatten() {
                rings.entry(&keys[key].name).or_default().keys.push(key);
                changed.push_back(&*keys[key].name);
            }
            for link in links.from(region) {
                let (edge, to) = (link.edge as usize, link.to as usize);
                match &edges[edge].lock {
                    _ if reached[to] || !usable(edge) => {}
                    Some(name) => {
                        rings.entry(name).or_default().doors.push_back((edge, to));
                        changed.push_back(name);
                    }
                    None => {
                        reached[to] = true;
                        access.regions.push(to);
                    }
                }
            }
        }
        access
    }
}

impl super::RegionGraph {
    /// What a player who starts in this region, with no keys, can reach.
    pub(crate) fn access_from(&self, origin: usize) -> Access {
        Access::explore(self.links(), self.edges(), self.keys(), &self.key_regions(), origin, |_| true)
    }

    /// Whether the `usable` edges lead to a region if no key is ever used up. If not, no order of play does.
    pub(crate) fn might_reach(&self, origin: usize, region: usize, usable: impl Fn(usize) -> bool) -> bool {
        let lasting: Vec<Key> = self.keys().iter().map(|key| Key { single_use: false, ..key.clone() }).collect();
        Access::explore(self.links(), self.edges(), &lasting, &self.key_regions(), origin, usable)
            .regions
            .contains(&region)
    }

    fn key_regions(&self) -> Vec<usize> {
        self.keys().iter().flat_map(|key| self.index(key.region)).collect()
    }
}
