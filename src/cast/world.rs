//! A cast at one moment, and the pack's rules run on it as they are written.
//!
//! This is the meaning of the rules. The planner has a faster form of them, and every path that it finds can be
//! replayed here.

use std::ops::ControlFlow::{Break, Continue};

use serde::{Deserialize, Serialize};

use super::entity::{NOWHERE, Slot};
use super::pool::{FUEL, Pool, Search};
use super::{Cast, Entity, EntityKind};
use crate::base::error::{Error, Result, error};
use crate::pack::plots::book::{Book, Law};
use crate::pack::plots::logic::{Amount, Bindings, Effect, Kinds, Literal, PLAYER, Verb, Who};
use crate::region::RegionId;

/// The most reactions that one action may set off, beyond four for each entity.
const LONGEST_CHAIN: usize = 256;

#[derive(Clone, Debug)]
pub(crate) struct World {
    pub cast: Cast,
    pub slots: Vec<Slot>,
}

/// An action or a reaction, by its index in the book, with who takes part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Deed {
    pub law: u16,
    pub bindings: Bindings,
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

    /// Whether a character is dead, or an item gone.
    pub fn is_lost(&self, who: Who) -> bool {
        !self.holds(self.book().lives(who)) || self.holds(Literal::about(who, Verb::Gone, true))
    }

    /// Whether something is at a place that the player cannot walk to.
    pub fn is_cut_off(&self, who: Who) -> bool {
        self.slots.get(self.place_of(who) as usize).is_some_and(|place| !place.reachable)
    }

    pub fn region_of(&self, who: Who) -> Option<RegionId> {
        self.cast.entities().get(self.place_of(who) as usize)?.region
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

    /// Whether a change can be made to the kind of entity that it is about. One that cannot is passed over, and so is
    /// putting someone with themselves.
    pub fn can_change(&self, change: Literal) -> bool {
        let kind = self.cast.get(change.subject).kind;
        match change.verb {
            Verb::Status(bit) => self.book().statuses[bit as usize].1.has(kind),
            Verb::Gone => change.holds && kind == EntityKind::Item,
            Verb::At => change.holds && kind == EntityKind::Character && change.subject != change.object,
            _ => change.holds && change.verb == Verb::Has,
        }
    }

    /// Makes all of these so at once, and says whom that changed.
    pub fn make_so(&mut self, changes: impl Iterator<Item = Literal>) -> Vec<Who> {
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
        let mut changed: Vec<Who> =
            changes.iter().filter(|it| self.slots[it.1] != it.2).map(|it| it.1 as Who).collect();
        changed.dedup();
        changed
    }

    /// The changes that a law makes for these bindings.
    pub fn changes(&self, law: &Law, bindings: &Bindings) -> impl Iterator<Item = Literal> {
        let applies = |effect: &&Effect| effect.only_if.iter().all(|literal| self.holds(literal.bound(bindings)));
        law.effects.iter().filter(applies).map(|effect| effect.change.bound(bindings))
    }

    /// The first condition of one of the player's actions that does not hold.
    pub fn obstacle(&self, action: Deed) -> Option<Literal> {
        let conditions = self.book().actions[action.law as usize].query.conditions();
        let conditions = conditions.map(|literal| literal.bound(&action.bindings));
        [self.book().lives(PLAYER)].into_iter().chain(conditions).find(|&literal| !self.holds(literal))
    }

    /// Does one of the player's actions with no reactions, and says whom it changed; or `None` if it cannot be done.
    pub fn perform(&mut self, action: Deed) -> Option<Vec<Who>> {
        let changes: Vec<Literal> = self.changes(&self.book().actions[action.law as usize], &action.bindings).collect();
        self.obstacle(action).is_none().then(|| self.make_so(changes.into_iter()))
    }

    /// Does one of the player's actions, and returns the reactions that it sets off; or `None` if it cannot be done.
    pub fn act(&mut self, action: Deed) -> Result<Option<Vec<Deed>>> {
        self.perform(action).map(|_| self.settle()).transpose()
    }

    /// Runs the first reaction that would change anything, again and again until there is none.
    pub fn settle(&mut self) -> Result<Vec<Deed>> {
        self.react(None)
    }

    /// Like [`World::settle`] where it was settled before these changed, but it tries only the reactions that they take
    /// part in. It adds whom those change.
    pub fn answer(&mut self, changed: &mut Vec<Who>) -> Result<Vec<Deed>> {
        self.react(Some(changed))
    }

    fn react(&mut self, mut changed: Option<&mut Vec<Who>>) -> Result<Vec<Deed>> {
        let (mut chain, mut fuel) = (Vec::new(), FUEL);
        while let Some(reaction) = self.next_reaction(changed.as_deref().map(Vec::as_slice), &mut fuel)? {
            let changes: Vec<_> =
                self.changes(&self.book().reactions[reaction.law as usize], &reaction.bindings).collect();
            for who in self.make_so(changes.into_iter()) {
                changed.iter_mut().filter(|changed| !changed.contains(&who)).for_each(|changed| changed.push(who));
            }
            chain.push(reaction);
            if chain.len() > longest_chain(self.cast.everyone()) {
                return Err(never_settles(self.book(), chain.iter().map(|deed| deed.law)));
            }
        }
        Ok(chain)
    }

    fn next_reaction(&self, changed: Option<&[Who]>, fuel: &mut u64) -> Result<Option<Deed>> {
        for (index, law) in (0..).zip(&self.book().reactions) {
            let mut first: Option<Bindings> = None;
            let mut look = |pin| {
                let mut search = Search { query: &law.query, test: |it| self.holds(it), with_player: true, pin, fuel };
                self.cast.everyone().each(&mut search, Bindings::default(), &mut |bindings| {
                    if !self.would_change(&self.changes(law, bindings).collect::<Vec<_>>()) {
                        return Continue(());
                    }
                    first = Some(first.map_or(*bindings, |first| first.min(*bindings)));
                    Break(())
                })
            };
            match changed.filter(|changed| !(law.names_player && changed.contains(&PLAYER))) {
                None => look(None)?,
                Some(changed) => {
                    let pins =
                        (1..law.query.tests.len()).flat_map(|variable| changed.iter().map(move |&who| (variable, who)));
                    pins.filter(|&pin| self.could_be(law, pin, |_| true)).try_for_each(|pin| look(Some(pin)))?;
                }
            }
            if let Some(bindings) = first {
                return Ok(Some(Deed { law: index, bindings }));
            }
        }
        Ok(None)
    }

    /// Whether an entity passes the conditions that are about one variable alone, of those that `counts`.
    fn could_be(&self, law: &Law, (variable, who): (usize, Who), counts: fn(Verb) -> bool) -> bool {
        let mut own = law.query.tests[variable].iter().filter(|it| it.subject == it.object && counts(it.verb));
        law.query.scope.kinds[variable].has(self.cast.get(who).kind)
            && own.all(|&literal| self.holds(Literal { subject: who, object: who, ..literal }))
    }

    /// Whether a change to this entity could set off or stop a reaction at another place.
    pub fn reaches_far(&self, who: Who) -> bool {
        let fits =
            |law: &Law| (1..law.query.tests.len()).any(|it| self.could_be(law, (it, who), |verb| !verb.is_fluent()));
        self.book().reactions.iter().any(|law| !law.is_local && fits(law))
    }

    /// The cast's entities, as they are now.
    pub fn entities(&self) -> Vec<Entity> {
        let now = |(entity, slot): (&Entity, &Slot)| {
            let statuses = (0..).zip(&self.book().statuses).filter(|(bit, _)| slot.statuses >> bit & 1 == 1);
            let at = self.cast.entities().get(slot.at as usize).filter(|_| entity.kind != EntityKind::Place);
            // Only the player and items can be nowhere in a cast.
            let must_stand = entity.kind == EntityKind::Character && !std::ptr::eq(entity, self.cast.get(PLAYER));
            let at = at.map(|at| at.id.clone()).or_else(|| entity.at.clone().filter(|_| must_stand));
            Entity { at, statuses: statuses.map(|(_, (id, _))| id.clone()).collect(), ..entity.clone() }
        };
        self.cast.entities().iter().zip(&self.slots).map(now).collect()
    }

    /// Whether saved slots suit the cast.
    pub fn is_whole(&self) -> bool {
        let (entities, kind) =
            (self.cast.entities(), |who: Who| self.cast.entities().get(who as usize).map(|it| it.kind));
        let fits = |(who, slot): (Who, &Slot)| match (self.cast.get(who).kind, kind(slot.at)) {
            (EntityKind::Place, _) => slot.at == who,
            (_, None) => slot.at == NOWHERE,
            (own, Some(holder)) => holder != EntityKind::Item && holder != own,
        };
        entities.len() == self.slots.len() && (0..).zip(&self.slots).all(fits)
    }

    /// Whether a saved action suits the cast and the pack.
    pub fn knows(&self, action: Deed) -> bool {
        let kinds = self.book().actions.get(action.law as usize).map(|law| &law.query.scope.kinds);
        let is = |who: Who, kinds: &Kinds| self.cast.entities().get(who as usize).is_some_and(|it| kinds.has(it.kind));
        kinds.is_some_and(|kinds| action.bindings.into_iter().zip(kinds).all(|(who, kinds)| is(who, kinds)))
    }

    /// Of two changes to one thing, the later counts.
    fn would_change(&self, changes: &[Literal]) -> bool {
        let thing = |change: &Literal| match change.verb {
            Verb::Status(bit) => (change.subject, Some(bit)),
            Verb::Has => (change.object, None),
            _ => (change.subject, None),
        };
        let later = |index: usize| changes[index + 1..].iter().filter(|&&later| self.can_change(later));
        let is_last = |index: usize| later(index).all(|later| thing(later) != thing(&changes[index]));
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
