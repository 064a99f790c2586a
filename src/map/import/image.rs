//! Heightmap files to 16-bit samples.

use std::io::Cursor;

use crate::base::error::{Result, ensure, error};

/// Raw samples have no signature, so files of other formats are known by theirs rather than read as noise.
const OTHER_FORMATS: [(&[u8], &str); 6] = [
    (b"\xff\xd8\xff", "JPEG"),
    (b"II*\0", "TIFF"),
    (b"MM\0*", "TIFF"),
    (b"\x76\x2f\x31\x01", "EXR"),
    (b"GIF8", "GIF"),
    (b"RIFF", "WebP"),
];

/// The samples in row order, and how many make a row.
pub(super) fn decode(file: &[u8], width: Option<u32>, height: Option<u32>) -> Result<(Vec<u16>, usize)> {
    if file.starts_with(b"\x89PNG") {
        return decode_png(file);
    }
    if let Some((_, format)) = OTHER_FORMATS.iter().find(|(signature, _)| file.starts_with(signature)) {
        return Err(error!(InvalidInput, "the heightmap is a {format} file; save it as a 16-bit PNG or as .r16"));
    }
    let (samples, odd_byte) = file.as_chunks();
    ensure!(
        odd_byte.is_empty(),
        InvalidInput,
        "the heightmap is no PNG, and its {} bytes are not whole 16-bit samples",
        file.len()
    );
    let count = samples.len();
    let width = width.map(|width| width as usize).or(height.map(|height| count / height as usize));
    let square = Some(count.isqrt()).filter(|side| side * side == count);
    let unknown = || {
        error!(InvalidInput, "the heightmap is no PNG, and as .r16 its {count} samples are not square; set map.width")
    };
    let width = width.or(square).ok_or_else(unknown)?;
    super::rows(count, width, 2, "heightmap")?;
    Ok((samples.iter().map(|&bytes| u16::from_le_bytes(bytes)).collect(), width))
}

fn decode_png(file: &[u8]) -> Result<(Vec<u16>, usize)> {
    let damaged = |cause| error!(InvalidInput, "the heightmap's PNG is damaged: {cause}");
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (width, height) = (reader.info().width as usize, reader.info().height as usize);
    // Before anything is allocated: a header of a few bytes can claim any size.
    super::rows(width.saturating_mul(height), width, 2, "heightmap")?;
    let mut bytes = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut bytes).map_err(damaged)?;
    ensure!((frame.width, frame.height) == reader.info().size(), InvalidInput, "the heightmap is an animation");
    let (channels, depth) = (frame.color_type.samples(), frame.bit_depth as usize / 8);
    let grey = |pixel: &[u8]| {
        let channel = |index: usize| u16::from_be_bytes([pixel[index * depth], pixel[index * depth + depth - 1]]);
        ensure!(
            channels < 3 || (channel(0) == channel(1) && channel(1) == channel(2)),
            InvalidInput,
            "the heightmap is in colour; save it in grey"
        );
        Ok(channel(0))
    };
    Ok((bytes.chunks_exact(channels * depth).map(grey).collect::<Result<_>>()?, width))
}
