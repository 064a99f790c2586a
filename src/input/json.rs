//! JSON with comments and trailing commas, in which a key given twice is an error.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::text;
use crate::base::error::{Result, ensure, error};

/// The most items in one list or object, which is the most edges of a graph. A parsed value takes dozens of bytes.
const MAX_ITEMS: usize = 8_000_000;
const MAX_DEPTH: usize = 127;

/// Parses JSON as people save it: UTF-8, UTF-16 or Windows-1252, with comments and trailing commas.
pub(crate) fn parse(bytes: &[u8]) -> Result<Value> {
    let plain = blank_out_extras(&text::decode(bytes)?)?;
    serde_json::from_slice(&plain).map(|Unique(value)| value).map_err(|cause| {
        let line = plain.split(|&byte| byte == b'\n').nth(cause.line().saturating_sub(1)).unwrap_or_default();
        let excerpt = &line[cause.column().saturating_sub(30).min(line.len())..(cause.column() + 10).min(line.len())];
        match String::from_utf8_lossy(excerpt).trim() {
            "" => error!(InvalidInput, "not valid JSON: {cause}"),
            excerpt => error!(InvalidInput, "not valid JSON: {cause}, near `{excerpt}`"),
        }
    })
}

/// Overwrites comments and trailing commas with spaces, so that lines and columns in messages stay true. It also
/// counts items, so that too long a list is refused before it is built.
fn blank_out_extras(text: &str) -> Result<Vec<u8>> {
    let mut bytes = text.as_bytes().to_vec();
    let (mut at, mut open_comma, mut after_value) = (0, None, false);
    let (mut items, mut outer) = (0, Vec::new());
    let line = |at: usize| text.as_bytes()[..at].iter().filter(|&&byte| byte == b'\n').count() + 1;
    while at < bytes.len() {
        let rest = &bytes[at..];
        let comment = match rest {
            [b'/', b'/', ..] => rest.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(rest.len()),
            [b'/', b'*', body @ ..] => {
                let end = body.windows(2).position(|pair| pair == b"*/");
                4 + end.ok_or_else(|| error!(InvalidInput, "line {}: this comment never ends", line(at)))?
            }
            // A no-break space, as pasted from a web page.
            [0xc2, 0xa0, ..] => 2,
            _ => 0,
        };
        if comment > 0 {
            bytes[at..at + comment].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
            at += comment;
            continue;
        }
        let byte = bytes[at];
        if !byte.is_ascii_whitespace() {
            if let (Some(comma), b'}' | b']') = (open_comma, byte) {
                bytes[comma] = b' ';
            }
            open_comma = (byte == b',' && after_value).then_some(at);
            after_value = !b"{[,:".contains(&byte);
        }
        match byte {
            b'[' | b'{' if outer.len() < MAX_DEPTH => outer.push(std::mem::take(&mut items)),
            b'[' | b'{' => {
                return Err(error!(InvalidInput, "line {}: it nests past the limit of {MAX_DEPTH}", line(at)));
            }
            b']' | b'}' => items = outer.pop().unwrap_or(0),
            b',' => items += 1,
            _ => {}
        }
        ensure!(
            items <= MAX_ITEMS,
            InvalidInput,
            "line {}: this list is past the limit of {MAX_ITEMS} items",
            line(at)
        );
        at += 1;
        if byte == b'"' {
            while at < bytes.len() && bytes[at] != b'"' {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            at += 1;
        }
    }
    Ok(bytes)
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

/// A [`Value`] read with a check that `serde_json` lacks: it keeps the last of two equal keys and says nothing.
struct Unique(Value);

impl<'de> Deserialize<'de> for Unique {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(UniqueVisitor).map(Unique)
    }
}

struct UniqueVisitor;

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

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).map(|item| item.map(|Unique(value)| value)).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let mut fields = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            if fields.contains_key(&key) {
                return Err(de::Error::custom(format!("the key {key:?} is given twice")));
            }
            fields.insert(key, entries.next_value::<Unique>()?.0);
        }
        Ok(Value::Object(fields))
    }
}
