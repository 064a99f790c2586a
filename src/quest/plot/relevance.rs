//! Works out which actions are relevant to a failure: those that could change it, if they were inserted before it.
//!
//! A failure is explained by *bounds*: for a few state variables, a set of values. The bounds are carried backwards
//! through the failed sequence, which is goal regression applied to the failure and not to the goal. At each point
//! between two actions, they keep this promise:
//!
//! - the real state is within the bounds, and
//! - from *any* state within the bounds, the rest of the sequence fails too, whatever reactions go off.
//!
//! So an action that is inserted at that point can be the first to help only if it takes a variable out of its bounds.
//! Few actions can. Tighter bounds than necessary are safe, and only cost the search more sequences.

use super::ground::{GroundModel, Writer};
use super::packed::{ALL_VALUES, Expected, Source, Test, ValueSet, Var};

/// For [`Relevance::block_reactions`], a limit that leaves out no reaction.
const ALL_REACTIONS: usize = usize::MAX;

pub(super) struct Relevance<'a> {
    model: &'a GroundModel,
    /// By variable, the values that are within the bounds.
    bounds: Vec<ValueSet>,
    /// Every variable whose bounds are not [`ALL_VALUES`].
    bounded: Vec<Var>,
    /// The work list of [`Relevance::block_reactions`]: variables that a reaction might still take out of bounds.
    unchecked: Vec<Var>,
}

impl<'a> Relevance<'a> {
    pub fn new(model: &'a GroundModel) -> Self {
        Self { model, bounds: vec![ALL_VALUES; model.layout.var_count], bounded: Vec::new(), unchecked: Vec::new() }
    }

    /// Starts again, from a test that fails in this settled state.
    pub fn start(&mut self, failed: &Test, state: &[u8]) {
        debug_assert!(!failed.passes(state));
        for var in self.bounded.drain(..) {
            self.bounds[var as usize] = ALL_VALUES;
        }
        self.fix_outcome(failed, state);
        self.block_reactions(state, ALL_REACTIONS);
    }

    /// Carries the bounds from just after a rule to just before it. `state` is the one that the rule ran from.
    pub fn regress(&mut self, rule: usize, state: &[u8]) {
        let is_reaction = self.model.is_reaction(rule);
        let is_out_of_bounds = |&var: &Var| self.bounds[var as usize] >> state[var as usize] & 1 == 0;
        let failure_depends_on_rule = self.bounded.iter().any(is_out_of_bounds);
        // A reaction that the failure does not depend on changes nothing here: the bounds already hold before it.
        if is_reaction && !failure_depends_on_rule {
            return;
        }

        // A copy stays within its variable's bounds only if its source is within them. A rule reads everything before
        // it writes, so these bounds are noted before any is changed.
        let writes = self.model.writes(rule);
        let mut source_bounds = Vec::new();
        for write in writes {
            if let Source::Copy(source) = write.source {
                source_bounds.push((source, self.bounds[write.var as usize]));
            }
        }

        // If the rule brought the state within bounds, it does not matter what the variables that it writes were
        // before.
        if failure_depends_on_rule {
            for write in writes {
                self.bounds[write.var as usize] = ALL_VALUES;
            }
            self.bounded.retain(|&var| self.bounds[var as usize] != ALL_VALUES);
        }
        for (source, values) in source_bounds {
            self.narrow(source, values);
        }

        // The failure needs this reaction to run. It will, if its preconditions hold until the reactions before it have
        // had their turn. An action needs no such care, since a sequence in which it cannot be done fails anyway.
        if is_reaction {
            for test in self.model.tests(rule) {
                self.fix_outcome(test, state);
            }
        }
        self.unchecked.clone_from(&self.bounded);
        self.block_reactions(state, if is_reaction { rule } else { ALL_REACTIONS });
    }

