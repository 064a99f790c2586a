//! Quests. They know a map only by its region graph.
//!
//! Each [`Method`] chooses places and tasks in its own way. All three then find a route through those places that
//! respects locks, and give a [`Quest`], which [`Quest::validate`] can play through.

pub(crate) mod arc;
mod checksum;
mod keys;
pub(crate) mod ledger;
mod options;
pub(crate) mod plot;
pub(crate) mod relocate;
pub(crate) mod request;
pub(crate) mod route;
mod validate;
pub(crate) mod writer;

use serde::{Deserialize, Serialize};

pub use crate::algorithms::genetic::Search;
pub use crate::pack::quests::{BRIEFING, FETCH_KEY, Goal};
pub use arc::line::QuestLine;
pub use arc::{Beat, Drama, Npc, Outline, Role};
pub use ledger::StockLevel;
pub use options::{ArcOptions, LineOptions, Method, PlotOptions, QuestOptions};
pub use plot::{Action, Certainty, Plot, PlotPath, Terms};

use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::cast::state::CastState;
use crate::pack::plots::logic::EntityIndex;
use crate::region::{Key, RegionGraph, RegionId, Stock};
use crate::text::Text;

/// Names a quest within its journal. They count from 0.
pub type QuestId = u32;

/// A quest that can be finished. It never changes: progress is the journal's, and mending makes a new one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Quest {
    /// Its number.
    pub id: QuestId,
    /// How many times its journal has mended it.
    pub revision: u32,
    /// How it was made.
    pub method: Method,
    /// What to call it.
    pub title: Text,
    /// Who asks for it.
    pub giver: Giver,
    /// What to do, in order. There is at least one.
    pub steps: Vec<Step>,
    /// The regions to travel, from the giver's on. It may pass through some with no step, and go back for a key. Once
    /// the quest is mended, it starts where the player then was.
    pub route: Vec<RegionId>,
    /// What it pays, bonuses aside.
    pub reward: Reward,
    /// 1 to 10, from the threat where its steps are.
    pub difficulty: u8,
    /// Its act and its challenges, if it is an arc quest.
    pub drama: Option<Drama>,
    /// Its strategy and its paths, if it is a plot quest.
    pub plot: Option<Plot>,
}

/// Who asks for a quest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Giver {
    /// Their id, if they are one of the cast.
    pub id: Option<String>,
    /// What to call them.
    pub name: Text,
    /// Where they are.
    pub region: RegionId,
    /// Where they stand.
    pub position: Point,
}

/// One thing to do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// Where to do it.
    pub region: RegionId,
    /// A spot there that can be walked to.
    pub position: Point,
    /// The pack's objective, [`FETCH_KEY`] or [`BRIEFING`]; in a plot quest, the pack's step.
    pub objective: Id,
    /// What the player must do.
    pub goal: Goal,
    /// Who or what it is about, if the objective has targets.
    pub target: Option<Id>,
    /// How many.
    pub count: u32,
    /// The region's stock that it counts on, and uses up when done.
    pub holds: Stock,
    /// An optional condition that pays extra.
    pub bonus: Option<Bonus>,
    /// What to do, as one sentence.
    pub task: Text,
    /// The task, after any sentences that tell the story or name keys to fetch.
    pub text: Text,
    /// Its place in an arc quest's story.
    pub beat: Option<Beat>,
    /// Who is met there.
    pub npc: Option<Npc>,
    /// Keys to pick up on the way to it. Arc and plot quests list them here, where a route quest has a step for each.
    pub fetch: Vec<Key>,
    /// When it is done, if it is a plot quest's.
    pub terms: Option<Terms>,
    /// In a realm's route or arc, the ids of the things or the site that it is done to. Any `count` of them will do.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub targets: Vec<String>,
    /// With those, the id of the parcel to deliver, the site to defend, or the site where an escort ends.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub other: Option<String>,
    /// What keeps its words true, if the grammar drew it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) script: Option<Box<plot::script::WrittenScript>>,
}

/// An optional condition on a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bonus {
    /// The pack's bonus.
    pub id: Id,
    /// The mishap that loses it, as "seen" or "hurt".
    pub lost_by: Option<Id>,
    /// The condition, as a sentence.
    pub text: Text,
    /// The extra pay.
    pub coins: u32,
}

/// What a quest pays.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reward {
    /// From each objective's pay and the threat where it is done.
    pub coins: u32,
    /// From the difficulty and the length.
    pub experience: u32,
}

impl Giver {
    /// One of the cast, where they are now.
    pub(crate) fn of(entity: EntityIndex, state: &CastState, graph: &RegionGraph) -> Option<Self> {
        let id = Some(state.cast.get(entity).id.clone());
        let region = graph.region(state.region_of(entity)?).ok()?;
        Some(Self { id, name: state.cast.name(entity), region: region.id, position: region.position })
    }
}
