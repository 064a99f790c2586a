//! Where a bridge can stand, and building it.
//!
//! A bridge runs along a row or a column of cells. It is known by its *banks*: the dry cell at each end. Its deck
//! covers the cells between them, which become walkable.

use petgraph::unionfind::UnionFind;

use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::execution::context::Context;
use crate::map::Rect;
use crate::map::terrain::{Crossing, Terrain};
use crate::region::CellGrid;

/// The most cells that a bridge spans, whatever the options allow. This bounds the work of looking for a far bank.
const MOST_SPAN: usize = 64;

/// A bridge must be over water within this many cells of its near bank. A bank may be steep for a cell or two, but
/// bridges are not for cliffs.
const CELLS_TO_WATER: usize = 3;

/// The steepest deck, as a share of the steepest walkable slope.
const STEEPEST_DECK: f32 = 0.5;

/// How far the ground may stick up through a deck, in metres.
const DECK_TOLERANCE: f32 = 0.1;

/// Land of fewer cells than the first, or than all free cells divided by the second, is not worth a bridge of its own.
const LEAST_LAND_CELLS: usize = 50;
const LEAST_LAND_DIVISOR: usize = 400;

/// In place of the number of a piece of land: none that is worth a bridge.
const NO_LAND: u16 = u16::MAX;

/// What a cell is to a road.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Footing {
    /// Dry and walkable. Only these cells take a road without a bridge.
    Dry,
    /// Dry, but too steep to walk.
    Steep,
    /// Partly under water, even if that can be waded.
    Wet,
}

/// Finds places for bridges, builds them, and keeps them out of each other's way.
pub(super) struct BridgePlanner {
    /// For each cell, what it was before any bridge was built.
    pub footing: Vec<Footing>,
    /// The most cells that a bridge may span.
    longest_span: usize,
    /// The banks of each bridge so far, the lower cell first.
    built: Vec<[usize; 2]>,
    /// For each cell, whether a town, a road or a bridge needs it to stay walkable.
    is_reserved: Vec<bool>,
}

/// A place where a bridge could join two pieces of land. Shorter ones sort first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    span: usize,
    banks: [usize; 2],
}

/// The quads of the heightfield that a cell covers. Cells along the far sides of the map may have fewer.
fn quads_of(terrain: &Terrain, grid: &CellGrid, cell: usize) -> Rect {
    let side = (grid.cell_size / terrain.land.field.spacing + 0.5) as u32;
    let all = terrain.quads();
    let x = (cell % grid.width) as u32 * side;
    let y = (cell / grid.width) as u32 * side;
    Rect::new([x, y], [side.min(all.width - x), side.min(all.height - y)])
}

/// Whether any sample of a cell is under water.
pub(super) fn is_wet(terrain: &Terrain, grid: &CellGrid, cell: usize) -> bool {
    let mut rows = quads_of(terrain, grid, cell).corner_samples().rows(terrain.land.field.width);
    rows.any(|row| terrain.land.cover[row].iter().any(|cover| cover.is_wet()))
}

/// The cells strictly between two that share a row or a column, from the lowest index up.
pub(super) fn between(grid: &CellGrid, banks: [usize; 2]) -> impl Iterator<Item = usize> + Clone + use<> {
    let [low, high] = in_order(banks);
    let step = if high - low < grid.width { 1 } else { grid.width };
    (low + step..high).step_by(step)
}

fn in_order([one, other]: [usize; 2]) -> [usize; 2] {
    [one.min(other), one.max(other)]
}

/// The quads that a bridge between two banks would cover, and that bridge.
fn design_bridge(terrain: &Terrain, grid: &CellGrid, banks: [usize; 2]) -> (Rect, Crossing) {
    let first = between(grid, banks).next().unwrap_or(banks[0]);
    let last = between(grid, banks).last().unwrap_or(banks[0]);
    let quads = quads_of(terrain, grid, first).joined(quads_of(terrain, grid, last));
    let axis = if banks[0].abs_diff(banks[1]) < grid.width { 0 } else { 1 };
    (quads, Crossing::over(quads, axis, &terrain.land.field))
}

impl BridgePlanner {
    /// `longest_bridge` is in metres.
    pub fn new(terrain: &Terrain, grid: &CellGrid, longest_bridge: f32, context: &Context) -> Result<Self> {
        let mut footing = vec![Footing::Dry; grid.cells.len()];
        context.for_bands(&mut footing, grid.width, |row, band| {
            for (cell, footing) in (row * grid.width..).zip(band) {
                let unless_wet = if grid.cells[cell] == CellGrid::BLOCKED { Footing::Steep } else { Footing::Dry };
                *footing = if is_wet(terrain, grid, cell) { Footing::Wet } else { unless_wet };
            }
        })?;
        Ok(Self {
            footing,
            longest_span: ((longest_bridge / grid.cell_size) as usize).min(MOST_SPAN),
            built: Vec::new(),
            is_reserved: vec![false; grid.cells.len()],
        })
    }

    /// Keeps a cell walkable, and out from under later bridges.
    pub fn reserve(&mut self, cell: usize) {
        self.is_reserved[cell] = true;
    }

    pub fn is_reserved(&self, cell: usize) -> bool {
        self.is_reserved[cell]
    }

