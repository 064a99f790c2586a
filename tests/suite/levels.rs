//! What dungeons and island levels both promise.

use std::collections::{BTreeSet, VecDeque};

use questloom::map::{Convention, DungeonOptions, Map, MeshPart, Moves, ThingKind, Tile};
use questloom::quest::{Goal, QuestOptions};
use questloom::{ErrorKind, Point};
use serde_json::{Value, json};

use crate::common::*;

pub const DUNGEON_STYLES: [&str; 4] = ["cave", "noise", "rooms", "bsp"];

pub fn styles() -> impl Iterator<Item = &'static str> {
    DUNGEON_STYLES.into_iter().chain(["islands"])
}

/// The kind of a style, and those of the options that it takes. Noise is cut down from its large default
/// unless a size is given.
fn request(style: &str, mut options: Value) -> (&'static str, Value) {
    if style == "islands" {
        return ("islands", options);
    }
    if style == "noise" && options.get("width").is_none() {
        (options["width"], options["height"]) = (80.into(), 64.into());
    }
    options["style"] = style.into();
    ("dungeon", json!(kept_for::<DungeonOptions>(style, options).unwrap()))
}

#[track_caller]
pub fn level(style: &str, seed: u64, options: Value) -> Map {
    let (kind, options) = request(style, options);
    map(kind, seed, options)
}

pub fn tile_at(map: &Map, [x, _, z]: Point) -> usize {
    let grid = map.cells().unwrap();
    (z / grid.cell_size()) as usize * grid.width() + (x / grid.cell_size()) as usize
}

/// The steps from the spawn to each tile, over those that `open` accepts.
fn steps(map: &Map, open: impl Fn(usize) -> bool) -> Vec<Option<u32>> {
    let (tiles, width) = (map.level().unwrap().tiles(), map.cells().unwrap().width());
    let (mut steps, mut queue) =
        (vec![None; tiles.len()], VecDeque::from([(tile_at(map, map.graph().spawn().position), 0)]));
    while let Some((tile, count)) = queue.pop_front() {
        if tiles[tile].is_walkable() && open(tile) && steps[tile].is_none() {
            steps[tile] = Some(count);
            queue.extend([tile - 1, tile + 1, tile - width, tile + width].map(|next| (next, count + 1)));
        }
    }
    steps
}

/// Beside the library's validator: all floor hangs together, the exit is far off, and quests can be played.
fn sweep(seeds: std::ops::Range<u64>, full_size: bool) {
    for style in styles() {
        for seed in seeds.clone() {
            let map =
                level(style, seed, if full_size && style == "noise" { json!({ "width": null }) } else { json!({}) });
            let (level, steps) = (map.level().unwrap(), steps(&map, |_| true));
            assert!(level.tiles().iter().zip(&steps).all(|(tile, steps)| tile.is_walkable() == steps.is_some()));
            let (exit, farthest) = (steps[tile_at(&map, level.exit())].unwrap(), steps.iter().flatten().max().unwrap());
            assert!(
                exit >= 20 && (style == "islands" || 2 * exit >= *farthest),
                "{style} {seed}: {exit} of {farthest}"
            );
            let mut journal = journal(map.graph(), seed);
            (0..2).for_each(|_| drop(journal.generate(&QuestOptions::default()).expect(style)));
            journal.validate().unwrap_or_else(|cause| panic!("{style} {seed}: {cause}"));
        }
    }
}

#[test]
fn a_hundred_seeds_of_every_style_keep_every_promise() {
    sweep(0..100, false);
}

#[test]
#[ignore = "takes minutes"]
fn ten_thousand_seeds_of_every_style_keep_every_promise() {
    sweep(0..10_000, true);
}

#[test]
fn the_smallest_and_the_narrowest_sizes_work() {
    for (style, seed) in styles().flat_map(|style| (0..40).map(move |seed| (style, seed))) {
        let (least, long) = if style == "islands" { (2, 40) } else { (8, 150) };
        for (width, height) in
            [(least, least), (least + 1, least + 5), (least, long), (long, least), (long / 3, long / 2)]
        {
            let map = level(style, seed, json!({ "width": width, "height": height }));
            assert!(style == "islands" || map.cells().unwrap().width() == width);
        }
    }
}

