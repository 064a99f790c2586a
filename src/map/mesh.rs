//! Triangle meshes, written straight into the caller's buffers in the caller's convention.
//!
//! Whatever has a mesh describes it once, to a [`MeshWriter`]. A writer without buffers only counts, so the same code
//! gives both the size of a mesh and its contents, and the two cannot disagree.

use super::{Map, Surface, Terrain};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::{Point, cross, difference, unit};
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
    /// One of our directions in this convention.
    fn direction(self, [x, y, z]: Point) -> Point {
        if self == Convention::Unreal { [x, z, y] } else { [x, y, z] }
    }

    /// One of our positions in this convention.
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
    /// The ceiling of a dungeon of edition 2. It faces down, and can be left out for a view from above.
    Ceiling,
    /// The stretches of wall that hide such a dungeon's secret doors. Each stands at its door's tile.
    SecretDoors,
    /// What to give the ground collision by. It is the ground's own mesh, except that a dungeon of edition 2 has plain
    /// walls here, with nothing for a body to catch on.
    Collider,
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
pub(crate) struct MeshWriter<'a> {
    buffers: MeshBuffers<'a>,
    convention: Convention,
    written: MeshSize,
}

impl MeshWriter<'_> {
    /// Adds a vertex, and returns its index. The normal and the colour cost the most to work out, so they are asked for
    /// only if there is a buffer for them.
    #[inline]
    pub fn vertex(
        &mut self,
        position: Point,
        uv: [f32; 2],
        normal: impl FnOnce() -> Point,
        color: impl FnOnce() -> [u8; 4],
    ) -> u32 {
        let index = self.written.vertices;
        let buffers = &mut self.buffers;
        let convention = self.convention;
        put(&mut buffers.positions, index, || convention.position(position));
        put(&mut buffers.normals, index, || convention.direction(normal()));
        put(&mut buffers.uvs, index, || uv);
        put(&mut buffers.colors, index, color);
        self.written.vertices += 1;
        index as u32
    }

    /// Adds a triangle, whose corners go counter-clockwise as seen from the front.
    #[inline]
    pub fn triangle(&mut self, [a, b, c]: [u32; 3]) {
        if let Some(indices) = &mut self.buffers.indices {
            // Swapping two axes for Unreal turns the winding round by itself.
            let corners = if self.convention == Convention::Godot { [a, c, b] } else { [a, b, c] };
            indices[self.written.indices..][..3].copy_from_slice(&corners);
        }
        self.written.indices += 3;
    }

    /// A flat face of one colour, with corners counter-clockwise from the front.
    pub fn quad(&mut self, corners: [Point; 4], color: Color) {
        self.face(&corners, &[color; 4]);
    }

    /// A flat triangle or quad, with corners counter-clockwise from the front and a colour for each. Its UVs are metres
    /// along the two axes that it spans most, so textures tile evenly.
    pub fn face(&mut self, corners: &[Point], colors: &[Color]) {
        // The cross product of the diagonals points out of the front, even if two corners are in the same place.
        let front = cross(difference(corners[2], corners[0]), difference(corners[corners.len() - 1], corners[1]));

        // A floor is mapped from above. A wall is mapped from the side that it faces most, with v running down.
        let [facing_x, facing_y, facing_z] = front.map(f32::abs);
        let uv = |[x, y, z]: Point| {
            if facing_y >= facing_x.max(facing_z) {
                [x, z]
            } else if facing_x > facing_z {
                [z, -y]
            } else {
                [x, -y]
            }
        };
        let first = self.written.vertices as u32;
        for (&corner, color) in corners.iter().zip(colors) {
            self.vertex(corner, uv(corner), || unit(front), || color.rgba());
        }
        for last in 2..corners.len() as u32 {
            self.triangle([first, first + last - 1, first + last]);
        }
    }

    /// A closed solid through rings of corners, each counter-clockwise from above, from the top down. The top has the
    /// first colour, and each band below it the next. The bottom has the last.
    pub fn solid(&mut self, rings: &[[Point; 4]], colors: &[Color]) {
        self.quad(rings[0], colors[0]);
        for (pair, &color) in rings.windows(2).zip(&colors[1..]) {
            let upper = pair[0];
            let lower = pair[1];
            for corner in 0..4 {
                let next = (corner + 1) % 4;
                self.quad([upper[corner], lower[corner], lower[next], upper[next]], color);
            }
        }
        // The bottom faces down, so its corners go the other way round.
        let mut bottom = rings[rings.len() - 1];
        bottom.reverse();
        self.quad(bottom, colors[colors.len() - 1]);
    }
}

