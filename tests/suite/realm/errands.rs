//! Routes, arcs and plots in a realm: what they name, and what becomes of them when that changes.

use std::collections::BTreeSet;

use questloom::journal::Cause;
use questloom::map::MapKind;
use questloom::quest::{Beat, Goal};
use questloom::realm::{EventKind, Realm, ThingKind};
use questloom::{Context, Point};
use serde_json::json;

use super::{accepted, events, finish, first, news, quiet_realm, realm, stage_with, words};
use crate::common::asking;

/// The middle of a region that is not this one.
fn elsewhere(realm: &Realm, region: u32) -> Point {
    let graph = realm.graph();
    let edge = graph.edges().iter().find(|edge| edge.lock.is_none() && [edge.from, edge.to].contains(&region)).unwrap();
    realm.sites().iter().find(|site| site.region == edge.from + edge.to - region).unwrap().position
}

#[test]
fn each_objective_is_about_things_or_sites_that_its_words_name() {
    let world = quiet_realm(MapKind::World, 1);
    for objective in ["eliminate", "gather", "deliver", "escort", "defend", "interact", "explore"] {
        let mut realm = world.clone();
        let quest = accepted(&mut realm, json!({"objectives": [objective]}));
        assert_eq!(&*quest.tale, format!("route.{objective}"));
        for stage in &quest.stages {
            let site = |id: &String| realm.sites().iter().find(|site| site.id == *id).map(|site| site.name.clone());
            let names: Vec<_> =
                stage.targets.iter().map(|id| site(id).unwrap_or_else(|| realm.thing(id).unwrap().name)).collect();
            let is_counted = matches!(stage.goal, Goal::Defeat | Goal::Gather);
            assert!(is_counted || stage.task.contains(&*names[names.len() - 1]), "{stage:?}");
            assert!(stage.targets.len() >= stage.count as usize);
        }
        assert_eq!(quest.stages.last().unwrap().targets, [&*quest.giver]);
        finish(&mut realm, quest.id);
        assert!(
            realm.carried_by("player").unwrap().iter().all(|thing| thing.name.starts_with("your")),
            "the giver takes the goods"
        );
        assert!(realm.things().iter().all(|thing| !thing.is("following")));
    }
}

#[test]
fn a_kill_counts_wherever_the_player_and_the_target_stood() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let quest = accepted(&mut realm, json!({"objectives": ["eliminate"]}));
    let stage = &quest.stages[0];
    let foe = realm.thing(&stage.targets[0]).unwrap();
    realm.put(&foe.id, 0, elsewhere(&realm, foe.region), 0.0).unwrap();
    assert_eq!(realm.markers()[0].position, elsewhere(&realm, foe.region));

    // Any of the pack will do, and so will one that dies by other hands.
    realm.set_status(&foe.id, "dead", true).unwrap();
    for id in stage.targets.iter().rev().take(stage.count as usize - 1) {
        realm.report("defeat", id).unwrap();
    }
    assert_eq!(realm.quest(quest.id).unwrap().stage, 1);
}

#[test]
fn an_item_that_is_dropped_and_taken_again_counts_once() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let quest = accepted(&mut realm, json!({"objectives": ["gather"]}));
    let herb = realm.thing(&quest.stages[0].targets[0]).unwrap();
    assert!(quest.stages[0].count > 1);
    for _ in 0..3 {
        realm.report("take", &herb.id).unwrap();
        realm.put(&herb.id, 0, herb.position, 0.0).unwrap();
    }
    assert_eq!(realm.quest(quest.id).unwrap().stages[0].done, 1);
}

#[test]
fn a_stolen_parcel_is_won_back_and_a_recipient_who_moves_is_followed() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let quest = accepted(&mut realm, json!({"objectives": ["deliver"]}));
    let [recipient, parcel] = [0, 1].map(|index| realm.thing(&quest.stages[0].targets[index]).unwrap());
    assert_eq!(parcel.holder.as_deref(), Some("player"));

    let thief = first(&realm, |thing| thing.role == "bandit");
    realm.hand(&parcel.id, &thief.id).unwrap();
    assert_eq!(realm.markers()[0].target, thief.id);
    let choice = realm.choices(&thief.id).unwrap().remove(0);
    assert!(choice.quest == Some(quest.id) && choice.text.contains(&*parcel.name), "{choice:?}");
    realm.choose(&thief.id, &choice.id).unwrap();
    events(&mut realm);

    realm.put(&recipient.id, 0, elsewhere(&realm, recipient.region), 0.0).unwrap();
    assert_eq!(news(&mut realm, quest.id), [EventKind::Mended]);
    let region = realm.graph().region(realm.thing(&recipient.id).unwrap().region).unwrap().clone();
    assert!(realm.quest(quest.id).unwrap().stages[0].task.contains(&region.name));
    finish(&mut realm, quest.id);
}

