//! Square pieces of terrain, cut from a finite map or made from an endless one.

use std::sync::Arc;

use super::{Cover, Prop, PropStyle, Terrain};
use crate::base::error::{Result, ensure, error};
use crate::map::mesh::{Convention, Mesh, MeshBuffers, MeshSize, MeshWriter, Meshed};
use crate::map::{Map, Rect, Sample, Surface};

/// The most quads along a side of a chunk.
pub(super) const MAX_CHUNK_SIZE: u32 = 1024;

/// The coarsest level of detail. At this level, the largest chunk is a single fan.
const MAX_LOD: u32 = 10;

/// A piece of terrain. Its positions are measured from its own corner, so they lose no precision far from the origin.
/// Neighbours have the same heights, normals and colours along their border, at any two levels of detail.
#[derive(Clone, Debug)]
pub struct Chunk {
    /// The terrain of the whole map, or, in endless terrain, that of this chunk and a margin around it.
    pub(super) terrain: Arc<Terrain>,
    /// The part of that terrain that the chunk covers.
    pub(super) quads: Rect,
    pub(super) origin: [f64; 2],
    pub(super) props: Vec<Prop>,
}

/// The mesh of a chunk at one level of detail.
struct ChunkMesh<'a> {
    chunk: &'a Chunk,
    lod: u32,
}

impl Meshed for ChunkMesh<'_> {
    fn write(&self, writer: &mut MeshWriter) -> Result<()> {
        let ChunkMesh { chunk, lod } = *self;
        ensure!(lod <= MAX_LOD, InvalidInput, "lod: {lod} is out of range; allowed: 0 to {MAX_LOD}");
        chunk.terrain.write_mesh(chunk.quads, 1 << lod, writer);
        Ok(())
    }
}

impl Map {
    /// All of its terrain as one chunk, with no props.
    pub(crate) fn whole_terrain(&self) -> Option<Chunk> {
        let (Surface::Terrain(terrain) | Surface::World(terrain, _)) = &self.surface else { return None };
        Some(Chunk { terrain: terrain.clone(), quads: terrain.quads(), origin: [0.0; 2], props: Vec::new() })
    }

    /// One square of `size` quads of this map's terrain, by its column and row among them. Those along the far sides
    /// may be smaller, and one outside the map is an error of kind [`crate::ErrorKind::NotFound`].
    pub fn chunk(&self, at: [i32; 2], size: u32) -> Result<Chunk> {
        ensure!(
            (1..=MAX_CHUNK_SIZE).contains(&size),
            InvalidInput,
            "size: {size} is out of range; allowed: 1 to {MAX_CHUNK_SIZE}"
        );
        let whole =
            self.whole_terrain().ok_or_else(|| error!(NotFound, "a {} map has no terrain", self.kind.name()))?;
        let terrain = whole.terrain;
        let all_quads = terrain.quads().size();
        let [columns, rows] = all_quads.map(|quads| quads.div_ceil(size));
        // A negative index wraps round to a huge one, and so is outside too.
        let inside = (at[0] as u32) < columns && (at[1] as u32) < rows;
        ensure!(inside, NotFound, "there is no chunk {at:?}; the map has {columns} × {rows}");

        let start = at.map(|index| index as u32 * size);
        let quads = Rect::new(start, [0, 1].map(|axis| size.min(all_quads[axis] - start[axis])));
        let [low, _, high, _] = quads.corners(terrain.land.field.spacing);
        let props = terrain.props_within(low, high);
        Ok(Chunk { terrain, quads, origin: low.map(f64::from), props })
    }
}

