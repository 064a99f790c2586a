//! The towns, sites, paths and ferries of edition 2. The validator checks doors, plots and solid props on each world here.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use questloom::map::{Cover, Map, MapKind, Moves};
use questloom::realm::{Realm, RealmOptions};
use questloom::{Context, ErrorKind, Options, Pack, Point, Seed};
use serde_json::{Value, json};

use crate::common::*;

/// A default realm, whose world most tests look at.
static REALM: LazyLock<Realm> = LazyLock::new(|| {
    // A tale would bring in people of its own.
    let options = RealmOptions::from_json(r#"{"offers": 0}"#).unwrap();
    Realm::generate(MapKind::World, None, Seed(5), "", &options, &Pack::default(), &Context::default()).unwrap()
});

fn default_world() -> &'static Map {
    static MAP: LazyLock<Map> = LazyLock::new(|| world(5, 1024, json!({})));
    &MAP
}

fn sized(side: u32, mut options: Value) -> Value {
    (options["width"], options["height"], options["edition"]) = (side.into(), side.into(), 2.into());
    options
}

#[track_caller]
fn world(seed: u64, side: u32, options: Value) -> Map {
    map("world", seed, sized(side, options))
}

fn gap([x, _, z]: Point, to: Point) -> f32 {
    (x - to[0]).hypot(z - to[2])
}

fn reachable(map: &Map) -> BTreeSet<u32> {
    let graph = map.graph();
    let ids = graph.regions().iter().map(|region| region.id);
    ids.filter(|&id| graph.shortest_path(graph.spawn().id, id, &[]).is_ok()).collect()
}

/// Levenshtein's distance.
fn edits(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for (i, a) in from.bytes().enumerate() {
        let mut corner = std::mem::replace(&mut row[0], i + 1);
        for (j, b) in to.bytes().enumerate() {
            let least = (corner + usize::from(a != b)).min(row[j] + 1).min(row[j + 1] + 1);
            corner = std::mem::replace(&mut row[j + 1], least);
        }
    }
    row[to.len()]
}

fn assert_towns_are_built(map: &Map) {
    let world = map.world().unwrap();
    let mut sizes = BTreeMap::<&str, Vec<usize>>::new();
    for (index, town) in world.towns().iter().enumerate() {
        let buildings: Vec<_> = world.buildings().iter().filter(|building| building.town == index).collect();
        sizes.entry(&world.sites()[index].kind).or_default().push(buildings.len());
        assert_eq!(map.sample(town.position[0], town.position[2]).unwrap().cover, Cover::Road, "it has a square");
        for building in buildings {
            let [from, to] = [town.position, building.doorstep].map(|[x, _, z]| [x, z]);
            assert!(gap(building.door, building.doorstep) < 6.0, "{building:?}");
            assert!(map.walk(from, to, Moves::Straight, &[]).is_ok(), "{building:?}");
        }
    }
    let functions: BTreeSet<&str> = world.buildings().iter().map(|building| &*building.function).collect();
    assert!(functions.is_superset(&["inn", "smithy", "temple", "hall", "home"].into()), "{functions:?}");
    let mean = |kind: &str| sizes[kind].iter().sum::<usize>() / sizes[kind].len();
    assert!(mean("town") > 2 * mean("village") && mean("village") >= 8 && mean("port") >= 8, "{sizes:?}");
}

fn assert_sites_cover_the_land(map: &Map) {
    let world = map.world().unwrap();
    let kinds: BTreeSet<&str> = world.sites().iter().map(|site| &*site.kind).collect();
    let wanted = ["hideout", "den", "ruin", "shrine", "farm", "mill", "mine", "tower", "graveyard", "cave", "portal"];
    assert!(kinds.is_superset(&wanted.into()), "{kinds:?}");

    // A minute's walk is about 250 m for a game's character.
    for id in reachable(map) {
        let here = map.graph().region(id).unwrap().position;
        let others = world.sites().iter().filter(|site| site.region != id);
        let nearest = others.map(|site| gap(site.position, here) - site.radius).fold(f32::MAX, f32::min);
        assert!(nearest < 300.0, "region {id} is {nearest} m from the next site");
    }
    for site in world.sites() {
        let lines = world.paths().iter().map(|path| &path.points).chain(world.roads().iter().map(|road| &road.points));
        assert!(lines.flatten().any(|&point| gap(point, site.position) < 4.0), "no path leads to {site:?}");
        assert!(
            map.props().iter().any(|prop| gap(prop.position, site.position) < site.radius + 2.0),
            "{site:?} is bare"
        );
    }
}

