//! The envelope of every save: a header, deflated MessagePack with named fields, and a checksum.
//!
//! The envelope itself never changes, so any version can tell a newer save from a damaged one. The names of the fields
//! of all that is saved are part of the format.

pub(crate) mod planes;

use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64;

use crate::base::error::{Error, Result, ensure, error};
use crate::messagepack;

pub(crate) const FORMAT: u32 = 1;

/// Its line ending shows when a file was copied as text.
const MAGIC: &[u8; 8] = b"QLOOM\r\n\x1a";

/// The magic, the kind, the format, and the lengths of the contents as stored and when inflated.
const HEADER: usize = 32;

const MAX_CONTENTS: u64 = (1 << 31) - 1;

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Journal,
    Map,
    Graph,
}

const KINDS: [(&[u8; 4], &str); 3] = [(b"JRNL", "journal"), (b"MAP ", "map"), (b"GRPH", "graph")];

pub(crate) fn write(kind: Kind, contents: &impl Serialize) -> Result<Vec<u8>> {
    let plain = messagepack::to_bytes(contents).map_err(|cause| error!(InvalidInput, "cannot save: {cause}"))?;
    seal(kind, &plain)
}

/// Bytes after the end, as a save slot of a fixed size adds, are passed over.
pub(crate) fn read<T: DeserializeOwned>(kind: Kind, bytes: &[u8]) -> Result<T> {
    messagepack::from_bytes(&unseal(kind, bytes)?).map_err(damaged)
}

/// Puts contents into the envelope.
fn seal(kind: Kind, plain: &[u8]) -> Result<Vec<u8>> {
    ensure!(plain.len() as u64 <= MAX_CONTENTS, InvalidInput, "a save holds at most {MAX_CONTENTS} bytes");
    let stored = compress_to_vec(plain, 1);
    let [stored_length, plain_length] = [stored.len(), plain.len()].map(|length| (length as u64).to_le_bytes());
    let mut bytes =
        [&MAGIC[..], KINDS[kind as usize].0, &FORMAT.to_le_bytes(), &stored_length, &plain_length, &stored].concat();
    bytes.extend(xxh3_64(&bytes).to_le_bytes());
    Ok(bytes)
}

/// Checks the envelope, and takes the contents out of it.
fn unseal(kind: Kind, bytes: &[u8]) -> Result<Vec<u8>> {
    let (size, (tag, name)) = (bytes.len(), KINDS[kind as usize]);
    ensure!(size > 0, InvalidInput, "the save is empty");
    ensure!(
        MAGIC.starts_with(&bytes[..size.min(MAGIC.len())]),
        InvalidInput,
        "this is not a Questloom save, or it was changed by being handled as text"
    );
    ensure!(size >= HEADER, InvalidInput, "the save is cut short, after {size} bytes");
    let number =
        |at: usize, length: usize| bytes[at..][..length].iter().rfold(0, |sum, &byte| sum << 8 | u64::from(byte));
    let whole = number(16, 8).saturating_add(HEADER as u64 + 8);
    ensure!(whole <= size as u64, InvalidInput, "the save is cut short or damaged: it has {size} bytes of {whole}");
    let end = whole as usize - 8;
    ensure!(xxh3_64(&bytes[..end]) == number(end, 8), InvalidInput, "the save is damaged: its checksum does not match");
    let format = number(12, 4);
    ensure!(
        format <= FORMAT.into(),
        InvalidInput,
        "the save is from a newer version: it has format {format}, and this version reads up to {FORMAT}"
    );
    let found = KINDS.iter().find(|kind| kind.0 == &bytes[8..12]).map_or("thing", |kind| kind.1);
    ensure!(tag == &bytes[8..12], InvalidInput, "the save holds a {found}, and not a {name}");
    let plain = decompress_to_vec_with_limit(&bytes[HEADER..end], number(24, 8).min(MAX_CONTENTS) as usize);
    plain.map_err(damaged)
}

pub(crate) fn damaged(cause: impl std::fmt::Display) -> Error {
    error!(InvalidInput, "the save is damaged: {cause}")
}

/// For what a save's checksum cannot show: that its parts fit each other.
pub(crate) fn fits(holds: bool, part: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(damaged(format_args!("its {part} cannot be right"))) }
}
