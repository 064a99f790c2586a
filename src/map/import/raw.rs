//! Heightmap files that are samples and nothing else, such as `.r16` and `.raw`.

use serde::{Deserialize, Serialize};

use super::image::{Header, Image, WHITE};
use super::{HeightmapOptions, raw_guess};
use crate::base::error::{Result, ensure};
use crate::map::terrain::MAX_SIDE;

/// The most samples in a heightmap.
const MAX_SAMPLES: u64 = MAX_SIDE as u64 * MAX_SIDE as u64;

/// Stretches the white of 8 bits to that of 16.
const BYTE_TO_WORD: f32 = 257.0;

/// How a raw heightmap stores a sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SampleFormat {
    /// 8 bits, from black to white.
    U8,
    /// 16 bits, little-endian, from black to white. This is `.r16`.
    U16Le,
    /// The same, big-endian.
    U16Be,
    /// 16 bits with a sign, little-endian. 0 is black, and 65,535 would be white.
    I16Le,
    /// The same, big-endian.
    I16Be,
    /// 32-bit floats, little-endian. They run from black to white if all are from 0 to 1, and are metres otherwise.
    F32Le,
    /// The same, big-endian.
    F32Be,
}

impl SampleFormat {
    /// Its name among the options.
    fn name(self) -> &'static str {
        match self {
            Self::U8 => "u8",
            Self::U16Le => "u16_le",
            Self::U16Be => "u16_be",
            Self::I16Le => "i16_le",
            Self::I16Be => "i16_be",
            Self::F32Le => "f32_le",
            Self::F32Be => "f32_be",
        }
    }

    /// What messages call samples of it.
    fn description(self) -> &'static str {
        match self {
            Self::U8 => "8-bit samples",
            Self::U16Le => "16-bit samples",
            Self::U16Be => "big-endian 16-bit samples",
            Self::I16Le => "signed 16-bit samples",
            Self::I16Be => "signed big-endian 16-bit samples",
            Self::F32Le => "32-bit floats",
            Self::F32Be => "big-endian 32-bit floats",
        }
    }

    /// The bytes of one sample.
    pub(super) fn size(self) -> usize {
        match self {
            Self::U8 => 1,
            Self::U16Le | Self::U16Be | Self::I16Le | Self::I16Be => 2,
            Self::F32Le | Self::F32Be => 4,
        }
    }

    /// The whole number that a sample's bytes spell. That of a float is its bits.
    #[inline]
    pub(super) fn number(self, bytes: &[u8]) -> i32 {
        match self {
            Self::U8 => bytes[0].into(),
            Self::U16Le => u16::from_le_bytes([bytes[0], bytes[1]]).into(),
            Self::U16Be => u16::from_be_bytes([bytes[0], bytes[1]]).into(),
            Self::I16Le => i16::from_le_bytes([bytes[0], bytes[1]]).into(),
            Self::I16Be => i16::from_be_bytes([bytes[0], bytes[1]]).into(),
            Self::F32Le => i32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]),
            Self::F32Be => i32::from_be_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]),
        }
    }

    #[inline]
    fn sample(self, bytes: &[u8]) -> f32 {
        let number = self.number(bytes);
        match self {
            Self::U8 => number as f32 * BYTE_TO_WORD,
            Self::F32Le | Self::F32Be => f32::from_bits(number.cast_unsigned()),
            _ => number as f32,
        }
    }
}

/// Refuses a file of this many bytes if it is large, and too large in every format that the options allow.
pub(super) fn check_size(size: u64, options: &HeightmapOptions) -> Result<()> {
    let formats = match options.sample_format {
        Some(format) => vec![format],
        None => vec![SampleFormat::U16Le, SampleFormat::U8, SampleFormat::F32Le],
    };
    // A smaller file is left for the real reading, which knows its format and so can say better what is wrong.
    if size <= MAX_SAMPLES || formats.iter().any(|&format| width_of(size, format, options).is_ok()) {
        return Ok(());
    }
    // A format in which the file is square is most likely the true one, and its error gives the sides.
    let is_square =
        |format: &&SampleFormat| (size / format.size() as u64).isqrt().pow(2) * format.size() as u64 == size;
    let has_given_side = options.width.is_some() || options.height.is_some();
    let square_format = formats.iter().find(is_square).filter(|_| !has_given_side);
    width_of(size, *square_format.unwrap_or(&formats[0]), options).map(drop)
}