#[test]
fn random_options_give_a_valid_level_or_say_what_cannot_be_met() {
    let (mut dice, mut made) = (Dice(6), 0);
    for seed in 0..1500 {
        let style = styles().nth(seed as usize % 5).unwrap();
        let (mut pick, unit) =
            (|least: usize, most: usize| least + dice.below(most - least + 1), |n: usize| n as f32 / 10.0);
        let mission =
            json!({ "locks": (pick(0, 1) == 0).then(|| pick(0, 5)), "vaults": (pick(0, 2) == 0).then(|| pick(0, 4)) });
        let (least, side) = (pick(3, 7), if style == "islands" { (2, 24) } else { (10, 70) });
        let (width, height) = (pick(side.0, side.1), pick(side.0, side.1));
        let mut options = if style == "islands" {
            json!({
                "largest_island": [pick(1, 9), pick(1, 9)], "coverage": unit(pick(0, 10)), "merge_chance": unit(pick(0, 10)),
                "side_merge_chance": unit(pick(0, 10)), "max_unrewarded_dead_ends": pick(0, 3), "shortest_branch": pick(1, 3),
                "island_scale": pick(1, 30), "island_gap": pick(1, 30), "bridge_width": pick(1, 30), "event_chance": 1,
            })
        } else {
            json!({
                "room_size": [least, least + pick(0, 12)], "corridor_width": pick(1, 8), "main_cutoff": unit(pick(3, 20)),
                "regions": (pick(0, 1) == 0).then(|| pick(4, 30)), "stamps": vec!["shrine"; pick(0, 4).saturating_sub(2)],
                "cave": { "wall_chance": unit(pick(2, 6)), "steps": pick(0, 6) }, "density": { "monsters": pick(0, 10) },
                "noise": { "frequency": unit(pick(1, 20)) / 5.0, "octaves": pick(1, 4) },
            })
        };
        let rim = usize::from(style != "islands");
        let pins = [0, 1].map(|_| (pick(0, 2) == 0).then(|| [width, height].map(|side| pick(rim, side - 1 - rim))));
        (options["start"], options["exit"]) = (json!(pins[0]), json!(pins[1].filter(|_| pins[0] != pins[1])));
        (options["width"], options["height"], options["loops"]) =
            (width.into(), height.into(), unit(pick(0, 10)).into());
        options["mission"] = mission;
        let (kind, options) = request(style, options);
        match try_map(kind, seed, options.clone()).and_then(|map| map.validate()) {
            Ok(()) => made += 1,
            Err(cause) => assert_eq!(cause.kind(), ErrorKind::Unsatisfiable, "seed {seed}, {options}: {cause}"),
        }
    }
    assert!(made > 900, "{made}");
}

#[test]
fn a_player_who_spends_keys_at_random_on_the_tiles_needs_every_key_and_finishes() {
    let mut dice = Dice(7);
    for (style, seed) in styles().flat_map(|style| (0..15).map(move |seed| (style, seed))) {
        let side = if style == "islands" { 20 } else { 100 };
        let map = level(style, seed, json!({ "width": side, "height": side, "mission": { "locks": 3, "vaults": 3 } }));
        let (level, width) = (map.level().unwrap(), map.cells().unwrap().width());
        let tiles = |door: usize| level.doors()[door].tiles.iter().map(move |&[x, y]| y as usize * width + x as usize);
        let mut shut: Vec<usize> =
            (0..level.doors().len()).filter(|&door| level.doors()[door].lock.is_some()).collect();
        let (mut spent, mut used) = (0, BTreeSet::new());
        while !shut.is_empty() {
            let barred: BTreeSet<usize> = shut.iter().flat_map(|&door| tiles(door)).collect();
            let steps = steps(&map, |tile| !barred.contains(&tile));
            assert!(used.contains("gold key") || steps[tile_at(&map, level.exit())].is_none(), "{style} {seed}");
            let held = |name: &str| {
                level.things().iter().filter(|it| it.id == name && steps[tile_at(&map, it.position)].is_some()).count()
            };
            let lock = |door: usize| &**level.doors()[door].lock.as_ref().unwrap();
            let opens = |&door: &usize| {
                let at_hand = tiles(door).any(|tile| {
                    [tile - 1, tile + 1, tile - width, tile + width].iter().any(|&side| steps[side].is_some())
                });
                at_hand && held(lock(door)) > if lock(door) == "small key" { spent } else { 0 }
            };
            let choices: Vec<usize> = shut.iter().copied().filter(opens).collect();
            assert!(!choices.is_empty(), "{style} {seed}: stranded");
            let door = choices[dice.below(choices.len())];
            spent += usize::from(lock(door) == "small key");
            used.insert(lock(door));
            shut.retain(|&other| other != door && (lock(door) == "small key" || lock(other) != lock(door)));
        }
        assert_eq!((spent, used.len()), (3, 4), "{style} {seed}");
    }
}

