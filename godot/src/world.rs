//! Water, towns and roads, copied out for scripts to read.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Outcome, get, list, name, rect, text, vector};
use crate::record::{constants, record};

record! {
    /// A river, from its spring or its lake to where it ends.
    QuestloomRiver {
        /// The middle of its surface. The y never rises.
        points: PackedVector3Array,
        /// In metres, at each point.
        widths: PackedFloat32Array,
        /// Where its last point is: one of the MOUTH constants.
        mouth: i32,
        /// The index of that lake or river, or -1.
        into: i32,
    }
}

constants! {
    QuestloomRiver {
        /// In the sea.
        MOUTH_SEA = ql_mouth::QL_MOUTH_SEA,
        /// In a lake.
        MOUTH_LAKE = ql_mouth::QL_MOUTH_LAKE,
        /// In an earlier river.
        MOUTH_RIVER = ql_mouth::QL_MOUTH_RIVER,
        /// At the side of a map that has no sea.
        MOUTH_EDGE = ql_mouth::QL_MOUTH_EDGE,
    }
}

record! {
    /// Still water above the sea.
    QuestloomLake {
        /// On its surface, over its deepest spot.
        position: Vector3,
        /// In square metres.
        area: f32,
        /// The height samples that it lies within.
        samples: Rect2i,
    }
}

record! {
    /// The towns, roads, bridges and layers of a world.
    QuestloomWorld {
        /// The most populous first.
        towns: Array<Gd<QuestloomTown>>,
        /// They join all towns that can be joined.
        roads: Array<Gd<QuestloomRoad>>,
        /// The two ends of each bridge's deck.
        crossings: Array<PackedVector3Array>,
        /// For each of those, its width in metres.
        crossing_widths: PackedFloat32Array,
        /// By the layer's id, a value for each region.
        layers: Dictionary<StringName, PackedByteArray>,
        /// By the layer's id, the least and the most that a value can be.
        layer_ranges: Dictionary<StringName, Vector2i>,
    }
}

record! {
    /// A town.
    QuestloomTown {
        /// Its name.
        name: GString,
        /// The id of its region.
        region: i32,
        /// Its middle, on flat, dry ground.
        position: Vector3,
        /// How far its ground reaches, in metres.
        radius: f32,
    }
}

record! {
    /// A road between two towns.
    QuestloomRoad {
        /// Its middle line, on the ground or on a bridge's deck.
        points: PackedVector3Array,
        /// The indices of the towns at its first and its last point.
        towns: PackedInt32Array,
        /// In metres.
        width: f32,
    }
}

fn line(points: &[ql_vec3]) -> PackedVector3Array {
    points.iter().copied().map(vector).collect()
}

pub fn read_rivers(map: *const ql_map) -> Outcome<Array<Gd<QuestloomRiver>>> {
    let water = get(|out| ql_map_get_water(map, out))?;
    // SAFETY: the caller holds the map.
    unsafe {
        let river = |&ql_river { points, widths, point_count, mouth, into }| QuestloomRiver {
            points: line(list(points, point_count)),
            widths: list(widths, point_count).into(),
            mouth: mouth as i32,
            into,
        };
        Ok(list(water.rivers, water.river_count).iter().map(river).map(Gd::from_object).collect())
    }
}

pub fn read_lakes(map: *const ql_map) -> Outcome<Array<Gd<QuestloomLake>>> {
    let water = get(|out| ql_map_get_water(map, out))?;
    // SAFETY: the caller holds the map.
    let lakes = unsafe { list(water.lakes, water.lake_count) };
    Ok(lakes
        .iter()
        .map(|lake| {
            Gd::from_object(QuestloomLake {
                position: vector(lake.position),
                area: lake.area,
                samples: rect(lake.samples),
            })
        })
        .collect())
}

pub fn read_world(map: *const ql_map) -> Outcome<Gd<QuestloomWorld>> {
    let world = get(|out| ql_map_get_world(map, out))?;
    let (mut layers, mut layer_ranges) = (Dictionary::new(), Dictionary::new());
    // SAFETY: the caller holds the map.
    Ok(Gd::from_object(unsafe {
        let town = |&ql_town { name, region, position, radius }| QuestloomTown {
            name: text(name),
            region,
            position: vector(position),
            radius,
        };
        let road = |&ql_road { points, point_count, towns, width }| QuestloomRoad {
            points: line(list(points, point_count)),
            towns: towns.into(),
            width,
        };
        for layer in list(world.layers, world.layer_count) {
            layers.set(&name(layer.id), &PackedByteArray::from(list(layer.values, layer.value_count)));
            layer_ranges.set(&name(layer.id), Vector2i::new(layer.least, layer.most));
        }
        let crossings = list(world.crossings, world.crossing_count);
        QuestloomWorld {
            towns: list(world.towns, world.town_count).iter().map(town).map(Gd::from_object).collect(),
            roads: list(world.roads, world.road_count).iter().map(road).map(Gd::from_object).collect(),
            crossings: crossings.iter().map(|bridge| line(&bridge.ends)).collect(),
            crossing_widths: crossings.iter().map(|bridge| bridge.width).collect(),
            layers,
            layer_ranges,
        }
    }))
}
