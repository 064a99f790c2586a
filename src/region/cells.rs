//! A map cut into square cells, each blocked, free or owned by a region.

use serde::{Deserialize, Serialize};

use super::builder::{EdgeDraft, GraphBuilder};
use super::graph::RegionId;
use crate::base::error::Result;

/// A row-major grid of cells. Cell (0, 0) has its corner at the origin; columns run along x and rows along z.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellGrid {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) cell_size: f32,
    #[serde(with = "crate::save::planes")]
    pub(crate) cells: Vec<i32>,
}

impl CellGrid {
    /// A cell that cannot be walked.
    pub const BLOCKED: i32 = -2;
    /// A cell that can be walked, and that no region owns.
    pub const FREE: i32 = -1;

    /// Cells in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The side of a cell, in metres.
    pub fn cell_size(&self) -> f32 {
        self.cell_size
    }

    /// For each cell, [`Self::BLOCKED`], [`Self::FREE`] or the id of its region.
    pub fn cells(&self) -> &[i32] {
        &self.cells
    }

    /// The cell at a world position, or the nearest one to a position outside.
    pub(crate) fn nearest_cell(&self, x: f32, z: f32) -> usize {
        let along = |metres: f32, count: usize| ((metres / self.cell_size) as usize).min(count - 1);
        along(z, self.height) * self.width + along(x, self.width)
    }

    pub(crate) fn owner(&self, cell: usize) -> Option<RegionId> {
        self.cells[cell].try_into().ok()
    }

    /// The x and z of a cell's middle.
    pub(crate) fn centre(&self, cell: usize) -> [f32; 2] {
        [cell % self.width, cell / self.width].map(|index| (index as f32 + 0.5) * self.cell_size)
    }

    /// The cells that share a side with this one.
    #[inline]
    pub(crate) fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize> + use<> {
        let (width, column) = (self.width, cell as u32 % self.width as u32);
        let sides = [
            (column > 0, cell.wrapping_sub(1)),
            (column as usize + 1 < width, cell + 1),
            (cell >= width, cell.wrapping_sub(width)),
            (cell + width < self.cells.len(), cell + width),
        ];
        sides.into_iter().filter_map(|(inside, cell)| inside.then_some(cell))
    }

    /// Calls `visit(row, columns, value)` for each stretch of equal cells in a row.
    pub(crate) fn for_runs(&self, mut visit: impl FnMut(usize, std::ops::Range<usize>, i32)) {
        for (row, cells) in self.cells.chunks_exact(self.width).enumerate() {
            let mut start = 0;
            for run in cells.chunk_by(|a, b| a == b) {
                visit(row, start..start + run.len(), run[0]);
                start += run.len();
            }
        }
    }

    /// Each pair of regions that share a cell side, in order.
    pub(crate) fn touching(&self) -> Vec<[RegionId; 2]> {
        let mut pairs = Vec::new();
        let mut note = |(&a, &b): (&i32, &i32)| {
            if a != b && a.min(b) >= 0 {
                let pair = [a.min(b) as RegionId, a.max(b) as RegionId];
                if pairs.last() != Some(&pair) {
                    pairs.push(pair);
                }
            }
        };
        self.cells.chunks_exact(self.width).for_each(|row| row.iter().zip(&row[1..]).for_each(&mut note));
        self.cells.iter().zip(&self.cells[self.width..]).for_each(note);
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// A builder that holds an edge for each pair of regions that share a cell side.
    pub(crate) fn edges(&self) -> Result<GraphBuilder> {
        let mut builder = GraphBuilder::default();
        self.touching().into_iter().try_for_each(|[a, b]| builder.add_edge(EdgeDraft::new(a, b)))?;
        Ok(builder)
    }

    /// For each region in order of id, its id and the cell of its own that is nearest to its centre of mass.
    /// Cells with the same region on all four sides come first, to keep positions off cliff edges and walls.
    pub(crate) fn middles(&self) -> Vec<(RegionId, usize)> {
        let mut sums = std::collections::BTreeMap::<i32, [u64; 3]>::new();
        self.for_runs(|row, columns, owner| {
            if owner >= 0 {
                let (sum, count) = (sums.entry(owner).or_default(), columns.len() as u64);
                *sum = [
                    sum[0] + (columns.start + columns.end - 1) as u64 * count / 2,
                    sum[1] + row as u64 * count,
                    sum[2] + count,
                ];
            }
        });
        let ids: Vec<i32> = sums.keys().copied().collect();
        let centres: Vec<[usize; 2]> =
            sums.values().map(|[x, y, n]| [x, y].map(|sum| ((sum + n / 2) / n) as usize)).collect();
        let mut best = vec![(true, usize::MAX, 0); ids.len()];
        self.for_runs(|row, columns, owner| {
            let Ok(index) = ids.binary_search(&owner) else { return };
            let [x, y] = centres[index];
            let margin = usize::from(columns.len() > 2);
            let column = x.clamp(columns.start + margin, columns.end - 1 - margin);
            let cell = row * self.width + column;
            let on_rim = self.neighbours(cell).filter(|&next| self.cells[next] == owner).count() < 4;
            best[index] = best[index].min((on_rim, column.abs_diff(x).pow(2) + row.abs_diff(y).pow(2), cell));
        });
        ids.iter().zip(best).map(|(&id, (_, _, cell))| (id as RegionId, cell)).collect()
    }

    /// The 4-connected pieces that cells of equal value form, for the values that `counts` accepts.
    pub(crate) fn pieces(&self, counts: impl Fn(i32) -> bool) -> Vec<Piece> {
        let mut runs: Vec<(std::ops::Range<usize>, i32)> = Vec::new();
        self.for_runs(|row, columns, value| {
            if counts(value) {
                runs.push((row * self.width + columns.start..row * self.width + columns.end, value));
            }
        });
        let mut joined = petgraph::unionfind::UnionFind::<u32>::new(runs.len());
        let mut above = 0;
        for (index, (cells, value)) in runs.iter().enumerate() {
            while runs[above].0.end + self.width <= cells.start {
                above += 1;
            }
            let overlapping = (above..index).take_while(|&other| runs[other].0.start + self.width < cells.end);
            overlapping
                .filter(|&other| runs[other].1 == *value)
                .for_each(|other| _ = joined.union(other as u32, index as u32));
        }
        let (mut pieces, mut numbers) = (Vec::<Piece>::new(), vec![usize::MAX; runs.len()]);
        for ((cells, _), root) in runs.into_iter().zip(joined.into_labeling()) {
            if numbers[root as usize] == usize::MAX {
                numbers[root as usize] = pieces.len();
                pieces.push(Piece { size: 0, runs: Vec::new() });
            }
            let piece = &mut pieces[numbers[root as usize]];
            piece.size += cells.len();
            piece.runs.push(cells);
        }
        pieces
    }
}

/// Cells of one value that hang together.
pub(crate) struct Piece {
    pub size: usize,
    /// Its cells, as stretches of rows, in order.
    pub runs: Vec<std::ops::Range<usize>>,
}

impl Piece {
    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.runs.iter().cloned().flatten()
    }
}
