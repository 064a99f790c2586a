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
use crate::quest::plot::live::{Rehearsal, Reservation, mend, prove_by, stand_ins};
use crate::quest::relocate::{self, Relocated};
use crate::quest::request::Request;
use crate::quest::{BRIEFING, FETCH_KEY, Giver, Plot, Quest, QuestId, QuestOptions, Role, Step};
use crate::region::Key;
use crate::text::Text;

/// What a quest was mended for, if it was; or as the error, why it must be dropped.
type Verdict = Result<Option<Setback>, Setback>;

/// How much of a quest a change calls into question.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// Only its words. A plot keeps its plan unless those have to change.
    Words,
    /// Also whether it can be finished.
    Whole,
}

impl Journal {
    pub(super) fn review(&mut self, id: QuestId, extent: Extent, impact: &Impact) {
        match self.keep_or_mend(id, extent, impact) {
            Ok(None) => {}
            Ok(Some(setback)) => self.announce_mended(id, &setback),
            Err(setback) => self.drop_quest(id, Some(setback)),
        }
    }

    fn keep_or_mend(&mut self, id: QuestId, extent: Extent, impact: &Impact) -> Verdict {
        // It may have been finished, or dropped with its line, since it was touched.
        let Some(entry) = self.entries.get(&id) else { return Ok(None) };
        if !entry.is_active() {
            self.review_offer(entry, impact)?;
        }
        let mended_for = if entry.quest.plot.is_none() {
            let for_giver = self.review_giver(id, impact)?;
            self.review_steps(id, impact)?.or(for_giver)
        } else if entry.is_active() {
            self.review_plot(id, extent, impact)?
        } else {
            None
        };
        let for_move = self.follow_giver(id);
        let needless_key = self.find_needless_key(&self.entries[&id], impact);
        Ok(mended_for.or(for_move).or(needless_key.map(|key| Setback::needless_key(key, self.pack.content()))))
    }

