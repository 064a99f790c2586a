//! A pack's grammar and strategies, checked and compiled.

use super::book::Book;
use super::logic::{Kinds, Query, Reader, Scope, Use, Who};
use super::{Call, EntityKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::check::templates;
use crate::pack::{Content, lookup};
use crate::text::template::Template;

/// The symbol that stands for a whole strategy, asked as a favour by its argument.
const QUEST: &str = "quest";

/// In the grammar, the variable after the player.
pub(crate) const GIVER: Who = 1;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Callee {
    /// An index into the book's aims.
    Step(usize),
    Symbol(usize),
    Quest,
}

#[derive(Debug)]
pub(crate) struct Part {
    pub callee: Callee,
    pub arguments: Vec<Who>,
    pub text: Vec<Template>,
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
    /// By the symbol's id, its choices.
    pub symbols: Vec<Vec<Production>>,
    /// By id. A weight is the strategy's share of its motivation's.
    pub strategies: Vec<Production>,
}

struct Compiler<'a> {
    book: &'a Book,
    /// Everything that can be called, with the kinds of its arguments.
    callees: Vec<(&'a str, Callee, Vec<Kinds>)>,
}

impl Grammar {
    pub(super) fn compile(pack: &Content, book: &Book) -> Result<Self> {
        let outer = Scope::new().declare(&["giver: character or item".into()], "")?;
        let scopes =
            pack.grammar.iter().map(|(id, it)| outer.clone().declare(&it.takes, &format!("pack.grammar.{id}.takes")));
        let scopes = scopes.collect::<Result<Vec<_>>>()?;
        let steps = (0..).zip(&book.aims).map(|(at, aim)| (&*aim.id, Callee::Step(at), aim.scope.kinds[1..].to_vec()));
        let symbols =
            (0..).zip(pack.grammar.keys()).map(|(at, id)| (&**id, Callee::Symbol(at), scopes[at].kinds[2..].to_vec()));
        let quest = (QUEST, Callee::Quest, vec![Kinds::of(&[EntityKind::Character])]);
        let mut compiler = Compiler { book, callees: steps.chain(symbols).chain([quest]).collect() };
        compiler.callees.stable_sort_by_key(|callee| callee.0);
        if let Some(pair) = compiler.callees.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(error!(InvalidInput, "pack: {:?} names two of a step, a symbol and a favour", pair[0].0));
        }

        let mut grammar = Self::default();
        for ((symbol, entry), scope) in pack.grammar.iter().zip(&scopes) {
            let choices = entry.choices.iter().map(|(id, it)| {
                let place = format!("pack.grammar.{symbol}.choices.{id}");
                compiler.production((id, it.weight), scope, [&it.with, &it.conditions], &it.then, &place)
            });
            grammar.symbols.push(choices.collect::<Result<_>>()?);
        }
        for (id, it) in &pack.strategies {
            let place = format!("pack.strategies.{id}");
            let motivation = lookup(&pack.motivations, &it.motivation, format!("{place}.motivation"), "motivations")?;
            let rivals = pack.strategies.values().filter(|other| other.motivation == it.motivation);
            let weight = motivation.weight * it.weight / rivals.map(|other| other.weight).sum::<f64>().max(1e-300);
            let strategy = compiler.production((id, weight), &outer, [&it.with, &it.conditions], &it.then, &place)?;
            templates(&it.titles, &strategy.query.scope.placeholders(), &format!("{place}.titles"))?;
            templates(&it.pitch, &strategy.query.scope.placeholders(), &format!("{place}.pitch"))?;
            grammar.strategies.push(strategy);
        }
        let endless: Vec<&str> =
            grammar.ends().into_iter().zip(pack.grammar.keys()).filter(|it| !it.0).map(|it| &**it.1).collect();
        ensure!(
            endless.is_empty(),
            InvalidInput,
            "pack.grammar: {} can never end; each needs a choice with a weight above 0 that leads to steps alone",
            endless.join(", ")
        );
        Ok(grammar)
    }

    /// By symbol, whether some run of choices turns it into steps. One whose choices are all off is merely unused.
    fn ends(&self) -> Vec<bool> {
        let is_on = |choice: &&Production| choice.weight > 0.0;
        let mut ends: Vec<bool> = self.symbols.iter().map(|choices| !choices.iter().any(|it| is_on(&it))).collect();
        let mut quests_end = false;
        loop {
            let finishes = |production: &Production| {
                production.parts.iter().all(|part| match part.callee {
                    Callee::Step(_) => true,
                    Callee::Symbol(symbol) => ends[symbol],
                    Callee::Quest => quests_end,
                })
            };
            let now = self.symbols.iter().zip(&ends).map(|(all, &did)| did || all.iter().filter(is_on).any(finishes));
            let now = (now.collect::<Vec<_>>(), self.strategies.is_empty() || self.strategies.iter().any(finishes));
            if now.0 == ends && now.1 == quests_end {
                return ends;
            }
            (ends, quests_end) = now;
        }
    }
}

impl Compiler<'_> {
    fn production(
        &self,
        (id, weight): (&Id, f64),
        outer: &Scope,
        [with, conditions]: [&[String]; 2],
        calls: &[Call],
        place: &str,
    ) -> Result<Production> {
        let scope = outer.clone().declare(with, &format!("{place}.with"))?;
        let reader = Reader { words: &self.book.words, scope: &scope, usage: Use::Casting };
        let conditions = reader.conditions(conditions, &format!("{place}.if"))?;
        let part = |(index, call): (usize, &Call)| {
            templates(&call.text, &scope.placeholders(), &format!("{place}.then[{index}].text"))?;
            self.part(call, &scope).map_err(|cause| error!(InvalidInput, "{place}.then[{index}]: {cause}"))
        };
        let parts = calls.iter().enumerate().map(part).collect::<Result<_>>()?;
        Ok(Production { id: id.clone(), weight, query: Query::new(scope, outer.names.len(), conditions), parts })
    }

    fn part(&self, call: &Call, scope: &Scope) -> Result<Part> {
        let sentence = Id::from(call.call.as_str());
        let mut words = sentence.split(' ');
        let (name, names) = (words.next().unwrap_or_default(), self.callees.iter().map(|callee| callee.0));
        let found = self.callees.binary_search_by_key(&name, |callee| callee.0);
        let found = found.map_err(|_| error!(InvalidInput, "{name:?} is no step or symbol; {}", hint(name, names)))?;
        let (_, callee, takes) = &self.callees[found];
        let arguments = words.map(|word| scope.find(word)).collect::<Result<Vec<_>>>()?;
        let (wanted, given) = (takes.len(), arguments.len());
        ensure!(wanted == given, InvalidInput, "{name} takes {wanted} arguments, but has {given}");
        for (&argument, kinds) in arguments.iter().zip(takes) {
            let (word, is) = (&scope.names[argument as usize], scope.kinds[argument as usize]);
            ensure!(is.meets(*kinds), InvalidInput, "{name} takes the kind {kinds}, but {word:?} is of the kind {is}");
        }
        let is_step = matches!(callee, Callee::Step(_));
        ensure!(is_step || call.text.is_empty(), InvalidInput, "only a step can have text, and {name} is a symbol");
        Ok(Part { callee: *callee, arguments, text: call.text.clone() })
    }
}
