//! Rivers and lakes, and what worlds have beyond other terrain.

use libc::{c_char, size_t};

use super::boundary::arguments::required;
use super::boundary::handles;
use super::boundary::loan::pointer_or_null;
use super::boundary::status::{guard, ql_status};
use super::terrain::terrain_of;
use super::{NO_INDEX, ql_map, ql_rect, ql_vec3};
use crate::base::error::error;
use crate::map::{Mouth, River};

/// Where a river ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_mouth {
    /// In the sea.
    QL_MOUTH_SEA = 0,
    /// In a lake.
    QL_MOUTH_LAKE = 1,
    /// In an earlier river.
    QL_MOUTH_RIVER = 2,
    /// At the side of a map that has no sea.
    QL_MOUTH_EDGE = 3,
}

/// A river, from its spring or its lake to where it ends.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_river {
    /// The middle of its surface, which never rises. Length: point_count.
    pub points: *const ql_vec3,
    /// How wide it is at each point. Unit: metres.
    pub widths: *const f32,
    /// How many points.
    pub point_count: size_t,
    /// Where its last point is.
    pub mouth: ql_mouth,
    /// The index of that lake or river, or -1.
    pub into: i32,
}

/// Still water above the sea.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_lake {
    /// On its surface, over its deepest spot. All of the lake is at this height.
    pub position: ql_vec3,
    /// The size of its surface. Unit: square metres.
    pub area: f32,
    /// The height samples that it lies within.
    pub samples: ql_rect,
}

/// The fresh water of terrain.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_water {
    /// Each comes after the river that it runs into.
    pub rivers: *const ql_river,
    /// How many rivers.
    pub river_count: size_t,
    /// The fullest first.
    pub lakes: *const ql_lake,
    /// How many lakes.
    pub lake_count: size_t,
}

/// A town.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_town {
    /// Its name, which is also its region's.
    pub name: *const c_char,
    /// Its region.
    pub region: i32,
    /// Its middle, on flat, dry ground.
    pub position: ql_vec3,
    /// How far its ground reaches. Unit: metres.
    pub radius: f32,
}

/// A road between two towns. Roads out of one town share their first stretch.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_road {
    /// Its middle line, on the ground or on a bridge's deck.
    pub points: *const ql_vec3,
    /// How many points.
    pub point_count: size_t,
    /// The indices of the towns at its first and its last point.
    pub towns: [i32; 2],
    /// How wide it is. Unit: metres.
    pub width: f32,
}

/// A bridge over a river, a lake or a strait. It runs along one of the map's axes.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_crossing {
    /// The middle of each end of its deck, on the ground.
    pub ends: [ql_vec3; 2],
    /// How wide it is. Unit: metres.
    pub width: f32,
}

/// A value for each region of a world.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_layer {
    /// Its id in the pack, as "rain".
    pub id: *const c_char,
    /// By the id of the region.
    pub values: *const u8,
    /// How many values.
    pub value_count: size_t,
    /// The least that a value can be.
    pub least: i32,
    /// The most.
    pub most: i32,
}

/// What a world has beyond its terrain.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_world {
    /// The most populous first.
    pub towns: *const ql_town,
    /// How many towns.
    pub town_count: size_t,
    /// They join all towns that can be joined.
    pub roads: *const ql_road,
    /// How many roads.
    pub road_count: size_t,
    /// Its bridges.
    pub crossings: *const ql_crossing,
    /// How many bridges.
    pub crossing_count: size_t,
    /// In order of id.
    pub layers: *const ql_layer,
    /// How many layers.
    pub layer_count: size_t,
}

fn lend_river(river: &River) -> ql_river {
    let (mouth, into) = match river.mouth {
        Mouth::Sea => (ql_mouth::QL_MOUTH_SEA, NO_INDEX),
        Mouth::Lake(lake) => (ql_mouth::QL_MOUTH_LAKE, lake as i32),
        Mouth::River(river) => (ql_mouth::QL_MOUTH_RIVER, river as i32),
        Mouth::Edge => (ql_mouth::QL_MOUTH_EDGE, NO_INDEX),
    };
    ql_river {
        points: pointer_or_null(&river.points).cast(),
        widths: pointer_or_null(&river.widths),
        point_count: river.points.len(),
        mouth,
        into,
    }
}

/// Lends a map's rivers and lakes. `QL_NOT_FOUND` if it has no terrain.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_water(map: *const ql_map, water: Option<&mut ql_water>) -> ql_status {
    guard(|| {
        let ql_map { map, water: loan, .. } = &*handles::get(map)?;
        let land = terrain_of(map)?;
        *required(water, "water")? = loan.get(|store| ql_water {
            rivers: store.list(land.rivers(), |_, river| lend_river(river)),
            river_count: land.rivers().len(),
            lakes: store.list(land.lakes(), |_, lake| ql_lake {
                position: lake.position.into(),
                area: lake.area,
                samples: lake.samples.into(),
            }),
            lake_count: land.lakes().len(),
        });
        Ok(())
    })
}

/// Lends a map's towns, roads, bridges and layers. `QL_NOT_FOUND` unless it is a world.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_world(map: *const ql_map, world: Option<&mut ql_world>) -> ql_status {
    guard(|| {
        let ql_map { map, world: loan, .. } = &*handles::get(map)?;
        let not_a_world = || error!(NotFound, "a {} map is not a world", map.kind().name());
        let (found, land) = map.world().zip(map.terrain()).ok_or_else(not_a_world)?;
        *required(world, "world")? = loan.get(|store| ql_world {
            towns: store.list(found.towns(), |store, town| ql_town {
                name: store.text(&map.graph().regions()[town.region as usize].name),
                region: town.region as i32,
                position: town.position.into(),
                radius: town.radius,
            }),
            town_count: found.towns().len(),
            roads: store.list(found.roads(), |_, road| ql_road {
                points: pointer_or_null(&road.points).cast(),
                point_count: road.points.len(),
                towns: road.towns.map(|town| town as i32),
                width: road.width,
            }),
            road_count: found.roads().len(),
            crossings: store.list(land.crossings(), |_, bridge| ql_crossing {
                ends: bridge.ends.map(ql_vec3::from),
                width: bridge.width,
            }),
            crossing_count: land.crossings().len(),
            layers: store.list(found.layers(), |store, layer| ql_layer {
                id: store.text(&layer.id),
                values: pointer_or_null(&layer.values),
                value_count: layer.values.len(),
                least: layer.range[0].into(),
                most: layer.range[1].into(),
            }),
            layer_count: found.layers().len(),
        });
        Ok(())
    })
}
