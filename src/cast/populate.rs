//! Makes a cast for any graph, from the pack's roles.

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

/// Friends and enemies are drawn from this many of the nearest characters, so that they can share a quest.
const ACQUAINTANCES: usize = 8;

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

struct Populator<'a> {
    pack: &'a Content,
    seed: Seed,
    random: Random,
    /// By place, the most civilised first. The places are the first entities.
    regions: Vec<&'a Region>,
    entities: Vec<Entity>,
    /// By entity, its place.
    homes: Vec<usize>,
    /// People's own names.
    names: BTreeSet<String>,
    /// By full name, the places where something has it.
    bearers: BTreeMap<String, BTreeSet<usize>>,
}

impl Cast {
    /// Puts places in regions that the spawn leads to, and fills them with characters and items.
    pub fn generate(graph: &RegionGraph, seed: Seed, options: &CastOptions, pack: &Pack) -> Result<Self> {
        crate::options::check(options)?;
        let (room, seed) = (graph.access().regions.len(), seed.stage("cast"));
        let places = options.places.map_or((room / 10).clamp(5, 50).min(room), |count| count as usize);
        ensure!(
            places <= room,
            Unsatisfiable,
            "cast.places: {places} is more than the {room} regions that can be reached"
        );
        let mut random = Random::new(seed);
        let regions = choose_regions(graph, places, &mut random);
        let (entities, homes, names, bearers) = Default::default();
        let mut it = Populator { pack: pack.content(), seed, random, regions, entities, homes, names, bearers };
        it.add_places(graph);
        let carried = it.pack.roles.get(PLAYER_ID).map_or(&[][..], |role| &role.carries);
        carried.iter().for_each(|item| it.add(item, 0, Some(PLAYER_ID.into())));
        it.deal(EntityKind::Character, options.characters.map_or((3 * places).max(12), |count| count as usize));
        it.deal(EntityKind::Item, options.items.map_or((2 * places).max(9), |count| count as usize));
        it.add_bonds();
        Self::new(it.entities, graph, pack)
    }
}

/// The spawn, towns for the settled places and any regions for the rest; the most civilised first.
fn choose_regions<'a>(graph: &'a RegionGraph, count: usize, random: &mut Random) -> Vec<&'a Region> {
    let mut left: Vec<&Region> = graph.access().regions[1..].iter().map(|&index| &graph.regions()[index]).collect();
    let mut chosen = vec![graph.spawn()];
    while chosen.len() < count {
        // The best of a few draws: civilised or wild as wanted, and not next door to the others.
        let wants_town = chosen.len() < settled(count);
        let worth = |&index: &usize| {
            let region: &Region = left[index];
            let gap = chosen.iter().map(|other| distance(region.position, other.position)).fold(f32::MAX, f32::min);
            (if wants_town { region.civilisation } else { 10 - region.civilisation.max(6) }, gap.to_bits())
        };
        let draws: Vec<usize> = (0..if wants_town { 6 } else { 2 }).map(|_| random.below(left.len())).collect();
        let best = draws.into_iter().max_by_key(worth).unwrap_or(0);
        chosen.push(left.swap_remove(best));
    }
    chosen.stable_sort_by_key(|region| std::cmp::Reverse(region.civilisation));
    chosen
}

fn settled(places: usize) -> usize {
    places.div_ceil(2)
}

impl<'a> Populator<'a> {
    fn roles(&self, kind: EntityKind) -> Vec<(&'a Id, &'a Role)> {
        let mut roles: Vec<_> =
            self.pack.roles.iter().filter(|(_, role)| role.kind == kind && role.weight > 0.0).collect();
        roles.stable_sort_by_key(|(_, role)| role.order);
        roles
    }

    /// The ordinary places where a role belongs, or else all of them.
    fn places_for(&self, setting: Setting) -> Vec<usize> {
        let (count, is_plain) = (self.regions.len(), |&place: &usize| self.entities[place].role.is_none());
        let fits =
            |&place: &usize| setting == Setting::Anywhere || (setting == Setting::Settled) == (place < settled(count));
        let fitting: Vec<usize> = (0..count).filter(is_plain).filter(fits).collect();
        if fitting.is_empty() { (0..count).filter(is_plain).collect() } else { fitting }
    }

    /// Each role of place, such as the jail, takes over one, as long as three ordinary ones are left. It is behind no
    /// lock, since a reaction may take the player there without the key.
    fn add_places(&mut self, graph: &RegionGraph) {
        let mut search = Search::new(graph.links(), |edge| graph.edges()[edge].lock.is_none());
        let open: Option<BTreeSet<_>> = (!graph.keys().is_empty()).then(|| {
            search.start(graph.access().regions[0], u32::MAX).map(|index| graph.regions()[index].id).collect()
        });
        for (index, region) in self.regions.iter().enumerate() {
            let setting = if index < settled(self.regions.len()) { "settled" } else { "wild" };
            let traits = self.pack.traits.get_key_value(setting).map(|(id, _)| id.clone()).into_iter().collect();
            let place = Entity::new(EntityKind::Place, format!("place_{}", region.id));
            self.entities.push(Entity { region: Some(region.id), traits, ..place });
            self.homes.push(index);
        }
        for (id, role) in self.roles(EntityKind::Place).into_iter().take(self.regions.len().saturating_sub(3)) {
            let is_open = |&place: &usize| open.as_ref().is_none_or(|open| open.contains(&self.regions[place].id));
            let places = [Setting::Anywhere, role.found].into_iter().flat_map(|setting| self.places_for(setting));
            let Some(place) = places.rev().find(is_open) else { return };
            let name = self.name(role, "", place).unwrap_or_default();
            let entity = &mut self.entities[place];
            (entity.name, entity.role, entity.statuses) = (name, Some(id.clone()), role.statuses.clone());
            role.carries.iter().for_each(|item| self.add(item, place, None));
        }
    }

