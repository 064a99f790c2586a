//! Bad input gets an error that names the cause, and changes nothing.

use questloom::ErrorKind::{Cancelled, InvalidInput, NotFound, Unsatisfiable};
use questloom::map::MapKind;
use questloom::realm::{NewThing, Realm, RealmOptions, ThingKind};
use questloom::{Context, ErrorKind, Pack, Result, Seed};
use serde_json::{Value, json};

use super::{first, realm, try_realm};
use crate::common::{asking, assert_fails, assert_refused};

type Call<'a> = &'a dyn Fn(&mut Realm) -> Result<()>;

#[test]
fn each_refused_call_names_its_cause_and_leaves_the_save_as_it_was() {
    let mut realm = realm(MapKind::Dungeon, 1, json!({"offers": 2}));
    let doctor = first(&realm, |thing| thing.role == "doctor");
    realm.set_status(&doctor.id, "dead", true).unwrap();
    let [soldier, purse, key] = ["soldier", "purse", "key"].map(|role| first(&realm, |thing| thing.role == role));
    let herb = first(&realm, |thing| thing.kind == ThingKind::Item && thing.group.is_some());
    let here = soldier.position;
    let ask = |realm: &mut Realm, options: Value| realm.ask(&asking(options), &Context::default()).map(drop);

    let cases: &[(Call, ErrorKind, &str)] = &[
        (&|realm| realm.report("defeat", "nobody"), NotFound, "no thing \"nobody\""),
        (&|realm| realm.talk("nobody").map(drop), NotFound, "no thing \"nobody\""),
        (&|realm| realm.give("nothing", &soldier.id), NotFound, "no thing \"nothing\""),
        (&|realm| realm.accept(99), NotFound, "quest 99 was never made"),
        (&|realm| realm.abandon(99), NotFound, "quest 99 was never made"),
        (&|realm| realm.choose(&soldier.id, "dance").map(drop), NotFound, "\"dance\" is no choice"),
        (&|realm| realm.talk(&doctor.id).map(drop), Unsatisfiable, "is dead"),
        (&|realm| realm.choose(&doctor.id, "talk").map(drop), NotFound, "who is dead"),
        (&|realm| realm.give(&purse.id, &doctor.id), Unsatisfiable, "is dead"),
        (&|realm| realm.report("defeat", &doctor.id), Unsatisfiable, "is dead"),
        (&|realm| realm.set_status(&doctor.id, "dead", false), InvalidInput, "which is final"),
        (&|realm| realm.move_player(0, [-1.0, 0.0, 5.0]), InvalidInput, "outside the area"),
        (&|realm| realm.move_player(0, [5.0, f32::NAN, 5.0]), InvalidInput, "not a finite position"),
        (&|realm| realm.move_player(1, here), NotFound, "no area 1"),
        (&|realm| realm.put(&soldier.id, 0, [1e9, 0.0, 0.0], 0.0), InvalidInput, "outside the area"),
        (&|realm| realm.put(&soldier.id, 0, here, f32::INFINITY), InvalidInput, "facing"),
        (&|realm| realm.things_near(0, here, f32::NAN).map(drop), InvalidInput, "radius"),
        (&|realm| realm.advance(-0.1), InvalidInput, "only runs forwards"),
        (&|realm| realm.advance(f64::NAN), InvalidInput, "only runs forwards"),
        (&|realm| realm.report("defaet", &soldier.id), InvalidInput, "defeat"),
        (&|realm| realm.report("take", &soldier.id), InvalidInput, "only an item"),
        (&|realm| realm.report("take", &purse.id), Unsatisfiable, "already has"),
        (&|realm| realm.report("defeat", &herb.id), InvalidInput, "cannot be defeated"),
        (&|realm| realm.report("talk", &herb.id), InvalidInput, "cannot be talked to"),
        (&|realm| realm.report("free", &soldier.id), Unsatisfiable, "cannot free"),
        (&|realm| realm.give(&herb.id, &soldier.id), Unsatisfiable, "does not have"),
        (&|realm| realm.hand(&herb.id, &purse.id), InvalidInput, "can carry nothing"),
        (&|realm| realm.set_status(&soldier.id, "sleepy", true), InvalidInput, "\"sleepy\""),
        (&|realm| realm.remove(&key.id), InvalidInput, "keys or locked doors"),
        (&|realm| realm.remove("player"), InvalidInput, "cannot be removed"),
        (&|realm| realm.suffer("tickled"), InvalidInput, "no bonus is lost"),
        (&|realm| realm.set_way(0, here, here, false), InvalidInput, "to itself"),
        (
            &|realm| realm.add(&NewThing::new(ThingKind::Item, soldier.id.to_uppercase(), "x", here)),
            InvalidInput,
            "is taken",
        ),
        (&|realm| realm.add(&NewThing::new(ThingKind::Item, "site_0", "x", here)), InvalidInput, "is taken"),
        (&|realm| realm.add(&NewThing::new(ThingKind::Item, " ", "x", here)), InvalidInput, "id needs"),
        (&|realm| ask(realm, json!({"giver": doctor.id})), Unsatisfiable, "no living, free person"),
        (&|realm| ask(realm, json!({"giver_name": "Bob"})), InvalidInput, "quests.giver_name"),
        (&|realm| ask(realm, json!({"min_paths": 2})), InvalidInput, "quests.min_paths"),
        (&|realm| ask(realm, json!({"method": "plot", "strategy": "rescu"})), InvalidInput, "rescue"),
        (
            &|realm| ask(realm, json!({"method": "plot", "plot": {"steps": [format!("take {}", herb.id)]}})),
            InvalidInput,
            "no plot can be",
        ),
        (&|realm| ask(realm, json!({"min_hops": 500})), Unsatisfiable, "quests.min_hops"),
    ];
    let save = realm.save().unwrap();
    for &(call, kind, cause) in cases {
        assert_fails(call(&mut realm), kind, cause);
        assert!(realm.save().unwrap() == save, "the call that failed with {cause:?} changed the realm");
    }
}

