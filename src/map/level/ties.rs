//! Ties: pairs of regions that no lock may part, because its doors would leak or be in the way.
//!
//! A door stands on the tiles where the region behind it meets the region before it. That goes wrong in two places.
//! Two regions may touch only at a corner, with no side in common there. A diagonal step crosses such a corner, but it
//! is part of no border and so gets no door. And a tile that must stay clear, such as the exit, may lie on a border.
//! The mission keeps its locks away from both, so the floor itself need not change.

use super::{Layout, around};
use crate::map::edition::TIGHT_LOCKS;

/// If `region` is behind a lock, `partner` must be behind it too.
#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub region: usize,
    pub partner: usize,
}

/// All ties of a layout. One may be listed several times.
pub(super) fn find(layout: &Layout) -> Vec<Tie> {
    let mut ties = Vec::new();
    if layout.keeps_exit_clear {
        tie_around(layout, layout.exit, &mut ties);
    }
    if layout.edition >= TIGHT_LOCKS {
        for site in &layout.sites {
            tie_around(layout, site.hub, &mut ties);
        }
        tie_corners(layout, &mut ties);
    }
    ties
}

/// Keeps doors off a tile, by tying its region to each other region that touches it.
fn tie_around(layout: &Layout, tile: usize, ties: &mut Vec<Tie>) {
    let region = layout.grid.cells[tile];
    for neighbour in around(&layout.grid, tile) {
        let partner = layout.grid.cells[neighbour];
        if partner >= 0 && partner != region {
            ties.push(Tie { region: region as usize, partner: partner as usize });
        }
    }
}

/// Ties the regions of two tiles that are diagonal neighbours, where neither region owns a tile between them.
fn tie_corners(layout: &Layout, ties: &mut Vec<Tie>) {
    let cells = &layout.grid.cells;
    for (tile, &here) in cells.iter().enumerate() {
        if here < 0 {
            continue;
        }
        // Looking only downwards meets each pair of tiles once.
        let below = tile + layout.grid.width;
        for (diagonal, beside) in [(below - 1, tile - 1), (below + 1, tile + 1)] {
            let there = cells[diagonal];
            if there < 0 || there == here {
                continue;
            }
            let is_on_border = [cells[below], cells[beside]].iter().any(|&between| between == here || between == there);
            if !is_on_border {
                ties.push(Tie { region: here as usize, partner: there as usize });
                ties.push(Tie { region: there as usize, partner: here as usize });
            }
        }
    }
}
