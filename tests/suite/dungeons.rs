//! What only dungeons have: counts of rooms, pins, hand-drawn rooms and presets.

use questloom::map::{DungeonOptions, Map, ThingKind, Tile};
use questloom::{Context, ErrorKind, Options, Pack, Seed};
use serde_json::{Value, json};

use crate::common::*;
use crate::levels::{DUNGEON_STYLES, level, tile_at};

fn seeds_of_every_style(count: u64) -> impl Iterator<Item = (&'static str, u64)> {
    DUNGEON_STYLES.into_iter().flat_map(move |style| (0..count).map(move |seed| (style, seed)))
}

#[test]
fn there_are_as_many_rooms_as_asked_of_the_sizes_asked_and_none_overlap() {
    for (style, seed) in seeds_of_every_style(25) {
        let map = level(style, seed, json!({ "width": 70, "height": 50, "regions": 1 + seed, "room_size": [4, 9] }));
        let (rooms, grid) = (map.level().unwrap().rooms(), map.cells().unwrap());
        assert_eq!(rooms.len() as u64, 1 + seed);
        for (id, rect) in (0..).zip(rooms.iter().map(|room| room.rect)).filter(|_| ["rooms", "bsp"].contains(&style)) {
            assert!((4..=9).contains(&rect.width) && (4..=9).contains(&rect.height), "{style} {seed}: {rect:?}");
            let rows = (rect.y..rect.y + rect.height)
                .map(|y| &grid.cells()[y as usize * 70 + rect.x as usize..][..rect.width as usize]);
            assert!(rows.flatten().all(|&owner| owner == id));
        }
    }
}

#[test]
fn bsp_fills_the_area_to_the_last_room_that_fits() {
    let with =
        |regions: u32| json!({ "style": "bsp", "width": 37, "height": 28, "room_size": [8, 8], "regions": regions });
    (0..20).for_each(|seed| assert_eq!(map("dungeon", seed, with(12)).graph().regions().len(), 12));
    assert_fails(try_map("dungeon", 1, with(13)), ErrorKind::Unsatisfiable, "hold at most 12");
}

#[test]
fn corridors_are_as_wide_as_asked() {
    for (style, width) in ["rooms", "bsp"].into_iter().flat_map(|style| (1..=4).map(move |width| (style, width))) {
        let map = level(style, width as u64, json!({ "corridor_width": width }));
        let tiles = map.level().unwrap().tiles();
        let open_square = |corner: usize| {
            (0..width * width)
                .all(|i| tiles.get(corner + i / width * 64 + i % width).is_some_and(|tile| tile.is_walkable()))
        };
        for tile in (0..tiles.len()).filter(|&tile| tiles[tile] == Tile::Corridor) {
            assert!(
                (0..width * width).any(|i| open_square(tile.saturating_sub(i / width * 64 + i % width))),
                "{style} {width}"
            );
        }
        assert!(map.level().unwrap().doors().iter().any(|door| door.tiles.len() == width));
    }
}

#[test]
fn the_start_and_the_exit_are_where_they_are_pinned() {
    for (style, seed) in seeds_of_every_style(20) {
        for [start, exit] in [[[1, 1], [48, 38]], [[25, 20], [26, 20]], [[48, 1], [3, 30]]] {
            let map = level(style, seed, json!({ "width": 50, "height": 40, "start": start, "exit": exit }));
            let found = [map.graph().spawn().position, map.level().unwrap().exit()].map(|spot| tile_at(&map, spot));
            assert_eq!(found, [start, exit].map(|[x, y]| y * 50 + x));
        }
    }
}

const THRONE: [&str; 6] = ["###++##", "#.....#", "#.#t#.+", "#..E..#", "#.....#", "#######"];

fn with_room(tiles: Value) -> questloom::Result<Pack> {
    let marks = json!([{ "symbol": "t", "kind": "reward", "id": "crown", "tier": 3 }]);
    Pack::default()
        .extend(json!({ "rooms": { "throne": { "name": "Throne Room", "tiles": tiles, "marks": marks } } }).to_string())
}

