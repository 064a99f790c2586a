//! A cast at one moment, and an interpreter that runs the pack's rules on it as they are written.
//!
//! This file defines what the rules mean. The planner has a faster form of them, and every path that it finds can be
//! replayed here. After each action, reactions run by forward chaining: the first that would change anything runs,
//! again and again, until none is left. The state is then *settled*.

use std::ops::ControlFlow::{Break, Continue};

use serde::{Deserialize, Serialize};

use super::entity::{EntityState, NOWHERE};
use super::pool::{BindingSearch, FUEL, Pin, Pool};
use super::{Cast, Entity, EntityKind};
use crate::base::error::{Error, Result, error};
use crate::pack::plots::domain::{Domain, Operator};
use crate::pack::plots::logic::{Amount, Bindings, Effect, EntityIndex, Kinds, Literal, PLAYER, Verb};
use crate::region::RegionId;

/// A chain of reactions is taken to be endless once it is longer than this base, plus so many for each entity. Higher
/// values allow longer honest chains, and take longer to refuse a pack whose reactions loop.
const CHAIN_LIMIT_BASE: usize = 256;
const CHAIN_LIMIT_PER_ENTITY: usize = 4;

/// A cast, with the present value of all that can change about it.
#[derive(Clone, Debug)]
pub(crate) struct CastState {
    pub cast: Cast,
    pub by_entity: Vec<EntityState>,
}

/// An action or a reaction with its variables bound to entities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct GroundRule {
    /// An index into the domain's actions or its reactions. Whoever holds the rule knows which.
    #[serde(rename = "law")]
    pub operator: u16,
    pub bindings: Bindings,
}

impl CastState {
    /// The cast as it starts, before any reaction has run.
    pub fn new(cast: &Cast) -> Self {
        Self { cast: cast.clone(), by_entity: cast.0.start.clone() }
    }

    pub fn domain(&self) -> &Domain {
        &self.cast.pack().content().domain
    }

    #[inline]
    pub fn of(&self, entity: EntityIndex) -> &EntityState {
        &self.by_entity[entity as usize]
    }

    /// The place that an entity is at, or [`NOWHERE`].
    pub fn place_of(&self, entity: EntityIndex) -> EntityIndex {
        // Two hops always end at a place: an item's holder is at a place, and a place is at itself.
        let holder = |entity: EntityIndex| self.by_entity.get(entity as usize).map_or(NOWHERE, |own| own.at);
        holder(holder(entity))
    }

    pub fn region_of(&self, entity: EntityIndex) -> Option<RegionId> {
        self.cast.entities().get(self.place_of(entity) as usize)?.region
    }

    /// Whether a character is dead, or an item gone.
    pub fn is_lost(&self, entity: EntityIndex) -> bool {
        !self.holds(self.domain().alive(entity)) || self.holds(Literal::about(entity, Verb::Gone, true))
    }

    /// Whether an entity is at a place that the player can walk to.
    pub fn is_in_reach(&self, entity: EntityIndex) -> bool {
        self.by_entity.get(self.place_of(entity) as usize).is_some_and(|place| place.reachable)
    }

    /// Whether an entity is at a place that the player cannot walk to. One that is nowhere is not cut off.
    pub fn is_cut_off(&self, entity: EntityIndex) -> bool {
        self.by_entity.get(self.place_of(entity) as usize).is_some_and(|place| !place.reachable)
    }

    /// Whether a ground literal is true. Only an outline keeps track of what is `known`, so here nothing is.
    #[inline]
    pub fn holds(&self, Literal { verb, subject, object, holds }: Literal) -> bool {
        let amount = |amount: Amount, entity: EntityIndex| match amount {
            Amount::Level => self.cast.get(entity).level,
            Amount::Rank => self.cast.get(entity).rank,
            Amount::Number(number) => number,
        };
        let is_true = match verb {
            Verb::Status(bit) => self.of(subject).has_status(bit),
            Verb::Gone => self.of(subject).at == NOWHERE && subject != PLAYER,
            Verb::At => self.place_of(subject) == self.place_of(object) && self.place_of(subject) != NOWHERE,
            Verb::Has => self.of(object).at == subject && self.cast.get(object).kind == EntityKind::Item,
            Verb::Trait(index) => self.cast.statics(subject).traits.contains(&index),
            Verb::Kind(kind) => self.cast.get(subject).kind == kind,
            Verb::Reachable => self.of(subject).reachable,
            Verb::Known => false,
            Verb::Likes => self.cast.statics(subject).friends.contains(&object),
            Verb::Hates => self.cast.statics(subject).enemies.contains(&object),
            Verb::Above(greater, lesser) => amount(greater, subject) > amount(lesser, object),
        };
        is_true == holds
    }

