//! The engines' typed options are written from the library's schemas, and must be fresh.

mod godot;
mod unreal;

use serde_json::Value;

/// Each schema, with the word that names its class or struct.
const SUBJECTS: [(&str, &str); 14] = [
    ("terrain", "Terrain"),
    ("world", "World"),
    ("islands", "Islands"),
    ("dungeon", "Dungeon"),
    ("heightmap", "Heightmap"),
    ("grid", "Grid"),
    ("endless", "Endless"),
    ("quests", "Quest"),
    ("journal", "Journal"),
    ("cast", "Cast"),
    ("character", "Character"),
    ("encounters", "Encounter"),
    ("noise", "Noise"),
    ("export", "Export"),
];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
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
struct Field {
    /// As "noise.octaves".
    key: String,
    kind: Kind,
    schema: &'static Value,
    default: &'static Value,
}

impl Field {
    fn group(&self) -> Option<&str> {
        self.key.split_once('.').map(|(group, _)| group)
    }

    /// Each with its description, which presets lack.
    fn choices(&self) -> Vec<(&'static str, &'static str)> {
        let lists = [&self.schema["oneOf"], &self.schema["anyOf"][0]["oneOf"], &self.schema["enum"]];
        let choice = |it: &'static Value| {
            (it.as_str().or(it["const"].as_str()).unwrap(), it["description"].as_str().unwrap_or_default())
        };
        lists.into_iter().filter_map(Value::as_array).flatten().map(choice).collect()
    }

    fn about(&self) -> &'static str {
        self.schema["description"].as_str().unwrap()
    }
}

/// Those outside any group come first, as inspectors show them.
fn fields(subject: &str) -> Vec<Field> {
    let (schema, mut fields) = (questloom::schema(subject).unwrap(), Vec::new());
    flatten(schema, &Value::Null, "", &mut fields);
    fields.sort_by_key(|field| field.group().is_some());
    fields
}

fn flatten(schema: &'static Value, defaults: &'static Value, prefix: &str, fields: &mut Vec<Field>) {
    for (key, schema) in schema["properties"].as_object().unwrap() {
        let (default, key) = (defaults.get(key).unwrap_or(&schema["default"]), format!("{prefix}{key}"));
        let is = |name: &str| schema["type"] == name || schema["type"].as_array().is_some_and(|all| all.contains(&name.into()));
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

/// Breaks text into comment lines.
fn wrap(text: &str, prefix: &str, width: usize) -> String {
    let mut lines = vec![prefix.to_owned()];
    for word in text.split_whitespace() {
        if lines.last().unwrap().len() + 1 + word.len() > width {
            lines.push(prefix.to_owned());
        }
        *lines.last_mut().unwrap() += &format!(" {word}");
    }
    lines.join("\n") + "\n"
}
