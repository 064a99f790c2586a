//! Arc quests: a few places whose threat follows Freytag's pyramid, rising to one climax and then falling.
//!
//! The method follows Çetiner (2023). [`places`] has the rules that the places of an arc must keep, and [`search`]
//! finds such places with a genetic algorithm. The result is an [`Outline`], which [`story`] writes as a quest.
//! [`line`](mod@line) strings several arcs together.

pub(crate) mod line;
mod places;
mod search;
mod selection;
mod story;
mod validate;

use serde::{Deserialize, Serialize};

use super::request::Request;
use super::{Quest, QuestId};
use crate::base::error::{Result, error};
use crate::cast::{Ability, Character};
use crate::determinism::random::Random;
use crate::region::RegionId;
use places::ArcRules;
pub(crate) use places::CIVILISED;
use story::Continuity;

/// How many outlines are found before giving up. One is dropped only when the way to its keys cannot be proven.
const MAX_OUTLINES_TRIED: usize = 8;

/// What an arc quest has beyond other quests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Drama {
    /// The commonest act of its steps. None is in a later one.
    pub act: u8,
    /// The two abilities that it tests. Its characters are best at the first.
    pub challenges: [Ability; 2],
    /// The straight distance from step to step, in metres.
    pub distance: f32,
    /// What its mean hop had to stay below.
    pub max_mean_hop: f32,
}

/// A step's place in the story.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Beat {
    /// The giver says what is wrong.
    Opening,
    /// The threat holds or grows.
    Rise,
    /// The highest threat.
    Climax,
    /// The threat holds or shrinks.
    Fall,
    /// The last step.
    Ending,
}

/// What a character is to a quest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Role {
    /// Asks for it.
    Giver,
    /// Helps on the way.
    Ally,
    /// Waits at the climax.
    Boss,
}

/// A character who is met at a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Npc {
    /// What they are to the quest.
    pub role: Role,
    /// Who they are. Their level follows the threat where they stand.
    #[serde(flatten)]
    pub character: Character,
}

/// The places of an arc quest that is not yet written, and so counts on no stock.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Outline {
    /// The commonest act of its places.
    pub act: u8,
    /// 1 to 10, from the threat of the rise and the climax.
    pub difficulty: u8,
    /// In order. Give these as `arc.places` to have the quest written.
    pub places: Vec<RegionId>,
}

/// Makes a quest that counts only on unpromised stock. Promising that stock is left to the caller.
pub(crate) fn generate(id: QuestId, request: &Request, random: &mut Random) -> Result<Quest> {
    let rules = ArcRules::new(request)?;
    for _ in 0..MAX_OUTLINES_TRIED {
        let outline = rules.outline(random)?;
        let mut continuity = Continuity::draw(random);
        if let Some(quest) = story::write(id, request, &outline, rules.max_mean_hop, &mut continuity, random) {
            return Ok(quest);
        }
    }
    Err(error!(
        Unsatisfiable,
        "each arc tried starts behind several locks, and cannot be proven; name another quests.start"
    ))
}
