//! Plans the sites, factions and nests on one area's map. Regions and sites go by their index within that area.
//!
//! The pack's sites, the map's stock, a level's monsters and the encounters of the wild all become nests, so that one
//! routine peoples a region at the start and again whenever it recovers.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::geography::{MAX_REGIONS, MAX_THINGS, Members, Nest};
use super::ground::{Ground, Patch, WHOLE_REGION};
use super::vocabulary::Vocabulary;
use super::{Area, Faction, RealmOptions, Site, ThingKind};
use crate::base::error::{Result, ensure};
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::cast::EntityKind;
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::execution::memory::{self, Reservation};
use crate::map::{self, Map, MapKind};
use crate::pack::areas::AreaRule;
use crate::pack::plots::Setting;
use crate::pack::quests::{Feature, draw_noun};
use crate::pack::realm::{ANIMALS, ENEMIES, RESOURCES, SIGHTS, SiteRule};
use crate::pack::{Content, Pack};
use crate::quest::arc::CIVILISED;
use crate::region::Region;
use crate::text::Text;
use crate::text::template::{Template, placeholders};

/// The most things of one stock in one region, and the most sites. A game's own graph may claim millions.
const MAX_OF_STOCK: u32 = 400;
const MAX_SITES_OF_STOCK: u32 = 3;

/// A world that has built this many sites needs no landmarks or strongholds but those, which can be seen.
const LEAST_BUILT_SITES: usize = 20;

/// A larger stock is split into several packs or patches.
const LARGEST_NEST: u32 = 7;

/// The radius of a region's own site, and of a landmark, in metres.
const REGION_RADIUS: f32 = 10.0;
const LANDMARK_RADIUS: f32 = 6.0;

/// How near to a building's doorstep the player must come to be there, in metres.
const DOORSTEP_RADIUS: f32 = 4.0;

/// The chance that a wild region has a few harmless animals, the most that it then has, and the chance of a sight.
const ANIMAL_CHANCE: f64 = 0.35;
const MOST_ANIMALS: u32 = 3;
const SIGHT_CHANCE: f64 = 0.1;

/// Few people stray beyond the first area: this share of those that a region's stock says.
const STRAY_SHARE: f64 = 0.4;

/// A role that no site holds comes about once for each town, times its weight, but at most this often.
const MOST_PER_TOWN: f64 = 3.0;

/// The bytes of a thing with its share of the indices, as measured.
const BYTES_PER_THING: u64 = 700;

/// One area's share of the [`Geography`](super::geography::Geography), whose fields say what these are.
pub(super) struct Survey {
    pub ground: Ground,
    pub sites: Vec<Site>,
    pub other_sites: Vec<Range<usize>>,
    pub nests: Vec<Vec<Nest>>,
    pub towns: Vec<usize>,
    pub factions: Vec<Faction>,
    pub faction_seats: Vec<(Id, Option<Point>)>,
}

/// What every phase of the planning reads.
struct Surveyor<'a> {
    area: &'a Area,
    map: &'a Map,
    pack: &'a Content,
    vocabulary: &'a Vocabulary,
    density: f64,
    sites: Vec<Site>,
    nests: Vec<Vec<Nest>>,
}