    /// The far bank of a bridge that starts at the dry cell `bank` and runs on through its neighbour `next`, which is
    /// not dry. There is none if the land does not allow a bridge there. Other bridges are not considered.
    pub fn far_bank(&self, terrain: &Terrain, grid: &CellGrid, bank: usize, next: usize) -> Option<usize> {
        // The cells in a straight line from `next` to the side of the grid. A step backwards wraps round.
        let step = next.wrapping_sub(bank);
        let is_along_column = bank.abs_diff(next) > 1;
        let is_in_line =
            |&cell: &usize| cell < self.footing.len() && (is_along_column || cell / grid.width == bank / grid.width);
        let line = std::iter::successors(Some(next), |cell| Some(cell.wrapping_add(step))).take_while(is_in_line);

        // The line must come to water soon, before any dry cell, and then to a dry cell within reach.
        let first_not_steep = line.clone().take(CELLS_TO_WATER).find(|&cell| self.footing[cell] != Footing::Steep)?;
        if self.footing[first_not_steep] != Footing::Wet {
            return None;
        }
        let far_bank = line.take(self.longest_span + 1).find(|&cell| self.footing[cell] == Footing::Dry)?;

        // The deck must be gentle, and above the ground all the way. One of its two rises is always 0.
        let (_, bridge) = design_bridge(terrain, grid, [bank, far_bank]);
        let [rise_x, rise_z] = bridge.deck(0.0, 0.0).rise;
        let is_gentle = (rise_x + rise_z).abs() <= STEEPEST_DECK * terrain.paint.max_rise;
        let is_under_deck = |cell: usize| {
            let [x, z] = grid.centre(cell);
            terrain.land.field.point_at(x, z)[1] <= bridge.deck(x, z).height + DECK_TOLERANCE
        };
        (is_gentle && between(grid, [bank, far_bank]).all(is_under_deck)).then_some(far_bank)
    }

    /// Whether a bridge is built already, or would neither cross another bridge nor run right beside one.
    pub fn has_room(&self, grid: &CellGrid, banks: [usize; 2]) -> bool {
        let is_other_deck = |cell: usize| self.is_reserved[cell] && self.footing[cell] != Footing::Dry;
        let is_clear = |cell: usize| !self.is_reserved[cell] && !grid.neighbours(cell).any(is_other_deck);
        self.is_built(banks) || between(grid, banks).all(is_clear)
    }

    fn is_built(&self, banks: [usize; 2]) -> bool {
        self.built.contains(&in_order(banks))
    }

    /// Builds a bridge, unless it is there already.
    pub fn build(&mut self, terrain: &mut Terrain, grid: &mut CellGrid, banks: [usize; 2]) {
        debug_assert!(banks.iter().all(|&bank| self.footing[bank] != Footing::Wet));
        if self.is_built(banks) {
            return;
        }
        let (quads, bridge) = design_bridge(terrain, grid, banks);
        terrain.bridges.add(quads, bridge);
        for cell in between(grid, banks).chain(banks) {
            grid.cells[cell] = CellGrid::FREE;
            self.reserve(cell);
        }
        self.built.push(in_order(banks));
    }

    /// Builds bridges to the large pieces of land that no road leads to.
    ///
    /// This is Kruskal's minimum spanning tree over the pieces, with the shortest bridges first. It is written out over
    /// petgraph's union-find because each bridge that is built can take the room of later ones.
    pub fn bridge_remaining_land(&mut self, terrain: &mut Terrain, grid: &mut CellGrid) {
        // Number the pieces that are worth a bridge. There can be only a few more than `LEAST_LAND_DIVISOR`.
        let mut pieces = grid.pieces(|cell| cell == CellGrid::FREE);
        let free_cells: usize = pieces.iter().map(|piece| piece.size).sum();
        let least_size = LEAST_LAND_CELLS.max(free_cells / LEAST_LAND_DIVISOR);
        pieces.retain(|piece| piece.size >= least_size);
        debug_assert!(pieces.len() < usize::from(NO_LAND));
        let mut land_of = vec![NO_LAND; grid.cells.len()];
        for (number, piece) in (0..).zip(&pieces) {
            for run in &piece.runs {
                land_of[run.clone()].fill(number);
            }
        }

        // List every bridge that could join two of them. Looking only right and down finds none twice.
        let mut candidates = Vec::new();
        for (cell, &land) in land_of.iter().enumerate() {
            if land == NO_LAND || self.footing[cell] != Footing::Dry {
                continue;
            }
            for next in grid.neighbours(cell) {
                if next > cell
                    && self.footing[next] != Footing::Dry
                    && let Some(far_bank) = self.far_bank(terrain, grid, cell, next)
                    && land_of[far_bank] != NO_LAND
                    && land_of[far_bank] != land
                {
                    let banks = [cell, far_bank];
                    candidates.push(Candidate { span: between(grid, banks).count(), banks });
                }
            }
        }

        // Build each that has room and joins land that is not joined yet.
        candidates.stable_sort();
        let mut joined = UnionFind::<usize>::new(pieces.len());
        for Candidate { banks, .. } in candidates {
            if self.has_room(grid, banks) && joined.union(land_of[banks[0]].into(), land_of[banks[1]].into()) {
                self.build(terrain, grid, banks);
            }
        }
    }

    /// Blocks the cells beside each deck, since nobody could step onto it from there over its rails.
    pub fn block_beside_decks(&self, grid: &mut CellGrid) {
        for &banks in &self.built {
            for deck_cell in between(grid, banks) {
                for cell in grid.neighbours(deck_cell) {
                    if !self.is_reserved[cell] {
                        grid.cells[cell] = CellGrid::BLOCKED;
                    }
                }
            }
        }
    }
}
