//! What the user probably meant.

use std::collections::BTreeSet;

/// A message lists no more names than this, so that it still fits a log line.
const MOST_LISTED: usize = 24;

/// Only this many letters of an unknown name are compared, since the work grows with its length.
const MOST_COMPARED: usize = 64;

/// The end of a message about an unknown name: the nearest known name, or else all of them.
pub(crate) fn hint<S: AsRef<str>>(unknown: &str, known: impl IntoIterator<Item = S>) -> String {
    let mut names = Vec::new();
    for name in known {
        names.push(name.as_ref().to_owned());
    }
    hint_among(unknown, names)
}

fn hint_among(unknown: &str, mut known: Vec<String>) -> String {
    let mut seen = BTreeSet::new();
    known.retain(|name| seen.insert(name.clone()));
    let unknown: String = unknown.to_lowercase().chars().take(MOST_COMPARED).collect();

    // A slip is one edit (a letter added, dropped, changed or swapped), and one more for every four letters.
    let most_edits = 1 + unknown.len() / 4;
    let nearest = known.iter().map(|name| (strsim::osa_distance(&unknown, &name.to_lowercase()), name)).min();
    match nearest {
        Some((edits, name)) if edits <= most_edits => format!("did you mean {name:?}?"),
        Some(_) if known.len() > MOST_LISTED => format!("known: {}, ...", known[..MOST_LISTED].join(", ")),
        Some(_) => format!("known: {}", known.join(", ")),
        None => "there are none".to_owned(),
    }
}
