//! A game's own grids and heightmaps.

use std::collections::VecDeque;

use questloom::map::{GridOptions, HeightmapOptions, Map, Moves};
use questloom::{Context, Pack, Seed};
use serde_json::json;

use crate::common::*;

pub const PUBLISHED_GRID: &str = include_str!("../data/published_grid.csv");

#[test]
fn the_published_grid_gives_the_published_graph() {
    let map = import("grid", PUBLISHED_GRID, json!({})).unwrap();
    map.validate().unwrap();
    let edges: Vec<_> = map.graph().edges().iter().map(|edge| (edge.from, edge.to)).collect();
    assert_eq!(edges, [(0, 1), (0, 2), (0, 4), (1, 2), (1, 3), (2, 4)]);
    assert_eq!(map.graph().shortest_path(4, 3, &[]).unwrap().regions.len() - 1, 3);
    let given: Vec<i32> = PUBLISHED_GRID.split([',', '\n']).flat_map(str::parse).collect();
    assert_eq!(map.cells().unwrap().cells(), given);
}

#[test]
fn more_regions_than_free_cells_gives_one_to_a_cell() {
    let map = import("grid", "-1,-2,-1\n-1,-1,-2", json!({ "regions": 99 })).unwrap();
    assert_eq!((map.graph().regions().len(), map.graph().edges().len()), (4, 2));
}

#[test]
fn grown_regions_are_valid_and_walks_are_as_short_as_breadth_first_search_finds() {
    let mut dice = Dice(2);
    for seed in 0..60 {
        let (width, mut options) = (2 + dice.below(40), GridOptions::default());
        let mut cells: Vec<i32> = (0..width * 25).map(|_| if dice.below(10) < 3 { -2 } else { -1 }).collect();
        (cells[0], options.regions) = (-1, 1 + dice.below(30) as u32);
        let map = Map::from_cells(&cells, width, Seed(seed), &options, &Pack::default(), &Context::default()).unwrap();
        map.validate().unwrap();

        let (mut steps, mut queue) = (vec![None; cells.len()], VecDeque::from([(0, 0, 1)]));
        while let Some((x, y, count)) = queue.pop_front() {
            if x < width && y < 25 && cells[y * width + x] == -1 && steps[y * width + x].is_none() {
                steps[y * width + x] = Some(count);
                let sides = [(x + 1, y), (x.wrapping_sub(1), y), (x, y + 1), (x, y.wrapping_sub(1))];
                queue.extend(sides.map(|(x, y)| (x, y, count + 1)));
            }
        }
        for cell in (0..cells.len()).step_by(7) {
            let walk =
                map.walk([0.5; 2], [(cell % width) as f32 + 0.5, (cell / width) as f32 + 0.5], Moves::Straight, &[]);
            assert_eq!(walk.ok().map(|walk| walk.len()), steps[cell], "seed {seed}, cell {cell}");
        }
    }
}

pub fn png(samples: &[u16], width: u32) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, samples.len() as u32 / width);
    encoder.set_depth(png::BitDepth::Sixteen);
    let bytes: Vec<u8> = samples.iter().flat_map(|sample| sample.to_be_bytes()).collect();
    encoder.write_header().unwrap().write_image_data(&bytes).unwrap();
    file
}

#[test]
fn png_r16_and_floats_give_the_same_map_with_all_sixteen_bits() {
    let samples: Vec<u16> = (0..40 * 30).map(|i| 30_000 + 7 * (i % 40) + (i / 40)).collect();
    let options = json!({ "width": 40, "base": -256, "relief": 65_535.0 / 64.0 });
    let r16: Vec<u8> = samples.iter().flat_map(|sample| sample.to_le_bytes()).collect();
    let metres: Vec<f32> = samples.iter().map(|&sample| f32::from(sample) / 64.0 - 256.0).collect();
    let usual = (HeightmapOptions::default(), Pack::default(), Context::default());
    let from_floats = Map::from_heights(&metres[..], 40, Seed(1), &usual.0, &usual.1, &usual.2).unwrap();
    from_floats.validate().unwrap();
    for file in [png(&samples, 40), r16] {
        let map = import("heightmap", file, options.clone()).unwrap();
        assert_eq!(map.terrain().unwrap().heightfield().heights(), metres);
        assert_eq!(map.checksum(), from_floats.checksum());
    }
}

#[test]
fn bad_files_are_refused_with_the_place_and_the_cause() {
    let whole = png(&[9; 64], 8);
    for (kind, file, cause) in [
        ("grid", &b"0,1\n0"[..], "line 2"),
        ("grid", b"0,1\n0,-3", "row 2, column 2"),
        ("grid", b"0,1\n0,1.5", "1.5"),
        ("grid", b"#N/A,1,1\n0,1,1", "line 1, column 1"),
        ("graph", b"{\"\xc3\xa9\":\n\"\xe9\"}", "line 2: this byte is not UTF-8"),
        ("grid", b"-2,-2", "every cell of the grid is blocked"),
        ("heightmap", &whole[..whole.len() - 25], "damaged"),
        ("heightmap", &[0; 20], "set map.width"),
        ("heightmap", &[0; 9], "whole 16-bit samples"),
        ("heightmap", b"\xff\xd8\xff\xe0....", "JPEG"),
    ] {
        assert_refused(import(kind, file, json!({})), cause);
    }
    assert_refused(import("heightmap", whole, json!({ "width": 9 })), "is 8 × 8");
}
