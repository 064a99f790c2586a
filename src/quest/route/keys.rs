//! Makes a route respect locks: before each one it crosses, it goes to fetch the key.
//!
//! A key can be reached through locks that open earlier than its own, so fetching keys for keys comes to an end.

use std::collections::BTreeSet;

use super::Request;
use crate::region::search::Search;

/// One region of the route, and what the player is there for.
pub(super) struct Stop {
    pub region: usize,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// It is on the shortest path, and may get an objective.
    Objective,
    /// It is on the way to a key, or back.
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

pub(super) fn fetch_on_the_way(request: &Request, path: &[usize]) -> Vec<Stop> {
    let (graph, links) = (request.graph, request.graph.links());
    let mut stops = vec![Stop { region: path[0], purpose: Purpose::Objective }];
    let mut tasks: Vec<Task> = path[1..].iter().rev().map(|&region| Task::Step(region, Purpose::Objective)).collect();
    let (mut opened, mut carried) = (BTreeSet::new(), BTreeSet::new());
    while let Some(task) = tasks.pop() {
        let here = stops[stops.len() - 1].region;
        match task {
            Task::Step(region, purpose) => {
                let edge = links.between(here, region).map_or(0, |link| link.edge as usize);
                let shut = request.access.openings.get(&edge).filter(|opening| {
                    !opened.contains(&edge) && !carried.contains(&opening.key) && !is_behind(request, path[0], edge)
                });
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
                let way =
                    Search::new(links, |edge| request.passable(edge, locks) || opened.contains(&edge)).path(here, to);
                tasks.extend(
                    way.iter()
                        .flat_map(|way| way[1..].iter().rev())
                        .map(|&region| Task::Step(region, Purpose::Passing)),
                );
            }
            Task::Fetch { edge, key, behind } => {
                opened.insert(edge);
                if carried.insert(key) {
                    stops.push(Stop { region: here, purpose: Purpose::Key { key, behind } });
                }
            }
        }
    }
    stops
}

/// Whether the player must have opened this edge's lock already, to have reached the giver at all.
fn is_behind(request: &Request, giver: usize, edge: usize) -> bool {
    let open = |other| other != edge && request.passable(other, usize::MAX);
    Search::new(request.graph.links(), open).path(request.access.regions[0], giver).is_none()
}
