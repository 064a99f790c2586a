//! Holds a JSON value to the schema that its Rust struct gives.
//!
//! The schema is the one record of keys, types and ranges, so this walk is the one place that checks them. The walk
//! also normalises whatever has only one possible meaning, such as another letter case, or `4.0` or `"4"` for 4. What
//! it leaves is a value that serde can take as it is.
//!
//! This is not a general validator. It knows only the part of JSON Schema that our own schemas use.

use std::fmt;

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::suggest::hint;
use super::text::tidy;
use crate::base::error::{Error, Result, ensure, error};
use crate::messagepack;

/// The limit, on either side of zero, for a fractional number whose schema sets none. It keeps squares and sums finite.
const DEFAULT_NUMBER_LIMIT: f64 = 1e9;

/// The most characters in an id, as in the schema of [`Id`](crate::Id).
const MAX_ID_LENGTH: u64 = 200;

/// Checks `value` and turns it into a `T`. Messages call the value `name`.
pub(crate) fn read<T: DeserializeOwned>(mut value: Value, schema: &Value, name: &str) -> Result<T> {
    check(&mut value, schema, name)?;

    // The value goes by way of MessagePack, so that no type's `Deserialize` is compiled a second time for JSON. It is
    // dropped before the result is built, since a large graph should not be in memory three times.
    let bytes = messagepack::to_bytes(&value);
    drop(value);
    bytes.and_then(|bytes| messagepack::from_bytes(&bytes)).map_err(|cause| error!(InvalidInput, "{name}: {cause}"))
}

/// Checks `value` against the schema, and normalises it in place. Messages call the value `name`.
pub(crate) fn check(value: &mut Value, schema: &Value, name: &str) -> Result<()> {
    check_value(value, schema, Mode::Complete, &Place::Root(name))
}

/// Like [`check`], for a value that is to be laid over another: keys may be missing, and null removes one.
pub(crate) fn check_patch(value: &mut Value, schema: &Value, name: &str) -> Result<()> {
    check_value(value, schema, Mode::Patch, &Place::Root(name))
}

/// Whether two keys are the same but for letter case and the way that words are joined.
pub(crate) fn same_key(first: &str, second: &str) -> bool {
    fn letters(key: &str) -> impl Iterator<Item = char> {
        key.chars().filter(|letter| !matches!(letter, '_' | '-' | ' ')).map(|letter| letter.to_ascii_lowercase())
    }
    letters(first).eq(letters(second))
}