    /// Whether a change can be made to the kind of entity that it is about. A change that cannot is passed over, and so
    /// is putting a character with themselves.
    pub fn can_change(&self, change: Literal) -> bool {
        let kind = self.cast.get(change.subject).kind;
        match change.verb {
            Verb::Status(bit) => self.domain().statuses[bit as usize].kinds.has(kind),
            Verb::Gone => change.holds && kind == EntityKind::Item,
            Verb::At => change.holds && kind == EntityKind::Character && change.subject != change.object,
            _ => change.holds && change.verb == Verb::Has,
        }
    }

    /// Makes all of these literals true at once, and returns the entities that changed.
    pub fn apply(&mut self, changes: &[Literal]) -> Vec<EntityIndex> {
        struct Write {
            change: Literal,
            entity: EntityIndex,
            before: EntityState,
            objects_place: EntityIndex,
        }

        // Read everything before writing anything, so that no change sees the result of another.
        let mut writes = Vec::new();
        for &change in changes {
            if self.can_change(change) {
                let entity = changed_entity(change);
                writes.push(Write {
                    change,
                    entity,
                    before: *self.of(entity),
                    objects_place: self.place_of(change.object),
                });
            }
        }

        for &Write { change, entity, objects_place, .. } in &writes {
            let own = &mut self.by_entity[entity as usize];
            match change.verb {
                Verb::Status(bit) => own.statuses = own.statuses & !(1 << bit) | u32::from(change.holds) << bit,
                Verb::Gone => own.at = NOWHERE,
                Verb::At => own.at = objects_place,
                _ => own.at = change.subject,
            }
        }

        let mut changed = Vec::new();
        for write in &writes {
            if *self.of(write.entity) != write.before && changed.last() != Some(&write.entity) {
                changed.push(write.entity);
            }
        }
        changed
    }

    /// The ground effects of an operator, without those whose own condition fails.
    pub fn effects(&self, operator: &Operator, bindings: &Bindings) -> impl Iterator<Item = Literal> {
        let applies = |effect: &&Effect| effect.only_if.iter().all(|literal| self.holds(literal.ground(bindings)));
        operator.effects.iter().filter(applies).map(|effect| effect.change.ground(bindings))
    }

    /// The first precondition of an action that does not hold. Every action also needs the player to be alive.
    pub fn unmet_precondition(&self, action: GroundRule) -> Option<Literal> {
        let alive = self.domain().alive(PLAYER);
        if !self.holds(alive) {
            return Some(alive);
        }
        // Reachable places are those that lead to each other, so a player who is taken elsewhere cannot walk back.
        if self.is_cut_off(PLAYER) && self.domain().travel_action() == Some(action.operator) {
            return Some(Literal::at(PLAYER, self.place_of(PLAYER)).negated());
        }
        let preconditions = self.domain().actions[action.operator as usize].query.conditions();
        preconditions.map(|literal| literal.ground(&action.bindings)).find(|&literal| !self.holds(literal))
    }

    /// Does an action with no reactions, and returns the entities that changed; or `None` if it cannot be done.
    pub fn perform(&mut self, action: GroundRule) -> Option<Vec<EntityIndex>> {
        if self.unmet_precondition(action).is_some() {
            return None;
        }
        let operator = &self.domain().actions[action.operator as usize];
        let changes: Vec<Literal> = self.effects(operator, &action.bindings).collect();
        Some(self.apply(&changes))
    }

    /// Does an action, and returns the reactions that it sets off; or `None` if it cannot be done.
    pub fn perform_and_settle(&mut self, action: GroundRule) -> Result<Option<Vec<GroundRule>>> {
        match self.perform(action) {
            Some(_) => self.settle().map(Some),
            None => Ok(None),
        }
    }

