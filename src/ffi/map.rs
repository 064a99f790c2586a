//! Making maps, and what all of them have.

use std::sync::Arc;

use libc::{c_char, c_void, size_t};

use super::boundary::arguments::{self, array, grid_size, required, text};
use super::boundary::handles::{self, Object};
use super::boundary::loan::Loan;
use super::boundary::status::{Outcome, guard, ql_status};
use super::library::context;
use super::pack::pack_of;
use super::{ql_graph, ql_islands, ql_level, ql_pack, ql_terrain, ql_vec3, ql_water, ql_world};
use crate::map::{Map, MapKind};
use crate::{Options, Seed};

/// Ground to stand on, with a region graph over it. It never changes.
pub struct ql_map {
    pub(super) map: Arc<Map>,
    info: Loan<ql_map_info>,
    pub(super) terrain: Loan<ql_terrain>,
    pub(super) water: Loan<ql_water>,
    pub(super) world: Loan<ql_world>,
    pub(super) level: Loan<ql_level>,
    pub(super) islands: Loan<ql_islands>,
}

impl Object for ql_map {
    const NAME: &'static str = "ql_map";
}

pub(super) fn map_handle(map: impl Into<Arc<Map>>) -> *mut ql_map {
    handles::insert(ql_map {
        map: map.into(),
        info: Loan::new(),
        terrain: Loan::new(),
        water: Loan::new(),
        world: Loan::new(),
        level: Loan::new(),
        islands: Loan::new(),
    })
}

/// What every map has.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_map_info {
    /// What made it, as "terrain".
    pub kind: *const c_char,
    /// The seed that it was made with.
    pub seed: u64,
    /// How far the ground reaches along x, from the origin; 0 for a map made from a graph. Unit: metres.
    pub size_x: f32,
    /// The same along z. Unit: metres.
    pub size_z: f32,
    /// Where the player starts: dry, walkable and clear of props.
    pub spawn: ql_vec3,
    /// The region there.
    pub spawn_region: i32,
}

/// The arguments that say which map to make, copied so that a job can keep them.
pub(super) struct Order {
    kind: MapKind,
    file: Option<Vec<u8>>,
    seed: Seed,
    options: String,
    pack: crate::Pack,
}

impl Order {
    /// # Safety
    /// The header's rules for strings and arrays.
    pub unsafe fn read(
        kind: *const c_char,
        file: Option<(*const c_void, usize)>,
        seed: u64,
        options: *const c_char,
        pack: *const ql_pack,
    ) -> Outcome<Self> {
        // SAFETY: as this function asks.
        let (kind, options, file) = unsafe {
            let file = file.map(|(bytes, size)| array(bytes.cast::<u8>(), size, "file")).transpose()?;
            (text(kind, "kind")?.parse()?, arguments::options(options)?.to_owned(), file.map(<[u8]>::to_vec))
        };
        Ok(Self { kind, file, seed: Seed(seed), options, pack: pack_of(pack)? })
    }

    pub fn make(&self, context: &crate::Context) -> Outcome<Map> {
        Ok(Map::generate(self.kind, self.file.as_deref(), self.seed, &self.options, &self.pack, context)?)
    }
}

/// The end of every call that makes a map.
fn deliver(map: Option<&mut *mut ql_map>, make: impl FnOnce() -> Outcome<Map>) -> ql_status {
    guard(|| {
        let map = required(map, "map")?;
        *map = map_handle(make()?);
        Ok(())
    })
}

/// Generates a map. The kind is "terrain", "world", "islands" or "dungeon".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_generate(
    kind: *const c_char,
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    map: Option<&mut *mut ql_map>,
) -> ql_status {
    // SAFETY: the header's rule for strings.
    deliver(map, || unsafe { Order::read(kind, None, seed, options, pack) }?.make(&context()?))
}

/// Makes a map from the bytes of a file. The kind is "heightmap" (grey PNG or .r16), "grid" (CSV) or "graph" (JSON).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_import(
    kind: *const c_char,
    file: *const c_void,
    size: size_t,
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    map: Option<&mut *mut ql_map>,
) -> ql_status {
    // SAFETY: the header's rules for strings and arrays.
    deliver(map, || unsafe { Order::read(kind, Some((file, size)), seed, options, pack) }?.make(&context()?))
}

/// Makes a "heightmap" map from `width` × `height` heights in metres, row by row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_from_heights(
    heights: *const f32,
    width: i32,
    height: i32,
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    map: Option<&mut *mut ql_map>,
) -> ql_status {
    deliver(map, || {
        let (width, count) = grid_size(width, height)?;
        // SAFETY: the header's rules for arrays and strings.
        let (heights, options) = unsafe { (array(heights, count, "heights")?, arguments::options(options)?) };
        Ok(Map::from_heights(heights, width, Seed(seed), &Options::from_json(options)?, &pack_of(pack)?, &context()?)?)
    })
}

/// Makes a "grid" map from `width` × `height` cells, row by row: `QL_CELL_BLOCKED`, `QL_CELL_FREE` or a region's id.
/// Regions that the cells name are kept as they are; if they name none, some are grown.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_from_cells(
    cells: *const i32,
    width: i32,
    height: i32,
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    map: Option<&mut *mut ql_map>,
) -> ql_status {
    deliver(map, || {
        let (width, count) = grid_size(width, height)?;
        // SAFETY: the header's rules for arrays and strings.
        let (cells, options) = unsafe { (array(cells, count, "cells")?, arguments::options(options)?) };
        Ok(Map::from_cells(cells, width, Seed(seed), &Options::from_json(options)?, &pack_of(pack)?, &context()?)?)
    })
}

/// Frees a map.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_free(map: *mut ql_map) -> ql_status {
    handles::free(map)
}

/// Gets a map's kind, size and spawn.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_info(map: *const ql_map, info: Option<&mut ql_map_info>) -> ql_status {
    guard(|| {
        let ql_map { map, info: loan, .. } = &*handles::get(map)?;
        let ([size_x, size_z], spawn) = (map.extent().unwrap_or_default(), map.graph().spawn());
        *required(info, "info")? = loan.get(|store| ql_map_info {
            kind: store.text(map.kind().name()),
            seed: map.seed().0,
            size_x,
            size_z,
            spawn: spawn.position.into(),
            spawn_region: spawn.id as i32,
        });
        Ok(())
    })
}

/// Makes a handle to a map's region graph. Nothing is copied.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_create_graph(map: *const ql_map, graph: Option<&mut *mut ql_graph>) -> ql_status {
    guard(|| {
        let (map, graph) = (handles::get(map)?, required(graph, "graph")?);
        *graph = super::graph::graph_handle(map.map.graph().clone());
        Ok(())
    })
}

/// Hashes the whole map, so that two machines can check that they built the same one.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_checksum(map: *const ql_map, checksum: Option<&mut u64>) -> ql_status {
    guard(|| {
        *required(checksum, "checksum")? = handles::get(map)?.map.checksum();
        Ok(())
    })
}

/// Checks the map's guarantees, with none of the logic that made it.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_validate(map: *const ql_map) -> ql_status {
    guard(|| Ok(handles::get(map)?.map.validate()?))
}
