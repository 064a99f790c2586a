//! The options of a schema, as a flat list.

use serde_json::Value;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Bool,
    Int,
    Float,
    Text,
    Pair,
    Texts,
    /// Of objects, or of numbers and text mixed.
    List,
}

/// One option, with those of nested structs flattened.
pub struct Field {
    /// As "noise.octaves".
    pub key: String,
    pub kind: Kind,
    pub schema: &'static Value,
    pub default: &'static Value,
}

impl Field {
    pub fn group(&self) -> Option<&str> {
        self.key.split_once('.').map(|(group, _)| group)
    }

    /// Each with its description, which presets lack.
    pub fn choices(&self) -> Vec<(&'static str, &'static str)> {
        let lists = [&self.schema["oneOf"], &self.schema["anyOf"][0]["oneOf"], &self.schema["enum"]];
        let choice = |it: &'static Value| {
            (it.as_str().or(it["const"].as_str()).unwrap(), it["description"].as_str().unwrap_or_default())
        };
        lists.into_iter().filter_map(Value::as_array).flatten().map(choice).collect()
    }

    pub fn about(&self) -> &'static str {
        self.schema["description"].as_str().unwrap()
    }
}

/// Those outside any group come first, as inspectors show them.
pub fn fields(subject: &str) -> Vec<Field> {
    let (schema, mut fields) = (questloom::schema(subject).unwrap(), Vec::new());
    flatten(schema, &Value::Null, "", &mut fields);
    fields.sort_by_key(|field| field.group().is_some());
    fields
}

fn flatten(schema: &'static Value, defaults: &'static Value, prefix: &str, fields: &mut Vec<Field>) {
    for (key, schema) in schema["properties"].as_object().unwrap() {
        let (default, key) = (defaults.get(key).unwrap_or(&schema["default"]), format!("{prefix}{key}"));
        let is = |name: &str| {
            schema["type"] == name || schema["type"].as_array().is_some_and(|all| all.contains(&name.into()))
        };
        let kind = match () {
            () if is("object") => {
                flatten(schema, default, &format!("{key}."), fields);
                continue;
            }
            () if is("array") && schema["maxItems"] == 2 => Kind::Pair,
            () if is("array") && schema["items"]["type"] == "string" => Kind::Texts,
            () if is("array") => Kind::List,
            () if is("boolean") => Kind::Bool,
            () if is("integer") && !is("string") => Kind::Int,
            () if is("number") => Kind::Float,
            () => Kind::Text,
        };
        fields.push(Field { key, kind, schema, default });
    }
}
