//! A map's meshes as one binary glTF file.

use serde_json::{Value, json};

use super::File;
use crate::base::error::{Result, ensure};
use crate::map::{Convention, Map, Mesh, MeshPart};

/// Many readers count bytes in 31 bits, and a vertex with its triangles takes 64.
const MAX_VERTICES: usize = 30_000_000;

// The numbers by which glTF knows types of component, and what a stretch of the buffer is for.
const U16: u32 = 5123;
const U32: u32 = 5125;
const F32: u32 = 5126;
const VERTICES: u32 = 34962;
const INDICES: u32 = 34963;

#[derive(Default)]
struct Binary {
    bytes: Vec<u8>,
    views: Vec<Value>,
    accessors: Vec<Value>,
}

impl Binary {
    /// Returns the accessor's index.
    fn add(&mut self, bytes: impl Iterator<Item = u8>, target: u32, mut accessor: Value) -> usize {
        let start = self.bytes.len();
        self.bytes.extend(bytes);
        accessor["bufferView"] = self.views.len().into();
        self.views.push(
            json!({ "buffer": 0, "byteOffset": start, "byteLength": self.bytes.len() - start, "target": target }),
        );
        self.accessors.push(accessor);
        self.accessors.len() - 1
    }

    fn primitive(&mut self, mesh: &Mesh, material: usize) -> Value {
        let count = mesh.positions.len();
        let [low, high] = [f32::min, f32::max]
            .map(|pick| [0, 1, 2].map(|axis| mesh.positions.iter().map(|at| at[axis]).reduce(pick)));
        let mut floats = |values: &[f32], mut accessor: Value| {
            (accessor["componentType"], accessor["count"]) = (F32.into(), count.into());
            self.add(values.iter().flat_map(|value| value.to_le_bytes()), VERTICES, accessor)
        };
        let mut attributes = json!({
            "POSITION": floats(mesh.positions.as_flattened(), json!({ "type": "VEC3", "min": low, "max": high })),
            "NORMAL": floats(mesh.normals.as_flattened(), json!({ "type": "VEC3" })),
            "TEXCOORD_0": floats(mesh.uvs.as_flattened(), json!({ "type": "VEC2" })),
        });
        // Vertex colours are linear in glTF, and eight bits of that would band the shadows.
        let linear: [u16; 256] = std::array::from_fn(|byte| {
            let srgb = byte as f64 / 255.0;
            (65_535.0 * if srgb <= 0.04045 { srgb / 12.92 } else { libm::pow((srgb + 0.055) / 1.055, 2.4) } + 0.5)
                as u16
        });
        let colors = mesh.colors.as_flattened().iter().flat_map(|&byte| linear[usize::from(byte)].to_le_bytes());
        attributes["COLOR_0"] = self
            .add(colors, VERTICES, json!({ "type": "VEC4", "componentType": U16, "normalized": true, "count": count }))
            .into();
        let accessor = json!({ "type": "SCALAR", "componentType": U32, "count": mesh.indices.len() });
        let indices = self.add(mesh.indices.iter().flat_map(|index| index.to_le_bytes()), INDICES, accessor);
        json!({ "attributes": attributes, "indices": indices, "material": material })
    }
}

pub(super) fn binary(map: &Map, lod: u32) -> Result<File> {
    let (mut binary, mut meshes, mut materials) = (Binary::default(), Vec::new(), Vec::new());
    for (name, part) in [("Ground", MeshPart::Ground), ("Water", MeshPart::Water), ("Bridges", MeshPart::Bridges)] {
        let land = map.whole_terrain().filter(|_| part == MeshPart::Ground);
        let vertices = land.as_ref().map_or_else(|| map.mesh_size(part), |land| land.mesh_size(lod))?.vertices;
        ensure!(
            vertices <= MAX_VERTICES,
            InvalidInput,
            "export.lod: the mesh has {vertices} vertices, and a glb holds {MAX_VERTICES}"
        );
        if vertices > 0 {
            let mesh =
                land.map_or_else(|| map.mesh(part, Convention::Gltf), |land| land.mesh(lod, Convention::Gltf))?;
            let (alpha, roughness, mode) =
                if part == MeshPart::Water { (0.85, 0.2, "BLEND") } else { (1.0, 1.0, "OPAQUE") };
            let surface = json!({ "baseColorFactor": [1.0, 1.0, 1.0, alpha], "metallicFactor": 0.0, "roughnessFactor": roughness });
            meshes.push(json!({ "name": name, "primitives": [binary.primitive(&mesh, materials.len())] }));
            materials.push(json!({ "name": name, "pbrMetallicRoughness": surface, "alphaMode": mode }));
        }
    }
    let nodes: Vec<Value> =
        meshes.iter().enumerate().map(|(index, mesh)| json!({ "name": mesh["name"], "mesh": index })).collect();
    let Binary { bytes, views, accessors } = binary;
    let mut text = json!({
        "asset": { "version": "2.0", "generator": "Questloom" }, "scene": 0, "scenes": [{ "nodes": Vec::from_iter(0..nodes.len()) }],
        "nodes": nodes, "meshes": meshes, "materials": materials, "accessors": accessors, "bufferViews": views,
        "buffers": [{ "byteLength": bytes.len() }],
    })
    .to_string()
    .into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let [version, total, text_size, data_size] =
        [2, 28 + text.len() + bytes.len(), text.len(), bytes.len()].map(|number| (number as u32).to_le_bytes());
    Ok(File::new(
        "map.glb",
        [&b"glTF"[..], &version, &total, &text_size, b"JSON", &text, &data_size, b"BIN\0", &bytes].concat(),
    ))
}
