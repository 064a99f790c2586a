//! What a realm holds, and what a game can do with it.

use std::collections::BTreeSet;

use questloom::map::{self, Cover, MapKind};
use questloom::quest::Goal;
use questloom::realm::{EventKind, NewThing, Realm, RealmOptions, ThingKind};
use questloom::{Context, Pack, Point, Seed};
use serde_json::json;

use super::{accepted, events, finish, first, quiet_realm, realm, stage_with};
use crate::common::{dot, minus};

fn gap(from: Point, to: Point) -> f32 {
    dot(minus(from, to), minus(from, to)).sqrt()
}

#[test]
fn a_default_world_is_valid_small_to_save_and_has_its_people_in_its_towns() {
    let options = RealmOptions::default();
    let realm =
        Realm::generate(MapKind::World, None, Seed(3), "", &options, &Pack::default(), &Context::default()).unwrap();
    realm.validate().unwrap();
    assert_eq!(realm.quests().len(), options.offers as usize);
    assert!(realm.save().unwrap().len() < 200_000);

    let map = realm.map();
    let things = realm.things();
    let towns: Vec<_> =
        realm.sites().iter().filter(|site| ["village", "town", "port"].contains(&&*site.kind)).collect();
    assert_eq!(towns.len(), map.world().unwrap().towns().len());
    for town in towns {
        let smith = things.iter().find(|thing| thing.role == "smith" && thing.region == town.region).unwrap();
        assert!(gap(smith.position, town.position) < 90.0, "{smith:?}");
        let faction = realm.factions().into_iter().find(|faction| Some(&faction.id) == smith.faction.as_ref()).unwrap();
        assert!(faction.name.contains(&*town.name));
    }

    // Herbs are put by water where their region has any, which honeycombs are not.
    let share_by_water = |role: &str| {
        let is_wet = |[x, _, z]: Point| map.sample(x, z).is_ok_and(|ground| ground.cover.is_wet());
        let is_by_water = |[x, y, z]: Point| {
            (-10..=10).any(|step| is_wet([x + step as f32, y, z]) || is_wet([x, y, z + step as f32]))
        };
        let spots: Vec<Point> = things.iter().filter(|thing| thing.role == role).map(|thing| thing.position).collect();
        spots.iter().filter(|&&spot| is_by_water(spot)).count() as f32 / spots.len() as f32
    };
    assert!(share_by_water("healing_herb") > 1.5 * share_by_water("honeycomb"));
    let is_on_road = |[x, _, z]: Point| map.sample(x, z).unwrap().cover == Cover::Road;
    let on_roads = things.iter().filter(|thing| thing.group.is_some() && is_on_road(thing.position));
    assert!(on_roads.count() < things.len() / 1000);
}

