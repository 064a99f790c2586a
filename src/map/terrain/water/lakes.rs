//! Lakes.
//!
//! Flow routing tells how high water would stand over each cell. Cells that lie under one connected sheet of that water
//! form a depression. The depressions that hold the most water become lakes, until lakes cover their share of the land.
//! All others are filled to level ground, as if they had silted up, so that rivers can run across them.

use serde::{Deserialize, Serialize};

use super::super::cover::Cover;
use super::flow::{Flow, for_neighbours};
use super::{Land, WaterGrid};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::Point;
use crate::map::Rect;

/// A depression of fewer cells than this, or than this share of the land, is a puddle and never becomes a lake.
const LEAST_CELLS: usize = 16;
const LEAST_SHARE: f32 = 0.0003;

/// Still water above the sea.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lake {
    /// A point on its surface, over its deepest spot. The y is the level of the whole lake.
    pub position: Point,
    /// In square metres.
    pub area: f32,
    /// The height samples that it lies within.
    pub samples: Rect,
    /// Its samples, as stretches of rows.
    pub(crate) runs: Vec<Rect>,
}

/// The depressions that hold lakes, on the water grid.
pub(super) struct Basins {
    /// For each cell, 1 + the index of its lake, or 0 if it is in none.
    lake_numbers: Vec<u32>,
    /// The height of each lake's surface above sea level.
    levels: Vec<f32>,
}

impl Basins {
    /// The index of the lake that covers a cell.
    pub fn lake_at(&self, cell: usize) -> Option<usize> {
        (self.lake_numbers[cell] as usize).checked_sub(1)
    }

    /// The same with the rim of cells around each lake, but for those beyond its outlet. The true shore runs through
    /// that rim, so flooding it too gives the shore the curve of the land and not the steps of the grid.
    pub fn with_rims(&self, flow: &Flow) -> Basins {
        let mut lake_numbers = self.lake_numbers.clone();
        for cell in 0..lake_numbers.len() {
            let Some(lake) = self.lake_at(cell) else { continue };
            for_neighbours(cell, flow.size, |_, neighbour, _| {
                if lake_numbers[neighbour] == 0 && flow.filled[neighbour] >= self.levels[lake] {
                    lake_numbers[neighbour] = self.lake_numbers[cell];
                }
            });
        }
        Basins { lake_numbers, levels: self.levels.clone() }
    }
}

/// Connected cells that water would cover to one level.
struct Depression {
    cells: Vec<usize>,
    /// The sum of the water's depth over those cells.
    volume: f32,
}

/// Chooses the lakes, and fills every other depression in `heights`. `share` is the most land that lakes may cover.
pub(super) fn keep_or_fill(heights: &mut [f32], flow: &Flow, share: f32) -> Basins {
    let mut depressions = find_depressions(heights, flow);
    depressions.stable_sort_by(|a, b| b.volume.total_cmp(&a.volume));

    // Keep the fullest first. One that is too large for what is left of the share is skipped, and smaller ones may fit.
    let mut basins = Basins { lake_numbers: vec![0; heights.len()], levels: Vec::new() };
    let mut cells_left = (share * flow.order.len() as f32) as usize;
    for Depression { cells, .. } in depressions {
        if cells.len() > cells_left {
            continue;
        }
        cells_left -= cells.len();
        basins.levels.push(flow.filled[cells[0]]);
        for cell in cells {
            basins.lake_numbers[cell] = basins.levels.len() as u32;
        }
    }

    // Fill the rest. Land outside all depressions is at its filled height already.
    for ((height, &filled), &lake_number) in heights.iter_mut().zip(&flow.filled).zip(&basins.lake_numbers) {
        *height = if *height < 0.0 || lake_number > 0 { *height } else { filled };
    }
    basins
}

/// The depressions that are larger than puddles.
///
/// This is a breadth-first flood fill on the grid itself. The order of its cells sets the rounding of each volume, and
/// so is part of every seed's result.
fn find_depressions(heights: &[f32], flow: &Flow) -> Vec<Depression> {
    let least_cells = LEAST_CELLS.max((LEAST_SHARE * flow.order.len() as f32) as usize);
    // The land cells that would lie under water, and that no depression has taken yet.
    let mut is_unclaimed: Vec<bool> =
        heights.iter().zip(&flow.filled).map(|(&height, &filled)| height >= 0.0 && filled > height).collect();
    let mut depressions = Vec::new();
    for first in 0..heights.len() {
        if !is_unclaimed[first] {
            continue;
        }
        is_unclaimed[first] = false;
        let level = flow.filled[first];
        let mut volume = 0.0;
        // The list of cells is also the queue of the search.
        let mut cells = vec![first];
        let mut visited = 0;
        while let Some(&cell) = cells.get(visited) {
            for_neighbours(cell, flow.size, |_, neighbour, _| {
                if flow.filled[neighbour] == level && is_unclaimed[neighbour] {
                    is_unclaimed[neighbour] = false;
                    cells.push(neighbour);
                }
            });
            volume = volume + flow.filled[cell] - heights[cell];
            visited += 1;
        }
        if cells.len() >= least_cells {
            depressions.push(Depression { cells, volume });
        }
    }
    depressions
}

/// Puts the lakes on the heightfield's own samples, which may be finer than the water grid. A sample is in a lake if
/// the cell nearest to it is, and if it lies below the lake's surface.
pub(super) fn flood(land: &mut Land, basins: &Basins, grid: WaterGrid) {
    let Land { field, cover, sea_level, lakes, .. } = land;
    debug_assert!(lakes.is_empty());
    if basins.levels.is_empty() {
        return;
    }
    for level in &basins.levels {
        let position = [0.0, *sea_level + level, 0.0];
        lakes.push(Lake { position, area: 0.0, samples: Rect::default(), runs: Vec::new() });
    }
    let mut lowest_beds = vec![f32::MAX; lakes.len()];

    // The column (axis 0) or row (axis 1) of the water grid that is nearest to one of the heightfield.
    let nearest = |axis: usize, index: usize| {
        ((index as f32 * field.spacing / grid.spacing[axis] + 0.5) as usize).min(grid.size[axis] - 1)
    };
    let nearest_columns: Vec<usize> = (0..field.width).map(|x| nearest(0, x)).collect();
    for y in 0..field.height {
        let row_start = nearest(1, y) * grid.size[0];
        for (x, (&height, column)) in field.row(y).iter().zip(&nearest_columns).enumerate() {
            let Some(index) = basins.lake_at(row_start + column) else { continue };
            let lake = &mut lakes[index];
            if height < lake.position[1] {
                cover[y * field.width + x] = Cover::Lake;
                lake.add_sample([x as u32, y as u32], field.spacing);
                if height < lowest_beds[index] {
                    lowest_beds[index] = height;
                    lake.position[0] = x as f32 * field.spacing;
                    lake.position[2] = y as f32 * field.spacing;
                }
            }
        }
    }
}

impl Lake {
    /// Samples must be added in row-major order, so that each can lengthen the last run.
    fn add_sample(&mut self, at: [u32; 2], spacing: f32) {
        let sample = Rect::new(at, [1, 1]);
        self.samples = if self.runs.is_empty() { sample } else { self.samples.joined(sample) };
        self.area += spacing * spacing;
        match self.runs.last_mut() {
            Some(run) if [run.x + run.width, run.y] == at => run.width += 1,
            _ => self.runs.push(sample),
        }
    }
}
