//! Where the player is, and what has become of the graph's edges and keys.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::geometry::distance;
use crate::base::id::Id;
use crate::region::search::Search;
use crate::region::{Edge, Key, Region, RegionGraph, RegionId};
use crate::save::fits;

/// What has become of one of the graph's keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum KeyState {
    /// It is still in its region.
    Lying,
    /// The player has it.
    Carried,
    /// It was for single use, and has opened its lock.
    Spent,
}

/// An edge's regions, the lower first.
type Ends = [RegionId; 2];

/// All that play has changed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Changes {
    shut: BTreeSet<Ends>,
    unlocked: BTreeSet<Ends>,
    /// Ways that the graph lacks, such as a boat's.
    added: BTreeSet<Ends>,
    /// For each of the graph's keys.
    pub keys: Vec<KeyState>,
    /// Where the player was at the latest of these changes, and where they are.
    anchor: RegionId,
    region: RegionId,
}

#[derive(Clone, Debug)]
pub(super) struct Ways {
    pub map: RegionGraph,
    pub changes: Changes,
    /// The map with the changes made, and the anchor as its spawn, so that generators need know nothing of play.
    pub present: RegionGraph,
    /// For each of that graph's keys, its index among the map's.
    key_origins: Vec<usize>,
    /// By region, whether the player can get there, and whether with no further key.
    pub reachable: Arc<[bool]>,
    open: Arc<[bool]>,
    /// The index of the player's region.
    pub here: usize,
}

/// What comes first on the way to a region. Regions go by their index.
pub(super) enum Approach {
    Arrived,
    /// Through these regions, from the player's.
    Walk(Vec<usize>),
    /// This key, which lies here.
    Fetch(Id),
    /// The lock on the way to this region.
    Unlock(usize, Id),
}

fn ends(a: RegionId, b: RegionId) -> Ends {
    [a.min(b), a.max(b)]
}

/// By region, whether it can be walked to from `origin` through no lock.
fn open_from(graph: &RegionGraph, origin: usize) -> Arc<[bool]> {
    let (mut open, mut waiting) = (vec![false; graph.regions().len()], vec![origin]);
    open[origin] = true;
    while let Some(region) = waiting.pop() {
        let links = graph.links().from(region).iter().filter(|link| graph.edges()[link.edge as usize].lock.is_none());
        waiting.extend(links.map(|link| link.to as usize).filter(|&to| !std::mem::replace(&mut open[to], true)));
    }
    open.into()
}

impl Ways {
    pub fn new(map: &RegionGraph) -> Self {
        let ((shut, unlocked, added), spawn) = (Default::default(), map.spawn().id);
        let changes = Changes {
            shut,
            unlocked,
            added,
            keys: vec![KeyState::Lying; map.keys().len()],
            anchor: spawn,
            region: spawn,
        };
        Self::with_graph(map, changes, map.clone(), (0..map.keys().len()).collect())
    }

    fn with_graph(map: &RegionGraph, changes: Changes, present: RegionGraph, key_origins: Vec<usize>) -> Self {
        let (mut reachable, anchor) = (vec![false; present.regions().len()], present.access().regions[0]);
        present.access().regions.iter().for_each(|&region| reachable[region] = true);
        let (open, here) = (open_from(&present, anchor), present.index(changes.region).unwrap_or(anchor));
        Self { map: map.clone(), changes, present, key_origins, reachable: reachable.into(), open, here }
    }

    pub fn with_changes(map: &RegionGraph, changes: Changes) -> Result<Self> {
        fits(changes.keys.len() == map.keys().len() && map.index(changes.region).is_ok(), "keys or player")?;
        let held = || map.keys().iter().zip(&changes.keys).filter(|(_, state)| **state == KeyState::Carried);
        let lasting: BTreeSet<&Id> = held().filter(|(key, _)| !key.single_use).map(|(key, _)| &key.name).collect();
        let lock = |edge: &Edge| {
            edge.lock
                .clone()
                .filter(|name| !lasting.contains(name) && !changes.unlocked.contains(&[edge.from, edge.to]))
        };
        let kept = map.edges().iter().filter(|edge| !changes.shut.contains(&[edge.from, edge.to]));
        let mut edges: Vec<Edge> = kept.map(|edge| Edge { lock: lock(edge), ..*edge }).collect();
        for &[from, to] in &changes.added {
            edges.push(Edge {
                from,
                to,
                cost: distance(map.region(from)?.position, map.region(to)?.position),
                lock: None,
            });
        }
        edges.stable_sort_by_key(|edge| (edge.from, edge.to));

        // A key in hand that is not yet spent counts as lying where it was found, or else at the player's feet.
        let keyless = map.rewired(edges, Vec::new(), changes.anchor)?;
        let open = open_from(&keyless, keyless.access().regions[0]);
        let (mut keys, mut key_origins) = (Vec::new(), Vec::new());
        for (index, (key, state)) in map.keys().iter().zip(&changes.keys).enumerate() {
            let is_near = *state == KeyState::Lying || open[map.index(key.region)?];
            if *state == KeyState::Lying || (*state == KeyState::Carried && key.single_use) {
                keys.push(Key { region: if is_near { key.region } else { changes.anchor }, ..key.clone() });
                key_origins.push(index);
            }
        }
        let graph =
            if keys.is_empty() { keyless } else { map.rewired(keyless.edges().to_vec(), keys, changes.anchor)? };
        Ok(Self::with_graph(map, changes, graph, key_origins))
    }

    fn change(&mut self, edit: impl FnOnce(&mut Changes)) -> Result<()> {
        let mut changes = self.changes.clone();
        edit(&mut changes);
        changes.anchor = changes.region;
        Self::with_changes(&self.map, changes).map(|ways| *self = ways)
    }

