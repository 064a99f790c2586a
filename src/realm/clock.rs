//! The game's clock: offers lapse and new ones are made, and the regions that play has disturbed recover.
//!
//! Only those regions are looked at, so time costs nothing where nothing has happened.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::store::{Origin, PLAYER_SLOT, Slot};
use super::{EventKind, Realm, ThingKind};
use crate::base::error::{Result, ensure};
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::quest::QuestId;

/// The most seconds that one call may add, and that the clock may show. A double is exact to a millisecond up to that.
const MAX_STEP: f64 = 1e9;
pub(super) const MAX_TIME: f64 = 1e12;

/// A renewal is put off by each further loss, and while the player is there, but to no more than this many times its
/// usual wait.
const MAX_DELAY: u64 = 3;

/// While the player is there it is put off by this share of its usual wait at a time.
const DELAY_SHARES: u64 = 4;

/// Someone who has had a part in this many quests moves on, and makes room for a newcomer.
const QUESTS_BEFORE_LEAVING: u32 = 4;

/// The chance at each renewal that a fixture which was restored is damaged again.
const DECAY_CHANCE: f64 = 0.2;

/// When each disturbed region will recover, in whole seconds of the clock.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Renewals {
    /// By the index of a region: when it is due, and the latest that it may be.
    by_region: BTreeMap<u32, [u64; 2]>,
    /// The same regions, by when they are due.
    agenda: BTreeSet<(u64, u32)>,
}

impl Renewals {
    /// Has a region be due at a time, or at the latest if that is earlier. `latest` counts only for a region that was
    /// not due.
    fn set(&mut self, region: u32, due: u64, latest: u64) {
        let times = self.by_region.entry(region).or_insert([due, latest]);
        self.agenda.remove(&(times[0], region));
        times[0] = due.min(times[1]);
        self.agenda.insert((times[0], region));
    }

    /// Whether it suits a graph of so many regions, as one from a save may not.
    pub fn is_consistent(&self, regions: usize) -> bool {
        let is_listed = |&(due, region): &(u64, u32)| {
            (region as usize) < regions && self.by_region.get(&region).is_some_and(|times| times[0] == due)
        };
        self.agenda.len() == self.by_region.len() && self.agenda.iter().all(is_listed)
    }
}

impl Realm {
    /// The seconds on the game's clock.
    pub fn time(&self) -> f64 {
        self.play.time
    }

    /// Moves the game's clock on. It is cheap enough to call on every frame, and makes at most one attempt at a new
    /// offer for each second that passes.
    pub fn advance(&mut self, seconds: f64) -> Result<()> {
        ensure!(
            (0.0..=MAX_STEP).contains(&seconds),
            InvalidInput,
            "seconds: {seconds} is out of range; allowed: 0 to {MAX_STEP}, since the clock only runs forwards"
        );
        ensure!(self.play.time + seconds <= MAX_TIME, InvalidInput, "the clock stops at {MAX_TIME} seconds");
        self.play.time += seconds;
        if self.play.time < self.play.next_offer_at {
            return Ok(());
        }

        let has_lapsed = |(&quest, offer): (&QuestId, &super::Commission)| {
            (!offer.is_accepted && offer.lapses_at <= self.play.time).then_some(quest)
        };
        for quest in self.play.commissions.iter().filter_map(has_lapsed).collect::<Vec<_>>() {
            self.play(None, |realm| realm.call_off(quest, EventKind::Lapsed))?;
        }
        let is_overdue = |quest: &QuestId| self.run_of(*quest).is_some_and(|run| run.is_overdue(self.play.time));
        for quest in self.active_quests().filter(is_overdue).collect::<Vec<_>>() {
            self.play(None, |realm| realm.miss_deadline(quest))?;
        }
        if self.play.renewals.agenda.first().is_some_and(|&(due, _)| due <= self.play.time as u64) {
            self.play(None, Self::renew_due_regions)?;
        }
        if self.play.are_offers_in_doubt {
            self.play(None, |realm| {
                realm.withdraw_blocked_offers();
                Ok(())
            })?;
        }
        self.top_up_offers((seconds as u32).max(1), &Context::default())
    }

    /// Sees that a thing's home and the region that it is in will recover.
    pub(super) fn plan_renewal(&mut self, slot: Slot) {
        for region in [self.things[slot].home, self.things.spot_of(slot).region] {
            if !self.play.renewals.by_region.contains_key(&region) {
                self.start_waiting(region);
            }
        }
    }

    /// The same for a loss, which starts their wait afresh.
    pub(super) fn put_off_renewal(&mut self, slot: Slot) {
        if slot != PLAYER_SLOT {
            self.start_waiting(self.things[slot].home);
            self.start_waiting(self.things.spot_of(slot).region);
        }
    }

