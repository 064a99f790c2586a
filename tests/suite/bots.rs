//! Two bots play journals: one follows hints, and one does anything at all.

use std::collections::{BTreeMap, BTreeSet};

use questloom::cast::{EntityKind, Fact, Relation};
use questloom::journal::{Cause, Event, EventKind, Hint, QuestState, Report};
use questloom::map::{Map, MapKind};
use questloom::quest::{Goal, Method, QuestId};
use questloom::region::{Key, RegionGraph, RegionId};
use questloom::{ErrorKind, Journal, Options, Pack, Seed};
use serde_json::json;

use crate::common::{Dice, asking, events, import, map};
use crate::imports::PUBLISHED_GRID;

pub fn sample_map(kind: MapKind, seed: u64) -> Map {
    let hill = |at: u16| (60_000 - 50 * ((at % 48).abs_diff(24).pow(2) + (at / 48).abs_diff(24).pow(2))).to_le_bytes();
    match kind {
        MapKind::Terrain => map("terrain", seed, json!({ "width": 96, "height": 80, "regions": 24 })),
        MapKind::World => map("world", seed, json!({ "width": 200, "height": 160 })),
        MapKind::Dungeon => map("dungeon", seed, json!({ "mission": { "locks": 2, "vaults": 2 } })),
        MapKind::Grid => import("grid", PUBLISHED_GRID, json!({})).unwrap(),
        MapKind::Heightmap => import("heightmap", (0..48 * 48).flat_map(hill).collect::<Vec<_>>(), json!({})).unwrap(),
        MapKind::Graph => {
            let regions: Vec<_> = (0..12).map(|id| json!({ "id": 10 * id })).collect();
            let edges: Vec<_> = (1..12).map(|id| json!({ "from": 10 * id, "to": 10 * (id / 2) })).collect();
            import("graph", json!({ "regions": regions, "edges": edges }).to_string(), json!({})).unwrap()
        }
        _ => map(kind.name(), seed, json!({})),
    }
}

/// A game's own idea of doors and keys, which knows nothing of the journal's.
struct Body {
    graph: RegionGraph,
    at: RegionId,
    lying: Vec<Key>,
    carried: Vec<Key>,
    opened: BTreeSet<[RegionId; 2]>,
}

impl Body {
    fn new(graph: &RegionGraph) -> Self {
        let (carried, opened) = Default::default();
        Self { graph: graph.clone(), at: graph.spawn().id, lying: graph.keys().to_vec(), carried, opened }
    }

    fn pass(&mut self, to: RegionId) {
        let ends = [self.at.min(to), self.at.max(to)];
        let edge = self.graph.edges().iter().find(|edge| [edge.from, edge.to] == ends).expect("an edge");
        if let Some(lock) = edge.lock.as_ref().filter(|_| self.opened.insert(ends)) {
            let key = self.carried.iter().position(|key| key.name == *lock).expect("a key in hand");
            if self.carried[key].single_use {
                self.carried.remove(key);
            }
        }
    }

    /// Does what the hint says, if the map allows it, and returns what a game would report.
    fn follow(&mut self, hint: &Hint) -> Vec<Report> {
        assert_eq!(hint.way[0], self.at, "{hint:?}");
        let mut reports = Vec::new();
        for &region in &hint.way[1..] {
            self.pass(region);
            self.at = region;
            reports.push(Report::Entered { region });
        }
        match &hint.report {
            Report::Way { to, .. } => self.pass(*to),
            Report::Did { goal: Goal::Gather, target: Some(name), .. } => {
                let key = self.lying.iter().position(|key| key.region == self.at && *key.name == *name);
                self.carried.extend(key.map(|key| self.lying.remove(key)));
            }
            _ => {}
        }
        // Arriving has then done it.
        if reports.is_empty() {
            reports.push(hint.report.clone());
        }
        reports
    }
}

/// One journal that is saved and loaded now and then, and one that never is.
struct Twins([Journal; 2]);

impl Twins {
    fn both<T: PartialEq + std::fmt::Debug>(&mut self, mut call: impl FnMut(&mut Journal) -> T) -> T {
        let [reloaded, unbroken] = self.0.each_mut().map(&mut call);
        assert_eq!(reloaded, unbroken, "a load changed what came next");
        unbroken
    }

    fn reload(&mut self) {
        let bytes = self.both(|journal| journal.save().unwrap());
        self.0[0] = Journal::load(&bytes).unwrap();
        assert!(self.0[0].save().unwrap() == bytes, "save, load and save gave other bytes");
    }
}

fn with_state(journal: &Journal, state: QuestState) -> Vec<QuestId> {
    journal.quests().filter(|it| it.state == state).map(|it| it.quest.id).collect()
}

