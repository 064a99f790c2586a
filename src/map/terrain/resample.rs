//! A grid of values at another size, with its corners where they were.
//!
//! This is bicubic interpolation with the Catmull-Rom spline, done along one axis and then along the other. Bilinear
//! interpolation would leave creases along the old grid, which show when the terrain is lit.

use crate::base::error::Result;
use crate::execution::context::Context;

/// The four source samples around a position along one axis, and the weight of each.
struct Taps {
    indices: [usize; 4],
    weights: [f32; 4],
}

impl Taps {
    /// The taps for sample `index`, where an axis of `from` samples becomes one of `to`.
    fn new(index: usize, from: usize, to: usize) -> Self {
        // Whole-number arithmetic puts the first and the last sample exactly on those of the source.
        let whole = index * (from - 1) / (to - 1);
        let rest = index * (from - 1) % (to - 1);
        let x = rest as f32 / (to - 1) as f32;
        let doubled_weights = [
            ((2.0 - x) * x - 1.0) * x,
            (3.0 * x - 5.0) * x * x + 2.0,
            ((4.0 - 3.0 * x) * x + 1.0) * x,
            (x - 1.0) * x * x,
        ];
        Self {
            // A tap beyond an end repeats the sample at that end.
            indices: [0, 1, 2, 3].map(|tap| (whole + tap).saturating_sub(1).min(from - 1)),
            weights: doubled_weights.map(|weight| weight / 2.0),
        }
    }
}

#[inline]
fn weighted_sum(values: [f32; 4], weights: [f32; 4]) -> f32 {
    (values[0] * weights[0] + values[1] * weights[1]) + (values[2] * weights[2] + values[3] * weights[3])
}

/// Resamples `values`, a grid of size `from`, and calls `put(slot, value)` for each slot of `target`, a grid of size
/// `to`.
pub(crate) fn resample_into<T: Send>(
    values: &[f32],
    from: [usize; 2],
    (target, to): (&mut [T], [usize; 2]),
    context: &Context,
    put: impl Fn(&mut T, f32) + Sync,
) -> Result<()> {
    let column_taps: Vec<Taps> = (0..to[0]).map(|column| Taps::new(column, from[0], to[0])).collect();
    context.for_bands(target, to[0], |first_row, band| {
        let mut line = vec![0.0; from[0]];
        for (row, slots) in (first_row..).zip(band.chunks_exact_mut(to[0])) {
            // Blend four source rows into one line. All five have the same length, which lets the loop vectorise.
            let Taps { indices, weights } = Taps::new(row, from[1], to[1]);
            let rows = indices.map(|row| &values[row * from[0]..][..from[0]]);
            for (x, value) in line.iter_mut().enumerate() {
                *value = weighted_sum(rows.map(|row| row[x]), weights);
            }
            // Blend along that line.
            for (slot, taps) in slots.iter_mut().zip(&column_taps) {
                put(slot, weighted_sum(taps.indices.map(|x| line[x]), taps.weights));
            }
        }
    })
}

/// Resamples a grid of size `from` into a new one of size `to`.
pub(crate) fn resample(values: &[f32], from: [usize; 2], to: [usize; 2], context: &Context) -> Result<Vec<f32>> {
    if from == to {
        return Ok(values.to_vec());
    }
    let mut target = vec![0.0; to[0] * to[1]];
    resample_into(values, from, (&mut target, to), context, |slot, value| *slot = value)?;
    Ok(target)
}
