//! Makes things: the player, what a level has placed, keys and doors, and the members of every nest.

use std::f32::consts::TAU;
use std::sync::Arc;

use super::geography::{Members, Nest};
use super::ground::{BODY_RADIUS, Patch};
use super::store::{Location, Origin, PLAYER_SLOT, Record, Slot, Spot};
use super::vocabulary::{DOOR, KEY};
use super::{AreaId, Realm, ThingKind};
use crate::base::error::Result;
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::cast::{Character, CharacterOptions, PLAYER_ID};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map;
use crate::pack::plots::Role;
use crate::pack::quests::draw_noun;
use crate::pack::realm::{ENEMIES, RESOURCES, SIGHTS, TREASURES};
use crate::text::Text;

/// How far the members of a pack or a patch stand from its middle, in metres.
const NEST_RADIUS: f32 = 5.0;

/// How far creatures keep from the people of their region where they can, in metres.
const CREATURE_DISTANCE: f32 = 20.0;

/// How far from a position a thing is put that has to be near it, in metres and in cells.
const NEAR_RADIUS: f32 = 2.5;
const NEAR_CELLS: usize = 24;

/// How many people are drawn in search of a name that nobody has had.
const NAME_ATTEMPTS: u64 = 12;

/// The highest level that [`CharacterOptions`] allows.
const MAX_CHARACTER_LEVEL: u32 = 20;

/// The side of a person whose noun is no role of the pack's.
pub(super) const USUAL_SIDE: &str = "town";

impl Realm {
    /// Makes all that the seed gives an area. Each region has a random stream of its own.
    pub(super) fn populate(&mut self, area: AreaId, context: &Context) -> Result<()> {
        let seed = self.areas()[area as usize].seed(self.geography.map_of(area)).stage("things");
        let regions = self.geography.part(area).regions.clone();
        let stream_of =
            |realm: &Self, seed: Seed, region: usize| Random::new(seed.item(realm.geography.region(region).id.into()));
        self.add_level_things(area, &mut Random::new(seed.stage("level")));
        self.add_keys_and_doors(area, &mut Random::new(seed.stage("locks")));
        for region in regions.clone() {
            context.check_cancelled()?;
            self.fill_nests(region, &mut stream_of(self, seed, region));
        }
        for region in regions.clone() {
            self.add_bonds(region, &mut stream_of(self, seed.stage("bonds"), region));
        }
        self.things.mark_as_original(regions);
        Ok(())
    }

    /// Enters a new thing, with no event.
    pub(super) fn enter(&mut self, record: Record) -> Slot {
        self.names.register(&record);
        self.things.insert(record)
    }

    pub(super) fn add_player(&mut self) {
        let region = self.play.region;
        let spot = Spot { region, position: self.geography.own_site(region as usize).position, facing: 0.0 };
        let role = self.pack.content().roles.get(PLAYER_ID);
        let name =
            role.and_then(|role| role.names.first()).map_or_else(|| Text::plain(PLAYER_ID), |name| name.phrase(&[]));
        let mut player =
            Record::new(PLAYER_ID.into(), ThingKind::Person, PLAYER_ID.into(), region, Location::Standing(spot));
        player.name = Some(name);
        player.is_cast = true;
        player.level = self.options.player_level;
        self.enter(player);
        self.add_carried(PLAYER_SLOT, &mut Random::new(self.seed.stage("player")));
    }

    /// Adds a level's monsters, treasures and the rest, where the level has them.
    fn add_level_things(&mut self, area: AreaId, random: &mut Random) {
        let geography = self.geography.clone();
        let Some(level) = geography.map_of(area).level() else { return };
        for thing in level.things() {
            let (group, kind) = match thing.kind {
                map::ThingKind::Monster | map::ThingKind::Boss => (ENEMIES, ThingKind::Creature),
                map::ThingKind::Pickup => (RESOURCES, ThingKind::Item),
                map::ThingKind::Reward => (TREASURES, ThingKind::Item),
                map::ThingKind::Event | map::ThingKind::Fixture => (SIGHTS, ThingKind::Fixture),
                map::ThingKind::Key => continue,
            };
            if !self.vocabulary.has_role(&thing.id) {
                continue;
            }
            let region = geography.part(area).regions.start + thing.region as usize;
            let spot = Spot { region: region as u32, position: thing.position, facing: random.range(0.0, TAU) };
            let mut record = self.make_of_noun(&group.into(), &thing.id, kind, spot, random);
            let nest = geography.nests[region].iter().position(|nest| nest.is_only_for(&thing.id));
            if thing.kind == map::ThingKind::Boss {
                let place =
                    if area == 0 { &geography.own_site(region).name } else { &geography.areas[area as usize].name };
                let words = [("noun", &self.noun_of(&record, 1)[0]), ("region", place)];
                record.name = Some(self.unique_name(self.phrase("name_boss", &words), spot.region));
                record.level = 2 * u32::from(geography.region(region).threat);
            } else if let Some(nest) = nest {
                record.origin = Origin::Nest(nest as u32);
            }
            self.enter(record);
        }
    }

