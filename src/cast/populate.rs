//! Makes a cast for any graph, from the pack's roles.
//!
//! Places come first, spread over the graph by best-candidate sampling. Characters and then items are dealt out to the
//! least crowded places that suit their roles. Last, neighbours are made friends and enemies.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Cast, Character, CharacterOptions, Entity, EntityKind, PLAYER_ID};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::geometry::distance;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::options::options;
use crate::pack::plots::{Role, Setting};
use crate::pack::{Content, Pack};
use crate::region::search::Search;
use crate::region::{Region, RegionGraph};
use crate::text::template::render;

// The sizes of a cast whose options leave them unset, as `CastOptions` describes them.
const REGIONS_PER_PLACE: usize = 10;
const MIN_PLACES: usize = 5;
const MAX_PLACES: usize = 50;
const CHARACTERS_PER_PLACE: usize = 3;
const MIN_CHARACTERS: usize = 12;
const ITEMS_PER_PLACE: usize = 2;
const MIN_ITEMS: usize = 9;

/// How many regions are drawn for a settled place and for a wild one, of which the best is taken. More draws fit the
/// setting better, and make the casts of one map more alike.
const SETTLED_CANDIDATES: usize = 6;
const WILD_CANDIDATES: usize = 2;

/// Regions up to this civilisation are all equally good for a wild place.
const MAX_WILD_CIVILISATION: u8 = 6;
const MAX_CIVILISATION: u8 = 10;

/// Roles of place, such as the jail, always leave this many ordinary places for everyone else.
const MIN_ORDINARY_PLACES: usize = 3;

/// How many people are drawn in search of a name that nobody has yet. After that a name may be shared.
const NAME_ATTEMPTS: u64 = 8;

/// The highest level that [`CharacterOptions`] allows.
const MAX_CHARACTER_LEVEL: u32 = 20;

/// Friends and enemies are drawn from this many of the nearest characters, so that they can share a quest.
const ACQUAINTANCES: usize = 8;

/// How likely a bond is, beside one with someone of the same side at another place. Enemies are mostly of another side,
/// and bonds mostly lead away from home, which gives a quest somewhere to go.
const OTHER_SIDE_ENEMY_WEIGHT: f64 = 3.0;
const SAME_PLACE_WEIGHT: f64 = 0.5;

/// The characters, items and places that are made for plot quests, where a game hands in none of its own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CastOptions {
    /// How many places, each in a region of its own. Unset, it is one for ten regions, from 5 to 50, or all of fewer.
    #[cfg_attr(test, schemars(range(min = 1, max = 1000)))]
    pub places: Option<u32>,
    /// How many characters besides the player. Unset, it is three for each place, and at least 12.
    #[cfg_attr(test, schemars(range(min = 1, max = 2000)))]
    pub characters: Option<u32>,
    /// How many items lie about, besides those that characters carry. Unset, it is two for each place, and at least 9.
    #[cfg_attr(test, schemars(range(min = 0, max = 4000)))]
    pub items: Option<u32>,
}

options!(CastOptions, "cast");

/// A cast in the making. The places are its first entities, so a place's number is also its index among the entities.
struct Populator<'a> {
    pack: &'a Content,
    seed: Seed,
    random: Random,
    /// By place, its region. The most civilised come first.
    regions: Vec<&'a Region>,
    entities: Vec<Entity>,
    /// By entity, its place.
    homes: Vec<usize>,
    /// The personal names that are taken.
    personal_names: BTreeSet<String>,
    /// By full name, the places where something has that name.
    places_by_name: BTreeMap<String, Vec<usize>>,
}

/// An entity whose role has a side, and which can therefore have friends and enemies.
#[derive(Clone, Copy)]
struct Person<'a> {
    entity: usize,
    side: &'a Id,
}

