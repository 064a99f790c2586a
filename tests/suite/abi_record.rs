//! The C ABI only grows. `tests/data/abi.txt` has every function, constant and struct layout that was released.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use crate::c_abi::{libraries, run};
use crate::common::{assert_fresh, root};

/// The header without comments, on one line.
fn header() -> String {
    let header = fs::read_to_string(root("include/questloom.h")).unwrap();
    let code = header.lines().map(|line| line.split("//").next().unwrap()).filter(|line| !line.starts_with('#'));
    code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

/// Splits "const char *name" or "int32_t towns[2]" into its type and its name.
fn declaration(text: &str) -> (String, &str) {
    let (text, length) = text.trim().split_at(text.trim().find('[').unwrap_or(text.trim().len()));
    let (kind, name) = text.split_at(text.rfind([' ', '*']).map_or(text.len(), |end| end + 1));
    (kind.trim().replace("struct ", "").replace("enum ", "") + length, name)
}

pub struct Function {
    pub name: String,
    pub result: String,
    /// Each type and name.
    pub parameters: Vec<(String, String)>,
}

pub fn functions() -> Vec<Function> {
    let header = header();
    let function = |statement: &str| {
        let (head, parameters) = statement.trim().strip_suffix(')')?.split_once('(')?;
        let (result, name) = declaration(head);
        let parameters = parameters.split(',').filter(|&it| it != "void").map(declaration);
        Some(Function { name: name.into(), result, parameters: parameters.map(|it| (it.0, it.1.into())).collect() })
    };
    header.split_once("extern \"C\" {").unwrap().1.split(';').filter_map(function).collect()
}

/// The name and the body of each `typedef KEYWORD name { body }`.
fn definitions(keyword: &str) -> Vec<(String, String)> {
    let definition = |rest: &str| {
        let (name, rest) = rest.split_once(' ')?;
        Some((name.to_owned(), rest.strip_prefix('{')?.split_once('}')?.0.to_owned()))
    };
    header().split(&format!("typedef {keyword} ")).skip(1).filter_map(definition).collect()
}

/// Sizes and offsets are the C compiler's own.
fn record() -> String {
    let mut program = String::from("#include <stdio.h>\n#include \"questloom.h\"\nint main(void) {\n");
    let header = fs::read_to_string(root("include/questloom.h")).unwrap();
    let macros = header.lines().filter_map(|line| Some(line.strip_prefix("#define ")?.split_once(' ')?.0.to_owned()));
    let values = definitions("enum").into_iter().flat_map(|(_, body)| {
        body.split_whitespace().filter(|word| word.starts_with("QL_")).map(String::from).collect::<Vec<_>>()
    });
    for name in macros.chain(values) {
        writeln!(program, "printf(\"{name} = %g\\n\", (double){name});").unwrap();
    }
    for (name, body) in definitions("struct") {
        writeln!(program, "printf(\"{name}: %zu bytes, {} fields\\n\", sizeof({name}));", body.matches(';').count())
            .unwrap();
        for (kind, field) in body.trim().split_terminator(';').map(declaration) {
            writeln!(program, "printf(\"{name}.{field}: {kind} at %zu\\n\", offsetof({name}, {field}));").unwrap();
        }
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("record.c"), program + "}\n").unwrap();
    let signature = |it: Function| {
        let kinds: Vec<_> = it.parameters.into_iter().map(|parameter| parameter.0).collect();
        format!("{}({}) -> {}\n", it.name, kinds.join(", "), it.result)
    };
    run(folder.path().join("record.c").to_str().unwrap()) + &functions().into_iter().map(signature).collect::<String>()
}

#[test]
#[cfg(target_pointer_width = "64")]
fn nothing_in_the_record_has_changed_or_gone() {
    let (now, released) = (record(), fs::read_to_string(root("tests/data/abi.txt")).unwrap());
    // Blessing adds to the record, and cannot get past this.
    let broken: Vec<_> = released.lines().filter(|&line| !now.lines().any(|it| it == line)).collect();
    assert!(broken.is_empty(), "this would break programs that use: {broken:#?}");
    assert_fresh("tests/data/abi.txt", &now);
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
fn the_cpp_wrapper_has_every_function_and_every_lent_array() {
    let files = fs::read_dir(root("bindings/include/questloom")).unwrap();
    let wrapper: String = files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let words: Vec<_> = wrapper.split(|letter: char| !letter.is_alphanumeric() && letter != '_').collect();
    for function in functions() {
        assert!(words.contains(&&*function.name), "{}", function.name);
    }
    for (name, body) in definitions("struct").into_iter().filter(|it| it.0 != "ql_region_draft") {
        let fields: Vec<_> = body.trim().split_terminator(';').map(declaration).collect();
        for pair in fields.windows(2).filter(|pair| pair[0].0.ends_with('*') && pair[1].0 == "size_t") {
            assert!(
                wrapper.contains(&format!("QL_RANGE({name}, {}, it.{})", pair[0].1, pair[1].1)),
                "{name}.{}",
                pair[0].1
            );
        }
    }
}
