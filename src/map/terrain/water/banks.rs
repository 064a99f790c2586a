//! Beds and banks, from edition 2 on: they make the rivers, the lakes and the sea one body of water.
//!
//! Each sample near a river takes the level of the river whose edge is nearest. The levels of wet samples are then
//! relaxed towards those of their neighbours, while lakes and the sea hold theirs, which takes out the step at each
//! confluence and mouth. Last the ground is made to fit the water: cut down for beds and banks, and raised wherever it
//! would let water out.

use serde::{Deserialize, Serialize};

use super::super::cover::Cover;
use super::super::heightfield::NearSample;
use super::Land;
use super::flow::for_neighbours;
use crate::base::geometry::smoothstep;

/// The least half-width of a bed, in samples. A narrower one would show the steps of the grid along its edges.
const LEAST_HALF_WIDTH: f32 = 0.9;

/// The rise per metre at the water's edge, of a ford and of a river that cannot be waded. The bed goes on at the slope
/// of the bank, so that the edge falls between two samples just where it should.
const FORD_RISE: f32 = 0.26;
const RIVER_RISE: f32 = 0.42;

/// The most that a river is deep, as a share of its half-width.
const DEPTH_PER_HALF_WIDTH: f32 = 0.32;

/// How far beyond the water's edge the ground is changed, in samples.
const BANK_REACH: f32 = 4.5;

/// Where the ground beside a river lies too low, it is raised to the height that a bank has this many samples out.
const LEVEE_WIDTH: f32 = 0.8;

/// The least by which a bed lies under its water, and a shore above it, in metres.
const FREEBOARD: f32 = 0.02;

/// More rounds spread a step in the water over a longer stretch.
const RELAXING_ROUNDS: usize = 3;

/// The height of the water at each sample of a lake or a river, and at each dry sample next to one, where the water
/// runs on under the ground.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct WaterLevels {
    /// Indices into the heightfield, in rising order.
    #[serde(with = "crate::save::planes")]
    pub samples: Vec<i32>,
    #[serde(with = "crate::save::planes")]
    pub levels: Vec<f32>,
}

impl WaterLevels {
    pub fn is_empty(&self) -> bool {
        self.samples.is_empty()
    }

    /// The level at a sample, if it is in or next to a lake or a river.
    pub fn at(&self, sample: usize) -> Option<f32> {
        self.samples.binary_search(&(sample as i32)).ok().map(|index| self.levels[index])
    }

    /// Whether loaded levels suit a land of this many samples.
    pub fn is_consistent(&self, samples: usize) -> bool {
        self.samples.len() == self.levels.len()
            && self.samples.is_sorted_by(|a, b| a < b)
            && self.samples.iter().all(|&sample| (0..samples as i32).contains(&sample))
    }
}

/// A sample in or near fresh water.
struct Spot {
    sample: usize,
    level: f32,
    /// The metres from the edge of the nearest river, which are negative within it.
    past_edge: f32,
    /// That river's half-width, and whether it can be waded.
    half_width: f32,
    is_ford: bool,
}

/// The spots of a land, and a way to find them by sample.
struct Spots {
    all: Vec<Spot>,
    /// For each sample, 1 + the index of its spot, or 0 if it has none.
    numbers: Vec<u32>,
}

impl Spots {
    fn get(&self, sample: usize) -> Option<&Spot> {
        self.all.get((self.numbers[sample] as usize).wrapping_sub(1))
    }

    /// The spot of a sample. A new one is far from any river.
    fn entry(&mut self, sample: usize) -> &mut Spot {
        if self.numbers[sample] == 0 {
            self.all.push(Spot { sample, level: 0.0, past_edge: f32::MAX, half_width: 0.0, is_ford: false });
            self.numbers[sample] = self.all.len() as u32;
        }
        &mut self.all[self.numbers[sample] as usize - 1]
    }

    /// The mean level of the water at the wet samples around one, if there are any.
    fn level_around(&self, sample: usize, land: &Land) -> Option<f32> {
        // Differences from the first level are summed, so that still water keeps its level exactly.
        let mut first = None;
        let mut sum = 0.0;
        let mut count = 0.0;
        for_neighbours(sample, land.field.size(), |_, neighbour, _| {
            let level = match (land.cover[neighbour], self.get(neighbour)) {
                (Cover::Sea, _) => land.sea_level,
                (cover, Some(spot)) if cover.is_wet() => spot.level,
                _ => return,
            };
            sum += level - *first.get_or_insert(level);
            count += 1.0;
        });
        first.map(|first| first + sum / count)
    }
}

