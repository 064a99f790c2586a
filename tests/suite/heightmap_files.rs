//! A game's own heightmap is read as it was meant, or else a message names the cause and what to set.

use questloom::export::{ExportOptions, Format, export};
use questloom::map::{Cover, Map};
use questloom::{Context, Options};
use serde_json::{Value, json};

use crate::common::*;
use crate::imports::png;

/// Rolling hills from 0 to 1, row by row.
fn hills(width: usize, height: usize) -> Vec<f32> {
    let at = |x: f32, z: f32| 0.5 + 0.3 * (x / 11.0).sin() * (z / 13.0).cos() + 0.15 * ((x + 2.0 * z) / 17.0).sin();
    (0..width * height).map(|index| at((index % width) as f32, (index / width) as f32)).collect()
}

fn raw<const N: usize>(levels: &[f32], bytes: impl Fn(f32) -> [u8; N]) -> Vec<u8> {
    levels.iter().flat_map(|&level| bytes(level)).collect()
}

fn word(level: f32) -> u16 {
    (level * 65_535.0) as u16
}

#[track_caller]
fn heightmap(file: &[u8], mut options: Value) -> Map {
    options["max_slope"] = 80.into();
    import("heightmap", file, options).unwrap()
}

#[track_caller]
fn assert_heights(map: &Map, width: usize, wanted: impl IntoIterator<Item = f32>) {
    let field = map.terrain().unwrap().heightfield();
    assert_eq!(field.width(), width);
    for (&found, wanted) in field.heights().iter().zip(wanted) {
        assert_near(found, wanted, 0.05, map.notes());
    }
}

#[test]
fn byte_order_sign_and_bit_depth_are_found_and_noted() {
    for side in [64, 65] {
        let levels = hills(side, side);
        let signed = |level: f32| ((level - 0.3) * 32_768.0) as i16;
        // Each has the metres that stand for a level of 0 and of 1, at a relief of 10.
        for (name, file, [low, high]) in [
            ("u8", raw(&levels, |level| [(level * 255.0) as u8]), [0.0, 10.0]),
            ("u16_be", raw(&levels, |level| word(level).to_be_bytes()), [0.0, 10.0]),
            ("u16_be", raw(&levels, |level| word(level / 50.0).to_be_bytes()), [0.0, 0.2]),
            ("i16_le", raw(&levels, |level| signed(level).to_le_bytes()), [-1.5, 3.5]),
            ("i16_be", raw(&levels, |level| signed(level).to_be_bytes()), [-1.5, 3.5]),
            ("f32_le", raw(&levels, f32::to_le_bytes), [0.0, 10.0]),
            ("f32_be", raw(&levels, f32::to_be_bytes), [0.0, 10.0]),
        ] {
            for options in [json!({ "relief": 10 }), json!({ "relief": 10, "width": side })] {
                let map = heightmap(&file, options);
                assert_heights(&map, side, levels.iter().map(|level| low + level * (high - low)));
                assert_noted(map.notes(), &format!("set map.sample_format to {name} "));
            }
            let told = heightmap(&file, json!({ "relief": 10, "sample_format": name }));
            assert_heights(&told, side, levels.iter().map(|level| low + level * (high - low)));
            assert!(told.notes().is_empty(), "{:?}", told.notes());
        }

        // On a slope that rises out of the sea, each row ends with a leap back across 0.
        let slope = (0..side * side).flat_map(|index| (30 * (index % side) as i16 - 400).to_le_bytes());
        assert_noted(heightmap(&slope.collect::<Vec<_>>(), json!({ "relief": 99 })).notes(), "to i16_le ");

        let metres = raw(&levels, |level| (8.0 * level).to_le_bytes());
        assert_heights(&heightmap(&metres, json!({})), side, levels.iter().map(|level| 8.0 * level));
    }
}

