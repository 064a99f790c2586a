//! Props on any kind of map, and the models of props, items and figures.

use std::mem::MaybeUninit;
use std::sync::Arc;

use libc::{c_char, size_t};

use super::boundary::arguments::{enum_value, required, text};
use super::boundary::growable::{self, Growable};
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, Store, pointer_or_null};
use super::boundary::status::{Outcome, guard, ql_status};
use super::mesh::{CONVENTIONS, read_buffers};
use super::pack::pack_of;
use super::{
    ql_color, ql_convention, ql_map, ql_mesh_buffers, ql_mesh_size, ql_pack, ql_prop, ql_realm_thing_kind, ql_vec3,
};
use crate::base::error::error;
use crate::map::Map;
use crate::model::Model;
use crate::realm::ThingKind;

/// A flat-shaded mesh with vertex colours, and its collision shapes. Its foot is at the origin, and its front is +z.
pub struct ql_model {
    model: Arc<Model>,
    info: Loan<ql_model_info>,
}

impl Object for ql_model {
    const NAME: &'static str = "ql_model";
}

/// A kind of prop on a map.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_prop_kind {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Its id in the pack, as "pine".
    pub id: *const c_char,
    /// The ground that it takes up at scale 1. Unit: metres.
    pub radius: f32,
    /// A colour for maps.
    pub color: ql_color,
    /// What it fills along its own x at scale 1, or 0 if it can be walked through. Unit: metres.
    pub solid_width: f32,
    /// The same along its own z. Unit: metres.
    pub solid_depth: f32,
}

/// All that stands on a map and never moves. A level has props from edition 2 on.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_scenery {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Each one's `kind` is an index into `kinds`.
    pub props: *const ql_prop,
    /// How many props.
    pub prop_count: size_t,
    /// The kinds of prop.
    pub kinds: *const *const ql_prop_kind,
    /// How many kinds.
    pub kind_count: size_t,
}

// SAFETY: it is `repr(C)`, opens with its size, and holds only numbers and pointers.
unsafe impl Growable for ql_scenery {}

/// Zeros, with the size set.
impl Default for ql_scenery {
    fn default() -> Self {
        // SAFETY: any bytes are valid for each field.
        Self { struct_size: size_of::<Self>(), ..unsafe { std::mem::zeroed() } }
    }
}

/// A run of a model's triangles that move and shine alike.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_model_piece {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// The limb that it belongs to, as "arm_left"; or null for the body.
    pub limb: *const c_char,
    /// The point that the limb turns about.
    pub pivot: ql_vec3,
    /// Where it starts among the mesh's indices.
    pub first_index: i32,
    /// How many of the indices are its own.
    pub index_count: i32,
    /// Whether it gives light, as a flame does, and so should be drawn unshaded.
    pub glows: bool,
}

/// An upright box or cylinder that cannot be walked through.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_model_collider {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Its middle.
    pub center: ql_vec3,
    /// Its full size along its own axes.
    pub size: ql_vec3,
    /// Its turn about the y axis. Unit: radians.
    pub yaw: f32,
    /// Whether it is a cylinder, whose diameter is its size along x and z.
    pub is_round: bool,
}

/// What a model is made of.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_model_info {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// The room that its mesh takes.
    pub mesh_size: ql_mesh_size,
    /// The lowest corner of the box around its mesh.
    pub low: ql_vec3,
    /// The highest corner.
    pub high: ql_vec3,
    /// The runs of triangles that make up its mesh, in order.
    pub pieces: *const *const ql_model_piece,
    /// How many pieces.
    pub piece_count: size_t,
    /// Its collision shapes.
    pub colliders: *const *const ql_model_collider,
    /// How many collision shapes.
    pub collider_count: size_t,
}

// SAFETY: it is `repr(C)`, opens with its size, and holds only numbers and pointers.
unsafe impl Growable for ql_model_info {}

/// Zeros, with the size set.
impl Default for ql_model_info {
    fn default() -> Self {
        // SAFETY: any bytes are valid for each field.
        Self { struct_size: size_of::<Self>(), ..unsafe { std::mem::zeroed() } }
    }
}

fn lend_scenery(store: &mut Store, map: &Map) -> ql_scenery {
    ql_scenery {
        props: pointer_or_null(map.props()).cast(),
        prop_count: map.props().len(),
        kinds: store.pointers(map.prop_styles(), |store, style| {
            let [solid_width, solid_depth] = style.solid.unwrap_or_default();
            ql_prop_kind {
                struct_size: size_of::<ql_prop_kind>(),
                id: store.text(&style.id),
                radius: style.radius,
                color: style.color.into(),
                solid_width,
                solid_depth,
            }
        }),
        kind_count: map.prop_styles().len(),
        ..ql_scenery::default()
    }
}

