//! Rules, grammar and casts as data.

use questloom::cast::{Cast, CastOptions};
use questloom::export::cast_json;
use questloom::journal::Report;
use questloom::{ErrorKind, Journal, Pack, Seed};
use serde_json::json;

use crate::common::{asking, assert_fails, assert_refused};
use crate::planner::road;

#[test]
fn a_pack_of_another_genre_adds_an_action_and_a_reaction() {
    let pack = Pack::default().extend(include_str!("../../data/examples/station.json")).unwrap();
    let mut vented = 0;
    for seed in 0..10 {
        let mut journal = Journal::new(&road(), Seed(seed), &pack);
        journal.generate(&asking(json!({ "method": "plot", "strategy": "salvage" }))).unwrap();
        let quest =
            journal.generate(&asking(json!({ "method": "plot", "strategy": "purge", "min_paths": 2 }))).unwrap();
        journal.validate().unwrap();
        let plot = quest.plot.as_ref().unwrap();
        let mut actions = (0..plot.path_count.min(200)).flat_map(|index| plot.path(index).unwrap().steps.concat());
        vented +=
            u32::from(actions.any(|it| it.rule == "vent" && it.reactions.iter().any(|it| it.rule == "suffocate")));
    }
    assert!(vented >= 5, "{vented}");
}

#[test]
fn reactions_that_never_settle_are_named() {
    let rule = |from: &str, to: &str| json!({ "with": ["it: item"], "if": [from], "then": [to], "text": "So." });
    let reactions = json!({ "rust": rule("it is not damaged", "it is damaged"), "shine": rule("it is damaged", "it is not damaged") });
    let pack = Pack::default().extend(json!({ "reactions": reactions }).to_string()).unwrap();
    let made = Journal::new(&road(), Seed(1), &pack).generate(&asking(json!({ "method": "plot" })));
    assert_refused(made, "never settle: rust, shine");
}

#[test]
fn a_weight_of_zero_turns_a_strategy_or_a_choice_off() {
    let off = json!({ "motivations": { "protection": { "weight": 0 } }, "grammar": { "defeat": { "choices": { "kill": { "weight": 0 } } } } });
    let pack = Pack::default().extend(off.to_string()).unwrap();
    for seed in 0..20 {
        let mut journal = Journal::new(&road(), Seed(seed), &pack);
        let quest = journal
            .generate(&asking(json!({ "method": "plot", "strategy": "kill_pests", "plot": { "max_steps": 4 } })))
            .unwrap();
        assert!(quest.steps.iter().all(|step| step.objective != "kill"));
        let guard = journal.generate(&asking(json!({ "method": "plot", "strategy": "guard" })));
        assert_fails(guard, ErrorKind::Unsatisfiable, "weight above 0");
    }
}

#[test]
fn slips_in_rules_and_grammar_are_caught_on_load() {
    let action = |key: &str, sentence: &str| json!({ "actions": { "attack": { key: [sentence] } } });
    let choice = |then: &str| json!({ "grammar": { "loop": { "choices": { "again": { "then": [then] } } } } });
    for (patch, cause) in [
        (
            action("if", "target is ded"),
            "attack.if[0]: in \"target is ded\", \"ded\" is no status, trait or role; did you mean \"dead\"",
        ),
        (action("if", "victim is dead"), "\"victim\" is not named here"),
        (action("if", "target fears player"), "\"fears\" is no verb"),
        (action("if", "player has target"), "where only item makes sense"),
        (action("then", "target is soldier"), "only statuses"),
        (action("then", "target not with player"), "where something goes"),
        (action("with", "target: person"), "no kind of entity"),
        (choice("loop"), "loop can never end"),
        (choice("kil giver"), "did you mean \"kill\""),
        (choice("give giver"), "takes 2 arguments"),
        (json!({ "strategies": { "spy": { "motivation": "greed" } } }), "not in the pack's motivations"),
        (json!({ "strategies": { "spy": { "pitch": "{item}" } } }), "{item} means nothing here"),
        (json!({ "actions": { "atack": null } }), "no \"atack\" to remove; did you mean \"attack\""),
        (action("if", "target.level == 3"), "compared by"),
        (json!({ "statuses": { "dead": null } }), "needs \"dead\""),
        (json!({ "roles": { "thief": { "carries": ["doctor"] } } }), "only items"),
    ] {
        assert_refused(Pack::default().extend(patch.to_string()), cause);
    }
}

#[test]
fn two_packs_may_remove_the_same_rule_in_any_letter_case() {
    let pack = Pack::default().extend(r#"{"actions": {"Frame": null}}"#).unwrap();
    let pack = pack.extend(r#"{"actions": {"frame": null}}"#).unwrap();
    let framing = Report::Acted { action: "frame".into(), subjects: Vec::new() };
    assert_refused(Journal::new(&road(), Seed(1), &pack).report(&framing), "not in the pack's actions");
}

#[test]
fn a_generated_cast_reads_back_from_its_json() {
    let (graph, pack) = (road(), Pack::default());
    let cast = Cast::generate(&graph, Seed(3), &CastOptions::default(), &pack).unwrap();
    let read = Cast::from_json(cast_json(&cast, &graph).to_string(), &graph, &pack).unwrap();
    assert!(cast.entities().len() > 30 && read.entities() == cast.entities());
}

#[test]
fn slips_in_a_cast_name_the_entity() {
    for (character, cause) in [
        (json!({ "id": "Inn", "at": "inn" }), "is used twice"),
        (json!({ "id": "ann" }), "character \"ann\": a character must be at one of the cast's places"),
        (json!({ "id": "ann", "at": "in" }), "did you mean \"inn\""),
        (json!({ "id": "ann", "at": "inn", "role": "purse" }), "its role is for the kind item"),
        (json!({ "id": "ann", "at": "inn", "statuses": "asleep" }), "\"asleep\" is not among the pack's statuses"),
        (json!({ "id": 7, "at": "inn", "friends": [7] }), "its own friends"),
    ] {
        let file = json!({ "places": [{ "id": "inn", "region": 0 }], "characters": [character] });
        assert_refused(Cast::from_json(file.to_string(), &road(), &Pack::default()), cause);
    }
}
