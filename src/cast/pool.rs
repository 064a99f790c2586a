//! Finding the entities that a rule's variables can stand for.

use std::ops::ControlFlow::{self, Break, Continue};

use super::{Cast, EntityKind};
use crate::base::error::{Result, ensure};
use crate::pack::plots::logic::{Bindings, Literal, Query, Who};

/// The most entities that one search for bindings, or one run of reactions, may try.
pub(crate) const FUEL: u64 = 50_000_000;

/// Entities to bind variables to, in the cast's order, which keeps each kind together.
#[derive(Clone, Debug)]
pub(crate) struct Pool {
    pub members: Vec<Who>,
    starts: [usize; 4],
}

impl Pool {
    pub fn new(cast: &Cast, mut members: Vec<Who>) -> Self {
        members.sort_unstable();
        members.dedup();
        let starts = [0, 1, 2, 3].map(|kind| members.partition_point(|&who| (cast.get(who).kind as u8) < kind));
        Self { members, starts }
    }

    pub fn of(&self, kind: EntityKind) -> &[Who] {
        &self.members[self.starts[kind as usize]..self.starts[kind as usize + 1]]
    }

    /// Visits each way to bind the query's open variables that passes `test`, in order. No two variables stand for the
    /// same character or item, and none for the player unless `with_player`.
    pub fn each(
        &self,
        search: &mut Search<impl Fn(Literal) -> bool>,
        mut bindings: Bindings,
        visit: &mut impl FnMut(&Bindings) -> ControlFlow<()>,
    ) -> Result<()> {
        let given = search.query.given;
        if search.query.tests[given - 1].iter().all(|literal| (search.test)(literal.bound(&bindings))) {
            _ = self.extend(search, &mut bindings, given, visit);
        }
        ensure!(
            *search.fuel > 0,
            OutOfWork,
            "a rule of the pack's has too many ways to fill its variables; give it fewer, or conditions that narrow the first ones"
        );
        Ok(())
    }

    fn extend(
        &self,
        search: &mut Search<impl Fn(Literal) -> bool>,
        bindings: &mut Bindings,
        variable: usize,
        visit: &mut impl FnMut(&Bindings) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let query = search.query;
        let Some(kinds) = query.scope.kinds.get(variable) else { return visit(bindings) };
        for kind in EntityKind::ALL.into_iter().filter(|&kind| kinds.has(kind)) {
            let candidates = match search.pin {
                Some((pinned, who)) if pinned == variable => {
                    self.of(kind).binary_search(&who).map_or(&[][..], |at| &self.of(kind)[at..=at])
                }
                _ => self.of(kind),
            };
            *search.fuel = search.fuel.saturating_sub(candidates.len() as u64);
            if *search.fuel == 0 {
                return Break(());
            }
            for &who in candidates {
                bindings[variable] = who;
                if query.tests[variable].iter().all(|literal| (search.test)(literal.bound(bindings)))
                    && (kind == EntityKind::Place
                        || !bindings[usize::from(search.with_player)..variable].contains(&who))
                {
                    self.extend(search, bindings, variable + 1, visit)?;
                }
            }
        }
        Continue(())
    }
}

/// What [`Pool::each`] looks for.
pub(crate) struct Search<'a, Test> {
    pub query: &'a Query,
    pub test: Test,
    pub with_player: bool,
    /// A variable that may stand for one entity alone.
    pub pin: Option<(usize, Who)>,
    pub fuel: &'a mut u64,
}
