//! The Godot classes that only hold values for scripts to read, and the constants of every class.
//!
//! The generated code calls the few conversions in `godot/src/abi.rs`.

mod plan;

pub use plan::PLAN;
use plan::{CONSTANTS, KEEP_THEIR_HANDLE};

use crate::comments::{Terms, wrap};
use crate::meaning::{Abi, Kind, Length, Member, Shape};
use crate::records::{Code, Record};
use crate::{File, NOTICE};

/// The width of the repository's Rust.
const WIDTH: usize = 120;

const TERMS: Terms =
    Terms { values_of: constants_of, field: |name| format!("`{name}`"), length_unit: "metres", has_null: true };

pub fn file(abi: &Abi) -> File {
    let mut text = format!(
        "//! {NOTICE}
//!
//! The classes that only hold values for scripts to read. Each `read` copies one from a struct of the C ABI.
#![allow(clippy::redundant_closure, reason = \"a `read` that is unsafe needs one, and all lists are copied alike\")]

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::*;
use crate::library::Questloom;
use crate::map::QuestloomMap;
use crate::words::Words;
"
    );
    let records = PLAN.records(abi);
    for record in &records {
        text += &class(record, abi);
        let constants = constants(&record.name, abi);
        // Hand-written methods are a secondary block, which needs a first one.
        if !constants.is_empty() || KEEP_THEIR_HANDLE.contains(&&*record.name) {
            text += &format!("\n#[godot_api]\nimpl Questloom{} {{\n{constants}}}\n", record.name);
        }
    }

    // Some constants belong to classes that are written by hand.
    for found in abi.enums.iter().filter(|found| !PLAN.by_hand.contains(&&*found.name)) {
        let (class, _) = home_of(&found.name);
        if records.iter().all(|record| record.name != class) {
            text += &format!("\n#[godot_api(secondary)]\nimpl Questloom{class} {{\n{}}}\n", constants(class, abi));
        }
    }
    File { path: "godot/src/records.rs", text }
}

/// The class that holds the values of an enum as constants, and the word that their names start with.
fn home_of(name: &str) -> (&'static str, &'static str) {
    let found = CONSTANTS.iter().find(|(listed, ..)| *listed == name);
    let &(_, class, prefix) = found.unwrap_or_else(|| panic!("{name} is not an enum of CONSTANTS in godot/plan.rs"));
    (class, prefix)
}

fn constants_of(name: &str) -> String {
    let (class, prefix) = home_of(name);
    format!("the {prefix} constants of Questloom{class}")
}

/// The declarations of all the constants of a class.
fn constants(class: &str, abi: &Abi) -> String {
    let mut text = String::new();
    for found in abi.enums.iter().filter(|found| !PLAN.by_hand.contains(&&*found.name)) {
        let (home, prefix) = home_of(&found.name);
        for value in found.values.iter().filter(|_| home == class) {
            text += &wrap(&TERMS.comment(&value.comment), "    ///", WIDTH);
            text +=
                &format!("    #[constant]\n    const {prefix}_{}: i32 = {};\n", found.short_name(value), value.value);
        }
    }
    text
}

/// Whether reading a struct takes the handle that lends it: texts keep it, so that they can be translated later.
fn takes_lender(class: &str, source: &str, abi: &Abi) -> bool {
    KEEP_THEIR_HANDLE.contains(&class) || abi.has_text(abi.find(source))
}

