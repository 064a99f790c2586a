//! Expands a strategy into steps, drawing who and what they are about as it goes.
//!
//! A symbol passes its subject on to the steps that it becomes, so a plot learns of a thing, goes to it and acts on it.
//! Conditions are asked of the world as the steps so far would leave it, so a choice of nothing is made only where
//! nothing needs doing.

use std::ops::ControlFlow::Continue;

use crate::base::error::Result;
use crate::cast::EntityKind;
use crate::cast::pool::{FUEL, Pool, Search};
use crate::cast::world::World;
use crate::determinism::random::Random;
use crate::pack::Content;
use crate::pack::plots::grammar::{Callee, GIVER, Part, Production};
use crate::pack::plots::logic::{Bindings, Literal, PLAYER, Scope, Verb, Who};
use crate::quest::request::Request;
use crate::text::template::Template;

/// The most choices in one outline, which also bounds how deep they nest.
const MAX_CHOICES: usize = 200;

/// Sentences of which one is to be drawn, and what their placeholders stand for.
#[derive(Clone, Copy)]
pub(super) struct Lines<'a> {
    pub lines: &'a [Template],
    pub scope: &'a Scope,
    pub bindings: Bindings,
}

/// A strategy, by its index, and who it is about.
#[derive(Clone, Copy)]
pub(super) struct Premise {
    pub strategy: usize,
    pub bindings: Bindings,
}

/// A step that is not yet put into words.
pub(super) struct Task<'a> {
    pub aim: usize,
    pub bindings: Bindings,
    /// In place of the step's own sentences.
    pub text: Option<Lines<'a>>,
    /// The favour that starts with it.
    pub favour: Option<Premise>,
}

/// Why an outline was given up.
pub(super) enum Dropped {
    /// The giver has nobody and nothing for the strategy, so trying again is no use.
    Uncast,
    Unlucky,
}

pub(super) struct Expander<'a, 'r> {
    pack: &'a Content,
    pool: &'r Pool,
    reserved: &'a [Who],
    random: &'r mut Random,
    /// As the steps so far would leave it.
    world: World,
    /// Whether a giver's rank caps that of the characters drawn.
    keeps_rank: bool,
    lengths: [usize; 2],
    drawn: Vec<Who>,
    known: Vec<Who>,
    tasks: Vec<Task<'a>>,
    favour: Option<Premise>,
    choices: usize,
    pub fuel: u64,
}

