//! The floor of the cave style, from a cellular automaton, and of the noise style, from a threshold on Perlin noise.
//!
//! Both leave pockets that are not connected. Tunnels join those afterwards.

use super::automaton::Automaton;
use super::floor_plan::FloorPlan;
use super::{CaveOptions, NoiseCaveOptions};
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::Tile;
use crate::noise::Field;

/// The automaton counts the outside as wall, and on a tiny map that wall can grow over the whole cave. From this
/// attempt on, the cave is therefore cut from the middle of a larger one.
const FIRST_PADDED_ATTEMPT: u64 = 3;

/// The tiles that the larger cave has on each side.
const PADDING: usize = 8;

/// The tiles over which noise is raised towards the rim, so that passages round off instead of being cut straight.
const RIM_FALLOFF: f32 = 4.0;

/// A map's shorter side is at least this many times the falloff, so that a small map keeps its floor.
const FALLOFFS_PER_SIDE: f32 = 8.0;

pub(super) fn dig_by_automaton(
    plan: &mut FloorPlan,
    options: &CaveOptions,
    attempt: u64,
    seed: Seed,
    context: &Context,
) -> Result<()> {
    // Without padding, the plan's rim is the automaton's outside.
    let padding = if attempt < FIRST_PADDED_ATTEMPT { 0 } else { PADDING };
    let [width, height] = plan.inside().size().map(|side| side as usize + 2 * padding);
    let mut random = Random::new(seed.stage("cave"));
    let mut automaton = Automaton::new(width, height, || random.bits(options.wall_chance));
    for _ in 0..options.steps {
        context.check_cancelled()?;
        automaton.step(options.death_limit, options.birth_limit);
    }

    for (y, row) in plan.inside().rows(plan.grid.width).enumerate() {
        for (x, tile) in row.enumerate() {
            if !automaton.is_wall(x + padding, y + padding) {
                plan.open(tile, Tile::Floor);
            }
        }
    }
    Ok(())
}

pub(super) fn dig_by_noise(
    plan: &mut FloorPlan,
    options: &NoiseCaveOptions,
    seed: Seed,
    context: &Context,
) -> Result<()> {
    let width = plan.grid.width;
    let height = plan.grid.height;
    let field = Field::perlin(options.octaves, 1.0 / options.frequency, seed.stage("noise"));
    let mut noise = vec![0.0; width * height];
    context.for_bands(&mut noise, width, |row, band| field.fill(band, width, [0, row as i64], context.simd()))?;

    // Floor is where the noise is low. Towards the rim the noise is raised by up to 1, along a parabola.
    let falloff = RIM_FALLOFF.min(width.min(height) as f32 / FALLOFFS_PER_SIDE);
    let threshold = options.threshold as f32;
    for (y, row) in noise.chunks_exact(width).enumerate() {
        for (x, value) in row.iter().enumerate() {
            let to_rim = x.min(y).min(width - 1 - x).min(height - 1 - y);
            let rise = (1.0 - to_rim as f32 / falloff).max(0.0);
            if value + rise * rise <= threshold {
                plan.open(y * width + x, Tile::Floor);
            }
        }
    }
    Ok(())
}
