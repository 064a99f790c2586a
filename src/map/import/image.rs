//! Heightmap files to samples.

use std::io::Cursor;

use super::{HeightmapOptions, SampleFormat, raw};
use crate::base::error::{Error, Result, ensure, error};

/// The sample of white in an image of whole numbers. Those of fewer than 16 bits are stretched to it.
pub(super) const WHITE: f64 = 65_535.0;

const PNG_SIGNATURE: &[u8] = b"\x89PNG";

/// The first bytes of formats that are not supported. A raw file has no signature, so without this list any of these
/// would be read as samples and give noise.
const OTHER_FORMATS: [(&[u8], &str); 18] = [
    (b"\xff\xd8\xff", "JPEG"),
    (b"II*\0", "TIFF"),
    (b"MM\0*", "TIFF"),
    (b"II+\0", "TIFF"),
    (b"MM\0+", "TIFF"),
    (b"\x76\x2f\x31\x01", "EXR"),
    (b"GIF8", "GIF"),
    (b"RIFF", "WebP"),
    (b"P5\n", "PGM"),
    (b"P6\n", "PPM"),
    (b"DDS ", "DDS"),
    (b"8BPS", "Photoshop"),
    (b"#?RADIANCE", "Radiance HDR"),
    (b"TERRAGEN", "Terragen"),
    (b"\x93NUMPY", "NumPy"),
    (b"PK\x03\x04", "ZIP"),
    (b"\x1f\x8b\x08", "gzip"),
    (b"version https://git-lfs", "Git LFS pointer"),
];

/// What is known of a heightmap file before anything large is allocated for it.
pub(super) struct Header {
    /// The samples along each side. Those of a raw file may yet be regrouped into other rows.
    pub size: [usize; 2],
    /// It is `None` for a PNG.
    pub raw_format: Option<SampleFormat>,
}

/// A decoded heightmap.
pub(super) struct Image {
    /// Row by row.
    pub samples: Vec<f32>,
    /// The sample of white, where that of black is 0. It is `None` if the samples are metres.
    pub white: Option<f64>,
    pub width: usize,
    /// What was guessed in reading it.
    pub notes: Vec<String>,
}

/// Refuses a file whose first bytes or whose size show that it is past a limit.
pub(super) fn check_start(start: &[u8], size: Option<u64>, options: &HeightmapOptions) -> Result<()> {
    if start.starts_with(PNG_SIGNATURE) {
        // A header that is cut short or damaged is left for the real reading to report.
        let mut decoder = png::Decoder::new(Cursor::new(start));
        return decoder.read_header_info().map_or(Ok(()), |info| png_size(info).map(drop));
    }
    refuse_other_formats(start, options)?;
    match size {
        Some(size) => raw::check_size(size, options),
        None => raw::check_unfinished(start.len() as u64),
    }
}

/// Finds the size of a PNG or a raw file, and refuses one that is past a limit.
pub(super) fn measure(file: &[u8], options: &HeightmapOptions) -> Result<Header> {
    if file.starts_with(PNG_SIGNATURE) {
        ensure!(
            options.sample_format.is_none(),
            InvalidInput,
            "map.sample_format: is for raw files; a PNG states its own"
        );
        let mut decoder = png::Decoder::new(Cursor::new(file));
        let size = png_size(decoder.read_header_info().map_err(damaged)?)?;
        return Ok(Header { size, raw_format: None });
    }
    refuse_other_formats(file, options)?;
    raw::measure(file, options)
}

/// Decodes a file that has been measured.
pub(super) fn decode(file: &[u8], header: &Header, options: &HeightmapOptions) -> Result<Image> {
    match header.raw_format {
        Some(format) => Ok(raw::decode(file, format, header.size[0], options)),
        None => decode_png(file),
    }
}

/// Refuses a file of a known format, unless the user has said that it is raw samples which just happen to start so.
fn refuse_other_formats(file: &[u8], options: &HeightmapOptions) -> Result<()> {
    let signed = OTHER_FORMATS.iter().find(|(signature, _)| file.starts_with(signature));
    // The two letters of a BMP could be a sample, so the four zeros after its size are looked for too.
    let is_bmp = matches!(file, [b'B', b'M', _, _, _, _, 0, 0, 0, 0, _, _, 0, 0, 12 | 40 | 108 | 124, 0, ..]);
    let format = signed.map(|&(_, format)| format).or(is_bmp.then_some("BMP")).or(is_text(file).then_some("text"));
    match format {
        Some(format) if options.sample_format.is_none() => {
            Err(error!(InvalidInput, "the heightmap is a {format} file; save it as a 16-bit PNG or as .r16"))
        }
        _ => Ok(()),
    }
}

/// Whether a file is lines of text, such as CSV or an ASCII grid. Ground never leaps between those bytes alone.
fn is_text(file: &[u8]) -> bool {
    let file = file.strip_prefix(b"\xef\xbb\xbf").unwrap_or(file);
    let is_printable = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let has_parted_numbers =
        || file.windows(3).any(|run| run[0].is_ascii_digit() && b" ,;\t".contains(&run[1]) && run[2] != run[0]);
    file.iter().all(is_printable) && file.contains(&b'\n') && has_parted_numbers()
}

/// The sides of a PNG, if they are within the limits. A header of a few bytes can claim any size.
fn png_size(info: &png::Info) -> Result<[usize; 2]> {
    let width = info.width as usize;
    let height = super::count_heightmap_rows(width.saturating_mul(info.height as usize), width)?;
    Ok([width, height])
}

fn damaged(cause: png::DecodingError) -> Error {
    error!(InvalidInput, "the heightmap's PNG is damaged: {cause}")
}

fn decode_png(file: &[u8]) -> Result<Image> {
    // This expands palettes and depths below 8 bits, so that every channel is one byte or two.
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut bytes = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut bytes).map_err(damaged)?;
    ensure!((frame.width, frame.height) == reader.info().size(), InvalidInput, "the heightmap is an animation");

    // Take the first channel of each pixel. An RGB image will do if all of its pixels are grey.
    let channels = frame.color_type.samples();
    let channel_bytes = frame.bit_depth as usize / 8;
    let has_alpha = channels.is_multiple_of(2);
    let mut samples = Vec::with_capacity(frame.width as usize * frame.height as usize);
    let mut see_through = 0;
    for pixel in bytes.chunks_exact(channels * channel_bytes) {
        // A channel of one byte has that byte read twice, which stretches 255 to 65,535.
        let channel = |index: usize| {
            let first = index * channel_bytes;
            u16::from_be_bytes([pixel[first], pixel[first + channel_bytes - 1]])
        };
        let is_grey = channels < 3 || (channel(0) == channel(1) && channel(1) == channel(2));
        ensure!(is_grey, InvalidInput, "the heightmap is in colour; save it in grey");
        see_through += usize::from(has_alpha && channel(channels - 1) < u16::MAX);
        samples.push(channel(0).into());
    }

    let mut notes = Vec::new();
    if see_through > 0 {
        notes.push(format!(
            "{see_through} pixels of the heightmap are transparent, but only their grey was read; flatten the image \
             onto black to make them the lowest ground"
        ));
    }
    Ok(Image { samples, white: Some(WHITE), width: frame.width as usize, notes })
}
