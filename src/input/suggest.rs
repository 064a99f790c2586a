//! What the user probably meant.
//!
//! Names are compared by optimal string alignment distance, the restricted form of the Damerau-Levenshtein distance. It
//! counts the letters that were added, dropped, changed, or swapped with a neighbour.

use std::collections::BTreeSet;

/// A message lists no more names than this, so that it still fits a log line.
const MOST_LISTED: usize = 24;

/// Only this many letters of an unknown name are compared, since the work grows with its length.
const MOST_COMPARED: usize = 64;

/// A name counts as misspelt if it is within one edit of a known name, and one more for each so many of its bytes.
const BYTES_PER_EDIT: usize = 4;

/// The end of a message about an unknown name: the nearest known name, or else all of them.
pub(crate) fn hint<S: AsRef<str>>(unknown: &str, known: impl IntoIterator<Item = S>) -> String {
    let mut names = Vec::new();
    for name in known {
        names.push(name.as_ref().to_owned());
    }
    hint_among(unknown, names)
}

/// The work of [`hint`], kept apart so that it is compiled only once.
fn hint_among(unknown: &str, mut known: Vec<String>) -> String {
    // Drop repeats, and keep the caller's order for the list.
    let mut seen = BTreeSet::new();
    known.retain(|name| seen.insert(name.clone()));
    let unknown: String = unknown.to_lowercase().chars().take(MOST_COMPARED).collect();

    // Of names that are equally near, the first in the alphabet wins.
    let most_edits = 1 + unknown.len() / BYTES_PER_EDIT;
    let nearest = known.iter().map(|name| (strsim::osa_distance(&unknown, &name.to_lowercase()), name)).min();
    match nearest {
        Some((edits, name)) if edits <= most_edits => format!("did you mean {name:?}?"),
        Some(_) if known.len() > MOST_LISTED => format!("known: {}, ...", known[..MOST_LISTED].join(", ")),
        Some(_) => format!("known: {}", known.join(", ")),
        None => "there are none".to_owned(),
    }
}
