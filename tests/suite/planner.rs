//! The planner against the plain enumerator: the same paths, and the same count.

use std::collections::BTreeSet;

use questloom::cast::{Cast, CastOptions};
use questloom::quest::{Certainty, Quest};
use questloom::region::RegionGraph;
use questloom::{Context, ErrorKind, Journal, Options, Pack, Seed};
use serde_json::{Value, json};

use crate::common::{Dice, asking, graph};
use crate::plain::{Leg, Plain};

/// Five regions in a row, from a town out into the wild.
pub fn road() -> RegionGraph {
    let regions: Vec<_> = (0..5).map(|id| json!({ "id": id, "civilisation": 9 - 2 * id })).collect();
    graph(
        json!({ "regions": regions, "edges": (1..5).map(|to| json!({ "from": to - 1, "to": to })).collect::<Vec<_>>() }),
    )
}

pub fn built_in_rules() -> Value {
    serde_json::from_str(include_str!("../../data/rules.json")).unwrap()
}

/// Plays one of the planner's paths by the plain rules. Each step must end with its full condition met.
pub fn replay<'a>(plain: &Plain, quest: &Quest, path: &'a questloom::quest::PlotPath) -> Vec<Leg<'a>> {
    let mut state = plain.start(quest.giver.id.as_ref().unwrap());
    let leg = |(actions, condition): (&'a Vec<questloom::quest::Action>, Vec<_>)| {
        let who = |ids: &[String]| [0].into_iter().chain(ids.iter().map(|id| plain.index(id))).collect();
        let mut run: Vec<_> = actions.iter().map(|action| (&*action.rule, who(&action.subjects))).collect();
        state = plain.play(&state, &run).unwrap_or_else(|| panic!("cannot be done: {actions:?}"));
        assert!(plain.meets(&condition, &state), "does not end the step: {actions:?}");
        run.sort();
        (run, state.clone())
    };
    path.steps.iter().zip(plain.conditions(quest)).map(leg).collect()
}

/// Returns the count.
#[track_caller]
fn assert_same_paths(plain: &Plain, quest: &Quest, case: &str) -> usize {
    let plot = quest.plot.as_ref().unwrap();
    let wanted =
        plain.paths(plain.start(quest.giver.id.as_ref().unwrap()), &plain.conditions(quest), plot.depth as usize);
    assert_eq!((plot.path_count, plot.certainty), (wanted.len() as u64, Certainty::Exact), "{case}");
    let paths: Vec<_> = (0..plot.path_count).map(|index| plot.path(index).unwrap()).collect();
    let found: BTreeSet<_> = paths.iter().map(|path| replay(plain, quest, path)).collect();
    assert!(found == wanted.iter().cloned().collect(), "{case}: other paths");
    let verbs = |path: &Vec<Leg>| -> Vec<Vec<String>> {
        path.iter().map(|leg| leg.0.iter().map(|action| action.0.to_owned()).collect()).collect()
    };
    assert_eq!(plot.approach_count, wanted.iter().map(verbs).collect::<BTreeSet<_>>().len() as u64, "{case}");
    wanted.len()
}

fn sweep_built_in(seeds: std::ops::Range<u64>, size: impl Fn(u64) -> [u64; 3]) {
    let (graph, pack, rules, mut counts) = (road(), Pack::default(), built_in_rules(), BTreeSet::new());
    for seed in seeds.clone() {
        let [places, characters, depth] = size(seed);
        let options = CastOptions::from_value(json!({ "places": places, "characters": characters, "items": seed % 4 }));
        let cast = Cast::generate(&graph, Seed(seed), &options.unwrap(), &pack).unwrap();
        let mut journal = Journal::new(&graph, Seed(seed), &pack);
        journal.set_cast(&cast).unwrap();
        let plot = json!({ "min_steps": 2, "max_steps": 6, "states": 50_000 });
        let options = |least| {
            asking(json!({ "method": "plot", "depth": depth, "min_paths": least, "max_paths": 200, "plot": plot }))
        };
        let quest = journal.generate(&options(1 + seed % 5 * 2)).or_else(|_| journal.generate(&options(1))).unwrap();
        counts.insert(assert_same_paths(&Plain::new(&rules, &cast), &quest, &format!("seed {seed}")));
    }
    assert!(counts.len() > 10 && counts.last() > Some(&20), "too alike: {counts:?}");
}

/// The places, the characters and the depth of a small world.
fn small_size(seed: u64) -> [u64; 3] {
    if seed.is_multiple_of(3) { [4, 4 + seed % 4, 3] } else { [4 + seed % 2, 6 + seed % 7, 2] }
}

#[test]
fn paths_equal_the_plain_enumerators_in_small_worlds() {
    sweep_built_in(0..50, small_size);
}

#[test]
#[ignore = "a long sweep"]
fn paths_equal_the_plain_enumerators_in_larger_worlds_and_deeper() {
    sweep_built_in(50..210, small_size);
    sweep_built_in(1000..1300, |seed| if seed % 6 == 0 { [4, 4 + seed % 4, 4] } else { [5, 9 + seed % 4, 3] });
}

/// Rules that nobody would write, to reach the corners that the built-in ones leave alone.
struct Jumble(Dice);

impl Jumble {
    fn pick(&mut self, all: &[&str]) -> String {
        all[self.0.below(all.len())].to_owned()
    }

