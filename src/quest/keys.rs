//! Makes a route respect locks: before each one it crosses, it goes to fetch the key.
//!
//! A key can be reached through locks that open earlier than its own, so fetching keys for keys comes to an end.

use std::collections::BTreeSet;

use super::request::Request;
use crate::region::search::Search;

/// One region of the route, and what the player is there for.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub region: usize,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// It may get an objective.
    Objective,
    /// It is only on the way.
    Passing,
    /// It has this key, to the lock on the way into the region `behind`.
    Key { key: usize, behind: usize },
}

enum Task {
    Step(usize, Purpose),
    /// Get to a region through only the first so many locks to open.
    Travel(usize, usize),
    Fetch {
        edge: usize,
        key: usize,
        behind: usize,
    },
}

/// The shortest way through the places, with the keys that it needs.
pub(super) fn travel(request: &Request, places: &[usize]) -> Option<Vec<Stop>> {
    let mut search = Search::new(request.graph.links(), |edge| request.passable(edge, usize::MAX));
    let mut path = vec![Stop { region: places[0], purpose: Purpose::Objective }];
    for hop in places.windows(2) {
        let stop = |region: usize| Stop {
            region,
            purpose: if region == hop[1] { Purpose::Objective } else { Purpose::Passing },
        };
        path.extend(search.path(hop[0], hop[1])?.into_iter().skip(1).map(stop));
    }
    fetch_on_the_way(request, &path)
}

/// `None` where the way to a key depends on which of several doors the player came in by.
pub(super) fn fetch_on_the_way(request: &Request, planned: &[Stop]) -> Option<Vec<Stop>> {
    let path: &[usize] = &planned.iter().map(|stop| stop.region).collect::<Vec<_>>();
    let (graph, links) = (request.graph, request.graph.links());
    let mut stops = vec![planned[0]];
    let mut tasks: Vec<Task> = planned[1..].iter().rev().map(|stop| Task::Step(stop.region, stop.purpose)).collect();
    let locked = locks_along(request, path).next().is_some();
    let (mut opened, mut carried) =
        (if locked { surely_open(request, path[0]) } else { BTreeSet::new() }, BTreeSet::new());
    while let Some(task) = tasks.pop() {
        let here = stops[stops.len() - 1].region;
        match task {
            Task::Step(region, purpose) => {
                let edge = links.between(here, region).map_or(0, |link| link.edge as usize);
                let shut = request
                    .access
                    .openings
                    .get(&edge)
                    .filter(|opening| !opened.contains(&edge) && !carried.contains(&opening.key));
                let Some(opening) = shut else {
                    opened.insert(edge);
                    stops.push(Stop { region, purpose });
                    continue;
                };
                let lies_in = graph.index(graph.keys()[opening.key].region).unwrap_or(here);
                let fetch = Task::Fetch { edge, key: opening.key, behind: region };
                tasks.extend([
                    Task::Step(region, purpose),
                    Task::Travel(here, opening.order),
                    fetch,
                    Task::Travel(lies_in, opening.order),
                ]);
            }
            Task::Travel(to, locks) => {
                let way = Search::new(links, |edge| request.passable(edge, locks) || opened.contains(&edge))
                    .path(here, to)?;
                tasks.extend(way[1..].iter().rev().map(|&region| Task::Step(region, Purpose::Passing)));
            }
            Task::Fetch { edge, key, behind } => {
                opened.insert(edge);
                if carried.insert(key) {
                    stops.push(Stop { region: here, purpose: Purpose::Key { key, behind } });
                }
            }
        }
    }
    Some(stops)
}

fn locks_along<'a>(request: &'a Request, path: &'a [usize]) -> impl Iterator<Item = usize> {
    let links = path.windows(2).flat_map(|hop| request.graph.links().between(hop[0], hop[1]));
    links.map(|link| link.edge as usize).filter(|&edge| request.graph.edges()[edge].lock.is_some())
}

/// The locks that cannot stop a player who has reached the giver, whichever way they came: those that there is no way
/// round, and all that open to a lasting key which there is no doing without.
fn surely_open(request: &Request, giver: usize) -> BTreeSet<usize> {
    let (graph, origin) = (request.graph, request.access.regions[0]);
    let one_way = Search::new(graph.links(), |edge| request.passable(edge, usize::MAX)).path(origin, giver);
    let needs = |edges: &BTreeSet<usize>| !graph.might_reach(origin, giver, |edge| !edges.contains(&edge));
    let mut open = BTreeSet::new();
    for edge in locks_along(request, &one_way.unwrap_or_default()) {
        let name = &graph.edges()[edge].lock;
        let lasting = graph.keys().iter().all(|key| !key.single_use || Some(&key.name) != name.as_ref());
        let alike = |other: &usize| *other == edge || (lasting && graph.edges()[*other].lock == *name);
        let edges: BTreeSet<usize> = (0..graph.edges().len()).filter(alike).collect();
        if needs(&edges) {
            open.extend(edges);
        }
    }
    open
}
