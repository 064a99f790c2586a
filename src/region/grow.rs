//! Grows regions over the free cells of a grid.
//!
//! Each region starts on a random free cell, kept apart from the other starts by dart throwing, as in Poisson-disc
//! sampling. All regions then flood outwards at once. A bucket queue orders the flood by each cell's straight-line
//! distance from its region's start, so the result is close to a Voronoi diagram, but no region jumps an obstacle.
//!
//! Distance is measured on ground that noise has bent (domain warping), which makes borders wind. Plain breadth-first
//! growth would draw diamonds with ruler-straight borders.

use super::cells::CellGrid;
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::noise::Field;

/// A pocket of free cells gets no region of its own when an average region is this many times its size.
const POCKETS_PER_REGION: usize = 5;

/// The distance wanted between starts, in widths of an average region. More makes regions more alike in size, but
/// leaves fewer cells to start on.
const START_SPACING: f32 = 0.75;

/// Turns of the flood in which a region's reach grows by one cell. More turns make fairer borders.
const TURNS_PER_CELL: f32 = 3.0;

/// A cell's warp is counted in this many parts of an average region's width, so that it fits in a byte.
const WARP_UNITS: f32 = 256.0;

/// The warp where the noise is 1, in those units: about a third of a region's width. More makes borders wind more.
const WARP_STRENGTH: f32 = 90.0;

/// The octaves of the warp's noise. More makes borders rougher.
const WARP_OCTAVES: u32 = 4;

/// Gives the free cells to at most `wanted` regions, numbered from 0, and returns how many there are.
pub(crate) fn grow(grid: &mut CellGrid, wanted: usize, seed: Seed, context: &Context) -> Result<usize> {
    let mut candidates = candidates(grid, wanted);
    let count = wanted.min(candidates.len());
    if count == 0 {
        return Ok(0);
    }
    let region_width = (candidates.len() as f32 / count as f32).sqrt();
    let mut random = Random::new(seed.stage("starts"));
    let shuffled = std::iter::from_fn(|| random.take(&mut candidates));
    let starts = pick_apart(grid, shuffled, count, START_SPACING * region_width);
    let warp = Warp::new(grid, region_width, seed, context)?;
    flood(grid, starts, &warp, context)?;
    Ok(count)
}

/// Grows region `i` from `starts[i]`, until no region has a free neighbour.
fn flood(grid: &mut CellGrid, starts: Vec<u32>, warp: &Warp, context: &Context) -> Result<()> {
    let origins: Vec<[f32; 2]> = starts.iter().map(|&cell| warp.position(cell)).collect();
    for (region, &cell) in starts.iter().enumerate() {
        grid.cells[cell as usize] = region as i32;
    }

    // A cell is owned as soon as a region touches it. It then waits in `turns` until its turn to spread comes.
    let mut turns = vec![starts];
    let mut turn = 0;
    while turn < turns.len() {
        context.check_cancelled()?;
        for cell in std::mem::take(&mut turns[turn]) {
            let owner = grid.cells[cell as usize];
            for neighbour in grid.neighbours(cell as usize) {
                if grid.cells[neighbour] != CellGrid::FREE {
                    continue;
                }
                grid.cells[neighbour] = owner;
                let [x, y] = warp.position(neighbour as u32);
                let [origin_x, origin_y] = origins[owner as usize];
                let distance = ((x - origin_x) * (x - origin_x) + (y - origin_y) * (y - origin_y)).sqrt();
                // Behind an obstacle, a cell may be so near that its turn has passed. It waits for the next turn, or
                // its region would race ahead of the others.
                let due = ((distance * TURNS_PER_CELL) as usize).max(turn + 1);
                turns.resize_with(turns.len().max(due + 1), Vec::new);
                turns[due].push(neighbour as u32);
            }
        }
        turn += 1;
    }
    Ok(())
}

