//! Plans every area that a realm can have, before any but the first is made.
//!
//! An area's id, name, seed and options are all fixed here, from the first map alone. So it is the same whenever it is
//! made. Areas form a tree: a site of the first leads into a dungeon or an island level, and each floor to the next.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::geography::{Geography, MAX_REGIONS};
use super::vocabulary::{TRAVEL, Vocabulary};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::{DungeonOptions, IslandOptions, Map, MapKind, NEWEST_EDITION, Setting};
use crate::options::Options;
use crate::pack::areas::{AreaRule, LevelKind};
use crate::pack::{Content, Pack};
use crate::region::RegionId;
use crate::text::Text;
use crate::text::template::Template;

/// Names an area. They count from 0.
pub type AreaId = u32;

/// Each area has this many ids for its regions.
const IDS_PER_AREA: RegionId = 100_000;
const _: () = assert!(MAX_REGIONS <= IDS_PER_AREA as usize);

/// With more areas than this, the ids of regions would not fit the signed 32 bits that every engine has.
const MAX_AREAS: usize = 20_000;

/// How many surnames are drawn for an area in search of one that no other has.
const NAME_ATTEMPTS: usize = 8;

/// The far end of an area has this much more threat than its way in, and one more for each floor, up to the most of any.
const FURTHER_THREAT: u8 = 1;
const MOST_THREAT: u8 = 10;

/// One map that the player can be in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Area {
    /// Its number.
    pub id: AreaId,
    /// What the player is told that it is called.
    pub name: Text,
    /// Its kind of map.
    pub kind: MapKind,
    /// The area that it is entered from. The first has none.
    pub parent: Option<AreaId>,
    /// What to add to the id of one of its map's regions, to get the id that the region has in the realm.
    pub first_region: RegionId,
    /// Its ground, to draw and to walk on. It has none until it is [made](super::Realm::make_area).
    pub map: Option<Arc<Map>>,
    pub(super) plan: Plan,
}

/// Where an area lies, and what it is made from.
#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    /// What its map is made from. The first area has none, since it is made with the realm.
    recipe: Option<Recipe>,
    /// The pack's kind of area. The floors of a realm that is itself a dungeon have none.
    pub rule: Option<Id>,
    /// The index of the first area's site that it lies behind, however many floors down.
    pub site: usize,
    /// The index of the form that its rule has for the names of its rooms, or `None` if they are called after it.
    pub room_form: Option<usize>,
    /// Whether it is entered by the stairs at the exit of its parent, and not at its site.
    pub is_lower_floor: bool,
    /// The name of its site's region.
    pub region_name: Text,
}

#[derive(Clone, Debug)]
struct Recipe {
    seed: Seed,
    options: LevelOptions,
    setting: Setting,
}

#[derive(Clone, Debug)]
enum LevelOptions {
    Dungeon(Box<DungeonOptions>),
    Islands(Box<IslandOptions>),
}

impl LevelOptions {
    /// Those of a kind of area, with the newest edition unless they name one.
    fn of(rule: &AreaRule) -> Result<Self> {
        let mut options = rule.options.clone();
        options.entry("edition").or_insert(NEWEST_EDITION.into());
        ensure!(
            !options.contains_key("floor") && !options.contains_key("floors"),
            InvalidInput,
            "the realm chooses the floor; give the kind of area its floors instead"
        );
        Ok(match rule.map {
            LevelKind::Dungeon => Self::Dungeon(DungeonOptions::from_value(options.into())?.into()),
            LevelKind::Islands => Self::Islands(IslandOptions::from_value(options.into())?.into()),
        })
    }

    /// The same for one of several floors.
    fn on_floor(&self, floor: u32, floors: u32) -> Self {
        let mut options = self.clone();
        if let Self::Dungeon(dungeon) = &mut options {
            (dungeon.floor, dungeon.floors) = (floor, floors);
        }
        options
    }
}

impl Area {
    /// The area that the player starts in.
    pub(super) fn first(map: Arc<Map>, map_options: &str, pack: &Content) -> Self {
        let name = match map.kind() {
            MapKind::Dungeon => {
                floor_name(DungeonOptions::from_json(map_options).map_or(0, |options| options.floor), pack)
            }
            _ => pack.texts["name_open_air"][0].phrase(&[]),
        };
        Self { id: 0, name, kind: map.kind(), parent: None, first_region: 0, map: Some(map), plan: Plan::default() }
    }

