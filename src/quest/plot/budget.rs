//! The bound on a search. It counts work and never reads a clock, so a search ends at the same point on every machine.
//!
//! The unit is one state, as in the option `states`: about the work of simulating one short sequence of actions.

use crate::base::error::Result;
use crate::execution::context::Context;

/// How much is spent between two reports of progress. A lower value answers a cancellation sooner, at more overhead.
const STATES_BETWEEN_CHECKS: u64 = 4096;

/// What each kind of work counts as, in states.
///
/// These are rough weights, so that a budget stands for much the same time and memory whatever it is spent on. They
/// decide where a search stops, so changing one changes the quests that a seed gives.
pub(super) mod cost {
    /// Drawing an outline, apart from its searches for bindings.
    pub const OUTLINE: u64 = 20;

    /// Trying this many candidates for the variables of an outline.
    pub fn binding(candidates: u64) -> u64 {
        candidates / 32
    }

    /// Choosing a neighbourhood in a cast of this size.
    pub fn neighbourhood(entities: usize) -> u64 {
        entities as u64 / 4
    }

    /// Grounding a model with this many rules.
    pub fn grounding(rules: usize) -> u64 {
        rules as u64 / 4
    }

    /// Trying one sequence of actions, which is first compared with this many solutions.
    #[inline]
    pub fn sequence(solutions: usize) -> u64 {
        1 + solutions as u64 / 64
    }

    /// Simulating a chain of this many reactions.
    #[inline]
    pub fn reactions(count: usize) -> u64 {
        count as u64 / 8
    }

    /// Storing a packed state. Charging for it makes the bound on work a bound on memory too.
    #[inline]
    pub fn storing(state: &[u8]) -> u64 {
        2 + state.len() as u64 / 32
    }

    /// Replaying one action in a whole cast of this size.
    pub fn replaying_action(entities: usize) -> u64 {
        entities as u64 / 64
    }

    /// Copying a whole cast of this size during play, and replaying one step on the copy.
    pub fn replaying_step(entities: usize) -> u64 {
        16 + entities as u64 / 32
    }
}

pub(super) struct Budget<'a> {
    context: &'a Context,
    pub total: u64,
    pub spent: u64,
    /// The value of `spent` past which the present piece of work must stop. It is at most `total`.
    limit: u64,
}

impl<'a> Budget<'a> {
    pub fn new(total: u64, context: &'a Context) -> Self {
        Self { context, total, spent: 0, limit: total }
    }

    /// Records some work, and says whether there is any budget left. Being cancelled is an error.
    #[inline]
    pub fn spend(&mut self, states: u64) -> Result<bool> {
        if self.spent % STATES_BETWEEN_CHECKS + states >= STATES_BETWEEN_CHECKS {
            self.context.report_progress((self.spent as f32 / self.total as f32).min(1.0))?;
        }
        self.spent += states;
        Ok(!self.is_exhausted())
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent > self.limit
    }

    /// Gives the next piece of work at most this much of what is left.
    pub fn allow(&mut self, states: u64) {
        self.limit = self.total.min(self.spent.saturating_add(states));
    }

    /// Ends the present piece of work once `spent` passes this, unless it would end sooner anyway.
    pub fn lower_limit(&mut self, limit: u64) {
        self.limit = self.limit.min(limit);
    }
}
