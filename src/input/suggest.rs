//! What the user probably meant.

/// The end of a message about an unknown name: the nearest known name, or else all of them.
pub(crate) fn hint<S: AsRef<str>>(unknown: &str, known: impl IntoIterator<Item = S>) -> String {
    const MOST_LISTED: usize = 24;
    let mut seen = std::collections::BTreeSet::new();
    let known = known.into_iter().map(|name| name.as_ref().to_owned());
    let known: Vec<String> = known.filter(|name| seen.insert(name.clone())).collect();
    let unknown: String = unknown.to_lowercase().chars().take(64).collect();
    let nearest = known.iter().map(|name| (strsim::osa_distance(&unknown, &name.to_lowercase()), name)).min();
    match nearest {
        Some((edits, name)) if edits <= 1 + unknown.len() / 4 => format!("did you mean {name:?}?"),
        Some(_) if known.len() > MOST_LISTED => format!("known: {}, ...", known[..MOST_LISTED].join(", ")),
        Some(_) => format!("known: {}", known.join(", ")),
        None => "there are none".to_owned(),
    }
}