#[test]
fn a_true_r16_file_is_never_taken_for_another_kind() {
    let levels = hills(64, 64);
    let mut dice = Dice(1);
    let stretched = levels.iter().map(|level| (level * 255.0) as u16 * 257).collect();
    let shifted = levels.iter().map(|level| (level * 255.0) as u16 * 256).collect();
    let terraced = levels.iter().map(|level| [0x4000, 0x8000, 0xc000, 0xffff][(level * 4.0) as usize]).collect();
    let rough = levels.iter().map(|&level| word(level) + dice.below(2000) as u16).collect();
    let ramp = (0..64 * 64).map(|index| 10_000 + 500 * (index / 64)).collect();
    let smooth = levels.iter().map(|&level| word(level)).collect();
    let all: [Vec<u16>; 7] = [smooth, stretched, shifted, terraced, rough, ramp, vec![20_000; 64 * 64]];
    for samples in all {
        let file: Vec<u8> = samples.iter().flat_map(|sample| sample.to_le_bytes()).collect();
        for options in [json!({}), json!({ "width": 64 })] {
            let map = heightmap(&file, options);
            assert_eq!((map.checksum(), map.notes()), (heightmap(&png(&samples, 64), json!({})).checksum(), &[][..]));
        }
    }
}

#[test]
fn rows_that_do_not_line_up_are_noticed() {
    let levels = hills(128, 32);
    let file = raw(&levels, |level| word(level).to_le_bytes());
    let map = heightmap(&file, json!({ "relief": 10 }));
    assert_heights(&map, 128, levels.iter().map(|level| 10.0 * level));
    assert_noted(map.notes(), "line up only as 128 × 32, so");
    assert_noted(heightmap(&file, json!({ "width": 32 })).notes(), "check map.width");
}

#[test]
fn a_level_black_sea_is_noted_with_the_sea_level_that_floods_it() {
    let samples: Vec<u16> = hills(64, 64).iter().map(|level| word((level - 0.5).max(0.0))).collect();
    let file = png(&samples, 64);
    let notes = heightmap(&file, json!({})).notes().to_vec();
    assert_noted(&notes, "set map.sea_level=0.03 if it is sea");

    let flooded = heightmap(&file, json!({ "sea_level": 0.03 }));
    let cover = flooded.terrain().unwrap().cover();
    assert!(samples.iter().zip(cover).all(|(&sample, &cover)| sample > 0 || cover == Cover::Sea));
    assert!(flooded.notes().is_empty() && heightmap(&file, json!({ "sea_level": -1 })).notes().is_empty());
}

#[test]
fn few_bits_noise_and_transparency_are_noted() {
    let ten_bits: Vec<u16> = hills(32, 32).iter().map(|level| (level * 1023.0) as u16).collect();
    assert_noted(heightmap(&png(&ten_bits, 32), json!({})).notes(), "set map.relief");

    let mut dice = Dice(2);
    let noise: Vec<u8> = (0..2 * 32 * 32).map(|_| dice.below(256) as u8).collect();
    assert_noted(heightmap(&noise, json!({})).notes(), "mere noise");

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 2, 2);
    encoder.set_color(png::ColorType::GrayscaleAlpha);
    encoder.write_header().unwrap().write_image_data(&[99, 255, 99, 0, 99, 0, 99, 255]).unwrap();
    assert_noted(heightmap(&file, json!({})).notes(), "2 pixels of the heightmap are transparent");
}

#[test]
fn a_file_of_another_kind_is_not_read_as_samples() {
    for (start, cause) in [
        (&b"10,20,30\n10,20,30\n"[..], "a text file"),
        (b"P5\n4 4\n255\n", "a PGM file"),
        (b"\x93NUMPY", "a NumPy file"),
        (b"BM \0\0\0\0\0\0\0\x36\0\0\0\x28\0", "a BMP file"),
    ] {
        let mut file = start.to_vec();
        file.resize(2 * 4 * 4, b' ');
        assert_refused(import("heightmap", file, json!({})), cause);
    }
    assert_refused(import("heightmap", png(&[9; 4], 2), json!({ "sample_format": "u8" })), "map.sample_format");
}

#[test]
fn exported_layers_add_up_to_255_at_any_size() {
    let map = map("world", 1, json!({ "width": 100, "height": 100 }));
    for side in [61, 127] {
        let options = ExportOptions::from_value(json!({ "size": side })).unwrap();
        let mut sums = vec![0; side * side];
        for file in export(&map, Format::Layers, &options, &Context::default()).unwrap().files {
            let mut weights = vec![0; side * side];
            png::Decoder::new(std::io::Cursor::new(file.bytes)).read_info().unwrap().next_frame(&mut weights).unwrap();
            for (sum, weight) in sums.iter_mut().zip(weights) {
                *sum += u32::from(weight);
            }
        }
        assert!(sums.iter().all(|&sum| sum == 255), "{side}");
    }
}
