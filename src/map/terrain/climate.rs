//! Heat and rain over a world, and the biomes that follow from them.

use serde::{Deserialize, Serialize};

use super::cover::Cover;
use super::paint::Material;
use super::water::Land;
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::base::id::Id;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::noise::Field;
use crate::pack::{Content, lookup};

/// Heat and rain run from about -1 to 1, and are cut into three at plus and minus this.
const CUT: f32 = 0.33;

/// Half the width of the blend between two biomes.
const BLEND: f32 = 0.07;

/// The heat lost from the sea to the peak, and the heat at the sea that makes up for it.
const LAPSE: f32 = 1.15;
const SEA_HEAT: f32 = 0.15;

/// Snow lies above this level where it is colder than this.
const SNOW: [f32; 2] = [0.3, -0.68];

/// The materials that come before those of the climate: the shore, the summits and the cliff.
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

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Climate {
    /// For each sample, heat at the level of the sea, and rain, in 48ths.
    #[serde(with = "crate::save::planes")]
    weather: Vec<[i8; 2]>,
    /// Materials by heat and rain, on low ground and on high.
    table: [[[usize; 2]; 3]; 3],
    /// The material of the highest ground, and the levels between which ground is high and then highest.
    highland: usize,
    levels: [f32; 2],
    /// Where the shore ends.
    shore: f32,
    /// The town's is the next.
    road: usize,
}

const UNIT: f32 = 48.0;

impl Climate {
    pub fn new(
        land: &Land,
        options: &ClimateOptions,
        shore: f32,
        pack: &Content,
        seed: Seed,
        context: &Context,
    ) -> Result<(Self, Vec<Material>)> {
        let (rules, field) = (lookup(&pack.climates, &options.table, "map.climate.table", "climates")?, &land.field);
        let mut materials = Vec::<Material>::new();
        let mut material = |id: &Id| {
            let known = materials.iter().position(|material| material.id == *id);
            let biome = &pack.biomes[id];
            materials.extend(known.is_none().then(|| Material {
                id: id.clone(),
                color: biome.color.unwrap_or(rules.road),
                props: biome.props.clone(),
            }));
            FIRST_MATERIAL + known.unwrap_or(materials.len() - 1)
        };
        let on_both = |id: &Id| [if *id == rules.highland { &rules.lowland } else { id }, id].map(&mut material);
        let table = [&rules.cold, &rules.mild, &rules.hot]
            .map(|row| row.each_ref())
            .as_flattened()
            .iter()
            .copied()
            .map(on_both)
            .collect::<Vec<_>>();
        let (table, highland) =
            (std::array::from_fn(|heat| std::array::from_fn(|rain| table[3 * heat + rain])), material(&rules.highland));
        let road = FIRST_MATERIAL + materials.len();
        materials.push(Material { id: "road".into(), color: rules.road, props: Default::default() });
        materials.push(Material { id: "town".into(), color: rules.town, props: rules.town_props.clone() });

        let side = ((field.width * field.height) as f64).sqrt();
        let fields =
            ["heat", "rain"].map(|name| Field::perlin(6, (pack.layers[name].size * side).max(2.0), seed.stage(name)));
        let (mut weather, means) =
            (vec![[0; 2]; field.heights.len()], [options.heat as f32 + SEA_HEAT, options.rain as f32]);
        let spreads = [1.0, 1.7].map(|spread| spread * options.variety as f32);
        context.for_bands(&mut weather, field.width, |row, band| {
            for (axis, noise) in fields.iter().enumerate() {
                let values = noise.to_vec(band.len(), field.width, [0, row as i64], context.simd());
                band.iter_mut()
                    .zip(values)
                    .for_each(|(slot, value)| slot[axis] = ((means[axis] + spreads[axis] * value) * UNIT) as i8);
            }
        })?;
        let mut climate =
            Self { weather, table, highland, levels: [rules.high_from as f32, rules.highest_from as f32], shore, road };
        climate.water_the_banks(land);
        Ok((climate, materials))
    }

    pub fn is_whole(&self, samples: usize, materials: usize) -> bool {
        let mut used = self.table.as_flattened().as_flattened().iter().chain([&self.highland]);
        self.weather.len() == samples && used.all(|&index| index < materials) && self.road < materials - 1
    }

    fn water_the_banks(&mut self, land: &Land) {
        for river in &land.rivers {
            for (ends, width) in river.points.windows(4).zip(&river.widths).step_by(3) {
                let reach = 3.0 * width + 2.0 * land.field.spacing;
                for (sample, distance, _) in land.field.near_segment([ends[0], ends[3]], reach) {
                    let rain = &mut self.weather[sample][1];
                    *rain = (*rain).max(((0.25 - 1.2 * distance / reach) * UNIT) as i8);
                }
            }
        }
    }

    /// Heat and rain at a sample that is at this level between the sea and the peak.
    pub fn weather(&self, sample: usize, level: f32) -> [f32; 2] {
        let [heat, rain] = self.weather[sample].map(|value| f32::from(value) * (1.0 / UNIT));
        [heat - LAPSE * level, rain]
    }

    /// Cold, mild or hot; dry, middling or wet.
    pub fn third(value: f32) -> usize {
        usize::from(value > -CUT) + usize::from(value > CUT)
    }

    /// The material of a biome.
    pub fn biome(&self, [heat, rain]: [usize; 2], level: f32) -> usize {
        if level > self.levels[1] { self.highland } else { self.table[heat][rain][usize::from(level > self.levels[0])] }
    }

    /// As [`super::paint::Paint::coats`]. Returns the share of snow.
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
        // Each lies between two thirds, and goes some share of the way from the lower to the higher.
        let between = |value: f32| {
            let cut = if value > 0.0 { CUT } else { -CUT };
            (usize::from(value > 0.0), smoothstep(cut - BLEND, cut + BLEND, value + 0.1 * wobble))
        };
        let ((row, hotter), (column, wetter), mut laid) = (between(heat), between(rain), 0.0);
        let high = smoothstep(self.levels[0] - 0.04, self.levels[0] + 0.04, level);
        for (down, across, up) in (0..8).map(|corner| (corner >> 2, corner >> 1 & 1, corner & 1)) {
            let share = [1.0 - hotter, hotter][down] * [1.0 - wetter, wetter][across] * [1.0 - high, high][up];
            if share > 0.0 {
                laid += share;
                coat(self.table[row + down][column + across][up], share / laid);
            }
        }
        coat(self.highland, smoothstep(self.levels[1] - 0.08, self.levels[1] + 0.08, level));
        let snow = smoothstep(SNOW[1] + 0.06, SNOW[1] - 0.06, heat) * smoothstep(SNOW[0] - 0.05, SNOW[0] + 0.05, level);
        coat(1, snow);
        coat(0, 1.0 - smoothstep(0.5 * self.shore, self.shore, level));
        match cover {
            Cover::Road => coat(self.road, 1.0),
            Cover::Town => coat(self.road + 1, 0.7),
            _ => {}
        }
        snow
    }
}
