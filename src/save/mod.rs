//! The envelope of every save: a header, deflated MessagePack with named fields, and a checksum.
//!
//! The envelope itself never changes, so any version can tell a newer save from a damaged one. The names of the fields
//! of all that is saved are part of the format.
//!
//! | bytes | holds |
//! |---|---|
//! | 8 | [`MAGIC`] |
//! | 4 | the tag of the [`Kind`] |
//! | 4 | the version of the format |
//! | 8 | the length of the contents as they are stored |
//! | 8 | their length when inflated |
//! | any | the contents, deflated |
//! | 8 | the XXH3 hash of all that comes before |
//!
//! Numbers are little-endian.

pub(crate) mod estimate;
pub(crate) mod planes;

use std::ops::Range;

use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, TDEFLStatus, compress_to_output, create_comp_flags_from_zip_params,
};
use miniz_oxide::inflate::decompress_slice_iter_to_slice;
use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64;

use crate::base::error::{Error, Result, ensure, error};
use crate::execution::memory::Reservation;
use crate::messagepack;

/// The version of the format that this library writes, and the newest that it reads.
pub(crate) const FORMAT: u32 = 1;

/// The first bytes of every save. As in PNG's signature, the line ending shows when a file was copied as text.
const MAGIC: &[u8; 8] = b"QLOOM\r\n\x1a";

// Where the fields of the header lie.
const TAG_FIELD: Range<usize> = 8..12;
const FORMAT_FIELD: Range<usize> = 12..16;
const STORED_LENGTH_FIELD: Range<usize> = 16..24;
const PLAIN_LENGTH_FIELD: Range<usize> = 24..32;

const HEADER_BYTES: usize = 32;
const CHECKSUM_BYTES: usize = 8;

/// The most bytes of contents when inflated. It is the largest allocation that a 32-bit platform allows.
const MAX_CONTENTS: u64 = (1 << 31) - 1;

/// Deflate cannot make data smaller by more than this factor.
const MAX_DEFLATE_RATIO: u64 = 1032;

/// Deflate's fastest level, since a game may save while it runs.
const COMPRESSION_LEVEL: i32 = 1;

/// What a save holds.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Journal,
    Map,
    Graph,
    Realm,
}

impl Kind {
    const ALL: [Self; 4] = [Self::Journal, Self::Map, Self::Graph, Self::Realm];

    /// What stands for it in the header.
    fn tag(self) -> &'static [u8] {
        match self {
            Self::Journal => b"JRNL",
            Self::Map => b"MAP ",
            Self::Graph => b"GRPH",
            Self::Realm => b"RELM",
        }
    }

    /// What messages call it.
    fn name(self) -> &'static str {
        match self {
            Self::Journal => "journal",
            Self::Map => "map",
            Self::Graph => "graph",
            Self::Realm => "realm",
        }
    }
}

/// The bytes of a save that holds these contents.
pub(crate) fn write(kind: Kind, contents: &impl Serialize) -> Result<Vec<u8>> {
    let mut plain = messagepack::to_bytes(contents).map_err(|cause| error!(InvalidInput, "cannot save: {cause}"))?;
    plain.shrink_to_fit();
    seal(kind, &plain)
}

/// Reads a save of this kind. Bytes after its end, such as a save slot of a fixed size adds, are passed over.
/// The room that comes with the contents is for all that is then made of them.
pub(crate) fn read<T: DeserializeOwned>(kind: Kind, bytes: &[u8]) -> Result<(T, Reservation)> {
    let plain = unseal(kind, bytes)?;
    let room = estimate::building(kind, &plain)?;
    Ok((messagepack::from_bytes(&plain).map_err(damaged)?, room))
}

/// Puts contents into the envelope.
fn seal(kind: Kind, plain: &[u8]) -> Result<Vec<u8>> {
    ensure!(plain.len() as u64 <= MAX_CONTENTS, InvalidInput, "a save holds at most {MAX_CONTENTS} bytes");

    // The header is filled in once the length of the deflated contents is known.
    let mut bytes = vec![0; HEADER_BYTES];
    deflate(plain, &mut bytes);
    let stored_length = (bytes.len() - HEADER_BYTES) as u64;
    bytes[..MAGIC.len()].copy_from_slice(MAGIC);
    bytes[TAG_FIELD].copy_from_slice(kind.tag());
    bytes[FORMAT_FIELD].copy_from_slice(&FORMAT.to_le_bytes());
    bytes[STORED_LENGTH_FIELD].copy_from_slice(&stored_length.to_le_bytes());
    bytes[PLAIN_LENGTH_FIELD].copy_from_slice(&(plain.len() as u64).to_le_bytes());

    let checksum = xxh3_64(&bytes);
    bytes.extend_from_slice(&checksum.to_le_bytes());
    bytes.shrink_to_fit();
    Ok(bytes)
}

