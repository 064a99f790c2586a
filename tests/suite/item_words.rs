//! A plot's words follow its items from hand to hand, and ask for no needless fight or walk.

use questloom::Journal;
use questloom::cast::{Fact, Relation};
use questloom::journal::{EventKind, Report};
use questloom::quest::Quest;

use crate::common::{assert_refused, events, finish};
use crate::journal::is;
use crate::true_words::{at, game_in_dungeon, steps_left, verdict};

fn has(holder: &str, item: &str) -> Report {
    Report::Fact(Fact::new(holder, Relation::Has, item))
}

fn tasks_left(journal: &Journal, quest: &Quest) -> Vec<String> {
    steps_left(journal, quest).iter().map(|step| step.task.to_string()).collect()
}

#[track_caller]
fn assert_has_task(journal: &Journal, quest: &Quest, task: &str) {
    let tasks = tasks_left(journal, quest);
    assert!(tasks.iter().any(|own| own == task), "{tasks:#?}");
}

/// Follows hints until this many steps are done.
fn play_steps(journal: &mut Journal, quest: &Quest, count: usize) {
    while journal.progress(quest.id).unwrap().step < count {
        journal.report(&journal.hint(quest.id).unwrap().report).unwrap();
    }
    events(journal);
}

/// The id of the entity with this name.
fn id_of(journal: &Journal, name: &str) -> String {
    journal.cast().unwrap().entities().iter().find(|entity| entity.name == name).unwrap().id.clone()
}

#[test]
fn a_pest_that_was_to_be_beaten_may_as_well_die() {
    let (mut journal, quest) = game_in_dungeon(6, "kill_pests");
    assert!(quest.steps.iter().any(|step| step.objective == "damage"));
    assert_eq!(verdict(&mut journal, is("beast_32", "dead")).kind, EventKind::Mended);

    // The player has not left the giver, and so need not return.
    assert_eq!(tasks_left(&journal, &quest), ["Report to Sylvar Blackbriar the sellsword."]);
    assert_eq!(finish(&mut journal, quest.id).last().unwrap().kind, EventKind::QuestDone);
}

#[test]
fn only_a_step_can_be_skipped() {
    let pack = r#"{"strategies": {"kill_pests": {"then": [{"do": "DEFEAT target", "skip_if": ["target is dead"]}]}}}"#;
    assert_refused(questloom::Pack::default().extend(pack), "only a step can have skip_if");
}

#[test]
fn an_item_is_asked_for_where_it_is_and_from_whoever_has_it() {
    let (mut journal, quest) = game_in_dungeon(1, "treat_the_sick");
    assert_has_task(&journal, &quest, "Gather the moonwort.");
    let news = verdict(&mut journal, has("merchant_11", "herb_35"));
    assert!(
        news.text.ends_with("Hakkon Hollowell the merchant now has the moonwort, in Barred Cells."),
        "{}",
        news.text
    );
    assert_has_task(&journal, &quest, "Get the moonwort from Hakkon Hollowell the merchant in Barred Cells.");

    // The new words are kept true in their turn, also after a save.
    let mut journal = Journal::load(&journal.save().unwrap()).unwrap();
    let armoury = id_of(&journal, "Iron Armoury");
    verdict(&mut journal, at("merchant_11", &armoury));
    assert_has_task(&journal, &quest, "Get the moonwort from Hakkon Hollowell the merchant in Iron Armoury.");
    verdict(&mut journal, is("merchant_11", "dead"));
    assert_has_task(&journal, &quest, "Fetch the moonwort from Iron Armoury.");
}

#[test]
fn an_item_that_moves_after_the_walk_to_it_keeps_a_place_in_the_words() {
    let (mut journal, quest) = game_in_dungeon(2, "diversion");
    play_steps(&mut journal, &quest, 1);
    assert_has_task(&journal, &quest, "Take the hunting horn.");
    let storeroom = id_of(&journal, "Dripping Storeroom");
    verdict(&mut journal, at("horn_40", &storeroom));
    assert_has_task(&journal, &quest, "Fetch the hunting horn from Dripping Storeroom.");
}

#[test]
fn an_item_that_is_stolen_from_the_player_is_to_be_got_back() {
    let (mut journal, quest) = game_in_dungeon(2, "diversion");
    play_steps(&mut journal, &quest, 2);
    let task = "Get the hunting horn from Dilly Greymantle the merchant in Dripping Storeroom.";

    // A game may also tell of it by updating the cast.
    let mut updated = journal.clone();
    let mut horn = updated.cast().unwrap().entity("horn_40").unwrap().clone();
    let thief = id_of(&journal, "Dilly Greymantle the merchant");
    horn.at = Some(thief.clone());
    updated.update_cast([horn]).unwrap();
    assert_eq!(tasks_left(&updated, &quest)[0], task);

    let news = verdict(&mut journal, has(&thief, "horn_40"));
    assert_eq!((news.kind, news.subject.as_deref()), (EventKind::Mended, Some("horn_40")));
    assert_eq!(tasks_left(&journal, &quest)[0], task);
    assert_eq!(steps_left(&journal, &quest)[0].region, quest.giver.region);
    assert_eq!(finish(&mut journal, quest.id).last().unwrap().kind, EventKind::QuestDone);
}

#[test]
fn a_stand_in_for_an_item_that_the_player_had_is_to_be_fetched_in_its_turn() {
    let (mut journal, quest) = game_in_dungeon(2, "gather_materials");
    let handover = quest.steps.last().unwrap();
    play_steps(&mut journal, &quest, quest.steps.len() - 1);
    assert_eq!(verdict(&mut journal, is(handover.target.as_ref().unwrap(), "gone")).kind, EventKind::Mended);
    let left = steps_left(&journal, &quest);
    assert!(left[0].task.starts_with("Fetch") && left[0].target == left[1].target, "{left:#?}");
}

#[test]
fn nobody_goes_back_to_where_they_stand_or_have_never_been() {
    let (journal, quest) = game_in_dungeon(1, "treat_the_sick");
    assert_has_task(&journal, &quest, "Go back to Barred Cells.");
    let giver = quest.giver.id.as_deref().unwrap();
    let last_tasks_after_move = |name: &str| {
        let mut journal = journal.clone();
        let place = id_of(&journal, name);
        verdict(&mut journal, at(giver, &place));
        tasks_left(&journal, &quest).split_off(5)
    };
    let report = "Tell Doctor Caelwen Oakhart how it went.";
    assert_eq!(last_tasks_after_move("Iron Cells"), [report]);
    assert_eq!(last_tasks_after_move("Iron Armoury"), ["Go to Iron Armoury.", report]);
}
