//! The wrappers' generated files are fresh, and no engine lacks a part of the ABI without a reason.

use std::fs;
use std::path::{Path, PathBuf};

use questloom_codegen::header::Header;
use questloom_codegen::{Engine, files, gaps};

use crate::c_abi::HEADER;
use crate::common::{assert_fresh, root};

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// All the code in a folder, without its comments.
fn code_under(folder: &str) -> String {
    let text: String = files_under(&root(folder)).iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    text.lines().map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn assert_no_gaps(engine: Engine, code: &str, called: &[&str], reasons: &str) {
    let faults = gaps(engine, &Header::parse(HEADER), code, called, &fs::read_to_string(root(reasons)).unwrap());
    assert!(faults.is_empty(), "see {reasons}:\n{}", faults.join("\n"));
}

#[test]
fn the_generated_files_are_fresh() {
    for file in files(&Header::parse(HEADER)) {
        assert_fresh(file.path, &file.text);
    }
}

#[test]
fn godot_has_every_function_and_field_that_it_has_no_reason_to_lack() {
    let code = code_under("godot/src");
    let words: Vec<&str> = code.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    assert_no_gaps(Engine::Godot, &code, &words, "godot/left-out.txt");
}

/// The plugin calls the C++ wrapper, so only its compiled code tells which functions of the ABI it reaches.
#[test]
#[cfg(target_os = "linux")]
fn unreal_has_every_function_and_field_that_it_has_no_reason_to_lack() {
    let module = "unreal/Questloom/Source/Questloom";
    let listing = std::process::Command::new(root("unreal/tests/calls")).arg(root(module)).output().unwrap();
    assert!(listing.status.success(), "{}", String::from_utf8_lossy(&listing.stderr));
    let called: Vec<&str> = str::from_utf8(&listing.stdout).unwrap().lines().collect();
    let code = code_under(module);
    assert_no_gaps(Engine::Unreal, &code, &called, "unreal/left-out.txt");
}
