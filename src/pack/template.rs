//! Sentences with `{placeholders}`. What is put in is never read again, so a name may hold any characters.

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
            [b'{', ..] => {
                rest.find('}').map_or((Piece::StrayBrace, 1), |end| (Piece::Placeholder(&rest[1..end]), end + 1))
            }
            [b'}', ..] => (Piece::StrayBrace, 1),
            _ => {
                let end = rest.find(['{', '}']).unwrap_or(rest.len());
                (Piece::Text(&rest[..end]), end)
            }
        };
        rest = &rest[length..];
        Some(piece)
    })
}

/// What is wrong with a template that may use only the `known` placeholders.
pub(super) fn fault(template: &str, known: &[&str]) -> Option<String> {
    pieces(template).find_map(|piece| match piece {
        Piece::StrayBrace => Some("a brace has no partner; write {{ or }} for a plain one".to_owned()),
        Piece::Placeholder(name) if !known.iter().any(|known| known.eq_ignore_ascii_case(name)) => {
            Some(format!("{{{name}}} means nothing here; {}", hint(name, known)))
        }
        _ => None,
    })
}

/// Fills a template in. A placeholder written with a capital, as `{Noun}`, gives its words in title case.
pub(crate) fn render(template: &str, arguments: &[(&str, &str)]) -> String {
    let mut text = String::with_capacity(template.len() + 32);
    for piece in pieces(template) {
        match piece {
            Piece::Text(plain) => text.push_str(plain),
            Piece::Placeholder(name) => {
                let value =
                    arguments.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map_or("", |pair| pair.1);
                if name.starts_with(char::is_uppercase) { push_title(&mut text, value) } else { text.push_str(value) }
            }
            Piece::StrayBrace => {}
        }
    }
    text
}

/// Like [`render`], but a name that begins the sentence, as "the wolf" may, gets a capital.
pub(crate) fn sentence(template: &str, arguments: &[(&str, &str)]) -> String {
    let text = render(template, arguments);
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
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
