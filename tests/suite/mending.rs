//! When the world changes under a quest, it goes on, is mended, or fails with the reason.

use questloom::Journal;
use questloom::cast::{Fact, Relation};
use questloom::journal::EventKind::*;
use questloom::journal::{Cause, Event, EventKind, Report};
use serde_json::json;

use crate::common::{asking, events, finish, graph, journal};
use crate::journal::{designed, is, ring_village, row, take, tell};
use crate::plots::{person, village};

#[track_caller]
fn assert_news(journal: &mut Journal, report: Report, kind: EventKind, cause: Cause) -> Event {
    journal.report(&report).unwrap();
    let told = events(journal);
    assert_eq!(
        told.iter().map(|event| (event.kind, event.cause)).collect::<Vec<_>>(),
        [(kind, Some(cause))],
        "{told:#?}"
    );
    journal.validate().unwrap();
    told[0].clone()
}

fn shut(from: u32, to: u32) -> Report {
    Report::Way { from, to, is_open: false }
}

#[test]
fn when_the_recipient_dies_another_takes_their_place_until_nobody_is_left() {
    let mut journal = ring_village();
    let quest = take(&mut journal, designed("ann", &["take ring", "give ring ann", "report ann"]));
    let news = assert_news(&mut journal, is("ann", "dead"), Mended, Cause::Dead);
    assert!(news.subject.as_deref() == Some("ann") && news.text.ends_with("ann is dead."), "{news:?}");
    let mended = journal.progress(quest.id).unwrap().quest;
    assert_eq!((mended.revision, mended.giver.id.as_deref(), mended.reward), (1, Some("bob"), quest.reward));
    assert!(mended.steps[1..].iter().all(|step| step.text.contains("bob")), "{mended:#?}");

    let mut played = journal.clone();
    assert_eq!(finish(&mut played, quest.id).last().unwrap().kind, QuestDone);
    assert_eq!(played.cast().unwrap().entity("ring").unwrap().at.as_deref(), Some("bob"));
    assert_news(&mut journal, is("bob", "dead"), Failed, Cause::Dead);
}

#[test]
fn a_destroyed_item_is_replaced_by_its_like_but_never_a_unique_one() {
    let mut journal = ring_village();
    take(&mut journal, designed("ann", &["take ring", "give ring ann"]));
    assert!(assert_news(&mut journal, is("ring", "gone"), Failed, Cause::Gone).text.ends_with("ring is gone."));

    let vials = ["red", "blue"].map(|id| json!({ "id": id, "role": "poison", "at": "wood" }));
    let mut journal = village(vec![person("ann", "farmer", "square")], vials.into());
    let quest = take(&mut journal, designed("ann", &["take red", "give red ann"]));
    assert_news(&mut journal, is("red", "gone"), Mended, Cause::Gone);
    assert_eq!(finish(&mut journal, quest.id).last().unwrap().kind, QuestDone);
}

#[test]
fn a_change_that_leaves_a_way_is_no_news_and_the_hints_take_that_way() {
    let mut journal = ring_village();
    let quest = take(&mut journal, designed("ann", &["take ring", "give ring ann"]));
    assert_eq!(
        tell(&mut journal, Report::Fact(questloom::cast::Fact::new("wolf", questloom::cast::Relation::Has, "ring"))),
        []
    );
    assert_eq!(finish(&mut journal, quest.id).last().unwrap().kind, QuestDone);
}

#[test]
fn a_plot_fails_when_its_last_means_is_gone_or_its_place_is_cut_off_or_the_player_dies() {
    let ogre = json!({ "id": "ogre", "role": "beast", "at": "wood", "level": 99 });
    let mut journal = village(vec![person("ann", "farmer", "square"), ogre], vec![]);
    take(&mut journal, designed("ann", &["kill ogre"]));
    assert_news(&mut journal.clone(), is("poison", "gone"), Failed, Cause::NoWay);
    assert_news(&mut journal.clone(), shut(1, 2), Failed, Cause::CutOff);
    assert!(assert_news(&mut journal, is("player", "dead"), Failed, Cause::Dead).text.ends_with("You have died."));
}

#[test]
fn an_offer_whose_words_are_no_longer_true_is_withdrawn() {
    let mut journal = ring_village();
    journal.generate(&asking(designed("ann", &["kill wolf"]))).unwrap();
    assert_news(&mut journal, is("wolf", "dead"), Withdrawn, Cause::Dead);
}

#[test]
fn a_shut_way_is_walked_round_and_a_step_that_is_cut_off_moves() {
    let regions: Vec<_> =
        (0..).zip([0, 6, 6]).map(|(id, count)| json!({ "id": id, "stock": { "enemies": count } })).collect();
    let edges = [[0, 1], [1, 2], [0, 2]].map(|[from, to]| json!({ "from": from, "to": to, "cost": 1 }));
    let mut journal = journal(&graph(json!({ "regions": regions, "edges": edges })), 1);
    let quest = take(&mut journal, json!({ "start": 0, "end": 2 }));
    assert_eq!(tell(&mut journal, shut(0, 2)), []);
    assert_eq!(journal.hint(quest.id).unwrap().way, [0, 1, 2]);
    assert_news(&mut journal, shut(1, 2), Mended, Cause::CutOff);
    assert_eq!(journal.progress(quest.id).unwrap().quest.steps[0].region, 1);
    assert_eq!(journal.stock(2, "enemies").unwrap().unpromised, 6);
    assert_news(&mut journal, shut(0, 1), Failed, Cause::CutOff);
}

#[test]
fn stock_that_vanishes_moves_a_step_only_once_too_little_is_left() {
    let mut journal = journal(&row(&[json!({}), json!({ "enemies": 9 }), json!({})]), 1);
    let quest = take(&mut journal, json!({ "start": 0, "end": 1 }));
    let left = |region, count| Report::Stock { region, name: "enemies".into(), count };
    assert_eq!(tell(&mut journal, left(1, quest.steps[0].count)), []);
    assert_news(&mut journal.clone(), left(1, 0), Failed, Cause::NoStock);
    journal.restock(2, "enemies", 4).unwrap();
    assert_news(&mut journal, left(1, 0), Mended, Cause::NoStock);
    assert_eq!(journal.hint(quest.id).unwrap().region, 2);
}

#[test]
fn nobody_is_robbed_of_what_they_were_to_be_given() {
    let items = vec![json!({ "id": "ring", "at": "wood" })];
    let mut journal = village(vec![person("ann", "farmer", "square")], items);
    take(&mut journal, designed("ann", &["take ring", "give ring ann"]));
    let told = tell(&mut journal, Report::Fact(Fact::new("ann", Relation::Has, "ring")));
    assert_eq!(told, [StepDone, StepDone, QuestDone]);

    let items = vec![json!({ "id": "ring", "at": "wood" })];
    let mut journal = village(vec![person("ann", "farmer", "square")], items);
    let quest = take(&mut journal, designed("ann", &["goto jail", "take ring", "give ring ann"]));
    tell(&mut journal, Report::Fact(Fact::new("ann", Relation::Has, "ring")));
    let hint = journal.hint(quest.id).unwrap();
    assert_eq!(tell(&mut journal, hint.report), [StepDone, StepDone, StepDone, QuestDone]);
}