#[test]
fn a_quest_fails_with_the_true_cause_when_its_only_recipient_or_its_giver_is_lost() {
    let mut world = quiet_realm(MapKind::World, 1);
    let quest = accepted(&mut world, json!({"objectives": ["deliver"]}));
    for victim in [&quest.stages[0].targets[0], &quest.giver] {
        for (cause, word) in [(Cause::Dead, "is dead"), (Cause::Gone, "is gone")] {
            let mut realm = world.clone();
            if cause == Cause::Dead { realm.set_status(victim, "dead", true) } else { realm.remove(victim) }.unwrap();
            let failed = events(&mut realm).into_iter().find(|event| event.kind == EventKind::Failed).unwrap();
            assert!(failed.cause == Some(cause) && failed.text.contains(word), "{failed:?}");
            assert_eq!(failed.speech.is_empty(), *victim == quest.giver, "the dead say nothing");
            assert!(realm.thing(&quest.stages[0].targets[1]).is_err() && realm.markers().is_empty());
        }
    }
}

#[test]
fn an_arcs_boss_is_its_climax_and_an_early_end_to_them_skips_the_search() {
    for kind in [MapKind::World, MapKind::Dungeon, MapKind::Islands] {
        let mut realm = quiet_realm(kind, 1);
        let quest = accepted(&mut realm, json!({"method": "arc", "arc": {"steps": 5}}));
        let (_, boss) = quest.cast.iter().find(|(part, _)| *part == "boss").unwrap();
        let boss = realm.thing(boss).unwrap();
        let climax =
            quest.details.as_ref().unwrap().steps.iter().position(|step| step.beat == Some(Beat::Climax)).unwrap();
        let stage = &quest.stages[climax];
        assert!(stage.goal == Goal::Defeat && stage.targets == [boss.id.clone()] && stage.task.contains(&*boss.name));
        let threat = |region| realm.graph().region(region).unwrap().threat;
        assert!(quest.details.as_ref().unwrap().steps.iter().all(|step| threat(step.region) <= threat(boss.region)));
        finish(&mut realm.clone(), quest.id);

        realm.report("defeat", &boss.id).unwrap();
        let left = realm.quest(quest.id).unwrap();
        assert_eq!(left.stages.len() - left.stage, quest.stages.len() - climax - 1);
        finish(&mut realm, quest.id);
    }
}

#[test]
fn an_offer_is_heard_from_its_giver_and_withdrawn_when_its_work_is_done_by_another() {
    let mut realm = realm(MapKind::World, 1, json!({"offers": 1, "methods": ["arc"]}));
    let quest = realm.quests().remove(0);
    assert!(events(&mut realm).iter().all(|event| event.kind == EventKind::Offered && event.text.is_empty()));
    assert_eq!(realm.thing(&quest.giver).unwrap().offer, Some(quest.id));
    let talk = realm.talk(&quest.giver).unwrap();
    assert_eq!(words(&talk), [&*quest.speech.offer]);
    assert_eq!(talk.choices.iter().map(|choice| &*choice.verb).collect::<Vec<_>>(), ["accept", "refuse"]);
    assert_eq!(words(&realm.clone().choose(&quest.giver, &talk.choices[1].id).unwrap()), [&*quest.speech.refuse]);

    realm.set_status(&quest.cast.iter().find(|(part, _)| *part == "boss").unwrap().1, "dead", true).unwrap();
    let withdrawn = events(&mut realm).into_iter().find(|event| event.kind == EventKind::Withdrawn).unwrap();
    assert!(withdrawn.text.contains("is dead") && realm.thing(&quest.giver).unwrap().offer.is_none());
}

#[test]
fn a_bonus_pays_unless_its_mishap_is_reported() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let quest = accepted(&mut realm, json!({"objectives": ["eliminate"], "bonus_chance": 1}));
    let bonus = stage_with(&quest, Goal::Defeat).bonus.clone().unwrap();
    let pay = |realm: &mut Realm| finish(realm, quest.id).iter().map(|event| event.reward.coins).sum::<u32>();
    let whole = pay(&mut realm.clone());
    realm.move_player(0, realm.markers()[0].position).unwrap();
    realm.suffer(bonus.lost_by.as_ref().unwrap()).unwrap();
    assert_eq!(pay(&mut realm), whole - bonus.coins);
}

