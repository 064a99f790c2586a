//! Cuts the stairs to other floors into the walls, and moves the spawn and the exit to them.
//!
//! A stairwell is a niche in the rock, so it takes no floor and parts no regions. Its tiles are not walkable for proofs
//! and paths: a game changes floors when the player steps onto them.

use std::cmp::Reverse;

use super::floor_plan::manhattan;
use super::rock::{Heading, Rock, spot};
use super::{Stairs, StairsKind};
use crate::map::Tile;
use crate::map::level::Layout;

/// How far a stairwell reaches into the rock where there is room, in metres.
const LENGTH: f32 = 4.0;

/// The metres that it rises or falls in each metre.
const SLOPE: f32 = 0.6;

/// A place for a stairwell. The least is the best, so the order of the fields matters.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Niche {
    /// How many tiles it has.
    length: Reverse<usize>,
    /// The steps from where the spawn or the exit was.
    distance: u32,
    /// The tile of floor before it.
    approach: usize,
    heading: usize,
}

/// Cuts the stairs up in the spawn's room, or the stairs down in the exit's, unless no wall there has room for them.
/// An end that `is_pinned` stays where it is, and gets the nearest stairs that fit.
pub(super) fn cut(layout: &mut Layout, rock: &Rock, kind: StairsKind, is_pinned: bool) -> Option<Stairs> {
    let spawn = layout.sites[layout.entrance].hub;
    let [own_end, other_end] = if kind == StairsKind::Up { [spawn, layout.exit] } else { [layout.exit, spawn] };
    let niche = best_niche(layout, rock, own_end, other_end)?;
    if !is_pinned {
        *(if kind == StairsKind::Up { &mut layout.sites[layout.entrance].hub } else { &mut layout.exit }) =
            niche.approach;
    }

    let heading = Heading::ALL[niche.heading];
    let mut tile = niche.approach;
    let mut rect = spot(&layout.grid, heading.from(tile, &layout.grid));
    for _ in 0..niche.length.0 {
        tile = heading.from(tile, &layout.grid);
        layout.tiles[tile] = Tile::Stairs;
        rect = rect.joined(spot(&layout.grid, tile));
    }

    let approach = layout.point(niche.approach);
    let start = heading.moved(approach, layout.grid.cell_size / 2.0);
    let run = niche.length.0 as f32 * layout.grid.cell_size;
    let mut end = heading.moved(start, run);
    end[1] = run.min(LENGTH) * if kind == StairsKind::Up { SLOPE } else { -SLOPE };
    Some(Stairs { kind, rect, approach, start, end, landing: end, edge: None })
}

/// The longest niche in the walls of the region that has the tile `near`, and of those the nearest to that tile.
fn best_niche(layout: &Layout, rock: &Rock, near: usize, taken: usize) -> Option<Niche> {
    let grid = &layout.grid;
    let region = grid.cells[near];
    let wanted = (LENGTH / grid.cell_size).ceil() as usize;
    let mut niches = Vec::new();
    for approach in layout.sites[region as usize].rect.rows(grid.width).flatten() {
        if grid.cells[approach] != region || approach == taken || !rock.can_open_onto(layout, approach) {
            continue;
        }
        for heading in Heading::ALL {
            // Go on into the rock for as long as a wall is left at the far end too.
            let mut length = 0;
            let mut tile = heading.from(approach, grid);
            while length < wanted
                && rock.can_tunnel(layout, tile, heading)
                && layout.tiles[heading.from(tile, grid)] == Tile::Wall
            {
                length += 1;
                tile = heading.from(tile, grid);
            }
            if length > 0 {
                let distance = manhattan(spot(grid, approach).start(), spot(grid, near).start());
                niches.push(Niche { length: Reverse(length), distance, approach, heading: heading as usize });
            }
        }
    }
    niches.into_iter().min()
}
