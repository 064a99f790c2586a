//! Plays a quest through on the graph's public data, with none of the generator's logic.

use std::collections::BTreeSet;

use super::{FETCH_KEY, Quest, Step};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::region::{Edge, Key, RegionGraph, RegionId};

impl Quest {
    /// Checks that a player who stands at the giver can finish the quest.
    ///
    /// The route must follow edges, and pass the steps in order. Each lock on it must have its key picked up first,
    /// unless the player had to open that lock, or to find its key, in order to reach the giver. An arc quest must also
    /// keep every rule of its method, and every path of a plot quest must play to success.
    ///
    /// A mended quest starts in the middle of a game, so its route is for its journal to check.
    pub fn validate(&self, graph: &RegionGraph) -> Result<()> {
        if let Some(plot) = &self.plot {
            plot.validate()?;
        }
        if self.revision > 0 {
            return Ok(());
        }
        let id = self.id;
        let has_objective = self.steps.iter().any(|step| step.objective != FETCH_KEY);
        ensure!(has_objective, FailedValidation, "quest {id} has no objective");
        let starts_at_giver = self.route.first() == Some(&self.giver.region);
        ensure!(starts_at_giver, FailedValidation, "quest {id} does not start at its giver");

        Playthrough::new(self, graph).walk_route()?;
        match &self.drama {
            Some(drama) => drama.validate(self, graph),
            None => Ok(()),
        }
    }
}

/// The state of a player who follows a quest's route.
struct Playthrough<'a> {
    quest: &'a Quest,
    graph: &'a RegionGraph,
    steps_done: usize,
    lying_keys: Vec<Key>,
    carried_keys: Vec<Key>,
    /// The indices of the locked edges that have been crossed, and so stay open.
    opened_edges: Vec<usize>,
}

impl<'a> Playthrough<'a> {
    fn new(quest: &'a Quest, graph: &'a RegionGraph) -> Self {
        let lying_keys = graph.keys().to_vec();
        Self { quest, graph, steps_done: 0, lying_keys, carried_keys: Vec::new(), opened_edges: Vec::new() }
    }

    fn walk_route(&mut self) -> Result<()> {
        let Quest { id, route, steps, .. } = self.quest;
        for (index, &region) in route.iter().enumerate() {
            self.graph.region(region).map_err(|cause| error!(FailedValidation, "quest {id}: {cause}"))?;
            self.do_steps_in(region)?;
            self.pick_up_listed_keys(region);
            if let Some(&next) = route.get(index + 1) {
                self.cross(region, next)?;
            }
        }
        let missed = steps.get(self.steps_done).map(|step| &step.text);
        ensure!(missed.is_none(), FailedValidation, "quest {id} has a step that its route does not allow: {missed:?}");
        Ok(())
    }

    /// Does the next steps of the quest, for as long as they can be done in this region.
    fn do_steps_in(&mut self, region: RegionId) -> Result<()> {
        let Quest { id, steps, .. } = self.quest;
        while let Some(step) = steps.get(self.steps_done)
            && step.region == region
        {
            if step.objective == FETCH_KEY {
                let Some(key) = self.lying_keys.iter().position(|key| is_fetched_by(key, step)) else { break };
                self.carried_keys.push(self.lying_keys.swap_remove(key));
            }
            ensure!(!step.text.is_empty() && step.count > 0, FailedValidation, "quest {id} has an empty step");
            self.steps_done += 1;
        }
        Ok(())
    }

    /// Arc and plot quests have no step for a key. They list it in the `fetch` of the step that needs it.
    fn pick_up_listed_keys(&mut self, region: RegionId) {
        let steps = &self.quest.steps;
        let is_wanted = |key: &mut Key| key.region == region && steps.iter().any(|step| step.fetch.contains(key));
        self.carried_keys.extend(self.lying_keys.extract_if(.., is_wanted));
    }

