//! Which options each use of a struct takes, so that none is accepted and then ignored.
//!
//! A *use* is one of the things that a struct of options serves: a method of quests, a style of dungeon, a format of
//! export. The only record is in the schema, and the check, the sharing out and the manual all come from it.
//!
//! | key | on | says |
//! |---|---|---|
//! | `x-uses` | the struct | the names of all its uses |
//! | `x-only-for` | an option, or a group of them | the uses that take it. Without this, all do |
//! | `x-not-with` | an option that has the above | another option, which leaves this one nothing to do |
//! | `x-only-with` | an option that has `x-only-for` | another option, without which this one means nothing |
//!
//! Only an option that is *set* can be refused, which means that it differs from its default and from the preset. One that
//! tunes a feature which is switched off is not refused, but gets a [note](super::idle).

use serde_json::Value;

use crate::base::error::{Error, Result, ensure, error};
use crate::input::suggest::hint;

/// Hands the `x-only-for` of each group down to those of its options that have none of their own, and ends the
/// description of each such option with where it applies.
pub(crate) fn add_to_schema(schema: &mut Value) {
    let of_group = schema.get("x-only-for").cloned();
    let Some(fields) = schema.get_mut("properties").and_then(Value::as_object_mut) else { return };
    for field in fields.values_mut() {
        if let Some(uses) = of_group.as_ref().filter(|_| field.get("x-only-for").is_none()) {
            field["x-only-for"] = uses.clone();
        }
        if field.get("properties").is_some() {
            add_to_schema(field);
            continue;
        }
        if let Some(uses) = field.get("x-only-for") {
            let about = field["description"].as_str().unwrap_or_default();
            let rival = field["x-not-with"].as_str().map(|key| format!(", and not with `{key}`"));
            let partner = field["x-only-with"].as_str().map(|key| format!(", and only with `{key}`"));
            let condition = rival.or(partner).unwrap_or_default();
            field["description"] = format!("{about} Only for {}{condition}.", in_words(&names(uses), "and")).into();
        }
        super::editions::describe(field);
        if let Some(tunes) = field.get("x-tunes") {
            let about = field["description"].as_str().unwrap_or_default();
            field["description"] = format!("{about} {}", super::idle::describe(tunes)).into();
        }
    }
}

/// An option that is set, and that does not always apply.
pub(super) struct Limited<'a> {
    /// As `plot.steps`.
    pub key: String,
    pub schema: &'a Value,
}

/// Checked options as JSON, with those of them that could be refused.
pub(super) struct Request<'a> {
    options: &'a Value,
    schema: &'a Value,
    /// What messages call the options.
    name: &'a str,
    limited: Vec<Limited<'a>>,
}

impl<'a> Request<'a> {
    pub fn new(options: &'a Value, schema: &'a Value, name: &'a str) -> Self {
        Self { options, schema, name, limited: find_set(options, schema, "x-only-for") }
    }

    /// Refuses the first option that none of these uses takes.
    pub fn check(&self, uses: &[&str]) -> Result<()> {
        let known = names(&self.schema["x-uses"]);
        for name in uses {
            ensure!(known.contains(name), InvalidInput, "{}: has no use {name:?}; {}", self.name, hint(name, &known));
        }
        match self.limited.iter().find(|option| !uses.iter().any(|name| self.is_taken(option, name))) {
            Some(option) => Err(self.refusal(option, uses)),
            None => Ok(()),
        }
    }

    /// The options without those that this use does not take.
    pub fn only_for(&self, name: &str) -> Value {
        let mut options = self.options.clone();
        for option in self.limited.iter().filter(|option| !self.is_taken(option, name)) {
            *option.key.split('.').fold(&mut options, |group, key| &mut group[key]) = option.schema["default"].clone();
        }
        options
    }

    fn is_taken(&self, option: &Limited, name: &str) -> bool {
        let is_for_use = |field: &Value| field.get("x-only-for").is_none_or(|uses| names(uses).contains(&name));
        let is_at_work = |key: &str| {
            let value = key.split('.').fold(self.options, |group, key| &group[key]);
            let field = key.split('.').fold(self.schema, |group, key| &group["properties"][key]);
            *value != field["default"] && is_for_use(field)
        };
        is_for_use(option.schema)
            && !option.schema["x-not-with"].as_str().is_some_and(is_at_work)
            && option.schema["x-only-with"].as_str().is_none_or(is_at_work)
    }

    fn refusal(&self, Limited { key, schema }: &Limited, uses: &[&str]) -> Error {
        let name = self.name;
        let takers = names(&schema["x-only-for"]);
        let suits_a_use = uses.iter().any(|name| takers.contains(name));
        let why = match (schema["x-not-with"].as_str(), schema["x-only-with"].as_str()) {
            (Some(rival), _) if suits_a_use => format!("has no effect beside {name}.{rival}"),
            (_, Some(partner)) if suits_a_use => format!("has no effect without {name}.{partner}"),
            _ => format!("is only for {}, and has no effect on {}", in_words(&takers, "and"), in_words(uses, "or")),
        };
        error!(InvalidInput, "{name}.{key}: {why}; remove it, which gives the same result as before it was refused")
    }
}

/// The options that are set, and whose schemas have this keyword.
pub(super) fn find_set<'a>(options: &Value, schema: &'a Value, keyword: &str) -> Vec<Limited<'a>> {
    let preset_name = options["preset"].as_str().unwrap_or_default();
    let preset = &schema["properties"]["preset"]["x-presets"][preset_name];
    let mut found = Vec::new();
    find_set_in_group(options, schema, preset, "", &mut found);
    found.retain(|option| option.schema.get(keyword).is_some());
    found
}

/// Lists the options of a group that are set. `prefix` is the group's key and a dot.
fn find_set_in_group<'a>(group: &Value, schema: &'a Value, preset: &Value, prefix: &str, found: &mut Vec<Limited<'a>>) {
    for (key, field) in schema["properties"].as_object().into_iter().flatten() {
        let value = &group[key];
        if *value == field["default"] || preset.get(key).is_some_and(|usual| is_same(usual, value)) {
            continue;
        }
        if value.is_object() {
            find_set_in_group(value, field, &preset[key], &format!("{prefix}{key}."), found);
        } else {
            found.push(Limited { key: format!("{prefix}{key}"), schema: field });
        }
    }
}

/// Whether two values are equal, where 8 equals 8.0.
fn is_same(first: &Value, second: &Value) -> bool {
    first == second || first.as_f64().is_some_and(|number| second.as_f64() == Some(number))
}

pub(super) fn names(list: &Value) -> Vec<&str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str).collect()
}

/// Joins names as "route, arc and plot", each of them once.
pub(super) fn in_words(names: &[&str], conjunction: &str) -> String {
    let mut distinct = Vec::new();
    for &name in names {
        if !distinct.contains(&name) {
            distinct.push(name);
        }
    }
    match distinct.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} {conjunction} {last}", others.join(", ")),
        _ => distinct.concat(),
    }
}
