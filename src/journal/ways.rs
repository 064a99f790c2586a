//! Where the player is, and what has become of the graph's edges and keys.
//!
//! The original graph never changes. Play is recorded as a few [`Changes`] to it, and after each one a *present* graph
//! is built from the two. Generators are given that graph, so they need to know nothing of play.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::geometry::distance;
use crate::base::id::Id;
use crate::cast::EntityKind;
use crate::cast::state::CastState;
use crate::region::search::Search;
use crate::region::{Direction, Edge, Key, Region, RegionGraph, RegionId};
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
    /// Ways that the original graph lacks, such as a boat's.
    added: BTreeSet<Ends>,
    /// One for each of the original graph's keys.
    pub keys: Vec<KeyState>,
    /// Where the player was at the latest of these changes. It is the present graph's spawn.
    anchor: RegionId,
    /// Where the player is.
    region: RegionId,
    /// The regions that single-use keys are kept for, if the usual order of spending them would not do.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    aims: Vec<RegionId>,
}

/// Both graphs have the same regions, so an index of a region serves for either.
#[derive(Clone, Debug)]
pub(super) struct Ways {
    pub original: RegionGraph,
    pub changes: Changes,
    /// The original graph with the changes made.
    pub present: RegionGraph,
    /// For each of the present graph's keys, its index among the original's.
    original_key_indices: Vec<usize>,
    /// By region, whether the player can get there, fetching keys on the way if need be.
    pub reachable: Arc<[bool]>,
    /// By region, whether the player can get there through no lock.
    open: Arc<[bool]>,
    /// The index of the player's region.
    pub here: usize,
}

/// What the player must do next to get to a region. Regions go by their index.
pub(super) enum NextMove {
    Arrived,
    /// Walk through these regions, of which the first is the player's.
    Walk(Vec<usize>),
    /// Pick up this key, which lies in the player's region.
    TakeKey(Id),
    /// Open the lock on the way into a neighbouring region.
    Unlock {
        behind: usize,
        key: Id,
    },
}

/// By region, whether it can be walked to from the spawn through no lock.
///
/// It is a flood fill over the graph's own links, which costs less than copying them into a graph library's type would.
fn open_regions(graph: &RegionGraph) -> Arc<[bool]> {
    let spawn = graph.access().regions[0];
    let mut is_open = vec![false; graph.regions().len()];
    is_open[spawn] = true;
    let mut waiting = vec![spawn];
    while let Some(region) = waiting.pop() {
        for link in graph.links().from(region) {
            let neighbour = link.to as usize;
            if graph.edges()[link.edge as usize].lock.is_none() && !is_open[neighbour] {
                is_open[neighbour] = true;
                waiting.push(neighbour);
            }
        }
    }
    is_open.into()
}

impl Changes {
    /// The original edges without those that are shut and the locks that no longer bar the way, and the added edges.
    fn present_edges(&self, original: &RegionGraph) -> Result<Vec<Edge>> {
        // Carrying a key that is not for single use is as good as having opened all of its locks.
        let mut lasting_keys = BTreeSet::new();
        for (key, &state) in original.keys().iter().zip(&self.keys) {
            if state == KeyState::Carried && !key.single_use {
                lasting_keys.insert(&key.name);
            }
        }

        let mut edges = Vec::with_capacity(original.edges().len() + self.added.len());
        for edge in original.edges() {
            let ends = [edge.from, edge.to];
            if !self.shut.contains(&ends) {
                let lock =
                    edge.lock.clone().filter(|name| !lasting_keys.contains(&name) && !self.unlocked.contains(&ends));
                edges.push(Edge { lock, ..*edge });
            }
        }
        for &[from, to] in &self.added {
            let cost = distance(original.region(from)?.position, original.region(to)?.position);
            edges.push(Edge { from, to, cost, lock: None, direction: Direction::Both });
        }
        edges.stable_sort_by_key(|edge| (edge.from, edge.to));
        Ok(edges)
    }

    /// Spends a carried key for single use on a lock, unless the player also carries a lasting key to it.
    fn spend_key(&mut self, lock: &Id, keys: &[Key]) {
        let fitting =
            (0..keys.len()).filter(|&index| keys[index].name == *lock && self.keys[index] == KeyState::Carried);
        if let Some(index) = fitting.min_by_key(|&index| keys[index].single_use)
            && keys[index].single_use
        {
            self.keys[index] = KeyState::Spent;
        }
    }
}

impl Ways {
    pub fn new(original: &RegionGraph) -> Self {
        let spawn = original.spawn().id;
        let changes = Changes {
            shut: BTreeSet::new(),
            unlocked: BTreeSet::new(),
            added: BTreeSet::new(),
            keys: vec![KeyState::Lying; original.keys().len()],
            anchor: spawn,
            region: spawn,
            aims: Vec::new(),
        };
        Self::assemble(original, changes, original.clone(), (0..original.keys().len()).collect())
    }

