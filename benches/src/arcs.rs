//! Arc quests, lines and encounters, and the genetic algorithm beside random sampling.

use std::collections::BTreeMap;

use questloom::cast::{EncounterOptions, Encounters};
use questloom::quest::QuestOptions;
use questloom::{Journal, Options, Pack, Result, Seed};

use crate::harness::{maps, print_growth, race};

const WORLDS: usize = 5;
const SEEDS: u64 = 40;

pub fn run() -> Result<()> {
    let (worlds, pack): (Vec<_>, _) =
        (std::iter::repeat_with(maps("world", "", 0)).take(WORLDS).collect(), Pack::default());
    let (map, arc, many) = (
        &worlds[0],
        QuestOptions::from_json(r#"{"method": "arc"}"#)?,
        EncounterOptions::from_json(r#"{"count": 1000}"#)?,
    );
    let quest = |options: QuestOptions| {
        let mut journal = Journal::new(map.graph(), Seed(1), &pack);
        move || journal.generate(&options).and_then(|quest| journal.abandon(quest.id)).expect("a quest")
    };
    print_growth(
        "an arc quest on 512 regions",
        "a route quest",
        race(quest(arc.clone()), quest(QuestOptions::default())),
    );
    let mut seeds = (0..).map(Seed);
    let campaign = || {
        let seed = seeds.next().unwrap_or_default();
        (
            Encounters::place(map, seed, &many, &pack).expect("room"),
            Journal::new(map.graph(), seed, &pack).generate_line(&arc).expect("a line"),
        )
    };
    print_growth(
        "1,000 encounters, a library of 100 and a line",
        "the world itself",
        race(campaign, maps("world", "", 1)),
    );

    println!("\n| steps | evaluations | seeded | genetic | random |\n|---|---|---|---|---|");
    for (steps, evaluations) in
        [4, 8, 12].into_iter().flat_map(|steps| [100, 2000].map(|evaluations| (steps, evaluations)))
    {
        print!("| {steps} | {evaluations} |");
        for search in ["seeded", "genetic", "random"] {
            let fit = |(map, seed): (&questloom::map::Map, u64)| {
                let arc = format!(
                    r#"{{"steps": {steps}, "act": {}, "search": "{search}", "evaluations": {evaluations}}}"#,
                    seed % 3
                );
                let options =
                    QuestOptions::from_json(format!(r#"{{"method": "arc", "arc": {arc}}}"#)).expect("valid options");
                Journal::new(map.graph(), Seed(seed), &pack).generate(&options).is_ok()
            };
            let found =
                worlds.iter().flat_map(|map| (0..SEEDS).map(move |seed| (map, seed))).filter(|&run| fit(run)).count();
            print!(" {:.0}% |", 100.0 * found as f64 / (WORLDS as f64 * SEEDS as f64));
        }
        println!();
    }

    println!("\n| world | steps in a library of 100 | regions used of 512 | most uses of one |\n|---|---|---|---|");
    for map in &worlds {
        let mut uses = BTreeMap::<u32, u32>::new();
        Journal::new(map.graph(), Seed(1), &pack)
            .library(&arc)?
            .iter()
            .flat_map(|outline| &outline.places)
            .for_each(|&place| *uses.entry(place).or_default() += 1);
        println!(
            "| seed {} | {} | {} | {} |",
            map.seed(),
            uses.values().sum::<u32>(),
            uses.len(),
            uses.values().max().unwrap_or(&0)
        );
    }
    Ok(())
}
