//! Connects all floor: fills tiny pockets, and tunnels to the others.
//!
//! A breadth-first search spreads from every piece of floor at once, through the rock. Where the fronts of two pieces
//! first meet, there is a shortest tunnel between them. Tunnels turn up from short to long, so digging each one that
//! joins pieces not yet joined is Kruskal's algorithm for a minimum spanning tree, done in one pass over the tiles.
//!
//! petgraph's spanning tree would need all tunnels listed first, and the order of ties is part of every seed's result.

use std::collections::BTreeSet;

use petgraph::unionfind::UnionFind;

use super::DungeonOptions;
use super::floor_plan::FloorPlan;
use crate::base::error::{Result, ensure};
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::map::{Rect, Tile};
use crate::region::CellGrid;
use crate::region::cells::Piece;

/// Floor of fewer tiles than this is not worth a tunnel.
const LEAST_POCKET: usize = 12;

/// The longest tunnel that is dug only to make a loop, in tiles.
const LONGEST_SHORTCUT: usize = 6;

/// The tiles that are searched between two checks for cancellation.
const TILES_PER_CHECK: usize = 1 << 16;

/// In place of the index of a piece.
const NO_PIECE: u32 = u32::MAX;

pub(super) fn join(
    plan: &mut FloorPlan,
    options: &DungeonOptions,
    random: &mut Random,
    context: &Context,
) -> Result<()> {
    let pieces = fill_pockets(plan);
    ensure!(!pieces.is_empty(), Unsatisfiable, "the {} style leaves no floor with these options", options.style.name());
    if pieces.len() == 1 {
        return Ok(());
    }
    let kind = if options.has_rooms() { Tile::Corridor } else { Tile::Floor };
    // The styles with rooms have dug their loops already.
    let shortcut_chance = if options.has_rooms() { 0.0 } else { options.loops };
    let largest = (0..pieces.len()).max_by_key(|&piece| pieces[piece].size).unwrap_or(0) as u32;

    let mut search = RockSearch::new(plan, &pieces);
    let mut joined = UnionFind::<u32>::new(pieces.len());
    let mut meetings = Meetings::new(pieces.len());
    let mut tunnel = Vec::new();
    while let Some(tile) = search.pop() {
        if search.popped.is_multiple_of(TILES_PER_CHECK) {
            context.check_cancelled()?;
        }
        // A piece that is joined to the largest need search only as far as for shortcuts. The others will find it.
        let piece = search.piece_of[tile];
        if 2 * search.depth > LONGEST_SHORTCUT && joined.find_mut(piece) == joined.find_mut(largest) {
            continue;
        }
        for (direction, side) in (0..).zip(plan.sides(tile)) {
            let other = search.piece_of[side];
            if other == NO_PIECE {
                if !plan.protected[side] {
                    search.push(side, piece, direction);
                }
            } else if other != piece && meetings.is_first(piece, other) {
                // Two fronts meet. Dig if that connects them, or by chance if the tunnel makes a short loop.
                tunnel.clear();
                search.trace_back(plan, tile, &mut tunnel);
                search.trace_back(plan, side, &mut tunnel);
                if joined.union(piece, other) || (tunnel.len() <= LONGEST_SHORTCUT && random.chance(shortcut_chance)) {
                    for &rock in &tunnel {
                        plan.dig(brush(plan, rock, options.corridor_tiles()), kind);
                    }
                }
            }
        }
    }
    Ok(())
}

/// The breadth-first search through the rock.
struct RockSearch {
    /// For each tile, the piece that reached it.
    piece_of: Vec<u32>,
    /// For each tile of rock that was reached, the way back, as an index into [`FloorPlan::sides`].
    way_back: Vec<Option<u8>>,
    queue: Vec<u32>,
    /// How many tiles have been taken from the queue.
    popped: usize,
    /// How deep in the rock the last of those lies.
    depth: usize,
    /// Where the tiles of that depth end in the queue.
    depth_end: usize,
}

