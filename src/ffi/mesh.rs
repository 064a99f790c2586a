//! Meshes, written into the caller's buffers.

use std::mem::MaybeUninit;

use libc::size_t;

use super::boundary::arguments::{array, buffer, enum_value, required};
use super::boundary::handles;
use super::boundary::status::{guard, ql_status};
use super::{ql_color, ql_map, ql_vec3};
use crate::base::error::Result;
use crate::map::tangents::MeshView;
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
    /// The ceiling of a dungeon of edition 2. It faces down, and can be left out for a view from above.
    QL_MESH_CEILING = 3,
    /// The stretches of wall that hide such a dungeon's secret doors. Each stands at its door's tile.
    QL_MESH_SECRET_DOORS = 4,
    /// What to give the ground collision by. It is the ground's own mesh, except that a dungeon of edition 2 has plain
    /// walls here, with nothing for a body to catch on.
    QL_MESH_COLLIDER = 5,
}

/// What each `ql_mesh_part` means, in the order of their numbers.
const PARTS: [MeshPart; 6] = [
    MeshPart::Ground,
    MeshPart::Water,
    MeshPart::Bridges,
    MeshPart::Ceiling,
    MeshPart::SecretDoors,
    MeshPart::Collider,
];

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

/// What each `ql_convention` means, in the order of their numbers.
pub(super) const CONVENTIONS: [Convention; 3] = [Convention::Gltf, Convention::Godot, Convention::Unreal];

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

/// The caller's arrays as slices to write a mesh into.
///
/// # Safety
/// The header's rule for buffers.
pub(super) unsafe fn read_buffers(buffers: Option<&ql_mesh_buffers>) -> Result<MeshBuffers<'_>> {
    let buffers = required(buffers, "buffers")?;
    let capacity = buffers.capacity;
    // SAFETY: as this function asks. Each buffer is cast to an array type of the same layout.
    unsafe {
        Ok(MeshBuffers {
            positions: buffer(buffers.positions.cast(), capacity.vertices, "positions")?,
            normals: buffer(buffers.normals.cast(), capacity.vertices, "normals")?,
            uvs: buffer(buffers.uvs.cast(), capacity.vertices, "uvs")?,
            colors: buffer(buffers.colors.cast(), capacity.vertices, "colors")?,
            indices: buffer(buffers.indices, capacity.indices, "indices")?,
        })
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
        let map = handles::get(map)?;
        // SAFETY: C passes a number.
        let part = unsafe { enum_value(part, &PARTS, "part") }?;
        *required(size, "size")? = map.map.mesh_size(part)?.into();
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
        // SAFETY: the header's rule for buffers.
        let buffers = unsafe { read_buffers(buffers) }?;
        // SAFETY: C passes a number.
        let convention = unsafe { enum_value(convention, &CONVENTIONS, "convention") }?;
        // SAFETY: C passes a number.
        let part = unsafe { enum_value(part, &PARTS, "part") }?;
        Ok(map.map.write_mesh(buffers, part, convention)?)
    })
}

/// Writes four floats for each vertex of a mesh that has been written: the unit direction in which u grows, and then 1
/// or -1 for the side of the bitangent, as in glTF. The mesh's `capacity` must be its size, and it needs no colours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_mesh_write_tangents(mesh: Option<&ql_mesh_buffers>, tangents: *mut f32) -> ql_status {
    guard(|| {
        let mesh = required(mesh, "mesh")?;
        let ql_mesh_size { vertices, indices } = mesh.capacity;
        // SAFETY: the header's rules for arrays and buffers. Each is cast to an array type of the same layout.
        unsafe {
            let tangents = required(buffer(tangents.cast::<[f32; 4]>(), vertices, "tangents")?, "tangents")?;
            let mesh = MeshView {
                positions: array(mesh.positions.cast_const().cast(), vertices, "positions")?,
                normals: array(mesh.normals.cast_const().cast(), vertices, "normals")?,
                uvs: array(mesh.uvs.cast_const().cast(), vertices, "uvs")?,
                indices: array(mesh.indices.cast_const(), indices, "indices")?,
            };
            Ok(mesh.write_tangents(tangents)?)
        }
    })
}