    /// Makes the map of any area but the first.
    pub(super) fn generate(&self, pack: &Pack, context: &Context) -> Result<Map> {
        let Recipe { seed, options, setting } = self.plan.recipe.as_ref().expect("the first area is never made anew");
        match options {
            LevelOptions::Dungeon(options) => Map::generate_dungeon_within(*setting, *seed, options, pack, context),
            LevelOptions::Islands(options) => Map::generate_islands(*seed, options, pack, context),
        }
    }

    /// The pack's kind of area that it is.
    pub(super) fn rule<'a>(&self, pack: &'a Content) -> Option<&'a AreaRule> {
        pack.areas.get(self.plan.rule.as_ref()?)
    }

    /// The seed of what the realm puts on its map. The floors of one dungeon have one map seed, and must yet differ.
    pub(super) fn seed(&self, map: &Map) -> Seed {
        if self.id == 0 { map.seed() } else { map.seed().stage("area").item(self.id.into()) }
    }

    /// What the realm calls one of its map's regions. No other area has a name of the same form.
    pub(super) fn room_name(&self, room: Text, pack: &Content) -> Text {
        let form: &Template = match (self.rule(pack), self.plan.room_form) {
            _ if self.id == 0 => return room,
            (Some(rule), Some(floor)) => &rule.rooms[floor],
            (Some(_), None) => &pack.texts["name_room"][0],
            (None, _) => &pack.texts["name_room_on_floor"][0],
        };
        form.phrase(&[("room", &room), ("region", &self.plan.region_name), ("area", &self.name)])
    }
}

/// Floors count from 0, and are called by the numbers from 1.
fn floor_name(floor: u32, pack: &Content) -> Text {
    pack.texts["name_floor"][0].phrase(&[("number", &Text::plain((floor + 1).to_string()))])
}

impl Geography {
    /// Lists the areas that the first one leads to. `first_options` are those of its map.
    pub fn plan_areas(&mut self, first_options: &str, pack: &Content, vocabulary: &Vocabulary) -> Result<()> {
        self.plan_own_floors(first_options, pack, vocabulary)?;
        // Options are read now, and not when their area is made, which may be hours into a game.
        let mut options = BTreeMap::new();
        for (id, rule) in &pack.areas {
            let read = LevelOptions::of(rule).map_err(|cause| error!(InvalidInput, "pack.areas.{id}.options: {cause}"));
            options.insert(id, read?);
        }
        if !vocabulary.has_verb(TRAVEL) || self.map().terrain().is_none() {
            return Ok(());
        }

        let mut taken: HashSet<String> = self.sites.iter().map(|site| site.name.to_string()).collect();
        for site in 0..self.sites.len() {
            let site_rule = pack.sites.get(&self.sites[site].kind);
            let Some((id, rule)) = site_rule.and_then(|rule| pack.areas.get_key_value(rule.leads_to.as_ref()?)) else {
                continue;
            };
            // A game may have removed the themes that a built-in kind of area is made of.
            if rule.themes().all(|theme| pack.themes.contains_key(&Id::from(theme))) {
                self.plan_behind(site, (id, rule), &options[id], &mut taken, pack);
            }
        }
        let count = self.areas.len();
        ensure!(
            count <= MAX_AREAS,
            InvalidInput,
            "the realm would have {count} areas, and the limit is {MAX_AREAS}; give fewer sites a leads_to"
        );
        Ok(())
    }

    /// Adds the floors below the first area, if that is a dungeon of several.
    fn plan_own_floors(&mut self, options: &str, pack: &Content, vocabulary: &Vocabulary) -> Result<()> {
        if self.map().kind() != MapKind::Dungeon {
            return Ok(());
        }
        let top = DungeonOptions::from_json(options)?;
        let (below, floors) = (top.floor + 1..top.floors, top.floors);
        ensure!(
            below.is_empty() || vocabulary.has_verb(TRAVEL),
            InvalidInput,
            "realm.verbs: needs {TRAVEL:?} for the stairs, since map.floors is {floors}"
        );
        let top = LevelOptions::Dungeon(top.into());
        for floor in below {
            let recipe =
                Recipe { seed: self.map().seed(), options: top.on_floor(floor, floors), setting: Setting::default() };
            let plan = Plan { recipe: Some(recipe), is_lower_floor: true, ..Plan::default() };
            self.add_planned(floor_name(floor, pack), MapKind::Dungeon, plan);
        }
        Ok(())
    }

