//! Input past a limit is refused before anything large is allocated. The tool runs here with little memory.

use questloom::map::{Map, MapKind};
use questloom::{Context, ErrorKind, FileKind, Pack, Result, Seed};
use serde_json::json;

use crate::common::{assert_fails, assert_refused, import};
use crate::tool::Tool;

fn png_header(width: u32, height: u32) -> Vec<u8> {
    let mut file = Vec::new();
    let mut writer = png::Encoder::new(&mut file, width, height).write_header().unwrap();
    writer.write_chunk(png::chunk::IDAT, &[0x78, 0x9c]).unwrap();
    drop(writer);
    file
}

#[test]
fn what_is_past_a_limit_is_refused_within_200_mb() {
    let tool = Tool::new().with_megabytes(200);
    tool.succeeds("generate dungeon --threads 1");
    tool.write("wide.png", png_header(60_000, 60_000));
    tool.write("deep.json", "[".repeat(1 << 20));
    tool.write("wide.csv", "0,".repeat(20 << 20));
    tool.write("long.json", format!(r#"{{"regions": [{}0]}}"#, "0,".repeat(30 << 20)));
    tool.write(
        "cast.json",
        json!({ "characters": (0..30_000).map(|id| json!({ "id": id.to_string() })).collect::<Vec<_>>() }).to_string(),
    );
    tool.write("room.json", json!({ "rooms": { "hall": { "tiles": vec![".".repeat(5000); 100] } } }).to_string());
    let mut save = [&b"QLOOM\r\n\x1aMAP \x01\0\0\0"[..], &4u64.to_le_bytes(), &u64::MAX.to_le_bytes()].concat();
    save.extend([0; 12]);
    tool.write("large.qlsave", crate::saves::sealed(save));
    for (arguments, cause) in [
        ("--set map.width=100000", "8193"),
        ("world --set map.regions=2000000", "1000000"),
        ("dungeon --set map.height=5000", "4096"),
        ("islands --set map.width=1000 --set map.height=1000 --set map.tile_size=0.01", "tile"),
        ("heightmap --input wide.png", "8193"),
        ("graph --input deep.json", "nests past"),
        ("graph --input long.json", "limit"),
        ("--pack long.json", "limit"),
        ("grid --input wide.csv", "8193"),
        ("dungeon --cast cast.json", "20000"),
        ("--pack room.json", "rooms.hall"),
        ("--map large.qlsave", "damaged"),
    ] {
        tool.fails(&format!("generate {arguments} --threads 1"), 2, cause);
    }
}

/// Each file is larger than the tool's memory, so it must be refused by its size or by its first part.
#[test]
fn a_file_that_is_past_a_limit_is_not_read_whole() {
    const LARGE: u64 = 250 << 20;
    let tool = Tool::new().with_megabytes(200);
    let list = |key: &str, items: usize| format!(r#"{{"{key}": [{}"#, "{},".repeat(items));
    tool.write_sparse("wide.r16", [], 2 * 16_385 * 16_385);
    tool.write_sparse("nearly.r16", [], 2 * 10_000 * 10_000);
    tool.write_sparse("wide.png", png_header(60_000, 60_000), LARGE);
    tool.write_sparse("wide.csv", ("0,".repeat(10_000) + "\n").repeat(60), LARGE);
    tool.write_sparse("tall.csv", ("0,".repeat(100) + "\n").repeat(8194), LARGE);
    tool.write_sparse("huge.json", "{", 300 << 20);
    tool.write_sparse("regions.json", list("Regions", 1_000_001), LARGE);
    tool.write_sparse("map.json", format!(r#"{{"graph": {}"#, list("regions", 1_000_001)), LARGE);
    tool.write_sparse("cast.json", list("items", 20_001), LARGE);
    tool.write_sparse("pack.json", format!(r#"{{"statuses": {{{}"#, r#""a": {},"#.repeat(2000)), LARGE);
    let header = [&b"QLOOM\r\n\x1aMAP \x01\0\0\0"[..], &LARGE.to_le_bytes(), &(3u64 << 30).to_le_bytes()];
    tool.write_sparse("large.qlsave", header.concat(), LARGE);
    for (arguments, cause) in [
        ("heightmap --input wide.r16", "16385 × 16385"),
        ("heightmap --input nearly.r16", "10000 × 10000"),
        ("heightmap --input wide.png", "60000 × 60000"),
        ("grid --input wide.csv", "10000 cells"),
        ("grid --input tall.csv", "more than 8193 rows"),
        ("grid --input huge.json", "the limit is 268435456"),
        ("graph --input huge.json", "the limit is 268435456"),
        ("--options huge.json", "the limit is 268435456"),
        ("graph --input regions.json", "Regions is past the limit of 1000000"),
        ("graph --input map.json", "regions is past the limit of 1000000"),
        ("dungeon --cast cast.json", "items is past the limit of 20000"),
        ("--pack pack.json", "statuses is past the limit of 32"),
        ("--map large.qlsave", "the limit is 2147483647"),
    ] {
        tool.fails(&format!("generate {arguments} --threads 1"), 2, cause);
    }
}

#[test]
fn the_library_refuses_one_past_a_limit_and_not_the_limit_itself() {
    let items = |count: usize, end: &str| format!(r#"{{"items": [{}{end}]}}"#, "{},".repeat(count));
    FileKind::Cast.check_start(items(20_000, " // the last\n").as_bytes(), None).unwrap();
    assert_refused(FileKind::Cast.check_start(items(20_000, "{}").as_bytes(), None), "limit of 20000");

    // A header and an index column do not count.
    let row = |first: usize| format!("{first}{}\n", ",-1".repeat(8193));
    let grid = FileKind::Map(MapKind::Grid, "");
    grid.check_start((0..5).map(row).collect::<String>().as_bytes(), None).unwrap();
    assert_refused(grid.check_start(row(0).repeat(5).as_bytes(), None), "8194 cells");
    let rows = "-1,-1,-1,-1\n".repeat(8193);
    assert_eq!(import("grid", format!("0,1,2,3\n{rows}"), json!({})).unwrap().cells().unwrap().height(), 8193);
    assert_refused(import("grid", format!("-1,-1,-1,-1\n{rows}"), json!({})), "more than 8193 rows");

    let cells: Vec<i32> = (0..1001 * 1000).collect();
    let usual = (Default::default(), Default::default(), Default::default());
    let map = Map::from_cells(&cells, 1000, Seed(1), &usual.0, &usual.1, &usual.2);
    assert_refused(map, "more than 1000000 regions");
}

/// A raw heightmap of gentle 8-bit hills.
fn hills_in_bytes(side: usize) -> Vec<u8> {
    let row: Vec<u8> = (0..side).map(|column| (column % 400).abs_diff(200) as u8).collect();
    row.repeat(side)
}

#[test]
fn a_raw_heightmap_is_judged_by_its_true_sides_in_every_format() {
    let tool = Tool::new().with_megabytes(512);
    tool.write("past.raw", hills_in_bytes(8194));
    tool.fails("generate heightmap --input past.raw --threads 1", 2, "8194 × 8194; allowed: 2 to 8193");
    tool.write_sparse("odd.raw", [], 8195 * 8195);
    tool.fails("generate heightmap --input odd.raw --threads 1", 2, "8195 × 8195; allowed: 2 to 8193");

    // This one is within the limits, but its samples do not fit beside the file.
    tool.write_sparse("floats.raw", [], 4 * 8193 * 8193);
    tool.fails(
        "generate heightmap --input floats.raw --set map.sample_format=f32_le --threads 1",
        1,
        "the heightmap needs",
    );
}

#[test]
fn a_file_that_is_past_a_limit_is_refused_for_that_and_not_for_want_of_memory() {
    let context = Context::default().with_memory_limit(1 << 20);
    let read = |kind: MapKind, file: &[u8]| -> Result<Map> {
        Map::generate(kind, Some(file), Seed(1), "", &Pack::default(), &context)
    };
    let numbered_row = |row: usize| (0..1100).map(|column| format!("{},", 1100 * row + column)).collect::<String>();
    let numbered_cells = (0..1100).map(numbered_row).collect::<Vec<_>>().join("\n");
    assert_refused(read(MapKind::Grid, numbered_cells.as_bytes()), "more than 1000000 regions");
    let free_cells = |width: usize, height: usize| (vec!["-1"; width].join(",") + "\n").repeat(height);
    assert_refused(read(MapKind::Grid, free_cells(8194, 20).as_bytes()), "8194 cells");
    assert_refused(read(MapKind::Grid, free_cells(20, 8194).as_bytes()), "more than 8193 rows");
    assert_refused(read(MapKind::Heightmap, &hills_in_bytes(8194)), "8194 × 8194");
    assert_refused(read(MapKind::Heightmap, &png_header(8193, 1)), "8193 × 1");

    assert_fails(read(MapKind::Grid, free_cells(8193, 20).as_bytes()), ErrorKind::OutOfMemory, "the CSV file needs");
    assert_fails(read(MapKind::Heightmap, &hills_in_bytes(1000)), ErrorKind::OutOfMemory, "the heightmap needs");
}
