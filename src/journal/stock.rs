//! The stock of regions, such as enemies and herbs, as play uses it up.

use std::sync::Arc;

use super::Journal;
use super::entry::Entry;
use super::impact::Impact;
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::quest::{FETCH_KEY, Goal, QuestId, Step, StockLevel};
use crate::region::{RegionId, Stock};

/// Counts stay within a signed 32-bit integer, which every engine has.
const MAX_COUNT: u32 = i32::MAX as u32;

/// The order in which steps get the credit for a deed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    /// The step that an accepted quest is at.
    Current,
    /// The same, where the step is a defence and the deed is to defeat an attacker.
    Defence,
    /// A later step of an accepted quest.
    Later,
    /// A step of a quest that is not yet accepted.
    Offered,
}

/// Where a step comes in the order of credit for a deed, or `None` if the deed does not count towards it.
fn priority(entry: &Entry, index: usize, step: &Step, goal: Goal, target: Option<&Id>) -> Option<Priority> {
    // The steps of plots and of realms use no stock, and nor does the fetching of keys.
    if step.terms.is_some() || !step.targets.is_empty() || step.objective == FETCH_KEY {
        return None;
    }
    let is_asked = step.goal == goal && (target.is_none() || step.target.is_none() || step.target.as_ref() == target);
    match (entry.is_active(), index == entry.step) {
        (true, true) if goal == Goal::Defeat && step.goal == Goal::Defend => Some(Priority::Defence),
        _ if !is_asked => None,
        (true, true) => Some(Priority::Current),
        (true, false) => Some(Priority::Later),
        (false, _) => Some(Priority::Offered),
    }
}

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
        // More stock harms no quest, so the impact can be dropped.
        self.set_stock(region, name, present + count, &mut Impact::default())
    }

    /// Sets how much of a stock is present. If that is less than was promised, steps lose their stock until it is
    /// enough.
    pub(super) fn set_stock(&mut self, region: RegionId, name: &str, count: u32, impact: &mut Impact) -> Result<()> {
        let region_index = self.graph().index(region)?;
        let name = Id::from(name);
        ensure!(!name.is_empty(), InvalidInput, "a stock needs a name");
        ensure!(count <= MAX_COUNT, InvalidInput, "count: {count} is out of range; allowed: 0 to {MAX_COUNT}");

        // Offers lose theirs before accepted quests, newer quests before older, and later steps before earlier.
        let is_overpromised = |level: StockLevel| level.present - level.unpromised > count;
        for is_active in [false, true] {
            for (&id, entry) in self.entries.iter_mut().rev().filter(|(_, entry)| entry.is_active() == is_active) {
                for step in (entry.step..entry.quest.steps.len()).rev() {
                    if entry.quest.steps[step].region == region
                        && is_overpromised(self.ledger.level(region_index, &name))
                        && entry.held_stock(step).get(&name) > 0
                    {
                        self.ledger.release(region_index, &entry.held_stock(step));
                        Arc::make_mut(&mut entry.quest).steps[step].holds = Stock::default();
                        impact.steps_without_stock.push((id, step));
                    }
                }
            }
        }
        self.ledger.set(region_index, &name, count);
        Ok(())
    }

    /// Marks each step in the player's region that was to deliver to this target or escort them, and uses up its stock.
    pub(super) fn lose_target(&mut self, target: &Id, impact: &mut Impact) {
        let here = self.region();
        for (&id, entry) in self.entries.iter_mut().filter(|(_, entry)| entry.quest.plot.is_none()) {
            for index in entry.step..entry.quest.steps.len() {
                let step = &entry.quest.steps[index];
                if step.region == here
                    && matches!(step.goal, Goal::Deliver | Goal::Escort)
                    && step.target.as_ref() == Some(target)
                    && entry.tallies[index].count < step.count
                {
                    self.ledger.consume(self.ways.here, &entry.held_stock(index));
                    Arc::make_mut(&mut entry.quest).steps[index].holds = Stock::default();
                    impact.steps_without_target.push((id, index));
                }
            }
        }
    }

    /// Shares out `count` deeds, such as kills, among the steps in the player's region. Each counts for one step alone.
    pub(super) fn credit_stock(&mut self, goal: Goal, target: Option<&Id>, count: u32) {
        let here = self.region();
        let mut steps: Vec<(Priority, QuestId, usize)> = Vec::new();
        for (&id, entry) in &self.entries {
            for (index, step) in entry.remaining() {
                if step.region == here
                    && let Some(priority) = priority(entry, index, step, goal, target)
                {
                    steps.push((priority, id, index));
                }
            }
        }
        steps.stable_sort();

        // Accepted quests come first. Then stock that no quest counts on is used up, so that offers stay whole if they
        // can.
        let (accepted, offered) = steps.split_at(steps.partition_point(|&(priority, ..)| priority < Priority::Offered));
        let mut left = count;
        for &(_, id, index) in accepted {
            left -= self.credit_step(id, index, goal, left);
        }
        left -= self.take_unpromised(goal, target, left);
        for &(_, id, index) in offered {
            left -= self.credit_step(id, index, goal, left);
        }
    }

    /// Counts up to `available` deeds towards a step, and returns how many it used.
    fn credit_step(&mut self, id: QuestId, index: usize, goal: Goal, available: u32) -> u32 {
        let entry = &self.entries[&id];
        let step = &entry.quest.steps[index];
        let mut done = entry.tallies[index].count;
        let mut used = available.min(step.count - done);
        if goal == Goal::Defend && used > 0 {
            // One defence is the whole of the step, however many attack.
            used = 1;
            done = step.count;
        } else {
            done += used;
        }

        if used > 0 {
            self.count_up(id, index, done);
        }
        used
    }

    /// Raises how many of a step's count are done, and uses up their share of the step's stock.
    pub(super) fn set_step_count(&mut self, id: QuestId, index: usize, done: u32) {
        let Some(entry) = self.entries.get_mut(&id) else { return };
        debug_assert!(done >= entry.tallies[index].count);
        let before = entry.held_stock(index);
        entry.tallies[index].count = done;
        let after = entry.held_stock(index);
        let used = before.iter().map(|(name, held)| (name.clone(), held - after.get(name))).collect();
        if let Ok(region) = self.ways.original.index(entry.quest.steps[index].region) {
            self.ledger.consume(region, &used);
        }
    }

    /// Uses up to `count` of the stock that no quest counts on in the player's region, and returns how many it used.
    fn take_unpromised(&mut self, goal: Goal, target: Option<&Id>, count: u32) -> u32 {
        // A deed names no stock, so take the one of the first objective that fits the deed and takes one stock alone.
        let pack = self.pack.content();
        let has_target = |group: &Option<Id>| {
            target.is_none_or(|id| group.as_ref().is_some_and(|group| pack.targets[group].contains_key(id)))
        };
        let mut objectives = pack.objectives.values();
        let fitting = objectives
            .find(|objective| objective.goal == goal && objective.takes.len() == 1 && has_target(&objective.targets));
        let Some(name) = fitting.and_then(|objective| objective.takes.keys().next()) else { return 0 };

        let StockLevel { present, unpromised } = self.ledger.level(self.ways.here, name);
        let used = count.min(unpromised);
        self.ledger.set(self.ways.here, name, present - used);
        used
    }
}
