//! Steps of routes and arcs that are about particular things, as a realm's are.
//!
//! Such a step holds no stock. It lists its targets, and the realm says which of them are done, moved or lost.

use std::sync::Arc;

use super::event::Setback;
use super::{Event, EventKind, Journal};
use crate::base::error::Result;
use crate::quest::{Quest, QuestId, Step, relocate};
use crate::region::{Key, Region};
use crate::text::Text;

/// A step's tally has a bit for each of its targets.
pub(crate) const MAX_TARGETS: usize = u64::BITS as usize;

/// A step that is not yet done.
pub(crate) struct OpenStep<'a> {
    pub index: usize,
    pub step: &'a Step,
    /// How many more targets it needs.
    pub wanted: u32,
    done_targets: u64,
}

impl<'a> OpenStep<'a> {
    /// The targets that have not yet counted, each with its index.
    pub fn targets(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let done = self.done_targets;
        self.step.targets.iter().map(String::as_str).enumerate().filter(move |(index, _)| done >> index & 1 == 0)
    }
}

impl Journal {
    /// A quest's steps that are not yet done, in order.
    pub(crate) fn open_steps(&self, quest: QuestId) -> impl Iterator<Item = OpenStep<'_>> {
        self.entries.get(&quest).into_iter().flat_map(|entry| {
            entry.remaining().filter_map(|(index, step)| {
                let tally = entry.tallies[index];
                let wanted = step.count - tally.count;
                (wanted > 0).then_some(OpenStep { index, step, wanted, done_targets: tally.done_targets })
            })
        })
    }

    /// Counts one target of an active quest's open step as done.
    pub(crate) fn credit_target(&mut self, quest: QuestId, step: usize, target: usize) -> Result<()> {
        self.update(|journal, _| {
            let Some(entry) = journal.entries.get_mut(&quest) else { return Ok(()) };
            entry.tallies[step].done_targets |= 1 << target;
            let done = entry.tallies[step].count + 1;
            journal.count_up(quest, step, done);
            Ok(())
        })
    }

    /// Tells of progress on a step, unless that finishes the current step, which gets an event when the quest moves on.
    pub(super) fn count_up(&mut self, quest: QuestId, index: usize, done: u32) {
        let entry = &self.entries[&quest];
        let step = &entry.quest.steps[index];
        if entry.is_active() && (done < step.count || index > entry.step) {
            let count = Text::plain(done.to_string());
            let total = Text::plain(step.count.to_string());
            let words = [("task", &step.task), ("count", &count), ("total", &total)];
            let event = self.event(EventKind::Progress, entry, "event_progress", &words);
            self.events.push_back(Event { step: index, count: done, ..event });
        }
        self.set_step_count(quest, index, done);
    }

    /// Leaves out some of a quest's open steps, but not all.
    pub(crate) fn drop_steps(&mut self, quest: QuestId, steps: &[usize], setback: &Setback) -> Result<()> {
        self.update(|journal, _| {
            let Some(entry) = journal.entries.get_mut(&quest) else { return Ok(()) };
            for &step in steps.iter().rev() {
                Arc::make_mut(&mut entry.quest).steps.remove(step);
                entry.tallies.remove(step);
            }
            journal.announce_mended(quest, setback);
            Ok(())
        })
    }

    /// Moves a step to the region that its target has gone to. With a setback, its words follow and the game is told.
    pub(crate) fn follow_target(
        &mut self,
        quest: QuestId,
        step: usize,
        to: &Region,
        reword: Option<(&str, &Text, Setback)>,
    ) {
        let Some(entry) = self.entries.get_mut(&quest) else { return };
        let step = &mut Arc::make_mut(&mut entry.quest).steps[step];
        step.region = to.id;
        step.position = to.position;
        if let Some((old_name, new_name, setback)) = reword {
            step.task = step.task.with_name_replaced(old_name, new_name);
            step.text = step.text.with_name_replaced(old_name, new_name);
            self.announce_mended(quest, &setback);
        }
    }

    /// Takes out a quest that cannot go on.
    pub(crate) fn fail(&mut self, quest: QuestId, setback: Setback) {
        self.drop_quest(quest, Some(setback));
    }

    /// Has an offer, or a quest that has just been accepted, tell only of the keys that the player still needs.
    pub(crate) fn update_keys(&mut self, quest: QuestId) {
        if self.graph().keys().is_empty() {
            return;
        }
        let Some(mut entry) = self.entries.remove(&quest) else { return };
        // This cannot fail, since the giver is in one of the graph's regions.
        _ = self.lay_route(Arc::make_mut(&mut entry.quest));
        self.entries.insert(quest, entry);
    }

    /// Lays a new quest's route from its giver through its steps, and has the steps tell of the keys on the way.
    pub(crate) fn lay_route(&self, quest: &mut Quest) -> Result<()> {
        let is_worth_fetching = |key: &Key| self.ways.is_worth_fetching(&key.name, key.region);
        let start = self.graph().index(quest.giver.region)?;
        relocate::retrace(&self.routing_request(), quest, start, 0, &is_worth_fetching);
        Ok(())
    }
}
