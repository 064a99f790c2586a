//! Models: low-poly meshes with collision shapes, for props, items and figures.
//!
//! A pack describes each model as lines of text, one to a part. `build.rs` runs those lines, `shapes.rs` makes the
//! faces of each shape, and `edits.rs` moves, copies and tints them. A model is built when it is first asked for.
//!
//! ```
//! use questloom::map::Convention;
//!
//! let tree = questloom::Pack::default().model("tree")?;
//! assert!(!tree.mesh(Convention::Gltf)?.indices.is_empty() && !tree.colliders().is_empty());
//! # Ok::<(), questloom::Error>(())
//! ```

mod build;
mod edits;
mod geometry;
mod shapes;
mod source;
mod values;

use std::ops::Range;

pub(crate) use source::{ModelRule, ModelSource, check_all};

use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::map::mesh::{MeshWriter, Meshed};
use crate::map::{Convention, Mesh, MeshBuffers, MeshSize};
use geometry::{Face, Geometry};

/// A flat-shaded mesh with vertex colours, and its collision shapes. Its foot is at the origin, and its front is +z.
#[derive(Debug, PartialEq)]
pub struct Model {
    /// Sorted by piece.
    faces: Vec<Face>,
    pieces: Vec<Piece>,
    colliders: Vec<Collider>,
}

/// A run of a model's triangles that move and shine alike.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// The limb that it belongs to, such as `arm_left`, or `None` for the body.
    pub limb: Option<Id>,
    /// The point that the limb turns about.
    pub pivot: Point,
    /// Whether it gives light, as a flame does, and so should be drawn unshaded.
    pub glows: bool,
    /// Its part of the mesh's indices.
    pub indices: Range<usize>,
}

/// An upright box or cylinder that cannot be walked through.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Collider {
    /// Whether it is a cylinder, whose diameter is its size along x and z.
    pub is_round: bool,
    /// Its middle.
    pub center: Point,
    /// Its full size along its own axes.
    pub size: Point,
    /// Its turn about the y axis, in radians.
    pub yaw: f32,
}

impl Model {
    fn new(Geometry { mut faces, solids, limbs }: Geometry) -> Self {
        faces.retain(Face::has_area);
        let piece_of = |face: &Face| (face.limb, face.glows);
        faces.stable_sort_by(|first, second| piece_of(first).cmp(&piece_of(second)));

        let mut pieces = Vec::new();
        let mut start = 0;
        for run in faces.chunk_by(|first, second| piece_of(first) == piece_of(second)) {
            let end = start + run.iter().map(|face| 3 * face.triangles()).sum::<usize>();
            let limb = run[0].limb.map(|index| &limbs[index as usize]);
            pieces.push(Piece {
                limb: limb.map(|limb| limb.name.clone()),
                pivot: limb.map_or([0.0; 3], |limb| limb.pivot),
                glows: run[0].glows,
                indices: start..end,
            });
            start = end;
        }
        Self { faces, pieces, colliders: solids.iter().map(geometry::Solid::collider).collect() }
    }

    /// The runs of triangles that make up the mesh, in order.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// Its collision shapes. What can be walked through, such as grass, has none.
    pub fn colliders(&self) -> &[Collider] {
        &self.colliders
    }

    /// The lowest and the highest corner of the box around its mesh.
    pub fn bounds(&self) -> [Point; 2] {
        geometry::bounds(&self.faces)
    }

    /// How much room its mesh takes.
    pub fn mesh_size(&self) -> MeshSize {
        let vertices = self.faces.iter().map(|face| face.corners().len()).sum();
        MeshSize { vertices, indices: self.pieces.last().map_or(0, |piece| piece.indices.end) }
    }

    /// Writes its mesh into buffers that hold at least [`Model::mesh_size`].
    pub fn write_mesh(&self, buffers: MeshBuffers, convention: Convention) -> Result<()> {
        self.write_into(buffers, convention)
    }

    /// Its mesh, in new arrays. The texture coordinates are metres.
    pub fn mesh(&self, convention: Convention) -> Result<Mesh> {
        self.to_mesh(convention)
    }
}

impl Meshed for Model {
    fn write(&self, writer: &mut MeshWriter) -> Result<()> {
        for face in &self.faces {
            writer.face(face.corners(), &face.colors);
        }
        Ok(())
    }

    fn known_size(&self) -> Option<MeshSize> {
        Some(self.mesh_size())
    }
}
