//! What scripts can ask of a map's ground.

use std::mem::MaybeUninit;

use godot::classes::image::Format;
use godot::classes::{CollisionShape3D, Image, NavigationMesh};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, ask, bad_input, check, get, get_growable, list, name, point, report, text, vector};
use crate::arguments::{self, Options, c_text};
use crate::chunk::QuestloomChunk;
use crate::map::QuestloomMap;
use crate::mesh::QuestloomSurface;
use crate::model::QuestloomModel;
use crate::records::{
    QuestloomDungeonFloor, QuestloomIslands, QuestloomLake, QuestloomLevel, QuestloomPlaces, QuestloomRiver,
    QuestloomSample, QuestloomWorld,
};
use crate::terrain::{QuestloomProps, Terrain};
use crate::{navigation, ramps};

/// Godot's limit on a side of an image.
const MAX_PIXELS: i32 = 16_384;

#[godot_api(secondary)]
impl QuestloomMap {
    /// The ground at a position, whose y is ignored. Null outside the map.
    #[func]
    fn sample(&self, position: Vector3) -> Option<Gd<QuestloomSample>> {
        self.ground(position).as_ref().map(QuestloomSample::read)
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
        // SAFETY: the map is held.
        self.part(ql_map_get_level).map(|lent| unsafe { QuestloomLevel::read(&lent) })
    }

    /// The stairs, lights, secret doors and purposes of a dungeon of edition 2, or null. Each call makes a new copy.
    #[func]
    fn get_dungeon_floor(&self) -> Option<Gd<QuestloomDungeonFloor>> {
        // SAFETY: the struct has its size set, and the map is held.
        unsafe {
            let lent = ask(|| get_growable(|out| ql_map_get_dungeon_floor(self.handle.raw, out)))?;
            Some(QuestloomDungeonFloor::read(&lent))
        }
    }

    /// The islands, bridges and branches of an island level, or null. Each call makes a new copy.
    #[func]
    fn get_islands(&self) -> Option<Gd<QuestloomIslands>> {
        // SAFETY: the map is held.
        self.part(ql_map_get_islands).map(|lent| unsafe { QuestloomIslands::read(&lent) })
    }

    /// Its props, by kind. A level has some from edition 2 on.
    #[func]
    fn get_props(&self) -> Array<Gd<QuestloomProps>> {
        let (kinds, props) = self.scenery();
        // SAFETY: the map is held.
        let kinds = kinds.iter().map(|kind| unsafe { QuestloomProps::none(kind.id, kind.radius, kind.color) });
        QuestloomProps::sorted(kinds.collect(), props)
    }

    /// By the id of each kind of prop that cannot be walked through, the metres that it fills along its own x and z.
    #[func]
    fn get_prop_footprints(&self) -> Dictionary<StringName, Vector2> {
        let solid = self.scenery().0.into_iter().filter(|kind| kind.solid_width > 0.0);
        // SAFETY: the map is held.
        solid.map(|kind| (unsafe { name(kind.id) }, Vector2::new(kind.solid_width, kind.solid_depth))).collect()
    }

    /// The model that it carries for its props with this id, or null. A map of edition 1 carries none.
    #[func]
    fn create_prop_model(&self, id: GString) -> Option<Gd<QuestloomModel>> {
        let id = c_text(id);
        // SAFETY: the id outlives the call.
        ask(|| QuestloomModel::new(|out| unsafe { ql_map_create_prop_model(self.handle.raw, id.as_ptr(), out) }))
    }

    /// The heights of its terrain in metres, row by row.
    #[func]
    fn get_heights(&self) -> PackedFloat32Array {
        self.terrain().map(|terrain| Terrain(&terrain).heights().into()).unwrap_or_default()
    }

    /// For each height sample, one of QuestloomSample's COVER constants.
    #[func]
    fn get_cover(&self) -> PackedByteArray {
        // SAFETY: the map is held.
        self.terrain().map(|it| unsafe { list(it.cover, (it.width * it.height) as usize) }.into()).unwrap_or_default()
    }

