//! Areas and portals: dungeons that are made when first needed, and quests that lead into them.

use std::collections::BTreeSet;

use questloom::map::{Map, MapKind};
use questloom::realm::{AreaId, EventKind, NewThing, Portal, Realm, RealmOptions, RealmQuest, ThingKind};
use questloom::{Context, ErrorKind, Options, Pack, Result, Seed};
use serde_json::{Value, json};

use super::bot::Bot;
use super::mirror::{Mirror, event_of};
use super::{accepted, events, finish, first};
use crate::common::{asking, assert_fails, assert_refused};

/// A world that is wide enough to have wild country, and so caves, mines and crypts.
fn try_world(seed: u64, options: Value, pack: &Pack) -> Result<Realm> {
    let map = json!({"width": 400, "height": 400, "spacing": 3, "regions": 160}).to_string();
    let options = RealmOptions::from_value(options)?;
    Realm::generate(MapKind::World, None, Seed(seed), &map, &options, pack, &Context::default())
}

fn world(seed: u64, options: Value) -> Realm {
    try_world(seed, options, &Pack::default()).unwrap()
}

fn quiet_world(seed: u64) -> Realm {
    world(seed, json!({"offers": 0}))
}

fn make(realm: &mut Realm, area: AreaId) {
    realm.make_area(area, &Context::default()).unwrap();
}

fn reloaded(realm: &Realm) -> Realm {
    Realm::load(&realm.save().unwrap(), &Context::default()).unwrap()
}

fn dungeon(floors: u32, options: Value) -> Result<Realm> {
    let map = json!({"floors": floors, "width": 48, "height": 48}).to_string();
    let options = RealmOptions::from_value(options)?;
    Realm::generate(MapKind::Dungeon, None, Seed(4), &map, &options, &Pack::default(), &Context::default())
}

fn way_in(realm: &Realm) -> Portal {
    realm.portals().iter().find(|portal| portal.kind == "way_in").expect("a site leads somewhere").clone()
}

/// All that a game can see of an area that is made.
fn contents(realm: &Realm, area: AreaId) -> impl PartialEq + std::fmt::Debug + use<> {
    let own = &realm.areas()[area as usize];
    let things: Vec<_> = realm.things().into_iter().filter(|thing| thing.area == area).collect();
    let sites: Vec<_> = realm.sites().iter().filter(|site| site.area == area).cloned().collect();
    let portals: Vec<_> = realm.portals().iter().filter(|portal| portal.area == area).cloned().collect();
    assert!(!things.is_empty() && !sites.is_empty() && !portals.is_empty());
    (own.name.clone(), own.map.as_ref().unwrap().checksum(), sites, portals, things)
}

/// Whether a stage that is left lies in another area than the giver.
fn leads_down(realm: &Realm, quest: &RealmQuest) -> bool {
    let area_of = |region| realm.sites().iter().find(|site| site.region == region).unwrap().area;
    quest.details.iter().any(|plan| plan.steps.iter().any(|step| area_of(step.region) != area_of(plan.giver.region)))
}

#[test]
fn an_area_is_the_same_whenever_and_in_whatever_order_it_is_made() {
    let fresh = quiet_world(1);
    let ids: Vec<AreaId> = (1..fresh.areas().len() as AreaId).take(7).collect();
    assert!(ids.len() >= 4 && fresh.areas()[1..].iter().all(|area| area.map.is_none()));
    let mut forwards = fresh.clone();
    ids.iter().for_each(|&area| make(&mut forwards, area));
    forwards.validate().unwrap();

    let mut backwards = fresh.clone();
    for (count, &area) in ids.iter().rev().enumerate() {
        make(&mut backwards, area);
        if count == 2 {
            backwards = reloaded(&backwards);
        }
    }
    backwards.validate().unwrap();
    assert_eq!(backwards.checksum(), forwards.checksum());
    assert_eq!(backwards.graph().regions(), forwards.graph().regions());
    assert!(backwards.graph().save().is_ok() && backwards.graph().validate().is_ok());

    // Here people have died and others have come, with names of their own, before any area is made.
    let mut late = fresh;
    let people = late.things().into_iter().filter(|thing| thing.kind == ThingKind::Person);
    people.take(40).for_each(|person| late.remove(&person.id).unwrap());
    late.advance(5000.0).unwrap();
    let mut late = reloaded(&late);
    ids.iter().rev().for_each(|&area| make(&mut late, area));
    late.validate().unwrap();
    for area in ids {
        assert_eq!(contents(&backwards, area), contents(&forwards, area));
        assert_eq!(contents(&late, area), contents(&forwards, area));
    }
}