    /// A key that an active arc or plot still sends the player for, though its locks have been opened without it.
    pub(super) fn find_needless_key<'a>(&self, entry: &'a Entry, impact: &Impact) -> Option<&'a Key> {
        let has_news = impact.has_new_ways || impact.accepted == Some(entry.quest.id);
        if !entry.is_active() || !has_news {
            return None;
        }
        let mut keys = entry.remaining().flat_map(|(_, step)| &step.fetch);
        keys.find(|key| {
            self.ways.is_lying(&key.name, key.region) && !self.ways.is_worth_fetching(&key.name, key.region)
        })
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

    /// Makes an active plot's words true and brings its plan up to date. It gets stand-ins if it has no plan any more.
    fn review_plot(&mut self, id: QuestId, extent: Extent, impact: &Impact) -> Verdict {
        let entry = &self.entries[&id];
        let (Some(state), Some(plot)) = (&self.cast_state, entry.live_plot()) else { return Ok(None) };
        if state.is_lost(PLAYER) {
            return Err(Setback::about(PLAYER, state));
        }

        // The words. A copy of the entry is changed, so that a quest that fails is dropped as the player knew it.
        let mut mended = Cow::Borrowed(entry);
        let mut mended_for = None;
        let mut needs_proof = false;
        let mut missing_items = impact.taken_from_player(state);
        let setback_of = |change| Setback::of_change(change, entry, state);
        if let Some(revision) = plot.revise(&entry.quest, state, self.graph()).map_err(setback_of)? {
            mended_for = Some(setback_of(revision.cause));
            needs_proof = revision.has_new_terms;
            missing_items.extend(revision.unfetched);
            mended.to_mut().plan.keep_only(&revision.is_kept);
            mended.to_mut().set_plot(revision.quest, state);
        }
        for item in missing_items {
            if let Some(quest) =
                mended.live_plot().and_then(|plot| plot.recover(item, &mended.quest, state, self.graph()))
            {
                mended_for = Some(Setback::moved(item, state));
                needs_proof = true;
                mended.to_mut().set_plot(quest, state);
            }
        }
        if extent == Extent::Words && mended_for.is_none() {
            return Ok(None);
        }

        // The plan.
        let rehearsal = match self.find_plan(&mended, state) {
            Ok(rehearsal) => rehearsal,
            Err(setback) => {
                let Some((quest, rehearsal)) = self.mend_plot(&mended, state, impact) else { return Err(setback) };
                mended.to_mut().set_plot(quest, state);
                mended_for = Some(setback);
                needs_proof = true;
                rehearsal
            }
        };
        if needs_proof && let Some(plot) = self.prove(&mended, &rehearsal, state) {
            Arc::make_mut(&mut mended.to_mut().quest).plot = Some(plot);
        }

        if let Cow::Owned(mended) = mended {
            self.entries.insert(id, mended);
        }
        if let Some(entry) = self.entries.get_mut(&id) {
            entry.plan = rehearsal.plan;
            entry.reservation = rehearsal.reservation;
        }
        Ok(mended_for)
    }

    /// A mended plot, with the rehearsed way as its proof. A proof starts from a settled state, so the way is played again
    /// after any reactions that the game still owes. If those leave no way, the plot is checked anew when they come.
    fn prove(&self, entry: &Entry, rehearsal: &Rehearsal, state: &CastState) -> Option<Plot> {
        let left = entry.live_plot()?;
        if self.options.reactions {
            return prove_by(rehearsal, &entry.quest, left);
        }
        let state = self.settled(Cow::Borrowed(state)).ok()?;
        let replan = || self.replanner(&state).replan(left, &Reservation::default()).ok();
        prove_by(&rehearsal.plan.rehearse(left, &state).or_else(replan)?, &entry.quest, left)
    }

    /// A plot gets stand-ins only if something that it is about is lost or cut off.
    fn mend_plot(&self, entry: &Entry, state: &CastState, impact: &Impact) -> Option<(Quest, Rehearsal)> {
        let plot = entry.live_plot()?;
        let victims = impact.victims(state);
        let state = self.settled(Cow::Borrowed(state)).ok()?;
        let lost = [plot.losses(&state), plot.cut_off(&state)].concat();
        if lost.is_empty() {
            return None;
        }
        mend(&entry.quest, plot, &lost, &victims, &self.reserved_by_others(entry.quest.id), &self.replanner(&state))
    }

    /// The giver of a route or an arc, if they are of the cast, must live to pay. If they are lost, another stands in,
    /// unless the player killed them or a step that is left speaks of them. One who is yet to be heard out must also
    /// not go where the player cannot follow.
    fn review_giver(&mut self, id: QuestId, impact: &Impact) -> Verdict {
        let entry = &self.entries[&id];
        let Some(giver) = entry.giver else { return Ok(None) };
        let Some(state) = &self.cast_state else { return Ok(None) };
        if !state.is_lost(giver) {
            let has_left_reach = entry.givers_new_region(state).is_some_and(|region| !self.ways.can_reach(region));
            let is_unheard = entry.current_step().objective == BRIEFING;
            return if has_left_reach && is_unheard { Err(Setback::about(giver, state)) } else { Ok(None) };
        }

        let setback = Setback::about(giver, state);
        let old_name = &entry.quest.giver.name;
        if impact.victims(state).contains(&giver) || entry.remaining().any(|(_, step)| step.text.mentions(old_name)) {
            return Err(setback);
        }
        let candidates = stand_ins(giver, &self.reserved_by_others(id).changed, &self.replanner(state));
        let Some(giver) = candidates.first().and_then(|&best| Giver::of(best, state, self.graph())) else {
            return Err(setback);
        };
        let title = entry.quest.title.with_name_replaced(old_name, &giver.name);
        self.replace_quest(Quest { giver, title, ..Quest::clone(&entry.quest) }, entry.tallies.clone());
        Ok(Some(setback))
    }

    /// Moves a quest's giver, and the step of hearing them out, to where the cast now has them.
    fn follow_giver(&mut self, id: QuestId) -> Option<Setback> {
        let state = self.cast_state.as_ref()?;
        let entry = self.entries.get_mut(&id)?;
        let new = self.ways.original.region(entry.givers_new_region(state)?).ok()?;
        let old = self.ways.original.region(entry.quest.giver.region).ok()?;

        let quest = Arc::make_mut(&mut entry.quest);
        quest.giver.region = new.id;
        quest.giver.position = new.position;
        let step = &mut quest.steps[entry.step];
        if step.objective == BRIEFING {
            step.region = new.id;
            step.position = new.position;
            step.task = step.task.with_name_replaced(&old.name, &Text::plain(&new.name));
            step.text = step.text.with_name_replaced(&old.name, &Text::plain(&new.name));
        }
        Some(Setback::moved(entry.giver?, state))
    }

    /// Moves each step of a route or an arc that is cut off or has lost its stock. A step that is none of the pack's
    /// objectives, such as fetching a key, cannot be moved and is left out. Nobody stands in for the player's victim.
    fn review_steps(&mut self, id: QuestId, impact: &Impact) -> Verdict {
        let entry = &self.entries[&id];
        if let Some(&(_, index)) = impact.steps_without_target.iter().find(|&&(quest, _)| quest == id) {
            return Err(Setback::named(Cause::NoWay, &entry.quest.steps[index].task));
        }
        let graph = &self.ways.present;
        let first_setback = entry.remaining().find_map(|(index, _)| self.step_setback(entry, index, impact));
        let Some(first_setback) = first_setback else { return Ok(None) };

        // Work on a copy of the ledger, so that a quest that cannot be mended is dropped with its stock as it was.
        let mut ledger = self.ledger.clone();
        let mut random = Random::new(self.seed.stage("mending").item(id.into()).item(entry.quest.revision.into()));
        let mut quest = Quest::clone(&entry.quest);
        let mut steps = Vec::new();
        let mut tallies = Vec::new();
        for (index, old) in entry.quest.steps.iter().enumerate() {
            if let Some(setback) = self.step_setback(entry, index, impact)
                && let Ok(region) = graph.index(old.region)
            {
                ledger.release(region, &entry.held_stock(index));
                if self.pack.content().objectives.contains_key(&old.objective) {
                    let moved = self.move_step(&quest, old, region, &mut ledger, &mut random).ok_or(setback)?;
                    quest.title = moved.title;
                    steps.push(moved.step);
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
        self.replace_quest(Quest { steps, ..quest }, tallies);
        Ok(Some(first_setback))
    }

    /// What a change has done to a step that is not yet done, if anything.
    fn step_setback(&self, entry: &Entry, index: usize, impact: &Impact) -> Option<Setback> {
        let step = &entry.quest.steps[index];
        let region = self.ways.present.region(step.region).ok()?;
        let is_done = index < entry.step || entry.tallies[index].count >= step.count;
        // A realm watches over the steps that are about its things.
        if is_done || !step.targets.is_empty() {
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
    ) -> Option<Relocated> {
        let graph = &self.ways.present;
        let options =
            QuestOptions { objectives: vec![old.objective.clone()], bonus_chance: 0.0, ..QuestOptions::default() };
        let request = Request::new(graph, self.pack.content(), ledger, &options).ok()?;
        let from = if self.ways.reachable[region] { region } else { self.ways.here };
        let moved = relocate::step(&request, quest, old, from, random)?;
        ledger.promise(graph.index(moved.step.region).ok()?, &moved.step.holds);
        Some(moved)
    }

    /// Puts a mended route or arc in the place of the one with its id.
    fn replace_quest(&mut self, quest: Quest, tallies: Vec<Tally>) {
        debug_assert_eq!(tallies.len(), quest.steps.len());
        let Some(entry) = self.entries.get_mut(&quest.id) else { return };
        entry.quest = Arc::new(quest);
        entry.tallies = tallies;
        if let Some(state) = &self.cast_state {
            // This cannot fail, since the mended quest names only entities of the present cast.
            _ = entry.bind(state);
        }
        entry.forget_plan();
    }

    /// Gives a quest that was mended its new route and revision, and tells the game.
    pub(super) fn announce_mended(&mut self, id: QuestId, setback: &Setback) {
        let Some(mut entry) = self.entries.remove(&id) else { return };
        let quest = Arc::make_mut(&mut entry.quest);
        quest.revision = quest.revision.saturating_add(1);

        // A giver of the cast is met only where the cast has them.
        for step in &mut quest.steps[entry.step..] {
            if quest.giver.id.is_some() && step.region != quest.giver.region {
                step.npc.take_if(|npc| npc.role == Role::Giver);
            }
        }

        let is_worth_fetching = |key: &Key| self.ways.is_worth_fetching(&key.name, key.region);
        relocate::retrace(&self.routing_request(), quest, self.ways.here, entry.step, &is_worth_fetching);
        self.events.push_back(self.setback_event(EventKind::Mended, &entry, setback));
        self.entries.insert(id, entry);
    }
}
