//! Realms, played through the calls that a game has.

mod areas;
#[path = "../../../src/bin/questloom/realm/bot.rs"]
#[expect(dead_code, reason = "only the tool prints the bot's log")]
mod bot;
mod clock;
mod errands;
mod input;
mod library;
mod mirror;
mod mishaps;
mod packs;
mod playing;
#[path = "../../../src/bin/questloom/realm/rehearsal.rs"]
mod rehearsal;
mod saves;
mod tales;
mod things;

use questloom::map::MapKind;
use questloom::quest::{Goal, QuestId};
use questloom::realm::{Conversation, Event, EventKind, Realm, RealmOptions, RealmQuest, Stage, Thing};
use questloom::{Context, Options, Pack, Result, Seed};
use serde_json::{Value, json};

use crate::common::{Dice, asking};

/// A small realm on any kind of map. An imported kind gets a file that is made from the seed.
fn try_realm(kind: MapKind, seed: u64, options: Value, pack: &Pack) -> Result<Realm> {
    let map_options = match kind {
        MapKind::World => json!({"width": 192, "height": 192, "regions": 48}),
        MapKind::Terrain => json!({"width": 128, "height": 128}),
        _ => json!({}),
    };
    let dice = &mut Dice(seed);
    let file = match kind {
        MapKind::Heightmap => Some(hills(dice)),
        MapKind::Grid => Some(pillared_hall(dice)),
        MapKind::Graph => Some(locked_graph(dice).to_string().into_bytes()),
        _ => None,
    };
    let options = RealmOptions::from_value(options)?;
    Realm::generate(kind, file.as_deref(), Seed(seed), &map_options.to_string(), &options, pack, &Context::default())
}

#[track_caller]
fn realm(kind: MapKind, seed: u64, options: Value) -> Realm {
    try_realm(kind, seed, options, &Pack::default()).unwrap_or_else(|cause| panic!("{kind:?}, seed {seed}: {cause}"))
}

/// A realm in which only the test asks for quests.
#[track_caller]
fn quiet_realm(kind: MapKind, seed: u64) -> Realm {
    realm(kind, seed, json!({"offers": 0}))
}

/// Gentle hills as a raw heightmap of 16 bits.
fn hills(dice: &mut Dice) -> Vec<u8> {
    const SIDE: usize = 129;
    let phase = dice.below(SIDE);
    let wave = |index: usize| ((index + phase) % 64).abs_diff(32);
    let height = |sample: usize| (20_000 + 60 * (wave(sample % SIDE) + wave(sample / SIDE))) as u16;
    (0..SIDE * SIDE).flat_map(|sample| height(sample).to_le_bytes()).collect()
}

/// A grid of free cells with blocked ones scattered over it.
fn pillared_hall(dice: &mut Dice) -> Vec<u8> {
    let mut cell = || if dice.below(12) == 0 { "-2" } else { "-1" };
    let rows: Vec<String> = (0..80).map(|_| (0..80).map(|_| cell()).collect::<Vec<_>>().join(",")).collect();
    rows.join("\n").into_bytes()
}

/// A tree of regions with a few loops, and two dead ends behind locks: one lasting key, and one that is used up.
fn locked_graph(dice: &mut Dice) -> Value {
    const OPEN: usize = 22;
    let mut ends: Vec<[usize; 2]> = (1..OPEN).map(|region| [region - 1 - dice.below(region.min(4)), region]).collect();
    for _ in 0..4 {
        let from = dice.below(OPEN - 6);
        ends.push([from, from + 5]);
    }
    ends.sort_unstable();
    ends.dedup();
    let mut edges: Vec<Value> = ends.iter().map(|[from, to]| json!({"from": from, "to": to})).collect();
    let mut keys = Vec::new();
    for (behind, name) in [(OPEN, "iron key"), (OPEN + 1, "wax key")] {
        edges.push(json!({"from": dice.below(6), "to": behind, "lock": name}));
        keys.push(json!({"name": name, "region": dice.below(8), "single_use": behind > OPEN}));
    }
    let regions: Vec<Value> = (0..OPEN + 2).map(|id| json!({"id": id})).collect();
    json!({"regions": regions, "edges": edges, "keys": keys})
}

fn words(conversation: &Conversation) -> Vec<String> {
    conversation.lines.iter().map(|line| line.text.to_string()).collect()
}

fn events(realm: &mut Realm) -> Vec<Event> {
    std::iter::from_fn(|| realm.poll()).collect()
}

/// The kinds of the events about a quest that wait to be taken, but for those of its marker.
fn news(realm: &mut Realm, quest: QuestId) -> Vec<EventKind> {
    let about_it = events(realm).into_iter().filter(|event| event.quest == Some(quest));
    about_it.map(|event| event.kind).filter(|&kind| kind != EventKind::Marker).collect()
}

#[track_caller]
fn first(realm: &Realm, is_wanted: impl Fn(&Thing) -> bool) -> Thing {
    realm.things().into_iter().find(is_wanted).expect("the realm has such a thing")
}

/// Asks for a quest and accepts it, with no events left waiting.
#[track_caller]
fn accepted(realm: &mut Realm, options: Value) -> RealmQuest {
    let id = realm.ask(&asking(options), &Context::default()).unwrap();
    realm.accept(id).unwrap();
    events(realm);
    realm.quest(id).unwrap()
}

#[track_caller]
fn stage_with(quest: &RealmQuest, goal: Goal) -> &Stage {
    quest.stages.iter().find(|stage| stage.goal == goal).expect("the quest has such a stage")
}

/// Has the bot finish a quest, and returns the events.
#[track_caller]
fn finish(realm: &mut Realm, quest: QuestId) -> Vec<Event> {
    let mut bot = bot::Bot::new(realm.clone());
    assert!(bot.finish(quest).unwrap());
    *realm = bot.realm;
    let events: Vec<Event> = bot.log.into_iter().filter_map(mirror::event_of).collect();
    assert!(events.iter().any(|event| event.kind == EventKind::Done && event.quest == Some(quest)), "{events:?}");
    events
}
