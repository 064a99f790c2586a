//! The vector kernel for Perlin noise on a regular grid.
//!
//! Perlin noise blends the gradients at the four corners of a lattice cell, first along x and then along y. On a grid
//! the two blends can be separated, because all rows of samples between two lattice rows blend the same gradients with
//! the same weights along x. So the kernel does the blend along x once per lattice row and keeps it in a table. The
//! blend along y is then four multiplies per sample and octave, over arrays that lie side by side.
//! `reference::on_grid` is the same arithmetic for one sample, and is the easier place to start reading.
//!
//! The compiler vectorises these loops by itself, and their shape is what lets it:
//!
//! - Every inner loop has a constant length and runs over arrays of a constant size, so it needs no bounds check and no
//!   scalar tail. The last strip of a row is computed whole, and [`store`] drops what does not fit.
//! - Every function is `#[inline(always)]`, so that it is compiled with the instruction set of the caller.
//! - `RIDGED` is a constant, so the innermost loop has no branch.

use super::Band;
use super::lattice::{Octave, fade, gradient};
use crate::execution::simd::Kernel;

/// The grid is filled in strips of this many columns, each from top to bottom. A strip is narrow enough that the tables
/// of all octaves stay in the first-level cache.
pub(super) const STRIP: usize = 128;

/// The sums of this many columns stay in registers while all octaves are added to them. More would not fit in the
/// registers of AVX2.
const BLOCK: usize = 64;

const _: () = assert!(STRIP.is_multiple_of(BLOCK));

/// One value per column of a strip, aligned so that no vector load straddles a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Lanes<T>(pub [T; STRIP]);

/// The gradients of one lattice row, already blended along x. In each column, the row contributes
/// `level + tilt × distance from the row` to the noise.
#[derive(Clone, Copy)]
struct LatticeRow {
    level: Lanes<f32>,
    tilt: Lanes<f32>,
}

impl LatticeRow {
    const EMPTY: Self = Self { level: Lanes([0.0; STRIP]), tilt: Lanes([0.0; STRIP]) };
}

/// Where the columns of a strip fall in one octave's lattice.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    /// The hash key of the lattice line to the left of each column.
    pub key: Lanes<u32>,
    /// How far each column lies past that line, from 0 to 1.
    pub offset: Lanes<f32>,
}

impl Columns {
    pub const EMPTY: Self = Self { key: Lanes([0; STRIP]), offset: Lanes([0.0; STRIP]) };

    /// Locates the columns of the strip whose first column is `left`.
    #[inline(always)]
    pub fn move_to(&mut self, octave: &Octave, left: i64) {
        for i in 0..STRIP {
            let (cell, offset) = octave.x.locate(left.wrapping_add(i as i64));
            self.key.0[i] = octave.x.key(cell);
            self.offset.0[i] = offset;
        }
    }
}

/// What the kernel caches for one octave while it moves down a strip.
#[derive(Clone, Copy)]
struct Tables {
    columns: Columns,
    /// The lattice rows above and below the current samples. Even rows go in the first slot and odd rows in the second,
    /// so that moving down into the next lattice cell replaces only one.
    rows: [LatticeRow; 2],
    /// Which lattice row each slot holds.
    cached: [Option<u32>; 2],
}

impl Tables {
    /// Blends a lattice row along x into its slot, unless the slot holds that row already.
    #[inline(always)]
    fn cache_row(&mut self, octave: &Octave, row: u32) {
        let slot = row as usize & 1;
        if self.cached[slot].replace(row) == Some(row) {
            return;
        }
        let y_key = octave.y.key(row);
        let prime = octave.x.prime;
        let LatticeRow { level, tilt } = &mut self.rows[slot];
        for i in 0..STRIP {
            let x_key = self.columns.key.0[i];
            let dx = self.columns.offset.0[i];
            let left = gradient(x_key, y_key);
            let right = gradient(x_key.wrapping_add(prime), y_key);
            let fade_x = fade(dx);
            // The x parts of the two dot products are known by now. The y parts wait for the sample's distance from
            // the row, so only their factor is blended.
            level.0[i] = left.x * (dx * (1.0 - fade_x)) + right.x * ((dx - 1.0) * fade_x);
            tilt.0[i] = left.y + (right.y - left.y) * fade_x;
        }
    }
}

