//! Runs the lines of a model.
//!
//! A line is cut into clauses: a shape or `use`, and then edits, each with its arguments. A name means the nearest
//! value that was given to it by a model on the way here, or else a paint. All work is charged to a budget.

use std::collections::BTreeSet;

use super::edits::{EDITS, check_size, misuse};
use super::geometry::{Geometry, Solid, Transform, bounds};
use super::shapes::{self, SHAPES};
use super::source::{ModelRule, Tables};
use super::values::{Value, evaluate};
use crate::base::error::{Error, Result, ensure, error};
use crate::base::geometry::difference;
use crate::input::suggest::hint;
use crate::pack::Color;
use crate::pack::realm::is_built_in;

/// How deeply models may use each other. A model that uses itself runs into this.
const MAX_DEPTH: usize = 12;

/// The most words in a line, and the most names that may have values at once.
const MAX_WORDS: usize = 160;
const MAX_NAMES: usize = 256;

/// The work that one model may take. A unit is a face that is made or changed.
const MAX_WORK: usize = 1_000_000;

/// What reading a word costs, in the same units.
const WORD_WORK: usize = 4;

/// How far a model may reach from its foot, in metres.
const MAX_REACH: f32 = 1000.0;

/// How far the corners of a lump stray, as a share of its size, and how much its faces differ in brightness.
const LUMP_ROUGHNESS: f32 = 0.09;
const LUMP_MOTTLE: f32 = 0.05;

/// What stands in for a built-in paint that a game has removed.
const GREY: Color = Color([150.0; 3]);

pub(super) struct Builder<'a> {
    tables: &'a Tables,
    /// Names with their values, innermost last.
    scope: Vec<(&'a str, Value<'a>)>,
    depth: usize,
    pub work: usize,
    /// The entries that were read, which are what a save must hold.
    pub used_models: BTreeSet<&'a str>,
    pub used_paints: BTreeSet<&'a str>,
}

fn is_edit(word: &str) -> bool {
    EDITS.iter().any(|(name, _)| *name == word)
}

impl<'a> Builder<'a> {
    pub fn new(tables: &'a Tables) -> Self {
        Self {
            tables,
            scope: Vec::new(),
            depth: 0,
            work: 0,
            used_models: BTreeSet::new(),
            used_paints: BTreeSet::new(),
        }
    }

    fn charge(&mut self, work: usize) -> Result<()> {
        self.work += work;
        ensure!(self.work <= MAX_WORK, InvalidInput, "takes too much work to build; use fewer parts or copies");
        Ok(())
    }

    /// Builds the model with this id. A built-in one that a game has removed is empty.
    pub fn model(&mut self, id: &'a str) -> Result<Geometry> {
        let models = &self.tables.models;
        let Some(rule) = models.get(id) else {
            ensure!(
                is_built_in("models", id),
                InvalidInput,
                "there is no model {id:.80?}; {}",
                hint(id, models.keys())
            );
            return Ok(Geometry::default());
        };
        ensure!(self.depth < MAX_DEPTH, InvalidInput, "models use each other in a circle, or over {MAX_DEPTH} deep");
        self.used_models.insert(id);
        let outer_names = self.scope.len();
        self.depth += 1;
        let geometry = self.run(id, rule)?;
        self.depth -= 1;
        self.scope.truncate(outer_names);
        Ok(geometry)
    }

    fn run(&mut self, id: &str, rule: &'a ModelRule) -> Result<Geometry> {
        let within = |place: String, cause: Error| error!(InvalidInput, "{id}.{place}: {cause}");

        // A model's own values hold only for names that those who use it have not set.
        let mut defaults = Vec::new();
        for (name, text) in &rule.values {
            self.charge(WORD_WORK)?;
            if self.find(name).is_none() {
                defaults.push((&**name, self.value(text).map_err(|cause| within(format!("values.{name}"), cause))?));
            }
        }
        self.set(defaults).map_err(|cause| within("values".into(), cause))?;

        let mut whole = Geometry::default();
        for (index, line) in rule.parts.iter().enumerate() {
            let added = self.part(line).and_then(|part| {
                whole.append(part);
                check_size(&whole, 1)
            });
            added.map_err(|cause| within(format!("parts[{index}]"), cause))?;
        }
        Ok(whole)
    }

    fn set(&mut self, values: Vec<(&'a str, Value<'a>)>) -> Result<()> {
        if let Some((name, _)) = values.iter().find(|(name, _)| is_edit(name)) {
            return Err(error!(InvalidInput, "{name:?} is a word of the language, and cannot name a value"));
        }
        self.scope.extend(values);
        ensure!(self.scope.len() <= MAX_NAMES, InvalidInput, "over {MAX_NAMES} names have values at once");
        Ok(())
    }

