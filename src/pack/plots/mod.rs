//! The pack's tables about plot quests, as they are written. [`domain`] and [`grammar`] check and compile them.

pub(crate) mod domain;
pub(crate) mod grammar;
pub(crate) mod logic;
mod parse;

use serde::{Deserialize, Serialize};

use super::quests::{Goal, usual_pay};
use super::{Span, one};
use crate::base::id::Id;
use crate::text::template::Template;

/// What sort of thing an entity is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum EntityKind {
    /// Someone who stands at a place. The player is one.
    #[default]
    Character,
    /// Something that a character carries, or that lies at a place.
    Item,
    /// Somewhere in a region.
    Place,
}

impl EntityKind {
    pub(crate) const ALL: [Self; 3] = [Self::Character, Self::Item, Self::Place];

    /// Its name in packs and in messages.
    pub fn name(self) -> &'static str {
        ["character", "item", "place"][self as usize]
    }
}

/// Something that can come and go during play, such as `poisoned`.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Status {
    /// What can have it.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub of: Vec<EntityKind>,
}

/// Something that rules never change, such as a skill.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Trait {
    /// Makes it short for several statuses and traits, each perhaps after "not".
    #[serde(default)]
    pub means: Vec<String>,
}

/// The more civilised half of a generated cast's places is settled, and the rest wild.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum Setting {
    /// At any place.
    #[default]
    Anywhere,
    /// Among people.
    Settled,
    /// Away from them.
    Wild,
}

/// A sort of character, item or place. Its id is a trait of all who have it.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Role {
    /// What it is a sort of.
    #[serde(default)]
    pub kind: EntityKind,
    /// A generated cast gets one of each role, lowest order first, before it gets a second of any.
    #[serde(default)]
    pub order: u32,
    /// How often further ones are drawn. With 0 it comes only where it is carried, or where a game hands it in.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// Where it is put.
    #[serde(default)]
    pub found: Setting,
    /// A role of a lower order, with one of whom it is put.
    pub beside: Option<Id>,
    /// Characters of one side may be friends. Those of none have no friends or enemies.
    pub side: Option<Id>,
    /// Its level.
    #[serde(default = "Span::any_level")]
    pub level: Span,
    /// A character's standing, or an item's worth.
    #[cfg_attr(test, schemars(range(min = 1, max = 1_000_000)))]
    #[serde(default = "lowest_rank")]
    pub rank: u32,
    /// Its traits.
    #[serde(default)]
    pub traits: Vec<Id>,
    /// The statuses that a generated one starts with.
    #[serde(default)]
    pub statuses: Vec<Id>,
    /// The roles of the items that a generated one holds.
    #[serde(default)]
    pub carries: Vec<Id>,
    /// Names for a generated one, with `{name}` for a person's and `{region}` for where it starts.
    #[serde(default)]
    pub names: Vec<Template>,
}

fn lowest_rank() -> u32 {
    1
}

/// Something that the player can do, or that the world does by itself.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Rule {
    /// Among reactions, the lowest that applies goes first. Among actions, the lowest is the first to be suggested.
    #[serde(default)]
    pub order: u32,
    /// Who and what takes part, as "target: character".
    #[cfg_attr(test, schemars(length(max = 4)))]
    #[serde(default)]
    pub with: Vec<String>,
    /// What must be so.
    #[cfg_attr(test, schemars(length(max = 32)))]
    #[serde(default, rename = "if")]
    pub conditions: Vec<String>,
    /// What is then made so, all at once.
    #[cfg_attr(test, schemars(length(min = 1, max = 32)))]
    pub then: Vec<String>,
    /// It, as a sentence.
    pub text: Template,
    /// The sentence for a reaction whose first role is the player. Unset, `text` serves.
    pub text_for_player: Option<Template>,
    /// The verb that a realm's game needs for an action. Unset, it is the action's id.
    pub verb: Option<Id>,
    /// An action in a realm's menus. Unset, `text` serves.
    pub label: Option<Template>,
    /// The coins that an action costs in a realm.
    #[cfg_attr(test, schemars(range(min = 0, max = 1_000_000)))]
    #[serde(default)]
    pub price: u32,
    /// Whether a realm's menus have an action only while its last role is part of an accepted route, arc or plot.
    #[serde(default)]
    pub quest_only: bool,
}

