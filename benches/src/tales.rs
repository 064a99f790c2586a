//! Tales on default realms: how varied they are, how often each can be cast, and what making one costs.

use std::collections::BTreeSet;

use questloom::journal::QuestState;
use questloom::quest::QuestOptions;
use questloom::realm::{EventKind, Realm, RealmQuest};
use questloom::{Context, Id, Options, Pack, Result};
use serde_json::json;

use crate::harness::{print_times, seconds};
use crate::realms::realm;

/// How many realms are played, and how many quests in each.
const REALMS: u64 = 12;
const QUESTS: usize = 40;

/// How many seconds pass for each hint that is followed.
const SECONDS_PER_HINT: usize = 20;

/// How many plots of each strategy are counted in each realm.
const PLOTS: usize = 10;

/// What was seen in playing.
#[derive(Default)]
struct Tally {
    played: Vec<RealmQuest>,
    /// The tales and complications that were offered or played.
    cast: BTreeSet<Id>,
    /// The seconds of each call that made an offer.
    making: Vec<f64>,
}

pub fn run() -> Result<()> {
    let tales = Pack::default().tales()?;
    let mut tally = Tally::default();
    let mut repeats = 0;
    for seed in 1..=REALMS {
        let mut realm = realm(seed, "");
        for tale in &tales {
            if !tally.cast.contains(&tale.id) && realm.clone().offer_tale(&tale.id, &Context::default()).is_ok() {
                tally.cast.insert(tale.id.clone());
            }
        }
        (0..QUESTS).try_for_each(|_| play_one(&mut realm, &mut tally))?;
        let own = &tally.played[tally.played.len() - QUESTS..];
        repeats += QUESTS - own.iter().map(|quest| &quest.tale).collect::<BTreeSet<_>>().len();
    }

    let share =
        |test: fn(&RealmQuest) -> bool| 100 * tally.played.iter().filter(|it| test(it)).count() / tally.played.len();
    let few_verbs = realm(1, r#"{"verbs": ["move", "talk", "take", "defeat"]}"#);
    let with_few_verbs = tales.iter().filter(|tale| tale.fits.is_none() && !few_verbs.ruled_out().contains(&tale.id));
    let uncast: Vec<&str> = tales.iter().filter(|tale| !tally.cast.contains(&tale.id)).map(|tale| &*tale.id).collect();
    println!("\n| in the first {QUESTS} quests of {REALMS} realms | |\n|---|---|");
    println!("| tales played twice in one realm | {repeats} |");
    println!("| quests that were tales | {}% |", share(|quest| quest.details.is_none()));
    println!("| with two or more ways | {}% |", share(|quest| quest.way_count > 1));
    println!("| with two or more endings | {}% |", share(|quest| quest.endings.len() > 1));
    println!("| tales and complications cast | {} of {} {uncast:?} |", tales.len() - uncast.len(), tales.len());
    println!("| tales left with only move, talk, take and defeat | {} |", with_few_verbs.count());
    println!("\n| call | median | 99th percentile | calls |\n|---|---|---|---|");
    let calls = tally.making.len().to_string();
    print_times("advance, when it makes a quest", tally.making, &calls);
    plot_paths()
}

/// Accepts the oldest offer, and follows its hints to one of its endings.
fn play_one(realm: &mut Realm, tally: &mut Tally) -> Result<()> {
    let quest = loop {
        match realm.quests().into_iter().find(|quest| quest.state == QuestState::Offered) {
            Some(offer) => break offer,
            None => let_time_pass(realm, tally),
        }
    };
    realm.accept(quest.id)?;
    let ending = &quest.endings[quest.id as usize % quest.endings.len()].id;
    let next_hint = |realm: &Realm| realm.hint_towards(quest.id, Some(ending)).or_else(|_| realm.hint(quest.id)).ok();
    while let Some(hint) = next_hint(realm) {
        realm.move_player(hint.area, hint.position)?;
        if let Some(choice) = next_hint(realm).filter(|now| now.target == hint.target).and_then(|now| now.choice) {
            realm.choose(&hint.target, &choice)?;
        }
        // A complication shows in the ids of its stages.
        let stages = realm.quest(quest.id).map_or(Vec::new(), |now| now.stages);
        tally.cast.extend(stages.iter().filter_map(|stage| Some(stage.id.split_once('.')?.0.into())));
        let_time_pass(realm, tally);
    }
    tally.cast.insert(quest.tale.clone());
    tally.played.push(quest);
    Ok(())
}

fn let_time_pass(realm: &mut Realm, tally: &mut Tally) {
    for _ in 0..SECONDS_PER_HINT {
        while realm.poll().is_some() {}
        let time = seconds(&mut || realm.advance(1.0).expect("a valid step"));
        if std::iter::from_fn(|| realm.poll()).any(|event| event.kind == EventKind::Offered) {
            tally.making.push(time);
        }
    }
}

/// The paths of plots under a realm's rules, to set beside those of a journal.
fn plot_paths() -> Result<()> {
    println!("\n| strategy, in a realm | paths: mean | median | plots |\n|---|---|---|---|");
    let realms: Vec<Realm> = (1..=REALMS).map(|seed| realm(seed, r#"{"offers": 0}"#)).collect();
    for strategy in ["kill_enemies", "steal_stuff", "obtain_luxuries"] {
        let options =
            QuestOptions::from_value(json!({"method": "plot", "strategy": strategy, "plot": {"exact": true}}))?;
        let mut counts = Vec::new();
        for mut realm in realms.iter().cloned() {
            for _ in 0..PLOTS {
                let Ok(quest) = realm.ask(&options, &Context::default()) else { continue };
                counts.push(realm.quest(quest)?.way_count);
                realm.abandon(quest)?;
            }
        }
        counts.sort_unstable();
        let mean = counts.iter().sum::<u64>() as f64 / counts.len() as f64;
        println!("| {strategy} | {mean:.1} | {} | {} |", counts.get(counts.len() / 2).unwrap_or(&0), counts.len());
    }
    Ok(())
}
