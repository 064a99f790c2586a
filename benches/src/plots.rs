//! Plot quests: counting beside the tests' plain enumerator, the budgets of a request, and the published measures.

#[path = "../../tests/suite/plain.rs"]
mod plain;

use questloom::cast::{Cast, CastOptions};
use questloom::quest::{Certainty, Plot, Quest, QuestOptions};
use questloom::region::RegionGraph;
use questloom::{Context, Journal, Options, Pack, Result, Seed};
use serde_json::{Value, json};

use crate::harness::{maps, print_speedup, print_times, seconds};
use crate::memory::peak;

/// Characters and places.
const SMALL: [u32; 2] = [10, 5];
const LARGE: [u32; 2] = [200, 50];

fn journal(graph: &RegionGraph, seed: u64, [characters, places]: [u32; 2]) -> Result<Journal> {
    let (pack, options) = (Pack::default(), json!({ "characters": characters, "places": places }));
    let mut journal = Journal::new(graph, Seed(seed), &pack);
    journal.set_cast(&Cast::generate(graph, Seed(seed), &CastOptions::from_value(options)?, &pack)?)?;
    Ok(journal)
}

fn asking(mut options: Value) -> Result<QuestOptions> {
    options["method"] = "plot".into();
    QuestOptions::from_value(options)
}

fn plot(quest: &Quest) -> &Plot {
    quest.plot.as_ref().expect("a plot quest")
}

pub fn run() -> Result<()> {
    let map = maps("world", "", 0)();
    counting(map.graph())?;
    budgets(map.graph())?;
    measures(map.graph())
}

/// The planner is timed over the whole request for the same steps, with the writing of the quest.
fn counting(graph: &RegionGraph) -> Result<()> {
    const QUESTS: u64 = 30;
    let rules: Value = serde_json::from_str(include_str!("../../data/rules.json")).expect("JSON");
    let (context, mut totals) = (Context::default(), [0.0; 2]);
    for seed in 0..QUESTS {
        let journal = journal(graph, seed, SMALL)?;
        let quest = journal.preview(&asking(json!({ "min_paths": 3 }))?, &context)?;
        let steps = quest
            .steps
            .iter()
            .flat_map(|step| Some(format!("{} {}", step.objective, step.terms.as_ref()?.subjects.join(" "))));
        let options = asking(json!({ "giver": quest.giver.id, "plot": { "steps": steps.collect::<Vec<_>>() } }))?;
        // Both count the steps as a designer would hand them in, without the guards that a strategy's words add.
        let quest = journal.preview(&options, &context)?;
        let (plain, mut counts) = (plain::Plain::new(&rules, &journal.cast()?), [0; 2]);
        totals[0] +=
            seconds(&mut || counts[0] = plot(&journal.preview(&options, &context).expect("a count")).path_count);
        let paths = || {
            plain
                .paths(plain.start(quest.giver.id.as_ref().expect("one of the cast")), &plain.conditions(&quest), 3)
                .len()
        };
        totals[1] += seconds(&mut || counts[1] = paths() as u64);
        assert_eq!(counts[0], counts[1], "seed {seed}");
    }
    let job = "all paths of a plot at depth 3, 10 characters in 5 places (mean)";
    print_speedup(job, "the plain enumerator", totals.map(|total| total / QUESTS as f64));
    Ok(())
}

fn budgets(graph: &RegionGraph) -> Result<()> {
    println!("\n| a plot with 3 paths or more | median | 99th percentile | failed | counted to the end | peak heap |");
    println!("|---|---|---|---|---|---|");
    let context = Context::default();
    for (size, depth, exact, quests) in
        [(SMALL, 3, false, 1000), (SMALL, 3, true, 1000), (SMALL, 5, false, 300), (LARGE, 3, false, 500)]
    {
        let options = asking(json!({ "min_paths": 3, "depth": depth, "plot": { "exact": exact } }))?;
        let (mut times, mut heap, mut failed, mut counted) = (Vec::new(), 0f64, 0, 0);
        for seed in 0..quests {
            let journal = journal(graph, seed, size)?;
            times.push(seconds(&mut || match journal.preview(&options, &context) {
                Ok(quest) => counted += u64::from(plot(&quest).certainty != Certainty::AtLeast),
                Err(_) => failed += 1,
            }));
            heap = heap.max(peak(|| journal.preview(&options, &context)));
        }
        let job = format!(
            "{} characters in {} places, depth {depth}{}",
            size[0],
            size[1],
            if exact { ", `exact`" } else { "" }
        );
        print_times(&job, times, &format!("{failed} of {quests} | {}% | {heap:.1} MB", 100 * counted / quests));
    }
    let (hopeless, journal) = (asking(json!({ "min_paths": 1_000_000_000, "depth": 5 }))?, journal(graph, 0, SMALL)?);
    let mut run = || journal.preview(&hopeless, &context);
    let (times, heap) = ((0..5).map(|_| seconds(&mut run)).collect(), peak(run));
    print_times("a request that runs out of states", times, &format!("all | | {heap:.1} MB"));
    Ok(())
}

fn measures(graph: &RegionGraph) -> Result<()> {
    const QUESTS: usize = 300;
    println!("\n| strategy | paths: mean | median | most | approaches | weight of choice | steps | uniqueness |");
    println!("|---|---|---|---|---|---|---|---|");
    for strategy in [Some("kill_enemies"), Some("steal_stuff"), Some("obtain_luxuries"), None] {
        let options = asking(json!({ "strategy": strategy, "plot": { "exact": true } }))?;
        let made = (0..10 * QUESTS as u64).flat_map(|seed| journal(graph, seed, SMALL)?.generate(&options));
        let quests: Vec<_> = made.take(QUESTS).collect();
        let mean = |of: &dyn Fn(&Quest) -> f64| quests.iter().map(|quest| of(quest)).sum::<f64>() / quests.len() as f64;
        let mut counts: Vec<u64> = quests.iter().map(|quest| plot(quest).path_count).collect();
        counts.sort_unstable();
        println!(
            "| {} | {:.1} | {} | {} | {:.1} | {:.2} | {:.2} | {:.2} |",
            strategy.unwrap_or("any"),
            mean(&|quest| plot(quest).path_count as f64),
            counts[counts.len() / 2],
            counts[counts.len() - 1],
            mean(&|quest| plot(quest).approach_count as f64),
            mean(&|quest| plot(quest).weight_of_choice.into()),
            mean(&|quest| quest.steps.len() as f64),
            mean(&|quest| plot(quest).uniqueness.into()),
        );
    }
    Ok(())
}
