//! Which classes an engine gets, and which properties each has: the header's structs, changed by the engine's plan.

use crate::meaning::{Abi, Member, Struct};

/// Where an engine departs from one class for each struct and one property for each field.
pub struct Plan {
    /// Structs that the engine has a type of its own for.
    pub built_in: &'static [&'static str],
    /// Structs and enums that get no class, because the wrapper's own code reads them.
    pub by_hand: &'static [&'static str],
    /// Structs whose classes have other names than the usual, each with its classes.
    pub renamed: &'static [(&'static str, &'static [&'static str])],
    pub custom: &'static [Custom],
}

/// A property that is not a plain copy of a field. It takes the place of a field of the same name.
pub struct Custom {
    /// The class and the property, as "Quest.act".
    pub path: &'static str,
    pub comment: &'static str,
    /// Its type in the engine's language.
    pub type_name: &'static str,
    /// The code that works it out from the struct.
    pub code: &'static str,
    /// Other fields that it takes the place of.
    pub replaces: &'static [&'static str],
}

/// A class or struct of an engine that holds a copy of one struct of the ABI.
pub struct Record<'a> {
    /// Without the engine's prefix, as "Quest".
    pub name: String,
    pub source: &'a Struct,
    /// The fields that are copied as they are.
    pub members: Vec<&'a Member>,
    pub custom: Vec<&'static Custom>,
}

/// An expression in an engine's language, and its type.
pub struct Code {
    pub type_name: String,
    pub expression: String,
}

impl Code {
    pub fn new(type_name: impl Into<String>, expression: impl Into<String>) -> Self {
        Self { type_name: type_name.into(), expression: expression.into() }
    }
}

impl Custom {
    pub const fn new(path: &'static str, type_name: &'static str, comment: &'static str, code: &'static str) -> Self {
        Self { path, comment, type_name, code, replaces: &[] }
    }

    pub const fn replacing(self, replaces: &'static [&'static str]) -> Self {
        Self { replaces, ..self }
    }

    fn class(&self) -> &'static str {
        self.path.split('.').next().unwrap_or_default()
    }

    pub fn name(&self) -> &'static str {
        self.path.split('.').next_back().unwrap_or_default()
    }
}

impl Plan {
    /// The classes of a struct. Other classes hold the last of them.
    fn classes_of(&self, source: &str) -> Vec<String> {
        match self.renamed.iter().find(|(renamed, _)| *renamed == source) {
            Some((_, names)) => names.iter().map(|&name| name.to_owned()).collect(),
            None if self.built_in.contains(&source) || self.by_hand.contains(&source) => Vec::new(),
            None => vec![pascal_case(source.trim_start_matches("ql_").trim_end_matches("_info"))],
        }
    }

    /// The class that stands for a struct inside another.
    pub fn class_of(&self, source: &str) -> String {
        let no_class = || panic!("{source} has no class, so a field of that type needs a custom property in the plan");
        self.classes_of(source).pop().unwrap_or_else(no_class)
    }

    /// In the header's order, in which each struct comes after those that it holds.
    pub fn records<'a>(&'static self, abi: &'a Abi) -> Vec<Record<'a>> {
        let mut records = Vec::new();
        for source in &abi.structs {
            for name in self.classes_of(&source.name) {
                let custom: Vec<&Custom> = self.custom.iter().filter(|custom| custom.class() == name).collect();
                let is_replaced = |field: &str| {
                    custom.iter().any(|custom| custom.name() == field || custom.replaces.contains(&field))
                };
                let members = source.members.iter().filter(|member| !is_replaced(&member.name)).collect();
                records.push(Record { name, source, members, custom });
            }
        }
        records
    }
}

/// Turns "giver_name" or "STEP_DONE" into "GiverName" or "StepDone".
pub fn pascal_case(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..].to_lowercase()).collect()
}