#[test]
fn a_portal_makes_its_area_tells_the_game_all_and_brings_followers() {
    let mut realm = quiet_world(2);
    let mut mirror = Mirror::of(&realm);
    let portal = way_in(&realm);
    let friend = first(&realm, |thing| thing.role == "smith");
    realm.move_player(0, friend.position).unwrap();
    realm.set_status(&friend.id, "following", true).unwrap();
    realm.move_player(0, portal.position).unwrap();
    assert!(realm.things_near(portal.to_area, [0.0; 3], 1e6).unwrap().is_empty());

    let choices = realm.choices(&portal.id).unwrap();
    assert!(choices.len() == 1 && choices[0].text.contains(&*realm.areas()[portal.to_area as usize].name));
    assert_fails(realm.choose(&portal.id, "talk"), ErrorKind::NotFound, "travel");
    realm.choose(&portal.id, &choices[0].id).unwrap();
    let exit = realm.portals().iter().find(|exit| exit.id == portal.exit).unwrap().clone();
    let player = realm.thing("player").unwrap();
    assert_eq!((player.area, player.position), (portal.to_area, exit.position));
    let near = realm.things_near(exit.area, exit.position, 30.0).unwrap();
    assert!(near.iter().all(|thing| thing.area == exit.area) && near.iter().any(|thing| thing.id == friend.id));

    let news = events(&mut realm);
    let entered = news.iter().find(|event| event.kind == EventKind::Entered).unwrap();
    assert!(entered.portals == [exit.clone()] && !entered.is_echo);
    news.iter().for_each(|event| mirror.obey(event));
    mirror.assert_in_step(&realm);

    let mut realm = reloaded(&realm);
    realm.report("travel", &exit.id).unwrap();
    assert_eq!(realm.thing("player").unwrap().position, portal.position);
    assert_eq!(realm.thing(&friend.id).unwrap().area, 0);
    realm.validate().unwrap();
}

#[test]
fn offers_of_each_method_lead_underground_say_so_and_can_be_finished() {
    for method in ["route", "arc", "plot"] {
        let mut realms = (0..6).map(|seed| world(seed, json!({"methods": [method], "offers": 8})));
        let found =
            realms.find_map(|realm| Some((realm.quests().into_iter().find(|quest| leads_down(&realm, quest))?, realm)));
        let (quest, mut realm) = found.unwrap_or_else(|| panic!("no {method} leads into an area"));
        let named = realm.areas().iter().find(|area| area.id > 0 && quest.speech.offer.contains(&*area.name));
        let name = &named.expect("the giver tells the way in").name;
        assert!(quest.stages.iter().any(|stage| stage.text.contains(&**name)));

        let mut mirror = Mirror::of(&realm);
        realm.accept(quest.id).unwrap();
        let mut bot = Bot::new(realm);
        let mut has_pointed_at_portal = false;
        while bot.realm.quest(quest.id).is_ok() {
            bot.realm.validate().unwrap();
            has_pointed_at_portal |= bot.realm.markers().iter().any(|marker| marker.portal.is_some());
            bot.follow_hint(quest.id).unwrap();
        }
        let news: Vec<_> = bot.log.into_iter().filter_map(event_of).collect();
        news.iter().for_each(|event| mirror.obey(event));
        mirror.assert_in_step(&bot.realm);
        assert!(has_pointed_at_portal && news.iter().any(|event| event.kind == EventKind::Entered));
        assert!(news.iter().any(|event| event.kind == EventKind::Done && event.quest == Some(quest.id)));
    }
}

#[test]
fn a_dungeon_has_an_area_for_each_floor_and_a_route_can_be_asked_for_to_the_last() {
    let mut realm = dungeon(3, json!({"offers": 0})).unwrap();
    let names: Vec<String> = realm.areas().iter().map(|area| area.name.to_string()).collect();
    assert_eq!(names, ["floor 1", "floor 2", "floor 3"]);

    let quest = accepted(&mut realm, json!({"end": 200_001}));
    let alone = r#"{"edition": 2, "floors": 3, "floor": 2, "width": 48, "height": 48}"#;
    let alone = Map::generate(MapKind::Dungeon, None, Seed(4), alone, &Pack::default(), &Context::default()).unwrap();
    assert_eq!(realm.areas()[2].map.as_ref().unwrap().checksum(), alone.checksum());
    realm.validate().unwrap();
    let entered = finish(&mut realm, quest.id).into_iter().filter(|event| event.kind == EventKind::Entered);
    assert_eq!(entered.filter_map(|event| event.area).collect::<Vec<_>>(), [1, 2, 1, 0]);
    assert_refused(dungeon(2, json!({"verbs": ["move", "talk"]})), "travel");
}

