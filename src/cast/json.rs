//! Reads a game's own cast from JSON.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::Value;

use super::{Cast, Character, Entity, EntityKind};
use crate::base::error::{Result, error};
use crate::base::id::Id;
use crate::execution::cached::Cached;
use crate::input::{conform, json};
use crate::options::stored;
use crate::pack::Pack;
use crate::region::{RegionGraph, RegionRef};

static SCHEMA: Cached<Value> = Cached::new(stored::schema_of::<CastFile>);

/// A game's own characters, items and places. An id is any text or number, and is unique among all three.
#[derive(Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, schemars(title = "Cast"))]
pub(crate) struct CastFile {
    /// Each needs `region`.
    #[cfg_attr(test, schemars(length(min = 1, max = super::entity::MAX_ENTITIES)))]
    places: Vec<Entry>,
    /// Each needs `at`. One with the id "player" describes the player.
    #[cfg_attr(test, schemars(length(max = super::entity::MAX_ENTITIES)))]
    #[serde(default)]
    characters: Vec<Entry>,
    /// One without `at` is gone.
    #[cfg_attr(test, schemars(length(max = super::entity::MAX_ENTITIES)))]
    #[serde(default)]
    items: Vec<Entry>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
struct Entry {
    /// What the game calls it.
    #[cfg_attr(test, schemars(length(min = 1, max = 200)))]
    id: String,
    /// What quest text calls it. Unset, it is a place's region's name, or else the id.
    name: Option<String>,
    /// One of the pack's roles, from which it gets traits, and a level and a rank if it has none.
    role: Option<Id>,
    /// The place where a character stands, or the character or place that has an item.
    at: Option<String>,
    /// The region that a place is in, by id or name.
    region: Option<RegionRef>,
    /// How strong it is.
    #[cfg_attr(test, schemars(range(min = 1, max = 1_000_000)))]
    level: Option<u32>,
    /// A character's standing, or an item's worth.
    #[cfg_attr(test, schemars(range(min = 1, max = 1_000_000)))]
    rank: Option<u32>,
    /// The pack's traits that it has.
    #[serde(default)]
    traits: Vec<Id>,
    /// The pack's statuses that it has.
    #[serde(default)]
    statuses: Vec<Id>,
    /// The ids of its friends. It is theirs too.
    #[serde(default)]
    friends: Vec<String>,
    /// The ids of its enemies. It is theirs too.
    #[serde(default)]
    enemies: Vec<String>,
    /// The ancestry, class and abilities of a generated person.
    character: Option<Character>,
}

impl Entry {
    /// What the entry leaves unset becomes empty or 0, which [`Cast::new`] fills in.
    fn into_entity(self, kind: EntityKind, graph: &RegionGraph) -> Result<Entity> {
        let Self { id, name, role, at, region, level, rank, traits, statuses, friends, enemies, character } = self;
        let locate = |cause| error!(InvalidInput, "cast: {} {id:?}: {cause}", kind.name());
        let region = match region {
            Some(region) => Some(graph.find(&region).map_err(locate)?.id),
            None => None,
        };
        let name = name.unwrap_or_default();
        let level = level.unwrap_or(0);
        let rank = rank.unwrap_or(0);
        Ok(Entity { id, kind, name, role, at, region, level, rank, traits, statuses, friends, enemies, character })
    }
}

impl Cast {
    /// Reads a game's own cast for this graph.
    pub fn from_json(text: impl AsRef<[u8]>, graph: &RegionGraph, pack: &Pack) -> Result<Self> {
        let _room = crate::input::estimate::file("the cast", text.as_ref(), &SCHEMA)?;
        let parsed = json::parse_file(text.as_ref(), &SCHEMA)?;
        let file: CastFile = conform::read(parsed.value, &SCHEMA, "cast")?;
        let mut entities = Vec::new();
        for (kind, entries) in EntityKind::ALL.into_iter().zip([file.characters, file.items, file.places]) {
            for entry in entries {
                entities.push(entry.into_entity(kind, graph)?);
            }
        }
        let mut cast = Self::new(entities, graph, pack)?;
        Arc::get_mut(&mut cast.0).expect("a new cast has no clones").notes = parsed.notes;
        Ok(cast)
    }

    /// What was guessed in reading its JSON, as lines for a log.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    pub(crate) fn schema() -> &'static Value {
        &SCHEMA
    }
}
