//! A* from cell to cell.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::cells::CellGrid;

const STEPS: [(isize, isize); 8] = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1)];

/// Whole-number costs in the ratio 1 : √2, near enough, which keep ties exact.
const STRAIGHT: u64 = 70;
const DIAGONAL: u64 = 99;

impl CellGrid {
    /// The shortest walk over the cells that `open` accepts, both ends included. A diagonal step cuts no corner.
    pub(crate) fn walk(
        &self,
        from: usize,
        to: usize,
        diagonal: bool,
        open: impl Fn(usize) -> bool,
    ) -> Option<Vec<usize>> {
        let width = self.width;
        let estimate = |x: usize, y: usize| {
            let (dx, dy) = (x.abs_diff(to % width) as u64, y.abs_diff(to / width) as u64);
            STRAIGHT * (dx + dy) - if diagonal { (2 * STRAIGHT - DIAGONAL) * dx.min(dy) } else { 0 }
        };
        // For each cell taken from the queue, 1 + the index of the step that led to it. A byte a cell is all it takes.
        let mut arrivals = vec![0u8; self.cells.len()];
        // Among equal totals the cell nearest the goal goes first, which spares open ground from being searched whole.
        let first = estimate(from % width, from / width);
        let mut queue = BinaryHeap::from([Reverse((first, first, from as u32, 1u8))]);
        while let Some(Reverse((total, left, cell, arrival))) = queue.pop() {
            let cell = cell as usize;
            if arrivals[cell] != 0 {
                continue;
            }
            arrivals[cell] = arrival;
            if cell == to {
                let back = |&cell: &usize| {
                    let (dx, dy) = STEPS[arrivals[cell] as usize - 1];
                    (cell != from).then(|| cell.wrapping_add_signed(-dx - dy * width as isize))
                };
                let mut cells: Vec<usize> = std::iter::successors(Some(to), back).collect();
                cells.reverse();
                return Some(cells);
            }
            let (x, y) = (cell % width, cell / width);
            for (arrival, &(dx, dy)) in (1..).zip(&STEPS[..if diagonal { 8 } else { 4 }]) {
                let (nx, ny) = (x.wrapping_add_signed(dx), y.wrapping_add_signed(dy));
                if nx >= width || ny >= self.height || arrivals[ny * width + nx] != 0 || !open(ny * width + nx) {
                    continue;
                }
                let slanted = dx != 0 && dy != 0;
                if !slanted || (open(y * width + nx) && open(ny * width + x)) {
                    let (cost, left) = (total - left + if slanted { DIAGONAL } else { STRAIGHT }, estimate(nx, ny));
                    queue.push(Reverse((cost + left, left, (ny * width + nx) as u32, arrival)));
                }
            }
        }
        None
    }
}
