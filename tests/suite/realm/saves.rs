//! Saves and checksums.

use questloom::map::MapKind;
use questloom::realm::{Realm, RealmOptions};
use questloom::{Context, Journal, Pack, Seed};
use serde_json::json;

use super::bot::Bot;
use super::mirror::event_of;
use super::{first, realm};
use crate::common::{assert_refused, sweep};
use crate::fuzz::{at, change_message, contents, with_contents};

fn load(bytes: &[u8]) -> questloom::Result<Realm> {
    Realm::load(bytes, &Context::default())
}

#[test]
fn a_realm_that_is_saved_and_loaded_at_every_turn_plays_the_same_game() {
    let play = |is_saved: bool| {
        let mut bot = Bot::new(realm(MapKind::Graph, 2, json!({"offers": 3, "renewal_seconds": 200})));
        for _ in 0..6 {
            let quest = bot.take_work().unwrap().unwrap();
            while bot.realm.quest(quest).is_ok() {
                bot.follow_hint(quest).unwrap();
                if is_saved {
                    bot.realm = load(&bot.realm.save().unwrap()).unwrap();
                }
            }
        }
        (bot.log.into_iter().filter_map(event_of).collect::<Vec<_>>(), bot.realm.save().unwrap())
    };
    let (events, save) = play(false);
    let (events_across_saves, last_save) = play(true);
    assert_eq!(events.iter().zip(&events_across_saves).find(|(plain, saved)| plain != saved), None);
    assert!(events.len() == events_across_saves.len() && save == last_save);
}

#[test]
fn events_wait_in_a_save() {
    let mut realm = realm(MapKind::Dungeon, 1, json!({"offers": 2}));
    realm.accept(realm.quests()[0].id).unwrap();
    let mut loaded = load(&realm.save().unwrap()).unwrap();
    let events = super::events(&mut realm);
    assert!(events.len() > 2 && events == super::events(&mut loaded));
}

#[test]
fn the_checksum_is_the_same_on_any_threads_and_tells_any_change() {
    let on_threads = |threads| {
        let context = Context::default().with_threads(threads).unwrap();
        let options = r#"{"width": 128, "height": 128}"#;
        Realm::generate(MapKind::World, None, Seed(9), options, &RealmOptions::default(), &Pack::default(), &context)
            .unwrap()
    };
    let realm = on_threads(1);
    assert_eq!(realm.checksum(), on_threads(3).checksum());

    let smith = first(&realm, |thing| thing.role == "smith");
    type Change<'a> = &'a dyn Fn(&mut Realm) -> questloom::Result<()>;
    let changes: [Change; 6] = [
        &|realm| realm.advance(0.01),
        &|realm| realm.move_player(0, smith.position),
        &|realm| realm.put(&smith.id, 0, smith.position, 3.0),
        &|realm| realm.set_status(&smith.id, "criminal", true),
        &|realm| realm.remove(&smith.id),
        &|realm| realm.accept(0),
    ];
    for (index, change) in changes.into_iter().enumerate() {
        let mut changed = realm.clone();
        change(&mut changed).unwrap();
        assert_ne!(changed.checksum(), realm.checksum(), "change {index}");
    }
}

#[test]
fn a_save_that_is_cut_damaged_or_of_another_kind_is_refused() {
    let realm = realm(MapKind::Graph, 1, json!({"offers": 1}));
    let save = realm.save().unwrap();
    assert_refused(load(&save[..save.len() - 1]), "cut short");
    for index in (8..save.len()).step_by(997) {
        let mut damaged = save.clone();
        damaged[index] ^= 4;
        assert_refused(load(&damaged), "damaged");
    }
    assert_refused(Journal::load(&save), "holds a realm, and not a journal");
    assert_refused(load(&realm.graph().save().unwrap()), "holds a graph, and not a realm");
}

/// Changes one value in a save and seals it again. What still opens must be playable with no panic.
fn changed_saves(cases: std::ops::Range<u64>) {
    let mut bot = Bot::new(realm(MapKind::Graph, 3, json!({"offers": 4})));
    for _ in 0..3 {
        let quest = bot.take_work().unwrap().unwrap();
        bot.follow_hint(quest).unwrap();
    }
    let save = bot.realm.save().unwrap();
    sweep(cases, 0.1, |dice, what| {
        let mut changed = contents(&save);
        let part = dice.pick(&["things", "usage", "names", "play", "play", "journal", "journal"]);
        *what = format!("{part} {}", change_message(at(&mut changed, part), dice));
        let Ok(mut realm) = load(&with_contents(&save, &changed)) else { return false };
        for quest in realm.quests() {
            _ = realm.talk(&quest.giver);
            _ = realm.accept(quest.id);
            for _ in 0..12 {
                let Ok(hint) = realm.hint(quest.id) else { break };
                _ = realm.move_player(hint.area, hint.position);
                _ = hint.choice.map(|choice| realm.choose(&hint.target, &choice));
            }
        }
        _ = realm.advance(5000.0);
        realm.checksum();
        realm.save().is_ok()
    });
}

#[test]
fn a_changed_save_is_refused_or_plays_with_no_panic() {
    changed_saves(0..40);
}

#[test]
#[ignore = "a long sweep"]
fn many_more_changed_saves() {
    changed_saves(40..1500);
}