/// The path to a value, as `map.noise.octaves`. It is a linked list on the stack, so it costs nothing until it is
/// shown.
enum Place<'a> {
    Root(&'a str),
    Key(&'a Place<'a>, &'a str),
    Index(&'a Place<'a>, usize),
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Root(name) => f.write_str(name),
            Place::Key(parent, key) => write!(f, "{parent}.{key:.80}"),
            Place::Index(parent, index) => write!(f, "{parent}[{index}]"),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// Every required key must be there.
    Complete,
    /// Keys may be missing, and any key may be null.
    Patch,
}

fn check_value(value: &mut Value, schema: &Value, mode: Mode, place: &Place) -> Result<()> {
    let allows = |kind: &str| match &schema["type"] {
        Value::Array(kinds) => kinds.iter().any(|allowed| allowed == kind),
        allowed => allowed == kind,
    };
    // The schema `true` allows anything: whoever reads such a value checks it.
    if *schema == true || value.is_null() && allows("null") {
        Ok(())
    } else if let Some(alternatives) = schema["anyOf"].as_array() {
        // Our schemas use `anyOf` only for an optional value: its own type comes first, and then null.
        if value.is_null() { Ok(()) } else { check_value(value, &alternatives[0], mode, place) }
    } else if let Some(choices) = schema["oneOf"].as_array().or(schema["enum"].as_array()) {
        check_choice(value, choices, place)
    } else if allows("object") {
        check_object(value, schema, mode, place)
    } else if allows("array") {
        check_array(value, schema, place)
    } else if allows("string") && !(allows("integer") && is_plain_number(value)) {
        // Where both will do, as for the id of a region, "7" is the number, but "007" stays as it was written.
        check_string(value, schema, place)
    } else if allows("boolean") && allows("integer") {
        check_flag_or_count(value, schema, place)
    } else if allows("boolean") {
        check_boolean(value, place)
    } else {
        check_number(value, allows("integer"), schema, place)
    }
}

fn check_object(value: &mut Value, schema: &Value, mode: Mode, place: &Place) -> Result<()> {
    // Some objects have a short form: a text, which stands for the one key that the schema names.
    if value.is_string()
        && let Some(key) = schema["x-text-means"].as_str()
    {
        *value = serde_json::json!({ key: value.take() });
    }
    let Value::Object(given) = value else { return Err(mismatch(value, "an object, as in {...}", place)) };

    // Build the object again, with each key in its proper spelling. A struct has known keys, and a table has any ids.
    let mut fields = Map::with_capacity(given.len());
    for (spelling, mut field) in std::mem::take(given) {
        let here = Place::Key(place, &spelling);
        let (key, field_schema) = match schema["properties"].as_object() {
            // Editors read this key to offer completions.
            Some(_) if spelling == "$schema" => continue,
            Some(properties) => find_property(properties, &spelling, &here)?,
            None => (normalise_id(&spelling, &here)?, &schema["additionalProperties"]),
        };
        let is_removal = mode == Mode::Patch && field.is_null();
        if !is_removal {
            check_value(&mut field, field_schema, mode, &here)?;
        }
        let is_new = fields.insert(key, field).is_none();
        ensure!(is_new, InvalidInput, "{here}: given twice, in different spellings");
    }

    if mode == Mode::Complete {
        for key in schema["required"].as_array().into_iter().flatten().filter_map(Value::as_str) {
            ensure!(fields.contains_key(key), InvalidInput, "{place}: the key {key:?} is missing");
        }
    }
    *given = fields;
    Ok(())
}

/// The proper spelling of a struct's key, and the schema of its value.
fn find_property<'a>(properties: &'a Map<String, Value>, spelling: &str, place: &Place) -> Result<(String, &'a Value)> {
    // Nearly every key is spelt exactly, which a look-up finds without a scan.
    let exact = properties.get_key_value(spelling);
    match exact.or_else(|| properties.iter().find(|(key, _)| same_key(key, spelling))) {
        Some((key, schema)) => Ok((key.clone(), schema)),
        None => Err(error!(InvalidInput, "{place}: unknown key; {}", hint(spelling, properties.keys()))),
    }
}

/// A table's key, as an [`Id`](crate::Id) spells it.
fn normalise_id(spelling: &str, place: &Place) -> Result<String> {
    let id = tidy(spelling).to_lowercase();
    check_text(&id, Some(1), Some(MAX_ID_LENGTH), place)?;
    Ok(id)
}

fn check_array(value: &mut Value, schema: &Value, place: &Place) -> Result<()> {
    // One text or number where a list of any length goes can only mean a list of one.
    let item_schema = &schema["items"];
    let is_lone_text =
        value.is_string() && (item_schema["type"] == "string" || item_schema["x-text-means"].is_string());
    let is_lone_number = value.is_number() && item_schema["type"] == "integer" && schema["minItems"].is_null();
    if is_lone_text || is_lone_number {
        *value = Value::Array(vec![value.take()]);
    }
    let Value::Array(items) = value else { return Err(mismatch(value, "a list, as in [...]", place)) };
    check_length(items.len(), schema["minItems"].as_u64(), schema["maxItems"].as_u64(), "items", place)?;

    // A patch replaces a list whole, so even there the items must be complete.
    for (index, item) in items.iter_mut().enumerate() {
        check_value(item, item_schema, Mode::Complete, &Place::Index(place, index))?;
    }
    Ok(())
}

fn check_choice(value: &mut Value, choices: &[Value], place: &Place) -> Result<()> {
    // A choice with a description is an object with a `const`, and one without is a bare string.
    let names = || choices.iter().filter_map(|choice| choice["const"].as_str().or(choice.as_str()));
    let given = value.as_str().unwrap_or_default();
    let Some(name) = names().find(|name| same_key(name, given)) else {
        return Err(error!(InvalidInput, "{place}: {} is not a choice; {}", describe(value), hint(given, names())));
    };
    *value = name.into();
    Ok(())
}

