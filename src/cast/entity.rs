//! The characters, items and places that plot quests are about.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::pool::Pool;
use super::{Character, EntityKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::plots::logic::{EntityIndex, PLAYER};
use crate::pack::{Pack, lookup};
use crate::region::{RegionGraph, RegionId};
use crate::text::Text;

/// The id of the player, who is in every cast.
pub const PLAYER_ID: &str = "player";

/// The limit on a cast's size, which keeps every [`EntityIndex`] well below [`NOWHERE`].
pub(crate) const MAX_ENTITIES: usize = 20_000;

/// Where an item is that is gone, and where the player is while their region has none of the cast's places.
pub(crate) const NOWHERE: EntityIndex = EntityIndex::MAX;

/// A character, an item or a place. What is left empty or 0 is filled in when the cast is made.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entity {
    /// What the game calls it. It comes back as it was given, and is matched in any letter case.
    pub id: String,
    /// What sort of thing it is.
    pub kind: EntityKind,
    /// What quest text calls it. Empty, it is a place's region's name, or else the id.
    pub name: String,
    /// One of the pack's roles, from which it gets traits, and a level and a rank if it has none.
    pub role: Option<Id>,
    /// The place where a character stands, or the character or place that has an item. An item with none is gone.
    pub at: Option<String>,
    /// The region that a place is in.
    pub region: Option<RegionId>,
    /// How strong it is. A place's is its region's threat.
    pub level: u32,
    /// A character's standing, or an item's worth.
    pub rank: u32,
    /// The pack's traits that it has.
    pub traits: Vec<Id>,
    /// The pack's statuses that it has.
    pub statuses: Vec<Id>,
    /// The ids of its friends. It is theirs too.
    pub friends: Vec<String>,
    /// The ids of its enemies. It is theirs too.
    pub enemies: Vec<String>,
    /// The ancestry, class and abilities of a generated person.
    pub character: Option<Character>,
}

impl Entity {
    /// An entity with nothing but a kind and an id.
    pub fn new(kind: EntityKind, id: impl Into<String>) -> Self {
        Self { kind, id: id.into(), ..Self::default() }
    }
}

/// Who and what there is, and where. Immutable, and cheap to clone.
#[derive(Clone, Debug)]
pub struct Cast(pub(super) Arc<Parts>);

/// The contents of a cast. Its three lists all go by [`EntityIndex`].
#[derive(Debug)]
pub(super) struct Parts {
    pub entities: Vec<Entity>,
    pub statics: Vec<StaticFacts>,
    pub start: Vec<EntityState>,
    pub pack: Pack,
    pub notes: Vec<String>,
    by_id: BTreeMap<Id, EntityIndex>,
    everyone: OnceLock<Pool>,
    /// The names of a realm's things, which remember how they were put together.
    names: OnceLock<Vec<Text>>,
}

/// What rules can ask about an entity but never change.
#[derive(Debug, Default)]
pub(crate) struct StaticFacts {
    pub traits: Vec<u16>,
    pub friends: Vec<EntityIndex>,
    pub enemies: Vec<EntityIndex>,
}

/// What can change about an entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct EntityState {
    /// A character's place, or an item's holder. A place is at itself.
    pub at: EntityIndex,
    /// One bit for each of the domain's statuses.
    pub statuses: u32,
    /// For a place, whether the player can walk there.
    pub reachable: bool,
}

impl EntityState {
    #[inline]
    pub fn has_status(&self, bit: u8) -> bool {
        self.statuses >> bit & 1 == 1
    }
}

impl Cast {
    /// Makes a cast of a game's own entities, if all their ids lead somewhere. The player is added if they are missing.
    pub fn new(entities: impl IntoIterator<Item = Entity>, graph: &RegionGraph, pack: &Pack) -> Result<Self> {
        // One more than the limit is enough to refuse an endless iterator.
        Self::from_entities(entities.into_iter().take(MAX_ENTITIES + 1).collect(), graph, pack)
    }

