//! The floor of the cave and noise styles.

use super::automaton::Automaton;
use super::plan::Plan;
use super::{CaveOptions, DungeonOptions, NoiseCaveOptions, Style};
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::Tile;
use crate::noise::Field;

/// On a tiny map the walls outside can close the cave in altogether. From this attempt on, it is cut from a larger one.
const CUT_FROM_LARGER: u64 = 3;

/// The tiles over which noise is raised towards the rim, so that passages round off instead of being cut straight.
const SHORE: f32 = 4.0;

pub(super) fn dig(
    plan: &mut Plan,
    options: &DungeonOptions,
    attempt: u64,
    seed: Seed,
    context: &Context,
) -> Result<()> {
    if options.style == Style::Cave {
        let margin = if attempt < CUT_FROM_LARGER { 0 } else { 8 };
        return grow(plan, &options.cave, margin, &mut Random::new(seed.stage("cave")), context);
    }
    let (NoiseCaveOptions { frequency, octaves, threshold }, width, height) =
        (&options.noise, plan.grid.width, plan.grid.height);
    let (field, mut noise) = (Field::perlin(*octaves, 1.0 / frequency, seed.stage("noise")), vec![0.0; width * height]);
    context.for_bands(&mut noise, width, |row, band| field.fill(band, width, [0, row as i64], context.simd()))?;
    let shore = SHORE.min(width.min(height) as f32 / 8.0);
    for (y, row) in noise.chunks_exact(width).enumerate() {
        for (x, value) in row.iter().enumerate() {
            let rise = (1.0 - x.min(y).min(width - 1 - x).min(height - 1 - y) as f32 / shore).max(0.0);
            if value + rise * rise <= *threshold as f32 {
                plan.open(y * width + x, Tile::Floor);
            }
        }
    }
    Ok(())
}

fn grow(plan: &mut Plan, options: &CaveOptions, margin: usize, random: &mut Random, context: &Context) -> Result<()> {
    // The plan's rim is the automaton's outside.
    let [width, height] = plan.inside().size().map(|side| side as usize);
    let mut automaton = Automaton::new(width + 2 * margin, height + 2 * margin, || random.bits(options.wall_chance));
    for _ in 0..options.steps {
        context.check()?;
        automaton.step(options.death_limit, options.birth_limit);
    }
    for (y, row) in plan.inside().rows(plan.grid.width).enumerate() {
        row.enumerate()
            .filter(|(x, _)| !automaton.is_wall(x + margin, y + margin))
            .for_each(|(_, tile)| plan.open(tile, Tile::Floor));
    }
    Ok(())
}