    /// Runs reactions until none would change anything, and returns those that ran.
    pub fn settle(&mut self) -> Result<Vec<GroundRule>> {
        self.run_reactions(None)
    }

    /// A faster [`CastState::settle`] for a state that was settled before these entities changed. It tries only the
    /// reactions that they take part in, and adds to the list the entities that those reactions change.
    pub fn settle_after(&mut self, changed: &mut Vec<EntityIndex>) -> Result<Vec<GroundRule>> {
        self.run_reactions(Some(changed))
    }

    fn run_reactions(&mut self, mut changed: Option<&mut Vec<EntityIndex>>) -> Result<Vec<GroundRule>> {
        let mut chain = Vec::new();
        let mut fuel = FUEL;
        while let Some(reaction) = self.next_reaction(changed.as_deref().map(Vec::as_slice), &mut fuel)? {
            let operator = &self.domain().reactions[reaction.operator as usize];
            let changes: Vec<Literal> = self.effects(operator, &reaction.bindings).collect();
            for entity in self.apply(&changes) {
                if let Some(changed) = &mut changed
                    && !changed.contains(&entity)
                {
                    changed.push(entity);
                }
            }
            chain.push(reaction);
            if chain.len() > chain_limit(self.cast.everyone()) {
                return Err(endless_chain_error(self.domain(), &chain));
            }
        }
        Ok(chain)
    }

    /// The reaction to run next: the first in the pack's order that would change anything, with its lowest bindings.
    fn next_reaction(&self, changed: Option<&[EntityIndex]>, fuel: &mut u64) -> Result<Option<GroundRule>> {
        for (index, operator) in (0..).zip(&self.domain().reactions) {
            let bindings = match changed {
                Some(changed) if !(operator.involves_player && changed.contains(&PLAYER)) => {
                    self.first_bindings_among(operator, changed, fuel)?
                }
                // The player is part of every binding, so a change to the player narrows nothing down.
                _ => self.first_bindings(operator, None, fuel)?,
            };
            if let Some(bindings) = bindings {
                return Ok(Some(GroundRule { operator: index, bindings }));
            }
        }
        Ok(None)
    }

    /// Like `first_bindings`, but only for bindings in which one of the `changed` entities takes part.
    fn first_bindings_among(
        &self,
        reaction: &Operator,
        changed: &[EntityIndex],
        fuel: &mut u64,
    ) -> Result<Option<Bindings>> {
        let mut lowest: Option<Bindings> = None;
        for variable in 1..reaction.query.scope.kinds.len() {
            for &entity in changed {
                let pin = Pin { variable, entity };
                if self.fits_variable(reaction, pin, |_| true)
                    && let Some(found) = self.first_bindings(reaction, Some(pin), fuel)?
                    && lowest.is_none_or(|lowest| found < lowest)
                {
                    lowest = Some(found);
                }
            }
        }
        Ok(lowest)
    }

    /// The lowest bindings with which a reaction applies and would change something.
    fn first_bindings(&self, reaction: &Operator, pin: Option<Pin>, fuel: &mut u64) -> Result<Option<Bindings>> {
        let test = |literal| self.holds(literal);
        let mut search = BindingSearch { query: &reaction.query, test, may_bind_player: true, pin, fuel };
        let mut first = None;
        self.cast.everyone().visit_bindings(&mut search, Bindings::default(), &mut |bindings| {
            let changes: Vec<Literal> = self.effects(reaction, bindings).collect();
            if !self.would_change(&changes) {
                return Continue(());
            }
            first = Some(*bindings);
            Break(())
        })?;
        Ok(first)
    }

    /// Whether an entity is of a variable's kind, and passes the preconditions that are about that variable alone. Only
    /// preconditions whose verb `is_checked` count.
    fn fits_variable(&self, operator: &Operator, Pin { variable, entity }: Pin, is_checked: fn(Verb) -> bool) -> bool {
        let passes = |&literal: &Literal| {
            let counts = literal.subject == literal.object && is_checked(literal.verb);
            !counts || self.holds(Literal::about(entity, literal.verb, literal.holds))
        };
        operator.query.scope.kinds[variable].has(self.cast.get(entity).kind)
            && operator.query.conditions_by_variable[variable].iter().all(passes)
    }

