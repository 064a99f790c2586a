//! Named sets of options. Keys given beside a `preset` are laid over it.

use once_cell::sync::Lazy;
use serde_json::{Value, json};

use crate::base::error::Result;
use crate::input::{conform, json};

static ALL: Lazy<Value> =
    Lazy::new(|| json::parse(include_bytes!("../../data/presets.json")).expect("the built-in presets are JSON"));

/// Adds the key `preset` to a schema, with what each preset sets under `x-presets`.
pub(crate) fn offer(mut schema: Value, kind: &str) -> Value {
    if let (Some(presets), Some(keys)) = (ALL[kind].as_object(), schema["properties"].as_object_mut()) {
        let about = "A named set of options, over which the other keys are laid.";
        let names: Vec<&String> = presets.keys().collect();
        keys.shift_insert(0, "preset".into(), json!({ "description": about, "enum": names, "x-presets": presets }));
    }
    schema
}

/// Replaces the key `preset` with what it stands for.
pub(crate) fn expand(mut options: Value, schema: &Value, name: &str) -> Result<Value> {
    let presets = &schema["properties"]["preset"]["x-presets"];
    if presets.is_null() {
        return Ok(options);
    }
    conform::check(&mut options, schema, name)?;
    let Some(Value::String(preset)) = options.as_object_mut().and_then(|keys| keys.shift_remove("preset")) else {
        return Ok(options);
    };
    let mut base = presets[preset].clone();
    json::merge(&mut base, options);
    Ok(base)
}
