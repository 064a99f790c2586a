//! Makes a route respect locks: before each lock that it crosses, the route makes a detour to fetch the key.
//!
//! The route is walked with a stack of tasks. When a step meets a shut lock, it goes back on the stack under a detour:
//! travel to the key, take it, and travel back. A detour may meet locks of its own, and so push more detours. That
//! comes to an end because `region::access` numbers the locks in an order in which they can be opened, and the detour
//! for a lock crosses only locks that are earlier in that order or already open.

use std::collections::BTreeSet;

use super::request::{ALL_LOCKS, Request};
use crate::region::search::Search;

/// One region of the route, and what the player is there for.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub region: usize,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// The region may get an objective.
    Objective,
    /// The region is only on the way.
    Passing,
    /// The region has this key, which opens the lock on the way into the region `behind`.
    Key { key: usize, behind: usize },
}

/// A key to pick up on the way. All three fields are indices into the graph.
pub(super) struct KeyDetour {
    pub key: usize,
    /// Where the key lies.
    pub region: usize,
    /// The region that its lock leads into.
    pub behind: usize,
}

enum Task {
    /// Move to a neighbouring region.
    Move(Stop),
    /// Get to any region, through the locks that are open already and the first `locks` in the order of opening.
    Travel { to: usize, locks: usize },
    /// Pick up the key to the lock on `edge`, which leads into the region `behind`.
    TakeKey { edge: usize, key: usize, behind: usize },
}

/// The shortest way through the places in order, with detours for the keys that it needs.
pub(super) fn travel(request: &Request, places: &[usize]) -> Option<Vec<Stop>> {
    let mut search = Search::new(request.graph.links(), |edge| request.passable(edge, ALL_LOCKS));
    let mut planned = vec![Stop { region: places[0], purpose: Purpose::Objective }];
    for hop in places.windows(2) {
        let path = search.path(hop[0], hop[1])?;
        for &region in &path[1..] {
            let purpose = if region == hop[1] { Purpose::Objective } else { Purpose::Passing };
            planned.push(Stop { region, purpose });
        }
    }
    add_key_detours(request, &planned)
}

/// For each hop from one place to the next, the keys that a route through those places picks up on it.
pub(super) fn detours_by_hop(stops: &[Stop], places: &[usize]) -> Vec<Vec<KeyDetour>> {
    let mut stops_ahead = stops[1..].iter();
    let mut hops = Vec::new();
    for hop in places.windows(2) {
        // The route has a stop for a place only if it is in another region than the place before.
        let mut detours = Vec::new();
        if hop[0] != hop[1] {
            for stop in stops_ahead.by_ref().take_while(|stop| stop.purpose != Purpose::Objective) {
                if let Purpose::Key { key, behind } = stop.purpose {
                    detours.push(KeyDetour { key, region: stop.region, behind });
                }
            }
        }
        hops.push(detours);
    }
    hops
}

/// The planned stops, each a neighbour of the one before, with a detour for every key that they need.
///
/// Returns `None` where the way to a key depends on which of several doors the player came in by.
pub(super) fn add_key_detours(request: &Request, planned: &[Stop]) -> Option<Vec<Stop>> {
    let graph = request.graph;
    let path: Vec<usize> = planned.iter().map(|stop| stop.region).collect();

    // Working out which locks are open takes searches of the whole graph, so a path without locks skips it.
    let has_locks = !locked_edges_along(request, &path).is_empty();
    let mut open_edges = if has_locks { surely_open(request, path[0]) } else { BTreeSet::new() };
    let mut carried_keys = BTreeSet::new();

    // The last task on the stack is done first, so all tasks are pushed in reverse.
    let mut tasks: Vec<Task> = planned[1..].iter().rev().map(|&stop| Task::Move(stop)).collect();
    let mut stops = vec![planned[0]];
    while let Some(task) = tasks.pop() {
        let here = stops[stops.len() - 1].region;
        match task {
            Task::Move(stop) => {
                let edge = graph.links().between(here, stop.region).map_or(0, |link| link.edge as usize);
                match request.access.openings.get(&edge) {
                    Some(lock) if !open_edges.contains(&edge) && !carried_keys.contains(&lock.key) => {
                        // The lock is shut: go to its key, take that, come back, and try the move again.
                        let key_region = graph.index(graph.keys()[lock.key].region).unwrap_or(here);
                        tasks.push(Task::Move(stop));
                        tasks.push(Task::Travel { to: here, locks: lock.order });
                        tasks.push(Task::TakeKey { edge, key: lock.key, behind: stop.region });
                        tasks.push(Task::Travel { to: key_region, locks: lock.order });
                    }
                    _ => {
                        open_edges.insert(edge);
                        stops.push(stop);
                    }
                }
            }
            Task::Travel { to, locks } => {
                let is_passable = |edge| request.passable(edge, locks) || open_edges.contains(&edge);
                let way = Search::new(graph.links(), is_passable).path(here, to)?;
                for &region in way[1..].iter().rev() {
                    tasks.push(Task::Move(Stop { region, purpose: Purpose::Passing }));
                }
            }
            Task::TakeKey { edge, key, behind } => {
                open_edges.insert(edge);
                // A detour within this one may have picked the key up already.
                if carried_keys.insert(key) {
                    stops.push(Stop { region: here, purpose: Purpose::Key { key, behind } });
                }
            }
        }
    }
    Some(stops)
}

fn locked_edges_along(request: &Request, path: &[usize]) -> Vec<usize> {
    let mut locked = Vec::new();
    for hop in path.windows(2) {
        if let Some(link) = request.graph.links().between(hop[0], hop[1])
            && request.graph.edges()[link.edge as usize].lock.is_some()
        {
            locked.push(link.edge as usize);
        }
    }
    locked
}

/// The locked edges that cannot stop a player who has reached the giver, whichever way they came.
///
/// An edge is surely open if the giver cannot be reached without crossing it. A reusable key opens all locks of its
/// name, so those are judged together: if the giver cannot be reached without one of them, the player has the key.
fn surely_open(request: &Request, giver: usize) -> BTreeSet<usize> {
    let graph = request.graph;
    let origin = request.access.regions[0];

    // A lock that every way crosses is also on the shortest way, so only the locks of that way need a test.
    let shortest_way = Search::new(graph.links(), |edge| request.passable(edge, ALL_LOCKS)).path(origin, giver);
    let mut open_edges = BTreeSet::new();
    for edge in locked_edges_along(request, &shortest_way.unwrap_or_default()) {
        let lock = &graph.edges()[edge].lock;
        let is_reusable = !graph.keys().iter().any(|key| key.single_use && Some(&key.name) == lock.as_ref());
        let opens_with_it = |other: usize| other == edge || (is_reusable && graph.edges()[other].lock == *lock);
        let group: Vec<usize> = (0..graph.edges().len()).filter(|&other| opens_with_it(other)).collect();
        if !graph.might_reach(origin, giver, |other| group.binary_search(&other).is_err()) {
            open_edges.extend(group);
        }
    }
    open_edges
}
