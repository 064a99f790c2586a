//! What an engine's wrapper lacks of the ABI.
//!
//! A generated class has every field of its struct. That leaves the functions, and the fields of the structs that a
//! wrapper reads by hand. Whatever of those its source never uses must be on the wrapper's list of reasons.

use crate::header::Header;
use crate::meaning::Abi;
use crate::{godot, unreal};

/// An engine that has a wrapper.
#[derive(Clone, Copy)]
pub enum Engine {
    /// The GDExtension in `godot`.
    Godot,
    /// The plugin in `unreal`.
    Unreal,
}

/// A line for each function or field that a wrapper lacks without a reason, and for each reason that is needless.
///
/// `source` is the wrapper's code, and `called` the functions that it calls. A line of `reasons` has some names, a colon
/// and the reason. A name that ends in `*` stands for all that start so, and a field is named as "ql_cells.width".
pub fn gaps(engine: Engine, header: &Header, source: &str, called: &[&str], reasons: &str) -> Vec<String> {
    let plan = match engine {
        Engine::Godot => &godot::PLAN,
        Engine::Unreal => &unreal::PLAN,
    };
    let functions = header.functions.iter().map(|function| function.name.clone());
    let mut lacking: Vec<String> = functions.filter(|name| !called.contains(&name.as_str())).collect();
    for found in Abi::new(header).structs.iter().filter(|found| plan.by_hand.contains(&&*found.name)) {
        let unused = found.members.iter().filter(|member| !uses_field(source, &member.name));
        lacking.extend(unused.map(|member| format!("{}.{}", found.name, member.name)));
    }

    let lines = reasons.lines().filter(|line| !line.starts_with('#'));
    let excused: Vec<&str> =
        lines.filter_map(|line| line.split_once(": ")).flat_map(|(names, _)| names.split(' ')).collect();
    let covers =
        |pattern: &str, name: &str| pattern.strip_suffix('*').map_or(name == pattern, |stem| name.starts_with(stem));
    let mut faults = Vec::new();
    for name in lacking.iter().filter(|name| !excused.iter().any(|pattern| covers(pattern, name))) {
        faults.push(format!("{name} is missing: wrap it, or give a reason"));
    }
    for pattern in excused.iter().filter(|pattern| !lacking.iter().any(|name| covers(pattern, name))) {
        faults.push(format!("{pattern} is not missing: remove its reason"));
    }
    faults
}

/// Whether some code reads a field of this name, directly or as a C++ range, or sets one in a Rust struct.
fn uses_field(source: &str, field: &str) -> bool {
    source.match_indices(field).any(|(start, _)| {
        let before = &source[..start];
        let after = &source[start + field.len()..];
        let is_whole_word = !after.starts_with(|letter: char| letter.is_alphanumeric() || letter == '_');
        let is_read = before.ends_with('.') || before.ends_with("->") || before.ends_with("ql::");
        is_whole_word && (is_read || before.ends_with(' ') && after.starts_with(':'))
    })
}
