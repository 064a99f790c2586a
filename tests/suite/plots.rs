//! Plot quests, as a game asks for them.

use std::collections::BTreeSet;

use questloom::cast::Cast;
use questloom::journal::Report;
use questloom::quest::{Action, Certainty, Quest};
use questloom::{Context, ErrorKind, Journal, Pack, Result};
use serde_json::{Value, json};

use crate::common::{asking, assert_fails, assert_refused, journal, map};
use crate::plain::Plain;
use crate::planner::{built_in_rules, replay, road};

/// A journal on the road, with a square, a jail and a wood. The player stands in the square with a purse and poison.
pub fn village(mut characters: Vec<Value>, mut items: Vec<Value>) -> Journal {
    let places = json!([
        { "id": "square", "region": 0, "traits": "settled" }, { "id": "jail", "region": 1, "role": "jail" }, { "id": "wood", "region": 3 },
    ]);
    characters.push(json!({ "id": "player", "at": "square" }));
    items.extend(["purse", "poison"].map(|id| json!({ "id": id, "role": id, "at": "player" })));
    let (mut journal, file) =
        (journal(&road(), 1), json!({ "places": places, "characters": characters, "items": items }));
    journal.set_cast(&Cast::from_json(file.to_string(), &road(), &Pack::default()).unwrap()).unwrap();
    journal
}

pub fn person(id: &str, role: &str, at: &str) -> Value {
    json!({ "id": id, "role": role, "at": at })
}

fn design(journal: &Journal, steps: &[&str]) -> Result<Quest> {
    journal.preview(&asking(json!({ "method": "plot", "plot": { "steps": steps } })), &Context::default())
}

/// Each path as its rules and their subjects, with reactions in brackets.
fn ways(quest: &Quest) -> Vec<String> {
    let (plot, own) = (quest.plot.as_ref().unwrap(), |it: &Action| format!("{} {}", it.rule, it.subjects.join(" ")));
    let action =
        |it: &Action| it.reactions.iter().fold(own(it), |text, reaction| format!("{text} [{}]", own(reaction)));
    let way = |index| plot.path(index).unwrap().steps.concat().iter().map(action).collect::<Vec<_>>().join(", ");
    (0..plot.path_count).map(way).collect()
}

#[track_caller]
fn assert_has_way(journal: &Journal, steps: &[&str], way: &str) {
    let ways = ways(&design(journal, steps).unwrap());
    assert!(ways.iter().any(|found| found == way), "{ways:#?}");
}

#[test]
fn the_doctor_can_be_framed_so_that_nobody_cures_the_target() {
    let cast = ["doctor", "soldier", "clerk", "farmer"].map(|role| person(role, role, "square"));
    assert_has_way(
        &village(cast.into(), vec![]),
        &["kill farmer"],
        "frame purse clerk doctor [arrest doctor soldier] [jail doctor soldier jail], poison poison farmer [succumb farmer]",
    );
}

#[test]
fn the_player_can_get_arrested_to_reach_someone_in_jail() {
    let cast = vec![person("soldier", "soldier", "square"), person("ann", "farmer", "jail")];
    let way = "wound soldier [arrest player soldier] [jail player soldier jail]";
    assert_has_way(&village(cast, vec![]), &["listen ann"], way);
}

#[test]
fn a_crime_can_be_hired_so_that_the_soldier_comes_to_the_jail() {
    let cast = vec![
        person("soldier", "soldier", "wood"),
        person("ann", "farmer", "wood"),
        person("blade", "mercenary", "jail"),
    ];
    let way = "move jail, hire purse blade ann [arrest blade soldier] [jail blade soldier jail]";
    assert_has_way(&village(cast, vec![]), &["goto jail", "listen soldier"], way);
}

