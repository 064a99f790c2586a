//! Route quests, and the two stocks.

use std::collections::{BTreeMap, BTreeSet};

use questloom::quest::{FETCH_KEY, QuestOptions};
use questloom::region::RegionGraph;
use questloom::{ErrorKind, Journal, Pack, Seed};
use serde_json::{Value, json};

use crate::common::*;
use crate::graphs::{cost_along, costs_from, random_graph};

fn line(stocks: &[Value]) -> RegionGraph {
    let regions: Value = stocks.iter().enumerate().map(|(id, stock)| json!({ "id": id, "stock": stock })).collect();
    graph(
        json!({ "regions": regions, "edges": (1..stocks.len()).map(|to| json!({ "from": to - 1, "to": to })).collect::<Value>() }),
    )
}

#[test]
fn quests_follow_shortest_paths_from_the_spawn_and_never_share_stock() {
    let mut dice = Dice(4);
    for seed in 0..30 {
        let graph = graph(random_graph(&mut dice, 40, 130));
        let (mut journal, mut promised) = (journal(&graph, seed), BTreeMap::new());
        let from_spawn = costs_from(&graph, graph.spawn().id);
        let quests: Vec<_> = std::iter::from_fn(|| journal.generate(&QuestOptions::default()).ok()).collect();
        assert!(quests.len() > 20);
        for quest in &quests {
            let (start, end) = (quest.route[0], quest.route[quest.route.len() - 1]);
            assert_eq!(Some(cost_along(&graph, &quest.route)), costs_from(&graph, start)[end as usize]);
            for step in &quest.steps {
                assert!(from_spawn[step.region as usize].is_some());
                for (name, held) in step.holds.iter() {
                    let total = promised.entry((step.region, name.clone())).or_insert(0);
                    *total += held;
                    assert!(*total <= graph.region(step.region).unwrap().stock.get(name));
                }
            }
        }
        journal.validate().unwrap();
    }
}

#[test]
fn each_objective_and_bonus_needs_the_stock_of_the_published_table() {
    let drawn = |stock: Value| -> BTreeSet<String> {
        let (graph, always) = (line(&[stock]), asking(json!({ "bonus_chance": 1 })));
        let steps =
            (0..200).flat_map(|seed| journal(&graph, seed).generate(&always)).map(|quest| quest.steps[0].clone());
        steps
            .flat_map(|step| [Some(step.objective), step.bonus.map(|bonus| bonus.id)])
            .flatten()
            .map(|id| id.to_string())
            .collect()
    };
    for (stock, wanted) in [
        (json!({ "enemies": 4 }), "eliminate unharmed"),
        (json!({ "enemies": 4, "cover": 3, "light": 1 }), "eliminate stealth unharmed"),
        (json!({ "enemies": 4, "cover": 3, "light": 9 }), "eliminate unharmed"),
        (json!({ "enemies": 4, "strongholds": 1 }), "defend eliminate unharmed"),
        (json!({ "strongholds": 1, "cover": 3 }), ""),
        (json!({ "resources": 4 }), "gather"),
        (json!({ "recipients": 1 }), "deliver"),
        (json!({ "escorts": 1 }), "escort"),
        (json!({ "objects": 1 }), "interact"),
        (json!({ "landmarks": 1 }), "explore"),
    ] {
        assert_eq!(Vec::from_iter(drawn(stock)).join(" "), wanted);
    }
}

#[test]
fn unpromised_stock_drops_when_a_quest_is_made_and_present_stock_when_it_is_done() {
    let mut journal = journal(&line(&[json!({ "objects": 1 }), json!({}), json!({ "objects": 1 })]), 1);
    let levels =
        |journal: &Journal| [0, 2].map(|id| journal.stock(id, "objects").map(|l| (l.present, l.unpromised)).unwrap());
    let quest = journal.generate(&asking(json!({ "start": 0, "end": 2 }))).unwrap();
    assert_eq!((quest.route.len(), quest.steps.len()), (3, 2), "the empty region is only passed through");
    assert_eq!(levels(&journal), [(1, 0), (1, 0)]);
    assert_fails(journal.generate(&QuestOptions::default()), ErrorKind::Unsatisfiable, "restock, or abandon");
    assert_eq!(journal.complete_step(quest.id), Ok(1));
    assert_eq!(levels(&journal), [(0, 0), (1, 0)]);
    journal.abandon(quest.id).unwrap();
    assert_eq!(levels(&journal), [(0, 0), (1, 1)]);
    journal.restock(0, "objects", 2).unwrap();
    assert_refused(journal.restock(0, "objects", i32::MAX as u32), "limit");
    assert_eq!(levels(&journal), [(2, 2), (1, 1)]);
}

