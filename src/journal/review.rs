//! Checks a quest that a change has touched. Either it can still be finished, or it is mended, or it is dropped.

use std::borrow::Cow;
use std::sync::Arc;

use super::entry::{Entry, Tally};
use super::event::Setback;
use super::impact::Impact;
use super::{Cause, EventKind, Journal};
use crate::cast::state::CastState;
use crate::determinism::random::Random;
use crate::pack::plots::logic::PLAYER;
use crate::quest::ledger::Ledger;
use crate::quest::plot::live::{LivePlot, NoPlan, Rehearsal, Replanner, Reservation, mend, stand_ins};
use crate::quest::request::Request;
use crate::quest::{FETCH_KEY, Giver, Quest, QuestId, QuestOptions, Step, relocate};

impl Journal {
    pub(super) fn review(&mut self, id: QuestId, impact: &Impact) {
        if let Err(setback) = self.keep_or_mend(id, impact) {
            self.drop_quest(id, Some(setback));
        }
    }

    fn keep_or_mend(&mut self, id: QuestId, impact: &Impact) -> Result<(), Setback> {
        // It may have been finished, or dropped with its line, since it was touched.
        let Some(entry) = self.entries.get(&id) else { return Ok(()) };
        if !entry.is_active() {
            self.review_offer(entry, impact)?;
        }
        if entry.quest.plot.is_none() {
            self.review_giver(id)?;
            self.review_steps(id, impact)
        } else if entry.is_active() {
            self.review_plot(id)
        } else {
            Ok(())
        }
    }

    /// An offer is withdrawn once its giver is out of reach, dead or gone. A plot's words say who is where and has
    /// what, so it is also withdrawn when any of that changes, unless the player has merely picked an item up.
    fn review_offer(&self, entry: &Entry, impact: &Impact) -> Result<(), Setback> {
        let Ok(home) = self.graph().region(entry.quest.giver.region) else { return Ok(()) };
        if impact.cuts_off(home.id) {
            return Err(Setback::in_region(Cause::CutOff, home));
        }
        let Some(state) = &self.cast_state else { return Ok(()) };
        for &entity in &entry.reservation.needed {
            let is_cut_off = state.region_of(entity).is_some_and(|region| impact.cuts_off(region));
            let has_changed = impact.changed.contains(&entity) && state.of(entity).at != PLAYER;
            if is_cut_off || (has_changed && (entry.quest.plot.is_some() || state.is_lost(entity))) {
                return Err(Setback::about(entity, state));
            }
        }
        Ok(())
    }

