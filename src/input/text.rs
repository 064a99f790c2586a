//! Bytes to text: UTF-8, UTF-16 and Windows-1252, with or without a byte-order mark.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::base::error::{Result, ensure, error};

const MAX_BYTES: usize = 256 << 20;

pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    ensure!(bytes.len() <= MAX_BYTES, InvalidInput, "the text has {} bytes; the limit is {MAX_BYTES}", bytes.len());
    ensure!(!bytes.starts_with(b"\xff\xfe\0\0"), InvalidInput, "the text is UTF-32; save it as UTF-8");
    let marked = Encoding::for_bom(bytes).or(match bytes {
        [1..=127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    });
    let text = match marked {
        Some((encoding, mark)) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or_else(|| error!(InvalidInput, "the text starts as {} but is damaged", encoding.name()))?,
        None => str::from_utf8(bytes).map(Cow::Borrowed).or_else(|_| decode_code_page(bytes))?,
    };
    // C callers often count the terminator in the size, and old DOS tools end a file with Ctrl-Z.
    let content = text.trim_end_matches(['\0', '\x1a']).len();
    ensure!(!text[..content].contains('\0'), InvalidInput, "this is binary data, where text was expected");
    Ok(match text {
        Cow::Borrowed(text) => Cow::Borrowed(&text[..content]),
        Cow::Owned(text) => Cow::Owned(text[..content].to_owned()),
    })
}

/// One spelling for text that looks the same: accents composed, and each run of white space a single space.
pub(crate) fn tidy(text: &str) -> String {
    let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if spaced.is_ascii() { spaced } else { spaced.nfc().collect() }
}

/// Western text has an accent here and there. Runs of high bytes mean another script, whose code page cannot be told.
fn decode_code_page(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let line = |offset: usize| 1 + bytes[..offset].iter().filter(|&&byte| byte == b'\n').count();
    if let Some(offset) = bytes.windows(3).position(|run| run.iter().all(|byte| !byte.is_ascii())) {
        let line = line(offset);
        return Err(error!(
            InvalidInput,
            "line {line}: the text is not UTF-8, UTF-16 or Windows-1252; save it as UTF-8"
        ));
    }
    // UTF-8 with one bad byte would otherwise have all its accents garbled.
    let mut chunks = bytes.utf8_chunks();
    if chunks.clone().any(|chunk| !chunk.valid().is_ascii()) {
        let line = line(chunks.next().map_or(0, |chunk| chunk.valid().len()));
        return Err(error!(InvalidInput, "line {line}: this byte is not UTF-8, though the rest of the text is"));
    }
    Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
}
