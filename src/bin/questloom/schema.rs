//! `questloom schema`: prints a JSON Schema, as it is or as tables in Markdown.

use std::fmt::Write;

use questloom::Options;
use questloom::cast::{CastOptions, CharacterOptions, EncounterOptions};
use questloom::export::ExportOptions;
use questloom::journal::JournalOptions;
use questloom::map::{EndlessOptions, MapKind};
use questloom::quest::QuestOptions;
use questloom::realm::RealmOptions;
use serde_json::{Value, json};

use crate::failure::Outcome;
use crate::output;

/// What the options page says before its tables.
const OPTIONS_PAGE_HEAD: &str = "\
# Options

`questloom schema --markdown` prints this page. The keys of a map go under `map` in an options file and in `--set`,
those of a realm under `realm`, those of a cast under `cast`, and those of quests under `quests`.
The C ABI and the engines take each section by itself.

An option that is only for some methods, styles or formats says so, with `line` for a quest line and for its
library of outlines. The others refuse it by name, unless it has its default or the preset's value. Where the tool makes
several at once, it hands each the options that it takes, and refuses only one that none takes. In Rust,
`Options::share_out` does the same, and other languages can read `x-only-for` in the schema.

An option that tunes a feature may stay set while the feature is off, as `water.river_width` may without rivers. The map then
comes with a [note](maps.md#notes) that names the option and what switches it on. A limit that the result keeps anyway gets none.

## Editions

A released seed keeps its result, so a change that would alter most seeds comes under `edition`, which every kind of map
has. A new game should take the newest, which is `NEWEST_EDITION` in Rust and the option's maximum in the schema.

| edition | what it changes |
|---|---|
| 1 | Nothing. It is the default, and gives the results of the first release |
| 2 | Land has [ranges, climate zones and one surface of water](worlds.md#the-land-of-edition-2), and worlds have [streets, sites and ferries](places.md). Dungeons have [floors, cycles and furniture](levels.md#floors). Island levels have [land, props, other rewards and other defaults](levels.md#island-levels). Locks [hold against diagonal steps](levels.md#the-rule-of-movement). Props carry [models](models.md), and may be solid |
";

#[derive(clap::Args)]
pub struct Arguments {
    /// A kind of map, `realm`, `cast` or `quests` for those options; or `pack`, `graph` or `cast_file` [default: an options file]
    subject: Option<String>,
    /// Print tables for people to read
    #[arg(long)]
    markdown: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let text = match &arguments.subject {
        Some(name) if arguments.markdown => section(name, questloom::schema(name)?),
        Some(name) => output::json(questloom::schema(name)?),
        None if arguments.markdown => options_page(),
        None => output::json(&options_file()),
    };
    output::print(&text)
}

/// The schema of a whole options file, for editors.
fn options_file() -> Value {
    // Only the root of a schema may say which draft it follows.
    let part = |schema: &Value| {
        let mut schema = schema.clone();
        if let Some(fields) = schema.as_object_mut() {
            fields.shift_remove("$schema");
        }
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
            "map": { "anyOf": MapKind::ALL.iter().map(|kind| part(kind.schema())).collect::<Value>() },
            "realm": part(RealmOptions::schema()),
            "cast": part(CastOptions::schema()),
            "quests": part(QuestOptions::schema()),
        },
    })
}

/// The page of the manual that lists every option.
fn options_page() -> String {
    let sections = MapKind::ALL.iter().map(|kind| (kind.name(), kind.schema())).chain([
        ("endless", EndlessOptions::schema()),
        ("realm", RealmOptions::schema()),
        ("quests", QuestOptions::schema()),
        ("journal", JournalOptions::schema()),
        ("cast", CastOptions::schema()),
        ("character", CharacterOptions::schema()),
        ("encounters", EncounterOptions::schema()),
        ("export", ExportOptions::schema()),
    ]);
    let mut page = OPTIONS_PAGE_HEAD.to_owned();
    for (name, schema) in sections {
        page += "\n";
        page += &section(name, schema);
    }
    page
}

/// One schema as a heading and a table.
fn section(name: &str, schema: &Value) -> String {
    let about = schema["description"].as_str().unwrap_or_default();
    let mut table = format!("## {name}\n\n{about}\n\n| key | default | allowed | meaning |\n|---|---|---|---|\n");
    write_rows(&mut table, "", schema, &schema["default"]);
    table
}

/// Writes a row for each key of an object, and for each key of the objects within it. A nested struct's defaults are
/// passed down, because they are those of the field that holds it, which need not be its own.
fn write_rows(table: &mut String, prefix: &str, schema: &Value, defaults: &Value) {
    for (key, field) in schema["properties"].as_object().into_iter().flatten() {
        let default = defaults.get(key).unwrap_or(&field["default"]);

        // A struct has no row of its own, only the rows of its keys.
        if is_struct(field) {
            write_rows(table, &format!("{prefix}{key}."), field, default);
            continue;
        }
        let shown = if default.is_null() { String::new() } else { format!("`{default}`") };
        _ = writeln!(table, "| `{prefix}{key}` | {shown} | {} | {} |", allowed(field), meaning(field));

        // A table or a list of structs is followed by the keys of one entry.
        if is_struct(&field["additionalProperties"]) {
            write_rows(table, &format!("{prefix}{key}.*."), &field["additionalProperties"], default);
        } else if is_struct(&field["items"]) {
            write_rows(table, &format!("{prefix}{key}[]."), &field["items"], default);
        }
    }
}

fn is_struct(schema: &Value) -> bool {
    schema["properties"].is_object()
}

struct Choice<'a> {
    name: &'a str,
    description: &'a str,
}

/// The described choices of a field that is an enum or an optional enum. Any other field has none.
fn choices(field: &Value) -> Vec<Choice<'_>> {
    let variants = field["oneOf"].as_array().or(field["anyOf"][0]["oneOf"].as_array());
    let mut choices = Vec::new();
    for variant in variants.into_iter().flatten() {
        if let (Some(name), Some(description)) = (variant["const"].as_str(), variant["description"].as_str()) {
            choices.push(Choice { name, description });
        }
    }
    choices
}

/// The values that a field takes, in words.
fn allowed(field: &Value) -> String {
    let with_unit = |text: String| format!("{text} {}", field["x-unit"].as_str().unwrap_or_default()).trim().to_owned();

    // Say exactly which values there are, where the schema does.
    let choices = choices(field);
    if !choices.is_empty() {
        return choices.iter().map(|choice| choice.name).collect::<Vec<_>>().join(", ");
    }
    if let Some(names) = field["enum"].as_array() {
        return names.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(", ");
    }
    if field["minItems"] == 2 && field["maxItems"] == 2 {
        return with_unit(format!("two of {}", allowed(&field["items"])));
    }
    if field["type"][1] == "string" {
        return "a number or text".to_owned();
    }
    if let (Some(least), Some(most)) = (field["minimum"].as_f64(), field["maximum"].as_f64()) {
        return with_unit(format!("{least} to {most}"));
    }

    // Or else name the type. An optional field lists its own type first, and then null.
    let kind = match field["type"].as_str().or(field["type"][0].as_str()) {
        Some("string") => "text",
        Some("array") => "a list",
        Some("object") => "entries by id",
        Some("boolean") => "true or false",
        _ => "a number",
    };
    kind.to_owned()
}

/// A field's description, followed by that of each of its choices.
fn meaning(field: &Value) -> String {
    let mut text = field["description"].as_str().unwrap_or_default().to_owned();
    for Choice { name, description } in choices(field) {
        _ = write!(text, " `{name}`: {description}");
    }
    text
}