    fn from_entities(mut entities: Vec<Entity>, graph: &RegionGraph, pack: &Pack) -> Result<Self> {
        // Put the player first and keep each kind together. Pools and packed states rely on this order.
        let is_player = |entity: &Entity| &*Id::from(entity.id.as_str()) == PLAYER_ID;
        if !entities.iter().any(is_player) {
            entities.push(Entity::new(EntityKind::Character, PLAYER_ID));
        }
        ensure!(entities.len() <= MAX_ENTITIES, InvalidInput, "cast: the limit is {MAX_ENTITIES} entities");
        entities.stable_sort_by_key(|entity| (!is_player(entity), entity.kind));
        let player = &mut entities[PLAYER as usize];
        ensure!(player.kind == EntityKind::Character, InvalidInput, "cast: the id \"player\" is the player's");
        if player.role.is_none() && pack.content().roles.contains_key(PLAYER_ID) {
            player.role = Some(PLAYER_ID.into());
        }

        // Entities refer to each other in any order, so all ids are indexed first.
        let mut by_id = BTreeMap::new();
        for (index, entity) in (0..).zip(&entities) {
            let id = Id::from(entity.id.as_str());
            ensure!(!id.is_empty(), InvalidInput, "cast: a {} has no id", entity.kind.name());
            ensure!(by_id.insert(id, index).is_none(), InvalidInput, "cast: the id {:?} is used twice", entity.id);
        }

        let statics = entities.iter().map(|_| StaticFacts::default()).collect();
        let mut parts = Parts {
            entities,
            statics,
            start: Vec::new(),
            pack: pack.clone(),
            notes: Vec::new(),
            by_id,
            everyone: OnceLock::new(),
            names: OnceLock::new(),
        };
        for index in 0..parts.entities.len() {
            let start = parts.fill_in_defaults(index, graph).and_then(|()| parts.compile(index));
            let Entity { kind, id, .. } = &parts.entities[index];
            parts.start.push(start.map_err(|cause| error!(InvalidInput, "cast: {} {id:?}: {cause}", kind.name()))?);
        }
        Ok(Self(Arc::new(parts)))
    }

    /// The player, and then the other characters, the items and the places, each in the order given.
    pub fn entities(&self) -> &[Entity] {
        &self.0.entities
    }

    /// The entity with this id.
    pub fn entity(&self, id: &str) -> Result<&Entity> {
        Ok(self.get(self.find(id)?))
    }

    pub(crate) fn find(&self, id: &str) -> Result<EntityIndex> {
        self.0.find(id)
    }

    /// Like `find`, where having none is no error.
    pub(crate) fn look_up(&self, id: &str) -> Option<EntityIndex> {
        self.0.look_up(id)
    }

    /// The pool of all its entities.
    pub(crate) fn everyone(&self) -> &Pool {
        self.0.everyone.get_or_init(|| Pool::new(self, (0..self.entities().len() as EntityIndex).collect()))
    }

    /// An entity's name as text. A name that one of its role's patterns gives can be translated, and any other is
    /// plain.
    pub(crate) fn name(&self, entity: EntityIndex) -> Text {
        if let Some(names) = self.0.names.get() {
            return names[entity as usize].clone();
        }
        let Entity { name, role, character, .. } = self.get(entity);
        let Some(role) = role else { return Text::plain(name) };
        let personal_name = Text::plain(character.as_ref().map_or("", |character| &character.name));
        for pattern in &self.pack().content().roles[role].names {
            // The region is whatever the name has where the pattern has the placeholder.
            let around_region = pattern.split_once("{region}");
            let region = around_region.and_then(|(before, after)| name.strip_prefix(before)?.strip_suffix(after));
            let text =
                pattern.phrase(&[("name", &personal_name), ("region", &Text::plain(region.unwrap_or_default()))]);
            if *text == **name {
                return text;
            }
        }
        Text::plain(name)
    }

    /// Gives each entity its name as text. Only the first call counts.
    pub(crate) fn set_names(&self, name_of: &dyn Fn(&Entity) -> Text) {
        self.0.names.get_or_init(|| self.entities().iter().map(name_of).collect());
    }

    pub(crate) fn is_same(&self, other: &Cast) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn get(&self, entity: EntityIndex) -> &Entity {
        &self.0.entities[entity as usize]
    }

    pub(crate) fn statics(&self, entity: EntityIndex) -> &StaticFacts {
        &self.0.statics[entity as usize]
    }

    pub(crate) fn pack(&self) -> &Pack {
        &self.0.pack
    }
}

impl PartialEq for Cast {
    fn eq(&self, other: &Self) -> bool {
        self.is_same(other) || self.entities() == other.entities()
    }
}

