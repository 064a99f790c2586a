//! The C ABI only grows. `tests/data/abi.txt` has every function, constant and struct layout that was released.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use questloom_codegen::header::{Function, Header};

use crate::c_abi::{HEADER, libraries, released_tree, run};
use crate::common::{assert_fresh, root};

/// How the record's line for the size of a growable struct ends.
const CAN_GROW: &str = " bytes, and can grow";

pub fn functions() -> Vec<Function> {
    Header::parse(HEADER).functions
}

/// A line for each constant, struct, field and function. Sizes and offsets are the C compiler's own.
fn record() -> String {
    let header = Header::parse(HEADER);
    let mut program = format!("#include <stdio.h>\n{HEADER}int main(void) {{\n");
    for constant in header.constants.iter().chain(header.enums.iter().flat_map(|found| &found.values)) {
        writeln!(program, "printf(\"{0} = %g\\n\", (double){0});", constant.name).unwrap();
    }
    for found in &header.structs {
        let name = &found.name;
        let ending =
            if found.is_growable() { CAN_GROW.into() } else { format!(" bytes, {} fields", found.fields.len()) };
        writeln!(program, "printf(\"{name}: %zu{ending}\\n\", sizeof({name}));").unwrap();
        for field in &found.fields {
            let line = format!("{name}.{}: {} at %zu", field.name, field.c_type);
            writeln!(program, "printf(\"{line}\\n\", offsetof({name}, {}));", field.name).unwrap();
        }
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("record.c"), program + "}\n").unwrap();
    let mut record = run(folder.path().join("record.c").to_str().unwrap());
    for Function { name, result, parameters } in header.functions {
        let types: Vec<_> = parameters.into_iter().map(|parameter| parameter.c_type).collect();
        writeln!(record, "{name}({}) -> {result}", types.join(", ")).unwrap();
    }
    record
}

fn lines_not_in<'a>(lines: &'a str, others: &str) -> Vec<&'a str> {
    lines.lines().filter(|&line| !others.lines().any(|other| other == line)).collect()
}

/// The lines that would break a program which was built against the released record.
fn breaks<'a>(released: &'a str, now: &'a str) -> Vec<&'a str> {
    let mut broken = lines_not_in(released, now);
    broken.retain(|line| !line.ends_with(CAN_GROW));
    // A field may not move into the padding at the end of a released struct, since `struct_size` could not tell of it.
    for (name, size) in released.lines().filter_map(|line| line.strip_suffix(CAN_GROW)?.split_once(": ")) {
        let offset = |line: &str| line.rsplit(' ').next().unwrap().parse::<usize>().unwrap();
        let new_fields = lines_not_in(now, released).into_iter().filter(|line| line.starts_with(&format!("{name}.")));
        broken.extend(new_fields.filter(|line| offset(line) < size.parse().unwrap()));
    }
    broken
}

#[test]
#[cfg(target_pointer_width = "64")]
fn nothing_in_the_record_has_changed_or_gone() {
    let now = record();
    let released = fs::read_to_string(root("tests/data/abi.txt")).unwrap();
    assert_eq!(
        breaks(&released, &now),
        [""; 0],
        "these would break programs; only a line that was never released may be deleted"
    );
    // Blessing only adds to the end of the record, and cannot get past the line above.
    let added: String = lines_not_in(&now, &released).iter().map(|line| format!("{line}\n")).collect();
    assert_fresh("tests/data/abi.txt", &(released + &added));
}

#[test]
fn a_struct_may_grow_only_past_its_released_size() {
    let released = "ql_a: 16 bytes, and can grow\nql_a.struct_size: size_t at 0\nql_a.one: int32_t at 8\n";
    let grown = released.replace("16", "24") + "ql_a.two: double at 16\n";
    assert_eq!(breaks(released, &grown), [""; 0]);
    assert_eq!(breaks(released, &format!("{released}ql_a.two: int32_t at 12\n")), ["ql_a.two: int32_t at 12"]);
    assert_eq!(breaks(released, &grown.replace("one: int32_t", "one: float"))[0], "ql_a.one: int32_t at 8");
}

#[test]
fn every_struct_that_is_newer_than_the_first_release_can_grow() {
    let first = Header::parse(&fs::read_to_string(released_tree().path().join("include/questloom.h")).unwrap());
    for found in Header::parse(HEADER).structs {
        let is_old = first.structs.iter().any(|old| old.name == found.name);
        assert_ne!(is_old, found.is_growable(), "{}: open a new struct with `struct_size`", found.name);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_library_exports_the_headers_functions_and_nothing_else() {
    let library = libraries() + "/libquestloom.so";
    let listing =
        Command::new("nm").args(["-D", "--defined-only", "--format=just-symbols", &library]).output().unwrap();
    let mut exported: Vec<_> = str::from_utf8(&listing.stdout).unwrap().lines().collect();
    let mut declared: Vec<_> = functions().into_iter().map(|function| function.name).collect();
    exported.sort_unstable();
    declared.sort_unstable();
    assert_eq!(exported, declared);
}

#[test]
fn the_cpp_wrapper_has_every_function() {
    let files = fs::read_dir(root("bindings/include/questloom")).unwrap();
    let wrapper: String = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let words: Vec<_> = wrapper.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    for function in functions() {
        assert!(words.contains(&&*function.name), "{}", function.name);
    }
}
