//! Where water runs.
//!
//! The land is flooded from the sea, always at its lowest shore, so each cell is reached after the one that it drains
//! to, and a hollow is entered through its lowest gap. A cell drains down the steepest of its slopes once chance has
//! scaled each. Without that, every river would run along one of the grid's eight directions.

use super::super::heightfield::highest;
use crate::base::error::Result;
use crate::execution::context::Context;

/// Heights are sorted only this finely, which lets the queue be an array.
const BUCKETS: usize = 1 << 14;

const NONE: u32 = u32::MAX;

/// Cells go by their index in a row-major grid.
pub(super) struct Flow {
    pub size: [usize; 2],
    /// The land, each cell after the one that it drains to.
    pub order: Vec<u32>,
    /// What each cell drains to. The sea, and the one outlet of a map without sea, drain to themselves.
    pub receivers: Vec<u32>,
    /// The height to which water would stand over each cell.
    pub filled: Vec<f32>,
    /// The cells that drain through each, itself included.
    pub catchments: Vec<f32>,
}

/// The eight steps, each with one over its length.
const STEPS: [(isize, isize, f32); 8] = {
    const SLANT: f32 = std::f32::consts::FRAC_1_SQRT_2;
    [
        (1, 0, 1.0),
        (-1, 0, 1.0),
        (0, 1, 1.0),
        (0, -1, 1.0),
        (1, 1, SLANT),
        (-1, 1, SLANT),
        (1, -1, SLANT),
        (-1, -1, SLANT),
    ]
};

/// Calls `visit(index of the step, neighbour, 1 / distance)`.
#[inline(always)]
pub(super) fn around(cell: usize, [width, height]: [usize; 2], mut visit: impl FnMut(usize, usize, f32)) {
    let (x, y) = ((cell as u32 % width as u32) as usize, (cell as u32 / width as u32) as usize);
    let inside = x.wrapping_sub(1) < width - 2 && y.wrapping_sub(1) < height - 2;
    let steps = STEPS.into_iter().enumerate();
    let mut take = |(step, (dx, dy, nearness)): (usize, (isize, isize, f32))| {
        visit(step, cell.wrapping_add_signed(dx + dy * width as isize), nearness)
    };
    if inside {
        steps.for_each(take);
    } else {
        steps
            .filter(|(_, (dx, dy, _))| x.wrapping_add_signed(*dx) < width && y.wrapping_add_signed(*dy) < height)
            .for_each(&mut take);
    }
}

/// All that the flood knows of a cell, side by side, since it visits cells in no order that a cache could foresee.
#[derive(Clone, Copy)]
struct Cell {
    height: f32,
    /// Infinite until the cell is taken from the queue, so that nothing drains to it before.
    filled: f32,
    receiver: u32,
    /// The next in its bucket.
    next: u32,
}

/// The cells, and a queue of those along the flood's shore: a list for each bucket of height, with a bit for each list
/// that is not empty.
struct Flood {
    cells: Vec<Cell>,
    firsts: Vec<u32>,
    occupied: [u64; BUCKETS / 64],
    lowest_word: usize,
    per_metre: f32,
}

impl Flood {
    #[inline(always)]
    fn push(&mut self, cell: usize, receiver: usize) {
        // The root gives most buckets to the lowlands, where most cells are.
        let bucket =
            (((self.cells[cell].height * self.per_metre).sqrt() * BUCKETS as f32) as u32 as usize).min(BUCKETS - 1);
        self.cells[cell].receiver = receiver as u32;
        self.cells[cell].next = std::mem::replace(&mut self.firsts[bucket], cell as u32);
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
        self.lowest_word = self.lowest_word.min(bucket / 64);
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        self.lowest_word += self.occupied[self.lowest_word..].iter().position(|&word| word != 0)?;
        let word = &mut self.occupied[self.lowest_word];
        let bucket = 64 * self.lowest_word + word.trailing_zeros() as usize;
        let cell = self.firsts[bucket] as usize;
        self.firsts[bucket] = self.cells[cell].next;
        *word &= !(u64::from(self.cells[cell].next == NONE) << (bucket % 64));
        Some(cell)
    }

