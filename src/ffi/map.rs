//! Making maps, and what all of them have.

use std::borrow::Cow;
use std::sync::Arc;

use libc::{c_char, c_void, size_t};

use super::boundary::arguments::{self, array, grid_size, required, text};
use super::boundary::handles::{self, Object};
use super::boundary::loan::Loan;
use super::boundary::status::{Outcome, guard, ql_status};
use super::graph::graph_handle;
use super::library::context;
use super::pack::pack_of;
use super::{ql_graph, ql_islands, ql_level, ql_pack, ql_places, ql_terrain, ql_vec3, ql_water, ql_world};
use crate::execution::memory;
use crate::map::{Map, MapKind};
use crate::realm::{Realm, RealmOptions};
use crate::{Context, FileKind, Options, Pack, Seed};

/// A file of more bytes than this is held to its limits at once. The faults of a smaller one are left for its job to report.
const LARGE_FILE: usize = 1 << 20;

/// Ground to stand on, with a region graph over it. It never changes.
pub struct ql_map {
    pub(super) map: Arc<Map>,
    info: Loan<ql_map_info>,
    pub(super) terrain: Loan<ql_terrain>,
    pub(super) water: Loan<ql_water>,
    pub(super) world: Loan<ql_world>,
    pub(super) places: Loan<ql_places>,
    pub(super) level: Loan<ql_level>,
    pub(super) dungeon_floor: Loan<super::ql_dungeon_floor>,
    pub(super) islands: Loan<ql_islands>,
    pub(super) scenery: Loan<super::ql_scenery>,
    pub(super) notes: Loan<super::ql_strings>,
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
        places: Loan::new(),
        level: Loan::new(),
        dungeon_floor: Loan::new(),
        islands: Loan::new(),
        scenery: Loan::new(),
        notes: Loan::new(),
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

/// The arguments that say which map to make.
pub(super) struct MapRequest<'a> {
    kind: MapKind,
    /// The file to import, for the kinds of map that are made from one.
    file: Option<Cow<'a, [u8]>>,
    seed: Seed,
    /// JSON, which is not parsed until the map is generated.
    options: String,
    pack: Pack,
}

impl<'a> MapRequest<'a> {
    /// # Safety
    /// The header's rule for strings.
    pub unsafe fn read(
        kind: *const c_char,
        file: Option<&'a [u8]>,
        seed: u64,
        options: *const c_char,
        pack: *const ql_pack,
    ) -> Outcome<Self> {
        // SAFETY: as this function asks.
        let kind = unsafe { text(kind, "kind") }?.parse()?;
        // SAFETY: as this function asks.
        let options = unsafe { arguments::options(options) }?;
        // What is past a limit is refused before it is copied.
        FileKind::Options.check_start(options.as_bytes(), None)?;
        if let Some(file) = file.filter(|file| file.len() > LARGE_FILE) {
            FileKind::Map(kind, options).check_start(file, Some(file.len() as u64))?;
        }
        let options = options.to_owned();
        Ok(Self { kind, file: file.map(Cow::Borrowed), seed: Seed(seed), options, pack: pack_of(pack)? })
    }

    /// The same request with a copy of its file, which a job can keep.
    pub fn into_owned(self) -> Outcome<MapRequest<'static>> {
        let Self { kind, file, seed, options, pack } = self;
        let Some(file) = file else { return Ok(MapRequest { kind, file: None, seed, options, pack }) };
        let _room = memory::reserve(format_args!("the job's copy of the file"), file.len() as u64)?;
        Ok(MapRequest { kind, file: Some(file.into_owned().into()), seed, options, pack })
    }

    pub fn generate(&self, context: &Context) -> Outcome<Map> {
        Ok(Map::generate(self.kind, self.file.as_deref(), self.seed, &self.options, &self.pack, context)?)
    }

    /// Makes a realm on the map.
    pub fn generate_realm(&self, realm_options: &RealmOptions, context: &Context) -> Outcome<Realm> {
        let Self { kind, file, seed, options, pack } = self;
        Ok(Realm::generate(*kind, file.as_deref(), *seed, options, realm_options, pack, context)?)
    }
}

/// The body of every call that makes a map: checks the output, runs `make`, and writes a handle to the result.
fn deliver_map(map: Option<&mut *mut ql_map>, make: impl FnOnce() -> Outcome<Map>) -> ql_status {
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
    deliver_map(map, || {
        // SAFETY: the header's rule for strings.
        let request = unsafe { MapRequest::read(kind, None, seed, options, pack) }?;
        request.generate(&context()?)
    })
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
    deliver_map(map, || {
        // SAFETY: the header's rule for arrays.
        let file = unsafe { array(file.cast::<u8>(), size, "file") }?;
        // SAFETY: the header's rule for strings.
        let request = unsafe { MapRequest::read(kind, Some(file), seed, options, pack) }?;
        request.generate(&context()?)
    })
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
    deliver_map(map, || {
        let size = grid_size(width, height)?;
        // SAFETY: the header's rule for arrays.
        let heights = unsafe { array(heights, size.count, "heights") }?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        Ok(Map::from_heights(heights, size.width, Seed(seed), &options, &pack_of(pack)?, &context()?)?)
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
    deliver_map(map, || {
        let size = grid_size(width, height)?;
        // SAFETY: the header's rule for arrays.
        let cells = unsafe { array(cells, size.count, "cells") }?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        Ok(Map::from_cells(cells, size.width, Seed(seed), &options, &pack_of(pack)?, &context()?)?)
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
        let [size_x, size_z] = map.extent().unwrap_or_default();
        let spawn = map.graph().spawn();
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
        let map = handles::get(map)?;
        let graph = required(graph, "graph")?;
        *graph = graph_handle(map.map.graph().clone());
        Ok(())
    })
}

/// Hashes a map's graph, ground, water, roads, props, tiles and things, so that two machines can check that they built
/// the same one. Colours, materials and the radius of props are left out.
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
