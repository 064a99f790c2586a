//! Areas, and the portals that join them.

use libc::{c_char, size_t};

use super::loan::answer;
use super::{ql_loan, ql_realm};
use crate::ffi::boundary::arguments::{required, unsigned};
use crate::ffi::boundary::handles;
use crate::ffi::boundary::loan::Store;
use crate::ffi::boundary::status::{guard, ql_status};
use crate::ffi::library::context;
use crate::ffi::map::map_handle;
use crate::ffi::text::lend_text;
use crate::ffi::{NO_INDEX, ql_map, ql_text, ql_vec3};
use crate::realm::{Area, Portal};

/// One map that the player can be in: the one that they start on, a floor of a dungeon, or an island level.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_area {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What the player is told that it is called.
    pub name: ql_text,
    /// Its kind of map, as "world" or "dungeon".
    pub kind: *const c_char,
    /// Its number.
    pub id: i32,
    /// The area that it is entered from, or -1.
    pub parent: i32,
    /// What to add to the id of one of its map's regions, to get the id that the region has in the realm.
    pub first_region: i32,
    /// Whether it has its map, its sites and its things yet.
    pub is_made: bool,
}

/// Some areas.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_areas {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// In order of id, from 0.
    pub areas: *const *const ql_area,
    /// How many areas.
    pub area_count: size_t,
}

/// A spot from which the player can travel to another: a cave mouth, a flight of stairs or a ferry.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_portal {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What the game calls it. No thing or site has the same id.
    pub id: *const c_char,
    /// "way_in", "way_out", "stairs_down", "stairs_up" or "ferry".
    pub kind: *const c_char,
    /// What the player is told that it is called.
    pub name: ql_text,
    /// The area that it is in.
    pub area: i32,
    /// The region that it is in.
    pub region: i32,
    /// Where the player stands to take it, and where they come out from the other side.
    pub position: ql_vec3,
    /// The area that it leads to, which for a ferry is its own.
    pub to_area: i32,
    /// The id of the portal at which it comes out. That is listed once its area is made.
    pub exit: *const c_char,
}

/// Some portals.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_portals {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Area by area.
    pub portals: *const *const ql_portal,
    /// How many portals.
    pub portal_count: size_t,
}

fn lend_area(store: &mut Store, area: &Area) -> ql_area {
    ql_area {
        struct_size: size_of::<ql_area>(),
        name: lend_text(store, &area.name),
        kind: store.text(area.kind.name()),
        id: area.id as i32,
        parent: area.parent.map_or(NO_INDEX, |parent| parent as i32),
        first_region: area.first_region as i32,
        is_made: area.map.is_some(),
    }
}

pub(super) fn lend_portal(store: &mut Store, portal: &Portal) -> ql_portal {
    ql_portal {
        struct_size: size_of::<ql_portal>(),
        id: store.text(&portal.id),
        kind: store.text(&portal.kind),
        name: lend_text(store, &portal.name),
        area: portal.area as i32,
        region: portal.region as i32,
        position: portal.position.into(),
        to_area: portal.to_area as i32,
        exit: store.text(&portal.exit),
    }
}

/// Makes a handle to the map of an area, to draw and to walk on. Nothing is copied. An area that is not yet made is made
/// now, and events tell of what it holds. A level's monsters, treasures, keys and locked doors are among the realm's things,
/// so do not show the map's own as well.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_create_map(realm: *mut ql_realm, area: i32, map: Option<&mut *mut ql_map>) -> ql_status {
    guard(|| {
        let realm = handles::get(realm)?;
        let map = required(map, "map")?;
        let area = unsigned(area, "area")?;
        let context = context()?;
        *map = map_handle(match realm.shared.peek(|realm| realm.areas().get(area as usize)?.map.clone())? {
            Some(made) => made,
            None => realm.shared.change(|realm| realm.make_area(area, &context))?,
        });
        Ok(())
    })
}

/// Lends every area, made or not.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_areas(
    realm: *const ql_realm,
    loan: Option<&mut *mut ql_loan>,
    areas: Option<&mut *const ql_areas>,
) -> ql_status {
    answer(realm, loan, areas, "areas", |realm, reply| {
        realm.shared.peek(|realm| {
            reply.lend(|store| ql_areas {
                struct_size: size_of::<ql_areas>(),
                areas: store.pointers(realm.areas(), lend_area),
                area_count: realm.areas().len(),
            })
        })?
    })
}

/// Lends the portals of the areas that are made. To take one, choose or report "travel" with its id.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_portals(
    realm: *const ql_realm,
    loan: Option<&mut *mut ql_loan>,
    portals: Option<&mut *const ql_portals>,
) -> ql_status {
    answer(realm, loan, portals, "portals", |realm, reply| {
        realm.shared.peek(|realm| {
            reply.lend(|store| ql_portals {
                struct_size: size_of::<ql_portals>(),
                portals: store.pointers(realm.portals(), lend_portal),
                portal_count: realm.portals().len(),
            })
        })?
    })
}
