//! A map as images, shapes and nodes.

use godot::classes::image::Format;
use godot::classes::multi_mesh::TransformFormat;
use godot::classes::{
    ArrayMesh, CollisionShape3D, HeightMapShape3D, Image, MeshInstance3D, MultiMesh, MultiMeshInstance3D, SphereMesh,
    StandardMaterial3D, StaticBody3D,
};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, bad_input, check, color, get, list, text, vector};
use crate::mesh;

/// Godot's limit on a side of an image.
const MAX_PIXELS: i32 = 16_384;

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
    let ground = mesh::of_map(map, ql_mesh_part::QL_MESH_GROUND)?;
    let (water, bridges) =
        (mesh::of_map(map, ql_mesh_part::QL_MESH_WATER)?, mesh::of_map(map, ql_mesh_part::QL_MESH_BRIDGES)?);
    let mut body = match get(|out| ql_map_get_terrain(map, out)) {
        // SAFETY: the caller holds the map.
        Ok(land) => unsafe { terrain(&ground, &land) },
        Err(_) => {
            let mut body = StaticBody3D::new_alloc();
            show(&mut body, "Ground", &ground, Some("Collision"));
            body
        }
    };
    body.set_name("QuestloomMap");
    show(&mut body, "Water", &water, None);
    show(&mut body, "Bridges", &bridges, Some("BridgeCollision"));
    Ok(body)
}

/// Adds a mesh unless it is empty, and collision of its own triangles if that is given a name.
fn show(body: &mut Gd<StaticBody3D>, name: &str, mesh: &Gd<ArrayMesh>, collision_name: Option<&str>) {
    if mesh.get_surface_count() == 0 {
        return;
    }
    let mut node = MeshInstance3D::new_alloc();
    node.set_mesh(mesh);
    add(body, name, node);
    if let Some((name, shape)) = collision_name.and_then(|name| Some((name, mesh.create_trimesh_shape()?))) {
        let mut collision = CollisionShape3D::new_alloc();
        collision.set_shape(&shape);
        add(body, name, collision);
    }
}

/// # Safety
/// The loan has not ended.
pub unsafe fn terrain(ground: &Gd<ArrayMesh>, terrain: &ql_terrain) -> Gd<StaticBody3D> {
    let mut body = StaticBody3D::new_alloc();
    show(&mut body, "Ground", ground, None);
    // SAFETY: as this function asks.
    let (heights, props, styles) = unsafe {
        let heights = list(terrain.heights, (terrain.width * terrain.height) as usize);
        (heights, list(terrain.props, terrain.prop_count), list(terrain.prop_styles, terrain.prop_style_count))
    };
    add(&mut body, "Collision", collision(terrain, heights));
    for (kind, style) in (0..).zip(styles) {
        let spots: Vec<_> = props.iter().filter(|prop| prop.kind == kind).map(prop_transform).collect();
        // SAFETY: as this function asks.
        add(&mut body, &unsafe { text(style.id) }.to_pascal_case().to_string(), stand_ins(style, &spots));
    }
    body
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
