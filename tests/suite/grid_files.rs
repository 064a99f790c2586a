//! A game's own grid is read as it was meant, or else a message names the cause and what to set.

use questloom::map::{GridOptions, Map, Moves};
use questloom::{Context, ErrorKind, Pack, Seed};
use serde_json::{Value, json};

use crate::common::*;
use crate::fuzz::{contents, with_contents};
use crate::imports::PUBLISHED_GRID;

const ROOMS: &str = "0,0,-2,1,1\n0,0,0,1,1\n-2,2,-2,-2,1\n2,2,2,-2,-2\n";
const OPEN_ROOM: &str = "-2,-2,-2,-2,-2\n-2,-1,-1,-1,-2\n-2,-1,-1,-1,-2\n-2,-2,-2,-2,-2\n";
const FLOOR_AND_WALLS: &str = "1,1,1,1,1\n1,0,1,0,1\n1,0,0,0,1\n1,1,1,1,1\n";

#[track_caller]
fn grid(file: &str, options: Value) -> Map {
    let map = import("grid", file, options).unwrap_or_else(|cause| panic!("{file}: {cause}"));
    map.validate().unwrap();
    map
}

fn edges(map: &Map) -> Vec<[u32; 2]> {
    map.graph().edges().iter().map(|edge| [edge.from, edge.to]).collect()
}

/// The rows, each after a label that is made of its number.
fn with_index(rows: &str, label: fn(usize) -> String) -> String {
    rows.lines().enumerate().map(|(row, line)| format!("{},{line}\n", label(row))).collect()
}

#[test]
fn headers_and_index_columns_are_left_out() {
    for rows in [ROOMS, OPEN_ROOM] {
        let from_zero = with_index(rows, |row| row.to_string());
        let quoted_from_one = with_index(rows, |row| format!("\"{}\"", row + 1));
        let guessed =
            [format!("0,1,2,3,4\n{rows}"), format!("1,2,3,4,5\n{rows}"), format!("row,a,b,c,d,e\n{from_zero}")];
        let certain = [
            format!(",0,1,2,3,4\n{from_zero}"),
            format!("y\\x,0,1,2,3,4\n{from_zero}"),
            format!("\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\"\n{quoted_from_one}"),
            format!("a,b,c,d,e\n{rows}"),
        ];
        let plain = grid(rows, json!({})).checksum();
        for file in guessed.iter().chain([&from_zero]) {
            let map = grid(file, json!({}));
            assert_eq!(map.checksum(), plain, "{file}");
            assert_noted(map.notes(), "counts up, so it was taken for");
        }
        for file in certain {
            let map = grid(&file, json!({}));
            assert_eq!((map.checksum(), map.notes()), (plain, &[][..]), "{file}");
        }

        let lettered = format!("My level\n,10,20,30,40,50\n{}", with_index(rows, |row| format!("r{row}")));
        assert_refused(import("grid", &lettered, json!({})), "set map.index_column=true");
        assert_eq!(grid(&lettered, json!({ "header": true, "index_column": true })).checksum(), plain);
    }
}

#[test]
fn a_first_row_that_might_be_a_header_is_noted_until_an_option_settles_it() {
    let file = "0,1,2\n7,7,8\n7,7,8";
    assert_noted(grid(file, json!({})).notes(), "set map.header=true");
    for (header, rows) in [(true, 2), (false, 3)] {
        let map = grid(file, json!({ "header": header }));
        assert_eq!((map.cells().unwrap().height(), map.notes()), (rows, &[][..]));
    }
}

#[test]
fn a_plain_grid_is_kept_as_it_is_with_no_note() {
    let stripes = "0,1,2,3\n0,1,2,3";
    let a_region_to_a_cell = "0,1,2\n3,4,5\n6,7,8";
    let halves = "0,0,1,1\n0,0,1,1\n0,0,1,1";
    let harmless_stray_piece = "0,0,0,1,-2,0";
    let needless_corridor = "0,1,2\n0,-2,2\n0,-1,2";
    for file in [PUBLISHED_GRID, ROOMS, stripes, a_region_to_a_cell, halves, harmless_stray_piece, needless_corridor] {
        let map = grid(&format!("# 1 2 3\n# 0,0,1\n{file}"), json!({}));
        let given: Vec<i32> = file.split([',', '\n']).flat_map(str::parse).collect();
        assert_eq!((map.cells().unwrap().cells(), map.notes()), (&given[..], &[][..]), "{file}");
    }
    assert_eq!(edges(&grid(needless_corridor, json!({}))), [[0, 1], [1, 2]]);
}

#[test]
fn no_row_is_dropped_without_a_word() {
    for (file, cause) in [
        ("0,0,1,1\n#,0,1,1\n2,2,3,3", "line 2, column 1"),
        ("0 0 1 1\n# 0 1 1\n2 2 3 3", "line 2, column 1"),
        ("0,0,1\n#,door,1\n0,0,1", "line 2, column 1"),
        ("#,#,#\n0,0,1", "line 1, column 1"),
        ("0,0,1\n#N/A,#REF!,#N/A\n0,0,1", "line 2, column 1"),
        ("0.5,0.5,1.5\n0,0,1", "line 1, column 1"),
        ("NaN,NaN,1\n0,0,1", "line 1, column 1"),
        (",0,1\n0,0,1\n0,0,1", "line 1, column 1"),
    ] {
        assert_refused(import("grid", file, json!({})), cause);
    }
    assert_noted(grid("W,W,W\n0,0,1", json!({})).notes(), "line 1 was passed over as a title");
}