    fn sentences(&mut self, count: std::ops::Range<usize>, is_effect: bool) -> Vec<String> {
        let sentence = |it: &mut Self| {
            let (who, other) = (it.pick(&["player", "a", "a", "b"]), it.pick(&["player", "a", "b"]));
            let (not, status) = (it.pick(&["", "", "not "]), it.pick(&["red", "green", "blue"]));
            let sure = if is_effect { "" } else { &not };
            match it.0.below(10) {
                0..5 => format!("{who} is {not}{status}"),
                5 => format!("{who} {sure}at spot"),
                6 | 7 => format!("{who} {sure}with {other}"),
                8 => format!("{} {sure}has thing", it.pick(&[&who, &who, "spot"])),
                _ => format!("thing is {sure}gone"),
            }
        };
        (0..count.start + self.0.below(count.len())).map(|_| sentence(self)).collect()
    }

    fn rule(&mut self, is_reaction: bool) -> Value {
        let (mut conditions, effects) =
            (self.sentences(if is_reaction { 2..4 } else { 1..3 }, false), self.sentences(1..4, true));
        conditions
            .extend((self.0.below(2) == 0).then(|| self.pick(&["a.level > b.level", "a is odd", "b is not odd"])));
        let words = format!(" {} ", [&conditions[..], &effects].concat().join(" ").replace('.', " "));
        let mut with = vec!["a: character", "b: character", "thing: item", "spot: place"];
        with.retain(|variable| words.contains(&format!(" {} ", variable.split(':').next().unwrap())));
        json!({ "order": self.0.below(3), "with": with, "if": conditions, "then": effects, "text": "So." })
    }

    fn pack(&mut self) -> Value {
        let mut table = |count: usize, is_reaction| -> serde_json::Map<_, _> {
            (0..count).map(|index| (format!("rule_{index}"), self.rule(is_reaction))).collect()
        };
        let (of, actions, reactions) = (json!({ "of": ["character"] }), table(5, false), table(3, true));
        let takes = ["a: character", "b: character", "thing: item", "spot: place"];
        json!({
            "replace": ["statuses", "traits", "roles", "actions", "reactions", "steps", "grammar", "strategies"],
            "statuses": { "blue": of, "dead": of, "green": of, "red": of }, "traits": { "odd": {} },
            "actions": actions, "reactions": reactions,
            "steps": { "try": { "takes": takes, "until": self.sentences(1..4, false), "goal": "use", "text": "Try." } },
        })
    }

    fn cast(&mut self) -> Value {
        let character = |(level, id): (usize, &str)| {
            let (at, status) = (self.pick(&["here", "there", "yonder"]), self.pick(&["red", "green", "blue"]));
            json!({ "id": id, "at": at, "level": level + 1, "statuses": [status], "traits": vec!["odd"; level % 2] })
        };
        let characters: Vec<_> = ["player", "ann", "bob", "cy"].into_iter().enumerate().map(character).collect();
        let items = ["cup", "pot"].map(|id| json!({ "id": id, "at": self.pick(&["player", "ann", "bob", "there"]) }));
        let places: Vec<_> =
            (0..).zip(["here", "there", "yonder"]).map(|(at, id)| json!({ "id": id, "region": at })).collect();
        json!({ "places": places, "characters": characters, "items": items })
    }
}

fn sweep_jumbles(seeds: std::ops::Range<u64>, depth: usize) {
    let (graph, mut outcomes) = (road(), [0; 3]);
    let bare = Pack::default().extend(Jumble(Dice(0)).pack().to_string()).unwrap();
    for seed in seeds.clone() {
        let mut jumble = Jumble(Dice(seed));
        let rules = jumble.pack();
        let pack = bare.extend(rules.to_string()).unwrap();
        let cast = Cast::from_json(jumble.cast().to_string(), &graph, &pack).unwrap();
        let mut journal = Journal::new(&graph, Seed(1), &pack);
        let options = asking(json!({ "method": "plot", "depth": depth, "plot": { "steps": "try ann bob cup there" } }));
        let made = journal.set_cast(&cast).and_then(|()| journal.preview(&options, &Context::default()));
        let (plain, case) = (Plain::new(&rules, &cast), format!("seed {seed}: {rules}"));
        let named = |sentence: &Value| {
            let name = |word| {
                [("a", "ann"), ("b", "bob"), ("thing", "cup"), ("spot", "there")]
                    .iter()
                    .find(|it| it.0 == word)
                    .map_or(word, |it| it.1)
            };
            sentence.as_str().unwrap().split(' ').map(name).collect::<Vec<_>>().join(" ")
        };
        let condition = plain.condition(rules["steps"]["try"]["until"].as_array().unwrap().iter().map(named));
        let count = plain.legs(&plain.start("player"), &condition, depth).len();
        match made {
            // The planner need not run into reactions that never settle, as it tries few of the actions.
            _ if plain.is_restless.get() => {}
            // To say why there is no way, it looks deeper than the enumerator did.
            Err(cause) if count == 0 && cause.to_string().contains("never settle") => {}
            Ok(quest) => outcomes[1 + usize::from(assert_same_paths(&plain, &quest, &case) > 1)] += 1,
            Err(cause) => {
                assert_eq!((cause.kind(), count), (ErrorKind::Unsatisfiable, 0), "{cause}; {case}");
                outcomes[0] += 1;
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > seeds.clone().count() / 20), "none, one and many: {outcomes:?}");
}

#[test]
fn paths_equal_the_plain_enumerators_under_random_rules() {
    sweep_jumbles(0..50, 3);
    // In 1418, one rule both moves someone and puts them with themselves.
    sweep_jumbles(1400..1450, 3);
    // In 15113, one action moves a character to the player and the player to another.
    sweep_jumbles(15_100..15_150, 3);
}

#[test]
#[ignore = "a long sweep"]
fn paths_equal_the_plain_enumerators_under_many_random_rules() {
    sweep_jumbles(50..400, 3);
    sweep_jumbles(1000..21_000, 3);
    sweep_jumbles(30_000..31_000, 4);
}
