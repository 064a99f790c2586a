//! Where things stand on a map, by rules that are written here anew; and that the validators see what breaks them.

use std::collections::BTreeSet;

use questloom::cast::{EncounterOptions, Encounters};
use questloom::map::{Map, MapKind, ThingKind, Tile};
use questloom::{ErrorKind, Options, Pack, Point, Seed};
use serde_json::{Value, json};

use crate::bots::sample_map;
use crate::common::*;
use crate::levels::{level, tile_at};
use crate::properties::exercise;
use crate::saved_maps::changed;

/// Checks that the spawn, the exit and each thing have a tile to themselves that is no door, and that no key, boss,
/// promised reward or stock is missing.
#[track_caller]
fn assert_well_placed(map: &Map, what: &str) {
    let level = map.level().unwrap();
    let mut taken = BTreeSet::new();
    let ends = [map.graph().spawn().position, level.exit()];
    for position in level.things().iter().map(|thing| thing.position).chain(ends) {
        let tile = tile_at(map, position);
        assert!(matches!(level.tiles()[tile], Tile::Floor | Tile::Corridor), "{what}: {position:?} is not on floor");
        assert!(taken.insert(tile), "{what}: two things stand at {position:?}");
    }
    for region in map.graph().regions() {
        let count = |kind| level.things_in(region.id).iter().filter(|thing| thing.kind == kind).count() as u32;
        let is = |tag: &str| region.tags.contains(&tag.into());
        let keys = map.graph().keys().iter().filter(|key| key.region == region.id).count() as u32;
        assert_eq!(count(ThingKind::Key), keys, "{what}");
        assert_eq!(count(ThingKind::Boss), u32::from(is("boss")), "{what}");
        assert!(count(ThingKind::Reward) > 0 || !(is("vault") || is("boss")), "{what}: a reward is missing");
        assert_eq!(region.stock.get("enemies"), count(ThingKind::Monster) + count(ThingKind::Boss), "{what}");
        assert_eq!(region.stock.get("resources"), count(ThingKind::Pickup), "{what}");
    }
}

fn sweep_dungeons(seeds: std::ops::Range<u64>) {
    let crowded = json!({ "monsters": 10, "pickups": 10, "rewards": 10 });
    for (style, options) in [
        ("cave", json!({ "preset": "open_cave" })),
        ("cave", json!({ "regions": 100 })),
        ("cave", json!({ "exit": [30, 30] })),
        ("noise", json!({ "regions": 150, "density": crowded, "mission": { "locks": 5 } })),
        ("bsp", json!({ "room_size": [3, 3], "density": crowded })),
        ("rooms", json!({ "room_size": [3, 4], "density": crowded, "exit": [1, 1] })),
    ] {
        for seed in seeds.clone() {
            assert_well_placed(&level(style, seed, options.clone()), &format!("{style}, seed {seed}, {options}"));
        }
    }
}

#[test]
fn nothing_stands_in_a_door_or_on_another_thing() {
    sweep_dungeons(0..15);
    for seed in [168, 205] {
        assert_well_placed(&map("dungeon", seed, json!({ "preset": "open_cave" })), &format!("seed {seed}"));
    }
}

#[test]
#[ignore = "a long sweep"]
fn nothing_does_over_many_seeds() {
    sweep_dungeons(15..600);
}

fn point(position: Point) -> rmpv::Value {
    position.into_iter().map(rmpv::Value::from).collect()
}

#[test]
fn a_save_of_a_wrong_level_opens_and_the_validator_names_the_fault() {
    let map = sample_map(MapKind::Dungeon, 1);
    let level = map.level().unwrap();
    let first_in = |region| level.things().iter().position(|thing| thing.region == region).unwrap();
    let vault_door = level.doors().iter().rfind(|door| door.lock.is_some()).unwrap();
    let in_door = vault_door.tiles[0].map(|at| (at as f32 + 0.5) * level.tile_size());
    let in_vault = first_in(vault_door.region);
    let reward = in_vault + level.things()[in_vault..].iter().position(|it| it.kind == ThingKind::Reward).unwrap();
    let by_exit = first_in(level.exit_region());

    for (path, value, fault) in [
        (format!("things.{in_vault}.position"), point([in_door[0], 0.0, in_door[1]]), "stands inside a door"),
        (format!("things.{by_exit}.position"), point(level.exit()), "shares its tile"),
        (format!("things.{reward}.kind"), "pickup".into(), "is empty"),
        ("doors.0.region".to_owned(), vault_door.region.into(), "neither end of its edge"),
    ] {
        let wrong = changed(&map, &format!("surface.Dungeon.{path}"), value).unwrap();
        assert!(exercise(&wrong, &mut Dice(1)));
        assert_fails(wrong.validate(), ErrorKind::FailedValidation, fault);
    }
}