impl Survey {
    pub fn of(
        map: Arc<Map>,
        area: &Area,
        options: &RealmOptions,
        pack: &Pack,
        vocabulary: &Vocabulary,
        context: &Context,
    ) -> Result<Self> {
        let regions = map.graph().regions();
        ensure!(
            regions.len() <= MAX_REGIONS,
            InvalidInput,
            "an area has at most {MAX_REGIONS} regions, and the map has {}",
            regions.len()
        );
        let seed = area.seed(&map).stage("sites");
        let ground = Ground::new(map.clone());
        let nests = regions.iter().map(|_| Vec::new()).collect();
        let mut surveyor = Surveyor {
            area,
            map: &map,
            pack: pack.content(),
            vocabulary,
            density: options.density,
            sites: Vec::new(),
            nests,
        };

        // Each region has a site of its own, and may have one of the pack's and some for its stock.
        surveyor.name_regions(&ground);
        let built = map.world().map_or(&[][..], |world| world.sites());
        let rules = match area.rule(pack.content()) {
            Some(rule) => surveyor.deal_out_rules(rule, &mut Random::new(seed)),
            None => surveyor.share_out_rules(built, &mut Random::new(seed)),
        };
        let mut other_sites = Vec::new();
        for (index, region) in regions.iter().enumerate() {
            context.check_cancelled()?;
            let random = &mut Random::new(seed.item(region.id.into()));
            let patch = ground.patch(index, ground.middles[index], WHOLE_REGION);
            let first = surveyor.sites.len();
            surveyor.sites[index].position = patch.first(&|_| true).unwrap_or(ground.middles[index]);
            surveyor.add_level_nests(index);
            let built_here = built.binary_search_by_key(&region.id, |site| site.region);
            if let Ok(site) = built_here {
                surveyor.add_built_site(index, &built[site], random);
            } else if let Some((id, rule)) = rules[index] {
                surveyor.add_pack_site(index, id, rule, &patch, random);
            }
            surveyor.add_stock(index, &patch, built_here.is_err() && built.len() < LEAST_BUILT_SITES, random);
            surveyor.add_wildlife(index, random);
            other_sites.push(first..surveyor.sites.len());
        }
        if area.id == 0 {
            surveyor.add_homeless_roles(&mut Random::new(seed.stage("roles")));
        }

        let towns = surveyor.towns();
        let (factions, faction_seats) = surveyor.factions();
        let Surveyor { sites, nests, .. } = surveyor;
        Ok(Self { ground, sites, other_sites, nests, towns, factions, faction_seats })
    }

    /// Refuses more things than the limit, with so many `present` already, and finds room for the rest.
    pub fn room_for_things(&self, present: usize) -> Result<Reservation> {
        let count: u64 = self.nests.iter().flatten().map(|nest| u64::from(nest.count)).sum();
        let total = count + present as u64;
        ensure!(
            total <= MAX_THINGS as u64,
            InvalidInput,
            "the realm would have {total} things, and the limit is {MAX_THINGS}; lower realm.density"
        );
        memory::reserve(format_args!("peopling a realm with {count} things"), BYTES_PER_THING * count)
    }
}

