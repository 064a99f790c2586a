//! Dungeons of edition 2: floors and stairs, cycles with their drops, secret doors, and furnished rooms.

use std::collections::BTreeSet;

use questloom::map::{Convention, DungeonFloor, Map, MeshPart, Moves, Stairs, StairsKind, ThingKind, Tile};
use questloom::{Context, ErrorKind, Options, Pack, Seed};
use serde_json::{Value, json};

use crate::common::*;
use crate::levels::DUNGEON_STYLES;

fn dungeon(seed: u64, mut options: Value) -> Map {
    options["edition"] = 2.into();
    map("dungeon", seed, options)
}

fn floor_of(map: &Map) -> &DungeonFloor {
    map.level().unwrap().dungeon_floor().unwrap()
}

fn flights(map: &Map, kind: StairsKind) -> Vec<&Stairs> {
    floor_of(map).stairs.iter().filter(|stairs| stairs.kind == kind).collect()
}

#[test]
fn floors_deepen_and_have_keys_of_their_own() {
    let floors = [0, 1, 2].map(|floor| dungeon(7, json!({ "floors": 3, "floor": floor })));
    let mut threat_so_far = 1;
    let mut key_names = BTreeSet::new();
    for (number, map) in floors.iter().enumerate() {
        let level = map.level().unwrap();
        let is_last = number == 2;
        assert_eq!(flights(map, StairsKind::Up)[0].approach, map.graph().spawn().position);
        let down = flights(map, StairsKind::Down).first().map(|stairs| stairs.approach);
        assert_eq!(down, (!is_last).then_some(level.exit()));
        assert_eq!(level.things().iter().any(|thing| thing.kind == ThingKind::Boss), is_last);

        let threats: BTreeSet<u8> = map.graph().regions().iter().map(|region| region.threat).collect();
        assert!(threats.iter().all(|&threat| threat >= threat_so_far));
        threat_so_far = *threats.last().unwrap();
        let own: BTreeSet<_> = map.graph().keys().iter().map(|key| key.name.clone()).collect();
        assert!(own.into_iter().all(|name| key_names.insert(name)));
        assert_eq!(Map::load(&map.save().unwrap()).unwrap().level().unwrap().dungeon_floor(), Some(floor_of(map)));
    }
    assert_eq!(threat_so_far, 10);
    assert_refused(try_map("dungeon", 1, json!({ "floors": 2 })), "set map.edition to 2");
    assert_refused(try_map("dungeon", 1, json!({ "floors": 2, "floor": 2, "edition": 2 })), "allowed: 0 to 1");
}

#[test]
fn a_key_lies_at_the_end_of_a_long_way_with_a_drop_back() {
    const SEEDS: u64 = 20;
    for style in ["rooms", "bsp", "cave"] {
        let mut with_cycle = 0;
        for seed in 0..SEEDS {
            let map = dungeon(seed, json!({ "style": style }));
            let drops = flights(&map, StairsKind::Drop);
            with_cycle += u64::from(!drops.is_empty());
            for drop in drops {
                let [start, _] = map.graph().edges()[drop.edge.unwrap()].one_way().unwrap();
                assert!(map.graph().keys().iter().any(|key| key.region == start && !key.single_use));

                // The way down is straight over the ledge, and the way back keeps off it.
                let [above, below] = [drop.approach, drop.landing].map(|[x, _, z]| [x, z]);
                let down = map.walk(above, below, Moves::Diagonal, &[]).unwrap();
                let up = map.walk(below, above, Moves::Diagonal, &[]).unwrap();
                assert!(down.len() == 4 && down[2][1] > 1.7, "{style} {seed}: {down:?}");
                assert!(up.len() > 4 && up.iter().all(|step| step[1] == 0.0), "{style} {seed}: {up:?}");
            }
        }
        assert!(with_cycle >= SEEDS / 2, "{style}: {with_cycle} of {SEEDS}");
    }
    assert!(flights(&dungeon(1, json!({ "cycles": false })), StairsKind::Drop).is_empty());
}

#[test]
fn secret_rooms_count_among_the_regions_and_quests_fetch_their_map() {
    let map = dungeon(3, json!({ "secrets": 2, "regions": 12 }));
    let doors: Vec<_> = map.level().unwrap().doors().iter().filter(|door| door.is_secret).collect();
    assert_eq!((doors.len(), map.graph().regions().len()), (2, 12));
    assert!(map.mesh_size(MeshPart::SecretDoors).unwrap().indices > 0);
    let options = asking(json!({ "start": map.graph().spawn().id, "end": doors[0].region }));
    let quest = journal(map.graph(), 1).generate(&options).unwrap();
    quest.validate(map.graph()).unwrap();
    assert!(quest.steps.iter().any(|step| step.target == doors[0].lock));

    let crowded = json!({ "edition": 2, "secrets": 12, "width": 16, "height": 16 });
    assert_fails(try_map("dungeon", 1, crowded), ErrorKind::Unsatisfiable, "has space for");
}

