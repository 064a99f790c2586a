//! Plays a quest through on the graph's public data, with none of the generator's logic.

use std::collections::{BTreeMap, BTreeSet};

use super::{FETCH_KEY, Quest};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::region::{Edge, RegionGraph, RegionId};

impl Quest {
    /// Checks that a player who stands at the giver can finish it: the route follows edges and passes the steps in
    /// order, and each lock on it had to be opened to reach the giver, or has a key that did, or its key is picked up first.
    /// An arc quest must also keep every rule of its method, and every path of a plot quest must play to success.
    /// A mended quest starts in the middle of a game, so its route is for its journal to check.
    pub fn validate(&self, graph: &RegionGraph) -> Result<()> {
        self.plot.iter().try_for_each(|plot| plot.validate())?;
        if self.revision > 0 {
            return Ok(());
        }
        let id = self.id;
        ensure!(
            self.steps.iter().any(|step| step.objective != FETCH_KEY),
            FailedValidation,
            "quest {id} has no objective"
        );
        ensure!(
            self.route.first() == Some(&self.giver.region),
            FailedValidation,
            "quest {id} does not start at its giver"
        );
        let mut steps = self.steps.iter().peekable();
        let is_errand = |key: &crate::region::Key| self.steps.iter().any(|step| step.fetch.contains(key));
        let (mut lying, mut carried, mut opened) = (graph.keys().to_vec(), Vec::new(), BTreeSet::new());
        for (index, &region) in self.route.iter().enumerate() {
            graph.region(region).map_err(|cause| error!(FailedValidation, "quest {id}: {cause}"))?;
            while let Some(step) = steps.next_if(|step| step.region == region && can_take(step, &lying)) {
                ensure!(!step.text.is_empty() && step.count > 0, FailedValidation, "quest {id} has an empty step");
                if step.objective == FETCH_KEY {
                    let key =
                        lying.iter().position(|key| key.region == region && Some(&key.name) == step.target.as_ref());
                    carried.extend(key.map(|key| lying.swap_remove(key)));
                }
            }
            carried.extend(lying.extract_if(.., |key| key.region == region && is_errand(key)));
            let Some(&next) = self.route.get(index + 1) else { break };
            let ends = (region.min(next), region.max(next));
            let edge =
                graph.edges().binary_search_by_key(&ends, |edge| (edge.from, edge.to)).map(|at| &graph.edges()[at]);
            let edge = edge.map_err(|_| {
                error!(FailedValidation, "quest {id} goes from region {region} to {next}, where no edge is")
            })?;
            let Some(lock) =
                edge.lock.as_ref().filter(|_| opened.insert(ends) && !cuts_off(graph, edge, self.giver.region))
            else {
                continue;
            };
            let key = carried.iter().position(|key| key.name == *lock);
            let key = key.ok_or_else(|| {
                error!(FailedValidation, "quest {id} meets the lock on edge {region}-{next} with no {lock}")
            })?;
            if carried[key].single_use {
                carried.swap_remove(key);
            }
        }
        let missed = steps.next().map(|step| &step.text);
        ensure!(missed.is_none(), FailedValidation, "quest {id} has a step that its route does not allow: {missed:?}");
        self.drama.as_ref().map_or(Ok(()), |drama| drama.validate(self, graph))
    }
}

fn can_take(step: &super::Step, lying: &[crate::region::Key]) -> bool {
    step.objective != FETCH_KEY
        || lying.iter().any(|key| key.region == step.region && Some(&key.name) == step.target.as_ref())
}

/// Whether the spawn leads to the region, but not without this edge, or not without the lasting key that opens it.
fn cuts_off(graph: &RegionGraph, cut: &Edge, region: RegionId) -> bool {
    let used_up = graph.keys().iter().any(|key| key.single_use && cut.lock.as_ref() == Some(&key.name));
    reaches(graph, |_| true, region)
        && !reaches(graph, |edge| if used_up { edge != cut } else { edge.lock != cut.lock }, region)
}

/// Whether the spawn leads to the goal, if each key that is found opens every lock of its name.
fn reaches(graph: &RegionGraph, usable: impl Fn(&Edge) -> bool, goal: RegionId) -> bool {
    let mut ways = BTreeMap::<RegionId, Vec<(RegionId, Option<&Id>)>>::new();
    for edge in graph.edges().iter().filter(|edge| usable(edge)) {
        ways.entry(edge.from).or_default().push((edge.to, edge.lock.as_ref()));
        ways.entry(edge.to).or_default().push((edge.from, edge.lock.as_ref()));
    }
    let (mut reached, mut keys) = (BTreeSet::new(), BTreeSet::new());
    let mut waiting = vec![(graph.spawn().id, None)];
    while let Some(way) = waiting.iter().rposition(|(_, lock)| lock.is_none_or(|lock| keys.contains(lock))) {
        let (region, _) = waiting.swap_remove(way);
        if reached.insert(region) {
            keys.extend(graph.keys().iter().filter(|key| key.region == region).map(|key| &key.name));
            waiting.extend(ways.get(&region).into_iter().flatten());
        }
    }
    reached.contains(&goal)
}
