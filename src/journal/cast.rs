//! The journal's cast, as play changes it.
//!
//! A change is made on a copy of the state, and that copy is committed only once its reactions have settled. So a pack
//! whose reactions never settle makes a call fail, and leaves the journal as it was.

use std::borrow::Cow;
use std::ops::ControlFlow::{Break, Continue};

use super::Journal;
use super::impact::Impact;
use super::report::is_captive;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::cast::entity::NOWHERE;
use crate::cast::names::Names;
use crate::cast::pool::{BindingSearch, FUEL};
use crate::cast::state::{CastState, GroundRule};
use crate::cast::{Cast, CastOptions, Entity, EntityKind};
use crate::input::suggest::hint;
use crate::pack::plots::logic::{Bindings, EntityIndex, PLAYER};
use crate::quest::Action;
use crate::region::RegionId;

/// The most actions that [`Journal::possible_actions`] lists, since each is put into words.
const MAX_LISTED_ACTIONS: usize = 10_000;

/// The player's place if it is in the region; or else the region's first place; or [`NOWHERE`] if it has none.
pub(super) fn place_in(region: RegionId, state: &CastState) -> EntityIndex {
    if state.region_of(PLAYER) == Some(region) {
        return state.place_of(PLAYER);
    }
    let places = state.cast.everyone().of(EntityKind::Place);
    places.iter().copied().find(|&place| state.cast.get(place).region == Some(region)).unwrap_or(NOWHERE)
}

impl Journal {
    /// Who and what plot quests are about, as they now are. Unless a cast was set, it is generated from the seed.
    pub fn cast(&self) -> Result<Cast> {
        Cast::new(self.present_state()?.entities(), self.graph(), &self.pack)
    }

    /// Replaces the whole cast, and checks the quests that are about it. It must have all whom those name. If it says
    /// where the player is, they are then there.
    pub fn set_cast(&mut self, cast: &Cast) -> Result<()> {
        // The cast may have been made for another graph or pack, so it is made again for this journal's.
        self.replace_cast(&Cast::new(cast.entities().iter().cloned(), self.graph(), &self.pack)?)
    }

    /// Adds entities to the cast, in place of any with the same ids. To change one, as when it gains a level, hand in
    /// an altered copy from [`Journal::cast`]: nothing of the old one is kept.
    pub fn update_cast(&mut self, entities: impl IntoIterator<Item = Entity>) -> Result<()> {
        let state = self.present_state()?;
        let mut all = state.entities();
        for entity in entities {
            match state.cast.look_up(&entity.id) {
                Some(index) => all[index as usize] = entity,
                None => all.push(entity),
            }
        }
        self.replace_cast(&Cast::new(all, self.graph(), &self.pack)?)
    }

    /// The pack's actions that the player can do now, in their order; of very many, the first 10,000.
    pub fn possible_actions(&self) -> Result<Vec<Action>> {
        let state = self.present_state()?;
        if state.is_lost(PLAYER) {
            return Ok(Vec::new());
        }
        let mut actions = Vec::new();
        let mut fuel = FUEL;
        for (index, operator) in (0..).zip(&state.domain().actions) {
            let test = |literal| state.holds(literal);
            let mut search =
                BindingSearch { query: &operator.query, test, may_bind_player: false, pin: None, fuel: &mut fuel };
            state.cast.everyone().visit_bindings(&mut search, Bindings::default(), &mut |&bindings| {
                if actions.len() == MAX_LISTED_ACTIONS {
                    return Break(());
                }
                actions.push(GroundRule { operator: index, bindings });
                Continue(())
            })?;
        }
        let entities: Vec<EntityIndex> = actions.iter().flat_map(|action| action.bindings).collect();
        let names = Names::among(&entities, &state);
        Ok(actions.into_iter().map(|action| Action::from_action(action, &names)).collect())
    }

