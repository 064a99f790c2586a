//! Chunks of endless and of finite terrain.

use std::collections::BTreeMap;

use questloom::map::{Chunk, Convention, Endless, EndlessOptions, MeshPart};
use questloom::{ErrorKind, Options, Pack, Seed};
use serde_json::{Value, json};

use crate::common::*;

fn endless(options: Value) -> Endless {
    Endless::new(Seed(5), &EndlessOptions::from_value(options).unwrap(), &Pack::default()).unwrap()
}

/// The vertices on the line where an axis has this value, in order along it, as bits.
fn border(chunk: &Chunk, lod: u32, axis: usize, at: f32) -> Vec<([u32; 5], [u8; 4])> {
    let mesh = chunk.mesh(lod, Convention::Gltf).unwrap();
    let vertex = |i: usize| {
        let (position, [x, y, z]) = (mesh.positions[i], mesh.normals[i]);
        ([position[2 - axis], position[1], x, y, z].map(f32::to_bits), mesh.colors[i])
    };
    let mut vertices: Vec<_> =
        (0..mesh.positions.len()).filter(|&i| mesh.positions[i][axis] == at).map(vertex).collect();
    vertices.sort();
    vertices
}

#[test]
fn neighbours_share_their_border_bit_for_bit_anywhere_and_at_any_levels_of_detail() {
    for noise in
        [json!({}), json!({ "warp": 0.4, "fractal": "ridged" }), json!({ "basis": "open_simplex", "octaves": 3 })]
    {
        let land = endless(json!({ "chunk_size": 24, "noise": noise }));
        for [x, z] in [[0, 0], [-1, -1], [20_834, -20_834], [i32::MAX - 1, i32::MIN]] {
            let here = land.chunk([x, z]).unwrap();
            assert!(here.heights().windows(2).filter(|pair| pair[0] == pair[1]).count() < 5, "the land has gone flat");
            for (axis, next, lods) in [(0, [x + 1, z], [0, 3]), (2, [x, z + 1], [2, 1]), (0, [x + 1, z], [10, 0])] {
                let shared = border(&here, lods[0], axis, 48.0);
                assert!(
                    shared.len() == 25 && shared == border(&land.chunk(next).unwrap(), lods[1], axis, 0.0),
                    "{x}, {z}"
                );
            }
        }
    }
}

#[test]
fn every_level_of_detail_is_one_sheet_with_no_hole_and_fewer_triangles() {
    let finite = map("terrain", 1, json!({ "width": 102, "height": 66 }));
    let chunks = [endless(json!({})).chunk([3, -9]), finite.chunk([1, 0], 64), finite.chunk([0, 1], 64)];
    for (chunk, lod) in chunks.iter().flat_map(|chunk| (0..8).map(move |lod| (chunk.as_ref().unwrap(), lod))) {
        let (mesh, [across, along]) =
            (chunk.mesh(lod, Convention::Gltf).unwrap(), chunk.samples().map(|count| count - 1));
        let (mut area, mut sides) = (0.0, BTreeMap::new());
        for corners in mesh.indices.chunks(3) {
            let [a, b, c] = [0, 1, 2].map(|i| mesh.positions[corners[i] as usize]);
            let upward = cross(minus(b, a), minus(c, a))[1];
            assert!(upward > 0.0);
            area += upward / 2.0;
            (0..3).for_each(|i| {
                *sides
                    .entry([corners[i].min(corners[(i + 1) % 3]), corners[i].max(corners[(i + 1) % 3])])
                    .or_insert(0) += 1
            });
        }
        assert_eq!(area, 4.0 * (across * along) as f32);
        assert_eq!(sides.values().filter(|&&uses| uses != 2).count(), 2 * (across + along), "only the border is open");
        assert!(lod == 0 || along == 1 || mesh.indices.len() < 3 * across * along);
        mesh.positions.iter().for_each(|&[x, y, z]| assert_near(chunk.sample(x, z).unwrap().height, y, 1e-4, lod));
    }
}

#[test]
fn endless_land_is_open_terrain_whatever_the_size_of_its_chunks() {
    let open = map("terrain", 5, json!({ "shape": "open", "width": 129, "height": 129 }));
    let chunk = endless(json!({ "chunk_size": 32 })).chunk([2, 1]).unwrap();
    assert_eq!(chunk.heights(), open.chunk([2, 1], 32).unwrap().heights());

    let props = |size: i32, chunks: &[[i32; 2]]| {
        let land = endless(json!({ "chunk_size": size, "sea_level": -100 }));
        let of_chunk = |chunk: Chunk| -> Vec<_> {
            let place = |prop: &questloom::map::Prop| {
                [0, 1].map(|axis| (chunk.origin()[axis] + f64::from(prop.position[2 * axis]) + 0.013).floor() as i64)
            };
            chunk.props().iter().map(|prop| (place(prop), prop.kind, prop.yaw.to_bits())).collect()
        };
        let mut all: Vec<_> = chunks.iter().flat_map(|&at| of_chunk(land.chunk(at).unwrap())).collect();
        all.sort();
        all
    };
    let whole = props(100, &[[-5000, 0]]);
    assert!(whole.len() > 50 && whole == props(50, &[[-9999, 1], [-10_000, 0], [-10_000, 1], [-9999, 0]]));
}

#[test]
fn the_chunks_of_a_map_hold_its_mesh_and_each_of_its_props_once() {
    let map = map("world", 1, json!({ "width": 200, "height": 150 }));
    let (whole, mut props) = (map.mesh(MeshPart::Ground, Convention::Gltf).unwrap(), 0);
    for chunk in (0..20).map(|index| map.chunk([index % 5, index / 5], 48).unwrap()) {
        let (mesh, [left, top]) =
            (chunk.mesh(0, Convention::Gltf).unwrap(), chunk.origin().map(|metres| metres as f32));
        for (i, &[x, y, z]) in mesh.positions.iter().enumerate() {
            let same = ((top + z) / 2.0) as usize * 200 + ((left + x) / 2.0) as usize;
            assert_eq!(
                (y, mesh.normals[i], mesh.colors[i]),
                (whole.positions[same][1], whole.normals[same], whole.colors[same])
            );
        }
        props += chunk.props().len();
    }
    assert_eq!(props, map.terrain().unwrap().props().len());
    assert_fails(map.chunk([-1, 0], 48), ErrorKind::NotFound, "the map has 5 × 4");
    assert_refused(EndlessOptions::from_json(r#"{"water": {"erosion": 1}}"#), "map.water: unknown key");
}