impl Cast {
    /// Puts places in regions that the spawn leads to, and fills them with characters and items.
    pub fn generate(graph: &RegionGraph, seed: Seed, options: &CastOptions, pack: &Pack) -> Result<Self> {
        crate::options::check(options)?;
        let reachable = graph.access().regions.len();
        let count_or = |wanted: Option<u32>, usual: usize| wanted.map_or(usual, |count| count as usize);
        let places =
            count_or(options.places, (reachable / REGIONS_PER_PLACE).clamp(MIN_PLACES, MAX_PLACES).min(reachable));
        let characters = count_or(options.characters, (CHARACTERS_PER_PLACE * places).max(MIN_CHARACTERS));
        let items = count_or(options.items, (ITEMS_PER_PLACE * places).max(MIN_ITEMS));
        ensure!(
            places <= reachable,
            Unsatisfiable,
            "cast.places: {places} is more than the {reachable} regions that can be reached"
        );

        let seed = seed.stage("cast");
        let mut random = Random::new(seed);
        let regions = choose_regions(graph, places, &mut random);
        let mut populator = Populator {
            pack: pack.content(),
            seed,
            random,
            regions,
            entities: Vec::new(),
            homes: Vec::new(),
            personal_names: BTreeSet::new(),
            places_by_name: BTreeMap::new(),
        };
        populator.add_places();
        populator.assign_place_roles(graph);
        // `Cast::new` adds the player, but not what the player's role carries.
        if let Some(player) = pack.content().roles.get(PLAYER_ID) {
            for item in &player.carries {
                populator.add(item, 0, Some(PLAYER_ID.into()));
            }
        }
        populator.deal(EntityKind::Character, characters);
        populator.deal(EntityKind::Item, items);
        populator.add_bonds();
        Self::new(populator.entities, graph, pack)
    }
}

/// Chooses the spawn, towns for the settled places and wilder regions for the rest. The most civilised come first.
fn choose_regions<'a>(graph: &'a RegionGraph, count: usize, random: &mut Random) -> Vec<&'a Region> {
    let mut unused: Vec<&Region> = graph.access().regions[1..].iter().map(|&index| &graph.regions()[index]).collect();
    let mut chosen = vec![graph.spawn()];
    while chosen.len() < count {
        // Take the best of a few draws: first by how well it fits the setting, and then by its distance from the
        // others.
        let is_settled = chosen.len() < settled_count(count);
        let score = |&index: &usize| {
            let region: &Region = unused[index];
            let wildness = || MAX_CIVILISATION - region.civilisation.max(MAX_WILD_CIVILISATION);
            let fit = if is_settled { region.civilisation } else { wildness() };
            let mut gap = f32::MAX;
            for other in &chosen {
                gap = gap.min(distance(region.position, other.position));
            }
            // The bits of a float that is not negative sort as the float does.
            (fit, gap.to_bits())
        };
        let draws = if is_settled { SETTLED_CANDIDATES } else { WILD_CANDIDATES };
        let best = (0..draws).map(|_| random.below(unused.len())).max_by_key(score).unwrap_or(0);
        chosen.push(unused.swap_remove(best));
    }
    chosen.stable_sort_by_key(|region| std::cmp::Reverse(region.civilisation));
    chosen
}

/// The more civilised half of the places is settled, and the rest is wild.
fn settled_count(places: usize) -> usize {
    places.div_ceil(2)
}

impl<'a> Populator<'a> {
    /// The roles of one kind that may be drawn, in their order.
    fn roles(&self, kind: EntityKind) -> Vec<(&'a Id, &'a Role)> {
        let mut roles: Vec<_> =
            self.pack.roles.iter().filter(|(_, role)| role.kind == kind && role.weight > 0.0).collect();
        roles.stable_sort_by_key(|(_, role)| role.order);
        roles
    }

    fn is_settled(&self, place: usize) -> bool {
        place < settled_count(self.regions.len())
    }

    /// The ordinary places of a setting, or all ordinary places if it has none.
    fn places_for(&self, setting: Setting) -> Vec<usize> {
        let mut places: Vec<usize> =
            (0..self.regions.len()).filter(|&place| self.entities[place].role.is_none()).collect();
        let fits = |&place: &usize| match setting {
            Setting::Anywhere => true,
            Setting::Settled => self.is_settled(place),
            Setting::Wild => !self.is_settled(place),
        };
        if places.iter().any(fits) {
            places.retain(fits);
        }
        places
    }

