//! The characters, items and places that plot quests are about.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use once_cell::sync::OnceCell;

use super::pool::Pool;
use super::{Character, EntityKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::plots::logic::{PLAYER, Who};
use crate::pack::{Pack, lookup};
use crate::region::{RegionGraph, RegionId};
use crate::text::Text;

/// The id of the player, who is in every cast.
pub const PLAYER_ID: &str = "player";

pub(crate) const MAX_ENTITIES: usize = 20_000;

/// Where an item is that is gone, and where the player is before a quest puts them somewhere.
pub(crate) const NOWHERE: Who = Who::MAX;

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

#[derive(Debug)]
pub(super) struct Parts {
    pub entities: Vec<Entity>,
    pub natures: Vec<Nature>,
    pub start: Vec<Slot>,
    pub pack: Pack,
    by_id: BTreeMap<Id, Who>,
    everyone: OnceCell<Pool>,
}

/// What rules can ask about an entity but never change.
#[derive(Debug, Default)]
pub(crate) struct Nature {
    pub traits: Vec<u16>,
    pub friends: Vec<Who>,
    pub enemies: Vec<Who>,
}

/// What can change about an entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Slot {
    /// A character's place, an item's holder, or a place itself.
    pub at: Who,
    pub statuses: u32,
    /// For a place, whether the player can walk there.
    pub reachable: bool,
}