fn check_string(value: &mut Value, schema: &Value, place: &Place) -> Result<()> {
    if value.is_number() {
        *value = value.to_string().into();
    }
    let Value::String(text) = value else { return Err(mismatch(value, "text", place)) };
    check_text(text, schema["minLength"].as_u64(), schema["maxLength"].as_u64(), place)
}

fn check_text(text: &str, min_length: Option<u64>, max_length: Option<u64>, place: &Place) -> Result<()> {
    // Any text may be handed to C, where a NUL would end it.
    ensure!(!text.contains('\0'), InvalidInput, "{place}: text cannot hold a NUL character");
    check_length(text.trim().chars().count(), min_length, max_length, "characters", place)
}

/// Takes true or false, or the numbers 1 and 0 for them.
fn check_boolean(value: &mut Value, place: &Place) -> Result<()> {
    *value = match (as_flag(value), as_number(value)) {
        (Some(flag), _) => flag.into(),
        (None, Some(1.0)) => true.into(),
        (None, Some(0.0)) => false.into(),
        _ => return Err(mismatch(value, "true or false", place)),
    };
    Ok(())
}

/// Takes a count, or true and false for the counts 1 and 0.
fn check_flag_or_count(value: &mut Value, schema: &Value, place: &Place) -> Result<()> {
    let Some(flag) = as_flag(value) else { return check_number(value, true, schema, place) };
    *value = u8::from(flag).into();
    Ok(())
}

fn check_number(value: &mut Value, is_whole: bool, schema: &Value, place: &Place) -> Result<()> {
    let least = schema["minimum"].as_f64().unwrap_or(if is_whole { i32::MIN.into() } else { -DEFAULT_NUMBER_LIMIT });
    let most = schema["maximum"].as_f64().unwrap_or(if is_whole { i32::MAX.into() } else { DEFAULT_NUMBER_LIMIT });
    let Some(number) = as_number(value).filter(|number| !is_whole || number.fract() == 0.0) else {
        let kind = if is_whole { "whole" } else { "finite" };
        return Err(mismatch(value, &format!("a {kind} number from {least} to {most}"), place));
    };
    ensure!(
        (least..=most).contains(&number),
        InvalidInput,
        "{place}: {} is out of range; allowed: {least} to {most}",
        describe(value)
    );
    *value = if is_whole { (number as i64).into() } else { number.into() };
    Ok(())
}

fn check_length(length: usize, least: Option<u64>, most: Option<u64>, unit: &str, place: &Place) -> Result<()> {
    let least = least.unwrap_or(0);
    let most = most.unwrap_or(u64::MAX);
    ensure!(length as u64 >= least, InvalidInput, "{place}: has {length} {unit}; it needs at least {least}");
    ensure!(length as u64 <= most, InvalidInput, "{place}: has {length} {unit}; the limit is {most}");
    Ok(())
}

/// A boolean, or a text that spells one in any letter case.
fn as_flag(value: &Value) -> Option<bool> {
    value.as_bool().or_else(|| value.as_str()?.trim().to_lowercase().parse().ok())
}

/// Whether a value is a number, or a text that spells an id just as the number itself would be written.
fn is_plain_number(value: &Value) -> bool {
    let Some(text) = value.as_str().map(str::trim) else { return value.is_number() };
    text.parse::<i32>().is_ok_and(|number| number >= 0 && number.to_string() == text)
}

/// A finite number, or a text that spells one.
pub(crate) fn as_number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|number| number.is_finite())
}

fn mismatch(value: &Value, expected: &str, place: &Place) -> Error {
    error!(InvalidInput, "{place}: expected {expected}, found {}", describe(value))
}

/// A value as a message shows it, which is never longer than a line.
fn describe(value: &Value) -> String {
    match value {
        Value::Array(_) => "a list".to_owned(),
        Value::Object(_) => "an object".to_owned(),
        _ => format!("{:.80}", value.to_string()),
    }
}