    /// The height samples along x and z, or zero if it has no terrain.
    #[func]
    fn get_sample_count(&self) -> Vector2i {
        self.terrain().map(|terrain| Terrain(&terrain).size()).unwrap_or_default()
    }

    /// The height of the sea's surface, or NAN if it has no terrain.
    #[func]
    fn get_sea_level(&self) -> f32 {
        self.terrain().map_or(f32::NAN, |terrain| terrain.sea_level)
    }

    /// The cells that regions are made of, row by row: -2 where blocked, -1 where free, or the id of a region.
    #[func]
    fn get_cells(&self) -> PackedInt32Array {
        // SAFETY: the map is held.
        self.cells().map(|it| unsafe { list(it.cells, (it.width * it.height) as usize) }.into()).unwrap_or_default()
    }

    /// Those cells along x and z, or zero on a map made from a graph.
    #[func]
    fn get_cell_count(&self) -> Vector2i {
        self.cells().map(|cells| Vector2i::new(cells.width, cells.height)).unwrap_or_default()
    }

    /// The side of a cell, in metres.
    #[func]
    fn get_cell_size(&self) -> f32 {
        self.cells().map_or(0.0, |cells| cells.cell_size)
    }

    /// Its rivers. Each comes after the one that it runs into.
    #[func]
    fn get_rivers(&self) -> Array<Gd<QuestloomRiver>> {
        let Some(water) = self.part(ql_map_get_water) else { return Array::new() };
        // SAFETY: the map is held.
        unsafe { list(water.rivers, water.river_count).iter().map(|lent| QuestloomRiver::read(lent)).collect() }
    }

    /// Its lakes, the fullest first.
    #[func]
    fn get_lakes(&self) -> Array<Gd<QuestloomLake>> {
        let Some(water) = self.part(ql_map_get_water) else { return Array::new() };
        // SAFETY: the map is held.
        unsafe { list(water.lakes, water.lake_count) }.iter().map(QuestloomLake::read).collect()
    }

    /// The towns, roads, bridges and layers of a world, or null. Each call makes a new copy.
    #[func]
    fn get_world(&self) -> Option<Gd<QuestloomWorld>> {
        // SAFETY: the map is held.
        self.part(ql_map_get_world).map(|lent| unsafe { QuestloomWorld::read(&lent) })
    }

    /// The sites, buildings, paths and ferries of a world, or null. Each call makes a new copy.
    #[func]
    fn get_places(&self) -> Option<Gd<QuestloomPlaces>> {
        // SAFETY: the struct has its size set.
        let lent = ask(|| crate::abi::get_growable(|out| unsafe { ql_map_get_places(self.handle.raw, out) }))?;
        // SAFETY: the map is held.
        Some(unsafe { QuestloomPlaces::read(&lent) })
    }

    /// The colour of each kind of ground by its id, in the order of the splat weights.
    #[func]
    fn get_materials(&self) -> Dictionary<StringName, Color> {
        self.terrain().map(|terrain| Terrain(&terrain).materials()).unwrap_or_default()
    }

    /// For each height sample, a weight for each material. They add up to 255.
    #[func]
    fn get_splat(&self) -> PackedByteArray {
        // SAFETY: the weights have that much room.
        let write = |weights, room| unsafe { ql_map_write_splat(self.handle.raw, weights, room) };
        self.terrain().and_then(|terrain| report(|| Terrain(&terrain).splat(write))).unwrap_or_default()
    }

    /// One square of `size` quads of its terrain, or null outside the map.
    #[func]
    fn create_chunk(&self, at: Vector2i, #[opt(default = 64)] size: i32) -> Option<Gd<QuestloomChunk>> {
        ask(|| QuestloomChunk::new(|out| ql_map_create_chunk(self.handle.raw, at.x, at.y, size, out)))
    }

    /// The triangles of one of the PART constants.
    #[func]
    fn create_surface(&self, #[opt(default = 0)] part: i32) -> Option<Gd<QuestloomSurface>> {
        report(|| QuestloomSurface::of_map(self.handle.raw, part))
    }

