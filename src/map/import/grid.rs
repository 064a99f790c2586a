//! A map from a game's own cells.

use serde::{Deserialize, Serialize};

use super::{grid_limits, passages, walls};
use crate::base::error::{Result, ensure, error};
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::input::table::{self, Layout};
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
    /// 1 gives the results of the first release. A new game should take the newest.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::map::NEWEST_EDITION)))]
    pub edition: u32,
    /// Numbers that stand for a blocked cell as -2 does, such as 1 in a grid of floor and walls.
    #[cfg_attr(test, schemars(length(max = 1000)))]
    pub blocked: Vec<i32>,
    /// Numbers that stand for a free cell as -1 does, such as 0 in a grid of floor and walls.
    #[cfg_attr(test, schemars(length(max = 1000)))]
    pub free: Vec<i32>,
    /// Whether a region's pieces become regions of their own, with new numbers, where blocked cells part them.
    pub split_regions: bool,
    /// Whether the first row of a CSV file labels the columns. Unset, it is guessed.
    pub header: Option<bool>,
    /// Whether the first column of a CSV file labels the rows. Unset, it is guessed.
    pub index_column: Option<bool>,
}

options!(GridOptions, "map");

impl Default for GridOptions {
    fn default() -> Self {
        Self {
            spacing: 1.0,
            regions: 32,
            blocked: Vec::new(),
            free: Vec::new(),
            split_regions: false,
            header: None,
            index_column: None,
            edition: crate::map::FIRST_EDITION,
        }
    }
}

impl GridOptions {
    /// Refuses CSV whose first bytes show that it is past a limit.
    pub(crate) fn check_file(&self, start: &[u8]) -> Result<()> {
        table::check_limits(start, self.layout())
    }

    fn layout(&self) -> Layout {
        Layout { header: self.header, index_column: self.index_column, max_side: MAX_SIDE as usize }
    }

    /// Whether the user has said what any of the numbers mean.
    fn explains_numbers(&self) -> bool {
        !self.blocked.is_empty() || !self.free.is_empty()
    }

    /// What a number of the user's stands for.
    #[inline]
    pub(super) fn meaning_of(&self, number: i32) -> i32 {
        if self.blocked.contains(&number) {
            CellGrid::BLOCKED
        } else if self.free.contains(&number) {
            CellGrid::FREE
        } else {
            number
        }
    }

    /// Checks the ranges, and that no number is given two meanings.
    fn check(&self) -> Result<()> {
        crate::options::check(self)?;
        match self.free.iter().find(|number| self.blocked.contains(number)) {
            Some(number) => Err(error!(InvalidInput, "map.free: {number} is in map.blocked too")),
            None => Ok(()),
        }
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
        options.check()?;
        for (key, value) in [("header", options.header), ("index_column", options.index_column)] {
            ensure!(value != Some(true), InvalidInput, "map.{key}: is for CSV; an array holds only cells");
        }
        grid_limits::check(cells, width, options)?;
        let _room = crate::map::estimate::cells(cells, width, options, context)?;
        let grid = cell_grid(cells.to_vec(), width, options)?;

        // A program that fills an array knows what the numbers mean, so it gets the benefit of the doubt.
        let doubt = if options.explains_numbers() { None } else { walls::doubt(&grid) };
        Map::from_grid(grid, doubt.into_iter().map(|doubt| doubt.message).collect(), seed, options, pack, context)
    }

    /// Like [`Map::from_cells`], for CSV with a row of numbers to a line.
    pub fn from_csv(
        text: impl AsRef<[u8]>,
        seed: Seed,
        options: &GridOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        options.check()?;
        if let Err(refusal) = crate::map::estimate::csv(text.as_ref(), options, context) {
            // No amount of memory would help a file that is past a limit, so that is the better error.
            options.check_file(text.as_ref())?;
            grid_limits::check_unread(text.as_ref(), options)?;
            return Err(refusal);
        }
        let check_so_far = |cells: &[i32]| grid_limits::check_unfinished(cells, options);
        let table::Table { cells, width, mut notes } = table::parse(text.as_ref(), options.layout(), &check_so_far)?;
        grid_limits::check(&cells, width, options)?;
        let _room = crate::map::estimate::cells(&cells, width, options, context)?;
        let grid = cell_grid(cells, width, options)?;

        if !options.explains_numbers()
            && let Some(doubt) = walls::doubt(&grid)
        {
            // An earlier guess may be the true cause, so the error tells of those too.
            notes.push(doubt.message);
            ensure!(!doubt.is_grave, InvalidInput, "{}", notes.join(". Then, "));
        }
        Map::from_grid(grid, notes, seed, options, pack, context)
    }

    fn from_grid(
        mut grid: CellGrid,
        mut notes: Vec<String>,
        seed: Seed,
        options: &GridOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        // Grow regions only if no cell names one.
        let names_regions = grid.cells.iter().any(|&cell| cell >= 0);
        if !names_regions {
            let count = grow::grow(&mut grid, options.regions as usize, seed.stage("regions"), context)?;
            ensure!(count > 0, InvalidInput, "every cell of the grid is blocked");
        } else if options.regions != GridOptions::default().regions {
            let advice = "list their numbers in map.free to have regions grown";
            notes.push(format!("map.regions has no effect, since the grid names its own regions; {advice}"));
        }
        if !names_regions && options.split_regions {
            let advice = "it splits only regions that cells name, by numbers from 0 up";
            notes.push(format!("map.split_regions has no effect, since the regions were grown; {advice}"));
        }
        if names_regions && options.split_regions {
            passages::split_regions(&mut grid)?;
            grid_limits::check(&grid.cells, grid.width, &GridOptions::default())?;
        }
        context.report_progress(0.7)?;

        // Make the graph: regions that touch are joined, and each has its position at its middle.
        let middles = grid.middles();
        let mut builder = grid.edges()?;
        if names_regions {
            passages::check_regions_are_whole(&grid, &middles)?;
            notes.extend(passages::join_across_free_cells(&grid, &middles, &mut builder)?);
            builder.expects_lone_regions = false;
        }
        for (id, cell) in middles {
            let [x, z] = grid.centre(cell);
            builder.add_region(RegionDraft { position: Some([x, 0.0, z]), ..RegionDraft::new(id) })?;
        }
        let mut graph = builder.build(seed, pack)?;
        graph.add_notes(notes);
        context.report_progress(1.0)?;
        Ok(Map { kind: MapKind::Grid, seed, graph, cells: Some(grid), surface: Surface::Bare })
    }
}

/// A grid of what the user's numbers stand for. They are known to make whole rows.
fn cell_grid(mut cells: Vec<i32>, width: usize, options: &GridOptions) -> Result<CellGrid> {
    for (index, cell) in cells.iter_mut().enumerate() {
        *cell = options.meaning_of(*cell);
        if *cell < CellGrid::BLOCKED {
            let row = index / width + 1;
            let column = index % width + 1;
            return Err(error!(
                InvalidInput,
                "row {row}, column {column} of the grid: {cell} is out of range; allowed: -2 for blocked, -1 for free, \
                 0 and up for a region, and what map.blocked or map.free lists"
            ));
        }
    }
    Ok(CellGrid { width, height: cells.len() / width, cell_size: options.spacing as f32, cells })
}
