//! The most memory that saving and loading hold at once, as multiples of the contents before they are deflated.

use super::Kind;
use crate::base::error::Result;
use crate::execution::memory::{self, Reservation};
use crate::messagepack;

/// The contents are written to a list that doubles as it grows, and an array is first split into planes beside it.
const WHILE_SAVING: f64 = 2.8;

/// What is built of the contents, for each of their bytes. Heights and cells are as large as they were stored, and
/// regions and quests are made of many small blocks.
const BUILT_OF_SURFACE: f64 = 1.3;
const BUILT_OF_GRAPH: f64 = 5.5;
const BUILT_OF_JOURNAL: f64 = 7.0;

/// The bytes of a pack like the built-in one, which each journal's save holds and may have to compile.
const PACK: f64 = 2_000_000.0;

/// For saving contents of at most this many bytes.
pub(crate) fn saving(kind: Kind, contents: u64) -> Result<Reservation> {
    memory::reserve(format_args!("saving the {}", kind.name()), (WHILE_SAVING * contents as f64) as u64)
}

/// For inflating contents of this many bytes. It counts the least that will be built of them, to refuse early.
pub(super) fn inflating(kind: Kind, contents: usize) -> Result<Reservation> {
    let peak = (1.0 + BUILT_OF_SURFACE) * contents as f64;
    memory::reserve(format_args!("loading the {}", kind.name()), peak as u64)
}

/// For building the result of contents that have been inflated.
pub(super) fn building(kind: Kind, contents: &[u8]) -> Result<Reservation> {
    let size = contents.len() as f64;
    let built = match kind {
        Kind::Journal => BUILT_OF_JOURNAL * size + PACK,
        Kind::Graph => BUILT_OF_GRAPH * size,
        Kind::Map => {
            // Contents in which the graph cannot be found are damaged, which reading them will tell.
            let graph = messagepack::field_length(contents, "graph").unwrap_or(0) as f64;
            BUILT_OF_GRAPH * graph + BUILT_OF_SURFACE * (size - graph)
        }
    };
    memory::reserve_more(format_args!("loading the {}", kind.name()), contents.len() as u64, built as u64)
}
