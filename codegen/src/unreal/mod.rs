//! Unreal's Blueprint structs and enums, and the functions that copy them from the ABI's.
//!
//! The generated code calls the few conversions in `QuestloomConvert.h`.

mod plan;

pub use plan::PLAN;

use crate::comments::Terms;
use crate::header::Enum;
use crate::meaning::{Abi, Kind, Member, Shape};
use crate::records::{Code, Record, pascal_case};
use crate::{File, NOTICE};

const TERMS: Terms = Terms { values_of: enum_name, field: field_name, length_unit: "centimetres", has_null: false };

const SPECIFIERS: &str = r#"VisibleAnywhere, BlueprintReadOnly, Category = "Questloom""#;

pub fn files(abi: &Abi) -> [File; 3] {
    let mut types = format!(
        "// {NOTICE}
// Positions are centimetres in Unreal's axes, from the map's own corner.
#pragma once

#include \"CoreMinimal.h\"
#include \"QuestloomTypes.generated.h\"
"
    );
    for found in abi.enums.iter().filter(|found| !PLAN.by_hand.contains(&&*found.name)) {
        types += &enum_declaration(found);
    }

    let mut prototypes = String::new();
    let mut functions = String::new();
    for record in PLAN.records(abi) {
        let properties = properties(&record, abi);
        types += &struct_declaration(&record, &properties);

        let table = if abi.has_text(record.source) { ", FName Table" } else { "" };
        let name = &record.name;
        let prototype = format!("FQuestloom{name} To{name}(const {}& Lent{table})", record.source.name);
        let copies: String = properties.iter().map(Property::assignment).collect();
        prototypes += &format!("{prototype};\n");
        functions += &format!("\n{prototype}\n{{\n\tFQuestloom{name} Out;\n{copies}\treturn Out;\n}}\n");
    }

    let header = format!(
        "// {NOTICE}
#pragma once

#include \"QuestloomTypes.h\"
#include \"questloom.hpp\"

// Copies of the library's structs. Those with a Table take their words from that string table, where it has them.
namespace QuestloomConvert
{{
{prototypes}}}
"
    );
    let source =
        format!("// {NOTICE}\n#include \"QuestloomConvert.h\"\n\nnamespace QuestloomConvert\n{{{functions}}}\n");
    [
        File { path: "unreal/Questloom/Source/Questloom/Public/QuestloomTypes.h", text: types },
        File { path: "unreal/Questloom/Source/Questloom/Private/QuestloomCopies.h", text: header },
        File { path: "unreal/Questloom/Source/Questloom/Private/QuestloomCopies.cpp", text: source },
    ]
}

fn enum_name(name: &str) -> String {
    let is_type = name.starts_with("ql_") && !PLAN.by_hand.contains(&name);
    assert!(is_type, "Unreal has no name for {name}; move it into the comment's second paragraph");
    unreal_enum_name(name)
}

fn unreal_enum_name(name: &str) -> String {
    format!("EQuestloom{}", pascal_case(name.trim_start_matches("ql_")))
}

/// A field as the editor shows it. The key of an option, as "arc.places", stays as it is.
fn field_name(name: &str) -> String {
    if name.contains('.') { name.to_owned() } else { name.split('_').map(pascal_case).collect::<Vec<_>>().join(" ") }
}

/// The values have the library's numbers, so that the two enums are cast to each other.
fn enum_declaration(found: &Enum) -> String {
    let mut values = String::new();
    for value in &found.values {
        let name = pascal_case(found.short_name(value));
        values += &format!("\t/** {} */\n\t{name} = {},\n", TERMS.comment(&value.comment), value.value);
    }
    let comment = TERMS.comment(&found.comment);
    format!(
        "\n/** {comment} */\nUENUM(BlueprintType)\nenum class {} : uint8\n{{\n{values}}};\n",
        enum_name(&found.name)
    )
}

fn struct_declaration(record: &Record, properties: &[Property]) -> String {
    let comment = TERMS.comment(&record.source.comment);
    let name = &record.name;
    let mut text = format!(
        "\n/** {comment} */\nUSTRUCT(BlueprintType)\nstruct QUESTLOOM_API FQuestloom{name}\n{{\n\tGENERATED_BODY()\n"
    );
    for Property { name, comment, code, initial } in properties {
        let initial = initial.as_ref().map(|value| format!(" = {value}")).unwrap_or_default();
        text += &format!("\n\t/** {comment} */\n\tUPROPERTY({SPECIFIERS})\n\t{} {name}{initial};\n", code.type_name);
    }
    text + "};\n"
}

struct Property {
    name: String,
    comment: String,
    /// How it is worked out from the struct `Lent`. An empty expression leaves that to the wrapper.
    code: Code,
    /// The header tool wants one for every number, enum and vector.
    initial: Option<String>,
}

