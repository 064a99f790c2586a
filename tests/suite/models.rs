//! The language of models, the built-in ones, and how maps carry them.

use std::collections::BTreeMap;
use std::fs;
use std::sync::Arc;

use questloom::export::{ExportOptions, Format, export};
use questloom::map::{Convention, Map, Mesh, MeshPart};
use questloom::model::Model;
use questloom::realm::ThingKind;
use questloom::{Context, ErrorKind, Pack, Point, Seed};
use serde_json::{Value, json};

use crate::common::{assert_fails, assert_near, assert_refused, cross, dot, map, minus, root};

/// A pack with only these models, which is far quicker to check than one that also has the built-in ones.
fn pack_of(models: Value) -> questloom::Result<Pack> {
    Pack::default().extend(json!({"replace": ["models"], "models": models}).to_string())
}

/// One model for each of the lines.
fn models_of<const N: usize>(lines: [&str; N]) -> [Arc<Model>; N] {
    let pack = pack_of((0..N).map(|index| (format!("m{index}"), json!(lines[index]))).collect()).unwrap();
    std::array::from_fn(|index| pack.model(&format!("m{index}")).unwrap())
}

fn triangles(mesh: &Mesh) -> impl Iterator<Item = [Point; 3]> {
    mesh.indices.as_chunks::<3>().0.iter().map(|corners| corners.map(|corner| mesh.positions[corner as usize]))
}

#[track_caller]
fn assert_point(found: Point, wanted: Point) {
    (0..3).for_each(|axis| assert_near(found[axis], wanted[axis], 1e-3, (found, wanted)));
}

/// The entries of one table in each file of built-in content.
fn built_in(table: &str) -> Vec<(String, Value)> {
    let mut paths: Vec<_> = ["data", "data/places"].iter().flat_map(|it| fs::read_dir(root(it)).unwrap()).collect();
    paths.retain(|file| file.as_ref().unwrap().path().extension().is_some_and(|end| end == "json"));
    let read = |file: fs::DirEntry| serde_json::from_slice::<Value>(&fs::read(file.path()).unwrap()).unwrap();
    let files = paths.into_iter().map(|file| read(file.unwrap()));
    files.flat_map(|file| file[table].as_object().cloned().unwrap_or_default()).filter(|it| !it.1.is_null()).collect()
}

#[test]
fn each_shape_is_closed_and_faces_outwards() {
    // The signed volume is right only if no face is missing or back to front. Each is moved, so that a gap would count.
    let cases = [
        ("box 1 2 3 at 5 6 7", 6.0),
        ("gable 2 3 4 at 5 6 7", 12.0),
        ("hip 2 3 2 at 5 6 7", 4.0),
        ("cylinder 1 3 sides 4 at 5 6 7", 6.0),
        ("lathe 1,0 2,0 2,1 1,1 1,0 sides 4 at 5 6 7", 6.0),
        ("beam 1,1,1 1,4,5 2", 20.0),
        ("beam 1,1,1 1,1,3 2", 8.0),
        ("slab 2 0,0 0,2 1,2 1,1 2,1 2,0 at 5 6 7", 6.0),
        ("box 1 1 1 at 3 0 0 mirror x ring 3 scale -1 2 1", 12.0),
        ("ball 2 at 5 6 7", 4.12),
    ];
    for (model, (line, wanted)) in models_of(cases.map(|case| case.0)).iter().zip(cases) {
        let mesh = model.mesh(Convention::Gltf).unwrap();
        assert_near(triangles(&mesh).map(|[a, b, c]| dot(a, cross(b, c)) / 6.0).sum(), wanted, 0.01, line);
    }
}

#[test]
fn edits_apply_in_order_to_faces_colliders_and_limbs() {
    let [turned, row, arms, post] = models_of([
        "box 2 1 4 solid at 0 0 5 turn 90",
        "box 1 1 1 row 3.9 (2+1)*2",
        "box 1 1 1 glow limb arm_left at 2 3 0 mirror x",
        "cylinder 1 2 solid hidden scale 2",
    ]);
    assert_point(turned.bounds()[0], [3.0, 0.0, -1.0]);
    assert_point(turned.colliders()[0].center, [5.0, 0.5, 0.0]);
    assert_point(turned.colliders()[0].size, [2.0, 1.0, 4.0]);
    assert_near(turned.colliders()[0].yaw, 90f32.to_radians(), 1e-4, "yaw");
    assert_point(row.bounds()[1], [2.5, 1.0, 0.5]);
    let limbs: Vec<_> =
        arms.pieces().iter().map(|it| (it.limb.as_deref(), it.pivot[0], it.glows, it.indices.clone())).collect();
    assert_eq!(limbs, [(Some("arm_left"), 2.0, true, 0..36), (Some("arm_right"), -2.0, true, 36..72)]);
    assert!(post.colliders()[0].is_round && post.mesh_size().indices == 0);
}