impl Parts {
    fn find(&self, id: &str) -> Result<EntityIndex> {
        let unknown = || error!(NotFound, "{id:.80?} is not in the cast; {}", hint(id, self.by_id.keys()));
        self.look_up(id).ok_or_else(unknown)
    }

    fn look_up(&self, id: &str) -> Option<EntityIndex> {
        // Most ids are already in normal form, and trying them as they are saves an allocation.
        self.by_id.get(id).or_else(|| self.by_id.get(&Id::from(id))).copied()
    }

    /// Fills in what an entity leaves empty or 0, from its role and its region.
    fn fill_in_defaults(&mut self, index: usize, graph: &RegionGraph) -> Result<()> {
        let entity = &mut self.entities[index];
        let role =
            entity.role.as_ref().map(|id| lookup(&self.pack.content().roles, id, "role", "roles")).transpose()?;
        let kind = role.map_or(entity.kind, |role| role.kind);
        ensure!(kind == entity.kind, InvalidInput, "its role is for the kind {}", kind.name());
        let is_place = kind == EntityKind::Place;
        ensure!(entity.region.is_some() == is_place, InvalidInput, "a place, and only a place, needs a region");
        let region = entity.region.map(|id| graph.region(id)).transpose()?;

        if entity.name.trim().is_empty() {
            let name: &str = match (region, role.and_then(|role| role.names.first())) {
                (Some(region), _) => &region.name,
                (None, Some(role_name)) if index == PLAYER as usize => role_name,
                (None, _) => &entity.id,
            };
            entity.name = name.into();
        }
        if entity.level == 0 {
            entity.level = match (region, role) {
                (Some(region), _) => region.threat.into(),
                (None, Some(role)) => {
                    let [lowest, highest] = role.level.0;
                    lowest.midpoint(highest)
                }
                (None, None) => 1,
            };
        }
        if entity.rank == 0 {
            entity.rank = role.map_or(1, |role| role.rank);
        }
        if let Some(role) = role {
            entity.traits.extend_from_slice(&role.traits);
        }
        for words in [&mut entity.traits, &mut entity.statuses] {
            words.stable_sort();
            words.dedup();
        }
        Ok(())
    }

    /// Turns an entity's words and ids into indices. It records the static facts, and returns the starting state.
    fn compile(&mut self, index: usize) -> Result<EntityState> {
        let entity = &self.entities[index];
        let domain = &self.pack.content().domain;
        for word in entity.role.iter().chain(&entity.traits) {
            self.statics[index].traits.push(domain.find_trait(word)?);
        }
        let mut statuses = 0;
        for word in &entity.statuses {
            statuses |= 1 << domain.find_status(word, entity.kind)?;
        }

        // A bond goes both ways, even if only one of the two lists it.
        for (ids, is_friend) in [(&entity.friends, true), (&entity.enemies, false)] {
            for id in ids {
                let other = self.find(id)? as usize;
                ensure!(other != index, InvalidInput, "it is among its own friends or enemies");
                for (from, to) in [(index, other), (other, index)] {
                    let StaticFacts { friends, enemies, .. } = &mut self.statics[from];
                    let bonds = if is_friend { friends } else { enemies };
                    bonds.push(to as EntityIndex);
                }
            }
        }
        Ok(EntityState { at: self.starting_holder(index)?, statuses, reachable: true })
    }

    /// What an entity starts at, if its kind can be there.
    fn starting_holder(&self, index: usize) -> Result<EntityIndex> {
        let entity = &self.entities[index];
        let holder = entity.at.as_deref().map(|id| self.find(id)).transpose()?;
        let holder_kind = holder.map(|holder| self.entities[holder as usize].kind);
        match (entity.kind, holder_kind) {
            (EntityKind::Place, None) => Ok(index as EntityIndex),
            (EntityKind::Place, Some(_)) => Err(error!(InvalidInput, "a place is in a region, not at anything")),
            (EntityKind::Item, Some(EntityKind::Item)) => Err(error!(InvalidInput, "an item cannot hold it")),
            (EntityKind::Item, _) | (EntityKind::Character, Some(EntityKind::Place)) => Ok(holder.unwrap_or(NOWHERE)),
            (EntityKind::Character, None) if index == PLAYER as usize => Ok(NOWHERE),
            (EntityKind::Character, _) => Err(error!(InvalidInput, "a character must be at one of the cast's places")),
        }
    }
}
