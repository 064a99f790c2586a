//! What `map.json` adds for water and for worlds.

use serde_json::{Value, json};

use super::json::{point, shortest_decimal};
use crate::base::geometry::Point;
use crate::map::{Map, Mouth, River};

/// Adds nothing to the file of a map that has no terrain.
pub(super) fn add(file: &mut Value, map: &Map) {
    // Any terrain has water.
    let Some(terrain) = map.terrain() else { return };
    file["sea_level"] = shortest_decimal(terrain.sea_level()).into();
    file["rivers"] = terrain.rivers().iter().map(river_json).collect();
    let mut lakes = Vec::new();
    for lake in terrain.lakes() {
        lakes.push(json!({ "position": point(lake.position), "area": shortest_decimal(lake.area) }));
    }
    file["lakes"] = lakes.into();

    // A world also has what people have built.
    let Some(world) = map.world() else { return };
    let mut towns = Vec::new();
    for town in world.towns() {
        towns.push(json!({
            "name": map.graph().regions()[town.region as usize].name,
            "region": town.region,
            "position": point(town.position),
            "radius": shortest_decimal(town.radius),
        }));
    }
    file["towns"] = towns.into();
    let mut roads = Vec::new();
    for road in world.roads() {
        let width = shortest_decimal(road.width);
        roads.push(json!({ "towns": road.towns, "width": width, "points": points_json(&road.points) }));
    }
    file["roads"] = roads.into();
    let mut bridges = Vec::new();
    for bridge in terrain.crossings() {
        bridges.push(json!({ "ends": points_json(&bridge.ends), "width": shortest_decimal(bridge.width) }));
    }
    file["bridges"] = bridges.into();
    file["layers"] = world.layers().iter().map(|layer| (&*layer.id, json!(layer.values))).collect();
}

fn river_json(river: &River) -> Value {
    let (mouth, into) = match river.mouth {
        Mouth::Sea => ("sea", None),
        Mouth::Lake(lake) => ("lake", Some(lake)),
        Mouth::River(river) => ("river", Some(river)),
        Mouth::Edge => ("edge", None),
    };
    let widths: Value = river.widths.iter().map(|&width| shortest_decimal(width)).collect();
    json!({ "mouth": mouth, "into": into, "points": points_json(&river.points), "widths": widths })
}

fn points_json(points: &[Point]) -> Value {
    points.iter().map(|&position| json!(point(position))).collect()
}
