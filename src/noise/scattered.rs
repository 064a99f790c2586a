//! The vector kernel for Perlin noise at warped points.
//!
//! Domain warping moves each sample by its own amount, so no two samples are known to share a lattice cell, and the
//! tables of the grid kernel cannot be used. Each sample hashes its own four corners instead. `reference::warped` is
//! the same arithmetic for one sample. The loops have the shape of the grid kernel's, for the reasons given there.

use super::Band;
use super::grid::{Columns, Lanes, STRIP, store};
use super::lattice::{Octave, fade, gradient, lerp, split};
use crate::execution::simd::Kernel;

/// Fills a band of rows, strip by strip.
pub(super) struct ScatteredKernel<'a, const RIDGED: bool> {
    pub octaves: &'a [Octave],
    pub band: Band<'a>,
    /// How far each sample of the band is moved along x, and along y.
    pub warp: [&'a [f32]; 2],
}

impl<const RIDGED: bool> Kernel for ScatteredKernel<'_, RIDGED> {
    #[inline(always)]
    fn run(self) {
        let ScatteredKernel { octaves, band: Band { samples, width, origin }, warp } = self;
        let mut columns = vec![Columns::EMPTY; octaves.len()];
        let mut strip_warp = [Lanes([0.0; STRIP]); 2];
        for left in (0..width).step_by(STRIP) {
            // Where the columns lie before warping is the same for every row of the strip.
            let count = STRIP.min(width - left);
            for (columns, octave) in columns.iter_mut().zip(octaves) {
                columns.move_to(octave, origin[0].wrapping_add(left as i64));
            }
            for (y, samples) in samples.chunks_exact_mut(width).enumerate() {
                // Copy the warp into arrays of constant size, so that the inner loop needs no bounds check. Lanes past
                // `count` keep stale values, and their results are never stored.
                for (lanes, field) in strip_warp.iter_mut().zip(warp) {
                    lanes.0[..count].copy_from_slice(&field[y * width + left..][..count]);
                }
                let mut sums = Lanes([0.0; STRIP]);
                for (columns, octave) in columns.iter().zip(octaves) {
                    add_octave::<RIDGED>(&mut sums, *octave, columns, origin[1].wrapping_add(y as i64), &strip_warp);
                }
                store(&mut samples[left..], &sums);
            }
        }
    }
}

/// Adds one octave to one row of a strip.
#[inline(always)]
fn add_octave<const RIDGED: bool>(
    sums: &mut Lanes<f32>,
    octave: Octave,
    columns: &Columns,
    y: i64,
    [warp_x, warp_y]: &[Lanes<f32>; 2],
) {
    let (row, row_offset) = octave.y.locate(y);
    let row_key = octave.y.key(row);
    for i in 0..STRIP {
        // Move the sample, perhaps into another lattice cell.
        let (cells_across, dx) = split(columns.offset.0[i] + warp_x.0[i] * octave.warp);
        let (cells_down, dy) = split(row_offset + warp_y.0[i] * octave.warp);

        // Find the keys of the four lattice lines around it.
        let left_key = columns.key.0[i].wrapping_add(cells_across.wrapping_mul(octave.x.prime));
        let top_key = row_key.wrapping_add(cells_down.wrapping_mul(octave.y.prime));
        let right_key = left_key.wrapping_add(octave.x.prime);
        let bottom_key = top_key.wrapping_add(octave.y.prime);

        // Blend the four corners, along x and then along y.
        let top_left = gradient(left_key, top_key).dot(dx, dy);
        let top_right = gradient(right_key, top_key).dot(dx - 1.0, dy);
        let bottom_left = gradient(left_key, bottom_key).dot(dx, dy - 1.0);
        let bottom_right = gradient(right_key, bottom_key).dot(dx - 1.0, dy - 1.0);
        let fade_x = fade(dx);
        let top = lerp(top_left, top_right, fade_x);
        let bottom = lerp(bottom_left, bottom_right, fade_x);
        sums.0[i] = octave.add(sums.0[i], lerp(top, bottom, fade(dy)), RIDGED);
    }
}
