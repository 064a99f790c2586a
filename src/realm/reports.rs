//! What a game tells its realm. The game owns the bodies, so its word is taken on where they are and what befell them.

use super::choices::Deed;
use super::geography::MAX_THINGS;
use super::store::{Location, Origin, PLAYER_SLOT, Record, Slot, Spot};
use super::vocabulary::all_verbs;
use super::{AreaId, NewThing, Realm, ThingKind};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::execution::context::Context;
use crate::input::suggest::hint;
use crate::journal::Report;
use crate::text::Text;

/// The most letters in the id, the role or the name of a game's own thing.
const MAX_WORD: usize = 200;

/// Plots are planned with all of a region's people and their things, so a game can add only up to this many.
const MAX_CAST_IN_REGION: usize = 250;

impl Realm {
    /// Says where the player now is, which may be in any area. It is cheap enough to call on every frame.
    pub fn move_player(&mut self, area: AreaId, position: Point) -> Result<()> {
        if !self.geography.is_made(area) {
            return self.with_areas(&[area], &Context::default(), |realm| realm.move_player(area, position));
        }
        let mut spot = self.spot_at(area, position, 0.0, self.play.region as usize)?;
        // A door's tiles belong to the room behind it, but to stand at a locked door is not to have passed it.
        let is_new_region = spot.region != self.play.region;
        if is_new_region
            && self.geography.area_of(self.play.region as usize) == area
            && !self.journal.is_open(spot.region as usize)
            && self.geography.part(area).ground.is_locked_door(position)
        {
            spot.region = self.play.region;
        }
        let is_new_area = self.things.area_of(PLAYER_SLOT) != area;
        self.things.relocate(PLAYER_SLOT, Location::Standing(spot));
        if is_new_area {
            self.tell_of_entering(None);
        }
        if spot.region != self.play.region {
            self.play(None, |realm| realm.enter_region(spot.region as usize).and_then(|()| realm.meet_detours()))?;
        }

        for site in self.watched_sites.iter().copied().filter(|&site| self.is_player_at(site)).collect::<Vec<_>>() {
            self.play(None, |realm| realm.arrive_at(site))?;
        }
        Ok(())
    }

    /// Says that the player has done one of the game's verbs to a thing, wherever they stood.
    ///
    /// `talk`, `defeat`, `take` and `use` are taken as they are said. Any other verb does the first of the thing's
    /// [choices](Realm::choices) that has it. A thing that is defeated stays, dead, until the clock clears it away.
    /// `travel` with the id of a portal takes the player through it.
    pub fn report(&mut self, verb: &str, thing: &str) -> Result<()> {
        if let Some(portal) = self.portal_with_id(thing) {
            return self.travel(portal, verb);
        }
        let slot = self.things.find(thing)?;
        let verb = Id::from(verb);
        let deed = match &*verb {
            "talk" => Deed::Talk,
            "defeat" => Deed::Defeat,
            "take" => Deed::Take(slot),
            _ => match self.options_with(slot)?.into_iter().find(|(choice, _)| choice.verb == verb) {
                Some((_, deed)) => deed,
                None if verb == "use" => Deed::Use,
                None => {
                    let verbs = all_verbs(self.pack.content());
                    let is_known = verbs.contains(&verb);
                    ensure!(
                        is_known,
                        InvalidInput,
                        "{verb:.80?} is not among the game's verbs; {}",
                        hint(&verb, verbs)
                    );
                    return Err(error!(Unsatisfiable, "the player cannot {verb} {thing:?} as things stand"));
                }
            },
        };
        self.perform(slot, deed)
    }

    /// Says that the player has handed something that they carry to someone.
    pub fn give(&mut self, item: &str, recipient: &str) -> Result<()> {
        self.perform(self.things.find(recipient)?, Deed::Give(self.things.find(item)?))
    }

    /// Says that the player was `seen` or `hurt`, or met another mishap that loses a bonus.
    pub fn suffer(&mut self, mishap: &str) -> Result<()> {
        self.play(None, |realm| realm.journal.report(&Report::Suffered { mishap: mishap.to_owned() }))
    }

