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
        self.land.field.quads()
    }

    /// The size of a window's mesh at full detail, which needs no counting.
    pub(in crate::map) fn mesh_size(quads: Rect) -> MeshSize {
        MeshSize {
            vertices: (quads.width as usize + 1) * (quads.height as usize + 1),
            indices: 6 * quads.area() as usize,
        }
    }

    /// Writes the mesh of a window of quads, keeping every `step`th sample. Positions start at the window's corner, and
    /// UVs run from 0 to 1 across it.
    pub(in crate::map) fn write_mesh(&self, quads: Rect, step: usize, writer: &mut MeshWriter) {
        let field = &self.land.field;
        let [left, top] = quads.start().map(|index| index as usize);
        let [width, depth] = quads.size().map(|side| side as usize);

        // Coordinates are in half samples from the window's corner, because the middle of a fan may lie between
        // samples.
        let write_vertex = |writer: &mut MeshWriter, [half_x, half_z]: [usize; 2]| {
            let column = left + half_x / 2;
            let row = top + half_z / 2;
            // On a sample, both heights are its own. Between samples, they are the ends of the side or the diagonal
            // that the vertex lies on.
            let y = (field.row(row)[column + half_x % 2] + field.row(row + half_z % 2)[column]) / 2.0;
            let x = half_x as f32 / 2.0;
            let z = half_z as f32 / 2.0;
            writer.vertex(
                [x * field.spacing, y, z * field.spacing],
                [x / width as f32, z / depth as f32],
                || normal_of(field.rise_at(column, row)),
                || self.paint.color(&self.land, [column, row]).rgba(),
            )
        };

        // Write the grid of kept samples. The last column and row are always kept, so the last step may be short.
        let kept = |side: usize| (0..side).step_by(step).chain([side]).collect::<Vec<_>>();
        let columns = kept(width);
        let rows = kept(depth);
        for z in &rows {
            for x in &columns {
                write_vertex(writer, [2 * x, 2 * z]);
            }
        }

        // Fill each quad of that grid.
        let stride = columns.len() as u32;
        for (row, z_ends) in rows.windows(2).enumerate() {
            for (column, x_ends) in columns.windows(2).enumerate() {
                let near_x = x_ends[0];
                let far_x = x_ends[1];
                let near_z = z_ends[0];
                let far_z = z_ends[1];
                let first = (row * columns.len() + column) as u32;
                // Sides and corners go counter-clockwise from above, and each side starts at the corner of its index.
                let on_border = [near_x == 0, far_z == depth, far_x == width, near_z == 0];
                if step == 1 || on_border == [false; 4] {
                    for triangle in Heightfield::triangles(first, stride) {
                        writer.triangle(triangle);
                    }
                    continue;
                }

                // The quad is a fan. Gather its outline: the corners, and every sample of a side along the border.
                let corners = [[near_x, near_z], [near_x, far_z], [far_x, far_z], [far_x, near_z]];
                let corner_vertices = [first, first + stride, first + stride + 1, first + 1];
                let mut outline = Vec::new();
                for side in 0..4 {
                    outline.push(corner_vertices[side]);
                    if !on_border[side] {
                        continue;
                    }
                    let from = corners[side];
                    let to = corners[(side + 1) % 4];
                    let length = from[0].abs_diff(to[0]) + from[1].abs_diff(to[1]);
                    for along in 1..length {
                        let halves = |axis: usize| 2 * (from[axis] * (length - along) + to[axis] * along) / length;
                        outline.push(write_vertex(writer, [halves(0), halves(1)]));
                    }
                }
                let middle = write_vertex(writer, [near_x + far_x, near_z + far_z]);
                for i in 0..outline.len() {
                    writer.triangle([middle, outline[i], outline[(i + 1) % outline.len()]]);
                }
            }
        }
    }
}
