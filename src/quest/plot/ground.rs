//! Grounding: binds each rule's variables in every way that a neighbourhood allows.
//!
//! Static preconditions (traits, levels, bonds) are decided here, once, so most bindings drop out. What is left of each
//! ground rule is a few tests and writes on a packed state. Indexes then say which rules write or read each variable.

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use super::packed::{ALL_VALUES, Compiled, Expected, Layout, Source, Test, VALUE_COUNT, ValueSet, Var, Write};
use crate::base::error::{Result, ensure};
use crate::cast::EntityKind;
use crate::cast::pool::{BindingSearch, FUEL, Pool};
use crate::cast::state::{CastState, GroundRule};
use crate::pack::plots::domain::Operator;
use crate::pack::plots::logic::{Bindings, Literal, PLAYER};

/// The most ground rules in a model, which keeps their indices within a `u16`.
const MAX_RULES: usize = 60_000;

/// A test that compares two variables counts as having the writers of the second, and this many achievers more for
/// those of the first. The estimate only orders tests, so it affects speed and not which paths exist.
const COMPARISON_EXTRA_ACHIEVERS: u32 = 2;

/// A list for each state variable, all in one allocation (compressed sparse rows).
pub(super) struct ByVar<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> ByVar<T> {
    /// Groups items by their variable with a counting sort, which keeps their order.
    fn new(var_count: usize, pairs: &[(Var, T)]) -> Self {
        // Find where each list ends.
        let mut starts = vec![0; var_count + 1];
        for &(var, _) in pairs {
            starts[var as usize] += 1;
        }
        for var in 1..=var_count {
            starts[var] += starts[var - 1];
        }

        // Fill each list from its end, which leaves `starts` at its start.
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        for &(var, item) in pairs.iter().rev() {
            starts[var as usize] -= 1;
            items[starts[var as usize] as usize] = item;
        }
        Self { starts, items }
    }

    #[inline]
    pub fn of(&self, var: Var) -> &[T] {
        &self.items[self.starts[var as usize] as usize..self.starts[var as usize + 1] as usize]
    }
}

/// A ground rule that writes some variable.
#[derive(Clone, Copy)]
pub(super) struct Writer {
    pub rule: u16,
    pub source: Source,
}

/// Where one ground rule's tests and writes are in the model's lists.
struct Spans {
    tests: Range<u32>,
    writes: Range<u32>,
}

/// How many rules can set a variable to one value, and how many can change it from that value.
#[derive(Clone, Copy, Default)]
struct Transitions {
    entering: u16,
    leaving: u16,
}

/// All the ground rules of a neighbourhood. A rule goes by its index in `rules`.
pub(super) struct GroundModel {
    pub layout: Layout,
    /// The actions, and after them the reactions in the order that they are tried.
    pub rules: Vec<GroundRule>,
    pub action_count: usize,
    spans: Vec<Spans>,
    tests: Vec<Test>,
    writes: Vec<Write>,
    pub writing_actions: ByVar<Writer>,
    pub writing_reactions: ByVar<Writer>,
    /// The reactions that a change to a variable may set off. These are counted from the first reaction.
    pub watching_reactions: ByVar<u16>,
    /// By variable, and then by value.
    transitions: Vec<[Transitions; VALUE_COUNT]>,
}

impl GroundModel {
    /// Only the static facts of `state` are read, so the model serves for any state of the same pool.
    pub fn new(state: &CastState, pool: &Pool) -> Result<Self> {
        let mut model = Self {
            layout: Layout::new(state, pool),
            rules: Vec::new(),
            action_count: 0,
            spans: Vec::new(),
            tests: Vec::new(),
            writes: Vec::new(),
            writing_actions: ByVar::new(0, &[]),
            writing_reactions: ByVar::new(0, &[]),
            watching_reactions: ByVar::new(0, &[]),
            transitions: Vec::new(),
        };

        let mut fuel = FUEL;
        model.ground_all(&state.domain().actions, false, state, pool, &mut fuel)?;
        model.action_count = model.rules.len();
        model.ground_all(&state.domain().reactions, true, state, pool, &mut fuel)?;

        model.writing_actions = model.index_writers(0..model.action_count);
        model.writing_reactions = model.index_writers(model.action_count..model.rules.len());
        model.watching_reactions = model.index_watchers();
        model.transitions = model.count_transitions();

        // Ranking tests needs those indexes.
        let mut tests = std::mem::take(&mut model.tests);
        for spans in &model.spans {
            model.rank(&mut tests[widen(&spans.tests)]);
        }
        model.tests = tests;
        Ok(model)
    }

