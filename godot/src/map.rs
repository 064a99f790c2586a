//! Making maps, and asking about their ground.

use std::mem::MaybeUninit;

use godot::classes::{ArrayMesh, Image, StaticBody3D};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, ask, bad_input, check, get, list, name, point, report, vector};
use crate::arguments::{self, Content, Options, c_text, read_file};
use crate::graph::QuestloomGraph;
use crate::level::{self, QuestloomIslands, QuestloomLevel};
use crate::record::record;
use crate::scene;

record! {
    /// The ground at one position.
    QuestloomSample {
        /// The y of the mesh's own triangle there.
        height: f32,
        /// That triangle's unit normal.
        normal: Vector3,
        /// Its angle from the level, in degrees.
        slope: f32,
        /// Whether a character can stand there.
        walkable: bool,
        /// The id of the region that owns the spot, or -1.
        region: i32,
    }
}

/// Ground to stand on, with a region graph over it. It starts at the origin, runs along +x and +z, and never changes.
///
/// A seed is an int or any String. Options are a Dictionary or JSON text.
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
    /// Generates a map. The kind is "terrain", "islands" or "dungeon".
    #[func]
    fn generate(
        kind: GString,
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<Self>> {
        report(|| {
            // SAFETY: the strings outlive the call.
            Self::create(&seed, &options, |seed, options, out| unsafe {
                ql_map_generate(c_text(kind).as_ptr(), seed, options, pack.raw(), out)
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
            Self::create(&seed, &options, |seed, options, out| unsafe {
                ql_map_from_heights(heights.as_slice().as_ptr(), width, height, seed, options, pack.raw(), out)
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
            Self::create(&seed, &options, |seed, options, out| unsafe {
                ql_map_from_cells(cells.as_slice().as_ptr(), width, height, seed, options, pack.raw(), out)
            })
        })
    }

    /// The ground at a position, whose y is ignored. Null outside the map.
    #[func]
    fn sample(&self, position: Vector3) -> Option<Gd<QuestloomSample>> {
        let ql_sample { height, normal, slope, region, walkable } = self.ground(position)?;
        Some(Gd::from_object(QuestloomSample { height, normal: vector(normal), slope, walkable, region }))
    }

    /// The height of the ground at a position, or NAN outside the map.
    #[func]
    fn get_height(&self, position: Vector3) -> f32 {
        self.ground(position).map_or(f32::NAN, |ground| ground.height)
    }

    /// The shortest walk between two positions, as the middles of the cells on it. Empty if there is none. It passes no
    /// door of an edge whose index is in `shut`; a lock stops it only if listed there.
    #[func]
    fn find_walk(
        &self,
        from: Vector3,
        to: Vector3,
        #[opt(default = true)] diagonal: bool,
        #[opt(default = &PackedInt32Array::new())] shut: PackedInt32Array,
    ) -> PackedVector3Array {
        let moves = MaybeUninit::new(if diagonal { ql_moves::QL_MOVES_DIAGONAL } else { ql_moves::QL_MOVES_STRAIGHT });
        let (shut, from, to) = (arguments::edges(&shut), point(from), point(to));
        let write = |points: *mut ql_vec3, room: usize| {
            // SAFETY: the points are null, or have that much room, and the edges outlive the call.
            get(|out| unsafe {
                ql_map_write_walk(self.handle.raw, points, room, from, to, moves, shut.as_ptr(), shut.len(), out)
            })
        };
        let walk = || {
            let mut points = vec![ql_vec3::default(); write(std::ptr::null_mut(), 0)?];
            write(points.as_mut_ptr(), points.len())?;
            Ok(points.into_iter().map(vector).collect())
        };
        ask(walk).unwrap_or_default()
    }

    /// The tiles, rooms, doors and things of a dungeon or an island level, or null. Each call makes a new copy.
    #[func]
    fn get_level(&self) -> Option<Gd<QuestloomLevel>> {
        ask(|| level::read_level(self.handle.raw))
    }

    /// The islands, bridges and branches of an island level, or null. Each call makes a new copy.
    #[func]
    fn get_islands(&self) -> Option<Gd<QuestloomIslands>> {
        ask(|| level::read_islands(self.handle.raw))
    }

    /// Where the props of one kind stand, such as "pine".
    #[func]
    fn get_props(&self, kind: StringName) -> Array<Transform3D> {
        let Some(terrain) = ask(|| get(|out| ql_map_get_terrain(self.handle.raw, out))) else { return Array::new() };
        // SAFETY: the map is held.
        let (props, wanted) = unsafe {
            let styles = list(terrain.prop_styles, terrain.prop_style_count);
            (list(terrain.props, terrain.prop_count), styles.iter().position(|style| name(style.id) == kind))
        };
        props.iter().filter(|prop| Some(prop.kind as usize) == wanted).map(scene::prop_transform).collect()
    }

    /// A body with the ground's mesh and collision, and terrain's water and props, ready for `add_child()`.
    #[func]
    fn create_node(&self) -> Option<Gd<StaticBody3D>> {
        report(|| scene::node(self.handle.raw))
    }

    /// The ground's mesh, with a material that shows its colours.
    #[func]
    fn create_mesh(&self) -> Option<Gd<ArrayMesh>> {
        report(|| scene::mesh(self.handle.raw))
    }

    /// The whole map from above, as for a minimap.
    #[func]
    fn create_image(&self, size: Vector2i) -> Option<Gd<Image>> {
        report(|| scene::image(self.handle.raw, size))
    }

    /// A hash of the whole map, as the `questloom` tool prints it.
    #[func]
    fn get_checksum(&self) -> GString {
        let checksum = report(|| get(|out| ql_map_get_checksum(self.handle.raw, out)));
        checksum.map(|sum| GString::from(&format!("{sum:016x}"))).unwrap_or_default()
    }

    /// Checks the map's guarantees, with none of the logic that made it.
    #[func]
    fn validate(&self) -> bool {
        report(|| check(ql_map_validate(self.handle.raw))).is_some()
    }
}

impl QuestloomMap {
    fn create(
        seed: &Variant,
        options: &Options,
        make: impl FnOnce(u64, *const std::ffi::c_char, Option<&mut *mut ql_map>) -> ql_status,
    ) -> Outcome<Gd<Self>> {
        let (seed, options) = (arguments::seed(seed)?, options.json()?);
        let handle = Handle::new(ql_map_free, |out| make(seed, options.as_ptr(), out))?;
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
        Self::create(seed, options, |seed, options, out| unsafe {
            ql_map_import(c_text(kind).as_ptr(), file.as_ptr().cast(), file.len(), seed, options, pack.raw(), out)
        })
    }

    fn ground(&self, position: Vector3) -> Option<ql_sample> {
        ask(|| get(|out| ql_map_sample(self.handle.raw, position.x, position.z, out)))
    }
}

fn rows(count: usize, width: i32) -> Outcome<i32> {
    let whole = width > 0 && count.is_multiple_of(width as usize);
    let rows = whole.then(|| (count / width as usize).try_into().ok()).flatten();
    rows.ok_or_else(|| bad_input(format!("{count} values do not make rows of {width}")))
}