    /// Says that a thing now stands here. One that had a holder has been dropped.
    pub fn put(&mut self, thing: &str, area: AreaId, position: Point, facing: f32) -> Result<()> {
        let slot = self.things.find(thing)?;
        if slot == PLAYER_SLOT {
            return self.move_player(area, position);
        }
        if !self.geography.is_made(area) {
            return self.with_areas(&[area], &Context::default(), |realm| realm.put(thing, area, position, facing));
        }
        let spot = self.spot_at(area, position, facing, self.things.region_of(slot))?;
        if self.is_carried(slot) || spot.region as usize != self.things.region_of(slot) {
            self.check_is_no_lock(slot)?;
        }
        self.play(Some(slot), |realm| {
            realm.things[slot].is_put = true;
            realm.change_spot(slot, spot)
        })
    }

    /// Says that an item has come into someone's hands by no deed of the player's, as when it is stolen from them.
    pub fn hand(&mut self, item: &str, holder: &str) -> Result<()> {
        let item = self.things.find(item)?;
        let holder = self.things.find(holder)?;
        self.check_can_hold(holder, self.things[item].kind)?;
        if holder != PLAYER_SLOT {
            self.check_is_no_lock(item)?;
        }
        self.play(Some(item), |realm| realm.change_holder(item, holder))
    }

    /// Says that a thing has gained or lost one of the pack's statuses by no deed of the player's. Death is final.
    pub fn set_status(&mut self, thing: &str, status: &str, holds: bool) -> Result<()> {
        let slot = self.things.find(thing)?;
        let status = self.pack.content().domain.find_status(&Id::from(status), self.things[slot].kind.in_cast())?;
        self.check_is_no_lock(slot)?;
        if status == self.vocabulary.dead {
            ensure!(
                slot != PLAYER_SLOT || !holds,
                InvalidInput,
                "the player's death is the game's own affair: load a save, or move them"
            );
            // A game's own rule may have killed the player, who must then be able to go on.
            let is_revival = !holds && self.is_dead(slot) && slot != PLAYER_SLOT;
            ensure!(!is_revival, InvalidInput, "{thing:?} is dead, which is final; add another thing");
        }
        self.play(Some(slot), |realm| realm.change_status(slot, status, holds, false))
    }

    /// Adds a thing of the game's own. Quests may be about it, and the clock never takes it away.
    pub fn add(&mut self, thing: &NewThing) -> Result<()> {
        if thing.holder.is_none() && !self.geography.is_made(thing.area) {
            return self.with_areas(&[thing.area], &Context::default(), |realm| realm.add(thing));
        }
        let record = self.record_of(thing)?;
        self.play(None, |realm| {
            let slot = realm.enter(record);
            realm.echoed = Some(slot);
            realm.tell_of(slot, super::EventKind::Came);
            let holder = realm.things.holder_of(slot);
            if let Some(holder) = holder.filter(|_| realm.things[slot].is_cast) {
                realm.things[holder].is_cast = true;
            }
            let joins_cast = realm.things[slot].is_cast && realm.place_of(realm.things.region_of(slot)).is_some();
            // The live cast may still have an earlier thing of this id.
            let has_namesake = realm.journal.live_cast().cast.look_up(&thing.id).is_some();
            if joins_cast || has_namesake { realm.recast(&[], &[slot]) } else { Ok(()) }
        })
    }

    /// Takes a thing out of the realm. What it carried is left on the ground.
    pub fn remove(&mut self, thing: &str) -> Result<()> {
        let slot = self.things.find(thing)?;
        ensure!(slot != PLAYER_SLOT, InvalidInput, "the player cannot be removed");
        self.check_is_no_lock(slot)?;
        self.play(Some(slot), |realm| realm.take_away(slot))
    }

    /// Says that the way between two positions has been shut for good, or opened or newly made. They must lie in two
    /// regions, as the two banks of a bridge do. Do not report a door that will open again.
    pub fn set_way(&mut self, area: AreaId, from: Point, to: Point, is_open: bool) -> Result<()> {
        if !self.geography.is_made(area) {
            return self.with_areas(&[area], &Context::default(), |realm| realm.set_way(area, from, to, is_open));
        }
        let region_at = |position: Point| {
            let region = self.geography.region_at(area, position, self.play.region as usize)?;
            let region =
                region.ok_or_else(|| error!(InvalidInput, "{position:?} is in a wall, in water or on a cliff"))?;
            Ok::<_, crate::Error>(self.geography.region(region).id)
        };
        let report = Report::Way { from: region_at(from)?, to: region_at(to)?, is_open };
        self.play(None, |realm| realm.journal.report(&report))
    }