#[test]
fn earlier_steps_guard_what_later_ones_need() {
    let journal = village(vec![person("ann", "farmer", "square")], vec![json!({ "id": "berry", "at": "wood" })]);
    let quest = design(&journal, &["take berry", "goto square", "give berry ann"]).unwrap();
    let guards = |step: usize| {
        quest.steps[step].terms.as_ref().unwrap().guards.iter().map(ToString::to_string).collect::<BTreeSet<_>>()
    };
    let of_ann =
        ["ann is not captured", "ann is not dead", "ann not has berry", "player is not dead"].map(String::from);
    assert_eq!(guards(0), of_ann.clone().into());
    assert_eq!(guards(1), of_ann.into_iter().chain(["player has berry".into()]).collect());
    assert_eq!(ways(&quest), ["move wood, pick_up berry wood, move square, give berry ann"]);
}

#[test]
fn a_designer_is_told_why_there_is_no_way() {
    let items = vec![
        json!({ "id": "pot", "at": "wood", "statuses": "damaged" }),
        json!({ "id": "well", "at": "wood", "traits": "fixed" }),
    ];
    let journal = village(vec![person("ann", "farmer", "square")], items);
    for (steps, cause) in [
        (
            &["kill ann", "report ann"][..],
            "step 1 (kill ann) rules out \"ann is not dead\", which step 2 (report ann) needs",
        ),
        (&["give pot ann"], "step 1 (give pot ann) in 3 actions: it takes 4"),
        (&["goto wood", "take well"], "step 2 (take well) in 3 actions: nothing brings about \"player has well\""),
    ] {
        assert_fails(design(&journal, steps), ErrorKind::Unsatisfiable, cause);
    }
    assert_refused(
        design(&journal, &["kil ann"]),
        "steps[0]: \"kil\" is not in the pack's steps; did you mean \"kill\"",
    );
    assert_refused(design(&journal, &["kill pot"]), "is of the kind item");
    assert_refused(design(&journal, &["give pot"]), "\"give ITEM RECIPIENT\"");
}

/// What a reader would find silly, and that its first paths succeed under the plain rules.
fn assert_sensible(quest: &Quest, cast: &Cast, plain: &Plain) {
    let plot = quest.plot.as_ref().unwrap();
    assert!((4..=8).contains(&quest.steps.len()) && !plot.pitch.is_empty(), "{quest:#?}");
    let (first, mut here) = (plot.path(0).unwrap(), quest.giver.region);
    for (step, actions) in quest.steps.iter().zip(&first.steps) {
        let terms = step.terms.as_ref().unwrap();
        let is_harm = ["kill", "damage", "capture"].contains(&&*step.objective);
        assert!(
            !(is_harm && terms.subjects.first() == quest.giver.id.as_ref()),
            "asks for their own harm: {}",
            step.text
        );
        assert!(!actions.is_empty() || terms.deed.is_some(), "nothing to do: {}", step.text);
        assert!(
            !["goto", "explore"].contains(&&*step.objective) || step.region != here,
            "already there: {}",
            step.text
        );
        assert!(terms.subjects.iter().all(|id| cast.entity(id).is_ok()) && !step.text.contains('{'));
        here = step.region;
    }
    for index in [0, plot.path_count / 2, plot.path_count - 1] {
        replay(plain, quest, &plot.path(index).unwrap());
    }
}

#[test]
fn all_41_strategies_give_sensible_quests_in_the_built_in_world() {
    let file: Value = serde_json::from_str(include_str!("../../data/strategies.json")).unwrap();
    let strategies = file["strategies"].as_object().unwrap();
    assert_eq!(strategies.len(), 41);
    let map = map("terrain", 1, json!({}));
    for seed in 0..3 {
        let journal = journal(map.graph(), seed);
        let plain = Plain::new(&built_in_rules(), &journal.cast().unwrap());
        for (strategy, entry) in strategies {
            let quest =
                journal.preview(&asking(json!({ "method": "plot", "strategy": strategy })), &Context::default());
            let quest = quest.unwrap_or_else(|cause| panic!("{strategy}, seed {seed}: {cause}"));
            quest.validate(map.graph()).unwrap();
            assert_eq!(quest.plot.as_ref().unwrap().motivation.as_deref(), entry["motivation"].as_str());
            assert_sensible(&quest, &journal.cast().unwrap(), &plain);
        }
    }
}

