//! A pack's grammar and strategies, checked and compiled.
//!
//! It is a weighted context-free grammar whose symbols take arguments. Strategies are its start rules, and steps are
//! its terminals. Each production also has a query, which must be bound in the cast before the production can be used.

use super::domain::Domain;
use super::logic::{Kinds, Literal, Query, Scope, Variable};
use super::parse::{Parser, Usage};
use super::{Call, EntityKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::check::templates;
use crate::pack::{Content, lookup};
use crate::text::template::{Template, placeholders};

/// The symbol that stands for a whole strategy, asked as a favour by its argument.
const QUEST: &str = "quest";

/// In the grammar, the giver is the variable after the player.
pub(crate) const GIVER: Variable = 1;

/// A symbol's arguments follow the player and the giver.
pub(crate) const FIRST_SYMBOL_ARGUMENT: usize = 2;

/// Keeps a motivation whose strategies all have weight 0 from dividing by zero.
const LEAST_TOTAL_WEIGHT: f64 = 1e-300;

/// What a part of a production stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Callee {
    /// An index into [`Domain::steps`].
    Step(usize),
    /// An index into [`Grammar::symbols`].
    Symbol(usize),
    /// A whole strategy, which the argument asks as a favour.
    Quest,
}

/// One entry of a production's right-hand side.
#[derive(Debug)]
pub(crate) struct Part {
    pub callee: Callee,
    pub arguments: Vec<Variable>,
    /// Sentences to use in place of a step's own, if there are any.
    pub text: Vec<Template>,
    /// The variables that any of those sentences names.
    pub named: Vec<Variable>,
    /// What must hold for those sentences to be true.
    pub needs: Vec<Literal>,
    /// What makes the step needless once all of it holds, unless the list is empty.
    pub skip_if: Vec<Literal>,
}

/// A choice of a symbol's, or a strategy.
#[derive(Debug)]
pub(crate) struct Production {
    pub id: Id,
    pub weight: f64,
    pub query: Query,
    pub parts: Vec<Part>,
}

#[derive(Debug, Default)]
pub(crate) struct Grammar {
    /// The choices of each symbol, with the symbols sorted by id.
    pub symbols: Vec<Vec<Production>>,
    /// Sorted by id. A weight here is the strategy's share of its motivation's weight.
    pub strategies: Vec<Production>,
}

impl Grammar {
    pub(super) fn compile(pack: &Content, domain: &Domain) -> Result<Self> {
        // Productions call each other in any order, so all signatures are gathered first.
        let strategy_scope = Scope::new().declare(&["giver: character or item".into()], "")?;
        let mut symbol_scopes = Vec::new();
        for (id, symbol) in &pack.grammar {
            symbol_scopes.push(strategy_scope.clone().declare(&symbol.takes, &format!("pack.grammar.{id}.takes"))?);
        }
        let compiler = Compiler::new(pack, domain, &symbol_scopes)?;

        let mut grammar = Self::default();
        for ((symbol_id, symbol), scope) in pack.grammar.iter().zip(&symbol_scopes) {
            let mut choices = Vec::new();
            for (id, choice) in &symbol.choices {
                let path = format!("pack.grammar.{symbol_id}.choices.{id}");
                let (query, parts) = compiler.body(scope, &choice.with, &choice.conditions, &choice.then, &path)?;
                choices.push(Production { id: id.clone(), weight: choice.weight, query, parts });
            }
            grammar.symbols.push(choices);
        }

        for (id, strategy) in &pack.strategies {
            let path = format!("pack.strategies.{id}");
            let motivation =
                lookup(&pack.motivations, &strategy.motivation, format!("{path}.motivation"), "motivations")?;
            let siblings = pack.strategies.values().filter(|other| other.motivation == strategy.motivation);
            let total_weight: f64 = siblings.map(|other| other.weight).sum();
            let weight = motivation.weight * strategy.weight / total_weight.max(LEAST_TOTAL_WEIGHT);

            let (query, parts) =
                compiler.body(&strategy_scope, &strategy.with, &strategy.conditions, &strategy.then, &path)?;
            templates(&strategy.titles, &query.scope.placeholders(), &format!("{path}.titles"))?;
            templates(&strategy.pitch, &query.scope.placeholders(), &format!("{path}.pitch"))?;
            grammar.strategies.push(Production { id: id.clone(), weight, query, parts });
        }

        // Refuse a symbol whose every expansion goes on for ever.
        let mut endless: Vec<&str> = Vec::new();
        for (id, is_productive) in pack.grammar.keys().zip(grammar.productive_symbols()) {
            if !is_productive {
                endless.push(id);
            }
        }
        ensure!(
            endless.is_empty(),
            InvalidInput,
            "pack.grammar: {} can never end; each needs a choice with a weight above 0 that leads to steps alone",
            endless.join(", ")
        );
        Ok(grammar)
    }

