//! Makes the graph of a game's own regions agree with where its cells can be walked.
//!
//! Edges between regions that touch are not enough for that. A region in two pieces would lead through the wall between
//! them, and rooms with a corridor of free cells between them would have no edge.

use std::collections::{BTreeMap, VecDeque};

use petgraph::unionfind::UnionFind;

use crate::base::error::{Result, error};
use crate::region::cells::Piece;
use crate::region::{CellGrid, EdgeDraft, GraphBuilder, RegionId};

/// Each region's id and the cell of its position, in order of id.
type Middles = [(RegionId, usize)];

/// The parts of the grid that blocked cells keep apart, in the order of their first cells.
fn walkable_parts(grid: &CellGrid) -> Vec<Piece> {
    let cells = grid.cells.iter().map(|&cell| cell.min(CellGrid::FREE)).collect();
    CellGrid { cells, ..*grid }.pieces(|cell| cell == CellGrid::FREE)
}

/// The regions that have cells in a part, each with the first of those.
fn regions_in(grid: &CellGrid, part: &Piece) -> BTreeMap<RegionId, usize> {
    let mut regions = BTreeMap::new();
    let mut previous = None;
    for cell in part.cells() {
        let owner = grid.owner(cell);
        if let Some(region) = owner.filter(|_| owner != previous) {
            regions.entry(region).or_insert(cell);
        }
        previous = owner;
    }
    regions
}

fn index_of(middles: &Middles, region: RegionId) -> usize {
    middles.partition_point(|&(id, _)| id < region)
}

/// Refuses a region that meets others in a part of the grid from which no walk leads to its position. A stray piece
/// that meets no other region makes no edge, and so does no harm.
pub(super) fn check_regions_are_whole(grid: &CellGrid, middles: &Middles) -> Result<()> {
    for part in walkable_parts(grid) {
        let regions = regions_in(grid, &part);
        if regions.len() < 2 {
            continue;
        }
        for (region, cell) in regions {
            let (_, middle) = middles[index_of(middles, region)];
            let run = part.runs.get(part.runs.partition_point(|run| run.end <= middle));
            if !run.is_some_and(|run| run.contains(&middle)) {
                let place = |cell: usize| format!("row {}, column {}", cell / grid.width + 1, cell % grid.width + 1);
                return Err(error!(
                    InvalidInput,
                    "region {region} is in pieces that no walk joins, at {} and at {}; give each piece a number of its \
                     own, or set map.split_regions=true",
                    place(cell.min(middle)),
                    place(cell.max(middle))
                ));
            }
        }
    }
    Ok(())
}

/// Leaves each region its number in the first part that it lies in, and numbers its other pieces after the last region.
pub(super) fn split_regions(grid: &mut CellGrid) -> Result<()> {
    let mut last_number = grid.cells.iter().copied().max().unwrap_or(0);
    // For each region so far, its number in the latest part that it lies in.
    let mut numbers = BTreeMap::<RegionId, i32>::new();
    for part in walkable_parts(grid) {
        for region in regions_in(grid, &part).into_keys() {
            let mut number = region as i32;
            if numbers.contains_key(&region) {
                let none_left = || error!(InvalidInput, "map.split_regions: no number is left above {last_number}");
                number = last_number.checked_add(1).ok_or_else(none_left)?;
                last_number = number;
            }
            numbers.insert(region, number);
        }
        for cell in part.cells() {
            if let Some(region) = grid.owner(cell) {
                grid.cells[cell] = numbers[&region];
            }
        }
    }
    Ok(())
}

/// Adds edges between regions that free cells join and that no chain of touching regions does, and returns a note if
/// there were any. `builder` must hold the edges of the regions that touch.
pub(super) fn join_across_free_cells(
    grid: &CellGrid,
    middles: &Middles,
    builder: &mut GraphBuilder,
) -> Result<Option<String>> {
    let mut touching = UnionFind::<usize>::new(middles.len());
    let mut components = middles.len();
    for [from, to] in builder.ends() {
        components -= usize::from(touching.union(index_of(middles, from), index_of(middles, to)));
    }
    if components == 1 || !grid.cells.contains(&CellGrid::FREE) {
        return Ok(None);
    }

    let mut joined = with_free_cells_claimed(grid).touching();
    joined.retain(|&[from, to]| !touching.equiv(index_of(middles, from), index_of(middles, to)));
    for &[from, to] in &joined {
        builder.add_edge(EdgeDraft::new(from, to))?;
    }
    Ok(joined.first().map(|[from, to]| {
        format!(
            "regions that only free cells join were given edges, as {from} and {to} were; if -1 is a wall, set \
             map.blocked=-1"
        )
    }))
}

/// A copy of the grid in which each free cell belongs to the nearest region, by a breadth-first search from all at once.
fn with_free_cells_claimed(grid: &CellGrid) -> CellGrid {
    let borders_free_cell = |cell: usize| grid.neighbours(cell).any(|next| grid.cells[next] == CellGrid::FREE);
    let mut queue: VecDeque<usize> =
        (0..grid.cells.len()).filter(|&cell| grid.cells[cell] >= 0 && borders_free_cell(cell)).collect();
    let mut claimed = grid.clone();
    while let Some(cell) = queue.pop_front() {
        for next in grid.neighbours(cell) {
            if claimed.cells[next] == CellGrid::FREE {
                claimed.cells[next] = claimed.cells[cell];
                queue.push_back(next);
            }
        }
    }
    claimed
}
