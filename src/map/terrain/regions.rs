//! Heights to regions.
//!
//! Regions are made of *cells*, each a square of several quads. A cell is blocked if any triangle in it is wet or too
//! steep. A mean slope would let a cell with a cliff through it pass, and with it an edge that nobody can walk.

use std::cmp::Reverse;

use super::options::GroundOptions;
use super::{Land, Terrain};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::distance;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::pack::Pack;
use crate::region::{CellGrid, RegionDraft, RegionGraph, component_sizes};

/// A cell must be a hair under the steepest walkable slope, so that rounding in a query can never disagree with it.
const SLOPE_MARGIN: f32 = 0.9999;

/// A region's bands are counted at every third cell of a row, which is enough to find the commonest.
const BAND_COUNT_STRIDE: usize = 3;

/// The lowest band of a palette is its beach, and the next its lowland.
const BEACH: usize = 0;
const LOWLAND: usize = 1;

/// A grid in which each cell is free or blocked. It is an error if none is free.
pub(in crate::map) fn walkable(terrain: &Terrain, options: &GroundOptions, context: &Context) -> Result<CellGrid> {
    let Land { field, cover, .. } = &terrain.land;
    let side = options.region_cell as usize;
    let quad_columns = field.width - 1;
    let quad_rows = field.height - 1;
    let width = quad_columns.div_ceil(side);
    let height = quad_rows.div_ceil(side);
    let sea_level = options.sea_level as f32;
    // Slopes are compared as squared steps in height from sample to sample, which needs no division and no root.
    let max_step = terrain.paint.max_rise * field.spacing * SLOPE_MARGIN;
    let max_step_squared = max_step * max_step;

    let mut cells = vec![0; width * height];
    context.for_bands(&mut cells, width, |first_row, band| {
        // For each column of quads, whether any of its quads in the current row of cells cannot be walked.
        let mut blocked = vec![false; quad_columns];
        for (row, cells) in (first_row..).zip(band.chunks_exact_mut(width)) {
            blocked.fill(false);
            // These loops zip slices and use `|` instead of `||`, so that they have no bounds checks and no branches,
            // and can be vectorised.
            for z in row * side..((row + 1) * side).min(quad_rows) {
                // Block the quads that have a corner in the sea, or a triangle that is too steep.
                let top = field.row(z);
                let bottom = field.row(z + 1);
                let corners = top.iter().zip(&top[1..]).zip(bottom.iter().zip(&bottom[1..]));
                for (blocked, ((&top_left, &top_right), (&bottom_left, &bottom_right))) in
                    blocked.iter_mut().zip(corners)
                {
                    let is_steep = |step_x: f32, step_z: f32| step_x * step_x + step_z * step_z > max_step_squared;
                    *blocked |= (top_left < sea_level)
                        | (top_right < sea_level)
                        | (bottom_left < sea_level)
                        | (bottom_right < sea_level)
                        | is_steep(top_right - top_left, bottom_left - top_left)
                        | is_steep(bottom_right - bottom_left, bottom_right - top_right);
                }
                // Block the quads that have a corner in water too deep to wade.
                for covers in [z, z + 1].map(|z| &cover[z * field.width..][..field.width]) {
                    for (blocked, (left, right)) in blocked.iter_mut().zip(covers.iter().zip(&covers[1..])) {
                        *blocked |= left.is_deep() | right.is_deep();
                    }
                }
            }
            for (cell, quads) in cells.iter_mut().zip(blocked.chunks(side)) {
                *cell = if quads.iter().any(|&blocked| blocked) { CellGrid::BLOCKED } else { CellGrid::FREE };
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

/// The graph of the regions that have been grown on `grid`. Each takes the biome of the band that most of it lies in.
pub(super) fn graph(terrain: &Terrain, grid: &CellGrid, seed: Seed, pack: &Pack) -> Result<RegionGraph> {
    let Terrain { land, paint, .. } = terrain;
    debug_assert!(paint.climate.is_none(), "with a climate, materials are not bands");
    let bands = &paint.palette.bands;
    let middles = grid.middles();

    // For each region, count its cells in each band.
    let mut band_counts = vec![0u32; middles.len() * bands.len()];
    grid.for_runs(|row, columns, owner| {
        if owner < 0 {
            return;
        }
        for column in columns.step_by(BAND_COUNT_STRIDE) {
            let [x, z] = grid.centre(row * grid.width + column);
            band_counts[owner as usize * bands.len() + paint.band_at(land, land.field.nearest(x, z))] += 1;
        }
    });

    // Draft the regions, and rate each as a place to start.
    let mut drafts = Vec::with_capacity(middles.len());
    let mut areas = Vec::with_capacity(middles.len());
    let mut spawn_scores = Vec::with_capacity(middles.len());
    let position_of = |cell: usize| {
        let [x, z] = grid.centre(cell);
        land.field.point_at(x, z)
    };
    for (&(id, cell), counts) in middles.iter().zip(band_counts.chunks_exact(bands.len())) {
        // A beach is thin, so it counts for more than its area.
        let weighted_count = |&band: &usize| if band == BEACH { 2 * counts[band] } else { counts[band] };
        let band = (0..bands.len()).max_by_key(weighted_count).unwrap_or(BEACH);
        let area: u32 = counts.iter().sum();
        areas.push(area);
        spawn_scores.push(spawn_score(area, band));
        let biome = Some(bands[band].biome.clone());
        drafts.push(RegionDraft { position: Some(position_of(cell)), biome, ..RegionDraft::new(id) });
    }

    // The player starts in the best region of the largest connected land. Scores are not negative, so their bits sort
    // as they do.
    let mut builder = grid.edges()?;
    let connected_areas = component_sizes(&areas, builder.ends().map(|ends| ends.map(|end| end as usize)));
    let rating = |region: usize| (connected_areas[region], spawn_scores[region].to_bits());
    let best = (0..middles.len()).max_by_key(|&region| rating(region)).unwrap_or(0);

    // The middle of that region may be in a ford. The spawn then moves to the nearest dry cell of the best region that
    // has one.
    let (_, middle) = middles[best];
    let is_dry = |cell: usize| {
        let [x, _, z] = position_of(cell);
        !land.cover[land.field.nearest(x, z)].is_wet()
    };
    let spawn_cell = if is_dry(middle) {
        middle
    } else {
        let dry_cells = (0..grid.cells.len()).filter(|&cell| grid.cells[cell] >= 0 && is_dry(cell));
        let nearness = |cell: usize| Reverse(distance(position_of(cell), position_of(middle)).to_bits());
        let best_cell = dry_cells.max_by_key(|&cell| (rating(grid.cells[cell] as usize), nearness(cell)));
        best_cell.ok_or_else(|| error!(Unsatisfiable, "all walkable ground is in fords; lower map.water.rivers"))?
    };
    let spawn = grid.cells[spawn_cell] as usize;
    drafts[spawn].position = Some(position_of(spawn_cell));

    for draft in drafts {
        builder.add_region(draft)?;
    }
    builder.set_spawn(spawn as u32);
    builder.build(seed, pack)
}

/// How good a region is to start in. Larger is better; lowland is best, and each band above it is worse than the last.
fn spawn_score(area: u32, band: usize) -> f32 {
    let bonus = if band == LOWLAND { 2.0 } else { 1.0 };
    let bands_above_lowland = band.saturating_sub(LOWLAND);
    area as f32 * bonus / (1.0 + bands_above_lowland as f32)
}
