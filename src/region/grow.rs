//! Grows regions over the free cells of a grid.
//!
//! Each region starts on a random free cell, kept apart from the other starts. In turn after turn, regions take the free
//! neighbours a little farther from their start, until none can grow. Distance is measured on ground that
//! noise has bent, because plain breadth-first growth draws diamonds with ruler-straight borders.

use super::cells::CellGrid;
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::noise::Field;

/// A pocket of free cells gets no region of its own when an average region is this many times its size.
const POCKETS_PER_REGION: usize = 5;

/// Turns in which a region's reach grows by one cell. More turns make fairer borders.
const TURNS_PER_CELL: f32 = 3.0;

/// Gives the free cells to at most `wanted` regions, numbered from 0, and returns how many there are.
pub(crate) fn grow(grid: &mut CellGrid, wanted: usize, seed: Seed, context: &Context) -> Result<usize> {
    let mut candidates = candidates(grid, wanted);
    let count = wanted.min(candidates.len());
    if count == 0 {
        return Ok(0);
    }
    let across = (candidates.len() as f32 / count as f32).sqrt();
    let mut random = Random::new(seed.stage("starts"));
    let starts = spread(grid, std::iter::from_fn(|| random.take(&mut candidates)), count, 0.75 * across);
    let bend = bend(grid, across, seed, context)?;
    let width = grid.width as u32;
    let place = |cell: u32| {
        let [dx, dy] = bend[cell as usize].map(|push| f32::from(push) * (across / 256.0));
        [(cell % width) as f32 + dx, (cell / width) as f32 + dy]
    };
    let homes: Vec<[f32; 2]> = starts.iter().map(|&cell| place(cell)).collect();
    (0..).zip(&starts).for_each(|(id, &cell)| grid.cells[cell as usize] = id);

    // A cell is owned as soon as a region touches it, and spreads in its turn.
    let mut turns = vec![starts];
    let mut turn = 0;
    while turn < turns.len() {
        context.check()?;
        for cell in std::mem::take(&mut turns[turn]) {
            let owner = grid.cells[cell as usize];
            for neighbour in grid.neighbours(cell as usize) {
                if grid.cells[neighbour] == CellGrid::FREE {
                    grid.cells[neighbour] = owner;
                    let ([x, y], home) = (place(neighbour as u32), homes[owner as usize]);
                    let distance = ((x - home[0]) * (x - home[0]) + (y - home[1]) * (y - home[1])).sqrt();
                    // Round a corner a cell may be nearer than the turn. It waits for the next, or it would race ahead.
                    let due = ((distance * TURNS_PER_CELL) as usize).max(turn + 1);
                    turns.resize_with(turns.len().max(due + 1), Vec::new);
                    turns[due].push(neighbour as u32);
                }
            }
        }
        turn += 1;
    }
    Ok(count)
}

/// The cells that a region may start on: those outside small pockets, unless these are too few.
pub(crate) fn candidates(grid: &CellGrid, wanted: usize) -> Vec<u32> {
    let mut pieces = grid.pieces(|cell| cell == CellGrid::FREE);
    let free: usize = pieces.iter().map(|piece| piece.size).sum();
    let roomy = |size: usize| size >= free / (wanted * POCKETS_PER_REGION).max(1);
    if pieces.iter().map(|piece| piece.size).filter(|&size| roomy(size)).sum::<usize>() >= wanted {
        pieces.retain(|piece| roomy(piece.size));
    }
    pieces.iter().flat_map(|piece| piece.cells()).map(|cell| cell as u32).collect()
}

/// Takes `count` cells, passing over those within `apart` of an earlier one for as long as there are others.
pub(crate) fn spread(grid: &CellGrid, mut candidates: impl Iterator<Item = u32>, count: usize, apart: f32) -> Vec<u32> {
    let mut crowded = vec![false; grid.cells.len()];
    let (mut starts, mut passed_over) = (Vec::with_capacity(count), Vec::new());
    while let Some(cell) = candidates.next().filter(|_| starts.len() < count) {
        if crowded[cell as usize] {
            passed_over.push(cell);
            continue;
        }
        starts.push(cell);
        let (column, row, reach) = (cell as usize % grid.width, cell as usize / grid.width, apart as usize);
        for y in row.saturating_sub(reach)..(row + reach + 1).min(grid.height) {
            let half = (apart * apart - y.abs_diff(row).pow(2) as f32).max(0.0).sqrt() as usize;
            crowded[y * grid.width..][column.saturating_sub(half)..(column + half + 1).min(grid.width)].fill(true);
        }
    }
    starts.extend_from_slice(&passed_over[..count - starts.len()]);
    starts
}

/// How far noise pushes each cell along x and y, in 256ths of a region's width.
fn bend(grid: &CellGrid, across: f32, seed: Seed, context: &Context) -> Result<Vec<[i8; 2]>> {
    let fields = ["bend x", "bend y"].map(|axis| Field::perlin(4, f64::from(across), seed.stage(axis)));
    let mut bend = vec![[0; 2]; grid.cells.len()];
    context.for_bands(&mut bend, grid.width, |row, band| {
        let [x, y] =
            fields.each_ref().map(|field| field.to_vec(band.len(), grid.width, [0, row as i64], context.simd()));
        band.iter_mut().zip(x.iter().zip(y)).for_each(|(push, (x, y))| *push = [(x * 90.0) as i8, (y * 90.0) as i8]);
    })?;
    Ok(bend)
}
