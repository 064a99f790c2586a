//! Plays actions and their reactions on a packed state, and takes them back.
//!
//! It must give the same results as the interpreter in [`crate::cast::state`]. It is faster because a change to a
//! variable wakes only the reactions that watch that variable, and no other reaction is tested.

use super::ground::GroundModel;
use super::packed::Var;
use crate::base::error::{Error, Result};
use crate::cast::state::{chain_limit, endless_chain_error};
use crate::pack::plots::domain::Domain;

const WORD_BITS: usize = u64::BITS as usize;

/// A rule that has run.
#[derive(Clone, Copy)]
struct Applied {
    rule: u16,
    /// Where its entries start in the undo log.
    first_undo: u32,
}

pub(super) struct Simulator<'a> {
    model: &'a GroundModel,
    domain: &'a Domain,
    pub state: Vec<u8>,
    history: Vec<Applied>,
    /// Each variable that was changed, with the value that it had before.
    undo_log: Vec<(Var, u8)>,
    /// A bit for each reaction, set if a variable that it watches has changed since it was last tested.
    awake: Vec<u64>,
}

impl<'a> Simulator<'a> {
    pub fn new(model: &'a GroundModel, domain: &'a Domain) -> Self {
        let awake = vec![0; (model.rules.len() - model.action_count).div_ceil(WORD_BITS)];
        Self { model, domain, state: Vec::new(), history: Vec::new(), undo_log: Vec::new(), awake }
    }

    /// Starts again, from a settled state.
    pub fn reset(&mut self, state: &[u8]) {
        state.clone_into(&mut self.state);
        self.history.clear();
        self.undo_log.clear();
    }

    /// Does an action whose preconditions hold, runs the reactions to it, and returns how many of those ran.
    pub fn act(&mut self, action: usize) -> Result<usize> {
        debug_assert!(!self.model.is_reaction(action));
        self.apply(action);
        let first_reaction = self.history.len();

        // Reactions are numbered in the order that they are tried, so the lowest bit that is set goes next.
        while let Some(word) = self.awake.iter().position(|&bits| bits != 0) {
            let rule = self.model.action_count + WORD_BITS * word + self.awake[word].trailing_zeros() as usize;
            self.awake[word] &= self.awake[word] - 1;
            // A reaction that applies but changes nothing does not count as having run.
            if self.model.failing_test(rule, &self.state).is_none() && !self.apply(rule) {
                self.undo();
            }
            if self.history.len() - first_reaction > chain_limit(&self.model.layout.pool) {
                return Err(self.endless_chain(first_reaction));
            }
        }
        Ok(self.history.len() - first_reaction)
    }

    #[cold]
    fn endless_chain(&self, first_reaction: usize) -> Error {
        let chain: Vec<_> =
            self.history[first_reaction..].iter().map(|applied| self.model.rules[applied.rule as usize]).collect();
        endless_chain_error(self.domain, &chain)
    }

    /// Makes a rule's writes, and says whether they changed anything.
    fn apply(&mut self, rule: usize) -> bool {
        let first_undo = self.undo_log.len();
        self.history.push(Applied { rule: rule as u16, first_undo: first_undo as u32 });

        // A rule reads everything before it writes anything, so the new values wait in the log at first.
        for write in self.model.writes(rule) {
            let value = write.source.read(&self.state);
            if self.state[write.var as usize] != value {
                self.undo_log.push((write.var, value));
            }
        }

        // Swapping them into the state leaves the old values in the log.
        for (var, value) in &mut self.undo_log[first_undo..] {
            std::mem::swap(value, &mut self.state[*var as usize]);
            for &reaction in self.model.watching_reactions.of(*var) {
                self.awake[reaction as usize / WORD_BITS] |= 1 << (reaction as usize % WORD_BITS);
            }
        }
        self.undo_log.len() > first_undo
    }

    /// Takes back the latest action or reaction, and says which it was.
    pub fn undo(&mut self) -> Option<usize> {
        let Applied { rule, first_undo } = self.history.pop()?;
        for (var, old_value) in self.undo_log.drain(first_undo as usize..) {
            self.state[var as usize] = old_value;
        }
        Some(rule as usize)
    }
}
