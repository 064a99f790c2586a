//! Sentences with `{placeholders}`. What is put in is never read again, so a name may hold any characters.

use std::ops::Deref;
use std::sync::Arc;

use once_cell::sync::OnceCell;
use serde::Deserialize;

use crate::input::suggest::hint;

enum Piece<'a> {
    Text(&'a str),
    Placeholder(&'a str),
    StrayBrace,
}

fn pieces(mut rest: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        let (piece, length) = match rest.as_bytes() {
            [] => return None,
            [b'{', b'{', ..] | [b'}', b'}', ..] => (Piece::Text(&rest[..1]), 2),
            [b'{', inside @ ..] => match inside.iter().position(|&byte| byte == b'}') {
                Some(length) => (Piece::Placeholder(&rest[1..][..length]), length + 2),
                None => (Piece::StrayBrace, 1),
            },
            [b'}', ..] => (Piece::StrayBrace, 1),
            bytes => {
                let end = bytes.iter().position(|byte| matches!(byte, b'{' | b'}')).unwrap_or(rest.len());
                (Piece::Text(&rest[..end]), end)
            }
        };
        rest = &rest[length..];
        Some(piece)
    })
}

/// What is wrong with a template that may use only the `known` placeholders.
pub(crate) fn fault(template: &str, known: &[&str]) -> Option<String> {
    pieces(template).find_map(|piece| match piece {
        Piece::StrayBrace => Some("a brace has no partner; write {{ or }} for a plain one".to_owned()),
        Piece::Placeholder(name) if !known.iter().any(|known| known.eq_ignore_ascii_case(name)) => {
            Some(format!("{{{name}}} means nothing here; {}", hint(name, known)))
        }
        _ => None,
    })
}

/// A line of the pack's.
#[derive(Clone, Debug, Deserialize)]
#[serde(from = "String")]
pub(crate) struct Template {
    pub source: Arc<str>,
    /// Where it stands in the pack. It is set when the pack is checked, unless the line is for making names.
    pub key: OnceCell<Arc<str>>,
}

impl From<String> for Template {
    fn from(source: String) -> Self {
        Self { source: source.into(), key: OnceCell::new() }
    }
}

impl Deref for Template {
    type Target = str;

    fn deref(&self) -> &str {
        &self.source
    }
}

#[cfg(test)]
impl schemars::JsonSchema for Template {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Template".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        <String as schemars::JsonSchema>::json_schema(generator)
    }
}

pub(crate) fn placeholders(template: &str) -> impl Iterator<Item = &str> {
    pieces(template).filter_map(|piece| if let Piece::Placeholder(name) = piece { Some(name) } else { None })
}

/// The template that gives these words as they are.
pub(crate) fn escape(words: &str) -> String {
    words.replace('{', "{{").replace('}', "}}")
}

/// What stands for a placeholder.
#[derive(Clone, Copy)]
pub(crate) struct Filling<'a> {
    pub name: &'a str,
    pub words: &'a str,
    /// Whether its letters must stay as they are, as a name's must.
    pub is_plain: bool,
}

/// Makes a name.
pub(crate) fn render(template: &str, arguments: &[(&str, &str)]) -> String {
    fill(template, arguments.iter().map(|&(name, words)| Filling { name, words, is_plain: false }), false)
}

/// A placeholder written with a capital, as `{Noun}`, gives its words in title case, and a sentence starts with a
/// capital. Plain words keep their case, but for an opening "the".
pub(crate) fn fill<'a>(
    template: &str,
    fillings: impl Iterator<Item = Filling<'a>> + Clone,
    is_sentence: bool,
) -> String {
    let mut text = String::with_capacity(template.len() + 32);
    for piece in pieces(template) {
        match piece {
            Piece::Text(plain) => text.push_str(plain),
            Piece::Placeholder(name) => {
                let found = fillings.clone().find(|filling| filling.name.eq_ignore_ascii_case(name));
                // A translator's slip stays in sight.
                let Some(Filling { words, is_plain, .. }) = found else {
                    text.extend(["{", name, "}"]);
                    continue;
                };
                let is_title = name.starts_with(char::is_uppercase);
                if is_title && !is_plain {
                    push_title(&mut text, words);
                } else if text.is_empty() && (is_title || is_sentence) && (!is_plain || words.starts_with("the ")) {
                    let mut letters = words.chars();
                    text.extend(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
                } else {
                    text.push_str(words);
                }
            }
            Piece::StrayBrace => {}
        }
    }
    text
}

fn push_title(text: &mut String, words: &str) {
    for word in words.split_inclusive(' ') {
        let mut letters = word.chars();
        if text.is_empty() || !["a ", "an ", "the ", "of ", "from ", "at "].contains(&word) {
            text.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        }
        text.push_str(letters.as_str());
    }
}