#[test]
fn the_spawn_is_never_in_a_ford() {
    let mut other_regions_in_fords = 0;
    for seed in 0..40 {
        let options = json!({ "width": 64, "height": 64, "water": { "erosion": 0.85, "rivers": 6, "ford_width": 99 } });
        let map = map("terrain", seed, options);
        let is_wet = |[x, _, z]: Point| map.sample(x, z).unwrap().cover.is_wet();
        assert!(!is_wet(map.graph().spawn().position), "seed {seed}");

        // Had the spawn been in one of the regions that do lie in a ford, the validator would have seen it.
        if let Some(region) = map.graph().regions().iter().find(|region| is_wet(region.position)) {
            let wrong = changed(&map, "graph.spawn", region.id.into()).unwrap();
            assert_fails(wrong.validate(), ErrorKind::FailedValidation, "stands in water");
            other_regions_in_fords += 1;
        }
    }
    assert!(other_regions_in_fords > 20, "{other_regions_in_fords}");
}

#[test]
fn encounters_in_a_level_keep_off_its_doors_and_things() {
    let map = level("rooms", 1, json!({ "density": { "monsters": 5, "doors": 1 } }));
    let level = map.level().unwrap();
    let biomes: BTreeSet<_> = map.graph().regions().iter().map(|region| &region.biome).collect();
    let pack = json!({ "encounters": { "bat": { "family": "special", "biomes": biomes } } });
    let pack = Pack::default().extend(pack.to_string()).unwrap();
    let options = EncounterOptions::from_value(json!({ "count": 200 })).unwrap();
    let mut encounters = Encounters::place(&map, Seed(1), &options, &pack).unwrap();
    encounters.validate(&map, &pack).unwrap();
    for encounter in &encounters.placed {
        let tile = tile_at(&map, encounter.position);
        assert!(matches!(level.tiles()[tile], Tile::Floor | Tile::Corridor));
        assert!(level.things().iter().all(|thing| tile_at(&map, thing.position) != tile));
    }

    let moved = encounters.placed.iter_mut().find(|it| !level.things_in(it.region).is_empty()).unwrap();
    moved.position = level.things_in(moved.region)[0].position;
    assert_fails(encounters.validate(&map, &pack), ErrorKind::FailedValidation, "a door or a thing");
}

#[test]
fn the_validator_sees_an_encounter_on_a_road_or_out_of_reach() {
    let pack = Pack::default();
    let world = sample_map(MapKind::World, 1);
    let mut encounters = crate::cast::place(&world, 1, 200).unwrap();
    let roads = world.world().unwrap().roads().iter().flat_map(|road| &road.points);
    let (index, position) = roads
        .filter_map(|&[x, _, z]| {
            let ground = world.sample(x, z).unwrap();
            let index = encounters.placed.iter().position(|it| Some(it.region) == ground.region)?;
            Some((index, [x, ground.height, z]))
        })
        .next()
        .unwrap();
    encounters.placed[index].position = position;
    assert_fails(encounters.validate(&world, &pack), ErrorKind::FailedValidation, "on a road");

    let regions: Value = (0..2).map(|id| json!({ "id": id, "threat": 5, "civilisation": 1 })).collect();
    let apart = import("graph", json!({ "regions": regions }).to_string(), json!({})).unwrap();
    let mut encounters = crate::cast::place(&apart, 1, 1).unwrap();
    encounters.placed[0].region = 1 - apart.graph().spawn().id;
    assert_fails(encounters.validate(&apart, &pack), ErrorKind::FailedValidation, "cut off from the spawn");
}
