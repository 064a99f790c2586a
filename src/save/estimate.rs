//! The most memory that saving and loading hold at once, as multiples of the contents before they are deflated.

use super::Kind;
use crate::base::error::Result;
use crate::execution::memory::{self, Reservation};
use crate::messagepack;

/// The contents are written to a list that doubles as it grows, and an array is first split into planes beside it.
const WHILE_SAVING: f64 = 2.8;

/// What is built of the contents, for each of their bytes. Heights and cells are as large as they were stored, and
/// regions and quests are made of many small blocks.
const BUILT_OF_SURFACE: f64 = 1.4;
const BUILT_OF_GRAPH: f64 = 5.5;
const BUILT_OF_JOURNAL: f64 = 7.0;

/// The bytes of a pack like the built-in one, which each journal's save holds and may have to compile.
const PACK: f64 = 1_500_000.0;

/// For saving contents of at most this many bytes.
pub(crate) fn saving(kind: Kind, contents: u64) -> Result<Reservation> {
    memory::reserve(format_args!("saving the {}", kind.name()), (WHILE_SAVING * contents as f64) as u64)
}

/// For inflating contents of this many bytes. It counts what will be built of them, so as to refuse early. How much of a
/// map is its graph is not yet known, so a map is judged again by [`building`].
pub(super) fn inflating(kind: Kind, contents: usize) -> Result<Reservation> {
    let bytes = contents as u64 + built_bytes(kind, contents, 0);
    memory::reserve(format_args!("inflating the {}'s save", kind.name()), bytes)
}

/// For building the result of contents that have been inflated.
pub(super) fn building(kind: Kind, contents: &[u8]) -> Result<Reservation> {
    // Contents in which a map's graph cannot be found are damaged, which reading them will tell.
    let graph = if matches!(kind, Kind::Map) { messagepack::field_length(contents, "graph") } else { None };
    let built = built_bytes(kind, contents.len(), graph.unwrap_or(0));
    memory::reserve_more(format_args!("loading the {}", kind.name()), contents.len() as u64, built)
}

fn built_bytes(kind: Kind, contents: usize, graph_of_map: usize) -> u64 {
    let built = match kind {
        Kind::Journal | Kind::Realm => BUILT_OF_JOURNAL * contents as f64 + PACK,
        Kind::Graph => BUILT_OF_GRAPH * contents as f64,
        Kind::Map => BUILT_OF_GRAPH * graph_of_map as f64 + BUILT_OF_SURFACE * (contents - graph_of_map) as f64,
    };
    built as u64
}
