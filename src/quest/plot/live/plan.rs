//! One way to finish a plot, and rehearsing it: playing it on a copy of the whole cast's state to see that it works.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{LivePlot, Reservation};
use crate::cast::EntityKind;
use crate::cast::entity::{EntityState, NOWHERE};
use crate::cast::state::{CastState, GroundRule};
use crate::pack::plots::logic::{Bindings, EntityIndex, PLAYER};

/// The actions for each of the steps that a plot had left when the plan was made.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Plan {
    #[serde(rename = "legs")]
    steps: Vec<StepPlan>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct StepPlan {
    /// Each action, with the place where the player is before it.
    actions: Vec<(EntityIndex, GroundRule)>,
    /// The place where the player is after the last action.
    end: EntityIndex,
}

impl Plan {
    /// The first action for the first step, or `None` if that step needs no action.
    pub fn first_action(&self) -> Option<GroundRule> {
        let &(_, action) = self.steps.first()?.actions.first()?;
        Some(action)
    }

    pub(super) fn actions_by_step(&self) -> impl Iterator<Item = Vec<GroundRule>> {
        self.steps.iter().map(|step| step.actions.iter().map(|&(_, action)| action).collect())
    }

    /// Leaves out the actions of the steps that are dropped. `is_kept` has a flag for each of the last steps.
    pub fn keep_only(&mut self, is_kept: &[bool]) {
        let left = self.steps.split_off(self.steps.len().saturating_sub(is_kept.len()));
        self.steps = left.into_iter().zip(is_kept).filter(|(_, is_kept)| **is_kept).map(|(step, _)| step).collect();
    }

    /// The same for another cast, or `None` if that lacks one of its entities.
    pub fn renumbered(&self, new_index: &dyn Fn(EntityIndex) -> Option<EntityIndex>) -> Option<Self> {
        // A place that the player only stood at need not be in the new cast.
        let new_place =
            |place: EntityIndex| if place == NOWHERE { NOWHERE } else { new_index(place).unwrap_or(NOWHERE) };
        let mut plan = self.clone();
        for step in &mut plan.steps {
            step.end = new_place(step.end);
            for (place, action) in &mut step.actions {
                *place = new_place(*place);
                for entity in &mut action.bindings {
                    *entity = new_index(*entity)?;
                }
            }
        }
        Some(plan)
    }

    /// Whether a plan from a save suits the cast and the pack.
    pub fn is_consistent(&self, state: &CastState) -> bool {
        let is_place =
            |place: EntityIndex| place == NOWHERE || state.cast.everyone().of(EntityKind::Place).contains(&place);
        let is_valid = |&(place, action): &(EntityIndex, GroundRule)| is_place(place) && state.is_valid_action(action);
        self.steps.iter().all(|step| is_place(step.end) && step.actions.iter().all(is_valid))
    }

    /// Plays the plan from how things now stand, or returns `None` if it no longer finishes the plot.
    pub fn rehearse(&self, plot: LivePlot, state: &CastState) -> Option<Rehearsal> {
        let steps_done = self.steps.len().checked_sub(plot.steps.len())?;
        let mut rehearsal = Rehearsal::new(state);
        for (step, plan) in self.steps[steps_done..].iter().enumerate() {
            // The player may have done some of the actions already, so skip as many as can be skipped.
            let all = plan.actions.len();
            let fewest_skipped = if plot.steps[step].is_met(&rehearsal.state) { all } else { 0 };
            rehearsal =
                (fewest_skipped..=all).rev().find_map(|skipped| plan.resume(skipped, plot, step, &rehearsal))?;
        }
        Some(rehearsal)
    }

    /// Plays the plan as one run of actions, whichever steps they were meant for, and passes over those that cannot be
    /// done. That finds a way when a step has ended early, and left undone what a later one counts on.
    pub fn rehearse_loosely(&self, plot: LivePlot, state: &CastState) -> Option<Rehearsal> {
        let steps_done = self.steps.len().checked_sub(plot.steps.len())?;
        let mut unplayed = self.steps[steps_done..].iter().flat_map(|step| &step.actions);
        let mut rehearsal = Rehearsal::new(state);
        for (index, step) in plot.steps.iter().enumerate() {
            let mut trial = rehearsal.state.clone();
            let mut actions = Vec::new();
            while !step.is_met(&trial) {
                // A walk to the step's marker may be all that it takes, even one that the plan lacks.
                let mut walked = trial.clone();
                if let Some(walk) = travel_to(trial.place_of(step.marker(&trial)), &trial)
                    && walked.perform_and_settle(walk).ok()?.is_some()
                    && step.is_met(&walked)
                {
                    actions.push(walk);
                    break;
                }
                let &(_, action) = unplayed.next()?;
                if trial.perform_and_settle(action).ok()?.is_some() {
                    actions.push(action);
                }
            }
            if !rehearsal.play_step(&actions, plot, index) {
                return None;
            }
        }
        Some(rehearsal)
    }
}

