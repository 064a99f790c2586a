//! The vector kernel for Perlin noise at warped points, where no two samples are known to share a lattice cell.

use super::Band;
use super::grid::{Columns, Lanes, STRIP, store};
use super::lattice::{Octave, fade, gradient, split};
use crate::execution::simd::Kernel;

/// Fills a band of rows. The warp field has one x and one y push per sample.
pub(super) struct ScatteredKernel<'a, const RIDGED: bool>(pub &'a [Octave], pub Band<'a>, pub [&'a [f32]; 2]);

impl<const RIDGED: bool> Kernel for ScatteredKernel<'_, RIDGED> {
    #[inline(always)]
    fn run(self) {
        let ScatteredKernel(octaves, Band { samples, width, origin }, warp) = self;
        let mut columns = vec![Columns::EMPTY; octaves.len()];
        let mut push = [Lanes([0.0; STRIP]); 2];
        for left in (0..width).step_by(STRIP) {
            let count = STRIP.min(width - left);
            for (columns, octave) in columns.iter_mut().zip(octaves) {
                columns.move_to(octave, origin[0].wrapping_add(left as i64));
            }
            for (y, samples) in samples.chunks_exact_mut(width).enumerate() {
                for (push, field) in push.iter_mut().zip(warp) {
                    push.0[..count].copy_from_slice(&field[y * width + left..][..count]);
                }
                let mut sum = Lanes([0.0; STRIP]);
                for (columns, octave) in columns.iter().zip(octaves) {
                    add_octave::<RIDGED>(&mut sum, *octave, columns, origin[1].wrapping_add(y as i64), &push);
                }
                store(&mut samples[left..], &sum);
            }
        }
    }
}

#[inline(always)]
fn add_octave<const RIDGED: bool>(
    sum: &mut Lanes<f32>,
    octave: Octave,
    columns: &Columns,
    y: i64,
    push: &[Lanes<f32>; 2],
) {
    let (row, row_offset) = octave.y.locate(y);
    let row_key = octave.y.key(row);
    for i in 0..STRIP {
        let (across, dx) = split(columns.offset.0[i] + push[0].0[i] * octave.warp);
        let (down, dy) = split(row_offset + push[1].0[i] * octave.warp);
        let x0 = columns.key.0[i].wrapping_add(across.wrapping_mul(octave.x.prime));
        let y0 = row_key.wrapping_add(down.wrapping_mul(octave.y.prime));
        let (x1, y1) = (x0.wrapping_add(octave.x.prime), y0.wrapping_add(octave.y.prime));
        let (a, b) = (dot(gradient(x0, y0), dx, dy), dot(gradient(x1, y0), dx - 1.0, dy));
        let (c, d) = (dot(gradient(x0, y1), dx, dy - 1.0), dot(gradient(x1, y1), dx - 1.0, dy - 1.0));
        let u = fade(dx);
        let (top, bottom) = (a + (b - a) * u, c + (d - c) * u);
        sum.0[i] = octave.add(sum.0[i], top + (bottom - top) * fade(dy), RIDGED);
    }
}

#[inline(always)]
fn dot(gradient: (f32, f32), dx: f32, dy: f32) -> f32 {
    gradient.0 * dx + gradient.1 * dy
}