    /// Adds an ordinary place in each chosen region, with the trait of its setting if the pack has that trait.
    fn add_places(&mut self) {
        for (place, region) in self.regions.iter().enumerate() {
            let mut entity = Entity::new(EntityKind::Place, format!("place_{}", region.id));
            entity.region = Some(region.id);
            let setting = if self.is_settled(place) { "settled" } else { "wild" };
            if self.pack.traits.contains_key(setting) {
                entity.traits.push(setting.into());
            }
            self.entities.push(entity);
            self.homes.push(place);
        }
    }

    /// Each role of place, such as the jail, takes over an ordinary place. That place is behind no lock, since a
    /// reaction may take the player there without the key.
    fn assign_place_roles(&mut self, graph: &RegionGraph) {
        let mut is_region_open = vec![graph.keys().is_empty(); graph.regions().len()];
        if !graph.keys().is_empty() {
            let mut search = Search::new(graph.links(), |edge| graph.edges()[edge].lock.is_none());
            for region in search.start(graph.access().regions[0], u32::MAX) {
                is_region_open[region] = true;
            }
        }

        let spare_places = self.regions.len().saturating_sub(MIN_ORDINARY_PLACES);
        for (id, role) in self.roles(EntityKind::Place).into_iter().take(spare_places) {
            // Take the least civilised open place of the role's own setting, or else of any.
            let is_open =
                |&place: &usize| graph.index(self.regions[place].id).is_ok_and(|region| is_region_open[region]);
            let last_open = |setting| self.places_for(setting).into_iter().rfind(is_open);
            let Some(place) = last_open(role.found).or_else(|| last_open(Setting::Anywhere)) else { return };

            let name = self.draw_name(role, "", place).unwrap_or_default();
            let entity = &mut self.entities[place];
            entity.name = name;
            entity.role = Some(id.clone());
            entity.statuses = role.statuses.clone();
            for item in &role.carries {
                self.add(item, place, None);
            }
        }
    }

    /// Adds `count` characters or items: one of each role in order, and then roles drawn by weight.
    fn deal(&mut self, kind: EntityKind, count: usize) {
        let roles = self.roles(kind);
        let mut dealt_to = vec![0; self.regions.len()];
        for index in 0..count {
            let draw_role = || self.random.weighted(roles.iter().map(|&(id, role)| ((id, role), role.weight)));
            let Some((id, role)) = roles.get(index).copied().or_else(draw_role) else { return };

            // It goes beside someone of the role that it asks for, or else anywhere in its setting.
            let mut places = Vec::new();
            if role.beside.is_some() {
                for (host, &home) in self.entities.iter().zip(&self.homes) {
                    if host.role == role.beside {
                        places.push(home);
                    }
                }
            }
            if places.is_empty() {
                places = self.places_for(role.found);
            }

            // Of those places, draw one of the least crowded.
            let fewest = places.iter().map(|&place| dealt_to[place]).min();
            places.retain(|&place| Some(dealt_to[place]) == fewest);
            let place = self.random.pick(&places).copied().unwrap_or(0);
            dealt_to[place] += 1;
            self.add(id, place, None);
        }
    }

    /// Adds a character or an item, with what it carries. With no holder, it is at the place.
    fn add(&mut self, role_id: &Id, place: usize, holder: Option<String>) {
        let role = &self.pack.roles[role_id];
        let number = self.entities.len();
        let level = role.level.draw(&mut self.random).max(1);

        // A character is a person, and not a beast, if all of the role's names have room for a personal name.
        let is_person = role.kind == EntityKind::Character && role.names.iter().all(|name| name.contains("{name}"));
        let character = if is_person { Some(self.draw_person(number, level)) } else { None };
        let own_name = character.as_ref().map_or_else(|| role_id.replace('_', " "), |person| person.name.clone());

        let id = format!("{role_id}_{number}");
        let entity = Entity {
            name: self.draw_name(role, &own_name, place).unwrap_or(own_name),
            role: Some(role_id.clone()),
            at: holder.or_else(|| Some(self.entities[place].id.clone())),
            statuses: role.statuses.clone(),
            level,
            character,
            ..Entity::new(role.kind, &id)
        };
        self.entities.push(entity);
        self.homes.push(place);
        for item in &role.carries {
            self.add(item, place, Some(id.clone()));
        }
    }

