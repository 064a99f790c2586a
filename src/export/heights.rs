//! Heights for engines' terrain editors.

use serde_json::json;

use super::json::short;
use super::{Export, File, Format, pictures};
use crate::base::error::Result;
use crate::execution::context::Context;
use crate::map::terrain::resample::resample;
use crate::map::{Heightfield, Terrain};

/// The sides that Unreal's Landscape takes without padding.
const LANDSCAPE_SIDES: [usize; 7] = [127, 253, 505, 1009, 2017, 4033, 8129];

/// What makes an Unreal Landscape of an exported heightmap match the map: the same size, and the sea at the same height.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Landscape {
    /// The samples along x and y.
    pub size: [u32; 2],
    /// The scale to type in.
    pub scale: [f32; 3],
    /// The z of the location to type in, in centimetres.
    pub location_z: f32,
}

pub(super) fn landscape_size(field: &Heightfield, asked: Option<u32>) -> [usize; 2] {
    let nearest = |side: usize| LANDSCAPE_SIDES.into_iter().min_by_key(|valid| valid.abs_diff(side)).unwrap_or(side);
    [field.width(), field.height()].map(|side| asked.map_or_else(|| nearest(side), |side| side as usize))
}

pub(super) fn landscape(terrain: &Terrain, format: Format, asked: Option<u32>, context: &Context) -> Result<Export> {
    let (field, size) = (terrain.heightfield(), landscape_size(terrain.heightfield(), asked));
    let heights = resample(field.heights(), [field.width(), field.height()], size, context)?;
    let (low, high) =
        heights.iter().fold((f32::MAX, f32::MIN), |(low, high), &height| (low.min(height), high.max(height)));
    // In Unreal a sample of 32768 is at the actor's height, and each step from there is 1/128 of the z scale in cm.
    let step = f64::from((high - low).max(0.01)) / 65_535.0;
    let samples = heights.iter().map(|&height| (f64::from(height - low) / step + 0.5) as u16);
    let file = match format {
        Format::Png => {
            File::new("height.png", pictures::png(&samples.flat_map(u16::to_be_bytes).collect::<Vec<_>>(), size)?)
        }
        _ => File::new("height.r16", samples.flat_map(u16::to_le_bytes).collect::<Vec<_>>()),
    };
    let [x, y] = [0, 1].map(|axis| 100.0 * field.extent()[axis] / (size[axis] - 1) as f32);
    let (scale, location_z) = ([x, y, (step * 12_800.0) as f32], (100.0 * (f64::from(low) + 32_768.0 * step)) as f32);
    let notes = json!({
        "size": size, "unreal_scale": scale.map(short), "unreal_location_z": short(location_z),
        "black_metres": short(low), "white_metres": f64::from(low) + 65_535.0 * step,
    });
    let landscape = Some(Landscape { size: size.map(|side| side as u32), scale, location_z });
    Ok(Export { files: vec![file, File::new("landscape.json", format!("{notes:#}\n"))], landscape })
}

/// The plainest OpenEXR there is, which needs no library: one float channel, uncompressed, a row to a block.
pub(super) fn exr(field: &Heightfield) -> File {
    let words = |words: &[u32]| -> Vec<u8> { words.iter().flat_map(|word| word.to_le_bytes()).collect() };
    let (window, one) = (words(&[0, 0, field.width() as u32 - 1, field.height() as u32 - 1]), words(&[1f32.to_bits()]));
    // The magic number, and version 2.
    let mut bytes = words(&[20_000_630, 2]);
    for (name, kind, value) in [
        // Type 2 is float; the channel is not subsampled.
        ("channels", "chlist", [&b"R\0"[..], &words(&[2, 0, 1, 1]), b"\0"].concat()),
        ("compression", "compression", vec![0]),
        ("dataWindow", "box2i", window.clone()),
        ("displayWindow", "box2i", window),
        ("lineOrder", "lineOrder", vec![0]),
        ("pixelAspectRatio", "float", one.clone()),
        ("screenWindowCenter", "v2f", words(&[0, 0])),
        ("screenWindowWidth", "float", one),
    ] {
        bytes.extend([format!("{name}\0{kind}\0").into_bytes(), words(&[value.len() as u32]), value].concat());
    }
    bytes.push(0);
    let (first, row_bytes) = (bytes.len() + 8 * field.height(), 4 * field.width());
    bytes.extend((0..field.height()).flat_map(|row| ((first + row * (8 + row_bytes)) as u64).to_le_bytes()));
    for row in 0..field.height() {
        bytes.extend(words(&[row as u32, row_bytes as u32]));
        bytes.extend(field.row(row).iter().flat_map(|height| height.to_le_bytes()));
    }
    File::new("height.exr", bytes)
}
