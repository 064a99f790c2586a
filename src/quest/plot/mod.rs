//! Plot quests: steps from a grammar, each a state to reach by any means, with the ways to finish counted.
//!
//! [`outline`] draws the steps and [`guards`] gives each its full condition. [`stage`] picks the neighbourhood,
//! [`model`] packs its rules, [`legs`] finds the ways to do one step, and [`count`] joins those into paths.

mod blame;
mod count;
mod designed;
mod explain;
mod guards;
mod invent;
mod legs;
pub(crate) mod live;
mod measures;
mod model;
mod outline;
mod paths;
mod planner;
mod run;
mod stage;
mod validate;
mod work;
mod write;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

#[cfg(test)]
pub(super) use legs::MAX_DEPTH;
pub use paths::{Action, PlotPath};

use super::request::Request;
use super::{Quest, QuestId};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::cast::world::World;
use crate::cast::{Cast, Fact};
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::pack::plots::logic::PLAYER;
use crate::text::Text;

/// What a plot quest has beyond other quests. Its paths start with the player at the giver, or once it is mended, from that moment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plot {
    /// The pack's strategy, unless the steps were handed in.
    pub strategy: Option<Id>,
    /// That strategy's motivation.
    pub motivation: Option<Id>,
    /// What the giver says. It is empty if the steps were handed in.
    pub pitch: Text,
    /// The most actions that a path spends on one step.
    pub depth: u32,
    /// How many ways there are to finish; at least one.
    pub path_count: u64,
    /// Whether there may be more.
    pub certainty: Certainty,
    /// How many of those paths differ in their verbs, and not only in whom or what they involve.
    pub approach_count: u64,
    /// The kinds of step, as a share of the steps.
    pub uniqueness: f32,
    /// The share of their facts that two endings have in common, on average. Lower means that choices matter more.
    pub weight_of_choice: f32,
    /// The ids of the places that it was planned in.
    pub neighbourhood: Vec<String>,
    proof: Arc<paths::Proof>,
    /// The cast that the proof is about. A save holds each cast once, apart from its quests.
    #[serde(skip)]
    pub(crate) cast: Option<Cast>,
}

/// What a count of paths stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Certainty {
    /// There are no more.
    Exact,
    /// There are no more within the neighbourhood, which is not the whole cast.
    ExactNearby,
    /// Counting stopped early.
    AtLeast,
}

/// When a step of a plot quest is done.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Terms {
    /// The ids of what it is about, in the order that the pack's step takes them.
    pub subjects: Vec<String>,
    /// What must be so for it to end.
    pub until: Vec<Fact>,
    /// What must also be so, for the sake of later steps.
    pub guards: Vec<Fact>,
    /// What the player does once all that is so, such as talking, if anything.
    pub deed: Option<Text>,
}

pub(crate) fn generate(
    id: QuestId,
    request: &Request,
    world: &World,
    random: &mut Random,
    context: &Context,
) -> Result<Quest> {
    let options = request.options;
    let (least, most) = (options.min_paths, options.max_paths.unwrap_or(u32::MAX));
    ensure!(least <= most, InvalidInput, "quests.min_paths: {least} is above quests.max_paths, {most}");
    ensure!(!world.is_lost(PLAYER), Unsatisfiable, "the player is dead, and can be given no plot");
    let mut planner = planner::Planner::new(id, request, world, context)?;
    if options.plot.steps.is_empty() {
        invent::quest(&mut planner, random)
    } else {
        designed::quest(&mut planner, random)
    }
}
