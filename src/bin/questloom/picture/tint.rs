//! Views of a map that colour each region by one of its values.

use questloom::map::Map;
use questloom::region::Region;

use super::canvas::{Rgba, blend};
use crate::failure::{Failure, Outcome};

const KINDS: [Rgba; 10] = [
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

const THREAT: [Rgba; 3] = [[110, 214, 140, 255], [246, 214, 84, 255], [214, 48, 62, 255]];

/// `share` runs from 0 to 1.
fn ramp(stops: [Rgba; 3], share: f32) -> Rgba {
    let half = usize::from(share >= 0.5);
    let mut color = stops[half];
    blend(&mut color, stops[half + 1], 2.0 * share - half as f32);
    color
}

pub fn threat_color(threat: u8) -> Rgba {
    ramp(THREAT, f32::from(threat - 1) / 9.0)
}

pub struct Tint {
    pub name: String,
    /// Each value in order, with its colour.
    pub key: Vec<(String, Rgba)>,
    /// For each region, in the graph's order.
    pub colors: Vec<Rgba>,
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
    pub fn of(map: &Map, name: &str) -> Outcome<Tint> {
        let (name, regions) = (name.to_lowercase(), map.graph().regions());
        let layer = map.world().and_then(|world| world.layers().iter().find(|layer| *layer.id == name));
        // A number to sort by, and a word.
        let value = |(index, region): (usize, &Region)| match (&*name, layer) {
            ("biome", _) => Some((0, region.biome.to_string())),
            ("heat", Some(layer)) => {
                Some((layer.values[index], ["cold", "mild", "hot"][usize::from(layer.values[index])].into()))
            }
            ("rain", Some(layer)) => {
                Some((layer.values[index], ["dry", "middling", "wet"][usize::from(layer.values[index])].into()))
            }
            ("act", _) => Some((region.act, region.act.to_string())),
            ("population", _) => Some((region.civilisation, region.civilisation.to_string())),
            ("threat", _) => Some((region.threat, region.threat.to_string())),
            _ => layer.map(|layer| (layer.values[index], layer.values[index].to_string())),
        };
        let unknown =
            || Failure::bad_input(format!("--view: this map has no view {name:?}; it has {}", names(map).join(", ")));
        let values: Vec<(u8, String)> =
            regions.iter().enumerate().map(value).collect::<Option<_>>().ok_or_else(unknown)?;
        let mut distinct = values.clone();
        distinct.sort();
        distinct.dedup();
        let ground =
            |word: &str| map.terrain()?.materials().find(|material| material.0 == word).map(|material| material.1);
        let color = |index: usize| match (&*name, &distinct[index]) {
            ("threat", (threat, _)) => threat_color(*threat),
            ("population", (level, _)) => {
                ramp([[40, 60, 96, 255], [150, 110, 170, 255], [255, 226, 130, 255]], f32::from(level - 1) / 9.0)
            }
            ("heat", (third, _)) => {
                ramp([[110, 160, 240, 255], [236, 230, 190, 255], [230, 100, 60, 255]], f32::from(*third) / 2.0)
            }
            ("rain", (third, _)) => {
                ramp([[226, 196, 130, 255], [140, 200, 150, 255], [50, 120, 190, 255]], f32::from(*third) / 2.0)
            }
            (_, (_, word)) => ground(word).unwrap_or(KINDS[index % KINDS.len()]),
        };
        let colors = values.iter().map(|value| color(distinct.partition_point(|other| other < value))).collect();
        let key = (0..distinct.len()).map(|index| (distinct[index].1.clone(), color(index))).collect();
        Ok(Tint { name, key, colors })
    }
}
