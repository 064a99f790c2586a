//! Heat and rain over a world, and the biomes that follow from them.
//!
//! Heat and rain are each a field of noise. Heat falls with height, and rain rises beside rivers. Each is cut into
//! three classes, and the pack's table gives a biome for each pair of classes, as a Whittaker diagram does. A *level*
//! is a height from 0 at the sea to 1 at the peak. From edition 2 on, both fields come from [`super::zones`].

use serde::{Deserialize, Serialize};

use super::Terrain;
use super::cover::Cover;
use super::heightfield::NearSample;
use super::paint::{Material, SHORE, fade_in};
use super::water::Land;
use super::zones::Survey;
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::base::id::Id;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::edition::CLIMATE_ZONES;
use crate::noise::Field;
use crate::pack::{Content, lookup};

/// Heat and rain run from about -1 to 1, and are cut into three classes at plus and minus this.
const CLASS_BORDER: f32 = 0.33;

/// Heat and rain are stored as bytes, with this many steps to 1. A byte then reaches about ±2.6.
pub(super) const STEPS_PER_UNIT: f32 = 48.0;

/// How much more rain varies from place to place than heat does. Heat also varies with height.
const RAIN_SPREAD: f32 = 1.7;

/// The lapse rate: the heat that is lost from the sea to the peak.
const LAPSE: f32 = 1.15;

/// The heat that is added everywhere, to make up for what the usual land loses by its height.
const SEA_HEAT: f32 = 0.15;

/// The least rain on a river, and how much that falls towards the edge of the wet strip beside it.
const RIVER_RAIN: f32 = 0.25;
const RIVER_RAIN_FALL: f32 = 1.2;

/// Snow lies where the level is above the first, and the heat below the second.
const SNOW_LEVEL: f32 = 0.3;
const SNOW_HEAT: f32 = -0.68;

/// The same heat in a climate of zones, whose peaks are narrower and would have little snow.
const ZONED_SNOW_HEAT: f32 = -0.48;

/// In a climate of zones, snow lies at any level below this heat. The paint's wobble breaks its edge into drifts.
const FROZEN_HEAT: f32 = -0.88;
const FROZEN_WOBBLE: f32 = 0.4;
const FROZEN_BLEND: f32 = 0.02;

/// In a climate of zones, the ground is bare rock above this level, give or take the second.
const TREE_LINE: f32 = 0.48;
const TREE_LINE_BLEND: f32 = 0.12;

/// Half the width of each blend between two materials. Wider is softer, and leaves less of each material pure.
const BIOME_BLEND: f32 = 0.07;
const HIGH_BLEND: f32 = 0.04;
const HIGHEST_BLEND: f32 = 0.08;
const SNOW_LEVEL_BLEND: f32 = 0.05;
const SNOW_HEAT_BLEND: f32 = 0.06;

/// How far the paint's wobble moves the borders of biomes, in heat and in rain.
const BORDER_WOBBLE: f32 = 0.1;

/// How much of the biome the ground of a town hides.
const TOWN_OPACITY: f32 = 0.7;

/// A world keeps three materials of its palette: [`SHORE`] and these two. Those of the climate follow them.
const SNOW: usize = 1;
pub(super) const CLIFF: usize = 2;
const FIRST_MATERIAL: usize = 3;

/// The weather of a world.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ClimateOptions {
    /// The pack's table of biomes by heat and rain.
    pub table: Id,
    /// -1 is cold and 1 hot. Heat also falls with height.
    #[cfg_attr(test, schemars(range(min = -2.0, max = 2.0)))]
    pub heat: f64,
    /// -1 is dry and 1 wet. The banks of rivers are wetter.
    #[cfg_attr(test, schemars(range(min = -2.0, max = 2.0)))]
    pub rain: f64,
    /// How much both differ from place to place.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 4.0)))]
    pub variety: f64,
}

impl Default for ClimateOptions {
    fn default() -> Self {
        Self { table: "earth".into(), heat: 0.0, rain: 0.15, variety: 1.0 }
    }
}

/// The weather at each sample of a world, and the materials that it leads to. Materials go by their index in the paint.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Climate {
    /// For each sample, its heat at the level of the sea and its rain, times [`STEPS_PER_UNIT`].
    #[serde(with = "crate::save::planes")]
    weather: Vec<[i8; 2]>,
    /// The material for each class of heat and each class of rain, on low ground and on high ground.
    table: [[[usize; 2]; 3]; 3],
    /// The material of the highest ground, whatever its weather.
    highland: usize,
    /// The level from which ground is high, and the level from which it is the highest.
    levels: [f32; 2],
    /// The level at which the shore ends.
    shore: f32,
    /// The material of roads. That of towns is the next.
    road: usize,
    /// What only a climate of zones has.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    zoned: Option<Zoned>,
}

/// What edition 2 adds to a climate.
#[derive(Debug, Serialize, Deserialize)]
struct Zoned {
    /// A level is multiplied by this before it is compared with those of high ground, to give the highland its share.
    stretch: f32,
    /// The material of the cold lowland, and that of the biome whose look it is.
    cold_lowland: Option<[usize; 2]>,
}

