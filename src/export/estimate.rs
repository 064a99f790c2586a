//! The most memory that an export holds at once. The numbers of bytes were measured.

use super::gltf::{MAX_VERTICES, modelled_props};
use super::heights::landscape_size;
use super::{ExportOptions, Format};
use crate::base::error::Result;
use crate::execution::context::Context;
use crate::execution::memory::{Estimate, Reservation};
use crate::map::{Map, MeshPart, Terrain};

// Bytes for each vertex and index of a glb. They are held in a buffer that doubles as it grows, and then in the file.
const VERTEX: u64 = 120;
const INDEX: u64 = 12;

// The same for a tangent and for a prop's node, and the JSON that describes one piece of a model.
const TANGENT: u64 = 64;
const PROP: u64 = 900;
const PIECE: u64 = 12_000;

// Bytes for each tile of a Tiled map, and for each of its rooms, doors and things.
const TILE: u64 = 8;
const TILED_OBJECT: u64 = 1300;

// Bytes for each region and edge of a Graphviz file.
const DOT_REGION: u64 = 250;
const DOT_EDGE: u64 = 70;

/// Finds room for an export. One that does not suit the map needs none, since it will be refused.
pub(super) fn export(map: &Map, format: Format, options: &ExportOptions, context: &Context) -> Result<Reservation> {
    let graph = map.graph();
    let shared = match (format, map.terrain(), map.level()) {
        (Format::Dot, ..) => DOT_REGION * graph.regions().len() as u64 + DOT_EDGE * graph.edges().len() as u64,
        (Format::Glb, ..) if format.suits(map) => glb_bytes(map, options.lod)?,
        (Format::Tiled, _, Some(level)) => {
            let objects = level.rooms().len() + level.doors().len() + level.things().len();
            TILE * level.tiles().len() as u64 + TILED_OBJECT * (objects + map.props().len()) as u64
        }
        (_, Some(terrain), _) => picture_bytes(terrain, format, options),
        _ => 0,
    };
    context.reserve(format_args!("the {} export", format.name()), Estimate { shared, per_thread: 0 })
}

fn glb_bytes(map: &Map, lod: u32) -> Result<u64> {
    let mut bytes = 0;
    for part in [MeshPart::Ground, MeshPart::Water, MeshPart::Bridges] {
        let size = match map.whole_terrain() {
            Some(terrain) if part == MeshPart::Ground => terrain.mesh_size(lod)?,
            _ => map.mesh_size(part)?,
        };
        // The export stops at a mesh that is too large, and says so.
        if size.vertices > MAX_VERTICES {
            break;
        }
        let vertex = VERTEX + if map.has_tangents() { TANGENT } else { 0 };
        bytes += vertex * size.vertices as u64 + INDEX * size.indices as u64;
    }
    for kind in modelled_props(map) {
        let size = kind.model.mesh_size();
        bytes += (VERTEX + TANGENT) * size.vertices as u64 + INDEX * size.indices as u64;
        bytes += PROP * kind.props.len() as u64 + PIECE * kind.model.pieces().len() as u64;
    }
    Ok(bytes)
}

/// For the formats that have a pixel for each sample of the terrain, or of the Landscape that it is resampled to.
fn picture_bytes(terrain: &Terrain, format: Format, options: &ExportOptions) -> u64 {
    let samples = terrain.cover().len() as u64;
    let materials = terrain.materials().len() as u64;
    let [width, height] = landscape_size(terrain.heightfield(), options.size);
    let pixels = (width * height) as u64;
    match format {
        // A float and a 16-bit sample. A PNG has those, and what they deflate to, twice.
        Format::R16 => 7 * pixels,
        Format::Png => 14 * pixels,
        // A float, in a list that doubles as it grows.
        Format::Exr => 9 * samples,
        // A byte of each material, and a float of one. Then the layer that is being made, and the files.
        Format::Layers => (materials + 4) * samples + (materials / 2 + 8) * pixels,
        Format::Splat => (materials + 8) * samples,
        Format::Masks => 2 * samples,
        Format::Glb | Format::Tiled | Format::Dot => 0,
    }
}
