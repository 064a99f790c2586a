//! The terrain's mesh, whole or a window at a time, at any level of detail.
//!
//! A coarser level leaves out samples within the window, but never along its border. The quads there are fans that
//! meet every border sample, so windows fit each other exactly whatever their levels, and none need know another's.

use super::{Heightfield, Terrain};
use crate::base::geometry::normal_of;
use crate::map::Rect;
use crate::map::mesh::{MeshSize, MeshWriter};

impl Terrain {
    /// All of its quads.
    pub(in crate::map) fn quads(&self) -> Rect {
        Rect::new([0, 0], [self.land.field.width, self.land.field.height].map(|samples| samples as u32 - 1))
    }

    /// The size at full detail, which needs no counting.
    pub(in crate::map) fn mesh_size(quads: Rect) -> MeshSize {
        MeshSize {
            vertices: (quads.width as usize + 1) * (quads.height as usize + 1),
            indices: 6 * quads.area() as usize,
        }
    }

    /// Keeps every `step`th sample. Positions start at the window's corner, and UVs run from 0 to 1 across it.
    pub(in crate::map) fn write_mesh(&self, quads: Rect, step: usize, writer: &mut MeshWriter) {
        let (field, first, size) =
            (&self.land.field, quads.start().map(|at| at as usize), quads.size().map(|side| side as usize));
        // At half samples, for the middles of fans.
        let vertex = |writer: &mut MeshWriter, [x, z]: [usize; 2]| {
            let (sample, [u, v]) = ([first[0] + x / 2, first[1] + z / 2], [x, z].map(|halves| halves as f32 / 2.0));
            let y = (field.row(sample[1])[sample[0] + x % 2] + field.row(sample[1] + z % 2)[sample[0]]) / 2.0;
            writer.vertex(
                [u * field.spacing, y, v * field.spacing],
                [u / size[0] as f32, v / size[1] as f32],
                || normal_of(field.rise_at(sample[0], sample[1])),
                || self.paint.color(&self.land, sample).rgba(),
            )
        };
        let [columns, rows] = size.map(|side| (0..side).step_by(step).chain([side]).collect::<Vec<_>>());
        rows.iter().for_each(|z| columns.iter().for_each(|x| _ = vertex(writer, [2 * x, 2 * z])));
        for (row, zs) in rows.windows(2).enumerate() {
            for (column, xs) in columns.windows(2).enumerate() {
                let (corner, across) = ((row * columns.len() + column) as u32, columns.len() as u32);
                let on_border = [xs[0] == 0, zs[1] == size[1], xs[1] == size[0], zs[0] == 0];
                if step == 1 || on_border == [false; 4] {
                    Heightfield::triangles(corner, across).into_iter().for_each(|corners| writer.triangle(corners));
                    continue;
                }
                let corners = [[xs[0], zs[0]], [xs[0], zs[1]], [xs[1], zs[1]], [xs[1], zs[0]]];
                let mut rim = Vec::new();
                for (side, index) in [corner, corner + across, corner + across + 1, corner + 1].into_iter().enumerate()
                {
                    let (from, to) = (corners[side], corners[(side + 1) % 4]);
                    let length = if on_border[side] { from[0].abs_diff(to[0]) + from[1].abs_diff(to[1]) } else { 1 };
                    let between =
                        |by: usize| [0, 1].map(|axis| 2 * (from[axis] * (length - by) + to[axis] * by) / length);
                    rim.extend([index].into_iter().chain((1..length).map(|by| vertex(writer, between(by)))));
                }
                let middle = vertex(writer, [xs[0] + xs[1], zs[0] + zs[1]]);
                (0..rim.len()).for_each(|i| writer.triangle([middle, rim[i], rim[(i + 1) % rim.len()]]));
            }
        }
    }
}