impl<'a> Surveyor<'a> {
    fn region(&self, index: usize) -> &'a Region {
        &self.map.graph().regions()[index]
    }

    fn is_indoors(&self, region: &Region) -> bool {
        self.pack.biomes.get(&region.biome).is_some_and(|biome| biome.indoors)
    }

    /// Adds each region's own site. Regions that share a name are numbered.
    fn name_regions(&mut self, ground: &Ground) {
        let kind = Id::from(match self.map.kind() {
            MapKind::Dungeon => "room",
            MapKind::Islands => "island",
            _ => "country",
        });
        let mut bearers: HashMap<&str, u32> = HashMap::new();
        for (region, &position) in self.map.graph().regions().iter().zip(&ground.middles) {
            let number = bearers.entry(&region.name).or_default();
            *number += 1;
            let name = super::names::numbered(Text::plain(&region.name), *number, self.pack);
            let region = self.area.first_region + region.id;
            let kind = kind.clone();
            self.sites.push(Site {
                id: format!("site_{region}"),
                kind,
                name: self.area.room_name(name, self.pack),
                area: self.area.id,
                region,
                position,
                radius: REGION_RADIUS,
                group: None,
            });
        }
    }

    /// By region, the one of the pack's sites that it gets. Every rule gets its fewest before any gets its share.
    ///
    /// A world has `built` its own. If it had no room for the fewest of a rule that holds someone, those still get a
    /// site with no props, since quests need them.
    fn share_out_rules(&self, built: &[map::Site], random: &mut Random) -> Vec<Option<(&'a Id, &'a SiteRule)>> {
        let graph = self.map.graph();
        let reachable = &graph.access().regions;
        let is_heart = |rule: &SiteRule| rule.names.is_empty();
        let suits = |rule: &SiteRule, index: usize| {
            let region = self.region(index);
            // The player starts among people, however wild a game's own map says that its spawn is.
            let is_home = self.area.id == 0 && index == reachable[0] && is_heart(rule);
            let is_indoors = self.is_indoors(region);
            (rule.leads_to.is_none() || self.map.terrain().is_some())
                && if is_home { rule.suits_land(region, is_indoors) } else { rule.suits(region, is_indoors) }
        };

        let mut rules = vec![None; graph.regions().len()];
        for site in built {
            rules[site.region as usize] = self.pack.sites.get_key_value(&site.kind);
        }
        let rounds: &[_] =
            if built.is_empty() { &[(true, true), (false, false), (false, true)] } else { &[(false, false)] };
        let is_needed = |rule: &SiteRule| built.is_empty() || (!rule.holds.is_empty() && rule.leads_to.is_none());
        for &(hearts, for_share) in rounds {
            for (id, rule) in self.pack.sites.iter().filter(|(_, rule)| is_heart(rule) == hearts && is_needed(rule)) {
                let mut free: Vec<usize> = reachable.iter().copied().filter(|&index| suits(rule, index)).collect();
                let share = if for_share { (rule.share * free.len() as f64).round() as usize } else { 0 };
                let placed = free.iter().filter(|&&index| rules[index].is_some_and(|(own, _)| own == id)).count();
                free.retain(|&index| rules[index].is_none());
                for _ in placed..share.max(rule.at_least as usize) {
                    let Some(index) = random.take(&mut free) else { break };
                    rules[index] = Some((id, rule));
                }
            }
        }
        rules
    }

    /// The same for an area of one of the pack's kinds, which says how many of each it has. Its entrance gets none.
    fn deal_out_rules(&self, kind: &AreaRule, random: &mut Random) -> Vec<Option<(&'a Id, &'a SiteRule)>> {
        let mut free = self.map.graph().access().regions[1..].to_vec();
        let mut rules = vec![None; self.nests.len()];
        for (id, count) in &kind.sites {
            for _ in 0..count.draw(random) {
                let Some(index) = random.take(&mut free) else { break };
                rules[index] = self.pack.sites.get_key_value(id);
            }
        }
        rules
    }

    /// Adds a site away from the others of its region if it can be, and returns its index.
    fn add_site(
        &mut self,
        region: usize,
        site: Site,
        beside: Option<Feature>,
        patch: &Patch,
        random: &mut Random,
    ) -> Option<usize> {
        let own = &self.sites[region];
        let others: Vec<&Site> =
            self.sites[self.nests.len()..].iter().rev().take_while(|other| other.region == own.region).collect();
        let is_apart_by = |spot: Point, share: f32| {
            others
                .iter()
                .chain([&own])
                .all(|other| distance(other.position, spot) > share * (other.radius + site.radius))
        };
        let position = patch.anywhere(beside, &|spot| is_apart_by(spot, 1.0), random);
        let position = position.or_else(|| patch.anywhere(beside, &|spot| is_apart_by(spot, 0.0), random))?;

        Some(self.push_site(Site { position, ..site }))
    }

    /// Adds a site to the region that is being planned, with an id and a name of its own, and returns its index.
    fn push_site(&mut self, site: Site) -> usize {
        let others = self.sites[self.nests.len()..].iter().rev().take_while(|other| other.region == site.region);
        let number = 1 + others.clone().filter(|other| other.name.starts_with(&*site.name)).count() as u32;
        let id = format!("site_{}_{}", site.region, others.count() + 1);
        let name = super::names::numbered(site.name.clone(), number, self.pack);
        self.sites.push(Site { id, name, ..site });
        self.sites.len() - 1
    }

    /// Adds a site that a world has built, with the named buildings of a town. Those that it holds stand on its spots.
    fn add_built_site(&mut self, region: usize, built: &map::Site, random: &mut Random) {
        let own = self.sites[region].clone();
        let Some(rule) = self.pack.sites.get(&built.kind) else { return };
        let named = |kind: &Id, name: &Template, position, radius| Site {
            kind: kind.clone(),
            name: name.phrase(&[("region", &own.name)]),
            position,
            radius,
            ..own.clone()
        };
        let site = if let Some(name) = random.pick(&rule.names) {
            // A site that is also one of the pack's landmarks or strongholds can be explored or defended.
            let groups = self.vocabulary.stocks.iter().filter(|stock| stock.kind.is_none()).map(|stock| &stock.group);
            let group = groups.into_iter().find(|group| self.pack.targets[*group].contains_key(&built.kind)).cloned();
            self.push_site(Site { group, ..named(&built.kind, name, built.position, built.radius) })
        } else {
            self.sites[region] = Site { kind: built.kind.clone(), radius: rule.radius as f32, ..own.clone() };
            region
        };

        let mut site_of_building = HashMap::new();
        let buildings = self.map.world().map_or(&[][..], |world| world.buildings()).iter().enumerate();
        for (index, building) in buildings.filter(|(_, building)| building.town == region) {
            let [x, _, z] = building.doorstep;
            let is_in_region = self.map.sample(x, z).is_ok_and(|ground| ground.region == Some(own.region));
            let names = &self.pack.buildings[&building.function].names;
            if let Some(name) = random.pick(names).filter(|_| is_in_region) {
                let site = named(&building.function, name, building.doorstep, DOORSTEP_RADIUS);
                site_of_building.insert(index, self.push_site(site));
            }
        }

        for (role, count) in &rule.holds {
            let mut spots: Vec<&map::Spot> = built.spots.iter().filter(|spot| spot.role == *role).collect();
            // Someone whose work has a building of its own is found there, and others anywhere.
            let has_workplace = |spot: &&map::Spot| spot.building.is_some_and(|it| site_of_building.contains_key(&it));
            for _ in 0..count.draw(random) {
                let at_work = spots.iter().position(has_workplace).map(|index| spots.remove(index));
                let spot = at_work.or_else(|| random.take(&mut spots));
                let workplace = spot.and_then(|spot| site_of_building.get(&spot.building?));
                let post = spot.map(|spot| (spot.position, spot.facing));
                self.add_role(role, 1, workplace.copied().unwrap_or(site), post);
            }
        }
    }

    fn add_pack_site(&mut self, region: usize, id: &Id, rule: &SiteRule, patch: &Patch, random: &mut Random) {
        let mut site = Site { kind: id.clone(), radius: rule.radius as f32, ..self.sites[region].clone() };
        let index = match random.pick(&rule.names) {
            Some(name) => {
                site.name = name.phrase(&[("region", &site.name)]);
                self.add_site(region, site, rule.beside, patch, random)
            }
            None => {
                self.sites[region] = site;
                Some(region)
            }
        };
        let Some(site) = index else { return };
        for (role, count) in &rule.holds {
            let count = count.draw(random);
            self.add_role(role, count, site, None);
        }
    }

    fn add_role(&mut self, role: &Id, count: u32, site: usize, post: Option<(Point, f32)>) {
        let is_thing = self.pack.roles.get(role).is_some_and(|role| role.kind != EntityKind::Place);
        if count > 0 && is_thing && self.vocabulary.has_role(role) {
            let region = self.map.graph().index(self.sites[site].region - self.area.first_region).unwrap_or(0);
            self.nests[region].push(Nest { members: Members::Role(role.clone(), post), count, site });
        }
    }

    /// A level has placed its own monsters and pick-ups. Each sort in a region is one nest.
    fn add_level_nests(&mut self, region: usize) {
        let Some(level) = self.map.level() else { return };
        for thing in level.things_in(self.region(region).id) {
            let (group, kind) = match thing.kind {
                crate::map::ThingKind::Monster => (ENEMIES, ThingKind::Creature),
                crate::map::ThingKind::Pickup => (RESOURCES, ThingKind::Item),
                _ => continue,
            };
            let nests = &mut self.nests[region];
            match nests.iter_mut().find(|nest| nest.is_only_for(&thing.id)) {
                Some(nest) => nest.count += 1,
                None if self.vocabulary.has_role(&thing.id) => {
                    let members = Members::Noun { group: group.into(), kind, only: Some(thing.id.clone()) };
                    nests.push(Nest { members, count: 1, site: region });
                }
                None => {}
            }
        }
    }

    /// Turns the stock that the map gives a region into nests, and if `makes_sites` into sites.
    fn add_stock(&mut self, index: usize, patch: &Patch, makes_sites: bool, random: &mut Random) {
        let region = self.region(index);
        for stock in &self.vocabulary.stocks {
            let count = region.stock.get(&stock.stock);
            let nouns = &self.pack.targets[&stock.group];
            // A game names the targets that a region must have by giving it their ids as tags.
            let tagged = region.tags.iter().find_map(|tag| nouns.get_key_value(tag));
            let Some(kind) = stock.kind else {
                for _ in 0..if makes_sites { count.min(MAX_SITES_OF_STOCK) } else { 0 } {
                    let Some((id, noun)) = tagged.or_else(|| draw_noun(nouns, region, &|_| 1.0, random)) else { break };
                    let [word, _] = noun.texts(&stock.group, id, 1);
                    let own = &self.sites[index];
                    let name = self.pack.texts["name_site"][0].phrase(&[("noun", &word), ("region", &own.name)]);
                    let site = Site {
                        kind: id.clone(),
                        name,
                        radius: LANDMARK_RADIUS,
                        group: Some(stock.group.clone()),
                        ..own.clone()
                    };
                    self.add_site(index, site, noun.beside, patch, random);
                }
                continue;
            };
            if self.map.level().is_some() && [ENEMIES, RESOURCES].contains(&&*stock.stock) {
                continue;
            }

            // Rounding by chance keeps the density right for a stock of one.
            let is_stray = kind == ThingKind::Person && self.area.id != 0;
            let density = self.density * if is_stray { STRAY_SHARE } else { 1.0 };
            let mut left = ((f64::from(count) * density + f64::from(random.unit())) as u32).min(MAX_OF_STOCK);
            let largest = if matches!(kind, ThingKind::Creature | ThingKind::Item) { LARGEST_NEST } else { 1 };
            for nests_left in (1..=left.div_ceil(largest)).rev() {
                let count = left / nests_left;
                left -= count;
                let members =
                    Members::Noun { group: stock.group.clone(), kind, only: tagged.map(|(id, _)| id.clone()) };
                self.nests[index].push(Nest { members, count, site: index });
            }
        }
    }

    /// Adds the harmless animals and the sights of the wild, where the region's biome has any.
    fn add_wildlife(&mut self, index: usize, random: &mut Random) {
        let region = self.region(index);
        let animals = (ANIMALS, ThingKind::Creature, ANIMAL_CHANCE, MOST_ANIMALS);
        for (group, kind, chance, most) in [animals, (SIGHTS, ThingKind::Fixture, SIGHT_CHANCE, 1)] {
            let mut nouns = self.pack.targets.get(group).into_iter().flat_map(|group| group.values());
            let is_native = nouns.any(|noun| {
                noun.weight > 0.0 && noun.biomes.contains(&region.biome) && noun.threat.holds(region.threat)
            });
            if is_native && region.civilisation < CIVILISED && random.chance(chance * self.density) {
                let members = Members::Noun { group: group.into(), kind, only: None };
                self.nests[index].push(Nest { members, count: random.between(1, most), site: index });
            }
        }
    }

    /// Finds homes for the roles that a cast would draw and that no site holds, as in a pack written for journals.
    fn add_homeless_roles(&mut self, random: &mut Random) {
        let sites_of = |setting: Setting| -> Vec<usize> {
            let suits = |&index: &usize| match setting {
                Setting::Anywhere => true,
                _ => self.pack.sites.contains_key(&self.sites[index].kind) == (setting == Setting::Settled),
            };
            self.map.graph().access().regions.iter().copied().filter(suits).collect()
        };
        let towns = sites_of(Setting::Settled).len().max(1);
        let mut homes = Vec::new();
        for (id, role) in &self.pack.roles {
            if role.weight > 0.0 && !self.pack.sites.values().any(|site| site.holds.contains_key(id)) {
                let sites = sites_of(role.found);
                let count = (role.weight.min(MOST_PER_TOWN) * towns as f64).ceil() as usize;
                homes.extend((0..count).filter_map(|_| Some((id, *random.pick(&sites)?))));
            }
        }
        for (role, site) in homes {
            self.add_role(role, 1, site, None);
        }
    }

    fn towns(&self) -> Vec<usize> {
        (0..self.nests.len()).filter(|&region| self.pack.sites.contains_key(&self.sites[region].kind)).collect()
    }

    /// One faction for each side of the pack's roles, or one for each town where its name has `{region}` in it.
    fn factions(&self) -> (Vec<Faction>, Vec<(Id, Option<Point>)>) {
        let mut sides: Vec<&Id> = self.pack.roles.values().filter_map(|role| role.side.as_ref()).collect();
        sides.sort_unstable();
        sides.dedup();
        let towns = self.towns();

        let mut factions = Vec::new();
        let mut seats = Vec::new();
        for side in sides {
            let template = self.pack.factions.get(side).map(|rule| &rule.name);
            if let Some(template) = template.filter(|name| placeholders(name).next().is_some()) {
                for town in towns.iter().map(|&town| &self.sites[town]) {
                    let name = template.phrase(&[("region", &town.name)]);
                    factions.push(Faction { id: format!("{side}_{}", town.region), name, standing: 0 });
                    seats.push((side.clone(), Some(town.position)));
                }
            } else {
                let name = template.map_or_else(|| Text::plain(side.replace('_', " ")), |name| name.phrase(&[]));
                factions.push(Faction { id: side.to_string(), name, standing: 0 });
                seats.push((side.clone(), None));
            }
        }
        (factions, seats)
    }
}