    /// Starts from the coast, or where there is no sea from the lowest cell of the rim.
    fn new(heights: &[f32], size @ [width, rows]: [usize; 2]) -> Self {
        let cell = |(index, &height): (u32, &f32)| match height < 0.0 {
            true => Cell { height, filled: 0.0, receiver: index, next: NONE },
            false => Cell { height, filled: f32::INFINITY, receiver: NONE, next: NONE },
        };
        let (cells, per_metre) =
            ((0..heights.len() as u32).zip(heights).map(cell).collect(), 1.0 / highest(heights).max(1e-6));
        let mut flood = Self { cells, firsts: vec![NONE; BUCKETS], occupied: [0; _], lowest_word: 0, per_metre };
        let mut wet = vec![false; width + 2];
        for y in 0..rows {
            let [above, own, below] =
                [y.saturating_sub(1), y, (y + 1).min(rows - 1)].map(|y| &heights[y * width..][..width]);
            wet[1..=width]
                .iter_mut()
                .enumerate()
                .for_each(|(x, wet)| *wet = (above[x] < 0.0) | (own[x] < 0.0) | (below[x] < 0.0));
            for x in (0..width).filter(|&x| (own[x] >= 0.0) & (wet[x] | wet[x + 1] | wet[x + 2])) {
                let mut sea = 0;
                around(y * width + x, size, |_, next, _| sea = if heights[next] < 0.0 { next } else { sea });
                flood.push(y * width + x, sea);
            }
        }
        if flood.cells.iter().all(|cell| cell.receiver == NONE) {
            let on_rim =
                |cell: &usize| [0, width - 1].contains(&(cell % width)) || [0, rows - 1].contains(&(cell / width));
            let outlet = (0..heights.len()).filter(on_rim).min_by_key(|&cell| heights[cell].to_bits()).unwrap_or(0);
            flood.cells[outlet].filled = heights[outlet];
            flood.push(outlet, outlet);
        }
        flood
    }
}

impl Flow {
    /// `heights` are above the sea, which is wherever they are negative.
    pub fn route(heights: &[f32], size: [usize; 2], salt: u64, context: &Context) -> Result<Flow> {
        let (mut flood, mut order) = (Flood::new(heights, size), Vec::with_capacity(heights.len()));
        let offsets = STEPS.map(|(dx, dy, _)| dx + dy * size[0] as isize);
        while let Some(cell) = flood.pop() {
            if order.len() % (1 << 16) == 0 {
                context.check()?;
            }
            let mixed = (cell as u64 ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let luck = (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93).to_le_bytes();
            // Gathered without branches, which could only be guessed. The step rides in the low bits of its slope.
            let (here, mut steepest, mut unseen) = (flood.cells[cell], 7, 0u32);
            around(cell, size, |step, next, nearness| {
                let slope = (here.height - flood.cells[next].filled) * nearness * (f32::from(luck[step]) + 40.0);
                steepest = steepest.max(slope.to_bits().cast_signed() & !7 | step as i32);
                unseen |= u32::from(flood.cells[next].receiver == NONE) << step;
            });
            while unseen != 0 {
                flood.push(cell.wrapping_add_signed(offsets[unseen.trailing_zeros() as usize]), cell);
                unseen &= unseen - 1;
            }
            let receiver = if steepest > 7 {
                cell.wrapping_add_signed(offsets[steepest as usize & 7])
            } else {
                here.receiver as usize
            };
            flood.cells[cell] =
                Cell { receiver: receiver as u32, filled: here.height.max(flood.cells[receiver].filled), ..here };
            order.push(cell as u32);
        }
        let (receivers, filled): (Vec<u32>, _) =
            flood.cells.into_iter().map(|cell| (cell.receiver, cell.filled)).unzip();
        let mut catchments = vec![1.0; heights.len()];
        for &cell in order.iter().rev().filter(|&&cell| receivers[cell as usize] != cell) {
            catchments[receivers[cell as usize] as usize] += catchments[cell as usize];
        }
        Ok(Flow { size, order, receivers, filled, catchments })
    }
}