    /// The journal's own state of the cast; or, if it has none yet, the generated cast as it would start now.
    pub(super) fn present_state(&self) -> Result<Cow<'_, CastState>> {
        if let Some(state) = &self.cast_state {
            return Ok(Cow::Borrowed(state));
        }
        let generate = || Cast::generate(self.graph(), self.seed, &CastOptions::default(), &self.pack).map(Box::new);
        let (state, _reactions) = self.initial_state(self.generated_cast.get_or_try_init(generate)?)?;
        Ok(Cow::Owned(state))
    }

    /// A state to plan from. Plans start from a settled state, so a game that runs the reactions itself is expected to
    /// catch up with those that it still owes.
    pub(super) fn settled<'a>(&self, mut state: Cow<'a, CastState>) -> Result<Cow<'a, CastState>> {
        if !self.options.reactions {
            state.to_mut().settle()?;
        }
        Ok(state)
    }

    /// A cast as it starts in this game, and the reactions that ran to settle it.
    pub(super) fn initial_state(&self, cast: &Cast) -> Result<(CastState, Vec<GroundRule>)> {
        let mut state = CastState::new(cast);
        if state.place_of(PLAYER) == NOWHERE {
            state.by_entity[PLAYER as usize].at = place_in(self.region(), &state);
        }
        self.ways.mark_reachable_places(&mut state);
        let reactions = if self.options.reactions { state.settle()? } else { Vec::new() };
        Ok((state, reactions))
    }

    fn replace_cast(&mut self, cast: &Cast) -> Result<()> {
        // Indices of entities mean nothing in another cast, so each quest is bound again by id and loses its plan.
        let (state, reactions) = self.initial_state(cast)?;
        let mut entries = self.entries.clone();
        for (id, entry) in &mut entries {
            entry.bind(&state).map_err(|cause| error!(InvalidInput, "cast: for quest {id}, {cause}"))?;
            entry.forget_plan();
        }

        self.update(|journal, impact| {
            if let Some(region) = state.region_of(PLAYER) {
                journal.ways.teleport(journal.graph().index(region)?)?;
            }
            // Levels and traits may differ too, so every plot is checked, and not only those about these entities.
            if let Some(old_state) = &journal.cast_state {
                impact.changed = changed_entities(old_state, cast);
                let was_carried = |&entity: &EntityIndex| {
                    old_state.cast.look_up(&cast.get(entity).id).is_some_and(|old| old_state.of(old).at == PLAYER)
                };
                impact.carried = impact.changed.iter().copied().filter(was_carried).collect();
            }
            impact.is_global = true;
            journal.announce_reactions(&reactions, &state);
            journal.cast_state = Some(state);
            journal.entries = entries;
            Ok(())
        })
    }

    /// Runs the reactions to what has `changed` in a copy of the state, unless the game runs them, and commits the
    /// copy. `entered` is a region that the player has just walked into.
    pub(super) fn settle_and_commit(
        &mut self,
        mut state: CastState,
        mut changed: Vec<EntityIndex>,
        entered: Option<RegionId>,
        impact: &mut Impact,
    ) -> Result<()> {
        let entered = entered.or(state.region_of(PLAYER));
        let reactions = if self.options.reactions { state.settle_after(&mut changed)? } else { Vec::new() };
        self.commit_state(state, entered, &reactions, impact)
    }

    /// Makes a state the journal's own. `entered` is the player's region before the reactions, which may have moved
    /// them on.
    pub(super) fn commit_state(
        &mut self,
        state: CastState,
        entered: Option<RegionId>,
        reactions: &[GroundRule],
        impact: &mut Impact,
    ) -> Result<()> {
        // A plot may count on a reaction that the game still owes, and walking off can forestall that reaction.
        let before = self.present_state()?;
        let has_walked = before.place_of(PLAYER) != state.place_of(PLAYER);
        let left_reaction_owed = !self.options.reactions
            && has_walked
            && CastState::clone(&before).settle().is_ok_and(|chain| !chain.is_empty());
        impact.add_differences(&before, &state, left_reaction_owed || !reactions.is_empty());

        // A player who walks somewhere has found a way there. One who is taken there, as to a jail, may have no way back.
        let is_led_off = is_captive(PLAYER, &before) && is_captive(PLAYER, &state) && !impact.has_entered;
        let is_moved_on = entered.is_some() || !reactions.is_empty();
        for (region, is_taken) in [(entered, is_led_off), (state.region_of(PLAYER), is_moved_on)] {
            let Some(region) = region else { continue };
            let index = self.graph().index(region)?;
            if is_taken && !self.ways.reachable[index] {
                self.ways.teleport(index)?;
            } else {
                self.ways.enter(index)?;
            }
        }
        self.announce_reactions(reactions, &state);
        self.cast_state = Some(state);
        Ok(())
    }
}

/// The entities of a new cast whose statuses or holder differ from those of the entity with the same id in an old
/// state.
fn changed_entities(old_state: &CastState, cast: &Cast) -> Vec<EntityIndex> {
    let mut changed = Vec::new();
    for old in old_state.entities() {
        let Some(index) = cast.look_up(&old.id) else { continue };
        let new = cast.get(index);
        if new.statuses != old.statuses || new.at.as_deref().map(Id::from) != old.at.as_deref().map(Id::from) {
            changed.push(index);
        }
    }
    changed
}

/// Finds one of the pack's actions and its subjects by their ids, and checks that it can be done now.
pub(super) fn parse_action(id: &str, subjects: &[String], state: &CastState) -> Result<GroundRule> {
    let operators = &state.domain().actions;
    let id = Id::from(id);
    let Some(index) = operators.iter().position(|operator| operator.id == id) else {
        let known = hint(&id, operators.iter().map(|operator| &operator.id));
        return Err(error!(InvalidInput, "{id:.80?} is not in the pack's actions; {known}"));
    };

    // Bind its variables, under the same rules as a search for bindings.
    let scope = &operators[index].query.scope;
    let wanted = &scope.names[1..];
    let given = subjects.len();
    ensure!(wanted.len() == given, InvalidInput, "{id} takes an id for each of {wanted:?}, but was given {given}");
    let mut bindings = Bindings::default();
    for (variable, subject) in (1..).zip(subjects) {
        let entity = state.cast.find(subject)?;
        let kind = state.cast.get(entity).kind;
        let name = &scope.names[variable];
        let kinds = scope.kinds[variable];
        ensure!(kinds.has(kind), InvalidInput, "{id}: its {name} is of the kind {kinds}, which {subject:?} is not");
        let is_distinct = kind == EntityKind::Place || !bindings[..variable].contains(&entity);
        ensure!(is_distinct, InvalidInput, "{id}: {subject:?} cannot take part twice");
        bindings[variable] = entity;
    }

    // Only a fluent can be shown as a fact. For a static precondition, name the entity that lacks something.
    let action = GroundRule { operator: index as u16, bindings };
    let Some(unmet) = state.unmet_precondition(action) else { return Ok(action) };
    let lacking = if unmet.verb.is_fluent() {
        format!("\"{}\"", state.cast.fact(unmet))
    } else {
        format!("another trait, level, rank, bond or way for {:?}", state.cast.get(unmet.subject.max(unmet.object)).id)
    };
    Err(error!(Unsatisfiable, "{id} cannot be done now: it needs {lacking}"))
}
