//! Splat maps and masks as PNG.

use serde_json::json;

use super::File;
use super::heights::landscape_size;
use crate::base::error::{Result, error};
use crate::execution::context::Context;
use crate::map::terrain::resample::resample_into;
use crate::map::{Cover, Terrain};

/// The most characters of a material's id that go into the name of a file.
const LONGEST_NAME: usize = 40;

/// Encodes a PNG. The bytes to a pixel say what kind it is: 1 for grey, 2 for big-endian 16-bit grey, and 4 for RGBA.
pub(super) fn png(pixels: &[u8], [width, height]: [usize; 2]) -> Result<Vec<u8>> {
    let failed = |cause: png::EncodingError| error!(Unsatisfiable, "cannot make a PNG: {cause}");
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
    match pixels.len() / (width * height) {
        2 => encoder.set_depth(png::BitDepth::Sixteen),
        4 => encoder.set_color(png::ColorType::Rgba),
        _ => {}
    }
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header().map_err(failed)?;
    writer.write_image_data(pixels).map_err(failed)?;
    writer.finish().map_err(failed)?;
    Ok(file)
}

/// The terrain's samples along x and z.
fn size(terrain: &Terrain) -> [usize; 2] {
    [terrain.heightfield().width(), terrain.heightfield().height()]
}

/// For each sample, the weight of each material.
fn weights(terrain: &Terrain) -> Result<Vec<u8>> {
    let mut weights = vec![0; terrain.cover().len() * terrain.materials().len()];
    terrain.write_splat(&mut weights)?;
    Ok(weights)
}

/// An RGBA image for each four materials, and a JSON file that says which are in which.
pub(super) fn splat(terrain: &Terrain) -> Result<Vec<File>> {
    let weights = weights(terrain)?;
    let ids: Vec<&str> = terrain.materials().map(|(id, _)| id).collect();
    let mut files = Vec::new();
    let mut legend = json!({});
    for (index, ids_in_file) in ids.chunks(4).enumerate() {
        // The last image may have channels to spare, which stay black.
        let pixel = |sample: &[u8]| [0, 1, 2, 3].map(|channel| sample.get(4 * index + channel).copied().unwrap_or(0));
        let pixels: Vec<u8> = weights.chunks_exact(ids.len()).flat_map(pixel).collect();
        let name = format!("splat-{index}.png");
        legend[&name] = ids_in_file.into();
        files.push(File::new(name, png(&pixels, size(terrain))?));
    }
    files.push(File::new("splat.json", format!("{legend:#}\n")));
    Ok(files)
}

/// One pixel of the layers, as they are made one after another.
#[derive(Clone, Copy, Default)]
struct LayerPixel {
    /// The sum of its resampled weights. It is near 255, but rounding and the spline's overshoot move it.
    total: u16,
    /// The sum of those of the layers so far.
    so_far: u16,
    /// Its weight in the latest layer.
    weight: u8,
}

impl LayerPixel {
    /// Takes the next layer's resampled weight. Rounding the running sum, and not each weight, makes them add up to 255.
    fn add(&mut self, resampled: u16) {
        let total = u32::from(self.total.max(1));
        let scaled = |sum: u16| (255 * u32::from(sum) + total / 2) / total;
        self.weight = (scaled(self.so_far + resampled) - scaled(self.so_far)) as u8;
        self.so_far += resampled;
    }
}

/// A grey image of each material's weight, at the size of the exported heights. At each pixel they add up to 255.
pub(super) fn layers(terrain: &Terrain, side: Option<u32>, context: &Context) -> Result<Vec<File>> {
    let weights = weights(terrain)?;
    let materials = terrain.materials().len();
    let [width, height] = landscape_size(terrain.heightfield(), side);
    let plane = |index: usize| -> Vec<f32> {
        weights[index..].iter().step_by(materials).map(|&weight| weight.into()).collect()
    };
    let rounded = |weight: f32| u16::from((weight + 0.5) as u8);

    // Each layer is resampled twice, first for the totals, so that only one is in memory at a time.
    let mut layer = vec![LayerPixel::default(); width * height];
    for index in 0..materials {
        resample_into(&plane(index), size(terrain), (&mut layer, [width, height]), context, |pixel, weight| {
            pixel.total += rounded(weight)
        })?;
    }

    let mut files = Vec::with_capacity(materials);
    for (index, (id, _)) in terrain.materials().enumerate() {
        resample_into(&plane(index), size(terrain), (&mut layer, [width, height]), context, |pixel, weight| {
            pixel.add(rounded(weight))
        })?;
        let pixels: Vec<u8> = layer.iter().map(|pixel| pixel.weight).collect();

        // An id comes from a pack, and must not be able to name a folder.
        let safe = |character: char| if character.is_alphanumeric() { character } else { '_' };
        let name: String = id.chars().take(LONGEST_NAME).map(safe).collect();
        files.push(File::new(format!("layer-{index}-{name}.png"), png(&pixels, [width, height])?));
    }
    Ok(files)
}

/// An image for each kind of cover, which is white where the terrain has it.
pub(super) fn masks(terrain: &Terrain) -> Result<Vec<File>> {
    let kinds: [(&str, &[Cover]); 5] = [
        ("rivers", &[Cover::River, Cover::Ford]),
        ("lakes", &[Cover::Lake]),
        ("sea", &[Cover::Sea]),
        ("roads", &[Cover::Road]),
        ("towns", &[Cover::Town]),
    ];
    let mut files = Vec::with_capacity(kinds.len());
    for (name, covers) in kinds {
        let pixels: Vec<u8> = terrain.cover().iter().map(|cover| 255 * u8::from(covers.contains(cover))).collect();
        files.push(File::new(format!("mask-{name}.png"), png(&pixels, size(terrain))?));
    }
    Ok(files)
}