/// Appends the deflated form of `plain` to `bytes`.
fn deflate(plain: &[u8], bytes: &mut Vec<u8>) {
    // No window bits means no zlib header, and 0 is the usual strategy.
    let flags = create_comp_flags_from_zip_params(COMPRESSION_LEVEL, 0, 0);
    // The compressor takes 64 KB. With its box made first, the optimiser can build it there and not on the stack.
    let mut compressor = Box::write(Box::new_uninit(), CompressorOxide::new(flags));
    let (status, _) = compress_to_output(&mut compressor, plain, TDEFLFlush::Finish, |block| {
        bytes.extend_from_slice(block);
        true
    });
    assert_eq!(status, TDEFLStatus::Done, "deflating into memory cannot fail");
}

/// Refuses what its first bytes show to be no save, or one that is too large.
pub(crate) fn check_start(bytes: &[u8]) -> Result<()> {
    // Check that this is a save at all. One that ends within the magic counts as cut short.
    let size = bytes.len();
    ensure!(size > 0, InvalidInput, "the save is empty");
    ensure!(
        MAGIC.starts_with(&bytes[..size.min(MAGIC.len())]),
        InvalidInput,
        "this is not a Questloom save, or it was changed by being handled as text"
    );
    let plain = bytes.get(PLAIN_LENGTH_FIELD).map_or(0, little_endian);
    ensure!(
        plain <= MAX_CONTENTS,
        InvalidInput,
        "the save is damaged or too large: it claims {plain} bytes unpacked, and the limit is {MAX_CONTENTS}"
    );
    Ok(())
}

/// Checks the envelope, and takes the contents out of it.
fn unseal(kind: Kind, bytes: &[u8]) -> Result<Vec<u8>> {
    check_start(bytes)?;

    // Check that it is whole and unchanged.
    let size = bytes.len();
    ensure!(size >= HEADER_BYTES, InvalidInput, "the save is cut short, after {size} bytes");
    let whole = little_endian(&bytes[STORED_LENGTH_FIELD]).saturating_add((HEADER_BYTES + CHECKSUM_BYTES) as u64);
    ensure!(whole <= size as u64, InvalidInput, "the save is cut short or damaged: it has {size} bytes of {whole}");
    let (hashed, checksum) = bytes[..whole as usize].split_at(whole as usize - CHECKSUM_BYTES);
    let is_intact = xxh3_64(hashed) == little_endian(checksum);
    ensure!(is_intact, InvalidInput, "the save is damaged: its checksum does not match");

    // Only now can the header be trusted to say that the save is newer, or of another kind.
    let format = little_endian(&bytes[FORMAT_FIELD]);
    ensure!(
        format <= FORMAT.into(),
        InvalidInput,
        "the save is from a newer version: it has format {format}, and this version reads up to {FORMAT}"
    );
    let tag = &bytes[TAG_FIELD];
    if tag != kind.tag() {
        let found = Kind::ALL.into_iter().find(|other| other.tag() == tag).map_or("thing", Kind::name);
        return Err(error!(InvalidInput, "the save holds a {found}, and not a {}", kind.name()));
    }

    inflate(kind, &hashed[HEADER_BYTES..], little_endian(&bytes[PLAIN_LENGTH_FIELD]))
}

/// Inflates contents, which the header says have this length.
fn inflate(kind: Kind, stored: &[u8], length: u64) -> Result<Vec<u8>> {
    // A length that the stored bytes cannot give is not believed, so that a tiny file cannot ask for much memory.
    let length = length.min(MAX_CONTENTS).min(MAX_DEFLATE_RATIO * stored.len() as u64) as usize;
    let _room = estimate::inflating(kind, length)?;
    let mut plain = vec![0; length];
    let has_zlib_header = false;
    let written = decompress_slice_iter_to_slice(&mut plain, std::iter::once(stored), has_zlib_header, true);
    plain.truncate(written.map_err(|_| damaged("its contents cannot be inflated"))?);
    Ok(plain)
}

/// Reads a number of up to eight bytes.
fn little_endian(bytes: &[u8]) -> u64 {
    let mut padded = [0; 8];
    padded[..bytes.len()].copy_from_slice(bytes);
    u64::from_le_bytes(padded)
}

/// The error for a save whose contents cannot be read.
pub(crate) fn damaged(cause: impl std::fmt::Display) -> Error {
    error!(InvalidInput, "the save is damaged: {cause}")
}

/// Fails unless `holds` is true. Loaders use it for what a checksum cannot show: that a save's parts fit each other.
pub(crate) fn fits(holds: bool, part: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(damaged(format_args!("its {part} cannot be right"))) }
}
