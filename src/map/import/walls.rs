//! Notices a grid whose numbers are kinds of tile, such as 0 for floor and 1 for wall, and not regions.
//!
//! Such a grid has no -2 for its walls. They show instead as one number that runs all round the edge, or as numbers that
//! each lie in many pieces.

use std::collections::BTreeMap;

use crate::region::CellGrid;

/// A grid with a shorter side than this has no inside.
const LEAST_SIDE: usize = 3;

/// Where the numbers lie in this many pieces each, on average, they are hardly regions.
const PIECES_PER_KIND: usize = 2;

/// A reason to think that a grid's walls are about to become a region.
pub(super) struct Doubt {
    pub message: String,
    /// Whether the grid is far more likely to be floor and walls than regions.
    pub is_grave: bool,
}

pub(super) fn doubt(grid: &CellGrid) -> Option<Doubt> {
    if grid.width.min(grid.height) < LEAST_SIDE || grid.cells.contains(&CellGrid::BLOCKED) {
        return None;
    }
    let mut numbers = Vec::new();
    grid.for_runs(|_, _, number| numbers.push(number));
    numbers.sort_unstable();
    numbers.dedup();
    if numbers.len() < 2 {
        return None;
    }

    // Find the commonest number on the edge.
    let edge = edge_cells(grid);
    let mut counts = BTreeMap::<i32, usize>::new();
    for &number in &edge {
        *counts.entry(number).or_default() += 1;
    }
    let (wall, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    let is_closed = count == edge.len();
    let has_doorways = 4 * count > 3 * edge.len();

    // Say what is odd, and what to set.
    let otherwise = "or map.blocked=-2 if every number is a region";
    let has_two_numbers = numbers.len() == 2;
    if wall >= 0 && ((is_closed && (has_two_numbers || wall == 0)) || (has_doorways && is_thin(grid, wall))) {
        let floor = match numbers[..] {
            [first, second] => format!(" and map.free={}", if first == wall { second } else { first }),
            _ => String::new(),
        };
        let message = format!(
            "{wall} runs round the grid like a wall, but only -2 is blocked and {wall} names a region; set \
             map.blocked={wall}{floor} if it is a wall, {otherwise}"
        );
        return Some(Doubt { message, is_grave: is_closed && has_two_numbers });
    }
    let regions = numbers.iter().filter(|&&number| number >= 0).count();
    let pieces = grid.pieces(|number| number >= 0).len();
    let message = format!(
        "the grid has no blocked cell, and its {regions} regions lie in {pieces} pieces; if its numbers are kinds of tile, \
         list the walls in map.blocked and the floors in map.free, {otherwise}"
    );
    (regions > 0 && pieces >= PIECES_PER_KIND * regions.max(2)).then_some(Doubt { message, is_grave: false })
}

/// The cells on the grid's four sides, each once.
fn edge_cells(grid: &CellGrid) -> Vec<i32> {
    let mut edge = Vec::new();
    for (index, row) in grid.cells.chunks_exact(grid.width).enumerate() {
        if index == 0 || index + 1 == grid.height {
            edge.extend_from_slice(row);
        } else {
            edge.extend([row[0], row[grid.width - 1]]);
        }
    }
    edge
}

/// Whether a number is drawn only in lines, and fills no square of two by two cells.
fn is_thin(grid: &CellGrid, number: i32) -> bool {
    let rows = grid.cells.chunks_exact(grid.width);
    let is_filled = |(top, bottom): (&[i32], &[i32])| top == [number; 2] && bottom == [number; 2];
    !rows.clone().zip(rows.skip(1)).any(|(upper, lower)| upper.windows(2).zip(lower.windows(2)).any(is_filled))
}
