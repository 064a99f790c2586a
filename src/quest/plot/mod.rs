//! Plot quests: steps from a grammar, each a state to reach by any means, with the ways to finish counted.
//!
//! The method follows Chongmesuk (2019), and `docs/architecture.md` explains this code. A plot is made in this order:
//!
//! 1. [`neighbourhood`] picks the part of the cast to plan in.
//! 2. [`outline`] draws the steps, again and again under [`drawn`]; or [`designed`] reads a designer's.
//! 3. [`guards`] gives each step its full end condition.
//! 4. [`ground`] binds the rules in every possible way, over the states of [`packed`].
//! 5. [`search`] finds the ways to do one step, with the help of [`simulate`] and [`relevance`].
//! 6. [`count`] joins those into a graph of all paths.
//! 7. [`mod@write`] puts the result into words, and keeps the graph as the plot's proof.
//!
//! [`live`] uses the same search while a plot is played.

mod budget;
mod count;
mod designed;
mod drawn;
mod explain;
mod ground;
mod guards;
pub(crate) mod live;
mod measures;
mod neighbourhood;
mod outline;
mod packed;
mod paths;
mod planner;
mod relevance;
pub(crate) mod script;
mod scripting;
mod search;
mod simulate;
mod validate;
mod write;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use paths::{Action, PlotPath};
// Only the schema of the options needs this, and that is derived in a test.
#[cfg(test)]
pub(super) use search::MAX_DEPTH;

use super::request::Request;
use super::{Quest, QuestId};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::cast::state::CastState;
use crate::cast::{Cast, Fact};
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::pack::plots::logic::PLAYER;
use crate::text::Text;

/// What a plot quest has beyond other quests. Its paths start with the player at the giver, or once it is mended, from
/// that moment.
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

/// Makes a plot quest that starts from `state`.
pub(crate) fn generate(
    id: QuestId,
    request: &Request,
    state: &CastState,
    random: &mut Random,
    context: &Context,
) -> Result<Quest> {
    let options = request.options;
    let least = options.min_paths;
    let most = options.max_paths.unwrap_or(u32::MAX);
    ensure!(least <= most, InvalidInput, "quests.min_paths: {least} is above quests.max_paths, {most}");
    ensure!(!state.is_lost(PLAYER), Unsatisfiable, "the player is dead, and can be given no plot");

    let mut planner = planner::Planner::new(id, request, state, context)?;
    if options.plot.steps.is_empty() {
        drawn::quest(&mut planner, random)
    } else {
        designed::quest(&mut planner, random)
    }
}
