//! The planner's form of a state: one byte for each thing in the neighbourhood that can change.
//!
//! This is a finite-domain encoding, as in SAS+ planning. Each entity has one state variable that says where it is,
//! followed by one for each status that its kind can have. A ground literal becomes a [`Test`] of one or two variables,
//! and a ground effect becomes a [`Write`].

use crate::cast::EntityKind;
use crate::cast::entity::NOWHERE;
use crate::cast::pool::Pool;
use crate::cast::state::CastState;
use crate::pack::plots::logic::{EntityIndex, Literal, Verb};

/// A state variable, as an index into a packed state. A status is 0 or 1, and a location is the number of a holder.
pub(super) type Var = u16;

/// A set of a variable's values, with one bit for each.
pub(super) type ValueSet = u64;

pub(super) const VALUE_COUNT: usize = ValueSet::BITS as usize;
pub(super) const ALL_VALUES: ValueSet = !0;

/// The most characters and places in a neighbourhood. Each is a value of a location, and one value is left for nowhere.
pub(super) const MAX_HOLDERS: usize = VALUE_COUNT - 1;
const NO_HOLDER: u8 = MAX_HOLDERS as u8;

/// What a test asks of its variable.
#[derive(Clone, Copy, Debug)]
pub(super) enum Expected {
    OneOf(ValueSet),
    /// It equals another variable, or differs from it. This is how two characters are, or are not, at one place.
    Compared {
        other: Var,
        is_equal: bool,
    },
}

/// A precondition, or a part of a goal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Test {
    pub var: Var,
    pub expected: Expected,
    /// About how many rules could make it pass. The ground model fills this in.
    pub achievers: u32,
}

impl Test {
    #[inline]
    pub fn passes(&self, state: &[u8]) -> bool {
        let value = state[self.var as usize];
        match self.expected {
            Expected::OneOf(values) => values >> value & 1 == 1,
            Expected::Compared { other, is_equal } => (value == state[other as usize]) == is_equal,
        }
    }
}

/// An effect, which sets one variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Write {
    pub var: Var,
    pub source: Source,
}

/// Where a write gets its value.
#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    Value(u8),
    /// From another variable, as when one character goes to wherever another is.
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

/// A ground literal, as the planner sees it.
pub(super) enum Compiled {
    Test(Test),
    /// No rule can change whether it holds.
    Constant(bool),
}

/// How one entity appears in a packed state.
#[derive(Clone, Copy)]
struct Encoding {
    /// The variable that says where it is. The variables of its statuses follow that one.
    location: Var,
    /// For a character or a place, the location of whatever it holds.
    as_holder: u8,
}

/// Says which variables belong to which entity, and translates between packed states and the cast's.
pub(super) struct Layout {
    pub pool: Pool,
    /// By entity of the whole cast.
    encodings: Vec<Encoding>,
    /// By value of a location, the character or place.
    holders: Vec<EntityIndex>,
    /// By kind, the bits of the statuses that it can have.
    statuses_by_kind: [u32; 3],
    pub var_count: usize,
}

impl Layout {
    pub fn new(state: &CastState, pool: &Pool) -> Self {
        let mut statuses_by_kind = [0u32; 3];
        for (bit, status) in state.domain().statuses.iter().enumerate() {
            for kind in EntityKind::ALL {
                statuses_by_kind[kind as usize] |= u32::from(status.kinds.has(kind)) << bit;
            }
        }

        // Whatever is held by an entity outside the pool counts as being nowhere.
        let mut encodings = vec![Encoding { location: 0, as_holder: NO_HOLDER }; state.by_entity.len()];
        let mut holders = Vec::new();
        let mut var_count = 0;
        for &entity in &pool.members {
            let kind = state.cast.get(entity).kind;
            encodings[entity as usize] = Encoding { location: var_count as Var, as_holder: holders.len() as u8 };
            if kind != EntityKind::Item {
                holders.push(entity);
            }
            var_count += 1 + statuses_by_kind[kind as usize].count_ones() as usize;
        }
        debug_assert!(holders.len() <= MAX_HOLDERS);
        Self { pool: pool.clone(), encodings, holders, statuses_by_kind, var_count }
    }