impl Climate {
    /// Returns the climate and the materials that it adds to the paint. `shore` is the level at which the shore ends.
    pub fn new(
        terrain: &Terrain,
        options: &ClimateOptions,
        shore: f32,
        pack: &Content,
        seed: Seed,
        context: &Context,
    ) -> Result<(Self, Vec<Material>)> {
        let rules = lookup(&pack.climates, &options.table, "map.climate.table", "climates")?;

        // Give each biome of the table one material, in the order of first use.
        let mut materials = Vec::<Material>::new();
        let mut material_of = |id: &Id| {
            if let Some(index) = materials.iter().position(|material| material.id == *id) {
                return FIRST_MATERIAL + index;
            }
            let biome = &pack.biomes[id];
            let color = biome.color.unwrap_or(rules.road);
            materials.push(Material { id: id.clone(), color, props: biome.props.clone() });
            FIRST_MATERIAL + materials.len() - 1
        };
        let mut table = [[[0; 2]; 3]; 3];
        for (heat, biomes) in [&rules.cold, &rules.mild, &rules.hot].into_iter().enumerate() {
            for (rain, biome) in biomes.iter().enumerate() {
                // Mountains belong on high ground, so on low ground another biome takes their place.
                let low_biome = if *biome == rules.highland { &rules.lowland } else { biome };
                table[heat][rain] = [material_of(low_biome), material_of(biome)];
            }
        }
        let highland = material_of(&rules.highland);
        let land = &terrain.land;
        let mut cold_lowland = None;
        if let Some(soil) = rules.cold_lowland.as_ref().filter(|_| land.edition >= CLIMATE_ZONES) {
            let lowland = material_of(&rules.lowland);
            let material = FIRST_MATERIAL + materials.len();
            materials.push(soil.into());
            for entry in table[0].as_flattened_mut().iter_mut().filter(|entry| **entry == lowland) {
                *entry = material;
            }
            cold_lowland = Some([material, lowland]);
        }
        let road = FIRST_MATERIAL + materials.len();
        materials.push(Material { id: "road".into(), color: rules.road, props: Default::default() });
        materials.push(Material { id: "town".into(), color: rules.town, props: rules.town_props.clone() });

        let levels @ [_, highest_from] = [rules.high_from as f32, rules.highest_from as f32];
        let (mut weather, zoned) = if land.edition >= CLIMATE_ZONES {
            let survey = Survey::of(terrain);
            let fair_level = survey.level_under(rules.highland_share as f32).filter(|&level| level > 0.0);
            let stretch = fair_level.map_or(1.0, |level| (highest_from / level).max(1.0));
            let weather = survey.weather(land.field.size(), highest_from / stretch, options, pack, seed, context)?;
            (weather, Some(Zoned { stretch, cold_lowland }))
        } else {
            (generate_weather(land, options, pack, seed, context)?, None)
        };
        wet_river_banks(&mut weather, land);
        Ok((Self { weather, table, highland, levels, shore, road, zoned }, materials))
    }

    /// Whether a loaded climate suits a land of this many samples, and a paint of this many materials.
    pub fn is_consistent(&self, samples: usize, materials: usize) -> bool {
        self.weather.len() == samples
            && self.table.as_flattened().as_flattened().iter().all(|&material| material < materials)
            && self.highland < materials
            && self.cold_lowland().is_none_or(|[_, lowland]| lowland < materials)
            && self.road < materials - 1
    }

    /// The heat and the rain at a sample that lies at this level.
    pub fn weather(&self, sample: usize, level: f32) -> [f32; 2] {
        let [heat, rain] = self.weather[sample].map(|value| f32::from(value) * (1.0 / STEPS_PER_UNIT));
        [heat - LAPSE * level, rain]
    }

    /// The class of a heat or a rain: 0 is cold or dry, 1 is mild or middling, and 2 is hot or wet.
    pub fn class_of(value: f32) -> usize {
        usize::from(value > -CLASS_BORDER) + usize::from(value > CLASS_BORDER)
    }

    /// A level as it is compared with those of high ground.
    fn stretched(&self, level: f32) -> f32 {
        self.zoned.as_ref().map_or(level, |zoned| zoned.stretch * level)
    }

    /// The material of the biome that has this heat and rain, at this level.
    pub fn biome(&self, heat: f32, rain: f32, level: f32) -> usize {
        let [high_from, highest_from] = self.levels;
        let level = self.stretched(level);
        if level > highest_from {
            return self.highland;
        }
        let material = self.table[Self::class_of(heat)][Self::class_of(rain)][usize::from(level > high_from)];
        match self.cold_lowland() {
            Some([cold, lowland]) if material == cold => lowland,
            _ => material,
        }
    }

    fn cold_lowland(&self) -> Option<[usize; 2]> {
        self.zoned.as_ref()?.cold_lowland
    }

