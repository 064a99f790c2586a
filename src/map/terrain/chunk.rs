//! Square pieces of terrain, cut from a finite map or made from an endless one.

use std::sync::Arc;

use super::{Cover, Prop, PropStyle, Terrain};
use crate::base::error::{Result, ensure, error};
use crate::map::mesh::{Convention, Mesh, MeshBuffers, MeshSize, MeshWriter, Meshed};
use crate::map::{Map, Rect, Sample, Surface};

pub(super) const MAX_CHUNK_SIZE: u32 = 1024;
const MAX_LOD: u32 = 10;

/// A piece of terrain. Its positions are measured from its own corner, so they lose no precision far from the origin.
/// Neighbours have the same heights, normals and colours along their border, at any two levels of detail.
#[derive(Clone, Debug)]
pub struct Chunk {
    pub(super) terrain: Arc<Terrain>,
    pub(super) quads: Rect,
    pub(super) origin: [f64; 2],
    pub(super) props: Vec<Prop>,
}

struct Detail<'a>(&'a Chunk, u32);

impl Meshed for Detail<'_> {
    fn write(&self, writer: &mut MeshWriter) -> Result<()> {
        let Detail(chunk, lod) = *self;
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
        let terrain = &whole.terrain;
        let (all, spacing) = (terrain.quads().size(), terrain.land.field.spacing);
        let [columns, rows] = all.map(|quads| quads.div_ceil(size));
        let inside = (at[0] as u32) < columns && (at[1] as u32) < rows;
        ensure!(inside, NotFound, "there is no chunk {at:?}; the map has {columns} × {rows}");
        let start = at.map(|at| at as u32 * size);
        let quads = Rect::new(start, [0, 1].map(|axis| size.min(all[axis] - start[axis])));
        let [low, _, high, _] = quads.corners(spacing);
        // Props are in rows of squares, so this search can only end early.
        let rest =
            &terrain.props[terrain.props.partition_point(|prop| prop.position[2] < low[1] - terrain.prop_square)..];
        let near = rest.iter().take_while(|prop| prop.position[2] < high[1] + terrain.prop_square);
        let within = near.filter(|prop| (0..2).all(|axis| (low[axis]..high[axis]).contains(&prop.position[2 * axis])));
        let props = within
            .map(|&prop @ Prop { position: [x, y, z], .. }| Prop { position: [x - low[0], y, z - low[1]], ..prop });
        Ok(Chunk { terrain: terrain.clone(), quads, origin: low.map(f64::from), props: props.collect() })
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

    /// For each of those, the water, road or town that lies on it.
    pub fn cover(&self) -> Vec<Cover> {
        self.cut(self.terrain.cover())
    }

    fn cut<T: Copy>(&self, all: &[T]) -> Vec<T> {
        let samples = Rect::new(self.quads.start(), self.quads.size().map(|quads| quads + 1));
        samples.rows(self.terrain.land.field.width).flat_map(|row| &all[row]).copied().collect()
    }

    pub(crate) fn terrain(&self) -> &Terrain {
        &self.terrain
    }

    /// What stands on it. Each prop is in exactly one chunk.
    pub fn props(&self) -> &[Prop] {
        &self.props
    }

    /// The kinds of prop that [`Prop::kind`] counts through.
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
        let ([low, ..], [width, depth]) =
            (self.quads.corners(self.spacing()), self.quads.size().map(|quads| quads as f32 * self.spacing()));
        let inside = (0.0..=width).contains(&x) && (0.0..=depth).contains(&z);
        ensure!(inside, NotFound, "x {x}, z {z} is outside the chunk, which covers x 0 to {width} and z 0 to {depth}");
        Ok(self.terrain.sample(low[0] + x, low[1] + z))
    }

    /// How much room the mesh takes. Level of detail 0 has every sample, and each further level every second of those.
    pub fn mesh_size(&self, lod: u32) -> Result<MeshSize> {
        Detail(self, lod).size()
    }

    /// Writes the mesh into buffers that hold at least [`Chunk::mesh_size`].
    pub fn write_mesh(&self, buffers: MeshBuffers, lod: u32, convention: Convention) -> Result<()> {
        Detail(self, lod).write_into(buffers, convention)
    }

    /// The mesh, in new arrays.
    pub fn mesh(&self, lod: u32, convention: Convention) -> Result<Mesh> {
        Detail(self, lod).to_mesh(convention)
    }
}
