//! A map's meshes, and the models of its props, as one binary glTF file.
//!
//! Such a file has two chunks. One is a buffer of all vertex data and indices. The other is JSON, in which a *view*
//! names a stretch of that buffer, and an *accessor* says what values a view holds.

use std::sync::Arc;

use serde_json::{Value, json};

use super::File;
use crate::base::error::{Result, ensure};
use crate::map::{Convention, Map, Mesh, MeshPart, Prop};
use crate::model::Model;

/// Many readers count bytes in 31 bits, and a vertex with its triangles takes 64.
pub(super) const MAX_VERTICES: usize = 30_000_000;

/// A prop's node takes up to 160 bytes, and the whole file must stay within the 32 bits that hold its length.
const MAX_PROPS: usize = 8_000_000;

/// The extension by which a material ignores light.
const UNLIT: &str = "KHR_materials_unlit";

// The numbers by which glTF knows types of component, and what a stretch of the buffer is for.
const U16: u32 = 5123;
const U32: u32 = 5125;
const F32: u32 = 5126;
const VERTICES: u32 = 34962;
const INDICES: u32 = 34963;

/// The version of the binary container.
const GLB_VERSION: usize = 2;

/// The bytes of the file's header, and of the header of each chunk.
const FILE_HEADER_BYTES: usize = 12;
const CHUNK_HEADER_BYTES: usize = 8;

/// The binary buffer, and the JSON that describes it. Each accessor has a view of its own, with the same index.
#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl Buffer {
    /// Appends data with its accessor, and returns the accessor's index. `target` is [`VERTICES`] or [`INDICES`].
    fn add(&mut self, bytes: impl Iterator<Item = u8>, target: u32, mut accessor: Value) -> usize {
        let index = self.views.len();
        let start = self.bytes.len();
        self.bytes.extend(bytes);
        let length = self.bytes.len() - start;
        debug_assert!(length.is_multiple_of(4), "the next view must be aligned");
        self.views.push(json!({ "buffer": 0, "byteOffset": start, "byteLength": length, "target": target }));
        accessor["bufferView"] = index.into();
        self.accessors.push(accessor);
        index
    }

    /// Appends an attribute of floats for this many vertices.
    fn add_floats(&mut self, values: &[f32], vertices: usize, mut accessor: Value) -> usize {
        accessor["componentType"] = F32.into();
        accessor["count"] = vertices.into();
        self.add(values.iter().flat_map(|value| value.to_le_bytes()), VERTICES, accessor)
    }

    /// Appends the vertices of a mesh, and returns the attributes that refer to them.
    fn add_vertices(&mut self, mesh: &Mesh, has_tangents: bool) -> Result<Value> {
        let count = mesh.positions.len();
        // glTF requires the bounds of positions.
        let along = |axis: usize| mesh.positions.iter().map(move |position| position[axis]);
        let least = [0, 1, 2].map(|axis| along(axis).reduce(f32::min));
        let most = [0, 1, 2].map(|axis| along(axis).reduce(f32::max));
        let bounded = json!({ "type": "VEC3", "min": least, "max": most });
        let positions = self.add_floats(mesh.positions.as_flattened(), count, bounded);
        let normals = self.add_floats(mesh.normals.as_flattened(), count, json!({ "type": "VEC3" }));
        let uvs = self.add_floats(mesh.uvs.as_flattened(), count, json!({ "type": "VEC2" }));

        // Vertex colours are linear in glTF, and eight bits of that would band the shadows, so they get sixteen.
        let linear: [u16; 256] = std::array::from_fn(srgb_to_linear);
        let bytes = mesh.colors.as_flattened().iter().flat_map(|&byte| linear[usize::from(byte)].to_le_bytes());
        let accessor = json!({ "type": "VEC4", "componentType": U16, "normalized": true, "count": count });
        let colors = self.add(bytes, VERTICES, accessor);

        let mut attributes = json!({ "POSITION": positions, "NORMAL": normals, "TEXCOORD_0": uvs, "COLOR_0": colors });
        if has_tangents {
            let tangents = self.add_floats(mesh.tangents()?.as_flattened(), count, json!({ "type": "VEC4" }));
            attributes["TANGENT"] = tangents.into();
        }
        Ok(attributes)
    }

    /// Appends triangles, and returns the primitive that draws them.
    fn add_primitive(&mut self, attributes: &Value, indices: &[u32], material: usize) -> Value {
        let accessor = json!({ "type": "SCALAR", "componentType": U32, "count": indices.len() });
        let indices = self.add(indices.iter().flat_map(|index| index.to_le_bytes()), INDICES, accessor);
        json!({ "attributes": attributes, "indices": indices, "material": material })
    }
}

