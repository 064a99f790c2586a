//! The stock of regions, as play uses it up.

use std::sync::Arc;

use super::entry::Entry;
use super::report::Stir;
use super::{Event, EventKind, Journal};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::quest::{FETCH_KEY, Goal, QuestId, Step, StockLevel};
use crate::region::{RegionId, Stock};
use crate::text::Text;

const MAX_COUNT: u32 = i32::MAX as u32;

impl Journal {
    /// Both counts of one stock of a region.
    pub fn stock(&self, region: RegionId, name: &str) -> Result<StockLevel> {
        Ok(self.ledger.level(self.graph().index(region)?, &Id::from(name)))
    }

    /// Adds to a region's stock, as when enemies come back or herbs grow again.
    pub fn restock(&mut self, region: RegionId, name: &str, count: u32) -> Result<()> {
        let present = self.stock(region, name)?.present;
        let fits = count <= MAX_COUNT.saturating_sub(present);
        ensure!(fits, InvalidInput, "{count} more {name} on top of {present} would pass the limit of {MAX_COUNT}");
        self.set_stock(region, name, present + count, &mut Stir::default())
    }

    /// Where too little is left for all, offers lose theirs before accepted quests, and newer quests before older.
    pub(super) fn set_stock(&mut self, region: RegionId, name: &str, count: u32, stir: &mut Stir) -> Result<()> {
        let (index, name) = (self.graph().index(region)?, Id::from(name));
        ensure!(!name.is_empty(), InvalidInput, "a stock needs a name");
        ensure!(count <= MAX_COUNT, InvalidInput, "count: {count} is out of range; allowed: 0 to {MAX_COUNT}");
        let is_short = |level: StockLevel| level.present - level.unpromised > count;
        for is_active in [false, true] {
            for (&id, entry) in self.open.iter_mut().rev().filter(|(_, entry)| entry.is_active() == is_active) {
                for step in (entry.step..entry.quest.steps.len()).rev() {
                    if entry.quest.steps[step].region == region
                        && is_short(self.ledger.level(index, &name))
                        && entry.held(step).get(&name) > 0
                    {
                        self.ledger.release(index, &entry.held(step));
                        Arc::make_mut(&mut entry.quest).steps[step].holds = Stock::default();
                        stir.short.push((id, step));
                    }
                }
            }
        }
        self.ledger.set(index, &name, count);
        Ok(())
    }

    /// Each one counts for one step alone: first for those that accepted quests are at, then for their later ones, then
    /// against what no quest counts on, and last for offers.
    pub(super) fn credit_stock(&mut self, goal: Goal, target: Option<&Id>, mut count: u32) {
        let here = self.region();
        let rank = |entry: &Entry, index: usize, step: &Step| {
            let is_asked =
                step.goal == goal && (target.is_none() || step.target.is_none() || step.target.as_ref() == target);
            match (entry.is_active(), index == entry.step) {
                _ if step.terms.is_some() || step.objective == FETCH_KEY => None,
                (true, true) if goal == Goal::Defeat && step.goal == Goal::Defend => Some(1),
                (true, is_current) => is_asked.then_some(if is_current { 0 } else { 2 }),
                (false, _) => is_asked.then_some(3),
            }
        };
        let mut steps: Vec<(u8, QuestId, usize)> = Vec::new();
        for (&id, entry) in &self.open {
            let local = entry.remaining().filter(|(_, step)| step.region == here);
            steps.extend(local.filter_map(|(index, step)| Some((rank(entry, index, step)?, id, index))));
        }
        steps.sort_unstable();
        let (accepted, offered) = steps.split_at(steps.partition_point(|step| step.0 < 3));
        accepted.iter().for_each(|&(_, id, index)| count -= self.tally(id, index, goal, count));
        count -= self.take_unpromised(goal, target, count);
        offered.iter().for_each(|&(_, id, index)| count -= self.tally(id, index, goal, count));
    }

    /// Counts some towards a step, and says how many. One defence is the whole of it, however many attack.
    fn tally(&mut self, id: QuestId, index: usize, goal: Goal, count: u32) -> u32 {
        let entry = &self.open[&id];
        let (step, done) = (&entry.quest.steps[index], entry.tallies[index].count);
        let used = count.min(step.count - done).min(if goal == Goal::Defend { 1 } else { u32::MAX });
        let total = if goal == Goal::Defend && used > 0 { step.count } else { done + used };
        if used > 0 && entry.is_active() && (total < step.count || index > entry.step) {
            let [count, whole] = [total, step.count].map(|number| Text::plain(number.to_string()));
            let words = [("task", &step.task), ("count", &count), ("total", &whole)];
            let event = self.event(EventKind::Progress, entry, "event_progress", &words);
            self.events.push_back(Event { step: index, count: total, ..event });
        }
        self.count_up(id, index, total);
        used
    }

    /// Sets how many of a step are done, and uses up their share of its stock.
    pub(super) fn count_up(&mut self, id: QuestId, index: usize, total: u32) {
        let Some(entry) = self.open.get_mut(&id) else { return };
        let before = entry.held(index);
        entry.tallies[index].count = total;
        let after = entry.held(index);
        let used = before.iter().map(|(name, held)| (name.clone(), held - after.get(name))).collect();
        if let Ok(region) = self.ways.map.index(entry.quest.steps[index].region) {
            self.ledger.consume(region, &used);
        }
    }

    /// Uses up the stock that the pack's objectives take for this goal and target, and says how many there were.
    fn take_unpromised(&mut self, goal: Goal, target: Option<&Id>, count: u32) -> u32 {
        let pack = self.pack.content();
        let is_among = |group: &Option<Id>| {
            target.is_none_or(|id| group.as_ref().is_some_and(|it| pack.targets[it].contains_key(id)))
        };
        let fitting =
            pack.objectives.values().filter(|it| it.goal == goal && it.takes.len() == 1 && is_among(&it.targets));
        let Some(name) = fitting.flat_map(|objective| objective.takes.keys()).next() else { return 0 };
        let StockLevel { present, unpromised } = self.ledger.level(self.ways.here, name);
        self.ledger.set(self.ways.here, name, present - count.min(unpromised));
        count.min(unpromised)
    }
}
