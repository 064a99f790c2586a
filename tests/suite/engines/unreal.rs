//! A struct for each schema that the plugin has a node for, with a box to tick for each option.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::{Field, Kind, SUBJECTS, fields};
use crate::common::assert_fresh;

const UNUSED: [&str; 6] = ["heightmap", "grid", "endless", "realm", "noise", "export"];
const NOTICE: &str = "// Generated from the library's schema. Do not edit.\n";

fn pascal(key: &str) -> String {
    key.split(['.', '_']).map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

/// Each kind of map has presets of its own, and the other choices are shared.
fn enum_name(word: &str, field: &Field) -> String {
    format!("EQuestloom{}{}", if field.key == "preset" { word } else { "" }, pascal(&field.key))
}

fn declaration(word: &str, field: &Field) -> String {
    let (name, choices) = (pascal(&field.key), field.choices());
    // One that is unset by default starts at its least value.
    let least = field.schema.get("items").unwrap_or(field.schema)["minimum"].as_f64().unwrap_or_default();
    let number = |value: &serde_json::Value| value.as_f64().unwrap_or(least);
    match field.kind {
        Kind::Text if !choices.is_empty() => {
            let kind = enum_name(word, field);
            format!("{kind} {name} = {kind}::{}", pascal(field.default.as_str().unwrap_or(choices[0].0)))
        }
        Kind::Text if field.default.is_null() => format!("FString {name}"),
        Kind::Text => format!("FString {name} = TEXT({})", field.default),
        Kind::Bool => format!("bool {name} = {}", field.default),
        Kind::Int => format!("int32 {name} = {}", number(field.default)),
        Kind::Float => format!("double {name} = {:?}", number(field.default)),
        Kind::Pair => {
            format!("FIntPoint {name} = FIntPoint({}, {})", number(&field.default[0]), number(&field.default[1]))
        }
        Kind::Texts | Kind::List => {
            let items: Vec<_> = field.default.as_array().unwrap().iter().map(|item| format!("TEXT({item})")).collect();
            format!("TArray<FString> {name}")
                + &if items.is_empty() { String::new() } else { format!(" = {{{}}}", items.join(", ")) }
        }
    }
}

fn property(word: &str, field: &Field) -> String {
    let (name, limits) = (pascal(&field.key), field.schema.get("items").unwrap_or(field.schema));
    let usage =
        format!("EditAnywhere, BlueprintReadWrite, Category = \"{}\"", pascal(field.group().unwrap_or("general")));
    let mut meta = format!("PinHiddenByDefault, EditCondition = \"bOverride_{name}\"");
    if let (Kind::Int | Kind::Float | Kind::Pair, Some(least), Some(most)) =
        (field.kind, limits["minimum"].as_f64(), limits["maximum"].as_f64())
    {
        write!(meta, ", ClampMin = \"{least}\", ClampMax = \"{most}\"").unwrap();
    }
    let unit = field.schema["x-unit"].as_str().map(|unit| format!(" ({unit})")).unwrap_or_default();
    format!(
        "\n\tUPROPERTY({usage}, meta = (PinHiddenByDefault, InlineEditConditionToggle))\n\tbool bOverride_{name} = false;\n\
         \t/** {}{unit} */\n\tUPROPERTY({usage}, meta = ({meta}))\n\t{};\n",
        field.about().replace('`', ""),
        declaration(word, field)
    )
}

#[test]
fn the_option_structs_are_fresh() {
    let (mut enums, mut structs, mut writers) = (BTreeMap::new(), String::new(), String::new());
    for (subject, word) in SUBJECTS.into_iter().filter(|it| !UNUSED.contains(&it.0)) {
        let about = questloom::schema(subject).unwrap()["description"].as_str().unwrap();
        write!(structs, "\n/** {about} */\nUSTRUCT(BlueprintType)\nstruct QUESTLOOM_API FQuestloom{word}Options\n{{\n\tGENERATED_BODY()\n").unwrap();
        write!(writers, "\nFString FQuestloom{word}Options::ToJson() const\n{{\n\tFQuestloomOptionWriter Out;\n")
            .unwrap();
        for field in fields(subject) {
            let (name, choices) = (pascal(&field.key), field.choices());
            let names: Vec<_> = choices.iter().map(|choice| format!("{:?}", choice.0)).collect();
            let names = if names.is_empty() { String::new() } else { format!(", {{{}}}", names.join(", ")) };
            structs += &property(word, &field);
            writeln!(writers, "\tOut.Add(bOverride_{name}, {:?}, {name}{names});", field.key).unwrap();
            if !choices.is_empty() {
                assert!(enums.insert(enum_name(word, &field), choices.clone()).is_none_or(|known| known == choices));
            }
        }
        structs += "\n\t/** Those that are ticked, as the library takes them. */\n\tFString ToJson() const;\n};\n";
        writers += "\treturn Out.ToJson();\n}\n";
    }
    let mut header =
        format!("{NOTICE}#pragma once\n\n#include \"CoreMinimal.h\"\n#include \"QuestloomOptions.generated.h\"\n");
    for (name, choices) in enums {
        write!(header, "\nUENUM(BlueprintType)\nenum class {name} : uint8\n{{\n").unwrap();
        for (choice, about) in choices {
            let tooltip = if about.is_empty() { String::new() } else { format!("\t/** {about} */\n") };
            writeln!(header, "{tooltip}\t{},", pascal(choice)).unwrap();
        }
        header += "};\n";
    }
    let source = format!("{NOTICE}#include \"QuestloomOptions.h\"\n\n#include \"QuestloomOptionWriter.h\"\n{writers}");
    assert_fresh("unreal/Questloom/Source/Questloom/Public/QuestloomOptions.h", &(header + &structs));
    assert_fresh("unreal/Questloom/Source/Questloom/Private/QuestloomOptions.cpp", &source);
}
