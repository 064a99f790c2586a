//! Chunks of finite and of endless terrain.

use godot::classes::{ArrayMesh, StaticBody3D};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, ask, get, report};
use crate::arguments::{self, Content, Options};
use crate::ground::{self, QuestloomSample};
use crate::{mesh, scene};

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
            let (seed, options) = (arguments::seed(&seed)?, options.json()?);
            // SAFETY: the options outlive the call.
            let create = |out: Option<&mut _>| unsafe { ql_endless_create(seed, options.as_ptr(), pack.raw(), out) };
            let handle = Handle::new(ql_endless_free, create)?;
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
}

#[godot_api]
impl QuestloomChunk {
    /// The ground at a position measured from the chunk's corner, or null outside it.
    #[func]
    fn sample(&self, position: Vector3) -> Option<Gd<QuestloomSample>> {
        ask(|| get(|out| ql_chunk_sample(self.handle.raw, position.x, position.z, out))).map(ground::sample)
    }

    /// The ground's mesh. Level of detail 0 has every sample, and each further one every second of those.
    #[func]
    fn create_mesh(&self, #[opt(default = 0)] lod: i32) -> Option<Gd<ArrayMesh>> {
        report(|| mesh::of_chunk(self.handle.raw, lod))
    }

    /// A body with the ground's mesh, collision and props, placed at the chunk's corner.
    #[func]
    fn create_node(&self, #[opt(default = 0)] lod: i32) -> Option<Gd<StaticBody3D>> {
        // SAFETY: the chunk is held.
        let mut body = unsafe { scene::terrain(&self.create_mesh(lod)?, &self.terrain) };
        body.set_position(Vector3::new(self.origin_x as f32, 0.0, self.origin_z as f32));
        Some(body)
    }

    /// Where the props of one kind stand, such as "pine".
    #[func]
    fn get_props(&self, kind: StringName) -> Array<Transform3D> {
        // SAFETY: the chunk is held.
        unsafe { ground::props(&self.terrain, &kind) }
    }

    /// For each height sample, a weight for each material. They add up to 255.
    #[func]
    fn get_splat(&self) -> PackedByteArray {
        // SAFETY: the weights have that much room.
        let write = |weights, room| unsafe { ql_chunk_write_splat(self.handle.raw, weights, room) };
        report(|| ground::splat(&self.terrain, write)).unwrap_or_default()
    }
}

impl QuestloomChunk {
    pub fn new(create: impl FnOnce(Option<&mut *mut ql_chunk>) -> ql_status) -> Outcome<Gd<Self>> {
        let handle = Handle::new(ql_chunk_free, create)?;
        let ql_chunk_info { origin_x, origin_z, terrain } = get(|out| ql_chunk_get_info(handle.raw, out))?;
        Ok(Gd::from_object(Self { handle, terrain, origin_x, origin_z }))
    }
}
