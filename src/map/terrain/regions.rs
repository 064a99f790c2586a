//! Heights to regions.
//!
//! A cell is blocked if any triangle in it is wet or too steep. A mean slope would let a cell with a cliff through it
//! pass, and with it an edge that nobody can walk.

use super::options::GroundOptions;
use super::{Land, Terrain};
use crate::base::error::{Result, ensure};
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::pack::Pack;
use crate::region::{CellGrid, RegionDraft, RegionGraph, part_sizes};

/// Cells that are free or blocked.
pub(in crate::map) fn walkable(terrain: &Terrain, options: &GroundOptions, context: &Context) -> Result<CellGrid> {
    let Land { field, cover, .. } = &terrain.land;
    let (side, quads) = (options.region_cell as usize, field.width - 1);
    let (width, height) = (quads.div_ceil(side), (field.height - 1).div_ceil(side));
    // A hair under the limit, so that rounding in a query can never disagree.
    let step = terrain.paint.max_rise * field.spacing * 0.9999;
    let (sea, limit) = (options.sea_level as f32, step * step);
    let mut cells = vec![0; width * height];
    context.for_bands(&mut cells, width, |first, band| {
        let mut bad = vec![false; quads];
        for (row, cells) in (first..).zip(band.chunks_exact_mut(width)) {
            bad.fill(false);
            for z in row * side..((row + 1) * side).min(field.height - 1) {
                let (top, bottom) = (field.row(z), field.row(z + 1));
                let corners = top.iter().zip(&top[1..]).zip(bottom.iter().zip(&bottom[1..]));
                for (bad, ((&a, &b), (&c, &d))) in bad.iter_mut().zip(corners) {
                    let steep = |x: f32, z: f32| x * x + z * z > limit;
                    *bad |= (a < sea) | (b < sea) | (c < sea) | (d < sea) | steep(b - a, c - a) | steep(d - c, d - b);
                }
                for row in [z, z + 1].map(|z| &cover[z * field.width..][..field.width]) {
                    bad.iter_mut()
                        .zip(row.iter().zip(&row[1..]))
                        .for_each(|(bad, (a, b))| *bad |= a.is_deep() | b.is_deep());
                }
            }
            for (cell, quads) in cells.iter_mut().zip(bad.chunks(side)) {
                *cell = if quads.iter().any(|&bad| bad) { CellGrid::BLOCKED } else { CellGrid::FREE };
            }
        }
    })?;
    ensure!(
        cells.contains(&CellGrid::FREE),
        Unsatisfiable,
        "no ground is walkable: every cell of {side} × {side} samples is partly under water or steeper than {}°; \
         flatten the land, or raise map.max_slope or map.spacing, or lower map.region_cell",
        options.max_slope
    );
    Ok(CellGrid { width, height, cell_size: side as f32 * field.spacing, cells })
}

pub(super) fn graph(
    Terrain { land, paint, .. }: &Terrain,
    grid: &CellGrid,
    seed: Seed,
    pack: &Pack,
) -> Result<RegionGraph> {
    let (field, middles, bands) = (&land.field, grid.middles(), &paint.palette.bands);
    let mut tallies = vec![0u32; middles.len() * bands.len()];
    grid.for_runs(|row, columns, owner| {
        for column in columns.filter(|_| owner >= 0).step_by(3) {
            let [x, z] = grid.centre(row * grid.width + column);
            tallies[owner as usize * bands.len() + paint.soil(land, field.nearest(x, z))] += 1;
        }
    });
    let mut builder = grid.edges()?;
    let mut homeliness = Vec::with_capacity(middles.len());
    for (&(id, cell), tally) in middles.iter().zip(tallies.chunks_exact(bands.len())) {
        let [x, z] = grid.centre(cell);
        let position = field.point_at(x, z);
        // A beach is thin, so it counts for more than its area.
        let share = |band: &usize| tally[*band] * if *band == 0 { 2 } else { 1 };
        let band = (0..bands.len()).max_by_key(share).unwrap_or(0);
        homeliness.push(
            tally.iter().sum::<u32>() as f32 * if band == 1 { 2.0 } else { 1.0 }
                / (1.0 + band.saturating_sub(1) as f32),
        );
        builder.add_region(RegionDraft {
            position: Some(position),
            biome: Some(bands[band].biome.clone()),
            ..RegionDraft::new(id)
        })?;
    }
    // The player starts in the roomiest lowland of the largest land that hangs together.
    let areas: Vec<u32> = tallies.chunks_exact(bands.len()).map(|tally| tally.iter().sum()).collect();
    let areas = part_sizes(&areas, builder.ends().map(|ends| ends.map(|end| end as usize)));
    let spawn = (0..middles.len()).max_by_key(|&region| (areas[region], homeliness[region].to_bits()));
    builder.set_spawn(spawn.unwrap_or(0) as u32);
    builder.build(seed, pack)
}