    pub fn region(&self) -> &Region {
        &self.map.regions()[self.here]
    }

    pub fn can_reach(&self, region: RegionId) -> bool {
        self.map.index(region).is_ok_and(|index| self.reachable[index])
    }

    /// The game is right about where the player is. If no open way led there, the locks on the way must have been
    /// opened, or else there is a way that the graph lacks.
    pub fn enter(&mut self, region: usize) -> Result<()> {
        let (from, graph) = (self.here, self.present.clone());
        if !self.open[region] {
            let is_passable =
                |edge: usize| graph.edges()[edge].lock.is_none() || graph.access().openings.contains_key(&edge);
            let next_door =
                graph.links().between(from, region).is_some() || self.map.links().between(from, region).is_some();
            let path = next_door.then(|| vec![from, region]);
            let path = path.or_else(|| Search::new(graph.links(), is_passable).path(from, region));
            for hop in path.unwrap_or_else(|| vec![from, region]).windows(2) {
                if graph
                    .links()
                    .between(hop[0], hop[1])
                    .is_none_or(|link| graph.edges()[link.edge as usize].lock.is_some())
                {
                    self.set_way(graph.regions()[hop[0]].id, graph.regions()[hop[1]].id, true)?;
                }
            }
        }
        (self.here, self.changes.region) = (region, graph.regions()[region].id);
        Ok(())
    }

    /// Puts the player in a region, with no guess at how they came there.
    pub fn put(&mut self, region: usize) -> Result<()> {
        let id = self.map.regions()[region].id;
        if self.open[region] { self.enter(region) } else { self.change(|changes| changes.region = id) }
    }

    /// Opening a locked way spends its key, if the player has one for single use.
    pub fn set_way(&mut self, from: RegionId, to: RegionId, is_open: bool) -> Result<()> {
        let (map, ends) = (self.map.clone(), ends(from, to));
        let edge = map.links().between(map.index(from)?, map.index(to)?).map(|link| &map.edges()[link.edge as usize]);
        ensure!(from != to, InvalidInput, "a way cannot lead from region {from} to itself");
        let is_known = is_open || edge.is_some() || self.changes.added.contains(&ends);
        ensure!(is_known, NotFound, "there is no way between regions {from} and {to}");
        let is_locked =
            |changes: &Changes| edge.is_some_and(|edge| edge.lock.is_some()) && !changes.unlocked.contains(&ends);
        self.change(|changes| match (edge, is_open) {
            (None, true) => drop(changes.added.insert(ends)),
            (None, false) => drop(changes.added.remove(&ends)),
            (Some(_), false) => drop(changes.shut.insert(ends)),
            (Some(edge), true) => {
                changes.shut.remove(&ends);
                if is_locked(changes) {
                    changes.unlocked.insert(ends);
                    let fitting = map.keys().iter().zip(&mut changes.keys);
                    let fitting = fitting
                        .filter(|(key, state)| edge.lock.as_ref() == Some(&key.name) && **state == KeyState::Carried);
                    let key = fitting.min_by_key(|(key, _)| key.single_use).filter(|(key, _)| key.single_use);
                    key.into_iter().for_each(|(_, state)| *state = KeyState::Spent);
                }
            }
        })
    }

    fn lying(&self, name: &Id, region: RegionId) -> Option<usize> {
        let mut keys = self.map.keys().iter().zip(&self.changes.keys);
        keys.position(|(key, state)| key.region == region && key.name == *name && *state == KeyState::Lying)
    }

    /// Picks up a key of this name, if one lies in the player's region.
    pub fn take_key(&mut self, name: &Id) -> Result<()> {
        let key = self.lying(name, self.region().id);
        key.map_or(Ok(()), |key| self.change(|changes| changes.keys[key] = KeyState::Carried))
    }

    /// Whether a key still lies in a region, and a lock is left for it.
    pub fn is_worth_fetching(&self, name: &Id, region: RegionId) -> bool {
        self.lying(name, region).is_some() && self.present.edges().iter().any(|edge| edge.lock.as_ref() == Some(name))
    }

    /// `None` where the region cannot be reached.
    pub fn approach(&self, mut region: usize) -> Option<Approach> {
        let (graph, openings) = (&self.present, &self.present.access().openings);
        let (anchor, mut locks, mut errand) = (graph.access().regions[0], usize::MAX, Approach::Arrived);
        let is_unlocked = |edge: usize| graph.edges()[edge].lock.is_none();
        // The lock is chosen from the anchor. From the player, the walk to one lock's key could make another the nearer.
        while !self.open[region] {
            let is_passable = |edge: usize| is_unlocked(edge) || openings.get(&edge).is_some_and(|it| it.order < locks);
            let path = Search::new(graph.links(), is_passable).path(anchor, region)?;
            let edge = |hop: &[usize]| graph.links().between(hop[0], hop[1]).map(|link| link.edge as usize);
            let (door, opening) = path.windows(2).find_map(|hop| Some((hop, openings.get(&edge(hop)?)?)))?;
            let key = &graph.keys()[opening.key];
            (region, locks, errand) = match self.changes.keys[self.key_origins[opening.key]] {
                KeyState::Lying => (graph.index(key.region).ok()?, opening.order, Approach::Fetch(key.name.clone())),
                _ => (door[0], opening.order, Approach::Unlock(door[1], key.name.clone())),
            };
        }
        let path = Search::new(graph.links(), is_unlocked).path(self.here, region)?;
        Some(if path.len() > 1 { Approach::Walk(path) } else { errand })
    }
}
