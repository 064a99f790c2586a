//! What a game may do that no quest expects.

use questloom::map::MapKind;
use questloom::quest::Goal;
use questloom::realm::{EventKind, NewThing, ThingKind};
use questloom::{Pack, Point};
use serde_json::json;

use super::{accepted, events, finish, first, news, quiet_realm, realm, stage_with, try_realm};
use crate::common::assert_refused;

#[test]
fn a_quest_fails_when_all_that_was_left_of_it_is_lost() {
    let mut realm = realm(MapKind::World, 1, json!({"offers": 0, "verbs": ["move", "defeat", "take"]}));
    let quest = accepted(&mut realm, json!({"objectives": ["eliminate"], "min_hops": 5}));
    let (last, earlier) = quest.stages.split_last().unwrap();
    assert!(!earlier.is_empty());
    for foe in earlier.iter().flat_map(|stage| &stage.targets[..stage.count as usize]) {
        realm.report("defeat", foe).unwrap();
    }
    last.targets.iter().for_each(|foe| realm.remove(foe).unwrap());
    assert!(news(&mut realm, quest.id).contains(&EventKind::Failed));
}

#[test]
fn poison_does_not_kill_the_player() {
    let mut realm = quiet_realm(MapKind::Graph, 1);
    let wilds = first(&realm, |thing| thing.role == "beast").position;
    realm.move_player(0, wilds).unwrap();
    realm.set_status("player", "poisoned", true).unwrap();
    let player = realm.thing("player").unwrap();
    assert!(player.is("poisoned") && !player.is("dead"));
}

#[test]
fn standing_at_a_locked_door_does_not_open_it() {
    for seed in 1..4 {
        let mut realm = quiet_realm(MapKind::Dungeon, seed);
        let doors: Vec<_> = realm.things().into_iter().filter(|thing| thing.is("locked")).collect();
        assert!(!doors.is_empty());
        for door in doors {
            realm.move_player(0, door.position).unwrap();
            assert!(realm.thing(&door.id).unwrap().is("locked"), "{door:?}");
        }
    }
}

#[test]
fn an_escort_who_is_left_behind_is_fetched_and_one_who_is_captured_fails_the_quest() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let quest = accepted(&mut realm, json!({"objectives": ["escort"]}));
    let charge = realm.thing(&stage_with(&quest, Goal::Escort).targets[0]).unwrap();
    realm.move_player(0, charge.position).unwrap();
    realm.report("lead", &charge.id).unwrap();

    let mut seized = realm.clone();
    seized.set_status(&charge.id, "captured", true).unwrap();
    let failed = events(&mut seized).into_iter().find(|event| event.kind == EventKind::Failed).unwrap();
    assert!(failed.text.contains(&*charge.name), "{failed:?}");

    let far: Point = first(&realm, |thing| thing.role == "herbalist" && thing.region != charge.region).position;
    realm.put(&charge.id, 0, far, 0.0).unwrap();
    assert_eq!(realm.markers()[0].target, charge.id);
    finish(&mut realm, quest.id);
}

#[test]
fn what_a_reaction_makes_of_a_games_change_is_no_echo() {
    let mut realm = quiet_realm(MapKind::Graph, 1);
    let beast = first(&realm, |thing| thing.role == "beast");
    realm.set_status(&beast.id, "poisoned", true).unwrap();
    let death = events(&mut realm).into_iter().find(|event| event.thing.as_ref().is_some_and(|it| it.is("dead")));
    assert!(!death.unwrap().is_echo);
}

#[test]
fn a_pack_that_replaces_every_role_still_has_a_player() {
    let patch = json!({"realm_only": true, "roles": {"player": null}});
    let realm = try_realm(MapKind::Graph, 1, json!({}), &Pack::default().extend(patch.to_string()).unwrap()).unwrap();
    assert_eq!(realm.thing("player").unwrap().name, "you");
    realm.validate().unwrap();
}

#[test]
fn a_menu_offers_more_of_the_players_belongings_than_plots_are_planned_with() {
    let mut realm = quiet_realm(MapKind::Graph, 1);
    let doctor = first(&realm, |thing| thing.role == "doctor");
    realm.move_player(0, doctor.position).unwrap();
    for index in 0..8 {
        let mut gem = NewThing::new(ThingKind::Item, format!("gem_{index}"), "gem", doctor.position);
        gem.holder = Some("player".into());
        realm.add(&gem).unwrap();
    }
    let gifts = realm.choices(&doctor.id).unwrap().into_iter().filter(|choice| choice.verb == "give");
    assert_eq!(gifts.filter(|choice| choice.text.contains("gem_")).count(), 8);
}

#[test]
fn a_games_thing_is_not_mistaken_for_an_earlier_one_of_its_id() {
    let mut realm = quiet_realm(MapKind::Graph, 1);
    let here = realm.thing("player").unwrap().position;
    realm.add(&NewThing::new(ThingKind::Person, "guest", "pilgrim", here)).unwrap();
    realm.remove("guest").unwrap();
    realm.add(&NewThing::new(ThingKind::Item, "guest", "healing_herb", here)).unwrap();
    realm.report("take", "guest").unwrap();
    assert_eq!(realm.thing("guest").unwrap().holder.as_deref(), Some("player"));
    realm.validate().unwrap();
}

#[test]
fn a_region_is_not_crowded_past_what_plots_can_be_planned_with() {
    let mut realm = quiet_realm(MapKind::Graph, 1);
    let far = first(&realm, |thing| thing.role == "beast").position;
    let mut add = |index| realm.add(&NewThing::new(ThingKind::Item, format!("pebble_{index}"), "pebble", far));
    assert_refused((0..300).try_for_each(&mut add), "at most 250");
    realm.validate().unwrap();
}
