//! Perlin noise one sample at a time. This defines the result; the kernels must match it bit for bit.
//!
//! Floating-point addition is not associative, so the grouping of every sum here is part of that definition.

use super::lattice::{Octave, fade, gradient, lerp, split};

/// The sample at a grid point, in the separable form that the grid kernel uses.
pub(super) fn on_grid(octaves: &[Octave], ridged: bool, x: i64, y: i64) -> f32 {
    let mut sum = 0.0;
    for octave in octaves {
        let (column, dx) = octave.x.locate(x);
        let (row, dy) = octave.y.locate(y);
        let fade_x = fade(dx);
        let fade_y = fade(dy);

        // Blend along x. Each lattice row then contributes `level + tilt × distance from that row`.
        let blend_row = |row: u32| {
            let left = gradient(octave.x.key(column), octave.y.key(row));
            let right = gradient(octave.x.key(column.wrapping_add(1)), octave.y.key(row));
            let level = left.x * (dx * (1.0 - fade_x)) + right.x * ((dx - 1.0) * fade_x);
            let tilt = lerp(left.y, right.y, fade_x);
            (level, tilt)
        };
        let (top_level, top_tilt) = blend_row(row);
        let (bottom_level, bottom_tilt) = blend_row(row.wrapping_add(1));

        // Blend along y.
        let from_top = top_level * (1.0 - fade_y) + top_tilt * (dy * (1.0 - fade_y));
        let from_bottom = bottom_level * fade_y + bottom_tilt * ((dy - 1.0) * fade_y);
        sum = octave.add(sum, from_top + from_bottom, ridged);
    }
    sum
}

/// The sample at a grid point that the warp field has moved by `warp`, in the textbook form with four corners.
pub(super) fn warped(octaves: &[Octave], ridged: bool, x: i64, y: i64, warp: [f32; 2]) -> f32 {
    let mut sum = 0.0;
    for octave in octaves {
        // Move the sample, perhaps into another lattice cell.
        let (column, dx) = octave.x.locate(x);
        let (row, dy) = octave.y.locate(y);
        let (cells_across, dx) = split(dx + warp[0] * octave.warp);
        let (cells_down, dy) = split(dy + warp[1] * octave.warp);
        let column = column.wrapping_add(cells_across);
        let row = row.wrapping_add(cells_down);

        // Blend the four corners, along x and then along y.
        let corner = |right: u32, down: u32| {
            let x_key = octave.x.key(column.wrapping_add(right));
            let y_key = octave.y.key(row.wrapping_add(down));
            gradient(x_key, y_key).dot(dx - right as f32, dy - down as f32)
        };
        let top = lerp(corner(0, 0), corner(1, 0), fade(dx));
        let bottom = lerp(corner(0, 1), corner(1, 1), fade(dx));
        sum = octave.add(sum, lerp(top, bottom, fade(dy)), ridged);
    }
    sum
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
            let separable = on_grid(&octaves, false, x, y);
            let corners = warped(&octaves, false, x, y, [0.0; 2]);
            assert!((separable - corners).abs() < 1e-5, "at {x}, {y}: {separable} and {corners}");
        }
    }

    #[test]
    fn gradients_favour_no_direction_and_ignore_their_neighbours() {
        let octave = Octave::all(&NoiseOptions::default(), 1.0, Seed(9))[0];
        let at = |x: u32, y: u32| gradient(octave.x.key(x), octave.y.key(y));
        let points = || (0..256).flat_map(|x| (0..256).map(move |y| (x, y)));
        // Scaled so that the mean square of a uniform part of a gradient is 1.
        let mean = |term: &dyn Fn(u32, u32) -> f32| {
            points().map(|(x, y)| f64::from(term(x, y))).sum::<f64>() / 65536.0 / 2f64.powi(62) * 3.0
        };
        assert!((mean(&|x, y| at(x, y).x * at(x, y).x) - 1.0).abs() < 0.03);
        assert!((mean(&|x, y| at(x, y).y * at(x, y).y) - 1.0).abs() < 0.03);
        assert!(mean(&|x, y| at(x, y).x * at(x, y).y).abs() < 0.03);
        for (dx, dy) in [(1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (3, 0), (0, 3)] {
            let across = mean(&|x, y| at(x, y).x * at(x + dx, y + dy).x);
            let down = mean(&|x, y| at(x, y).y * at(x + dx, y + dy).y);
            assert!(across.abs() < 0.05 && down.abs() < 0.05, "{dx}, {dy} apart: {across} and {down}");
        }
    }
}