#[test]
fn the_boss_cannot_be_passed_by_and_things_do_not_share_tiles() {
    for (style, seed) in styles().flat_map(|style| (0..30).map(move |seed| (style, seed))) {
        let map = level(style, seed, json!({}));
        let (level, cells) = (map.level().unwrap(), map.cells().unwrap().cells());
        let bosses: Vec<_> = level.things().iter().filter(|thing| thing.kind == ThingKind::Boss).collect();
        assert_eq!(bosses.len(), 1);
        assert!(steps(&map, |tile| cells[tile] != bosses[0].region as i32)[tile_at(&map, level.exit())].is_none());
        let spots =
            level.things().iter().map(|thing| thing.position).chain([level.exit(), map.graph().spawn().position]);
        assert_eq!(spots.map(|spot| tile_at(&map, spot)).collect::<BTreeSet<_>>().len(), level.things().len() + 2);
    }
}

#[test]
fn threat_and_act_rise_with_depth_and_quests_ask_for_what_is_really_there() {
    for (style, seed) in styles().flat_map(|style| (0..10).map(move |seed| (style, seed))) {
        let map = level(style, seed, json!({}));
        let (level, graph) = (map.level().unwrap(), map.graph());
        let mut by_depth: Vec<_> = graph.regions().iter().collect();
        by_depth.sort_by(|a, b| level.rooms()[a.id as usize].depth.total_cmp(&level.rooms()[b.id as usize].depth));
        assert!(by_depth.is_sorted_by_key(|region| region.act) && by_depth[by_depth.len() - 1].threat >= 8);
        assert!(style == "islands" || by_depth.is_sorted_by_key(|region| region.threat));
        assert_eq!((graph.spawn().threat, graph.spawn().civilisation, graph.spawn().stock.get("enemies")), (1, 10, 0));

        let (mut journal, options) = (journal(graph, seed), asking(json!({ "objectives": ["eliminate", "gather"] })));
        let quests: Vec<_> = std::iter::from_fn(|| journal.generate(&options).ok()).collect();
        assert!(quests.iter().flat_map(|quest| &quest.steps).any(|step| step.goal == Goal::Defeat));
        for step in quests.iter().flat_map(|quest| &quest.steps) {
            let there = level.things_in(step.region).iter().filter(|thing| Some(&thing.id) == step.target.as_ref());
            assert!(there.count() >= step.count as usize, "{style} {seed}: {}", step.text);
        }
    }
}

#[test]
fn the_mesh_has_floor_under_every_walkable_tile_and_walls_that_face_it() {
    for style in styles() {
        let map = level(style, 2, json!({}));
        let (level, mesh) = (map.level().unwrap(), map.mesh(MeshPart::Ground, Convention::Gltf).unwrap());
        let (size, walkable) = (level.tile_size(), level.tiles().iter().filter(|tile| tile.is_walkable()).count());
        let (mut floor, mut wall) = (0.0, 0.0);
        for triangle in mesh.indices.chunks(3) {
            let ([a, b, c], normal) =
                ([0, 1, 2].map(|i| mesh.positions[triangle[i] as usize]), mesh.normals[triangle[0] as usize]);
            let area = dot(cross(minus(b, a), minus(c, a)), normal) / 2.0;
            assert!(area > 0.0, "{style}: a triangle faces away from its normal");
            let [x, y, z] = [0, 1, 2].map(|axis| (a[axis] + b[axis] + c[axis]) / 3.0 + 0.01 * normal[axis]);
            let is_floor = normal[1] == 1.0 && a[1] == 0.0;
            if is_floor || (style != "islands" && normal[1] == 0.0) {
                assert!(map.sample(x, z).unwrap().walkable && y > 0.0, "{style}: x {x}, z {z}");
                *(if is_floor { &mut floor } else { &mut wall }) += area;
            }
        }
        assert_near(floor, walkable as f32 * size * size, 1.0, style);
        let width = map.cells().unwrap().width();
        let faces = [1, width].map(|step| {
            level
                .tiles()
                .iter()
                .zip(&level.tiles()[step..])
                .filter(|(a, b)| (**a == Tile::Wall) != (**b == Tile::Wall))
                .count()
        });
        assert_near(wall, (faces[0] + faces[1]) as f32 * size * level.wall_height(), 1.0, style);
    }
}

#[test]
fn a_walk_is_as_short_as_breadth_first_search_finds() {
    for style in styles() {
        let map = level(style, 5, json!({}));
        let (steps, [x, _, z]) = (steps(&map, |_| true), map.graph().spawn().position);
        for region in map.graph().regions() {
            let walk = map.walk([x, z], [region.position[0], region.position[2]], Moves::Straight, &[]).unwrap();
            assert_eq!(Some(walk.len() as u32 - 1), steps[tile_at(&map, region.position)]);
        }
    }
}