fn assert_names_differ(map: &Map) {
    let regions = map.graph().regions();
    let towns = map.world().unwrap().towns().len();
    for (index, region) in regions.iter().enumerate() {
        assert!(!region.name.contains(char::is_numeric), "{}", region.name);
        for (other_index, other) in regions[..index].iter().enumerate() {
            let (name, other_name) = (&region.name, &other.name);
            assert!(edits(name, other_name) >= if index < towns { 3 } else { 2 }, "{name} and {other_name}");
            let must_differ = other_index < towns || gap(region.position, other.position) < 100.0;
            assert!(name[..3] != other_name[..3] || !must_differ, "{name} and {other_name}");
        }
    }
}

#[test]
fn villages_towns_and_ports_have_buildings_whose_doors_can_be_walked_to() {
    assert_towns_are_built(default_world());
}

#[test]
fn sites_of_every_sort_cover_the_land_and_paths_lead_to_them() {
    assert_sites_cover_the_land(default_world());
}

#[test]
fn no_two_names_are_easily_confused() {
    assert_names_differ(default_world());
}

#[test]
fn people_stand_at_the_doors_where_they_work() {
    let world = default_world().world().unwrap();
    let things = REALM.things();
    for (function, role) in [("inn", "innkeeper"), ("smithy", "smith"), ("home", "villager")] {
        let at_door = |thing: &&questloom::realm::Thing| {
            world.buildings().iter().any(|it| it.function == function && gap(it.door, thing.position) < 8.0)
        };
        let workers = things.iter().filter(|thing| thing.role == role && thing.region == world.towns()[0].region);
        assert!(workers.clone().count() > 0 && workers.clone().all(|thing| at_door(&thing)), "{role}");
    }
    let innkeeper = things.iter().find(|thing| thing.role == "innkeeper").unwrap();
    assert_eq!(REALM.sites().iter().find(|site| site.id == innkeeper.home).unwrap().kind, "inn");
    for built in world.sites().iter().skip(world.towns().len()) {
        assert!(REALM.sites().iter().any(|site| site.kind == built.kind && site.position == built.position));
    }
}

#[test]
fn ferries_reach_the_towns_of_an_archipelago() {
    let mut ferries = 0;
    for seed in 0..3 {
        let map = world(seed, 640, json!({"preset": "archipelago"}));
        let world = map.world().unwrap();
        let reachable = reachable(&map);
        assert!(world.towns().iter().all(|town| reachable.contains(&town.region)), "seed {seed}");
        assert!(reachable.len() * 10 >= map.graph().regions().len() * 9, "seed {seed}: {}", reachable.len());
        for end in world.ferries().iter().flat_map(|ferry| ferry.ends) {
            let is_pier = |prop: &&questloom::map::Prop| map.prop_styles()[prop.kind as usize].id == "pier";
            assert!(map.props().iter().filter(is_pier).any(|prop| gap(prop.position, end) < 13.0));
        }
        ferries += world.ferries().len();
    }
    assert!(ferries >= 3);
}

#[test]
fn a_number_of_sites_is_met_or_the_error_says_what_would_fit() {
    let count = |map: &Map| map.world().map(|world| world.sites().len() - world.towns().len()).unwrap();
    assert_eq!([0, 7].map(|sites| count(&world(1, 256, json!({"sites": sites})))), [0, 7]);
    for options in [json!({"sites": 5000}), json!({"sites": 30, "regions": 12})] {
        let error = try_map("world", 1, sized(256, options.clone())).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsatisfiable);
        let message = error.to_string();
        let fit: usize =
            message.split("but ").nth(1).and_then(|rest| rest.split(' ').next()?.parse().ok()).expect(&message);
        let mut options = options;
        options["sites"] = fit.into();
        assert_eq!(count(&world(1, 256, options)), fit, "{message}");
    }
}

