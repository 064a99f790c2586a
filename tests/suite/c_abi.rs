//! The header, and real C and C++ programs linked to the built library.

use std::env;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::common::{assert_fresh, root};

/// The header as the build script has just made it.
pub const HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/questloom.h"));

#[test]
fn the_header_is_fresh() {
    assert_fresh("include/questloom.h", HEADER);
}

#[test]
fn the_header_avoids_the_names_that_engines_take() {
    let code = HEADER.lines().map(|line| line.split("//").next().unwrap());
    let words: Vec<&str> = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_')).collect();
    assert!(words.contains(&"ql_map_generate"));
    for taken in ["check", "verify", "ensure", "PI", "TEXT", "min", "max", "near", "far", "small", "QUESTLOOM_API"] {
        assert!(!words.contains(&taken), "{taken}");
    }
}

/// The folder with the shared library that Cargo built beside this test.
pub fn libraries() -> String {
    env::current_exe().unwrap().parent().unwrap().display().to_string()
}

/// Compiles a program against the shared library, runs it, and returns its output.
pub fn run(source: &str) -> String {
    run_from(&root(""), source)
}

/// Like [`run`], with the program and the headers of another tree.
fn run_from(tree: &Path, source: &str) -> String {
    let (variable, usual, flags) = match source.ends_with(".cpp") {
        true => ("CXX", "c++", &["-std=c++17", "-fno-exceptions", "-fno-rtti"][..]),
        false => ("CC", "cc", &["-std=c99"][..]),
    };
    let folder = tempfile::tempdir().unwrap();
    let (program, libraries) = (folder.path().join("program"), libraries());
    let mut compiler = Command::new(env::var(variable).unwrap_or(usual.into()));
    compiler.args(flags).args(["-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I"]).arg(tree.join("include"));
    compiler.arg("-I").arg(tree.join("bindings/include"));
    compiler.arg(tree.join(source)).arg("-o").arg(&program);
    compiler.args([format!("-L{libraries}"), format!("-Wl,-rpath,{libraries}")]);
    let loads_it_itself = source.contains("unload");
    compiler.arg(if loads_it_itself { "-ldl" } else { "-lquestloom" }).arg("-pthread");
    // scripts/test-memory sets this. Valgrind has an allocator and floating-point arithmetic of its own, so it cannot run
    // the programs that test those.
    let suits_valgrind = !["/memory/", "/locks/", "/leaks.c", "/floats.c"].iter().any(|part| source.contains(part));
    let is_checked = suits_valgrind && env::var_os("QUESTLOOM_VALGRIND").is_some();
    let mut runner = Command::new(if is_checked { "valgrind".as_ref() } else { program.as_os_str() });
    if is_checked {
        runner.args(["--quiet", "--error-exitcode=1", "--fair-sched=yes", "--show-leak-kinds=definite,indirect"]);
        runner.args(["--errors-for-leak-kinds=definite,indirect", "--trace-children=yes"]);
        runner.arg("--leak-check=full").arg(&program);
    }
    let mut output = String::new();
    // Cargo's search path could lead to a library left by another build.
    for command in [&mut compiler, runner.env_remove("LD_LIBRARY_PATH")] {
        let result = command.output().unwrap_or_else(|cause| panic!("{command:?}: {cause}"));
        let errors = String::from_utf8_lossy(&result.stderr);
        assert!(result.status.success() && errors.is_empty(), "{source}: {}\n{errors}", result.status);
        output = String::from_utf8(result.stdout).unwrap();
    }
    output
}

macro_rules! programs {
    ($($name:ident: $file:literal,)+) => {
        $(#[test]
        fn $name() {
            assert_eq!(run(concat!("tests/c/", $file)), "", "the library printed");
        })+
    };
}