/// Asks for a quest of any sort, and accepts what it can. It returns their ids and methods.
fn take_work(journal: &mut Journal, choice: usize) -> Vec<(QuestId, Method)> {
    let options = [
        json!({}),
        json!({ "near_player": 2 }),
        json!({ "method": "arc", "arc": { "evaluations": 300 } }),
        json!({ "method": "plot" }),
        json!({ "method": "plot", "min_paths": 2, "near_player": 3 }),
    ];
    let made = match options.get(choice % 16 % 5).filter(|_| choice % 16 < 15) {
        Some(options) => journal.generate(&asking(options.clone())).map(drop),
        None => journal.generate_line(&asking(json!({ "line": { "quests": 3, "library": 12 } }))).map(drop),
    };
    assert!(made.as_ref().err().is_none_or(|cause| cause.kind() != ErrorKind::InvalidInput), "{made:?}");
    let offers: Vec<_> = journal.quests().filter(|it| it.state == QuestState::Offered).map(|it| it.quest).collect();
    offers.iter().filter(|quest| journal.accept(quest.id).is_ok()).map(|quest| (quest.id, quest.method)).collect()
}

fn restock(journal: &mut Journal) {
    for region in journal.graph().clone().regions() {
        for (name, count) in region.stock.iter() {
            let missing = count.saturating_sub(journal.stock(region.id, name).unwrap().present);
            journal.restock(region.id, name, missing).unwrap();
        }
    }
}

/// Finishes `count` quests, four at a time and by turns, and returns their methods.
fn play_by_hints(map: &Map, seed: u64, count: usize) -> Vec<Method> {
    let journal = Journal::new(map.graph(), Seed(seed), &Pack::default());
    let (mut twins, mut body, mut dice) = (Twins([journal.clone(), journal]), Body::new(map.graph()), Dice(seed));
    let (mut accepted, mut done, context) = (BTreeMap::new(), Vec::new(), (map.kind(), seed));
    for _ in 0..200 * count {
        let (active, choice) = (with_state(&twins.0[0], QuestState::Active), dice.below(1 << 20));
        if active.is_empty() || (active.len() < 4 && dice.below(2) == 0) {
            twins.both(restock);
            accepted.extend(twins.both(|journal| take_work(journal, choice)));
        } else {
            let hint = twins.both(|journal| journal.hint(active[choice % active.len()]).unwrap());
            for report in body.follow(&hint) {
                twins.both(|journal| journal.report(&report).unwrap());
            }
            // An arrest moves the player.
            body.at = twins.0[0].region();
        }
        if dice.below(40) == 0 {
            twins.reload();
        }
        for event in twins.both(events) {
            // Words and markers may follow what the player's own way has brought about, but no quest loses anything.
            let is_broken = event.kind == EventKind::Failed
                || (event.kind == EventKind::Mended && !matches!(event.cause, Some(Cause::Outdated | Cause::Dead)));
            assert!(!is_broken, "{context:?}: one quest broke another: {}", event.text);
            done.extend(event.quest.filter(|_| event.kind == EventKind::QuestDone).map(|id| accepted[&id]));
        }
        if done.len() >= count {
            twins.0[0].validate().unwrap();
            return done;
        }
    }
    panic!("{context:?}: only {} quests were finished", done.len());
}

fn sweep_by_hints(seeds: std::ops::Range<u64>) {
    let mut all = Vec::new();
    for &kind in MapKind::ALL {
        let done: Vec<_> = seeds.clone().flat_map(|seed| play_by_hints(&sample_map(kind, seed), seed, 24)).collect();
        for method in [Method::Route, Method::Arc, Method::Plot] {
            assert!(done.contains(&method), "no {method:?} was finished on {kind:?}");
        }
        all.extend(done);
    }
    let plots = all.iter().filter(|&&method| method == Method::Plot).count();
    assert!(plots * 5 > all.len(), "{plots} plots among {}", all.len());
}

#[test]
fn hints_finish_hundreds_of_mixed_quests_by_turns_on_every_kind_of_map_across_saves() {
    sweep_by_hints(0..2);
}

#[test]
#[ignore = "a long sweep"]
fn hints_finish_many_more() {
    sweep_by_hints(2..100);
}

#[test]
fn an_arrest_takes_the_player_past_no_lock() {
    for seed in [19, 65] {
        play_by_hints(&sample_map(MapKind::Islands, seed), seed, 24);
    }
}

#[test]
fn reporting_each_steps_own_goal_and_target_finishes_plots() {
    let mut goals = Vec::new();
    for seed in 0..60 {
        let mut journal = Journal::new(sample_map(MapKind::Dungeon, seed).graph(), Seed(seed), &Pack::default());
        journal.set_options(&Options::from_value(json!({ "reactions": false })).unwrap()).unwrap();
        let quest = crate::journal::take(&mut journal, json!({ "method": "plot" }));
        for step in &quest.steps {
            journal.report(&Report::Entered { region: step.region }).unwrap();
            journal.report(&crate::journal::did(step.goal, step.target.as_deref().unwrap(), step.count)).unwrap();
            goals.push(step.goal);
        }
        let last = events(&mut journal).pop().unwrap();
        assert_eq!(last.kind, EventKind::QuestDone, "seed {seed}: {}; {:?}", last.text, journal.hint(quest.id));
    }
    assert!([Goal::Deliver, Goal::Use, Goal::Damage].iter().all(|goal| goals.contains(goal)));
}

