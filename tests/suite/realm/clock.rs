//! What time does to a realm.

use std::collections::{BTreeMap, BTreeSet};

use questloom::map::MapKind;
use questloom::realm::{EventKind, Realm, ThingKind};
use serde_json::json;

use super::bot::Bot;
use super::{accepted, events, finish, first, quiet_realm, realm};

#[test]
fn offers_lapse_and_others_take_their_place_but_accepted_quests_stand() {
    let mut realm = realm(MapKind::Dungeon, 1, json!({"offers": 3, "offer_seconds": 100}));
    let kept = realm.quests()[0].id;
    realm.accept(kept).unwrap();
    let offered: Vec<_> = realm.quests()[1..].iter().map(|quest| quest.id).collect();
    realm.advance(99.0).unwrap();
    assert!(offered.iter().all(|&quest| realm.quest(quest).is_ok()));
    events(&mut realm);

    realm.advance(50.0).unwrap();
    let lapsed = events(&mut realm).into_iter().filter(|event| event.kind == EventKind::Lapsed);
    assert_eq!(lapsed.filter_map(|event| event.quest).collect::<Vec<_>>(), offered);
    assert_eq!(realm.quests().len(), 4);
    realm.advance(1e9).unwrap();
    finish(&mut realm, kept);
}

#[test]
fn the_dead_are_cleared_away_and_all_that_was_lost_is_replaced() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let census = |realm: &Realm| {
        let mut counts = BTreeMap::new();
        for thing in realm.things().into_iter().filter(|thing| thing.holder.is_none() && !thing.is("dead")) {
            *counts.entry((thing.region, thing.kind.name())).or_insert(0) += 1;
        }
        counts
    };
    let before = census(&realm);
    let spawn = realm.thing("player").unwrap().region;
    let mut lost = realm.things();
    lost.retain(|thing| thing.region != spawn && thing.holder.is_none() && thing.kind != ThingKind::Fixture);
    for thing in &lost {
        realm.report(if thing.kind == ThingKind::Item { "take" } else { "defeat" }, &thing.id).unwrap();
    }

    let seconds = f64::from(realm.options().renewal_seconds);
    events(&mut realm);
    realm.advance(seconds - 1.0).unwrap();
    assert!(events(&mut realm).is_empty(), "a cleared camp stays cleared for a time");
    realm.advance(2.0).unwrap();
    assert_eq!(census(&realm), before);
    let names: BTreeSet<_> = lost.iter().map(|thing| thing.name.to_string()).collect();
    for thing in realm.things().iter().filter(|thing| thing.holder.is_none()) {
        assert!(!thing.is("dead") && !names.contains(&*thing.name), "{thing:?} is no newcomer");
    }
    realm.validate().unwrap();
}

#[test]
fn nothing_comes_or_goes_before_the_players_eyes_unless_they_stay_for_long() {
    let mut realm = realm(MapKind::World, 1, json!({"offers": 0, "renewal_seconds": 100}));
    let foe = first(&realm, |thing| thing.kind == ThingKind::Creature);
    realm.move_player(0, foe.position).unwrap();
    realm.report("defeat", &foe.id).unwrap();
    realm.advance(200.0).unwrap();
    assert!(realm.thing(&foe.id).is_ok());
    realm.advance(101.0).unwrap();
    assert!(realm.thing(&foe.id).is_err());
}

#[test]
fn what_was_returned_stays_returned() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let quest = accepted(&mut realm, json!({"method": "plot", "strategy": "recover_an_item"}));
    let heirloom = quest.cast.iter().find(|(part, _)| *part == "heirloom").unwrap().1.clone();
    finish(&mut realm, quest.id);
    for _ in 0..10 {
        realm.advance(1000.0).unwrap();
    }
    assert_eq!(realm.thing(&heirloom).unwrap().holder, Some(quest.giver));
}

/// Plays so many quests. Each fifty must have about as many tales, givers and people as the first.
fn stays_varied(kind: MapKind, quests: usize) {
    let mut bot = Bot::new(realm(kind, 1, json!({})));
    let first_count = bot.realm.things().len();
    let mut played = Vec::new();
    for _ in 0..quests {
        let quest = bot.take_work().unwrap().expect("a realm never runs dry");
        played.extend(bot.realm.quest(quest));
        assert!(bot.finish(quest).unwrap());
        bot.log.clear();
    }
    let variety = |quests: &[questloom::realm::RealmQuest]| {
        let tales: BTreeSet<_> = quests.iter().map(|quest| &quest.tale).collect();
        let givers: BTreeSet<_> = quests.iter().map(|quest| &quest.giver).collect();
        let cast: BTreeSet<_> = quests.iter().flat_map(|quest| &quest.cast).map(|(_, id)| id).collect();
        [tales.len(), givers.len(), cast.len()]
    };
    let early = variety(&played[..50]);
    let late = variety(&played[played.len() - 50..]);
    println!("{kind:?}: the first fifty have {early:?} tales, givers and others, and the last {late:?}");
    assert!(late[0] >= 25 && (0..3).all(|index| 4 * late[index] >= 3 * early[index]), "{early:?}, then {late:?}");
    assert!(played[played.len() - 50..].iter().any(|quest| quest.tale.starts_with("arc.")));

    // No person is used over and over, and neither the realm nor its save grows without end.
    let mut parts = BTreeMap::new();
    for (_, id) in played
        .iter()
        .flat_map(|quest| &quest.cast)
        .filter(|(_, id)| !id.starts_with("site_") && !id.starts_with("notice"))
    {
        *parts.entry(id).or_insert(0) += 1;
    }
    let most = parts.into_iter().max_by_key(|&(_, count)| count).unwrap();
    assert!(most.1 <= 20, "{most:?}");
    let lying = bot.realm.things().into_iter().filter(|thing| thing.holder.as_deref() != Some("player")).count();
    assert!(lying < 2 * first_count && bot.realm.save().unwrap().len() < 200_000, "{lying} things of {first_count}");
}

#[test]
fn a_dungeon_is_as_varied_after_a_hundred_quests() {
    stays_varied(MapKind::Dungeon, 120);
}

#[test]
#[ignore = "a long sweep"]
fn the_thousandth_quest_is_as_varied_as_the_fiftieth() {
    for kind in [MapKind::Dungeon, MapKind::World, MapKind::Graph] {
        stays_varied(kind, 1000);
    }
}
