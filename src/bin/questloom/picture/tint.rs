//! Views of a map that colour each region by one of its values.

use questloom::map::Map;
use questloom::region::Region;

use super::canvas::{Rgba, blend};
use crate::failure::{Failure, Outcome};

/// The colours of values that have no order, such as acts or factions. They are used again if there are more values.
const CATEGORIES: [Rgba; 10] = [
    [86, 156, 214, 255],
    [240, 170, 60, 255],
    [200, 84, 110, 255],
    [110, 196, 120, 255],
    [170, 130, 220, 255],
    [236, 226, 110, 255],
    [80, 200, 196, 255],
    [176, 124, 84, 255],
    [240, 150, 200, 255],
    [170, 176, 186, 255],
];

/// The colours of the lowest value, the middle one and the highest.
type Ramp = [Rgba; 3];

const THREAT: Ramp = [[110, 214, 140, 255], [246, 214, 84, 255], [214, 48, 62, 255]];
const POPULATION: Ramp = [[40, 60, 96, 255], [150, 110, 170, 255], [255, 226, 130, 255]];
const HEAT: Ramp = [[110, 160, 240, 255], [236, 230, 190, 255], [230, 100, 60, 255]];
const RAIN: Ramp = [[226, 196, 130, 255], [140, 200, 150, 255], [50, 120, 190, 255]];

/// The colour at a share of the way along a ramp, from 0 to 1.
fn along(ramp: Ramp, share: f32) -> Rgba {
    let half = usize::from(share >= 0.5);
    let mut color = ramp[half];
    blend(&mut color, ramp[half + 1], 2.0 * share - half as f32);
    color
}

/// The colour of a level from 1 to 10.
fn level_color(ramp: Ramp, level: u8) -> Rgba {
    along(ramp, f32::from(level - 1) / 9.0)
}

pub fn threat_color(threat: u8) -> Rgba {
    level_color(THREAT, threat)
}

/// The colours of one view.
pub struct Tint {
    pub name: String,
    /// Each value that the map has, in order, for the legend.
    pub swatches: Vec<Swatch>,
    /// For each region, in the graph's order.
    pub colors: Vec<Rgba>,
}

pub struct Swatch {
    pub name: String,
    pub color: Rgba,
}

/// What a region has in one view. Values sort by their number, and then by their name.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Value {
    number: u8,
    name: String,
}

/// The views that a map has.
pub fn names(map: &Map) -> Vec<&str> {
    let layers = map.world().into_iter().flat_map(|world| world.layers()).map(|layer| &*layer.id);
    let mut names: Vec<&str> = ["act", "biome", "population", "threat"].into_iter().chain(layers).collect();
    names.sort_unstable();
    names.dedup();
    names
}

impl Tint {
    /// The view of this name, in any letter case.
    pub fn of(map: &Map, name: &str) -> Outcome<Tint> {
        let name = name.to_lowercase();
        let layer = map.world().and_then(|world| world.layers().iter().find(|layer| *layer.id == name));

        let mut values = Vec::new();
        for (index, region) in map.graph().regions().iter().enumerate() {
            let Some(value) = value_of(&name, region, layer.map(|layer| layer.values[index])) else {
                let known = names(map).join(", ");
                return Err(Failure::bad_input(format!("--view: this map has no view {name:?}; it has {known}")));
            };
            values.push(value);
        }

        // Give each distinct value a colour, and each region the colour of its value.
        let mut distinct = values.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let mut swatches = Vec::new();
        for (rank, value) in distinct.iter().enumerate() {
            swatches.push(Swatch { name: value.name.clone(), color: color_of(map, &name, value, rank) });
        }
        let colors =
            values.iter().map(|value| swatches[distinct.partition_point(|other| other < value)].color).collect();
        Ok(Tint { name, swatches, colors })
    }
}

/// A region's value in a view, or `None` if there is no such view. `bucket` is the region's value in the world's layer
/// of the same name, if there is such a layer.
fn value_of(view: &str, region: &Region, bucket: Option<u8>) -> Option<Value> {
    let numbered = |number: u8| Value { number, name: number.to_string() };
    let named = |number: u8, names: [&str; 3]| Value { number, name: names[usize::from(number)].into() };
    Some(match view {
        "biome" => Value { number: 0, name: region.biome.to_string() },
        "act" => numbered(region.act),
        "population" => numbered(region.civilisation),
        "threat" => numbered(region.threat),
        "heat" => named(bucket?, ["cold", "mild", "hot"]),
        "rain" => named(bucket?, ["dry", "middling", "wet"]),
        _ => numbered(bucket?),
    })
}

/// The colour of a value, which has this rank among the distinct values of its view.
fn color_of(map: &Map, view: &str, value: &Value, rank: usize) -> Rgba {
    match view {
        "threat" => threat_color(value.number),
        "population" => level_color(POPULATION, value.number),
        "heat" => along(HEAT, f32::from(value.number) / 2.0),
        "rain" => along(RAIN, f32::from(value.number) / 2.0),
        _ => {
            // A biome that is also a material of the ground keeps that material's colour.
            let material = map.terrain().and_then(|terrain| terrain.materials().find(|&(name, _)| name == value.name));
            material.map_or(CATEGORIES[rank % CATEGORIES.len()], |(_, color)| color)
        }
    }
}