    fn start_waiting(&mut self, region: u32) {
        let now = self.play.time as u64;
        let wait = u64::from(self.options.renewal_seconds);
        self.play.renewals.set(region, now + wait, now + MAX_DELAY * wait);
    }

    fn renew_due_regions(&mut self) -> Result<()> {
        let now = self.play.time as u64;
        let busy = self.busy_things();
        let mut concerns_cast = false;
        while let Some(&(_, region)) = self.play.renewals.agenda.first().filter(|&&(due, _)| due <= now) {
            // Nothing should come or go before the player's eyes.
            let [due, latest] = self.play.renewals.by_region[&region];
            if region == self.play.region && now < latest {
                self.play.renewals.set(
                    region,
                    now + u64::from(self.options.renewal_seconds).div_ceil(DELAY_SHARES),
                    latest,
                );
                continue;
            }
            self.play.renewals.by_region.remove(&region);
            self.play.renewals.agenda.remove(&(due, region));
            let events = self.play.events.len();
            let random = &mut self.next_stream();
            self.renew(region as usize, &busy, random);
            concerns_cast |= self.play.events.len() > events && self.place_of(region as usize).is_some();
        }
        if concerns_cast {
            self.recast(&[], &[])?;
        }
        Ok(())
    }

    /// Clears a region of the dead and of what has served its turn, heals the rest, and fills its nests again.
    fn renew(&mut self, region: usize, busy: &BTreeSet<Slot>, random: &mut Random) {
        let mut must_come_back = false;
        for slot in self.things.standing_in(region).to_vec() {
            let is_needed = |realm: &Self, slot: Slot| {
                busy.contains(&slot)
                    || !realm.things[slot].usage.quests.is_empty()
                    || realm.things[slot].origin == Origin::Game
            };
            let carried = self.things[slot].carries.clone();
            if is_needed(self, slot) || carried.iter().any(|&item| is_needed(self, item)) {
                must_come_back |= self.things[slot].origin != Origin::Game;
            } else if self.has_served(slot) {
                for item in carried {
                    self.let_go_of(item);
                }
                self.plan_renewal(slot);
                self.record_leaving(slot);
            } else {
                // What someone was given is used up, unless it is one of a kind.
                for item in carried {
                    if self.things[item].origin == Origin::Passing && !self.has_trait(item, "unique") {
                        self.let_go_of(item);
                    }
                }
                must_come_back |= !self.recover(slot, random);
                for item in self.add_carried(slot, random) {
                    self.tell_of(item, EventKind::Came);
                }
            }
        }

        for slot in self.fill_nests(region, random) {
            self.tell_of(slot, EventKind::Came);
        }
        self.add_bonds(region, random);
        if must_come_back {
            self.start_waiting(region as u32);
        }
    }

    /// Whether it is time for a thing to leave.
    fn has_served(&self, slot: Slot) -> bool {
        let record = &self.things[slot];
        // A captive who was freed goes home, and a prisoner is taken away.
        let has_new_fate =
            self.vocabulary.captured.is_some_and(|bit| (record.statuses ^ self.usual_statuses(slot)) >> bit & 1 == 1);
        let is_worn_out = record.kind == ThingKind::Person && record.usage.quest_count >= QUESTS_BEFORE_LEAVING;
        let is_with_player = record.has(self.vocabulary.following) && self.is_able(slot);
        !is_with_player && (self.is_dead(slot) || record.origin == Origin::Passing || has_new_fate || is_worn_out)
    }

    /// Takes away an item that someone has, or gives it back if it is the player's own.
    fn let_go_of(&mut self, item: Slot) {
        if self.is_players_own(item) {
            self.record_holder(item, PLAYER_SLOT);
        } else {
            self.record_leaving(item);
        }
    }

    /// Heals a character, and perhaps damages a fixture again. Returns false if that is still to come.
    fn recover(&mut self, slot: Slot, random: &mut Random) -> bool {
        let record = &self.things[slot];
        let decays = record.kind == ThingKind::Fixture
            && record.group.as_ref().is_some_and(|group| self.vocabulary.stock_of(group).is_some());
        if decays && !record.has(self.vocabulary.damaged) {
            if !random.chance(DECAY_CHANCE) {
                return false;
            }
            self.record_statuses(slot, record.statuses | 1 << self.vocabulary.damaged);
        } else if record.kind.is_character() {
            self.record_statuses(slot, self.usual_statuses(slot) | record.statuses & 1 << self.vocabulary.following);
        }
        true
    }

    /// The statuses that its role starts with.
    fn usual_statuses(&self, slot: Slot) -> u32 {
        let record = &self.things[slot];
        self.pack
            .content()
            .roles
            .get(&record.role)
            .filter(|_| record.is_cast)
            .map_or(0, |role| self.starting_statuses(role))
    }
}