fn lend_model(store: &mut Store, model: &Model) -> ql_model_info {
    let [low, high] = model.bounds();
    ql_model_info {
        mesh_size: model.mesh_size().into(),
        low: low.into(),
        high: high.into(),
        pieces: store.pointers(model.pieces(), |store, piece| ql_model_piece {
            struct_size: size_of::<ql_model_piece>(),
            limb: store.optional_text(piece.limb.as_deref()),
            pivot: piece.pivot.into(),
            first_index: piece.indices.start as i32,
            index_count: piece.indices.len() as i32,
            glows: piece.glows,
        }),
        piece_count: model.pieces().len(),
        colliders: store.pointers(model.colliders(), |_, collider| ql_model_collider {
            struct_size: size_of::<ql_model_collider>(),
            center: collider.center.into(),
            size: collider.size.into(),
            yaw: collider.yaw,
            is_round: collider.is_round,
        }),
        collider_count: model.colliders().len(),
        ..ql_model_info::default()
    }
}

/// The body of every call that makes a model: checks the output, runs `find`, and writes a handle to the result.
fn deliver_model(model: Option<&mut *mut ql_model>, find: impl FnOnce() -> Outcome<Arc<Model>>) -> ql_status {
    guard(|| {
        let model = required(model, "model")?;
        *model = handles::insert(ql_model { model: find()?, info: Loan::new() });
        Ok(())
    })
}

/// Lends the props of any kind of map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_get_scenery(map: *const ql_map, scenery: *mut ql_scenery) -> ql_status {
    guard(|| {
        let ql_map { map, scenery: loan, .. } = &*handles::get(map)?;
        // SAFETY: the header's rule for structs that grow.
        let scenery = unsafe { growable::output(scenery, "scenery") }?;
        scenery.write(loan.get(|store| lend_scenery(store, map)));
        Ok(())
    })
}

/// Gets the model that a map carries for its props with this id. `QL_NOT_FOUND` if it has none, as in edition 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_create_prop_model(
    map: *const ql_map,
    id: *const c_char,
    model: Option<&mut *mut ql_model>,
) -> ql_status {
    deliver_model(model, || {
        let map = handles::get(map)?;
        // SAFETY: the header's rule for strings.
        let id = unsafe { text(id, "id") }?;
        let model = map.map.prop_styles().iter().find(|style| style.id == id).and_then(|style| style.model());
        Ok(model.ok_or_else(|| error!(NotFound, "the map carries no model for a prop {id:.80?}"))?)
    })
}

/// Gets one of a pack's models. A prop's has the id of the prop. `QL_NOT_FOUND` if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_pack_create_model(
    pack: *const ql_pack,
    id: *const c_char,
    model: Option<&mut *mut ql_model>,
) -> ql_status {
    // SAFETY: the header's rule for strings.
    deliver_model(model, || Ok(pack_of(pack)?.model(unsafe { text(id, "id") }?)?))
}

/// Gets a pack's model for a thing with this role, or its plain one for that kind of thing if it knows no such role.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_pack_create_figure(
    pack: *const ql_pack,
    role: *const c_char,
    kind: MaybeUninit<ql_realm_thing_kind>,
    model: Option<&mut *mut ql_model>,
) -> ql_status {
    deliver_model(model, || {
        let pack = pack_of(pack)?;
        // These are in the order of `ql_realm_thing_kind`.
        let kinds = [ThingKind::Person, ThingKind::Creature, ThingKind::Item, ThingKind::Fixture];
        // SAFETY: the header's rule for strings, and C passes a number.
        let (role, kind) = unsafe { (text(role, "role")?, enum_value(kind, &kinds, "kind")?) };
        Ok(pack.figure(role, kind)?)
    })
}

/// Lends a model's pieces and collision shapes, in our own axes and metres.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_model_get_info(model: *const ql_model, info: *mut ql_model_info) -> ql_status {
    guard(|| {
        let ql_model { model, info: loan } = &*handles::get(model)?;
        // SAFETY: the header's rule for structs that grow.
        let info = unsafe { growable::output(info, "info") }?;
        info.write(loan.get(|store| lend_model(store, model)));
        Ok(())
    })
}

/// Writes a model's mesh into your buffers. Its UVs are metres.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_model_write_mesh(
    model: *const ql_model,
    buffers: Option<&ql_mesh_buffers>,
    convention: MaybeUninit<ql_convention>,
) -> ql_status {
    guard(|| {
        let model = handles::get(model)?;
        // SAFETY: the header's rule for buffers.
        let buffers = unsafe { read_buffers(buffers) }?;
        // SAFETY: C passes a number.
        let convention = unsafe { enum_value(convention, &CONVENTIONS, "convention") }?;
        Ok(model.model.write_mesh(buffers, convention)?)
    })
}

/// Frees a model.
#[unsafe(no_mangle)]
pub extern "C" fn ql_model_free(model: *mut ql_model) -> ql_status {
    handles::free(model)
}