/// The format and the sides that the options give, or else that the file suggests. Fails unless they are within the limits.
pub(super) fn measure(file: &[u8], options: &HeightmapOptions) -> Result<Header> {
    check_size(file.len() as u64, options)?;
    let format = options.sample_format.unwrap_or_else(|| raw_guess::format(file));
    let width = width_of(file.len() as u64, format, options)?;
    Ok(Header { size: [width, file.len() / format.size() / width], raw_format: Some(format) })
}

/// Reads the samples in the format and the width that were measured, unless the rows line up only at another width.
pub(super) fn decode(file: &[u8], format: SampleFormat, mut width: usize, options: &HeightmapOptions) -> Image {
    let mut notes = Vec::new();
    if options.sample_format.is_none() && format != SampleFormat::U16Le {
        notes.push(format!(
            "the heightmap was read as {}, which make smoother ground than those of .r16; set map.sample_format to {} \
             to confirm that, or to u16_le",
            format.description(),
            format.name()
        ));
    }
    let samples: Vec<f32> = file.chunks_exact(format.size()).map(|bytes| format.sample(bytes)).collect();

    // A file that is not square can have a square number of samples, and a user can mix up width and height.
    if let Some(better) = raw_guess::better_width(&samples, width) {
        let shape = format!("the heightmap's rows line up only as {better} × {}", samples.len() / better);
        if options.width.is_some() || options.height.is_some() {
            notes.push(format!("{shape}, but it was read {width} wide; check map.width and map.height"));
        } else {
            notes.push(format!("{shape}, so it was read that way; if it is square, set map.width={width}"));
            width = better;
        }
    } else if options.sample_format.is_none() && raw_guess::is_noise(&samples) {
        let advice = "set map.sample_format, or save it as a 16-bit PNG";
        notes.push(format!("as {} the heightmap is mere noise; {advice}", format.description()));
    }

    let white = match format {
        SampleFormat::F32Le | SampleFormat::F32Be => {
            samples.iter().all(|sample| (0.0..=1.0).contains(sample)).then_some(1.0)
        }
        _ => Some(WHITE),
    };
    Image { samples, white, width, notes }
}

/// The samples in a row of a file of this size. Fails unless they make whole rows within the limits.
fn width_of(size: u64, format: SampleFormat, options: &HeightmapOptions) -> Result<usize> {
    let samples = format.description();
    ensure!(
        size.is_multiple_of(format.size() as u64),
        InvalidInput,
        "the heightmap is no PNG, and its {size} bytes are not whole {samples}; set map.sample_format, or take off any \
         header"
    );
    let count = usize::try_from(size / format.size() as u64).unwrap_or(usize::MAX);
    let width = match (options.width, options.height) {
        (Some(width), _) => width as usize,
        (None, Some(height)) => count / height as usize,
        (None, None) => {
            let side = count.isqrt();
            let advice = if count as u64 > MAX_SAMPLES {
                format!("the limit is {MAX_SIDE} a side")
            } else {
                "set map.width or map.sample_format, or take off any header".into()
            };
            ensure!(
                side * side == count,
                InvalidInput,
                "the heightmap is no PNG, and its {count} {samples} are not square; {advice}"
            );
            side
        }
    };
    super::count_heightmap_rows(count, width)?;
    Ok(width)
}

/// Refuses a file of unknown size if the bytes so far are too many in any format.
pub(super) fn check_unfinished(length: u64) -> Result<()> {
    let most = MAX_SAMPLES * SampleFormat::F32Le.size() as u64;
    ensure!(
        length <= most,
        InvalidInput,
        "the heightmap has over {most} bytes; the limit is {MAX_SIDE} samples a side"
    );
    Ok(())
}
