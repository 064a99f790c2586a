//! Arc quests, the library and quest lines.

use std::collections::{BTreeMap, BTreeSet};

use questloom::quest::{BRIEFING, Beat, Goal, Quest, Role};
use questloom::region::RegionGraph;
use questloom::{ErrorKind, Pack};
use serde_json::{Value, json};

use crate::common::*;

fn chain(threats: &[u8], civilisation: u8) -> RegionGraph {
    let region = |(id, threat): (usize, &u8)| json!({ "id": id, "threat": threat, "act": 0, "civilisation": if id == 0 { civilisation } else { 1 }, "stock": { "enemies": 30 } });
    let edges: Value = (1..threats.len()).map(|to| json!({ "from": to - 1, "to": to })).collect();
    graph(json!({ "regions": threats.iter().enumerate().map(region).collect::<Value>(), "edges": edges, "spawn": 0 }))
}

/// The validators share no code with the fitness functions. Each world serves several seeds.
fn sweep(seeds: u64, seeds_per_world: u64, side: u32) {
    let (mut fights, mut climaxes) = (0, 0);
    for first in (0..seeds).step_by(seeds_per_world as usize) {
        let map = map("world", first, json!({ "width": side, "height": side }));
        for seed in first..first + seeds_per_world {
            let (mut journal, graph) = (journal(map.graph(), seed), map.graph());
            let line = journal.generate_line(&asking(json!({ "line": { "quests": 3 + seed % 5, "library": 60 } })));
            let line = line.unwrap_or_else(|cause| panic!("seed {seed}: {cause}"));
            line.validate(graph).unwrap_or_else(|cause| panic!("seed {seed}: {cause}"));
            assert_eq!(line.acts, [0, 2]);
            let steps = || line.quests.iter().flat_map(|quest| &quest.steps);
            let bosses: Vec<u32> = steps()
                .flat_map(|step| &step.npc)
                .filter(|npc| npc.role == Role::Boss)
                .map(|npc| npc.character.id)
                .collect();
            assert_eq!(bosses, vec![bosses[0]; line.quests.len()]);
            assert!(steps().all(|step| !step.text.contains(['{', '_']) && !step.text.contains("  ")));
            assert!(
                steps().all(|step| step.holds.iter().len() > 0
                    || (step.objective == BRIEFING && step.beat == Some(Beat::Opening)))
            );

            let (steps, act) = (3 + seed as usize % 6, seed % 3);
            let quest = journal.generate(&asking(json!({ "method": "arc", "arc": { "steps": steps, "act": act } })));
            let quest = quest.unwrap_or_else(|cause| panic!("seed {seed}: {cause}"));
            assert_eq!((quest.steps.len(), u64::from(quest.drama.as_ref().unwrap().act)), (steps, act));
            let climax = quest.steps.iter().find(|step| step.beat == Some(Beat::Climax)).unwrap();
            (fights, climaxes) =
                (fights + u32::from([Goal::Defeat, Goal::Defend].contains(&climax.goal)), climaxes + 1);
            journal.validate().unwrap_or_else(|cause| panic!("seed {seed}: {cause}"));
            crate::cast::place(&map, seed, 60).and_then(|placed| placed.validate(&map, &Pack::default())).unwrap();
        }
    }
    assert!(10 * fights > 9 * climaxes, "{fights} of {climaxes}");
}

#[test]
fn over_two_hundred_seeds_nothing_delivered_carries_a_penalty() {
    sweep(200, 25, 400);
}

#[test]
#[ignore = "takes minutes"]
fn nor_on_a_thousand_worlds_of_full_size() {
    sweep(1000, 1, 1024);
}

#[test]
fn arcs_work_on_every_kind_of_map_locks_and_all() {
    let mut fetched = 0;
    let grid = import("grid", vec![vec!["-1"; 30].join(","); 30].join("\n"), json!({})).unwrap();
    let heights = import("heightmap", vec![0x10; 2 * 80 * 80], json!({})).unwrap();
    let own = import("graph", crate::graphs::random_graph(&mut Dice(1), 40, 160).to_string(), json!({})).unwrap();
    let levels =
        crate::levels::styles().flat_map(|style| (0..25).map(move |seed| crate::levels::level(style, seed, json!({}))));
    for map in levels.chain([map("terrain", 1, json!({})), grid, heights, own]) {
        let mut journal = journal(map.graph(), map.seed().0);
        for _ in 0..2 {
            let quest = journal.generate(&asking(json!({ "method": "arc" })));
            fetched += quest
                .unwrap_or_else(|cause| panic!("{:?} {}: {cause}", map.kind(), map.seed()))
                .steps
                .iter()
                .map(|step| step.fetch.len())
                .sum::<usize>();
        }
        journal.validate().unwrap_or_else(|cause| panic!("{:?} {}: {cause}", map.kind(), map.seed()));
    }
    assert!(fetched > 20, "{fetched}");
}