/// The free cells that a region may start on. Small pockets are left out, unless that leaves fewer than `wanted` cells.
pub(crate) fn candidates(grid: &CellGrid, wanted: usize) -> Vec<u32> {
    let mut pieces = grid.pieces(|cell| cell == CellGrid::FREE);
    let free: usize = pieces.iter().map(|piece| piece.size).sum();
    let least_size = free / (wanted * POCKETS_PER_REGION).max(1);
    let outside_pockets: usize = pieces.iter().map(|piece| piece.size).filter(|&size| size >= least_size).sum();
    if outside_pockets >= wanted {
        pieces.retain(|piece| piece.size >= least_size);
    }
    pieces.iter().flat_map(|piece| piece.cells()).map(|cell| cell as u32).collect()
}

/// Takes `count` of the candidate cells, in their order, passing over those within `apart` cells of one already taken.
/// If that gives too few, the first that were passed over make up the number. There must be at least `count`
/// candidates.
pub(crate) fn pick_apart(grid: &CellGrid, candidates: impl Iterator<Item = u32>, count: usize, apart: f32) -> Vec<u32> {
    let mut crowded = vec![false; grid.cells.len()];
    let mut taken = Vec::with_capacity(count);
    let mut passed_over = Vec::new();
    for cell in candidates {
        if taken.len() == count {
            break;
        }
        if crowded[cell as usize] {
            passed_over.push(cell);
        } else {
            taken.push(cell);
            mark_disc(grid, cell as usize, apart, &mut crowded);
        }
    }
    taken.extend_from_slice(&passed_over[..count - taken.len()]);
    taken
}

/// Sets the marks of all cells within `radius` cells of the centre, a row at a time.
fn mark_disc(grid: &CellGrid, centre: usize, radius: f32, marks: &mut [bool]) {
    let column = centre % grid.width;
    let row = centre / grid.width;
    let reach = radius as usize;
    for y in row.saturating_sub(reach)..(row + reach + 1).min(grid.height) {
        let half_chord = (radius * radius - y.abs_diff(row).pow(2) as f32).max(0.0).sqrt() as usize;
        let columns = column.saturating_sub(half_chord)..(column + half_chord + 1).min(grid.width);
        marks[y * grid.width..][columns].fill(true);
    }
}

/// Where noise moves each cell of a grid to.
struct Warp {
    /// For each cell, how far it moves along x and y. See [`WARP_UNITS`].
    offsets: Vec<[i8; 2]>,
    cells_per_unit: f32,
    grid_width: u32,
}

impl Warp {
    /// The noise has the wavelength of an average region, so borders wind alike at any number of regions.
    fn new(grid: &CellGrid, region_width: f32, seed: Seed, context: &Context) -> Result<Self> {
        let field = |stage| Field::perlin(WARP_OCTAVES, f64::from(region_width), seed.stage(stage));
        let field_x = field("bend x");
        let field_y = field("bend y");
        let mut offsets = vec![[0; 2]; grid.cells.len()];
        context.for_bands(&mut offsets, grid.width, |row, band| {
            let noise_x = field_x.to_vec(band.len(), grid.width, [0, row as i64], context.simd());
            let noise_y = field_y.to_vec(band.len(), grid.width, [0, row as i64], context.simd());
            for (offset, (x, y)) in band.iter_mut().zip(noise_x.iter().zip(&noise_y)) {
                *offset = [(x * WARP_STRENGTH) as i8, (y * WARP_STRENGTH) as i8];
            }
        })?;
        Ok(Self { offsets, cells_per_unit: region_width / WARP_UNITS, grid_width: grid.width as u32 })
    }

    /// The column and row that a cell moves to.
    #[inline]
    fn position(&self, cell: u32) -> [f32; 2] {
        let [dx, dy] = self.offsets[cell as usize].map(|offset| f32::from(offset) * self.cells_per_unit);
        [(cell % self.grid_width) as f32 + dx, (cell / self.grid_width) as f32 + dy]
    }
}
