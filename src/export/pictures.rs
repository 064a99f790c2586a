//! Splat maps and masks as PNG.

use serde_json::json;

use super::File;
use super::heights::landscape_size;
use crate::base::error::{Result, error};
use crate::execution::context::Context;
use crate::map::terrain::resample::resample_into;
use crate::map::{Cover, Terrain};

/// The bytes to a pixel say what it is: 1 for grey, 2 for 16-bit grey, 4 for RGBA.
pub(super) fn png(pixels: &[u8], [width, height]: [usize; 2]) -> Result<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
    match pixels.len() / (width * height) {
        2 => encoder.set_depth(png::BitDepth::Sixteen),
        4 => encoder.set_color(png::ColorType::Rgba),
        _ => {}
    }
    encoder.set_compression(png::Compression::Fast);
    let written =
        encoder.write_header().and_then(|mut writer| writer.write_image_data(pixels).and_then(|()| writer.finish()));
    written.map(|()| file).map_err(|cause| error!(Unsatisfiable, "cannot make a PNG: {cause}"))
}

fn size(terrain: &Terrain) -> [usize; 2] {
    [terrain.heightfield().width(), terrain.heightfield().height()]
}

fn weights(terrain: &Terrain) -> Result<Vec<u8>> {
    let mut weights = vec![0; terrain.cover().len() * terrain.materials().len()];
    terrain.write_splat(&mut weights).map(|()| weights)
}

pub(super) fn splat(terrain: &Terrain) -> Result<Vec<File>> {
    let (weights, ids) = (weights(terrain)?, terrain.materials().map(|material| material.0).collect::<Vec<_>>());
    let (mut files, mut legend) = (Vec::new(), json!({}));
    for (index, four) in ids.chunks(4).enumerate() {
        let pixels = weights
            .chunks_exact(ids.len())
            .flat_map(|all| [0, 1, 2, 3].map(|channel| all.get(4 * index + channel).copied().unwrap_or(0)));
        files.push(File::new(format!("splat-{index}.png"), png(&pixels.collect::<Vec<_>>(), size(terrain))?));
        legend[&files[index].name] = four.into();
    }
    files.push(File::new("splat.json", format!("{legend:#}\n")));
    Ok(files)
}

pub(super) fn layers(terrain: &Terrain, side: Option<u32>, context: &Context) -> Result<Vec<File>> {
    let (weights, count, to) =
        (weights(terrain)?, terrain.materials().len(), landscape_size(terrain.heightfield(), side));
    let layer = |(index, (id, _)): (usize, (&str, _))| {
        let (plane, mut pixels): (Vec<f32>, _) =
            (weights[index..].iter().step_by(count).map(|&weight| weight.into()).collect(), vec![0; to[0] * to[1]]);
        resample_into(&plane, size(terrain), (&mut pixels, to), context, |pixel, weight| {
            *pixel = (weight + 0.5) as u8
        })?;
        // An id comes from a pack, and must not be able to name a folder.
        let safe: String = id.chars().take(40).map(|c| if c.is_alphanumeric() { c } else { '_' }).collect();
        Ok(File::new(format!("layer-{index}-{safe}.png"), png(&pixels, to)?))
    };
    terrain.materials().enumerate().map(layer).collect()
}

pub(super) fn masks(terrain: &Terrain) -> Result<Vec<File>> {
    let kinds: [(&str, &[Cover]); 5] = [
        ("rivers", &[Cover::River, Cover::Ford]),
        ("lakes", &[Cover::Lake]),
        ("sea", &[Cover::Sea]),
        ("roads", &[Cover::Road]),
        ("towns", &[Cover::Town]),
    ];
    let mask = |(name, covers): (&str, &[Cover])| {
        let pixels: Vec<u8> = terrain.cover().iter().map(|cover| 255 * u8::from(covers.contains(cover))).collect();
        Ok(File::new(format!("mask-{name}.png"), png(&pixels, size(terrain))?))
    };
    kinds.into_iter().map(mask).collect()
}
