//! What people have built in a world of edition 2: sites, buildings, paths and ferries.

use libc::{c_char, size_t};

use super::boundary::growable::{self, Growable};
use super::boundary::handles;
use super::boundary::loan::{Store, pointer_or_null};
use super::boundary::status::{guard, ql_status};
use super::{NO_INDEX, ql_map, ql_vec3};
use crate::base::error::error;
use crate::map::{Site, World};

/// Where someone or something belongs at a site.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_world_spot {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// One of the pack's roles, as "smith".
    pub role: *const c_char,
    /// On walkable ground.
    pub position: ql_vec3,
    /// The turn about the y axis. Unit: radians.
    pub facing: f32,
    /// The index of the building that it is at the door of, or -1.
    pub building: i32,
}

/// A town, a camp, a ruin or another place worth going to. It is the middle of its region.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_world_site {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// One of the pack's sites, as "village" or "ruin".
    pub kind: *const c_char,
    /// Its region.
    pub region: i32,
    /// Its middle, on open ground. At a cave or another entrance, this is right before the opening.
    pub position: ql_vec3,
    /// The turn about the y axis that brings +z round to its front. Unit: radians.
    pub facing: f32,
    /// How far it reaches. Unit: metres.
    pub radius: f32,
    /// Where its people and things belong.
    pub spots: *const *const ql_world_spot,
    /// How many spots.
    pub spot_count: size_t,
}

/// A building of a town. It is shown by one of the map's props, and cannot be entered.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_building {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// One of the pack's buildings, as "inn" or "home".
    pub function: *const c_char,
    /// The index of its town.
    pub town: i32,
    /// The middle of its floor.
    pub position: ql_vec3,
    /// The turn about the y axis that brings +z round to its front. Unit: radians.
    pub facing: f32,
    /// How wide its front is. Unit: metres.
    pub width: f32,
    /// How far it is from front to back. Unit: metres.
    pub depth: f32,
    /// The foot of its door, in the middle of its front.
    pub door: ql_vec3,
    /// The nearest walkable ground before the door.
    pub doorstep: ql_vec3,
}

/// A street of a town, or a path to a site or a pier.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_world_path {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Its middle line.
    pub points: *const ql_vec3,
    /// How many points.
    pub point_count: size_t,
    /// How wide it is. Unit: metres.
    pub width: f32,
}

/// A boat between two shores that no walk joins. The graph has an edge for it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_ferry {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// The walkable ground at the head of each pier.
    pub ends: [ql_vec3; 2],
    /// The region of each end.
    pub regions: [i32; 2],
}

/// What people have built in a world. In edition 1 each list is empty.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_places {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// The first are the towns, in their order.
    pub sites: *const *const ql_world_site,
    /// How many sites.
    pub site_count: size_t,
    /// Town by town.
    pub buildings: *const *const ql_building,
    /// How many buildings.
    pub building_count: size_t,
    /// The streets and the paths.
    pub paths: *const *const ql_world_path,
    /// How many of those.
    pub path_count: size_t,
    /// The ferries.
    pub ferries: *const *const ql_ferry,
    /// How many ferries.
    pub ferry_count: size_t,
}

// SAFETY: it opens with its size, and holds only numbers and pointers.
unsafe impl Growable for ql_places {}

impl Default for ql_places {
    fn default() -> Self {
        // SAFETY: any bytes are valid for a `Growable`.
        Self { struct_size: size_of::<Self>(), ..unsafe { std::mem::zeroed() } }
    }
}

fn lend_site(store: &mut Store, site: &Site) -> ql_world_site {
    ql_world_site {
        struct_size: size_of::<ql_world_site>(),
        kind: store.text(&site.kind),
        region: site.region as i32,
        position: site.position.into(),
        facing: site.facing,
        radius: site.radius,
        spots: store.pointers(&site.spots, |store, spot| ql_world_spot {
            struct_size: size_of::<ql_world_spot>(),
            role: store.text(&spot.role),
            position: spot.position.into(),
            facing: spot.facing,
            building: spot.building.map_or(NO_INDEX, |index| index as i32),
        }),
        spot_count: site.spots.len(),
    }
}

fn lend_places(store: &mut Store, world: &World) -> ql_places {
    ql_places {
        struct_size: size_of::<ql_places>(),
        sites: store.pointers(world.sites(), lend_site),
        site_count: world.sites().len(),
        buildings: store.pointers(world.buildings(), |store, building| ql_building {
            struct_size: size_of::<ql_building>(),
            function: store.text(&building.function),
            town: building.town as i32,
            position: building.position.into(),
            facing: building.facing,
            width: building.size[0],
            depth: building.size[1],
            door: building.door.into(),
            doorstep: building.doorstep.into(),
        }),
        building_count: world.buildings().len(),
        paths: store.pointers(world.paths(), |_, path| ql_world_path {
            struct_size: size_of::<ql_world_path>(),
            points: pointer_or_null(&path.points).cast(),
            point_count: path.points.len(),
            width: path.width,
        }),
        path_count: world.paths().len(),
        ferries: store.pointers(world.ferries(), |_, ferry| ql_ferry {
            struct_size: size_of::<ql_ferry>(),
            ends: ferry.ends.map(ql_vec3::from),
            regions: ferry.regions.map(|region| region as i32),
        }),
        ferry_count: world.ferries().len(),
    }
}

/// Lends a map's sites, buildings, paths and ferries. `QL_NOT_FOUND` unless it is a world.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_get_places(map: *const ql_map, places: *mut ql_places) -> ql_status {
    guard(|| {
        let ql_map { map, places: loan, .. } = &*handles::get(map)?;
        // SAFETY: the header's rule for structs that grow.
        let places = unsafe { growable::output(places, "places") }?;
        let world = map.world().ok_or_else(|| error!(NotFound, "a {} map is not a world", map.kind().name()))?;
        places.write(loan.get(|store| lend_places(store, world)));
        Ok(())
    })
}