impl RockSearch {
    fn new(plan: &FloorPlan, pieces: &[Piece]) -> Self {
        let count = plan.tiles.len();
        let mut piece_of = vec![NO_PIECE; count];
        for (index, piece) in pieces.iter().enumerate() {
            for run in &piece.runs {
                piece_of[run.clone()].fill(index as u32);
            }
        }

        // Start from the floor beside walls, in the order of the tiles, so that each depth is one sweep through memory.
        let mut queue = Vec::new();
        for tile in 0..count {
            if plan.is_open(tile) {
                // `&` in place of `&&` spares branches that cannot be predicted.
                let [left, right, above, below] = plan.sides(tile);
                let is_in_the_open =
                    plan.is_open(left) & plan.is_open(right) & plan.is_open(above) & plan.is_open(below);
                if !is_in_the_open {
                    queue.push(tile as u32);
                }
            }
        }
        Self { piece_of, way_back: vec![None; count], depth_end: queue.len(), queue, popped: 0, depth: 0 }
    }

    #[inline]
    fn pop(&mut self) -> Option<usize> {
        let tile = *self.queue.get(self.popped)?;
        self.popped += 1;
        if self.popped > self.depth_end {
            self.depth += 1;
            self.depth_end = self.queue.len();
        }
        Some(tile as usize)
    }

    /// Gives a tile of rock to the piece that has reached it by a step in this direction.
    #[inline]
    fn push(&mut self, tile: usize, piece: u32, direction: u8) {
        let opposite = direction ^ 1;
        self.piece_of[tile] = piece;
        self.way_back[tile] = Some(opposite);
        self.queue.push(tile as u32);
    }

    /// Appends the rock from a tile back to the floor of its piece.
    fn trace_back(&self, plan: &FloorPlan, mut tile: usize, rock: &mut Vec<usize>) {
        while let Some(direction) = self.way_back[tile] {
            rock.push(tile);
            tile = plan.sides(tile)[usize::from(direction)];
        }
    }
}

/// The pairs of pieces whose fronts have met.
struct Meetings {
    /// Each with the lower piece first.
    pairs: BTreeSet<[u32; 2]>,
    /// For each piece, the lower piece that it met last. Fronts meet along whole lines, so this spares most look-ups.
    latest: Vec<u32>,
}

impl Meetings {
    fn new(pieces: usize) -> Self {
        Self { pairs: BTreeSet::new(), latest: vec![NO_PIECE; pieces] }
    }

    /// Records a meeting, and returns whether it is the first of these two pieces.
    #[inline]
    fn is_first(&mut self, piece: u32, other: u32) -> bool {
        let lower = piece.min(other);
        let higher = piece.max(other);
        if self.latest[higher as usize] == lower {
            return false;
        }
        self.latest[higher as usize] = lower;
        self.pairs.insert([lower, higher])
    }
}

/// What to dig for one tile of a tunnel: a square with this side around it. Beside a hand-drawn room it is the tile
/// alone, because a square could reach round the room's corner and open floor that is not connected.
fn brush(plan: &FloorPlan, tile: usize, side: u32) -> Rect {
    let middle = plan.coordinates(tile);
    let start = middle.map(|at| at.saturating_sub(side / 2).max(1));
    let limit = plan.inside().end();
    let square = Rect::new(start, [0, 1].map(|axis| side.min(limit[axis] - start[axis])));
    if plan.tiles_in(square).any(|tile| plan.protected[tile]) { Rect::new(middle, [1, 1]) } else { square }
}

/// Fills the pockets that are not worth a tunnel, and returns the connected pieces of floor that are left.
fn fill_pockets(plan: &mut FloorPlan) -> Vec<Piece> {
    // Here it does not matter which room owns a tile, so all floor gets the same value.
    let cells = plan.tiles.iter().map(|&tile| if tile == Tile::Wall { CellGrid::BLOCKED } else { CellGrid::FREE });
    let mut pieces = CellGrid { cells: cells.collect(), ..plan.grid }.pieces(|cell| cell == CellGrid::FREE);

    plan.must_connect.sort_unstable();
    pieces.retain(|piece| {
        let must_connect = |tile: usize| plan.must_connect.binary_search(&tile).is_ok();
        let is_kept = piece.size >= LEAST_POCKET || piece.cells().any(must_connect);
        if !is_kept {
            for run in &piece.runs {
                plan.fill(run.clone());
            }
        }
        is_kept
    });
    pieces
}
