//! Meshes, written into the caller's buffers.

use std::mem::MaybeUninit;

use libc::size_t;

use super::boundary::arguments::{buffer, choice, required};
use super::boundary::handles;
use super::boundary::status::{guard, ql_status};
use super::{ql_color, ql_map, ql_vec3};
use crate::base::error::Result;
use crate::map::{Convention, MeshBuffers, MeshPart, MeshSize};

/// One of a map's meshes. A map that has nothing of the sort gives an empty one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_mesh_part {
    /// The land with the beds of its waters, or all of a level.
    QL_MESH_GROUND = 0,
    /// The surfaces of the sea, the lakes and the rivers.
    QL_MESH_WATER = 1,
    /// The bridges of a world. They need collision, as the ground does.
    QL_MESH_BRIDGES = 2,
}

const PARTS: [MeshPart; 3] = [MeshPart::Ground, MeshPart::Water, MeshPart::Bridges];

/// The axes, unit and winding that a mesh is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_convention {
    /// Ours, and glTF's: right-handed, Y up, metres, counter-clockwise fronts.
    QL_CONVENTION_GLTF = 0,
    /// The same positions, with clockwise fronts.
    QL_CONVENTION_GODOT = 1,
    /// Left-handed, Z up, centimetres.
    QL_CONVENTION_UNREAL = 2,
}

/// How much room a mesh takes.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_mesh_size {
    /// Entries in each of the vertex arrays.
    pub vertices: size_t,
    /// Indices, three to a triangle.
    pub indices: size_t,
}

/// Where to write a mesh. An array that is null is not worked out.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_mesh_buffers {
    /// The room in the arrays.
    pub capacity: ql_mesh_size,
    /// Where each vertex is.
    pub positions: *mut ql_vec3,
    /// Its unit normal.
    pub normals: *mut ql_vec3,
    /// Two floats for each vertex. They run from 0 to 1 across terrain, and are metres in a level. Unit: none.
    pub uvs: *mut f32,
    /// Its colour.
    pub colors: *mut ql_color,
    /// Three to a triangle.
    pub indices: *mut u32,
}

impl From<MeshSize> for ql_mesh_size {
    fn from(MeshSize { vertices, indices }: MeshSize) -> Self {
        Self { vertices, indices }
    }
}

/// # Safety
/// The header's rule for buffers, and `convention` holds a number.
pub(super) unsafe fn destination(
    buffers: Option<&ql_mesh_buffers>,
    convention: MaybeUninit<ql_convention>,
) -> Result<(MeshBuffers<'_>, Convention)> {
    let to = required(buffers, "buffers")?;
    // SAFETY: as this function asks. Each buffer is cast to an array type of the same layout.
    unsafe {
        let buffers = MeshBuffers {
            positions: buffer(to.positions.cast(), to.capacity.vertices, "positions")?,
            normals: buffer(to.normals.cast(), to.capacity.vertices, "normals")?,
            uvs: buffer(to.uvs.cast(), to.capacity.vertices, "uvs")?,
            colors: buffer(to.colors.cast(), to.capacity.vertices, "colors")?,
            indices: buffer(to.indices, to.capacity.indices, "indices")?,
        };
        Ok((buffers, choice(convention, &[Convention::Gltf, Convention::Godot, Convention::Unreal], "convention")?))
    }
}

/// Gets the room that one of a map's meshes takes. `QL_NOT_FOUND` on a map made from a graph or a grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_get_mesh_size(
    map: *const ql_map,
    part: MaybeUninit<ql_mesh_part>,
    size: Option<&mut ql_mesh_size>,
) -> ql_status {
    guard(|| {
        // SAFETY: C passes a number.
        *required(size, "size")? = handles::get(map)?.map.mesh_size(unsafe { choice(part, &PARTS, "part") }?)?.into();
        Ok(())
    })
}

/// Writes one of a map's meshes into your buffers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_write_mesh(
    map: *const ql_map,
    buffers: Option<&ql_mesh_buffers>,
    part: MaybeUninit<ql_mesh_part>,
    convention: MaybeUninit<ql_convention>,
) -> ql_status {
    guard(|| {
        let map = handles::get(map)?;
        // SAFETY: the header's rule for buffers, and C passes numbers.
        let ((buffers, convention), part) =
            unsafe { (destination(buffers, convention)?, choice(part, &PARTS, "part")?) };
        Ok(map.map.write_mesh(buffers, part, convention)?)
    })
}
