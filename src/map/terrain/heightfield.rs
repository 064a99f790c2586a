//! A grid of heights, and the triangles between them.
//!
//! A *sample* is one height, and a *quad* is the square between four samples. A *rise* is a slope as metres up per
//! metre along, usually one along x and one along z.
//!
//! Every quad is split along the diagonal from (x + 1, z) to (x, z + 1). The mesh and the queries both go through this
//! file, and Godot's heightmap collider splits the same way.

use serde::{Deserialize, Serialize};

use crate::base::error::Result;
use crate::base::geometry::Point;
use crate::execution::context::Context;
use crate::map::Rect;

/// Heights in metres, row by row. Sample (0, 0) is at the origin; columns run along x and rows along z.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heightfield {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) spacing: f32,
    #[serde(with = "crate::save::planes")]
    pub(crate) heights: Vec<f32>,
}

/// A flat surface at one position: a triangle of the ground, or the deck of a bridge.
#[derive(Clone, Copy)]
pub(crate) struct Facet {
    pub height: f32,
    /// Per metre along x and along z.
    pub rise: [f32; 2],
}

/// A sample that lies near a line segment.
pub(crate) struct NearSample {
    /// Its index in the heightfield.
    pub sample: usize,
    /// The metres from it to the segment, seen from above.
    pub distance: f32,
    /// Where the segment comes nearest to it, from 0 at the segment's start to 1 at its end.
    pub along: f32,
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

    /// Its columns and rows of samples.
    pub(crate) fn size(&self) -> [usize; 2] {
        [self.width, self.height]
    }

    /// All of its quads.
    pub(crate) fn quads(&self) -> Rect {
        Rect::new([0, 0], [self.width as u32 - 1, self.height as u32 - 1])
    }

    /// The metres that it covers along x and z.
    pub(crate) fn extent(&self) -> [f32; 2] {
        self.size().map(|samples| (samples - 1) as f32 * self.spacing)
    }

    pub(crate) fn row(&self, row: usize) -> &[f32] {
        &self.heights[row * self.width..][..self.width]
    }

    pub(crate) fn highest(&self) -> f32 {
        highest(&self.heights)
    }

    /// The index of the sample nearest to a position, which may be off the map.
    pub(crate) fn nearest(&self, x: f32, z: f32) -> usize {
        // A cast to `usize` turns a negative number into 0, so only the far side needs a limit.
        let along = |metres: f32, count: usize| ((metres / self.spacing + 0.5) as usize).min(count - 1);
        along(z, self.height) * self.width + along(x, self.width)
    }

    /// The column and row of the quad at a position, and how far across that quad the position is, from 0 to 1.
    #[inline]
    pub(crate) fn locate(&self, x: f32, z: f32) -> ([usize; 2], [f32; 2]) {
        let along = |metres: f32, count: usize| {
            let samples = metres / self.spacing;
            // The far side of the map belongs to the last quad.
            let quad = (samples as usize).min(count - 2);
            (quad, (samples - quad as f32).min(1.0))
        };
        let (column, across) = along(x, self.width);
        let (row, down) = along(z, self.height);
        ([column, row], [across, down])
    }

    /// The column and row of the quad at a position.
    #[inline]
    pub(crate) fn quad_at(&self, x: f32, z: f32) -> [usize; 2] {
        let (quad, _) = self.locate(x, z);
        quad
    }

    /// The mesh's triangle at a position.
    #[inline]
    pub(crate) fn triangle_at(&self, x: f32, z: f32) -> Facet {
        let ([column, row], [across, down]) = self.locate(x, z);
        let corner = |dx: usize, dz: usize| self.heights[(row + dz) * self.width + column + dx];
        // Each triangle is measured from its right angle, along its two short sides.
        let (height, steps) = if across + down <= 1.0 {
            let steps = [corner(1, 0) - corner(0, 0), corner(0, 1) - corner(0, 0)];
            (corner(0, 0) + steps[0] * across + steps[1] * down, steps)
        } else {
            let steps = [corner(1, 1) - corner(0, 1), corner(1, 1) - corner(1, 0)];
            (corner(1, 1) - steps[0] * (1.0 - across) - steps[1] * (1.0 - down), steps)
        };
        Facet { height, rise: steps.map(|step| step / self.spacing) }
    }

