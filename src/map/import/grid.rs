//! A map from a game's own cells.

use serde::{Deserialize, Serialize};

use crate::base::error::{Result, ensure, error};
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::input::table;
use crate::map::terrain::MAX_SIDE;
use crate::map::{Map, MapKind, Surface};
use crate::options::options;
use crate::pack::Pack;
use crate::region::{CellGrid, RegionDraft, grow};

/// A game's own grid of cells: -2 is blocked, -1 free, and 0 and up a region.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct GridOptions {
    /// The side of a cell.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 10_000.0), extend("x-unit" = "m")))]
    pub spacing: f64,
    /// Regions to grow, if the grid names none. Where there are fewer free cells than this, each is a region.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::region::MAX_REGIONS)))]
    pub regions: u32,
}

options!(GridOptions, "map");

impl Default for GridOptions {
    fn default() -> Self {
        Self { spacing: 1.0, regions: 32 }
    }
}

impl Map {
    /// Makes a map of row-major cells. Regions that they name are kept as they are; if they name none, some are grown.
    pub fn from_cells(
        cells: &[i32],
        width: usize,
        seed: Seed,
        options: &GridOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        crate::options::check(options)?;
        let height = super::count_rows(cells.len(), width, 1, "grid")?;
        if let Some(cell) = cells.iter().position(|&cell| cell < CellGrid::BLOCKED) {
            let row = cell / width + 1;
            let column = cell % width + 1;
            let value = cells[cell];
            let allowed = "allowed: -2 for blocked, -1 for free, 0 and up for a region";
            return Err(error!(
                InvalidInput,
                "row {row}, column {column} of the grid: {value} is out of range; {allowed}"
            ));
        }

        let _room = crate::map::estimate::cells(cells, width, options, context)?;

        // Grow regions only if no cell names one.
        let mut grid = CellGrid { width, height, cell_size: options.spacing as f32, cells: cells.to_vec() };
        if cells.iter().all(|&cell| cell < 0) {
            let count = grow::grow(&mut grid, options.regions as usize, seed.stage("regions"), context)?;
            ensure!(count > 0, InvalidInput, "every cell of the grid is blocked");
        }
        context.report_progress(0.7)?;

        // Make the graph: regions that touch are joined, and each has its position at its middle.
        let mut builder = grid.edges()?;
        for (id, cell) in grid.middles() {
            let [x, z] = grid.centre(cell);
            builder.add_region(RegionDraft { position: Some([x, 0.0, z]), ..RegionDraft::new(id) })?;
        }
        let graph = builder.build(seed, pack)?;
        context.report_progress(1.0)?;
        Ok(Map { kind: MapKind::Grid, seed, graph, cells: Some(grid), surface: Surface::Bare })
    }

    /// Like [`Map::from_cells`], for CSV with a row of numbers to a line.
    pub fn from_csv(
        text: impl AsRef<[u8]>,
        seed: Seed,
        options: &GridOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        drop(crate::map::estimate::csv(text.as_ref(), options, context)?);
        let (cells, width) = table::parse(text.as_ref(), MAX_SIDE as usize)?;
        Map::from_cells(&cells, width, seed, options, pack, context)
    }
}
