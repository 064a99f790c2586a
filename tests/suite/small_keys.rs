//! Where single-use keys are too few for all locks, what can be reached does not depend on the order of the doors.

use std::collections::BTreeSet;

use questloom::journal::Report;
use questloom::region::RegionGraph;
use questloom::{ErrorKind, Journal};
use serde_json::{Value, json};

use crate::common::*;

/// A graph of these rooms, each with enemies, that starts in the hall. A door is locked if its flag says so.
fn castle(rooms: &[&str], doors: &[(&str, &str, bool)], key_rooms: &[&str]) -> RegionGraph {
    let regions: Value = rooms.iter().map(|id| json!({ "id": id, "stock": { "enemies": 99 } })).collect();
    let door = |&(from, to, is_locked): &(&str, &str, bool)| json!({ "from": from, "to": to, "lock": is_locked.then_some("small key") });
    let edges: Value = doors.iter().map(door).collect();
    let keys: Value =
        key_rooms.iter().map(|id| json!({ "name": "small key", "region": id, "single_use": true })).collect();
    graph(json!({ "regions": regions, "edges": edges, "keys": keys, "spawn": "hall" }))
}

fn one_key_for_two_doors() -> RegionGraph {
    castle(&["hall", "closet", "throne"], &[("hall", "closet", true), ("hall", "throne", true)], &["hall"])
}

/// Plays a quest to its end by its hints, with a save and a load after each.
#[track_caller]
fn play_through(mut journal: Journal, quest: u32, end: u32) {
    for _ in 0..200 {
        let Ok(hint) = journal.hint(quest) else { break };
        journal.report(&hint.report).unwrap();
        journal.validate().unwrap();
        journal = Journal::load(&journal.save().unwrap()).unwrap();
    }
    assert!(journal.progress(quest).is_err(), "the quest never ends");
    assert_eq!(journal.region(), end, "{:?}", events(&mut journal));
}

#[test]
fn one_key_leads_to_either_door_but_is_promised_only_once() {
    let graph = one_key_for_two_doors();
    for chosen in [0, 1] {
        let mut journal = journal(&graph, 1);
        let offers =
            ["closet", "throne"].map(|end| journal.generate(&asking(json!({ "start": "hall", "end": end }))).unwrap());
        offers[chosen].validate(&graph).unwrap();
        journal.accept(offers[chosen].id).unwrap();

        // The other offer is refused, or has been moved to where the player can go.
        let other = offers[1 - chosen].id;
        let is_in_doubt =
            |quest: &questloom::quest::Quest| quest.steps.iter().any(|step| step.region == 2 - chosen as u32);
        assert!(journal.check_offer(other).is_err() || !is_in_doubt(&journal.progress(other).unwrap().quest));
        play_through(journal, offers[chosen].id, 1 + chosen as u32);
    }
}

#[test]
fn a_key_that_the_player_wastes_is_gone_and_messages_use_the_games_own_ids() {
    let mut journal = journal(&one_key_for_two_doors(), 1);
    let quest = journal.generate(&asking(json!({ "start": "hall", "end": "throne" }))).unwrap();
    journal.accept(quest.id).unwrap();
    while !matches!(journal.hint(quest.id).unwrap().report, Report::Way { .. }) {
        journal.report(&journal.hint(quest.id).unwrap().report).unwrap();
    }
    journal.report(&Report::Entered { region: 1 }).unwrap();
    let again = journal.generate(&asking(json!({ "start": "hall", "end": "throne" })));
    assert_fails(again, ErrorKind::Unsatisfiable, "region \"throne\" cannot be reached from region \"hall\"");
}

#[test]
fn the_door_to_more_keys_is_opened_first_however_many_closets_there_are() {
    let closets: Vec<String> = (0..40).map(|number| format!("closet {number}")).collect();
    let mut rooms: Vec<&str> = closets.iter().map(String::as_str).collect();
    let mut doors: Vec<_> = rooms.iter().map(|&closet| ("hall", closet, true)).collect();
    rooms.extend(["hall", "stairs", "throne", "store"]);
    doors.extend([("hall", "stairs", true), ("stairs", "throne", true), ("hall", "store", true)]);
    let key_rooms = [&["hall"][..], &["store"; 20]].concat();

    let mut journal = journal(&castle(&rooms, &doors, &key_rooms), 1);
    journal.generate(&asking(json!({ "start": "store" }))).unwrap();
    journal.generate(&asking(json!({ "start": "hall", "end": "throne" }))).unwrap();
}

/// The regions that some order of opening doors leads to, by trying every order.
fn reachable_by_any_order(graph: &RegionGraph, opened: &mut Vec<usize>) -> BTreeSet<u32> {
    let mut inside = BTreeSet::from([graph.spawn().id]);
    for _ in graph.regions() {
        for (index, edge) in graph.edges().iter().enumerate() {
            let is_open = edge.lock.is_none() || opened.contains(&index);
            if is_open && (inside.contains(&edge.from) || inside.contains(&edge.to)) {
                inside.extend([edge.from, edge.to]);
            }
        }
    }
    let mut reachable = inside.clone();
    let has_key = graph.keys().iter().filter(|key| inside.contains(&key.region)).count() > opened.len();
    for (index, edge) in graph.edges().iter().enumerate() {
        if has_key && inside.contains(&edge.from) != inside.contains(&edge.to) {
            opened.push(index);
            reachable.extend(reachable_by_any_order(graph, opened));
            opened.pop();
        }
    }
    reachable
}

#[test]
fn a_quest_leads_wherever_some_order_of_spending_does_and_can_be_played() {
    let rooms = ["hall", "a", "b", "c", "d", "e", "f", "g"];
    let mut dice = Dice(4);
    for _ in 0..25 {
        let doors: Vec<_> =
            (1..rooms.len()).map(|room| (rooms[dice.below(room)], rooms[room], dice.below(4) > 0)).collect();
        let graph = castle(&rooms, &doors, &["hall", *dice.pick(&rooms), *dice.pick(&rooms)]);
        let reachable = reachable_by_any_order(&graph, &mut Vec::new());
        for end in 1..rooms.len() as u32 {
            let mut journal = journal(&graph, 1);
            let quest = journal.generate(&asking(json!({ "start": 0, "end": end })));
            assert_eq!(quest.is_ok(), reachable.contains(&end), "{doors:?}, {:?}, to {end}", graph.keys());
            if let Ok(quest) = quest {
                quest.validate(&graph).unwrap();
                journal.accept(quest.id).unwrap();
                finish(&mut journal, quest.id);
                assert_eq!(journal.region(), end, "{doors:?}, {:?}", graph.keys());
            }
        }
    }
}
