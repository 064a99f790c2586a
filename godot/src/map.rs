//! Making maps.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, attempt, bad_input, bytes, check, get, hexadecimal, name, report, vector};
use crate::arguments::{self, Content, Options, c_text, read_file};
use crate::cast;
use crate::graph::QuestloomGraph;
use crate::job::QuestloomJob;
use crate::records::QuestloomEncounters;

/// Ground to stand on, with a region graph over it. It starts at the origin, runs along +x and +z, and never changes.
///
/// A seed is an int or any String. Options are a QuestloomOptions resource, a Dictionary or JSON text.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomMap {
    pub handle: Handle<ql_map>,
    /// What made it, as "terrain".
    #[var(no_set)]
    kind: StringName,
    /// The seed that it was made with.
    #[var(no_set)]
    pub seed: i64,
    /// The metres that the ground covers along x and z.
    #[var(no_set)]
    size: Vector2,
    /// Where the player starts: dry, walkable and clear of props.
    #[var(no_set)]
    spawn: Vector3,
    /// Its regions, and the ways between them.
    #[var(no_set)]
    pub graph: Option<Gd<QuestloomGraph>>,
}

#[godot_api]
impl QuestloomMap {
    /// Generates a map. The kind is "terrain", "world", "islands" or "dungeon".
    #[func]
    fn generate(
        kind: GString,
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<Self>> {
        report(|| {
            // SAFETY: the strings outlive the call.
            Self::create(&seed, &options, &pack, |seed, options, pack, out| unsafe {
                ql_map_generate(c_text(kind).as_ptr(), seed, options, pack, out)
            })
        })
    }

    /// Makes a map from a file. The kind is "heightmap" (grey PNG or .r16), "grid" (CSV) or "graph" (JSON).
    #[func]
    fn from_file(
        kind: GString,
        path: GString,
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<Self>> {
        report(|| {
            let map = Self::import(&kind, read_file(&path)?.as_slice(), &seed, &options, &pack);
            map.map_err(|failure| failure.within(&path))
        })
    }

    /// Does as `generate()` on another thread: `var map: QuestloomMap = await QuestloomMap.generate_async(...).finished`.
    #[func]
    fn generate_async(
        kind: GString,
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Gd<QuestloomJob> {
        Self::start(|| {
            // SAFETY: the strings outlive the call.
            make(ql_job_free, &seed, &options, &pack, |seed, options, pack, out| unsafe {
                ql_job_generate_map(c_text(kind).as_ptr(), seed, options, pack, out)
            })
        })
    }

    /// Does as `from_file()` on another thread.
    #[func]
    fn from_file_async(
        kind: GString,
        path: GString,
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Gd<QuestloomJob> {
        Self::start(|| {
            let (kind, file) = (c_text(kind), read_file(&path)?);
            // SAFETY: the strings and the bytes outlive the call.
            make(ql_job_free, &seed, &options, &pack, |seed, options, pack, out| unsafe {
                ql_job_import_map(kind.as_ptr(), file.as_slice().as_ptr().cast(), file.len(), seed, options, pack, out)
            })
        })
    }

    /// Makes a map from a save. It needs no pack.
    #[func]
    fn from_save(save: PackedByteArray) -> Option<Gd<Self>> {
        // SAFETY: the bytes outlive the call.
        let load = |out: Option<&mut _>| unsafe { ql_map_load(save.as_slice().as_ptr().cast(), save.len(), out) };
        report(|| Self::around(Handle::new(ql_map_free, load)?))
    }

    /// All of it as bytes. A generated map can also be made again from its seed.
    #[func]
    fn save(&self) -> PackedByteArray {
        report(|| bytes(|out| ql_map_save(self.handle.raw, out))).unwrap_or_default()
    }

    /// Makes a map of your own graph: a Dictionary or JSON text with "regions" and "edges".
    #[func]
    fn from_graph(
        graph: Options,
        seed: Variant,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<Self>> {
        report(|| Self::import(&"graph".into(), graph.json()?.as_bytes(), &seed, &Options::default(), &pack))
    }

    /// Makes a "heightmap" map from heights in metres, in rows of `width`.
    #[func]
    fn from_heights(
        heights: PackedFloat32Array,
        width: i32,
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<Self>> {
        report(|| {
            let height = rows(heights.len(), width)?;
            // SAFETY: the array holds that many rows, and the options outlive the call.
            Self::create(&seed, &options, &pack, |seed, options, pack, out| unsafe {
                ql_map_from_heights(heights.as_slice().as_ptr(), width, height, seed, options, pack, out)
            })
        })
    }

    /// Makes a "grid" map from cells in rows of `width`: -2 is blocked, -1 free, and 0 and up a region.
    #[func]
    fn from_cells(
        cells: PackedInt32Array,
        width: i32,
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<Self>> {
        report(|| {
            let height = rows(cells.len(), width)?;
            // SAFETY: the array holds that many rows, and the options outlive the call.
            Self::create(&seed, &options, &pack, |seed, options, pack, out| unsafe {
                ql_map_from_cells(cells.as_slice().as_ptr(), width, height, seed, options, pack, out)
            })
        })
    }

    /// Places encounters in the wild parts that the spawn leads to, drawn from the map's seed.
    #[func]
    fn place_encounters(
        &self,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<QuestloomEncounters>> {
        report(|| cast::place(self.handle.raw, self.seed as u64, &options.json()?, &pack.open()?))
    }

    /// A hash of the whole map, as the `questloom` tool prints it.
    #[func]
    fn get_checksum(&self) -> GString {
        let checksum = report(|| get(|out| ql_map_get_checksum(self.handle.raw, out)));
        checksum.map(hexadecimal).unwrap_or_default()
    }

    /// Checks the map's guarantees, with none of the logic that made it.
    #[func]
    fn validate(&self) -> bool {
        attempt(|| check(ql_map_validate(self.handle.raw)))
    }
}

impl QuestloomMap {
    fn create(seed: &Variant, options: &Options, pack: &Content, call: impl Maker<ql_map>) -> Outcome<Gd<Self>> {
        Self::around(make(ql_map_free, seed, options, pack, call)?)
    }

    fn start(create: impl FnOnce() -> Outcome<Handle<ql_job>>) -> Gd<QuestloomJob> {
        let take = |job| Ok(Self::around(Handle::new(ql_map_free, |out| ql_job_take_map(job, out))?)?.to_variant());
        QuestloomJob::start(create, take)
    }

    pub fn around(handle: Handle<ql_map>) -> Outcome<Gd<Self>> {
        crate::notes::warn(handle.raw, ql_map_get_notes);
        let info = get(|out| ql_map_get_info(handle.raw, out))?;
        let graph = QuestloomGraph::new(Handle::new(ql_graph_free, |out| ql_map_create_graph(handle.raw, out))?);
        Ok(Gd::from_object(Self {
            // SAFETY: the map is held.
            kind: unsafe { name(info.kind) },
            seed: info.seed as i64,
            size: Vector2::new(info.size_x, info.size_z),
            spawn: vector(info.spawn),
            graph: Some(graph),
            handle,
        }))
    }

    fn import(kind: &GString, file: &[u8], seed: &Variant, options: &Options, pack: &Content) -> Outcome<Gd<Self>> {
        // SAFETY: the strings and the bytes outlive the call.
        Self::create(seed, options, pack, |seed, options, pack, out| unsafe {
            ql_map_import(c_text(kind).as_ptr(), file.as_ptr().cast(), file.len(), seed, options, pack, out)
        })
    }
}

/// A call of the ABI that takes a seed, options and a pack, and gives a handle.
trait Maker<T>: FnOnce(u64, *const std::ffi::c_char, *const ql_pack, Option<&mut *mut T>) -> ql_status {}
impl<T, F: FnOnce(u64, *const std::ffi::c_char, *const ql_pack, Option<&mut *mut T>) -> ql_status> Maker<T> for F {}

fn make<T>(
    free: extern "C" fn(*mut T) -> ql_status,
    seed: &Variant,
    options: &Options,
    pack: &Content,
    call: impl Maker<T>,
) -> Outcome<Handle<T>> {
    let (seed, options, pack) = (arguments::seed(seed)?, options.json()?, pack.open()?);
    Handle::new(free, |out| call(seed, options.as_ptr(), pack.raw(), out))
}

fn rows(count: usize, width: i32) -> Outcome<i32> {
    let whole = width > 0 && count.is_multiple_of(width as usize);
    let rows = whole.then(|| (count / width as usize).try_into().ok()).flatten();
    rows.ok_or_else(|| bad_input(format!("{count} values do not make rows of {width}")))
}
