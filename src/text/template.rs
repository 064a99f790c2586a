//! Sentences with `{placeholders}`. A plain brace is written twice, as `{{` or `}}`.
//!
//! A template is filled in one pass, and what is put in is never read again. So a name may hold any characters.

use std::ops::Deref;
use std::sync::Arc;

use once_cell::sync::OnceCell;
use serde::Deserialize;

use crate::input::suggest::hint;

/// Words that title case leaves in lower case, unless they open the text. Each has the space that follows it, so the
/// last word of a title always gets a capital.
const MINOR_WORDS: [&str; 6] = ["a ", "an ", "the ", "of ", "from ", "at "];

/// The bytes reserved for arguments, beyond the template's own length. It is enough for a name or two.
const ROOM_FOR_ARGUMENTS: usize = 32;

enum Piece<'a> {
    Literal(&'a str),
    /// The name between a pair of braces.
    Placeholder(&'a str),
    /// A single brace without a partner.
    StrayBrace,
}

/// Splits a template into its pieces. Braces are ASCII, so cutting at their bytes never splits a character.
fn pieces(mut rest: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        let (piece, length) = match rest.as_bytes() {
            [] => return None,
            [b'{', b'{', ..] | [b'}', b'}', ..] => (Piece::Literal(&rest[..1]), 2),
            [b'{', inside @ ..] => match inside.iter().position(|&byte| byte == b'}') {
                Some(name_length) => (Piece::Placeholder(&rest[1..][..name_length]), name_length + 2),
                None => (Piece::StrayBrace, 1),
            },
            [b'}', ..] => (Piece::StrayBrace, 1),
            bytes => {
                let end = bytes.iter().position(|byte| matches!(byte, b'{' | b'}')).unwrap_or(rest.len());
                (Piece::Literal(&rest[..end]), end)
            }
        };
        rest = &rest[length..];
        Some(piece)
    })
}

/// The first thing that is wrong with a template that may use only the `known` placeholders.
pub(crate) fn fault(template: &str, known: &[&str]) -> Option<String> {
    for piece in pieces(template) {
        match piece {
            Piece::StrayBrace => return Some("a brace has no partner; write {{ or }} for a plain one".to_owned()),
            Piece::Placeholder(name) if !known.iter().any(|known| known.eq_ignore_ascii_case(name)) => {
                return Some(format!("{{{name}}} means nothing here; {}", hint(name, known)));
            }
            _ => {}
        }
    }
    None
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

/// The names of a template's placeholders, as they are written.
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

/// Fills in a template that makes a name, and so gives a plain string with nothing to translate.
pub(crate) fn render(template: &str, arguments: &[(&str, &str)]) -> String {
    fill(template, arguments.iter().map(|&(name, words)| Filling { name, words, is_plain: false }), false)
}

/// Puts the fillings into a template.
///
/// A placeholder that is written with a capital, as `{Noun}`, gives its words in title case. A placeholder that opens a
/// sentence gives its words a capital. Plain words keep their case, except that an opening "the" gets its capital.
pub(crate) fn fill<'a>(
    template: &str,
    fillings: impl Iterator<Item = Filling<'a>> + Clone,
    is_sentence: bool,
) -> String {
    let mut text = String::with_capacity(template.len() + ROOM_FOR_ARGUMENTS);
    for piece in pieces(template) {
        match piece {
            Piece::Literal(literal) => text.push_str(literal),
            Piece::Placeholder(name) => {
                match fillings.clone().find(|filling| filling.name.eq_ignore_ascii_case(name)) {
                    Some(filling) => {
                        push_filling(&mut text, filling, name.starts_with(char::is_uppercase), is_sentence)
                    }
                    // An unknown placeholder stays as it is written, so that a translator's slip is seen.
                    None => text.extend(["{", name, "}"]),
                }
            }
            Piece::StrayBrace => {}
        }
    }
    text
}

fn push_filling(text: &mut String, Filling { words, is_plain, .. }: Filling, is_title: bool, is_sentence: bool) {
    let wants_capital = text.is_empty() && (is_title || is_sentence);
    let may_get_capital = !is_plain || words.starts_with("the ");
    if is_title && !is_plain {
        push_title_case(text, words);
    } else if wants_capital && may_get_capital {
        push_capitalised(text, words);
    } else {
        text.push_str(words);
    }
}

fn push_title_case(text: &mut String, words: &str) {
    for word in words.split_inclusive(' ') {
        if text.is_empty() || !MINOR_WORDS.contains(&word) {
            push_capitalised(text, word);
        } else {
            text.push_str(word);
        }
    }
}

fn push_capitalised(text: &mut String, words: &str) {
    let mut letters = words.chars();
    if let Some(first) = letters.next() {
        text.extend(first.to_uppercase());
    }
    text.push_str(letters.as_str());
}