#[test]
fn an_error_names_its_line_whatever_lies_above_it() {
    for line_end in ["\n", "\r\n", "\r"] {
        let file = ["0,0,1", "0,0,1", "", "Floor 2", "2,2,3"].join(line_end);
        assert_refused(import("grid", file, json!({})), "line 4, column 1");
    }
}

#[test]
fn digits_with_no_commas_are_a_cell_each() {
    let map = grid("0011\n0011\n2233", json!({}));
    assert_eq!(map.checksum(), grid("0,0,1,1\n0,0,1,1\n2,2,3,3", json!({})).checksum());
    assert_noted(map.notes(), "each digit was read as a cell");
    assert_eq!(grid("100,\n101,", json!({})).cells().unwrap().cells(), [100, 101]);
}

#[test]
fn walls_that_are_not_minus_two_must_be_named() {
    for file in [FLOOR_AND_WALLS.to_owned(), FLOOR_AND_WALLS.replace(',', "")] {
        assert_refused(import("grid", &file, json!({})), "set map.blocked=1 and map.free=0");
        let meant = FLOOR_AND_WALLS.replace('1', "-2").replace('0', "-1");
        assert_eq!(grid(&file, json!({ "blocked": 1, "free": [0] })).checksum(), grid(&meant, json!({})).checksum());
        assert_eq!(grid(&file, json!({ "blocked": -2 })).graph().regions().len(), 2);
    }
    assert_refused(
        import("grid", FLOOR_AND_WALLS, json!({ "blocked": 1, "free": 1 })),
        "map.free: 1 is in map.blocked",
    );
    assert_noted(grid("1,1,1,1,1\n1,0,2,0,1\n1,1,1,1,1", json!({})).notes(), "set map.blocked=1 if");
    assert_noted(grid("0,1,0,0\n0,1,0,1\n1,0,0,1", json!({})).notes(), "kinds of tile");

    // A program's own array is only noted.
    let ring = [1, 1, 1, 1, 0, 1, 1, 1, 1];
    let map = Map::from_cells(&ring, 3, Seed(1), &GridOptions::default(), &Pack::default(), &Context::default());
    assert_noted(map.unwrap().notes(), "map.blocked=1");
}

#[test]
fn a_region_in_two_pieces_leads_through_no_wall() {
    let file = "1,0,-2,0,2\n1,0,-2,0,2";
    assert_refused(import("grid", file, json!({})), "region 0 is in pieces that no walk joins");
    let map = grid(file, json!({ "split_regions": true }));
    assert_eq!(map.cells().unwrap().cells()[..5], [1, 0, -2, 3, 2]);
    assert_eq!(edges(&map), [[0, 1], [2, 3]]);

    // The validator sees such an edge too. A changed save is the only way to make one.
    let save = map.save().unwrap();
    let mut saved = contents(&save);
    let rmpv::Value::Array(saved_edges) = field(field(&mut saved, "graph"), "edges") else { panic!() };
    saved_edges.insert(1, saved_edges[0].clone());
    *field(&mut saved_edges[1], "to") = 2.into();
    let through_wall = Map::load(&with_contents(&save, &saved)).unwrap();
    assert_fails(through_wall.validate(), ErrorKind::FailedValidation, "no walk follows the edge 0-2");
}

fn field<'a>(value: &'a mut rmpv::Value, name: &str) -> &'a mut rmpv::Value {
    let rmpv::Value::Map(fields) = value else { panic!("no {name}") };
    &mut fields.iter_mut().find(|(key, _)| key.as_str() == Some(name)).unwrap().1
}

#[test]
fn free_cells_join_the_rooms_at_their_ends() {
    let file = "0,0,-1,-1,1,1\n0,0,-2,-2,1,1\n-2,-2,-2,-2,-1,-2\n-2,-2,-2,2,2,2";
    let map = grid(file, json!({}));
    assert_eq!(edges(&map), [[0, 1], [1, 2]]);
    assert_noted(map.notes(), "map.blocked=-1");
    assert_noted(grid(file, json!({ "blocked": -1 })).notes(), "regions 0, 1, 2 have no edges");
}

#[test]
fn a_path_joins_two_regions_exactly_when_a_walk_does() {
    let mut dice = Dice(5);
    for _ in 0..200 {
        let cells: Vec<i32> = (0..36).map(|_| *dice.pick(&[-2, -2, -2, -2, -1, -1, 0, 1, 2, 3])).collect();
        let mut options = GridOptions::default();
        options.split_regions = true;
        let map = Map::from_cells(&cells, 6, Seed(1), &options, &Pack::default(), &Context::default()).unwrap();
        map.validate().unwrap();
        let spawn = map.graph().spawn();
        for region in map.graph().regions() {
            let [from, to] = [spawn.position, region.position].map(|[x, _, z]| [x, z]);
            let has_path = map.graph().shortest_path(spawn.id, region.id, &[]).is_ok();
            assert_eq!(has_path, map.walk(from, to, Moves::Straight, &[]).is_ok(), "{cells:?}");
        }
    }
}
