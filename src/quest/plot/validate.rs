//! Plays every path of a plot by the pack's rules as they are written, with none of the planner's logic.

use super::Plot;
use super::paths::Proof;
use crate::base::error::{Result, ensure};
use crate::cast::world::World;

impl Plot {
    /// Paths that meet at a node must be in the same state there, so each leg needs to be played only once.
    pub(crate) fn validate(&self) -> Result<()> {
        let (Proof { conditions, tree, .. }, start, mut paths) = (&*self.proof, self.start()?, 0u64);
        // By node: its step, its state, and how many starts of paths lead to it. A node comes after all that it leads to.
        let mut reached: Vec<Option<(usize, World, u64)>> = vec![None; tree.nodes.len()];
        reached.pop();
        reached.push(Some((0, start.clone(), 1)));
        for node in tree.nodes.iter().rev() {
            let Some((step, world, starts)) = reached.pop().flatten() else { continue };
            let Some(condition) = conditions.get(step) else {
                paths = paths.saturating_add(starts);
                continue;
            };
            let number = step + 1;
            for (moves, to) in &node.legs {
                let mut world = world.clone();
                ensure!(
                    moves.as_slice().len() <= self.depth as usize,
                    FailedValidation,
                    "a path is too long at step {number}"
                );
                for deed in tree.deeds(moves) {
                    let law = &start.book().actions[deed.law as usize].id;
                    ensure!(world.act(deed)?.is_some(), FailedValidation, "a path cannot {law} at step {number}");
                }
                let unmet =
                    condition.literals().find(|&literal| !world.holds(literal)).map(|literal| start.cast.fact(literal));
                ensure!(unmet.is_none(), FailedValidation, "a path ends step {number} without {unmet:?}");
                let (at, known, total) = reached[*to as usize].get_or_insert_with(|| (number, world.clone(), 0));
                ensure!(
                    *at == number && known.slots == world.slots,
                    FailedValidation,
                    "paths are joined wrongly after step {number}"
                );
                *total = total.saturating_add(starts);
            }
        }
        let claimed = self.path_count;
        ensure!(
            claimed > 0 && paths.min(1 << 53) == claimed,
            FailedValidation,
            "{paths} paths succeed, and not {claimed}"
        );
        Ok(())
    }
}