    fn cross(&mut self, from: RegionId, to: RegionId) -> Result<()> {
        let id = self.quest.id;

        // Edges are sorted by their ends, and the lower end comes first.
        let ends = (from.min(to), from.max(to));
        let Ok(index) = self.graph.edges().binary_search_by_key(&ends, |edge| (edge.from, edge.to)) else {
            let [from, to] = [from, to].map(|region| self.graph.reference(region));
            return Err(error!(FailedValidation, "quest {id} goes from region {from} to {to}, where no edge is"));
        };

        // A one-way edge is crossed from its start, and only if something leads back there.
        let edge = &self.graph.edges()[index];
        if let Some([start, end]) = edge.one_way() {
            let fault = if start == from { "with no way back" } else { "against a one-way edge" };
            let is_sound = start == from && self.graph.shortest_path(end, start, &[]).is_ok();
            let [from, to] = [from, to].map(|region| self.graph.reference(region));
            ensure!(is_sound, FailedValidation, "quest {id} goes from region {from} to {to} {fault}");
        }

        // A lock needs a key only the first time, and not at all if the player got past it to reach the giver.
        let Some(lock) = &edge.lock else { return Ok(()) };
        if self.opened_edges.contains(&index) {
            return Ok(());
        }
        self.opened_edges.push(index);
        if is_needed_to_reach(self.graph, edge, self.quest.giver.region) {
            return Ok(());
        }

        let Some(key) = self.carried_keys.iter().position(|key| key.name == *lock) else {
            let [from, to] = [from, to].map(|region| self.graph.reference(region));
            return Err(error!(FailedValidation, "quest {id} meets the lock on edge {from}-{to} with no {lock}"));
        };
        if self.carried_keys[key].single_use {
            self.carried_keys.swap_remove(key);
        }
        Ok(())
    }
}

fn is_fetched_by(key: &Key, step: &Step) -> bool {
    key.region == step.region && Some(&key.name) == step.target.as_ref()
}

/// Whether the spawn leads to the region, but not without this locked edge, or not without the reusable key to it.
fn is_needed_to_reach(graph: &RegionGraph, locked: &Edge, region: RegionId) -> bool {
    let is_single_use = graph.keys().iter().any(|key| key.single_use && locked.lock.as_ref() == Some(&key.name));
    let avoids_it = |edge: &Edge| if is_single_use { edge != locked } else { edge.lock != locked.lock };
    spawn_leads_to(graph, region, &|_| true) && !spawn_leads_to(graph, region, &avoids_it)
}

/// A way into a region, which goes by its index.
#[derive(Clone, Copy)]
struct Entrance<'a> {
    region: usize,
    lock: Option<&'a Id>,
}

/// Whether the spawn leads to the goal over usable edges, if each key that is found opens every lock of its name.
///
/// This is a flood fill of our own and not one of petgraph's searches, since edges open as the fill finds their keys.
fn spawn_leads_to(graph: &RegionGraph, goal: RegionId, is_usable: &dyn Fn(&Edge) -> bool) -> bool {
    let regions = graph.regions();
    let (Ok(spawn), Ok(goal)) = (graph.index(graph.spawn().id), graph.index(goal)) else { return false };

    // List where each region leads.
    let mut neighbours = vec![Vec::new(); regions.len()];
    for edge in graph.edges() {
        if is_usable(edge)
            && let (Ok(from), Ok(to)) = (graph.index(edge.from), graph.index(edge.to))
        {
            for (start, end) in [(from, to), (to, from)] {
                if edge.leads_from(regions[start].id) {
                    neighbours[start].push(Entrance { region: end, lock: edge.lock.as_ref() });
                }
            }
        }
    }

    // A locked entrance waits in the frontier until its key is found.
    let mut is_reached = vec![false; regions.len()];
    let mut keys = BTreeSet::new();
    let mut frontier = vec![Entrance { region: spawn, lock: None }];
    while let Some(open) = frontier.iter().rposition(|entrance| entrance.lock.is_none_or(|lock| keys.contains(lock))) {
        let region = frontier.swap_remove(open).region;
        if is_reached[region] {
            continue;
        }
        is_reached[region] = true;
        for key in graph.keys() {
            if key.region == regions[region].id {
                keys.insert(&key.name);
            }
        }
        frontier.extend_from_slice(&neighbours[region]);
    }
    is_reached[goal]
}