/// The blend along y for one row of samples in one octave: a weight for each of the four tables that it reads.
#[derive(Clone, Copy)]
struct RowWeights {
    /// The lattice row above the samples.
    top_row: u32,
    top_level: f32,
    top_tilt: f32,
    bottom_level: f32,
    bottom_tilt: f32,
}

impl RowWeights {
    #[inline(always)]
    fn new(octave: &Octave, y: i64) -> Self {
        let (top_row, dy) = octave.y.locate(y);
        let fade_y = fade(dy);
        Self {
            top_row,
            top_level: 1.0 - fade_y,
            top_tilt: dy * (1.0 - fade_y),
            bottom_level: fade_y,
            bottom_tilt: (dy - 1.0) * fade_y,
        }
    }
}

/// Fills a band of rows, strip by strip.
pub(super) struct GridKernel<'a, const RIDGED: bool> {
    pub octaves: &'a [Octave],
    pub band: Band<'a>,
}

impl<const RIDGED: bool> Kernel for GridKernel<'_, RIDGED> {
    #[inline(always)]
    fn run(self) {
        let GridKernel { octaves, band: Band { samples, width, origin } } = self;
        let empty = Tables { columns: Columns::EMPTY, rows: [LatticeRow::EMPTY; 2], cached: [None; 2] };
        let mut tables = vec![empty; octaves.len()];

        // The weights along y are the same in every strip, so work them out once for each row and octave.
        let mut weights = Vec::with_capacity(samples.len() / width * octaves.len());
        for y in 0..samples.len() / width {
            for octave in octaves {
                weights.push(RowWeights::new(octave, origin[1].wrapping_add(y as i64)));
            }
        }

        for left in (0..width).step_by(STRIP) {
            // Start a strip. The cached rows belong to the columns of the strip before.
            for (tables, octave) in tables.iter_mut().zip(octaves) {
                tables.columns.move_to(octave, origin[0].wrapping_add(left as i64));
                tables.cached = [None; 2];
            }
            for (samples, weights) in samples.chunks_exact_mut(width).zip(weights.chunks_exact(octaves.len())) {
                // Blend along x. This does work only for the octaves in which this row enters a new lattice cell.
                for ((tables, octave), weight) in tables.iter_mut().zip(octaves).zip(weights) {
                    tables.cache_row(octave, weight.top_row);
                    tables.cache_row(octave, weight.top_row.wrapping_add(1));
                }

                // Blend along y, and sum the octaves. The loop over octaves is inside the loop over blocks, and adds
                // to a local array, so that a block's sums are written to memory only once.
                let mut sums = Lanes([0.0; STRIP]);
                for (block, block_sums) in sums.0.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
                    let mut lanes = [0.0; BLOCK];
                    for ((tables, octave), &weight) in tables.iter().zip(octaves).zip(weights) {
                        let top = &tables.rows[weight.top_row as usize & 1];
                        let bottom = &tables.rows[!weight.top_row as usize & 1];
                        for (lane, i) in lanes.iter_mut().zip(block * BLOCK..) {
                            let from_top = top.level.0[i] * weight.top_level + top.tilt.0[i] * weight.top_tilt;
                            let from_bottom =
                                bottom.level.0[i] * weight.bottom_level + bottom.tilt.0[i] * weight.bottom_tilt;
                            *lane = octave.add(*lane, from_top + from_bottom, RIDGED);
                        }
                    }
                    *block_sums = lanes;
                }
                store(&mut samples[left..], &sums);
            }
        }
    }
}

/// Writes as much of a strip as fits in `row`. A whole strip is a copy of known size, which needs no call to `memcpy`.
#[inline(always)]
pub(super) fn store(row: &mut [f32], strip: &Lanes<f32>) {
    match row.first_chunk_mut() {
        Some(whole) => *whole = strip.0,
        None => row.copy_from_slice(&strip.0[..row.len()]),
    }
}