    /// Each action that may take a variable out of its bounds. Some come more than once.
    pub fn relevant_actions(&self) -> impl Iterator<Item = u16> {
        self.bounded.iter().flat_map(move |&var| {
            let writers = self.model.writing_actions.of(var).iter();
            writers.filter(move |writer| self.may_leave_bounds(var, writer.source)).map(|writer| writer.rule)
        })
    }

    /// Whether a rule's preconditions may hold in some state within the bounds.
    pub fn may_apply(&self, rule: usize) -> bool {
        !self.model.tests(rule).iter().any(|test| self.always_fails(test))
    }

    /// Adds bounds until no reaction with an index below `limit` can take a variable out of its bounds.
    ///
    /// This is how indirect ways are found. If an arrest would help, and does not happen because its culprit is no
    /// criminal, then "is no criminal" becomes a bound, and framing the culprit becomes relevant.
    fn block_reactions(&mut self, state: &[u8], limit: usize) {
        while let Some(var) = self.unchecked.pop() {
            for &Writer { rule, source } in self.model.writing_reactions.of(var) {
                let reaction = rule as usize;
                if reaction >= limit || !self.may_leave_bounds(var, source) || !self.may_apply(reaction) {
                    continue;
                }
                match (self.model.failing_test(reaction, state), source) {
                    // The reaction stays blocked as long as this precondition keeps failing.
                    (Some(test), _) => self.fix_outcome(test, state),
                    // The reaction applies but changes nothing. It is harmless while what it copies is within bounds.
                    (None, Source::Copy(from)) => self.narrow(from, self.bounds[var as usize]),
                    // The reaction is pending, in a game that runs the reactions itself. A solution may be missed here,
                    // so the journal then searches again from the settled state.
                    (None, Source::Value(_)) => {}
                }
            }
        }
    }

    /// Adds bounds within which a test comes out as it does in this state.
    fn fix_outcome(&mut self, test: &Test, state: &[u8]) {
        let var = test.var;
        let value = state[var as usize];
        match test.expected {
            Expected::OneOf(passing) if passing >> value & 1 == 1 => self.narrow(var, passing),
            Expected::OneOf(passing) => {
                // Two bounds would keep the test failing: the variable's present value alone, or all failing values.
                // Take the one that fewer rules can break, since each of those rules is more work for the search.
                let is_value_harder_to_leave = self.model.rules_leaving(var, value) < test.achievers;
                self.narrow(var, if is_value_harder_to_leave { 1 << value } else { !passing });
            }
            Expected::Compared { other, .. } => {
                // Bounds cannot relate two variables. So the other is held at its value, and this one is held at that
                // value too, or away from it.
                let others_value = 1 << state[other as usize];
                self.narrow(other, others_value);
                self.narrow(var, if others_value == 1 << value { others_value } else { !others_value });
            }
        }
    }

    /// Cuts a variable's bounds down to those of its values that are also in this set.
    fn narrow(&mut self, var: Var, values: ValueSet) {
        let bounds = &mut self.bounds[var as usize];
        if *bounds & !values != 0 {
            if *bounds == ALL_VALUES {
                self.bounded.push(var);
            }
            self.unchecked.push(var);
            *bounds &= values;
        }
    }

    /// Whether a write, made in a state within the bounds, may take its variable out of them.
    fn may_leave_bounds(&self, var: Var, source: Source) -> bool {
        let written = match source {
            Source::Value(value) => 1 << value,
            Source::Copy(from) => self.bounds[from as usize],
        };
        written & !self.bounds[var as usize] != 0
    }

    /// Whether a test fails in every state within the bounds.
    fn always_fails(&self, test: &Test) -> bool {
        let own = self.bounds[test.var as usize];
        match test.expected {
            Expected::OneOf(values) => own & values == 0,
            Expected::Compared { other, is_equal: true } => own & self.bounds[other as usize] == 0,
            Expected::Compared { other, is_equal: false } => {
                own.is_power_of_two() && own == self.bounds[other as usize]
            }
        }
    }
}
