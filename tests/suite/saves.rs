//! Saves: what comes back, what is refused, and the samples that every release must open.

use std::fmt::Write;
use std::fs;

use questloom::journal::{QuestState, Report};
use questloom::map::{Convention, Map, MapKind, MeshPart};
use questloom::region::RegionGraph;
use questloom::{Journal, Pack, Seed};
use serde_json::json;
use xxhash_rust::xxh3::xxh3_64;

use crate::bots::sample_map;
use crate::common::{asking, assert_refused, events, finish, map, root};
use crate::journal::take;

/// A game under way, with its own pack, every method and state of quest, a shut way, and events that wait.
pub fn busy_journal() -> Journal {
    let pack = Pack::default().extend(r#"{"texts": {"event_done": "Geschafft: {title}"}}"#).unwrap();
    let mut journal =
        Journal::new(map("dungeon", 3, json!({ "mission": { "locks": 2 } })).graph(), Seed(u64::MAX - 1), &pack);
    journal.generate_line(&asking(json!({ "line": { "quests": 3, "library": 12 } }))).unwrap();
    for method in ["route", "arc", "plot", "plot"] {
        let id = take(&mut journal, json!({ "method": method })).id;
        while journal.progress(id).is_ok_and(|it| it.step == 0 && it.quest.steps.len() > 1) {
            journal.report(&journal.hint(id).unwrap().report).unwrap();
        }
    }
    let [from, to] = [0, 5].map(|index| journal.graph().regions()[index].id);
    [true, false].iter().for_each(|&is_open| journal.report(&Report::Way { from, to, is_open }).unwrap());
    journal
}

/// Plays all that is open to its end, and makes one more quest of each method.
fn transcript(mut journal: Journal) -> String {
    journal.validate().unwrap();
    let mut text = format!("seed {}, in region {}\n", journal.seed(), journal.region());
    let mut told = events(&mut journal);
    while let Some(progress) = { journal.quests().min_by_key(|it| it.state != QuestState::Active) } {
        let quest = progress.quest;
        writeln!(text, "{} {:?} at step {}: {}", quest.id, progress.state, progress.step, quest.title).unwrap();
        if progress.state == QuestState::Offered {
            journal.accept(quest.id).unwrap();
        }
        told.extend(finish(&mut journal, quest.id));
    }
    told.iter().for_each(|event| writeln!(text, "{} (+{})", event.text, event.reward.coins).unwrap());
    for method in ["route", "plot"] {
        writeln!(text, "next: {}", journal.generate(&asking(json!({ "method": method }))).unwrap().title).unwrap();
    }
    text
}

#[test]
fn a_loaded_journal_goes_on_as_the_saved_one_would() {
    let journal = busy_journal();
    let bytes = journal.save().unwrap();
    let loaded = Journal::load(&bytes).unwrap();
    assert!(loaded.save().unwrap() == bytes && loaded.quests().eq(journal.quests()));
    assert_eq!(transcript(loaded), transcript(journal));
}

#[test]
fn every_kind_of_map_and_its_graph_come_back_whole() {
    for &kind in MapKind::ALL {
        let map = sample_map(kind, 1);
        let bytes = map.save().unwrap();
        let loaded = Map::load(&bytes).unwrap();
        loaded.validate().unwrap();
        assert!(loaded.checksum() == map.checksum() && loaded.save().unwrap() == bytes, "{kind:?}");
        for part in [MeshPart::Ground, MeshPart::Water, MeshPart::Bridges] {
            assert!(loaded.mesh(part, Convention::Gltf) == map.mesh(part, Convention::Gltf), "{kind:?}, {part:?}");
        }
        let graph = RegionGraph::load(&map.graph().save().unwrap()).unwrap();
        let first = |graph| crate::common::journal(graph, 1).generate(&Default::default()).unwrap();
        assert!(graph.regions() == map.graph().regions() && first(&graph) == first(map.graph()), "{kind:?}");
    }
}

pub fn sealed(mut bytes: Vec<u8>) -> Vec<u8> {
    bytes.truncate(bytes.len() - 8);
    bytes.extend(xxh3_64(&bytes).to_le_bytes());
    bytes
}

#[test]
fn a_save_that_is_cut_damaged_newer_or_of_another_thing_is_refused() {
    let journal = busy_journal();
    let bytes = journal.save().unwrap();
    assert_refused(Journal::load(&[]), "empty");
    for at in (1..64).chain((64..bytes.len()).step_by(97)).chain([bytes.len() - 1]) {
        assert_refused(Journal::load(&bytes[..at]), "cut short");
        let mut flipped = bytes.clone();
        flipped[at] ^= 0x10;
        assert_refused(Journal::load(&flipped), if at < 8 { "not a Questloom save" } else { "damaged" });
    }
    let mut newer = bytes.clone();
    newer[12] += 1;
    assert_refused(Journal::load(&sealed(newer)), "newer version");
    assert_refused(Map::load(&bytes), "holds a journal, and not a map");
    assert_refused(Journal::load(&journal.graph().save().unwrap()), "holds a graph");
    assert!(Journal::load(&[&bytes[..], &[0; 100]].concat()).unwrap().save().unwrap() == bytes, "padding");
}

/// A sample is written once, with `QUESTLOOM_BLESS=1`, and never again.
fn sample(name: &str, make: impl FnOnce() -> Vec<u8>) -> Vec<u8> {
    let path = root("tests/fixtures/format-1").join(name);
    if std::env::var_os("QUESTLOOM_BLESS").is_some() && !path.exists() {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, make()).unwrap();
    }
    fs::read(&path).unwrap_or_else(|cause| panic!("{}: {cause}", path.display()))
}

#[test]
fn the_samples_of_format_1_open_whole() {
    let journal = Journal::load(&sample("journal.qlsave", || busy_journal().save().unwrap())).unwrap();
    let graph = RegionGraph::load(&sample("graph.qlsave", || journal.graph().save().unwrap())).unwrap();
    assert!(graph.regions() == journal.graph().regions() && graph.edges() == journal.graph().edges());
    let mut found = transcript(journal);
    for name in ["terrain", "world", "islands", "dungeon", "grid", "heightmap", "graph"] {
        let bytes = sample(&format!("map-{name}.qlsave"), || sample_map(name.parse().unwrap(), 1).save().unwrap());
        let map = Map::load(&bytes).unwrap();
        map.validate().unwrap();
        writeln!(found, "{name} {:016x}", map.checksum()).unwrap();
    }
    assert_eq!(found, String::from_utf8(sample("contents.txt", || found.clone().into())).unwrap());
}
