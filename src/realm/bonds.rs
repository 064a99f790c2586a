//! Gives people a friend and an enemy from among those who live near them, so that they have something to ask for.

use super::store::{Origin, Slot};
use super::{Realm, ThingKind};
use crate::determinism::random::Random;

/// Bonds are sought among at least this many people, and within at most this many regions, the nearest by hops.
const ACQUAINTANCES: usize = 16;
const MAX_REGIONS: usize = 24;

/// How likely an enemy of another side is, beside one of the same.
const OTHER_SIDE_ENEMY_WEIGHT: f64 = 6.0;

/// How likely a bond within one region is. One that leads away gives a quest somewhere to go.
const SAME_REGION_WEIGHT: f64 = 0.2;

impl Realm {
    /// Gives each of a region's people the bonds that they lack, or whose other end is dead or has left.
    pub(super) fn add_bonds(&mut self, region: usize, random: &mut Random) {
        let people: Vec<Slot> = self.sociable_in(region).collect();
        if people.is_empty() {
            return;
        }
        let around = self.people_around(region);
        for person in people {
            for is_friend in [true, false] {
                let record = &self.things[person];
                let known =
                    [&record.friend, &record.enemy].map(|id| id.as_deref().and_then(|id| self.things.look_up(id)));
                if known[usize::from(!is_friend)].is_some_and(|other| !self.is_lost(other)) {
                    continue;
                }
                let weight = |other: Slot| {
                    let is_bonded =
                        [&self.things[other].friend, &self.things[other].enemy].contains(&&Some(record.id.clone()));
                    if other == person || is_bonded || known.contains(&Some(other)) {
                        0.0
                    } else if self.has_trait(other, "fair_game") != self.has_trait(person, "fair_game") {
                        if is_friend { 0.0 } else { OTHER_SIDE_ENEMY_WEIGHT }
                    } else if self.things.region_of(other) == region {
                        SAME_REGION_WEIGHT
                    } else {
                        1.0
                    }
                };
                let weights: Vec<(Slot, f64)> = around.iter().map(|&other| (other, weight(other))).collect();
                let Some(other) = random.weighted(weights.iter().copied()) else { continue };
                let id = Some(self.things[other].id.clone());
                let record = &mut self.things[person];
                *(if is_friend { &mut record.friend } else { &mut record.enemy }) = id;
            }
        }
    }

    /// The living people of a region who are there to stay.
    fn sociable_in(&self, region: usize) -> impl Iterator<Item = Slot> {
        self.things.standing_in(region).iter().copied().filter(|&slot| {
            let record = &self.things[slot];
            record.kind == ThingKind::Person && record.origin != Origin::Passing && !self.is_lost(slot)
        })
    }

    /// The people of the nearest regions, by a breadth-first search.
    fn people_around(&self, region: usize) -> Vec<Slot> {
        let mut regions = vec![region];
        let mut people = Vec::new();
        let mut next = 0;
        // Bonds keep within an area, so that they do not depend on which others are made.
        let area = self.geography.area_of(region);
        while people.len() < ACQUAINTANCES && next < regions.len().min(MAX_REGIONS) {
            people.extend(self.sociable_in(regions[next]).take(ACQUAINTANCES / 2));
            let links = self.geography.graph().links().from(regions[next]).iter();
            for link in links.filter(|link| self.geography.area_of(link.to as usize) == area).take(MAX_REGIONS) {
                if !regions.contains(&(link.to as usize)) {
                    regions.push(link.to as usize);
                }
            }
            next += 1;
        }
        people
    }
}