    fn find(&self, name: &str) -> Option<Value<'a>> {
        self.scope.iter().rev().find(|(known, _)| *known == name).map(|&(_, value)| value)
    }

    fn value(&mut self, text: &'a str) -> Result<Value<'a>> {
        evaluate(text, &mut |name| {
            if let Some(value) = self.find(name) {
                return Ok(value);
            }
            if let Some(&color) = self.tables.paints.get(name) {
                self.used_paints.insert(name);
                return Ok(Value::Color(color));
            }
            let known = self.scope.iter().map(|&(name, _)| name).chain(EDITS.map(|(word, _)| word));
            let known = known.chain(self.tables.paints.keys().map(|id| &**id));
            ensure!(is_built_in("paints", name), InvalidInput, "{name:?} means nothing here; {}", hint(name, known));
            Ok(Value::Color(GREY))
        })
    }

    /// The numbers among a clause's arguments, and its colour.
    fn arguments(&mut self, words: &[&'a str]) -> Result<(Vec<f32>, Option<Color>)> {
        let mut numbers = Vec::new();
        let mut color = None;
        for word in words {
            match self.value(word)? {
                Value::Number(number) => numbers.push(number),
                Value::Color(given) if color.is_none() => color = Some(given),
                _ => return Err(error!(InvalidInput, "{word}: a model or a second colour cannot stand here")),
            }
        }
        Ok((numbers, color))
    }

    /// The number after a word, if the part has that word.
    fn setting(&mut self, edits: &[&[&'a str]], word: &str) -> Result<Option<f32>> {
        let Some(clause) = edits.iter().find(|clause| clause[0] == word) else { return Ok(None) };
        match self.arguments(&clause[1..])? {
            (numbers, None) if numbers.len() == 1 => Ok(Some(numbers[0])),
            _ => Err(misuse(word)),
        }
    }

    fn part(&mut self, line: &'a str) -> Result<Geometry> {
        let is_gap = |letter: char| letter.is_whitespace() || letter == ',';
        let words: Vec<&str> = line.split(is_gap).filter(|word| !word.is_empty()).collect();
        self.charge(WORD_WORK * (1 + words.len()) + line.len() / 8)?;
        ensure!(words.len() <= MAX_WORDS, InvalidInput, "has {} words; the limit is {MAX_WORDS}", words.len());
        let clauses: Vec<&[&str]> = words.chunk_by(|_, next| !is_edit(next)).collect();
        let Some((first, edits)) = clauses.split_first() else { return Ok(Geometry::default()) };
        if self.setting(edits, "if")?.is_some_and(|condition| condition <= 0.0) {
            return Ok(Geometry::default());
        }

        let sides = self.setting(edits, "sides")?;
        let mut geometry = if first[0] == "use" { self.used(&first[1..])? } else { self.shape(first, sides)? };

        // A collision shape is taken before any edit, so that it turns and is copied with the faces.
        if edits.contains(&&["solid"][..]) {
            let [low, high] = bounds(&geometry.faces);
            let origin = std::array::from_fn(|axis| (low[axis] + high[axis]) / 2.0);
            let is_round = matches!(first[0], "cylinder" | "lathe" | "ball" | "lump");
            let place = Transform { origin, ..Transform::scaling(difference(high, low)) };
            geometry.solids = vec![Solid { is_round, place }];
        }

        self.charge(geometry.weight())?;
        for clause in edits {
            let weight_before = geometry.weight();
            let mut copies = 0;
            match **clause {
                ["sides" | "if", ..] | ["solid"] => continue,
                ["mirror", axis] => geometry.mirror(axis)?,
                ["limb", name] => geometry.make_limb(name),
                ["mirror" | "limb", ..] => return Err(misuse(clause[0])),
                _ => {
                    let (numbers, color) = self.arguments(&clause[1..])?;
                    geometry.edit(clause[0], &numbers, color)?;
                    // Copies take time even if they have no faces.
                    if matches!(clause[0], "repeat" | "row" | "ring") {
                        copies = numbers[0] as usize * (1 + geometry.limbs.len());
                    }
                }
            }
            check_size(&geometry, 1)?;
            self.charge(weight_before.max(geometry.weight()) + copies)?;
        }
        ensure!(geometry.is_within(MAX_REACH), InvalidInput, "reaches over {MAX_REACH} m from the origin");
        Ok(geometry)
    }

    fn shape(&mut self, clause: &[&'a str], sides: Option<f32>) -> Result<Geometry> {
        let shape = clause[0];
        let known = SHAPES.map(|(name, _)| name);
        let starts = || known.into_iter().chain(["use"]);
        ensure!(known.contains(&shape), InvalidInput, "{shape:.80?} is not a shape; {}", hint(shape, starts()));
        let (numbers, color) = self.arguments(&clause[1..])?;
        let faces = shapes::faces(shape, &numbers, sides, color.unwrap_or(GREY))?;
        let mut geometry = Geometry { faces, ..Geometry::default() };
        if shape == "lump" {
            // A lump with many faces has them closer together, so they can stray less before they cross.
            let share = LUMP_ROUGHNESS * if geometry.faces.len() > 20 { 0.6 } else { 1.0 };
            let [low, high] = bounds(&geometry.faces);
            geometry.roughen(difference(high, low).map(|side| side * share));
            geometry.vary(LUMP_MOTTLE, true);
        }
        Ok(geometry)
    }

    /// The model that `use` names, built with the values that follow its name.
    fn used(&mut self, words: &[&'a str]) -> Result<Geometry> {
        let Some((&name, settings)) = words.split_first() else {
            return Err(error!(InvalidInput, "use: takes a model"));
        };
        let id = if let Some(Value::Model(id)) = self.find(name) { id } else { name };
        let mut values = Vec::new();
        for setting in settings {
            let Some((name, text)) = setting.split_once('=') else {
                let hint = hint(setting, EDITS.map(|(word, _)| word));
                return Err(error!(InvalidInput, "{setting:.80?} is neither name=value nor a known word; {hint}"));
            };
            values.push((name, self.value(text)?));
        }
        let outer_names = self.scope.len();
        self.set(values)?;
        let geometry = self.model(id)?;
        self.scope.truncate(outer_names);
        Ok(geometry)
    }
}