impl<'a, 'r> Expander<'a, 'r> {
    pub fn new(
        &Request { pack, reserved, .. }: &Request<'a>,
        (world, pool): (&World, &'r Pool),
        lengths: [usize; 2],
        keeps_rank: bool,
        random: &'r mut Random,
    ) -> Self {
        let (world, (drawn, known, tasks, favour, choices)) = (world.clone(), Default::default());
        Self {
            pack,
            pool,
            reserved,
            random,
            world,
            keeps_rank,
            lengths,
            drawn,
            known,
            tasks,
            favour,
            choices,
            fuel: FUEL,
        }
    }

    pub fn outline(&mut self, strategy: usize, giver: Who) -> Result<Result<(Premise, Vec<Task<'a>>), Dropped>> {
        (self.drawn, self.known) = (vec![giver], vec![giver, self.world.place_of(giver)]);
        let production = &self.pack.book.grammar.strategies[strategy];
        let Some(bindings) = self.draw(production, given_by(giver))? else { return Ok(Err(Dropped::Uncast)) };
        let is_whole = self.expand(production, &bindings)? && self.tasks.len() >= self.lengths[0];
        let outline = (Premise { strategy, bindings }, std::mem::take(&mut self.tasks));
        Ok(if is_whole { Ok(outline) } else { Err(Dropped::Unlucky) })
    }

    /// One of the ways to bind a production. Characters and items that the outline already has are not drawn again.
    fn draw(&mut self, production: &Production, given: Bindings) -> Result<Option<Bindings>> {
        let (query, cast) = (&production.query, &self.world.cast);
        let cap = if self.keeps_rank { cast.get(given[GIVER as usize]).rank } else { u32::MAX };
        let is_free = |&who: &Who| match cast.get(who).kind {
            _ if self.reserved.binary_search(&who).is_ok() => false,
            EntityKind::Place => true,
            kind => !self.drawn.contains(&who) && (kind == EntityKind::Item || cast.get(who).rank <= cap),
        };
        let test = |literal: Literal| match literal.verb {
            Verb::Known => self.known.contains(&literal.subject) == literal.holds,
            _ => self.world.holds(literal),
        };
        let (open, mut seen, mut chosen) = (query.given..query.scope.names.len(), 0, None);
        let mut search = Search { query, test, with_player: false, pin: None, fuel: &mut self.fuel };
        self.pool.each(&mut search, given, &mut |bindings| {
            if bindings[open.clone()].iter().all(is_free) {
                seen += 1;
                chosen = if self.random.below(seen) == 0 { Some(*bindings) } else { chosen };
            }
            Continue(())
        })?;
        self.drawn.extend(chosen.iter().flat_map(|bindings| &bindings[open.clone()]));
        Ok(chosen)
    }

    /// Draws one of the productions that can be bound. While the outline is short, longer ones are likelier.
    fn choose(
        &mut self,
        all: &[Production],
        allowed: impl Fn(usize) -> bool,
        given: Bindings,
    ) -> Result<Option<(usize, Bindings)>> {
        let hunger = self.lengths[0].saturating_sub(self.tasks.len() + 3) as f64 / 4.0;
        let weight = |(index, it): (usize, &Production)| {
            f64::from(allowed(index)) * it.weight * (1.0 + hunger * it.parts.len().saturating_sub(1) as f64)
        };
        let mut weights: Vec<f64> = all.iter().enumerate().map(weight).collect();
        self.choices += 1;
        while let Some(index) =
            self.random.weighted(weights.iter().copied().enumerate()).filter(|_| self.choices <= MAX_CHOICES)
        {
            if let Some(bindings) = self.draw(&all[index], given)? {
                return Ok(Some((index, bindings)));
            }
            weights[index] = 0.0;
        }
        Ok(None)
    }

    /// Says whether all of it could be turned into steps.
    fn expand(&mut self, production: &'a Production, bindings: &Bindings) -> Result<bool> {
        let (pack, grammar) = (self.pack, &self.pack.book.grammar);
        for part in &production.parts {
            let arguments = || part.arguments.iter().map(|&variable| bindings[variable as usize]);
            let went_well = match part.callee {
                Callee::Step(aim) => self.step(
                    aim,
                    part,
                    Lines { lines: &part.text, scope: &production.query.scope, bindings: *bindings },
                ),
                Callee::Symbol(symbol) => {
                    let mut given = given_by(bindings[GIVER as usize]);
                    given[2..].iter_mut().zip(arguments()).for_each(|(slot, who)| *slot = who);
                    match self.choose(&grammar.symbols[symbol], |_| true, given)? {
                        Some((index, bindings)) => self.expand(&grammar.symbols[symbol][index], &bindings)?,
                        None => false,
                    }
                }
                Callee::Quest => {
                    let is_favour = |index: usize| !is_personal(pack, index);
                    match self.choose(&grammar.strategies, is_favour, given_by(bindings[part.arguments[0] as usize]))? {
                        Some((strategy, bindings)) => {
                            self.favour.replace(Premise { strategy, bindings }).is_none()
                                && self.expand(&grammar.strategies[strategy], &bindings)?
                        }
                        None => false,
                    }
                }
            };
            if !went_well {
                return Ok(false);
            }
            self.known.extend(arguments());
        }
        Ok(true)
    }

    /// Refuses a step that is one too many, cannot start, has nothing to do, or makes the journey before it pointless.
    fn step(&mut self, index: usize, part: &Part, text: Lines<'a>) -> bool {
        let (aims, mut bindings) = (&self.pack.book.aims, Bindings::default());
        bindings[1..]
            .iter_mut()
            .zip(&part.arguments)
            .for_each(|(slot, &variable)| *slot = text.bindings[variable as usize]);
        let aim = &aims[index];
        let hold = |literals: &[Literal]| literals.iter().all(|literal| self.world.holds(literal.bound(&bindings)));
        let is_journey = |aim: usize| {
            let (needs, until) = (&aims[aim].needs, &aims[aim].until);
            !aims[aim].has_deed && until.iter().all(|goal| goal.is_players_place() || needs.contains(goal))
        };
        let follows_journey = self.favour.is_none() && self.tasks.last().is_some_and(|last| is_journey(last.aim));
        let fits = aim.scope.kinds.iter().zip(bindings).all(|(kinds, who)| kinds.has(self.world.cast.get(who).kind));
        if !fits
            || self.tasks.len() == self.lengths[1]
            || !hold(&aim.needs)
            || (!aim.has_deed && hold(&aim.until))
            || (is_journey(index) && follows_journey)
        {
            return false;
        }
        for goal in &aim.until {
            self.world.make_so([goal.bound(&bindings)].into_iter());
        }
        let (text, favour) = ((!text.lines.is_empty()).then_some(text), self.favour.take());
        self.tasks.push(Task { aim: index, bindings, text, favour });
        true
    }
}

fn given_by(giver: Who) -> Bindings {
    std::array::from_fn(|variable| if variable == GIVER as usize { giver } else { PLAYER })
}

pub(super) fn is_personal(pack: &Content, strategy: usize) -> bool {
    pack.motivations[&pack.strategies[&pack.book.grammar.strategies[strategy].id].motivation].personal
}