impl StepPlan {
    /// Plays all but the first few actions on a copy of a rehearsal, and returns the copy if that does the step.
    fn resume(&self, skipped: usize, plot: LivePlot, step: usize, before: &Rehearsal) -> Option<Rehearsal> {
        let rest = &self.actions[skipped..];

        // If the plan cannot go straight on, the player may have strayed, so first walk back to where it expects them.
        let (can_go_on, expected_place) = match rest.first() {
            Some(&(place, action)) => (before.state.unmet_precondition(action).is_none(), place),
            None => (plot.steps[step].is_met(&before.state), self.end),
        };
        let mut actions = Vec::new();
        if !can_go_on {
            actions.push(travel_to(expected_place, &before.state)?);
        }
        actions.extend(rest.iter().map(|&(_, action)| action));

        let mut after = before.clone();
        if after.play_step(&actions, plot, step) { Some(after) } else { None }
    }
}

/// The action that takes the player to a place, if the pack has one.
fn travel_to(place: EntityIndex, state: &CastState) -> Option<GroundRule> {
    if place == NOWHERE {
        return None;
    }
    let mut bindings = Bindings::default();
    bindings[1] = place;
    Some(GroundRule { operator: state.domain().travel_action()?, bindings })
}

/// The record of playing some steps: the actions, the state that they leave, and the entities that they involved.
#[derive(Clone)]
pub(crate) struct Rehearsal {
    /// The state that it began in.
    pub(super) start: Arc<[EntityState]>,
    /// The state that it has come to.
    pub state: CastState,
    pub plan: Plan,
    pub reservation: Reservation,
}

impl Rehearsal {
    pub(super) fn new(state: &CastState) -> Self {
        Self {
            start: state.by_entity[..].into(),
            state: state.clone(),
            plan: Plan::default(),
            reservation: Reservation::default(),
        }
    }

    /// Plays the actions of the step with this index. It succeeds if each changes something, the step is then met, the
    /// player and the giver live, and the plot's words stay true. After a failure it is left wherever it stopped.
    pub(super) fn play_step(&mut self, actions: &[GroundRule], plot: LivePlot, index: usize) -> bool {
        let Self { state, plan, reservation, .. } = self;
        let step = &plot.steps[index];
        let mut played = Vec::new();
        let mut involved = [step.subjects(), &[plot.giver]].concat();
        involved.extend(plot.vital_premises(index).map(|premise| premise.subject));
        for &action in actions {
            let place_before = state.place_of(PLAYER);
            let before = state.by_entity.clone();
            let Some(mut changed) = state.perform(action).filter(|changed| !changed.is_empty()) else { return false };
            let Ok(reactions) = state.settle_after(&mut changed) else { return false };
            played.push((place_before, action));

            involved.extend_from_slice(&action.bindings);
            for reaction in &reactions {
                involved.extend_from_slice(&reaction.bindings);
            }
            // A character who is only moved can still be found, so that stands in no other quest's way.
            for entity in changed {
                let is_item = state.cast.get(entity).kind == EntityKind::Item;
                let has_new_statuses = before[entity as usize].statuses != state.of(entity).statuses;
                if entity != PLAYER && (is_item || has_new_statuses) {
                    reservation.changed.push(entity);
                }
            }
            reservation.places.push(state.place_of(PLAYER));
        }

        // Reserve all who took part, except the player, whom every quest shares.
        for entity in involved {
            reservation.places.push(state.place_of(entity));
            if entity != PLAYER {
                reservation.needed.push(entity);
            }
        }
        reservation.tidy();
        plan.steps.push(StepPlan { actions: played, end: state.place_of(PLAYER) });
        step.is_met(state)
            && !state.is_lost(PLAYER)
            && !state.is_lost(plot.giver)
            && plot.vital_premises(index).all(|premise| state.holds(premise))
    }
}
