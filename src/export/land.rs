//! What `map.json` adds for water and for worlds.

use serde_json::{Value, json};

use super::json::{point, shortest_decimal};
use crate::base::geometry::Point;
use crate::map::{Building, Ferry, Map, Mouth, Path, River, Site, Spot, World};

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
    if !world.sites().is_empty() {
        add_places(file, world);
    }
}

fn add_places(file: &mut Value, world: &World) {
    let site_json = |site: &Site| {
        let spot_json = |spot: &Spot| {
            let facing = shortest_decimal(spot.facing);
            json!({ "role": spot.role, "position": point(spot.position), "facing": facing, "building": spot.building })
        };
        json!({
            "kind": site.kind,
            "region": site.region,
            "position": point(site.position),
            "facing": shortest_decimal(site.facing),
            "radius": shortest_decimal(site.radius),
            "spots": site.spots.iter().map(spot_json).collect::<Value>(),
        })
    };
    let building_json = |building: &Building| {
        json!({
            "function": building.function,
            "town": building.town,
            "position": point(building.position),
            "facing": shortest_decimal(building.facing),
            "size": building.size.map(shortest_decimal),
            "door": point(building.door),
            "doorstep": point(building.doorstep),
        })
    };
    let path_json = |path: &Path| json!({ "width": shortest_decimal(path.width), "points": points_json(&path.points) });
    let ferry_json = |ferry: &Ferry| json!({ "regions": ferry.regions, "ends": points_json(&ferry.ends) });
    file["sites"] = world.sites().iter().map(site_json).collect();
    file["buildings"] = world.buildings().iter().map(building_json).collect();
    file["paths"] = world.paths().iter().map(path_json).collect();
    file["ferries"] = world.ferries().iter().map(ferry_json).collect();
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