#[test]
fn the_nearest_use_sets_a_value_before_defaults_and_paints() {
    let pack = pack_of(json!({
        "leaf": {"values": {"tint": "#010000"}, "parts": "box 1 1 1 tint"},
        "outer_default": {"values": {"tint": "#020000"}, "parts": "use leaf"},
        "given": "use outer_default tint=#030000",
        "nearest": "use given tint=#040000",
        "painted": "use leaf tint=gold*0.5",
        "chosen": {"values": {"which": "@given"}, "parts": "use which"},
    }));
    let pack = pack.unwrap().extend(r##"{"paints": {"gold": "#0a0000"}}"##).unwrap();
    for (id, red) in [("leaf", 1), ("outer_default", 2), ("given", 3), ("nearest", 3), ("painted", 5), ("chosen", 3)] {
        assert_eq!(pack.model(id).unwrap().mesh(Convention::Gltf).unwrap().colors[0][0], red, "{id}");
    }
    assert_fails(pack.model("laef"), ErrorKind::NotFound, "did you mean \"leaf\"");
}

#[test]
fn a_model_that_cannot_be_built_is_refused_with_its_place() {
    for (line, cause) in [
        ("bxo 1 1 1", "pack.models.m.parts[0]: \"bxo\" is not a shape"),
        ("box 1 1", "box: takes a width"),
        ("box 1 1 1 wodo", "did you mean \"wood\""),
        ("box 1 1 1 at 1 2", "at: takes an x"),
        ("box 1 1 1/0", "not a finite number"),
        ("box 1 1 (1", "bracket"),
        ("box 1 1 1 scale 1e30 scale 1e30", "reaches over"),
        ("cylinder 1 1 sides 1e9", "sides: must be"),
        ("use m", "in a circle"),
        ("use nothing_at_all", "there is no model"),
        ("box 1 1 1 repeat 1e30 0 0 0", "the limit is 20000"),
        ("box 1 1 1 solid ring 65", "the limit is 64"),
    ] {
        assert_refused(pack_of(json!({"m": line})), cause);
    }
    // These have no faces at all, and would run ten to the tenth lines.
    let level = |depth: usize| json!({"parts": vec![format!("use m{}", depth + 1); if depth < 10 { 10 } else { 0 }]});
    assert_refused(pack_of((0..=10).map(|depth| (format!("m{depth}"), level(depth))).collect()), "too much work");
    let heavy = (0..60).map(|index| (format!("m{index}"), json!("box 1 1 1 ring 3000")));
    assert_refused(pack_of(heavy.collect()), "together they have over");
}

#[test]
fn every_built_in_model_builds_and_is_defined_once() {
    let pack = Pack::default();
    let ids = pack.model_ids().unwrap();
    let mut defined: Vec<String> = built_in("models").into_iter().map(|entry| entry.0).collect();
    defined.sort();
    assert_eq!(defined, ids.iter().map(|id| id.to_string()).collect::<Vec<_>>());
    let mut triangle_count = 0;
    for id in ids {
        let mesh = pack.model(&id).unwrap().mesh(Convention::Gltf).unwrap();
        assert!(mesh.normals.iter().all(|&normal| (dot(normal, normal) - 1.0).abs() < 1e-3), "{id}");
        triangle_count += mesh.indices.len() / 3;
    }
    // Most of what a pack may hold must be left for the game's own models.
    assert!(triangle_count < 800_000, "{triangle_count}");
}

#[test]
fn every_built_in_prop_has_a_model_that_fits_its_footprint() {
    let mut footprints = BTreeMap::new();
    for (id, prop) in built_in("props") {
        let known: &mut Option<[f32; 2]> = footprints.entry(id).or_default();
        *known = known.or(serde_json::from_value(prop["solid"].clone()).unwrap());
    }
    let mut faults = Vec::new();
    for (id, footprint) in footprints {
        let Ok(model) = Pack::default().model(&id) else {
            faults.push(format!("{id} has no model"));
            continue;
        };
        let Some(footprint) = footprint else { continue };

        // Nothing may stop a body on ground that is walkable, and little of what is not may look or feel open.
        let mut reach = [0f32; 2];
        for collider in model.colliders() {
            let (sin, cos) = if collider.is_round { (0.0, 1.0) } else { collider.yaw.sin_cos() };
            let [x, _, z] = collider.size.map(|side| side / 2.0);
            reach[0] = reach[0].max(collider.center[0].abs() + x * cos.abs() + z * sin.abs());
            reach[1] = reach[1].max(collider.center[2].abs() + x * sin.abs() + z * cos.abs());
        }
        let [low, high] = model.bounds();
        let seen = [high[0] - low[0], high[2] - low[2]];
        for axis in 0..2 {
            let solid = 2.0 * reach[axis];
            if solid == 0.0 || solid > footprint[axis] + 0.05 || seen[axis] < 0.8 * footprint[axis] - 0.3 {
                faults.push(format!(
                    "{id}: along axis {axis}, {solid} m is solid and {} m seen in {footprint:?}",
                    seen[axis]
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_role_that_can_be_met_has_a_figure_of_its_own() {
    let keys = |entries: Vec<(String, Value)>| entries.into_iter().map(|entry| entry.0);
    let mut roles: Vec<String> = keys(built_in("roles")).chain(keys(built_in("encounters"))).collect();
    for (group, nouns) in built_in("targets") {
        // These two are sites.
        if group != "landmarks" && group != "strongholds" {
            roles.extend(nouns.as_object().unwrap().iter().filter(|noun| !noun.1.is_null()).map(|noun| noun.0.clone()));
        }
    }
    for (_, roster) in built_in("rosters") {
        let lists = ["monsters", "bosses", "rewards", "pickups"].map(|key| roster[key].to_string());
        roles.extend(lists.iter().flat_map(|list| list.split('"').skip(1).step_by(2)).map(String::from));
        roles.extend(roster["events"].as_object().into_iter().flatten().map(|event| event.0.clone()));
    }
    // A jail is a place, and only journals have one.
    roles.retain(|role| role != "jail");
    let pack = Pack::default();
    let plain = pack.figure("no such role", ThingKind::Item).unwrap();
    assert_eq!(plain, pack.model("figure_item").unwrap());
    roles.retain(|role| Arc::ptr_eq(&pack.figure(role, ThingKind::Item).unwrap(), &plain));
    assert!(roles.is_empty(), "{roles:?}");

    let limbs: Vec<_> =
        pack.figure("Smith", ThingKind::Person).unwrap().pieces().iter().filter_map(|it| it.limb.clone()).collect();
    assert!(
        ["head", "arm_left", "arm_right", "leg_left", "leg_right"].iter().all(|limb| limbs.contains(&(*limb).into()))
    );
}

#[test]
fn a_saved_map_keeps_the_games_models_and_exports_each_prop() {
    let pack = pack_of(
        json!({"tree": "use trunk tint=gold", "trunk": {"values": {"tint": "red"}, "parts": "box 1 5 1 tint"}}),
    );
    let options = json!({"edition": 2, "width": 128, "height": 128}).to_string();
    let made = Map::generate("terrain".parse().unwrap(), None, Seed(1), &options, &pack.unwrap(), &Context::default());
    let made = made.unwrap();
    let loaded = Map::load(&made.save().unwrap()).unwrap();
    assert_eq!(loaded.prop_styles(), made.prop_styles());
    let kind = loaded.prop_styles().iter().position(|style| style.id == "tree").unwrap();
    assert_point(loaded.prop_styles()[kind].model().unwrap().bounds()[1], [0.5, 5.0, 0.5]);

    let document = |map: &Map| -> Value {
        let export = export(map, Format::Glb, &ExportOptions::default(), &Context::default()).unwrap();
        let bytes = &export.files[0].bytes;
        serde_json::from_slice(&bytes[20..][..u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize]).unwrap()
    };
    let scene = document(&loaded);
    let group = scene["nodes"].as_array().unwrap().iter().find(|node| node["name"] == "tree").unwrap();
    let trees: Vec<_> = loaded.props().iter().filter(|prop| prop.kind as usize == kind).collect();
    assert_eq!(group["children"].as_array().unwrap().len(), trees.len());
    for (child, tree) in group["children"].as_array().unwrap().iter().zip(trees) {
        let node = &scene["nodes"][child.as_u64().unwrap() as usize];
        assert_point(serde_json::from_value(node["translation"].clone()).unwrap(), tree.position);
        assert_eq!(scene["meshes"][node["mesh"].as_u64().unwrap() as usize]["name"], "tree");
    }

    let first = map("terrain", 1, json!({"width": 128, "height": 128}));
    assert!(first.prop_styles().iter().all(|style| style.model().is_none()));
    assert!(!document(&first).to_string().contains("TANGENT") && scene.to_string().contains("TANGENT"));
}

#[test]
fn tangents_point_where_u_grows() {
    let level = map("dungeon", 1, json!({})).mesh(MeshPart::Ground, Convention::Gltf).unwrap();
    let land = map("terrain", 1, json!({"width": 64, "height": 64})).mesh(MeshPart::Ground, Convention::Godot).unwrap();
    for mesh in [level, land] {
        let tangents = mesh.tangents().unwrap();
        for &[a, b, _] in mesh.indices.as_chunks::<3>().0 {
            let [a, b] = [a as usize, b as usize];
            let [x, y, z, side] = tangents[a];
            assert_near(dot([x, y, z], mesh.normals[a]), 0.0, 1e-3, "square to the normal");
            let step = minus(mesh.positions[b], mesh.positions[a]);
            let [along_u, along_v] = [0, 1].map(|axis| mesh.uvs[b][axis] - mesh.uvs[a][axis]);
            let up = cross(mesh.normals[a], [x, y, z]).map(|part| part * side);
            assert!(along_v != 0.0 || dot(step, [x, y, z]) * along_u >= 0.0);
            assert!(along_u != 0.0 || dot(step, up) * along_v <= 0.0);
        }
    }
}
