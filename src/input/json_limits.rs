//! Holds JSON to its limits before any of it is parsed.
//!
//! A parsed value takes dozens of times the bytes of its text, so a file of modest size could use up the memory. One
//! pass over the bytes counts the items of each list and object instead. It judges no syntax, so it also works on the
//! first part of a file.

use std::ops::Range;

use serde_json::Value;

use super::conform::same_key;
use super::json::{end_of_string, ignored_length};
use super::text;
use crate::base::error::{Result, ensure, error};

/// The most items in one list or object, which is the most edges of a graph.
const MAX_ITEMS: usize = 8_000_000;

/// The deepest nesting that `serde_json` accepts.
const MAX_DEPTH: usize = 127;

/// The schema is asked about a list only once it has this many items. A shorter one is cheap to parse and check then.
const LONG_LIST: usize = 1024;

/// A list or an object that has been opened and not yet closed.
struct Container {
    is_object: bool,
    /// The text before it, which is its key if it lies in an object.
    key: Range<usize>,
    commas: usize,
    /// The count of commas at which its length is next looked at.
    next_check: usize,
}

/// Refuses JSON that nests too deeply, or that has a list longer than `schema` or [`MAX_ITEMS`] allows.
pub(crate) fn check(file: &[u8], schema: &Value) -> Result<()> {
    text::check_size(file.len() as u64)?;
    let bytes = &*text::ascii_view(file);
    let mut open: Vec<Container> = Vec::new();
    let mut latest_text = 0..0;
    let mut at = 0;
    while at < bytes.len() {
        let byte = bytes[at];
        let start = at;
        at += 1;
        match byte {
            b'"' => {
                at = end_of_string(bytes, start);
                latest_text = start + 1..at - 1;
            }
            b'/' => at = start + ignored_length(&bytes[start..]).unwrap_or(bytes.len()).max(1),
            b'[' | b'{' => {
                let line = || text::line_at(bytes, start);
                ensure!(
                    open.len() < MAX_DEPTH,
                    InvalidInput,
                    "line {}: it nests past the limit of {MAX_DEPTH}",
                    line()
                );
                let key = latest_text.clone();
                open.push(Container { is_object: byte == b'{', key, commas: 0, next_check: LONG_LIST });
            }
            b']' | b'}' => _ = open.pop(),
            b',' => {
                let Some(innermost) = open.last_mut() else { continue };
                innermost.commas += 1;
                if innermost.commas >= innermost.next_check {
                    check_length(&mut open, bytes, at, schema)?;
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// Refuses the innermost container if the item after the comma that ends at `at` is one too many.
#[cold]
fn check_length(open: &mut [Container], bytes: &[u8], at: usize, root_schema: &Value) -> Result<()> {
    // Follow the keys of the open containers down through the schema.
    let mut schema = root_schema;
    let mut name = "this list".into();
    for (parent, child) in open.iter().zip(&open[1..]) {
        if parent.is_object {
            name = String::from_utf8_lossy(&bytes[child.key.clone()]);
            schema = schema_of_key(schema, &name);
        } else {
            schema = &schema["items"];
        }
    }
    let stated = schema["maxItems"].as_u64().or(schema["maxProperties"].as_u64());
    let most = stated.map_or(MAX_ITEMS, |most| most as usize);

    let Some(innermost) = open.last_mut() else { return Ok(()) };
    innermost.next_check = most;
    if innermost.commas > most || (innermost.commas == most && opens_with_item(&bytes[at..])) {
        let line = text::line_at(bytes, at);
        return Err(error!(InvalidInput, "line {line}: {name:.80} is past the limit of {most} items"));
    }
    Ok(())
}

/// The schema of the value under a key. It is null for a key that the schema does not know.
fn schema_of_key<'a>(schema: &'a Value, key: &str) -> &'a Value {
    // A graph may lie under the key "graph" of a whole `map.json`.
    if schema["title"].as_str().is_some_and(|title| same_key(title, key)) {
        return schema;
    }
    let mut properties = schema["properties"].as_object().into_iter().flatten();
    match properties.find(|(known, _)| same_key(known, key)) {
        Some((_, property)) => property,
        None => &schema["additionalProperties"],
    }
}

/// Whether an item comes next, as it does not after a trailing comma.
fn opens_with_item(mut rest: &[u8]) -> bool {
    loop {
        rest = rest.trim_ascii_start();
        match ignored_length(rest) {
            Some(0) => return !matches!(rest, [] | [b'/'] | [b']' | b'}', ..]),
            Some(length) => rest = &rest[length..],
            None => return false,
        }
    }
}
