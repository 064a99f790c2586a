//! The terrain's mesh: a vertex for each sample.

use super::{Heightfield, Terrain};
use crate::geometry::normal_of;
use crate::map::mesh::{MeshSize, MeshWriter};

impl Terrain {
    pub(in crate::map) fn mesh_size(&self) -> MeshSize {
        let Heightfield { width, height, .. } = self.field;
        MeshSize { vertices: width * height, indices: 6 * (width - 1) * (height - 1) }
    }

    pub(in crate::map) fn write_mesh(&self, writer: &mut MeshWriter) {
        let field = &self.field;
        let last = [field.width - 1, field.height - 1];
        for row in 0..field.height {
            for (column, &y) in field.row(row).iter().enumerate() {
                let corner = writer.vertex(
                    [column as f32 * field.spacing, y, row as f32 * field.spacing],
                    [column as f32 / last[0] as f32, row as f32 / last[1] as f32],
                    || normal_of(field.rise_at(column, row)),
                    || self.paint.color(field, column, row).rgba(),
                );
                if column < last[0] && row < last[1] {
                    Heightfield::triangles(corner, field.width as u32)
                        .into_iter()
                        .for_each(|corners| writer.triangle(corners));
                }
            }
        }
    }
}
