//! The models of props, items and figures.

use godot::classes::base_material_3d::ShadingMode;
use godot::classes::mesh::PrimitiveType;
use godot::classes::{ArrayMesh, Material};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, ask, get_growable, list, vector};
use crate::arguments::{Content, c_text, constant};
use crate::mesh::{QuestloomSurface, plain_material};
use crate::records::{QuestloomModelCollider, QuestloomModelPiece};

/// A low-poly mesh with vertex colours, and its collision shapes. Its foot is at the origin, and its front is +z.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomModel {
    /// All of its triangles.
    #[var(no_set)]
    surface: Gd<QuestloomSurface>,
    /// The box around them.
    #[var(no_set)]
    bounds: Aabb,
    /// The runs of triangles that make up the surface, in order.
    #[var(no_set)]
    pieces: Array<Gd<QuestloomModelPiece>>,
    /// Its collision shapes.
    #[var(no_set)]
    colliders: Array<Gd<QuestloomModelCollider>>,
    /// For each triangle, whether it glows.
    glows: Vec<bool>,
}

#[godot_api]
impl QuestloomModel {
    /// One of a pack's models, or null. A prop's has the id of the prop.
    #[func]
    fn from_pack(id: GString, #[opt(default = Content::default())] pack: Content) -> Option<Gd<Self>> {
        ask(|| {
            let (id, pack) = (c_text(id), pack.open()?);
            // SAFETY: the id outlives the call.
            Self::new(|out| unsafe { ql_pack_create_model(pack.raw(), id.as_ptr(), out) })
        })
    }

    /// A pack's model for a thing with this role, or else its plain one for the kind, which is one of the KIND constants
    /// of QuestloomRealmThing. It is null if the pack has neither.
    #[func]
    fn for_role(role: GString, kind: i32, #[opt(default = Content::default())] pack: Content) -> Option<Gd<Self>> {
        ask(|| {
            let (role, pack) = (c_text(role), pack.open()?);
            // SAFETY: the role outlives the call, and the library checks the enum.
            Self::new(|out| unsafe { ql_pack_create_figure(pack.raw(), role.as_ptr(), constant(kind), out) })
        })
    }

    /// A mesh of it, with one surface for what is lit and one for what glows. A null material shows the colours.
    #[func]
    fn create_mesh(&self, material: Option<Gd<Material>>) -> Gd<ArrayMesh> {
        let mut unshaded = plain_material();
        unshaded.set_shading_mode(ShadingMode::UNSHADED);
        let lit = material.unwrap_or_else(|| plain_material().upcast());
        let mut mesh = ArrayMesh::new_gd();
        for (glows, material) in [(false, lit), (true, unshaded.upcast())] {
            if self.glows.contains(&glows) {
                let part = self.surface.bind().only(|triangle| self.glows[triangle] == glows);
                let index = mesh.get_surface_count();
                mesh.add_surface_from_arrays(PrimitiveType::TRIANGLES, &part.get_arrays());
                mesh.surface_set_material(index, &material);
            }
        }
        mesh
    }
}

impl QuestloomModel {
    pub fn new(create: impl FnOnce(Option<&mut *mut ql_model>) -> ql_status) -> Outcome<Gd<Self>> {
        let model = Handle::new(ql_model_free, create)?;
        // SAFETY: the struct has its size set, and the model is held while what it lends is read.
        unsafe {
            let info: ql_model_info = get_growable(|out| ql_model_get_info(model.raw, out))?;
            let pieces = list(info.pieces, info.piece_count).iter().map(|&piece| &*piece);
            let colliders = list(info.colliders, info.collider_count).iter().map(|&collider| &*collider);
            Ok(Gd::from_object(Self {
                surface: QuestloomSurface::of_model(model.raw, info.mesh_size)?,
                bounds: Aabb::new(vector(info.low), vector(info.high) - vector(info.low)),
                glows: pieces.clone().flat_map(|piece| vec![piece.glows; piece.index_count as usize / 3]).collect(),
                pieces: pieces.map(|piece| QuestloomModelPiece::read(piece)).collect(),
                colliders: colliders.map(QuestloomModelCollider::read).collect(),
            }))
        }
    }
}