impl Property {
    fn new(name: &str, comment: String, code: Code, abi: &Abi) -> Self {
        // No region, quest or edge has the number -1, so a struct that was never filled names none.
        let is_id = matches!(name, "id" | "from" | "to" | "edge") || name.ends_with("_id") || name.ends_with("region");
        let first_value = |found: &Enum| pascal_case(found.short_name(&found.values[0]));
        let initial = match &*code.type_name {
            "bool" => Some("false".to_owned()),
            "int32" if is_id || comment.contains("-1") => Some("-1".to_owned()),
            "uint8" | "int32" | "int64" => Some("0".to_owned()),
            "float" => Some("0.0f".to_owned()),
            "double" => Some("0.0".to_owned()),
            "FVector" => Some("FVector::ZeroVector".to_owned()),
            "FIntPoint" => Some("FIntPoint(0, 0)".to_owned()),
            "FColor" => Some("FColor(0, 0, 0)".to_owned()),
            other => {
                let is_this = |found: &&Enum| other == unreal_enum_name(&found.name);
                abi.enums.iter().find(is_this).map(|found| format!("{other}::{}", first_value(found)))
            }
        };
        let name = match &*code.type_name {
            "bool" => format!("b{}", pascal_case(name.trim_start_matches("is_"))),
            _ => pascal_case(name),
        };
        Self { name, comment, code, initial }
    }

    fn assignment(&self) -> String {
        match &*self.code.expression {
            "" => String::new(),
            expression => format!("\tOut.{} = {expression};\n", self.name),
        }
    }
}

fn properties(record: &Record, abi: &Abi) -> Vec<Property> {
    let mut properties = Vec::new();
    for member in &record.members {
        let code = copy(member, abi);
        // A Blueprint struct cannot be null, so a flag says whether it was there.
        if member.shape == Shape::Optional && code.type_name.starts_with("FQuestloom") {
            let comment = format!("Whether {} is filled in.", field_name(&member.name));
            let flag = Code::new("bool", format!("Lent.{} != nullptr", member.name));
            properties.push(Property::new(&format!("has_{}", member.name), comment, flag, abi));
        }
        properties.push(Property::new(&member.name, TERMS.member_comment(member), code, abi));
    }
    // A custom property with no type only takes a field away.
    for custom in record.custom.iter().filter(|custom| !custom.type_name.is_empty()) {
        let code = Code::new(custom.type_name, custom.code);
        properties.push(Property::new(custom.name(), custom.comment.into(), code, abi));
    }
    properties
}

/// How a member of the struct `Lent` is copied.
fn copy(member: &Member, abi: &Abi) -> Code {
    let field = format!("Lent.{}", member.name);
    let (range, item) = match member.shape {
        Shape::One => return value(member, &field, abi),
        Shape::Optional => {
            let Code { type_name, expression } = value(member, &format!("*{field}"), abi);
            return Code::new(&type_name, format!("{field} ? {expression} : {type_name}()"));
        }
        Shape::Fixed => (field, "Item"),
        Shape::List { holds_pointers, .. } => {
            (format!("ql::{}(Lent)", member.name), if holds_pointers { "*Item" } else { "Item" })
        }
    };
    if member.kind.is_struct("ql_stock") {
        return Code::new("TMap<FString, int32>", format!("ToStock({range})"));
    }
    let Code { type_name, expression } = value(member, item, abi);
    let copy_one = format!("[&](const auto& Item) -> {type_name} {{ return {expression}; }}");
    Code::new(format!("TArray<{type_name}>"), format!("ToList({range}, {copy_one})"))
}

/// How the one value at a place is copied.
fn value(member: &Member, place: &str, abi: &Abi) -> Code {
    let call = |type_name: &str, function: &str| Code::new(type_name, format!("{function}({place})"));
    let cast = |type_name: &str| call(type_name, &format!("static_cast<{type_name}>"));
    match &member.kind {
        Kind::Bool => Code::new("bool", place),
        Kind::Id | Kind::Words => call("FString", "ToString"),
        Kind::Enum { name, .. } => cast(&enum_name(name)),
        Kind::Number(_) if member.has_unit("metres") => call("double", "ToLength"),
        // Blueprints have no unsigned types beyond the byte.
        Kind::Number(c_type) => match &**c_type {
            "uint8_t" => Code::new("uint8", place),
            "int32_t" => Code::new("int32", place),
            "uint32_t" | "size_t" => cast("int32"),
            "int64_t" | "uint64_t" => cast("int64"),
            "float" | "double" => Code::new(c_type, place),
            other => panic!("Unreal has no type for {other}"),
        },
        Kind::Struct(source) => match &**source {
            "ql_vec3" if member.has_unit("none") => call("FVector", "ToDirection"),
            "ql_vec3" => call("FVector", "ToVector"),
            "ql_spot" => call("FIntPoint", "ToPoint"),
            "ql_color" => call("FColor", "ToColor"),
            "ql_strings" => call("TArray<FString>", "ToStrings"),
            "ql_text" => Code::new("FText", format!("ToText({place}, Table)")),
            _ => {
                let class = PLAN.class_of(source);
                let table = if abi.has_text(abi.find(source)) { ", Table" } else { "" };
                Code::new(format!("FQuestloom{class}"), format!("To{class}({place}{table})"))
            }
        },
    }
}
