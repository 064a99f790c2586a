//! Running quests: reports in, events out.

use std::sync::Arc;

use questloom::cast::{Entity, EntityKind, Fact, Relation};
use questloom::journal::EventKind::*;
use questloom::journal::{EventKind, KeyState, QuestState, Report};
use questloom::quest::{Goal, Quest};
use questloom::region::RegionGraph;
use questloom::{ErrorKind, Journal, Options};
use serde_json::{Value, json};

use crate::common::{Dice, asking, assert_fails, assert_refused, events, finish, graph, journal, map};
use crate::plots::{person, village};

/// Regions in a row with these stocks. The first is the spawn.
pub fn row(stocks: &[Value]) -> RegionGraph {
    let regions: Vec<_> = (0..).zip(stocks).map(|(id, stock)| json!({ "id": id, "stock": stock })).collect();
    let edges: Vec<_> = (1..stocks.len()).map(|to| json!({ "from": to - 1, "to": to })).collect();
    graph(json!({ "regions": regions, "edges": edges }))
}

#[track_caller]
pub fn take(journal: &mut Journal, options: Value) -> Arc<Quest> {
    let quest = journal.generate(&asking(options)).unwrap();
    journal.accept(quest.id).unwrap();
    quest
}

pub fn designed(giver: &str, steps: &[&str]) -> Value {
    json!({ "method": "plot", "giver": giver, "plot": { "steps": steps } })
}

/// What sorts of event a report brings.
#[track_caller]
pub fn tell(journal: &mut Journal, report: Report) -> Vec<EventKind> {
    journal.report(&report).unwrap();
    events(journal).iter().map(|event| event.kind).collect()
}

pub fn did(goal: Goal, target: &str, count: u32) -> Report {
    Report::Did { goal, target: Some(target.into()), count }
}

pub fn is(subject: &str, status: &str) -> Report {
    Report::Fact(Fact::new(subject, Relation::Is, status))
}

fn acted(action: &str, subjects: &[&str]) -> Report {
    Report::Acted { action: action.into(), subjects: subjects.iter().map(|&id| id.into()).collect() }
}

fn hunt(bonus_chance: f32) -> (Journal, Arc<Quest>) {
    let mut journal = journal(&row(&[json!({}), json!({ "enemies": 20 })]), 1);
    let quest = take(&mut journal, json!({ "start": 0, "end": 1, "bonus_chance": bonus_chance }));
    assert!(quest.steps.len() == 1 && quest.steps[0].count >= 2, "{quest:#?}");
    (journal, quest)
}

#[test]
fn a_count_rises_only_for_the_right_deed_in_the_right_region_and_then_pays() {
    let (mut journal, quest) = hunt(0.0);
    let (target, count) = (quest.steps[0].target.as_deref().unwrap(), quest.steps[0].count);
    assert_eq!(tell(&mut journal, did(Goal::Defeat, target, 1)), []);
    assert_eq!(tell(&mut journal, Report::Entered { region: 1 }), []);
    assert_eq!(tell(&mut journal, did(Goal::Gather, target, 1)), []);
    assert_eq!(tell(&mut journal, did(Goal::Defeat, "a passing goose", 1)), []);
    assert_eq!(tell(&mut journal, did(Goal::Defeat, &target.to_uppercase(), 1)), [Progress]);
    assert_eq!((journal.progress(quest.id).unwrap().count, journal.stock(1, "enemies").unwrap().present), (1, 19));
    journal.report(&did(Goal::Defeat, target, count - 1)).unwrap();
    let told = events(&mut journal);
    assert_eq!(told.iter().map(|event| event.kind).collect::<Vec<_>>(), [StepDone, QuestDone]);
    assert_eq!((told[1].reward, journal.stock(1, "enemies").unwrap().unpromised), (quest.reward, 20 - count));
    assert_fails(journal.progress(quest.id), ErrorKind::NotFound, "is finished");
    assert_fails(journal.accept(7), ErrorKind::NotFound, "never made");
}