    /// Ramps over the steps between a world's bridges and their sloping banks, which would stop a body. Show them and
    /// make them solid along with PART_BRIDGES. A map with no such bridges gives no triangles.
    #[func]
    fn create_ramps(&self) -> Option<Gd<QuestloomSurface>> {
        let (Some(world), Some(terrain)) = (self.part(ql_map_get_world), self.terrain()) else {
            return Some(Gd::from_object(QuestloomSurface::default()));
        };
        // SAFETY: the map is held.
        let bridges = unsafe { list(world.crossings, world.crossing_count) };
        let triangles = bridges.iter().flat_map(|bridge| ramps::at_ends_of(bridge, Terrain(&terrain)));
        let decks = self.create_surface(ql_mesh_part::QL_MESH_BRIDGES as i32)?;
        Some(decks.bind().in_same_color(triangles))
    }

    /// A collider for the terrain of `create_chunk(at, size)`, to add to a body at the map's origin.
    #[func]
    fn create_collision(&self, at: Vector2i, #[opt(default = 64)] size: i32) -> Option<Gd<CollisionShape3D>> {
        let corner = Vector2i::new(at.x.saturating_mul(size), at.y.saturating_mul(size));
        self.terrain().map(|terrain| Terrain(&terrain).collision(corner, size))
    }

    /// A navigation mesh of the walkable cells in `area`, which joins those of the areas beside it. It leaves out drops and locked
    /// doors; or, given a door's `edge`, covers that alone. It keeps `agent_radius` from the rim, or as much of
    /// that as leaves a way through a passage of one cell.
    #[func]
    fn create_navigation_mesh(
        &self,
        area: Rect2i,
        #[opt(default = 0.5)] agent_radius: f32,
        #[opt(default = -1)] edge: i32,
    ) -> Option<Gd<NavigationMesh>> {
        report(|| navigation::create(self.handle.raw, area, agent_radius, edge))
    }

    /// The whole map from above, as for a minimap.
    #[func]
    fn create_image(&self, size: Vector2i) -> Option<Gd<Image>> {
        report(|| {
            let unfit = || bad_input(format!("size: {size} is out of range; allowed: 1 to {MAX_PIXELS} a side"));
            if !size.to_array().iter().all(|side| (1..=MAX_PIXELS).contains(side)) {
                return Err(unfit());
            }
            let mut bytes = PackedByteArray::new();
            bytes.resize(size.x as usize * size.y as usize * size_of::<ql_color>());
            // SAFETY: there is room for every pixel.
            check(unsafe {
                ql_map_write_image(self.handle.raw, bytes.as_mut_slice().as_mut_ptr().cast(), size.x, size.y)
            })?;
            Image::create_from_data(size.x, size.y, false, Format::RGBA8, &bytes).ok_or_else(unfit)
        })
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

    fn scenery(&self) -> (Vec<&ql_prop_kind>, &[ql_prop]) {
        // SAFETY: the struct has its size set, and the map is held for as long as `self` is.
        unsafe {
            let lent: ql_scenery = get_growable(|out| ql_map_get_scenery(self.handle.raw, out)).unwrap_or_default();
            (list(lent.kinds, lent.kind_count).iter().map(|&kind| &*kind).collect(), list(lent.props, lent.prop_count))
        }
    }

    fn ground(&self, position: Vector3) -> Option<ql_sample> {
        ask(|| get(|out| ql_map_sample(self.handle.raw, position.x, position.z, out)))
    }

    /// A part that only some kinds of map have.
    fn part<T: Copy>(&self, get_part: extern "C" fn(*const ql_map, Option<&mut T>) -> ql_status) -> Option<T> {
        ask(|| get(|out| get_part(self.handle.raw, out)))
    }

    fn cells(&self) -> Option<ql_cells> {
        self.part(ql_map_get_cells)
    }

    fn terrain(&self) -> Option<ql_terrain> {
        self.part(ql_map_get_terrain)
    }
}
