//! Heights for engines' terrain editors.

use serde_json::json;

use super::json::shortest_decimal;
use super::{Export, File, Format, pictures};
use crate::base::error::Result;
use crate::execution::context::Context;
use crate::map::terrain::resample::resample;
use crate::map::{Heightfield, Terrain};

/// The sides that Unreal's Landscape takes without padding.
const LANDSCAPE_SIDES: [usize; 7] = [127, 253, 505, 1009, 2017, 4033, 8129];

/// In Unreal this sample lies at the height of the Landscape actor.
const MIDDLE_SAMPLE: f64 = 32_768.0;

/// The sample of white.
const HIGHEST_SAMPLE: f64 = 65_535.0;

/// In Unreal one step of a sample is 1/128 of the z scale, in centimetres. So this scale makes a step one metre.
const Z_SCALE_PER_METRE: f64 = 12_800.0;

/// The least range from black to white, in metres, which keeps the step above zero on flat ground.
const LEAST_RANGE: f32 = 0.01;

/// The first four bytes of an OpenEXR file, as a little-endian number, and the version of the format.
const EXR_MAGIC: u32 = 20_000_630;
const EXR_VERSION: u32 = 2;

/// OpenEXR's number for a channel of 32-bit floats.
const EXR_FLOAT: u32 = 2;

/// What makes an Unreal Landscape of an exported heightmap match the map: the same size, and the sea at the same
/// height.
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

/// The samples along each side of an export: the side that was asked for, or else the nearest that Unreal takes.
pub(super) fn landscape_size(field: &Heightfield, asked: Option<u32>) -> [usize; 2] {
    if let Some(side) = asked {
        return [side as usize; 2];
    }
    let nearest = |side: usize| LANDSCAPE_SIDES.into_iter().min_by_key(|valid| valid.abs_diff(side)).unwrap_or(side);
    [nearest(field.width()), nearest(field.height())]
}

/// The heights as 16-bit samples in a PNG or an `.r16` file, and a JSON file of what to import them with.
pub(super) fn landscape(terrain: &Terrain, format: Format, asked: Option<u32>, context: &Context) -> Result<Export> {
    let field = terrain.heightfield();
    let size = landscape_size(field, asked);
    let heights = resample(field.heights(), [field.width(), field.height()], size, context)?;

    // Spread the heights over all 16 bits, from black at the lowest to white at the highest.
    let mut lowest = f32::MAX;
    let mut highest = f32::MIN;
    for &height in &heights {
        lowest = lowest.min(height);
        highest = highest.max(height);
    }
    let metres_per_step = f64::from((highest - lowest).max(LEAST_RANGE)) / HIGHEST_SAMPLE;
    let samples = heights.iter().map(|&height| (f64::from(height - lowest) / metres_per_step + 0.5) as u16);
    let file = if format == Format::Png {
        let pixels: Vec<u8> = samples.flat_map(u16::to_be_bytes).collect();
        File::new("height.png", pictures::png(&pixels, size)?)
    } else {
        File::new("height.r16", samples.flat_map(u16::to_le_bytes).collect::<Vec<_>>())
    };

    // Work out the scale and the location that undo this in Unreal, which counts in centimetres.
    let [x, y] = [0, 1].map(|axis| 100.0 * field.extent()[axis] / (size[axis] - 1) as f32);
    let scale = [x, y, (metres_per_step * Z_SCALE_PER_METRE) as f32];
    let location_z = (100.0 * (f64::from(lowest) + MIDDLE_SAMPLE * metres_per_step)) as f32;
    let notes = json!({
        "size": size,
        "unreal_scale": scale.map(shortest_decimal),
        "unreal_location_z": shortest_decimal(location_z),
        "black_metres": shortest_decimal(lowest),
        "white_metres": f64::from(lowest) + HIGHEST_SAMPLE * metres_per_step,
    });
    let landscape = Some(Landscape { size: size.map(|side| side as u32), scale, location_z });
    Ok(Export { files: vec![file, File::new("landscape.json", format!("{notes:#}\n"))], landscape })
}

/// The plainest OpenEXR there is, which needs no library: one float channel, uncompressed, with a row to a block.
pub(super) fn exr(field: &Heightfield) -> File {
    let mut bytes = exr_header(field);

    // A table gives the offset of each block in the file, in 8 bytes. A block starts with its row and its size, in 4
    // each.
    let row_bytes = 4 * field.width();
    let first_block = bytes.len() + 8 * field.height();
    for row in 0..field.height() {
        let offset = first_block + row * (8 + row_bytes);
        bytes.extend((offset as u64).to_le_bytes());
    }
    for row in 0..field.height() {
        bytes.extend(little_endian(&[row as u32, row_bytes as u32]));
        bytes.extend(field.row(row).iter().flat_map(|height| height.to_le_bytes()));
    }
    File::new("height.exr", bytes)
}

/// The header, with just the attributes that every OpenEXR file must have.
fn exr_header(field: &Heightfield) -> Vec<u8> {
    let mut bytes = little_endian(&[EXR_MAGIC, EXR_VERSION]);
    let mut attribute = |name: &str, type_name: &str, value: &[u8]| {
        bytes.extend_from_slice(format!("{name}\0{type_name}\0").as_bytes());
        bytes.extend_from_slice(&(value.len() as u32).to_le_bytes());
        bytes.extend_from_slice(value);
    };
    // The channel R has its type, no flags, and a sample at every pixel along x and y. An empty name ends the list.
    let channels = [&b"R\0"[..], &little_endian(&[EXR_FLOAT, 0, 1, 1]), b"\0"].concat();
    let whole_image = little_endian(&[0, 0, field.width() as u32 - 1, field.height() as u32 - 1]);
    let one = 1f32.to_le_bytes();
    attribute("channels", "chlist", &channels);
    attribute("compression", "compression", &[0]);
    attribute("dataWindow", "box2i", &whole_image);
    attribute("displayWindow", "box2i", &whole_image);
    attribute("lineOrder", "lineOrder", &[0]);
    attribute("pixelAspectRatio", "float", &one);
    attribute("screenWindowCenter", "v2f", &little_endian(&[0, 0]));
    attribute("screenWindowWidth", "float", &one);
    // An empty name ends the attributes too.
    bytes.push(0);
    bytes
}

fn little_endian(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}
