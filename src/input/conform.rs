//! Holds a JSON value to the schema that its Rust struct gives.
//!
//! The schema is the one record of keys, types and ranges, so this walk is the one place that checks them. It also
//! mends what has a single meaning (letter case, `4.0` or `"4"` for 4), and leaves a value that serde takes as it is.

use std::fmt;

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::suggest::hint;
use super::text::tidy;
use crate::base::error::{Error, Result, ensure, error};
use crate::messagepack;

/// Checks `value` and turns it into a `T`. Messages call the value `name`.
pub(crate) fn read<T: DeserializeOwned>(mut value: Value, schema: &Value, name: &str) -> Result<T> {
    check(&mut value, schema, name)?;
    // By way of MessagePack, so that no type's `Deserialize` is compiled a second time for JSON.
    let bytes = messagepack::to_bytes(&value);
    drop(value);
    bytes.and_then(|bytes| messagepack::from_bytes(&bytes)).map_err(|cause| error!(InvalidInput, "{name}: {cause}"))
}

pub(crate) fn check(value: &mut Value, schema: &Value, name: &str) -> Result<()> {
    Walk { patch: false }.value(value, schema, &Place::Root(name))
}

/// Like [`check`], for a value that is to be laid over another: keys may be missing, and null removes one.
pub(crate) fn check_patch(value: &mut Value, schema: &Value, name: &str) -> Result<()> {
    Walk { patch: true }.value(value, schema, &Place::Root(name))
}

/// Whether two keys are the same but for letter case and the way that words are joined.
pub(crate) fn same_key(a: &str, b: &str) -> bool {
    fn letters(key: &str) -> impl Iterator<Item = char> {
        key.chars().filter(|c| !matches!(c, '_' | '-' | ' ')).map(|c| c.to_ascii_lowercase())
    }
    letters(a).eq(letters(b))
}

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

#[derive(Clone, Copy)]
struct Walk {
    patch: bool,
}

impl Walk {
    fn value(self, value: &mut Value, schema: &Value, place: &Place) -> Result<()> {
        let allows = |kind: &str| match &schema["type"] {
            Value::Array(kinds) => kinds.iter().any(|allowed| allowed == kind),
            allowed => allowed == kind,
        };
        if value.is_null() && allows("null") {
            Ok(())
        } else if let Some(either) = schema["anyOf"].as_array() {
            // An optional value whose type has a schema of its own.
            if value.is_null() { Ok(()) } else { self.value(value, &either[0], place) }
        } else if let Some(choices) = schema["oneOf"].as_array().or(schema["enum"].as_array()) {
            choice(value, choices, place)
        } else if allows("object") {
            self.object(value, schema, place)
        } else if allows("array") {
            array(value, schema, place)
        } else if allows("string") && !(allows("integer") && as_number(value).is_some()) {
            string(value, schema, place)
        } else if allows("boolean") {
            boolean(value, allows("integer"), schema, place)
        } else {
            number(value, allows("integer"), schema, place)
        }
    }

    fn object(self, value: &mut Value, schema: &Value, place: &Place) -> Result<()> {
        if let Some(key) = schema["x-text-means"].as_str().filter(|_| value.is_string()) {
            *value = serde_json::json!({ key: value.take() });
        }
        let Value::Object(given) = value else { return Err(mismatch(value, "an object, as in {...}", place)) };
        let mut fields = Map::with_capacity(given.len());
        for (spelling, mut field) in std::mem::take(given) {
            let here = Place::Key(place, &spelling);
            let (key, field_schema) = match schema["properties"].as_object() {
                // Editors read this key to offer completions.
                Some(_) if spelling == "$schema" => continue,
                Some(known) => {
                    let found = known.get_key_value(&spelling);
                    let found = found.or_else(|| known.iter().find(|(key, _)| same_key(key, &spelling)));
                    let unknown = || error!(InvalidInput, "{here}: unknown key; {}", hint(&spelling, known.keys()));
                    found.map(|(key, schema)| (key.clone(), schema)).ok_or_else(unknown)?
                }
                None => {
                    let mut id = Value::from(tidy(&spelling).to_lowercase());
                    string(&mut id, &serde_json::json!({ "minLength": 1, "maxLength": 200 }), &here)?;
                    (id.as_str().unwrap_or_default().to_owned(), &schema["additionalProperties"])
                }
            };
            if !(self.patch && field.is_null()) {
                self.value(&mut field, field_schema, &here)?;
            }
            ensure!(fields.insert(key, field).is_none(), InvalidInput, "{here}: given twice, in different spellings");
        }
        let required = schema["required"].as_array().into_iter().flatten().filter_map(Value::as_str);
        for key in required.filter(|_| !self.patch) {
            ensure!(fields.contains_key(key), InvalidInput, "{place}: the key {key:?} is missing");
        }
        *given = fields;
        Ok(())
    }
}

