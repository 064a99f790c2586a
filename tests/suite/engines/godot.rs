//! A resource class for each schema. Its comments are the inspector's tooltips; the rest comes from the schema as it runs.

use questloom_codegen::wrap;

use super::{Field, Kind, SUBJECTS, fields};
use crate::common::assert_fresh;

fn help(text: &str) -> String {
    let parts = text.split('`').enumerate();
    wrap(
        &parts
            .map(|(index, it)| if index % 2 == 1 { format!("[code]{it}[/code]") } else { it.into() })
            .collect::<String>(),
        "##",
        100,
    )
}

fn property(field: &Field) -> String {
    let kind = match field.kind {
        Kind::Text => "String",
        _ if field.default.is_null() => "Variant",
        Kind::Bool => "bool",
        Kind::Int => "int",
        Kind::Float => "float",
        Kind::Pair => "Vector2i",
        Kind::Texts => "PackedStringArray",
        Kind::List => "Array",
    };
    let choices = field.choices().into_iter().filter(|choice| !choice.1.is_empty());
    let about = choices.fold(field.about().to_owned(), |text, (name, about)| format!("{text} [br]`{name}`: {about}"));
    let name = field.key.replace('.', "_");
    format!(
        "{}var {name}: {kind}:\n\tget:\n\t\treturn _read(&\"{name}\")\n\tset(value):\n\t\t_write(&\"{name}\", value)\n",
        help(&about)
    )
}

#[test]
fn the_option_resources_are_fresh() {
    for (subject, word) in SUBJECTS {
        let about = questloom::schema(subject).unwrap()["description"].as_str().unwrap();
        let mut script = format!(
            "# Generated from the library's schema. Do not edit.\n@tool\nclass_name Questloom{word}Options\nextends QuestloomOptions\n{}\n",
            help(about)
        );
        let (fields, mut group) = (fields(subject), None);
        for field in &fields {
            if let Some(name) = field.group().filter(|&name| group.replace(name) != Some(name)) {
                script += &format!("\n@export_group(\"{}{}\", \"{name}_\")\n", name[..1].to_uppercase(), &name[1..]);
            }
            script += &property(field);
        }
        script += &format!("\n\nfunc _get_subject() -> String:\n\treturn \"{subject}\"\n");
        assert_fresh(&format!("godot/project/addons/questloom/options/{}_options.gd", word.to_lowercase()), &script);
    }
}
