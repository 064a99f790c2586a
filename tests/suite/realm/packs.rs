//! A game's own content in a realm.

use questloom::map::MapKind;
use questloom::realm::Realm;
use questloom::{Context, Pack, Text};
use serde_json::json;

use super::bot::Bot;
use super::{first, realm, try_realm};
use crate::common::{assert_refused, graph};

#[test]
fn a_pack_adds_sites_and_roles_and_a_save_keeps_them() {
    let patch = json!({
        "realm_only": true,
        "roles": {"monk": {"weight": 0, "side": "order", "names": ["Brother {name}"]}, "smith": {"level": [40, 40]}},
        "sites": {"abbey": {"share": 0, "at_least": 2, "names": ["the abbey at {region}"], "holds": {"monk": [3, 3]}}, "hideout": null},
        "factions": {"order": {"name": "the Grey Order"}}
    });
    let pack = Pack::default().extend(patch.to_string()).unwrap();
    let made = try_realm(MapKind::Graph, 1, json!({"offers": 0}), &pack).unwrap();
    let realm = Realm::load(&made.save().unwrap(), &Context::default()).unwrap();
    assert_eq!(
        realm.things().iter().filter(|thing| thing.role == "monk" && thing.name.starts_with("Brother ")).count(),
        6
    );
    assert!(realm.sites().iter().all(|site| site.kind != "hideout"));
    assert!(realm.factions().iter().any(|faction| faction.name == "the Grey Order"));
    assert_eq!(first(&realm, |thing| thing.role == "smith").level, 40);

    // A journal sees none of it.
    let graph = graph(json!({"regions": [{"id": 0}]}));
    let save = |pack: &Pack| questloom::Journal::new(&graph, questloom::Seed(1), pack).save().unwrap();
    assert!(save(&pack) == save(&Pack::default()));
}

#[test]
fn faults_in_a_realms_content_are_refused_when_the_pack_is_read() {
    let extend = |patch: serde_json::Value| Pack::default().extend(patch.to_string());
    assert_refused(extend(json!({"sites": {"hideout": {"holds": {"bandti": [1, 1]}}}})), "pack.sites.hideout.holds");
    assert_refused(extend(json!({"sites": {"hideout": {"holds": {"bandit": [1, 5000]}}}})), "above the limit");
    assert_refused(extend(json!({"sites": {"hideout": {"names": ["the camp of {boss}"]}}})), "{boss} means nothing");
    assert_refused(extend(json!({"sites": {"hidout": null}})), "no \"hidout\" to remove");
    assert_refused(extend(json!({"texts": {"speech_accept": ["Thanks, {hero}."]}})), "pack.texts.speech_accept");
}

#[test]
fn a_pack_that_was_written_for_journals_peoples_a_realm() {
    let pack = Pack::default().extend(include_str!("../../../data/examples/station.json")).unwrap();
    let mut bot = Bot::new(try_realm(MapKind::Graph, 1, json!({"methods": ["plot"], "offers": 2}), &pack).unwrap());
    first(&bot.realm, |thing| thing.role == "engineer");
    for _ in 0..2 {
        let quest = bot.take_work().unwrap().unwrap();
        assert!(["plot.purge", "plot.salvage"].contains(&&*bot.realm.quest(quest).unwrap().tale));
        super::finish(&mut bot.realm, quest);
    }
}

#[test]
fn all_that_a_realm_says_is_in_the_gettext_template() {
    fn assert_listed(text: &Text, template: &str) {
        if let Some(key) = text.key() {
            let words = text.template().replace('"', "\\\"");
            assert!(template.contains(&format!("msgctxt \"{key}\"\nmsgid \"{words}\"")), "{key}: {text}");
        }
        text.arguments().for_each(|(_, word)| assert_listed(word, template));
    }
    let template = Pack::default().gettext_template();
    for kind in [MapKind::World, MapKind::Islands] {
        let realm = realm(kind, 1, json!({}));
        let mut texts: Vec<Text> = realm.sites().iter().map(|site| site.name.clone()).collect();
        for thing in realm.things().into_iter().step_by(5) {
            assert!(thing.name.key().is_some(), "{thing:?}");
            texts.extend(realm.choices(&thing.id).unwrap().into_iter().map(|choice| choice.text).chain([thing.name]));
        }
        for quest in realm.quests() {
            texts.extend(quest.stages.into_iter().map(|stage| stage.text).chain([
                quest.title,
                quest.speech.offer,
                quest.speech.rumour,
            ]));
        }
        texts.iter().for_each(|text| assert_listed(text, &template));
    }
}
