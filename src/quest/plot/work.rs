//! The bound on a search. It counts states and never reads a clock, so it ends at the same point on every machine.

use crate::base::error::Result;
use crate::execution::context::Context;

const BETWEEN_CHECKS: u64 = 4096;

pub(super) struct Work<'a> {
    context: &'a Context,
    pub total: u64,
    pub spent: u64,
    /// Where the present piece of work must stop.
    limit: u64,
}

impl<'a> Work<'a> {
    pub fn new(total: u64, context: &'a Context) -> Self {
        Self { context, total, spent: 0, limit: total }
    }

    /// Says whether the work may go on. Being cancelled is an error.
    #[inline]
    pub fn spend(&mut self, states: u64) -> Result<bool> {
        if self.spent % BETWEEN_CHECKS + states >= BETWEEN_CHECKS {
            self.context.reach((self.spent as f32 / self.total as f32).min(1.0))?;
        }
        self.spent += states;
        Ok(!self.is_over())
    }

    pub fn is_over(&self) -> bool {
        self.spent > self.limit
    }

    /// Gives the next piece of work at most this much of what is left.
    pub fn allow(&mut self, states: u64) {
        self.limit = self.total.min(self.spent.saturating_add(states));
    }

    /// Brings the end of the present piece forward.
    pub fn cut_to(&mut self, limit: u64) {
        self.limit = self.limit.min(limit);
    }
}
