//! Moves quests on, step by step, until they are finished or dropped.

use super::entry::{Entry, QuestState};
use super::event::Setback;
use super::{Cause, Event, EventKind, Journal};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::plots::logic::EntityIndex;
use crate::quest::{FETCH_KEY, Goal, QuestId, Reward};

/// The mishaps that a game may report whatever its pack.
const MISHAPS: [&str; 2] = ["hurt", "seen"];

impl Journal {
    /// Takes the game's word that the player did a quest's next step, there where it is, and returns how many are left.
    /// An offer is accepted first. It suits a game that keeps its own counts.
    pub fn complete_step(&mut self, quest: QuestId) -> Result<usize> {
        let entry = self.entry(quest)?;
        let acceptance = if entry.is_active() { None } else { Some(self.prepare_acceptance(entry)?) };
        let step = entry.current_step().clone();
        let plot_literals = entry.live_steps.first().map(|step| step.until.clone());

        self.update(|journal, impact| {
            // Bring about what doing the step would have.
            impact.is_players_doing = true;
            match plot_literals {
                Some(literals) => journal.make_true(&literals, impact)?,
                None => journal.enter(step.region, impact)?,
            }
            if step.objective == FETCH_KEY
                && let Some(key) = &step.target
            {
                journal.ways.take_key(key)?;
            }
            // Nothing can fail from here on, so only now is an offer accepted.
            if let Some(acceptance) = acceptance {
                journal.activate(quest, acceptance);
            }
            journal.set_step_count(quest, journal.entries[&quest].step, step.count);
            Ok(())
        })?;
        Ok(self.entries.get(&quest).map_or(0, |entry| entry.remaining().count()))
    }

    /// Drops a quest, or turns an offer down, and gives back what it had reserved. The rest of its line is withdrawn.
    pub fn abandon(&mut self, quest: QuestId) -> Result<()> {
        self.entry(quest)?;
        self.drop_quest(quest, None);
        Ok(())
    }

    /// Marks the deed of each plot's current step as done, if the step has this goal and its literals hold. With a
    /// `subject`, only steps about that entity count.
    pub(super) fn credit_plots(&mut self, goal: Goal, subject: Option<EntityIndex>) {
        let Some(state) = &self.cast_state else { return };
        for entry in self.entries.values_mut().filter(|entry| entry.is_active()) {
            if let Some(step) = entry.live_steps.first()
                && step.has_deed
                && entry.current_step().goal == goal
                && subject.is_none_or(|subject| step.subjects().contains(&subject))
                && step.is_met(state)
            {
                entry.tallies[entry.step].count = 1;
            }
        }
    }

    /// Takes away the bonuses that a mishap loses.
    pub(super) fn lose_bonuses(&mut self, mishap: &Id) -> Result<()> {
        let known = self.pack.content().bonuses.values().filter_map(|bonus| bonus.lost_by.as_deref()).chain(MISHAPS);
        let is_known = known.clone().any(|name| *mishap == name);
        ensure!(is_known, InvalidInput, "no bonus is lost by {mishap:.80?}; {}", hint(mishap, known));

        // A bonus is at stake in its own region, from when its step is the next or has been begun.
        let mut losses = Vec::new();
        for entry in self.active_entries() {
            for (index, step) in entry.remaining().filter(|(_, step)| step.region == self.region()) {
                let Some(bonus) = &step.bonus else { continue };
                let tally = entry.tallies[index];
                let is_under_way = index == entry.step || (1..step.count).contains(&tally.count);
                if is_under_way && !tally.is_bonus_lost && bonus.lost_by.as_ref() == Some(mishap) {
                    let event = self.event(EventKind::BonusLost, entry, "event_bonus_lost", &[("bonus", &bonus.text)]);
                    losses.push((entry.quest.id, Event { step: index, ..event }));
                }
            }
        }
        for (id, event) in losses {
            if let Some(entry) = self.entries.get_mut(&id) {
                entry.tallies[event.step].is_bonus_lost = true;
            }
            self.events.push_back(event);
        }
        Ok(())
    }

