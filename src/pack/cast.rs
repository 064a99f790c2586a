//! The pack's tables about characters, encounters and stories.

use serde::{Deserialize, Serialize};

use super::check::{STORY_PLACEHOLDERS, all_in, templates};
use super::{Content, Span, one};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::text::template::Template;

/// What a character can be good at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum Ability {
    /// Strength.
    Str,
    /// Dexterity.
    Dex,
    /// Constitution.
    Con,
    /// Intelligence.
    Int,
    /// Wisdom.
    Wis,
    /// Charisma.
    Cha,
}

impl Ability {
    /// In the order of a character's scores.
    pub const ALL: [Ability; 6] = [Self::Str, Self::Dex, Self::Con, Self::Int, Self::Wis, Self::Cha];
}

/// What sort of encounter it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Family {
    /// An animal that attacks. Not where threat is below 3.
    Hostile,
    /// An animal that does not. Not where threat is above 7.
    Harmless,
    /// A danger of land or weather. Not where threat is below 3.
    Hazard,
    /// People and strange finds, at any threat.
    Special,
}

impl Family {
    /// The levels of threat at which it is found.
    pub(crate) fn threat(self) -> Span {
        match self {
            Self::Hostile | Self::Hazard => Span([3, 10]),
            Self::Harmless => Span([1, 7]),
            Self::Special => Span::any_level(),
        }
    }
}

/// A people.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Ancestry {
    /// Added to strength, dexterity, constitution, intelligence, wisdom and charisma.
    #[cfg_attr(test, schemars(inner(range(min = 0, max = 10))))]
    pub bonuses: [u8; 6],
    /// How often it is drawn beside the others. 0 turns it off.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
    /// How large they are.
    pub size: Id,
    /// How far they move in a turn.
    #[cfg_attr(test, schemars(range(min = 0, max = 10_000)))]
    pub speed: u32,
    /// Their given names. Where there are none, the text `giver_names` serves.
    #[serde(default)]
    pub names: Vec<String>,
}

/// A calling.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Class {
    /// It is drawn for characters who are best at this.
    pub ability: Ability,
}

/// Something to meet in the wild.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct EncounterKind {
    /// What sort it is.
    pub family: Family,
    /// Where it is found.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub biomes: Vec<Id>,
    /// How often it is placed beside the others of its biome. 0 turns it off.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
}

/// The story of an arc quest. Each beat is followed by the step's own sentence.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Story {
    /// The quest's title.
    pub title: Template,
    /// What the giver says is wrong.
    pub opening: Template,
    /// The clues of the rise, in order. A longer rise goes on with the text `beat_rise`.
    pub clues: Vec<Template>,
    /// What is found at the climax.
    pub climax: Template,
    /// How it is put to rest.
    pub ending: Template,
    /// Where it can be told.
    #[serde(default)]
    pub setting: StorySetting,
    /// How often it is told beside the others that suit the place. 0 turns it off.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e6)))]
    #[serde(default = "one")]
    pub weight: f64,
}

/// Where a story can be told. A region is indoors if its biome is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub(crate) enum StorySetting {
    /// In any regions.
    #[default]
    Anywhere,
    /// Where every step is indoors.
    Indoors,
    /// Where no step is indoors.
    Outdoors,
}

/// Checks that encounters and stories use only known names, and that a character and a story can always be drawn.
pub(super) fn check(pack: &Content) -> Result<()> {
    for (id, kind) in &pack.encounters {
        all_in(&pack.biomes, "biomes", &kind.biomes, &format!("pack.encounters.{id}.biomes"))?;
    }
    for (id, Story { title, opening, clues, climax, ending, .. }) in &pack.stories {
        templates(clues, STORY_PLACEHOLDERS, &format!("pack.stories.{id}.clues"))?;
        for (key, line) in [("title", title), ("opening", opening), ("climax", climax), ("ending", ending)] {
            templates(std::slice::from_ref(line), STORY_PLACEHOLDERS, &format!("pack.stories.{id}.{key}"))?;
        }
    }

    let has_people = pack.ancestries.values().any(|ancestry| ancestry.weight > 0.0);
    let has_story = pack.stories.values().any(|story| story.weight > 0.0);
    for (table, is_filled) in
        [("ancestries", has_people), ("classes", !pack.classes.is_empty()), ("stories", has_story)]
    {
        ensure!(is_filled, InvalidInput, "pack.{table}: needs at least one entry that can be drawn");
    }
    Ok(())
}
