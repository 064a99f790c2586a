//! Things as a game sees them, and the questions that it can ask about them.

use serde::{Deserialize, Serialize};

use super::store::{Location, PLAYER_SLOT, Slot};
use super::{AreaId, Realm};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::cast::{Character, EntityKind};
use crate::pack::tales::rules::RoleKind;
use crate::quest::QuestId;
use crate::region::RegionId;
use crate::text::Text;

/// What sort of thing it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ThingKind {
    /// Someone who can be talked to.
    Person,
    /// A beast, a monster or a nameless foe.
    Creature,
    /// Something that can be carried.
    Item,
    /// Something that stays where it is, such as a shrine or a door.
    Fixture,
}

impl ThingKind {
    /// Its name in files and in messages.
    pub fn name(self) -> &'static str {
        ["person", "creature", "item", "fixture"][self as usize]
    }

    /// What the pack's rules take it for.
    pub(super) fn in_cast(self) -> EntityKind {
        if self.is_character() { EntityKind::Character } else { EntityKind::Item }
    }

    pub(super) fn is_character(self) -> bool {
        matches!(self, Self::Person | Self::Creature)
    }
}

/// A site is no thing, and nothing asks this of one.
impl From<RoleKind> for ThingKind {
    fn from(kind: RoleKind) -> Self {
        match kind {
            RoleKind::Person => Self::Person,
            RoleKind::Creature => Self::Creature,
            RoleKind::Item => Self::Item,
            RoleKind::Fixture | RoleKind::Site => Self::Fixture,
        }
    }
}

/// A person, a creature, an item or a fixture, as it is at one moment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Thing {
    /// What the game calls it, for as long as it exists. It is matched in any letter case.
    pub id: String,
    /// What sort of thing it is.
    pub kind: ThingKind,
    /// Which model to show: `smith`, `wolf`, `healing_herb`.
    pub role: Id,
    /// What the player is told that it is called. Nothing else that the realm has made has the same name.
    pub name: Text,
    /// The area that it is in.
    pub area: AreaId,
    /// The region that it is in.
    pub region: RegionId,
    /// Where it stands, or where its holder does.
    pub position: Point,
    /// Its turn about the y axis, in radians. With 0 it faces along z.
    pub facing: f32,
    /// The id of whoever carries it, which is `player` for the player. A thing with a holder has no body to show.
    pub holder: Option<String>,
    /// How strong it is.
    pub level: u32,
    /// The pack's statuses that it has, such as `dead`, `captured`, `following`, `damaged` or `locked`.
    pub statuses: Vec<Id>,
    /// The id of its faction.
    pub faction: Option<String>,
    /// The id of the site that it comes from.
    pub home: String,
    /// What it shares with the rest of its pack, herd or patch.
    pub group: Option<String>,
    /// The quest that it has on offer.
    pub offer: Option<QuestId>,
    /// The ancestry, class and abilities of a generated person.
    pub character: Option<Character>,
}

impl Thing {
    /// Whether it has one of the pack's statuses.
    pub fn is(&self, status: &str) -> bool {
        self.statuses.iter().any(|own| *own == status)
    }
}

/// A thing of the game's own.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NewThing {
    /// An id that nothing in the realm has.
    pub id: String,
    /// What sort of thing it is.
    pub kind: ThingKind,
    /// Any word. If it is one of the pack's roles or targets, quests treat the thing as they do others of that role.
    pub role: Id,
    /// What to call it. Empty, it is the id.
    pub name: String,
    /// The area that it is in.
    pub area: AreaId,
    /// Where it stands, unless it has a holder.
    pub position: Point,
    /// Its turn about the y axis, in radians.
    pub facing: f32,
    /// For an item, the id of whoever carries it.
    pub holder: Option<String>,
    /// How strong it is. With 0 it is its role's level, or else 1.
    pub level: u32,
}

impl NewThing {
    /// A thing that stands in the first area.
    pub fn new(kind: ThingKind, id: impl Into<String>, role: &str, position: Point) -> Self {
        let id = id.into();
        Self {
            id,
            kind,
            role: role.into(),
            name: String::new(),
            area: 0,
            position,
            facing: 0.0,
            holder: None,
            level: 0,
        }
    }
}

