//! The land of edition 2: its biomes, mountains and islands, and its one surface of water.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;
use questloom::Point;
use questloom::map::{Convention, Cover, Map, MeshPart};
use serde_json::{Value, json};

use crate::common::*;

const BIOMES: [&str; 6] = ["desert", "forest", "grassland", "mountain", "rainforest", "tundra"];

/// A world of edition 2 as wide as the default one, with fewer samples.
fn coarse_world(seed: u64, mut options: Value) -> Map {
    for (key, value) in [("edition", 2), ("width", 342), ("height", 342), ("spacing", 6), ("regions", 256)] {
        options[key] = json!(value);
    }
    map("world", seed, options)
}

/// The share of the regions that have one of these biomes.
fn share_of(map: &Map, biomes: &[&str]) -> f32 {
    let regions = map.graph().regions();
    regions.iter().filter(|region| biomes.contains(&&*region.biome)).count() as f32 / regions.len() as f32
}

fn assert_fair_shares(map: &Map) {
    for biome in BIOMES {
        let share = share_of(map, &[biome]);
        assert!((0.04..0.42).contains(&share), "{biome} has {share} of seed {:?}", map.seed());
    }
}

#[test]
fn every_biome_has_a_fair_share_and_the_cold_lies_north() {
    for (seed, shape) in [(1, "island"), (2, "continent")] {
        let map = coarse_world(seed, json!({ "shape": shape }));
        assert_fair_shares(&map);
        let mean_z = |biome: &str| {
            let regions = map.graph().regions().iter().filter(|region| region.biome == biome);
            regions.clone().map(|region| region.position[2]).sum::<f32>() / regions.count() as f32
        };
        assert!(mean_z("tundra") + 400.0 < mean_z("desert").min(mean_z("rainforest")));
    }
}

#[test]
fn the_climate_options_move_the_biomes() {
    for (climate, biomes) in [
        (json!({ "heat": 1.5, "rain": -1.5 }), &["desert"][..]),
        (json!({ "heat": 1.5, "rain": 1.5 }), &["rainforest"]),
        (json!({ "heat": -1.5, "rain": -1.5 }), &["tundra"]),
        (json!({ "variety": 0 }), &["grassland"]),
    ] {
        let options = json!({ "edition": 2, "width": 160, "height": 160, "spacing": 12, "climate": climate });
        let share = share_of(&map("world", 3, options), biomes);
        assert!(share > 0.6, "{climate} gives {share} of {biomes:?}");
    }
}

#[test]
fn mountains_stand_over_gentle_lowlands() {
    let map = coarse_world(4, json!({}));
    let field = map.terrain().unwrap().heightfield();
    assert!(field.heights().iter().any(|&height| height > 180.0));
    let spots = (0..100 * 100).map(|index| map.sample((index % 100 * 20) as f32, (index / 100 * 20) as f32).unwrap());
    let land: Vec<_> = spots.filter(|spot| spot.cover != Cover::Sea).collect();
    let gentle = land.iter().filter(|spot| spot.slope < 8.0).count();
    assert!(3 * gentle > land.len(), "{gentle} of {}", land.len());
}

/// The square metres of each island.
fn island_areas(map: &Map) -> Vec<f32> {
    let terrain = map.terrain().unwrap();
    let width = terrain.heightfield().width();
    let is_land = |&sample: &usize| terrain.cover()[sample] != Cover::Sea;
    let mut islands = UnionFind::<usize>::new(terrain.cover().len());
    let land = (width..terrain.cover().len()).filter(is_land);
    for sample in land.clone() {
        for other in [sample - 1, sample - width].into_iter().filter(is_land) {
            islands.union(sample, other);
        }
    }
    let mut areas = BTreeMap::new();
    for sample in land {
        *areas.entry(islands.find(sample)).or_default() += terrain.heightfield().spacing().powi(2);
    }
    areas.into_values().collect()
}

fn assert_outer_islands(map: &Map) {
    // That is a round island 220 m across.
    let large = island_areas(map).into_iter().filter(|&area| area > 38_000.0).count();
    assert!(large >= 4, "seed {:?} has {large} large islands", map.seed());
}

