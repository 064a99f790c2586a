//! The most memory that reading a JSON file holds at once, judged from its punctuation.
//!
//! A parsed value takes far more than its text, and how much more depends on how many objects, lists and items it has.
//! The numbers of bytes were measured, and include what is then built of the value.

use serde_json::Value;

use super::json_limits;
use crate::base::error::Result;
use crate::execution::memory::{self, Reservation};

// Bytes for each object, list, item, key, and byte of the text.
const OBJECT: u64 = 560;
const LIST: u64 = 300;
const ITEM: u64 = 150;
const KEY: u64 = 40;
const BYTE: u64 = 4;

/// While a pack is extended, its JSON is held this many times: as it is kept, and as it is read into tables.
const COPIES_OF_A_PACK: u64 = 2;

/// Shorter options are not judged. They take little, and a refusal should name the request that they are for.
const SHORT_OPTIONS: usize = 4096;

/// For reading a file, which the error calls `what`.
pub(crate) fn file(what: &str, text: &[u8], schema: &Value) -> Result<Reservation> {
    reserve(what, text, schema, parsed_bytes(text))
}

/// For reading options, unless they are short.
pub(crate) fn options(text: &[u8]) -> Result<Option<Reservation>> {
    if text.len() < SHORT_OPTIONS { Ok(None) } else { file("the text of the options", text, &Value::Null).map(Some) }
}

/// For laying `patch` over a pack whose JSON is `base`.
pub(crate) fn pack(base: &str, patch: &[u8], schema: &Value) -> Result<Reservation> {
    reserve("the pack", patch, schema, COPIES_OF_A_PACK * (parsed_bytes(base.as_bytes()) + parsed_bytes(patch)))
}

fn reserve(what: &str, text: &[u8], schema: &Value, bytes: u64) -> Result<Reservation> {
    // No amount of memory would help a text that is past a limit of JSON, so that is the better error.
    memory::reserve(format_args!("{what}"), bytes)
        .map_err(|refusal| json_limits::check(text, schema).err().unwrap_or(refusal))
}

/// Punctuation within strings is counted too, which can only raise the estimate.
fn parsed_bytes(text: &[u8]) -> u64 {
    let extra = |byte: &u8| match byte {
        b'{' => OBJECT,
        b'[' => LIST,
        b',' => ITEM,
        b':' => KEY,
        _ => 0,
    };
    text.iter().map(|byte| BYTE + extra(byte)).sum()
}
