//! Files as people really save them, and messages for those that are wrong.

use questloom::map::{Map, TerrainOptions};
use questloom::{Context, Options, Pack, Seed};
use serde_json::json;

use crate::common::*;
use crate::imports::PUBLISHED_GRID;

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect();
    let code_page = text.chars().map(|letter| letter as u8).collect();
    let others = [format!("\u{feff}{text}"), text.replace('\n', "\r\n")].map(String::into_bytes);
    [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), code_page].into_iter().chain(others).collect()
}

#[test]
fn a_graph_reads_the_same_in_any_encoding_and_spelling() {
    let plain =
        "{\"regions\": [{\"id\": 4, \"name\": \"Château\"},\n{\"id\": 5}], \"edges\": [{\"from\": 4, \"to\": 5}]}";
    let loose = "// mine\n{\"Regions\": [{\"ID\": 4.0, \"name\": \"Château\",}, /* two */ {\"id\": \"5\"},],\n\
                 \"edges\": [{\"from\": 5, \"to\": 4}]}";
    let checksum = |file: &[u8]| import("graph", file, json!({})).unwrap().checksum();
    for file in [plain, loose].into_iter().flat_map(encodings) {
        assert_eq!(checksum(&file), checksum(plain.as_bytes()), "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn a_grid_reads_the_same_from_any_spreadsheet() {
    let checksum = |file: &[u8]| import("grid", file, json!({})).unwrap().checksum();
    let mut texts = Vec::from([";", "\t", " , "].map(|separator| PUBLISHED_GRID.replace(',', separator)));
    texts.extend([PUBLISHED_GRID.replace('\n', "\n\n"), format!("My level\n{PUBLISHED_GRID}# 1 2 3\n")]);
    texts.push(PUBLISHED_GRID.replace("-2", "-2.000e+00"));
    for file in texts.iter().flat_map(|text| encodings(text)) {
        assert_eq!(checksum(&file), checksum(PUBLISHED_GRID.as_bytes()), "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn bad_options_name_the_key_the_value_and_what_is_allowed() {
    for (text, cause) in [
        (r#"{"noise": {"octavs": 4}}"#, "map.noise.octavs: unknown key; did you mean \"octaves\"?"),
        (r#"{"noise": {"octaves": 13}}"#, "map.noise.octaves: 13 is out of range; allowed: 1 to 12"),
        (r#"{"width": 64.5}"#, "map.width: expected a whole number from 8 to 8193, found 64.5"),
        (r#"{"spacing": "NaN"}"#, "map.spacing: expected a finite number"),
        (r#"{"shape": "iland"}"#, "did you mean \"island\"?"),
        (r#"{"width": 64, "Width": 65}"#, "given twice"),
        (r#"{"width": 64, "width": 65}"#, "given twice"),
        ("{\n\"width\" 64}", "line 2"),
        ("[]", "expected an object"),
    ] {
        assert_refused(TerrainOptions::from_json(text), cause);
    }
    assert_refused(TerrainOptions::from_json("[".repeat(100_000)), "nests past the limit");
}

#[test]
fn options_filled_in_from_rust_are_checked_too() {
    let refused = |change: fn(&mut TerrainOptions), cause| {
        let mut options = TerrainOptions::default();
        change(&mut options);
        assert_refused(Map::generate_terrain(Seed(1), &options, &Pack::default(), &Context::default()), cause);
    };
    refused(|options| options.width = 0, "map.width: 0 is out of range");
    refused(|options| options.land.spacing = f64::NAN, "map.spacing");
    refused(|options| options.land.relief = Some(f64::INFINITY), "map.relief");
    refused(|options| options.ground.palette = "temprate".into(), "temperate");
}

#[test]
fn a_broken_pack_is_refused_when_it_is_loaded() {
    for (pack, cause) in [
        (json!({ "format": 2, "novelty": 1 }), "this version reads format 1"),
        (json!({ "Format": "2" }), "this version reads format 1"),
        (json!({ "objectives": { "gather": { "targets": "resorces" } } }), "did you mean \"resources\"?"),
        (json!({ "objectives": { "gather": { "text": "Go to {regoin}." } } }), "text[0]: {regoin} means nothing here"),
        (json!({ "objectives": { "gather": { "takes": { "resources": [5, 2] } } } }), "the least, 5, is above"),
        (json!({ "objectives": { "new": { "goal": "visit" } } }), "\"text\" is missing"),
        (json!({ "stock": { "enemies": null } }), "\"enemies\" is not in the pack's stock"),
        (json!({ "props": { "tree": { "color": "green" } } }), "#rrggbb"),
    ] {
        assert_refused(Pack::default().extend(pack.to_string()), cause);
    }
}