    /// Adds each binding of each operator whose static preconditions hold.
    fn ground_all(
        &mut self,
        operators: &[Operator],
        are_reactions: bool,
        state: &CastState,
        pool: &Pool,
        fuel: &mut u64,
    ) -> Result<()> {
        let travel_action = state.domain().travel_action();
        for (index, operator) in (0..).zip(operators) {
            let mut fluents: Vec<Literal> =
                operator.query.conditions().filter(|literal| literal.verb.is_fluent()).collect();
            let player_lives = state.domain().alive(PLAYER);
            if !are_reactions && !fluents.contains(&player_lives) {
                fluents.push(player_lives);
            }

            // Nobody walks away from a place that cannot be reached, such as a jail that is walled off.
            let mut ground_fluents = Vec::new();
            if !are_reactions && travel_action == Some(index) {
                for &place in pool.of(EntityKind::Place).iter().filter(|&&place| state.is_cut_off(place)) {
                    ground_fluents.push(Literal::at(PLAYER, place).negated());
                }
            }

            let test = |literal: Literal| literal.verb.is_fluent() || state.holds(literal);
            let mut search =
                BindingSearch { query: &operator.query, test, may_bind_player: are_reactions, pin: None, fuel };
            pool.visit_bindings(&mut search, Bindings::default(), &mut |&bindings| {
                let own = fluents.iter().map(|literal| literal.ground(&bindings));
                let preconditions = own.chain(ground_fluents.iter().copied());
                self.add_rule(GroundRule { operator: index, bindings }, operator, preconditions, state);
                if self.rules.len() > MAX_RULES { Break(()) } else { Continue(()) }
            })?;
            ensure!(
                self.rules.len() <= MAX_RULES,
                OutOfWork,
                "by the rule {:?}, the neighbourhood has over {MAX_RULES} actions and reactions; lower quests.plot.places, or narrow the rule with traits",
                operator.id
            );
        }
        Ok(())
    }

    /// Compiles one ground rule, unless one of its preconditions can never hold.
    #[inline]
    fn add_rule(
        &mut self,
        rule: GroundRule,
        operator: &Operator,
        preconditions: impl Iterator<Item = Literal>,
        state: &CastState,
    ) {
        let first_test = self.tests.len();
        for literal in preconditions {
            match self.layout.compile(state, literal) {
                Compiled::Test(test) => self.tests.push(test),
                Compiled::Constant(true) => {}
                Compiled::Constant(false) => {
                    self.tests.truncate(first_test);
                    return;
                }
            }
        }

        // Of two writes to one variable, the later counts.
        let first_write = self.writes.len();
        for change in state.effects(operator, &rule.bindings) {
            let Some(write) = self.layout.compile_effect(state, change) else { continue };
            match self.writes[first_write..].iter_mut().find(|earlier| earlier.var == write.var) {
                Some(earlier) => *earlier = write,
                None => self.writes.push(write),
            }
        }

        self.rules.push(rule);
        self.spans.push(Spans {
            tests: first_test as u32..self.tests.len() as u32,
            writes: first_write as u32..self.writes.len() as u32,
        });
    }

    fn index_writers(&self, rules: Range<usize>) -> ByVar<Writer> {
        let mut pairs = Vec::new();
        for rule in rules {
            for &Write { var, source } in self.writes(rule) {
                pairs.push((var, Writer { rule: rule as u16, source }));
            }
        }
        ByVar::new(self.layout.var_count, &pairs)
    }

