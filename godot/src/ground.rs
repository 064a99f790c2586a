//! What scripts can ask of a map's ground.

use std::mem::MaybeUninit;

use godot::classes::{ArrayMesh, Image, StaticBody3D};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, ask, check, get, list, name, point, report, text, vector};
use crate::arguments::{self, Options, c_text};
use crate::chunk::QuestloomChunk;
use crate::level::{self, QuestloomIslands, QuestloomLevel};
use crate::map::QuestloomMap;
use crate::record::{constants, record};
use crate::world::{self, QuestloomLake, QuestloomRiver, QuestloomWorld};
use crate::{mesh, scene};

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
        /// What lies there: one of the COVER constants.
        cover: u8,
    }
}

constants! {
    QuestloomSample {
        /// Open ground.
        COVER_LAND = QL_COVER_LAND,
        /// The sea.
        COVER_SEA = QL_COVER_SEA,
        /// A lake.
        COVER_LAKE = QL_COVER_LAKE,
        /// A river too wide to wade.
        COVER_RIVER = QL_COVER_RIVER,
        /// A river that can be waded.
        COVER_FORD = QL_COVER_FORD,
        /// A road or a bridge.
        COVER_ROAD = QL_COVER_ROAD,
        /// The ground of a town.
        COVER_TOWN = QL_COVER_TOWN,
    }
}

#[godot_api(secondary)]
impl QuestloomMap {
    /// The ground at a position, whose y is ignored. Null outside the map.
    #[func]
    fn sample(&self, position: Vector3) -> Option<Gd<QuestloomSample>> {
        self.ground(position).map(sample)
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
        // SAFETY: the map is held.
        self.terrain().map(|terrain| unsafe { props(&terrain, &kind) }).unwrap_or_default()
    }

    /// Its rivers. Each comes after the one that it runs into.
    #[func]
    fn get_rivers(&self) -> Array<Gd<QuestloomRiver>> {
        ask(|| world::read_rivers(self.handle.raw)).unwrap_or_default()
    }

    /// Its lakes, the fullest first.
    #[func]
    fn get_lakes(&self) -> Array<Gd<QuestloomLake>> {
        ask(|| world::read_lakes(self.handle.raw)).unwrap_or_default()
    }

    /// The towns, roads, bridges and layers of a world, or null. Each call makes a new copy.
    #[func]
    fn get_world(&self) -> Option<Gd<QuestloomWorld>> {
        ask(|| world::read_world(self.handle.raw))
    }

    /// What terrain is made of, in the order of its splat weights.
    #[func]
    fn get_materials(&self) -> Array<StringName> {
        // SAFETY: the map is held.
        let ids = |terrain: ql_terrain| unsafe {
            list(terrain.materials, terrain.material_count).iter().map(|material| name(material.id)).collect()
        };
        self.terrain().map(ids).unwrap_or_default()
    }

    /// For each height sample, a weight for each material. They add up to 255.
    #[func]
    fn get_splat(&self) -> PackedByteArray {
        // SAFETY: the weights have that much room.
        let write = |weights, room| unsafe { ql_map_write_splat(self.handle.raw, weights, room) };
        self.terrain().and_then(|terrain| report(|| splat(&terrain, write))).unwrap_or_default()
    }

    /// One square of `size` quads of its terrain, or null outside the map.
    #[func]
    fn create_chunk(&self, at: Vector2i, #[opt(default = 64)] size: i32) -> Option<Gd<QuestloomChunk>> {
        ask(|| QuestloomChunk::new(|out| ql_map_create_chunk(self.handle.raw, at.x, at.y, size, out)))
    }

    /// A body with the ground's mesh and collision, and any water, bridges and props, ready for `add_child()`.
    #[func]
    fn create_node(&self) -> Option<Gd<StaticBody3D>> {
        report(|| scene::node(self.handle.raw))
    }

    /// The ground's mesh, with a material that shows its colours.
    #[func]
    fn create_mesh(&self) -> Option<Gd<ArrayMesh>> {
        report(|| mesh::of_map(self.handle.raw, ql_mesh_part::QL_MESH_GROUND))
    }

    /// The surfaces of the sea, the lakes and the rivers.
    #[func]
    fn create_water_mesh(&self) -> Option<Gd<ArrayMesh>> {
        report(|| mesh::of_map(self.handle.raw, ql_mesh_part::QL_MESH_WATER))
    }

    /// The bridges of a world.
    #[func]
    fn create_bridge_mesh(&self) -> Option<Gd<ArrayMesh>> {
        report(|| mesh::of_map(self.handle.raw, ql_mesh_part::QL_MESH_BRIDGES))
    }

    /// The whole map from above, as for a minimap.
    #[func]
    fn create_image(&self, size: Vector2i) -> Option<Gd<Image>> {
        report(|| scene::image(self.handle.raw, size))
    }

    /// The files of a format, such as "glb", "exr" or "tiled", as bytes by name.
    #[func]
    fn export_files(
        &self,
        format: GString,
        #[opt(default = Options::default())] options: Options,
    ) -> Dictionary<GString, PackedByteArray> {
        let export = || {
            let (options, mut files) = (options.json()?, Dictionary::new());
            // SAFETY: the strings outlive the call, and the export is held while its files are copied.
            unsafe {
                let export = Handle::new(ql_export_free, |out| {
                    ql_map_export(self.handle.raw, c_text(format).as_ptr(), options.as_ptr(), out)
                })?;
                let info = get(|out| ql_export_get_info(export.raw, out))?;
                list(info.files, info.file_count)
                    .iter()
                    .for_each(|file| files.set(&text(file.name), &PackedByteArray::from(list(file.bytes, file.size))));
            }
            Ok(files)
        };
        report(export).unwrap_or_default()
    }

    fn ground(&self, position: Vector3) -> Option<ql_sample> {
        ask(|| get(|out| ql_map_sample(self.handle.raw, position.x, position.z, out)))
    }

    fn terrain(&self) -> Option<ql_terrain> {
        ask(|| get(|out| ql_map_get_terrain(self.handle.raw, out)))
    }
}

pub fn sample(ql_sample { height, normal, slope, region, walkable, cover }: ql_sample) -> Gd<QuestloomSample> {
    Gd::from_object(QuestloomSample { height, normal: vector(normal), slope, walkable, region, cover })
}

/// # Safety
/// The loan has not ended.
pub unsafe fn props(terrain: &ql_terrain, kind: &StringName) -> Array<Transform3D> {
    // SAFETY: as this function asks.
    let (props, wanted) = unsafe {
        let styles = list(terrain.prop_styles, terrain.prop_style_count);
        (list(terrain.props, terrain.prop_count), styles.iter().position(|style| name(style.id) == *kind))
    };
    props.iter().filter(|prop| Some(prop.kind as usize) == wanted).map(scene::prop_transform).collect()
}

pub fn splat(terrain: &ql_terrain, write: impl FnOnce(*mut u8, usize) -> ql_status) -> Outcome<PackedByteArray> {
    let (mut weights, room) =
        (PackedByteArray::new(), (terrain.width * terrain.height) as usize * terrain.material_count);
    weights.resize(room);
    check(write(weights.as_mut_slice().as_mut_ptr(), room)).map(|()| weights)
}
