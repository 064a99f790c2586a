//! Reads a pack's sentences into literals: "target is not dead", "player has dose", "thief.level > 15".
//!
//! A sentence is always three words, a subject, a verb and an object, with at most one "not" anywhere among them.

use super::EntityKind::{self, Character, Item, Place};
use super::logic::{Amount, Effect, Kinds, Literal, PLAYER, Scope, Variable, Verb, Words};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;

/// Where a sentence stands, which limits what it may say.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Usage {
    /// In the grammar, which may ask anything.
    Grammar,
    /// In an action, a reaction or a step, which the planner must be able to turn into tests of a packed state.
    Planner,
}

/// Reads the sentences of one rule. Each `path` says where in the pack they are, for errors.
pub(super) struct Parser<'a> {
    pub words: &'a Words,
    pub scope: &'a Scope,
    pub usage: Usage,
}

impl Parser<'_> {
    pub fn conditions(&self, sentences: &[String], path: &str) -> Result<Vec<Literal>> {
        parse_all(sentences, path, &|sentence| self.condition(sentence))
    }

    /// Reads conditions that rules must be able to bring about.
    pub fn fluents(&self, sentences: &[String], path: &str) -> Result<Vec<Literal>> {
        parse_all(sentences, path, &|sentence| self.fluent(sentence))
    }

    /// Reads conditions on the statuses of others than the player.
    pub fn statuses(&self, sentences: &[String], path: &str) -> Result<Vec<Literal>> {
        parse_all(sentences, path, &|sentence| {
            let literals = self.condition(sentence)?;
            let is_allowed = |literal: &Literal| matches!(literal.verb, Verb::Status(_)) && literal.subject != PLAYER;
            ensure!(
                literals.iter().all(is_allowed),
                InvalidInput,
                "only a status of another than the player can stand"
            );
            Ok(literals)
        })
    }

    pub fn effects(&self, sentences: &[String], path: &str) -> Result<Vec<Effect>> {
        parse_all(sentences, path, &|sentence| self.effect(sentence))
    }

    /// Reads "target is dead", or "player is criminal if target is not fair_game".
    fn effect(&self, sentence: &str) -> Result<Vec<Effect>> {
        let (outcome, only_if) = match sentence.split_once(" if ") {
            Some((outcome, condition)) => (outcome, self.condition(condition)?),
            None => (sentence, Vec::new()),
        };
        let is_static = only_if.iter().all(|literal| !literal.verb.is_fluent());
        ensure!(is_static, InvalidInput, "what follows \"if\" must be a trait, a level, a rank or a bond");

        let mut effects = Vec::new();
        for change in self.fluent(outcome)? {
            let is_definite = change.holds || matches!(change.verb, Verb::Status(_));
            ensure!(is_definite, InvalidInput, "an effect must say where something goes, not where it does not");
            let can_walk = self.scope.kinds[change.subject as usize] == Kinds::of(&[Character]);
            ensure!(can_walk || change.verb != Verb::At, InvalidInput, "only a character can be moved with \"at\"");
            effects.push(Effect { change, only_if: only_if.clone() });
        }
        Ok(effects)
    }

    fn fluent(&self, sentence: &str) -> Result<Vec<Literal>> {
        let literals = self.condition(sentence)?;
        let is_fluent = literals.iter().all(|literal| literal.verb.is_fluent());
        ensure!(is_fluent, InvalidInput, "only statuses, \"gone\", \"at\", \"with\" and \"has\" can change");
        Ok(literals)
    }

    fn condition(&self, sentence: &str) -> Result<Vec<Literal>> {
        // Split it into words. A comparison is a word even if it is written with no spaces around it.
        let spaced = sentence.replace('<', " < ").replace('>', " > ").replace("< =", "<= ").replace("> =", ">= ");
        let (nots, words): (Vec<&str>, Vec<&str>) = spaced.split_whitespace().partition(|&word| word == "not");
        let (&[left, verb, right], 0..=1) = (&words[..], nots.len()) else {
            return Err(error!(InvalidInput, "write three words and perhaps \"not\", as in \"target is not dead\""));
        };
        let holds = nots.is_empty();

        // Each verb has the kinds that its two sides may be. A packed state keeps an item's holder and not its place,
        // so only the grammar may ask where an item is.
        let anything = Kinds::of(&EntityKind::ALL);
        let holders = Kinds::of(&[Character, Place]);
        let located = if self.usage == Usage::Grammar { anything } else { holders };
        let (verb, subject_kinds, object_kinds) = match verb {
            "is" => return self.description(self.scope.find(left)?, right, holds),
            ">" => return self.comparison(left, right, holds),
            "<" => return self.comparison(right, left, holds),
            ">=" => return self.comparison(right, left, !holds),
            "<=" => return self.comparison(left, right, !holds),
            "at" | "with" => (Verb::At, located, located),
            "has" => (Verb::Has, holders, Kinds::of(&[Item])),
            "likes" => (Verb::Likes, anything, anything),
            "hates" => (Verb::Hates, anything, anything),
            "=" | "==" | "!=" => return Err(error!(InvalidInput, "numbers are compared by <, <=, > and >= alone")),
            other => {
                let known = hint(other, ["is", "at", "with", "has", "likes", "hates", "<", "<=", ">", ">="]);
                return Err(error!(InvalidInput, "{other:?} is no verb; {known}"));
            }
        };
        let subject = self.operand(left, subject_kinds)?;
        let object = self.operand(right, object_kinds)?;
        Ok(vec![Literal { verb, subject, object, holds }])
    }

    /// Finds a variable. For the planner every kind that it may be must be allowed, and in the grammar one is enough.
    fn operand(&self, name: &str, allowed: Kinds) -> Result<Variable> {
        let variable = self.scope.find(name)?;
        let kinds = self.scope.kinds[variable as usize];
        let fits = match self.usage {
            Usage::Grammar => kinds.overlaps(allowed),
            Usage::Planner => kinds.is_subset_of(allowed),
        };
        ensure!(fits, InvalidInput, "{name:?} is of the kind {kinds}, where only {allowed} makes sense");
        Ok(variable)
    }

    /// Reads "SUBJECT is WORD".
    fn description(&self, subject: Variable, word: &str, holds: bool) -> Result<Vec<Literal>> {
        let Some(meanings) = self.words.get(word) else {
            return Err(error!(
                InvalidInput,
                "{word:?} is no status, trait or role; {}",
                hint(word, self.words.keys())
            ));
        };
        // To deny several claims at once would take an "or", which conditions do not have.
        let is_conjunction = holds || meanings.len() == 1;
        ensure!(is_conjunction, InvalidInput, "{word:?} means several things, so it cannot follow \"not\"");

        let kinds = self.scope.kinds[subject as usize];
        let mut literals = Vec::new();
        for meaning in meanings {
            let said_of = meaning.said_of;
            ensure!(kinds.overlaps(said_of), InvalidInput, "{word:?} is said of the kind {said_of}, not {kinds}");
            let is_allowed = meaning.verb != Verb::Known || self.usage == Usage::Grammar;
            ensure!(is_allowed, InvalidInput, "\"known\" is for the grammar");
            literals.push(Literal::about(subject, meaning.verb, meaning.holds == holds));
        }
        Ok(literals)
    }

    /// Reads "GREATER > LESSER". The other three comparisons are this one, turned round or denied.
    fn comparison(&self, greater: &str, lesser: &str, holds: bool) -> Result<Vec<Literal>> {
        let (subject, greater) = self.amount(greater)?;
        let (object, lesser) = self.amount(lesser)?;
        Ok(vec![Literal { verb: Verb::Above(greater, lesser), subject, object, holds }])
    }

    /// Reads one side of a comparison. A number belongs to no variable, so it gets the player, who is always bound.
    fn amount(&self, text: &str) -> Result<(Variable, Amount)> {
        if let Ok(number) = text.parse() {
            return Ok((PLAYER, Amount::Number(number)));
        }
        match text.split_once('.') {
            Some((name, "level")) => Ok((self.scope.find(name)?, Amount::Level)),
            Some((name, "rank")) => Ok((self.scope.find(name)?, Amount::Rank)),
            _ => Err(error!(InvalidInput, "{text:?} is not a whole number, NAME.level or NAME.rank")),
        }
    }
}

/// Parses each sentence, normalised as ids are, and says in an error which one was wrong.
fn parse_all<T>(sentences: &[String], path: &str, parse: &dyn Fn(&str) -> Result<Vec<T>>) -> Result<Vec<T>> {
    let mut all = Vec::new();
    for (index, sentence) in sentences.iter().enumerate() {
        let locate = |cause| error!(InvalidInput, "{path}[{index}]: in {sentence:.80?}, {cause}");
        all.extend(parse(&Id::from(sentence.as_str())).map_err(locate)?);
    }
    Ok(all)
}
