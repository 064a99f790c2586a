//! Heightmap files to 16-bit samples.

use std::io::Cursor;

use crate::base::error::{Result, ensure, error};

/// The first bytes of image formats that are not supported. An `.r16` file has no signature, so without this list any
/// of these would be read as raw samples and give noise.
const OTHER_FORMATS: [(&[u8], &str); 6] = [
    (b"\xff\xd8\xff", "JPEG"),
    (b"II*\0", "TIFF"),
    (b"MM\0*", "TIFF"),
    (b"\x76\x2f\x31\x01", "EXR"),
    (b"GIF8", "GIF"),
    (b"RIFF", "WebP"),
];

/// A decoded image, from 0 for black to `u16::MAX` for white.
pub(super) struct Greys {
    /// Row by row.
    pub samples: Vec<u16>,
    pub width: usize,
}

/// Decodes a PNG or an `.r16` file. Only the latter needs `width` or `height`, and only if it is not square.
pub(super) fn decode(file: &[u8], width: Option<u32>, height: Option<u32>) -> Result<Greys> {
    if file.starts_with(b"\x89PNG") {
        return decode_png(file);
    }
    if let Some((_, format)) = OTHER_FORMATS.iter().find(|(signature, _)| file.starts_with(signature)) {
        return Err(error!(InvalidInput, "the heightmap is a {format} file; save it as a 16-bit PNG or as .r16"));
    }
    decode_r16(file, width, height)
}

fn decode_r16(file: &[u8], width: Option<u32>, height: Option<u32>) -> Result<Greys> {
    let (samples, odd_byte) = file.as_chunks();
    ensure!(
        odd_byte.is_empty(),
        InvalidInput,
        "the heightmap is no PNG, and its {} bytes are not whole 16-bit samples",
        file.len()
    );
    let count = samples.len();
    let width = match (width, height) {
        (Some(width), _) => width as usize,
        (None, Some(height)) => count / height as usize,
        (None, None) => {
            let side = count.isqrt();
            ensure!(
                side * side == count,
                InvalidInput,
                "the heightmap is no PNG, and as .r16 its {count} samples are not square; set map.width"
            );
            side
        }
    };
    super::count_heightmap_rows(count, width)?;
    Ok(Greys { samples: samples.iter().map(|&bytes| u16::from_le_bytes(bytes)).collect(), width })
}

fn decode_png(file: &[u8]) -> Result<Greys> {
    let damaged = |cause| error!(InvalidInput, "the heightmap's PNG is damaged: {cause}");
    let mut decoder = png::Decoder::new(Cursor::new(file));
    // This expands palettes and depths below 8 bits, so that every channel is one byte or two.
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(damaged)?;

    // Check the size before anything is allocated: a header of a few bytes can claim any size.
    let width = reader.info().width as usize;
    let height = reader.info().height as usize;
    super::count_heightmap_rows(width.saturating_mul(height), width)?;
    let mut bytes = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut bytes).map_err(damaged)?;
    ensure!((frame.width, frame.height) == reader.info().size(), InvalidInput, "the heightmap is an animation");

    // Take the first channel of each pixel. An RGB image will do if all of its pixels are grey.
    let channels = frame.color_type.samples();
    let channel_bytes = frame.bit_depth as usize / 8;
    let mut samples = Vec::with_capacity(width * height);
    for pixel in bytes.chunks_exact(channels * channel_bytes) {
        // A channel of one byte has that byte read twice, which stretches 255 to 65,535.
        let channel = |index: usize| {
            let first = index * channel_bytes;
            u16::from_be_bytes([pixel[first], pixel[first + channel_bytes - 1]])
        };
        let is_grey = channels < 3 || (channel(0) == channel(1) && channel(1) == channel(2));
        ensure!(is_grey, InvalidInput, "the heightmap is in colour; save it in grey");
        samples.push(channel(0));
    }
    Ok(Greys { samples, width })
}