    /// Checks a game's position in an area that is made. Where no region owns the ground, a thing is still in the region
    /// that it was in, or if that is in another area, in the nearest.
    fn spot_at(&self, area: AreaId, position: Point, facing: f32, last_region: usize) -> Result<Spot> {
        ensure!(facing.is_finite(), InvalidInput, "facing: {facing} is not a finite number");
        let region = match self.geography.region_at(area, position, last_region)? {
            Some(region) => region,
            None if self.geography.area_of(last_region) == area => last_region,
            None => self.geography.nearest_region(area, position),
        };
        Ok(Spot { region: region as u32, position, facing })
    }

    pub(super) fn check_can_hold(&self, holder: Slot, kind: ThingKind) -> Result<()> {
        ensure!(kind == ThingKind::Item, InvalidInput, "only an item can be carried, and not a {}", kind.name());
        let Record { id, kind, .. } = &self.things[holder];
        ensure!(kind.is_character(), InvalidInput, "{id:?} is no person or creature, and can carry nothing");
        ensure!(!self.is_dead(holder), Unsatisfiable, "{id:?} is dead");
        Ok(())
    }

    /// Every proof counts on the keys and locks being where the map has them.
    pub(super) fn check_is_no_lock(&self, slot: Slot) -> Result<()> {
        let is_lock = self.key_of(slot).is_some() || self.door_of(slot).is_some();
        ensure!(
            !is_lock,
            InvalidInput,
            "{:?} is one of the map's keys or locked doors, which only taking and using change",
            self.things[slot].id
        );
        Ok(())
    }

    fn record_of(&self, thing: &NewThing) -> Result<Record> {
        let NewThing { id, kind, role, name, .. } = thing;
        for (field, word) in
            [("id", &**id), ("role", &**role), ("name", if name.trim().is_empty() { id } else { name })]
        {
            let is_word = !word.trim().is_empty() && word.chars().count() <= MAX_WORD;
            ensure!(is_word, InvalidInput, "a thing's {field} needs 1 to {MAX_WORD} letters");
        }
        let is_free = self.things.look_up(id).is_none()
            && self.geography.find_site(id).is_none()
            && self.geography.find_portal(id).is_none();
        ensure!(is_free, InvalidInput, "the id {id:?} is taken, or was until lately and a quest still names it");
        ensure!(!self.is_kept_for_area(id), InvalidInput, "the id {id:?} is kept for an area that is not yet made");
        ensure!(self.things.len() < MAX_THINGS, InvalidInput, "a realm holds at most {MAX_THINGS} things");

        let (home, location) = match &thing.holder {
            Some(holder) => {
                let holder = self.things.find(holder)?;
                self.check_can_hold(holder, *kind)?;
                (self.things.region_of(holder) as u32, Location::Held(self.things[holder].id.clone()))
            }
            None => {
                let spot = self.spot_at(
                    thing.area,
                    thing.position,
                    thing.facing,
                    self.geography.nearest_region(thing.area, thing.position),
                )?;
                (spot.region, Location::Standing(spot))
            }
        };

        // One of the pack's targets joins its stock. The pack's rules apply to all else, and to every person.
        let pack = self.pack.content();
        let own_role = pack.roles.get(role).filter(|own| own.kind == kind.in_cast());
        let stock = self
            .vocabulary
            .stocks
            .iter()
            .find(|stock| stock.kind == Some(*kind) && pack.targets[&stock.group].contains_key(role));
        let mut record = Record::new(id.as_str().into(), *kind, role.clone(), home, location);
        record.name = Some(Text::plain(if name.trim().is_empty() { id } else { name }));
        record.origin = Origin::Game;
        record.is_put = true;
        record.group = stock.map(|stock| stock.group.clone());
        record.is_cast = stock.is_none() || own_role.is_some() || *kind == ThingKind::Person;
        if record.is_cast {
            let standing = self.things.standing_in(home as usize).iter();
            let with_loads = standing.flat_map(|slot| self.things[*slot].carries.iter().chain([slot]));
            ensure!(
                with_loads.filter(|&&slot| self.things[slot].is_cast).count() < MAX_CAST_IN_REGION,
                InvalidInput,
                "a region holds at most {MAX_CAST_IN_REGION} things that the pack's rules apply to; keep mere scenery \
                 out of the realm, or give it the role of one of the pack's targets"
            );
        }
        record.level = if thing.level > 0 {
            thing.level
        } else {
            own_role.map_or(1, |role| role.level.0[0].midpoint(role.level.0[1]).max(1))
        };
        record.faction = own_role.and_then(|role| self.geography.faction_of(role.side.as_ref()?, home as usize));
        Ok(record)
    }
}