    /// Draws the person for the entity with this number, with a name of their own if a few attempts find one.
    fn draw_person(&mut self, number: usize, level: u32) -> Character {
        let seed = self.seed.item(number as u64);
        let options = CharacterOptions { level: level.min(MAX_CHARACTER_LEVEL) as u8, ..CharacterOptions::default() };
        for attempt in 0..NAME_ATTEMPTS {
            let person = Character::draw(seed.item(attempt), &options, self.pack);
            if self.personal_names.insert(person.name.clone()) {
                return person;
            }
        }
        Character::draw(seed, &options, self.pack)
    }

    /// One of the role's names that nothing has yet; or else the one whose nearest bearer is furthest away.
    fn draw_name(&mut self, role: &Role, own_name: &str, place: usize) -> Option<String> {
        // Going round the list from a random start breaks the ties.
        let first = self.random.below(role.names.len());
        let patterns = role.names.iter().cycle().skip(first).take(role.names.len());
        let region = self.regions[place];
        let names = patterns.map(|pattern| render(pattern, &[("name", own_name), ("region", &region.name)]));
        let gap_to_nearest_bearer = |name: &String| {
            let homes = self.places_by_name.get(name).into_iter().flatten();
            homes.map(|&home| self.distance_rank(place, home)).min().unwrap_or(u32::MAX)
        };
        let name = names.max_by_key(gap_to_nearest_bearer)?;

        let homes = self.places_by_name.entry(name.clone()).or_default();
        if !homes.contains(&place) {
            homes.push(place);
        }
        Some(name)
    }

    /// An integer that sorts as the distance between two places does.
    fn distance_rank(&self, from: usize, to: usize) -> u32 {
        distance(self.regions[from].position, self.regions[to].position).to_bits()
    }

    /// The people of a place and their acquaintances, the nearest first.
    fn people_around(&self, place: usize, people: &[Person<'a>]) -> Vec<Person<'a>> {
        let residents = people.iter().filter(|person| self.homes[person.entity] == place).count();
        let count = (ACQUAINTANCES + residents).min(people.len());
        let gaps = people.iter().map(|person| self.distance_rank(place, self.homes[person.entity]));
        let mut ranked: Vec<(u32, usize)> = gaps.zip(0..).collect();
        ranked.select_nth_unstable(count - 1);
        ranked[..count].sort_unstable();
        ranked[..count].iter().map(|&(_, index)| people[index]).collect()
    }

    /// Gives everyone who has a side a friend of that side and an enemy, from among the people nearby.
    fn add_bonds(&mut self) {
        let mut people = Vec::new();
        for (index, entity) in self.entities.iter().enumerate() {
            if let Some(role) = &entity.role
                && let Some(side) = &self.pack.roles[role].side
            {
                people.push(Person { entity: index, side });
            }
        }

        let mut bonded_pairs = BTreeSet::new();
        let mut around_place = vec![Vec::new(); self.regions.len()];
        for person in &people {
            let home = self.homes[person.entity];
            if around_place[home].is_empty() {
                around_place[home] = self.people_around(home, &people);
            }
            let around = &around_place[home];
            // All but one of them, so that each person has as many to choose from, whether or not they are on the list.
            let others = around.iter().filter(|other| other.entity != person.entity).take(around.len() - 1);

            let pair_with = |other: usize| [person.entity.min(other) as u32, person.entity.max(other) as u32];
            for is_friend in [true, false] {
                let weight = |other: &Person| {
                    if bonded_pairs.contains(&pair_with(other.entity)) {
                        0.0
                    } else if other.side != person.side {
                        if is_friend { 0.0 } else { OTHER_SIDE_ENEMY_WEIGHT }
                    } else if self.homes[other.entity] == home {
                        SAME_PLACE_WEIGHT
                    } else {
                        1.0
                    }
                };
                let candidates = others.clone().map(|other| (other.entity, weight(other)));
                let Some(other) = self.random.weighted(candidates) else { continue };
                bonded_pairs.insert(pair_with(other));
                let id = self.entities[other].id.clone();
                let entity = &mut self.entities[person.entity];
                let bonds = if is_friend { &mut entity.friends } else { &mut entity.enemies };
                bonds.push(id);
            }
        }
    }
}