    /// The point of the ground at a position. One beyond a far side of the map is moved back to that side.
    pub(crate) fn point_at(&self, x: f32, z: f32) -> Point {
        let [width, depth] = self.extent();
        let x = x.min(width);
        let z = z.min(depth);
        [x, self.triangle_at(x, z).height, z]
    }

    /// The rise per metre at a sample, by central differences. At a side of the map the difference is one-sided.
    #[inline]
    pub(crate) fn rise_at(&self, column: usize, row: usize) -> [f32; 2] {
        let left = column.saturating_sub(1);
        let right = (column + 1).min(self.width - 1);
        let up = row.saturating_sub(1);
        let down = (row + 1).min(self.height - 1);
        let at = |column: usize, row: usize| self.heights[row * self.width + column];
        [
            (at(right, row) - at(left, row)) / ((right - left) as f32 * self.spacing),
            (at(column, down) - at(column, up)) / ((down - up) as f32 * self.spacing),
        ]
    }

    /// The samples within `reach` metres of a line segment, seen from above, row by row. The iterator does not borrow
    /// the heightfield, so the caller may change heights as it goes.
    pub(crate) fn near_segment(
        &self,
        [start, end]: [Point; 2],
        reach: f32,
    ) -> impl Iterator<Item = NearSample> + use<> {
        let Self { width, spacing, .. } = *self;

        // Look only in the segment's bounding box, widened by the reach.
        let span = |axis: usize, count: usize| {
            let first = ((start[axis].min(end[axis]) - reach) / spacing) as usize;
            let last = ((start[axis].max(end[axis]) + reach) / spacing) as usize;
            first..=last.min(count - 1)
        };
        let columns = span(0, width);
        let rows = span(2, self.height);
        let in_box = rows.flat_map(move |row| columns.clone().map(move |column| (column, row)));

        // Project each sample onto the segment. A segment of no length acts as a point.
        let dx = end[0] - start[0];
        let dz = end[2] - start[2];
        let inverse_length_squared = 1.0 / (dx * dx + dz * dz).max(1e-12);
        in_box.filter_map(move |(column, row)| {
            let x = column as f32 * spacing - start[0];
            let z = row as f32 * spacing - start[2];
            let along = ((x * dx + z * dz) * inverse_length_squared).clamp(0.0, 1.0);
            let distance = length_squared([x - along * dx, z - along * dz]).sqrt();
            (distance <= reach).then_some(NearSample { sample: row * width + column, distance, along })
        })
    }

    /// The two triangles of the quad whose first corner has this index in rows of `width` vertices. They are
    /// counter-clockwise from above.
    pub(crate) fn triangles(corner: u32, width: u32) -> [[u32; 3]; 2] {
        [[corner, corner + width, corner + 1], [corner + 1, corner + width, corner + width + 1]]
    }
}

/// The square of the length of an offset along x and z. Of a rise, it is the square of the steepest slope.
#[inline(always)]
pub(crate) fn length_squared([x, z]: [f32; 2]) -> f32 {
    x * x + z * z
}

/// As [`highest`], on several threads where there are many values.
pub(crate) fn highest_of_many(values: &[f32], context: &Context) -> Result<f32> {
    const VALUES_PER_TASK: usize = 1 << 19;
    let parts: Vec<_> = values.chunks(VALUES_PER_TASK).collect();
    let highest_of_each = context.map(parts.len(), |part| highest(parts[part]))?;
    Ok(highest(&highest_of_each))
}

/// The largest of finite values.
pub(crate) fn highest(values: &[f32]) -> f32 {
    // Unlike `f32::max`, which must look for NaN, this is one instruction.
    let larger = |a: f32, b: f32| if b > a { b } else { a };
    // Sixteen running maxima side by side vectorise, where a single one does not.
    let (blocks, rest) = values.as_chunks::<16>();
    let lanes = blocks.iter().fold([f32::MIN; 16], |most, block| std::array::from_fn(|i| larger(most[i], block[i])));
    lanes.iter().chain(rest).copied().fold(f32::MIN, larger)
}
