//! What follows every call that changes anything: things, quests and markers are brought into step with each other.

use std::sync::Arc;

use super::store::Slot;
use super::{Event, EventKind, Realm};
use crate::base::error::{Result, error};
use crate::journal;
use crate::quest::QuestId;

/// Each round finishes, mends or drops something, so a few suffice. The limit turns a fault into an error and not a
/// hang.
const MAX_ROUNDS: usize = 1000;

impl Realm {
    /// Makes a change that has been checked, and sees to all that follows. `echoed` is the thing that the game says it
    /// of.
    pub(super) fn play<T>(&mut self, echoed: Option<Slot>, change: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let before = (self.play.events.len(), self.play.region);
        self.echoed = echoed;
        let result = change(self);
        // A reaction may have changed that same thing further, which the game cannot know.
        if self.journal.has_reactions() {
            self.echoed = None;
        }
        self.sync_cast();
        self.echoed = None;
        self.settle()?;
        if (self.play.events.len(), self.play.region) != before {
            self.update_markers();
        }
        result
    }

    pub(super) fn settle(&mut self) -> Result<()> {
        let mut left = Vec::new();
        for _ in 0..MAX_ROUNDS {
            self.sync_cast();
            let mut quests: Vec<QuestId> = Vec::new();
            if !Arc::ptr_eq(&self.synced_ways, self.journal.reachable()) {
                self.synced_ways = self.journal.reachable().clone();
                self.sync_locks();
                self.play.are_offers_in_doubt = true;
                quests.extend(self.play.commissions.keys());
            }

            // The journal's news comes first, so that no quest is reviewed that has already ended.
            while let Some(event) = self.journal.poll() {
                self.pass_on(event)?;
                self.sync_cast();
            }
            for slot in std::mem::take(&mut self.touched) {
                quests.extend_from_slice(&self.things[slot].usage.quests);
                quests.extend(self.things[slot].carries.iter().flat_map(|&item| &self.things[item].usage.quests));
                left.extend(Some(slot).filter(|&slot| self.things[slot].is_gone()));
            }
            quests.sort_unstable();
            quests.dedup();
            for quest in quests {
                self.review_errand(quest)?;
                self.review_tale(quest)?;
            }

            if self.touched.is_empty() && !self.journal.has_events() {
                self.forget(left);
                return Ok(());
            }
        }
        Err(error!(OutOfWork, "the realm's quests keep changing each other, and do not settle"))
    }

    /// Forgets those of some things that have left and that no quest names.
    fn forget(&mut self, mut left: Vec<Slot>) {
        left.sort_unstable();
        left.dedup();
        for slot in left {
            if self.things[slot].is_gone() && self.things[slot].usage.quests.is_empty() {
                self.things.forget(slot);
            }
        }
    }

    /// Tells the game of an event of the journal's, and does what it means for the realm.
    fn pass_on(&mut self, news: journal::Event) -> Result<()> {
        let kind = match news.kind {
            journal::EventKind::Progress => EventKind::Progress,
            journal::EventKind::StepDone => EventKind::StageDone,
            journal::EventKind::BonusLost => EventKind::BonusLost,
            journal::EventKind::QuestDone => EventKind::Done,
            journal::EventKind::Mended => EventKind::Mended,
            journal::EventKind::Failed => EventKind::Failed,
            journal::EventKind::Withdrawn => EventKind::Withdrawn,
            journal::EventKind::Reaction if news.text.is_empty() => return Ok(()),
            journal::EventKind::Reaction => EventKind::Reaction,
            // A realm makes no lines.
            journal::EventKind::Offered | journal::EventKind::LineDone => return Ok(()),
        };
        let mut event =
            Event { quest: news.quest, reward: news.reward, cause: news.cause, ..Event::new(kind, news.text) };

        // To the rules, someone who has left is dead.
        let subject = news.subject.and_then(|id| self.things.look_up(&id));
        if let Some(slot) = subject.filter(|&slot| self.things[slot].is_gone() && !self.is_dead(slot))
            && event.cause == Some(journal::Cause::Dead)
        {
            let say = |text: &str| self.pack.content().say(text, &[("name", &self.name_of(slot))]);
            event.text = event.text.with_name_replaced(&say("cause_dead"), &say("cause_gone"));
            event.cause = Some(journal::Cause::Gone);
        }

        match (kind, news.quest) {
            (EventKind::Done | EventKind::Failed | EventKind::Withdrawn, Some(quest)) => {
                return self.close(quest, event);
            }
            (EventKind::Mended, Some(quest)) => self.claim(quest),
            _ => {}
        }
        self.tell(event);
        match news.quest {
            Some(quest) if kind == EventKind::StageDone => self.end_escort(quest, news.step),
            _ => Ok(()),
        }
    }
}
