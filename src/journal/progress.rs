//! Moving quests on, step by step.

use super::entry::{Entry, QuestState};
use super::event::Setback;
use super::report::Stir;
use super::{Cause, Event, EventKind, Journal};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::plots::logic::Who;
use crate::quest::{FETCH_KEY, Goal, QuestId, Reward};

/// The mishaps that a game may report whatever its pack.
const MISHAPS: [&str; 2] = ["hurt", "seen"];

impl Journal {
    /// Takes the game's word that the player did a quest's next step, there where it is, and returns how many are left.
    /// An offer is accepted first. It suits a game that keeps its own counts.
    pub fn complete_step(&mut self, quest: QuestId) -> Result<usize> {
        let entry = self.entry(quest)?;
        let acceptance = (!entry.is_active()).then(|| self.consider(entry)).transpose()?;
        let (step, until) = (entry.current().clone(), entry.errands.first().map(|errand| errand.until.clone()));
        self.happen(|journal, stir| {
            match until {
                Some(until) => journal.make_so(until, stir)?,
                None => journal.enter(step.region, stir)?,
            }
            step.target
                .iter()
                .filter(|_| step.objective == FETCH_KEY)
                .try_for_each(|key| journal.ways.take_key(key))?;
            acceptance.into_iter().for_each(|it| journal.activate(quest, it));
            journal.count_up(quest, journal.open[&quest].step, step.count);
            Ok(())
        })?;
        Ok(self.open.get(&quest).map_or(0, |entry| entry.remaining().count()))
    }

    /// Drops a quest, or turns an offer down, and gives back what it had reserved. The rest of its line is withdrawn.
    pub fn abandon(&mut self, quest: QuestId) -> Result<()> {
        self.entry(quest)?;
        self.drop_quest(quest, None);
        Ok(())
    }

    /// Marks the deed of each plot that is ready for it. `target` is `Some(None)` for one that is not of the cast.
    pub(super) fn credit_plots(&mut self, goal: Goal, target: Option<Option<Who>>) {
        let Some(world) = &self.world else { return };
        for entry in self.open.values_mut().filter(|entry| entry.is_active()) {
            let Some(errand) = entry.errands.first().filter(|it| it.has_deed && entry.current().goal == goal) else {
                continue;
            };
            if target.is_none_or(|who| who.is_some_and(|who| errand.subjects().contains(&who))) && errand.is_met(world)
            {
                entry.tallies[entry.step].count = 1;
            }
        }
    }

    /// A bonus is at stake in its own region, from when its step is the next or has been begun.
    pub(super) fn suffer(&mut self, mishap: &Id) -> Result<()> {
        let known = self.pack.content().bonuses.values().filter_map(|bonus| bonus.lost_by.as_deref()).chain(MISHAPS);
        ensure!(
            known.clone().any(|it| *mishap == it),
            InvalidInput,
            "no bonus is lost by {mishap:.80?}; {}",
            hint(mishap, known)
        );
        let mut lost = Vec::new();
        for entry in self.open.values().filter(|entry| entry.is_active()) {
            for (index, step) in entry.remaining().filter(|(_, step)| step.region == self.region()) {
                let tally = entry.tallies[index];
                let is_at_stake =
                    !tally.is_bonus_lost && (index == entry.step || (1..step.count).contains(&tally.count));
                let bonus = step.bonus.as_ref().filter(|bonus| is_at_stake && bonus.lost_by.as_ref() == Some(mishap));
                let event = |text| Event {
                    step: index,
                    ..self.event(EventKind::BonusLost, entry, "event_bonus_lost", &[("bonus", text)])
                };
                lost.extend(bonus.map(|bonus| (entry.quest.id, event(&bonus.text))));
            }
        }
        for (id, event) in lost {
            self.open.entry(id).and_modify(|entry| entry.tallies[event.step].is_bonus_lost = true);
            self.events.push_back(event);
        }
        Ok(())
    }

    /// Moves on every quest whose step is done, and then reviews those that moved or were touched.
    pub(super) fn follow_up(&mut self, stir: &Stir) {
        let due = self.open.iter().filter(|(_, entry)| self.is_step_done(entry) || entry.is_touched(stir));
        let due: Vec<QuestId> = due.map(|(&id, _)| id).collect();
        // All move before any is reviewed, so that none makes room for a quest that is already over.
        due.iter().for_each(|&id| self.advance(id));
        for id in due {
            self.review(id, stir);
            self.advance(id);
        }
    }

    fn is_step_done(&self, entry: &Entry) -> bool {
        let step = entry.current();
        entry.is_active()
            && (entry.tallies[entry.step].count >= step.count
                || match (entry.errands.first().zip(self.world.as_ref()), &step.target) {
                    (Some((errand, world)), _) => !errand.has_deed && errand.is_met(world),
                    (_, Some(key)) if step.objective == FETCH_KEY => !self.ways.is_worth_fetching(key, step.region),
                    _ => step.goal == Goal::Visit && step.region == self.region(),
                })
    }

    pub(super) fn advance(&mut self, id: QuestId) {
        while let Some(entry) = self.open.get(&id).filter(|entry| self.is_step_done(entry)) {
            let event = self.event(EventKind::StepDone, entry, "event_step_done", &[("task", &entry.current().task)]);
            self.count_up(id, entry.step, entry.current().count);
            self.events.push_back(event);
            let Some(entry) = self.open.get_mut(&id) else { return };
            entry.step += 1;
            entry.errands.drain(..entry.errands.len().min(1));
            if entry.step == entry.quest.steps.len() {
                self.finish(id);
            }
        }
    }

    fn finish(&mut self, id: QuestId) {
        let Some(entry) = self.open.remove(&id) else { return };
        let reward =
            Reward { coins: entry.quest.reward.coins.saturating_add(entry.bonus_coins()), ..entry.quest.reward };
        let (step, event) = (entry.step - 1, self.event(EventKind::QuestDone, &entry, "event_done", &[]));
        self.events.push_back(Event { step, reward, ..event });
        match &entry.line {
            Some((title, None)) => {
                let event = self.event(EventKind::LineDone, &entry, "event_line_done", &[]);
                self.events.push_back(Event {
                    step,
                    text: self.pack.content().say("event_line_done", &[("title", title)]),
                    ..event
                });
            }
            Some((_, Some(next))) => {
                self.open.entry(*next).and_modify(|next| next.state = QuestState::Offered);
                let event = self.open.get(next).map(|next| self.event(EventKind::Offered, next, "event_offered", &[]));
                self.events.extend(event);
            }
            None => {}
        }
    }

    /// Takes a quest out with the rest of its line. With no setback it was the game's choice, and needs no event.
    pub(super) fn drop_quest(&mut self, id: QuestId, mut setback: Option<Setback>) {
        let mut next = Some(id);
        while let Some(entry) = next.and_then(|id| self.open.remove(&id)) {
            for (index, step) in entry.remaining() {
                self.ways
                    .map
                    .index(step.region)
                    .into_iter()
                    .for_each(|region| self.ledger.release(region, &entry.held(index)));
            }
            let kind = if entry.is_active() { EventKind::Failed } else { EventKind::Withdrawn };
            let event = setback.as_ref().map(|setback| self.bad_news(kind, &entry, setback));
            self.events.extend(event);
            setback = setback
                .filter(|it| it.cause == Cause::LineBroken)
                .or(Some(Setback::named(Cause::LineBroken, &entry.quest.title)));
            next = entry.line.and_then(|line| line.1);
        }
    }
}
