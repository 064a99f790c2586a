//! Every line of a pack that a player can read, under its key.

use std::fmt::Write;

use super::plots::Call;
use super::{Content, Pack};
use crate::text::Text;
use crate::text::template::{Template, escape};

/// The texts that names are made from. A name is the same in every language.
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

#[derive(Default)]
struct Lines<'a>(Vec<(String, &'a Template)>);

impl<'a> Lines<'a> {
    fn one(&mut self, key: String, line: impl Into<Option<&'a Template>>) {
        self.0.extend(line.into().map(|line| (key, line)));
    }

    fn list(&mut self, key: String, lines: &'a [Template]) {
        self.0.extend(lines.iter().enumerate().map(|(index, line)| (format!("{key}.{index}"), line)));
    }

    fn calls(&mut self, key: String, calls: &'a [Call]) {
        calls.iter().enumerate().for_each(|(index, call)| self.list(format!("{key}.then.{index}.text"), &call.text));
    }
}

fn lines(pack: &Content) -> Vec<(String, &Template)> {
    let mut all = Lines::default();
    for (id, it) in &pack.objectives {
        for (field, lines) in
            [("text", &it.text), ("titles", &it.titles), ("reasons", &it.reasons), ("aftermath", &it.aftermath)]
        {
            all.list(format!("objectives.{id}.{field}"), lines);
        }
    }
    pack.bonuses.iter().for_each(|(id, it)| all.list(format!("bonuses.{id}.text"), &it.text));
    for (id, it) in &pack.stories {
        for (field, line) in
            [("title", &it.title), ("opening", &it.opening), ("climax", &it.climax), ("ending", &it.ending)]
        {
            all.one(format!("stories.{id}.{field}"), line);
        }
        all.list(format!("stories.{id}.clues"), &it.clues);
    }
    pack.roles.iter().for_each(|(id, it)| all.list(format!("roles.{id}.names"), &it.names));
    for (table, rules) in [("actions", &pack.actions), ("reactions", &pack.reactions)] {
        for (id, it) in rules {
            all.one(format!("{table}.{id}.text"), &it.text);
            all.one(format!("{table}.{id}.text_for_player"), &it.text_for_player);
        }
    }
    for (id, it) in &pack.steps {
        all.list(format!("steps.{id}.text"), &it.text);
        all.one(format!("steps.{id}.deed"), &it.deed);
    }
    for (symbol, entry) in &pack.grammar {
        entry.choices.iter().for_each(|(id, it)| all.calls(format!("grammar.{symbol}.choices.{id}"), &it.then));
    }
    for (id, it) in &pack.strategies {
        all.list(format!("strategies.{id}.titles"), &it.titles);
        all.list(format!("strategies.{id}.pitch"), &it.pitch);
        all.calls(format!("strategies.{id}"), &it.then);
    }
    let texts = pack.texts.iter().filter(|(id, _)| !NAME_PARTS.contains(&&***id));
    texts.for_each(|(id, lines)| all.list(format!("texts.{id}"), lines));
    all.0
}

pub(super) fn give_keys(pack: &Content) {
    lines(pack).into_iter().for_each(|(key, line)| _ = line.key.set(key.into()));
}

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
    /// A gettext template (`.pot`) of all that this pack can say. Each entry's context is the [`Text::key`].
    pub fn gettext_template(&self) -> String {
        let pack = self.content();
        let nouns = pack
            .targets
            .iter()
            .flat_map(|(group, nouns)| nouns.iter().flat_map(move |(id, noun)| noun.texts(group, id, 2)));
        let nouns: Vec<Text> = nouns.chain(pack.classes.keys().map(|id| class_name(id))).collect();
        let nouns =
            nouns.iter().map(|it| (it.key().unwrap_or_default().to_owned(), it.template(), it.plural().map(|it| it.0)));
        let lines = lines(pack).into_iter().map(|(key, line)| (key, &**line, None));
        let mut file = String::from(HEADER);
        for (key, one, many) in lines.chain(nouns).filter(|entry| !entry.1.is_empty()) {
            _ = write!(file, "\nmsgctxt {}\nmsgid {}\n", quoted(&key), quoted(one));
            _ = match many {
                Some(many) => writeln!(file, "msgid_plural {}\nmsgstr[0] \"\"\nmsgstr[1] \"\"", quoted(many)),
                None => writeln!(file, "msgstr \"\""),
            };
        }
        file
    }
}

fn quoted(text: &str) -> String {
    let escapes = [("\\", "\\\\"), ("\"", "\\\""), ("\n", "\\n"), ("\r", "\\r"), ("\t", "\\t")];
    format!("\"{}\"", escapes.iter().fold(text.to_owned(), |text, (plain, escaped)| text.replace(plain, escaped)))
}
