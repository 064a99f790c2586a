//! Basins become lakes, the deepest first, or silt up to level ground.

use serde::{Deserialize, Serialize};

use super::super::cover::Cover;
use super::Land;
use super::flow::{Flow, around};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::Point;
use crate::map::Rect;

/// A basin of fewer cells than this, or than this share of the land, is a puddle.
const LEAST_CELLS: usize = 16;
const LEAST_SHARE: f32 = 0.0003;

/// Still water above the sea.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lake {
    /// On its surface, over its deepest spot. The y is the level of all of it.
    pub position: Point,
    /// In square metres.
    pub area: f32,
    /// The height samples that it lies within.
    pub samples: Rect,
    /// Its samples, as stretches of rows.
    pub(crate) runs: Vec<Rect>,
}

/// The basins that hold lakes.
pub(super) struct Basins {
    /// For each cell, 1 + the index of its lake, or 0.
    numbers: Vec<u32>,
    /// Of each lake, above the sea.
    levels: Vec<f32>,
}

impl Basins {
    pub fn lake_at(&self, cell: usize) -> Option<usize> {
        (self.numbers[cell] as usize).checked_sub(1)
    }
}

/// `share` is the most land that lakes may cover.
pub(super) fn keep_or_fill(heights: &mut [f32], flow: &Flow, share: f32) -> Basins {
    let mut unseen: Vec<bool> =
        heights.iter().zip(&flow.filled).map(|(&height, &filled)| height >= 0.0 && filled > height).collect();
    let (mut basins, least) = (Vec::new(), LEAST_CELLS.max((LEAST_SHARE * flow.order.len() as f32) as usize));
    for first in 0..heights.len() {
        if !std::mem::take(&mut unseen[first]) {
            continue;
        }
        let (mut cells, mut next, mut volume) = (vec![first], 0, 0.0);
        while let Some(&cell) = cells.get(next) {
            let same_water = |other: usize| flow.filled[other] == flow.filled[first];
            around(cell, flow.size, |_, other, _| {
                cells.extend((same_water(other) && std::mem::take(&mut unseen[other])).then_some(other))
            });
            (volume, next) = (volume + flow.filled[cell] - heights[cell], next + 1);
        }
        basins.extend((cells.len() >= least).then_some((volume, cells)));
    }
    basins.stable_sort_by(|a: &(f32, _), b| b.0.total_cmp(&a.0));
    let (mut kept, mut left) =
        (Basins { numbers: vec![0; heights.len()], levels: Vec::new() }, (share * flow.order.len() as f32) as usize);
    for (_, cells) in basins {
        if let Some(rest) = left.checked_sub(cells.len()) {
            kept.levels.push(flow.filled[cells[0]]);
            cells.iter().for_each(|&cell| kept.numbers[cell] = kept.levels.len() as u32);
            left = rest;
        }
    }
    for ((height, &filled), &lake) in heights.iter_mut().zip(&flow.filled).zip(&kept.numbers) {
        *height = if *height < 0.0 || lake > 0 { *height } else { filled };
    }
    kept
}

/// Puts the lakes on the map's own samples, which may be finer than the basins' cells of `cell` metres.
pub(super) fn flood(land: &mut Land, basins: &Basins, size: [usize; 2], cell: [f32; 2]) {
    let Land { field, cover, sea_level, lakes, .. } = land;
    let empty = |&level: &f32| Lake {
        position: [0.0, *sea_level + level, 0.0],
        area: 0.0,
        samples: Rect::default(),
        runs: Vec::new(),
    };
    *lakes = basins.levels.iter().map(empty).collect();
    let nearest =
        |axis: usize, index: usize| ((index as f32 * field.spacing / cell[axis] + 0.5) as usize).min(size[axis] - 1);
    let (columns, mut beds): (Vec<usize>, _) =
        ((0..field.width).map(|x| nearest(0, x)).collect(), vec![f32::MAX; lakes.len()]);
    for y in (0..field.height).filter(|_| !basins.levels.is_empty()) {
        let first = nearest(1, y) * size[0];
        for (x, (&height, column)) in field.row(y).iter().zip(&columns).enumerate() {
            let Some(index) = basins.lake_at(first + column).filter(|&lake| height < lakes[lake].position[1]) else {
                continue;
            };
            let (lake, sample) = (&mut lakes[index], Rect::new([x as u32, y as u32], [1, 1]));
            cover[y * field.width + x] = Cover::Lake;
            lake.samples = if lake.runs.is_empty() { sample } else { lake.samples.joined(sample) };
            lake.area += field.spacing * field.spacing;
            match lake.runs.last_mut() {
                Some(run) if [run.end()[0], run.y] == sample.start() => run.width += 1,
                _ => lake.runs.push(sample),
            }
            if height < beds[index] {
                (beds[index], lake.position[0], lake.position[2]) =
                    (height, x as f32 * field.spacing, y as f32 * field.spacing);
            }
        }
    }
}