    /// Lays the climate's coats at a sample, as [`super::paint::Paint::coats`] does. Returns the opacity of the snow.
    #[inline]
    pub fn coats(
        &self,
        sample: usize,
        cover: Cover,
        level: f32,
        wobble: f32,
        coat: &mut impl FnMut(usize, f32),
    ) -> f32 {
        let [heat, rain] = self.weather(sample, level);
        let [high_from, highest_from] = self.levels;

        // Find the border between classes that is nearest to a value. This gives the class below that border, and how
        // far the blend has gone towards the class above it.
        let nearest_border = |value: f32| {
            let border = if value > 0.0 { CLASS_BORDER } else { -CLASS_BORDER };
            (usize::from(value > 0.0), fade_in(border, BIOME_BLEND, value + BORDER_WOBBLE * wobble))
        };
        let (heat_class, hotter) = nearest_border(heat);
        let (rain_class, wetter) = nearest_border(rain);
        let higher = fade_in(high_from, HIGH_BLEND, self.stretched(level));

        // Blend the eight nearest entries of the table trilinearly. A coat whose opacity is its weight over the sum of
        // the weights so far leaves each of them with its own weight in the end.
        let mut total_weight = 0.0;
        for corner in 0..8 {
            let heat_side = corner >> 2;
            let rain_side = (corner >> 1) & 1;
            let level_side = corner & 1;
            let weight = [1.0 - hotter, hotter][heat_side]
                * [1.0 - wetter, wetter][rain_side]
                * [1.0 - higher, higher][level_side];
            if weight > 0.0 {
                total_weight += weight;
                coat(self.table[heat_class + heat_side][rain_class + rain_side][level_side], weight / total_weight);
            }
        }

        // Over the biomes go the highest ground, the snow, the shore, and last what people have built.
        coat(self.highland, fade_in(highest_from, HIGHEST_BLEND, self.stretched(level)));
        let snow_heat = if self.zoned.is_some() { ZONED_SNOW_HEAT } else { SNOW_HEAT };
        let cold_enough = smoothstep(snow_heat + SNOW_HEAT_BLEND, snow_heat - SNOW_HEAT_BLEND, heat);
        let mut snow = cold_enough * fade_in(SNOW_LEVEL, SNOW_LEVEL_BLEND, level);
        if self.zoned.is_some() {
            coat(CLIFF, fade_in(TREE_LINE, TREE_LINE_BLEND, level));
            snow = snow.max(fade_in(-FROZEN_HEAT, FROZEN_BLEND, -heat + FROZEN_WOBBLE * wobble));
        }
        coat(SNOW, snow);
        coat(SHORE, 1.0 - smoothstep(0.5 * self.shore, self.shore, level));
        match cover {
            Cover::Road => coat(self.road, 1.0),
            Cover::Town => coat(self.road + 1, TOWN_OPACITY),
            _ => {}
        }
        snow
    }
}

/// The heat at the level of the sea and the rain for each sample, from noise.
fn generate_weather(
    land: &Land,
    options: &ClimateOptions,
    pack: &Content,
    seed: Seed,
    context: &Context,
) -> Result<Vec<[i8; 2]>> {
    let field = &land.field;
    // The pack gives the size of each layer's features as a share of the map's side.
    let side = ((field.width * field.height) as f64).sqrt();
    let noise_of = |layer: &str| Field::perlin(6, (pack.layers[layer].size * side).max(2.0), seed.stage(layer));
    let noises = [noise_of("heat"), noise_of("rain")];
    let means = [options.heat as f32 + SEA_HEAT, options.rain as f32];
    let spreads = [options.variety as f32, RAIN_SPREAD * options.variety as f32];

    let mut weather = vec![[0; 2]; field.heights.len()];
    context.for_bands(&mut weather, field.width, |row, band| {
        // Part 0 is the heat, and part 1 the rain.
        for (part, noise) in noises.iter().enumerate() {
            let values = noise.to_vec(band.len(), field.width, [0, row as i64], context.simd());
            for (weather, value) in band.iter_mut().zip(values) {
                weather[part] = ((means[part] + spreads[part] * value) * STEPS_PER_UNIT) as i8;
            }
        }
    })?;
    Ok(weather)
}

/// Raises the rain in a strip along each river, so that its banks are green even in a desert.
fn wet_river_banks(weather: &mut [[i8; 2]], land: &Land) {
    // The strip is wide, so one segment for every few of the river's follows it closely enough.
    const STRIDE: usize = 3;
    for river in &land.rivers {
        for (points, width) in river.points.windows(STRIDE + 1).zip(&river.widths).step_by(STRIDE) {
            // The strip grows with the river, and is a few samples wide even beside a brook.
            let reach = 3.0 * width + 2.0 * land.field.spacing;
            for NearSample { sample, distance, .. } in land.field.near_segment([points[0], points[STRIDE]], reach) {
                let least_rain = RIVER_RAIN - RIVER_RAIN_FALL * distance / reach;
                let [_, rain] = &mut weather[sample];
                *rain = (*rain).max((least_rain * STEPS_PER_UNIT) as i8);
            }
        }
    }
}