/// Works out a value and stores it, if there is a buffer for it.
#[inline]
fn put<T>(buffer: &mut Option<&mut [T]>, index: usize, value: impl FnOnce() -> T) {
    if let Some(buffer) = buffer {
        buffer[index] = value();
    }
}

/// Anything that has a mesh.
pub(crate) trait Meshed {
    /// Describes the mesh. Every call must give the same one.
    fn write(&self, writer: &mut MeshWriter) -> Result<()>;

    /// The size of the mesh, if that is known without counting.
    fn known_size(&self) -> Option<MeshSize> {
        None
    }

    fn size(&self) -> Result<MeshSize> {
        if let Some(size) = self.known_size() {
            return Ok(size);
        }
        let mut counter =
            MeshWriter { buffers: MeshBuffers::default(), convention: Convention::Gltf, written: MeshSize::default() };
        self.write(&mut counter)?;
        Ok(counter.written)
    }

    /// Writes the mesh into the caller's buffers. If any of them is too small, none is written to.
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
        let mut writer = MeshWriter { buffers, convention, written: MeshSize::default() };
        self.write(&mut writer)?;
        debug_assert_eq!(writer.written, size);
        Ok(())
    }

    fn to_mesh(&self, convention: Convention) -> Result<Mesh> {
        let MeshSize { vertices, indices } = self.size()?;
        let _room = super::estimate::mesh(MeshSize { vertices, indices })?;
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

/// One of the meshes of a map.
struct MapMesh<'a> {
    map: &'a Map,
    part: MeshPart,
}

impl Meshed for MapMesh<'_> {
    fn write(&self, writer: &mut MeshWriter) -> Result<()> {
        let MapMesh { map, part } = *self;
        match (&map.surface, map.terrain(), &map.cells, part) {
            (Surface::Bare, ..) => return Err(error!(NotFound, "a map made from a graph or a grid has no mesh")),
            (_, Some(terrain), _, MeshPart::Ground | MeshPart::Collider) => {
                terrain.write_mesh(terrain.quads(), 1, writer)
            }
            (_, Some(terrain), _, MeshPart::Water) => terrain.write_water(writer),
            (_, Some(terrain), _, MeshPart::Bridges) => terrain.bridges.write_mesh(&terrain.land, writer),
            (Surface::Dungeon(level), _, Some(grid), _) => super::dungeon::mesh::write(level, grid, part, writer),
            (Surface::Islands(level, islands), _, _, MeshPart::Ground | MeshPart::Collider) => {
                islands.write_mesh(level, writer)
            }
            // A level has no water, and its bridges are part of its ground.
            _ => {}
        }
        Ok(())
    }

    fn known_size(&self) -> Option<MeshSize> {
        match (self.map.terrain(), self.part) {
            (Some(terrain), MeshPart::Ground | MeshPart::Collider) => Some(Terrain::mesh_size(terrain.quads())),
            _ => None,
        }
    }
}

impl Map {
    /// How much room a mesh takes.
    pub fn mesh_size(&self, part: MeshPart) -> Result<MeshSize> {
        MapMesh { map: self, part }.size()
    }

    /// Writes a mesh into buffers that hold at least [`Map::mesh_size`].
    pub fn write_mesh(&self, buffers: MeshBuffers, part: MeshPart, convention: Convention) -> Result<()> {
        MapMesh { map: self, part }.write_into(buffers, convention)
    }

    /// A mesh, in new arrays.
    pub fn mesh(&self, part: MeshPart, convention: Convention) -> Result<Mesh> {
        MapMesh { map: self, part }.to_mesh(convention)
    }
}
