//! Named sets of options. Keys given beside a `preset` are laid over it.

use serde_json::{Value, json};

use crate::base::error::Result;
use crate::execution::cached::Cached;
use crate::input::{conform, json};

/// For each kind of options, its presets by name.
static PRESETS: Cached<Value> =
    Cached::new(|| json::parse(include_bytes!("../../data/presets.json")).expect("the built-in presets are JSON"));

/// Adds the key `preset` to a schema, with what each preset sets under `x-presets`.
pub(crate) fn add_to_schema(mut schema: Value, kind: &str) -> Value {
    if let (Some(presets), Some(keys)) = (PRESETS[kind].as_object(), schema["properties"].as_object_mut()) {
        let about = "A named set of options, over which the other keys are laid.";
        let names: Vec<&String> = presets.keys().collect();
        keys.shift_insert(0, "preset".into(), json!({ "description": about, "enum": names, "x-presets": presets }));
    }
    schema
}

/// Lays options over the preset that they name. The key `preset` stays, for a struct that wants to know.
pub(crate) fn expand(mut options: Value, schema: &Value, name: &str) -> Result<Value> {
    let presets = &schema["properties"]["preset"]["x-presets"];
    if presets.is_null() {
        return Ok(options);
    }

    // Checking first gives every key its proper spelling, so that it meets the preset's key in the merge.
    conform::check(&mut options, schema, name)?;
    let Some(preset) = options["preset"].as_str() else { return Ok(options) };
    let mut base = presets[preset].clone();
    json::merge(&mut base, options);
    Ok(base)
}