#[test]
fn a_bonus_pays_unless_its_own_mishap_befalls_in_its_own_region() {
    let (mut journal, quest) = hunt(1.0);
    let (bonus, suffered) = (quest.steps[0].bonus.clone().unwrap(), |it: &str| Report::Suffered { mishap: it.into() });
    assert_eq!(tell(&mut journal, suffered("hurt")), []);
    tell(&mut journal, Report::Entered { region: 1 });
    assert_eq!(tell(&mut journal, suffered("seen")), []);
    assert_refused(journal.report(&suffered("hurts")), "hurt");
    let pay = |mut journal: Journal| finish(&mut journal, quest.id).last().unwrap().reward.coins;
    assert!(bonus.coins > 0 && pay(journal.clone()) == quest.reward.coins + bonus.coins);
    assert_eq!([(); 2].map(|()| tell(&mut journal, suffered("hurt"))), [vec![BonusLost], vec![]]);
    assert!(journal.progress(quest.id).unwrap().is_bonus_lost && pay(journal) == quest.reward.coins);
}

#[test]
fn one_kill_counts_for_one_quest() {
    let (mut journal, first) = hunt(0.0);
    let second = take(&mut journal, json!({ "start": 0, "end": 1 }));
    tell(&mut journal, Report::Entered { region: 1 });
    tell(&mut journal, Report::Did { goal: Goal::Defeat, target: None, count: first.steps[0].count + 1 });
    assert!(journal.progress(first.id).is_err() && journal.progress(second.id).unwrap().count == 1);
}

#[test]
fn a_line_offers_each_quest_once_the_one_before_is_done() {
    let mut journal = journal(map("world", 1, json!({ "width": 300, "height": 300 })).graph(), 1);
    let line = journal.generate_line(&asking(json!({ "line": { "quests": 3 } }))).unwrap();
    let states: Vec<_> = journal.quests().map(|it| it.state).collect();
    assert_eq!(states, [QuestState::Offered, QuestState::Waiting, QuestState::Waiting]);
    assert_fails(journal.accept(1), ErrorKind::Unsatisfiable, "waits for an earlier quest");

    let mut quitter = journal.clone();
    quitter.abandon(0).unwrap();
    let told: Vec<_> = events(&mut quitter).iter().map(|event| (event.kind, event.quest)).collect();
    assert_eq!((told, quitter.quests().len()), (vec![(Withdrawn, Some(1)), (Withdrawn, Some(2))], 0));

    for (quest, wanted) in line.quests.iter().zip([(Offered, 1), (Offered, 2), (LineDone, 2)]) {
        journal.accept(quest.id).unwrap();
        let last = finish(&mut journal, quest.id).pop().unwrap();
        assert_eq!((last.kind, last.quest.unwrap()), wanted);
    }
}

#[test]
fn quests_come_near_the_player_within_a_travel_limit_and_at_a_difficulty() {
    let map = map("world", 2, json!({ "width": 300, "height": 300 }));
    let (graph, mut journal) = (map.graph(), journal(map.graph(), 2));
    let path = |from, to| graph.shortest_path(from, to, &[]).unwrap();
    let mean = graph.edges().iter().map(|edge| edge.cost).sum::<f32>() / graph.edges().len() as f32;
    let far = graph
        .regions()
        .iter()
        .filter(|it| it.civilisation >= 7 && graph.shortest_path(graph.spawn().id, it.id, &[]).is_ok());
    let far = far.max_by_key(|it| path(graph.spawn().id, it.id).regions.len()).unwrap().id;
    tell(&mut journal, Report::Entered { region: far });
    for method in ["route", "arc"] {
        assert_eq!(journal.generate(&asking(json!({ "method": method, "near_player": 0 }))).unwrap().giver.region, far);
    }
    for (method, hops) in [("route", 3.0), ("arc", 30.0), ("plot", 12.0)] {
        for _ in 0..4 {
            let quest = journal.generate(&asking(json!({ "method": method, "max_travel": hops * mean }))).unwrap();
            let travel: f32 = quest.route.windows(2).map(|hop| path(hop[0], hop[1]).cost).sum();
            assert!(travel <= hops * mean, "{method}: {travel}");
        }
    }
    for difficulty in [2, 4, 6] {
        let options = asking(json!({ "difficulty": difficulty, "difficulty_margin": 0 }));
        assert_eq!(journal.generate(&options).unwrap().difficulty, difficulty);
    }
}

