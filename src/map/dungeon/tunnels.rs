//! Makes all floor one piece: fills tiny pockets, and tunnels to the others.
//!
//! Every piece spreads through the rock at the same pace. Where two fronts meet there is a shortest tunnel between
//! them, and taking those in the order that they are found is Kruskal's spanning tree, in one pass over the tiles.

use std::collections::BTreeSet;

use petgraph::unionfind::UnionFind;

use super::DungeonOptions;
use super::plan::Plan;
use crate::base::error::{Result, ensure};
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::map::{Rect, Tile};
use crate::region::CellGrid;
use crate::region::cells::Piece;

/// Floor of fewer tiles than this is not worth a tunnel.
const LEAST_POCKET: usize = 12;

/// The longest tunnel that is dug only to make a loop.
const LONGEST_SHORTCUT: usize = 6;

const UNREACHED: u32 = u32::MAX;

pub(super) fn join(plan: &mut Plan, options: &DungeonOptions, random: &mut Random, context: &Context) -> Result<()> {
    let pieces = pieces_worth_keeping(plan);
    ensure!(
        !pieces.is_empty(),
        Unsatisfiable,
        "the {} style leaves no floor with these options",
        format!("{:?}", options.style).to_lowercase()
    );
    if pieces.len() == 1 {
        return Ok(());
    }
    // For each tile, the piece that reached it, and the side that it came from; floor has none.
    let (mut owners, mut from, mut queue) =
        (vec![UNREACHED; plan.tiles.len()], vec![None::<u8>; plan.tiles.len()], Vec::new());
    (0..).zip(&pieces).for_each(|(index, piece)| piece.runs.iter().for_each(|run| owners[run.clone()].fill(index)));
    // In the order of the tiles, so that each ring of the search is one sweep through memory.
    let at_wall = |&tile: &usize| {
        plan.is_open(tile) && plan.sides(tile).iter().fold(false, |any, &side| any | !plan.is_open(side))
    };
    queue.extend((0..plan.tiles.len()).filter(at_wall).map(|tile| tile as u32));
    let (mut joined, mut met, mut next) = (UnionFind::<u32>::new(pieces.len()), BTreeSet::new(), 0);
    let largest = (0..pieces.len()).max_by_key(|&piece| pieces[piece].size).unwrap_or(0) as u32;
    // For each piece, the last that it met, which spares most look-ups in `met`.
    let mut latest = vec![UNREACHED; pieces.len()];
    let (mut depth, mut ring_end) = (0, queue.len());
    let (kind, loops) = if options.has_rooms() { (Tile::Corridor, 0.0) } else { (Tile::Floor, options.loops) };
    while let Some(tile) = queue.get(next).map(|&tile| tile as usize) {
        next += 1;
        if next % (1 << 16) == 0 {
            context.check()?;
        }
        if next > ring_end {
            (depth, ring_end) = (depth + 1, queue.len());
        }
        // What is joined to the largest piece need look no further than for shortcuts. The others will find it.
        if 2 * depth > LONGEST_SHORTCUT && joined.find_mut(owners[tile]) == joined.find_mut(largest) {
            continue;
        }
        for (way, side) in (0..).zip(plan.sides(tile)) {
            let ends = [owners[tile].min(owners[side]), owners[tile].max(owners[side])];
            if owners[side] == UNREACHED && !plan.solid[side] {
                (owners[side], from[side]) = (owners[tile], Some(way ^ 1));
                queue.push(side as u32);
            } else if ends[0] != ends[1]
                && ends[1] != UNREACHED
                && std::mem::replace(&mut latest[ends[1] as usize], ends[0]) != ends[0]
                && met.insert(ends)
            {
                let back =
                    |start| std::iter::successors(Some(start), |&at| Some(plan.sides(at)[usize::from(from[at]?)]));
                let rock = || back(tile).chain(back(side)).filter(|&at| from[at].is_some());
                if joined.union(ends[0], ends[1]) || (rock().count() <= LONGEST_SHORTCUT && random.chance(loops)) {
                    let tunnel: Vec<usize> = rock().collect();
                    tunnel.into_iter().for_each(|at| plan.dig(brush(plan, at, options.corridor()), kind));
                }
            }
        }
    }
    Ok(())
}

/// A square around a tile, or the tile alone where a square could reach round the corner of a hand-drawn room.
fn brush(plan: &Plan, tile: usize, side: u32) -> Rect {
    let (at, end) = (plan.place(tile), plan.inside().end());
    let start = at.map(|at| at.saturating_sub(side / 2).max(1));
    let square = Rect::new(start, [0, 1].map(|axis| side.min(end[axis] - start[axis])));
    if square.rows(plan.grid.width).flatten().any(|tile| plan.solid[tile]) { Rect::new(at, [1, 1]) } else { square }
}

fn pieces_worth_keeping(plan: &mut Plan) -> Vec<Piece> {
    let open = plan.tiles.iter().map(|&tile| if tile == Tile::Wall { CellGrid::BLOCKED } else { CellGrid::FREE });
    let mut pieces = CellGrid { cells: open.collect(), ..plan.grid }.pieces(|cell| cell == CellGrid::FREE);
    plan.vital.sort_unstable();
    pieces.retain(|piece| {
        let kept = piece.size >= LEAST_POCKET || piece.cells().any(|tile| plan.vital.binary_search(&tile).is_ok());
        piece.runs.iter().filter(|_| !kept).for_each(|run| plan.fill(run.clone()));
        kept
    });
    pieces
}
