//! Saved maps in which one value was changed: what loading refuses, and what the checksum notices.

use questloom::cast::Encounters;
use questloom::map::{Map, MapKind, Tile};
use questloom::{Context, Pack, Seed};
use serde_json::json;

use crate::bots::sample_map;
use crate::common::*;
use crate::fuzz::{at, contents, with_contents};
use crate::properties::exercise;

/// A map after one value of its save was changed.
pub fn changed(map: &Map, path: &str, value: rmpv::Value) -> questloom::Result<Map> {
    let save = map.save().unwrap();
    let mut tree = contents(&save);
    *at(&mut tree, path) = value;
    Map::load(&with_contents(&save, &tree))
}

#[test]
fn a_save_with_floor_on_the_rim_or_a_prop_of_no_size_is_refused() {
    let dungeon = sample_map(MapKind::Dungeon, 1);
    let mut tiles: Vec<u8> = dungeon.level().unwrap().tiles().iter().map(|&tile| tile as u8).collect();
    tiles[0] = Tile::Floor as u8;
    assert_refused(changed(&dungeon, "surface.Dungeon.tiles", tiles.into()), "cannot be right");
    assert_refused(changed(&dungeon, "kind", "Grid".into()), "cannot be right");

    let terrain = sample_map(MapKind::Terrain, 1);
    for scale in [-1.0, f32::NAN, f32::INFINITY] {
        assert_refused(changed(&terrain, "surface.Terrain.props.0.scale", scale.into()), "cannot be right");
    }
}

/// The path of each number in a save. Of a list, only the first entry is looked at.
fn paths_of_numbers(value: &rmpv::Value, path: &str, paths: &mut Vec<String>) {
    match value {
        rmpv::Value::Map(fields) => {
            for (key, field) in fields.iter().filter_map(|(key, field)| Some((key.as_str()?, field))) {
                paths_of_numbers(field, &format!("{path}.{key}"), paths);
            }
        }
        rmpv::Value::Array(items) => {
            // A short list is a position or a pair of parts, whose entries differ in meaning.
            let count = if items.len() <= 3 { items.len() } else { 1 };
            for (index, item) in items[..count].iter().enumerate() {
                paths_of_numbers(item, &format!("{path}.{index}"), paths);
            }
        }
        _ if value.is_number() || value.is_nil() => paths.push(path[1..].to_owned()),
        _ => {}
    }
}

#[test]
#[ignore = "a long sweep"]
fn no_single_wrong_number_in_a_saved_map_causes_a_panic() {
    let mut panics = Vec::new();
    for &kind in MapKind::ALL {
        let map = if kind == MapKind::World {
            map("world", 1, json!({ "width": 100, "height": 100 }))
        } else {
            sample_map(kind, 1)
        };
        let save = map.save().unwrap();
        let tree = contents(&save);
        let mut paths = Vec::new();
        paths_of_numbers(&tree, "", &mut paths);
        for path in paths {
            let values: [rmpv::Value; 3] =
                if matches!(at(&mut tree.clone(), &path), rmpv::Value::F32(_) | rmpv::Value::F64(_)) {
                    [f32::NAN.into(), (-1f32).into(), 3e38f32.into()]
                } else {
                    [0.into(), 200.into(), u32::MAX.into()]
                };
            for value in values {
                let mut tree = tree.clone();
                *at(&mut tree, &path) = value.clone();
                let use_all = || {
                    let Ok(map) = Map::load(&with_contents(&save, &tree)) else { return };
                    _ = (map.validate(), exercise(&map, &mut Dice(1)), questloom::export::map_json(&map));
                    _ = Encounters::place(&map, Seed(1), &Default::default(), &Pack::default());
                };
                if std::panic::catch_unwind(use_all).is_err() {
                    panics.push(format!("{kind:?}: {path} = {value}"));
                }
            }
        }
    }
    assert!(panics.is_empty(), "{panics:#?}");
}

#[test]
fn the_checksum_covers_what_its_documentation_says() {
    let world = sample_map(MapKind::World, 1);
    let dungeon = sample_map(MapKind::Dungeon, 1);
    let number = rmpv::Value::from(1.125f32);
    for (map, path, value, is_covered) in [
        (&world, "graph.edges.0.cost", &number, true),
        (&world, "surface.World.0.land.rivers.0.widths.0", &number, true),
        (&world, "surface.World.0.bridges.all.0.ends.0.1", &number, true),
        (&world, "surface.World.0.props.0.scale", &number, true),
        (&world, "surface.World.1.roads.0.points.0.1", &number, true),
        (&world, "surface.World.1.layers.0.values.0", &99.into(), true),
        (&world, "surface.World.0.styles.0.radius", &number, false),
        (&world, "seed", &99.into(), false),
        (&dungeon, "surface.Dungeon.exit.0", &number, true),
        (&dungeon, "surface.Dungeon.things.0.tier", &99.into(), true),
        (&dungeon, "surface.Dungeon.rooms.0.theme", &"other".into(), true),
        (&dungeon, "surface.Dungeon.rooms.0.depth", &number, false),
    ] {
        let other = changed(map, path, value.clone()).unwrap();
        assert_eq!(other.checksum() != map.checksum(), is_covered, "{path}");
    }

    let pink = Pack::default().extend(r##"{"themes": {"dungeon": {"floor": "#ff00ff"}}}"##).unwrap();
    let [usual, pink] = [Pack::default(), pink]
        .map(|pack| Map::generate_dungeon(Seed(1), &Default::default(), &pack, &Context::default()).unwrap());
    assert_eq!(usual.checksum(), pink.checksum());
}