#[test]
fn quests_cross_by_ferry_unless_the_game_cannot_travel() {
    let archipelago = |options: Value| {
        let map = json!({"preset": "archipelago", "width": 400, "height": 400, "spacing": 4}).to_string();
        let options = RealmOptions::from_value(options).unwrap();
        Realm::generate(MapKind::World, None, Seed(1), &map, &options, &Pack::default(), &Context::default()).unwrap()
    };
    let mut realm = archipelago(json!({"offers": 0}));
    let mut walker = archipelago(json!({"offers": 0, "verbs": ["move", "talk", "take", "defeat"]}));
    let on_foot = walker.graph();
    let is_overseas = |portal: &&Portal| on_foot.shortest_path(on_foot.spawn().id, portal.region, &[]).is_err();
    let far_end = realm.portals().iter().filter(|portal| portal.kind == "ferry").find(is_overseas).unwrap().region;

    let quest = accepted(&mut realm, json!({"end": far_end}));
    let crossings = finish(&mut realm, quest.id).into_iter().filter(|event| event.kind == EventKind::Entered);
    assert!(crossings.flat_map(|event| event.portals).filter(|exit| exit.kind == "ferry").count() >= 2);
    realm.validate().unwrap();

    assert!(walker.portals().is_empty());
    assert!(walker.ask(&asking(json!({"end": far_end})), &Context::default()).is_err());
    reloaded(&walker).validate().unwrap();
}

#[test]
fn the_keys_of_one_area_open_no_door_of_another() {
    let mut realm = quiet_world(3);
    (1..realm.areas().len().min(7) as AreaId).for_each(|area| make(&mut realm, area));
    let locked_areas = |realm: &Realm| -> BTreeSet<AreaId> {
        realm.things().iter().filter(|thing| thing.role == "door" && thing.is("locked")).map(|door| door.area).collect()
    };
    let before = locked_areas(&realm);
    let last = *before.last().unwrap();
    for key in realm.things().iter().filter(|thing| thing.role == "key" && thing.area != last) {
        realm.report("take", &key.id).unwrap();
    }
    assert!(before.len() > 1 && locked_areas(&realm).contains(&last));
    for door in realm.things().iter().filter(|thing| thing.role == "door" && thing.area == last) {
        assert_fails(realm.report("use", &door.id), ErrorKind::Unsatisfiable, "locked");
    }
}

#[test]
fn a_call_that_is_refused_makes_no_area() {
    let mut realm = quiet_world(2);
    let save = realm.save().unwrap();
    let count = realm.areas().len() as AreaId;
    assert_refused(realm.move_player(1, [-5.0; 3]), "outside the area");
    assert_fails(realm.make_area(count, &Context::default()), ErrorKind::NotFound, "there is no area");
    assert_refused(realm.ask(&asking(json!({"end": 199_999})), &Context::default()), "no region");
    for id in ["goblin_100003_1", "site_100000", "portal_1_out"] {
        let thing = NewThing::new(ThingKind::Item, id, "gem", realm.sites()[0].position);
        assert_refused(realm.add(&thing), "kept for an area");
    }
    assert!(realm.save().unwrap() == save);
}

#[test]
fn where_sites_lead_is_up_to_the_pack_and_the_games_verbs() {
    let with = |pack: Value| {
        let pack = Pack::default().extend(pack.to_string())?;
        try_world(2, json!({"offers": 0}), &pack)
    };
    let cellar = json!({"map": "dungeon", "options": {"width": 24, "height": 24}, "names": ["{name}'s Cellar"], "directions": "Try {site}."});
    let own = json!({"replace": ["areas"], "areas": {"cellar": cellar}, "sites": {"hideout": {"leads_to": "cellar"}}});
    let mut own = with(own).unwrap();
    assert!(own.areas().len() > 1 && own.areas()[1..].iter().all(|area| area.name.ends_with("'s Cellar")));
    assert_eq!(own.make_area(1, &Context::default()).unwrap().cells().unwrap().width(), 24);
    own.validate().unwrap();

    assert_refused(with(json!({"sites": {"cave": {"leads_to": "caev"}}})), "pack.sites.cave.leads_to");
    assert_refused(with(json!({"areas": {"cave": {"options": {"widht": 9}}}})), "pack.areas.cave.options");
    assert_refused(with(json!({"areas": {"sky": {"floors": [1, 2]}}})), "pack.areas.sky.floors");
    let walker = world(2, json!({"verbs": ["move", "talk", "take", "defeat"]}));
    assert!(walker.areas().len() == 1 && walker.portals().is_empty());
}
