//! What `map.json` adds for water and for worlds.

use serde_json::{Value, json};

use super::json::{point, short};
use crate::base::geometry::Point;
use crate::map::{Map, Mouth, River};

fn line(points: &[Point]) -> Value {
    points.iter().map(|&at| json!(point(at))).collect()
}

fn river(river: &River) -> Value {
    let (mouth, into) = match river.mouth {
        Mouth::Sea => ("sea", None),
        Mouth::Lake(lake) => ("lake", Some(lake)),
        Mouth::River(river) => ("river", Some(river)),
        Mouth::Edge => ("edge", None),
    };
    let widths: Value = river.widths.iter().map(|&width| short(width)).collect();
    json!({ "mouth": mouth, "into": into, "points": line(&river.points), "widths": widths })
}

pub(super) fn add(file: &mut Value, map: &Map) {
    let Some(terrain) = map.terrain() else { return };
    file["sea_level"] = short(terrain.sea_level()).into();
    file["rivers"] = terrain.rivers().iter().map(river).collect();
    file["lakes"] = terrain
        .lakes()
        .iter()
        .map(|lake| json!({ "position": point(lake.position), "area": short(lake.area) }))
        .collect();
    let Some(world) = map.world() else { return };
    let name = |region: u32| &map.graph().regions()[region as usize].name;
    let towns = world.towns().iter();
    file["towns"] = towns.map(|town| json!({ "name": name(town.region), "region": town.region, "position": point(town.position), "radius": short(town.radius) })).collect();
    file["roads"] = world
        .roads()
        .iter()
        .map(|road| json!({ "towns": road.towns, "width": short(road.width), "points": line(&road.points) }))
        .collect();
    file["bridges"] = terrain
        .crossings()
        .iter()
        .map(|bridge| json!({ "ends": line(&bridge.ends), "width": short(bridge.width) }))
        .collect();
    file["layers"] = world.layers().iter().map(|layer| (&*layer.id, json!(layer.values))).collect();
}
