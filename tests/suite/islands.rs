//! What only island levels have. The validator checks coverage, loops and rewards on every map made here.

use std::collections::{BTreeMap, BTreeSet};

use questloom::map::ThingKind;
use serde_json::json;

use crate::common::*;

#[test]
fn the_ends_lie_in_the_outer_tenth_of_opposite_sides_unless_pinned() {
    for seed in 0..60 {
        let ends = |options| {
            let map = map("islands", seed, options);
            let (all, path) = (map.islands().unwrap().islands(), map.islands().unwrap().main_path());
            [path[0], path[path.len() - 1]].map(|island| all[island as usize].cells)
        };
        let mut free = ends(json!({ "width": 40, "height": 15 }));
        free.sort_by_key(|cells| cells.x);
        assert!(free[0].x < 4 && free[1].x + free[1].width > 36, "{free:?}");
        for (cells, x) in ends(json!({ "start": [9, 7], "exit": [10, 7] })).iter().zip([9, 10]) {
            assert!((cells.x..cells.x + cells.width).contains(&x) && (cells.y..cells.y + cells.height).contains(&7));
        }
    }
}

#[test]
fn coverage_grows_to_what_is_asked_and_no_island_is_too_large() {
    for (seed, asked) in (0..40).zip([0.2, 0.5, 0.8, 1.0].into_iter().cycle()) {
        let map = map(
            "islands",
            seed,
            json!({ "width": 30, "coverage": asked, "merge_chance": 0, "largest_island": [3, 2] }),
        );
        let islands = map.islands().unwrap();
        let cells: u32 = islands.islands().iter().map(|island| island.cells.width * island.cells.height).sum();
        assert!(
            f64::from(cells) >= asked * 600.0 && (asked < 0.5 || f64::from(cells) < asked * 600.0 + 6.0),
            "{cells}"
        );
        assert!(islands.islands().iter().all(|island| island.cells.width <= 3 && island.cells.height <= 2));
        assert_eq!(islands.coverage(), cells as f32 / 600.0);
    }
}

#[test]
fn all_built_in_content_turns_up_and_monsters_grow_with_area() {
    let (mut ids, mut events, mut by_area) = (BTreeSet::new(), BTreeSet::new(), BTreeMap::new());
    for seed in 0..30 {
        let map = map("islands", seed, json!({}));
        for (id, island) in (0..).zip(map.islands().unwrap().islands()) {
            let things = map.level().unwrap().things_in(id);
            let of = |kind| things.iter().filter(move |thing| thing.kind == kind);
            ids.extend(
                of(ThingKind::Monster).chain(of(ThingKind::Reward)).map(|thing| (thing.tier, thing.id.to_string())),
            );
            for event in of(ThingKind::Event) {
                assert_eq!(of(ThingKind::Reward).count(), 1, "an event is rewarded");
                events.insert((event.seconds as u32, event.id.to_string()));
            }
            let force = of(ThingKind::Monster).next().map(|first| (first.tier, of(ThingKind::Monster).count()));
            by_area.extend(force.map(|force| (island.cells.width * island.cells.height, force)));
        }
    }
    assert_eq!([1, 2, 3].map(|tier| ids.iter().filter(|id| id.0 == tier).count()), [4; 3], "{ids:?}");
    assert_eq!(events.iter().map(|event| event.0).collect::<Vec<_>>(), [0, 10, 25]);
    assert!(by_area.values().is_sorted_by_key(|force| force.0) && by_area.values().is_sorted_by_key(|force| force.1));
    assert!(by_area[&1].0 == 1 && by_area[&16].0 == 3 && by_area[&1].1 < by_area[&16].1);
}

#[test]
fn bad_options_are_refused() {
    assert_refused(try_map("islands", 1, json!({ "start": [20, 0] })), "allowed: [0, 0] to [19, 19]");
    assert_refused(try_map("islands", 1, json!({ "tile_size": 0.01 })), "100000 × 100000 tiles");
    assert_refused(try_map("islands", 1, json!({ "coverage": 1.5 })), "allowed: 0 to 1");
}
