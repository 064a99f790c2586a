//! Calls every function of the header with each of its handles null, freed and of another kind, and with no output.

use std::fmt::Write;
use std::fs;

use questloom_codegen::header::{Function, Variable};

use crate::abi_record::functions;
use crate::c_abi::run;
use crate::common::root;

/// The kind of handle that a parameter takes.
fn handle<'a>(kind: &'a str, all: &[Function]) -> Option<&'a str> {
    let name = kind.trim_start_matches("const ").strip_prefix("ql_")?.strip_suffix(" *")?;
    all.iter().any(|function| function.name == format!("ql_{name}_free")).then_some(name)
}

/// An argument that is not what the call will be refused for.
fn usual(function: &str, Variable { c_type: kind, name, .. }: &Variable, all: &[Function]) -> String {
    match (&**kind, &**name) {
        (_, "map") if function.ends_with("level") || function.ends_with("islands") => "live.level".into(),
        _ if handle(kind, all).is_some() => format!("live.{}", handle(kind, all).unwrap()),
        ("const char *", "options" | "map_options") => "NULL".into(),
        ("const char *", "kind") if function.contains("import") => "\"grid\"".into(),
        ("const char *", "kind" | "subject") => "\"dungeon\"".into(),
        ("const char *", "format") => "\"dot\"".into(),
        ("const char *", "name") if function.ends_with("region") => "live.region.name".into(),
        ("const char *", "name") => "\"enemies\"".into(),
        ("const char *", _) => "\"player\"".into(),
        ("ql_loan **", "loan") => "&live.loan".into(),
        ("ql_vec3", _) => "live.region.position".into(),
        ("int32_t", "size" | "most") | (_, "width" | "height") => "2".into(),
        _ if kind.ends_with('*') => "(void *)&output".into(),
        _ => "0".into(),
    }
}

#[test]
fn every_function_refuses_bad_handles_missing_outputs_and_short_buffers() {
    let (all, mut calls) = (functions(), String::new());
    for Function { name, parameters, .. } in all.iter().filter(|function| function.result == "ql_status") {
        let usual: Vec<_> = parameters.iter().map(|parameter| usual(name, parameter, &all)).collect();
        let mut refuse = |index: usize, argument: &str, status: &str| {
            let mut arguments = usual.clone();
            arguments[index] = argument.into();
            writeln!(calls, "REFUSES({name}({}), {status});", arguments.join(", ")).unwrap();
        };
        for (index, Variable { c_type: kind, .. }) in parameters.iter().enumerate() {
            if let Some(handle) = handle(kind, &all) {
                refuse(index, &format!("freed.{handle}"), "QL_INVALID_HANDLE");
                refuse(
                    index,
                    if handle == "map" { "(void *)live.graph" } else { "(void *)live.map" },
                    "QL_INVALID_HANDLE",
                );
                refuse(index, "(void *)&output", "QL_INVALID_HANDLE");
                if handle != "pack" && !name.ends_with("_free") {
                    refuse(index, "NULL", "QL_INVALID_HANDLE");
                }
            } else if kind == "ql_loan **" {
                refuse(index, "&freed.loan", "QL_INVALID_HANDLE");
                refuse(index, "(void *)&live.map", "QL_INVALID_HANDLE");
                refuse(index, "NULL", "QL_INVALID_INPUT");
            } else if index + 1 == parameters.len() && kind.ends_with('*') && kind != "const char *" {
                refuse(index, "NULL", "QL_INVALID_INPUT");
            }
        }
    }
    assert!(calls.lines().count() > 600, "{calls}");
    let (folder, fixture) = (tempfile::tempdir().unwrap(), root("tests/c/fixture.h"));
    let program = format!(
        "#include {fixture:?}\nint main(void) {{\nhandles freed = create_handles();\nfree_handles(freed);\n\
         handles live = create_handles();\n{calls}short_buffers(live);\nfree_handles(live);\n}}\n"
    );
    fs::write(folder.path().join("misuse.c"), program).unwrap();
    run(folder.path().join("misuse.c").to_str().unwrap());
}