/// The struct of a class, and its function `read`.
fn class(record: &Record, abi: &Abi) -> String {
    let mut fields = String::new();
    let mut values = String::new();
    let mut add = |name: &str, comment: &str, Code { type_name, expression }| {
        fields += &format!("{}    #[var(no_set)]\n    pub {name}: {type_name},\n", wrap(comment, "    ///", WIDTH));
        values += &format!("            {name}: {expression},\n");
    };
    for member in &record.members {
        let mut comment = TERMS.member_comment(member);
        if let Kind::Enum { name, is_byte: false } = &member.kind {
            let opening = if member.shape == Shape::One { "One" } else { "Each is one" };
            comment += &format!(" {opening} of {}.", constants_of(name));
        }
        add(&member.name, &comment, property(member, abi));
    }
    for custom in &record.custom {
        add(custom.name(), custom.comment, Code::new(custom.type_name, custom.code));
    }
    if KEEP_THEIR_HANDLE.contains(&&*record.name) {
        fields += "    pub lender: Lender,\n";
        values += "            lender: lender.clone(),\n";
    }

    let name = format!("Questloom{}", record.name);
    let source = &record.source.name;
    let lender = if takes_lender(&record.name, source, abi) { ", lender: &Lender" } else { "" };
    let signature = format!("fn read(lent: &{source}{lender}) -> Gd<Self>");
    let opening = if abi.reaches(record.source, Member::is_lent) {
        format!(
            "    /// # Safety
    /// The loan has not ended.
    pub unsafe {signature} {{
        // SAFETY: as this function asks.
        Gd::from_object(unsafe {{ Self {{"
        )
    } else {
        format!("    pub {signature} {{\n        Gd::from_object(Self {{")
    };
    let closing = if opening.contains("unsafe") { "} })" } else { "})" };
    format!(
        "\n{}#[derive(GodotClass)]\n#[class(no_init)]\npub struct {name} {{\n{fields}}}\n\n\
         impl {name} {{\n{opening}\n{values}        {closing}\n    }}\n}}\n",
        wrap(&TERMS.comment(&record.source.comment), "///", WIDTH)
    )
}

/// How a member of the struct `lent` is copied.
fn property(member: &Member, abi: &Abi) -> Code {
    let field = format!("lent.{}", member.name);
    match &member.shape {
        Shape::One => {
            let one = value(&member.kind, &field, abi);
            // Godot has no property that is an object and cannot be null.
            match one.type_name.starts_with("Gd<") {
                true => Code::new(format!("Option<{}>", one.type_name), format!("Some({})", one.expression)),
                false => one,
            }
        }
        Shape::Optional => {
            let item = value(&member.kind, "*item", abi);
            let optional = format!("{field}.as_ref().map(|item| {})", item.expression);
            match item.type_name.starts_with("Gd<") {
                true => Code::new(format!("Option<{}>", item.type_name), optional),
                false => Code::new(item.type_name, format!("{optional}.unwrap_or_default()")),
            }
        }
        Shape::Fixed => list(member, &field, "*item", abi),
        Shape::List { length, holds_pointers } => {
            let length = match length {
                Length::Field(length) => format!("lent.{length}"),
                Length::Area => "(lent.width * lent.height) as usize".to_owned(),
            };
            list(member, &format!("list({field}, {length})"), if *holds_pointers { "**item" } else { "*item" }, abi)
        }
    }
}

/// How a slice is copied. `item` is the place of one value, given a reference of that name into the slice.
fn list(member: &Member, slice: &str, item: &str, abi: &Abi) -> Code {
    if member.kind.is_struct("ql_stock") {
        return Code::new("Dictionary<StringName, i32>", format!("stock({slice})"));
    }
    let copy = value(&member.kind, item, abi);
    let type_name = match &*copy.type_name {
        "u8" => "PackedByteArray".to_owned(),
        "i32" => "PackedInt32Array".to_owned(),
        "f32" => "PackedFloat32Array".to_owned(),
        "Vector3" => "PackedVector3Array".to_owned(),
        other => format!("Array<{other}>"),
    };
    match copy.expression == item {
        true if type_name.starts_with("Packed") => Code::new(type_name, format!("{slice}.into()")),
        true => Code::new(type_name, format!("{slice}.iter().copied().collect()")),
        false => Code::new(type_name, format!("{slice}.iter().map(|item| {}).collect()", copy.expression)),
    }
}

/// How the one value at a place is copied.
fn value(kind: &Kind, place: &str, abi: &Abi) -> Code {
    let reference = if place == "*item" { "item".to_owned() } else { format!("&{place}") };
    let call = |type_name: &str, function: &str| Code::new(type_name, format!("{function}({place})"));
    match kind {
        Kind::Bool => Code::new("bool", place),
        Kind::Id => call("StringName", "name"),
        Kind::Words => call("GString", "text"),
        Kind::Enum { is_byte: true, .. } => Code::new("u8", place),
        Kind::Enum { .. } => Code::new("i32", format!("{place} as i32")),
        Kind::Number(c_type) => match &**c_type {
            "uint8_t" => Code::new("u8", place),
            "int32_t" => Code::new("i32", place),
            "uint32_t" => Code::new("u32", place),
            "int64_t" => Code::new("i64", place),
            "uint64_t" | "size_t" => Code::new("i64", format!("{place} as i64")),
            "float" => Code::new("f32", place),
            "double" => Code::new("f64", place),
            other => panic!("Godot has no type for {other}"),
        },
        Kind::Struct(source) => match &**source {
            "ql_vec3" => call("Vector3", "vector"),
            "ql_spot" => call("Vector2i", "spot"),
            "ql_rect" => call("Rect2i", "rect"),
            "ql_color" => call("Color", "color"),
            "ql_strings" => call("Array<StringName>", "names"),
            "ql_text" => Code::new("Words", format!("Words::new({reference}, lender)")),
            _ => {
                let class = PLAN.class_of(source);
                let lender = if takes_lender(&class, source, abi) { ", lender" } else { "" };
                Code::new(format!("Gd<Questloom{class}>"), format!("Questloom{class}::read({reference}{lender})"))
            }
        },
    }
}
