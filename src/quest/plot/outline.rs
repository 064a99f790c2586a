//! Expands a strategy into steps, drawing who and what they are about as it goes.
//!
//! This is a random leftmost derivation of the pack's grammar. It never backtracks: an outline that gets stuck is
//! dropped, and the caller draws another. A symbol passes its arguments on to the steps that it becomes, so a plot
//! learns of a thing, goes to it and acts on it. Conditions are tested in the state that the steps so far would leave,
//! so a symbol becomes nothing only where nothing needs doing.

use std::ops::ControlFlow::Continue;

use super::neighbourhood::Problem;
use super::script::BoundScript;
use super::scripting::{Source, add_leads, script_for};
use crate::base::error::Result;
use crate::cast::EntityKind;
use crate::cast::pool::{BindingSearch, FUEL};
use crate::cast::state::CastState;
use crate::determinism::random::Random;
use crate::pack::Content;
use crate::pack::plots::grammar::{Callee, FIRST_SYMBOL_ARGUMENT, GIVER, Part, Production};
use crate::pack::plots::logic::{Bindings, EntityIndex, Literal, Scope, Verb};
use crate::quest::request::Request;
use crate::text::template::Template;

/// The most choices in one outline, which also bounds how deep they nest.
const MAX_CHOICES: usize = 200;

/// An outline that is short of its fewest steps by more than this many favours longer productions. For each further
/// step that it lacks, each part of a production beyond the first adds this share to that production's weight. A
/// stronger bias drops fewer outlines for being short, and strays further from the pack's own weights.
const TOLERATED_SHORTFALL: usize = 3;
const LENGTH_BIAS: f64 = 0.25;

/// Sentences of which one is to be drawn, and what their placeholders stand for.
#[derive(Clone, Copy)]
pub(super) struct Phrasings<'a> {
    pub templates: &'a [Template],
    pub scope: &'a Scope,
    pub bindings: Bindings,
}

/// A strategy with its variables bound.
#[derive(Clone, Copy)]
pub(super) struct GroundStrategy {
    /// An index into the grammar's strategies.
    pub index: usize,
    pub bindings: Bindings,
}

/// A step with its arguments bound, which is not yet put into words.
pub(super) struct GroundStep<'a> {
    /// An index into the domain's steps.
    pub schema: usize,
    pub bindings: Bindings,
    /// Sentences to use in place of the step's own.
    pub text: Option<Phrasings<'a>>,
    /// The favour that starts with this step.
    pub favour: Option<GroundStrategy>,
    /// A designer's step has none.
    pub script: Option<BoundScript>,
}

pub(super) struct Outline<'a> {
    pub strategy: GroundStrategy,
    pub steps: Vec<GroundStep<'a>>,
}

/// Why an outline was given up.
pub(super) enum Dropped {
    /// The giver's neighbourhood has nobody and nothing for the strategy, so trying again is no use.
    Uncastable,
    /// Other draws might do better.
    Unlucky,
}

/// Draws one outline.
pub(super) struct Expander<'a, 'r> {
    request: &'a Request<'a>,
    problem: &'r Problem,
    random: &'r mut Random,
    /// The state as the steps so far would leave it, without reactions.
    state: CastState,
    /// Whether no character who is drawn may outrank the giver.
    respects_rank: bool,
    /// The entities that the outline has drawn so far.
    drawn: Vec<EntityIndex>,
    /// The entities that it has led the player to, which the grammar calls `known`.
    known: Vec<EntityIndex>,
    steps: Vec<GroundStep<'a>>,
    /// A favour that has been asked, and has no step yet.
    pending_favour: Option<GroundStrategy>,
    /// The helpers whose favours are being expanded, the outermost first.
    helpers: Vec<EntityIndex>,
    /// The characters that the innermost strategy is about.
    principals: Vec<EntityIndex>,
    choices_made: usize,
    fuel: u64,
}

impl<'a, 'r> Expander<'a, 'r> {
    pub fn new(request: &'a Request<'a>, problem: &'r Problem, respects_rank: bool, random: &'r mut Random) -> Self {
        Self {
            request,
            problem,
            random,
            state: problem.start.clone(),
            respects_rank,
            drawn: Vec::new(),
            known: Vec::new(),
            steps: Vec::new(),
            pending_favour: None,
            helpers: Vec::new(),
            principals: Vec::new(),
            choices_made: 0,
            fuel: FUEL,
        }
    }

