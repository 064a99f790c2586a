//! Checks a journal's guarantees by playing them out.

use super::{EventKind, Journal};
use crate::base::error::{Result, ensure, error};
use crate::quest::QuestId;
use crate::region::Stock;

/// No quest takes this many hints, so hints that go round in a circle are an error and not a hang.
const MAX_HINTS: usize = 10_000;

impl Journal {
    /// Checks that each region holds all that is promised from it, that every path of every plot succeeds, and that
    /// following hints on a copy of the journal finishes each active quest.
    pub fn validate(&self) -> Result<()> {
        self.validate_stock()?;
        for (&id, entry) in &self.entries {
            if let Some(plot) = &entry.quest.plot {
                plot.validate()?;
            }
            if entry.is_active() {
                self.validate_hints(id)?;
            }
        }
        Ok(())
    }

    fn validate_hints(&self, id: QuestId) -> Result<()> {
        // No game is at hand to run the reactions, so the copy runs them itself.
        let mut copy = self.clone();
        copy.options.reactions = true;
        let Err(cause) = copy.clone().follow_hints(id) else { return Ok(()) };

        // A game that runs the reactions itself may still owe some. Setting the options runs those, for a second try.
        ensure!(!self.options.reactions, FailedValidation, "{cause}");
        copy.set_options(&copy.options.clone())?;
        copy.follow_hints(id)
    }

    /// Follows a quest's hints until it leaves the journal, and checks that it left by being finished.
    fn follow_hints(&mut self, id: QuestId) -> Result<()> {
        self.events.clear();
        for _ in 0..MAX_HINTS {
            if !self.entries.contains_key(&id) {
                break;
            }
            let followed = self.hint(id).and_then(|hint| self.report(&hint.report));
            followed.map_err(|cause| error!(FailedValidation, "quest {id} cannot be played on: {cause}"))?;
        }
        let last = self.events.iter().rfind(|event| event.quest == Some(id) && event.kind != EventKind::LineDone);
        let is_done = last.is_some_and(|event| event.kind == EventKind::QuestDone);
        let last_text = last.map(|event| &event.text);
        ensure!(is_done, FailedValidation, "hints do not finish quest {id}; the last news was {last_text:?}");
        Ok(())
    }

    /// Checks that the ledger has promised, in each region, exactly what the quests' remaining steps hold.
    pub(super) fn validate_stock(&self) -> Result<()> {
        let mut held_by_region = vec![Vec::new(); self.graph().regions().len()];
        for entry in self.entries.values() {
            for (index, step) in entry.remaining() {
                let held = &mut held_by_region[self.graph().index(step.region)?];
                held.extend(entry.held_stock(index).iter().map(|(name, count)| (name.clone(), count)));
            }
        }
        let held: Vec<Stock> = held_by_region.into_iter().map(Stock::from_iter).collect();
        ensure!(
            self.ledger.promised() == Some(held),
            FailedValidation,
            "the stock that is promised is not what the quests hold"
        );
        Ok(())
    }
}
