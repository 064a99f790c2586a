//! Whatever happens to all that an arc or a route names, its words stay true, or it fails and says why.

use std::collections::BTreeSet;
use std::sync::Arc;

use questloom::cast::Cast;
use questloom::journal::{Cause, EventKind, KeyState, QuestState, Report};
use questloom::quest::{BRIEFING, FETCH_KEY, Goal, Quest, Role, Step};
use questloom::region::{RegionGraph, RegionId};
use questloom::{Context, Journal, Text};
use serde_json::{Value, json};

use crate::common::{asking, events, finish, graph, journal};
use crate::journal::{did, is, take, tell};
use crate::plots::person;
use crate::true_words::{at, steps_left, verdict};
use crate::wording::story_of;

/// The player starts at a hub, which is the only way to each of the other regions.
const HUB: RegionId = 0;

/// The places of an arc, whose rise is long enough for every clue and for a general line after those.
const PLACES: [RegionId; 8] = [1, 2, 3, 4, 5, 6, 7, 8];
const HOME: RegionId = 1;
const CLIMAX: RegionId = 6;

/// The climax is locked, and its key lies here.
const KEY_ROOM: RegionId = 9;
const KEY: &str = "iron key";

/// A giver can go to the inn, or to the island, which no way leads to.
const INN: RegionId = 10;
const ISLAND: RegionId = 11;

const STOCKS: [&str; 7] = ["enemies", "resources", "recipients", "escorts", "strongholds", "objects", "landmarks"];

fn land(biome: &str) -> RegionGraph {
    let mut regions = Vec::new();
    let mut edges = Vec::new();
    for (id, threat) in (0..).zip([1, 1, 2, 3, 4, 5, 9, 3, 2, 1, 1, 1]) {
        let count = if PLACES.contains(&id) { 12 } else { 0 };
        let stock: Value = STOCKS.into_iter().map(|name| (name, count)).collect();
        regions.push(json!({
            "id": id, "name": format!("Region {id}"), "biome": biome, "threat": threat, "civilisation": 9, "act": 0,
            "stock": stock,
        }));
        match id {
            HUB | ISLAND => {}
            CLIMAX => edges.push(json!({ "from": HUB, "to": id, "lock": KEY })),
            _ => edges.push(json!({ "from": HUB, "to": id })),
        }
    }
    graph(json!({ "regions": regions, "edges": edges, "keys": [{ "name": KEY, "region": KEY_ROOM }], "spawn": HUB }))
}

/// A journal with no cast, or with one in which Ann is at home and Bob could stand in for her.
fn game(graph: &RegionGraph, seed: u64, has_cast: bool) -> Journal {
    let mut journal = journal(graph, seed);
    if has_cast {
        let places = [("home", HOME), ("inn", INN), ("island", ISLAND)];
        let places = places.map(|(id, region)| json!({ "id": id, "region": region }));
        let people = [person("ann", "farmer", "home"), person("bob", "farmer", "inn")];
        let file = json!({ "places": places, "characters": people });
        journal.set_cast(&Cast::from_json(file.to_string(), graph, journal.pack()).unwrap()).unwrap();
    }
    journal
}

/// The options for a quest with one objective, which Ann gives if there is a cast.
fn request(method: &str, objective: &str, has_cast: bool) -> Value {
    let mut options = json!({ "method": method, "objectives": [objective] });
    if method == "arc" {
        options["arc"] = json!({ "places": PLACES, "max_mean_hop": 1e9 });
    } else {
        options["start"] = json!(HOME);
        options["end"] = json!(CLIMAX);
    }
    if has_cast {
        options["giver"] = json!("ann");
    }
    options
}

/// Leaves nothing to do at home, so that an arc opens with a briefing.
fn empty_home(journal: &mut Journal) {
    for name in STOCKS {
        journal.report(&Report::Stock { region: HOME, name: name.into(), count: 0 }).unwrap();
    }
}

fn ids_in(file: &str, table: &str) -> BTreeSet<String> {
    let file: Value = serde_json::from_str(file).unwrap();
    file[table].as_object().unwrap().keys().cloned().collect()
}

fn objectives() -> BTreeSet<String> {
    ids_in(include_str!("../../data/quests.json"), "objectives")
}

