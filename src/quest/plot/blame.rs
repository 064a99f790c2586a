//! Why a run of actions fails, as bounds on a few variables.
//!
//! The bounds are carried backwards through the run. At each point they hold in the real state, and in *any* state that
//! is within them the rest of the run fails too, whatever reactions go off. So an action that is put in at that point can
//! be the first to help only if it breaks a bound, and there are few of those.

use super::model::{Model, Source, Test, Var, Want};

const ANY: u64 = !0;

pub(super) struct Blame<'a> {
    model: &'a Model,
    /// By variable, its allowed values.
    allowed: Vec<u64>,
    /// Every variable that is not `ANY`.
    bound: Vec<Var>,
    /// Those whose bounds a reaction might still break.
    unsealed: Vec<Var>,
}

impl<'a> Blame<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, allowed: vec![ANY; model.layout.vars], bound: Vec::new(), unsealed: Vec::new() }
    }

    /// Starts from a test that fails in this state, in which no reaction applies.
    pub fn start(&mut self, failed: &Test, state: &[u8]) {
        self.bound.drain(..).for_each(|var| self.allowed[var as usize] = ANY);
        self.keep(failed, state);
        self.seal(state, usize::MAX);
    }

    /// Goes back over a rule that ran from this state.
    pub fn back_over(&mut self, rule: usize, state: &[u8]) {
        let is_reaction = rule >= self.model.actions;
        let writes = self.model.writes(rule);
        // A rule reads all before it writes, so these are taken before any bound is narrowed.
        let handed_down = |&(var, source): &(Var, Source)| match source {
            Source::Copy(from) => Some((from, self.allowed[var as usize])),
            Source::Value(_) => None,
        };
        let handed_down: Vec<_> = writes.iter().filter_map(handed_down).collect();
        if self.bound.iter().any(|&var| self.allowed[var as usize] >> state[var as usize] & 1 == 0) {
            writes.iter().for_each(|&(var, _)| self.allowed[var as usize] = ANY);
            self.bound.retain(|&var| self.allowed[var as usize] != ANY);
            handed_down.into_iter().for_each(|(var, values)| self.narrow(var, values));
            // The failure needs this reaction to run. It will, if its tests hold until those before it have had their
            // turn. An action needs no such care: a run in which it cannot be done fails anyway.
            if is_reaction {
                self.model.tests(rule).iter().for_each(|test| self.keep(test, state));
            }
        } else if is_reaction {
            return;
        } else {
            // The bounds hold before the action too, but a copy would carry an unbound value into them.
            handed_down.into_iter().for_each(|(var, values)| self.narrow(var, values));
        }
        self.unsealed.clone_from(&self.bound);
        self.seal(state, if is_reaction { rule } else { usize::MAX });
    }

    /// Each action that can be done within the bounds and may break one. Some come more than once.
    pub fn remedies(&self) -> impl Iterator<Item = u16> {
        let breakers = self.bound.iter().flat_map(move |&var| {
            self.model.written_by_actions.of(var).iter().filter(move |&&(_, source)| self.may_break(var, source))
        });
        breakers.map(|&(action, _)| action)
    }

    pub fn allows(&self, action: usize) -> bool {
        !self.model.tests(action).iter().any(|test| self.rules_out(test))
    }

    /// Adds bounds until no reaction before `last` can break one.
    fn seal(&mut self, state: &[u8], last: usize) {
        while let Some(var) = self.unsealed.pop() {
            for &(reaction, source) in self.model.written_by_reactions.of(var) {
                if reaction as usize >= last || !self.may_break(var, source) || !self.allows(reaction as usize) {
                    continue;
                }
                match (self.model.tests(reaction as usize).iter().find(|test| !test.passes(state)), source) {
                    (Some(test), _) => self.keep(test, state),
                    // It applies but changes nothing, and is harmless while what it copies is within the bounds.
                    (None, Source::Copy(from)) => self.narrow(from, self.allowed[var as usize]),
                    // It is pending, in a game that runs the reactions itself. A way may be missed here, so the journal
                    // then looks again from the settled world.
                    (None, Source::Value(_)) => {}
                }
            }
        }
    }

    /// Adds bounds within which a test comes out as it does in this state.
    fn keep(&mut self, test: &Test, state: &[u8]) {
        let (var, value) = (test.var, state[test.var as usize]);
        match test.want {
            Want::In(values) if values >> value & 1 == 1 => self.narrow(var, values),
            // Holding it still, or holding it out of the set: whichever fewer rules can break.
            Want::In(_) if self.model.exits(var, value) < test.cost => self.narrow(var, 1 << value),
            Want::In(values) => self.narrow(var, !values),
            Want::Same(other, _) => {
                let theirs = 1 << state[other as usize];
                self.narrow(other, theirs);
                self.narrow(var, if theirs == 1 << value { theirs } else { !theirs });
            }
        }
    }

    fn narrow(&mut self, var: Var, values: u64) {
        let allowed = &mut self.allowed[var as usize];
        if *allowed & !values != 0 {
            self.bound.extend((*allowed == ANY).then_some(var));
            self.unsealed.push(var);
            *allowed &= values;
        }
    }

    fn may_break(&self, var: Var, source: Source) -> bool {
        let values = match source {
            Source::Value(value) => 1 << value,
            Source::Copy(from) => self.allowed[from as usize],
        };
        values & !self.allowed[var as usize] != 0
    }

    fn rules_out(&self, test: &Test) -> bool {
        let own = self.allowed[test.var as usize];
        match test.want {
            Want::In(values) => own & values == 0,
            Want::Same(other, true) => own & self.allowed[other as usize] == 0,
            Want::Same(other, false) => own.is_power_of_two() && own == self.allowed[other as usize],
        }
    }
}
