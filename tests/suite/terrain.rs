//! Terrain: shapes, queries, mesh, props and regions.

use std::collections::BTreeSet;

use questloom::map::{Convention, Map, MeshPart, Moves, TerrainOptions};
use questloom::{Context, ErrorKind, Pack, Seed};
use serde_json::json;

use crate::common::*;

#[test]
fn every_shape_is_valid_and_has_the_coast_that_it_promises() {
    for (seed, shape) in (0..36).zip(["open", "island", "archipelago", "continent", "island"].iter().cycle()) {
        let (width, height) = [(160, 160), (200, 90), (61, 130), (24, 24)][seed as usize % 4];
        let map = map("terrain", seed, json!({ "shape": shape, "width": width, "height": height, "region_cell": 1 }));
        let heights = map.terrain().unwrap().heightfield().heights();
        let on_rim = |i: &usize| [0, width - 1].contains(&(i % width)) || [0, height - 1].contains(&(i / width));
        let dry_rim = (0..heights.len()).filter(on_rim).any(|i| heights[i] >= 0.0);
        assert_eq!(dry_rim, *shape == "open", "seed {seed}");
        let [x, y, z] = map.graph().spawn().position;
        assert!(y >= 0.0 && map.sample(x, z).unwrap().walkable, "seed {seed}");
    }
}

#[test]
fn queries_lie_on_the_triangles_of_the_mesh() {
    let map = map("terrain", 4, json!({ "width": 70, "height": 45, "spacing": 1.5, "noise": { "gain": 0.7 } }));
    let (mesh, mut dice, mut verdicts) =
        (map.mesh(MeshPart::Ground, Convention::Gltf).unwrap(), Dice(1), BTreeSet::new());
    for triangle in mesh.indices.chunks(3) {
        let [a, b, c] = [0, 1, 2].map(|corner| mesh.positions[triangle[corner] as usize]);
        let (u, v) = (0.05 + 0.4 * dice.unit(), 0.05 + 0.4 * dice.unit());
        let [x, y, z] = [0, 1, 2].map(|axis| a[axis] + u * (b[axis] - a[axis]) + v * (c[axis] - a[axis]));
        let (ground, front) = (map.sample(x, z).unwrap(), cross(minus(b, a), minus(c, a)));
        let length = dot(front, front).sqrt();
        assert_near(ground.height, y, 1e-4, "height");
        assert_near(dot(ground.normal, front) / length, 1.0, 1e-5, "normal");
        assert_near(ground.slope, (front[1] / length).acos().to_degrees(), 0.05, "slope");
        assert_eq!(ground.walkable, ground.height >= 0.0 && ground.slope <= 30.0);
        verdicts.insert((ground.height >= 0.0, ground.walkable));
    }
    assert_eq!(verdicts.len(), 3, "sea, cliff and walkable ground were all seen");
    assert!(mesh.normals.iter().all(|&normal| (dot(normal, normal) - 1.0).abs() < 1e-5 && normal[1] > 0.0));
    assert_eq!([mesh.uvs[0], mesh.uvs[69], mesh.uvs[70 * 45 - 1]], [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]);
}

#[test]
fn engines_get_their_own_axes_and_winding() {
    let map = map("terrain", 4, json!({ "width": 30, "height": 20 }));
    let [ours, godot, unreal] =
        [Convention::Gltf, Convention::Godot, Convention::Unreal].map(|c| map.mesh(MeshPart::Ground, c).unwrap());
    assert_eq!(godot.positions, ours.positions);
    assert!(ours.positions.iter().map(|[x, y, z]| [x * 100.0, z * 100.0, y * 100.0]).eq(unreal.positions.clone()));
    for (mesh, sign) in [(ours, 1.0), (godot, -1.0), (unreal, -1.0)] {
        for triangle in mesh.indices.chunks(3) {
            let [a, b, c] = [0, 1, 2].map(|corner| mesh.positions[triangle[corner] as usize]);
            assert!(sign * dot(cross(minus(b, a), minus(c, a)), mesh.normals[triangle[0] as usize]) > 0.0);
        }
    }
}

#[test]
fn changing_one_stage_leaves_the_others_alone() {
    let with = |density: f64, regions: u32| {
        map("terrain", 2, json!({ "width": 128, "height": 128, "props": { "density": density }, "regions": regions }))
    };
    let (usual, bare, finer) = (with(1.0, 12), with(0.0, 12), with(1.0, 40));
    let land = |map: &Map| map.terrain().unwrap().heightfield().clone();
    assert!(land(&usual) == land(&bare) && land(&usual) == land(&finer));
    assert_eq!(usual.graph().regions(), bare.graph().regions());
    assert!(bare.terrain().unwrap().props().is_empty() && usual.terrain().unwrap().props().len() > 50);
    assert_eq!((usual.graph().regions().len(), finer.graph().regions().len()), (12, 40));
}

#[test]
fn every_edge_can_be_walked_without_leaving_walkable_ground() {
    let map = map("terrain", 6, json!({ "width": 200, "height": 160, "shape": "archipelago" }));
    assert!(map.graph().edges().len() > 10);
    for edge in map.graph().edges() {
        let [from, to] = [edge.from, edge.to].map(|id| map.graph().region(id).unwrap().position);
        let walk = map.walk([from[0], from[2]], [to[0], to[2]], Moves::Diagonal, &[]).unwrap();
        for (step, share) in walk.windows(2).flat_map(|step| [0.2, 0.45, 0.8].map(|share| (step, share))) {
            let [x, z] = [0, 2].map(|axis| step[0][axis] + share * (step[1][axis] - step[0][axis]));
            assert!(map.sample(x, z).unwrap().walkable, "x {x}, z {z}");
        }
    }
}

#[test]
fn hopeless_land_is_refused_with_the_cause() {
    let with = |key: &str, value: f64| try_map("terrain", 1, json!({ "width": 64, "height": 64, key: value }));
    assert_refused(with("sea_level", 500.0), "all sea");
    assert_fails(with("relief", 100_000.0), ErrorKind::Unsatisfiable, "no ground is walkable");
    let map = with("relief", 5.0).unwrap();
    assert_refused(map.sample(f32::NAN, 1.0), "not a finite position");
    assert_fails(map.sample(126.1, 1.0), ErrorKind::NotFound, "outside the map");
}

#[test]
fn work_reports_progress_and_can_be_cancelled() {
    let context = Context::default();
    let generate = || Map::generate_terrain(Seed(1), &TerrainOptions::default(), &Pack::default(), &context);
    assert!(generate().is_ok() && context.progress() == 1.0);
    context.cancel();
    assert_fails(generate(), ErrorKind::Cancelled, "cancelled");
}