/// All the words that were put into a text's placeholders, at any depth.
fn names_in(text: &Text) -> Vec<String> {
    let mut names = Vec::new();
    for (_, argument) in text.arguments() {
        names.push(argument.to_string());
        names.extend(names_in(argument));
    }
    names
}

fn regions_in(text: &Text) -> BTreeSet<RegionId> {
    names_in(text).iter().filter_map(|name| name.strip_prefix("Region ")?.parse().ok()).collect()
}

/// Something that befalls a quest, as the reports that tell of it.
#[derive(Debug)]
struct Fate {
    name: &'static str,
    reports: Vec<Report>,
}

/// Every fate of the giver, the key and its lock, and the region and the target of each step that is left.
fn fates_of(journal: &Journal, quest: &Quest) -> Vec<Fate> {
    let mut fates = Vec::new();
    let mut add = |name, reports| fates.push(Fate { name, reports });
    if let Some(giver) = &quest.giver.id {
        add("giver dies", vec![is(giver, "dead")]);
        add("giver is murdered", vec![did(Goal::Defeat, giver, 1)]);
        add("giver is captured", vec![is(giver, "captured")]);
        add("giver moves", vec![at(giver, "inn")]);
        add("giver moves out of reach", vec![at(giver, "island")]);
    }
    let enter = |region| Report::Entered { region };
    add("key is fetched", vec![enter(KEY_ROOM), did(Goal::Gather, KEY, 1), enter(HUB)]);
    add("lock is forced", vec![Report::Way { from: HUB, to: CLIMAX, is_open: true }]);

    for step in steps_left(journal, quest) {
        let region = step.region;
        add("region is cut off", vec![enter(HUB), Report::Way { from: HUB, to: region, is_open: false }]);
        let Some(target) = step.target.as_deref().filter(|_| step.objective != FETCH_KEY) else { continue };
        add("target is killed", vec![enter(region), did(Goal::Defeat, target, 1)]);
        add("target is captured", vec![enter(region), did(Goal::Capture, target, 1)]);
        add("step is done early", vec![enter(region), did(step.goal, target, step.count)]);
        for (name, _) in step.holds.iter() {
            add("target leaves", vec![Report::Stock { region, name: name.to_string(), count: 0 }]);
        }
    }
    fates
}

/// Reads one step as a player would, and returns what is untrue of its place, its target and its key.
fn untruths_of_step(journal: &Journal, step: &Step, fate: &Fate) -> Vec<&'static str> {
    let mut untruths = Vec::new();
    let mut places = BTreeSet::from([step.region]);
    if step.objective == FETCH_KEY || !step.fetch.is_empty() {
        places.extend([KEY_ROOM, CLIMAX]);
    }
    if regions_in(&step.text) != places {
        untruths.push("it names other regions than it leads to");
    }
    if journal.present_graph().shortest_path(journal.region(), step.region, &[]).is_err() {
        untruths.push("no way leads there");
    }

    for report in &fate.reports {
        let is_gone = match report {
            Report::Stock { region, .. } => *region == step.region,
            Report::Did { goal: Goal::Defeat | Goal::Capture, target, .. } => {
                let is_a_person = matches!(step.goal, Goal::Deliver | Goal::Escort);
                is_a_person && step.region == journal.region() && step.target.as_deref() == target.as_deref()
            }
            _ => false,
        };
        if is_gone {
            untruths.push("its target is not there");
        }
    }

    // A key that the player has picked up stays in the words, as a thing that is done.
    let is_locked = journal.present_graph().edges().iter().any(|edge| edge.lock.is_some());
    if !step.fetch.is_empty() && journal.keys()[0] == KeyState::Lying && !is_locked {
        untruths.push("its key need not be fetched");
    }
    untruths
}

