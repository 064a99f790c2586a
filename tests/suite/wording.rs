//! A quest's words suit its place and its task, and tell apart what it is about.

use std::collections::BTreeSet;

use questloom::cast::EntityKind;
use questloom::quest::{Beat, Goal, Quest};
use questloom::{Context, Journal, Pack, Seed};
use serde_json::{Value, json};

use crate::common::{asking, assert_refused, journal, map};
use crate::journal::{designed, row, take};
use crate::plots::{person, village};

/// The id of the story that an arc tells.
pub fn story_of(quest: &Quest) -> String {
    quest.title.key().unwrap().split('.').nth(1).unwrap().to_owned()
}

fn stories_told(kind: &str, pack: &Pack) -> Vec<String> {
    let options = if kind == "terrain" { json!({ "width": 160, "height": 160 }) } else { json!({}) };
    let map = map(kind, 1, options);
    let preview = |seed| {
        let journal = Journal::new(map.graph(), Seed(seed), pack);
        story_of(&journal.preview(&asking(json!({ "method": "arc" })), &Context::default()).unwrap())
    };
    (0..80).map(preview).collect()
}

#[test]
fn no_star_falls_indoors_and_no_sluice_floods_a_meadow() {
    let sets = |kind| stories_told(kind, &Pack::default()).into_iter().collect::<BTreeSet<_>>();
    assert!(sets("dungeon").iter().eq(["bell", "diggers", "heir", "lamps", "seal", "sluice", "traitor"]));
    assert!(sets("terrain").iter().eq(["bell", "caravans", "expedition", "fever", "heir", "oath", "star", "traitor"]));

    for seed in 9010..9020 {
        let mut journal = journal(map("dungeon", seed, json!({})).graph(), seed);
        let Ok(line) = journal.generate_line(&asking(json!({ "line": { "quests": 3 } }))) else {
            assert_ne!(seed, 9010);
            continue;
        };
        let told: BTreeSet<String> = line.quests.iter().map(|quest| story_of(quest)).collect();
        assert!(told.len() == 3 && !told.contains("star"), "{told:?}");
    }
}

#[test]
fn a_pack_weighs_its_stories_and_turns_them_off() {
    let pack = Pack::default().extend(r#"{"stories": {"bell": {"weight": 20}, "heir": {"weight": 0}}}"#).unwrap();
    let told = stories_told("dungeon", &pack);
    let count = |id: &str| told.iter().filter(|story| *story == id).count();
    assert!((50..80).contains(&count("bell")) && count("heir") == 0 && count("star") == 0, "{told:?}");

    let story = json!({ "title": "T", "opening": "O", "clues": [], "climax": "C", "ending": "E", "weight": 0 });
    let none = json!({ "replace": ["stories"], "stories": { "only": story } });
    assert_refused(Pack::default().extend(none.to_string()), "pack.stories: needs at least one");
}

#[test]
fn no_fight_with_the_boss_is_promised_that_the_task_does_not_ask_for() {
    let map = map("terrain", 2, json!({}));
    let mut quests = journal(map.graph(), 1).generate_line(&asking(json!({}))).unwrap().quests;
    for seed in 0..20 {
        let peaceful = asking(json!({ "method": "arc", "objectives": ["gather", "deliver", "interact"] }));
        quests.push(journal(map.graph(), seed).generate(&peaceful).unwrap());
    }
    let mut unfought = 0;
    for step in quests.iter().flat_map(|quest| &quest.steps).filter(|step| step.beat == Some(Beat::Climax)) {
        assert!(!step.text.contains("nowhere left to run") && !step.text.contains("last stand"), "{}", step.text);
        if step.npc.is_some() && ![Goal::Defeat, Goal::Defend].contains(&step.goal) {
            assert!(!step.text.contains("waiting for you"), "{}", step.text);
            unfought += 1;
        }
    }
    assert!(unfought >= 10);
}

fn book(id: &str, at: &str) -> Value {
    json!({ "id": id, "name": "the chronicle", "at": at })
}

#[test]
fn namesakes_are_told_apart_where_they_could_be_confused_and_only_there() {
    let books = vec![book("first", "square"), book("second", "square"), book("third", "wood")];
    let mut journal = village(vec![person("ann", "farmer", "square")], books);
    let wood = journal.cast().unwrap().entity("wood").unwrap().name.clone();
    let tasks = |journal: &Journal, steps: &[&str]| {
        let quest = journal.preview(&asking(designed("ann", steps)), &Context::default()).unwrap();
        quest.steps.iter().map(|step| step.task.to_string()).collect::<Vec<_>>()
    };
    assert_eq!(tasks(&journal, &["take third"]), ["Take the chronicle."]);
    let both = tasks(&journal, &["take second", "take third"]);
    assert_eq!(both, ["Take the chronicle (2).".to_owned(), format!("Take the chronicle from {wood}.")]);

    let actions = journal.possible_actions().unwrap();
    let texts: BTreeSet<String> = actions.iter().map(|action| action.text.to_string()).collect();
    assert!(texts.len() == actions.len() && texts.contains("Pick up the chronicle (1)."), "{texts:#?}");
    let quest = take(&mut journal, designed("ann", &["take second"]));
    assert_eq!(journal.hint(quest.id).unwrap().text, "Pick up the chronicle (2).");
}

#[test]
fn no_plot_in_a_large_world_calls_two_of_its_things_the_same() {
    let map = map("world", 2, json!({ "width": 512, "height": 512, "regions": 512 }));
    let mut journal = journal(map.graph(), 2);
    let cast = journal.cast().unwrap();
    let mut shared_names = 0;
    for _ in 0..60 {
        let quest = journal.generate(&asking(json!({ "method": "plot" }))).unwrap();
        let mut seen: Vec<(&str, String)> = Vec::new();
        for step in &quest.steps {
            let subject = cast.entity(&step.terms.as_ref().unwrap().subjects[0]).unwrap();
            let called = step.task.arguments().find(|(_, words)| words.starts_with(&subject.name));
            let Some((_, called)) = called.filter(|_| subject.kind == EntityKind::Item) else { continue };
            assert!(seen.iter().all(|(id, name)| (*id == subject.id) == (*name == **called)), "{quest:#?}");
            shared_names += usize::from(**called != *subject.name);
            seen.push((&subject.id, called.to_string()));
        }
    }
    assert!(shared_names > 0);
}

#[test]
fn the_full_checksum_covers_what_the_first_leaves_out() {
    let graph = row(&[json!({}), json!({ "enemies": 9 })]);
    let quest_with = |patch: Value| {
        let pack = Pack::default().extend(patch.to_string()).unwrap();
        Journal::new(&graph, Seed(1), &pack).generate(&asking(json!({ "bonus_chance": 1 }))).unwrap()
    };
    let usual = quest_with(json!({}));
    assert_eq!(usual.full_checksum(), quest_with(json!({})).full_checksum());
    for patch in [
        json!({ "objectives": { "eliminate": { "goal": "capture" } } }),
        json!({ "bonuses": { "unharmed": { "pay": 77 } } }),
        json!({ "bonuses": { "unharmed": { "lost_by": "seen" } } }),
    ] {
        let other = quest_with(patch);
        assert!(other.checksum() == usual.checksum() && other.full_checksum() != usual.full_checksum());
    }
}
