//! Defaults that depend on the option `edition`.
//!
//! A struct's `Default` is that of edition 1, and so is each `default` in its schema. Where a later edition has another
//! default, the option's `x-editions` gives that by the number of the edition, as in `{"2": 12}`. Whatever reads options
//! takes it from there: the JSON reader, the options page and the engines' inspectors.

use serde_json::Value;

use crate::base::error::Result;
use crate::input::conform;

const KEYWORD: &str = "x-editions";

/// Gives each option that is left out the default of the edition that is named. Only options at the top can have one.
pub(super) fn fill_in(mut options: Value, schema: &Value, name: &str) -> Result<Value> {
    let fields = schema["properties"].as_object().into_iter().flatten();
    let varying: Vec<_> = fields.filter_map(|(key, field)| Some((key, field.get(KEYWORD)?))).collect();
    if varying.is_empty() {
        return Ok(options);
    }

    // Checking first gives every key its proper spelling, and makes a whole number of the edition.
    conform::check(&mut options, schema, name)?;
    let edition = options["edition"].to_string();
    for (key, defaults) in varying {
        if let (None, Some(default)) = (options.get(key), defaults.get(&edition)) {
            options[key] = default.clone();
        }
    }
    Ok(options)
}

/// Ends the description of an option with its defaults in later editions.
pub(super) fn describe(field: &mut Value) {
    let Some(defaults) = field.get(KEYWORD).and_then(Value::as_object) else { return };
    let mut about = field["description"].as_str().unwrap_or_default().to_owned();
    for (edition, default) in defaults {
        about += &format!(" In edition {edition} the default is {default}.");
    }
    field["description"] = about.into();
}

/// Writes `x-editions` into a schema that is being derived, from the function that gives each edition's defaults.
#[cfg(test)]
pub(crate) fn record<T: serde::Serialize>(schema: &mut schemars::Schema, for_edition: fn(u32) -> T) {
    use crate::map::{FIRST_EDITION, NEWEST_EDITION};

    let defaults = |edition| serde_json::to_value(for_edition(edition)).unwrap();
    let first = defaults(FIRST_EDITION);
    let fields = schema.get_mut("properties").unwrap();
    for edition in FIRST_EDITION + 1..=NEWEST_EDITION {
        for (key, default) in defaults(edition).as_object().unwrap() {
            if key != "edition" && *default != first[key] {
                fields[key][KEYWORD][edition.to_string()] = default.clone();
            }
        }
    }
}