programs! {
    maps: "maps.c",
    models: "models.cpp",
    places: "places.cpp",
    notes: "notes.c",
    levels: "levels.c",
    worlds: "worlds.c",
    stories: "stories.c",
    quests: "quests.c",
    plots: "plots.c",
    journal: "journal.c",
    realms: "realms.c",
    realm_refusals: "realm_refusals.c",
    realm_wrapper: "realm_wrapper.cpp",
    misuse: "misuse.c",
    growth: "growth.c",
    floats: "floats.c",
    jobs: "jobs.cpp",
    threads: "threads.cpp",
    wrapper: "wrapper.cpp",
}

#[test]
#[cfg(target_os = "linux")]
fn the_library_can_be_loaded_and_unloaded_again_and_again() {
    run("tests/c/unload/main.c");
}

#[test]
#[cfg(unix)]
fn a_jobs_thread_takes_none_of_the_games_signals() {
    run("tests/c/signals/main.c");
}

#[test]
fn the_checksums_that_other_platforms_are_held_to_are_fresh() {
    assert_fresh("tests/data/golden_abi.txt", &run("tests/c/golden.c"));
}

#[test]
fn the_examples_print_and_finish_a_quest() {
    assert!(run("bindings/examples/first_quest.cpp").lines().count() > 4);
    assert!(run("bindings/examples/play_a_quest.c").contains("Quest finished: "));
    let output = run("bindings/examples/first_quest.c");
    assert!(output.lines().filter(|line| line.starts_with("  at x ")).count() >= 2, "{output}");
}

#[test]
fn a_short_program_plays_a_realms_quest_from_offer_to_pay() {
    let example = "bindings/examples/realm.c";
    assert!(fs::read_to_string(root(example)).unwrap().lines().count() < 80);
    let output = run(example);
    assert!(output.contains("> Accept "), "{output}");
    assert!(output.lines().any(|line| line.starts_with("You are paid ")), "{output}");
}

/// The headers, C and C++ tests and examples of release a8b66f2, as `git archive` packed them.
pub fn released_tree() -> tempfile::TempDir {
    let tree = tempfile::tempdir().unwrap();
    let archive = root("tests/fixtures/programs-a8b66f2.tar.gz");
    assert!(Command::new("tar").arg("-xzf").arg(archive).arg("-C").arg(tree.path()).status().unwrap().success());
    tree
}

/// The release's checksums of results that were wrong: in each dungeon, an arc told a story for outdoors.
const CORRECTED: [&str; 4] = ["ec17ea9c1c63dfaf", "fccd07ecfa984ca9", "720fe29f22a747b6", "642346699866da1c"];

fn assert_only_corrections_differ(output: &str, released: &str) {
    assert_eq!(output.lines().count(), released.lines().count());
    for (now, then) in output.lines().zip(released.lines()) {
        // A save holds the pack, so its bytes follow each correction to that. Its fixtures show that old ones open.
        let may_differ = then.ends_with("   save") || CORRECTED.iter().any(|checksum| then.starts_with(checksum));
        assert!(now == then || may_differ, "{then} is now {now}");
    }
}

#[test]
fn the_released_programs_built_against_their_own_headers_run_on_this_library() {
    let tree = released_tree();
    let mut count = 0;
    for folder in ["tests/c", "bindings/examples"] {
        for file in fs::read_dir(tree.path().join(folder)).unwrap() {
            let source = format!("{folder}/{}", file.unwrap().file_name().display());
            if !source.ends_with(".c") && !source.ends_with(".cpp") {
                continue;
            }
            let output = run_from(tree.path(), &source);
            if source == "tests/c/golden.c" {
                let released = fs::read_to_string(tree.path().join("tests/data/golden_abi.txt")).unwrap();
                assert_only_corrections_differ(&output, &released);
            } else {
                assert_eq!(output.is_empty(), folder == "tests/c", "{source} printed {output:?}");
            }
            count += 1;
        }
    }
    assert_eq!(count, 15);
    if cfg!(target_os = "linux") {
        run_from(tree.path(), "tests/c/unload/main.c");
    }
}
