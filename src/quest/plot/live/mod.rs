//! A plot while it is played: what is left to do, and one way to do it from how things stand.
//!
//! This is plan monitoring with replanning. In play a step ends as soon as its own literals hold, so its guards fall
//! away. [`revise`] keeps its words true, and [`recover`] sends the player after what is taken from them. [`plan`]
//! replays the known way, [`replan`] finds a new one if that fails, and [`mod@mend`] brings in stand-ins if there is none.

mod edit;
mod mend;
mod plan;
mod recover;
mod replan;
mod revise;

use serde::{Deserialize, Serialize};

pub(crate) use mend::{mend, prove_by, stand_ins};
pub(crate) use plan::{Plan, Rehearsal};
pub(crate) use replan::{NoPlan, Replanner};
pub(crate) use revise::{Change, ChangeKind};

use super::guards::EndCondition;
use super::script::BoundScript;
use crate::base::error::{Result, ensure, error};
use crate::cast::EntityKind;
use crate::cast::entity::NOWHERE;
use crate::cast::state::CastState;
use crate::pack::plots::domain::StepSchema;
use crate::pack::plots::logic::{Bindings, EntityIndex, Literal, PLAYER};
use crate::quest::Step;

/// A step of a plot in play, bound to the entities of the present cast.
#[derive(Clone, Debug)]
pub(crate) struct LiveStep {
    /// An index into the domain's steps.
    schema: usize,
    bindings: Bindings,
    /// How many of the bindings are in use, counting the player's.
    variable_count: usize,
    /// What must hold for it to end.
    pub until: Vec<Literal>,
    pub has_deed: bool,
    /// For a step that only fetches an item to hand over: that the recipient has the item, which does as well.
    delivered: Option<Literal>,
    script: Option<BoundScript>,
}

impl LiveStep {
    /// Binds a plot's steps, which name their subjects by id, to a cast.
    pub fn bind_all(steps: &[Step], state: &CastState) -> Result<Vec<Self>> {
        let mut bound = Vec::new();
        for step in steps {
            bound.push(Self::bind(step, state)?);
        }
        for index in 0..bound.len() {
            bound[index].delivered = bound[index].find_delivery(&bound[index + 1..], state);
        }
        Ok(bound)
    }

    fn bind(step: &Step, state: &CastState) -> Result<Self> {
        let schemas = &state.domain().steps;
        let ids = step.terms.as_ref().map_or(&[][..], |terms| &terms.subjects);
        let is_its_schema =
            |schema: &StepSchema| schema.id == step.objective && schema.scope.kinds.len() == ids.len() + 1;
        let Some(schema) = schemas.iter().position(is_its_schema) else {
            return Err(error!(InvalidInput, "the pack has no step {:?}", step.objective));
        };
        let mut bindings = Bindings::default();
        for (variable, id) in (1..).zip(ids) {
            let entity = state.cast.find(id)?;
            let kinds = schemas[schema].scope.kinds[variable];
            ensure!(kinds.has(state.cast.get(entity).kind), InvalidInput, "{id:?} must be of the kind {kinds}");
            bindings[variable] = entity;
        }
        let script = step.script.as_ref().map(|script| script.bind(state));
        Ok(Self { script, ..Self::new(schema, bindings, state) })
    }

    fn new(schema: usize, bindings: Bindings, state: &CastState) -> Self {
        let StepSchema { scope, until, has_deed, marker, .. } = &state.domain().steps[schema];
        let mut until: Vec<Literal> = until.iter().map(|literal| literal.ground(&bindings)).collect();
        // A deed that asks for nothing else, such as waiting, must still be done at its place.
        let marker = bindings[*marker as usize];
        if until.is_empty() && state.cast.get(marker).kind == EntityKind::Place {
            until.push(Literal::at(PLAYER, marker));
        }
        Self {
            schema,
            bindings,
            variable_count: scope.kinds.len(),
            until,
            has_deed: *has_deed,
            delivered: None,
            script: None,
        }
    }

    /// If this step only fetches an item, and the next step about that item hands it over: the literal of that
    /// handover.
    fn find_delivery(&self, later_steps: &[Self], state: &CastState) -> Option<Literal> {
        let item = self.fetched_item(state)?;
        let next = later_steps.iter().find(|step| step.subjects().contains(&item))?;
        next.until.iter().copied().find(|&literal| says_someone_has(literal, item) && literal.subject != PLAYER)
    }

