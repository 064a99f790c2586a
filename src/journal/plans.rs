//! Finds a way to finish an accepted plot: the known one while it works, and otherwise a new one.

use super::entry::Entry;
use super::event::Setback;
use super::{Cause, Journal};
use crate::cast::state::CastState;
use crate::pack::plots::logic::PLAYER;
use crate::quest::plot::live::{LivePlot, NoPlan, Rehearsal, Replanner, Reservation};
use crate::quest::request::Request;

impl Journal {
    pub(super) fn routing_request(&self) -> Request<'_> {
        Request::for_routing(&self.ways.present, self.pack.content(), &self.ledger)
    }

    pub(super) fn replanner<'a>(&'a self, state: &'a CastState) -> Replanner<'a> {
        Replanner {
            request: self.routing_request(),
            state,
            region: self.ways.here,
            places: Vec::new(),
            max_states: self.options.states,
        }
    }

    /// A way to finish a plot. If there is one that leaves alone what other quests have reserved, it is such a way.
    pub(super) fn find_plan(&self, entry: &Entry, state: &CastState) -> Result<Rehearsal, Setback> {
        let step_failed = |no_plan: NoPlan| {
            let cause = if no_plan.was_cut_short { Cause::OutOfWork } else { Cause::NoWay };
            Setback::named(cause, &entry.quest.steps[entry.step + no_plan.step].task)
        };
        let Some(plot) = entry.live_plot() else { return Err(step_failed(NoPlan::UNKNOWN)) };

        // A loss is final, so it needs no search.
        if state.is_lost(PLAYER) {
            return Err(Setback::about(PLAYER, state));
        }
        if let Some(&lost) = plot.losses(state).first() {
            return Err(Setback::about(lost, state));
        }

        let no_plan = match self.rehearse_or_replan(entry, plot, state) {
            Ok(rehearsal) => return Ok(rehearsal),
            Err(no_plan) => no_plan,
        };
        let last_resort = || entry.plan.rehearse_loosely(plot, state);
        if let Some(rehearsal) = self.plan_after_owed_reactions(entry, plot, state).or_else(last_resort) {
            return Ok(rehearsal);
        }

        // A subject that is out of reach tells the player more than a step that cannot be done.
        Err(match plot.cut_off(state).first() {
            Some(&subject) => Setback::about(subject, state),
            None => step_failed(no_plan),
        })
    }

    /// Keeps to the known plan while it works, and searches only when it does not or when it harms another quest.
    fn rehearse_or_replan(&self, entry: &Entry, plot: LivePlot, state: &CastState) -> Result<Rehearsal, NoPlan> {
        let others = self.reserved_by_others(entry.quest.id);
        let replan = |avoided: &Reservation| {
            Replanner { places: self.planned_places(entry), ..self.replanner(state) }.replan(plot, avoided)
        };
        match entry.plan.rehearse(plot, state) {
            Some(known) if known.reservation.conflict(&others).is_none() => Ok(known),
            // It already conflicted, so no better way was found then. A search that fails is too slow for every report.
            Some(known) if entry.reservation.conflict(&others).is_some() => Ok(known),
            Some(known) => Ok(replan(&others).unwrap_or(known)),
            None if others.needed.is_empty() => replan(&others),
            // A way that harms another quest is better than none, except in a realm, which promises that all can be
            // finished.
            None => replan(&others).or_else(|no_plan| {
                let harmful = replan(&Reservation::default())?;
                if !self.is_for_realm || self.spares_others(entry, state, &harmful.state) {
                    Ok(harmful)
                } else {
                    Err(no_plan)
                }
            }),
        }
    }

    /// Whether the other active quests could still be finished if one quest's way led from one state to another.
    fn spares_others(&self, entry: &Entry, before: &CastState, after: &CastState) -> bool {
        self.active_entries().filter(|other| other.quest.id != entry.quest.id).all(|other| match other.live_plot() {
            Some(plot) => {
                let replanner = Replanner { places: self.planned_places(other), ..self.replanner(after) };
                plot.losses(after).is_empty() && replanner.replan(plot, &Reservation::default()).is_ok()
            }
            None => other.reservation.needed.iter().all(|&entity| before.is_lost(entity) || !after.is_lost(entity)),
        })
    }

    /// A game that runs the reactions itself may be about to report one that opens a way. This looks for that way.
    fn plan_after_owed_reactions(&self, entry: &Entry, plot: LivePlot, state: &CastState) -> Option<Rehearsal> {
        if self.options.reactions {
            return None;
        }
        let mut expected = state.clone();
        if expected.settle().ok()?.is_empty() {
            return None;
        }
        let replan = || self.replanner(&expected).replan(plot, &Reservation::default()).ok();
        entry.plan.rehearse(plot, &expected).or_else(replan)
    }
}
