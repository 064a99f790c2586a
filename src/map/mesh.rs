//! Triangle meshes, written straight into the caller's buffers in the caller's convention.

use super::{Map, Surface};
use crate::error::{Result, ensure, error};
use crate::geometry::{Point, distance};
use crate::pack::Color;

/// The axes, unit and winding that a mesh is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Convention {
    /// Ours, and glTF's: right-handed, Y up, metres, counter-clockwise fronts.
    #[default]
    Gltf,
    /// The same positions, with clockwise fronts.
    Godot,
    /// Left-handed, Z up, centimetres.
    Unreal,
}

impl Convention {
    fn direction(self, [x, y, z]: Point) -> Point {
        if self == Convention::Unreal { [x, z, y] } else { [x, y, z] }
    }

    fn position(self, point: Point) -> Point {
        if self == Convention::Unreal { self.direction(point).map(|metres| metres * 100.0) } else { point }
    }
}

/// How much room a mesh takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MeshSize {
    /// Entries in each of the vertex arrays.
    pub vertices: usize,
    /// Indices, three to a triangle.
    pub indices: usize,
}

/// A mesh in arrays of its own.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mesh {
    /// Where each vertex is.
    pub positions: Vec<Point>,
    /// Its unit normal.
    pub normals: Vec<Point>,
    /// Its texture coordinates: 0 to 1 across terrain, and metres in a level.
    pub uvs: Vec<[f32; 2]>,
    /// Its colour, as sRGB and alpha.
    pub colors: Vec<[u8; 4]>,
    /// Three to a triangle.
    pub indices: Vec<u32>,
}

/// Where to write a mesh. An array that is `None` is not worked out. The fields are those of [`Mesh`].
#[derive(Debug, Default)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct MeshBuffers<'a> {
    pub positions: Option<&'a mut [Point]>,
    pub normals: Option<&'a mut [Point]>,
    pub uvs: Option<&'a mut [[f32; 2]]>,
    pub colors: Option<&'a mut [[u8; 4]]>,
    pub indices: Option<&'a mut [u32]>,
}

/// Takes a mesh in our convention, a vertex and a triangle at a time.
pub(super) struct MeshWriter<'a> {
    buffers: MeshBuffers<'a>,
    convention: Convention,
    written: MeshSize,
}

impl MeshWriter<'_> {
    /// Returns the vertex's index. The normal and the colour are asked for only if they are wanted.
    #[inline]
    pub fn vertex(
        &mut self,
        position: Point,
        uv: [f32; 2],
        normal: impl FnOnce() -> Point,
        color: impl FnOnce() -> [u8; 4],
    ) -> u32 {
        let (index, buffers, convention) = (self.written.vertices, &mut self.buffers, self.convention);
        put(&mut buffers.positions, index, || convention.position(position));
        put(&mut buffers.normals, index, || convention.direction(normal()));
        put(&mut buffers.uvs, index, || uv);
        put(&mut buffers.colors, index, color);
        self.written.vertices += 1;
        index as u32
    }

    /// Corners go counter-clockwise, seen from the front.
    #[inline]
    pub fn triangle(&mut self, [a, b, c]: [u32; 3]) {
        if let Some(indices) = &mut self.buffers.indices {
            // Swapping two axes for Unreal turns the winding round by itself.
            let corners = if self.convention == Convention::Godot { [a, c, b] } else { [a, b, c] };
            indices[self.written.indices..][..3].copy_from_slice(&corners);
        }
        self.written.indices += 3;
    }

    /// A flat face of one colour, with corners counter-clockwise from the front. Its UVs are metres along the two axes
    /// that it spans most, so textures tile evenly.
    pub fn quad(&mut self, corners: [Point; 4], color: Color) {
        let [a, b] = [(2, 0), (3, 1)].map(|(to, from)| [0, 1, 2].map(|axis| corners[to][axis] - corners[from][axis]));
        let front = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
        let uv = |[x, y, z]: Point| match front.map(f32::abs) {
            [across, up, along] if up >= across.max(along) => [x, z],
            [across, _, along] => [if across > along { z } else { x }, -y],
        };
        let normal = || front.map(|part| part / distance(front, [0.0; 3]));
        let [a, b, c, d] = corners.map(|corner| self.vertex(corner, uv(corner), normal, || color.rgba()));
        self.triangle([a, b, c]);
        self.triangle([a, c, d]);
    }
}

#[inline]
fn put<T>(buffer: &mut Option<&mut [T]>, index: usize, value: impl FnOnce() -> T) {
    if let Some(buffer) = buffer {
        buffer[index] = value();
    }
}

impl Map {
    fn write_to(&self, buffers: MeshBuffers, convention: Convention) -> Result<MeshSize> {
        let mut writer = MeshWriter { buffers, convention, written: MeshSize::default() };
        match (&self.surface, &self.cells) {
            (Surface::Terrain(terrain), _) => terrain.write_mesh(&mut writer),
            (Surface::Dungeon(level), Some(grid)) => super::dungeon::mesh::write(level, grid, &mut writer),
            (Surface::Islands(level, islands), _) => islands.write_mesh(level, &mut writer),
            _ => return Err(error!(NotFound, "a map made from a graph or a grid has no mesh")),
        }
        Ok(writer.written)
    }

    /// How much room the mesh takes.
    pub fn mesh_size(&self) -> Result<MeshSize> {
        match &self.surface {
            Surface::Terrain(terrain) => Ok(terrain.mesh_size()),
            _ => self.write_to(MeshBuffers::default(), Convention::Gltf),
        }
    }

    /// Writes the mesh into buffers that hold at least [`Map::mesh_size`].
    pub fn write_mesh(&self, buffers: MeshBuffers, convention: Convention) -> Result<()> {
        let size = self.mesh_size()?;
        let rooms = [
            ("positions", buffers.positions.as_deref().map(<[_]>::len), size.vertices),
            ("normals", buffers.normals.as_deref().map(<[_]>::len), size.vertices),
            ("uvs", buffers.uvs.as_deref().map(<[_]>::len), size.vertices),
            ("colors", buffers.colors.as_deref().map(<[_]>::len), size.vertices),
            ("indices", buffers.indices.as_deref().map(<[_]>::len), size.indices),
        ];
        for (name, room, needed) in rooms {
            let room = room.unwrap_or(needed);
            ensure!(room >= needed, BufferTooSmall, "{name}: has room for {room}, but the mesh has {needed}");
        }
        self.write_to(buffers, convention).map(drop)
    }

    /// The mesh, in new arrays.
    pub fn mesh(&self, convention: Convention) -> Result<Mesh> {
        let MeshSize { vertices, indices } = self.mesh_size()?;
        let mut mesh = Mesh {
            positions: vec![[0.0; 3]; vertices],
            normals: vec![[0.0; 3]; vertices],
            uvs: vec![[0.0; 2]; vertices],
            colors: vec![[0; 4]; vertices],
            indices: vec![0; indices],
        };
        let buffers = MeshBuffers {
            positions: Some(&mut mesh.positions),
            normals: Some(&mut mesh.normals),
            uvs: Some(&mut mesh.uvs),
            colors: Some(&mut mesh.colors),
            indices: Some(&mut mesh.indices),
        };
        self.write_mesh(buffers, convention)?;
        Ok(mesh)
    }
}
