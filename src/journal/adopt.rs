//! Enters quests that were made on a snapshot of the journal, which another thread has changed since.

use std::sync::Arc;

use super::Journal;
use super::entry::{Entry, QuestState};
use crate::base::error::{Result, ensure};
use crate::pack::plots::logic::PLAYER;
use crate::quest::{Quest, QuestLine};

impl Journal {
    /// Offers a quest that was previewed on `snapshot`, if it still fits.
    pub(crate) fn adopt(&mut self, quest: Quest, snapshot: &Journal) -> Result<Arc<Quest>> {
        self.check_still_fits(&quest, snapshot)?;
        self.admit(quest)
    }

    /// Enters a line that was generated on a copy of `snapshot` under the next ids, if all of it still fits.
    pub(crate) fn adopt_line(&mut self, mut line: QuestLine, snapshot: &Journal) -> Result<QuestLine> {
        let count = line.quests.len() as u32;
        self.check_ids_left(count)?;

        // The quests of a line draw on the stock together, as the steps of one quest do.
        let mut whole = Quest::clone(&line.quests[0]);
        whole.steps.clear();
        for quest in &line.quests {
            self.check_still_fits(quest, snapshot)?;
            whole.steps.extend_from_slice(&quest.steps);
        }
        self.check_stock_left(&whole)?;

        // Other quests may have taken their ids meanwhile.
        for (id, quest) in (self.next_id..).zip(&mut line.quests) {
            Arc::make_mut(quest).id = id;
        }
        self.add_entries(&line.quests, Some(&line.title))?;
        Ok(line)
    }

    /// Whether any events wait to be taken.
    pub(crate) fn has_events(&self) -> bool {
        !self.events.is_empty()
    }

    /// Whether any of those events tells of a reaction.
    pub(crate) fn has_reactions(&self) -> bool {
        self.events.iter().any(|event| event.kind == super::EventKind::Reaction)
    }

    /// Whether any quest is a plot. Only then can a change set off a search.
    pub(crate) fn has_plots(&self) -> bool {
        self.entries.values().any(|entry| entry.quest.plot.is_some())
    }

    /// Checks that nothing which has happened since `snapshot` would have withdrawn the quest or made it a repeat.
    fn check_still_fits(&self, quest: &Quest, snapshot: &Journal) -> Result<()> {
        let is_new = !self.entries.range(snapshot.next_id..).any(|(_, entry)| entry.quest.steps == quest.steps);
        ensure!(is_new, Unsatisfiable, "the same quest was entered meanwhile");

        for region in quest.steps.iter().map(|step| step.region).chain([quest.giver.region]) {
            let is_cut_off = snapshot.ways.can_reach(region) && !self.ways.can_reach(region);
            ensure!(!is_cut_off, Unsatisfiable, "region {region} was cut off meanwhile");
        }

        // Only a quest whose giver is of the cast depends on the cast. The player's own walk matters to none.
        let Some(giver) = &quest.giver.id else { return Ok(()) };
        self.find_giver(giver)?;
        let before = snapshot.present_state()?;
        let now = self.present_state()?;
        ensure!(before.cast.is_same(&now.cast), Unsatisfiable, "the cast was replaced meanwhile");
        let entry = Entry::new(Arc::new(quest.clone()), QuestState::Offered, Some(&before))?;
        for entity in entry.reservation.needed.iter().copied().chain(entry.giver) {
            let is_unchanged = entity == PLAYER || before.of(entity) == now.of(entity);
            ensure!(is_unchanged, Unsatisfiable, "{:?} has changed meanwhile", now.cast.get(entity).id);
        }
        Ok(())
    }
}