    /// The bits of the statuses that an entity can have, in the order of their variables.
    fn status_bits(&self, state: &CastState, entity: EntityIndex) -> impl Iterator<Item = u32> + use<> {
        let statuses = self.statuses_by_kind[state.cast.get(entity).kind as usize];
        (0..u32::BITS - statuses.leading_zeros()).filter(move |bit| statuses >> bit & 1 == 1)
    }

    pub fn pack(&self, state: &CastState) -> Vec<u8> {
        let mut packed = Vec::with_capacity(self.var_count);
        for &entity in &self.pool.members {
            let own = state.of(entity);
            packed.push(self.encodings.get(own.at as usize).map_or(NO_HOLDER, |holder| holder.as_holder));
            for bit in self.status_bits(state, entity) {
                packed.push((own.statuses >> bit & 1) as u8);
            }
        }
        debug_assert_eq!(packed.len(), self.var_count);
        packed
    }

    /// Writes a packed state over the neighbourhood's part of `state`.
    pub fn unpack(&self, packed: &[u8], state: &mut CastState) {
        for &entity in &self.pool.members {
            let location = self.encodings[entity as usize].location as usize;
            let mut statuses = 0;
            for (bit, &value) in self.status_bits(state, entity).zip(&packed[location + 1..]) {
                statuses |= u32::from(value) << bit;
            }
            let own = &mut state.by_entity[entity as usize];
            own.at = self.holders.get(packed[location] as usize).copied().unwrap_or(NOWHERE);
            own.statuses = statuses;
        }
    }

    /// Compiles a ground literal about members of the pool.
    pub fn compile(&self, state: &CastState, literal: Literal) -> Compiled {
        let Literal { verb, subject, object, holds } = literal;
        let encoding = |entity: EntityIndex| self.encodings[entity as usize];
        let kind = |entity: EntityIndex| state.cast.get(entity).kind;
        let test = |var: Var, expected: Expected| Compiled::Test(Test { var, expected, achievers: 0 });
        let is_at = |entity: EntityIndex, holder: u8| {
            let values = if holds { 1 << holder } else { !(1 << holder) };
            test(encoding(entity).location, Expected::OneOf(values))
        };
        match verb {
            Verb::Status(bit) if self.statuses_by_kind[kind(subject) as usize] >> bit & 1 == 1 => {
                let earlier_statuses = self.statuses_by_kind[kind(subject) as usize] & ((1 << bit) - 1);
                let var = encoding(subject).location + 1 + earlier_statuses.count_ones() as Var;
                test(var, Expected::OneOf(1 << u8::from(holds)))
            }
            Verb::Gone if kind(subject) == EntityKind::Item => is_at(subject, NO_HOLDER),
            Verb::Has => is_at(object, encoding(subject).as_holder),
            // Characters come before places in a cast, so if either of the two is a character, the lower one is.
            Verb::At if subject != object && kind(subject.min(object)) == EntityKind::Character => {
                let character = subject.min(object);
                let other = subject.max(object);
                if kind(other) == EntityKind::Place {
                    is_at(character, encoding(other).as_holder)
                } else {
                    let expected = Expected::Compared { other: encoding(other).location, is_equal: holds };
                    test(encoding(character).location, expected)
                }
            }
            _ => Compiled::Constant(state.holds(literal)),
        }
    }

    /// Compiles a ground effect into the write that makes it true, unless it is one that the rules pass over.
    pub fn compile_effect(&self, state: &CastState, change: Literal) -> Option<Write> {
        let Compiled::Test(test) = self.compile(state, change) else { return None };
        if !state.can_change(change) {
            return None;
        }
        let location = |entity: EntityIndex| self.encodings[entity as usize].location;
        Some(match test.expected {
            Expected::OneOf(values) => {
                debug_assert!(values.is_power_of_two(), "an effect names one value");
                Write { var: test.var, source: Source::Value(values.trailing_zeros() as u8) }
            }
            Expected::Compared { .. } => {
                Write { var: location(change.subject), source: Source::Copy(location(change.object)) }
            }
        })
    }
}