/// The transfer function of the sRGB standard, from 8 bits to 16.
fn srgb_to_linear(byte: usize) -> u16 {
    let srgb = byte as f64 / 255.0;
    let linear = if srgb <= 0.04045 { srgb / 12.92 } else { libm::pow((srgb + 0.055) / 1.055, 2.4) };
    (65_535.0 * linear + 0.5) as u16
}

pub(super) fn binary(map: &Map, lod: u32) -> Result<File> {
    // Each part that the map has gets a node, a mesh and a material, all with the same index.
    let mut buffer = Buffer::default();
    let mut nodes = Vec::new();
    let mut meshes = Vec::new();
    let mut materials = Vec::new();
    for (name, part) in [("Ground", MeshPart::Ground), ("Water", MeshPart::Water), ("Bridges", MeshPart::Bridges)] {
        let Some(mesh) = mesh_of(map, part, lod)? else { continue };
        let index = nodes.len();
        let attributes = buffer.add_vertices(&mesh, map.has_tangents())?;
        let primitive = buffer.add_primitive(&attributes, &mesh.indices, index);
        nodes.push(json!({ "name": name, "mesh": index }));
        meshes.push(json!({ "name": name, "primitives": [primitive] }));
        materials.push(material(name, part));
    }

    let mut roots: Vec<usize> = (0..nodes.len()).collect();

    // Each kind of prop that has a model gets a mesh, and a node whose children are its props.
    let kinds = modelled_props(map);
    let prop_count: usize = kinds.iter().map(|kind| kind.props.len()).sum();
    ensure!(prop_count <= MAX_PROPS, InvalidInput, "the map has {prop_count} props, and a glb holds {MAX_PROPS}");
    let lit = materials.len();
    let mut next_child = nodes.len() + kinds.len();
    let mut prop_nodes = String::new();
    for ModelledProps { id, model, props } in &kinds {
        let mesh = model.mesh(Convention::Gltf)?;
        let attributes = buffer.add_vertices(&mesh, true)?;
        let mut primitives = Vec::new();
        for piece in model.pieces() {
            let material = lit + usize::from(piece.glows);
            primitives.push(buffer.add_primitive(&attributes, &mesh.indices[piece.indices.clone()], material));
        }
        prop_nodes.extend(props.iter().map(|prop| prop_node(prop, meshes.len())));
        meshes.push(json!({ "name": id, "primitives": primitives }));
        roots.push(nodes.len());
        nodes.push(json!({ "name": id, "children": (next_child..next_child + props.len()).collect::<Vec<_>>() }));
        next_child += props.len();
    }
    if !kinds.is_empty() {
        let mut glow = material("Glow", MeshPart::Ground);
        glow["extensions"] = json!({ UNLIT: {} });
        materials.extend([material("Props", MeshPart::Ground), glow]);
    }

    let mut document = json!({
        "asset": { "version": "2.0", "generator": "Questloom" },
        "scene": 0,
        "scenes": [{ "nodes": roots }],
        "nodes": nodes,
        "meshes": meshes,
        "materials": materials,
        "accessors": buffer.accessors,
        "bufferViews": buffer.views,
        "buffers": [{ "byteLength": buffer.bytes.len() }],
    });
    if !kinds.is_empty() {
        document["extensionsUsed"] = json!([UNLIT]);
    }

    // The props' nodes go at the end of the list of nodes. No string can hold this key, since its quotes would be escaped.
    let mut text = document.to_string();
    text.insert_str(text.find(r#"],"meshes":"#).expect("the meshes follow the nodes"), &prop_nodes);
    Ok(File::new("map.glb", container(text.into_bytes(), &buffer.bytes)))
}

/// The props of one kind.
pub(super) struct ModelledProps<'a> {
    id: &'a str,
    pub model: Arc<Model>,
    pub props: Vec<&'a Prop>,
}

/// The props that have something to show, by kind. Only maps of edition 2 and later carry models.
pub(super) fn modelled_props(map: &Map) -> Vec<ModelledProps<'_>> {
    let mut kinds = Vec::new();
    for style in map.prop_styles() {
        let model = style.model().filter(|model| !model.pieces().is_empty());
        kinds.push(model.map(|model| ModelledProps { id: &style.id, model, props: Vec::new() }));
    }
    for prop in map.props() {
        if let Some(kind) = &mut kinds[prop.kind as usize] {
            kind.props.push(prop);
        }
    }
    kinds.into_iter().flatten().filter(|kind| !kind.props.is_empty()).collect()
}