/// Returns what is untrue in a quest of a giver who is of the cast.
fn untruths_of_giver(journal: &Journal, offered: &Quest, quest: &Quest, left: &[Step]) -> Vec<&'static str> {
    let cast = journal.cast().unwrap();
    let mut untruths = Vec::new();
    for id in [&offered.giver.id, &quest.giver.id].into_iter().flatten() {
        let giver = cast.entity(id).unwrap();
        let mut texts = left.iter().map(|step| &step.text).chain([&quest.title]);
        let is_named = quest.giver.name == &*giver.name || texts.any(|text| names_in(text).contains(&giver.name));
        if is_named && giver.statuses.iter().any(|status| *status == "dead") {
            untruths.push("it speaks of a giver who is dead");
        }
    }

    let giver = cast.entity(quest.giver.id.as_ref().unwrap()).unwrap();
    let region = cast.entity(giver.at.as_ref().unwrap()).unwrap().region.unwrap();
    let meets_giver =
        |step: &&Step| step.objective == BRIEFING || step.npc.as_ref().is_some_and(|npc| npc.role == Role::Giver);
    if quest.giver.region != region || left.iter().filter(meets_giver).any(|step| step.region != region) {
        untruths.push("its giver is elsewhere");
    }
    untruths
}

/// Returns what is untrue in a quest after a fate, and what the player was not told.
fn untruths(journal: &mut Journal, before: &Quest, fate: &Fate) -> Vec<String> {
    let told: Vec<EventKind> = events(journal).iter().map(|event| event.kind).collect();
    let Ok(progress) = journal.progress(before.id) else {
        let is_told = told.contains(&EventKind::Failed) || told.contains(&EventKind::QuestDone);
        return if is_told { Vec::new() } else { vec!["it left with no word".into()] };
    };
    let quest = &progress.quest;
    let left = &quest.steps[progress.step..];
    let mut untruths = Vec::new();
    if **quest != *before && !told.contains(&EventKind::Mended) {
        untruths.push("it changed with no word".into());
    }
    if !regions_in(&quest.title)
        .is_subset(&quest.steps.iter().chain(&before.steps[..1]).map(|step| step.region).collect())
    {
        untruths.push(format!("the title names a region that it has left: {}", quest.title));
    }
    for step in left {
        let found = untruths_of_step(journal, step, fate);
        untruths.extend(found.iter().map(|untruth| format!("{untruth}: {}", step.text)));
    }
    if quest.giver.id.is_some() {
        untruths.extend(untruths_of_giver(journal, before, quest, left).into_iter().map(String::from));
    }
    untruths.extend(journal.validate().err().map(|cause| cause.to_string()));
    untruths
}

/// What a sweep has tried, and what it has found.
#[derive(Default)]
struct Sweep {
    objectives: BTreeSet<String>,
    fates: BTreeSet<&'static str>,
    faults: Vec<String>,
    mended: usize,
    failed: usize,
}

impl Sweep {
    /// Has every fate befall a quest, at its start and when three of its steps are left.
    fn try_fates(&mut self, mut journal: Journal, options: Value) {
        let quest = take(&mut journal, options.clone());
        self.objectives.extend(quest.steps.iter().map(|step| step.objective.to_string()));
        for moment in BTreeSet::from([0, quest.steps.len().saturating_sub(3)]) {
            while journal.progress(quest.id).unwrap().step < moment {
                journal.report(&journal.hint(quest.id).unwrap().report).unwrap();
            }
            events(&mut journal);
            let before = journal.progress(quest.id).unwrap().quest;
            for fate in fates_of(&journal, &quest) {
                let mut game = journal.clone();
                for report in &fate.reports {
                    game.report(report).unwrap();
                }
                match game.progress(quest.id) {
                    Ok(progress) => self.mended += usize::from(progress.quest.revision > before.revision),
                    Err(_) => self.failed += 1,
                }
                for untruth in untruths(&mut game, &before, &fate) {
                    self.faults.push(format!("{options} at {moment}, {fate:?}: {untruth}"));
                }
                self.fates.insert(fate.name);
            }
        }
    }

    /// Checks that nothing was untrue, and that every objective, this extra one and every fate were tried.
    #[track_caller]
    fn assert_clean(&self, extra_objective: &str, has_cast: bool) {
        let shown = &self.faults[..self.faults.len().min(12)];
        assert!(shown.is_empty(), "{} faults:\n{}", self.faults.len(), shown.join("\n"));
        let mut wanted = objectives();
        wanted.insert(extra_objective.into());
        assert_eq!(self.objectives, wanted);
        assert_eq!(self.fates.len(), if has_cast { 12 } else { 7 }, "{:?}", self.fates);
        assert!(self.mended >= 10 && self.failed >= 4, "{} mended and {} failed", self.mended, self.failed);
    }
}

