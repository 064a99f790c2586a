//! Climate zones, from edition 2 on: weather that gives every biome its share of a world.
//!
//! Heat rises from north to south, and rain from one side of the map to the other and towards the sea, each with noise.
//! Only the order of those values is kept. Each is replaced by its rank among the lowlands that can be walked, which is
//! histogram equalisation, and rain is ranked among places of about the same heat. So every pair of heat and rain has
//! as much land, whatever the outline of the coast and wherever the mountains stand.

use super::Terrain;
use super::climate::{ClimateOptions, STEPS_PER_UNIT};
use super::heightfield::length_squared;
use super::resample::resample_into;
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::noise::Field;
use crate::pack::Content;

/// The side of the grid that the weather is worked out on, however large the map.
const SIDE: usize = 128;

/// How much the noise counts beside the slope from one side of the map to the other, which runs from -1 to 1.
const HEAT_NOISE: f32 = 0.75;
const RAIN_NOISE: f32 = 1.3;

/// The most that the zones are turned away from east and west, as a rise per unit along them.
const MOST_TILT: f32 = 0.6;

/// The rain that land loses, on the same scale, for each half of the map's side that it lies from the sea.
const DRYING_INLAND: f32 = 1.2;

/// How far heat and rain reach on each side of their means, at a variety of 1.
const HEAT_SPREAD: f32 = 1.05;
const RAIN_SPREAD: f32 = 1.3;

/// The heat that is added everywhere, to make up for what the lowlands lose by their height.
const SEA_HEAT: f32 = 0.1;

/// The share of its zone's heat that high ground loses, so that peaks have snow in the south too. It is lost between
/// these two levels.
const ZONE_LOST_TO_HEIGHT: f32 = 0.7;
const ZONE_FADE_LEVELS: [f32; 2] = [0.15, 0.5];

/// The land at one point of the grid.
struct Probe {
    level: f32,
    is_walkable: bool,
}

/// The land of a world, as its weather sees it.
pub(super) struct Survey {
    probes: Vec<Probe>,
}

/// Values in rising order.
struct Distribution(Vec<f32>);

impl Distribution {
    fn of(values: impl Iterator<Item = f32>) -> Self {
        /// Only about this many values are kept, which makes a rank quick to find.
        const KEPT: usize = 256;
        let mut values: Vec<f32> = values.collect();
        values.stable_sort_by(f32::total_cmp);
        Self(values.iter().copied().step_by(values.len() / KEPT + 1).collect())
    }

    /// From -1 below all values to 1 above them. It is 0 if there are none.
    fn rank(&self, value: f32) -> f32 {
        let below = self.0.partition_point(|&other| other < value);
        (2.0 * below as f32 - self.0.len() as f32) / self.0.len().max(1) as f32
    }
}

/// Where a cell of the grid is along x and z, from -1 to 1.
fn position_of(cell: usize) -> [f32; 2] {
    [cell % SIDE, cell / SIDE].map(|index| 2.0 * index as f32 / (SIDE - 1) as f32 - 1.0)
}

impl Survey {
    pub fn of(Terrain { land, paint, .. }: &Terrain) -> Self {
        let field = &land.field;
        let probe = |cell: usize| {
            let column = cell % SIDE * (field.width - 1) / (SIDE - 1);
            let row = cell / SIDE * (field.height - 1) / (SIDE - 1);
            let sample = row * field.width + column;
            let is_gentle = length_squared(field.rise_at(column, row)) < paint.max_rise * paint.max_rise;
            Probe { level: paint.level(land, sample), is_walkable: is_gentle && !land.cover[sample].is_deep() }
        };
        Self { probes: (0..SIDE * SIDE).map(probe).collect() }
    }

    /// The level above which this share of the walkable land lies.
    pub fn level_under(&self, share: f32) -> Option<f32> {
        let Distribution(levels) = Distribution::of(self.probes.iter().filter(|at| at.is_walkable).map(|at| at.level));
        levels.get(((1.0 - share) * levels.len() as f32) as usize).copied()
    }

