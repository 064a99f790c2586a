//! Every line of a pack that a player can read, under its key.
//!
//! A line's key is its path in the pack, as `objectives.gather.text.0`. Translations are looked up by that key. One
//! list serves both to give the lines their keys and to write the gettext template, so the two cannot disagree.

use std::collections::HashSet;

use super::cast::Story;
use super::plots::Call;
use super::{Content, Pack};
use crate::text::Text;
use crate::text::template::{Template, escape};

/// The texts that names are made from. They get no keys, because a name is the same in every language.
const NAME_PARTS: [&str; 9] = [
    "character_name",
    "giver_names",
    "place_again",
    "place_name",
    "place_words",
    "places",
    "settlement_name",
    "settlements",
    "surnames",
];

struct KeyedLine<'a> {
    key: String,
    line: &'a Template,
}

/// The lines of a pack, in the order of the gettext template.
#[derive(Default)]
struct Catalog<'a> {
    lines: Vec<KeyedLine<'a>>,
}

impl<'a> Catalog<'a> {
    fn of(pack: &'a Content) -> Self {
        let mut catalog = Self::default();
        catalog.add_route_and_arc_lines(pack);
        catalog.add_plot_lines(pack);
        for (id, site) in &pack.sites {
            catalog.add_list(format!("sites.{id}.names"), &site.names);
        }
        for (id, building) in &pack.buildings {
            catalog.add_list(format!("buildings.{id}.names"), &building.names);
        }
        for (id, area) in &pack.areas {
            catalog.add_list(format!("areas.{id}.names"), &area.names);
            catalog.add_list(format!("areas.{id}.rooms"), &area.rooms);
            catalog.add(format!("areas.{id}.directions"), &area.directions);
        }
        for (id, faction) in &pack.factions {
            catalog.add(format!("factions.{id}.name"), &faction.name);
        }
        for (id, tale) in &pack.tales {
            tale.texts().into_iter().for_each(|(key, line)| catalog.add(format!("tales.{id}.{key}"), line));
        }
        for (id, manner) in &pack.manners {
            manner
                .lists()
                .into_iter()
                .for_each(|(key, lines, _)| catalog.add_list(format!("manners.{id}.{key}"), lines));
        }
        for (id, lines) in &pack.texts {
            if !NAME_PARTS.contains(&id.as_ref()) {
                catalog.add_list(format!("texts.{id}"), lines);
            }
        }
        catalog
    }

    fn add_route_and_arc_lines(&mut self, pack: &'a Content) {
        for (id, objective) in &pack.objectives {
            self.add_list(format!("objectives.{id}.text"), &objective.text);
            self.add_list(format!("objectives.{id}.titles"), &objective.titles);
            self.add_list(format!("objectives.{id}.pitch"), &objective.pitch);
            self.add_list(format!("objectives.{id}.reasons"), &objective.reasons);
            self.add_list(format!("objectives.{id}.aftermath"), &objective.aftermath);
        }
        for (id, bonus) in &pack.bonuses {
            self.add_list(format!("bonuses.{id}.text"), &bonus.text);
        }
        for (id, Story { title, opening, clues, climax, ending, .. }) in &pack.stories {
            for (field, line) in [("title", title), ("opening", opening), ("climax", climax), ("ending", ending)] {
                self.add(format!("stories.{id}.{field}"), line);
            }
            self.add_list(format!("stories.{id}.clues"), clues);
        }
    }

    fn add_plot_lines(&mut self, pack: &'a Content) {
        for (id, role) in &pack.roles {
            self.add_list(format!("roles.{id}.names"), &role.names);
        }
        for (table, rules) in [("actions", &pack.actions), ("reactions", &pack.reactions)] {
            for (id, rule) in rules {
                self.add(format!("{table}.{id}.text"), &rule.text);
                self.add(format!("{table}.{id}.text_for_player"), &rule.text_for_player);
                self.add(format!("{table}.{id}.label"), &rule.label);
            }
        }
        for (id, step) in &pack.steps {
            self.add_list(format!("steps.{id}.text"), &step.text);
            self.add(format!("steps.{id}.deed"), &step.deed);
        }
        for (symbol, entry) in &pack.grammar {
            for (id, choice) in &entry.choices {
                self.add_calls(format!("grammar.{symbol}.choices.{id}"), &choice.then);
            }
        }
        for (id, strategy) in &pack.strategies {
            self.add_list(format!("strategies.{id}.titles"), &strategy.titles);
            self.add_list(format!("strategies.{id}.pitch"), &strategy.pitch);
            self.add_calls(format!("strategies.{id}"), &strategy.then);
        }
    }

