//! The header, and real C and C++ programs linked to the built library.

use std::env;
use std::fs;
use std::process::Command;

use crate::common::{assert_fresh, root};

#[test]
fn the_header_is_fresh() {
    let config = cbindgen::Config::from_file(root("cbindgen.toml")).unwrap();
    let mut header = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(root("src/ffi/mod.rs"))
        .generate()
        .unwrap()
        .write(&mut header);
    assert_fresh("include/questloom.h", &String::from_utf8(header).unwrap());
}

#[test]
fn the_header_avoids_the_names_that_engines_take() {
    let header = fs::read_to_string(root("include/questloom.h")).unwrap();
    let code = header.lines().map(|line| line.split("//").next().unwrap());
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
    let (variable, usual, flags) = match source.ends_with(".cpp") {
        true => ("CXX", "c++", &["-std=c++17", "-fno-exceptions", "-fno-rtti"][..]),
        false => ("CC", "cc", &["-std=c99"][..]),
    };
    let folder = tempfile::tempdir().unwrap();
    let (program, libraries) = (folder.path().join("program"), libraries());
    let mut compiler = Command::new(env::var(variable).unwrap_or(usual.into()));
    compiler.args(flags).args(["-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I"]).arg(root("include"));
    compiler.arg("-I").arg(root("bindings/include"));
    compiler.arg(root(source)).arg("-o").arg(&program);
    compiler.args([format!("-L{libraries}"), format!("-Wl,-rpath,{libraries}")]);
    let loads_it_itself = source.contains("unload");
    compiler.arg(if loads_it_itself { "-ldl" } else { "-lquestloom" }).arg("-pthread");
    // scripts/test-memory sets this. What the library parses once is lost when it is unloaded.
    let is_checked = env::var_os("QUESTLOOM_VALGRIND").is_some();
    let mut runner = Command::new(if is_checked { "valgrind".as_ref() } else { program.as_os_str() });
    if is_checked {
        runner.args(["--quiet", "--error-exitcode=1", "--fair-sched=yes", "--show-leak-kinds=definite,indirect"]);
        runner.args(["--errors-for-leak-kinds=definite,indirect", "--trace-children=yes"]);
        runner.arg(if loads_it_itself { "--leak-check=no" } else { "--leak-check=full" }).arg(&program);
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
    levels: "levels.c",
    worlds: "worlds.c",
    stories: "stories.c",
    quests: "quests.c",
    plots: "plots.c",
    journal: "journal.c",
    misuse: "misuse.c",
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
