//! Makes the plain data types of Questloom's wrappers, and their conversions, from the C header. A field is therefore
//! written once, in `src/ffi`, and no engine falls behind. `scripts/regenerate` writes the files, and a test fails when
//! one is stale.
//!
//! ```text
//! questloom.h ─► header ─► meaning ─► records ─► godot, unreal
//!                (C text)  (lists,    (an engine's classes)
//!                           units)  └► ranges (C++)
//! ```
//!
//! Every struct of the header becomes a class of every engine, unless that engine's `plan.rs` says otherwise. What C
//! cannot say in a type is read from the order of the fields and from their comments:
//!
//! | in the header | means |
//! |---|---|
//! | a pointer, and then a `size_t` | a list and its length |
//! | a pointer whose comment ends in `Length: point_count.` or `Length: width × height.` | a list of that length |
//! | any other pointer to a struct | one value, or none |
//! | a comment with `Unit: metres.` | a length, which Unreal gets in centimetres |
//! | a `ql_vec3` with `Unit: none.` | a direction, and not a position |
//! | a `uint8_t` whose comment names `QL_TILE_*` | one of those constants |
//! | a string called `name` or `label` | words to show; any other string is an id |
//! | a comment's second paragraph | for C alone |
//!
//! A header that breaks these rules is a mistake in this repository, so the generator panics and names the field.

mod comments;
mod gaps;
mod godot;
pub mod header;
mod meaning;
mod ranges;
mod records;
mod unreal;

pub use comments::wrap;
pub use gaps::{Engine, gaps};
use header::Header;
use meaning::Abi;

/// The first line of each file, after the mark that opens a comment.
const NOTICE: &str = "Generated from include/questloom.h by scripts/regenerate. Do not edit.";

/// A file that is generated and committed.
pub struct File {
    /// From the top of the repository.
    pub path: &'static str,
    /// All of it.
    pub text: String,
}

/// Every file that is made from the header.
pub fn files(header: &Header) -> Vec<File> {
    let abi = Abi::new(header);
    let mut files = vec![ranges::file(&abi), godot::file(&abi)];
    files.extend(unreal::files(&abi));
    files
}

#[cfg(test)]
mod tests;
