//! Erosion, rivers and lakes. The validator follows every river to its mouth on each map made here.

use questloom::map::{Convention, Cover, Map, MeshPart, Mouth};
use serde_json::{Value, json};

use crate::common::*;

fn land(seed: u64, side: u32, water: Value) -> Map {
    map("terrain", seed, json!({ "width": side, "height": side, "water": water, "props": { "density": 0 } }))
}

fn around(sample: usize, width: usize) -> [usize; 8] {
    [
        sample - 1,
        sample + 1,
        sample - width,
        sample + width,
        sample - width - 1,
        sample - width + 1,
        sample + width - 1,
        sample + width + 1,
    ]
}

#[test]
fn erosion_keeps_the_coast_and_drains_the_hollows_of_bare_noise() {
    let pits = |map: &Map| {
        let heights = map.terrain().unwrap().heightfield().heights();
        let is_pit = |&i: &usize| heights[i] > 0.0 && around(i, 256).iter().all(|&other| heights[other] > heights[i]);
        (257..heights.len() - 257).filter(is_pit).count()
    };
    for seed in 0..4 {
        let (bare, worn) = (land(seed, 256, json!({})), land(seed, 256, json!({ "erosion": 1, "rivers": 0 })));
        let [before, after] = [&bare, &worn].map(|map| map.terrain().unwrap().cover());
        assert!(before == after && pits(&bare) > 20 * (1 + pits(&worn)), "{} and {} pits", pits(&bare), pits(&worn));
    }
}

#[test]
fn rivers_favour_no_compass_direction() {
    // Sixteen sectors, so that the grid's eight directions and those between them are counted apart.
    let mut sectors = [0.0f32; 16];
    for seed in 0..16 {
        let map = land(seed, 384, json!({ "erosion": 0.85, "rivers": 4 }));
        for reach in map.terrain().unwrap().rivers().iter().flat_map(|river| river.points.windows(13)) {
            let angle = (reach[12][2] - reach[0][2]).atan2(reach[12][0] - reach[0][0]);
            sectors[(angle / std::f32::consts::TAU * 16.0 + 16.5) as usize % 16] += 1.0;
        }
    }
    let mean = sectors.iter().sum::<f32>() / 16.0;
    sectors.iter().for_each(|&count| assert_near(count / mean, 1.0, 0.3, sectors));
    for kind in 0..4 {
        assert_near(sectors.iter().skip(kind).step_by(4).sum::<f32>() / 4.0 / mean, 1.0, 0.15, sectors);
    }
}

#[test]
fn rivers_widen_downstream_and_the_mask_is_where_the_lines_are() {
    let map = land(1, 300, json!({ "erosion": 0.85 }));
    let terrain = map.terrain().unwrap();
    assert!(terrain.rivers().iter().all(|river| river.widths.is_sorted() && river.widths.len() == river.points.len()));
    assert!(terrain.rivers().iter().any(|river| matches!(river.mouth, Mouth::River(_))));
    let wet = terrain.cover().iter().enumerate().filter(|(_, cover)| matches!(cover, Cover::River | Cover::Ford));
    assert!(wet.clone().count() > 500);
    for (sample, &cover) in wet {
        let (x, z) = ((sample % 300) as f32 * 2.0, (sample / 300) as f32 * 2.0);
        let mut lines = terrain.rivers().iter().flat_map(|river| river.points.iter().zip(&river.widths));
        assert!(lines.any(|(at, width)| (at[0] - x).hypot(at[2] - z) <= width / 2.0 + 3.0), "x {x}, z {z}");
        assert!(cover == Cover::Ford || !map.sample(x + 0.1, z + 0.1).unwrap().walkable);
    }
}

#[test]
fn lakes_are_level_held_in_by_their_shores_and_no_larger_than_allowed() {
    let mut found = 0;
    for seed in 0..8 {
        let map = land(seed, 300, json!({ "erosion": 0.85, "rivers": 0, "lakes": 0.02 }));
        let terrain = map.terrain().unwrap();
        let (heights, cover) = (terrain.heightfield().heights(), terrain.cover());
        let mut flooded = std::collections::BTreeSet::new();
        for lake in terrain.lakes() {
            // Water poured in at the deepest spot, to just under the level, stays within the mask.
            let mut open = vec![(lake.position[2] / 2.0) as usize * 300 + (lake.position[0] / 2.0) as usize];
            while let Some(sample) = open.pop() {
                if heights[sample] < lake.position[1] - 0.02 && flooded.insert(sample) {
                    assert_eq!(cover[sample], Cover::Lake, "seed {seed}");
                    open.extend(around(sample, 300));
                }
            }
        }
        let count = |wanted: fn(&&Cover) -> bool| cover.iter().filter(wanted).count() as f32;
        assert!(count(|cover| **cover == Cover::Lake) <= 0.02 * count(|cover| **cover != Cover::Sea));
        found += flooded.len();
    }
    assert!(found > 1000, "{found}");
}

#[test]
fn every_shape_and_size_drains_and_a_map_without_sea_drains_off_its_side() {
    for (seed, shape) in (0..40).zip(["open", "island", "archipelago", "continent"].iter().cycle()) {
        let (width, height) = [(24, 24), (40, 300), (150, 97), (200, 200), (301, 33)][seed as usize % 5];
        map(
            "terrain",
            seed,
            json!({ "preset": "eroded", "shape": shape, "width": width, "height": height, "max_slope": 60 }),
        );
    }
    let dry = map(
        "terrain",
        1,
        json!({ "preset": "eroded", "shape": "open", "sea_level": -50, "width": 200, "height": 200 }),
    );
    assert!(dry.terrain().unwrap().rivers().iter().any(|river| river.mouth == Mouth::Edge));
    // Larger than the grid that water is worked out on.
    assert!(land(1, 1300, json!({ "erosion": 0.85 })).terrain().unwrap().rivers().len() > 10);
}

#[test]
fn the_water_mesh_faces_up_and_covers_every_lake_and_river() {
    let map = land(1, 300, json!({ "erosion": 0.85 }));
    let (terrain, mesh) = (map.terrain().unwrap(), map.mesh(MeshPart::Water, Convention::Gltf).unwrap());
    let triangles: Vec<_> =
        mesh.indices.chunks(3).map(|corners| [0, 1, 2].map(|i| mesh.positions[corners[i] as usize])).collect();
    let middles = terrain.rivers().iter().map(|river| river.points[river.points.len() / 2]);
    for spot in middles.chain(terrain.lakes().iter().map(|lake| lake.position)) {
        let covers = |t: &[[f32; 3]; 3]| {
            (t[0][1] - spot[1]).abs() < 1.5
                && (0..3).all(|i| cross(minus(t[(i + 1) % 3], t[i]), minus(spot, t[i]))[1] >= -1e-2)
        };
        assert!(triangles[2..].iter().any(covers), "{spot:?}");
    }
}