    fn deal(&mut self, kind: EntityKind, count: usize) {
        let (roles, mut crowds) = (self.roles(kind), vec![0; self.regions.len()]);
        for index in 0..count {
            let drawn = || self.random.weighted(roles.iter().map(|&role| (role, role.1.weight)));
            let Some((id, role)) = roles.get(index).copied().or_else(drawn) else { return };
            let everyone = role.beside.iter().flat_map(|_| 0..self.entities.len());
            let hosts = everyone.filter(|&host| self.entities[host].role == role.beside);
            let beside: Vec<usize> = hosts.map(|host| self.homes[host]).collect();
            let mut places = if beside.is_empty() { self.places_for(role.found) } else { beside };
            let fewest = places.iter().map(|&place| crowds[place]).min();
            places.retain(|&place| Some(crowds[place]) == fewest);
            let place = self.random.pick(&places).copied().unwrap_or(0);
            crowds[place] += 1;
            self.add(id, place, None);
        }
    }

    /// Adds a character or an item, with what it carries. With no holder, it is at the place.
    fn add(&mut self, role_id: &Id, place: usize, holder: Option<String>) {
        let (role, number) = (&self.pack.roles[role_id], self.entities.len());
        let level = role.level.draw(&mut self.random).max(1);
        let is_person = role.kind == EntityKind::Character && role.names.iter().all(|name| name.contains("{name}"));
        let options = CharacterOptions { level: level.min(20) as u8, ..CharacterOptions::default() };
        let mut people =
            (0..8).map(|attempt| Character::draw(self.seed.item(number as u64).item(attempt), &options, self.pack));
        let character = is_person.then(|| {
            people
                .find(|it| self.names.insert(it.name.clone()))
                .unwrap_or_else(|| Character::draw(self.seed.item(number as u64), &options, self.pack))
        });
        let own = character.as_ref().map_or_else(|| role_id.replace('_', " "), |it| it.name.clone());
        let id = format!("{role_id}_{number}");
        let entity = Entity {
            name: self.name(role, &own, place).unwrap_or(own),
            role: Some(role_id.clone()),
            at: holder.or_else(|| Some(self.entities[place].id.clone())),
            statuses: role.statuses.clone(),
            level,
            character,
            ..Entity::new(role.kind, &id)
        };
        self.entities.push(entity);
        self.homes.push(place);
        role.carries.iter().for_each(|item| self.add(item, place, Some(id.clone())));
    }

    /// One of the role's names that nothing has yet; or else the one whose nearest bearer is furthest away.
    fn name(&mut self, role: &Role, own: &str, place: usize) -> Option<String> {
        let (region, first) = (self.regions[place], self.random.below(role.names.len()));
        let names = role.names.iter().cycle().skip(first).take(role.names.len());
        let gap = |name: &String| {
            let homes = self.bearers.get(name).into_iter().flatten();
            homes
                .map(|&home| distance(region.position, self.regions[home].position).to_bits())
                .min()
                .unwrap_or(u32::MAX)
        };
        let name = names.map(|name| render(name, &[("name", own), ("region", &region.name)])).max_by_key(gap)?;
        self.bearers.entry(name.clone()).or_default().insert(place);
        Some(name)
    }

    /// The people of a place and their acquaintances, the nearest first.
    fn circle(&self, home: usize, people: &[(usize, &'a Id)]) -> Vec<(usize, &'a Id)> {
        let gap = |who: usize| distance(self.regions[home].position, self.regions[self.homes[who]].position).to_bits();
        let mut ranked: Vec<(u32, usize)> = people.iter().map(|person| gap(person.0)).zip(0..).collect();
        let size = (ACQUAINTANCES + people.iter().filter(|it| self.homes[it.0] == home).count()).min(people.len());
        ranked.select_nth_unstable(size - 1);
        ranked[..size].sort_unstable();
        ranked[..size].iter().map(|&(_, index)| people[index]).collect()
    }

    /// Everyone of a side gets a friend of that side from another place, and an enemy.
    fn add_bonds(&mut self) {
        let side = |entity: &Entity| self.pack.roles[entity.role.as_ref()?].side.as_ref();
        let people: Vec<(usize, &Id)> =
            self.entities.iter().enumerate().filter_map(|(at, it)| Some((at, side(it)?))).collect();
        let (mut bound, mut circles) = (BTreeSet::new(), BTreeMap::new());
        for &(person, side) in &people {
            let circle = circles.entry(self.homes[person]).or_insert_with_key(|&home| self.circle(home, &people));
            let near: Vec<_> = circle.iter().filter(|other| other.0 != person).take(circle.len() - 1).collect();
            for is_friend in [true, false] {
                let weight = |&(other, theirs): &(usize, &Id)| match (is_friend, theirs == side) {
                    _ if bound.contains(&(person.min(other), person.max(other))) => 0.0,
                    (true, false) => 0.0,
                    (false, false) => 3.0,
                    _ if self.homes[other] == self.homes[person] => 0.5,
                    _ => 1.0,
                };
                let Some(other) = self.random.weighted(near.iter().map(|it| (it.0, weight(it)))) else { continue };
                bound.insert((person.min(other), person.max(other)));
                let (id, entity) = (self.entities[other].id.clone(), &mut self.entities[person]);
                if is_friend { entity.friends.push(id) } else { entity.enemies.push(id) }
            }
        }
    }
}