    /// Whether a quest is active, and can move on from its current step.
    pub(super) fn is_step_done(&self, entry: &Entry) -> bool {
        if !entry.is_active() {
            return false;
        }
        let step = entry.current_step();
        if entry.tallies[entry.step].count >= step.count {
            return true;
        }

        // Some steps are done by how things stand, with nothing to count.
        if let Some(live) = entry.live_steps.first()
            && let Some(state) = &self.cast_state
        {
            !live.has_deed && live.is_met(state)
        } else if step.objective == FETCH_KEY
            && let Some(key) = &step.target
        {
            !self.ways.is_worth_fetching(key, step.region)
        } else {
            let is_last = entry.step + 1 == entry.quest.steps.len();
            let is_visit = step.goal == Goal::Visit && step.targets.is_empty();
            is_visit && step.region == self.region() && !(is_last && entry.awaits_arrival)
        }
    }

    /// Moves on each plot that is at a journey which is done, and has a deed next.
    pub(super) fn advance_past_journeys(&mut self) {
        let has_arrived = |entry: &&Entry| {
            entry.live_steps.get(1).is_some_and(|next| next.has_deed)
                && entry.current_step().goal == Goal::Visit
                && self.is_step_done(entry)
        };
        let arrived: Vec<QuestId> = self.active_entries().filter(has_arrived).map(|entry| entry.quest.id).collect();
        for id in arrived {
            self.advance(id);
        }
    }

    /// Moves a quest past all the steps that are done, and finishes it if none is left.
    pub(super) fn advance(&mut self, id: QuestId) {
        while let Some(entry) = self.entries.get(&id).filter(|entry| self.is_step_done(entry)) {
            let step = entry.current_step();
            let event = self.event(EventKind::StepDone, entry, "event_step_done", &[("task", &step.task)]);
            self.set_step_count(id, entry.step, step.count);
            self.events.push_back(event);

            let Some(entry) = self.entries.get_mut(&id) else { return };
            entry.step += 1;
            if !entry.live_steps.is_empty() {
                entry.live_steps.remove(0);
            }
            if entry.step == entry.quest.steps.len() {
                self.finish(id);
            }
        }
    }

    /// Takes out a quest whose steps are all done, tells of its pay, and moves its line on.
    fn finish(&mut self, id: QuestId) {
        let Some(entry) = self.entries.remove(&id) else { return };
        let last_step = entry.step - 1;
        let coins = entry.quest.reward.coins.saturating_add(entry.bonus_coins());
        let event = self.event(EventKind::QuestDone, &entry, "event_done", &[]);
        self.events.push_back(Event { step: last_step, reward: Reward { coins, ..entry.quest.reward }, ..event });

        match &entry.line {
            Some((line_title, None)) => {
                // The title in this text is the line's, and not the quest's.
                let text = self.pack.content().say("event_line_done", &[("title", line_title)]);
                self.events.push_back(Event {
                    quest: Some(id),
                    step: last_step,
                    ..Event::new(EventKind::LineDone, text)
                });
            }
            Some((_, Some(next_id))) => {
                let Some(next) = self.entries.get_mut(next_id) else { return };
                next.state = QuestState::Offered;
                self.events.push_back(self.event(EventKind::Offered, &self.entries[next_id], "event_offered", &[]));
            }
            None => {}
        }
    }

    /// Takes a quest out with the rest of its line. With no setback it was the game's choice, and gets no event itself.
    pub(super) fn drop_quest(&mut self, id: QuestId, mut setback: Option<Setback>) {
        let mut next = Some(id);
        while let Some(entry) = next.and_then(|id| self.entries.remove(&id)) {
            for (index, step) in entry.remaining() {
                if let Ok(region) = self.ways.original.index(step.region) {
                    self.ledger.release(region, &entry.held_stock(index));
                }
            }
            if let Some(setback) = &setback {
                let kind = if entry.is_active() { EventKind::Failed } else { EventKind::Withdrawn };
                self.events.push_back(self.setback_event(kind, &entry, setback));
            }

            // All the later quests of the line name the first that was dropped as their cause.
            if setback.as_ref().is_none_or(|setback| setback.cause != Cause::LineBroken) {
                setback = Some(Setback::named(Cause::LineBroken, &entry.quest.title));
            }
            next = entry.line.and_then(|(_, next)| next);
        }
    }
}
