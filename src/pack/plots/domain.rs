//! The planning domain: a pack's words, actions, reactions and steps, checked and compiled.
//!
//! As in PDDL, the domain says what can happen in any cast, and names no entity.

use super::grammar::Grammar;
use super::logic::{Effect, EntityIndex, Kinds, Literal, Meaning, PLAYER, Query, Scope, Variable, Verb, Words};
use super::parse::{Parser, Usage};
use super::{EntityKind, Rule, StepKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::check::{span, templates};
use crate::pack::quests::FETCH_KEY;
use crate::pack::{Content, Table, lookup};

/// An entity's statuses are the bits of a `u32`.
pub(crate) const MAX_STATUSES: usize = 32;

/// The limit on each of the other tables, which keeps their indices within a `u16`.
const MAX_ENTRIES: usize = 10_000;

/// The one status that the library itself knows: nobody acts, asks or finishes a quest with it.
const DEAD: &str = "dead";

/// The status that capturing sets and freeing clears, in a pack that has it.
pub(crate) const CAPTURED: &str = "captured";

/// The status of someone who goes where the player does, in a pack that has it.
const FOLLOWING: &str = "following";

/// A compiled rule: an action or a reaction, with its variables still open.
#[derive(Debug)]
pub(crate) struct Operator {
    pub id: Id,
    /// Its variables and its preconditions.
    pub query: Query,
    pub effects: Vec<Effect>,
    /// Whether it reads or changes a fluent of the player's.
    pub involves_player: bool,
    /// Whether its preconditions put all whose fluents it reads at one place.
    pub is_local: bool,
}

/// A compiled kind of step. Its variables after the player are its arguments.
#[derive(Debug)]
pub(crate) struct StepSchema {
    pub id: Id,
    pub scope: Scope,
    /// What must hold when the step starts.
    pub needs: Vec<Literal>,
    /// What must hold for the step to end.
    pub until: Vec<Literal>,
    /// Whether the player must then still do something that changes no fact, such as talking.
    pub has_deed: bool,
    /// The argument that the player is sent to.
    pub marker: Variable,
}

impl StepSchema {
    /// Whether all that it achieves is to move the player.
    pub fn is_journey(&self) -> bool {
        !self.has_deed && self.until.iter().all(|literal| literal.locates_player() || self.needs.contains(literal))
    }

    /// If all that it asks is for the player to have an item, the variable of that item.
    pub fn fetched_item(&self) -> Option<Variable> {
        let &[only] = &self.until[..] else { return None };
        (only == Literal::has(PLAYER, only.object) && !self.has_deed).then_some(only.object)
    }

    /// Whether it leaves nothing changed but where the player is and what they carry.
    pub fn only_prepares(&self) -> bool {
        let is_fetching = |literal: &Literal| *literal == Literal::has(PLAYER, literal.object);
        self.until
            .iter()
            .all(|literal| literal.locates_player() || is_fetching(literal) || self.needs.contains(literal))
    }
}

#[derive(Debug)]
pub(crate) struct StatusSchema {
    pub id: Id,
    /// The kinds of entity that can have it.
    pub kinds: Kinds,
}

#[derive(Debug, Default)]
pub(crate) struct Domain {
    pub words: Words,
    /// In the order of their bits.
    pub statuses: Vec<StatusSchema>,
    dead_bit: u8,
    /// The bits of [`CAPTURED`] and [`FOLLOWING`], if the pack has them.
    pub captured_bit: Option<u8>,
    pub following_bit: Option<u8>,
    /// Both lists are sorted by the rules' `order`, and then by id.
    pub actions: Vec<Operator>,
    pub reactions: Vec<Operator>,
    /// Sorted by id.
    pub steps: Vec<StepSchema>,
    pub grammar: Grammar,
}

impl Domain {
    pub(in crate::pack) fn compile(pack: &Content) -> Result<Self> {
        let entries = [pack.traits.len(), pack.roles.len(), pack.actions.len(), pack.reactions.len(), pack.steps.len()];
        ensure!(
            pack.statuses.len() <= MAX_STATUSES && entries.iter().all(|&count| count <= MAX_ENTRIES),
            InvalidInput,
            "pack: the limits are {MAX_STATUSES} statuses, and {MAX_ENTRIES} each of traits, roles, actions, reactions and steps"
        );

        // The vocabulary comes first, since every sentence is read with it.
        let mut statuses = Vec::new();
        for (id, status) in &pack.statuses {
            statuses.push(StatusSchema { id: id.clone(), kinds: Kinds::of(&status.of) });
        }
        let bit_of = |id: &str| {
            let is_it = |status: &StatusSchema| status.id == id && status.kinds.has(EntityKind::Character);
            statuses.iter().position(is_it).map(|bit| bit as u8)
        };
        let dead_bit =
            bit_of(DEAD).ok_or_else(|| error!(InvalidInput, "pack.statuses: needs \"dead\", of characters"))?;
        let captured_bit = bit_of(CAPTURED);
        let following_bit = bit_of(FOLLOWING);
        let words = compile_words(pack, &statuses)?;

        let actions = compile_rules(&pack.actions, "actions", &words)?;
        let reactions = compile_rules(&pack.reactions, "reactions", &words)?;
        let mut steps = Vec::new();
        for (id, step) in &pack.steps {
            steps.push(compile_step(id, step, &words)?);
        }

        // Roles and the grammar refer to all of the above.
        let mut domain = Self {
            words,
            statuses,
            dead_bit,
            captured_bit,
            following_bit,
            actions,
            reactions,
            steps,
            grammar: Grammar::default(),
        };
        domain.check_roles(pack)?;
        domain.grammar = Grammar::compile(pack, &domain)?;
        Ok(domain)
    }

    /// The literal "ENTITY is not dead".
    pub fn alive(&self, entity: EntityIndex) -> Literal {
        Literal::about(entity, Verb::Status(self.dead_bit), false)
    }

    /// The index of the action that takes the player to a place, and does nothing else.
    pub fn travel_action(&self) -> Option<u16> {
        let is_travel = |action: &Operator| {
            let only_moves_player = matches!(&action.effects[..], [effect] if effect.change == Literal::at(PLAYER, 1));
            only_moves_player && action.query.scope.kinds[1..] == [Kinds::of(&[EntityKind::Place])]
        };
        self.actions.iter().position(is_travel).map(|index| index as u16)
    }

    /// The index of a trait or a role.
    pub fn find_trait(&self, word: &str) -> Result<u16> {
        let trait_index = |meanings: &[Meaning]| match meanings {
            [Meaning { verb: Verb::Trait(index), holds: true, .. }] => Some(*index),
            _ => None,
        };
        self.words.get(word).and_then(|meanings| trait_index(meanings)).ok_or_else(|| {
            let known = self.words.iter().filter(|(_, meanings)| trait_index(meanings).is_some()).map(|(id, _)| id);
            error!(InvalidInput, "{word:?} is not in the pack's traits or roles; {}", hint(word, known))
        })
    }

    /// The bit of a status that this kind can have.
    pub fn find_status(&self, word: &str, kind: EntityKind) -> Result<u8> {
        if let Some(bit) = self.statuses.iter().position(|status| status.kinds.has(kind) && status.id == word) {
            return Ok(bit as u8);
        }
        let known = hint(word, self.statuses.iter().filter(|status| status.kinds.has(kind)).map(|status| &status.id));
        Err(error!(InvalidInput, "{word:?} is not among the pack's statuses of the kind {}; {known}", kind.name()))
    }

    fn check_roles(&self, pack: &Content) -> Result<()> {
        for (id, role) in &pack.roles {
            let path = |key: &str| format!("pack.roles.{id}.{key}");
            for word in &role.traits {
                self.find_trait(word).map_err(|cause| error!(InvalidInput, "{}: {cause}", path("traits")))?;
            }
            for word in &role.statuses {
                self.find_status(word, role.kind)
                    .map_err(|cause| error!(InvalidInput, "{}: {cause}", path("statuses")))?;
            }
            span(role.level, &path("level"))?;
            templates(&role.names, &["name", "region"], &path("names"))?;
            if let Some(other) = &role.beside {
                lookup(&pack.roles, other, path("beside"), "roles")?;
            }
            for item in &role.carries {
                let is_item = lookup(&pack.roles, item, path("carries"), "roles")?.kind == EntityKind::Item;
                let fits = is_item && role.kind != EntityKind::Item;
                ensure!(fits, InvalidInput, "{}: only characters and places hold, and only items", path("carries"));
            }
        }
        Ok(())
    }
}

/// Gathers all the words that can follow "is".
fn compile_words(pack: &Content, statuses: &[StatusSchema]) -> Result<Words> {
    let anything = Kinds::of(&EntityKind::ALL);
    let claim = |verb: Verb, said_of: Kinds| vec![Meaning { verb, holds: true, said_of }];

    // The library's own words.
    let mut words = Words::new();
    words.insert("gone".into(), claim(Verb::Gone, Kinds::of(&[EntityKind::Item])));
    words.insert("reachable".into(), claim(Verb::Reachable, Kinds::of(&[EntityKind::Place])));
    words.insert("known".into(), claim(Verb::Known, anything));
    for kind in EntityKind::ALL {
        words.insert(kind.name().into(), claim(Verb::Kind(kind), anything));
    }

    for (bit, status) in (0..).zip(statuses) {
        add_word(&mut words, &status.id, claim(Verb::Status(bit), status.kinds))?;
    }

    // Plain traits and roles are numbered together. A role that is also a plain trait is that one trait.
    let is_plain_trait = |id: &Id| pack.traits.get(id).is_some_and(|entry| entry.means.is_empty());
    let plain_traits = pack.traits.keys().filter(|id| is_plain_trait(id));
    let roles = pack.roles.keys().filter(|id| !is_plain_trait(id));
    for (index, id) in (0..).zip(plain_traits.chain(roles)) {
        add_word(&mut words, id, claim(Verb::Trait(index), anything))?;
    }

    // A shorthand may use any of the words so far, but no other shorthand.
    let simple_words = words.clone();
    for (id, shorthand) in pack.traits.iter().filter(|(_, entry)| !entry.means.is_empty()) {
        let mut meanings = Vec::new();
        for text in &shorthand.means {
            let text = Id::from(text.as_str());
            let denied = text.strip_prefix("not ");
            let word = denied.unwrap_or(&text);
            let meaning = lookup(&simple_words, word, format!("pack.traits.{id}.means"), "statuses or traits")?[0];
            meanings.push(Meaning { holds: denied.is_none(), ..meaning });
        }
        add_word(&mut words, id, meanings)?;
    }
    Ok(words)
}

fn add_word(words: &mut Words, id: &Id, meanings: Vec<Meaning>) -> Result<()> {
    let is_new = words.insert(id.clone(), meanings).is_none();
    ensure!(is_new, InvalidInput, "pack: {id:?} has two meanings among the statuses, traits and built-in words");
    let is_word = *id != "not" && *id != "if" && !id.contains([' ', '<', '>']);
    ensure!(is_word, InvalidInput, "pack: the status, trait or role {id:?} must be one word; join it with _");
    Ok(())
}

fn compile_rules(rules: &Table<Rule>, table_name: &str, words: &Words) -> Result<Vec<Operator>> {
    let mut rules: Vec<_> = rules.iter().collect();
    rules.stable_sort_by_key(|(_, rule)| rule.order);

    let mut operators = Vec::new();
    for (id, rule) in rules {
        let path = |key: &str| format!("pack.{table_name}.{id}.{key}");
        let scope = Scope::new().declare(&rule.with, &path("with"))?;
        templates(std::slice::from_ref(&rule.text), &scope.placeholders(), &path("text"))?;
        templates(rule.text_for_player.as_slice(), &scope.placeholders(), &path("text_for_player"))?;
        templates(rule.label.as_slice(), &scope.placeholders(), &path("label"))?;
        let parser = Parser { words, scope: &scope, usage: Usage::Planner };
        let preconditions = parser.conditions(&rule.conditions, &path("if"))?;
        let effects = parser.effects(&rule.then, &path("then"))?;

        // These two flags tell which changes can set a reaction off, so that the others need not be tried.
        let fluents: Vec<Literal> = preconditions.iter().copied().filter(|literal| literal.verb.is_fluent()).collect();
        let names_player = |literal: &Literal| literal.subject == PLAYER || literal.object == PLAYER;
        operators.push(Operator {
            id: id.clone(),
            involves_player: fluents.iter().any(names_player)
                || effects.iter().any(|effect| names_player(&effect.change)),
            is_local: is_local(&fluents),
            query: Query::new(scope, 1, preconditions),
            effects,
        });
    }
    Ok(operators)
}

/// Whether the positive "at" and "has" among these fluents link all the variables that the fluents are about.
fn is_local(fluents: &[Literal]) -> bool {
    // A scope has at most eight variables, so a set of them is one byte and needs no graph.
    let variables = |literal: &Literal| 1u8 << literal.subject | 1 << literal.object;
    let mut linked = fluents.first().map_or(0, |first| 1 << first.subject);

    // Each pass follows at least one more link, if any is left.
    for _ in 0..fluents.len() {
        for link in fluents {
            if link.holds && linked & variables(link) != 0 {
                linked |= variables(link);
            }
        }
    }
    fluents.iter().all(|literal| variables(literal) & !linked == 0)
}

fn compile_step(id: &Id, step: &StepKind, words: &Words) -> Result<StepSchema> {
    let path = |key: &str| format!("pack.steps.{id}.{key}");
    ensure!(*id != FETCH_KEY, InvalidInput, "pack.steps.{id}: this id is kept for picking up a key");
    let scope = Scope::new().declare(&step.takes, &path("takes"))?;
    templates(&step.text, &scope.placeholders(), &path("text"))?;
    templates(step.deed.as_slice(), &scope.placeholders(), &path("deed"))?;

    let parser = Parser { words, scope: &scope, usage: Usage::Planner };
    let needs = parser.fluents(&step.needs, &path("needs"))?;
    let until = parser.fluents(&step.until, &path("until"))?;
    let has_deed = step.deed.is_some();
    ensure!(has_deed || !until.is_empty(), InvalidInput, "pack.steps.{id}: has nothing to do; give it until or a deed");

    let marker = match &step.marker {
        Some(name) => scope.find(name).map_err(|cause| error!(InvalidInput, "{}: {cause}", path("marker")))?,
        None => 1, // The first argument, which follows the player.
    };
    Ok(StepSchema { id: id.clone(), scope, needs, until, has_deed, marker })
}