#[test]
fn a_map_that_cannot_carry_the_arc_says_why_and_nothing_changes() {
    use ErrorKind::{InvalidInput, OutOfWork, Unsatisfiable};
    for (graph, arc, kind, cause) in [
        (chain(&[4, 4, 4, 4], 10), json!({}), Unsatisfiable, "threat is flat"),
        (
            chain(&[1, 5, 2], 10),
            json!({ "act": 2 }),
            Unsatisfiable,
            "act 2 is missing from the map, which has acts [0]",
        ),
        (chain(&[1, 5, 2], 3), json!({}), Unsatisfiable, "there is no such start"),
        (chain(&[1, 5, 2], 10), json!({ "steps": 6 }), Unsatisfiable, "an arc of 6 steps needs more"),
        (chain(&[9, 5, 2, 1], 10), json!({ "steps": 3 }), OutOfWork, "within 2000 evaluations"),
        (chain(&[1, 5, 2], 10), json!({ "max_mean_hop": 1, "steps": 3 }), OutOfWork, "too long a mean hop"),
        (chain(&[1, 5, 2], 10), json!({ "places": [0, 2, 1] }), Unsatisfiable, "does not rise to one climax"),
        (chain(&[1, 5, 2], 10), json!({ "places": [0, 1, 7] }), InvalidInput, "no region 7"),
    ] {
        let mut journal = journal(&graph, 1);
        assert_fails(journal.generate(&asking(json!({ "method": "arc", "arc": arc }))), kind, cause);
        assert!(journal.generate_line(&asking(json!({ "arc": arc }))).is_err());
        assert_eq!(journal.stock(1, "enemies").unwrap().unpromised, 30);
    }
}

#[test]
fn the_validator_rejects_an_arc_that_breaks_a_rule() {
    let graph = chain(&[1, 3, 6, 2], 10);
    let sound =
        journal(&graph, 1).generate(&asking(json!({ "method": "arc", "arc": { "places": [0, 1, 2, 3] } }))).unwrap();
    assert_eq!((sound.validate(&graph), sound.difficulty), (Ok(()), 4));
    let broken = |change: fn(&mut Quest), cause| {
        let mut quest = (*sound).clone();
        change(&mut quest);
        assert_fails(quest.validate(&graph), ErrorKind::FailedValidation, cause);
    };
    broken(|quest| quest.steps.truncate(3), "no pyramid");
    broken(|quest| drop(quest.steps.remove(0)), "starts in the wild");
    broken(|quest| quest.drama.as_mut().unwrap().act = 1, "not mostly in act 1");
    broken(|quest| quest.drama.as_mut().unwrap().max_mean_hop = 50.0, "mean hop");
    broken(|quest| quest.drama.as_mut().unwrap().challenges.reverse(), "does not suit the challenge");
}

#[test]
fn a_library_has_every_act_and_length_and_spreads_over_the_world() {
    for seed in 0..3 {
        let map = map("world", seed, json!({}));
        let (library, mut uses) = (journal(map.graph(), seed).library(&asking(json!({}))).unwrap(), BTreeMap::new());
        library.iter().flat_map(|outline| &outline.places).for_each(|place| *uses.entry(place).or_insert(0) += 1);
        let shelves: BTreeSet<_> = library.iter().map(|outline| (outline.act, outline.places.len())).collect();
        assert_eq!(
            (library.iter().map(|outline| &outline.places).collect::<BTreeSet<_>>().len(), shelves.len()),
            (100, 12)
        );
        assert!(
            uses.len() > 220 && uses.values().all(|&count| count <= 15),
            "{} places, {:?} at most",
            uses.len(),
            uses.values().max()
        );
    }
}