/// A state that a plot can ask the player to bring about.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct StepKind {
    /// What it is about, as "target: character".
    #[cfg_attr(test, schemars(length(min = 1, max = 4)))]
    pub takes: Vec<String>,
    /// What must be so when it starts.
    #[cfg_attr(test, schemars(length(max = 32)))]
    #[serde(default)]
    pub needs: Vec<String>,
    /// What must be so for it to end.
    #[cfg_attr(test, schemars(length(max = 32)))]
    #[serde(default)]
    pub until: Vec<String>,
    /// What the player does once that is so, as a sentence. It changes no fact.
    pub deed: Option<Template>,
    /// How a game should show it.
    pub goal: Goal,
    /// What the journal does when something that it is about is dead, gone or cut off.
    #[serde(default)]
    pub if_lost: IfLost,
    /// Which of `takes` the player is sent to. Unset, it is the first.
    pub marker: Option<Id>,
    /// Sentences for it, of which one is drawn.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub text: Vec<Template>,
    /// Coins for it, per level of threat.
    #[cfg_attr(test, schemars(range(min = 0, max = 100_000)))]
    #[serde(default = "usual_pay")]
    pub pay: u32,
}

/// What becomes of a step that can no longer be done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum IfLost {
    /// The quest fails.
    #[default]
    Fail,
    /// The step is left out.
    Skip,
    /// A friend, or another of the same role, takes the place of what was lost, unless that has the trait `unique`.
    Recast,
}

/// A part of a plot that can go several ways.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Symbol {
    /// What it is about, as "item: item".
    #[cfg_attr(test, schemars(length(max = 3)))]
    #[serde(default)]
    pub takes: Vec<String>,
    /// One of those whose conditions can be met is drawn.
    pub choices: super::Table<Choice>,
}

/// One way for a part of a plot to go.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Choice {
    /// How often it is drawn beside the others. 0 turns it off.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// Who and what it draws from the cast, as "owner: character".
    #[cfg_attr(test, schemars(length(max = 3)))]
    #[serde(default)]
    pub with: Vec<String>,
    /// What must be so at this point of the plot.
    #[cfg_attr(test, schemars(length(max = 32)))]
    #[serde(default, rename = "if")]
    pub conditions: Vec<String>,
    /// Steps and symbols, in order.
    #[cfg_attr(test, schemars(length(max = 16)))]
    #[serde(default)]
    pub then: Vec<Call>,
}

/// A step or a symbol. Text alone stands for `do`.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, schemars(extend("x-text-means" = "do")))]
pub(crate) struct Call {
    /// Its id and then its arguments, as "give item giver". "quest helper" is a favour that the helper asks.
    #[serde(rename = "do")]
    pub call: String,
    /// Sentences to use in place of the step's own.
    #[serde(default)]
    pub text: Vec<Template>,
    /// What must be so for those sentences to be true, until the step is done. It need not say that whoever they name is
    /// alive.
    #[cfg_attr(test, schemars(length(max = 32)))]
    #[serde(default)]
    pub needs: Vec<String>,
    /// Statuses that do as well as the step, as "target is dead" for a beating. Once all hold in play, it is left out.
    #[cfg_attr(test, schemars(length(max = 32)))]
    #[serde(default)]
    pub skip_if: Vec<String>,
}

/// Why someone gives a quest.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Motivation {
    /// How often it is drawn beside the others. 0 turns it off.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// Whether its quests are for the player's own good. Those are never favours, and a notable item may give them.
    #[serde(default)]
    pub personal: bool,
}

/// The outline of a whole plot.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Strategy {
    /// Why it is given.
    pub motivation: Id,
    /// How often it is drawn beside the others of its motivation. 0 turns it off.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// Who and what it draws from the cast, besides `giver`.
    #[cfg_attr(test, schemars(length(max = 4)))]
    #[serde(default)]
    pub with: Vec<String>,
    /// What must be so when it is given.
    #[cfg_attr(test, schemars(length(max = 32)))]
    #[serde(default, rename = "if")]
    pub conditions: Vec<String>,
    /// Steps and symbols, in order.
    #[cfg_attr(test, schemars(length(min = 1, max = 16)))]
    pub then: Vec<Call>,
    /// Titles, of which one is drawn.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub titles: Vec<Template>,
    /// What the giver says, of which one is drawn.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub pitch: Vec<Template>,
    /// Whether it is the giver's own affair, so that nobody takes it over if they are lost.
    #[serde(default)]
    pub needs_giver: bool,
}
