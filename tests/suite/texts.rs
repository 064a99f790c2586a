//! Translating what the player reads.

use std::cell::Cell;
use std::collections::BTreeSet;

use questloom::{Journal, Pack, Seed, Text};
use serde_json::json;

use crate::common::{asking, assert_fresh, finish, graph, journal, map};
use crate::journal::{designed, is, row, take};
use crate::plots::village;

#[test]
fn the_gettext_template_is_fresh() {
    assert_fresh("data/questloom.pot", &Pack::default().gettext_template());
}

/// The template's pairs of msgctxt and msgid. Its strings are also JSON's.
fn entries() -> BTreeSet<(String, String)> {
    let file = Pack::default().gettext_template();
    let field = |entry: &str, name| serde_json::from_str(entry.lines().find_map(|line| line.strip_prefix(name))?).ok();
    file.split("\n\n").filter_map(|entry| field(entry, "msgctxt ").zip(field(entry, "msgid "))).collect()
}

#[test]
fn all_that_a_player_reads_is_in_the_template_but_for_names_and_numbers() {
    let map = map("world", 1, json!({ "width": 300, "height": 300 }));
    let (mut journal, mut texts) = (journal(map.graph(), 1), Vec::<Text>::new());
    for method in ["route", "arc", "plot"].repeat(12) {
        let options =
            if method == "plot" { json!({ "method": method }) } else { json!({ "method": method, "bonus_chance": 1 }) };
        let quest = take(&mut journal, options);
        texts.extend([quest.title.clone(), journal.hint(quest.id).unwrap().text]);
        texts.extend(
            quest
                .steps
                .iter()
                .flat_map(|step| [&step.text, &step.task].into_iter().chain(step.bonus.iter().map(|it| &it.text)))
                .cloned(),
        );
        texts.extend(quest.plot.iter().map(|plot| plot.pitch.clone()));
        texts.extend(finish(&mut journal, quest.id).into_iter().map(|event| event.text));
    }
    let (entries, lookups) = (entries(), Cell::new(0));
    for text in &texts {
        assert!(text.key().is_some(), "{text} has no key");
        let same = text.translate(&|part| {
            assert!(entries.contains(&(part.key().unwrap().into(), part.template().into())), "{:?}", part.key());
            lookups.set(lookups.get() + 1);
            None
        });
        assert_eq!(same, **text);
        // With every word of the pack's taken out, what is left begins each word with a capital or a digit.
        let bare = text.translate(&|part| Some(part.arguments().map(|(name, _)| format!(" {{{name}}}")).collect()));
        let is_name = |word: &str| !word.starts_with(char::is_lowercase) || ["the", "of", "and"].contains(&word);
        assert!(bare.split_whitespace().all(is_name), "{bare:?} is left of {text:?}");
    }
    assert!(lookups.get() > texts.len());
}

#[test]
fn a_translation_orders_its_arguments_and_picks_its_plural() {
    let mut journal = journal(&row(&[json!({}), json!({ "enemies": 3 })]), 1);
    let step = journal.generate(&asking(json!({ "start": 0, "end": 1 }))).unwrap().steps[0].clone();
    let german = step.task.translate(&|text| match text.plural() {
        Some((_, count)) => Some(if count == 1 { "einen Feind" } else { "{count} Feinde" }.into()),
        None => Some("{region}: besiege {target}! {unknown}".into()),
    });
    assert_eq!(german, format!("{}: besiege {} Feinde! {{unknown}}", journal.graph().regions()[1].name, step.count));
}

#[test]
fn a_games_names_stay_as_they_are() {
    for name in ["{region} {target}", "[b]%s %1$d\\n</b>", "ıssız ǆ ßeta", "竜の巣 \u{202e}مرحبا", "}}{{"] {
        let regions = json!([{ "id": 0, "name": name, "stock": { "enemies": 3 } }]);
        let mut journal = Journal::new(&graph(json!({ "regions": regions })), Seed(1), &Pack::default());
        let quest = journal.generate(&asking(json!({ "giver_name": name }))).unwrap();
        assert!(quest.steps[0].text.contains(name) && quest.giver.name == name, "{quest:#?}");
        assert_eq!(quest.steps[0].task.translate(&|_| Some("{Region}".into())), name);

        let mut journal = village(vec![json!({ "id": "ann", "name": name, "at": "wood" })], vec![]);
        assert!(take(&mut journal, designed("ann", &["report ann"])).steps[0].text.contains(name));
        journal.report(&is("ann", "dead")).unwrap();
        assert!(journal.poll().unwrap().text.ends_with(&format!("{name} is dead.")));
    }
}
