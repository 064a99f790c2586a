//! What the journal keeps of one quest.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::base::error::Result;
use crate::cast::world::World;
use crate::pack::plots::logic::Who;
use crate::quest::plot::live::{Agenda, Claim, Errand, Plan};
use crate::quest::{Quest, QuestId, Step};
use crate::region::Stock;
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

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Tally {
    pub count: u32,
    pub is_bonus_lost: bool,
}

/// The title of a quest's line, and the quest that follows it there.
pub(super) type Link = (Text, Option<QuestId>);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Entry {
    pub quest: Arc<Quest>,
    pub state: QuestState,
    pub step: usize,
    /// One for each step.
    pub tallies: Vec<Tally>,
    pub line: Option<Link>,
    /// For an active plot, a way to finish it as of its latest review.
    pub plan: Plan,
    /// It binds other quests only while this one is active.
    pub claim: Claim,
    #[serde(skip)]
    pub giver: Option<Who>,
    /// For a plot, one for each step that is left.
    #[serde(skip)]
    pub errands: Vec<Errand>,
}

impl Entry {
    pub fn new(quest: Arc<Quest>, state: QuestState, world: Option<&World>) -> Result<Self> {
        let (tallies, (line, plan, claim, giver, errands)) =
            (vec![Tally::default(); quest.steps.len()], Default::default());
        let mut entry = Self { quest, state, step: 0, tallies, line, plan, claim, giver, errands };
        world.map_or(Ok(()), |world| entry.bind(world))?;
        entry.forget_plan();
        Ok(entry)
    }

    /// Finds its giver and its steps' subjects in a cast.
    pub fn bind(&mut self, world: &World) -> Result<()> {
        self.giver = self.quest.giver.id.as_deref().map(|id| world.cast.find(id)).transpose()?;
        self.errands = Errand::all(self.quest.plot.as_ref().map_or(&[], |_| &self.quest.steps[self.step..]), world)?;
        Ok(())
    }

    pub fn forget_plan(&mut self) {
        let subjects = self.errands.iter().flat_map(Errand::subjects).copied();
        (self.plan, self.claim) = (Plan::default(), Claim::needing(subjects.chain(self.giver)));
    }

    /// `None` unless it is a plot.
    pub fn agenda(&self) -> Option<Agenda<'_>> {
        self.giver.filter(|_| !self.errands.is_empty()).map(|giver| Agenda { giver, errands: &self.errands })
    }

    pub fn is_active(&self) -> bool {
        self.state == QuestState::Active
    }

    pub fn current(&self) -> &Step {
        &self.quest.steps[self.step]
    }

    /// The steps that are left, with their indices.
    pub fn remaining(&self) -> impl DoubleEndedIterator<Item = (usize, &Step)> {
        self.quest.steps.iter().enumerate().skip(self.step)
    }

    /// The stock that a step still counts on. It is used up in step with the count.
    pub fn held(&self, index: usize) -> Stock {
        let (step, done) = (&self.quest.steps[index], u64::from(self.tallies[index].count));
        let left = |held: u32| held - (u64::from(held) * done / u64::from(step.count)) as u32;
        step.holds.iter().map(|(name, held)| (name.clone(), left(held))).collect()
    }

    pub fn bonus_coins(&self) -> u32 {
        let kept = self.quest.steps[..self.step].iter().zip(&self.tallies).filter(|(_, tally)| !tally.is_bonus_lost);
        kept.flat_map(|(step, _)| &step.bonus).fold(0, |sum, bonus| sum.saturating_add(bonus.coins))
    }

    pub fn progress(&self) -> Progress {
        let (Self { quest, state, step, .. }, Tally { count, is_bonus_lost }) = (self, self.tallies[self.step]);
        Progress {
            quest: quest.clone(),
            state: *state,
            step: *step,
            count,
            is_bonus_lost,
            bonus_coins: self.bonus_coins(),
        }
    }
}