    /// Builds the present graph. The changes may come from a save, so they are checked.
    pub fn with_changes(original: &RegionGraph, changes: Changes) -> Result<Self> {
        fits(changes.keys.len() == original.keys().len() && original.index(changes.region).is_ok(), "keys or player")?;
        let keyless = original.rewired(changes.present_edges(original)?, Vec::new(), changes.anchor)?;

        // A graph knows only keys that lie somewhere. So a carried key for single use counts as lying where it was
        // found if the way there is open, and otherwise at the player's feet.
        let is_open = open_regions(&keyless);
        let mut keys = Vec::new();
        let mut original_key_indices = Vec::new();
        for (index, (key, state)) in original.keys().iter().zip(&changes.keys).enumerate() {
            let region = match state {
                KeyState::Lying => key.region,
                KeyState::Carried if key.single_use => {
                    if is_open[original.index(key.region)?] {
                        key.region
                    } else {
                        changes.anchor
                    }
                }
                KeyState::Carried | KeyState::Spent => continue,
            };
            keys.push(Key { region, ..key.clone() });
            original_key_indices.push(index);
        }

        let present =
            if keys.is_empty() { keyless } else { original.rewired(keyless.edges().to_vec(), keys, changes.anchor)? };
        let present = present.aimed_at(&changes.aims);
        Ok(Self::assemble(original, changes, present, original_key_indices))
    }

    /// The same ways with the keys kept for these regions, if some order of spending them reaches all.
    pub fn aimed_at(&self, aims: &[RegionId]) -> Option<Self> {
        let changes = Changes { aims: aims.to_vec(), ..self.changes.clone() };
        let ways =
            Self::assemble(&self.original, changes, self.present.aimed_at(aims), self.original_key_indices.clone());
        aims.iter().all(|&region| ways.can_reach(region)).then_some(ways)
    }

    fn assemble(
        original: &RegionGraph,
        changes: Changes,
        present: RegionGraph,
        original_key_indices: Vec<usize>,
    ) -> Self {
        let mut reachable = vec![false; present.regions().len()];
        for &region in &present.access().regions {
            reachable[region] = true;
        }
        Self {
            original: original.clone(),
            reachable: reachable.into(),
            open: open_regions(&present),
            here: present.index(changes.region).unwrap_or(present.access().regions[0]),
            changes,
            present,
            original_key_indices,
        }
    }

    /// Takes on an edited copy of the changes, anchored where the player is. If that fails, nothing is changed.
    fn commit(&mut self, mut changes: Changes) -> Result<()> {
        changes.anchor = changes.region;
        *self = Self::with_changes(&self.original, changes)?;
        Ok(())
    }

    /// The player's region.
    pub fn region(&self) -> &Region {
        &self.original.regions()[self.here]
    }

    pub fn is_open(&self, region: usize) -> bool {
        self.open[region]
    }

    pub fn can_reach(&self, region: RegionId) -> bool {
        self.original.index(region).is_ok_and(|index| self.reachable[index])
    }

    /// Tells a cast's state which of its places the player can walk to.
    pub fn mark_reachable_places(&self, state: &mut CastState) {
        for &place in state.cast.everyone().of(EntityKind::Place) {
            state.by_entity[place as usize].reachable =
                state.cast.get(place).region.is_some_and(|id| self.can_reach(id));
        }
    }

    /// Moves the player into a region. The game is right about where the player is, so if no open way led there, the
    /// locks on the way must have been opened, or else there is a way that the graph lacks.
    pub fn enter(&mut self, region: usize) -> Result<()> {
        if !self.open[region] {
            // Each opening replaces the present graph, so keep the one that the path was found on.
            let graph = self.present.clone();
            for hop in self.likely_path(region).windows(2) {
                let [from, to] = [hop[0], hop[1]].map(|region| graph.regions()[region].id);
                if graph.edge_between(from, to).is_none_or(|edge| edge.lock.is_some()) {
                    self.set_way(from, to, true)?;
                }
            }
        }
        if !self.open[region] {
            // The way was one-way, and none leads back. All is now seen from where the player has landed.
            return self.teleport(region);
        }
        self.here = region;
        self.changes.region = self.present.regions()[region].id;
        Ok(())
    }

    /// How the player most likely came to a region that was not open: straight from next door, or by the shortest path
    /// through locks that can be opened, or else by a direct way that is new.
    fn likely_path(&self, region: usize) -> Vec<usize> {
        let graph = &self.present;
        let is_next_door =
            [graph, &self.original].iter().any(|graph| graph.every_link().between(self.here, region).is_some());
        let is_passable =
            |edge: usize| graph.edges()[edge].lock.is_none() || graph.access().openings.contains_key(&edge);
        if !is_next_door && let Some(path) = Search::new(graph.every_link(), is_passable).path(self.here, region) {
            return path;
        }
        vec![self.here, region]
    }

