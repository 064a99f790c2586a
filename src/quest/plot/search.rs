//! Finds every way to do one step from one state.
//!
//! A *solution* is a sequence of actions after which the goal holds. It is *minimal* if no part of it (no proper
//! subsequence) is a solution too, and only minimal solutions are wanted.
//!
//! A forward search that tries all actions at each turn spends nearly all its time on actions that have nothing to do
//! with the step. This one searches breadth first over sequences instead, starting from the empty one. It simulates
//! each sequence, and if that fails, inserts one more action at any point, chosen from the few that [`Relevance`] says
//! could change the failure. That is flaw repair as in plan-space planning, but on totally ordered sequences, since the
//! reactions can only be found by simulation.
//!
//! No minimal solution is lost. Take one, and any part of it that the search has reached. The part fails and the whole
//! does not, so one of the missing actions is relevant at its own position, and is inserted there. Repeating this leads
//! from the empty sequence to the whole. Shorter sequences come first, so a sequence is not minimal exactly when it
//! contains a solution that was already found.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::budget::{Budget, cost};
use super::ground::GroundModel;
use super::packed::Test;
use super::relevance::Relevance;
use super::simulate::Simulator;
use crate::base::error::Result;
use crate::pack::plots::domain::Domain;

/// The most actions for one step. With its length, a [`Sequence`] of this many fills 16 bytes.
pub(crate) const MAX_DEPTH: usize = 7;

/// The indices of some ground actions, in order. Shorter sequences sort first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Sequence {
    length: u16,
    /// Entries past the length are 0, so that equal sequences compare equal.
    actions: [u16; MAX_DEPTH],
}

impl Sequence {
    pub fn as_slice(&self) -> &[u16] {
        // A damaged save may hold any length.
        &self.actions[..MAX_DEPTH.min(self.length as usize)]
    }

    pub fn as_mut_slice(&mut self) -> &mut [u16] {
        &mut self.actions[..self.length as usize]
    }

    pub fn len(&self) -> usize {
        self.as_slice().len()
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// A copy with one more action, at this position.
    pub fn with_inserted(&self, position: usize, action: u16) -> Self {
        let action_at = |index: usize| {
            if index == position { action } else { self.actions[index - usize::from(index > position)] }
        };
        Self { length: self.length + 1, actions: std::array::from_fn(action_at) }
    }

    /// Whether `part` is a subsequence of this one.
    fn contains(&self, part: &Self) -> bool {
        let mut rest = self.as_slice().iter();
        part.as_slice().iter().all(|action| rest.any(|other| other == action))
    }
}

/// One way to do a step.
pub(super) struct Solution {
    pub actions: Sequence,
    /// The packed state that it ends in.
    pub end: Vec<u8>,
}

/// Why a sequence is not a solution.
struct Failure {
    /// How many of its actions could be done.
    actions_done: usize,
    /// A precondition of the next action, or a test of the goal if all were done.
    test: Test,
}

/// The search for one model. It keeps its buffers from one step to the next.
pub(super) struct StepSearch<'a> {
    model: &'a GroundModel,
    simulator: Simulator<'a>,
    relevance: Relevance<'a>,
}

impl<'a> StepSearch<'a> {
    pub fn new(model: &'a GroundModel, domain: &'a Domain) -> Self {
        Self { model, simulator: Simulator::new(model, domain), relevance: Relevance::new(model) }
    }

    /// The minimal solutions of at most `depth` actions, shortest first. Of several orders of the same actions that end
    /// in the same state, only the first is returned. If the budget runs out, these are only some of the solutions.
    pub fn solve(&mut self, start: &[u8], goal: &[Test], depth: usize, budget: &mut Budget) -> Result<Vec<Solution>> {
        debug_assert!(depth <= MAX_DEPTH);
        let mut solutions = Vec::new();
        // Every order of every solution so far, and each distinct pair of a set of actions and an end state.
        let mut all_orders: Vec<Sequence> = Vec::new();
        let mut outcomes = BTreeSet::new();

        // All the sequences of one frontier have the same length.
        let mut frontier = vec![Sequence::default()];
        let mut next_frontier = Vec::new();
        while !frontier.is_empty() {
            let shorter_count = all_orders.len();
            for sequence in &frontier {
                if !budget.spend(cost::sequence(shorter_count))? {
                    return Ok(solutions);
                }
                // Neither this sequence nor any that grows from it is minimal if it contains a shorter solution.
                if all_orders[..shorter_count].iter().any(|shorter| sequence.contains(shorter)) {
                    continue;
                }
                match self.simulate(start, sequence, goal, budget)? {
                    None => {
                        let mut action_set = *sequence;
                        action_set.as_mut_slice().sort_unstable();
                        budget.spend(cost::storing(start))?;
                        if outcomes.insert((action_set, self.simulator.state.clone())) {
                            solutions.push(Solution { actions: *sequence, end: self.simulator.state.clone() });
                        }
                        all_orders.push(*sequence);
                    }
                    Some(failure) if sequence.len() < depth => {
                        let count_before = next_frontier.len();
                        let is_last_insertion = sequence.len() + 1 == depth;
                        self.insert_relevant_actions(sequence, &failure, is_last_insertion, &mut next_frontier);
                        budget.spend((next_frontier.len() - count_before) as u64)?;
                    }
                    Some(_) => {}
                }
            }

            // Different insertions can give the same sequence. Sorting also fixes the order of the solutions.
            next_frontier.sort_unstable();
            next_frontier.dedup();
            frontier = std::mem::take(&mut next_frontier);
        }
        Ok(solutions)
    }

    /// Plays a sequence as far as it goes, and returns `None` if it is a solution. The simulator stays where it
    /// stopped.
    fn simulate(
        &mut self,
        start: &[u8],
        sequence: &Sequence,
        goal: &[Test],
        budget: &mut Budget,
    ) -> Result<Option<Failure>> {
        self.simulator.reset(start);
        for (actions_done, &action) in sequence.as_slice().iter().enumerate() {
            if let Some(&test) = self.model.failing_test(action as usize, &self.simulator.state) {
                return Ok(Some(Failure { actions_done, test }));
            }
            let reactions = self.simulator.act(action as usize)?;
            budget.spend(cost::reactions(reactions))?;
        }
        let unmet = goal.iter().find(|test| !test.passes(&self.simulator.state));
        Ok(unmet.map(|&test| Failure { actions_done: sequence.len(), test }))
    }

    /// Adds to `longer` each sequence that has one more action, where that action could change the failure.
    fn insert_relevant_actions(
        &mut self,
        sequence: &Sequence,
        failure: &Failure,
        is_last_insertion: bool,
        longer: &mut Vec<Sequence>,
    ) {
        // Walk back from the failure to the start. The simulator and the bounds are always at `position`.
        self.relevance.start(&failure.test, &self.simulator.state);
        for position in (0..=failure.actions_done).rev() {
            // An action whose preconditions fail is still worth inserting, since a later insertion may see to them.
            // After the last insertion none can, so that action must be possible as things stand.
            let is_possible = |&action: &u16| {
                if is_last_insertion {
                    self.model.failing_test(action as usize, &self.simulator.state).is_none()
                } else {
                    self.relevance.may_apply(action as usize)
                }
            };
            let actions = self.relevance.relevant_actions().filter(is_possible);
            longer.extend(actions.map(|action| sequence.with_inserted(position, action)));

            // Step back over the reactions to the previous action, and then over that action.
            while let Some(rule) = self.simulator.undo() {
                self.relevance.regress(rule, &self.simulator.state);
                if !self.model.is_reaction(rule) {
                    break;
                }
            }
        }
    }
}
