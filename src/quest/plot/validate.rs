//! Plays every path of a plot by the pack's rules as they are written, with none of the planner's logic.
//!
//! Paths that meet at a node must be in the same state there. So each edge is played only once, and the paths are
//! counted again on the way, forwards where the planner counted backwards.

use super::Plot;
use super::count::MAX_PATH_COUNT;
use super::guards::EndCondition;
use super::paths::Proof;
use super::search::Sequence;
use crate::base::error::{Result, ensure};
use crate::cast::state::CastState;

/// What is known of a node once an edge into it has been played.
#[derive(Clone)]
struct Arrival {
    /// The index of the step that starts there.
    step: usize,
    state: CastState,
    /// How many ways lead there from the start.
    ways_in: u64,
}

impl Plot {
    pub(crate) fn validate(&self) -> Result<()> {
        let Proof { conditions, graph, .. } = &*self.proof;
        let start = self.start_state()?;

        // The nodes are stored in reverse topological order, so going from the last to the first needs no sort. Each
        // node's arrival is the last in the list when its turn comes.
        let mut arrivals: Vec<Option<Arrival>> = vec![None; graph.nodes.len().saturating_sub(1)];
        arrivals.push(Some(Arrival { step: 0, state: start, ways_in: 1 }));
        let mut paths = 0u64;
        for node in graph.nodes.iter().rev() {
            let Some(here) = arrivals.pop().flatten() else { continue };
            let Some(condition) = conditions.get(here.step) else {
                paths = paths.saturating_add(here.ways_in);
                continue;
            };
            let step = here.step + 1;
            for (sequence, to) in &node.edges {
                let state = self.play_step(&here, sequence, condition)?;
                let there =
                    arrivals[*to as usize].get_or_insert_with(|| Arrival { step, state: state.clone(), ways_in: 0 });
                let agrees = there.step == step && there.state.by_entity == state.by_entity;
                ensure!(agrees, FailedValidation, "paths are joined wrongly after step {step}");
                there.ways_in = there.ways_in.saturating_add(here.ways_in);
            }
        }

        let claimed = self.path_count;
        ensure!(
            claimed > 0 && paths.min(MAX_PATH_COUNT) == claimed,
            FailedValidation,
            "{paths} paths succeed, and not {claimed}"
        );
        Ok(())
    }

    /// Plays one edge, checks that it ends its step, and returns the state that it leaves.
    fn play_step(&self, from: &Arrival, sequence: &Sequence, condition: &EndCondition) -> Result<CastState> {
        let number = from.step + 1;
        ensure!(sequence.len() <= self.depth as usize, FailedValidation, "a path is too long at step {number}");
        let mut state = from.state.clone();
        for action in self.proof.graph.actions_of(sequence) {
            let id = &from.state.domain().actions[action.operator as usize].id;
            ensure!(
                state.perform_and_settle(action)?.is_some(),
                FailedValidation,
                "a path cannot {id} at step {number}"
            );
        }
        let unmet = condition.literals().into_iter().find(|&literal| !state.holds(literal));
        let unmet = unmet.map(|literal| state.cast.fact(literal));
        ensure!(unmet.is_none(), FailedValidation, "a path ends step {number} without {unmet:?}");
        Ok(state)
    }
}