/// Sweeps each story once, with the objectives in turn from this one on. Every other arc opens with a briefing.
fn sweep_stories(first_objective: usize, has_cast: bool) {
    let objectives = Vec::from_iter(objectives());
    let mut sweep = Sweep::default();
    let mut told = BTreeSet::new();
    for biome in ["grassland", "dungeon"] {
        let graph = land(biome);
        for seed in 0..60 {
            let mut journal = game(&graph, seed, has_cast);
            let turn = first_objective + told.len();
            if turn % 2 == 1 {
                empty_home(&mut journal);
            }
            let options = request("arc", &objectives[turn % objectives.len()], has_cast);
            if told.insert(story_of(&journal.preview(&asking(options.clone()), &Context::default()).unwrap())) {
                sweep.try_fates(journal, options);
            }
        }
    }
    sweep.assert_clean(BRIEFING, has_cast);
    assert_eq!(told, ids_in(include_str!("../../data/stories.json"), "stories"));
}

#[test]
fn every_story_keeps_its_words_true_whatever_befalls_all_that_it_names() {
    sweep_stories(0, false);
    sweep_stories(1, true);
}

#[test]
#[ignore = "a long sweep"]
fn every_story_keeps_its_words_true_with_every_objective() {
    for first_objective in 0..objectives().len() {
        sweep_stories(first_objective, false);
        sweep_stories(first_objective, true);
    }
}

#[test]
fn every_objective_keeps_its_words_true_whatever_befalls_all_that_it_names() {
    let graph = land("grassland");
    for has_cast in [false, true] {
        let mut sweep = Sweep::default();
        for (seed, objective) in (0..).zip(objectives()) {
            sweep.try_fates(game(&graph, seed, has_cast), request("route", &objective, has_cast));
        }
        sweep.assert_clean(FETCH_KEY, has_cast);
    }
}

fn arc_of(objective: &str) -> (Journal, Arc<Quest>) {
    let mut journal = game(&land("grassland"), 1, false);
    let quest = take(&mut journal, request("arc", objective, false));
    (journal, quest)
}

#[test]
fn a_quest_fails_if_the_player_kills_the_one_to_be_escorted() {
    let (mut journal, quest) = arc_of("escort");
    let step = &quest.steps[2];
    tell(&mut journal, Report::Entered { region: step.region });
    let news = verdict(&mut journal, did(Goal::Defeat, step.target.as_ref().unwrap(), 1));
    assert_eq!((news.kind, news.cause), (EventKind::Failed, Some(Cause::NoWay)));
    let stock = journal.stock(step.region, "escorts").unwrap();
    assert_eq!((stock.present, stock.unpromised), (11, 11));
}

#[test]
fn a_key_is_struck_out_if_its_lock_is_opened_without_it() {
    let (mut journal, quest) = arc_of("gather");
    assert!(finish(&mut journal.clone(), quest.id).iter().all(|event| event.kind != EventKind::Mended));

    let offer = journal.generate(&asking(request("arc", "deliver", false))).unwrap();
    let news = verdict(&mut journal, Report::Way { from: HUB, to: CLIMAX, is_open: true });
    assert!(news.text.ends_with("You no longer need to fetch the iron key."), "{}", news.text);

    // An offer is put right when it is accepted.
    assert_eq!(journal.progress(offer.id).unwrap().state, QuestState::Offered);
    journal.accept(offer.id).unwrap();
    assert_eq!(journal.poll().unwrap().kind, EventKind::Mended);
    assert!(steps_left(&journal, &offer).iter().all(|step| !step.text.contains(KEY)));
}

#[test]
fn locals_bar_their_doors_only_outdoors() {
    let outdoors = "bar their doors";
    let indoors = "down a passage";
    for (biome, said, unsaid) in [("dungeon", indoors, outdoors), ("grassland", outdoors, indoors)] {
        let graph = land(biome);
        let mut words = String::new();
        for seed in 0..40 {
            let quest = journal(&graph, seed).generate(&asking(request("arc", "eliminate", false))).unwrap();
            words.extend(quest.steps.iter().map(|step| &*step.text));
        }
        assert!(words.contains(said) && !words.contains(unsaid), "{biome}");
    }
}
