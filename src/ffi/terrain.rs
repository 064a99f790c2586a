//! What terrain has beyond other maps.

use std::mem::offset_of;

use libc::{c_char, size_t};

use super::boundary::arguments::{buffer, required};
use super::boundary::handles;
use super::boundary::loan::{Store, pointer_or_null};
use super::boundary::status::{guard, ql_status};
use super::{ql_color, ql_map, ql_vec3};
use crate::base::error::{Result, error};
use crate::map::{Cover, Map, Prop, Terrain};

/// Open ground.
pub const QL_COVER_LAND: u8 = 0;
/// The sea.
pub const QL_COVER_SEA: u8 = 1;
/// A lake.
pub const QL_COVER_LAKE: u8 = 2;
/// A river too wide to wade.
pub const QL_COVER_RIVER: u8 = 3;
/// A river that can be waded.
pub const QL_COVER_FORD: u8 = 4;
/// A road.
pub const QL_COVER_ROAD: u8 = 5;
/// The ground of a town, between its roads.
pub const QL_COVER_TOWN: u8 = 6;

// Cover is lent without a copy, so the constants must be the numbers of the Rust enum.
const _: () = assert!(
    Cover::Land as u8 == QL_COVER_LAND
        && Cover::Sea as u8 == QL_COVER_SEA
        && Cover::Lake as u8 == QL_COVER_LAKE
        && Cover::River as u8 == QL_COVER_RIVER
        && Cover::Ford as u8 == QL_COVER_FORD
        && Cover::Road as u8 == QL_COVER_ROAD
        && Cover::Town as u8 == QL_COVER_TOWN
);

/// One thing standing on the terrain.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_prop {
    /// Where its foot is.
    pub position: ql_vec3,
    /// Its turn about the y axis, in radians.
    pub yaw: f32,
    /// Its size, around 1.
    pub scale: f32,
    /// An index into the terrain's `prop_styles`.
    pub kind: u32,
}

// Props are lent without a copy, so the two structs must have the same layout.
const _: () = assert!(
    size_of::<ql_prop>() == size_of::<Prop>()
        && offset_of!(ql_prop, yaw) == offset_of!(Prop, yaw)
        && offset_of!(ql_prop, scale) == offset_of!(Prop, scale)
        && offset_of!(ql_prop, kind) == offset_of!(Prop, kind)
);

/// A kind of prop, as the pack describes it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_prop_style {
    /// Its id in the pack, as "pine".
    pub id: *const c_char,
    /// The ground that it takes up at scale 1. Unit: metres.
    pub radius: f32,
    /// A colour for maps and stand-in shapes.
    pub color: ql_color,
}

/// A kind of ground: a height band, a biome, cliff, road and so on.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_material {
    /// Its id in the pack, as "sand".
    pub id: *const c_char,
    /// Its colour.
    pub color: ql_color,
}

/// The land of a map. Every quad of heights is split along the diagonal from (x + 1, z) to (x, z + 1).
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_terrain {
    /// Row by row. Sample (0, 0) is at the origin; columns run along x and rows along z.
    /// Unit: metres. Length: width × height.
    pub heights: *const f32,
    /// For each sample, one of `QL_COVER_*`. Length: width × height.
    pub cover: *const u8,
    /// Samples in a row.
    pub width: i32,
    /// Rows.
    pub height: i32,
    /// The distance between samples. Unit: metres.
    pub spacing: f32,
    /// The height of the sea's surface. Unit: metres.
    pub sea_level: f32,
    /// Everything scattered over it.
    pub props: *const ql_prop,
    /// How many props.
    pub prop_count: size_t,
    /// The kinds of prop.
    pub prop_styles: *const ql_prop_style,
    /// How many kinds.
    pub prop_style_count: size_t,
    /// What the ground is made of.
    pub materials: *const ql_material,
    /// How many materials.
    pub material_count: size_t,
}

pub(super) fn terrain_of(map: &Map) -> Result<&Terrain> {
    map.terrain().ok_or_else(|| error!(NotFound, "a {} map has no terrain", map.kind().name()))
}

/// The props are passed apart from the terrain, because a chunk has its own.
pub(super) fn lend_terrain(store: &mut Store, land: &Terrain, props: &[Prop]) -> ql_terrain {
    let field = land.heightfield();
    ql_terrain {
        heights: field.heights().as_ptr(),
        cover: land.cover().as_ptr().cast(),
        width: field.width() as i32,
        height: field.height() as i32,
        spacing: field.spacing(),
        sea_level: land.sea_level(),
        props: pointer_or_null(props).cast(),
        prop_count: props.len(),
        prop_styles: store.list(land.prop_styles(), |store, style| ql_prop_style {
            id: store.text(&style.id),
            radius: style.radius,
            color: style.color.into(),
        }),
        prop_style_count: land.prop_styles().len(),
        materials: store
            .list(land.materials(), |store, (id, color)| ql_material { id: store.text(id), color: color.into() }),
        material_count: land.materials().len(),
    }
}

/// Lends a map's heights and props. `QL_NOT_FOUND` if it has no terrain.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_terrain(map: *const ql_map, terrain: Option<&mut ql_terrain>) -> ql_status {
    guard(|| {
        let ql_map { map, terrain: loan, .. } = &*handles::get(map)?;
        let land = terrain_of(map)?;
        *required(terrain, "terrain")? = loan.get(|store| lend_terrain(store, land, land.props()));
        Ok(())
    })
}

/// Writes weights for a terrain shader: for each height sample, one for each material, which add up to 255.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_write_splat(map: *const ql_map, weights: *mut u8, capacity: size_t) -> ql_status {
    guard(|| {
        let map = handles::get(map)?;
        // SAFETY: the header's rule for buffers.
        let weights = unsafe { buffer(weights, capacity, "weights") }?;
        Ok(terrain_of(&map.map)?.write_splat(required(weights, "weights")?)?)
    })
}
