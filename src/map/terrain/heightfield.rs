//! A grid of heights, and the triangles between them.
//!
//! Every quad is split along the diagonal from (x + 1, z) to (x, z + 1). The mesh and the queries both go through this
//! file, and Godot's heightmap collider splits the same way.

use serde::{Deserialize, Serialize};

use crate::base::error::Result;
use crate::base::geometry::Point;
use crate::execution::context::Context;

/// Heights in metres, row by row. Sample (0, 0) is at the origin; columns run along x and rows along z.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heightfield {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) spacing: f32,
    #[serde(with = "crate::save::planes")]
    pub(crate) heights: Vec<f32>,
}

impl Heightfield {
    /// Samples in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The metres between samples.
    pub fn spacing(&self) -> f32 {
        self.spacing
    }

    /// The samples.
    pub fn heights(&self) -> &[f32] {
        &self.heights
    }

    pub(crate) fn extent(&self) -> [f32; 2] {
        [self.width, self.height].map(|samples| (samples - 1) as f32 * self.spacing)
    }

    pub(crate) fn row(&self, row: usize) -> &[f32] {
        &self.heights[row * self.width..][..self.width]
    }

    pub(crate) fn highest(&self) -> f32 {
        highest(&self.heights)
    }

    /// The index of the sample nearest to a position.
    pub(crate) fn nearest(&self, x: f32, z: f32) -> usize {
        let along = |metres: f32, count: usize| ((metres / self.spacing + 0.5) as usize).min(count - 1);
        along(z, self.height) * self.width + along(x, self.width)
    }

    /// The column and row of the quad at a position, and how far across it the position is.
    #[inline]
    pub(crate) fn quad_at(&self, x: f32, z: f32) -> ([usize; 2], [f32; 2]) {
        let along = |metres: f32, count: usize| {
            let samples = metres / self.spacing;
            let quad = (samples as usize).min(count - 2);
            (quad, (samples - quad as f32).min(1.0))
        };
        let ((column, u), (row, v)) = (along(x, self.width), along(z, self.height));
        ([column, row], [u, v])
    }

    /// The height of the triangle at a position, and its rise per metre along x and z.
    #[inline]
    pub(crate) fn triangle_at(&self, x: f32, z: f32) -> (f32, [f32; 2]) {
        let ([column, row], [u, v]) = self.quad_at(x, z);
        let at = |dx: usize, dz: usize| self.heights[(row + dz) * self.width + column + dx];
        let (height, steps) = if u + v <= 1.0 {
            let steps = [at(1, 0) - at(0, 0), at(0, 1) - at(0, 0)];
            (at(0, 0) + steps[0] * u + steps[1] * v, steps)
        } else {
            let steps = [at(1, 1) - at(0, 1), at(1, 1) - at(1, 0)];
            (at(1, 1) - steps[0] * (1.0 - u) - steps[1] * (1.0 - v), steps)
        };
        (height, steps.map(|step| step / self.spacing))
    }

    /// The point of the ground at a position, or at the nearest one on the map.
    pub(crate) fn point_at(&self, x: f32, z: f32) -> Point {
        let [width, depth] = self.extent();
        let (x, z) = (x.min(width), z.min(depth));
        [x, self.triangle_at(x, z).0, z]
    }

    /// The rise per metre at a sample, between its neighbours.
    #[inline]
    pub(crate) fn rise_at(&self, column: usize, row: usize) -> [f32; 2] {
        let (left, right) = (column.saturating_sub(1), (column + 1).min(self.width - 1));
        let (up, down) = (row.saturating_sub(1), (row + 1).min(self.height - 1));
        let at = |column: usize, row: usize| self.heights[row * self.width + column];
        [
            (at(right, row) - at(left, row)) / ((right - left) as f32 * self.spacing),
            (at(column, down) - at(column, up)) / ((down - up) as f32 * self.spacing),
        ]
    }

    /// The samples within `reach` of a line on the map, each with its distance, and how far along the line it is nearest.
    pub(crate) fn near_segment(
        &self,
        [a, b]: [Point; 2],
        reach: f32,
    ) -> impl Iterator<Item = (usize, f32, f32)> + use<> {
        let (width, spacing) = (self.width, self.spacing);
        let span = |axis: usize, count: usize| {
            ((a[axis].min(b[axis]) - reach) / spacing) as usize
                ..=(((a[axis].max(b[axis]) + reach) / spacing) as usize).min(count - 1)
        };
        let (columns, rows, [dx, dz]) = (span(0, width), span(2, self.height), [b[0] - a[0], b[2] - a[2]]);
        let per_square = 1.0 / (dx * dx + dz * dz).max(1e-12);
        rows.flat_map(move |row| columns.clone().map(move |column| (column, row))).filter_map(move |(column, row)| {
            let (x, z) = (column as f32 * spacing - a[0], row as f32 * spacing - a[2]);
            let along = ((x * dx + z * dz) * per_square).clamp(0.0, 1.0);
            let distance = ((x - along * dx) * (x - along * dx) + (z - along * dz) * (z - along * dz)).sqrt();
            (distance <= reach).then_some((row * width + column, distance, along))
        })
    }

    /// The two triangles of the quad whose first corner has this index, counter-clockwise from above.
    pub(crate) fn triangles(corner: u32, width: u32) -> [[u32; 3]; 2] {
        [[corner, corner + width, corner + 1], [corner + 1, corner + width, corner + width + 1]]
    }
}

/// As [`highest`], on several threads where there are many values.
pub(crate) fn highest_of_many(values: &[f32], context: &Context) -> Result<f32> {
    const PART: usize = 1 << 19;
    let parts: Vec<_> = values.chunks(PART).collect();
    Ok(highest(&context.map(parts.len(), |part| highest(parts[part]))?))
}

/// The largest of finite values. Sixteen maxima at a time vectorise, where one running maximum does not.
pub(crate) fn highest(values: &[f32]) -> f32 {
    let larger = |a: f32, b: f32| if b > a { b } else { a };
    let (blocks, rest) = values.as_chunks::<16>();
    let lanes = blocks.iter().fold([f32::MIN; 16], |most, block| std::array::from_fn(|i| larger(most[i], block[i])));
    lanes.iter().chain(rest).copied().fold(f32::MIN, larger)
}