    /// A reaction watches the variables that it tests. It also watches those that it writes or copies, since they
    /// decide whether it would change anything.
    fn index_watchers(&self) -> ByVar<u16> {
        let mut pairs = Vec::new();
        for rule in self.action_count..self.rules.len() {
            let reaction = (rule - self.action_count) as u16;
            for test in self.tests(rule) {
                pairs.push((test.var, reaction));
                if let Expected::Compared { other, .. } = test.expected {
                    pairs.push((other, reaction));
                }
            }
            for write in self.writes(rule) {
                pairs.push((write.var, reaction));
                if let Source::Copy(from) = write.source {
                    pairs.push((from, reaction));
                }
            }
        }
        pairs.dedup();
        ByVar::new(self.layout.var_count, &pairs)
    }

    fn count_transitions(&self) -> Vec<[Transitions; VALUE_COUNT]> {
        // This is an estimate, so a set of several values counts as all values.
        let values_in = |set: ValueSet| {
            let lowest = set.trailing_zeros() as usize;
            if set.is_power_of_two() { lowest..lowest + 1 } else { 0..VALUE_COUNT }
        };
        let mut transitions = vec![[Transitions::default(); VALUE_COUNT]; self.layout.var_count];
        for rule in 0..self.rules.len() {
            for &Write { var, source } in self.writes(rule) {
                // The rule's own tests say which values the variable can have beforehand.
                let mut before = ALL_VALUES;
                for test in self.tests(rule) {
                    if test.var == var
                        && let Expected::OneOf(values) = test.expected
                    {
                        before &= values;
                    }
                }
                let after = match source {
                    Source::Value(value) => 1 << value,
                    Source::Copy(_) => ALL_VALUES,
                };
                for counts in &mut transitions[var as usize][values_in(after)] {
                    counts.entering += 1;
                }
                for counts in &mut transitions[var as usize][values_in(before)] {
                    counts.leaving += 1;
                }
            }
        }
        transitions
    }

    /// Sorts tests so that those with the fewest achievers come first. The search explains a failure by the first test
    /// that fails, and the fewer rules can make that test pass, the fewer actions it has to try.
    fn rank(&self, tests: &mut [Test]) {
        let writers = |var: Var| (self.writing_actions.of(var).len() + self.writing_reactions.of(var).len()) as u32;
        for test in &mut *tests {
            test.achievers = match test.expected {
                Expected::OneOf(set) if set.is_power_of_two() => {
                    self.transitions[test.var as usize][set.trailing_zeros() as usize].entering.into()
                }
                Expected::OneOf(_) => writers(test.var),
                Expected::Compared { other, .. } => writers(other) + COMPARISON_EXTRA_ACHIEVERS,
            };
        }
        #[expect(
            clippy::disallowed_methods,
            reason = "every ground rule is sorted, and the shared sort would allocate"
        )]
        tests.sort_by_key(|test| test.achievers);
    }

    /// Compiles ground literals into a goal for the search, or returns `None` if one of them can never hold.
    pub fn compile_goal(&self, state: &CastState, literals: &[Literal]) -> Option<Vec<Test>> {
        let mut tests = Vec::new();
        for &literal in literals {
            match self.layout.compile(state, literal) {
                Compiled::Test(test) => tests.push(test),
                Compiled::Constant(true) => {}
                Compiled::Constant(false) => return None,
            }
        }
        self.rank(&mut tests);
        Some(tests)
    }

    #[inline]
    pub fn is_reaction(&self, rule: usize) -> bool {
        rule >= self.action_count
    }

    /// A rule's preconditions, in the order of [`GroundModel::rank`].
    #[inline]
    pub fn tests(&self, rule: usize) -> &[Test] {
        &self.tests[widen(&self.spans[rule].tests)]
    }

    /// A rule's effects. No two are on the same variable.
    #[inline]
    pub fn writes(&self, rule: usize) -> &[Write] {
        &self.writes[widen(&self.spans[rule].writes)]
    }

    /// The first of a rule's preconditions that fails in a state, or `None` if the rule applies.
    #[inline]
    pub fn failing_test(&self, rule: usize, state: &[u8]) -> Option<&Test> {
        self.tests(rule).iter().find(|test| !test.passes(state))
    }

    /// About how many rules can change a variable from this value.
    pub fn rules_leaving(&self, var: Var, value: u8) -> u32 {
        self.transitions[var as usize][value as usize].leaving.into()
    }
}

#[inline]
fn widen(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}
