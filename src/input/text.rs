//! Bytes to text: UTF-8, UTF-16 and Windows-1252, with or without a byte-order mark.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::base::error::{Result, ensure, error};

/// The longest text that is read: 256 MiB.
const MAX_BYTES: u64 = 256 << 20;

/// The text of a file.
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// Whether it was read as Windows-1252, for want of any sign of its encoding.
    pub is_guessed: bool,
}

/// Refuses a text file of this many bytes if it is too long.
pub(crate) fn check_size(size: u64) -> Result<()> {
    ensure!(size <= MAX_BYTES, InvalidInput, "the text has {size} bytes; the limit is {MAX_BYTES}");
    Ok(())
}

/// Decodes a file. UTF-8, which is the usual case, is not copied.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>> {
    check_size(bytes.len() as u64)?;
    // One mark of UTF-32 starts like that of UTF-16, and would be taken for it.
    let is_utf_32 = bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff");
    ensure!(!is_utf_32, InvalidInput, "the text is UTF-32; save it as UTF-8");

    let mut is_guessed = false;
    let mut text = match announced_encoding(bytes) {
        Some((encoding, mark_length)) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark_length..])
            .ok_or_else(|| error!(InvalidInput, "the text starts as {} but is damaged", encoding.name()))?,
        None => match str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(_) => {
                is_guessed = true;
                decode_windows_1252(bytes)?
            }
        },
    };

    // C callers often count the terminator in the size, and old DOS tools end a file with Ctrl-Z.
    let length = text.trim_end_matches(['\0', '\x1a']).len();
    ensure!(!text[..length].contains('\0'), InvalidInput, "this is binary data, where text was expected");
    match &mut text {
        Cow::Borrowed(text) => *text = &text[..length],
        Cow::Owned(text) => text.truncate(length),
    }
    Ok(Decoded { text, is_guessed })
}

/// A file, or its first part, as bytes in which each ASCII character is itself. That is enough to count lines and
/// items by, and copies nothing but UTF-16, which it halves.
pub(crate) fn ascii_view(bytes: &[u8]) -> Cow<'_, [u8]> {
    let Some((encoding, mark_length)) = announced_encoding(bytes) else { return Cow::Borrowed(bytes) };
    let bytes = &bytes[mark_length..];
    if encoding == UTF_8 {
        return Cow::Borrowed(bytes);
    }
    let low = usize::from(encoding == UTF_16BE);
    let narrow = |unit: &[u8; 2]| if unit[1 - low] == 0 { unit[low] } else { b'?' };
    Cow::Owned(bytes.as_chunks().0.iter().map(narrow).collect())
}

/// The encoding that the first bytes show, with the length of its byte-order mark.
fn announced_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    // UTF-16 without a mark shows by the zero byte of its first character, which is ASCII in any JSON or grid.
    Encoding::for_bom(bytes).or(match bytes {
        [1..=127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

/// The number of the line that the byte at `offset` is on, counting from 1. A line may end in LF, CR LF or CR.
pub(super) fn line_at(bytes: &[u8], offset: usize) -> usize {
    let before = &bytes[..offset];
    let feeds = before.iter().filter(|&&byte| byte == b'\n').count();
    // Only a file with no line feeds at all is taken to end its lines as old Macs did.
    1 + if bytes.contains(&b'\n') { feeds } else { before.iter().filter(|&&byte| byte == b'\r').count() }
}

/// One spelling for text that looks the same: accents composed, and each run of white space a single space.
pub(crate) fn tidy(text: &str) -> String {
    let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if spaced.is_ascii() { spaced } else { spaced.nfc().collect() }
}

/// Decodes text that is not UTF-8 as Windows-1252, unless there are signs that this would garble it.
fn decode_windows_1252(bytes: &[u8]) -> Result<Cow<'_, str>> {
    // Western text has an accent here and there. A run of high bytes means another script, whose code page is unknown.
    if let Some(offset) = bytes.windows(3).position(|run| run.iter().all(|byte| !byte.is_ascii())) {
        let line = line_at(bytes, offset);
        return Err(error!(
            InvalidInput,
            "line {line}: the text is not UTF-8, UTF-16 or Windows-1252; save it as UTF-8"
        ));
    }

    // Text with any accent in valid UTF-8 is UTF-8 with a bad byte. Another encoding would garble all its accents.
    let mut chunks = bytes.utf8_chunks();
    if chunks.clone().any(|chunk| !chunk.valid().is_ascii()) {
        let line = line_at(bytes, chunks.next().map_or(0, |chunk| chunk.valid().len()));
        return Err(error!(InvalidInput, "line {line}: this byte is not UTF-8, though the rest of the text is"));
    }
    Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
}
