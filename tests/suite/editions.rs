//! The option `edition`, and what the second edition does for locks.

use questloom::map::{Endless, Map, MapKind, NEWEST_EDITION, Tile};
use questloom::{ErrorKind, Options, Pack, Seed};
use serde_json::{Value, json};

use crate::common::*;
use crate::fuzz::{at, contents, with_contents};
use crate::levels::{level, styles, tile_at};

#[test]
fn every_kind_of_map_takes_each_edition_and_no_later_one() {
    let make = |kind: MapKind, mut options: Value| match kind {
        MapKind::Graph => import("graph", r#"{"regions": [{"id": 0}]}"#, options),
        MapKind::Grid => import("grid", "0,1\n0,1", options),
        MapKind::Heightmap => import("heightmap", [9; 2 * 8 * 8], options),
        _ => {
            options["width"] = json!(if kind == MapKind::Islands { 8 } else { 64 });
            options["height"] = options["width"].clone();
            try_map(kind.name(), 1, options)
        }
    };
    for &kind in MapKind::ALL {
        let first = make(kind, json!({ "edition": 1 })).unwrap().save().unwrap();
        assert!(first == make(kind, json!({})).unwrap().save().unwrap(), "{kind:?}");
        assert!(
            !contents(&first).to_string().contains("edition"),
            "{kind:?}: the first release's saves have no such field"
        );
        make(kind, json!({ "edition": NEWEST_EDITION })).unwrap().validate().unwrap();
        for edition in [0, NEWEST_EDITION + 1] {
            assert_refused(make(kind, json!({ "edition": edition })), "map.edition");
        }
    }
    let endless =
        |edition: u32| Endless::new(Seed(1), &Options::from_value(json!({ "edition": edition }))?, &Pack::default());
    endless(NEWEST_EDITION).unwrap();
    assert_refused(endless(NEWEST_EDITION + 1), "map.edition");
}

/// Whether some step in the eight directions, even between two walls, enters a later zone or a vault other than onto a
/// door with the key for it.
fn has_diagonal_leak(map: &Map) -> bool {
    let level = map.level().unwrap();
    let grid = map.cells().unwrap();
    let width = grid.width();
    let mut is_locked = vec![false; grid.cells().len()];
    for door in level.doors().iter().filter(|door| door.lock.is_some()) {
        for &[x, y] in &door.tiles {
            is_locked[y as usize * width + x as usize] = true;
        }
    }
    let zone = |region: i32| level.rooms()[region as usize].zone;
    let is_vault = |region: i32| map.graph().regions()[region as usize].tags.contains(&"vault".into());

    (0..is_locked.len()).filter(|&tile| grid.cells()[tile] >= 0 && !is_locked[tile]).any(|tile| {
        let to = grid.cells()[tile];
        let around = [1, width - 1, width, width + 1].into_iter().flat_map(|step| [tile - step, tile + step]);
        let mut others = around.map(|near| grid.cells()[near]).filter(|&from| from >= 0 && from != to);
        others.any(|from| zone(from) < zone(to) || is_vault(to))
    })
}

fn sweep_locks(seeds: std::ops::Range<u64>) {
    let mut cases: Vec<_> = styles().map(|style| (style, json!({}))).collect();
    cases.extend([
        ("cave", json!({ "preset": "open_cave" })),
        ("cave", json!({ "regions": 60, "exit": [30, 30] })),
        ("bsp", json!({ "preset": "catacombs", "stamps": "shrine" })),
        ("rooms", json!({ "corridor_width": 1, "loops": 0.6, "mission": { "locks": 4 } })),
        ("islands", json!({ "island_scale": 1, "island_gap": 1, "bridge_width": 30 })),
    ]);
    for (style, mut options) in cases {
        options["edition"] = 2.into();
        for seed in seeds.clone() {
            let map = level(style, seed, options.clone());
            let level = map.level().unwrap();
            assert!(!has_diagonal_leak(&map), "{style}, seed {seed}, {options}");
            assert!(level.rooms().iter().any(|room| room.zone > 0), "{style}, seed {seed}, {options}: no lock");
            for region in map.graph().regions() {
                assert_eq!(level.tiles()[tile_at(&map, region.position)], Tile::Floor, "{style}, seed {seed}");
            }
        }
    }
}

#[test]
fn no_diagonal_step_gets_round_a_lock_of_the_second_edition() {
    sweep_locks(0..15);
}

#[test]
#[ignore = "a long sweep"]
fn no_diagonal_step_does_over_many_seeds() {
    sweep_locks(15..500);
}

#[test]
fn a_lock_that_leaks_in_the_first_edition_holds_in_the_second() {
    let [first, second] = [1, 2].map(|edition| level("bsp", 42, json!({ "edition": edition })));
    assert!(has_diagonal_leak(&first) && !has_diagonal_leak(&second));
}

#[test]
fn a_loaded_level_is_held_to_the_rule_of_its_edition() {
    for style in ["bsp", "islands"] {
        let save = level(style, 42, json!({ "edition": 2 })).save().unwrap();
        let loaded = Map::load(&save).unwrap();
        loaded.validate().unwrap();
        assert!(loaded.save().unwrap() == save && contents(&save).to_string().contains("\"edition\": 2"));
    }

    // A leaky level of the first edition fails once its save says that it is of the second.
    let save = level("bsp", 42, json!({})).save().unwrap();
    let mut tree = contents(&save);
    let rmpv::Value::Map(fields) = at(&mut tree, "surface.Dungeon") else { panic!("a level is a map") };
    fields.push(("edition".into(), 2.into()));
    let relabelled = Map::load(&with_contents(&save, &tree)).unwrap();
    assert_fails(relabelled.validate(), ErrorKind::FailedValidation, "without opening the lock");
}
