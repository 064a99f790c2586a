//! A pack's words, actions, reactions and steps, checked and compiled.

use super::grammar::Grammar;
use super::logic::{Effect, Kinds, Literal, PLAYER, Query, Reader, Scope, Use, Verb, Who, Words};
use super::{EntityKind, Rule, StepKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::check::{span, templates};
use crate::pack::quests::FETCH_KEY;
use crate::pack::{Content, Table, lookup};

const MAX_STATUSES: usize = 32;
const MAX_ENTRIES: usize = 10_000;

/// The one status that the library itself knows: nobody acts, asks or finishes a quest with it.
const DEAD: &str = "dead";

/// An action or a reaction.
#[derive(Debug)]
pub(crate) struct Law {
    pub id: Id,
    pub query: Query,
    pub effects: Vec<Effect>,
    /// Whether it reads or changes something about the player that can change.
    pub names_player: bool,
    /// Whether all that it reads and that can change must be at one place.
    pub is_local: bool,
}

/// A kind of step. Its variables after the player are its arguments.
#[derive(Debug)]
pub(crate) struct Aim {
    pub id: Id,
    pub scope: Scope,
    pub needs: Vec<Literal>,
    pub until: Vec<Literal>,
    pub has_deed: bool,
    pub marker: Who,
}

#[derive(Debug, Default)]
pub(crate) struct Book {
    pub words: Words,
    /// In the order of their bits.
    pub statuses: Vec<(Id, Kinds)>,
    pub dead: u8,
    /// In their `order`, and then by id.
    pub actions: Vec<Law>,
    pub reactions: Vec<Law>,
    /// By id.
    pub aims: Vec<Aim>,
    pub grammar: Grammar,
}

impl Book {
    pub(in crate::pack) fn compile(pack: &Content) -> Result<Self> {
        let entries = [pack.traits.len(), pack.roles.len(), pack.actions.len(), pack.reactions.len(), pack.steps.len()];
        ensure!(
            pack.statuses.len() <= MAX_STATUSES && entries.iter().all(|&count| count <= MAX_ENTRIES),
            InvalidInput,
            "pack: the limits are {MAX_STATUSES} statuses, and {MAX_ENTRIES} each of traits, roles, actions, reactions and steps"
        );
        let statuses: Vec<_> = pack.statuses.iter().map(|(id, status)| (id.clone(), Kinds::of(&status.of))).collect();
        let dead = statuses.iter().position(|(id, of)| *id == DEAD && of.has(EntityKind::Character));
        let dead = dead.ok_or_else(|| error!(InvalidInput, "pack.statuses: needs \"dead\", of characters"))? as u8;
        let words = words(pack, &statuses)?;
        let mut book = Self {
            actions: laws(&pack.actions, "actions", &words)?,
            reactions: laws(&pack.reactions, "reactions", &words)?,
            aims: pack.steps.iter().map(|(id, step)| aim(id, step, &words)).collect::<Result<_>>()?,
            grammar: Grammar::default(),
            words,
            statuses,
            dead,
        };
        book.check_roles(pack)?;
        book.grammar = Grammar::compile(pack, &book)?;
        Ok(book)
    }

    pub fn lives(&self, who: Who) -> Literal {
        Literal::about(who, Verb::Status(self.dead), false)
    }

    /// The action that takes the player to a place, and does nothing else.
    pub fn travel(&self) -> Option<u16> {
        let arrives = |change: Literal| change == Literal { verb: Verb::At, subject: PLAYER, object: 1, holds: true };
        let only_arrives = |law: &Law| matches!(&law.effects[..], [effect] if arrives(effect.change));
        let to_a_place = |law: &Law| law.query.scope.kinds[1..] == [Kinds::of(&[EntityKind::Place])];
        self.actions.iter().position(|law| only_arrives(law) && to_a_place(law)).map(|index| index as u16)
    }

    /// The index of a trait or a role.
    pub fn find_trait(&self, word: &str) -> Result<u16> {
        let index = |meaning: &[(Verb, bool, Kinds)]| match meaning {
            [(Verb::Trait(index), true, _)] => Some(*index),
            _ => None,
        };
        self.words.get(word).and_then(|meaning| index(meaning)).ok_or_else(|| {
            let known = self.words.iter().filter(|(_, meaning)| index(meaning).is_some()).map(|(id, _)| id);
            error!(InvalidInput, "{word:?} is not in the pack's traits or roles; {}", hint(word, known))
        })
    }

    /// The bit of a status that this kind can have.
    pub fn find_status(&self, word: &str, kind: EntityKind) -> Result<u8> {
        let fitting = || (0..).zip(&self.statuses).filter(|(_, (_, of))| of.has(kind));
        fitting().find(|(_, (id, _))| *id == word).map(|(bit, _)| bit).ok_or_else(|| {
            let known = hint(word, fitting().map(|(_, (id, _))| id));
            error!(InvalidInput, "{word:?} is not among the pack's statuses of the kind {}; {known}", kind.name())
        })
    }

    fn check_roles(&self, pack: &Content) -> Result<()> {
        for (id, role) in &pack.roles {
            let place = |key: &str| format!("pack.roles.{id}.{key}");
            let at = |key: &'static str| move |cause| error!(InvalidInput, "{}: {cause}", place(key));
            role.traits.iter().try_for_each(|word| self.find_trait(word).map(drop)).map_err(at("traits"))?;
            let mut statuses = role.statuses.iter();
            statuses.try_for_each(|word| self.find_status(word, role.kind).map(drop)).map_err(at("statuses"))?;
            span(role.level, &place("level"))?;
            templates(&role.names, &["name", "region"], &place("names"))?;
            role.beside.iter().try_for_each(|other| lookup(&pack.roles, other, place("beside"), "roles").map(drop))?;
            for item in &role.carries {
                let is_item = lookup(&pack.roles, item, place("carries"), "roles")?.kind == EntityKind::Item;
                let fits = is_item && role.kind != EntityKind::Item;
                ensure!(fits, InvalidInput, "{}: only characters and places hold, and only items", place("carries"));
            }
        }
        Ok(())
    }
}

fn words(pack: &Content, statuses: &[(Id, Kinds)]) -> Result<Words> {
    let anything = Kinds::of(&EntityKind::ALL);
    let own = [
        ("gone", Verb::Gone, Kinds::of(&[EntityKind::Item])),
        ("reachable", Verb::Reachable, Kinds::of(&[EntityKind::Place])),
        ("known", Verb::Known, anything),
    ];
    let own = own.into_iter().chain(EntityKind::ALL.map(|kind| (kind.name(), Verb::Kind(kind), anything)));
    let mut words: Words = own.map(|(word, verb, of)| (word.into(), vec![(verb, true, of)])).collect();
    let add = |words: &mut Words, id: &Id, meaning| {
        let is_new = words.insert(id.clone(), meaning).is_none();
        ensure!(is_new, InvalidInput, "pack: {id:?} has two meanings among the statuses, traits and built-in words");
        let is_word = *id != "not" && *id != "if" && !id.contains([' ', '<', '>']);
        ensure!(is_word, InvalidInput, "pack: the status, trait or role {id:?} must be one word; join it with _");
        Result::Ok(())
    };
    for (bit, (id, of)) in (0..).zip(statuses) {
        add(&mut words, id, vec![(Verb::Status(bit), true, *of)])?;
    }
    let plain = pack.traits.iter().filter(|(_, it)| it.means.is_empty()).map(|(id, _)| id);
    let roles = pack.roles.keys().filter(|&id| pack.traits.get(id).is_none_or(|it| !it.means.is_empty()));
    for (index, id) in (0..).zip(plain.chain(roles)) {
        add(&mut words, id, vec![(Verb::Trait(index), true, anything)])?;
    }
    let simple = words.clone();
    for (id, short) in pack.traits.iter().filter(|(_, it)| !it.means.is_empty()) {
        let part = |text: &String| {
            let text = Id::from(text.as_str());
            let (word, holds) = text.strip_prefix("not ").map_or((&*text, true), |word| (word, false));
            let (verb, _, of) = lookup(&simple, word, format!("pack.traits.{id}.means"), "statuses or traits")?[0];
            Ok((verb, holds, of))
        };
        add(&mut words, id, short.means.iter().map(part).collect::<Result<_>>()?)?;
    }
    Ok(words)
}

fn laws(rules: &Table<Rule>, table: &str, words: &Words) -> Result<Vec<Law>> {
    let mut rules: Vec<_> = rules.iter().collect();
    rules.stable_sort_by_key(|(_, rule)| rule.order);
    let law = |(id, rule): (&Id, &Rule)| {
        let place = |key: &str| format!("pack.{table}.{id}.{key}");
        let scope = Scope::new().declare(&rule.with, &place("with"))?;
        templates(std::slice::from_ref(&rule.text), &scope.placeholders(), &place("text"))?;
        templates(rule.text_for_player.as_slice(), &scope.placeholders(), &place("text_for_player"))?;
        let reader = Reader { words, scope: &scope, usage: Use::Planning };
        let conditions = reader.conditions(&rule.conditions, &place("if"))?;
        let effects = reader.effects(&rule.then, &place("then"))?;
        let fluents: Vec<Literal> = conditions.iter().copied().filter(|it| it.verb.is_fluent()).collect();
        let mut named = fluents.iter().chain(effects.iter().map(|effect| &effect.change));
        let (names_player, is_local) =
            (named.any(|it| it.subject == PLAYER || it.object == PLAYER), is_local(&fluents));
        Ok(Law { id: id.clone(), query: Query::new(scope, 1, conditions), effects, names_player, is_local })
    };
    rules.into_iter().map(law).collect()
}

fn is_local(conditions: &[Literal]) -> bool {
    let ends = |it: &Literal| 1u8 << it.subject | 1 << it.object;
    let mut together = conditions.first().map_or(0, |first| 1 << first.subject);
    for link in conditions.iter().cycle().take(conditions.len().pow(2)).filter(|it| it.holds) {
        together |= if together & ends(link) != 0 { ends(link) } else { 0 };
    }
    conditions.iter().all(|it| ends(it) & !together == 0)
}

fn aim(id: &Id, step: &StepKind, words: &Words) -> Result<Aim> {
    let place = |key: &str| format!("pack.steps.{id}.{key}");
    ensure!(*id != FETCH_KEY, InvalidInput, "pack.steps.{id}: this id is kept for picking up a key");
    let scope = Scope::new().declare(&step.takes, &place("takes"))?;
    templates(&step.text, &scope.placeholders(), &place("text"))?;
    templates(step.deed.as_slice(), &scope.placeholders(), &place("deed"))?;
    let reader = Reader { words, scope: &scope, usage: Use::Planning };
    let (needs, until) = (reader.states(&step.needs, &place("needs"))?, reader.states(&step.until, &place("until"))?);
    let has_deed = step.deed.is_some();
    ensure!(has_deed || !until.is_empty(), InvalidInput, "pack.steps.{id}: has nothing to do; give it until or a deed");
    let marker = step.marker.as_ref().map_or(Ok(1), |name| scope.find(name));
    let marker = marker.map_err(|cause| error!(InvalidInput, "{}: {cause}", place("marker")))?;
    Ok(Aim { id: id.clone(), scope, needs, until, has_deed, marker })
}
