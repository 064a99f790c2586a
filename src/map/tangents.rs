//! Tangents for normal maps, from a mesh's positions, normals and UVs.
//!
//! This is Lengyel's method. Each triangle adds to its corners the directions in which u and v grow across it, and each
//! vertex's sum is then made square to its normal.

use super::Mesh;
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::{Point, cross, difference, dot, unit};

/// The arrays of a mesh that its tangents follow from. The first three are equally long.
pub(crate) struct MeshView<'a> {
    pub positions: &'a [Point],
    pub normals: &'a [Point],
    pub uvs: &'a [[f32; 2]],
    pub indices: &'a [u32],
}

impl MeshView<'_> {
    /// Writes one tangent for each vertex.
    pub fn write_tangents(&self, tangents: &mut [[f32; 4]]) -> Result<()> {
        let vertices = self.positions.len();
        let lengths = [self.normals.len(), self.uvs.len(), tangents.len()];
        ensure!(lengths == [vertices; 3], InvalidInput, "mesh: it needs as many normals and UVs as positions");
        if let Some(index) = self.indices.iter().find(|&&index| index as usize >= vertices) {
            return Err(error!(InvalidInput, "mesh.indices: {index} is past the last of {vertices} vertices"));
        }

        // The fourth number gathers votes on whether the texture is mirrored.
        tangents.fill([0.0; 4]);
        for corners in self.indices.as_chunks::<3>().0 {
            let [a, b, c] = corners.map(|corner| corner as usize);
            let sides = [b, c].map(|far| difference(self.positions[far], self.positions[a]));
            let [[u1, v1], [u2, v2]] = [b, c].map(|far| [0, 1].map(|axis| self.uvs[far][axis] - self.uvs[a][axis]));
            let sign = (u1 * v2 - u2 * v1).signum();
            let along_u: Point = std::array::from_fn(|axis| (sides[0][axis] * v2 - sides[1][axis] * v1) * sign);
            let along_v: Point = std::array::from_fn(|axis| (sides[1][axis] * u1 - sides[0][axis] * u2) * sign);
            for corner in [a, b, c] {
                // In glTF, v runs down the picture while the bitangent points up it.
                let vote = -dot(cross(self.normals[corner], along_u), along_v);
                for (sum, part) in tangents[corner].iter_mut().zip([along_u[0], along_u[1], along_u[2], vote]) {
                    *sum += part;
                }
            }
        }

        for (tangent, &normal) in tangents.iter_mut().zip(self.normals) {
            let [x, y, z, votes] = *tangent;
            // Where the UVs give no direction, any that lies in the surface will do.
            let in_surface = |direction: Point| unit(cross(cross(normal, direction), normal));
            let mut choices = [[x, y, z], [1.0, 0.0, 0.0], [0.0, 0.0, 1.0]].into_iter().map(in_surface);
            let [x, y, z] = choices.find(|&choice| (dot(choice, choice) - 1.0).abs() < 1e-4).unwrap_or([1.0, 0.0, 0.0]);
            *tangent = [x, y, z, if votes < 0.0 { -1.0 } else { 1.0 }];
        }
        Ok(())
    }
}

impl Mesh {
    /// For each vertex, the unit direction in which u grows, and then 1 or -1 for the side of the bitangent, as in glTF.
    pub fn tangents(&self) -> Result<Vec<[f32; 4]>> {
        let Mesh { positions, normals, uvs, indices, .. } = self;
        let mut tangents = vec![[0.0; 4]; positions.len()];
        MeshView { positions, normals, uvs, indices }.write_tangents(&mut tangents)?;
        Ok(tangents)
    }
}

impl super::Map {
    /// Whether its export has tangents. That of the first edition must keep its bytes.
    pub(crate) fn has_tangents(&self) -> bool {
        self.prop_styles().iter().any(|style| style.model().is_some())
    }
}