    /// Adds the floors that lie behind a site. `taken` has the names, the surnames and the forms of rooms that are in use.
    fn plan_behind(
        &mut self,
        site: usize,
        (id, rule): (&Id, &AreaRule),
        options: &LevelOptions,
        taken: &mut HashSet<String>,
        pack: &Content,
    ) {
        let seed = self.map().seed().stage("areas").stage(&self.sites[site].id);
        let random = &mut Random::new(seed.stage("plan"));
        let region = self.region_of_site(site);
        let region_name = self.own_site(region).name.clone();
        let mut surnames = (0..NAME_ATTEMPTS).map(|_| pack.line("surnames", random).phrase(&[]));
        let surname = surnames.find(|name| taken.insert(name.to_string()));
        let surname = surname.unwrap_or_else(|| pack.line("surnames", random).phrase(&[]));
        let top_name =
            rule.names[random.below(rule.names.len())].phrase(&[("name", &surname), ("region", &region_name)]);

        let floors = rule.floors.draw(random);
        // It starts as dangerous as the country above it, and grows worse with each floor.
        let least = self.region(region).threat;
        let threat = [least, (least + FURTHER_THREAT + floors as u8).min(MOST_THREAT)];
        let setting = Setting { is_entrance_wild: true, names_keys: false, threat, ..Setting::default() };
        for above in 0..floors as usize {
            let lower_forms = &pack.texts["name_lower_floors"];
            let name = match above.checked_sub(1) {
                None => top_name.clone(),
                Some(lower) => lower_forms[lower.min(lower_forms.len() - 1)].phrase(&[("name", &top_name)]),
            };
            let mut names = (1..).map(|number| super::names::numbered(name.clone(), number, pack));
            let name = names.find(|name| taken.insert(name.to_string())).unwrap_or_default();

            // Two sites of one region cannot both have rooms that are "under" it.
            let words = [("room", &Text::plain("*")), ("region", &region_name)];
            let is_form_free = rule.rooms.get(above).is_some_and(|form| taken.insert(form.phrase(&words).to_string()));
            let plan = Plan {
                recipe: Some(Recipe { seed, options: options.on_floor(above as u32, floors), setting }),
                rule: Some(id.clone()),
                site,
                room_form: is_form_free.then_some(above),
                is_lower_floor: above > 0,
                region_name: region_name.clone(),
            };
            self.add_planned(
                name,
                if rule.map == LevelKind::Dungeon { MapKind::Dungeon } else { MapKind::Islands },
                plan,
            );
        }
    }

    /// Adds an area that is not yet made. A lower floor comes right after the one above it.
    fn add_planned(&mut self, name: Text, kind: MapKind, plan: Plan) {
        let id = self.areas.len() as AreaId;
        let parent = Some(if plan.is_lower_floor { id - 1 } else { 0 });
        self.areas.push(Area {
            id,
            name,
            kind,
            parent,
            first_region: id.saturating_mul(IDS_PER_AREA),
            map: None,
            plan,
        });
        self.parts.push(None);
    }

    /// The area that a region's id belongs to, whether or not that is made.
    pub fn area_of_id(&self, region: RegionId) -> Option<&Area> {
        // A game's own graph may have any ids, and leads to no other area.
        self.areas.get(if self.areas.len() == 1 { 0 } else { (region / IDS_PER_AREA) as usize })
    }

    /// An area, and those that lead down to it from the first, from the bottom up.
    pub fn lineage(&self, area: AreaId) -> impl Iterator<Item = AreaId> + Clone {
        std::iter::successors(Some(area), |&area| self.areas[area as usize].parent)
    }

    /// The floor below an area.
    pub fn floor_below(&self, area: AreaId) -> Option<AreaId> {
        self.areas.get(area as usize + 1).filter(|next| next.plan.is_lower_floor).map(|next| next.id)
    }
}
