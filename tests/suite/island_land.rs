//! Island levels of edition 2: their defaults, their land and their rewards. Every map made here is validated.

use std::collections::BTreeSet;
use std::ops::Range;

use questloom::map::{Convention, IslandOptions, Map, MeshPart, Moves, ThingKind, Tile};
use questloom::{Context, ErrorKind, Options, Pack, Point, Seed};
use serde_json::{Value, json};

use crate::common::*;
use crate::fuzz::{at, contents, with_contents};

fn islands(seed: u64, mut options: Value) -> Map {
    options["edition"] = 2.into();
    map("islands", seed, options)
}

#[test]
fn the_edition_chooses_the_defaults_and_overrules_nothing_that_is_given() {
    let read = |text: &str| IslandOptions::from_json(text).unwrap();
    assert_eq!(read(r#"{"edition": 1}"#), IslandOptions::default());
    assert_eq!(read(r#"{"Edition": "2"}"#), IslandOptions::for_edition(2));
    assert_ne!(IslandOptions::for_edition(2).island_gap, IslandOptions::default().island_gap);

    // The default of the first edition can be asked for in the second, and survives being written and read again.
    let mut wanted = IslandOptions::for_edition(2);
    wanted.island_gap = IslandOptions::default().island_gap;
    assert_eq!(read(r#"{"islandGap": 30, "edition": 2.0}"#), wanted);
    assert_eq!(read(&serde_json::to_string(&wanted).unwrap()), wanted);
    assert_refused(IslandOptions::from_json("[2]"), "an object");
}

/// The heights at which the triangles of a mesh pass over or under some spots of each tile.
struct Probes {
    /// For each spot, its x and z, and its hits.
    spots: Vec<([f32; 2], Vec<Hit>)>,
}

/// A height, and whether the triangle there faces up.
type Hit = (f32, bool);

impl Probes {
    const INSETS: [[f32; 2]; 3] = [[0.07, 0.11], [0.61, 0.23], [0.93, 0.88]];

    fn of(map: &Map) -> Self {
        let grid = map.cells().unwrap();
        let size = grid.cell_size();
        let spots_of = |tile: usize| {
            let [column, row] = [tile % grid.width(), tile / grid.width()].map(|index| index as f32);
            Self::INSETS.map(|[x, z]| ([(column + x) * size, (row + z) * size], Vec::new()))
        };
        let mut spots: Vec<_> = (0..grid.cells().len()).flat_map(spots_of).collect();

        let mesh = map.mesh(MeshPart::Ground, Convention::Gltf).unwrap();
        for triangle in mesh.indices.chunks(3) {
            let [a, b, c] = [0, 1, 2].map(|corner| mesh.positions[triangle[corner] as usize]);
            let front = cross(minus(b, a), minus(c, a));
            assert!(dot(front, mesh.normals[triangle[0] as usize]) > 0.0, "a triangle faces away from its normal");
            let tiles_along = |axis: usize, count: usize| {
                let ends = [a[axis].min(b[axis]).min(c[axis]), a[axis].max(b[axis]).max(c[axis])];
                (ends[0] / size) as usize..((ends[1] / size) as usize + 1).min(count)
            };
            for row in tiles_along(2, grid.height()) {
                let columns = tiles_along(0, grid.width());
                let [first, last] = [columns.start, columns.end].map(|x| (row * grid.width() + x) * Self::INSETS.len());
                for ([x, z], heights) in &mut spots[first.min(last)..last] {
                    let side =
                        |from: Point, to: Point| cross(minus(to, from), minus([*x, 0.0, *z], from))[1] * front[1];
                    if front[1] != 0.0 && [side(a, b), side(b, c), side(c, a)].iter().all(|&side| side >= 0.0) {
                        let y = a[1] - (front[0] * (*x - a[0]) + front[2] * (*z - a[2])) / front[1];
                        heights.push((y, front[1] > 0.0));
                    }
                }
            }
        }
        Self { spots }
    }
}

/// Over a walkable tile, the topmost triangle is the ground that is sampled, and there is an underside below it.
fn assert_mesh_is_the_ground(map: &Map, case: &str) {
    for ([x, z], heights) in Probes::of(map).spots {
        let ground = map.sample(x, z).unwrap();
        if ground.walkable {
            let top = heights.iter().map(|&(y, _)| y).fold(f32::MIN, f32::max);
            assert_near(top, ground.height, 0.005, (case, x, z));
            let is_deck = map.level().unwrap().tiles()[crate::levels::tile_at(map, [x, 0.0, z])] != Tile::Floor;
            assert!(is_deck || heights.iter().any(|&(y, is_up)| !is_up && y < top - 1.0), "{case}: x {x}, z {z}");
        }
    }
}

fn sweep_land(seeds: Range<u64>) {
    let small = |mut options: Value| {
        options["width"] = 5.into();
        options["height"] = 6.into();
        options
    };
    let cases = [
        json!({}),
        small(json!({ "island_scale": 20, "island_gap": 30, "tile_size": 5, "bridge_width": 5 })),
        small(json!({ "island_scale": 1, "island_gap": 1, "bridge_width": 30 })),
        small(json!({ "island_scale": 1, "island_gap": 1, "bridge_width": 1, "largest_island": [1, 1] })),
        small(json!({ "tile_size": 0.7, "island_scale": 9, "island_gap": 5, "coverage": 1, "loops": 1 })),
        small(json!({ "island_scale": 40, "bridge_width": 2, "themes": ["ember", "crypt"] })),
    ];
    for options in cases {
        for seed in seeds.clone() {
            assert_mesh_is_the_ground(&islands(seed, options.clone()), &format!("seed {seed}, {options}"));
        }
    }
}

#[test]
fn the_mesh_holds_up_every_walkable_tile_at_the_height_that_is_sampled() {
    sweep_land(0..3);
}

#[test]
#[ignore = "a long sweep"]
fn the_mesh_does_over_many_seeds() {
    sweep_land(3..200);
}

#[test]
fn islands_have_outlines_heights_and_the_props_and_monsters_of_their_themes() {
    let map = islands(1, json!({}));
    let level = map.level().unwrap();
    let floor = level.tiles().iter().filter(|&&tile| tile == Tile::Floor).count() as f32;
    let rectangles: u32 = level.rooms().iter().map(|room| room.rect.width * room.rect.height).sum();
    assert!((0.35..0.75).contains(&(floor / rectangles as f32)), "{floor} of {rectangles}");

    // A walk to the exit follows the ground, and climbs.
    let spawn = map.graph().spawn().position;
    let exit = level.exit();
    let walk = map.walk([spawn[0], spawn[2]], [exit[0], exit[2]], Moves::Diagonal, &[]).unwrap();
    assert!(walk.iter().all(|&[x, y, z]| map.sample(x, z).unwrap().height == y));
    assert!(walk[0] == spawn && walk[walk.len() - 1] == exit && exit[1] > spawn[1] + 3.0, "{spawn:?} to {exit:?}");

    let theme_at = |[x, _, z]: Point| {
        let region = map.sample(x, z).unwrap().region?;
        Some(level.rooms()[region as usize].theme.to_string())
    };
    let themes_of_prop = |id: &str| -> BTreeSet<String> {
        let props = map.props().iter().filter(|prop| map.prop_styles()[prop.kind as usize].id == id);
        props.filter_map(|prop| theme_at(prop.position)).collect()
    };
    assert!(themes_of_prop("grass").iter().eq(["meadow"]) && themes_of_prop("cinders").iter().eq(["ember"]));
    assert!(level.tiles().contains(&Tile::Obstacle) && level.tiles().contains(&Tile::Wall));
    let boss = level.things().iter().find(|thing| thing.kind == ThingKind::Boss).unwrap();
    assert_eq!((&*boss.id, theme_at(boss.position).unwrap().as_str()), ("cinder_drake", "ember"));
}

#[test]
fn a_pack_reshapes_a_theme_and_may_remove_its_props() {
    let make = |patch: Value| {
        let pack = Pack::default().extend(patch.to_string())?;
        let map = Map::generate(
            questloom::map::MapKind::Islands,
            None,
            Seed(4),
            r#"{"edition": 2, "themes": ["meadow"]}"#,
            &pack,
            &Context::default(),
        )?;
        map.validate().map(|()| map)
    };
    let has_crags = |map: &Map| map.level().unwrap().tiles().contains(&Tile::Wall);
    let has_flowers = |map: &Map| map.prop_styles().iter().any(|style| style.id == "flowers");
    let usual = make(json!({})).unwrap();
    assert!(has_crags(&usual) && has_flowers(&usual));

    let changed = json!({ "realm_only": true, "island_themes": { "meadow": { "crags": 0, "hills": 100 } }, "props": { "flowers": null } });
    let changed = make(changed).unwrap();
    assert!(!has_crags(&changed) && !has_flowers(&changed));
    assert_mesh_is_the_ground(&changed, "the highest hills");
    assert_refused(make(json!({ "island_themes": { "meadow": { "gatepost": "lamp_pots" } } })), "lamp_post");
    let roster = json!({ "monsters": [["rat"]], "bosses": ["rat_king"], "rewards": [["cheese"]] });
    let rosters = json!({ "dungeon": roster, "cave": roster, "islands": roster });
    let replaced = make(json!({ "replace": ["rosters"], "rosters": rosters })).unwrap();
    assert!(replaced.level().unwrap().things().iter().any(|thing| thing.id == "rat_king"));
    assert_refused(make(json!({ "island_themes": { "medow": {} } })), "meadow");
}

#[test]
fn a_save_keeps_the_land_and_is_refused_or_fails_validation_when_that_is_changed() {
    let map = islands(2, json!({ "width": 6, "height": 6 }));
    let save = map.save().unwrap();
    let loaded = Map::load(&save).unwrap();
    assert_eq!(loaded.checksum(), map.checksum());
    assert!(loaded.mesh(MeshPart::Ground, Convention::Gltf) == map.mesh(MeshPart::Ground, Convention::Gltf));

    let changed = |path: &str, value: rmpv::Value| {
        let mut tree = contents(&save);
        *at(&mut tree, path) = value;
        Map::load(&with_contents(&save, &tree))
    };
    assert!(changed("surface.Islands.1.land.shore", vec![1u8; 9].into()).is_err());
    let floating = changed("surface.Islands.0.exit.1", rmpv::Value::F32(99.0)).unwrap();
    assert_fails(floating.validate(), ErrorKind::FailedValidation, "is not on the ground");
}

#[test]
fn rewards_spread_over_their_tiers_and_a_lone_island_seldom_pays() {
    // The smallest tiles keep a large plan quick to make.
    let large = json!({ "width": 50, "height": 50, "island_scale": 1, "island_gap": 1, "largest_island": [4, 4] });
    for (options, seeds) in [(json!({}), 0..30), (large, 0..2)] {
        let mut by_tier = [0.0; 3];
        let mut lone_islands = 0.0;
        let mut lone_rewards = 0.0;
        for seed in seeds {
            let map = islands(seed, options.clone());
            for branch in map.islands().unwrap().branches() {
                let things = branch.prize.map_or(&[][..], |island| map.level().unwrap().things_in(island));
                let reward = things.iter().find(|thing| thing.kind == ThingKind::Reward);
                let is_lone = branch.islands.len() == 1;
                lone_islands += f32::from(is_lone);
                if let Some(reward) = reward {
                    assert!(!is_lone || reward.tier == 1, "seed {seed}: a lone island pays well");
                    by_tier[usize::from(reward.tier) - 1] += 1.0;
                    lone_rewards += f32::from(is_lone);
                }
            }
        }
        let rewards: f32 = by_tier.iter().sum();
        assert!(by_tier.iter().all(|count| (0.22..0.48).contains(&(count / rewards))), "{options}: {by_tier:?}");
        assert!((0.03..0.2).contains(&(lone_rewards / lone_islands)), "{options}: {lone_rewards} of {lone_islands}");
    }
}