    /// Turns off each production that cannot be expanded without a step that is not allowed.
    pub(in crate::pack) fn keep_to_steps(&mut self, is_allowed: &[bool]) {
        // Turning a symbol's last choice off rules out its callers, so go round until nothing changes.
        loop {
            let is_on = |choice: &Production| choice.weight > 0.0;
            let is_usable: Vec<bool> = self.symbols.iter().map(|choices| choices.iter().any(is_on)).collect();
            let is_barred = |part: &Part| match part.callee {
                Callee::Step(step) => !is_allowed[step],
                Callee::Symbol(symbol) => !is_usable[symbol],
                Callee::Quest => false,
            };
            let mut has_changed = false;
            for production in self.symbols.iter_mut().flatten().chain(&mut self.strategies) {
                if is_on(production) && production.parts.iter().any(is_barred) {
                    production.weight = 0.0;
                    has_changed = true;
                }
            }
            if !has_changed {
                return;
            }
        }
    }

    /// By symbol, whether some run of choices turns it into steps alone.
    ///
    /// This is the usual fixed point for a grammar's productive symbols. It is not plain reachability in a graph, since
    /// a choice needs all of its parts to be productive.
    fn productive_symbols(&self) -> Vec<bool> {
        // A symbol whose choices are all turned off is merely unused, so it passes.
        let is_on = |choice: &Production| choice.weight > 0.0;
        let mut productive: Vec<bool> = self.symbols.iter().map(|choices| !choices.iter().any(is_on)).collect();
        let mut is_quest_productive = false;
        loop {
            let ends = |production: &Production| {
                production.parts.iter().all(|part| match part.callee {
                    Callee::Step(_) => true,
                    Callee::Symbol(symbol) => productive[symbol],
                    Callee::Quest => is_quest_productive,
                })
            };
            let mut next = productive.clone();
            for (symbol, choices) in self.symbols.iter().enumerate() {
                next[symbol] |= choices.iter().any(|choice| is_on(choice) && ends(choice));
            }
            let next_quest = self.strategies.is_empty() || self.strategies.iter().any(ends);
            if next == productive && next_quest == is_quest_productive {
                return productive;
            }
            productive = next;
            is_quest_productive = next_quest;
        }
    }
}

/// Something that a production can call, with the kinds of its arguments.
struct Signature<'a> {
    name: &'a str,
    callee: Callee,
    takes: Vec<Kinds>,
}

struct Compiler<'a> {
    domain: &'a Domain,
    /// Sorted by name.
    signatures: Vec<Signature<'a>>,
}