    /// Whether applying these would change anything. Of two changes to the same thing, only the later counts.
    fn would_change(&self, changes: &[Literal]) -> bool {
        // A change writes either one status of an entity, or where that entity is.
        let target = |change: Literal| match change.verb {
            Verb::Status(bit) => (change.subject, Some(bit)),
            _ => (changed_entity(change), None),
        };
        for (index, &change) in changes.iter().enumerate() {
            let overrides = |&later: &Literal| self.can_change(later) && target(later) == target(change);
            if !changes[index + 1..].iter().any(overrides) && self.can_change(change) && !self.holds(change) {
                return true;
            }
        }
        false
    }

    /// Whether a change to this entity could set off or stop a reaction at another place.
    pub fn affects_other_places(&self, entity: EntityIndex) -> bool {
        let could_take_part = |reaction: &Operator| {
            let mut variables = 1..reaction.query.scope.kinds.len();
            variables.any(|variable| self.fits_variable(reaction, Pin { variable, entity }, |verb| !verb.is_fluent()))
        };
        self.domain().reactions.iter().any(|reaction| !reaction.is_local && could_take_part(reaction))
    }

    /// The cast's entities, as they are now.
    pub fn entities(&self) -> Vec<Entity> {
        let originals = self.cast.entities();
        let mut entities = Vec::with_capacity(originals.len());
        for ((index, original), now) in (0..).zip(originals).zip(&self.by_entity) {
            let at = match (original.kind, originals.get(now.at as usize)) {
                (EntityKind::Place, _) => None,
                (_, Some(holder)) => Some(holder.id.clone()),
                // Only the player and items can be nowhere in a cast, so another character keeps their first place.
                (EntityKind::Character, None) if index != PLAYER => original.at.clone(),
                (_, None) => None,
            };
            let mut statuses = Vec::new();
            for (bit, status) in (0..).zip(&self.domain().statuses) {
                if now.has_status(bit) {
                    statuses.push(status.id.clone());
                }
            }
            entities.push(Entity { at, statuses, ..original.clone() });
        }
        entities
    }

    /// Whether a state from a save suits its cast: each entity is somewhere that its kind can be.
    pub fn is_consistent(&self) -> bool {
        let entities = self.cast.entities();
        let fits = |(entity, own): (EntityIndex, &EntityState)| match (
            self.cast.get(entity).kind,
            entities.get(own.at as usize),
        ) {
            (EntityKind::Place, _) => own.at == entity,
            (_, None) => own.at == NOWHERE,
            (kind, Some(holder)) => holder.kind != EntityKind::Item && holder.kind != kind,
        };
        entities.len() == self.by_entity.len() && (0..).zip(&self.by_entity).all(fits)
    }

    /// Whether an action from a save is one of the pack's, bound to entities of the right kinds.
    pub fn is_valid_action(&self, action: GroundRule) -> bool {
        let Some(operator) = self.domain().actions.get(action.operator as usize) else { return false };
        let fits = |(&index, kinds): (&EntityIndex, &Kinds)| {
            self.cast.entities().get(index as usize).is_some_and(|entity| kinds.has(entity.kind))
        };
        action.bindings.iter().zip(&operator.query.scope.kinds).all(fits)
    }
}

/// The entity whose state a change writes. Who has an item is kept with the item.
fn changed_entity(change: Literal) -> EntityIndex {
    if change.verb == Verb::Has { change.object } else { change.subject }
}

/// The most reactions that one action may set off among these entities.
pub(crate) fn chain_limit(pool: &Pool) -> usize {
    CHAIN_LIMIT_BASE + CHAIN_LIMIT_PER_ENTITY * pool.members.len()
}

/// Names the reactions in the second half of a chain that passed its limit, since those are the ones that loop.
pub(crate) fn endless_chain_error(domain: &Domain, chain: &[GroundRule]) -> Error {
    let mut is_looping = vec![false; domain.reactions.len()];
    for reaction in &chain[chain.len() / 2..] {
        is_looping[reaction.operator as usize] = true;
    }
    let mut names: Vec<&str> = Vec::new();
    for (reaction, is_looping) in domain.reactions.iter().zip(is_looping) {
        if is_looping {
            names.push(&reaction.id);
        }
    }
    error!(InvalidInput, "pack.reactions: these keep setting each other off, and never settle: {}", names.join(", "))
}