#[test]
fn every_strategy_can_be_asked_of_a_realm_and_is_finished() {
    let worlds = [1, 2, 3].map(|seed| quiet_realm(MapKind::World, seed));
    let strategies: serde_json::Value = serde_json::from_str(include_str!("../../../data/strategies.json")).unwrap();
    for strategy in strategies["strategies"].as_object().unwrap().keys() {
        let options = asking(
            json!({"method": "plot", "strategy": strategy, "near_player": 20, "plot": {"min_steps": 2, "states": 200_000}}),
        );
        let asked = worlds.iter().find_map(|world| {
            let mut realm = world.clone();
            realm.ask(&options, &Context::default()).ok().map(|quest| (realm, quest))
        });
        let (mut realm, quest) = asked.unwrap_or_else(|| panic!("no realm has a cast for {strategy}"));
        realm.accept(quest).unwrap();
        finish(&mut realm, quest);
    }
}

#[test]
fn a_captive_who_has_got_away_is_not_seized_again_on_the_way_home() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let captive = first(&realm, |thing| thing.is("captured")).id;
    let steps = [
        format!("free {captive}"),
        format!("escort {captive} {}", realm.sites()[realm.graph().spawn().id as usize].id),
    ];
    let quest = accepted(&mut realm, json!({"method": "plot", "plot": {"steps": steps}}));
    let mut bot = super::bot::Bot::new(realm);
    while !bot.realm.thing(&captive).unwrap().is("following") {
        bot.follow_hint(quest.id).unwrap();
    }
    let prison = bot.realm.thing(&captive).unwrap().region;
    let bandit = first(&bot.realm, |thing| thing.role == "bandit" && thing.region != prison);
    bot.realm.move_player(0, bandit.position).unwrap();
    let follower = bot.realm.thing(&captive).unwrap();
    assert!(follower.region == bandit.region && !follower.is("captured"));
    finish(&mut bot.realm, quest.id);
}

#[test]
fn a_quest_that_is_asked_for_keeps_to_its_options() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let mut ask = |options| {
        let id = realm.ask(&asking(options), &Context::default()).unwrap();
        let quest = realm.quest(id).unwrap();
        realm.abandon(id).unwrap();
        (quest, realm.graph())
    };
    for _ in 0..5 {
        let (quest, graph) = ask(json!({"max_travel": 250}));
        let cost = |hop: &[u32]| graph.shortest_path(hop[0], hop[1], &[]).unwrap().cost;
        assert!(f64::from(quest.details.as_ref().unwrap().route.windows(2).map(cost).sum::<f32>()) <= 250.0);
    }
    assert_eq!(ask(json!({"difficulty": 3, "near_player": 9})).0.difficulty, 3);
    assert!(ask(json!({"method": "plot", "min_paths": 3})).0.way_count >= 3);
    let (quest, graph) = ask(json!({"near_player": 0}));
    assert_eq!(quest.details.as_ref().unwrap().giver.region, graph.spawn().id);
}

#[test]
fn a_game_with_few_verbs_and_models_gets_only_what_it_can_play() {
    let verbs = ["move", "talk", "take"];
    let roles = ["smith", "soldier", "farmer", "hermit", "clerk", "healing_herb", "mushroom", "relic"];
    let realm = realm(MapKind::World, 2, json!({"verbs": verbs, "roles": roles, "offers": 3}));
    assert!(realm.things().iter().all(|thing| roles.contains(&&*thing.role)));
    assert!(realm.things().iter().any(|thing| thing.kind == ThingKind::Item));
    let ruled_out: BTreeSet<&str> = realm.ruled_out().iter().map(|tale| &**tale).collect();
    assert!(
        ruled_out
            .is_superset(&["plot.rescue", "plot.kill_pests", "route.eliminate", "route.deliver", "arc.fever"].into())
    );
    assert!(!ruled_out.contains("plot.interview") && !ruled_out.contains("route.gather"));
    assert!(realm.notes().iter().any(|note| note.contains("plot.rescue")));

    let mut bot = super::bot::Bot::new(realm.clone());
    for _ in 0..8 {
        let quest = bot.take_work().unwrap().unwrap();
        assert!(!ruled_out.contains(&*bot.realm.quest(quest).unwrap().tale));
        while let Ok(hint) = bot.realm.hint(quest) {
            let choices = bot.realm.choices(&hint.target).unwrap_or_default();
            assert!(choices.iter().all(|choice| verbs.contains(&&*choice.verb)), "{choices:?}");
            bot.follow_hint(quest).unwrap();
        }
    }
    assert_eq!(
        bot.log.into_iter().filter_map(super::mirror::event_of).filter(|event| event.kind == EventKind::Done).count(),
        8
    );
}
