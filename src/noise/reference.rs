//! Perlin noise one sample at a time. This defines the result; the kernels must match it bit for bit.

use super::lattice::{Octave, fade, gradient, split};

/// The sample at a grid point.
pub(super) fn on_grid(octaves: &[Octave], ridged: bool, x: i64, y: i64) -> f32 {
    octaves.iter().fold(0.0, |sum, octave| {
        let ((column, dx), (row, dy)) = (octave.x.locate(x), octave.y.locate(y));
        let (u, v) = (fade(dx), fade(dy));
        // Along one lattice row the noise is `level + tilt × distance from that row`.
        let along = |row: u32| {
            let left = gradient(octave.x.key(column), octave.y.key(row));
            let right = gradient(octave.x.key(column.wrapping_add(1)), octave.y.key(row));
            let level = left.0 * (dx * (1.0 - u)) + right.0 * ((dx - 1.0) * u);
            (level, left.1 + (right.1 - left.1) * u)
        };
        let (top, bottom) = (along(row), along(row.wrapping_add(1)));
        let value = (top.0 * (1.0 - v) + top.1 * (dy * (1.0 - v))) + (bottom.0 * v + bottom.1 * ((dy - 1.0) * v));
        octave.add(sum, value, ridged)
    })
}

/// The sample at a grid point that the warp field has pushed by `push`.
pub(super) fn warped(octaves: &[Octave], ridged: bool, x: i64, y: i64, push: [f32; 2]) -> f32 {
    octaves.iter().fold(0.0, |sum, octave| {
        let ((column, dx), (row, dy)) = (octave.x.locate(x), octave.y.locate(y));
        let ((across, dx), (down, dy)) = (split(dx + push[0] * octave.warp), split(dy + push[1] * octave.warp));
        let (column, row) = (column.wrapping_add(across), row.wrapping_add(down));
        let corner = |i: u32, j: u32| {
            let (gx, gy) = gradient(octave.x.key(column.wrapping_add(i)), octave.y.key(row.wrapping_add(j)));
            gx * (dx - i as f32) + gy * (dy - j as f32)
        };
        let lerp = |a: f32, b: f32, t: f32| a + (b - a) * t;
        let (top, bottom) = (lerp(corner(0, 0), corner(1, 0), fade(dx)), lerp(corner(0, 1), corner(1, 1), fade(dx)));
        octave.add(sum, lerp(top, bottom, fade(dy)), ridged)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::determinism::seed::Seed;
    use crate::noise::NoiseOptions;

    /// The separable form must be the textbook one: four dot products, blended twice.
    #[test]
    fn the_separable_form_equals_the_four_corner_form() {
        let octaves = Octave::all(&NoiseOptions::default(), 37.3, Seed(5));
        for (x, y) in (-40..40).flat_map(|x| (-40..40).map(move |y| (x, y))) {
            let (separable, corners) = (on_grid(&octaves, false, x, y), warped(&octaves, false, x, y, [0.0; 2]));
            assert!((separable - corners).abs() < 1e-5, "at {x}, {y}: {separable} and {corners}");
        }
    }

    #[test]
    fn gradients_favour_no_direction_and_ignore_their_neighbours() {
        let octave = Octave::all(&NoiseOptions::default(), 1.0, Seed(9))[0];
        let at = |x: u32, y: u32| gradient(octave.x.key(x), octave.y.key(y));
        let points = || (0..256).flat_map(|x| (0..256).map(move |y| (x, y)));
        let mean = |term: &dyn Fn(u32, u32) -> f32| {
            points().map(|(x, y)| f64::from(term(x, y))).sum::<f64>() / 65536.0 / 2f64.powi(62) * 3.0
        };
        assert!((mean(&|x, y| at(x, y).0 * at(x, y).0) - 1.0).abs() < 0.03);
        assert!((mean(&|x, y| at(x, y).1 * at(x, y).1) - 1.0).abs() < 0.03);
        assert!(mean(&|x, y| at(x, y).0 * at(x, y).1).abs() < 0.03);
        for (i, j) in [(1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (3, 0), (0, 3)] {
            let across = mean(&|x, y| at(x, y).0 * at(x + i, y + j).0);
            let down = mean(&|x, y| at(x, y).1 * at(x + i, y + j).1);
            assert!(across.abs() < 0.05 && down.abs() < 0.05, "{i}, {j} apart: {across} and {down}");
        }
    }
}
