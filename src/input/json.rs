//! JSON with comments and trailing commas, in which a key given twice is an error.
//!
//! `serde_json` does the parsing. A pass before it overwrites with spaces whatever strict JSON does not allow. Every
//! byte keeps its place, so the lines and columns in the parser's messages are those of the user's file.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::text;
use crate::base::error::{Error, Result, ensure, error};

/// The most items in one list or object, which is the most edges of a graph. A parsed value takes dozens of bytes, so
/// without this limit a file of modest size could use up the memory.
const MAX_ITEMS: usize = 8_000_000;

/// The deepest nesting that `serde_json` accepts.
const MAX_DEPTH: usize = 127;

/// How many bytes a message quotes before and after the place where the parser stopped.
const QUOTED_BEFORE: usize = 30;
const QUOTED_AFTER: usize = 10;

/// Parses JSON as people save it: UTF-8, UTF-16 or Windows-1252, with comments and trailing commas.
pub(crate) fn parse(bytes: &[u8]) -> Result<Value> {
    let text = text::decode(bytes)?;
    let strict = make_strict(&text)?;
    match serde_json::from_slice(&strict) {
        Ok(Unique(value)) => Ok(value),
        Err(cause) => Err(syntax_error(&strict, &cause)),
    }
}

/// Fails if JSON nests too deeply or has too long a list. It allocates next to nothing.
pub(super) fn check_limits(bytes: &[u8]) -> Result<()> {
    scan(bytes, &mut |_| {})
}

/// The parser's error, with a quotation of the text where it stopped.
fn syntax_error(json: &[u8], cause: &serde_json::Error) -> Error {
    let line = json.split(|&byte| byte == b'\n').nth(cause.line().saturating_sub(1)).unwrap_or_default();
    let start = cause.column().saturating_sub(QUOTED_BEFORE).min(line.len());
    let end = (cause.column() + QUOTED_AFTER).min(line.len());
    match String::from_utf8_lossy(&line[start..end]).trim() {
        "" => error!(InvalidInput, "not valid JSON: {cause}"),
        excerpt => error!(InvalidInput, "not valid JSON: {cause}, near `{excerpt}`"),
    }
}

/// The text with spaces in place of its comments and trailing commas. Only text that has some is copied, and only once
/// it is known to be within the limits.
fn make_strict(text: &str) -> Result<Cow<'_, [u8]>> {
    let bytes = text.as_bytes();
    let mut is_strict = true;
    scan(bytes, &mut |_| is_strict = false)?;
    if is_strict {
        return Ok(Cow::Borrowed(bytes));
    }
    let mut strict = bytes.to_vec();
    scan(bytes, &mut |extra| {
        for byte in strict[extra].iter_mut().filter(|byte| **byte != b'\n') {
            *byte = b' ';
        }
    })?;
    Ok(Cow::Owned(strict))
}

/// Shows `on_extra` each comment and trailing comma. It also counts items and levels of nesting, so that too large a
/// value is refused before it is built.
fn scan(bytes: &[u8], on_extra: &mut dyn FnMut(Range<usize>)) -> Result<()> {
    let line = |offset: usize| text::line_at(bytes, offset);

    // The offset of the latest token if it is a comma after a value, and whether the latest token ended a value.
    let mut pending_comma = None;
    let mut is_after_value = false;
    // The commas so far in the innermost list or object, and in each of those that enclose it.
    let mut commas = 0;
    let mut outer_commas = Vec::new();

    let mut at = 0;
    while at < bytes.len() {
        let Some(ignored) = ignored_length(&bytes[at..]) else {
            return Err(error!(InvalidInput, "line {}: this comment never ends", line(at)));
        };
        if ignored > 0 {
            on_extra(at..at + ignored);
            at += ignored;
            continue;
        }

        // A trailing comma is between a value and a closing bracket. Any other stray comma is left for the parser to
        // refuse.
        let byte = bytes[at];
        if !byte.is_ascii_whitespace() {
            if let (Some(comma), b'}' | b']') = (pending_comma, byte) {
                on_extra(comma..comma + 1);
            }
            pending_comma = if byte == b',' && is_after_value { Some(at) } else { None };
            is_after_value = !matches!(byte, b'{' | b'[' | b',' | b':');
        }

        // Hold the value to the limits.
        match byte {
            b'[' | b'{' => {
                let has_room = outer_commas.len() < MAX_DEPTH;
                ensure!(has_room, InvalidInput, "line {}: it nests past the limit of {MAX_DEPTH}", line(at));
                outer_commas.push(commas);
                commas = 0;
            }
            b']' | b'}' => commas = outer_commas.pop().unwrap_or(0),
            b',' => {
                commas += 1;
                let has_room = commas <= MAX_ITEMS;
                ensure!(has_room, InvalidInput, "line {}: this list is past the limit of {MAX_ITEMS} items", line(at));
            }
            _ => {}
        }

        // Nothing within a string is syntax.
        at = if byte == b'"' { end_of_string(bytes, at) } else { at + 1 };
    }
    Ok(())
}

/// The length of the comment or no-break space that opens `rest`, or 0. Returns `None` for a comment that never ends.
fn ignored_length(rest: &[u8]) -> Option<usize> {
    match rest {
        [b'/', b'/', ..] => Some(rest.iter().position(|byte| matches!(byte, b'\r' | b'\n')).unwrap_or(rest.len())),
        [b'/', b'*', body @ ..] => body.windows(2).position(|pair| pair == b"*/").map(|length| length + "/**/".len()),
        // A no-break space in UTF-8, as pasted from a web page.
        [0xc2, 0xa0, ..] => Some(2),
        _ => Some(0),
    }
}

/// The offset after the closing quote of the string that opens at `start`. It is past the end if there is no such
/// quote.
fn end_of_string(bytes: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while at < bytes.len() && bytes[at] != b'"' {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    at + 1
}

/// Lays `patch` over `base`, as in RFC 7386: objects merge, null removes, and anything else replaces.
pub(crate) fn merge(base: &mut Value, patch: Value) {
    let Value::Object(patch) = patch else {
        *base = patch;
        return;
    };
    let mut fields = if let Value::Object(fields) = base.take() { fields } else { Map::new() };
    for (key, value) in patch {
        if value.is_null() {
            fields.swap_remove(&key);
        } else {
            merge(fields.entry(key).or_insert(Value::Null), value);
        }
    }
    *base = Value::Object(fields);
}

/// A [`Value`] in which no object has a key twice. By itself, `serde_json` keeps the last of the two and says nothing.
struct Unique(Value);

impl<'de> Deserialize<'de> for Unique {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(UniqueVisitor).map(Unique)
    }
}

struct UniqueVisitor;

/// Writes the visitor's methods for the types that turn into a [`Value`] as they are.
macro_rules! visit_plain {
    ($($method:ident: $type:ty),+) => {
        $(fn $method<E>(self, value: $type) -> Result<Value, E> {
            Ok(value.into())
        })+
    };
}

impl<'de> Visitor<'de> for UniqueVisitor {
    type Value = Value;

    visit_plain!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        let mut values = Vec::new();
        while let Some(Unique(value)) = items.next_element()? {
            values.push(value);
        }
        Ok(Value::Array(values))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let mut fields = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            if fields.contains_key(&key) {
                return Err(de::Error::custom(format!("the key {key:?} is given twice")));
            }
            let Unique(value) = entries.next_value()?;
            fields.insert(key, value);
        }
        Ok(Value::Object(fields))
    }
}