    /// Adds a line, or an optional line if it is there.
    fn add(&mut self, key: String, line: impl Into<Option<&'a Template>>) {
        if let Some(line) = line.into() {
            self.lines.push(KeyedLine { key, line });
        }
    }

    fn add_list(&mut self, key: String, lines: &'a [Template]) {
        for (index, line) in lines.iter().enumerate() {
            self.add(format!("{key}.{index}"), line);
        }
    }

    fn add_calls(&mut self, key: String, calls: &'a [Call]) {
        for (index, call) in calls.iter().enumerate() {
            self.add_list(format!("{key}.then.{index}.text"), &call.text);
        }
    }
}

/// The key and the words of each line of a pack.
pub(super) fn lines(pack: &Content) -> impl Iterator<Item = (String, &str)> {
    Catalog::of(pack).lines.into_iter().map(|KeyedLine { key, line }| (key, &**line))
}

/// Tells each line of a new pack its key, so that any text made from the line can be translated.
pub(super) fn give_keys(pack: &Content) {
    for KeyedLine { key, line } in Catalog::of(pack).lines {
        _ = line.key.set(key.into());
    }
}

/// What to call a class. The pack has no line for that, so the words are made from the id.
pub(crate) fn class_name(id: &str) -> Text {
    Text::noun(format!("classes.{id}"), escape(&id.replace('_', " ")), None)
}

const HEADER: &str = r#"# What a Questloom pack can say to a player. Keep each {placeholder}; with a capital, it gives title case.
msgid ""
msgstr ""
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\n"
"#;

impl Pack {
    /// A gettext template (`.pot`) of all that this pack can say, in a journal or a realm. Each entry's context is the [`Text::key`].
    pub fn gettext_template(&self) -> String {
        let mut entries = if self.starts_from_nothing() { Vec::new() } else { gettext_entries(self.content()) };
        if let Ok(for_realm) = self.for_realm() {
            let known: HashSet<String> = entries.iter().cloned().collect();
            entries.extend(gettext_entries(for_realm.content()).into_iter().filter(|entry| !known.contains(entry)));
        }
        HEADER.to_owned() + &entries.concat()
    }
}

fn gettext_entries(pack: &Content) -> Vec<String> {
    let lines = Catalog::of(pack).lines.into_iter();
    let mut entries: Vec<String> = lines.map(|KeyedLine { key, line }| entry(&key, line, None)).collect();

    // Nouns are not lines of the pack, but are made from its entries. Any count gives both of a noun's forms.
    for (group, nouns) in &pack.targets {
        for (id, noun) in nouns {
            entries.extend(noun.texts(group, id, 2).iter().map(noun_entry));
        }
    }
    entries.extend(pack.classes.keys().map(|id| noun_entry(&class_name(id))));
    entries
}

fn noun_entry(noun: &Text) -> String {
    entry(noun.key().unwrap_or_default(), noun.template(), noun.plural().map(|(template, _)| template))
}

fn entry(key: &str, singular: &str, plural: Option<&str>) -> String {
    // An empty line has nothing to translate.
    if singular.is_empty() {
        return String::new();
    }
    let forms = match plural {
        Some(plural) => format!("msgid_plural {}\nmsgstr[0] \"\"\nmsgstr[1] \"\"", quoted(plural)),
        None => "msgstr \"\"".to_owned(),
    };
    format!("\nmsgctxt {}\nmsgid {}\n{forms}\n", quoted(key), quoted(singular))
}

/// The text as a string of a gettext file, which has the escapes of C.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for letter in text.chars() {
        match letter {
            '\\' => quoted.push_str(r"\\"),
            '"' => quoted.push_str(r#"\""#),
            '\n' => quoted.push_str(r"\n"),
            '\r' => quoted.push_str(r"\r"),
            '\t' => quoted.push_str(r"\t"),
            _ => quoted.push(letter),
        }
    }
    quoted.push('"');
    quoted
}
