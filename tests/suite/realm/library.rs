//! The tales that come with the library: the built-in ones, and those of the science-fiction pack.

use std::collections::BTreeSet;
use std::path::Path;

use questloom::map::MapKind;
use questloom::realm::{EventKind, Realm, RealmOptions};
use questloom::{Context, Id, Options, Pack, Seed, TaleReport};
use serde_json::{Value, json};

use super::bot::{Bot, Entry};
use super::mirror::{Mirror, event_of};
use super::rehearsal;
use crate::common::root;

/// A world that has every kind of site, at a quarter of the usual size.
pub fn world(seed: u64, options: Value, pack: &Pack) -> Realm {
    let size = r#"{"width": 512, "height": 512, "regions": 160}"#;
    let options = RealmOptions::from_value(options).unwrap();
    Realm::generate(MapKind::World, None, Seed(seed), size, &options, pack, &Context::default()).unwrap()
}

fn landfall() -> Pack {
    let list = |folder: &Path| folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = list(&root("packs/landfall")).chain(list(&root("packs/landfall/tales")));
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
    let files: Vec<_> = paths.map(|path| (path.display().to_string(), std::fs::read(path).unwrap())).collect();
    Pack::default().extend_all(&files).unwrap()
}

/// Casts each tale in the first of a few realms that has what it needs, and plays it there to each ending that it promises.
fn plays_every_tale_to_every_ending(pack: &Pack) {
    let tales = pack.tales().unwrap();
    let context = &Context::default();
    let mut waiting: Vec<&TaleReport> = tales.iter().collect();
    for seed in 1..=8 {
        let realm = world(seed, json!({"offers": 0}), pack);
        waiting.retain(|tale| {
            let mut offering = Bot::new(realm.clone());
            let Ok(quest) = rehearsal::lead_up_to(&mut offering, &tales, &tale.id, seed as usize, context) else {
                return true;
            };
            let mut has_happened = tale.fits.is_none();
            for ending in offering.realm.quest(quest).unwrap().endings {
                let what = format!("{}, ending {}, seed {seed}", tale.id, ending.id);
                let mut bot = Bot::new(offering.realm.clone());
                assert!(bot.take_offer(quest).unwrap(), "{what}");
                bot.ending = Some(ending.id.clone());
                assert!(bot.finish(quest).unwrap_or_else(|cause| panic!("{what}: {cause}")), "{what}");
                let events: Vec<_> = bot.log.into_iter().filter_map(event_of).collect();
                let own_key = format!("tales.{}.", tale.id);
                has_happened |=
                    events.iter().any(|event| event.text.key().is_some_and(|key| key.starts_with(&own_key)));
                let reached = events.into_iter().find_map(|event| event.ending);
                assert_eq!(reached.map(|reached| reached.id), Some(ending.id), "{what}");
            }
            !has_happened
        });
        if waiting.is_empty() {
            return;
        }
    }
    panic!("never cast: {:?}", waiting.iter().map(|tale| &tale.id).collect::<Vec<_>>());
}

#[test]
fn every_built_in_tale_is_cast_and_comes_to_each_of_its_endings() {
    plays_every_tale_to_every_ending(&Pack::default());
}

#[test]
fn so_does_every_tale_of_the_science_fiction_pack() {
    plays_every_tale_to_every_ending(&landfall());
}

#[test]
fn the_library_is_large_and_varied_and_check_finds_nothing_in_it() {
    let reports = Pack::default().tales().unwrap();
    let (complications, tales): (Vec<_>, Vec<_>) = reports.iter().partition(|report| report.fits.is_some());
    let count = |test: &dyn Fn(&TaleReport) -> bool| tales.iter().filter(|tale| test(tale)).count();
    let starts_campaign = |first: &TaleReport| {
        let follows = |cause: &Id| cause.split('.').next() == Some(&*first.id);
        first.after.is_empty() && tales.iter().any(|later| later.after.iter().any(follows))
    };
    assert!(tales.len() >= 80 && complications.len() >= 20 && count(&starts_campaign) >= 4);
    assert!(2 * count(&|tale| tale.endings.len() > 1) >= tales.len());
    assert!(10 * count(&|tale| tale.way_count > 1) >= 8 * tales.len());
    assert_eq!(tales.iter().map(|tale| tale.motivation.clone().unwrap()).collect::<BTreeSet<_>>().len(), 9);

    let few_verbs = json!({"offers": 0, "verbs": ["move", "talk", "take", "defeat"]});
    let realm = super::realm(MapKind::Graph, 1, few_verbs);
    assert!(count(&|tale| !realm.ruled_out().contains(&tale.id)) >= 30);

    let landfall = landfall();
    let others = landfall.tales().unwrap();
    assert!(others.iter().filter(|tale| tale.fits.is_none()).count() >= 20);
    let warnings: Vec<_> = reports.iter().chain(&others).flat_map(|report| report.warnings.clone()).collect();
    assert_eq!((warnings, landfall.gaps().unwrap()), (Vec::new(), Vec::new()));
}

