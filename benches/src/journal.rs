//! The journal: what a report costs beside checking every quest anew, and its memory over a long game.

use questloom::cast::{Cast, CastOptions, EntityKind, Fact, Relation};
use questloom::journal::{EventKind, Report};
use questloom::quest::{Goal, QuestOptions};
use questloom::region::RegionGraph;
use questloom::{Journal, Options, Pack, Result, Seed};
use serde_json::json;

use crate::harness::{maps, print_speedup, print_times, race, seconds};
use crate::memory::{held, peak};

const ACTIVE: usize = 100;

pub fn run() -> Result<()> {
    let map = maps("world", "", 0)();
    reports(&busy(map.graph())?)?;
    long_game(map.graph())
}

fn methods() -> Result<Vec<QuestOptions>> {
    let arc = json!({ "method": "arc" });
    [json!({}), arc, json!({}), json!({ "method": "plot" })].into_iter().map(QuestOptions::from_value).collect()
}

/// Half routes, a quarter arcs and a quarter plots, on a cast of 200.
fn busy(graph: &RegionGraph) -> Result<Journal> {
    let (mut journal, cast) =
        (Journal::new(graph, Seed(1), &Pack::default()), json!({ "characters": 200, "places": 50 }));
    journal.set_cast(&Cast::generate(graph, Seed(1), &CastOptions::from_value(cast)?, &Pack::default())?)?;
    for options in methods()?.iter().cycle().take(ACTIVE) {
        restock(&mut journal, graph)?;
        let quest = journal.generate(options)?;
        journal.accept(quest.id)?;
    }
    Ok(journal)
}

fn restock(journal: &mut Journal, graph: &RegionGraph) -> Result<()> {
    for region in graph.regions() {
        for (name, count) in region.stock.iter() {
            journal.restock(region.id, name, count.saturating_sub(journal.stock(region.id, name)?.unpromised))?;
        }
    }
    Ok(())
}

/// Each report goes to a fresh copy of the journal, so that all have 100 active quests.
fn reports(journal: &Journal) -> Result<()> {
    let hints = || journal.quests().map(|it| journal.hint(it.quest.id).expect("a hint")).collect::<Vec<_>>();
    let (mut walker, mut regions) = (journal.clone(), journal.graph().regions().iter().cycle());
    let deed = Report::Did { goal: Goal::Defeat, target: Some("bandit".into()), count: 1 };
    let times = race(|| walker.report(&deed), hints);
    print_speedup(&format!("report a kill, {} active quests", journal.quests().len()), "check every quest anew", times);

    println!("\n| report, with 100 active quests | median | 99th percentile | events each |\n|---|---|---|---|");
    let (cast, mut here) = (journal.cast()?, journal.clone());
    let people = || cast.entities()[1..].iter().filter(|it| it.kind == EntityKind::Character);
    let reachable = |id| journal.graph().shortest_path(journal.region(), id, &[]).is_ok();
    let walks = regions.by_ref().filter(|it| reachable(it.id)).take(500).map(|it| Report::Entered { region: it.id });
    let cases: [(&str, Vec<Report>); 4] = [
        ("entered a region", walks.collect()),
        ("was seen", vec![Report::Suffered { mishap: "seen".into() }; 200]),
        ("did what a hint asked", hints().into_iter().map(|hint| hint.report).collect()),
        ("one of the cast died", people().map(|it| Report::Fact(Fact::new(&it.id, Relation::Is, "dead"))).collect()),
    ];
    for (name, reports) in cases {
        let (mut times, mut events) = (Vec::new(), 0);
        for report in &reports {
            here.clone_from(journal);
            times.push(seconds(&mut || here.report(report).expect("a valid report")));
            events += std::iter::from_fn(|| here.poll()).count();
        }
        print_times(name, times, &format!("{:.2}", events as f64 / reports.len() as f64));
    }
    let save = journal.save()?;
    print_times(
        "save",
        (0..20).map(|_| seconds(&mut || journal.save())).collect(),
        &format!("{} kB", save.len() / 1000),
    );
    print_times("load", (0..20).map(|_| seconds(&mut || Journal::load(&save))).collect(), "");
    Ok(())
}

/// Routes, with an arc and a plot in every hundred. The cast is set anew for each plot, since the dead stay dead.
fn long_game(graph: &RegionGraph) -> Result<()> {
    let (methods, pack, mut outcome) = (methods()?, Pack::default(), Ok(()));
    let cast = Cast::generate(graph, Seed(1), &CastOptions::default(), &pack)?;
    println!("\n| quests made and finished | heap held | save |\n|---|---|---|");
    let play = || {
        let mut journal = Journal::new(graph, Seed(1), &pack);
        for count in 1..=100_000 {
            let method = [(50, 1), (99, 3)].iter().find(|it| it.0 == count % 100).map_or(0, |it| it.1);
            if count % 10 == 0 {
                restock(&mut journal, graph)?;
            }
            if method == 3 {
                journal.set_cast(&cast)?;
            }
            let id = journal.generate(&methods[method])?.id;
            journal.accept(id)?;
            while journal.progress(id).is_ok() {
                journal.report(&journal.hint(id)?.report)?;
            }
            assert_eq!(std::iter::from_fn(|| journal.poll()).filter(|it| it.kind == EventKind::QuestDone).count(), 1);
            if [1000, 10_000, 100_000].contains(&count) {
                println!("| {count} | {:.0} kB | {} kB |", held() * 1000.0, journal.save()?.len() / 1000);
            }
        }
        Ok(())
    };
    peak(|| outcome = play());
    outcome
}