impl Terrain {
    /// The props from one corner up to but not including another, with their positions measured from the first.
    fn props_within(&self, [left, top]: [f32; 2], [right, bottom]: [f32; 2]) -> Vec<Prop> {
        // Props are stored in rows of squares, so they are sorted by z to within one square. With a margin of one
        // square, the binary search can only start too early, and the loop can only stop too late.
        let first = self.props.partition_point(|prop| prop.position[2] < top - self.prop_square);
        let near = self.props[first..].iter().take_while(|prop| prop.position[2] < bottom + self.prop_square);
        let mut props = Vec::new();
        for &prop in near {
            let [x, y, z] = prop.position;
            if (left..right).contains(&x) && (top..bottom).contains(&z) {
                props.push(Prop { position: [x - left, y, z - top], ..prop });
            }
        }
        props
    }
}

impl Chunk {
    /// The x and z of its corner in the world.
    pub fn origin(&self) -> [f64; 2] {
        self.origin
    }

    /// Its height samples along x and z: one more than its quads.
    pub fn samples(&self) -> [usize; 2] {
        self.quads.size().map(|quads| quads as usize + 1)
    }

    /// The metres between samples.
    pub fn spacing(&self) -> f32 {
        self.terrain.land.field.spacing
    }

    /// The height of the sea's surface.
    pub fn sea_level(&self) -> f32 {
        self.terrain.sea_level()
    }

    /// Its heights, row by row.
    pub fn heights(&self) -> Vec<f32> {
        self.cut(&self.terrain.land.field.heights)
    }

    /// For each height sample, the water, road or town that lies on it.
    pub fn cover(&self) -> Vec<Cover> {
        self.cut(self.terrain.cover())
    }

    /// The chunk's part of an array that has a value for each sample of its terrain.
    fn cut<T: Copy>(&self, all: &[T]) -> Vec<T> {
        let samples = self.quads.corner_samples();
        let mut part = Vec::with_capacity(samples.area() as usize);
        for row in samples.rows(self.terrain.land.field.width) {
            part.extend_from_slice(&all[row]);
        }
        part
    }

    pub(crate) fn terrain(&self) -> &Terrain {
        &self.terrain
    }

    /// What stands on it. Each prop is in exactly one chunk.
    pub fn props(&self) -> &[Prop] {
        &self.props
    }

    /// The kinds of prop. [`Prop::kind`] is an index into these.
    pub fn prop_styles(&self) -> &[PropStyle] {
        self.terrain.prop_styles()
    }

    /// As [`Terrain::materials`].
    pub fn materials(&self) -> impl ExactSizeIterator<Item = (&str, [u8; 4])> {
        self.terrain.materials()
    }

    /// As [`Terrain::write_splat`], for the chunk's own samples.
    pub fn write_splat(&self, weights: &mut [u8]) -> Result<()> {
        self.terrain.write_splat_of(self.quads, weights)
    }

    /// The ground at a position measured from the chunk's corner. It names no region.
    pub fn sample(&self, x: f32, z: f32) -> Result<Sample> {
        let [corner, ..] = self.quads.corners(self.spacing());
        let [width, depth] = self.quads.size().map(|quads| quads as f32 * self.spacing());
        let inside = (0.0..=width).contains(&x) && (0.0..=depth).contains(&z);
        ensure!(inside, NotFound, "x {x}, z {z} is outside the chunk, which covers x 0 to {width} and z 0 to {depth}");
        Ok(self.terrain.sample(corner[0] + x, corner[1] + z))
    }

    /// How much room the mesh takes. Level of detail 0 has every sample, and each further level every second of those.
    pub fn mesh_size(&self, lod: u32) -> Result<MeshSize> {
        ChunkMesh { chunk: self, lod }.size()
    }

    /// Writes the mesh into buffers that hold at least [`Chunk::mesh_size`].
    pub fn write_mesh(&self, buffers: MeshBuffers, lod: u32, convention: Convention) -> Result<()> {
        ChunkMesh { chunk: self, lod }.write_into(buffers, convention)
    }

    /// The mesh, in new arrays.
    pub fn mesh(&self, lod: u32, convention: Convention) -> Result<Mesh> {
        ChunkMesh { chunk: self, lod }.to_mesh(convention)
    }
}
