//! Joins the things to the journal's cast.
//!
//! That *live cast* has only the regions that quests lead to or that the player has dealings in, each as a place, with
//! every thing there that the pack's rules apply to. So a report costs the same in a realm of any size. A thing in the
//! live cast is changed through the journal, which runs the reactions, and its record is then brought into step.

use std::collections::BTreeSet;

use super::store::{Location, PLAYER_SLOT, Slot};
use super::{EventKind, Realm, ThingKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::base::id::Id;
use crate::cast::entity::EntityState;
use crate::cast::state::CastState;
use crate::cast::{Cast, Entity, EntityKind};
use crate::pack::plots::logic::{EntityIndex, PLAYER};
use crate::quest::arc::CIVILISED;
use crate::text::Text;

/// How many of the things that the player has picked up are in the live cast, besides those that quests name. Each one
/// more slows every plot's search, and a player may hoard thousands.
const BELONGINGS_IN_CAST: usize = 4;

/// Regions, by their index, and things that a cast must have.
#[derive(Clone, Default)]
pub(super) struct Setting {
    pub regions: BTreeSet<usize>,
    pub things: Vec<Slot>,
}

impl Realm {
    /// A thing's index in the journal's cast, if it is in the live cast.
    pub(super) fn entity_of(&self, slot: Slot) -> Option<EntityIndex> {
        let record = &self.things[slot];
        if record.is_cast { self.journal.live_cast().cast.look_up(&record.id) } else { None }
    }

    /// The same for a region's place.
    pub(super) fn place_of(&self, region: usize) -> Option<EntityIndex> {
        self.journal.live_cast().cast.look_up(&self.geography.own_site(region).id)
    }

    /// Sees that these regions and things are in the live cast.
    pub(super) fn add_to_cast(&mut self, regions: &[usize], things: &[Slot]) -> Result<()> {
        let has_all = regions.iter().all(|&region| self.place_of(region).is_some())
            && things.iter().all(|&slot| self.entity_of(slot).is_some());
        if has_all { Ok(()) } else { self.recast(regions, things) }
    }

    /// Gives the journal a new cast, of what its quests need and of these regions and things.
    pub(super) fn recast(&mut self, regions: &[usize], things: &[Slot]) -> Result<()> {
        self.sync_cast();
        let cast = self.next_cast(Setting { regions: regions.iter().copied().collect(), things: things.to_vec() })?;
        self.journal.recast(&cast)?;
        self.play.are_offers_in_doubt = true;
        self.synced_cast = CastState::new(&cast).by_entity;
        Ok(())
    }

    /// The cast of what the journal's quests need, and of this besides.
    pub(super) fn next_cast(&self, mut setting: Setting) -> Result<Cast> {
        if !self.synced_cast.is_empty() {
            for entity in self.journal.involved() {
                self.add_to_setting(&entity.id, &mut setting);
            }
        }
        // A tale reads its things' records, and needs none of them in the live cast.
        let of_journal = self.play.commissions.values().filter(|commission| commission.run.is_none());
        for id in of_journal.flat_map(|commission| &commission.named) {
            self.add_to_setting(id, &mut setting);
        }
        self.cast_of(setting, self.play.region as usize)
    }

    /// Adds the thing or the region's own site that an id names, if a cast can have it.
    pub(super) fn add_to_setting(&self, id: &str, setting: &mut Setting) {
        if let Some(site) = self.geography.find_site(id) {
            let region = self.geography.region_of_site(site);
            setting.regions.extend(Some(region).filter(|&region| self.geography.own_sites[region] == site));
        } else {
            setting.things.extend(self.things.look_up(id).filter(|&slot| self.things[slot].is_cast));
        }
    }

    /// A cast of some regions and things as they now are, with the player in one more region.
    pub(super) fn cast_of(&self, Setting { mut regions, mut things }: Setting, players_region: usize) -> Result<Cast> {
        // A thing brings its region, and a region all that stands in it.
        let is_elsewhere = |&&slot: &&Slot| slot != PLAYER_SLOT && !self.is_carried(slot);
        regions.extend(things.iter().filter(is_elsewhere).map(|&slot| self.things.region_of(slot)));
        regions.insert(players_region);
        for &slot in regions.iter().flat_map(|&region| self.things.standing_in(region)) {
            things.push(slot);
            things.extend_from_slice(&self.things[slot].carries);
        }
        things.push(PLAYER_SLOT);
        things.extend(self.belongings_in_cast());
        things.retain(|&slot| self.things[slot].is_cast);
        things.stable_sort_by(|&a, &b| self.things[a].id.cmp(&self.things[b].id));
        things.dedup();

        let is_included = |id: &str| things.binary_search_by(|&slot| str::cmp(&self.things[slot].id, id)).is_ok();
        let mut entities: Vec<Entity> =
            things.iter().map(|&slot| self.entity(slot, players_region, &is_included)).collect();
        entities.extend(regions.iter().map(|&region| self.place(region)));
        let cast = Cast::new(entities, self.geography.graph(), &self.pack)?;
        self.name_cast(&cast);
        Ok(cast)
    }

    /// Gives a cast the realm's own names, which can be translated.
    pub(super) fn name_cast(&self, cast: &Cast) {
        cast.set_names(&|entity| self.name_by_id(&entity.id).unwrap_or_else(|| Text::plain(&entity.name)));
    }

    /// The name of the site or the thing with this id.
    pub(super) fn name_by_id(&self, id: &str) -> Option<Text> {
        let of_site = self.geography.find_site(id).map(|site| self.geography.sites[site].name.clone());
        of_site.or_else(|| self.things.look_up(id).map(|slot| self.name_of(slot)))
    }

    /// What the player's role carries, and the few other things of theirs that quests have had to do with most lately.
    fn belongings_in_cast(&self) -> Vec<Slot> {
        let carried = self.things[PLAYER_SLOT].carries.iter().copied().filter(|&slot| self.things[slot].is_cast);
        let (mut own, mut others): (Vec<Slot>, Vec<Slot>) = carried.partition(|&slot| self.is_players_own(slot));
        others.stable_sort_by_key(|&slot| std::cmp::Reverse(self.things[slot].usage.last_quest));
        own.extend(others.into_iter().take(BELONGINGS_IN_CAST));
        own
    }

    /// Whether it is of a role that the player starts with, such as their purse.
    pub(super) fn is_players_own(&self, slot: Slot) -> bool {
        let role = self.pack.content().roles.get(&self.things[PLAYER_SLOT].role);
        role.is_some_and(|role| role.carries.contains(&self.things[slot].role))
    }

    fn entity(&self, slot: Slot, players_region: usize, is_included: &dyn Fn(&str) -> bool) -> Entity {
        let pack = self.pack.content();
        let record = &self.things[slot];
        let kind = record.kind.in_cast();
        let mut entity = Entity::new(kind, &*record.id);
        entity.name = self.name_of(slot).to_string();
        entity.level = record.level;
        entity.role =
            Some(record.role.clone()).filter(|role| pack.roles.get(role).is_some_and(|role| role.kind == kind));
        if entity.role.is_none() {
            let usual: &[&str] = match record.kind {
                ThingKind::Creature => &["beast", "fair_game"],
                ThingKind::Fixture => &["fixed"],
                _ => &[],
            };
            entity.traits = self.known_traits(usual);
        }

        // To the rules, a character cannot be gone, and so one who has left is dead.
        let left_for_good = u32::from(record.is_gone() && kind == EntityKind::Character) << self.vocabulary.dead;
        entity.statuses = self.status_names(record.statuses | left_for_good);
        entity.at = match &record.location {
            _ if slot == PLAYER_SLOT => Some(self.geography.own_site(players_region).id.clone()),
            Location::Held(holder) => Some(holder.to_string()),
            Location::Gone(_) if kind == EntityKind::Item => None,
            Location::Standing(spot) | Location::Gone(spot) => {
                Some(self.geography.own_site(spot.region as usize).id.clone())
            }
        };
        let bond = |id: &Option<std::sync::Arc<str>>| id.as_deref().filter(|id| is_included(id)).map(String::from);
        entity.friends.extend(bond(&record.friend));
        entity.enemies.extend(bond(&record.enemy));
        entity
    }

    fn place(&self, index: usize) -> Entity {
        let site = self.geography.own_site(index);
        let is_settled = self.geography.region(index).civilisation >= CIVILISED;
        Entity {
            name: site.name.to_string(),
            region: Some(site.region),
            traits: self.known_traits(&[if is_settled { "settled" } else { "wild" }]),
            statuses: self.status_names(self.play.place_statuses.get(&(index as u32)).copied().unwrap_or(0)),
            ..Entity::new(EntityKind::Place, &site.id)
        }
    }

    /// Those of some traits that the pack has.
    fn known_traits(&self, names: &[&str]) -> Vec<Id> {
        let traits = &self.pack.content().traits;
        let plain =
            names.iter().filter_map(|name| traits.get_key_value(name)).filter(|(_, entry)| entry.means.is_empty());
        plain.map(|(id, _)| id.clone()).collect()
    }

    /// Brings the records into step with what the rules have changed in the live cast.
    pub(super) fn sync_cast(&mut self) {
        if self.synced_cast.is_empty() || self.synced_cast == self.journal.live_cast().by_entity {
            return;
        }
        self.play.are_offers_in_doubt = true;
        let state = self.journal.live_cast().clone();
        let before = std::mem::replace(&mut self.synced_cast, state.by_entity.clone());
        // Characters come before items in a cast, so an item that is dropped lands where its holder now is.
        for (index, (old, new)) in (0..).zip(before.iter().zip(&state.by_entity)) {
            if (old.at, old.statuses) != (new.at, new.statuses) {
                self.sync_entity(index, *new, &state);
            }
        }
    }

    fn sync_entity(&mut self, index: EntityIndex, now: EntityState, state: &CastState) {
        let entity = state.cast.get(index);
        let region_of = |place: &Entity| self.geography.graph().index(place.region?).ok();
        if let Some(region) = region_of(entity) {
            self.play.place_statuses.insert(region as u32, now.statuses);
            return;
        }
        let Ok(slot) = self.things.find(&entity.id) else { return };
        let holder = state.cast.entities().get(now.at as usize);
        match (holder, holder.and_then(region_of)) {
            // The game moves the player, unless one of its own rules has just taken them off.
            (_, Some(region)) if index == PLAYER && region != self.play.region as usize => {
                self.play.region = region as u32;
                self.record_arrival(slot, region);
            }
            _ if index == PLAYER => {}
            (_, Some(region)) => {
                if self.things.holder_of(slot).is_some() || self.things.region_of(slot) != region {
                    self.record_arrival(slot, region);
                }
            }
            (Some(holder), None) => {
                if let Ok(holder) = self.things.find(&holder.id) {
                    self.record_holder(slot, holder);
                }
            }
            (None, None) => return self.record_leaving(slot),
        }
        self.record_statuses(slot, now.statuses);
    }

    /// Finds a spot for a thing that the rules have put in a region: by its old holder, by the player whom it follows,
    /// or else at the region's own site.
    fn record_arrival(&mut self, slot: Slot, region: usize) {
        let follows = self.things[slot].has(self.vocabulary.following);
        let beside = self.things.spot_of(if follows { PLAYER_SLOT } else { slot });
        let near =
            if beside.region as usize == region { beside.position } else { self.geography.own_site(region).position };
        let random = &mut self.next_stream();
        self.things.relocate(slot, Location::Standing(self.spot_near(region, near, random)));
        self.things[slot].is_put = false;
        self.uproot(slot);
        self.tell_of(slot, EventKind::Moved);
    }
}