impl<'a> Compiler<'a> {
    fn new(pack: &'a Content, domain: &'a Domain, symbol_scopes: &[Scope]) -> Result<Self> {
        let mut signatures = Vec::new();
        for (index, step) in domain.steps.iter().enumerate() {
            let takes = step.scope.kinds[1..].to_vec();
            signatures.push(Signature { name: &step.id, callee: Callee::Step(index), takes });
        }
        for (index, id) in pack.grammar.keys().enumerate() {
            let takes = symbol_scopes[index].kinds[FIRST_SYMBOL_ARGUMENT..].to_vec();
            signatures.push(Signature { name: id, callee: Callee::Symbol(index), takes });
        }
        signatures.push(Signature {
            name: QUEST,
            callee: Callee::Quest,
            takes: vec![Kinds::of(&[EntityKind::Character])],
        });

        signatures.stable_sort_by_key(|signature| signature.name);
        if let Some(pair) = signatures.windows(2).find(|pair| pair[0].name == pair[1].name) {
            return Err(error!(InvalidInput, "pack: {:?} names two of a step, a symbol and a favour", pair[0].name));
        }
        Ok(Self { domain, signatures })
    }

    /// Compiles a production's query and parts. The variables of `outer` are given, and those of `with` are drawn.
    fn body(
        &self,
        outer: &Scope,
        with: &[String],
        conditions: &[String],
        calls: &[Call],
        path: &str,
    ) -> Result<(Query, Vec<Part>)> {
        let scope = outer.clone().declare(with, &format!("{path}.with"))?;
        let parser = Parser { words: &self.domain.words, scope: &scope, usage: Usage::Grammar };
        let conditions = parser.conditions(conditions, &format!("{path}.if"))?;
        let mut parts = Vec::new();
        for (index, call) in calls.iter().enumerate() {
            templates(&call.text, &scope.placeholders(), &format!("{path}.then[{index}].text"))?;
            let part =
                self.part(call, &scope).map_err(|cause| error!(InvalidInput, "{path}.then[{index}]: {cause}"))?;
            let needs = parser.statuses(&call.needs, &format!("{path}.then[{index}].needs"))?;
            let skip_if = parser.statuses(&call.skip_if, &format!("{path}.then[{index}].skip_if"))?;
            parts.push(Part { needs, skip_if, ..part });
        }
        Ok((Query::new(scope, outer.names.len(), conditions), parts))
    }

    /// Reads a call such as "give item giver".
    fn part(&self, call: &Call, scope: &Scope) -> Result<Part> {
        let sentence = Id::from(call.call.as_str());
        let mut words = sentence.split(' ');
        let name = words.next().unwrap_or_default();
        let Ok(index) = self.signatures.binary_search_by_key(&name, |signature| signature.name) else {
            let known = hint(name, self.signatures.iter().map(|signature| signature.name));
            return Err(error!(InvalidInput, "{name:?} is no step or symbol; {known}"));
        };
        let Signature { callee, takes, .. } = &self.signatures[index];

        // Hold the arguments to the signature.
        let mut arguments = Vec::new();
        for word in words {
            arguments.push(scope.find(word)?);
        }
        let given = arguments.len();
        ensure!(takes.len() == given, InvalidInput, "{name} takes {} arguments, but has {given}", takes.len());
        for (&argument, &wanted) in arguments.iter().zip(takes) {
            let word = &scope.names[argument as usize];
            let kinds = scope.kinds[argument as usize];
            ensure!(
                kinds.overlaps(wanted),
                InvalidInput,
                "{name} takes the kind {wanted}, but {word:?} is of the kind {kinds}"
            );
        }

        let is_step = matches!(callee, Callee::Step(_));
        ensure!(is_step || call.text.is_empty(), InvalidInput, "only a step can have text, and {name} is a symbol");
        ensure!(is_step || call.needs.is_empty(), InvalidInput, "only a step can have needs, and {name} is a symbol");
        ensure!(
            is_step || call.skip_if.is_empty(),
            InvalidInput,
            "only a step can have skip_if, and {name} is a symbol"
        );
        let mut named = Vec::new();
        for placeholder in call.text.iter().flat_map(|template| placeholders(template)) {
            named.push(scope.find(&Id::from(placeholder))?);
        }
        named.sort_unstable();
        named.dedup();
        Ok(Part { callee: *callee, arguments, text: call.text.clone(), named, needs: Vec::new(), skip_if: Vec::new() })
    }
}
