//! Chunks of finite and of endless terrain.

use std::mem::MaybeUninit;

use libc::{c_char, size_t};

use super::boundary::arguments::{self, buffer, enum_value, required, unsigned};
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, Store};
use super::boundary::status::{Outcome, guard, ql_status};
use super::mesh::{CONVENTIONS, read_buffers};
use super::pack::pack_of;
use super::terrain::lend_terrain;
use super::{ql_convention, ql_map, ql_mesh_buffers, ql_mesh_size, ql_pack, ql_sample, ql_terrain};
use crate::map::{Chunk, Endless};
use crate::{Options, Seed};

/// Open land without edges, made a chunk at a time. It has no erosion, rivers, lakes, regions or quests.
pub struct ql_endless {
    pub(super) endless: Endless,
    pub(super) notes: Loan<super::ql_strings>,
}

impl Object for ql_endless {
    const NAME: &'static str = "ql_endless";
}

/// A piece of terrain. Its positions are measured from its own corner, so they lose no precision far from the origin.
/// Neighbours have the same heights, normals and colours along their border, at any two levels of detail.
pub struct ql_chunk {
    chunk: Chunk,
    info: Loan<ql_chunk_info>,
}

impl Object for ql_chunk {
    const NAME: &'static str = "ql_chunk";
}

/// Where a chunk is, and what it holds.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_chunk_info {
    /// The x of its corner in the world.
    pub origin_x: f64,
    /// The z of that corner.
    pub origin_z: f64,
    /// Its own heights and props.
    pub terrain: ql_terrain,
}

fn lend_chunk(store: &mut Store, chunk: &Chunk) -> ql_chunk_info {
    let [origin_x, origin_z] = chunk.origin();
    let [width, height] = chunk.samples();
    // The grid is the chunk's own. The spacing, the sea and the styles are those of the terrain that it is cut from.
    let terrain = ql_terrain {
        heights: store.array(chunk.heights()),
        cover: store.array(chunk.cover()).cast(),
        width: width as i32,
        height: height as i32,
        ..lend_terrain(store, chunk.terrain(), chunk.props())
    };
    ql_chunk_info { origin_x, origin_z, terrain }
}

/// The body of every call that makes a chunk: checks the output, runs `make`, and writes a handle to the result.
fn deliver_chunk(chunk: Option<&mut *mut ql_chunk>, make: impl FnOnce() -> Outcome<Chunk>) -> ql_status {
    guard(|| {
        let chunk = required(chunk, "chunk")?;
        *chunk = handles::insert(ql_chunk { chunk: make()?, info: Loan::new() });
        Ok(())
    })
}

/// Makes endless terrain, with the options of "endless". Nothing is generated yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_endless_create(
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    endless: Option<&mut *mut ql_endless>,
) -> ql_status {
    guard(|| {
        let endless = required(endless, "endless")?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        let created = Endless::new(Seed(seed), &options, &pack_of(pack)?)?;
        *endless = handles::insert(ql_endless { endless: created, notes: Loan::new() });
        Ok(())
    })
}

/// Frees endless terrain.
#[unsafe(no_mangle)]
pub extern "C" fn ql_endless_free(endless: *mut ql_endless) -> ql_status {
    handles::free(endless)
}

/// Gets the metres that a chunk covers along x and along z.
#[unsafe(no_mangle)]
pub extern "C" fn ql_endless_get_chunk_extent(endless: *const ql_endless, extent: Option<&mut f64>) -> ql_status {
    guard(|| {
        *required(extent, "extent")? = handles::get(endless)?.endless.chunk_extent();
        Ok(())
    })
}

/// Generates the chunk at any column and row, on the calling thread.
#[unsafe(no_mangle)]
pub extern "C" fn ql_endless_create_chunk(
    endless: *const ql_endless,
    column: i32,
    row: i32,
    chunk: Option<&mut *mut ql_chunk>,
) -> ql_status {
    deliver_chunk(chunk, || Ok(handles::get(endless)?.endless.chunk([column, row])?))
}

/// Cuts one square of `size` quads from a map's terrain. Those along the far sides may be smaller, and one outside the
/// map is `QL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_create_chunk(
    map: *const ql_map,
    column: i32,
    row: i32,
    size: i32,
    chunk: Option<&mut *mut ql_chunk>,
) -> ql_status {
    deliver_chunk(chunk, || Ok(handles::get(map)?.map.chunk([column, row], unsigned(size, "size")?)?))
}

/// Frees a chunk.
#[unsafe(no_mangle)]
pub extern "C" fn ql_chunk_free(chunk: *mut ql_chunk) -> ql_status {
    handles::free(chunk)
}

/// Lends a chunk's place, heights and props.
#[unsafe(no_mangle)]
pub extern "C" fn ql_chunk_get_info(chunk: *const ql_chunk, info: Option<&mut ql_chunk_info>) -> ql_status {
    guard(|| {
        let ql_chunk { chunk, info: loan } = &*handles::get(chunk)?;
        *required(info, "info")? = loan.get(|store| lend_chunk(store, chunk));
        Ok(())
    })
}

/// Gets the ground at a position measured from the chunk's corner. It names no region.
#[unsafe(no_mangle)]
pub extern "C" fn ql_chunk_sample(chunk: *const ql_chunk, x: f32, z: f32, sample: Option<&mut ql_sample>) -> ql_status {
    guard(|| {
        *required(sample, "sample")? = handles::get(chunk)?.chunk.sample(x, z)?.into();
        Ok(())
    })
}

/// Gets the room that a chunk's mesh takes. Level of detail 0 has every sample, and each further one, up to 10, every
/// second of those. The border always has all.
#[unsafe(no_mangle)]
pub extern "C" fn ql_chunk_get_mesh_size(
    chunk: *const ql_chunk,
    lod: i32,
    size: Option<&mut ql_mesh_size>,
) -> ql_status {
    guard(|| {
        *required(size, "size")? = handles::get(chunk)?.chunk.mesh_size(unsigned(lod, "lod")?)?.into();
        Ok(())
    })
}

/// Writes a chunk's mesh into your buffers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_chunk_write_mesh(
    chunk: *const ql_chunk,
    buffers: Option<&ql_mesh_buffers>,
    lod: i32,
    convention: MaybeUninit<ql_convention>,
) -> ql_status {
    guard(|| {
        let chunk = handles::get(chunk)?;
        // SAFETY: the header's rule for buffers.
        let buffers = unsafe { read_buffers(buffers) }?;
        // SAFETY: C passes a number.
        let convention = unsafe { enum_value(convention, &CONVENTIONS, "convention") }?;
        Ok(chunk.chunk.write_mesh(buffers, unsigned(lod, "lod")?, convention)?)
    })
}

/// As `ql_map_write_splat`, for the chunk's own samples.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_chunk_write_splat(chunk: *const ql_chunk, weights: *mut u8, capacity: size_t) -> ql_status {
    guard(|| {
        let chunk = handles::get(chunk)?;
        // SAFETY: the header's rule for buffers.
        let weights = unsafe { buffer(weights, capacity, "weights") }?;
        Ok(chunk.chunk.write_splat(required(weights, "weights")?)?)
    })
}
