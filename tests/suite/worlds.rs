//! Worlds. The validator checks regions, edges, roads, towns and acts on each one made here.

use std::collections::{BTreeMap, BTreeSet};

use questloom::map::{Cover, Map, Moves, WorldOptions};
use questloom::quest::QuestOptions;
use questloom::{Context, ErrorKind, Options, Pack, Seed};
use serde_json::{Value, json};

use crate::common::*;

const PRESETS: [&str; 5] = ["temperate_island", "archipelago", "highlands", "desert", "continent"];

fn world(seed: u64, side: u32, mut options: Value) -> Map {
    (options["width"], options["height"]) = (side.into(), side.into());
    map("world", seed, options)
}

fn layer<'a>(map: &'a Map, id: &str) -> &'a [u8] {
    &map.world().unwrap().layers().iter().find(|layer| layer.id == id).unwrap().values
}

/// Walks from the spawn by `Map::walk`, and asks the ground itself at every step.
fn assert_walkable_from_spawn(map: &Map, [x, _, z]: [f32; 3]) {
    let [from_x, _, from_z] = map.graph().spawn().position;
    for step in map.walk([from_x, from_z], [x, z], Moves::Straight, &[]).unwrap().windows(2) {
        let grounds = [0.0, 0.25, 0.45, 0.55, 0.75, 1.0].map(|share| {
            let [x, z] = [0, 2].map(|axis| step[0][axis] + share * (step[1][axis] - step[0][axis]));
            map.sample(x, z).unwrap()
        });
        let rise = 0.25 * map.cells().unwrap().cell_size() * 30f32.to_radians().tan();
        assert!(grounds.iter().all(|ground| ground.walkable && ground.slope <= 30.0), "{step:?}");
        assert!(
            grounds.windows(2).all(|pair| (pair[0].height - pair[1].height).abs() <= rise + 0.01),
            "a ledge at {step:?}"
        );
    }
}

fn sweep(seeds: std::ops::Range<u64>, side: u32) {
    for (preset, seed) in PRESETS.iter().flat_map(|preset| seeds.clone().map(move |seed| (preset, seed))) {
        let map = world(seed, side, json!({ "preset": preset }));
        assert_eq!(map.graph().regions().len() as u32, side / 2, "{preset} {seed}");
        let mut journal = journal(map.graph(), seed);
        for quest in (0..3).map(|_| journal.generate(&QuestOptions::default()).unwrap()) {
            quest.steps.iter().for_each(|step| assert_walkable_from_spawn(&map, step.position));
        }
    }
}

#[test]
fn every_preset_gives_valid_worlds_whose_quests_can_be_walked() {
    sweep(0..6, 320);
}

#[test]
#[ignore = "takes minutes"]
fn every_preset_does_at_full_size_over_many_seeds() {
    sweep(0..40, 1024);
}

#[test]
fn small_narrow_and_odd_worlds_work_or_say_why() {
    let (mut dice, mut made) = (Dice(8), 0);
    for seed in 0..120 {
        let mut pick = |least: usize, most: usize| least + dice.below(most - least + 1);
        let options = json!({
            "preset": PRESETS[pick(0, 4)], "width": pick(32, 200), "height": pick(32, 200), "region_cell": pick(1, 5),
            "spacing": pick(1, 30), "regions": pick(1, 300), "relaxation": pick(0, 4), "distortion": pick(0, 2),
            "water": { "rivers": pick(0, 10), "river_width": pick(1, 6), "ford_width": pick(0, 20) },
            "roads": { "longest_bridge": pick(0, 3) * 100, "loops": pick(0, 1) },
        });
        match try_map("world", seed, options.clone()).and_then(|map| map.validate()) {
            Ok(()) => made += 1,
            Err(cause) => assert!(
                cause.kind() == ErrorKind::Unsatisfiable || cause.to_string().contains("all sea"),
                "{seed} {options}: {cause}"
            ),
        }
    }
    assert!(made > 100, "{made}");
    assert_refused(try_map("world", 1, json!({ "towns": 9, "regions": 4 })), "each town has a region");
    assert_refused(try_map("world", 1, json!({ "width": 64, "height": 64, "climate": { "table": "erth" } })), "earth");
}

