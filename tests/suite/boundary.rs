//! What the library asks of the process that it runs in: memory, a stack, locks, and being unloaded.

use std::fs;

use questloom::map::{Convention, Map, MapKind, MeshPart};
use questloom::{Context, ErrorKind, Journal, Pack, Seed};
use rmpv::Value;
use serde_json::json;

use crate::c_abi::run;
use crate::common::{asking, assert_fails, assert_refused, journal, map, root};
use crate::fuzz::{contents, with_contents};

#[test]
fn each_estimate_of_memory_is_above_the_measured_peak_and_near_it() {
    run("tests/c/memory/peaks.c");
}

#[test]
fn a_realms_quiet_frame_allocates_nothing() {
    run("tests/c/memory/frames.c");
}

#[test]
fn a_lack_of_memory_or_threads_is_an_error() {
    run("tests/c/memory/scarce.c");
}

#[test]
fn a_context_limits_memory_without_changing_results() {
    let generate = |bytes| {
        let context = Context::default().with_memory_limit(bytes);
        Map::generate(MapKind::Terrain, None, Seed(1), "", &Pack::default(), &context)
    };
    assert_fails(generate(1_000_000), ErrorKind::OutOfMemory, "terrain of 512 × 512 needs up to");
    let terrain = generate(0).unwrap();
    assert_eq!(generate(8_000_000).unwrap().checksum(), terrain.checksum());

    // Calls that take no context are under its limit only where it is told to apply it.
    let save = terrain.save().unwrap();
    let mesh = || terrain.mesh(MeshPart::Ground, Convention::Gltf);
    Context::default().with_memory_limit(1_000_000).within_memory_limit(|| {
        assert_fails(mesh(), ErrorKind::OutOfMemory, "a mesh of 262144 vertices needs up to 17 MB");
        assert_fails(Map::load(&save), ErrorKind::OutOfMemory, "the memory limit is 1 MB");
        assert_refused(Pack::default().extend("[".repeat(100_000)), "nests past");
    });
    mesh().unwrap();
}

#[test]
fn a_save_that_does_not_fit_in_memory_is_never_called_damaged() {
    let pack = Pack::default().extend(r#"{"objectives": {"escort": {"weight": 0}}}"#).unwrap();
    let save = Journal::new(map("dungeon", 1, json!({})).graph(), Seed(1), &pack).save().unwrap();
    let load = |bytes| Context::default().with_memory_limit(bytes).within_memory_limit(|| Journal::load(&save));
    let mut limit = 1;
    while let Err(refusal) = load(limit) {
        assert_eq!(refusal.kind(), ErrorKind::OutOfMemory, "{refusal}");
        limit += 100_000;
    }
    assert!(limit > 1);
}

#[test]
#[cfg(feature = "cli")]
fn the_tool_refuses_what_does_not_fit_in_memory() {
    use crate::tool::Tool;

    let tool = Tool::new();
    tool.fails("generate world --memory-limit 30", 1, "the memory limit is 30 MB");
    tool.fails("generate dungeon --memory-limit 10", 1, "writing map.png");
    tool.succeeds("generate dungeon --memory-limit 30");
    tool.with_megabytes(512).fails("generate world --set map.width=8193 --set map.height=8193", 1, "memory free");
}

#[test]
fn unloading_leaks_nothing_and_ends_every_handle() {
    run("tests/c/unload/leaks.c");
}

#[test]
fn exiting_frees_nothing_that_other_threads_may_be_using() {
    run("tests/c/unload/exit.c");
}

#[test]
fn no_long_call_makes_the_games_thread_wait_for_a_journal() {
    run("tests/c/locks/main.c");
}

/// The value of a field in a save's contents.
fn field<'a>(value: &'a mut Value, name: &str) -> &'a mut Value {
    let Value::Map(fields) = value else { panic!("{value} has no fields") };
    fields.iter_mut().find(|(key, _)| key.as_str() == Some(name)).map(|(_, value)| value).unwrap()
}

fn first(value: &mut Value) -> &mut Value {
    let Value::Array(items) = value else { panic!("{value} is no list") };
    &mut items[0]
}

/// A journal's save in which the title of the first quest nests as deep as can be loaded.
fn save_with_the_deepest_title() -> Vec<u8> {
    let mut journal = journal(map("dungeon", 1, json!({})).graph(), 1);
    journal.generate(&asking(json!({}))).unwrap();
    let mut deepest = journal.save().unwrap();
    let mut saved = contents(&deepest);
    loop {
        // Make the title the one argument of a copy of itself.
        let title = field(field(first(first(field(&mut saved, "quests"))), "quest"), "title");
        let argument = Value::Array(vec!["inner".into(), title.clone()]);
        *field(field(title, "line"), "arguments") = Value::Array(vec![argument]);

        let deeper = with_contents(&deepest, &saved);
        if Journal::load(&deeper).is_err() {
            return deepest;
        }
        deepest = deeper;
    }
}

#[test]
fn every_call_fits_the_stack_that_the_header_states() {
    let folder = tempfile::tempdir().unwrap();
    let save = folder.path().join("deep.qlsave");
    let program = folder.path().join("stack.c");
    fs::write(&save, save_with_the_deepest_title()).unwrap();
    fs::write(&program, format!("#define DEEP_SAVE {save:?}\n#include {:?}\n", root("tests/c/stack/main.c"))).unwrap();
    run(program.to_str().unwrap());
}