#[test]
fn an_archipelago_has_outer_islands_with_room_for_a_village() {
    assert_outer_islands(&coarse_world(5, json!({ "preset": "archipelago" })));
}

/// Checks the water's mesh: it faces up, covers each quad that has a wet corner once, and has no edge in the open.
fn assert_one_surface(map: &Map) {
    let terrain = map.terrain().unwrap();
    let field = terrain.heightfield();
    let mesh = map.mesh(MeshPart::Water, Convention::Gltf).unwrap();
    let mut area = 0.0;
    let mut edge_uses = BTreeMap::<[u32; 2], u32>::new();
    for &triangle in mesh.indices.as_chunks::<3>().0 {
        let [a, b, c] = triangle.map(|index| mesh.positions[index as usize].map(f64::from));
        let doubled_area = (b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]);
        assert!(doubled_area > 0.0);
        area += doubled_area / 2.0;
        for corner in 0..3 {
            let [from, to] = [triangle[corner], triangle[(corner + 1) % 3]];
            *edge_uses.entry([from.min(to), from.max(to)]).or_default() += 1;
        }
    }

    let width = field.width();
    let is_wet = |sample: usize| terrain.cover()[sample].is_wet();
    let quads = (0..width * (field.height() - 1)).filter(|quad| quad % width + 1 < width);
    let wet_quads = quads.filter(|quad| [0, 1, width, width + 1].iter().any(|corner| is_wet(quad + corner))).count();
    assert_eq!((area / f64::from(field.spacing()).powi(2)).round() as usize, wet_quads, "seed {:?}", map.seed());

    let [right, bottom] = map.extent().unwrap();
    let is_hidden = |[x, y, z]: Point| {
        x == 0.0 || z == 0.0 || x == right || z == bottom || y <= map.sample(x, z).unwrap().height + 0.15
    };
    for (ends, uses) in edge_uses {
        let ends = ends.map(|index| mesh.positions[index as usize]);
        assert!(uses == 2 || (uses == 1 && ends.into_iter().all(is_hidden)), "seed {:?}: {ends:?}", map.seed());
    }
}

#[test]
fn all_water_is_one_surface_that_ends_under_its_banks() {
    for (kind, preset) in [("terrain", "eroded"), ("world", "highlands"), ("world", "temperate_island")] {
        let map = map(kind, 6, json!({ "edition": 2, "preset": preset, "width": 320, "height": 280 }));
        assert!(!map.terrain().unwrap().rivers().is_empty());
        assert_one_surface(&map);
        let loaded = Map::load(&map.save().unwrap()).unwrap();
        assert!(
            loaded.mesh(MeshPart::Water, Convention::Gltf).unwrap()
                == map.mesh(MeshPart::Water, Convention::Gltf).unwrap()
        );
    }
}

#[test]
fn nothing_of_a_bridge_stands_on_its_deck() {
    let map = coarse_world(7, json!({}));
    let mesh = map.mesh(MeshPart::Bridges, Convention::Gltf).unwrap();
    let bridges = map.terrain().unwrap().crossings();
    assert!(!bridges.is_empty());
    for bridge in bridges {
        let [start, end] = bridge.ends;
        let [along, across] = if start[0] == end[0] { [2, 0] } else { [0, 2] };
        let mut highest = f32::MIN;
        for vertex in &mesh.positions {
            let share = (vertex[along] - start[along]) / (end[along] - start[along]);
            if (0.0..=1.0).contains(&share) && (vertex[across] - start[across]).abs() < bridge.width / 2.0 + 0.001 {
                // The girders touch the deck's edges, and stand a little proud of it.
                let above = vertex[1] - (start[1] + share * (end[1] - start[1]));
                highest = highest.max(above);
            }
        }
        assert!((-0.01..0.13).contains(&highest), "{bridge:?}: {highest}");
    }
}

#[test]
#[ignore = "takes minutes"]
fn many_worlds_of_full_size_keep_those_promises() {
    for seed in 0..40 {
        let island = map("world", seed, json!({ "edition": 2 }));
        assert_fair_shares(&island);
        assert_one_surface(&island);
        assert_outer_islands(&map("world", seed, json!({ "edition": 2, "preset": "archipelago" })));
    }
}