#[test]
fn unknown_verbs_and_roles_are_refused_by_name() {
    let with = |options: Value| try_realm(MapKind::Graph, 1, options, &Pack::default());
    assert_refused(with(json!({"verbs": ["move", "tlak"]})), "realm.verbs: \"tlak\" is unknown");
    assert_refused(with(json!({"verbs": ["talk"]})), "needs \"move\"");
    assert_refused(with(json!({"roles": ["wolv"]})), "wolf");
    assert_refused(with(json!({"density": -1})), "realm.density");
}

#[test]
fn making_a_realm_can_be_cancelled() {
    let context = Context::default();
    context.cancel();
    let realm =
        Realm::generate(MapKind::Dungeon, None, Seed(1), "", &RealmOptions::default(), &Pack::default(), &context);
    assert_fails(realm, Cancelled, "");
}

#[test]
fn odd_graphs_make_valid_realms() {
    let regions = |extra: Value| -> Vec<Value> {
        let with_id = |id: u32| {
            Value::from_iter(extra.as_object().unwrap().clone().into_iter().chain([("id".into(), (7 * id).into())]))
        };
        (0..5).map(with_id).collect()
    };
    let path: Vec<Value> = (0..4).map(|id| json!({"from": 7 * id, "to": 7 * id + 7})).collect();
    for graph in [
        json!({"regions": [{"id": 0}]}),
        json!({"regions": regions(json!({}))}),
        json!({"regions": regions(json!({"position": [3, 0, 3], "name": "Hall"})), "edges": path}),
        json!({"regions": regions(json!({"civilisation": 1, "threat": 10, "biome": "moon"})), "edges": path}),
        json!({"regions": regions(json!({"stock": {"enemies": 2_000_000_000, "landmarks": 99}})), "edges": path}),
    ] {
        let file = graph.to_string();
        let options = RealmOptions::default();
        let realm = Realm::generate(
            MapKind::Graph,
            Some(file.as_bytes()),
            Seed(1),
            "",
            &options,
            &Pack::default(),
            &Context::default(),
        );
        let mut realm = realm.unwrap_or_else(|cause| panic!("{file}: {cause}"));
        realm.validate().unwrap_or_else(|cause| panic!("{file}: {cause}"));
        let quest = realm.quests().first().unwrap_or_else(|| panic!("{file} has no offer")).id;
        realm.accept(quest).unwrap();
        super::finish(&mut realm, quest);
    }
}