    fn routing_request(&self) -> Request<'_> {
        Request::for_routing(&self.ways.present, self.pack.content(), &self.ledger)
    }

    fn replanner<'a>(&'a self, state: &'a CastState) -> Replanner<'a> {
        Replanner { request: self.routing_request(), state, region: self.ways.here, max_states: self.options.states }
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
        if let Some(rehearsal) = self.plan_after_owed_reactions(entry, plot, state) {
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
        let replan = |avoided: &Reservation| self.replanner(state).replan(plot, avoided);
        match entry.plan.rehearse(plot, state) {
            Some(known) if known.reservation.conflict(&others).is_none() => Ok(known),
            // It already conflicted, so no better way was found then. A search that fails is too slow for every report.
            Some(known) if entry.reservation.conflict(&others).is_some() => Ok(known),
            Some(known) => Ok(replan(&others).unwrap_or(known)),
            None if others.needed.is_empty() => replan(&others),
            // A way that harms another quest is better than none.
            None => replan(&others).or_else(|_| replan(&Reservation::default())),
        }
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

    /// Brings an active plot's plan up to date, and mends the plot if it has no plan any more.
    fn review_plot(&mut self, id: QuestId) -> Result<(), Setback> {
        let entry = &self.entries[&id];
        let Some(state) = &self.cast_state else { return Ok(()) };
        let rehearsal = match self.find_plan(entry, state) {
            Ok(rehearsal) => rehearsal,
            Err(setback) => {
                let Some((quest, rehearsal)) = self.mend_plot(entry, state) else { return Err(setback) };
                let tallies = vec![Tally::default(); quest.steps.len()];
                self.replace_quest(quest, tallies, &setback);
                rehearsal
            }
        };
        if let Some(entry) = self.entries.get_mut(&id) {
            entry.plan = rehearsal.plan;
            entry.reservation = rehearsal.reservation;
        }
        Ok(())
    }

    /// A plot can be mended only if the player lives, and something that it is about is lost or cut off.
    fn mend_plot(&self, entry: &Entry, state: &CastState) -> Option<(Quest, Rehearsal)> {
        let plot = entry.live_plot()?;
        if state.is_lost(PLAYER) {
            return None;
        }
        let state = self.settled(Cow::Borrowed(state)).ok()?;
        let lost = [plot.losses(&state), plot.cut_off(&state)].concat();
        if lost.is_empty() {
            return None;
        }
        mend(&entry.quest, plot, &lost, &self.reserved_by_others(entry.quest.id), &self.replanner(&state))
    }

    /// The giver of a route or an arc, if they are of the cast, must live to pay. If they are lost, another stands in.
    fn review_giver(&mut self, id: QuestId) -> Result<(), Setback> {
        let entry = &self.entries[&id];
        let Some(giver) = entry.giver else { return Ok(()) };
        let Some(state) = self.cast_state.as_ref().filter(|state| state.is_lost(giver)) else { return Ok(()) };

        let setback = Setback::about(giver, state);
        let candidates = stand_ins(giver, &self.reserved_by_others(id).changed, &self.replanner(state));
        let Some(giver) = candidates.first().and_then(|&best| Giver::of(best, state, self.graph())) else {
            return Err(setback);
        };
        self.replace_quest(Quest { giver, ..Quest::clone(&entry.quest) }, entry.tallies.clone(), &setback);
        Ok(())
    }

    /// Moves each step of a route or an arc that is cut off or has lost its stock. A step that is none of the pack's
    /// objectives, such as fetching a key, cannot be moved and is left out.
    fn review_steps(&mut self, id: QuestId, impact: &Impact) -> Result<(), Setback> {
        let entry = &self.entries[&id];
        let graph = &self.ways.present;
        let first_setback = entry.remaining().find_map(|(index, _)| self.step_setback(entry, index, impact));
        let Some(first_setback) = first_setback else { return Ok(()) };

        // Work on a copy of the ledger, so that a quest that cannot be mended is dropped with its stock as it was.
        let mut ledger = self.ledger.clone();
        let mut random = Random::new(self.seed.stage("mending").item(id.into()).item(entry.quest.revision.into()));
        let mut steps = Vec::new();
        let mut tallies = Vec::new();
        for (index, old) in entry.quest.steps.iter().enumerate() {
            if let Some(setback) = self.step_setback(entry, index, impact)
                && let Ok(region) = graph.index(old.region)
            {
                ledger.release(region, &entry.held_stock(index));
                if self.pack.content().objectives.contains_key(&old.objective) {
                    steps.push(self.move_step(&entry.quest, old, region, &mut ledger, &mut random).ok_or(setback)?);
                    tallies.push(Tally::default());
                }
            } else {
                steps.push(old.clone());
                tallies.push(entry.tallies[index]);
            }
        }

        // Fetching keys is no quest by itself.
        if steps[entry.step..].iter().all(|step| step.objective == FETCH_KEY) {
            return Err(first_setback);
        }
        self.ledger = ledger;
        self.replace_quest(Quest { steps, ..Quest::clone(&entry.quest) }, tallies, &first_setback);
        Ok(())
    }

    /// What a change has done to a step that is not yet done, if anything.
    fn step_setback(&self, entry: &Entry, index: usize, impact: &Impact) -> Option<Setback> {
        let step = &entry.quest.steps[index];
        let region = self.ways.present.region(step.region).ok()?;
        let is_done = index < entry.step || entry.tallies[index].count >= step.count;
        if is_done {
            None
        } else if impact.cuts_off(region.id) {
            Some(Setback::in_region(Cause::CutOff, region))
        } else if impact.steps_without_stock.contains(&(entry.quest.id, index)) {
            Some(Setback::in_region(Cause::NoStock, region))
        } else {
            None
        }
    }

    /// Makes a step with the same objective in the nearest region that will do, and promises it its stock. The search
    /// starts from the old step's `region`, or from the player if that is out of reach.
    fn move_step(
        &self,
        quest: &Quest,
        old: &Step,
        region: usize,
        ledger: &mut Ledger,
        random: &mut Random,
    ) -> Option<Step> {
        let graph = &self.ways.present;
        let options =
            QuestOptions { objectives: vec![old.objective.clone()], bonus_chance: 0.0, ..QuestOptions::default() };
        let request = Request::new(graph, self.pack.content(), ledger, &options).ok()?;
        let from = if self.ways.reachable[region] { region } else { self.ways.here };
        let step = relocate::step(&request, quest, old, from, random)?;
        if let Ok(region) = graph.index(step.region) {
            ledger.promise(region, &step.holds);
        }
        Some(step)
    }

    /// Puts a mended quest in the place of the one with its id, with a new route and revision, and tells the game.
    fn replace_quest(&mut self, quest: Quest, tallies: Vec<Tally>, setback: &Setback) {
        debug_assert_eq!(tallies.len(), quest.steps.len());
        let Some(mut entry) = self.entries.remove(&quest.id) else { return };
        let route = relocate::route(&self.routing_request(), self.ways.here, &quest.steps[entry.step..]);
        entry.quest = Arc::new(Quest { route, revision: quest.revision.saturating_add(1), ..quest });
        entry.tallies = tallies;
        if let Some(state) = &self.cast_state {
            // This cannot fail, since the mended quest names only entities of the present cast.
            _ = entry.bind(state);
        }
        entry.forget_plan();
        self.events.push_back(self.setback_event(EventKind::Mended, &entry, setback));
        self.entries.insert(entry.quest.id, entry);
    }
}
