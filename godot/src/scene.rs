//! A map as meshes, shapes and nodes.

use std::mem::MaybeUninit;

use godot::classes::base_material_3d::{Flags, Transparency};
use godot::classes::image::Format;
use godot::classes::mesh::{ArrayType, PrimitiveType};
use godot::classes::multi_mesh::TransformFormat;
use godot::classes::{
    ArrayMesh, CollisionShape3D, HeightMapShape3D, Image, MeshInstance3D, MultiMesh, MultiMeshInstance3D, PlaneMesh,
    SphereMesh, StandardMaterial3D, StaticBody3D,
};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, bad_input, check, color, get, list, text, vector};

const WATER: Color = Color::from_rgba(0.16, 0.42, 0.6, 0.8);

/// Godot's limit on a side of an image.
const MAX_PIXELS: i32 = 16_384;

// Vectors are written straight into Godot's arrays.
const _: () = assert!(size_of::<Vector3>() == size_of::<ql_vec3>());

fn material(color: Color) -> Gd<StandardMaterial3D> {
    let mut material = StandardMaterial3D::new_gd();
    material.set_albedo(color);
    material
}

fn add(parent: &mut Gd<StaticBody3D>, name: &str, child: Gd<impl Inherits<Node>>) {
    let mut child = child.upcast::<Node>();
    child.set_name(name);
    parent.add_child(&child);
}

pub fn mesh(map: *const ql_map) -> Outcome<Gd<ArrayMesh>> {
    let capacity = get(|out| ql_map_get_mesh_size(map, out))?;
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
    // SAFETY: every array has just been given that much room.
    check(unsafe { ql_map_write_mesh(map, Some(&buffers), MaybeUninit::new(ql_convention::QL_CONVENTION_GODOT)) })?;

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
    let (mut mesh, mut paint) = (ArrayMesh::new_gd(), material(Color::WHITE));
    paint.set_flag(Flags::ALBEDO_FROM_VERTEX_COLOR, true);
    paint.set_flag(Flags::SRGB_VERTEX_COLOR, true);
    mesh.add_surface_from_arrays(PrimitiveType::TRIANGLES, &arrays);
    mesh.surface_set_material(0, &paint);
    Ok(mesh)
}

pub fn image(map: *const ql_map, size: Vector2i) -> Outcome<Gd<Image>> {
    let unfit = || bad_input(format!("size: {size} is out of range; allowed: 1 to {MAX_PIXELS} a side"));
    if !size.to_array().iter().all(|side| (1..=MAX_PIXELS).contains(side)) {
        return Err(unfit());
    }
    let mut bytes = PackedByteArray::new();
    bytes.resize(size.x as usize * size.y as usize * size_of::<ql_color>());
    // SAFETY: there is room for every pixel.
    check(unsafe { ql_map_write_image(map, bytes.as_mut_slice().as_mut_ptr().cast(), size.x, size.y) })?;
    Image::create_from_data(size.x, size.y, false, Format::RGBA8, &bytes).ok_or_else(unfit)
}

pub fn node(map: *const ql_map) -> Outcome<Gd<StaticBody3D>> {
    let mesh = mesh(map)?;
    let (mut body, mut ground) = (StaticBody3D::new_alloc(), MeshInstance3D::new_alloc());
    body.set_name("QuestloomMap");
    ground.set_mesh(&mesh);
    add(&mut body, "Ground", ground);
    let Ok(terrain) = get(|out| ql_map_get_terrain(map, out)) else {
        let mut collision = CollisionShape3D::new_alloc();
        mesh.create_trimesh_shape().inspect(|shape| collision.set_shape(shape));
        add(&mut body, "Collision", collision);
        return Ok(body);
    };
    // SAFETY: the caller holds the map.
    let (heights, props, styles) = unsafe {
        let heights = list(terrain.heights, (terrain.width * terrain.height) as usize);
        (heights, list(terrain.props, terrain.prop_count), list(terrain.prop_styles, terrain.prop_style_count))
    };
    add(&mut body, "Collision", collision(&terrain, heights));
    if heights.iter().any(|&height| height < terrain.sea_level) {
        add(&mut body, "Water", water(&terrain));
    }
    for (kind, style) in (0..).zip(styles) {
        let spots: Vec<_> = props.iter().filter(|prop| prop.kind == kind).map(prop_transform).collect();
        // SAFETY: the caller holds the map.
        add(&mut body, &unsafe { text(style.id) }.to_pascal_case().to_string(), stand_ins(style, &spots));
    }
    Ok(body)
}

fn extent(terrain: &ql_terrain) -> Vector2 {
    Vector2::new((terrain.width - 1) as f32, (terrain.height - 1) as f32) * terrain.spacing
}

/// The shape has its samples one unit apart about its middle, and physics takes only a uniform scale.
fn collision(terrain: &ql_terrain, heights: &[f32]) -> Gd<CollisionShape3D> {
    let (mut node, mut shape) = (CollisionShape3D::new_alloc(), HeightMapShape3D::new_gd());
    shape.set_map_width(terrain.width);
    shape.set_map_depth(terrain.height);
    shape.set_map_data(&heights.iter().map(|height| height / terrain.spacing).collect());
    node.set_shape(&shape);
    node.set_scale(Vector3::splat(terrain.spacing));
    node.set_position(Vector3::new(extent(terrain).x, 0.0, extent(terrain).y) / 2.0);
    node
}

fn water(terrain: &ql_terrain) -> Gd<MeshInstance3D> {
    let (mut node, mut plane, mut surface) = (MeshInstance3D::new_alloc(), PlaneMesh::new_gd(), material(WATER));
    surface.set_transparency(Transparency::ALPHA);
    surface.set_roughness(0.2);
    plane.set_size(extent(terrain));
    plane.set_material(&surface);
    node.set_mesh(&plane);
    node.set_position(Vector3::new(extent(terrain).x / 2.0, terrain.sea_level, extent(terrain).y / 2.0));
    node
}

pub fn prop_transform(prop: &ql_prop) -> Transform3D {
    Transform3D::new(Basis::from_axis_angle(Vector3::UP, prop.yaw) * prop.scale, vector(prop.position))
}

/// A rounded shape of the prop's size and colour at each spot. A game sets its own mesh on the MultiMesh.
fn stand_ins(style: &ql_prop_style, spots: &[Transform3D]) -> Gd<MultiMeshInstance3D> {
    let (mut node, mut many, mut shape) = (MultiMeshInstance3D::new_alloc(), MultiMesh::new_gd(), SphereMesh::new_gd());
    shape.set_radius(style.radius.max(0.01));
    shape.set_height((2.0 * style.radius * style.radius.clamp(1.0, 2.0)).max(0.01));
    shape.set_radial_segments(6);
    shape.set_rings(3);
    shape.set_material(&material(color(style.color)));
    many.set_transform_format(TransformFormat::TRANSFORM_3D);
    many.set_mesh(&shape);
    many.set_instance_count(spots.len() as i32);
    (0..).zip(spots).for_each(|(index, &spot)| many.set_instance_transform(index, spot));
    node.set_multimesh(&many);
    node
}