impl Cast {
    /// Makes a cast of a game's own entities, if all their ids lead somewhere. The player is added if they are missing.
    pub fn new(entities: impl IntoIterator<Item = Entity>, graph: &RegionGraph, pack: &Pack) -> Result<Self> {
        let mut entities: Vec<Entity> = entities.into_iter().take(MAX_ENTITIES + 1).collect();
        let is_player = |entity: &Entity| &*Id::from(entity.id.as_str()) == PLAYER_ID;
        if !entities.iter().any(is_player) {
            entities.push(Entity::new(EntityKind::Character, PLAYER_ID));
        }
        ensure!(entities.len() <= MAX_ENTITIES, InvalidInput, "cast: the limit is {MAX_ENTITIES} entities");
        entities.stable_sort_by_key(|entity| (!is_player(entity), entity.kind));
        let player = &mut entities[PLAYER as usize];
        ensure!(player.kind == EntityKind::Character, InvalidInput, "cast: the id \"player\" is the player's");
        player.role = player.role.take().or(pack.content().roles.get_key_value(PLAYER_ID).map(|role| role.0.clone()));

        let mut by_id = BTreeMap::new();
        for (who, entity) in (0..).zip(&entities) {
            let id = Id::from(entity.id.as_str());
            ensure!(!id.is_empty(), InvalidInput, "cast: a {} has no id", entity.kind.name());
            ensure!(by_id.insert(id, who).is_none(), InvalidInput, "cast: the id {:?} is used twice", entity.id);
        }
        let natures = entities.iter().map(|_| Nature::default()).collect();
        let mut parts =
            Parts { entities, natures, start: Vec::new(), pack: pack.clone(), by_id, everyone: OnceCell::new() };
        for who in 0..parts.entities.len() {
            let slot = parts.fill_in(who, graph).and_then(|()| parts.compile(who));
            let Entity { kind, id, .. } = &parts.entities[who];
            parts.start.push(slot.map_err(|cause| error!(InvalidInput, "cast: {} {id:?}: {cause}", kind.name()))?);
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

    pub(crate) fn find(&self, id: &str) -> Result<Who> {
        self.0.find(id)
    }

    /// Like `find`, where having none is no error.
    pub(crate) fn look_up(&self, id: &str) -> Option<Who> {
        self.0.look_up(id)
    }

    pub(crate) fn everyone(&self) -> &Pool {
        self.0.everyone.get_or_init(|| Pool::new(self, (0..self.entities().len() as Who).collect()))
    }

    /// A name that is one of its role's can be translated. Any other is plain.
    pub(crate) fn name(&self, who: Who) -> Text {
        let Entity { name, role, character, .. } = self.get(who);
        let lines = role.iter().flat_map(|role| &self.pack().content().roles[role].names);
        let own = Text::plain(character.as_ref().map_or("", |character| &character.name));
        let mut forms = lines.map(|line| {
            // The region is whatever the name has in that spot.
            let region =
                line.split_once("{region}").and_then(|(before, after)| name.strip_prefix(before)?.strip_suffix(after));
            line.phrase(&[("name", &own), ("region", &Text::plain(region.unwrap_or_default()))])
        });
        forms.find(|form| **form == **name).unwrap_or_else(|| Text::plain(name))
    }

    pub(crate) fn is_same(&self, other: &Cast) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn get(&self, who: Who) -> &Entity {
        &self.0.entities[who as usize]
    }

    pub(crate) fn nature(&self, who: Who) -> &Nature {
        &self.0.natures[who as usize]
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
    fn find(&self, id: &str) -> Result<Who> {
        let unknown = || error!(NotFound, "{id:.80?} is not in the cast; {}", hint(id, self.by_id.keys()));
        self.look_up(id).ok_or_else(unknown)
    }

    fn look_up(&self, id: &str) -> Option<Who> {
        self.by_id.get(id).or_else(|| self.by_id.get(&Id::from(id))).copied()
    }

    fn fill_in(&mut self, who: usize, graph: &RegionGraph) -> Result<()> {
        let entity = &mut self.entities[who];
        let role =
            entity.role.as_ref().map(|id| lookup(&self.pack.content().roles, id, "role", "roles")).transpose()?;
        let kind = role.map_or(entity.kind, |role| role.kind);
        ensure!(kind == entity.kind, InvalidInput, "its role is for the kind {}", kind.name());
        ensure!(
            entity.region.is_some() == (kind == EntityKind::Place),
            InvalidInput,
            "a place, and only a place, needs a region"
        );
        let region = entity.region.map(|id| graph.region(id)).transpose()?;
        if entity.name.trim().is_empty() {
            let own = role.and_then(|role| role.names.first()).filter(|_| who == PLAYER as usize);
            entity.name = region.map(|region| &*region.name).or(own.map(|line| &**line)).unwrap_or(&entity.id).into();
        }
        if entity.level == 0 {
            let usual = role.map_or(1, |role| role.level.0[0].midpoint(role.level.0[1]));
            entity.level = region.map_or(usual, |region| region.threat.into());
        }
        if entity.rank == 0 {
            entity.rank = role.map_or(1, |role| role.rank);
        }
        entity.traits.extend(role.iter().flat_map(|role| &role.traits).cloned());
        for words in [&mut entity.traits, &mut entity.statuses] {
            words.stable_sort();
            words.dedup();
        }
        Ok(())
    }

    fn compile(&mut self, who: usize) -> Result<Slot> {
        let (entity, book) = (&self.entities[who], &self.pack.content().book);
        let traits = entity.role.iter().chain(&entity.traits).map(|word| book.find_trait(word));
        self.natures[who].traits = traits.collect::<Result<_>>()?;
        let bits = entity.statuses.iter().map(|word| Ok(1 << book.find_status(word, entity.kind)?));
        let statuses = bits.sum::<Result<u32>>()?;
        for (ids, is_friend) in [(&entity.friends, true), (&entity.enemies, false)] {
            for id in ids {
                let other = self.find(id)? as usize;
                ensure!(other != who, InvalidInput, "it is among its own friends or enemies");
                for (a, b) in [(who, other), (other, who)] {
                    let Nature { friends, enemies, .. } = &mut self.natures[a];
                    if is_friend { friends.push(b as Who) } else { enemies.push(b as Who) }
                }
            }
        }
        let at = entity.at.as_deref().map(|id| self.find(id)).transpose()?;
        let at = match (entity.kind, at.map(|at| (at, self.entities[at as usize].kind))) {
            (EntityKind::Place, None) => who as Who,
            (EntityKind::Place, _) => return Err(error!(InvalidInput, "a place is in a region, not at anything")),
            (EntityKind::Item, Some((_, EntityKind::Item))) => {
                return Err(error!(InvalidInput, "an item cannot hold it"));
            }
            (EntityKind::Item, Some((holder, _))) | (_, Some((holder, EntityKind::Place))) => holder,
            (kind, None) if kind == EntityKind::Item || who == PLAYER as usize => NOWHERE,
            _ => return Err(error!(InvalidInput, "a character must be at one of the cast's places")),
        };
        Ok(Slot { at, statuses, reachable: true })
    }
}
