//! Stands props on a grid, and cuts the solid ones out of its walkable cells.
//!
//! A prop is refused unless the cells around it stay joined by a short way round, each to those of its own region. So no
//! number of props can cut a region in two or close a border, and a graph that was made before them stays true.

use super::{Prop, PropStyle, Scenery};
use crate::base::geometry::Point;
use crate::pack::Content;
use crate::region::{CellGrid, RegionGraph};

/// How many cells from a prop the way round it may stray.
const DETOUR: usize = 2;

/// A footprint that reaches less than this many metres into a cell does not block it, which allows for rounding.
const GRAZE: f32 = 1e-3;

pub(in crate::map) struct Dresser<'a> {
    pack: &'a Content,
    pub scenery: Scenery,
    /// For each cell, whether it must stay open.
    reserved: Vec<bool>,
    /// The cells that the latest prop has blocked.
    blocked: Vec<usize>,
    /// Room for the flood fill.
    flooded: Vec<usize>,
}

impl<'a> Dresser<'a> {
    pub fn new(grid: &CellGrid, scenery: Scenery, pack: &'a Content) -> Self {
        Self { pack, scenery, reserved: vec![false; grid.cells.len()], blocked: Vec::new(), flooded: Vec::new() }
    }

    /// Keeps solid props off a cell.
    pub fn reserve(&mut self, cell: usize) {
        self.reserved[cell] = true;
    }

    /// Keeps solid props off the position of each region.
    pub fn reserve_positions(&mut self, grid: &CellGrid, graph: &RegionGraph) {
        for region in graph.regions() {
            self.reserve(grid.nearest_cell(region.position[0], region.position[2]));
        }
    }

    /// A prop of one of the pack's kinds, unless a game has removed that kind. It is not yet placed.
    pub fn prop(&mut self, id: &str, position: Point, yaw: f32, scale: f32) -> Option<Prop> {
        let styles = &mut self.scenery.styles;
        let (id, rule) = self.pack.props.get_key_value(id)?;
        let kind = styles.iter().position(|style| style.id == *id).unwrap_or(styles.len());
        if kind == styles.len() {
            styles.push(PropStyle::of(id, rule, self.pack));
        }
        Some(Prop { position, yaw, scale, kind: kind as u32 })
    }

    /// Places a prop and returns the cells that it has blocked, or refuses it and changes nothing. Cells that were
    /// blocked before do not stop it, so the caller must see that it stands in no wall and in no other prop.
    pub fn place(&mut self, grid: &mut CellGrid, prop: Prop) -> Option<&[usize]> {
        let mut cells = std::mem::take(&mut self.blocked);
        cells.clear();
        cells.extend(self.cells_under(grid, &prop).filter(|&cell| grid.cells[cell] != CellGrid::BLOCKED));
        let fits = cells.is_empty() || cells.iter().all(|&cell| !self.reserved[cell]) && self.block(grid, &cells);
        self.blocked = cells;
        fits.then(|| {
            self.scenery.props.push(prop);
            &self.blocked[..]
        })
    }

    /// The cells that a prop's solid part reaches into, in order.
    pub fn cells_under(&self, grid: &CellGrid, prop: &Prop) -> impl Iterator<Item = usize> + use<> {
        let solid = self.scenery.styles[prop.kind as usize].solid;
        let [x, _, z] = prop.position;
        solid
            .map(|sides| cells_in_box(grid, [x, z], sides.map(|side| side * prop.scale), prop.yaw))
            .into_iter()
            .flatten()
    }

    /// Blocks some open cells, if that leaves all their neighbours joined.
    fn block(&mut self, grid: &mut CellGrid, cells: &[usize]) -> bool {
        let owner = grid.cells[cells[0]];
        if cells.iter().any(|&cell| grid.cells[cell] != owner) {
            return false;
        }
        cells.iter().for_each(|&cell| grid.cells[cell] = CellGrid::BLOCKED);
        let around = cells.iter().flat_map(|&cell| grid.neighbours(cell));
        let (beside, foreign): (Vec<usize>, Vec<usize>) =
            around.filter(|&cell| grid.cells[cell] != CellGrid::BLOCKED).partition(|&cell| grid.cells[cell] == owner);

        // Flood the surroundings from one neighbour. A flooded cell is marked by blocking it for the moment.
        let columns = cells.iter().map(|cell| cell % grid.width);
        let columns = columns.clone().min().unwrap_or(0).saturating_sub(DETOUR)..=columns.max().unwrap_or(0) + DETOUR;
        let rows = (cells[0] / grid.width).saturating_sub(DETOUR)..=cells[cells.len() - 1] / grid.width + DETOUR;
        self.flooded.clear();
        self.flooded.extend(beside.first());
        self.flooded.iter().for_each(|&cell| grid.cells[cell] = CellGrid::BLOCKED);
        let mut next = 0;
        while let Some(&cell) = self.flooded.get(next) {
            next += 1;
            for near in grid.neighbours(cell) {
                if grid.cells[near] == owner
                    && columns.contains(&(near % grid.width))
                    && rows.contains(&(near / grid.width))
                {
                    grid.cells[near] = CellGrid::BLOCKED;
                    self.flooded.push(near);
                }
            }
        }
        // Where the cells were on a border, the two regions must still touch close by.
        let still_touches = |&other: &usize| {
            self.flooded.iter().any(|&cell| grid.neighbours(cell).any(|near| grid.cells[near] == grid.cells[other]))
        };
        let stays_joined = !beside.is_empty()
            && beside.iter().all(|&cell| grid.cells[cell] == CellGrid::BLOCKED)
            && foreign.iter().all(still_touches);
        self.flooded.iter().for_each(|&cell| grid.cells[cell] = owner);
        if !stays_joined {
            cells.iter().for_each(|&cell| grid.cells[cell] = owner);
        }
        stays_joined
    }
}

/// The cells that a rectangle of these sides reaches into, in order, when it is turned by `yaw` about its middle. This is
/// the separating axis test: the grid's two axes choose the cells to try, and the rectangle's two decide.
pub(in crate::map) fn cells_in_box(
    grid: &CellGrid,
    [x, z]: [f32; 2],
    sides: [f32; 2],
    yaw: f32,
) -> impl Iterator<Item = usize> + use<> {
    let CellGrid { width, cell_size, .. } = *grid;
    let (sine, cosine) = libm::sincosf(yaw);
    let [half_x, half_z] = sides.map(|side| (side / 2.0 - GRAZE).max(0.0));
    let reach_x = half_x * cosine.abs() + half_z * sine.abs();
    let reach_z = half_x * sine.abs() + half_z * cosine.abs();
    let first = grid.nearest_cell(x - reach_x, z - reach_z);
    let last = grid.nearest_cell(x + reach_x, z + reach_z);
    let cell_reach = cell_size / 2.0 * (sine.abs() + cosine.abs());

    let rows = first / width..=last / width;
    let in_bounds = rows.flat_map(move |row| (first % width..=last % width).map(move |column| (column, row)));
    in_bounds.filter_map(move |(column, row)| {
        let dx = (column as f32 + 0.5) * cell_size - x;
        let dz = (row as f32 + 0.5) * cell_size - z;
        let overlaps = (dx * cosine - dz * sine).abs() < half_x + cell_reach
            && (dx * sine + dz * cosine).abs() < half_z + cell_reach;
        overlaps.then_some(row * width + column)
    })
}