    fn schema<'a>(&self, state: &'a CastState) -> &'a StepSchema {
        &state.domain().steps[self.schema]
    }

    /// The item, if all that it asks is for the player to have one.
    fn fetched_item(&self, state: &CastState) -> Option<EntityIndex> {
        self.schema(state).fetched_item().map(|variable| self.bindings[variable as usize])
    }

    /// The place where it leaves the player, or `None` if they need not go anywhere for it.
    fn end_place(&self, state: &CastState) -> Option<EntityIndex> {
        if self.is_done_early(state) {
            return None;
        }
        let is_place = |subject: &EntityIndex| state.cast.get(*subject).kind == EntityKind::Place;
        let destination = self.subjects().iter().copied().find(is_place).unwrap_or(self.marker(state));
        (!goes_with_player(destination, state)).then(|| state.place_of(destination))
    }

    /// Whether it will be done as soon as its turn comes. Being somewhere does not count, as the player moves on.
    fn is_done_early(&self, state: &CastState) -> bool {
        !self.schema(state).is_journey() && !self.has_deed && self.is_met(state)
    }

    /// The entities that it is about.
    pub fn subjects(&self) -> &[EntityIndex] {
        &self.bindings[1..self.variable_count]
    }

    /// Its subjects, and all else that its words are about.
    pub fn named(&self) -> impl Iterator<Item = EntityIndex> {
        self.subjects().iter().copied().chain(self.script.iter().flat_map(BoundScript::entities))
    }

    /// The subject that the player is sent to.
    fn marker(&self, state: &CastState) -> EntityIndex {
        self.bindings[self.schema(state).marker as usize]
    }

    /// A step in play has no guards.
    fn end_condition(&self) -> EndCondition {
        EndCondition { until: self.until.clone(), guards: Vec::new() }
    }

    /// What a plan is sure to leave true at its end. It need not fetch what is already delivered.
    fn proven_condition(&self) -> EndCondition {
        if self.delivered.is_some() { EndCondition::default() } else { self.end_condition() }
    }

    /// Whether the grammar drew it as a means, and it changes nothing but where the player is and what they know.
    fn only_leads(&self, state: &CastState) -> bool {
        let is_means = self.script.as_ref().is_some_and(|script| !script.is_essential);
        is_means && (self.has_deed || self.schema(state).is_journey())
    }

    /// Whether an earlier step is there only to get the player to this one.
    fn is_led_by(&self, earlier: &Self) -> bool {
        self.script.as_ref().zip(earlier.script.as_ref()).is_some_and(|(own, earlier)| own.is_led_by(earlier))
    }

    /// Whether an earlier step was added to get back an item that this one needs. It then has this one's number.
    fn is_supplied_by(&self, earlier: &Self) -> bool {
        self.script.as_ref().zip(earlier.script.as_ref()).is_some_and(|(own, earlier)| own.number == earlier.number)
    }

    /// Whether nothing is left to do for it, apart from its deed.
    pub fn is_met(&self, state: &CastState) -> bool {
        self.until.iter().all(|&literal| state.holds(literal)) || self.is_delivered(state)
    }

    fn is_delivered(&self, state: &CastState) -> bool {
        self.delivered.is_some_and(|literal| state.holds(literal))
    }

    /// Whether it needs this subject alive and they are dead, or needs it held and it is gone. Both are taken to be
    /// final.
    fn has_lost(&self, subject: EntityIndex, state: &CastState) -> bool {
        let alive = state.domain().alive(subject);
        let must_be_held = self.until.iter().any(|&literal| says_someone_has(literal, subject));
        (self.until.contains(&alive) && !state.holds(alive)) || (must_be_held && state.of(subject).at == NOWHERE)
    }
}

/// Whether an entity is the player, is carried by them, or follows them.
fn goes_with_player(entity: EntityIndex, state: &CastState) -> bool {
    let own = state.of(entity);
    entity == PLAYER || own.at == PLAYER || state.domain().following_bit.is_some_and(|bit| own.has_status(bit))
}

fn says_someone_has(literal: Literal, item: EntityIndex) -> bool {
    literal == Literal::has(literal.subject, item)
}

/// What is left of a plot.
#[derive(Clone, Copy)]
pub(crate) struct LivePlot<'a> {
    pub giver: EntityIndex,
    /// The steps that are not yet done.
    pub steps: &'a [LiveStep],
}

