//! Triangle meshes, written straight into the caller's buffers in the caller's convention.

use super::{Map, Surface};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::{Point, distance};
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

/// One of a map's meshes. A map that has nothing of the sort gives an empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeshPart {
    /// The land with the beds of its waters, or all of a level.
    #[default]
    Ground,
    /// The surfaces of the sea, the lakes and the rivers.
    Water,
    /// The bridges of a world. They need collision, as the ground does.
    Bridges,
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

    /// A closed solid through rings of corners, each counter-clockwise from above, from the top down. The top has the
    /// first colour, and each band below it the next.
    pub fn solid(&mut self, rings: &[[Point; 4]], colors: &[Color]) {
        self.quad(rings[0], colors[0]);
        for ([upper, lower], &color) in rings.windows(2).map(|pair| [pair[0], pair[1]]).zip(&colors[1..]) {
            (0..4).for_each(|i| self.quad([upper[i], lower[i], lower[(i + 1) % 4], upper[(i + 1) % 4]], color));
        }
        let [a, b, c, d] = rings[rings.len() - 1];
        self.quad([d, c, b, a], colors[colors.len() - 1]);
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
    fn write(&self, writer: &mut MeshWriter) -> Result<()>;

    /// Where it is known without counting.
    fn known_size(&self) -> Option<MeshSize> {
        None
    }

    fn size(&self) -> Result<MeshSize> {
        let mut counter =
            MeshWriter { buffers: MeshBuffers::default(), convention: Convention::Gltf, written: MeshSize::default() };
        self.known_size().map_or_else(|| self.write(&mut counter).map(|()| counter.written), Ok)
    }

    fn write_into(&self, buffers: MeshBuffers, convention: Convention) -> Result<()> {
        let size = self.size()?;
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
        self.write(&mut MeshWriter { buffers, convention, written: MeshSize::default() })
    }

    fn to_mesh(&self, convention: Convention) -> Result<Mesh> {
        let MeshSize { vertices, indices } = self.size()?;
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
        self.write_into(buffers, convention)?;
        Ok(mesh)
    }
}

impl Meshed for (&Map, MeshPart) {
    fn write(&self, writer: &mut MeshWriter) -> Result<()> {
        let (map, part) = *self;
        match (&map.surface, map.terrain(), &map.cells, part) {
            (Surface::Bare, ..) => return Err(error!(NotFound, "a map made from a graph or a grid has no mesh")),
            (_, Some(terrain), _, MeshPart::Ground) => terrain.write_mesh(terrain.quads(), 1, writer),
            (_, Some(terrain), _, MeshPart::Water) => terrain.write_water(writer),
            (_, Some(terrain), _, MeshPart::Bridges) => terrain.bridges.write_mesh(writer),
            (Surface::Dungeon(level), _, Some(grid), MeshPart::Ground) => {
                super::dungeon::mesh::write(level, grid, writer)
            }
            (Surface::Islands(level, islands), _, _, MeshPart::Ground) => islands.write_mesh(level, writer),
            _ => {}
        }
        Ok(())
    }

    fn known_size(&self) -> Option<MeshSize> {
        self.0
            .terrain()
            .filter(|_| self.1 == MeshPart::Ground)
            .map(|terrain| super::Terrain::mesh_size(terrain.quads()))
    }
}

impl Map {
    /// How much room a mesh takes.
    pub fn mesh_size(&self, part: MeshPart) -> Result<MeshSize> {
        (self, part).size()
    }

    /// Writes a mesh into buffers that hold at least [`Map::mesh_size`].
    pub fn write_mesh(&self, buffers: MeshBuffers, part: MeshPart, convention: Convention) -> Result<()> {
        (self, part).write_into(buffers, convention)
    }

    /// A mesh, in new arrays.
    pub fn mesh(&self, part: MeshPart, convention: Convention) -> Result<Mesh> {
        (self, part).to_mesh(convention)
    }
}