#[test]
fn any_method_takes_a_giver_from_the_cast() {
    let mut journal = journal(map("world", 2, json!({ "width": 300, "height": 300 })).graph(), 2);
    let cast = journal.cast().unwrap();
    let noble = cast.entities().iter().find(|it| it.id.starts_with("noble")).unwrap();
    for method in ["route", "arc", "plot"] {
        let giver = &journal.generate(&asking(json!({ "method": method, "giver": noble.id }))).unwrap().giver;
        assert_eq!((giver.id.as_ref(), &*giver.name), (Some(&noble.id), &*noble.name));
        assert_eq!(Some(giver.region), cast.entity(noble.at.as_ref().unwrap()).unwrap().region);
    }
}

#[test]
fn a_request_or_a_report_that_fails_changes_nothing() {
    let mut journal = village(vec![person("ann", "farmer", "square")], vec![]);
    let before = journal.save().unwrap();
    let mut ask = |options| journal.generate(&asking(options));
    assert_fails(ask(json!({ "max_travel": 0.001, "min_hops": 2 })), ErrorKind::OutOfWork, "quests.max_travel");
    assert_refused(ask(json!({ "giver": "anne" })), "ann");
    assert_fails(ask(json!({ "giver": "ann", "start": 4 })), ErrorKind::Unsatisfiable, "not in the region");
    assert_fails(journal.report(&Report::Entered { region: 99 }), ErrorKind::NotFound, "99");
    assert_refused(journal.report(&is("ann", "ded")), "dead");
    assert_refused(journal.report(&did(Goal::Defeat, "ann", 0)), "count");
    assert_refused(journal.report(&acted("give", &["ann", "purse"])), "kind");
    assert_fails(journal.report(&acted("free", &["ann"])), ErrorKind::Unsatisfiable, "ann is captured");
    assert!(journal.save().unwrap() == before);
}

pub fn ring_village() -> Journal {
    let people =
        vec![person("ann", "farmer", "square"), person("bob", "farmer", "square"), person("wolf", "beast", "wood")];
    village(people, vec![json!({ "id": "ring", "at": "wood", "traits": "unique" })])
}

#[test]
fn a_plot_moves_on_by_what_is_so_however_it_came_about() {
    let mut journal = ring_village();
    take(&mut journal, designed("ann", &["kill wolf", "take ring", "give ring ann", "report ann"]));
    assert_eq!(tell(&mut journal, is("wolf", "dead")), [StepDone]);
    tell(&mut journal, Report::Entered { region: 3 });
    assert_eq!(tell(&mut journal, did(Goal::Gather, "ring", 1)), [StepDone]);
    tell(&mut journal, Report::Entered { region: 0 });
    assert_eq!(tell(&mut journal, did(Goal::Talk, "ann", 1)), []);
    assert_eq!(tell(&mut journal, Report::Gave { item: "ring".into(), recipient: "ann".into() }), [StepDone]);
    assert_eq!(tell(&mut journal, did(Goal::Talk, "bob", 1)), []);
    assert_eq!(tell(&mut journal, did(Goal::Talk, "ann", 1)), [StepDone, QuestDone]);
    assert_eq!(journal.cast().unwrap().entity("ring").unwrap().at.as_deref(), Some("ann"));
}

#[test]
fn items_and_characters_that_a_quest_needs_are_kept_from_others_until_it_is_dropped() {
    let mut journal = ring_village();
    let rivals = [designed("bob", &["take ring", "give ring bob"]), designed("bob", &["kill ann"])];
    let offers = rivals.clone().map(|options| journal.generate(&asking(options)).unwrap().id);
    let first = take(&mut journal, designed("ann", &["take ring", "give ring ann"]));
    for ((offer, rival), name) in offers.into_iter().zip(rivals).zip(["ring", "ann"]) {
        assert_fails(journal.accept(offer), ErrorKind::Unsatisfiable, &format!("{name:?}, which quest 2 has reserved"));
        assert_fails(journal.generate(&asking(rival)), ErrorKind::OutOfWork, "reserved");
    }
    journal.abandon(first.id).unwrap();
    offers.iter().for_each(|&offer| journal.check_offer(offer).unwrap());
}