#[test]
fn the_default_world_has_every_level_of_its_layers_and_roads_that_bridge_its_rivers() {
    let map = map("world", 1, json!({}));
    let (graph, world, terrain) = (map.graph(), map.world().unwrap(), map.terrain().unwrap());
    assert_eq!((graph.regions().len(), world.towns().len()), (512, 16));
    for (id, count) in [("threat", 10), ("population", 10), ("act", 3), ("rain", 3)] {
        assert_eq!(layer(&map, id).iter().collect::<BTreeSet<_>>().len(), count, "{id}");
    }
    assert_eq!((graph.spawn().threat, graph.spawn().civilisation), (1, 10));
    assert_eq!(graph.regions().iter().map(|region| &region.name).collect::<BTreeSet<_>>().len(), 512);
    assert_eq!(graph.regions().iter().filter(|region| region.civilisation == 10).count(), 16);

    let mut joined = BTreeSet::from([graph.spawn().id as usize]);
    for road in world.roads().iter().cycle().take(16 * world.roads().len()) {
        if road.towns.iter().any(|town| joined.contains(town)) {
            joined.extend(road.towns);
        }
    }
    for (index, town) in world.towns().iter().enumerate() {
        assert!(map.sample(town.position[0], town.position[2]).unwrap().slope < 12.0);
        assert_eq!(joined.contains(&index), graph.shortest_path(graph.spawn().id, town.region, &[]).is_ok());
    }
    assert!(terrain.crossings().len() > 3);
    for bridge in terrain.crossings() {
        let [a, b] = bridge.ends;
        let sample = |share: f32| {
            ((a[2] + share * (b[2] - a[2])) / 2.0).round() as usize * 1024
                + ((a[0] + share * (b[0] - a[0])) / 2.0).round() as usize
        };
        assert!((0..=20).any(|step| {
            [0, 1, 1024, usize::MAX, usize::MAX - 1023]
                .iter()
                .any(|&by| terrain.cover()[sample(step as f32 / 20.0).wrapping_add(by)].is_wet())
        }));
        assert_near(
            map.sample((a[0] + b[0]) / 2.0, (a[2] + b[2]) / 2.0).unwrap().height,
            (a[1] + b[1]) / 2.0,
            1e-3,
            "deck",
        );
    }
}

#[test]
fn biomes_follow_the_table_with_mountains_on_high_ground_and_heat_falling_with_height() {
    let table = [
        ["tundra", "mountain", "mountain"],
        ["grassland", "grassland", "forest"],
        ["desert", "grassland", "rainforest"],
    ];
    let (mut by_biome, mut by_heat) = (BTreeMap::<String, Vec<f32>>::new(), [vec![], vec![], vec![]]);
    for seed in 0..8 {
        let map = world(seed, 320, json!({ "max_slope": 60, "climate": { "variety": 1.5, "rain": 0 } }));
        for (region, (&heat, &rain)) in
            map.graph().regions().iter().zip(layer(&map, "heat").iter().zip(layer(&map, "rain")))
        {
            let listed = table[usize::from(heat)][usize::from(rain)];
            assert!(
                region.biome == listed
                    || region.biome == "mountain"
                    || (listed, &*region.biome) == ("mountain", "forest")
            );
            by_biome.entry(region.biome.to_string()).or_default().push(region.position[1]);
            by_heat[usize::from(heat)].push(region.position[1]);
        }
    }
    let mean = |heights: &[f32]| heights.iter().sum::<f32>() / heights.len() as f32;
    assert!(by_biome.len() == 6 && mean(&by_biome["mountain"]) > 2.0 * mean(&by_biome["grassland"]));
    assert!(mean(&by_heat[0]) > mean(&by_heat[1]) && mean(&by_heat[1]) > mean(&by_heat[2]));
}

