//! The shortest walk from cell to cell, by A* (Hart, Nilsson and Raphael, 1968).
//!
//! The heuristic is the octile distance, or the Manhattan distance where diagonal steps are not allowed. Both are
//! consistent, so a cell is final the first time that it leaves the queue. The search therefore keeps no table of
//! costs: a cell may be queued several times, and all but its first entry are skipped.
//!
//! petgraph's `astar` would need the grid as a graph and hash maps of costs, where this search takes one byte a cell.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::cells::CellGrid;

/// The change in column and row of each step. The four straight steps come first.
const STEPS: [(isize, isize); 8] = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1)];

/// The costs of steps. 99 / 70 is within 0.0001 of √2, and whole numbers keep ties exact.
const STRAIGHT: u64 = 70;
const DIAGONAL: u64 = 99;

/// The arrival of a cell that has not left the queue yet. Any other arrival is 1 + an index into [`STEPS`].
const NOT_ARRIVED: u8 = 0;

/// A cell in the queue. The least goes first, so the order of the fields matters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The cost so far plus `remaining`.
    total: u64,
    /// The estimate of the cost to the goal. Among equal totals the cell nearest the goal goes first, which spares open
    /// ground from being searched whole.
    remaining: u64,
    cell: u32,
    /// 1 + the index of the step that leads to the cell.
    arrival: u8,
}

impl CellGrid {
    /// The shortest walk over the cells that `open` accepts, both ends included. A diagonal step cuts no corner. It
    /// takes none of the `barred` steps, each of which is from one cell to another.
    pub(crate) fn walk_without(
        &self,
        barred: &[[usize; 2]],
        from: usize,
        to: usize,
        diagonal: bool,
        open: impl Fn(usize) -> bool,
    ) -> Option<Vec<usize>> {
        let width = self.width;
        let steps = &STEPS[..if diagonal { 8 } else { 4 }];
        let estimate = |x: usize, y: usize| {
            let dx = x.abs_diff(to % width) as u64;
            let dy = y.abs_diff(to / width) as u64;
            // Each diagonal step takes the place of two straight ones.
            let saved = if diagonal { (2 * STRAIGHT - DIAGONAL) * dx.min(dy) } else { 0 };
            STRAIGHT * (dx + dy) - saved
        };

        // No step leads to the start, so any arrival that marks it as done will serve.
        let mut arrivals = vec![NOT_ARRIVED; self.cells.len()];
        let remaining = estimate(from % width, from / width);
        let start = Candidate { total: remaining, remaining, cell: from as u32, arrival: 1 };
        let mut queue = BinaryHeap::from([Reverse(start)]);
        while let Some(Reverse(best)) = queue.pop() {
            let cell = best.cell as usize;
            if arrivals[cell] != NOT_ARRIVED {
                continue;
            }
            arrivals[cell] = best.arrival;
            if cell == to {
                return Some(self.retrace(from, to, &arrivals));
            }

            // Queue each neighbour that can be stepped to.
            let x = cell % width;
            let y = cell / width;
            for (arrival, &(dx, dy)) in (1..).zip(steps) {
                // A step off the low side of the grid wraps round to a huge number, so one test covers both sides.
                let next_x = x.wrapping_add_signed(dx);
                let next_y = y.wrapping_add_signed(dy);
                if next_x >= width || next_y >= self.height {
                    continue;
                }
                let next = next_y * width + next_x;
                if arrivals[next] != NOT_ARRIVED || !open(next) || barred.contains(&[cell, next]) {
                    continue;
                }
                let is_diagonal = dx != 0 && dy != 0;
                let cuts_corner = is_diagonal && !(open(y * width + next_x) && open(next_y * width + x));
                if !cuts_corner {
                    let cost = best.total - best.remaining + if is_diagonal { DIAGONAL } else { STRAIGHT };
                    let remaining = estimate(next_x, next_y);
                    queue.push(Reverse(Candidate { total: cost + remaining, remaining, cell: next as u32, arrival }));
                }
            }
        }
        None
    }

    /// Follows the arrivals back from `to`, and returns the cells in the order of walking them.
    fn retrace(&self, from: usize, to: usize, arrivals: &[u8]) -> Vec<usize> {
        let mut cells = vec![to];
        let mut cell = to;
        while cell != from {
            let (dx, dy) = STEPS[arrivals[cell] as usize - 1];
            cell = cell.wrapping_add_signed(-dx - dy * self.width as isize);
            cells.push(cell);
        }
        cells.reverse();
        cells
    }
}
