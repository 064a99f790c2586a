//! Every way to do one step from one state.
//!
//! Trying all actions at each turn spends nearly all its time on those that have nothing to do with the step. This
//! starts from the empty run instead, and mends it: a run that fails gets one more action, at any point, from among the
//! few that [`Blame`] says could help. Nothing is lost. Take any run with no idle action, and a part of it: the part
//! fails, the whole does not, so one of the missing actions breaks a bound, and is put in. Shorter runs come first, so
//! a run has idle actions exactly when one that was already found is part of it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::blame::Blame;
use super::model::{Model, Test};
use super::run::Run;
use super::work::Work;
use crate::base::error::Result;
use crate::pack::plots::book::Book;

pub(crate) const MAX_DEPTH: usize = 7;

/// Actions in order. Shorter ones sort first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Moves {
    length: u16,
    actions: [u16; MAX_DEPTH],
}

impl Moves {
    pub fn as_slice(&self) -> &[u16] {
        &self.actions[..MAX_DEPTH.min(self.length as usize)]
    }

    pub fn as_mut_slice(&mut self) -> &mut [u16] {
        &mut self.actions[..self.length as usize]
    }

    pub fn with(&self, position: usize, action: u16) -> Self {
        let pick =
            |index: usize| if index == position { action } else { self.actions[index - usize::from(index > position)] };
        Self { length: self.length + 1, actions: std::array::from_fn(pick) }
    }

    fn includes(&self, part: &Self) -> bool {
        let mut rest = self.as_slice().iter();
        part.as_slice().iter().all(|action| rest.any(|other| other == action))
    }
}

pub(super) struct Legs<'a> {
    model: &'a Model,
    run: Run<'a>,
    blame: Blame<'a>,
}

impl<'a> Legs<'a> {
    pub fn new(model: &'a Model, book: &'a Book) -> Self {
        Self { model, run: Run::new(model, book), blame: Blame::new(model) }
    }

    /// The runs of at most `depth` actions that meet the goal with none idle, one order of each, shortest first, with
    /// the states that they end in. If the work runs out, these are only some of them.
    pub fn find(
        &mut self,
        start: &[u8],
        goal: &[Test],
        depth: usize,
        work: &mut Work,
    ) -> Result<Vec<(Moves, Vec<u8>)>> {
        let (mut legs, mut orders, mut seen) = (Vec::new(), Vec::<Moves>::new(), BTreeSet::new());
        let (mut level, mut next) = (vec![Moves::default()], Vec::new());
        while !level.is_empty() {
            let shorter = orders.len();
            for moves in &level {
                if !work.spend(1 + shorter as u64 / 64)? {
                    return Ok(legs);
                }
                if orders[..shorter].iter().any(|found| moves.includes(found)) {
                    continue;
                }
                match self.play(start, moves, goal, work)? {
                    None => {
                        let mut sorted = *moves;
                        sorted.as_mut_slice().sort_unstable();
                        work.spend(state_cost(start))?;
                        if seen.insert((sorted, self.run.state.clone())) {
                            legs.push((*moves, self.run.state.clone()));
                        }
                        orders.push(*moves);
                    }
                    Some((done, failed)) if moves.as_slice().len() < depth => {
                        let before = next.len();
                        self.mend(moves, done, &failed, moves.as_slice().len() + 1 == depth, &mut next);
                        work.spend((next.len() - before) as u64)?;
                    }
                    Some(_) => {}
                }
            }
            next.sort_unstable();
            next.dedup();
            level = std::mem::take(&mut next);
        }
        Ok(legs)
    }

    /// How many of the actions could be done, and the test that then failed; or `None` if the goal is met.
    fn play(&mut self, start: &[u8], moves: &Moves, goal: &[Test], work: &mut Work) -> Result<Option<(usize, Test)>> {
        self.run.reset(start);
        for (done, &action) in moves.as_slice().iter().enumerate() {
            if let Some(&failed) = self.model.tests(action as usize).iter().find(|test| !test.passes(&self.run.state)) {
                return Ok(Some((done, failed)));
            }
            let reactions = self.run.act(action as usize)?;
            work.spend(reactions as u64 / 8)?;
        }
        Ok(goal.iter().find(|test| !test.passes(&self.run.state)).map(|&failed| (moves.as_slice().len(), failed)))
    }

    /// Adds the runs that have one more action which could help. The last to be added must be possible as things stand.
    fn mend(&mut self, moves: &Moves, done: usize, failed: &Test, is_last: bool, mended: &mut Vec<Moves>) {
        self.blame.start(failed, &self.run.state);
        for position in (0..=done).rev() {
            let possible = |&action: &u16| match is_last {
                true => self.model.tests(action as usize).iter().all(|test| test.passes(&self.run.state)),
                false => self.blame.allows(action as usize),
            };
            mended.extend(self.blame.remedies().filter(possible).map(|action| moves.with(position, action)));
            while let Some(rule) = self.run.undo() {
                self.blame.back_over(rule, &self.run.state);
                if rule < self.model.actions {
                    break;
                }
            }
        }
    }
}

/// The work that keeping a state counts as, so that the bound on work is also one on memory.
pub(super) fn state_cost(state: &[u8]) -> u64 {
    2 + state.len() as u64 / 32
}
