//! Finds the entities that a rule's variables can stand for.
//!
//! This is a backtracking search. It binds one variable after another, and tests each condition as soon as all of that
//! condition's variables are bound, so that a bad choice is dropped before the later variables are tried.

use std::ops::ControlFlow::{self, Break, Continue};

use super::{Cast, EntityKind};
use crate::base::error::{Result, ensure};
use crate::pack::plots::logic::{Bindings, EntityIndex, Literal, Query};

/// The most candidates that one search for bindings, or one chain of reactions, may try. It turns a rule with far too
/// many bindings into an error, where it would otherwise hang the game.
pub(crate) const FUEL: u64 = 50_000_000;

/// A set of entities to bind variables to: the whole cast, or a neighbourhood.
#[derive(Clone, Debug)]
pub(crate) struct Pool {
    /// In the cast's order, which keeps each kind together.
    pub members: Vec<EntityIndex>,
    /// Where each kind starts among the members, and then where the last kind ends.
    kind_starts: [usize; 4],
}

/// What [`Pool::visit_bindings`] looks for.
pub(crate) struct BindingSearch<'a, Test> {
    pub query: &'a Query,
    /// Says whether a ground condition passes.
    pub test: Test,
    /// Whether a variable besides the first may stand for the player, as in reactions.
    pub may_bind_player: bool,
    pub pin: Option<Pin>,
    /// How many more candidates may be tried. Several searches can share it.
    pub fuel: &'a mut u64,
}

/// A variable that may stand for one entity alone.
#[derive(Clone, Copy)]
pub(crate) struct Pin {
    pub variable: usize,
    pub entity: EntityIndex,
}

impl Pool {
    pub fn new(cast: &Cast, mut members: Vec<EntityIndex>) -> Self {
        members.sort_unstable();
        members.dedup();
        let kind_starts =
            [0, 1, 2, 3].map(|kind| members.partition_point(|&entity| (cast.get(entity).kind as u8) < kind));
        Self { members, kind_starts }
    }

    pub fn of(&self, kind: EntityKind) -> &[EntityIndex] {
        &self.members[self.kind_starts[kind as usize]..self.kind_starts[kind as usize + 1]]
    }

    pub fn contains(&self, entity: EntityIndex) -> bool {
        self.members.binary_search(&entity).is_ok()
    }

    /// Visits each way to bind the query's open variables that passes the test, lowest first. `bindings` holds the
    /// given variables. No two variables stand for the same character or item, though they may for the same place.
    pub fn visit_bindings(
        &self,
        search: &mut BindingSearch<impl Fn(Literal) -> bool>,
        mut bindings: Bindings,
        visit: &mut impl FnMut(&Bindings) -> ControlFlow<()>,
    ) -> Result<()> {
        let given = search.query.given;
        let on_given = &search.query.conditions_by_variable[given - 1];
        if on_given.iter().all(|literal| (search.test)(literal.ground(&bindings))) {
            _ = self.bind_from(search, &mut bindings, given, visit);
        }
        ensure!(
            *search.fuel > 0,
            OutOfWork,
            "a rule of the pack's has too many ways to fill its variables; give it fewer, or conditions that narrow the first ones"
        );
        Ok(())
    }

    /// Tries each candidate for `variable`, and goes on to the next variable with those that pass.
    fn bind_from(
        &self,
        search: &mut BindingSearch<impl Fn(Literal) -> bool>,
        bindings: &mut Bindings,
        variable: usize,
        visit: &mut impl FnMut(&Bindings) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let query = search.query;
        let Some(kinds) = query.scope.kinds.get(variable) else { return visit(bindings) };
        let conditions = &query.conditions_by_variable[variable];
        // The variables from this one on must differ. Leaving out the first lets another stand for the player too.
        let first_distinct = usize::from(search.may_bind_player);

        for kind in EntityKind::ALL.into_iter().filter(|&kind| kinds.has(kind)) {
            let mut candidates = self.of(kind);
            if let Some(pin) = search.pin
                && pin.variable == variable
            {
                candidates = candidates.binary_search(&pin.entity).map_or(&[], |index| &candidates[index..=index]);
            }
            *search.fuel = search.fuel.saturating_sub(candidates.len() as u64);
            if *search.fuel == 0 {
                return Break(());
            }
            for &entity in candidates {
                bindings[variable] = entity;
                if conditions.iter().all(|literal| (search.test)(literal.ground(bindings)))
                    && (kind == EntityKind::Place
                        || bindings[first_distinct..variable].iter().all(|&other| other != entity))
                {
                    self.bind_from(search, bindings, variable + 1, visit)?;
                }
            }
        }
        Continue(())
    }
}
