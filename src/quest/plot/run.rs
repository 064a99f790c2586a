//! Plays actions and their reactions on a packed state, and takes them back.

use super::model::{Model, Var};
use crate::base::error::Result;
use crate::cast::world::{longest_chain, never_settles};
use crate::pack::plots::book::Book;

pub(super) struct Run<'a> {
    model: &'a Model,
    book: &'a Book,
    pub state: Vec<u8>,
    /// Each rule that has run, with the length that `overwritten` had before it.
    history: Vec<(u16, u32)>,
    overwritten: Vec<(Var, u8)>,
    /// A bit for each reaction that has read something which changed since. No other can apply.
    awake: Vec<u64>,
}

impl<'a> Run<'a> {
    pub fn new(model: &'a Model, book: &'a Book) -> Self {
        let awake = vec![0; (model.deeds.len() - model.actions).div_ceil(64)];
        Self { model, book, state: Vec::new(), history: Vec::new(), overwritten: Vec::new(), awake }
    }

    /// Starts again, from a state in which no reaction applies.
    pub fn reset(&mut self, state: &[u8]) {
        state.clone_into(&mut self.state);
        self.history.clear();
        self.overwritten.clear();
    }

    /// Does an action whose tests pass, and returns how many reactions followed.
    pub fn act(&mut self, action: usize) -> Result<usize> {
        self.apply(action);
        let first = self.history.len();
        while let Some(word) = self.awake.iter().position(|&word| word != 0) {
            let rule = self.model.actions + 64 * word + self.awake[word].trailing_zeros() as usize;
            self.awake[word] &= self.awake[word] - 1;
            if self.model.tests(rule).iter().all(|test| test.passes(&self.state)) && !self.apply(rule) {
                self.undo();
            }
            if self.history.len() - first > longest_chain(&self.model.layout.pool) {
                let chain = self.history[first..].iter().map(|&(rule, _)| self.model.deeds[rule as usize].law);
                return Err(never_settles(self.book, chain));
            }
        }
        Ok(self.history.len() - first)
    }

    /// Says whether anything changed.
    fn apply(&mut self, rule: usize) -> bool {
        let first = self.overwritten.len();
        self.history.push((rule as u16, first as u32));
        // All is read before anything is written. Each new value is then swapped for the old.
        let changes = self.model.writes(rule).iter().map(|&(var, source)| (var, source.read(&self.state)));
        self.overwritten.extend(changes.filter(|&(var, value)| self.state[var as usize] != value));
        for (var, value) in &mut self.overwritten[first..] {
            std::mem::swap(value, &mut self.state[*var as usize]);
            self.model.woken.of(*var).iter().for_each(|&woken| self.awake[woken as usize / 64] |= 1 << (woken % 64));
        }
        self.overwritten.len() > first
    }

    /// Takes back the latest action or reaction, and says which it was.
    pub fn undo(&mut self) -> Option<usize> {
        let (rule, first) = self.history.pop()?;
        self.overwritten.drain(first as usize..).for_each(|(var, old)| self.state[var as usize] = old);
        Some(rule as usize)
    }
}