#[test]
fn no_tale_comes_twice_in_forty_quests_and_a_mirror_keeps_in_step() {
    let (options, context) = (RealmOptions::default(), Context::default());
    let realm = Realm::generate(MapKind::World, None, Seed(3), "", &options, &Pack::default(), &context).unwrap();
    let mut mirror = Mirror::of(&realm);
    let mut bot = Bot::new(realm);
    let mut played = BTreeSet::new();
    for _ in 0..40 {
        let quest = bot.take_work().unwrap().unwrap();
        let tale = bot.realm.quest(quest).unwrap().tale;
        assert!(!tale.contains('.') && played.insert(tale.clone()), "{tale} came after {played:?}");
        assert!(bot.finish(quest).unwrap());
        for event in bot.log.drain(..).filter_map(event_of) {
            assert_ne!(event.kind, EventKind::Failed, "{event:?}");
            mirror.obey(&event);
        }
    }
    mirror.assert_in_step(&bot.realm);
    bot.realm.validate().unwrap();
}

#[test]
fn no_word_of_fantasy_appears_in_the_science_fiction_pack() {
    #[rustfmt::skip]
    const FANTASY: &[&str] = &[
        "ale", "altar", "bandit", "castle", "coin", "crypt", "curse", "dragon", "dungeon", "dwarf", "elf", "gnome", "goblin",
        "halfling", "herbalist", "hermit", "inn", "innkeeper", "king", "lord", "magic", "orc", "potion", "priest", "purse",
        "scroll", "shrine", "skeleton", "smith", "smithy", "spell", "sword", "tavern", "temple", "tomb", "troll", "villager",
        "warlord", "witch", "wizard", "wolf", "wolves",
    ];
    let pack = landfall();
    let mut texts = Vec::new();
    for (kind, methods) in [
        (MapKind::World, json!([])),
        (MapKind::World, json!(["plot", "route", "arc"])),
        (MapKind::Dungeon, json!([])),
        (MapKind::Islands, json!([])),
    ] {
        let mut bot = Bot::new(super::try_realm(kind, 1, json!({"methods": methods}), &pack).unwrap());
        for _ in 0..12 {
            let quest = bot.take_work().unwrap().unwrap();
            let view = bot.realm.quest(quest).unwrap();
            texts.extend(
                view.stages.into_iter().map(|stage| stage.text).chain([view.speech.rumour, view.speech.failure]),
            );
            assert!(bot.finish(quest).unwrap());
        }
        for entry in std::mem::take(&mut bot.log) {
            match entry {
                Entry::Walked(text, _) | Entry::Stopped(text, _) | Entry::Chose(text, _) => texts.push(text),
                Entry::Heard(remark) => texts.push(remark.text),
                Entry::Event(event) => texts.extend([event.text, event.speech]),
            }
        }
        let realm = &bot.realm;
        texts.extend(realm.things().into_iter().map(|thing| thing.name));
        texts.extend(
            realm.sites().iter().map(|site| site.name.clone()).chain(realm.areas().iter().map(|it| it.name.clone())),
        );
    }
    let is_fantasy = |word: &str| FANTASY.contains(&word) || FANTASY.contains(&word.trim_end_matches('s'));
    let leaks =
        texts.iter().filter(|text| text.to_lowercase().split(|letter: char| !letter.is_alphabetic()).any(is_fantasy));
    assert_eq!(leaks.map(|text| text.to_string()).collect::<BTreeSet<_>>(), BTreeSet::new());
    assert!(texts.len() > 2000);
}

#[test]
fn a_pack_that_starts_from_nothing_is_told_what_it_lacks() {
    let bare = Pack::default().extend(r#"{"from_nothing": true}"#).unwrap();
    let lacks = |pack: &Pack, path: &str| pack.gaps().unwrap().iter().any(|gap| gap.starts_with(path));
    for path in [
        "pack.tales:",
        "pack.manners:",
        "pack.texts.surnames:",
        "pack.biomes.forest.words:",
        "pack.texts.event_spent.0:",
    ] {
        assert!(lacks(&bare, path), "{path} is not in {:?}", bare.gaps());
    }
    assert!(bare.tales().unwrap().is_empty() && Pack::default().gaps().unwrap().is_empty());
    let fuller =
        bare.extend(r#"{"texts": {"surnames": ["Okafor"], "event_spent": ["You pay {count} credits."]}}"#).unwrap();
    assert!(
        !lacks(&fuller, "pack.texts.surnames")
            && !lacks(&fuller, "pack.texts.event_spent")
            && lacks(&fuller, "pack.tales")
    );
}
