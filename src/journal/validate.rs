//! Checks a journal's guarantees by playing them out.

use super::{EventKind, Journal};
use crate::base::error::{Result, ensure, error};
use crate::quest::QuestId;
use crate::region::Stock;

/// No quest takes this many hints.
const MAX_HINTS: usize = 10_000;

impl Journal {
    /// Checks that each region holds all that is promised from it, that every path of every plot succeeds, and that
    /// following hints on a copy of the journal finishes each active quest.
    pub fn validate(&self) -> Result<()> {
        self.validate_books()?;
        for (&id, entry) in &self.open {
            entry.quest.plot.iter().try_for_each(|plot| plot.validate())?;
            if entry.is_active() {
                let mut copy = self.clone();
                copy.options.reactions = true;
                // A game that runs the reactions itself may still owe some.
                copy.clone().play_out(id).or_else(|cause| {
                    ensure!(!self.options.reactions, FailedValidation, "{cause}");
                    copy.set_options(&copy.options.clone()).and_then(|()| copy.play_out(id))
                })?;
            }
        }
        Ok(())
    }

    fn play_out(&mut self, id: QuestId) -> Result<()> {
        self.events.clear();
        let mut hints = 0..MAX_HINTS;
        while self.open.contains_key(&id) && hints.next().is_some() {
            let followed = self.hint(id).and_then(|hint| self.report(&hint.report));
            followed.map_err(|cause| error!(FailedValidation, "quest {id} cannot be played on: {cause}"))?;
        }
        let last = self.events.iter().rfind(|event| event.quest == Some(id) && event.kind != EventKind::LineDone);
        let is_done = last.is_some_and(|event| event.kind == EventKind::QuestDone);
        ensure!(
            is_done,
            FailedValidation,
            "hints do not finish quest {id}; the last news was {:?}",
            last.map(|it| &it.text)
        );
        Ok(())
    }

    pub(super) fn validate_books(&self) -> Result<()> {
        let mut held = vec![Vec::new(); self.graph().regions().len()];
        for entry in self.open.values() {
            for (index, step) in entry.remaining() {
                let stock = entry.held(index);
                held[self.graph().index(step.region)?].extend(stock.iter().map(|(name, count)| (name.clone(), count)));
            }
        }
        let held: Vec<Stock> = held.into_iter().map(Stock::from_iter).collect();
        ensure!(
            self.ledger.promised() == Some(held),
            FailedValidation,
            "the stock that is promised is not what the quests hold"
        );
        Ok(())
    }
}