/// A prop's node, after a comma. It is written as text, which takes a tenth of the memory that a JSON value would.
fn prop_node(&Prop { position: [x, y, z], yaw, scale, .. }: &Prop, mesh: usize) -> String {
    let (sin, cos) = libm::sincosf(yaw / 2.0);
    let place =
        format!(r#""translation":[{x},{y},{z}],"rotation":[0,{sin},0,{cos}],"scale":[{scale},{scale},{scale}]"#);
    format!(r#",{{"mesh":{mesh},{place}}}"#)
}

/// One part of a map's mesh, unless it is empty. Only the ground of terrain has levels of detail.
fn mesh_of(map: &Map, part: MeshPart, lod: u32) -> Result<Option<Mesh>> {
    let terrain = if part == MeshPart::Ground { map.whole_terrain() } else { None };
    // Count first, so that a mesh that is too large is never made.
    let size = match &terrain {
        Some(terrain) => terrain.mesh_size(lod)?,
        None => map.mesh_size(part)?,
    };
    let vertices = size.vertices;
    ensure!(
        vertices <= MAX_VERTICES,
        InvalidInput,
        "export.lod: the mesh has {vertices} vertices, and a glb holds {MAX_VERTICES}"
    );
    if vertices == 0 {
        return Ok(None);
    }
    let mesh = match terrain {
        Some(terrain) => terrain.mesh(lod, Convention::Gltf)?,
        None => map.mesh(part, Convention::Gltf)?,
    };
    Ok(Some(mesh))
}

/// A white material, which lets the vertex colours show. Water is glossy and a little clear, and all else is matt.
fn material(name: &str, part: MeshPart) -> Value {
    let is_water = part == MeshPart::Water;
    let alpha = if is_water { 0.85 } else { 1.0 };
    let roughness = if is_water { 0.2 } else { 1.0 };
    let alpha_mode = if is_water { "BLEND" } else { "OPAQUE" };
    let surface =
        json!({ "baseColorFactor": [1.0, 1.0, 1.0, alpha], "metallicFactor": 0.0, "roughnessFactor": roughness });
    json!({ "name": name, "pbrMetallicRoughness": surface, "alphaMode": alpha_mode })
}

/// The whole file: a header, and then each chunk after its length and its type.
fn container(mut json: Vec<u8>, buffer: &[u8]) -> Vec<u8> {
    // A chunk's length is a multiple of 4, and JSON is padded with spaces.
    json.resize(json.len().next_multiple_of(4), b' ');
    let total = FILE_HEADER_BYTES + 2 * CHUNK_HEADER_BYTES + json.len() + buffer.len();
    let word = |number: usize| (number as u32).to_le_bytes();
    let header = [*b"glTF", word(GLB_VERSION), word(total)];
    let json_header = [word(json.len()), *b"JSON"];
    let buffer_header = [word(buffer.len()), *b"BIN\0"];
    [header.as_flattened(), json_header.as_flattened(), &json, buffer_header.as_flattened(), buffer].concat()
}
