//! Meshes, written straight into Godot's arrays.

use std::mem::MaybeUninit;

use godot::classes::base_material_3d::{Flags, Transparency};
use godot::classes::mesh::{ArrayType, PrimitiveType};
use godot::classes::{ArrayMesh, StandardMaterial3D};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, check, color, get};

const _: () = assert!(size_of::<Vector3>() == size_of::<ql_vec3>());

const GODOT: MaybeUninit<ql_convention> = MaybeUninit::new(ql_convention::QL_CONVENTION_GODOT);

pub fn of_map(map: *const ql_map, part: ql_mesh_part) -> Outcome<Gd<ArrayMesh>> {
    let (paint, part) = (paint(part), MaybeUninit::new(part));
    // SAFETY: the enums hold values, and `build` gives every array the room that it says.
    unsafe {
        build(
            get(|out| ql_map_get_mesh_size(map, part, out))?,
            |to| ql_map_write_mesh(map, Some(to), part, GODOT),
            paint,
        )
    }
}

pub fn of_chunk(chunk: *const ql_chunk, lod: i32) -> Outcome<Gd<ArrayMesh>> {
    // SAFETY: `build` gives every array the room that it says.
    let write = |to: &ql_mesh_buffers| unsafe { ql_chunk_write_mesh(chunk, Some(to), lod, GODOT) };
    build(get(|out| ql_chunk_get_mesh_size(chunk, lod, out))?, write, paint(ql_mesh_part::QL_MESH_GROUND))
}

fn paint(part: ql_mesh_part) -> Gd<StandardMaterial3D> {
    let mut paint = StandardMaterial3D::new_gd();
    paint.set_flag(Flags::ALBEDO_FROM_VERTEX_COLOR, true);
    paint.set_flag(Flags::SRGB_VERTEX_COLOR, true);
    if part == ql_mesh_part::QL_MESH_WATER {
        paint.set_albedo(Color::WHITE.with_alpha(0.82));
        paint.set_transparency(Transparency::ALPHA);
        paint.set_roughness(0.2);
    }
    paint
}

/// With nothing to draw, the mesh has no surface.
fn build(
    capacity: ql_mesh_size,
    write: impl FnOnce(&ql_mesh_buffers) -> ql_status,
    paint: Gd<StandardMaterial3D>,
) -> Outcome<Gd<ArrayMesh>> {
    let mut mesh = ArrayMesh::new_gd();
    if capacity.indices == 0 {
        return Ok(mesh);
    }
    let (mut positions, mut normals) = (PackedVector3Array::new(), PackedVector3Array::new());
    let (mut uvs, mut indices) = (PackedVector2Array::new(), PackedInt32Array::new());
    let mut colors = vec![ql_color::default(); capacity.vertices];
    positions.resize(capacity.vertices);
    normals.resize(capacity.vertices);
    uvs.resize(capacity.vertices);
    indices.resize(capacity.indices);
    let buffers = ql_mesh_buffers {
        capacity,
        positions: positions.as_mut_slice().as_mut_ptr().cast(),
        normals: normals.as_mut_slice().as_mut_ptr().cast(),
        uvs: uvs.as_mut_slice().as_mut_ptr().cast(),
        colors: colors.as_mut_ptr(),
        indices: indices.as_mut_slice().as_mut_ptr().cast(),
    };
    check(write(&buffers))?;

    let mut arrays = VarArray::new();
    arrays.resize(ArrayType::MAX.ord() as usize, &Variant::nil());
    for (slot, array) in [
        (ArrayType::VERTEX, positions.to_variant()),
        (ArrayType::NORMAL, normals.to_variant()),
        (ArrayType::TEX_UV, uvs.to_variant()),
        (ArrayType::COLOR, colors.into_iter().map(color).collect::<PackedColorArray>().to_variant()),
        (ArrayType::INDEX, indices.to_variant()),
    ] {
        arrays.set(slot.ord() as usize, &array);
    }
    mesh.add_surface_from_arrays(PrimitiveType::TRIANGLES, &arrays);
    mesh.surface_set_material(0, &paint);
    Ok(mesh)
}
