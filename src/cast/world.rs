//! A cast at one moment, and the pack's rules run on it as they are written.
//!
//! This is the meaning of the rules. The planner has a faster form of them, and every path that it finds can be
//! replayed here.

use std::ops::ControlFlow::{self, Break, Continue};

use super::entity::{NOWHERE, Slot};
use super::{Cast, EntityKind};
use crate::error::{Error, Result, ensure, error};
use crate::pack::plots::book::{Book, Law};
use crate::pack::plots::logic::{Amount, Bindings, Effect, Literal, PLAYER, Query, Verb, Who};

/// The most entities that one search for bindings, or one run of reactions, may try.
pub(crate) const FUEL: u64 = 50_000_000;

/// The most reactions that one action may set off, beyond four for each entity.
const LONGEST_CHAIN: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct World {
    pub cast: Cast,
    pub slots: Vec<Slot>,
}

/// An action or a reaction, by its index in the book, with who takes part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Deed {
    pub law: u16,
    pub bindings: Bindings,
}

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

    pub fn everyone(cast: &Cast) -> Self {
        Self::new(cast, (0..cast.entities().len() as Who).collect())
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
            *search.fuel = search.fuel.saturating_sub(self.of(kind).len() as u64);
            if *search.fuel == 0 {
                return Break(());
            }
            for &who in self.of(kind) {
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
    pub fuel: &'a mut u64,
}

impl World {
    pub fn new(cast: &Cast) -> Self {
        Self { cast: cast.clone(), slots: cast.0.start.clone() }
    }

    pub fn book(&self) -> &Book {
        &self.cast.pack().content().book
    }

    pub fn place_of(&self, who: Who) -> Who {
        // An item's holder is at a place, and a place is at itself.
        let up = |who: Who| self.slots.get(who as usize).map_or(NOWHERE, |slot| slot.at);
        up(up(who))
    }

    /// For a literal that is bound to entities. Nothing is `known` here.
    #[inline]
    pub fn holds(&self, Literal { verb, subject, object, holds }: Literal) -> bool {
        let slot = |who: Who| &self.slots[who as usize];
        let amount = |amount: Amount, who: Who| match amount {
            Amount::Level => self.cast.get(who).level,
            Amount::Rank => self.cast.get(who).rank,
            Amount::Number(number) => number,
        };
        holds
            == match verb {
                Verb::Status(bit) => slot(subject).statuses >> bit & 1 == 1,
                Verb::Gone => slot(subject).at == NOWHERE && subject != PLAYER,
                Verb::At => self.place_of(subject) == self.place_of(object) && self.place_of(subject) != NOWHERE,
                Verb::Has => slot(object).at == subject && self.cast.get(object).kind == EntityKind::Item,
                Verb::Trait(index) => self.cast.nature(subject).traits.contains(&index),
                Verb::Kind(kind) => self.cast.get(subject).kind == kind,
                Verb::Reachable => slot(subject).reachable,
                Verb::Known => false,
                Verb::Likes => self.cast.nature(subject).friends.contains(&object),
                Verb::Hates => self.cast.nature(subject).enemies.contains(&object),
                Verb::Above(more, less) => amount(more, subject) > amount(less, object),
            }
    }

    /// Whether a change can be made to the kind of entity that it is about. One that cannot is passed over.
    pub fn can_change(&self, change: Literal) -> bool {
        let kind = self.cast.get(change.subject).kind;
        match change.verb {
            Verb::Status(bit) => self.book().statuses[bit as usize].1.has(kind),
            Verb::Gone => change.holds && kind == EntityKind::Item,
            Verb::At => change.holds && kind == EntityKind::Character,
            _ => change.holds && change.verb == Verb::Has,
        }
    }

    /// Makes all of these so at once, and says whether that changed anything.
    pub fn make_so(&mut self, changes: impl Iterator<Item = Literal>) -> bool {
        let note = |change: Literal| {
            let who = if change.verb == Verb::Has { change.object } else { change.subject } as usize;
            (change, who, self.slots[who], self.place_of(change.object))
        };
        let changes: Vec<_> = changes.filter(|&change| self.can_change(change)).map(note).collect();
        for &(change, who, _, place) in &changes {
            let slot = &mut self.slots[who];
            match change.verb {
                Verb::Status(bit) => slot.statuses = slot.statuses & !(1 << bit) | u32::from(change.holds) << bit,
                Verb::Gone => slot.at = NOWHERE,
                Verb::At => slot.at = place,
                _ => slot.at = change.subject,
            }
        }
        changes.iter().any(|&(_, who, before, _)| self.slots[who] != before)
    }

    /// The changes that a law makes for these bindings.
    pub fn changes(&self, law: &Law, bindings: &Bindings) -> impl Iterator<Item = Literal> {
        let applies = |effect: &&Effect| effect.only_if.iter().all(|literal| self.holds(literal.bound(bindings)));
        law.effects.iter().filter(applies).map(|effect| effect.change.bound(bindings))
    }

    /// Does one of the player's actions, and returns the reactions that it sets off; or `None` if it cannot be done.
    pub fn act(&mut self, action: Deed, pool: &Pool) -> Result<Option<Vec<Deed>>> {
        let law = &self.book().actions[action.law as usize];
        let holds = |literal: Literal| self.holds(literal.bound(&action.bindings));
        if !holds(self.book().lives(PLAYER)) || !law.query.conditions().all(holds) {
            return Ok(None);
        }
        let changes: Vec<Literal> = self.changes(law, &action.bindings).collect();
        self.make_so(changes.into_iter());
        self.settle(pool).map(Some)
    }

    /// Runs the first reaction that would change anything, again and again until there is none.
    pub fn settle(&mut self, pool: &Pool) -> Result<Vec<Deed>> {
        let (mut chain, mut fuel) = (Vec::new(), FUEL);
        while let Some((reaction, changes)) = self.next_reaction(pool, &mut fuel)? {
            self.make_so(changes.into_iter());
            chain.push(reaction);
            if chain.len() > longest_chain(pool) {
                return Err(never_settles(self.book(), chain.iter().map(|deed| deed.law)));
            }
        }
        Ok(chain)
    }

    fn next_reaction(&self, pool: &Pool, fuel: &mut u64) -> Result<Option<(Deed, Vec<Literal>)>> {
        let mut found = None;
        for (index, law) in (0..).zip(&self.book().reactions) {
            let mut search = Search { query: &law.query, test: |literal| self.holds(literal), with_player: true, fuel };
            pool.each(&mut search, Bindings::default(), &mut |bindings| {
                let changes: Vec<Literal> = self.changes(law, bindings).collect();
                if !self.would_change(&changes) {
                    return Continue(());
                }
                found = Some((Deed { law: index, bindings: *bindings }, changes));
                Break(())
            })?;
            if found.is_some() {
                break;
            }
        }
        Ok(found)
    }

    /// Of two changes to one thing, the later counts.
    fn would_change(&self, changes: &[Literal]) -> bool {
        let thing = |change: &Literal| match change.verb {
            Verb::Status(bit) => (change.subject, Some(bit)),
            Verb::Has => (change.object, None),
            _ => (change.subject, None),
        };
        let is_last = |index: usize| changes[index + 1..].iter().all(|later| thing(later) != thing(&changes[index]));
        (0..changes.len()).any(|index| is_last(index) && self.can_change(changes[index]) && !self.holds(changes[index]))
    }
}

pub(crate) fn longest_chain(pool: &Pool) -> usize {
    LONGEST_CHAIN + 4 * pool.members.len()
}

/// Names the reactions that are still going in the second half of a chain.
pub(crate) fn never_settles(book: &Book, chain: impl ExactSizeIterator<Item = u16>) -> Error {
    let half = chain.len() / 2;
    let laws: std::collections::BTreeSet<u16> = chain.skip(half).collect();
    let names: Vec<&str> = laws.iter().map(|&law| &*book.reactions[law as usize].id).collect();
    error!(InvalidInput, "pack.reactions: these keep setting each other off, and never settle: {}", names.join(", "))
}