#[test]
fn a_pack_adds_a_site_and_may_remove_what_the_built_in_ones_name() {
    let with = |patch: Value| Pack::default().extend(patch.to_string());
    let generate = |pack: &Pack| {
        let options = sized(256, json!({})).to_string();
        let map = Map::generate(MapKind::World, None, Seed(1), &options, pack, &Context::default()).unwrap();
        map.validate().unwrap();
        map
    };
    let layout = json!([{"props": ["gibbet"], "at": [0, -5]}]);
    let map = generate(
        &with(json!({
            "realm_only": true, "props": {"gibbet": {"radius": 1, "solid": [2, 1], "color": "#553311"}},
            "sites": {"a_gallows": {"share": 0, "at_least": 1, "names": ["the gallows"], "layout": layout}}
        }))
        .unwrap(),
    );
    let site = map.world().unwrap().sites().iter().find(|site| site.kind == "a_gallows").unwrap();
    let gibbet = map.props().iter().find(|prop| map.prop_styles()[prop.kind as usize].id == "gibbet").unwrap();
    assert_near(gap(site.position, gibbet.position), 5.0, 0.01, "its distance");

    let bare = json!({"realm_only": true, "replace": ["cultures"], "props": {"tent": null, "inn": null}, "buildings": {"home": null}});
    let map = generate(&with(bare).unwrap());
    assert!(map.world().unwrap().buildings().iter().all(|building| building.function != "home"));

    let site = |rule: Value| with(json!({"realm_only": true, "sites": {"ruin": rule}}));
    assert_refused(site(json!({"layout": [{"props": ["colunm"]}]})), "column");
    assert_refused(site(json!({"layout": [{"props": ["column"], "count": [1, 9999]}]})), "above the limit");
    assert_refused(site(json!({"layout": [{"props": ["column"], "ring": 3, "scatter": 3}]})), "only one of");
    assert_refused(with(json!({"realm_only": true, "buildings": {"inn": {"props": ["bench"]}}})), "needs `solid`");
}

#[test]
fn places_survive_a_save() {
    let map = world(2, 256, json!({}));
    let loaded = Map::load(&map.save().unwrap()).unwrap();
    loaded.validate().unwrap();
    assert_eq!(loaded.checksum(), map.checksum());
    assert_eq!(loaded.world().unwrap().buildings(), map.world().unwrap().buildings());
}

fn sweep_odd_worlds(cases: std::ops::Range<u64>) {
    const PRESETS: [&str; 5] = ["temperate_island", "archipelago", "highlands", "desert", "continent"];
    sweep(cases, 0.6, |dice, what| {
        let mut options = json!({
            "edition": 2, "preset": dice.pick(&PRESETS), "width": 32 + dice.below(200), "height": 32 + dice.below(200),
            "region_cell": 1 + dice.below(4), "spacing": dice.pick(&[0.3, 1.0, 2.0, 2.0, 3.0, 8.0, 40.0]),
            "regions": 20 + dice.below(200), "water": {"rivers": dice.below(6)},
        });
        if dice.below(3) == 0 {
            options["towns"] = (1 + dice.below(12)).into();
        }
        let seed = dice.below(1 << 30) as u64;
        *what = format!("seed {seed}, {options}");
        match try_map("world", seed, options) {
            Ok(map) => map.validate().map(|()| true).unwrap(),
            Err(cause) => {
                assert_eq!(cause.kind(), ErrorKind::Unsatisfiable, "{cause}");
                false
            }
        }
    });
}

#[test]
fn small_and_odd_worlds_are_valid_or_say_why() {
    sweep_odd_worlds(0..60);
}

#[test]
#[ignore = "a long sweep"]
fn many_odd_worlds_are() {
    sweep_odd_worlds(60..1500);
}

#[test]
#[ignore = "a long sweep"]
fn many_default_worlds_have_all_of_it() {
    sweep(0..40, 1.0, |dice, what| {
        let seed = dice.below(1 << 30) as u64;
        *what = format!("seed {seed}");
        let map = world(seed, 1024, json!({}));
        assert_towns_are_built(&map);
        assert_sites_cover_the_land(&map);
        assert_names_differ(&map);
        true
    });
}
