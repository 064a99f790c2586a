//! Meshes, as Godot's arrays.

use std::collections::HashMap;
use std::mem::MaybeUninit;

use godot::classes::base_material_3d::Flags;
use godot::classes::mesh::{ArrayType, PrimitiveType};
use godot::classes::{ArrayMesh, ConcavePolygonShape3D, Material, StandardMaterial3D};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, check, color, get, report};
use crate::arguments::constant;

const _: () = assert!(size_of::<Vector3>() == size_of::<ql_vec3>());

const GODOT: MaybeUninit<ql_convention> = MaybeUninit::new(ql_convention::QL_CONVENTION_GODOT);

/// Triangles with normals, tangents, UVs and colours. It is plain data, which any thread can make.
#[derive(GodotClass, Default)]
#[class(no_init)]
pub struct QuestloomSurface {
    positions: PackedVector3Array,
    normals: PackedVector3Array,
    uvs: PackedVector2Array,
    colors: PackedColorArray,
    indices: PackedInt32Array,
}

#[godot_api]
impl QuestloomSurface {
    /// Its arrays, as ArrayMesh.add_surface_from_arrays() takes them.
    #[func]
    pub fn get_arrays(&self) -> VarArray {
        let mut arrays = VarArray::new();
        arrays.resize(ArrayType::MAX.ord() as usize, &Variant::nil());
        for (slot, array) in [
            (ArrayType::VERTEX, self.positions.to_variant()),
            (ArrayType::NORMAL, self.normals.to_variant()),
            (ArrayType::TANGENT, self.tangents().to_variant()),
            (ArrayType::TEX_UV, self.uvs.to_variant()),
            (ArrayType::COLOR, self.colors.to_variant()),
            (ArrayType::INDEX, self.indices.to_variant()),
        ] {
            arrays.set(slot.ord() as usize, &array);
        }
        arrays
    }

    /// A mesh of it. With a null material it gets one that shows its colours. With no triangles it has no surface.
    #[func]
    fn create_mesh(&self, material: Option<Gd<Material>>) -> Gd<ArrayMesh> {
        let mut mesh = ArrayMesh::new_gd();
        if !self.indices.is_empty() {
            mesh.add_surface_from_arrays(PrimitiveType::TRIANGLES, &self.get_arrays());
            mesh.surface_set_material(0, &material.unwrap_or_else(|| plain_material().upcast()));
        }
        mesh
    }

    /// A collision shape of the same triangles.
    #[func]
    fn create_shape(&self) -> Gd<ConcavePolygonShape3D> {
        let (mut shape, positions) = (ConcavePolygonShape3D::new_gd(), self.positions.as_slice());
        shape.set_faces(&self.indices.as_slice().iter().map(|&index| positions[index as usize]).collect());
        shape
    }

    /// Cuts it into compact pieces of at most this many triangles, which can be shown a few to a frame.
    #[func]
    fn split(&self, triangles: i32) -> Array<Gd<QuestloomSurface>> {
        let (mut all, mut pieces) = (self.indices.as_slice().as_chunks().0.to_vec(), Array::new());
        self.halve(&mut all, triangles.max(1) as usize, &mut pieces);
        pieces
    }
}

impl QuestloomSurface {
    pub fn of_map(map: *const ql_map, part: i32) -> Outcome<Gd<Self>> {
        // SAFETY: the library checks the enums, and `write` gives every array the room that it says.
        unsafe {
            let size = get(|out| ql_map_get_mesh_size(map, constant(part), out))?;
            Self::write(size, |to| ql_map_write_mesh(map, Some(to), constant(part), GODOT))
        }
    }

    pub fn of_chunk(chunk: *const ql_chunk, lod: i32) -> Outcome<Gd<Self>> {
        // SAFETY: `write` gives every array the room that it says.
        let write = |to: &ql_mesh_buffers| unsafe { ql_chunk_write_mesh(chunk, Some(to), lod, GODOT) };
        Self::write(get(|out| ql_chunk_get_mesh_size(chunk, lod, out))?, write)
    }

    pub fn of_model(model: *const ql_model, size: ql_mesh_size) -> Outcome<Gd<Self>> {
        // SAFETY: `write` gives every array the room that it says.
        Self::write(size, |to| unsafe { ql_model_write_mesh(model, Some(to), GODOT) })
    }

    /// The triangles whose numbers pass a test.
    pub fn only(&self, is_kept: impl Fn(usize) -> bool) -> Self {
        let all = self.indices.as_slice().as_chunks().0.iter().enumerate();
        self.piece(&all.filter(|&(number, _)| is_kept(number)).map(|(_, &triangle)| triangle).collect::<Vec<_>>())
    }

