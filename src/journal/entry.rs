//! What the journal keeps of one quest.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::base::error::Result;
use crate::cast::state::CastState;
use crate::pack::plots::logic::{EntityIndex, PLAYER};
use crate::quest::plot::live::{LivePlot, LiveStep, Plan, Reservation};
use crate::quest::{Quest, QuestId, Step};
use crate::region::{RegionId, Stock};
use crate::text::Text;

/// Where a quest stands. One that is finished, failed or abandoned has left its journal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum QuestState {
    /// It is in a line, behind a quest that is not yet finished.
    Waiting,
    /// It can be accepted.
    Offered,
    /// It is being played.
    Active,
}

/// How far a quest has come.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The quest as it now is.
    pub quest: Arc<Quest>,
    /// Where it stands.
    pub state: QuestState,
    /// The index of the step to do next.
    pub step: usize,
    /// How many of that step's count are done.
    pub count: u32,
    /// Whether that step had a bonus, and lost it.
    pub is_bonus_lost: bool,
    /// The pay for the bonuses of the steps that are done.
    pub bonus_coins: u32,
}

/// How far one step has come.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Tally {
    pub count: u32,
    pub is_bonus_lost: bool,
    /// A bit for each of the step's targets that has counted.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub done_targets: u64,
}

fn is_zero(bits: &u64) -> bool {
    *bits == 0
}

/// The title of a quest's line, and the quest that follows it there. Saves hold it as a pair.
pub(super) type LineLink = (Text, Option<QuestId>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Entry {
    pub quest: Arc<Quest>,
    pub state: QuestState,
    /// The index of the step to do next.
    pub step: usize,
    /// One for each step.
    pub tallies: Vec<Tally>,
    pub line: Option<LineLink>,
    /// For an active plot, a way to finish it as of its latest review.
    pub plan: Plan,
    /// It binds other quests only while this one is active.
    #[serde(rename = "claim")]
    pub reservation: Reservation,
    /// Whether it ends on a visit to the region that it was accepted in, where the player has been since. Merely standing
    /// there must not finish it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub awaits_arrival: bool,
    /// The giver, if they are of the cast. [`Entry::bind`] works out this and `live_steps`, so neither is saved.
    #[serde(skip)]
    pub giver: Option<EntityIndex>,
    /// For a plot, one for each step that is left. For any other quest it is empty.
    #[serde(skip)]
    pub live_steps: Vec<LiveStep>,
    /// For a realm's route or arc, those of its targets that are of the cast.
    #[serde(skip)]
    cast_targets: Vec<EntityIndex>,
}

impl Entry {
    /// `cast_state` is needed only for a quest whose giver is of the cast.
    pub fn new(quest: Arc<Quest>, state: QuestState, cast_state: Option<&CastState>) -> Result<Self> {
        let mut entry = Self {
            tallies: vec![Tally::default(); quest.steps.len()],
            quest,
            state,
            step: 0,
            line: None,
            plan: Plan::default(),
            reservation: Reservation::default(),
            awaits_arrival: false,
            giver: None,
            live_steps: Vec::new(),
            cast_targets: Vec::new(),
        };
        if let Some(cast_state) = cast_state {
            entry.bind(cast_state)?;
        }
        entry.forget_plan();
        Ok(entry)
    }

    /// Finds its giver and its steps' subjects in a cast.
    pub fn bind(&mut self, state: &CastState) -> Result<()> {
        self.giver = self.quest.giver.id.as_deref().map(|id| state.cast.find(id)).transpose()?;
        let plot_steps = if self.quest.plot.is_some() { &self.quest.steps[self.step..] } else { &[] };
        self.live_steps = LiveStep::bind_all(plot_steps, state)?;
        let targets = self.remaining().flat_map(|(_, step)| &step.targets);
        self.cast_targets = targets.filter_map(|id| state.cast.look_up(id)).collect();
        Ok(())
    }

    /// Takes on its plot with other steps in place of those that are left.
    pub fn set_plot(&mut self, quest: Quest, state: &CastState) {
        self.tallies.truncate(self.step);
        self.tallies.resize(quest.steps.len(), Tally::default());
        self.quest = Arc::new(quest);
        // This cannot fail, since the new steps name only entities of the present cast.
        _ = self.bind(state);
    }

    /// Drops its plan, and what only that plan had reserved.
    pub fn forget_plan(&mut self) {
        self.plan = Plan::default();
        self.reservation = Reservation::without_plan(&self.live_steps, self.giver.iter().chain(&self.cast_targets));
    }

    /// What is left of it, or `None` unless it is a plot.
    pub fn live_plot(&self) -> Option<LivePlot<'_>> {
        if self.live_steps.is_empty() {
            return None;
        }
        Some(LivePlot { giver: self.giver?, steps: &self.live_steps })
    }

    /// Whether it is an active plot, whose words a change to anyone may overtake, or its giver has moved.
    pub fn may_be_outdated(&self, state: &CastState) -> bool {
        (self.is_active() && self.live_plot().is_some()) || self.givers_new_region(state).is_some()
    }

    /// The region that its giver has gone to, if they have left the one that it shows. An item that is carried off, and
    /// a player who runs an errand of their own, are not followed.
    pub fn givers_new_region(&self, state: &CastState) -> Option<RegionId> {
        let giver =
            self.giver.filter(|&giver| giver != PLAYER && state.of(giver).at != PLAYER && !state.is_lost(giver))?;
        state.region_of(giver).filter(|&region| region != self.quest.giver.region)
    }

    pub fn is_active(&self) -> bool {
        self.state == QuestState::Active
    }

    pub fn current_step(&self) -> &Step {
        &self.quest.steps[self.step]
    }

    /// The steps that are left, with their indices.
    pub fn remaining(&self) -> impl DoubleEndedIterator<Item = (usize, &Step)> {
        self.quest.steps.iter().enumerate().skip(self.step)
    }

    /// The stock that a step still counts on. It is used up in proportion as the step's count is done.
    pub fn held_stock(&self, index: usize) -> Stock {
        let step = &self.quest.steps[index];
        let done = u64::from(self.tallies[index].count);
        let left = |held: u32| held - (u64::from(held) * done / u64::from(step.count)) as u32;
        step.holds.iter().map(|(name, held)| (name.clone(), left(held))).collect()
    }

    /// The pay for the bonuses that were kept in the steps that are done.
    pub fn bonus_coins(&self) -> u32 {
        let mut coins = 0u32;
        for (step, tally) in self.quest.steps[..self.step].iter().zip(&self.tallies) {
            if let Some(bonus) = &step.bonus
                && !tally.is_bonus_lost
            {
                coins = coins.saturating_add(bonus.coins);
            }
        }
        coins
    }

    pub fn progress(&self) -> Progress {
        let Tally { count, is_bonus_lost, .. } = self.tallies[self.step];
        Progress {
            quest: self.quest.clone(),
            state: self.state,
            step: self.step,
            count,
            is_bonus_lost,
            bonus_coins: self.bonus_coins(),
        }
    }
}
