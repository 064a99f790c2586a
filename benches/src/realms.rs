//! Realms: what peopling a world costs, what a game's calls cost, and how both grow with the number of things.

use questloom::map::MapKind;
use questloom::realm::{Realm, RealmOptions, ThingKind};
use questloom::{Context, Options, Pack, Result, Seed};

use crate::harness::{maps, print_growth, print_times, race, seconds};
use crate::memory::{held, peak};

/// How many calls are timed together, where one alone is too short for the clock.
const CALLS_PER_BATCH: u32 = 1000;

/// How many quests are played for the times of reports.
const QUESTS: usize = 200;

const NEWEST: &str = r#"{"edition": 2}"#;

pub fn realm(seed: u64, options: &str) -> Realm {
    let options = RealmOptions::from_json(options).expect("valid options");
    Realm::generate(MapKind::World, None, Seed(seed), "", &options, &Pack::default(), &one_thread()).expect("a realm")
}

fn one_thread() -> Context {
    Context::default().with_threads(1).expect("a valid count")
}

/// Makes a realm of a new seed each time, in step with [`maps`].
fn realms(options: &str) -> impl FnMut() -> Realm {
    let mut seed = 0;
    move || {
        seed += 1;
        realm(seed, options)
    }
}

pub fn run() -> Result<()> {
    let [with, without] = race(realms(""), maps("world", NEWEST, 1));
    println!(
        "| a default realm | {} | its world alone | {} | {:.2}× the time |",
        crate::harness::show(with),
        crate::harness::show(without),
        with / without
    );
    growth()?;
    calls()?;
    sizes()
}

/// The map is left out by making both realms on the same small graph, of which only the stock is multiplied.
fn growth() -> Result<()> {
    let regions: Vec<String> =
        (0..512).map(|id| format!(r#"{{"id": {id}, "position": [{}, 0, {}]}}"#, id % 23 * 90, id / 23 * 90)).collect();
    let edges: Vec<String> = (1..512)
        .map(|id| format!(r#"{{"from": {}, "to": {id}}}"#, if id % 23 == 0 { id - 23 } else { id - 1 }))
        .collect();
    let file = format!(r#"{{"regions": [{}], "edges": [{}]}}"#, regions.join(","), edges.join(","));
    let make = |density: f64| {
        let options = RealmOptions::from_value(serde_json::json!({"density": density})).expect("valid options");
        Realm::generate(MapKind::Graph, Some(file.as_bytes()), Seed(1), "", &options, &Pack::default(), &one_thread())
            .expect("a realm")
    };
    let [many, few] =
        [11.0, 1.0].map(|density| format!("a realm of {} things on a graph", make(density).things().len()));
    print_growth(&many, &few, race(|| make(11.0), || make(1.0)));
    Ok(())
}

fn calls() -> Result<()> {
    println!("\n| call | median | 99th percentile | things |\n|---|---|---|---|");
    for options in ["", r#"{"density": 11}"#] {
        let mut realm = realm(1, options);
        let things = realm.things().len().to_string();
        let here = realm.thing("player")?.position;
        let mut deepened = realm.clone();
        let unmade: Vec<_> = realm.areas().iter().filter(|area| area.map.is_none()).map(|area| area.id).collect();
        let make = |&area: &u32| seconds(&mut || deepened.make_area(area, &one_thread()).expect("an area"));
        print_times("make an area", unmade.iter().map(make).collect(), &things);
        let mut batch = |call: &dyn Fn(&mut Realm) -> Result<()>| -> Vec<f64> {
            let mut all = || (0..CALLS_PER_BATCH).try_for_each(|_| call(&mut realm)).expect("a valid call");
            (0..200).map(|_| seconds(&mut all) / f64::from(CALLS_PER_BATCH)).collect()
        };
        print_times("move, when nothing happens", batch(&|realm| realm.move_player(0, here)), &things);
        print_times("advance, by a millisecond", batch(&|realm| realm.advance(0.001)), &things);

        // Kills and pick-ups that no quest is about.
        let mut reports = Vec::new();
        for thing in realm
            .things()
            .into_iter()
            .filter(|thing| thing.group.is_some() && thing.kind != ThingKind::Fixture)
            .step_by(11)
            .take(500)
        {
            let verb = if thing.kind == ThingKind::Item { "take" } else { "defeat" };
            reports.push(seconds(&mut || realm.report(verb, &thing.id).expect("a valid report")));
        }
        print_times("report a kill or a pick-up", reports, &things);
        play(realm, &things)?;
    }
    Ok(())
}

/// Follows hints with three quests accepted at a time, and times each kind of call.
fn play(mut realm: Realm, things: &str) -> Result<()> {
    let [mut moves, mut deeds, mut advances] = [const { Vec::new() }; 3];
    let mut active = std::collections::VecDeque::new();
    for _ in 0..QUESTS {
        while active.len() < 3 {
            match realm.quests().iter().find(|quest| !active.contains(&quest.id)) {
                Some(offer) => active.push_back(realm.accept(offer.id).map(|()| offer.id)?),
                None => realm.advance(100.0)?,
            }
        }
        let Some(quest) = active.pop_front() else { break };
        while let Ok(hint) = realm.hint(quest) {
            moves.push(seconds(&mut || realm.move_player(hint.area, hint.position).expect("a valid position")));
            if let Some(choice) =
                realm.hint(quest).ok().filter(|now| now.target == hint.target).and_then(|now| now.choice)
            {
                deeds.push(seconds(&mut || realm.choose(&hint.target, &choice).expect("a valid choice")));
            }
            advances.extend((0..20).map(|_| seconds(&mut || realm.advance(1.0).expect("a valid step"))));
            while realm.poll().is_some() {}
        }
    }
    print_times("move to where a hint leads", moves, things);
    print_times("choose what a hint asks", deeds, things);
    print_times("advance by a second, with new offers", advances, things);
    print_times(
        &format!("save, {} kB after {QUESTS} quests", realm.save()?.len() / 1000),
        (0..10).map(|_| seconds(&mut || realm.save())).collect(),
        things,
    );
    Ok(())
}

fn sizes() -> Result<()> {
    // The built-in pack is shared by all realms, and is compiled before anything is counted.
    let save = realm(1, "").save()?;
    let [mut with, mut without] = [0.0; 2];
    peak(|| {
        let _realm = realm(1, "");
        with = held();
    });
    peak(|| {
        let _map = maps("world", NEWEST, 1)();
        without = held();
    });
    println!(
        "\nA default realm holds {:.1} MB beside its map's {without:.1} MB, and saves to {} kB.",
        with - without,
        save.len() / 1000
    );
    Ok(())
}