#[test]
fn ends_and_hops_are_honoured_or_the_error_says_why_and_nothing_changes() {
    let graph = line(&vec![json!({ "resources": 50 }); 9]);
    for seed in 0..40 {
        let route = |options| journal(&graph, seed).generate(&asking(options)).unwrap().route.clone();
        assert_eq!(route(json!({ "min_hops": 8 })).len(), 9);
        assert!((2..=3).contains(&route(json!({ "min_hops": 1, "max_hops": 2 })).len()));
        assert_eq!(route(json!({ "start": 4 }))[0], 4);
        assert_eq!(route(json!({ "end": 4 })).last(), Some(&4));
    }
    let (mut tried, mut fresh) = (journal(&graph, 1), journal(&graph, 1));
    for (options, kind, cause) in [
        (json!({ "min_hops": 9 }), ErrorKind::Unsatisfiable, "no shortest path has 9 hops"),
        (json!({ "start": 0, "end": 8, "max_hops": 3 }), ErrorKind::Unsatisfiable, "it has 8 hops"),
        (json!({ "objectives": "escort" }), ErrorKind::Unsatisfiable, "stock"),
        (json!({ "objectives": "gahter" }), ErrorKind::InvalidInput, "gather"),
        (json!({ "min_hops": 3, "max_hops": 2 }), ErrorKind::InvalidInput, "above quests.max_hops"),
        (json!({ "start": 99 }), ErrorKind::InvalidInput, "quests.start: there is no region 99"),
    ] {
        assert_fails(tried.generate(&asking(options)), kind, cause);
    }
    assert_eq!(tried.generate(&QuestOptions::default()), fresh.generate(&QuestOptions::default()));
}

#[test]
fn quests_on_graphs_with_random_locks_pass_the_validator() {
    let (mut dice, mut fetches) = (Dice(5), 0);
    for seed in 0..400 {
        let mut file = random_graph(&mut dice, 14, 40);
        let mut keys = Vec::new();
        for edge in file["edges"].as_array_mut().unwrap() {
            if dice.below(3) == 0 {
                edge["lock"] = format!("key {}", dice.below(3)).into();
                keys.push(json!({ "name": edge["lock"], "region": dice.below(14), "single_use": seed % 2 == 0 }));
            }
        }
        file["keys"] = keys.into();
        let graph = graph(file.clone());
        let mut journal = journal(&graph, seed);
        for quest in (0..5).flat_map(|_| journal.generate(&QuestOptions::default())) {
            quest.validate(&graph).unwrap_or_else(|cause| panic!("{cause}\n{file}\n{:?}", quest.route));
            fetches += quest.steps.iter().filter(|step| step.objective == FETCH_KEY).count();
        }
    }
    assert!(fetches > 500, "{fetches}");
}

#[test]
fn the_validator_rejects_a_quest_that_cannot_be_finished() {
    let regions = json!([{ "id": 0, "stock": {} }, { "id": 1, "stock": {} }, { "id": 2, "stock": { "objects": 1 } }]);
    let edges = json!([{ "from": 0, "to": 1 }, { "from": 0, "to": 2, "lock": "key" }]);
    let graph = graph(json!({ "regions": regions, "edges": edges, "keys": [{ "name": "key", "region": 1 }] }));
    let sound = journal(&graph, 1).generate(&asking(json!({ "start": 0 }))).unwrap();
    assert_eq!((sound.validate(&graph), &sound.route[..]), (Ok(()), &[0, 1, 0, 2][..]));
    let broken = |change: fn(&mut questloom::quest::Quest), cause| {
        let mut quest = (*sound).clone();
        change(&mut quest);
        assert_fails(quest.validate(&graph), ErrorKind::FailedValidation, cause);
    };
    broken(|quest| drop(quest.steps.remove(0)), "with no key");
    broken(|quest| quest.route = vec![0, 1, 2], "where no edge is");
    broken(|quest| quest.route.truncate(3), "does not allow");
    broken(|quest| quest.steps.truncate(1), "no objective");
}

#[test]
fn words_are_whole_sentences_and_titles_vary() {
    let (map, mut titles) =
        (map("terrain", 3, json!({ "width": 256, "height": 256, "regions": 200 })), BTreeSet::new());
    let mut journal = journal(map.graph(), 3);
    for quest in (0..100).map(|_| journal.generate(&QuestOptions::default()).unwrap()) {
        titles.insert(quest.title.to_string());
        for step in &quest.steps {
            let (text, place) = (&step.text, &map.graph().region(step.region).unwrap().name);
            assert!(text.starts_with(char::is_uppercase) && text.ends_with('.') && text.contains(place), "{text}");
            assert!(!text.contains(['{', '}', '_']) && !text.contains("  ") && !text.contains(" 1 "), "{text}");
        }
    }
    assert!(titles.len() > 70, "{}", titles.len());
}

#[test]
fn a_pack_adds_an_objective_over_a_stock_of_its_own_and_names_stay_plain_text() {
    let hack = json!({ "goal": "use", "needs": { "terminals": { "at_least": 2 } }, "takes": { "terminals": [2, 2] },
                       "text": "Hack {count} terminals in {region}." });
    let pack =
        Pack::default().extend(json!({ "stock": { "terminals": {} }, "objectives": { "hack": hack } }).to_string());
    let graph = graph(json!({ "regions": [{ "id": 0, "name": "{giver} 港", "stock": { "terminals": 3 } }] }));
    let mut journal = Journal::new(&graph, Seed(1), &pack.unwrap());
    assert_eq!(journal.generate(&QuestOptions::default()).unwrap().steps[0].text, "Hack 2 terminals in {giver} 港.");
    assert!(journal.generate(&QuestOptions::default()).is_err());
}