    fn tangents(&self) -> PackedFloat32Array {
        let mesh = ql_mesh_buffers {
            capacity: ql_mesh_size { vertices: self.positions.len(), indices: self.indices.len() },
            positions: self.positions.as_slice().as_ptr().cast_mut().cast(),
            normals: self.normals.as_slice().as_ptr().cast_mut().cast(),
            uvs: self.uvs.as_slice().as_ptr().cast_mut().cast(),
            colors: std::ptr::null_mut(),
            indices: self.indices.as_slice().as_ptr().cast_mut().cast(),
        };
        let mut tangents = vec![0.0; 4 * self.positions.len()];
        // SAFETY: the mesh's arrays have the size that it says and are only read, and the tangents have room.
        report(|| check(unsafe { ql_mesh_write_tangents(Some(&mesh), tangents.as_mut_ptr()) }));
        tangents.into()
    }

    /// Flat-shaded triangles in the colour of this surface's first vertex. Their UVs are metres along x and z.
    pub fn in_same_color(&self, triangles: impl Iterator<Item = [Vector3; 3]>) -> Gd<Self> {
        let mut surface = Self::default();
        for corners @ [a, b, c] in triangles {
            for corner in corners {
                surface.indices.push(surface.positions.len() as i32);
                surface.positions.push(corner);
                surface.normals.push((c - a).cross(b - a).normalized_or_zero());
                surface.uvs.push(Vector2::new(corner.x, corner.z));
                surface.colors.push(self.colors.get(0).unwrap_or_default());
            }
        }
        Gd::from_object(surface)
    }

    fn write(capacity: ql_mesh_size, write: impl FnOnce(&ql_mesh_buffers) -> ql_status) -> Outcome<Gd<Self>> {
        let (mut it, mut colors) = (Self::default(), vec![ql_color::default(); capacity.vertices]);
        if capacity.indices > 0 {
            it.positions.resize(capacity.vertices);
            it.normals.resize(capacity.vertices);
            it.uvs.resize(capacity.vertices);
            it.indices.resize(capacity.indices);
            check(write(&ql_mesh_buffers {
                capacity,
                positions: it.positions.as_mut_slice().as_mut_ptr().cast(),
                normals: it.normals.as_mut_slice().as_mut_ptr().cast(),
                uvs: it.uvs.as_mut_slice().as_mut_ptr().cast(),
                colors: colors.as_mut_ptr(),
                indices: it.indices.as_mut_slice().as_mut_ptr().cast(),
            }))?;
            it.colors = colors.into_iter().map(color).collect();
        }
        Ok(Gd::from_object(it))
    }

    fn halve(&self, triangles: &mut [[i32; 3]], most: usize, pieces: &mut Array<Gd<Self>>) {
        let positions = self.positions.as_slice();
        let corner = |triangle: &[i32; 3]| positions[triangle[0] as usize];
        let Some(first) = triangles.first().map(corner) else { return };
        if triangles.len() <= most {
            return pieces.push(&Gd::from_object(self.piece(triangles)));
        }
        let size = triangles.iter().map(corner).fold(Aabb::new(first, Vector3::ZERO), Aabb::expand).size;
        let along = |triangle: &[i32; 3]| if size.x > size.z { corner(triangle).x } else { corner(triangle).z };
        let middle = triangles.len() / 2;
        triangles.select_nth_unstable_by(middle, |a, b| along(a).total_cmp(&along(b)));
        let (near, far) = triangles.split_at_mut(middle);
        self.halve(near, most, pieces);
        self.halve(far, most, pieces);
    }

    fn piece(&self, triangles: &[[i32; 3]]) -> Self {
        let (mut renumbered, mut kept) = (HashMap::new(), Vec::new());
        let renumber = |&index: &i32| {
            *renumbered.entry(index).or_insert_with(|| {
                kept.push(index as usize);
                kept.len() as i32 - 1
            })
        };
        let indices = triangles.as_flattened().iter().map(renumber).collect();
        Self {
            positions: pick(self.positions.as_slice(), &kept),
            normals: pick(self.normals.as_slice(), &kept),
            uvs: pick(self.uvs.as_slice(), &kept),
            colors: pick(self.colors.as_slice(), &kept),
            indices,
        }
    }
}

fn pick<T: Copy, Packed: FromIterator<T>>(all: &[T], indices: &[usize]) -> Packed {
    indices.iter().map(|&index| all[index]).collect()
}

pub fn plain_material() -> Gd<StandardMaterial3D> {
    let mut material = StandardMaterial3D::new_gd();
    material.set_flag(Flags::ALBEDO_FROM_VERTEX_COLOR, true);
    material.set_flag(Flags::SRGB_VERTEX_COLOR, true);
    material
}