#[test]
fn a_hand_drawn_room_is_built_tile_for_tile_with_a_way_to_each_door() {
    let pack = with_room(json!(THRONE)).unwrap();
    for (style, seed) in seeds_of_every_style(40) {
        let stamps = json!(["shrine", { "room": "throne", "at": [30, 5] }]);
        let options =
            DungeonOptions::from_value(json!({ "style": style, "width": 50, "height": 44, "stamps": stamps }));
        let map = Map::generate_dungeon(Seed(seed), &options.unwrap(), &pack, &Context::default()).unwrap();
        map.validate().unwrap_or_else(|cause| panic!("{style} {seed}: {cause}"));
        let (level, at) = (map.level().unwrap(), |x: usize, y: usize| (5 + y) * 50 + 30 + x);
        for (x, y, symbol) in
            THRONE.iter().enumerate().flat_map(|(y, row)| row.chars().enumerate().map(move |(x, c)| (x, y, c)))
        {
            let tile = level.tiles()[at(x, y)];
            assert!(tile.is_walkable() == (symbol != '#') && (symbol != '+' || tile != Tile::Floor), "{style} {seed}");
        }
        for porch in [at(3, 0) - 50, at(6, 2) + 1] {
            let ways = [porch - 1, porch + 1, porch - 50, porch + 50].map(|side| level.tiles()[side].is_walkable());
            assert!(level.tiles()[porch].is_walkable() && ways.iter().filter(|&&open| open).count() >= 2);
        }
        let crown = level.things().iter().find(|thing| thing.id == "crown").unwrap();
        assert_eq!((tile_at(&map, crown.position), crown.kind, crown.tier), (at(3, 2), ThingKind::Reward, 3));
        assert_eq!(
            (tile_at(&map, level.exit()), &*map.graph().region(crown.region).unwrap().name),
            (at(3, 3), "Throne Room")
        );
        assert_eq!(level.rooms().iter().filter(|room| room.stamp.is_some()).count(), 2);
    }
}

#[test]
fn a_faulty_drawing_is_refused_when_its_pack_is_loaded() {
    for (tiles, cause) in [
        (json!(["#+#", "#.#", "##"]), "tiles[2]: has 2 tiles"),
        (json!(["###", "#.#", "###"]), "has no door"),
        (json!(["#+##", "#.?#", "####"]), "'?' cannot stand in column 3"),
        (json!(["#+#", "#..", "###"]), "the outer wall takes only"),
        (json!(["#+###", "#.#.#", "#####"]), "column 4 is walled off"),
    ] {
        assert_refused(with_room(tiles), cause);
    }
}

#[test]
fn what_cannot_be_met_fails_and_says_why() {
    use ErrorKind::{InvalidInput, Unsatisfiable};
    let crowded = |style| json!({ "style": style, "width": 16, "height": 16, "regions": 50, "room_size": [8, 8] });
    for (options, kind, cause) in [
        (crowded("rooms"), Unsatisfiable, "50 rooms of 8 × 8 cannot fit in 16 × 16 tiles, which hold at most 1"),
        (crowded("bsp"), Unsatisfiable, "cannot fit"),
        (json!({ "style": "cave", "width": 16, "height": 16, "regions": 50 }), Unsatisfiable, "50 chambers need"),
        (json!({ "style": "cave", "cave": { "wall_chance": 1 } }), Unsatisfiable, "leaves no floor"),
        (json!({ "regions": 3, "mission": { "locks": 5 } }), Unsatisfiable, "map.mission.locks: is 5"),
        (json!({ "regions": 3, "mission": { "vaults": 5 } }), Unsatisfiable, "map.mission.vaults: is 5"),
        (json!({ "width": 12, "stamps": "shrine" }), Unsatisfiable, "is 11 × 9 and does not fit"),
        (json!({ "stamps": "shrin" }), InvalidInput, "did you mean \"shrine\"?"),
        (json!({ "start": [63, 5] }), InvalidInput, "allowed: [1, 1] to [62, 62]"),
        (json!({ "start": [5, 5], "exit": [5, 5] }), InvalidInput, "the same as map.start"),
        (json!({ "room_size": [9, 5] }), InvalidInput, "the least, 9, is above"),
        (json!({ "themes": "crpyt" }), InvalidInput, "did you mean \"crypt\"?"),
        (json!({ "preset": "open_cav" }), InvalidInput, "did you mean \"open_cave\"?"),
    ] {
        assert_fails(try_map("dungeon", 1, options), kind, cause);
    }
}

#[test]
fn the_published_cave_is_a_preset_under_other_keys_and_is_more_open_than_the_default() {
    let published = DungeonOptions::from_value(json!({ "Preset": "Open Cave", "Cave": { "steps": 9 } })).unwrap().cave;
    assert_eq!((published.wall_chance, published.steps, published.death_limit, published.birth_limit), (0.3, 9, 3, 3));
    let wide_open = |options: Value| -> usize {
        let count = |map: Map| {
            let tiles = map.level().unwrap().tiles();
            (0..tiles.len() - 6 * 65)
                .filter(|corner| (0..49).all(|i| tiles[corner + i / 7 * 64 + i % 7].is_walkable()))
                .count()
        };
        (0..20).map(|seed| count(map("dungeon", seed, options.clone()))).sum()
    };
    assert!(wide_open(json!({ "preset": "open_cave" })) > 2 * wide_open(json!({ "style": "cave" })));
}

#[test]
fn changing_the_contents_leaves_the_floor_alone() {
    for (style, seed) in seeds_of_every_style(3) {
        let bare =
            json!({ "density": { "monsters": 0, "doors": 0 }, "mission": { "locks": 0, "vaults": 0, "boss": false } });
        let (usual, bare) = (level(style, seed, json!({})), level(style, seed, bare));
        assert_eq!(usual.cells(), bare.cells());
        assert!(
            bare.level().unwrap().doors().is_empty()
                && bare.graph().regions().iter().all(|room| room.stock.get("enemies") == 0)
        );
    }
}
