//! A neighbourhood's rules with every variable bound, over a state of one byte for each thing that can change.
//!
//! What never changes (traits, levels, bonds) is decided here, once, so that most bindings drop out.

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::cast::EntityKind;
use crate::cast::entity::NOWHERE;
use crate::cast::pool::{FUEL, Pool, Search};
use crate::cast::world::{Deed, World};
use crate::pack::plots::logic::{Bindings, Literal, PLAYER, Verb, Who};

/// An index into a state. A status is 0 or 1; a character's place and an item's holder are indices of `holders`.
pub(super) type Var = u16;

/// A set of values is a `u64`, and one value is kept for "nowhere".
pub(super) const MAX_HOLDERS: usize = 63;
const GONE: u8 = 63;

const MAX_RULES: usize = 60_000;

#[derive(Clone, Copy, Debug)]
pub(super) enum Want {
    /// One of this set of values.
    In(u64),
    /// The same value as another variable, or not.
    Same(Var, bool),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Test {
    pub var: Var,
    pub want: Want,
    /// About how many rules could make it pass.
    pub cost: u32,
}

impl Test {
    #[inline]
    pub fn passes(&self, state: &[u8]) -> bool {
        let value = state[self.var as usize];
        match self.want {
            Want::In(values) => values >> value & 1 == 1,
            Want::Same(other, same) => (value == state[other as usize]) == same,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    Value(u8),
    Copy(Var),
}

impl Source {
    #[inline]
    pub fn read(self, state: &[u8]) -> u8 {
        match self {
            Self::Value(value) => value,
            Self::Copy(var) => state[var as usize],
        }
    }
}

/// For each variable, a list.
pub(super) struct ByVar<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> ByVar<T> {
    fn new(vars: usize, pairs: &[(Var, T)]) -> Self {
        let mut starts = vec![0; vars + 1];
        pairs.iter().for_each(|pair| starts[pair.0 as usize] += 1);
        (1..=vars).for_each(|var| starts[var] += starts[var - 1]);
        let mut items: Vec<T> = pairs.iter().map(|pair| pair.1).collect();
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

/// Where each entity's variables are.
pub(super) struct Layout {
    pub pool: Pool,
    /// By entity: its first variable, which says where it is, and its value as a holder. Its statuses follow.
    seats: Vec<(Var, u8)>,
    holders: Vec<Who>,
    /// By kind, the statuses that it can have.
    statuses: [u32; 3],
    pub vars: usize,
}

impl Layout {
    fn new(world: &World, pool: &Pool) -> Self {
        let all = || (0..).zip(&world.book().statuses);
        let statuses =
            EntityKind::ALL.map(|kind| all().map(|(bit, (_, of))| u32::from(of.has(kind)) << bit).sum::<u32>());
        let (mut seats, mut holders, mut vars) = (vec![(0, GONE); world.slots.len()], Vec::new(), 0);
        for &who in &pool.members {
            let kind = world.cast.get(who).kind;
            seats[who as usize] = (vars as Var, holders.len() as u8);
            holders.extend((kind != EntityKind::Item).then_some(who));
            vars += 1 + statuses[kind as usize].count_ones() as usize;
        }
        Self { pool: pool.clone(), seats, holders, statuses, vars }
    }

    fn bits(&self, world: &World, who: Who) -> impl Iterator<Item = u32> + use<> {
        let statuses = self.statuses[world.cast.get(who).kind as usize];
        (0..u32::BITS - statuses.leading_zeros()).filter(move |bit| statuses >> bit & 1 == 1)
    }

    pub fn pack(&self, world: &World) -> Vec<u8> {
        let mut state = Vec::with_capacity(self.vars);
        for &who in &self.pool.members {
            let slot = world.slots[who as usize];
            state.push(self.seats.get(slot.at as usize).map_or(GONE, |seat| seat.1));
            state.extend(self.bits(world, who).map(|bit| (slot.statuses >> bit & 1) as u8));
        }
        state
    }

    /// Lays a state over the neighbourhood's part of a world.
    pub fn unpack(&self, state: &[u8], world: &mut World) {
        for &who in &self.pool.members {
            let own = &state[self.seats[who as usize].0 as usize..];
            let statuses = self.bits(world, who).zip(&own[1..]).map(|(bit, &value)| u32::from(value) << bit).sum();
            let slot = &mut world.slots[who as usize];
            (slot.at, slot.statuses) = (self.holders.get(own[0] as usize).copied().unwrap_or(NOWHERE), statuses);
        }
    }

    /// The test of a bound literal; or, where nothing can change it, whether it holds.
    fn test(&self, world: &World, literal: Literal) -> Result<Test, bool> {
        let Literal { verb, subject, object, holds } = literal;
        let (seat, kind) = (|who: Who| self.seats[who as usize], |who: Who| world.cast.get(who).kind);
        let is = |var: Var, value: u8| {
            Ok(Test { var, want: Want::In(if holds { 1 << value } else { !(1 << value) }), cost: 0 })
        };
        match verb {
            Verb::Status(bit) if self.statuses[kind(subject) as usize] >> bit & 1 == 1 => {
                let before = (self.statuses[kind(subject) as usize] & ((1 << bit) - 1)).count_ones();
                Ok(Test { var: seat(subject).0 + 1 + before as Var, want: Want::In(1 << u8::from(holds)), cost: 0 })
            }
            Verb::Gone if kind(subject) == EntityKind::Item => is(seat(subject).0, GONE),
            Verb::Has => is(seat(object).0, seat(subject).1),
            // Characters come before places, and the player first of all.
            Verb::At if subject != object && kind(subject.min(object)) == EntityKind::Character => {
                let (var, (other, value)) = (seat(subject.min(object)).0, seat(subject.max(object)));
                let is_place = kind(subject.max(object)) == EntityKind::Place;
                if is_place { is(var, value) } else { Ok(Test { var, want: Want::Same(other, holds), cost: 0 }) }
            }
            _ => Err(world.holds(literal)),
        }
    }

    fn write(&self, world: &World, change: Literal) -> Option<(Var, Source)> {
        let Test { var, want, .. } = self.test(world, change).ok().filter(|_| world.can_change(change))?;
        Some(match want {
            Want::In(value) => (var, Source::Value(value.trailing_zeros() as u8)),
            Want::Same(..) => {
                (self.seats[change.subject as usize].0, Source::Copy(self.seats[change.object as usize].0))
            }
        })
    }
}

/// The actions, and after them the reactions in the order that they are tried.
pub(super) struct Model {
    pub layout: Layout,
    pub deeds: Vec<Deed>,
    pub actions: usize,
    spans: Vec<[Range<u32>; 2]>,
    tests: Vec<Test>,
    writes: Vec<(Var, Source)>,
    pub written_by_actions: ByVar<(u16, Source)>,
    pub written_by_reactions: ByVar<(u16, Source)>,
    /// The reactions that a change to a variable may set off, counted from the first reaction.
    pub woken: ByVar<u16>,
    /// By variable and value, how many rules can lead to it and how many away from it.
    traffic: Vec<[[u16; 2]; 64]>,
}

impl Model {
    pub fn new(world: &World, pool: &Pool) -> Result<Self> {
        let (layout, book, mut fuel) = (Layout::new(world, pool), world.book(), FUEL);
        let (mut deeds, mut spans, mut tests, mut writes) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut actions = 0;
        for (laws, is_reaction) in [(&book.actions, false), (&book.reactions, true)] {
            actions = deeds.len();
            for (index, law) in (0..).zip(laws) {
                let lives = (!is_reaction).then(|| book.lives(PLAYER));
                let mut fluents: Vec<Literal> = law.query.conditions().filter(|it| it.verb.is_fluent()).collect();
                fluents.extend(lives.filter(|lives| !fluents.contains(lives)));
                let test = |literal: Literal| literal.verb.is_fluent() || world.holds(literal);
                let mut search =
                    Search { query: &law.query, test, with_player: is_reaction, pin: None, fuel: &mut fuel };
                pool.each(&mut search, Bindings::default(), &mut |bindings| {
                    let first = [tests.len(), writes.len()];
                    for literal in &fluents {
                        match layout.test(world, literal.bound(bindings)) {
                            Ok(test) => tests.push(test),
                            Err(true) => {}
                            Err(false) => {
                                tests.truncate(first[0]);
                                return Continue(());
                            }
                        }
                    }
                    for (var, source) in world.changes(law, bindings).filter_map(|change| layout.write(world, change)) {
                        match writes[first[1]..].iter().position(|write: &(Var, Source)| write.0 == var) {
                            Some(earlier) => writes[first[1] + earlier].1 = source,
                            None => writes.push((var, source)),
                        }
                    }
                    deeds.push(Deed { law: index, bindings: *bindings });
                    spans.push([first[0] as u32..tests.len() as u32, first[1] as u32..writes.len() as u32]);
                    if deeds.len() > MAX_RULES { Break(()) } else { Continue(()) }
                })?;
                ensure!(
                    deeds.len() <= MAX_RULES,
                    OutOfWork,
                    "by the rule {:?}, the neighbourhood has over {MAX_RULES} actions and reactions; lower quests.plot.places, or narrow the rule with traits",
                    law.id
                );
            }
        }
        let [written_by_actions, written_by_reactions] = [0..actions, actions..deeds.len()].map(|rules| {
            let own = |rule: usize| {
                writes[span(&spans[rule][1])].iter().map(move |&(var, source)| (var, (rule as u16, source)))
            };
            ByVar::new(layout.vars, &rules.flat_map(own).collect::<Vec<_>>())
        });
        let (woken, traffic) = (ByVar::new(0, &[]), Vec::new());
        let mut model = Self {
            layout,
            deeds,
            actions,
            spans,
            tests,
            writes,
            written_by_actions,
            written_by_reactions,
            woken,
            traffic,
        };
        model.index();
        Ok(model)
    }

    fn index(&mut self) {
        let mut reads = Vec::new();
        for rule in self.actions..self.deeds.len() {
            let compared = |test: &Test| if let Want::Same(other, _) = test.want { other } else { test.var };
            let copied =
                |&(var, source): &(Var, Source)| [var, if let Source::Copy(from) = source { from } else { var }];
            let tested = self.tests(rule).iter().flat_map(|test| [test.var, compared(test)]);
            let vars = tested.chain(self.writes(rule).iter().flat_map(copied));
            reads.extend(vars.map(|var| (var, (rule - self.actions) as u16)));
        }
        reads.dedup();
        self.woken = ByVar::new(self.layout.vars, &reads);

        let mut traffic = vec![[[0u16; 2]; 64]; self.layout.vars];
        for rule in 0..self.deeds.len() {
            for &(var, source) in self.writes(rule) {
                let values = |test: &Test| if let Want::In(values) = test.want { values } else { !0 };
                let from = self.tests(rule).iter().filter(|test| test.var == var).map(values).fold(!0, |a, b| a & b);
                let to = if let Source::Value(value) = source { 1 << value } else { !0 };
                for (side, set) in [to, from].into_iter().enumerate() {
                    let values =
                        if set.is_power_of_two() { set.trailing_zeros()..=set.trailing_zeros() } else { 0..=63 };
                    values.for_each(|value| traffic[var as usize][value as usize][side] += 1);
                }
            }
        }
        self.traffic = traffic;
        let mut tests = std::mem::take(&mut self.tests);
        self.spans.iter().for_each(|spans| self.rank(&mut tests[span(&spans[0])]));
        self.tests = tests;
    }

    /// Puts first the tests that the fewest rules could make pass, as those are the best to blame a failure on.
    fn rank(&self, tests: &mut [Test]) {
        let writers =
            |var: Var| (self.written_by_actions.of(var).len() + self.written_by_reactions.of(var).len()) as u32;
        for test in &mut *tests {
            test.cost = match test.want {
                Want::In(set) if set.is_power_of_two() => {
                    self.traffic[test.var as usize][set.trailing_zeros() as usize][0].into()
                }
                Want::In(_) => writers(test.var),
                Want::Same(other, _) => writers(other) + 2,
            };
        }
        tests.stable_sort_by_key(|test| test.cost);
    }

    /// The tests of a step's condition, or `None` if part of it can never hold.
    pub fn goal(&self, world: &World, literals: impl Iterator<Item = Literal>) -> Option<Vec<Test>> {
        let tests = literals.map(|literal| self.layout.test(world, literal)).filter(|test| !matches!(test, Err(true)));
        let mut tests: Vec<Test> = tests.collect::<Result<_, _>>().ok()?;
        self.rank(&mut tests);
        Some(tests)
    }

    #[inline]
    pub fn tests(&self, rule: usize) -> &[Test] {
        &self.tests[span(&self.spans[rule][0])]
    }

    #[inline]
    pub fn writes(&self, rule: usize) -> &[(Var, Source)] {
        &self.writes[span(&self.spans[rule][1])]
    }

    /// How many rules can take a variable away from this value.
    pub fn exits(&self, var: Var, value: u8) -> u32 {
        self.traffic[var as usize][value as usize][1].into()
    }
}

#[inline]
fn span(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}