    /// Adds an item for each of an area's keys, and a fixture for each locked door.
    fn add_keys_and_doors(&mut self, area: AreaId, random: &mut Random) {
        let geography = self.geography.clone();
        let graph = geography.map_of(area).graph();
        let level_things = geography.map_of(area).level().map_or(&[][..], |level| level.things());
        let mut level_keys: Vec<_> = level_things.iter().filter(|thing| thing.kind == map::ThingKind::Key).collect();
        for (index, key) in geography.part(area).keys.clone().zip(graph.keys()) {
            let region = geography.part(area).regions.start + graph.index(key.region).unwrap_or(0);
            let mut spot = self.spot_near(region, geography.own_site(region).position, random);
            if let Some(placed) = level_keys.iter().position(|thing| thing.region == key.region && thing.id == key.name)
            {
                spot.position = level_keys.remove(placed).position;
            }
            let name = self.phrase("name_short", &[("noun", &self.pack.content().key_name(&key.name))]);
            let mut record = Record::new(
                self.key_id(index).into(),
                ThingKind::Item,
                KEY.into(),
                spot.region,
                Location::Standing(spot),
            );
            record.name = Some(self.unique_name(name, spot.region));
            self.enter(record);
        }

        for door in self.doors(area) {
            let spot = match door.position {
                Some(position) => Spot { region: door.behind as u32, position, facing: 0.0 },
                None => self.spot_near(door.before, geography.own_site(door.before).position, random),
            };
            let name = self.phrase("name_door", &[("region", &geography.own_site(door.behind).name)]);
            let mut record =
                Record::new(door.id.into(), ThingKind::Fixture, DOOR.into(), spot.region, Location::Standing(spot));
            record.name = Some(self.unique_name(name, if area == 0 { door.before } else { door.behind } as u32));
            record.statuses = 1 << self.vocabulary.locked;
            self.enter(record);
        }
    }

    /// Brings each of a region's nests up to its count, and returns the things that were added.
    pub(super) fn fill_nests(&mut self, region: usize, random: &mut Random) -> Vec<Slot> {
        let geography = self.geography.clone();
        let mut patch = None;
        let mut added = Vec::new();
        for (index, nest) in (0..).zip(&geography.nests[region]) {
            let is_member = |&slot: &Slot| self.things[slot].nest() == Some(index) && !self.is_lost(slot);
            let members: Vec<Slot> = self.things.natives_of(region).iter().copied().filter(is_member).collect();
            if members.len() >= nest.count as usize {
                continue;
            }
            let patch = patch.get_or_insert_with(|| geography.patch(region));
            let Some((role, centre, radius)) = self.settle_nest(nest, region, members.first().copied(), patch, random)
            else {
                continue;
            };

            for _ in members.len()..nest.count as usize {
                // A region that is full leaves the rest out.
                let is_free = |spot: Point| self.is_free(spot, region);
                let post = if let Members::Role(_, post) = nest.members { post } else { None };
                let post = post.filter(|&([x, y, z], _)| patch.standing(x, z).is_some() && is_free([x, y, z]));
                let Some((position, facing)) = post.or_else(|| {
                    let position = patch.near(centre, radius, &is_free, random)?;
                    Some((position, facing_towards(position, centre, random)))
                }) else {
                    break;
                };
                let spot = Spot { region: region as u32, position, facing };
                let mut record = match &nest.members {
                    Members::Role(..) => self.make_of_role(&role, spot.region, Location::Standing(spot), random),
                    Members::Noun { group, kind, .. } => self.make_of_noun(group, &role, *kind, spot, random),
                };
                record.origin = Origin::Nest(index);
                let slot = self.enter(record);
                added.push(slot);
                added.extend(self.add_carried(slot, random));
            }
        }
        added
    }