#[test]
fn rooms_have_purposes_with_names_and_furniture_to_match() {
    let purposes = json!({ "kennel": {
        "themes": ["dungeon"], "names": ["Kennel"], "furniture": [{ "props": ["beast_nest"], "place": "walls" }],
    }});
    let pack = Pack::default().extend(json!({ "replace": ["purposes"], "purposes": purposes }).to_string()).unwrap();
    let options = Options::from_value(json!({ "edition": 2, "themes": ["dungeon"], "regions": 5 })).unwrap();
    let map = Map::generate_dungeon(Seed(1), &options, &pack, &Context::default()).unwrap();
    map.validate().unwrap();
    let level = map.level().unwrap();
    assert!(level.rooms().iter().all(|room| room.purpose.as_deref() == Some("kennel")));
    assert!(map.graph().regions().iter().all(|region| region.name.ends_with(" Kennel")));
    assert!(map.prop_styles().iter().any(|style| style.id == "beast_nest") && level.tiles().contains(&Tile::Obstacle));

    let bare = dungeon(1, json!({ "density": { "furniture": 0 } }));
    assert!(bare.props().is_empty() && floor_of(&bare).lights.is_empty());
}

#[test]
fn the_mesh_has_its_floor_where_samples_say() {
    for style in ["rooms", "cave"] {
        let map = dungeon(2, json!({ "style": style, "floors": 2, "width": 40, "height": 40 }));
        let mesh = map.mesh(MeshPart::Ground, Convention::Gltf).unwrap();
        let ceiling = map.mesh(MeshPart::Ceiling, Convention::Gltf).unwrap();
        assert!(mesh.normals.iter().chain(&ceiling.normals).flatten().all(|part| part.is_finite()));
        for stairs in &floor_of(&map).stairs {
            let [x, _, z] = [0, 1, 2].map(|axis| stairs.start[axis] + 0.63 * (stairs.end[axis] - stairs.start[axis]));
            let height = map.sample(x, z).unwrap().height;
            assert_near(height, 0.63 * stairs.end[1], 0.21, style);
            assert!(mesh.positions.iter().any(|vertex| vertex[1] == height), "{style}");
        }
    }
}

#[test]
fn no_drop_is_one_that_quests_must_keep_away_from() {
    for seed in 0..60 {
        assert_eq!(dungeon(seed, json!({})).notes(), [""; 0], "seed {seed}");
    }
}

#[test]
fn the_collider_has_nothing_that_stands_out_of_a_wall() {
    for style in ["rooms", "cave"] {
        let map = dungeon(2, json!({ "style": style, "floors": 2, "width": 40, "height": 40 }));
        let [ground, collider] =
            [MeshPart::Ground, MeshPart::Collider].map(|part| map.mesh(part, Convention::Gltf).unwrap());
        let is_off_the_grid = |&[x, y, z]: &[f32; 3]| y > 0.1 && x % 2.0 != 0.0 && z % 2.0 != 0.0;
        assert!(ground.positions.iter().any(is_off_the_grid) && !collider.positions.iter().any(is_off_the_grid));
        assert!(collider.positions.iter().any(|vertex| vertex[1] < -1.0), "it has the stairs down");
    }
    let terrain = map("terrain", 1, json!({ "width": 16, "height": 16 }));
    let [ground, collider] =
        [MeshPart::Ground, MeshPart::Collider].map(|part| terrain.mesh(part, Convention::Gltf).unwrap());
    assert_eq!(ground.positions, collider.positions);
}

/// Validates dungeons of all styles, sizes and themes, and some quests on each.
fn sweep(seeds: u64) {
    let variants = [
        json!({ "width": 64, "height": 64, "floors": 3, "floor": 1 }),
        json!({ "width": 12, "height": 9 }),
        json!({ "width": 40, "height": 30, "regions": 9, "tile_size": 1, "themes": ["mine", "catacomb"] }),
        json!({ "width": 50, "height": 50, "stamps": ["shrine"], "start": [3, 3], "tile_size": 5, "corridor_width": 1 }),
    ];
    for (style, mut options) in DUNGEON_STYLES.into_iter().flat_map(|style| variants.clone().map(|it| (style, it))) {
        options["style"] = style.into();
        for seed in 0..seeds {
            let map = dungeon(seed, options.clone());
            assert!(map.prop_styles().iter().all(|style| style.model().is_some()));
            let mut journal = journal(map.graph(), seed);
            for quest in (0..3).filter_map(|_| journal.generate(&asking(json!({}))).ok()) {
                quest.validate(map.graph()).unwrap();
            }
        }
    }
}

#[test]
fn floors_of_every_sort_are_valid() {
    sweep(6);
}

#[test]
#[ignore = "a long sweep"]
fn floors_of_every_sort_are_valid_on_many_seeds() {
    sweep(300);
}