#[test]
fn plots_work_on_every_kind_of_map() {
    let maps = [
        ("world", json!({ "width": 300, "height": 300 })),
        ("islands", json!({})),
        ("dungeon", json!({})),
        ("dungeon", json!({ "style": "cave" })),
    ];
    let (mut keys, mut certainties) = (0, Vec::new());
    for (seed, (kind, options)) in (0..).zip(maps.iter().cycle().take(8)) {
        let map = map(kind, seed, options.clone());
        let mut journal = journal(map.graph(), seed);
        let plain = Plain::new(&built_in_rules(), &journal.cast().unwrap());
        for _ in 0..8 {
            let quest = journal.generate(&asking(json!({ "method": "plot" }))).unwrap();
            assert_sensible(&quest, &journal.cast().unwrap(), &plain);
            keys += quest.steps.iter().map(|step| step.fetch.len()).sum::<usize>();
            certainties.push(quest.plot.as_ref().unwrap().certainty);
        }
        journal.validate().unwrap();
    }
    assert!(keys > 0 && certainties.contains(&Certainty::Exact) && certainties.contains(&Certainty::ExactNearby));
}

#[test]
fn the_count_of_paths_is_within_what_was_asked() {
    for (seed, (least, most)) in
        (0..).zip([(1, Some(1)), (2, Some(4)), (10, Some(20)), (3, None), (40, None)].repeat(4))
    {
        let quest = journal(&road(), seed)
            .generate(&asking(json!({ "method": "plot", "min_paths": least, "max_paths": most })));
        let plot = quest.unwrap().plot.clone().unwrap();
        assert!((least..=most.unwrap_or(u64::MAX)).contains(&plot.path_count), "{least} {most:?}: {}", plot.path_count);
        assert!(most.is_none() || plot.certainty == Certainty::Exact);
    }
    let crossed = json!({ "method": "plot", "min_paths": 3, "max_paths": 2 });
    assert_refused(journal(&road(), 1).generate(&asking(crossed)), "above quests.max_paths");
}

#[test]
fn running_out_of_states_is_not_called_unsolvable() {
    let (journal, context) = (journal(&road(), 1), Context::default());
    let greedy = asking(json!({ "method": "plot", "min_paths": 1e9, "plot": { "states": 5000 } }));
    assert_fails(journal.preview(&greedy, &context), ErrorKind::OutOfWork, "may exist");
    let cast = journal.cast().unwrap();
    let noble = cast.entities().iter().find(|it| it.id.starts_with("noble")).unwrap();
    let plot = json!({ "steps": [format!("kill {}", noble.id)], "states": 1000, "exact": true });
    let designed = asking(json!({ "method": "plot", "depth": 7, "plot": plot }));
    assert_fails(journal.preview(&designed, &context), ErrorKind::OutOfWork, "there may be more");
    context.cancel();
    assert_fails(journal.preview(&greedy, &context), ErrorKind::Cancelled, "cancelled");
}

#[test]
fn a_request_that_cannot_work_names_the_real_cause() {
    let mut journal = village(vec![person("ann", "farmer", "square")], vec![json!({ "id": "ring", "at": "wood" })]);
    let stray = journal.generate(&asking(json!({ "plot": { "steps": ["take ring"] } })));
    assert_refused(stray, "quests.plot.steps: is only for plot, and has no effect on route");
    journal.report(&Report::Way { from: 2, to: 3, is_open: false }).unwrap();
    assert_fails(design(&journal, &["take ring"]), ErrorKind::Unsatisfiable, "\"ring\" is in region 3, to which");
    journal.report(&crate::journal::is("player", "dead")).unwrap();
    assert_fails(design(&journal, &["goto jail"]), ErrorKind::Unsatisfiable, "the player is dead");
}