fn array(value: &mut Value, schema: &Value, place: &Place) -> Result<()> {
    // One text where a list of texts goes can only mean a list of one.
    if value.is_string() && (schema["items"]["type"] == "string" || schema["items"]["x-text-means"].is_string()) {
        *value = Value::Array(vec![value.take()]);
    }
    let Value::Array(items) = value else { return Err(mismatch(value, "a list, as in [...]", place)) };
    check_length(items.len(), &schema["minItems"], &schema["maxItems"], "items", place)?;
    // A patch replaces a list whole, so its items must be complete.
    let whole = Walk { patch: false };
    items.iter_mut().enumerate().try_for_each(|(i, item)| whole.value(item, &schema["items"], &Place::Index(place, i)))
}

fn choice(value: &mut Value, choices: &[Value], place: &Place) -> Result<()> {
    let names = || choices.iter().filter_map(|choice| choice["const"].as_str().or(choice.as_str()));
    let given = value.as_str().unwrap_or_default();
    let unknown = || error!(InvalidInput, "{place}: {} is not a choice; {}", shown(value), hint(given, names()));
    *value = names().find(|name| same_key(name, given)).ok_or_else(unknown)?.into();
    Ok(())
}

fn string(value: &mut Value, schema: &Value, place: &Place) -> Result<()> {
    if value.is_number() {
        *value = value.to_string().into();
    }
    let Value::String(text) = value else { return Err(mismatch(value, "text", place)) };
    ensure!(!text.contains('\0'), InvalidInput, "{place}: text cannot hold a NUL character");
    check_length(text.trim().chars().count(), &schema["minLength"], &schema["maxLength"], "characters", place)
}

fn boolean(value: &mut Value, or_count: bool, schema: &Value, place: &Place) -> Result<()> {
    let word = value.as_str().map(|text| text.trim().to_lowercase());
    let flag = value.as_bool().or(word.and_then(|word| word.parse().ok()));
    *value = match (flag, as_number(value)) {
        (Some(flag), _) if or_count => u8::from(flag).into(),
        (Some(flag), _) => flag.into(),
        (None, _) if or_count => return number(value, true, schema, place),
        (None, Some(bit @ (0.0 | 1.0))) => (bit == 1.0).into(),
        _ => return Err(mismatch(value, "true or false", place)),
    };
    Ok(())
}

fn number(value: &mut Value, whole: bool, schema: &Value, place: &Place) -> Result<()> {
    let least = schema["minimum"].as_f64().unwrap_or(if whole { i32::MIN.into() } else { -1e9 });
    let most = schema["maximum"].as_f64().unwrap_or(if whole { i32::MAX.into() } else { 1e9 });
    let Some(number) = as_number(value).filter(|number| !whole || number.fract() == 0.0) else {
        let kind = if whole { "whole" } else { "finite" };
        return Err(mismatch(value, &format!("a {kind} number from {least} to {most}"), place));
    };
    ensure!(
        (least..=most).contains(&number),
        InvalidInput,
        "{place}: {} is out of range; allowed: {least} to {most}",
        shown(value)
    );
    *value = if whole { (number as i64).into() } else { number.into() };
    Ok(())
}

fn as_number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|number| number.is_finite())
}

fn check_length(length: usize, least: &Value, most: &Value, unit: &str, place: &Place) -> Result<()> {
    let (length, least, most) = (length as u64, least.as_u64().unwrap_or(0), most.as_u64().unwrap_or(u64::MAX));
    ensure!(length >= least, InvalidInput, "{place}: has {length} {unit}; it needs at least {least}");
    ensure!(length <= most, InvalidInput, "{place}: has {length} {unit}; the limit is {most}");
    Ok(())
}

fn mismatch(value: &Value, expected: &str, place: &Place) -> Error {
    error!(InvalidInput, "{place}: expected {expected}, found {}", shown(value))
}

fn shown(value: &Value) -> String {
    match value {
        Value::Array(_) => "a list".to_owned(),
        Value::Object(_) => "an object".to_owned(),
        _ => format!("{:.80}", value.to_string()),
    }
}
