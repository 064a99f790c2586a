//! Chunks of finite and of endless terrain.

use godot::classes::CollisionShape3D;
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, ask, get, report};
use crate::arguments::{self, Content, Options};
use crate::mesh::QuestloomSurface;
use crate::records::QuestloomSample;
use crate::terrain::{QuestloomProps, Terrain};

/// Open land without edges, made a chunk at a time. It has no erosion, rivers, lakes, regions or quests.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomEndless {
    handle: Handle<ql_endless>,
    /// The metres that a chunk covers along x and along z.
    #[var(no_set)]
    chunk_extent: f64,
}

#[godot_api]
impl QuestloomEndless {
    /// Checks the options, which are those of "endless". Nothing is generated yet.
    #[func]
    fn create(
        seed: Variant,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<Self>> {
        report(|| {
            let (seed, options, pack) = (arguments::seed(&seed)?, options.json()?, pack.open()?);
            // SAFETY: the options outlive the call.
            let create = |out: Option<&mut _>| unsafe { ql_endless_create(seed, options.as_ptr(), pack.raw(), out) };
            let handle = Handle::new(ql_endless_free, create)?;
            crate::notes::warn(handle.raw, ql_endless_get_notes);
            Ok(Gd::from_object(Self { chunk_extent: get(|out| ql_endless_get_chunk_extent(handle.raw, out))?, handle }))
        })
    }

    /// Generates the chunk at any column and row.
    #[func]
    fn create_chunk(&self, at: Vector2i) -> Option<Gd<QuestloomChunk>> {
        report(|| QuestloomChunk::new(|out| ql_endless_create_chunk(self.handle.raw, at.x, at.y, out)))
    }
}

/// A piece of terrain, whose positions are measured from its own corner. Neighbours fit at any two levels of detail.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomChunk {
    handle: Handle<ql_chunk>,
    terrain: ql_terrain,
    /// The x of its corner in the world. A Vector3 would round it far from the origin.
    #[var(no_set)]
    origin_x: f64,
    /// The z of that corner.
    #[var(no_set)]
    origin_z: f64,
    /// The height of the sea's surface.
    #[var(no_set)]
    sea_level: f32,
}

#[godot_api]
impl QuestloomChunk {
    /// The ground at a position measured from the chunk's corner, or null outside it.
    #[func]
    fn sample(&self, position: Vector3) -> Option<Gd<QuestloomSample>> {
        ask(|| get(|out| ql_chunk_sample(self.handle.raw, position.x, position.z, out)))
            .as_ref()
            .map(QuestloomSample::read)
    }

    /// The ground's triangles. Level of detail 0 has every sample, and each further one every second of those.
    #[func]
    fn create_surface(&self, #[opt(default = 0)] lod: i32) -> Option<Gd<QuestloomSurface>> {
        report(|| QuestloomSurface::of_chunk(self.handle.raw, lod))
    }

    /// A collider that splits each quad as the mesh does, to add to a body at the chunk's corner.
    #[func]
    fn create_collision(&self) -> Gd<CollisionShape3D> {
        Terrain(&self.terrain).collision(Vector2i::ZERO, i32::MAX)
    }

    /// Its props, by kind.
    #[func]
    fn get_props(&self) -> Array<Gd<QuestloomProps>> {
        Terrain(&self.terrain).props()
    }

    /// Its heights in metres, row by row.
    #[func]
    fn get_heights(&self) -> PackedFloat32Array {
        Terrain(&self.terrain).heights().into()
    }

    /// The colour of each kind of ground by its id, in the order of the splat weights.
    #[func]
    fn get_materials(&self) -> Dictionary<StringName, Color> {
        Terrain(&self.terrain).materials()
    }

    /// For each height sample, a weight for each material. They add up to 255.
    #[func]
    fn get_splat(&self) -> PackedByteArray {
        // SAFETY: the weights have that much room.
        let write = |weights, room| unsafe { ql_chunk_write_splat(self.handle.raw, weights, room) };
        report(|| Terrain(&self.terrain).splat(write)).unwrap_or_default()
    }
}

impl QuestloomChunk {
    pub fn new(create: impl FnOnce(Option<&mut *mut ql_chunk>) -> ql_status) -> Outcome<Gd<Self>> {
        let handle = Handle::new(ql_chunk_free, create)?;
        let ql_chunk_info { origin_x, origin_z, terrain } = get(|out| ql_chunk_get_info(handle.raw, out))?;
        Ok(Gd::from_object(Self { handle, terrain, origin_x, origin_z, sea_level: terrain.sea_level }))
    }
}