impl LivePlot<'_> {
    /// The subjects of each step in turn, the giver, and any others whom it depends on. One may come more than once.
    pub fn entities(&self) -> Vec<EntityIndex> {
        let mut entities = subjects_of(self.steps);
        entities.push(self.giver);
        entities.extend(self.vital_premises(0).map(|premise| premise.subject));
        entities
    }

    /// What a step must leave true, so that its words and those of later steps still are.
    fn vital_premises(&self, step: usize) -> impl Iterator<Item = Literal> {
        self.steps[step..].iter().flat_map(|step| &step.script).flat_map(BoundScript::vital_premises)
    }

    /// The entities that it cannot do without, and that are dead or gone.
    pub fn losses(&self, state: &CastState) -> Vec<EntityIndex> {
        let mut lost = Vec::new();
        for step in self.steps {
            lost.extend(step.subjects().iter().filter(|&&subject| step.has_lost(subject, state)));
        }
        if state.is_lost(self.giver) {
            lost.push(self.giver);
        }
        sort_and_dedup(&mut lost);
        lost
    }

    /// The subjects of its steps that the player cannot walk to.
    pub fn cut_off(&self, state: &CastState) -> Vec<EntityIndex> {
        let mut cut_off = subjects_of(self.steps);
        cut_off.retain(|&subject| state.is_cut_off(subject));
        sort_and_dedup(&mut cut_off);
        cut_off
    }
}

fn subjects_of(steps: &[LiveStep]) -> Vec<EntityIndex> {
    steps.iter().flat_map(LiveStep::subjects).copied().collect()
}

/// The entities that a quest has reserved. Each list is sorted.
///
/// It works as a readers-writer lock does: many quests may need one entity, but a quest that changes it must be alone.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Reservation {
    /// The entities that the quest counts on.
    pub needed: Vec<EntityIndex>,
    /// The entities whose statuses or holder it will change.
    pub changed: Vec<EntityIndex>,
    /// The places that it takes the player to, and those of the entities that it counts on. They bind no other quest,
    /// and only tell the journal which changes could matter to this one.
    pub places: Vec<EntityIndex>,
}

impl Reservation {
    /// The reservation of a quest that has no plan: it needs all that its steps are about, and some others.
    pub fn without_plan<'a>(steps: &[LiveStep], others: impl Iterator<Item = &'a EntityIndex>) -> Self {
        let mut needed: Vec<EntityIndex> = steps.iter().flat_map(LiveStep::named).collect();
        needed.extend(others);
        needed.retain(|&entity| entity != PLAYER);
        sort_and_dedup(&mut needed);
        Self { needed, ..Self::default() }
    }

    /// The same for another cast, or `None` if that lacks one of its entities.
    pub fn renumbered(&self, new_index: &dyn Fn(EntityIndex) -> Option<EntityIndex>) -> Option<Self> {
        let renumber = |entities: &[EntityIndex]| -> Option<Vec<EntityIndex>> {
            entities.iter().filter(|&&entity| entity != NOWHERE).map(|&entity| new_index(entity)).collect()
        };
        let mut renumbered = Self {
            needed: renumber(&self.needed)?,
            changed: renumber(&self.changed)?,
            places: renumber(&self.places)?,
        };
        renumbered.tidy();
        Some(renumbered)
    }

    /// All that several quests need and change.
    pub fn union<'a>(reservations: impl Iterator<Item = &'a Self>) -> Self {
        let mut union = Self::default();
        for reservation in reservations {
            union.needed.extend_from_slice(&reservation.needed);
            union.changed.extend_from_slice(&reservation.changed);
        }
        union.tidy();
        union
    }

    /// An entity that one of the two will change, and the other counts on.
    pub fn conflict(&self, other: &Self) -> Option<EntityIndex> {
        first_shared(&self.changed, &other.needed).or_else(|| first_shared(&self.needed, &other.changed))
    }

    /// Sorts the lists again, after entities were added to them.
    fn tidy(&mut self) {
        sort_and_dedup(&mut self.needed);
        sort_and_dedup(&mut self.changed);
        sort_and_dedup(&mut self.places);
    }
}

/// The first of some entities that is also in a sorted list.
pub(crate) fn first_shared(entities: &[EntityIndex], sorted: &[EntityIndex]) -> Option<EntityIndex> {
    entities.iter().copied().find(|entity| sorted.binary_search(entity).is_ok())
}

fn sort_and_dedup(entities: &mut Vec<EntityIndex>) {
    entities.sort_unstable();
    entities.dedup();
}