    /// The role of a nest's new members, and the middle and the radius of where they stand.
    fn settle_nest(
        &self,
        nest: &Nest,
        region: usize,
        survivor: Option<Slot>,
        patch: &Patch,
        random: &mut Random,
    ) -> Option<(Id, Point, f32)> {
        let (group, kind, only) = match &nest.members {
            Members::Role(role, Some((post, _))) => return Some((role.clone(), *post, NEAR_RADIUS)),
            Members::Role(role, None) => {
                let site = &self.geography.sites[nest.site];
                return Some((role.clone(), site.position, site.radius));
            }
            Members::Noun { group, kind, only } => (group, *kind, only),
        };
        if let Some(survivor) = survivor.filter(|&slot| self.things.region_of(slot) == region) {
            return Some((self.things[survivor].role.clone(), self.things.spot_of(survivor).position, NEST_RADIUS));
        }

        let nouns = self.pack.content().targets.get(group)?;
        let has_model = |role: &Id| f64::from(self.vocabulary.has_role(role));
        let role =
            only.as_ref().or_else(|| Some(draw_noun(nouns, self.geography.region(region), &has_model, random)?.0))?;
        let beside = nouns.get(role).and_then(|noun| noun.beside);
        let is_clear_of_people = |spot: Point| {
            let mut people =
                self.things.standing_in(region).iter().filter(|&&slot| self.things[slot].kind == ThingKind::Person);
            kind != ThingKind::Creature
                || people.all(|&slot| distance(self.things.spot_of(slot).position, spot) > CREATURE_DISTANCE)
        };
        let centre = patch
            .anywhere(beside, &is_clear_of_people, random)
            .or_else(|| patch.anywhere(beside, &|_| true, random))?;
        self.vocabulary
            .has_role(role)
            .then(|| (role.clone(), centre, if nest.count > 1 { NEST_RADIUS } else { NEAR_RADIUS }))
    }

    /// Whether a spot is clear of all things, of the player, and of the portals and the middles of sites, which the player is
    /// sent to.
    fn is_free(&self, spot: Point, region: usize) -> bool {
        let is_clear = |position: Point| distance(position, spot) >= 2.0 * BODY_RADIUS;
        let mut sites = self.geography.other_sites[region].clone().chain([self.geography.own_sites[region]]);
        let area = self.geography.area_of(region);
        let player = Some(PLAYER_SLOT).filter(|&player| self.things.area_of(player) == area);
        let mut things = self.things.around(area, spot, 2.0 * BODY_RADIUS).into_iter().chain(player);
        sites.all(|site| is_clear(self.geography.sites[site].position))
            && self.geography.portals_in[region].iter().all(|&portal| is_clear(self.portals()[portal].position))
            && things.all(|slot| is_clear(self.things.spot_of(slot).position))
    }

    /// A spot near a position, for a thing that cannot be left out. In a full region it may touch another.
    pub(super) fn spot_near(&self, region: usize, near: Point, random: &mut Random) -> Spot {
        let own_site = self.geography.own_site(region).position;
        let patch = self.geography.patch_near(region, near, NEAR_CELLS);
        let position = patch.near(near, NEAR_RADIUS, &|spot| self.is_free(spot, region), random).unwrap_or(own_site);
        Spot { region: region as u32, position, facing: facing_towards(position, near, random) }
    }

    /// Gives someone each item of their role that they lack, and returns those.
    pub(super) fn add_carried(&mut self, holder: Slot, random: &mut Random) -> Vec<Slot> {
        let pack = self.pack.clone();
        let role = pack.content().roles.get(&self.things[holder].role).filter(|_| self.things[holder].is_cast);
        let mut added = Vec::new();
        for item in role.map_or(&[][..], |role| &role.carries) {
            let has_one = self.things[holder].carries.iter().any(|&slot| self.things[slot].role == *item);
            if !has_one && self.vocabulary.has_role(item) {
                let Record { id, home, .. } = &self.things[holder];
                let record = self.make_of_role(item, *home, Location::Held(Arc::clone(id)), random);
                added.push(self.enter(record));
            }
        }
        added
    }

