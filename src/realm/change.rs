//! Changes to things. Each `record_` function alters one record and tells the game. The others are for any caller: they
//! go through the journal where the pack's rules apply, so that reactions run and plots are checked.

use super::store::{Location, Origin, PLAYER_SLOT, Record, Slot, Spot};
use super::{EventKind, Realm};
use crate::base::error::Result;
use crate::journal::Report;
use crate::pack::plots::logic::{EntityIndex, Literal, PLAYER, Verb};

impl Realm {
    pub(super) fn record_statuses(&mut self, slot: Slot, statuses: u32) {
        if self.things[slot].statuses != statuses {
            self.things[slot].statuses = statuses;
            self.tell_of(slot, EventKind::Changed);
            self.put_off_renewal(slot);
        }
    }

    pub(super) fn record_holder(&mut self, item: Slot, holder: Slot) {
        if self.things.holder_of(item) != Some(holder) {
            self.put_off_renewal(item);
            self.things.relocate(item, Location::Held(self.things[holder].id.clone()));
            self.uproot(item);
            self.tell_of(item, EventKind::Moved);
        }
    }

    /// Takes out a thing that carries nothing.
    pub(super) fn record_leaving(&mut self, slot: Slot) {
        self.things.relocate(slot, Location::Gone(self.things.spot_of(slot)));
        self.tell_of(slot, EventKind::Left);
    }

    /// Enters a new thing and tells the game. The live cast is left as it is.
    pub(super) fn record_coming(&mut self, record: Record) -> Slot {
        let slot = self.enter(record);
        self.tell_of(slot, EventKind::Came);
        slot
    }

    /// Takes note that a thing has been taken from where it belonged, so that another can take its place.
    pub(super) fn uproot(&mut self, slot: Slot) {
        let stays = slot == PLAYER_SLOT
            || self.things[slot].origin == Origin::Game
            || self.key_of(slot).is_some()
            || self.is_players_own(slot);
        if !stays {
            self.things[slot].origin = Origin::Passing;
        }
    }

    /// Adds some things to the live cast, and returns their indices in the cast.
    fn entities<const N: usize>(&mut self, things: [Slot; N]) -> Result<[EntityIndex; N]> {
        self.add_to_cast(&[], &things)?;
        Ok(things.map(|slot| self.entity_of(slot).unwrap_or(PLAYER)))
    }

    pub(super) fn change_status(&mut self, slot: Slot, status: u8, holds: bool, is_players_doing: bool) -> Result<()> {
        if !self.things[slot].is_cast {
            self.record_statuses(slot, self.things[slot].statuses & !(1 << status) | u32::from(holds) << status);
            return Ok(());
        }
        let [entity] = self.entities([slot])?;
        self.journal.make_so(&[Literal::about(entity, Verb::Status(status), holds)], is_players_doing)
    }

    /// Has someone follow the player. The rules must know of them for that.
    pub(super) fn lead(&mut self, slot: Slot) -> Result<()> {
        if !self.things[slot].is_cast {
            self.things[slot].is_cast = true;
        }
        self.change_status(slot, self.vocabulary.following, true, true)
    }

    pub(super) fn change_holder(&mut self, item: Slot, holder: Slot) -> Result<()> {
        if let Some(key) = self.key_of(item) {
            self.journal.carry_key(key)?;
        }
        if !self.things[item].is_cast {
            self.record_holder(item, holder);
            return Ok(());
        }
        // The rules must know of whoever has an item that they know of.
        if !self.things[holder].is_cast {
            self.things[holder].is_cast = true;
        }
        let [item, holder] = self.entities([item, holder])?;
        self.journal.make_so(&[Literal::has(holder, item)], false)
    }

    /// Stands a thing on a spot.
    pub(super) fn change_spot(&mut self, slot: Slot, spot: Spot) -> Result<()> {
        let region = spot.region as usize;
        let is_same_place = self.things.holder_of(slot).is_none() && self.things.region_of(slot) == region;
        let concerns_rules = self.things[slot].is_cast
            && !is_same_place
            && (self.entity_of(slot).is_some() || self.place_of(region).is_some());
        if concerns_rules {
            self.add_to_cast(&[region], &[slot])?;
        }
        self.things.relocate(slot, Location::Standing(spot));
        self.tell_of(slot, EventKind::Moved);

        match self.entity_of(slot).zip(self.place_of(region)).filter(|_| concerns_rules) {
            Some((entity, place)) if self.things[slot].kind.is_character() => {
                self.journal.make_so(&[Literal::at(entity, place)], false)
            }
            Some((entity, place)) => self.journal.make_so(&[Literal::has(place, entity)], false),
            None => Ok(()),
        }
    }

    /// Takes a thing out of the realm. What it carried is left on the ground.
    pub(super) fn take_away(&mut self, slot: Slot) -> Result<()> {
        for item in self.things[slot].carries.clone() {
            let Spot { region, position, .. } = self.things.spot_of(slot);
            let random = &mut self.next_stream();
            self.change_spot(item, self.spot_near(region as usize, position, random))?;
            self.uproot(item);
        }
        self.put_off_renewal(slot);
        self.record_leaving(slot);
        let Some(entity) = self.entity_of(slot) else { return Ok(()) };
        let verb = if self.things[slot].kind.is_character() { Verb::Status(self.vocabulary.dead) } else { Verb::Gone };
        self.journal.make_so(&[Literal::about(entity, verb, true)], false)
    }

    /// Tells the journal that the player has come into a region, with whoever follows them.
    pub(super) fn enter_region(&mut self, region: usize) -> Result<()> {
        let is_follower = |&slot: &Slot| self.things[slot].has(self.vocabulary.following) && self.is_able(slot);
        let mut followers: Vec<Slot> =
            self.things.standing_in(self.play.region as usize).iter().copied().filter(is_follower).collect();
        followers.retain(|&slot| self.things[slot].is_cast);
        if !followers.is_empty() {
            self.add_to_cast(&[region], &followers)?;
        }
        self.journal.report(&Report::Entered { region: self.geography.region(region).id })?;

        // The pack's own reaction brings those whom plots can escort. The realm brings the rest.
        if let Some(place) = self.place_of(region).filter(|_| !followers.is_empty()) {
            let stragglers = followers.iter().filter_map(|&slot| self.entity_of(slot));
            self.journal.make_so(&stragglers.map(|entity| Literal::at(entity, place)).collect::<Vec<_>>(), false)?;
        }
        self.play.region = region as u32;
        self.play.visited.insert(region as u32);

        // Someone who follows for no quest's sake is content to be brought to a town.
        if self.geography.towns.contains(&region) {
            followers.retain(|&slot| self.things[slot].usage.quests.is_empty());
            for slot in followers {
                self.change_status(slot, self.vocabulary.following, false, false)?;
            }
        }
        Ok(())
    }

    /// Has the player be with a thing as far as the rules go, though they may stand just over its region's border.
    pub(super) fn approach(&mut self, slot: Slot) -> Result<()> {
        let region = self.things.region_of(slot);
        if slot != PLAYER_SLOT
            && !self.is_carried(slot)
            && region != self.play.region as usize
            && self.journal.is_open(region)
        {
            self.enter_region(region)?;
        }
        Ok(())
    }
}