    pub fn outline(&mut self, strategy: usize, giver: EntityIndex) -> Result<Result<Outline<'a>, Dropped>> {
        self.drawn = vec![giver];
        self.known = vec![giver, self.state.place_of(giver)];
        let production = &self.request.pack.domain.grammar.strategies[strategy];
        let Some(bindings) = self.draw_bindings(production, given_by(giver))? else {
            return Ok(Err(Dropped::Uncastable));
        };
        if !self.expand_strategy(production, &bindings)? || self.steps.len() < self.min_steps() {
            return Ok(Err(Dropped::Unlucky));
        }
        Ok(Ok(Outline {
            strategy: GroundStrategy { index: strategy, bindings },
            steps: std::mem::take(&mut self.steps),
        }))
    }

    /// How many candidates its searches for bindings have tried.
    pub fn candidates_tried(&self) -> u64 {
        FUEL - self.fuel
    }

    fn min_steps(&self) -> usize {
        self.request.options.plot.min_steps as usize
    }

    /// Draws one of the ways to bind a production. A character or an item that the outline has is not drawn again.
    fn draw_bindings(&mut self, production: &Production, given: Bindings) -> Result<Option<Bindings>> {
        let query = &production.query;
        let cast = &self.state.cast;
        let max_rank = if self.respects_rank { cast.get(given[GIVER as usize]).rank } else { u32::MAX };
        let may_be_drawn = |entity: &EntityIndex| {
            self.request.reserved.binary_search(entity).is_err()
                && match cast.get(*entity).kind {
                    EntityKind::Place => true,
                    EntityKind::Item => !self.drawn.contains(entity),
                    EntityKind::Character => !self.drawn.contains(entity) && cast.get(*entity).rank <= max_rank,
                }
        };
        let test = |literal: Literal| match literal.verb {
            Verb::Known => self.known.contains(&literal.subject) == literal.holds,
            _ => self.state.holds(literal),
        };

        // Reservoir sampling: the nth fitting binding replaces the choice with a chance of 1 in n.
        let open_variables = query.given..query.scope.names.len();
        let mut fitting = 0;
        let mut chosen = None;
        let mut search = BindingSearch { query, test, may_bind_player: false, pin: None, fuel: &mut self.fuel };
        self.problem.pool.visit_bindings(&mut search, given, &mut |bindings| {
            if bindings[open_variables.clone()].iter().all(may_be_drawn) {
                fitting += 1;
                if self.random.below(fitting) == 0 {
                    chosen = Some(*bindings);
                }
            }
            Continue(())
        })?;

        if let Some(bindings) = &chosen {
            self.drawn.extend_from_slice(&bindings[open_variables]);
        }
        Ok(chosen)
    }

    /// Draws one of the allowed productions that can be bound, and returns its index and its bindings.
    fn choose(
        &mut self,
        productions: &[Production],
        is_allowed: &dyn Fn(usize) -> bool,
        given: Bindings,
    ) -> Result<Option<(usize, Bindings)>> {
        let shortfall = self.min_steps().saturating_sub(self.steps.len() + TOLERATED_SHORTFALL);
        let bias = shortfall as f64 * LENGTH_BIAS;
        let mut weights = Vec::with_capacity(productions.len());
        for (index, production) in productions.iter().enumerate() {
            let extra_parts = production.parts.len().saturating_sub(1) as f64;
            weights.push(if is_allowed(index) { production.weight * (1.0 + bias * extra_parts) } else { 0.0 });
        }

        // Draw without replacement until one can be bound.
        self.choices_made += 1;
        while let Some(index) = self.random.weighted(weights.iter().copied().enumerate())
            && self.choices_made <= MAX_CHOICES
        {
            if let Some(bindings) = self.draw_bindings(&productions[index], given)? {
                return Ok(Some((index, bindings)));
            }
            weights[index] = 0.0;
        }
        Ok(None)
    }

    fn expand_strategy(&mut self, strategy: &'a Production, bindings: &Bindings) -> Result<bool> {
        let mut principals = bindings[strategy.query.given..strategy.query.scope.names.len()].to_vec();
        principals.retain(|&entity| self.state.cast.get(entity).kind == EntityKind::Character);
        let outer_principals = std::mem::replace(&mut self.principals, principals);
        let succeeded = self.expand(strategy, bindings, true);
        self.principals = outer_principals;
        succeeded
    }

    /// Turns a production's parts into steps, and says whether that worked for all of them.
    fn expand(&mut self, production: &'a Production, bindings: &Bindings, is_strategy: bool) -> Result<bool> {
        let mut first_steps = Vec::with_capacity(production.parts.len());
        for part in &production.parts {
            first_steps.push(self.steps.len());
            let source = Source { production, part, bindings, is_strategy };
            let succeeded = match part.callee {
                Callee::Step(schema) => self.add_step(schema, source),
                Callee::Symbol(symbol) => {
                    let given = given_by(bindings[GIVER as usize]);
                    self.expand_symbol(symbol, pass_arguments(part, bindings, given, FIRST_SYMBOL_ARGUMENT))?
                }
                Callee::Quest => self.expand_favour(bindings[part.arguments[0] as usize])?,
            };
            if !succeeded {
                return Ok(false);
            }
            add_leads(&mut self.steps, &first_steps, source, &self.helpers, self.state.domain());
            for &variable in &part.arguments {
                self.known.push(bindings[variable as usize]);
            }
        }
        Ok(true)
    }

    fn expand_symbol(&mut self, symbol: usize, given: Bindings) -> Result<bool> {
        let choices = &self.request.pack.domain.grammar.symbols[symbol];
        let Some((index, bindings)) = self.choose(choices, &|_| true, given)? else { return Ok(false) };
        self.expand(&choices[index], &bindings, false)
    }

    /// Expands a whole strategy that a helper asks as a favour.
    fn expand_favour(&mut self, helper: EntityIndex) -> Result<bool> {
        let pack = self.request.pack;
        let strategies = &pack.domain.grammar.strategies;
        let can_be_favour = |index: usize| !is_personal(pack, index);
        let Some((index, bindings)) = self.choose(strategies, &can_be_favour, given_by(helper))? else {
            return Ok(false);
        };
        // A step's text can introduce only one favour.
        if self.pending_favour.replace(GroundStrategy { index, bindings }).is_some() {
            return Ok(false);
        }
        self.helpers.push(helper);
        let succeeded = self.expand_strategy(&strategies[index], &bindings);
        self.helpers.pop();
        succeeded
    }

    /// Adds a step and assumes its outcome, or says that it makes no sense here.
    fn add_step(&mut self, index: usize, source: Source<'a, '_>) -> bool {
        let Source { production, part, .. } = source;
        let bindings = pass_arguments(part, source.bindings, Bindings::default(), 1);
        let schemas = &self.request.pack.domain.steps;
        let schema = &schemas[index];
        let all_hold =
            |literals: &[Literal]| literals.iter().all(|literal| self.state.holds(literal.ground(&bindings)));

        let has_right_kinds =
            schema.scope.kinds.iter().zip(bindings).all(|(kinds, entity)| kinds.has(self.state.cast.get(entity).kind));
        let is_one_too_many = self.steps.len() == self.request.options.plot.max_steps as usize;
        let has_true_words = part.needs.iter().all(|literal| self.state.holds(literal.ground(source.bindings)));
        if !has_right_kinds || is_one_too_many || !all_hold(&schema.needs) || !has_true_words {
            return false;
        }
        // A step must leave the player something to do. A journey straight after another would make that one pointless,
        // unless a favour was asked in between.
        let is_already_done = !schema.has_deed && all_hold(&schema.until);
        let follows_journey =
            self.pending_favour.is_none() && self.steps.last().is_some_and(|last| schemas[last.schema].is_journey());
        if is_already_done || (follows_journey && schema.is_journey()) {
            return false;
        }

        let script = BoundScript {
            helpers: self.helpers.clone(),
            principals: self.principals.clone(),
            ..script_for(self.steps.len(), schema, source, &self.problem.start, &self.state)
        };
        for literal in &schema.until {
            self.state.apply(&[literal.ground(&bindings)]);
        }
        let text = Phrasings { templates: &part.text, scope: &production.query.scope, bindings: *source.bindings };
        let text = if text.templates.is_empty() { None } else { Some(text) };
        self.steps.push(GroundStep {
            schema: index,
            bindings,
            text,
            favour: self.pending_favour.take(),
            script: Some(script),
        });
        true
    }
}

/// Bindings with only the player and the giver.
fn given_by(giver: EntityIndex) -> Bindings {
    let mut bindings = Bindings::default();
    bindings[GIVER as usize] = giver;
    bindings
}

/// Binds the callee's variables, from `first` on, to the entities that the caller passes in this part.
fn pass_arguments(part: &Part, caller: &Bindings, mut callee: Bindings, first: usize) -> Bindings {
    for (entity, &variable) in callee[first..].iter_mut().zip(&part.arguments) {
        *entity = caller[variable as usize];
    }
    callee
}

/// Whether a strategy's quests are for the player's own good.
pub(super) fn is_personal(pack: &Content, strategy: usize) -> bool {
    let id = &pack.domain.grammar.strategies[strategy].id;
    pack.motivations[&pack.strategies[id].motivation].personal
}