#[test]
fn accepted_quests_can_be_finished_in_every_order() {
    for seed in 0..6 {
        let mut journal = journal(map("dungeon", seed, json!({ "mission": { "locks": 2 } })).graph(), seed);
        for method in ["plot", "route", "plot", "plot"] {
            take(&mut journal, json!({ "method": method }));
        }
        let orders = (0..256u32).map(|code| [0, 2, 4, 6].map(|shift| code >> shift & 3));
        for order in orders.filter(|order| (0..4).all(|id| order.contains(&id))) {
            let mut game = journal.clone();
            let told: Vec<_> = order.iter().flat_map(|&id| finish(&mut game, id)).map(|event| event.kind).collect();
            let done = told.iter().filter(|&&kind| kind == QuestDone).count();
            assert!(done == 4 && !told.contains(&Mended), "seed {seed}, {order:?}: {told:?}");
        }
    }
}

#[test]
fn reactions_run_only_if_the_game_wants_them() {
    let mut journal = village(vec![person("ann", "farmer", "square"), person("rat", "beast", "square")], vec![]);
    take(&mut journal, designed("ann", &["kill rat"]));
    let mut manual = journal.clone();
    assert_eq!(tell(&mut journal, acted("poison", &["poison", "rat"])), [Reaction, StepDone, QuestDone]);
    manual.set_options(&Options::from_json(r#"{"reactions": false}"#).unwrap()).unwrap();
    assert_eq!(tell(&mut manual, acted("poison", &["poison", "rat"])), []);
    assert_eq!(tell(&mut manual, is("rat", "dead")), [StepDone, QuestDone]);
}

/// After a report only the reactions near what changed are tried. Setting the options tries them all.
#[test]
fn no_reaction_is_left_waiting() {
    let (map, mut reactions) = (map("terrain", 1, json!({})), 0);
    for seed in 0..20 {
        let (mut journal, mut dice) = (journal(map.graph(), seed), Dice(seed));
        for _ in 0..40 {
            let actions = journal.possible_actions().unwrap();
            let Some(action) = actions.get(dice.below(actions.len().max(1))) else { break };
            let report = Report::Acted { action: action.rule.to_string(), subjects: action.subjects.clone() };
            reactions += tell(&mut journal, report).len();
            journal.set_options(&Default::default()).unwrap();
            assert_eq!(events(&mut journal), [], "seed {seed}, after {action:?}");
        }
    }
    assert!(reactions >= 20, "{reactions}");
}

#[test]
fn someone_who_arrives_can_be_the_subject_of_a_plot() {
    let (mut journal, mut bear) = (ring_village(), Entity::new(EntityKind::Character, "bear"));
    (bear.role, bear.at) = (Some("beast".into()), Some("wood".into()));
    journal.update_cast([bear]).unwrap();
    let quest = take(&mut journal, designed("ann", &["kill bear"]));
    assert_eq!(finish(&mut journal, quest.id).last().unwrap().kind, QuestDone);
}

#[test]
fn hints_fetch_a_key_and_open_its_lock() {
    let regions = json!([{ "id": 0, "stock": {} }, { "id": 1, "stock": {} }, { "id": 2, "stock": { "enemies": 2 } }]);
    let edges = json!([{ "from": 0, "to": 1 }, { "from": 0, "to": 2, "lock": "iron" }]);
    let keys = json!([{ "name": "iron", "region": 1, "single_use": true }]);
    let mut journal = journal(&graph(json!({ "regions": regions, "edges": edges, "keys": keys })), 1);
    let quest = take(&mut journal, json!({ "start": 0, "end": 2 }));
    let [to_door, to_key, through] = [0, 1, 2].map(|region| Report::Entered { region });
    for wanted in
        [to_key, did(Goal::Gather, "iron", 1), to_door, Report::Way { from: 0, to: 2, is_open: true }, through]
    {
        assert_eq!(journal.hint(quest.id).unwrap().report, wanted);
        journal.report(&wanted).unwrap();
    }
    assert_eq!(journal.keys(), [KeyState::Spent]);
    assert!(journal.present_graph().edges().iter().all(|edge| edge.lock.is_none()));
}
