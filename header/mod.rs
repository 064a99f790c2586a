//! Makes `questloom.h` from `src/ffi`.
//!
//! cbindgen lists all constants, then all types, then all functions. A reader wants them by subject, so its declarations
//! are dealt out to the sections here. A type that an earlier section needs moves up into that section.

mod sections;

use std::path::Path;
use std::{env, fs};

use sections::SECTIONS;

/// The width of the rules around a section's title, which is that of the header.
const WIDTH: usize = 120;

/// A constant, a type or a function as cbindgen wrote it, with its comment.
struct Declaration<'a> {
    text: &'a str,
    name: &'a str,
    /// The names of the other declarations that its code mentions.
    needs: Vec<&'a str>,
    is_function: bool,
}

/// Writes the header into `OUT_DIR`.
pub fn write() {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=header");
    let bare = run_cbindgen();
    let mut unplaced: Vec<Declaration> = bare.trim().split("\n\n").map(Declaration::parse).collect();

    let mut contents = Vec::new();
    let mut sections = Vec::new();
    for (number, section) in (1..).zip(SECTIONS) {
        let names: Vec<String> = section.files.iter().flat_map(|file| names_declared_in(file)).collect();
        let rule = format!("// {}", "=".repeat(WIDTH - "// ".len()));
        contents.push(format!("// {number:6}. {}", section.title));
        sections.push(format!("{rule}\n// {number}. {}\n{rule}", section.title));
        sections.extend(take(&mut unplaced, &names).iter().map(|declaration| declaration.text.to_owned()));
    }
    let left: Vec<&str> = unplaced.iter().map(|declaration| declaration.name).collect();
    assert!(left.is_empty(), "add the file of {left:?} to header/sections.rs");

    let header = include_str!("frame.h")
        .replace("@MAJOR@", env!("CARGO_PKG_VERSION_MAJOR"))
        .replace("@MINOR@", env!("CARGO_PKG_VERSION_MINOR"))
        .replace("@PATCH@", env!("CARGO_PKG_VERSION_PATCH"))
        .replace("@CONTENTS@", &contents.join("\n"))
        .replace("@SECTIONS@", &sections.join("\n\n"));
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("questloom.h"), header).expect("OUT_DIR can be written to");
}

fn run_cbindgen() -> String {
    let config = cbindgen::Config::from_file("header/cbindgen.toml").expect("the settings are valid");
    let builder = cbindgen::Builder::new().with_config(config).with_src("src/ffi/mod.rs");
    let mut text = Vec::new();
    builder.generate().unwrap_or_else(|cause| panic!("cbindgen cannot read src/ffi: {cause}")).write(&mut text);
    String::from_utf8(text).expect("cbindgen writes UTF-8")
}

/// The names of the ABI in some code, in order.
fn abi_names(code: &str) -> impl Iterator<Item = &str> {
    let words = code.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    words.filter(|word| word.starts_with("ql_") || word.starts_with("QL_"))
}

/// What a file of `src/ffi` gives to C, in its order.
fn names_declared_in(file: &str) -> Vec<String> {
    let path = format!("src/ffi/{file}.rs");
    let source = fs::read_to_string(&path).unwrap_or_else(|cause| panic!("{path}: {cause}"));
    let public_items = source.lines().filter(|line| line.starts_with("pub ") && !line.starts_with("pub use"));
    public_items.filter_map(|line| abi_names(line).next()).map(String::from).collect()
}

/// Removes the named declarations and all that they need, and returns them in the order to write them in.
fn take<'a>(unplaced: &mut Vec<Declaration<'a>>, names: &[String]) -> Vec<Declaration<'a>> {
    let mut wanted: Vec<&str> = names.iter().map(String::as_str).collect();
    let mut next = 0;
    while let Some(&name) = wanted.get(next) {
        if let Some(declaration) = unplaced.iter().find(|declaration| declaration.name == name) {
            let new: Vec<&str> = declaration.needs.iter().copied().filter(|need| !wanted.contains(need)).collect();
            wanted.extend(new);
        }
        next += 1;
    }

    // Constants and types keep cbindgen's order, in which each comes after those that it holds.
    let mut taken: Vec<Declaration> =
        unplaced.extract_if(.., |declaration| !declaration.is_function && wanted.contains(&declaration.name)).collect();
    for name in names {
        taken.extend(unplaced.extract_if(.., |declaration| declaration.name == name));
    }
    taken
}

impl<'a> Declaration<'a> {
    fn parse(text: &'a str) -> Self {
        let code: Vec<&str> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        let first_line = code.first().expect("a declaration has code");
        let is_function = !first_line.starts_with("typedef") && !first_line.starts_with("#define");

        // A function's name stands before its parameters. That of a type or a constant comes first.
        let name = match first_line.split_once('(') {
            Some((head, _)) if is_function => abi_names(head).last(),
            _ => abi_names(first_line).next(),
        };
        let name = name.unwrap_or_else(|| panic!("the name in `{first_line}` must start with ql_ or QL_"));
        Self { text, name, needs: code.into_iter().flat_map(abi_names).collect(), is_function }
    }
}