#[test]
fn relaxation_evens_regions_out_and_distortion_lengthens_their_borders() {
    let measure = |relaxation: u32, distortion: f32| {
        let options = json!({ "shape": "open", "relief": 4, "sea_level": -9, "water": { "erosion": 0 }, "regions": 60, "relaxation": relaxation, "distortion": distortion });
        let (map, mut sizes) = (world(1, 300, options), [0.0f32; 60]);
        let cells = map.cells().unwrap().cells();
        cells.iter().for_each(|&owner| sizes[owner as usize] += 1.0);
        (
            sizes.iter().map(|size| (size - 375.0).powi(2)).sum::<f32>(),
            cells.windows(2).filter(|pair| pair[0] != pair[1]).count(),
        )
    };
    assert!(measure(3, 0.0).0 < 0.5 * measure(0, 0.0).0);
    assert!(measure(3, 0.6).1 as f32 > 1.05 * measure(3, 0.0).1 as f32);
}

#[test]
fn props_suit_their_biome_and_keep_apart_and_splat_weights_add_up() {
    let map = world(2, 400, json!({ "climate": { "variety": 2 } }));
    let terrain = map.terrain().unwrap();
    let materials: Vec<&str> = terrain.materials().map(|material| material.0).collect();
    let mut weights = vec![0; 400 * 400 * materials.len()];
    terrain.write_splat(&mut weights).unwrap();
    let weight = |sample: usize, id| {
        weights[sample * materials.len() + materials.iter().position(|&other| other == id).unwrap()]
    };
    for (sample, own) in weights.chunks(materials.len()).enumerate() {
        assert_eq!(own.iter().map(|&weight| u32::from(weight)).sum::<u32>(), 255);
        assert_eq!(weight(sample, "road") == 255, terrain.cover()[sample] == Cover::Road);
    }
    let mut seen = BTreeSet::new();
    for (index, prop) in terrain.props().iter().enumerate() {
        let ([x, _, z], id) = (prop.position, &*terrain.prop_styles()[prop.kind as usize].id);
        let home =
            [("cactus", "desert"), ("palm", "rainforest"), ("house", "town")].into_iter().find(|pair| pair.0 == id);
        assert!(home.is_none_or(|(_, home)| weight((z / 2.0).round() as usize * 400 + (x / 2.0).round() as usize, home) > 0), "{id}");
        seen.extend(home);
        let near = terrain.props()[index + 1..].iter().take(300);
        assert!(near.into_iter().all(|other| (other.position[0] - x).hypot(other.position[2] - z) >= 0.29 * 6.0));
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn a_pack_adds_a_layer_and_leaves_the_rest_alone() {
    let factions =
        json!({ "layers": { "faction": { "size": 0.4, "buckets": 3, "tags": ["crown", "guild", "rebels"] } } });
    let (pack, options) =
        (Pack::default().extend(factions.to_string()).unwrap(), json!({ "width": 180, "height": 180 }));
    let with =
        Map::generate_world(Seed(1), &WorldOptions::from_value(options.clone()).unwrap(), &pack, &Context::default())
            .unwrap();
    for (value, tag) in (0..).zip(["crown", "guild", "rebels"]) {
        let members =
            with.graph().regions().iter().zip(layer(&with, "faction")).filter(|(_, faction)| **faction == value);
        assert!(
            members.clone().count() == 30 && members.into_iter().all(|(region, _)| region.tags.contains(&tag.into()))
        );
    }
    assert_eq!(layer(&with, "threat"), layer(&map("world", 1, options), "threat"));
    assert_refused(Pack::default().extend(r#"{"layers": {"faction": {"size": 1}}}"#), "\"buckets\" is missing");
}
