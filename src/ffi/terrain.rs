//! What terrain has beyond other maps.

use std::ffi::c_char;
use std::mem::offset_of;

use super::boundary::arguments::required;
use super::boundary::handles;
use super::boundary::loan::first;
use super::boundary::status::{guard, ql_status};
use super::{ql_color, ql_map, ql_vec3};
use crate::error::error;
use crate::map::Prop;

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

// Props are lent without a copy.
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
    /// The ground that it takes up at scale 1, in metres.
    pub radius: f32,
    /// A colour for maps and stand-in shapes.
    pub color: ql_color,
}

/// The ground between two heights.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_band {
    /// Its id in the pack, as "sand".
    pub id: *const c_char,
    /// Its colour.
    pub color: ql_color,
}

/// The land of a map. Every quad of heights is split along the diagonal from (x + 1, z) to (x, z + 1).
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_terrain {
    /// Metres, row by row. Sample (0, 0) is at the origin; columns run along x and rows along z.
    pub heights: *const f32,
    /// Samples in a row.
    pub width: i32,
    /// Rows.
    pub height: i32,
    /// The metres between samples.
    pub spacing: f32,
    /// The height of the water's surface. The mesh is the ground alone, sea bed included.
    pub sea_level: f32,
    /// Everything scattered over it.
    pub props: *const ql_prop,
    /// How many props.
    pub prop_count: usize,
    /// The kinds of prop.
    pub prop_styles: *const ql_prop_style,
    /// How many kinds.
    pub prop_style_count: usize,
    /// The height bands, from the shore up.
    pub bands: *const ql_band,
    /// How many bands.
    pub band_count: usize,
}

/// Lends a map's heights and props. `QL_NOT_FOUND` if it is not terrain.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_terrain(map: *const ql_map, terrain: Option<&mut ql_terrain>) -> ql_status {
    guard(|| {
        let ql_map { map, terrain: loan, .. } = &*handles::get(map)?;
        let land = map.terrain().ok_or_else(|| error!(NotFound, "a {} map has no terrain", map.kind().name()))?;
        let field = land.heightfield();
        *required(terrain, "terrain")? = loan.get(|store| ql_terrain {
            heights: field.heights().as_ptr(),
            width: field.width() as i32,
            height: field.height() as i32,
            spacing: field.spacing(),
            sea_level: land.sea_level(),
            props: first(land.props()).cast(),
            prop_count: land.props().len(),
            prop_styles: store.list(land.prop_styles(), |store, style| ql_prop_style {
                id: store.text(&style.id),
                radius: style.radius,
                color: style.color.into(),
            }),
            prop_style_count: land.prop_styles().len(),
            bands: store.list(land.materials(), |store, (id, color)| ql_band { id: store.text(id), color: color.into() }),
            band_count: land.materials().count(),
        });
        Ok(())
    })
}
