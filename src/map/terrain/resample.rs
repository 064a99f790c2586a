//! A grid of values at another size, with its corners where they were.

use crate::base::error::Result;
use crate::execution::context::Context;

/// The four samples around a position along one axis, and their Catmull-Rom weights.
fn taps(index: usize, from: usize, to: usize) -> ([usize; 4], [f32; 4]) {
    let (whole, rest) = (index * (from - 1) / (to - 1), index * (from - 1) % (to - 1));
    let t = rest as f32 / (to - 1) as f32;
    let weights =
        [((2.0 - t) * t - 1.0) * t, (3.0 * t - 5.0) * t * t + 2.0, ((4.0 - 3.0 * t) * t + 1.0) * t, (t - 1.0) * t * t];
    ([0, 1, 2, 3].map(|tap| (whole + tap).saturating_sub(1).min(from - 1)), weights.map(|weight| weight / 2.0))
}

/// Calls `put(slot, value)` for each sample of `target`, which is `to` in size. The cubic leaves no creases to shade.
pub(crate) fn resample_into<T: Send>(
    values: &[f32],
    from: [usize; 2],
    (target, to): (&mut [T], [usize; 2]),
    context: &Context,
    put: impl Fn(&mut T, f32) + Sync,
) -> Result<()> {
    let columns: Vec<_> = (0..to[0]).map(|column| taps(column, from[0], to[0])).collect();
    let blend = |[a, b, c, d]: [f32; 4], w: [f32; 4]| (a * w[0] + b * w[1]) + (c * w[2] + d * w[3]);
    context.for_bands(target, to[0], |first, band| {
        let mut line = vec![0.0; from[0]];
        for (row, slots) in (first..).zip(band.chunks_exact_mut(to[0])) {
            let (rows, weights) = taps(row, from[1], to[1]);
            let rows = rows.map(|row| &values[row * from[0]..][..from[0]]);
            line.iter_mut().enumerate().for_each(|(x, value)| *value = blend(rows.map(|row| row[x]), weights));
            slots
                .iter_mut()
                .zip(&columns)
                .for_each(|(slot, (taps, weights))| put(slot, blend(taps.map(|x| line[x]), *weights)));
        }
    })
}

pub(crate) fn resample(values: &[f32], from: [usize; 2], to: [usize; 2], context: &Context) -> Result<Vec<f32>> {
    if from == to {
        return Ok(values.to_vec());
    }
    let mut target = vec![0.0; to[0] * to[1]];
    resample_into(values, from, (&mut target, to), context, |slot, value| *slot = value).map(|()| target)
}