#[test]
fn a_realm_has_the_newest_edition_of_the_map_that_its_seed_gives() {
    let checksum = |options: &str| {
        let realm = Realm::generate(
            MapKind::Dungeon,
            None,
            Seed(5),
            options,
            &Default::default(),
            &Pack::default(),
            &Context::default(),
        );
        realm.unwrap().map().checksum()
    };
    for (options, edition) in [("", map::NEWEST_EDITION), (r#"{"Edition": 1}"#, 1)] {
        assert_eq!(checksum(options), crate::common::map("dungeon", 5, json!({"edition": edition})).checksum());
    }
}

#[test]
fn all_that_a_level_has_placed_is_a_thing_and_stock_counts_things() {
    let mut realm = quiet_realm(MapKind::Dungeon, 1);
    let map = realm.map().clone();
    for placed in map.level().unwrap().things() {
        let near = realm.things_near(0, placed.position, 0.01).unwrap();
        let role = if placed.kind == map::ThingKind::Key { "key" } else { &placed.id };
        assert!(near.len() == 1 && near[0].role == role, "{placed:?} is {near:?}");
    }
    let locked = map.level().unwrap().doors().iter().filter(|door| door.lock.is_some());
    assert_eq!(realm.things().iter().filter(|thing| thing.is("locked")).count(), locked.count());

    for region in map.graph().regions() {
        assert_eq!(realm.stock(region.id).unwrap().get("enemies"), region.stock.get("enemies"));
    }
    let monster = first(&realm, |thing| thing.kind == ThingKind::Creature && thing.group.is_some());
    let before = realm.stock(monster.region).unwrap().get("enemies");
    realm.report("defeat", &monster.id).unwrap();
    assert_eq!(realm.stock(monster.region).unwrap().get("enemies"), before - 1);
}

#[test]
fn things_near_a_point_are_those_that_a_plain_search_finds() {
    let realm = quiet_realm(MapKind::World, 2);
    for (site, radius) in
        realm.sites().iter().step_by(9).zip([0.0, 3.0, 17.0, 40.0, 150.0, f32::INFINITY].into_iter().cycle())
    {
        let found = realm.things_near(0, site.position, radius).unwrap();
        let wanted = realm
            .things()
            .into_iter()
            .filter(|thing| thing.holder.is_none() && gap(thing.position, site.position) <= radius);
        assert_eq!(
            found.iter().map(|thing| thing.id.clone()).collect::<BTreeSet<_>>(),
            wanted.map(|thing| thing.id).collect()
        );
        assert!(found.is_sorted_by_key(|thing| gap(thing.position, site.position)));
    }
}

#[test]
fn every_choice_that_is_listed_can_be_chosen_and_reads_as_words() {
    let realm = realm(MapKind::Dungeon, 2, json!({}));
    let mut verbs = BTreeSet::new();
    for thing in realm.things() {
        let choices = realm.choices(&thing.id).unwrap();
        assert_eq!(
            choices.iter().map(|choice| &*choice.text).collect::<BTreeSet<_>>().len(),
            choices.len(),
            "{choices:?}"
        );
        for choice in choices {
            assert!(choice.text.starts_with(char::is_uppercase) && !choice.text.contains(['_', '{']), "{choice:?}");
            realm.clone().choose(&thing.id, &choice.id).unwrap_or_else(|cause| panic!("{choice:?}: {cause}"));
            verbs.insert(choice.verb.to_string());
        }
    }
    for verb in ["talk", "defeat", "take", "give", "use", "steal", "buy"] {
        assert!(verbs.contains(verb), "{verb} is not among {verbs:?}");
    }
}

#[test]
fn a_key_unlocks_its_door_and_one_for_single_use_is_spent() {
    let mut realm = quiet_realm(MapKind::Graph, 1);
    let [lasting, wax] = ["key_0", "key_1"].map(|id| realm.thing(id).unwrap());
    assert_eq!([&*lasting.name, &*wax.name], ["the iron key", "the wax key"]);
    let locked = |realm: &Realm| realm.things().into_iter().filter(|thing| thing.is("locked")).collect::<Vec<_>>();
    assert!(locked(&realm).iter().all(|door| realm.choices(&door.id).unwrap().is_empty()));
    assert!(realm.clone().report("use", &locked(&realm)[0].id).unwrap_err().to_string().contains("is locked"));

    realm.report("take", &lasting.id).unwrap();
    realm.report("take", &wax.id).unwrap();
    let [door] = &locked(&realm)[..] else { panic!("only the wax key's door should still be locked") };
    assert!(realm.choices(&door.id).unwrap()[0].text.ends_with("with the wax key"));
    realm.report("use", &door.id).unwrap();
    assert!(locked(&realm).is_empty() && realm.thing(&wax.id).is_err() && realm.thing(&lasting.id).is_ok());
}

#[test]
fn a_games_own_things_give_quests_and_are_their_targets() {
    let mut realm = realm(MapKind::Graph, 4, json!({"offers": 0, "density": 0}));
    let [town, wood] = [0, 1].map(|region| realm.sites()[region].position);
    let mut mayor = NewThing::new(ThingKind::Person, "Mayor", "mayor", town);
    mayor.name = "Mayor {Quimby} <b>".into();
    realm.add(&mayor).unwrap();
    for id in ["rex", "fang"] {
        realm.add(&NewThing::new(ThingKind::Creature, id, "wolf", wood)).unwrap();
    }
    assert!(events(&mut realm).iter().all(|event| event.kind == EventKind::Came && event.is_echo));

    let quest = accepted(&mut realm, json!({"giver": "mayor", "objectives": ["eliminate"]}));
    assert_eq!(stage_with(&quest, Goal::Defeat).targets, ["fang", "rex"]);
    assert!(quest.giver == "Mayor" && stage_with(&quest, Goal::Talk).task.contains("Mayor {Quimby} <b>"));
    finish(&mut realm, quest.id);

    realm.add(&NewThing::new(ThingKind::Item, "crown", "crown", wood)).unwrap();
    let quest = accepted(
        &mut realm,
        json!({"method": "plot", "giver": "Mayor", "plot": {"steps": ["take crown", "give crown Mayor"]}}),
    );
    finish(&mut realm, quest.id);
    realm.advance(1e6).unwrap();
    assert_eq!(realm.thing("crown").unwrap().holder.as_deref(), Some("Mayor"));
    assert!(realm.thing("rex").unwrap().is("dead"), "the clock leaves a game's own things alone");
}

#[test]
fn a_murder_lowers_a_standing_and_a_quest_raises_it() {
    let mut realm = quiet_realm(MapKind::World, 1);
    let standing = |realm: &Realm, id: &Option<String>| {
        realm.factions().into_iter().find(|faction| Some(&faction.id) == id.as_ref()).unwrap().standing
    };
    let quest = accepted(&mut realm, json!({}));
    let giver = realm.thing(&quest.giver).unwrap();
    finish(&mut realm, quest.id);
    assert_eq!(standing(&realm, &giver.faction), i32::from(quest.difficulty));

    let bandit = first(&realm, |thing| thing.role == "bandit");
    realm.report("defeat", &bandit.id).unwrap();
    assert_eq!(standing(&realm, &bandit.faction), 0);
    realm.report("defeat", &giver.id).unwrap();
    assert!(standing(&realm, &giver.faction) < 0);
    assert!(realm.thing("player").unwrap().is("criminal") && !realm.thing("player").unwrap().is("captured"));
}