/// Cuts the beds and banks of the land's rivers, marks the samples under their water, and records all water levels.
pub(super) fn carve(land: &mut Land, ford_width: f32) {
    let mut spots = find_spots(land, ford_width);
    for spot in &spots.all {
        shape_ground(land, spot);
    }

    // Relax the rivers' levels, and keep their beds under them.
    let is_river = |&index: &usize| matches!(land.cover[spots.all[index].sample], Cover::River | Cover::Ford);
    let in_rivers: Vec<usize> = (0..spots.all.len()).filter(is_river).collect();
    for _ in 0..RELAXING_ROUNDS {
        let level_around = |&index: &usize| spots.level_around(spots.all[index].sample, land);
        let means: Vec<Option<f32>> = in_rivers.iter().map(level_around).collect();
        for (&index, mean) in in_rivers.iter().zip(means) {
            let Spot { sample, level, .. } = &mut spots.all[index];
            *level = mean.unwrap_or(*level);
            land.field.heights[*sample] = land.field.heights[*sample].min(*level - FREEBOARD);
        }
    }
    land.levels = hold_water(land, &spots);
}

/// Finds the samples in lakes and near rivers, and gives each the level of its water.
fn find_spots(land: &Land, ford_width: f32) -> Spots {
    let field = &land.field;
    let mut spots = Spots { all: Vec::new(), numbers: vec![0; field.heights.len()] };
    for river in &land.rivers {
        for (ends, &width) in river.points.windows(2).zip(&river.widths) {
            let half_width = (width / 2.0).max(LEAST_HALF_WIDTH * field.spacing);
            let reach = half_width + BANK_REACH * field.spacing;
            for NearSample { sample, distance, along } in field.near_segment([ends[0], ends[1]], reach) {
                let spot = spots.entry(sample);
                let past_edge = distance - half_width;
                if past_edge < spot.past_edge {
                    let level = ends[0][1] + along * (ends[1][1] - ends[0][1]);
                    *spot = Spot { sample, level, past_edge, half_width, is_ford: width < ford_width };
                }
            }
        }
    }
    for lake in &land.lakes {
        for sample in lake.runs.iter().flat_map(|run| run.rows(field.width)).flatten() {
            spots.entry(sample).level = lake.position[1];
        }
    }
    spots
}

/// Gives one spot the height and the cover of its place in a river's cross-section.
fn shape_ground(land: &mut Land, &Spot { sample, level, past_edge, half_width, is_ford }: &Spot) {
    let spacing = land.field.spacing;
    let height = &mut land.field.heights[sample];
    let cover = &mut land.cover[sample];
    let rise = if is_ford { FORD_RISE } else { RIVER_RISE };
    if past_edge <= 0.0 {
        let depth = (-rise * past_edge).min(DEPTH_PER_HALF_WIDTH * half_width).max(FREEBOARD);
        *height = height.min(level - depth);
        if *cover == Cover::Land {
            *cover = if is_ford { Cover::Ford } else { Cover::River };
        }
    } else if *cover == Cover::Land {
        // The ground is kept between a levee and the bank's slope, and eases back to its own height further out.
        let levee = level + rise * past_edge.min(LEVEE_WIDTH * spacing);
        let fitted = height.max(levee).min(level + rise * past_edge);
        *height = fitted + (*height - fitted) * smoothstep(spacing, BANK_REACH * spacing, past_edge);
    }
}

/// Raises each dry sample next to fresh water above it, and returns the levels of the water and of that shore.
fn hold_water(land: &mut Land, spots: &Spots) -> WaterLevels {
    let mut samples = Vec::new();
    for &Spot { sample, .. } in &spots.all {
        if !matches!(land.cover[sample], Cover::Land | Cover::Sea) {
            samples.push(sample as i32);
            for_neighbours(sample, land.field.size(), |_, neighbour, _| {
                if land.cover[neighbour] == Cover::Land {
                    samples.push(neighbour as i32);
                }
            });
        }
    }
    samples.sort_unstable();
    samples.dedup();

    let mut levels = Vec::with_capacity(samples.len());
    for &sample in &samples {
        let sample = sample as usize;
        let is_shore = land.cover[sample] == Cover::Land;
        let level = if is_shore { spots.level_around(sample, land) } else { spots.get(sample).map(|spot| spot.level) };
        let level = level.unwrap_or(land.sea_level);
        if is_shore {
            land.field.heights[sample] = land.field.heights[sample].max(level + FREEBOARD);
        }
        levels.push(level);
    }
    WaterLevels { samples, levels }
}
