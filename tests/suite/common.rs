//! What several test files need.

use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};

use questloom::journal::Event;
use questloom::map::Map;
use questloom::quest::{QuestId, QuestOptions};
use questloom::region::RegionGraph;
use questloom::{Context, ErrorKind, Journal, Options, Pack, Point, Result, Seed};
use serde_json::Value;

pub fn root(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn try_map(kind: &str, seed: u64, options: Value) -> Result<Map> {
    Map::generate(kind.parse()?, None, Seed(seed), &options.to_string(), &Pack::default(), &Context::default())
}

/// A map that has passed its validator.
#[track_caller]
pub fn map(kind: &str, seed: u64, options: Value) -> Map {
    let map = try_map(kind, seed, options.clone()).and_then(|map| map.validate().map(|()| map));
    map.unwrap_or_else(|cause| panic!("{kind}, seed {seed}, {options}: {cause}"))
}

pub fn import(kind: &str, file: impl AsRef<[u8]>, options: Value) -> Result<Map> {
    let (file, options) = (Some(file.as_ref()), options.to_string());
    Map::generate(kind.parse()?, file, Seed(1), &options, &Pack::default(), &Context::default())
}

pub fn graph(json: Value) -> RegionGraph {
    RegionGraph::from_json(json.to_string(), Seed(1), &Pack::default()).unwrap()
}

pub fn journal(graph: &RegionGraph, seed: u64) -> Journal {
    Journal::new(graph, Seed(seed), &Pack::default())
}

pub fn events(journal: &mut Journal) -> Vec<Event> {
    std::iter::from_fn(|| journal.poll()).collect()
}

pub fn asking(options: Value) -> QuestOptions {
    QuestOptions::from_value(options).unwrap()
}

/// Reads options, and drops those that this one of their uses would refuse.
pub fn kept_for<T: Options>(name: &str, options: Value) -> Result<T> {
    let all_uses = T::schema()["x-uses"].as_array().unwrap().iter().filter_map(Value::as_str);
    let uses: Vec<&str> = [name].into_iter().chain(all_uses).collect();
    Ok(T::from_value(options)?.share_out(&uses)?.swap_remove(0))
}

#[track_caller]
pub fn assert_fails<T>(result: Result<T>, kind: ErrorKind, cause: &str) {
    let Err(error) = result else { panic!("it worked, but should have failed with {cause:?}") };
    assert!(error.kind() == kind && error.to_string().contains(cause), "wanted {kind:?} {cause:?}, got {error:?}");
}

#[track_caller]
pub fn assert_refused<T>(result: Result<T>, cause: &str) {
    assert_fails(result, ErrorKind::InvalidInput, cause);
}

/// Checks that there is one note, and that it names the cause.
#[track_caller]
pub fn assert_noted(notes: &[String], cause: &str) {
    assert!(notes.len() == 1 && notes[0].contains(cause), "wanted one note with {cause:?}, got {notes:?}");
}

#[track_caller]
pub fn assert_near(found: f32, wanted: f32, tolerance: f32, what: impl Debug) {
    assert!((found - wanted).abs() <= tolerance, "{what:?}: {found} is not within {tolerance} of {wanted}");
}

/// Holds a committed file to what the code gives now. With `QUESTLOOM_BLESS=1`, writes the file instead.
#[track_caller]
pub fn assert_fresh(path: &str, text: &str) {
    if std::env::var_os("QUESTLOOM_BLESS").is_some() {
        fs::write(root(path), text).unwrap();
    }
    let committed = fs::read_to_string(root(path)).unwrap_or_default();
    let change = committed.lines().zip(text.lines()).find(|(old, new)| old != new);
    assert!(committed == text, "{path} is stale at {change:?}; if that is meant, run with QUESTLOOM_BLESS=1");
}

/// Test data from a generator that is not the library's.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % count
    }

    pub fn unit(&mut self) -> f32 {
        self.below(1 << 20) as f32 / (1 << 20) as f32
    }
}

pub fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

pub fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub fn dot(a: Point, b: Point) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// Follows hints until a quest has left the journal, and returns all that was told of meanwhile.
#[track_caller]
pub fn finish(journal: &mut Journal, quest: QuestId) -> Vec<Event> {
    for _ in 0..1000 {
        if journal.progress(quest).is_err() {
            return events(journal);
        }
        journal.report(&journal.hint(quest).unwrap().report).unwrap();
    }
    panic!("quest {quest} never ends");
}

impl Dice {
    pub fn pick<'a, T>(&mut self, all: &'a [T]) -> &'a T {
        &all[self.below(all.len())]
    }
}

/// Runs every case, and then names all that panicked. A case says what it is before it starts, and whether it was accepted.
#[track_caller]
pub fn sweep(cases: std::ops::Range<u64>, least_accepted: f32, case: impl Fn(&mut Dice, &mut String) -> bool) {
    let (mut broken, mut accepted) = (Vec::new(), 0.0);
    for number in cases.clone() {
        let (mut dice, mut what) = (Dice(xxhash_rust::xxh3::xxh3_64(&number.to_le_bytes())), String::new());
        match std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| case(&mut dice, &mut what))) {
            Ok(is_accepted) => accepted += f32::from(is_accepted),
            Err(_) => broken.push(format!("case {number}: {what:.600}")),
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
    assert!(
        accepted >= least_accepted * cases.count() as f32,
        "only {accepted} cases got past the checks of their input"
    );
}
