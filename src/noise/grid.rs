//! The vector kernel for Perlin noise on a regular grid.
//!
//! All rows of samples between two lattice rows blend the same gradients. So the blend along x is done once per lattice
//! row, and leaves each sample four multiplies per octave. The grid is worked in strips narrow enough that the tables
//! of all octaves stay in the first-level cache.

use super::Band;
use super::lattice::{Octave, fade, gradient};
use crate::execution::simd::Kernel;

pub(super) const STRIP: usize = 128;

/// Columns whose sums go through all octaves together. More would not fit in the registers of AVX2.
const BLOCK: usize = 64;

/// One value per column of a strip, aligned so that no vector load straddles a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Lanes<T>(pub [T; STRIP]);

/// The noise along one lattice row is `level + tilt × distance from the row`.
#[derive(Clone, Copy)]
struct LatticeRow {
    level: Lanes<f32>,
    tilt: Lanes<f32>,
}

/// Where the columns of a strip fall in one octave's lattice.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub key: Lanes<u32>,
    pub offset: Lanes<f32>,
}

impl Columns {
    pub const EMPTY: Self = Self { key: Lanes([0; STRIP]), offset: Lanes([0.0; STRIP]) };

    #[inline(always)]
    pub fn move_to(&mut self, octave: &Octave, left: i64) {
        for i in 0..STRIP {
            let (cell, offset) = octave.x.locate(left.wrapping_add(i as i64));
            (self.key.0[i], self.offset.0[i]) = (octave.x.key(cell), offset);
        }
    }
}

#[derive(Clone, Copy)]
struct Tables {
    columns: Columns,
    /// Even lattice rows go in the first and odd ones in the second, so that moving down replaces only one.
    rows: [LatticeRow; 2],
    held: [Option<u32>; 2],
}

impl Tables {
    #[inline(always)]
    fn hold(&mut self, octave: &Octave, row: u32) {
        let slot = row as usize & 1;
        if self.held[slot].replace(row) == Some(row) {
            return;
        }
        let (y_key, prime, LatticeRow { level, tilt }) = (octave.y.key(row), octave.x.prime, &mut self.rows[slot]);
        for i in 0..STRIP {
            let (x_key, dx) = (self.columns.key.0[i], self.columns.offset.0[i]);
            let (left, right, u) = (gradient(x_key, y_key), gradient(x_key.wrapping_add(prime), y_key), fade(dx));
            level.0[i] = left.0 * (dx * (1.0 - u)) + right.0 * ((dx - 1.0) * u);
            tilt.0[i] = left.1 + (right.1 - left.1) * u;
        }
    }
}

/// Fills a band of rows, strip by strip.
pub(super) struct GridKernel<'a, const RIDGED: bool>(pub &'a [Octave], pub Band<'a>);

impl<const RIDGED: bool> Kernel for GridKernel<'_, RIDGED> {
    #[inline(always)]
    fn run(self) {
        let GridKernel(octaves, Band { samples, width, origin }) = self;
        let blank = LatticeRow { level: Lanes([0.0; STRIP]), tilt: Lanes([0.0; STRIP]) };
        let mut tables = vec![Tables { columns: Columns::EMPTY, rows: [blank; 2], held: [None; 2] }; octaves.len()];
        let mut weights = Vec::with_capacity(samples.len() / width * octaves.len());
        for y in 0..samples.len() / width {
            for octave in octaves {
                let (row, dy) = octave.y.locate(origin[1].wrapping_add(y as i64));
                let v = fade(dy);
                weights.push((row, [1.0 - v, dy * (1.0 - v), v, (dy - 1.0) * v]));
            }
        }
        for left in (0..width).step_by(STRIP) {
            for (tables, octave) in tables.iter_mut().zip(octaves) {
                tables.columns.move_to(octave, origin[0].wrapping_add(left as i64));
                tables.held = [None; 2];
            }
            for (samples, weights) in samples.chunks_exact_mut(width).zip(weights.chunks_exact(octaves.len())) {
                for ((tables, octave), &(row, _)) in tables.iter_mut().zip(octaves).zip(weights) {
                    tables.hold(octave, row);
                    tables.hold(octave, row.wrapping_add(1));
                }
                let mut sum = Lanes([0.0; STRIP]);
                for (block, sum) in sum.0.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
                    let mut lanes = [0.0; BLOCK];
                    for ((tables, octave), &(row, w)) in tables.iter().zip(octaves).zip(weights) {
                        let (top, bottom) = (&tables.rows[row as usize & 1], &tables.rows[!row as usize & 1]);
                        for (lane, i) in lanes.iter_mut().zip(block * BLOCK..) {
                            let value = (top.level.0[i] * w[0] + top.tilt.0[i] * w[1])
                                + (bottom.level.0[i] * w[2] + bottom.tilt.0[i] * w[3]);
                            *lane = octave.add(*lane, value, RIDGED);
                        }
                    }
                    *sum = lanes;
                }
                store(&mut samples[left..], &sum);
            }
        }
    }
}

/// Writes as much of a strip as fits. A whole strip is a copy of known size, which needs no call.
#[inline(always)]
pub(super) fn store(row: &mut [f32], strip: &Lanes<f32>) {
    match row.first_chunk_mut() {
        Some(whole) => *whole = strip.0,
        None => row.copy_from_slice(&strip.0[..row.len()]),
    }
}