    /// For each cell, about how far it is from the sea, in halves of the map's side and at most 1. This is a distance
    /// transform in two sweeps, by steps along rows and columns.
    fn distances_from_sea(&self) -> Vec<f32> {
        const STEP: f32 = 2.0 / SIDE as f32;
        let mut distances: Vec<f32> = self.probes.iter().map(|probe| f32::from(probe.level >= 0.0)).collect();
        for _ in 0..2 {
            for cell in SIDE..SIDE * SIDE {
                let left = if cell % SIDE == 0 { cell } else { cell - 1 };
                distances[cell] = distances[cell].min(distances[left].min(distances[cell - SIDE]) + STEP);
            }
            distances.reverse();
        }
        distances
    }

    /// The heat at the level of the sea and the rain, for each sample of a heightfield of this size. The lowlands end at
    /// the level `highland`.
    pub fn weather(
        &self,
        size: [usize; 2],
        highland: f32,
        options: &ClimateOptions,
        pack: &Content,
        seed: Seed,
        context: &Context,
    ) -> Result<Vec<[i8; 2]>> {
        // Draw both fields. The wet side is the east or the west.
        let noise_of = |layer: &str| {
            let field = Field::perlin(5, (pack.layers[layer].size * SIDE as f64).max(2.0), seed.stage(layer));
            field.to_vec(SIDE * SIDE, SIDE, [0, 0], context.simd())
        };
        let mut heats = noise_of("heat");
        let mut rains = noise_of("rain");
        let mut random = Random::new(seed.stage("zones"));
        let tilt = random.range(-MOST_TILT, MOST_TILT);
        let wet_side = if random.chance(0.5) { 1.0 } else { -1.0 };
        for (cell, inland) in self.distances_from_sea().into_iter().enumerate() {
            let [x, z] = position_of(cell);
            heats[cell] = HEAT_NOISE * heats[cell] + z + tilt * x;
            rains[cell] = RAIN_NOISE * rains[cell] + wet_side * (x - tilt * z) - DRYING_INLAND * inland;
        }

        // Rank the heat, and then the rain within the cold, the mild and the hot third of the lowlands.
        let is_lowland = |&cell: &usize| self.probes[cell].is_walkable && self.probes[cell].level <= highland;
        let lowlands: Vec<usize> = (0..SIDE * SIDE).filter(is_lowland).collect();
        let all_heats = Distribution::of(lowlands.iter().map(|&cell| heats[cell]));
        for heat in &mut heats {
            *heat = all_heats.rank(*heat);
        }
        let rains_around = |heat: f32| {
            let cells = lowlands.iter().filter(|&&cell| (heats[cell] - heat).abs() <= 1.0 / 3.0);
            Distribution::of(cells.map(|&cell| rains[cell]))
        };
        let [cold, mild, hot] = [-2.0 / 3.0, 0.0, 2.0 / 3.0].map(rains_around);
        for (rain, &heat) in rains.iter_mut().zip(&heats) {
            let in_mild = mild.rank(*rain);
            let in_extreme = if heat < 0.0 { cold.rank(*rain) } else { hot.rank(*rain) };
            *rain = in_mild + (in_extreme - in_mild) * smoothstep(0.15, 0.5, heat.abs());
        }

        // Spread the ranks around the options' means. The spread falls quickly below a variety of 1, so that a world
        // which asks for a little less has one climate and not all of them.
        let variety = options.variety as f32;
        let spread = variety * (0.35 + 0.65 * smoothstep(0.6, 1.0, variety));
        for ((heat, rain), probe) in heats.iter_mut().zip(&mut rains).zip(&self.probes) {
            let zone = 1.0 - ZONE_LOST_TO_HEIGHT * smoothstep(ZONE_FADE_LEVELS[0], ZONE_FADE_LEVELS[1], probe.level);
            *heat = options.heat as f32 + SEA_HEAT + HEAT_SPREAD * spread * zone * *heat;
            *rain = options.rain as f32 + RAIN_SPREAD * spread * *rain;
        }

        let mut weather = vec![[0; 2]; size[0] * size[1]];
        for (part, values) in [heats, rains].iter().enumerate() {
            resample_into(values, [SIDE; 2], (&mut weather, size), context, |weather, value| {
                weather[part] = (value * STEPS_PER_UNIT) as i8
            })?;
        }
        Ok(weather)
    }
}