    /// Puts the player in a region, with no guess at how they came there.
    pub fn teleport(&mut self, region: usize) -> Result<()> {
        if self.open[region] {
            return self.enter(region);
        }
        self.commit(Changes { region: self.original.regions()[region].id, ..self.changes.clone() })
    }

    /// Opens or shuts the way between two regions. Opening a locked way spends its key, if that is for single use. A
    /// one-way edge stays one-way.
    pub fn set_way(&mut self, from: RegionId, to: RegionId, is_open: bool) -> Result<()> {
        let graph = &self.original;
        let ends = [from.min(to), from.max(to)];
        let edge = graph.edge_between(graph.region(from)?.id, graph.region(to)?.id);
        let [from, to] = [from, to].map(|region| graph.reference(region));
        ensure!(ends[0] != ends[1], InvalidInput, "a way cannot lead from region {from} to itself");
        let is_known = is_open || edge.is_some() || self.changes.added.contains(&ends);
        ensure!(is_known, NotFound, "there is no way between regions {from} and {to}");

        let mut changes = self.changes.clone();
        match (edge, is_open) {
            (None, true) => _ = changes.added.insert(ends),
            (None, false) => _ = changes.added.remove(&ends),
            (Some(_), false) => _ = changes.shut.insert(ends),
            (Some(edge), true) => {
                changes.shut.remove(&ends);
                if let Some(lock) = &edge.lock
                    && changes.unlocked.insert(ends)
                {
                    changes.spend_key(lock, graph.keys());
                }
            }
        }
        self.commit(changes)
    }

    /// The index of a key of this name that still lies in a region.
    fn find_lying_key(&self, name: &Id, region: RegionId) -> Option<usize> {
        let mut keys = self.original.keys().iter().zip(&self.changes.keys);
        keys.position(|(key, state)| key.region == region && key.name == *name && *state == KeyState::Lying)
    }

    /// Picks up a key of this name, if one lies in the player's region.
    pub fn take_key(&mut self, name: &Id) -> Result<()> {
        let Some(key) = self.find_lying_key(name, self.region().id) else { return Ok(()) };
        self.carry_key(key)
    }

    /// Gives the player the key with this index, wherever it lies.
    pub fn carry_key(&mut self, key: usize) -> Result<()> {
        let mut changes = self.changes.clone();
        changes.keys[key] = KeyState::Carried;
        self.commit(changes)
    }

    /// Whether a key has not been picked up.
    pub fn is_lying(&self, name: &Id, region: RegionId) -> bool {
        self.find_lying_key(name, region).is_some()
    }

    /// Whether a key still lies in a region, and a lock is left for it.
    pub fn is_worth_fetching(&self, name: &Id, region: RegionId) -> bool {
        self.is_lying(name, region) && self.present.edges().iter().any(|edge| edge.lock.as_ref() == Some(name))
    }

    /// The next move towards a region, or `None` if the region cannot be reached.
    pub fn next_move(&self, target: usize) -> Option<NextMove> {
        let graph = &self.present;
        let openings = &graph.access().openings;
        let is_unlocked = |edge: usize| graph.edges()[edge].lock.is_none();

        // While the destination is behind a lock, aim for that lock's key instead, or for the lock if the key is in
        // hand. The way to either may use only locks that are opened earlier than this one, so the loop ends.
        let mut destination = target;
        let mut on_arrival = NextMove::Arrived;
        let mut order_limit = usize::MAX;
        while !self.open[destination] {
            // The path starts at the anchor. From the player, the walk to one lock's key could make another the nearer.
            let is_passable = |edge: usize| {
                is_unlocked(edge) || openings.get(&edge).is_some_and(|opening| opening.order < order_limit)
            };
            let path = Search::new(graph.links(), is_passable).path(graph.access().regions[0], destination)?;
            let (door, opening) = path.windows(2).find_map(|hop| {
                let link = graph.links().between(hop[0], hop[1])?;
                Some((hop, openings.get(&(link.edge as usize))?))
            })?;

            let key = &graph.keys()[opening.key];
            if self.changes.keys[self.original_key_indices[opening.key]] == KeyState::Lying {
                destination = graph.index(key.region).ok()?;
                on_arrival = NextMove::TakeKey(key.name.clone());
            } else {
                destination = door[0];
                on_arrival = NextMove::Unlock { behind: door[1], key: key.name.clone() };
            }
            order_limit = opening.order;
        }

        let path = Search::new(graph.links(), is_unlocked).path(self.here, destination)?;
        Some(if path.len() > 1 { NextMove::Walk(path) } else { on_arrival })
    }
}
