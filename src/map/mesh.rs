//! Triangle meshes, written straight into the caller's buffers in the caller's convention.

use super::{Map, Surface};
use crate::error::{Result, ensure, error};
use crate::geometry::Point;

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
    /// Its texture coordinates: on terrain, 0 to 1 across the map.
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
}

#[inline]
fn put<T>(buffer: &mut Option<&mut [T]>, index: usize, value: impl FnOnce() -> T) {
    if let Some(buffer) = buffer {
        buffer[index] = value();
    }
}

/// Anything that can be drawn.
pub(super) trait Meshed {
    fn write(&self, writer: &mut MeshWriter);

    fn size(&self) -> MeshSize {
        let mut counter =
            MeshWriter { buffers: MeshBuffers::default(), convention: Convention::Gltf, written: MeshSize::default() };
        self.write(&mut counter);
        counter.written
    }
}

impl Map {
    fn meshed(&self) -> Result<&dyn Meshed> {
        match &self.surface {
            Surface::Terrain(terrain) => Ok(&**terrain),
            Surface::Bare => Err(error!(NotFound, "a map made from a graph or a grid has no mesh")),
        }
    }

    /// How much room the mesh takes.
    pub fn mesh_size(&self) -> Result<MeshSize> {
        Ok(self.meshed()?.size())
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
        self.meshed()?.write(&mut MeshWriter { buffers, convention, written: MeshSize::default() });
        Ok(())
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