    /// A thing of one of the pack's roles.
    pub(super) fn make_of_role(&self, role_id: &Id, home: u32, location: Location, random: &mut Random) -> Record {
        let role = &self.pack.content().roles[role_id];
        let (id, number) = self.next_id(role_id, home);
        let mut record = Record::new(id, role.kind_in_realm(role_id).into(), role_id.clone(), home, location);
        record.number = number;
        record.is_cast = true;
        record.level = role.level.draw(random).max(1);
        record.faction = role.side.as_ref().and_then(|side| self.geography.faction_of(side, home as usize));
        record.statuses = self.starting_statuses(role);

        // Take one of the role's names that nothing has had, going round the list from a random start.
        record.character = (record.kind == ThingKind::Person).then(|| self.draw_person(record.level, random));
        let own_name = Text::plain(
            record.character.as_ref().map_or_else(|| role_id.replace('_', " "), |person| person.name.clone()),
        );
        let words = [("name", &own_name), ("region", &self.geography.own_site(home as usize).name)];
        let patterns = role.names.iter().cycle().skip(random.below(role.names.len())).take(role.names.len());
        let mut names = patterns.map(|pattern| pattern.phrase(&words));
        let name = names.clone().find(|name| !self.names.is_taken(name)).or_else(|| names.next());
        record.name = Some(self.unique_name_for(&record, name.unwrap_or_else(|| own_name.clone()), role, random));
        record
    }

    pub(super) fn starting_statuses(&self, role: &Role) -> u32 {
        let bits =
            role.statuses.iter().filter_map(|status| self.pack.content().domain.find_status(status, role.kind).ok());
        bits.fold(0, |statuses, bit| statuses | 1 << bit)
    }

    /// A thing that one of a group's nouns stands for.
    pub(super) fn make_of_noun(
        &self,
        group: &Id,
        noun: &Id,
        kind: ThingKind,
        spot: Spot,
        random: &mut Random,
    ) -> Record {
        let location = Location::Standing(spot);
        let role = self.pack.content().roles.get(noun).filter(|role| kind == role.kind_in_realm(noun).into());
        if kind == ThingKind::Person && role.is_some() {
            let mut record = self.make_of_role(noun, spot.region, location, random);
            record.group = Some(group.clone());
            return record;
        }

        let (id, number) = self.next_id(noun, spot.region);
        let mut record = Record::new(id, kind, noun.clone(), spot.region, location);
        record.number = number;
        record.group = Some(group.clone());
        let threat = u32::from(self.geography.region(spot.region as usize).threat);
        match kind {
            // Each level of threat spans two levels, and only a boss has the higher.
            ThingKind::Creature if self.vocabulary.stock_of(group).is_some() => record.level = 2 * threat - 1,
            ThingKind::Fixture if self.vocabulary.stock_of(group).is_some() => {
                record.statuses = 1 << self.vocabulary.damaged
            }
            ThingKind::Person => {
                record.level = random.between(1, threat);
                let person = self.draw_person(record.level, random);
                let name = self.phrase(
                    "name_person",
                    &[("name", &Text::plain(&person.name)), ("noun", &self.noun_of(&record, 1)[0])],
                );
                record.name = Some(self.unique_name(name, spot.region));
                record.character = Some(person);
                record.is_cast = true;
                record.faction = self.geography.faction_of(&USUAL_SIDE.into(), spot.region as usize);
            }
            _ => {}
        }
        record
    }

    /// Someone with a name that nobody has had, if a few attempts find one.
    pub(super) fn draw_person(&self, level: u32, random: &mut Random) -> Box<Character> {
        // One draw has too few bits for a seed, so two are hashed together.
        let seed = Seed(random.below(1 << 31) as u64).item(random.below(1 << 31) as u64);
        let options = CharacterOptions { level: level.min(MAX_CHARACTER_LEVEL) as u8, ..CharacterOptions::default() };
        let draw = |attempt: u64| Character::draw(seed.item(attempt), &options, self.pack.content());
        Box::new(
            (0..NAME_ATTEMPTS).map(draw).find(|person| !self.names.is_taken(&person.name)).unwrap_or_else(|| draw(0)),
        )
    }
}

/// The turn that faces another position, give or take a little, so that a group does not look drilled.
fn facing_towards(from: Point, to: Point, random: &mut Random) -> f32 {
    libm::atan2f(to[0] - from[0], to[2] - from[2]) + random.range(-0.5, 0.5)
}
