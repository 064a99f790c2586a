//! `questloom schema`.

use std::fmt::Write;

use questloom::Options;
use questloom::cast::{CastOptions, CharacterOptions, EncounterOptions};
use questloom::export::ExportOptions;
use questloom::journal::JournalOptions;
use questloom::map::{EndlessOptions, MapKind};
use questloom::quest::QuestOptions;
use serde_json::{Value, json};

use crate::failure::Outcome;
use crate::output;

#[derive(clap::Args)]
pub struct Arguments {
    /// A kind of map, `cast` or `quests` for those options; or `pack`, `graph` or `cast_file` [default: an options file]
    subject: Option<String>,
    /// Print tables for people to read
    #[arg(long)]
    markdown: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let subject =
        arguments.subject.as_deref().map(|name| questloom::schema(name).map(|schema| (name, schema))).transpose()?;
    output::print(&match (subject, arguments.markdown) {
        (Some((_, schema)), false) => output::json(schema),
        (Some((name, schema)), true) => section(name, schema),
        (None, false) => output::json(&options_file()),
        (None, true) => reference(),
    })
}

fn kinds_with_options() -> impl Iterator<Item = MapKind> {
    MapKind::ALL.iter().copied().filter(|&kind| kind != MapKind::Graph)
}

fn options_file() -> Value {
    let part = |schema: &Value| {
        let mut schema = schema.clone();
        schema.as_object_mut().map(|fields| fields.shift_remove("$schema"));
        schema
    };
    json!({
        "$schema": QuestOptions::schema()["$schema"],
        "title": "Questloom options",
        "type": "object",
        "additionalProperties": false,
        "properties": {
            "$schema": { "type": "string" },
            "seed": { "description": "A whole number or any text.", "type": ["integer", "string"] },
            "map": { "anyOf": kinds_with_options().map(|kind| part(kind.schema())).collect::<Value>() },
            "cast": part(CastOptions::schema()),
            "quests": part(QuestOptions::schema()),
        },
    })
}

fn reference() -> String {
    let head = "# Options\n\n`questloom schema --markdown` prints this page. The keys of a map go under `map` in an options \
                file and in `--set`,\nthose of a cast under `cast`, and those of quests under `quests`.\nThe C ABI and the engines take each section by itself.\n";
    let sections = kinds_with_options().map(|kind| (kind.name(), kind.schema())).chain([
        ("endless", EndlessOptions::schema()),
        ("quests", QuestOptions::schema()),
        ("journal", JournalOptions::schema()),
        ("cast", CastOptions::schema()),
        ("character", CharacterOptions::schema()),
        ("encounters", EncounterOptions::schema()),
        ("export", ExportOptions::schema()),
    ]);
    sections.fold(head.to_owned(), |page, (name, schema)| page + "\n" + &section(name, schema))
}

fn section(name: &str, schema: &Value) -> String {
    let about = schema["description"].as_str().unwrap_or_default();
    let mut table = format!("## {name}\n\n{about}\n\n| key | default | allowed | meaning |\n|---|---|---|---|\n");
    rows(&mut table, "", schema, &schema["default"]);
    table
}

/// A nested struct's defaults are those of the field that holds it, which need not be its own.
fn rows(table: &mut String, prefix: &str, schema: &Value, defaults: &Value) {
    for (key, field) in schema["properties"].as_object().into_iter().flatten() {
        let default = defaults.get(key).unwrap_or(&field["default"]);
        let nested = [("", field), (".*", &field["additionalProperties"]), ("[]", &field["items"])];
        let nested = nested.into_iter().find(|(_, inner)| inner["properties"].is_object());
        if nested.is_none_or(|(suffix, _)| !suffix.is_empty()) {
            let shown = if default.is_null() { String::new() } else { format!("`{default}`") };
            _ = writeln!(table, "| `{prefix}{key}` | {shown} | {} | {} |", allowed(field), meaning(field));
        }
        if let Some((suffix, inner)) = nested {
            rows(table, &format!("{prefix}{key}{suffix}."), inner, default);
        }
    }
}

fn choices(field: &Value) -> impl Iterator<Item = (&str, &str)> {
    let choices = field["oneOf"].as_array().or(field["anyOf"][0]["oneOf"].as_array()).into_iter().flatten();
    choices.filter_map(|choice| Some((choice["const"].as_str()?, choice["description"].as_str()?)))
}

fn allowed(field: &Value) -> String {
    let kind = field["type"].as_str().or(field["type"][0].as_str()).unwrap_or_default();
    match (field["minimum"].as_f64(), field["maximum"].as_f64()) {
        _ if choices(field).next().is_some() => choices(field).map(|(name, _)| name).collect::<Vec<_>>().join(", "),
        _ if field["enum"].is_array() => {
            field["enum"].as_array().into_iter().flatten().filter_map(Value::as_str).collect::<Vec<_>>().join(", ")
        }
        _ if field["minItems"] == 2 && field["maxItems"] == 2 => {
            format!("two of {} {}", allowed(&field["items"]), field["x-unit"].as_str().unwrap_or_default())
                .trim()
                .to_owned()
        }
        _ if field["type"][1] == "string" => "a number or text".to_owned(),
        (Some(least), Some(most)) => {
            format!("{least} to {most} {}", field["x-unit"].as_str().unwrap_or_default()).trim().to_owned()
        }
        _ => match kind {
            "string" => "text",
            "array" => "a list",
            "object" => "entries by id",
            "boolean" => "true or false",
            _ => "a number",
        }
        .to_owned(),
    }
}

fn meaning(field: &Value) -> String {
    let own = field["description"].as_str().unwrap_or_default().to_owned();
    choices(field).fold(own, |text, (name, about)| format!("{text} `{name}`: {about}"))
}
