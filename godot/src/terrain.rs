//! Heights, props and materials, as Godot's shapes and buffers.

use std::ffi::c_char;

use godot::classes::{CollisionShape3D, HeightMapShape3D};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, check, color, list, name, vector};

/// The props of one kind.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomProps {
    /// Its id in the pack, as "pine".
    #[var(no_set)]
    id: StringName,
    /// The ground that one takes up at scale 1, in metres.
    #[var(no_set)]
    radius: f32,
    /// The pack's colour for it.
    #[var(no_set)]
    color: Color,
    /// How many there are.
    #[var(no_set)]
    count: i32,
    /// Their transforms, in the form of MultiMesh.buffer.
    #[var(no_set)]
    buffer: PackedFloat32Array,
}

#[godot_api]
impl QuestloomProps {
    /// Where each stands.
    #[func]
    fn get_transforms(&self) -> Array<Transform3D> {
        let transform = |it: &[f32]| {
            let [x, y, z] = [0, 4, 8].map(|row| Vector3::new(it[row], it[row + 1], it[row + 2]));
            Transform3D::new(Basis::from_rows(x, y, z), Vector3::new(it[3], it[7], it[11]))
        };
        self.buffer.as_slice().chunks_exact(12).map(transform).collect()
    }
}

impl QuestloomProps {
    /// A kind, with none of its props yet.
    ///
    /// # Safety
    /// The id's loan has not ended.
    pub unsafe fn none(id: *const c_char, radius: f32, tint: ql_color) -> Self {
        // SAFETY: as this function asks.
        Self { id: unsafe { name(id) }, radius, color: color(tint), count: 0, buffer: PackedFloat32Array::new() }
    }

    /// Gives each kind its props, and keeps only the kinds of which there are some.
    pub fn sorted(kinds: Vec<Self>, props: &[ql_prop]) -> Array<Gd<Self>> {
        let mut buffers = vec![Vec::new(); kinds.len()];
        for prop in props {
            let (basis, at) = (Basis::from_axis_angle(Vector3::UP, prop.yaw) * prop.scale, vector(prop.position));
            let rows = basis.rows.into_iter().zip(at.to_array());
            buffers[prop.kind as usize].extend(rows.flat_map(|(row, at)| [row.x, row.y, row.z, at]));
        }
        let fill = |(kind, buffer): (Self, Vec<f32>)| Self {
            count: (buffer.len() / 12) as i32,
            buffer: buffer.into(),
            ..kind
        };
        kinds.into_iter().zip(buffers).filter(|it| !it.1.is_empty()).map(fill).map(Gd::from_object).collect()
    }
}

/// What a map or a chunk lends of its land.
#[derive(Clone, Copy)]
pub struct Terrain<'a>(pub &'a ql_terrain);

impl<'a> Terrain<'a> {
    fn list<T>(self, first: *const T, count: usize) -> &'a [T] {
        // SAFETY: a `Terrain` is made only while the handle that lends it is held.
        unsafe { list(first, count) }
    }

    pub fn size(self) -> Vector2i {
        Vector2i::new(self.0.width, self.0.height)
    }

    /// Only the kinds of which there are some.
    pub fn props(self) -> Array<Gd<QuestloomProps>> {
        let styles = self.list(self.0.prop_styles, self.0.prop_style_count);
        // SAFETY: as in `list`.
        let kinds = styles.iter().map(|style| unsafe { QuestloomProps::none(style.id, style.radius, style.color) });
        QuestloomProps::sorted(kinds.collect(), self.list(self.0.props, self.0.prop_count))
    }

    pub fn heights(self) -> &'a [f32] {
        self.list(self.0.heights, (self.0.width * self.0.height) as usize)
    }

    pub fn materials(self) -> Dictionary<StringName, Color> {
        let mut colors = Dictionary::new();
        for material in self.list(self.0.materials, self.0.material_count) {
            // SAFETY: as in `list`.
            colors.set(&unsafe { name(material.id) }, color(material.color));
        }
        colors
    }

    pub fn splat(self, write: impl FnOnce(*mut u8, usize) -> ql_status) -> Outcome<PackedByteArray> {
        let (mut weights, room) = (PackedByteArray::new(), self.heights().len() * self.0.material_count);
        weights.resize(room);
        check(write(weights.as_mut_slice().as_mut_ptr(), room)).map(|()| weights)
    }

    /// A collider of `size` quads a side. At the far sides of the land it is moved back rather than cut, because Jolt
    /// takes only a square as a height field, and is many times slower to make a mesh of any other.
    pub fn collision(self, corner: Vector2i, size: i32) -> Gd<CollisionShape3D> {
        let (spacing, whole) = (self.0.spacing, self.size() - Vector2i::ONE);
        let quads = whole.coord_min(Vector2i::splat(size.max(1)));
        let corner = corner.clamp(Vector2i::ZERO, whole - quads);
        let row = |z: i32| &self.heights()[(z * self.0.width + corner.x) as usize..][..=quads.x as usize];
        // The shape has its samples one unit apart about its middle, and physics takes only a uniform scale.
        let heights: Vec<f32> = (corner.y..=corner.y + quads.y).flat_map(row).map(|height| height / spacing).collect();
        let (mut node, mut shape) = (CollisionShape3D::new_alloc(), HeightMapShape3D::new_gd());
        shape.set_map_width(quads.x + 1);
        shape.set_map_depth(quads.y + 1);
        shape.set_map_data(&heights.into());
        let middle = (corner.to_vector2() + quads.to_vector2() / 2.0) * spacing;
        node.set_shape(&shape);
        node.set_scale(Vector3::splat(spacing));
        node.set_position(Vector3::new(middle.x, 0.0, middle.y));
        node
    }
}
