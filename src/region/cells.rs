//! A map cut into square cells, each blocked, free or owned by a region.
//!
//! Most neighbouring cells are equal, so the passes here work on runs: stretches of equal cells in a row.

use std::collections::BTreeMap;
use std::ops::Range;

use petgraph::unionfind::UnionFind;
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

    /// The region that owns a cell, unless the cell is blocked or free.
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
        let width = self.width;
        // Floods call this for every cell, and a 32-bit division is the faster one.
        let column = cell as u32 % self.width as u32;
        let sides = [
            (column > 0, cell.wrapping_sub(1)),
            (column as usize + 1 < width, cell + 1),
            (cell >= width, cell.wrapping_sub(width)),
            (cell + width < self.cells.len(), cell + width),
        ];
        sides.into_iter().filter_map(|(inside, cell)| inside.then_some(cell))
    }

    /// Calls `visit(row, columns, value)` for each run of equal cells in a row.
    pub(crate) fn for_runs(&self, mut visit: impl FnMut(usize, Range<usize>, i32)) {
        for (row, cells) in self.cells.chunks_exact(self.width).enumerate() {
            let mut start = 0;
            for run in cells.chunk_by(|left, right| left == right) {
                visit(row, start..start + run.len(), run[0]);
                start += run.len();
            }
        }
    }

    /// Each pair of regions that share a cell side, in order and with the lower id first.
    pub(crate) fn touching(&self) -> Vec<[RegionId; 2]> {
        let mut pairs = Vec::new();
        let mut note = |here: i32, there: i32| {
            if here != there && here.min(there) >= 0 {
                let pair = [here.min(there) as RegionId, here.max(there) as RegionId];
                // A border gives the same pair many times in a row. Skipping those keeps the sort short.
                if pairs.last() != Some(&pair) {
                    pairs.push(pair);
                }
            }
        };
        for row in self.cells.chunks_exact(self.width) {
            for (&left, &right) in row.iter().zip(&row[1..]) {
                note(left, right);
            }
        }
        for (&above, &below) in self.cells.iter().zip(&self.cells[self.width..]) {
            note(above, below);
        }
        pairs.sort_unstable();
        pairs.dedup();
        pairs
    }

    /// A builder that holds an edge for each pair of regions that share a cell side.
    pub(crate) fn edges(&self) -> Result<GraphBuilder> {
        let mut builder = GraphBuilder::default();
        builder.expects_lone_regions = true;
        for [from, to] in self.touching() {
            builder.add_edge(EdgeDraft::new(from, to))?;
        }
        Ok(builder)
    }

    /// For each region in order of id, its id and the cell of its own that is nearest to its centre of mass.
    /// Cells with the same region on all four sides come first, to keep positions off cliff edges and walls.
    pub(crate) fn middles(&self) -> Vec<(RegionId, usize)> {
        // Find each region's centre of mass. A game's own ids may be far apart, so they cannot index a vector.
        let mut masses = BTreeMap::<i32, Mass>::new();
        self.for_runs(|row, columns, owner| {
            if owner >= 0 {
                masses.entry(owner).or_default().add_run(row, columns);
            }
        });
        let ids: Vec<i32> = masses.keys().copied().collect();
        let centres: Vec<[usize; 2]> = masses.values().map(Mass::centre).collect();

        // Each run offers its cell nearest to that centre, but not one of its ends if it has a cell between them.
        let mut best = vec![MiddleCandidate { on_border: true, squared_distance: usize::MAX, cell: 0 }; ids.len()];
        self.for_runs(|row, columns, owner| {
            let Ok(index) = ids.binary_search(&owner) else { return };
            let [x, y] = centres[index];
            let margin = usize::from(columns.len() > 2);
            let column = x.clamp(columns.start + margin, columns.end - 1 - margin);
            let cell = row * self.width + column;
            let on_border = self.neighbours(cell).filter(|&next| self.cells[next] == owner).count() < 4;
            let squared_distance = column.abs_diff(x).pow(2) + row.abs_diff(y).pow(2);
            best[index] = best[index].min(MiddleCandidate { on_border, squared_distance, cell });
        });
        ids.iter().zip(best).map(|(&id, middle)| (id as RegionId, middle.cell)).collect()
    }

    /// The 4-connected components that cells of equal value form, for the values that `counts` accepts. They come in
    /// the order of their first cells.
    pub(crate) fn pieces(&self, counts: impl Fn(i32) -> bool) -> Vec<Piece> {
        let mut runs = Vec::new();
        self.for_runs(|row, columns, value| {
            if counts(value) {
                let row_start = row * self.width;
                runs.push(Run { cells: row_start + columns.start..row_start + columns.end, value });
            }
        });
        join_runs(runs, self.width)
    }
}

/// The sums from which a region's centre of mass follows.
#[derive(Default)]
struct Mass {
    column_sum: u64,
    row_sum: u64,
    cells: u64,
}

impl Mass {
    fn add_run(&mut self, row: usize, columns: Range<usize>) {
        let count = columns.len() as u64;
        // The columns are an arithmetic series.
        self.column_sum += (columns.start + columns.end - 1) as u64 * count / 2;
        self.row_sum += row as u64 * count;
        self.cells += count;
    }

    /// The nearest column and row.
    fn centre(&self) -> [usize; 2] {
        [self.column_sum, self.row_sum].map(|sum| ((sum + self.cells / 2) / self.cells) as usize)
    }
}

/// A cell that could be its region's middle. The least is the best, so the order of the fields matters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct MiddleCandidate {
    on_border: bool,
    squared_distance: usize,
    cell: usize,
}

/// A stretch of equal cells in one row.
struct Run {
    cells: Range<usize>,
    value: i32,
}

/// Two-pass connected-component labelling, of runs rather than of single cells. The runs are in the order of the grid.
fn join_runs(runs: Vec<Run>, width: usize) -> Vec<Piece> {
    // Join each run to the equal runs that it touches in the row above.
    let mut components = UnionFind::<u32>::new(runs.len());
    let mut first_above = 0;
    for (index, run) in runs.iter().enumerate() {
        // Adding `width` moves a run down one row. A run that still ends before this one touches no later one either.
        while runs[first_above].cells.end + width <= run.cells.start {
            first_above += 1;
        }
        let mut above = first_above;
        while above < index && runs[above].cells.start + width < run.cells.end {
            if runs[above].value == run.value {
                components.union(above as u32, index as u32);
            }
            above += 1;
        }
    }

    // Gather the runs of each component.
    const UNNUMBERED: usize = usize::MAX;
    let mut pieces = Vec::<Piece>::new();
    let mut piece_of_root = vec![UNNUMBERED; runs.len()];
    for (run, root) in runs.into_iter().zip(components.into_labeling()) {
        let number = &mut piece_of_root[root as usize];
        if *number == UNNUMBERED {
            *number = pieces.len();
            pieces.push(Piece { size: 0, runs: Vec::new() });
        }
        let piece = &mut pieces[*number];
        piece.size += run.cells.len();
        piece.runs.push(run.cells);
    }
    pieces
}

/// A connected component of a grid: cells of one value that are joined by their sides.
pub(crate) struct Piece {
    /// The number of its cells.
    pub size: usize,
    /// Its cells, as stretches of rows, in order.
    pub runs: Vec<Range<usize>>,
}

impl Piece {
    /// The indices of its cells, in order.
    pub fn cells(&self) -> impl Iterator<Item = usize> {
        self.runs.iter().cloned().flatten()
    }
}