fn whim(journal: &Journal, dice: &mut Dice) -> Option<Report> {
    let (graph, cast, quests) = (journal.graph(), journal.cast().unwrap(), journal.quests().collect::<Vec<_>>());
    // Most whims are aimed at what some quest needs.
    let quest = &quests.get(dice.below(quests.len().max(1)))?.quest;
    let step = &quest.steps[dice.below(quest.steps.len())];
    let anyone = &cast.entities()[1 + dice.below(cast.entities().len() - 1)];
    let named: Vec<_> = step.terms.iter().flat_map(|terms| &terms.subjects).chain(&quest.giver.id).collect();
    let victim = named.get(dice.below(named.len() + 1)).map_or(anyone, |id| cast.entity(id).unwrap());
    let (edge, fact) = (&graph.edges()[dice.below(graph.edges().len())], |it, object: &str| {
        Report::Fact(Fact::new(&victim.id, it, object))
    });
    Some(match dice.below(20) {
        0 | 1 => Report::Entered { region: if dice.below(2) == 0 { step.region } else { edge.to } },
        2 => Report::Did {
            goal: step.goal,
            target: step.target.as_deref().map(String::from),
            count: 1 + dice.below(3) as u32,
        },
        3 => Report::Suffered { mishap: ["seen", "hurt"][dice.below(2)].into() },
        4 => fact(Relation::Is, if victim.kind == EntityKind::Item { "gone" } else { "dead" }),
        5 => fact(Relation::Is, ["damaged", "captured", "poisoned", "criminal"][dice.below(4)]),
        6 => fact(Relation::At, &anyone.id),
        7 => Report::Way { from: edge.from, to: edge.to, is_open: dice.below(4) == 0 },
        8 => Report::Stock {
            region: step.region,
            name: step.holds.iter().next()?.0.to_string(),
            count: dice.below(3) as u32,
        },
        9..16 => quests.iter().find_map(|it| journal.hint(it.quest.id).ok())?.report,
        _ => {
            let actions = journal.possible_actions().unwrap();
            let action = actions.get(dice.below(actions.len().max(1)))?;
            Report::Acted { action: action.rule.to_string(), subjects: action.subjects.clone() }
        }
    })
}

/// Returns all that the journal told of.
fn play_at_random(map: &Map, seed: u64) -> Vec<Event> {
    let (mut journal, mut dice) = (Journal::new(map.graph(), Seed(seed), &Pack::default()), Dice(seed));
    journal.set_options(&Options::from_value(json!({ "reactions": seed % 3 != 2 })).unwrap()).unwrap();
    let (mut accepted, mut told) = (BTreeSet::new(), Vec::new());
    for turn in 0..80 {
        if journal.quests().len() < 5 {
            accepted.extend(take_work(&mut journal, dice.below(16)).into_iter().map(|it| it.0));
        }
        let report = whim(&journal, &mut dice);
        let before = journal.clone();
        if report.as_ref().is_some_and(|report| journal.report(report).is_err()) {
            assert!(journal.save() == before.save(), "a refused report changed the journal: {report:?}");
        }
        if turn % 20 == 19 {
            journal = Journal::load(&journal.save().unwrap()).unwrap();
        }
        for event in events(&mut journal) {
            if [EventKind::Failed, EventKind::QuestDone].contains(&event.kind) {
                assert!(accepted.remove(&event.quest.unwrap()), "{event:?}");
                assert_eq!(event.cause.is_some(), event.kind == EventKind::Failed);
            }
            told.push(event);
        }
        assert_eq!(with_state(&journal, QuestState::Active), Vec::from_iter(accepted.clone()), "one left silently");
        journal
            .validate()
            .unwrap_or_else(|cause| panic!("{:?}, seed {seed}, turn {turn}, {report:?}: {cause}", map.kind()));
    }
    told
}

/// Each of the chief kinds of event must come about `least` times.
fn sweep_at_random(seeds: std::ops::Range<u64>, least: usize) {
    let games = MapKind::ALL.iter().flat_map(|&kind| seeds.clone().map(move |seed| (sample_map(kind, seed), seed)));
    let told: Vec<Event> = games.flat_map(|(map, seed)| play_at_random(&map, seed)).collect();
    for kind in [EventKind::Failed, EventKind::Mended, EventKind::QuestDone, EventKind::BonusLost, EventKind::Reaction]
    {
        assert!(told.iter().filter(|event| event.kind == kind).count() >= least, "too few of {kind:?}");
    }
}

#[test]
fn after_every_random_act_each_quest_can_be_finished_or_is_reported_as_failed() {
    sweep_at_random(1..2, 1);
}

#[test]
fn after_the_random_acts_that_once_left_a_quest_stuck() {
    // The player walks off while the game owes a reaction that a plot counts on.
    play_at_random(&sample_map(MapKind::World, 8), 8);
    // A plot is mended while the game owes a reaction.
    play_at_random(&sample_map(MapKind::Grid, 8), 8);
    // The walk to one lock's key makes another lock the nearer.
    play_at_random(&sample_map(MapKind::Islands, 7), 7);
}

#[test]
#[ignore = "a long sweep"]
fn after_many_more_random_acts() {
    sweep_at_random(2..60, 5);
}
