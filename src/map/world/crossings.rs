//! Where a bridge can stand, and building it.

use petgraph::unionfind::UnionFind;

use crate::map::Rect;
use crate::map::terrain::{Crossing, Terrain};
use crate::region::CellGrid;

const MOST_CELLS: usize = 64;

/// Land of fewer cells than this, or than this share of all, is not worth a bridge of its own.
const LEAST_CELLS: usize = 50;
const LEAST_SHARE: usize = 400;

/// What a cell is to a road.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Going {
    Dry,
    Steep,
    Wet,
}

pub(super) struct Crossings {
    pub going: Vec<Going>,
    /// In cells.
    longest: usize,
    /// The banks of each bridge so far.
    built: Vec<[usize; 2]>,
    /// Cells that roads and bridges need, and those under a deck.
    pub used: Vec<bool>,
}

fn quads_of(terrain: &Terrain, grid: &CellGrid, cell: usize) -> Rect {
    let (side, all) = ((grid.cell_size / terrain.land.field.spacing + 0.5) as u32, terrain.quads().size());
    let start = [cell % grid.width, cell / grid.width].map(|index| index as u32 * side);
    Rect::new(start, [0, 1].map(|axis| side.min(all[axis] - start[axis])))
}

pub(super) fn is_wet(terrain: &Terrain, grid: &CellGrid, cell: usize) -> bool {
    let quads = quads_of(terrain, grid, cell);
    let mut rows = Rect::new(quads.start(), quads.size().map(|side| side + 1)).rows(terrain.land.field.width);
    rows.any(|row| terrain.land.cover[row].iter().any(|cover| cover.is_wet()))
}

/// The cells strictly between two in a row or a column.
pub(super) fn between(grid: &CellGrid, banks: [usize; 2]) -> impl Iterator<Item = usize> + Clone + use<> {
    let (low, high) = (banks[0].min(banks[1]), banks[0].max(banks[1]));
    let step = if high - low < grid.width { 1 } else { grid.width };
    (low + step..high).step_by(step)
}

impl Crossings {
    pub fn new(terrain: &Terrain, grid: &CellGrid, longest: f32, context: &crate::Context) -> crate::Result<Self> {
        let mut going = vec![Going::Dry; grid.cells.len()];
        context.for_bands(&mut going, grid.width, |row, band| {
            for (cell, going) in (row * grid.width..).zip(band) {
                let unless_wet = if grid.cells[cell] == CellGrid::BLOCKED { Going::Steep } else { Going::Dry };
                *going = if is_wet(terrain, grid, cell) { Going::Wet } else { unless_wet };
            }
        })?;
        Ok(Self {
            used: vec![false; going.len()],
            going,
            longest: ((longest / grid.cell_size) as usize).min(MOST_CELLS),
            built: Vec::new(),
        })
    }

    /// The far bank of a bridge from a dry cell through the next, which is not dry.
    pub fn far_bank(&self, terrain: &Terrain, grid: &CellGrid, cell: usize, next: usize) -> Option<usize> {
        let (step, in_line) =
            (next.wrapping_sub(cell), |at: &usize| cell.abs_diff(next) > 1 || at / grid.width == cell / grid.width);
        let line = std::iter::successors(Some(next), |at| Some(at.wrapping_add(step)))
            .take_while(|at| *at < self.going.len() && in_line(at));
        // A bank may be steep for a cell or two, but a bridge is for water.
        line.clone().take(3).take_while(|&at| self.going[at] != Going::Dry).find(|&at| self.going[at] == Going::Wet)?;
        let bank = line.take(self.longest + 1).find(|&at| self.going[at] == Going::Dry)?;
        let (crossing, field) = (deck(terrain, grid, [cell, bank]).1, &terrain.land.field);
        let [x, z] = crossing.deck(0.0, 0.0).1;
        let clears = |at: usize| {
            let [x, z] = grid.centre(at);
            field.point_at(x, z)[1] <= crossing.deck(x, z).0 + 0.1
        };
        ((x + z).abs() <= 0.5 * terrain.paint.max_rise && between(grid, [cell, bank]).all(clears)).then_some(bank)
    }

    /// Whether it is built already, or would meet no other bridge.
    pub fn is_possible(&self, grid: &CellGrid, banks: [usize; 2]) -> bool {
        self.is_built(banks)
            || between(grid, banks).all(|cell| {
                !self.used[cell] && grid.neighbours(cell).all(|side| !self.used[side] || self.going[side] == Going::Dry)
            })
    }

    fn is_built(&self, [a, b]: [usize; 2]) -> bool {
        self.built.contains(&[a.min(b), a.max(b)])
    }

    pub fn build(&mut self, terrain: &mut Terrain, grid: &mut CellGrid, banks: [usize; 2]) {
        if !self.is_built(banks) {
            let (quads, crossing) = deck(terrain, grid, banks);
            terrain.bridges.add(quads, crossing);
            between(grid, banks)
                .chain(banks)
                .for_each(|cell| (grid.cells[cell], self.used[cell]) = (CellGrid::FREE, true));
            self.built.push([banks[0].min(banks[1]), banks[0].max(banks[1])]);
        }
    }

    /// Bridges to the land that no road leads to, the shortest first. Then shuts the cells beside each deck, from which
    /// its rails could not be climbed.
    pub fn finish(&mut self, terrain: &mut Terrain, grid: &mut CellGrid) {
        let pieces = grid.pieces(|cell| cell == CellGrid::FREE);
        let least = LEAST_CELLS.max(pieces.iter().map(|piece| piece.size).sum::<usize>() / LEAST_SHARE);
        let (large, mut numbers) =
            (pieces.iter().filter(|piece| piece.size >= least), vec![u16::MAX; grid.cells.len()]);
        (0..)
            .zip(large)
            .for_each(|(number, piece)| piece.runs.iter().for_each(|run| numbers[run.clone()].fill(number)));
        let mut offers = Vec::new();
        for cell in (0..numbers.len()).filter(|&cell| numbers[cell] != u16::MAX && self.going[cell] == Going::Dry) {
            let onward = grid.neighbours(cell).filter(|&next| next > cell && self.going[next] != Going::Dry);
            let banks = onward.filter_map(|next| self.far_bank(terrain, grid, cell, next));
            offers.extend(
                banks
                    .filter(|&bank| ![numbers[cell], u16::MAX].contains(&numbers[bank]))
                    .map(|bank| (between(grid, [cell, bank]).count(), [cell, bank])),
            );
        }
        offers.sort_unstable();
        let mut joined = UnionFind::<u16>::new(LEAST_SHARE + 16);
        for (_, banks) in offers {
            if self.is_possible(grid, banks) && joined.union(numbers[banks[0]], numbers[banks[1]]) {
                self.build(terrain, grid, banks);
            }
        }
        let beside: Vec<usize> =
            self.built.iter().flat_map(|&banks| between(grid, banks)).flat_map(|cell| grid.neighbours(cell)).collect();
        beside.into_iter().filter(|&cell| !self.used[cell]).for_each(|cell| grid.cells[cell] = CellGrid::BLOCKED);
    }
}

fn deck(terrain: &Terrain, grid: &CellGrid, banks: [usize; 2]) -> (Rect, Crossing) {
    let cells = between(grid, banks);
    let [first, last] =
        [cells.clone().next(), cells.last()].map(|cell| quads_of(terrain, grid, cell.unwrap_or(banks[0])));
    let axis = usize::from(banks[0].abs_diff(banks[1]) >= grid.width);
    (first.joined(last), Crossing::over(first.joined(last), axis, &terrain.land.field))
}