impl Realm {
    /// Every thing but the player in the areas that are made, region by region, with each holder before what they carry.
    pub fn things(&self) -> Vec<Thing> {
        self.things.present().into_iter().map(|slot| self.view(slot)).collect()
    }

    /// The thing with this id. The player's is `player`.
    pub fn thing(&self, id: &str) -> Result<Thing> {
        Ok(self.view(self.things.find(id)?))
    }

    /// The things that stand within so many metres of a position, the nearest first. An area that is not yet made has none.
    pub fn things_near(&self, area: AreaId, position: Point, radius: f32) -> Result<Vec<Thing>> {
        self.check_area(area)?;
        ensure!(position.iter().all(|axis| axis.is_finite()), InvalidInput, "{position:?} is not a finite position");
        ensure!(radius >= 0.0, InvalidInput, "radius: {radius} is out of range; allowed: 0 and up");
        let gap = |slot: Slot| distance(self.things.spot_of(slot).position, position);
        let mut near = self.things.around(area, position, radius);
        near.retain(|&slot| gap(slot) <= radius);
        near.stable_sort_by(|&a, &b| gap(a).total_cmp(&gap(b)).then_with(|| self.things[a].id.cmp(&self.things[b].id)));
        Ok(near.into_iter().map(|slot| self.view(slot)).collect())
    }

    /// What a person or a creature carries.
    pub fn carried_by(&self, id: &str) -> Result<Vec<Thing>> {
        Ok(self.things[self.things.find(id)?].carries.iter().map(|&slot| self.view(slot)).collect())
    }

    pub(super) fn view(&self, slot: Slot) -> Thing {
        let record = &self.things[slot];
        let spot = self.things.spot_of(slot);
        let home = &self.geography.sites[self.geography.home_site(record)];
        let is_grouped = record.group.is_some() && !record.is_cast;
        Thing {
            id: record.id.to_string(),
            kind: record.kind,
            role: record.role.clone(),
            name: self.name_of(slot),
            area: self.things.area_of(slot),
            region: self.geography.own_site(spot.region as usize).region,
            position: spot.position,
            facing: spot.facing,
            holder: if let Location::Held(holder) = &record.location { Some(holder.to_string()) } else { None },
            level: record.level,
            statuses: self.status_names(record.statuses),
            faction: record.faction.map(|faction| self.geography.factions[faction as usize].id.clone()),
            home: home.id.clone(),
            group: record.nest().filter(|_| is_grouped).map(|nest| format!("group_{}_{nest}", home.region)),
            offer: record.usage.offer,
            character: record.character.as_deref().cloned(),
        }
    }

    pub(super) fn status_names(&self, bits: u32) -> Vec<Id> {
        let statuses = self.pack.content().domain.statuses.iter().enumerate();
        statuses.filter(|(bit, _)| bits >> bit & 1 == 1).map(|(_, status)| status.id.clone()).collect()
    }

    pub(super) fn is_dead(&self, slot: Slot) -> bool {
        self.things[slot].has(self.vocabulary.dead)
    }

    /// Whether it is dead, or has left the realm.
    pub(super) fn is_lost(&self, slot: Slot) -> bool {
        self.is_dead(slot) || self.things[slot].is_gone()
    }

    /// Whether it is alive, present and free.
    pub(super) fn is_able(&self, slot: Slot) -> bool {
        !self.is_lost(slot) && !self.vocabulary.captured.is_some_and(|bit| self.things[slot].has(bit))
    }

    pub(super) fn is_carried(&self, slot: Slot) -> bool {
        self.things.holder_of(slot) == Some(PLAYER_SLOT)
    }

    /// Whether its role gives it one of the pack's traits.
    pub(super) fn has_trait(&self, slot: Slot, name: &str) -> bool {
        let record = &self.things[slot];
        let role = self.pack.content().roles.get(&record.role).filter(|_| record.is_cast);
        role.is_some_and(|role| record.role == name || role.traits.iter().any(|own| *own == name))
    }
}
