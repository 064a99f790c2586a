//! Flow routing: which neighbour each cell drains to, and how much land drains through each cell.
//!
//! This is Priority-Flood (Barnes, Lehman and Mulla, 2014). A priority queue starts with the coast, and the lowest
//! queued cell is always taken next and queues its own neighbours. So each cell is reached after the one that it drains
//! to, and a depression is entered through its lowest gap, whose height is the level to which it would fill. The same
//! pass gives each cell one receiver among its eight neighbours, as the D8 method does.
//!
//! Ours departs from those in three ways:
//!
//! - The flood starts from the sea and not from the sides of the grid, so no river leaves a map that has a sea.
//! - The queue is a bucket queue, so it sorts heights only roughly, but a push or a pop takes about constant time.
//! - Each slope is scaled by a random factor before the steepest is chosen. Without that, every river would run along
//!   one of the grid's eight directions.
//!
//! Erosion routes the flow many times, so this is among the hottest code of a world. The order in which cells of one
//! bucket leave the queue is part of every seed's result, which is why no library's queue is used.

use super::super::heightfield::highest;
use crate::base::error::Result;
use crate::execution::context::Context;

/// Heights are sorted only this finely, which lets the queue be an array.
const BUCKETS: usize = 1 << 14;

/// In place of a cell's index: no cell.
const NONE: u32 = u32::MAX;

/// A slope is scaled by this plus a random byte. A larger value keeps rivers closer to the steepest way down, and a
/// smaller one lets them wander more.
const LEAST_SLOPE_FACTOR: f32 = 40.0;

/// How many cells are flooded between two checks for cancellation.
const CELLS_PER_CHECK: usize = 1 << 16;

/// The low bits that hold an index into [`STEPS`].
const STEP_BITS: i32 = 7;

/// The drainage of a row-major grid. Cells go by their index in that grid.
pub(super) struct Flow {
    /// Columns and rows.
    pub size: [usize; 2],
    /// The land cells, each after the one that it drains to.
    pub order: Vec<u32>,
    /// The cell that each cell drains to. The sea, and the one outlet of a map without sea, drain to themselves.
    pub receivers: Vec<u32>,
    /// The height of each cell once all depressions are filled to their brim. It is 0 for the sea.
    pub filled: Vec<f32>,
    /// How many cells drain through each cell, itself included. This is also called the flow accumulation.
    pub catchments: Vec<f32>,
}

/// The way from a cell to one of its neighbours.
#[derive(Clone, Copy)]
struct Step {
    dx: isize,
    dy: isize,
    inverse_length: f32,
}

const STEPS: [Step; 8] = {
    const DIAGONAL: f32 = std::f32::consts::FRAC_1_SQRT_2;
    [
        Step { dx: 1, dy: 0, inverse_length: 1.0 },
        Step { dx: -1, dy: 0, inverse_length: 1.0 },
        Step { dx: 0, dy: 1, inverse_length: 1.0 },
        Step { dx: 0, dy: -1, inverse_length: 1.0 },
        Step { dx: 1, dy: 1, inverse_length: DIAGONAL },
        Step { dx: -1, dy: 1, inverse_length: DIAGONAL },
        Step { dx: 1, dy: -1, inverse_length: DIAGONAL },
        Step { dx: -1, dy: -1, inverse_length: DIAGONAL },
    ]
};

/// Calls `visit(index into STEPS, neighbour, 1 / distance)` for each of a cell's eight neighbours that is on the grid.
///
/// Nearly all cells are away from the sides. They get a loop of their own with no test in it, which the compiler
/// unrolls, so that each step's numbers become constants in the inlined `visit`. Both loops use `for_each`, which an
/// array's iterator implements as a plain counted loop.
#[inline(always)]
pub(super) fn for_neighbours(cell: usize, [width, height]: [usize; 2], mut visit: impl FnMut(usize, usize, f32)) {
    // Dividing 32-bit numbers is faster than dividing 64-bit ones.
    let x = (cell as u32 % width as u32) as usize;
    let y = (cell as u32 / width as u32) as usize;
    // A coordinate below 0 wraps round to a huge number, so one comparison tests both ends of an axis.
    let is_interior = x.wrapping_sub(1) < width - 2 && y.wrapping_sub(1) < height - 2;
    let steps = STEPS.into_iter().enumerate();
    let take = |(index, step): (usize, Step)| {
        visit(index, cell.wrapping_add_signed(step.dx + step.dy * width as isize), step.inverse_length)
    };
    if is_interior {
        steps.for_each(take);
    } else {
        let stays_on_grid = |(_, step): &(usize, Step)| {
            x.wrapping_add_signed(step.dx) < width && y.wrapping_add_signed(step.dy) < height
        };
        steps.filter(stays_on_grid).for_each(take);
    }
}

/// All that the flood knows of a cell. The flood jumps about the grid, so these are kept side by side, where they cost
/// one cache miss instead of four.
#[derive(Clone, Copy)]
struct Cell {
    height: f32,
    /// Infinite until the cell is taken from the queue, so that nothing drains to it before then.
    filled: f32,
    /// [`NONE`] until the cell is queued. While it is in the queue, this is the neighbour that queued it.
    receiver: u32,
    /// The next cell in the same bucket of the queue.
    next: u32,
}

/// The cells, and a bucket queue of those at the edge of the flood. Each bucket is a linked list, last in, first out.
struct Flood {
    cells: Vec<Cell>,
    /// The first cell of each bucket.
    heads: Vec<u32>,
    /// A bit for each bucket that is not empty, so that `pop` can skip 64 empty buckets at a time.
    occupied: [u64; BUCKETS / 64],
    /// All words of `occupied` before this one are zero.
    lowest_word: usize,
    /// One over the height of the highest cell.
    inverse_peak: f32,
}

impl Flood {
    /// Starts from the coast, or where there is no sea, from the lowest cell along the sides of the grid.
    fn new(heights: &[f32], size: [usize; 2]) -> Self {
        // The sea counts as flooded from the start.
        let new_cell = |(index, &height): (u32, &f32)| {
            if height < 0.0 {
                Cell { height, filled: 0.0, receiver: index, next: NONE }
            } else {
                Cell { height, filled: f32::INFINITY, receiver: NONE, next: NONE }
            }
        };
        let mut flood = Self {
            cells: (0..heights.len() as u32).zip(heights).map(new_cell).collect(),
            heads: vec![NONE; BUCKETS],
            occupied: [0; _],
            lowest_word: 0,
            inverse_peak: 1.0 / highest(heights).max(1e-6),
        };
        flood.queue_coast(heights, size);
        let has_sea = flood.cells.iter().any(|cell| cell.receiver != NONE);
        if !has_sea {
            flood.queue_outlet(heights, size);
        }
        flood
    }

    /// Queues each land cell that touches the sea.
    fn queue_coast(&mut self, heights: &[f32], size @ [width, rows]: [usize; 2]) {
        // Whether each column has sea in this row or in one next to it, with a spare column at each end. The tests use
        // `|` and `&` instead of `||` and `&&`, so that they need no branches and can be vectorised.
        let mut near_sea = vec![false; width + 2];
        for y in 0..rows {
            let row = |y: usize| &heights[y * width..][..width];
            let above = row(y.saturating_sub(1));
            let own = row(y);
            let below = row((y + 1).min(rows - 1));
            for (x, near_sea) in near_sea[1..=width].iter_mut().enumerate() {
                *near_sea = (above[x] < 0.0) | (own[x] < 0.0) | (below[x] < 0.0);
            }
            for x in 0..width {
                let is_coast = (own[x] >= 0.0) & (near_sea[x] | near_sea[x + 1] | near_sea[x + 2]);
                if is_coast {
                    let cell = y * width + x;
                    let mut sea = 0;
                    for_neighbours(cell, size, |_, neighbour, _| {
                        sea = if heights[neighbour] < 0.0 { neighbour } else { sea };
                    });
                    self.push(cell, sea);
                }
            }
        }
    }

    /// Queues the lowest cell along the sides of the grid, as the one place where water leaves it.
    fn queue_outlet(&mut self, heights: &[f32], [width, rows]: [usize; 2]) {
        let is_on_side =
            |cell: &usize| [0, width - 1].contains(&(cell % width)) || [0, rows - 1].contains(&(cell / width));
        // No height is negative here, and the bits of such floats sort as the floats do.
        let outlet = (0..heights.len()).filter(is_on_side).min_by_key(|&cell| heights[cell].to_bits()).unwrap_or(0);
        self.cells[outlet].filled = heights[outlet];
        self.push(outlet, outlet);
    }

    /// Queues a cell, which drains to `receiver` unless it finds a way down when its turn comes.
    #[inline(always)]
    fn push(&mut self, cell: usize, receiver: usize) {
        // The square root gives most buckets to the lowlands, where most cells are.
        let level = (self.cells[cell].height * self.inverse_peak).sqrt();
        let bucket = ((level * BUCKETS as f32) as u32 as usize).min(BUCKETS - 1);
        self.cells[cell].receiver = receiver as u32;
        self.cells[cell].next = std::mem::replace(&mut self.heads[bucket], cell as u32);
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
        // The floor of a depression is lower than the gap that it was entered by, so the search may have to step back.
        self.lowest_word = self.lowest_word.min(bucket / 64);
    }

    /// Takes a cell from the lowest bucket that has any.
    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        self.lowest_word += self.occupied[self.lowest_word..].iter().position(|&word| word != 0)?;
        let word = &mut self.occupied[self.lowest_word];
        let bucket = 64 * self.lowest_word + word.trailing_zeros() as usize;
        let cell = self.heads[bucket] as usize;
        self.heads[bucket] = self.cells[cell].next;
        // Clear the bucket's bit if this was its last cell, without a branch.
        let is_emptied = self.cells[cell].next == NONE;
        *word &= !(u64::from(is_emptied) << (bucket % 64));
        Some(cell)
    }
}

/// A random byte for each step out of a cell, from a multiply-xorshift hash of the cell's index.
#[inline(always)]
fn random_bytes(cell: usize, salt: u64) -> [u8; 8] {
    let mixed = (cell as u64 ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ (mixed >> 32)).wrapping_mul(0xd6e8_feb8_6659_fd93).to_le_bytes()
}

impl Flow {
    /// `heights` are measured from sea level, so the sea is wherever they are negative. `salt` seeds the random
    /// factors.
    pub fn route(heights: &[f32], size: [usize; 2], salt: u64, context: &Context) -> Result<Flow> {
        debug_assert_eq!(heights.len(), size[0] * size[1]);
        let mut flood = Flood::new(heights, size);
        let mut order = Vec::with_capacity(heights.len());
        let offsets = STEPS.map(|step| step.dx + step.dy * size[0] as isize);
        while let Some(cell) = flood.pop() {
            if order.len() % CELLS_PER_CHECK == 0 {
                context.check_cancelled()?;
            }
            let random = random_bytes(cell, salt);
            let here = flood.cells[cell];

            // Find the steepest way down, and the neighbours that are not queued yet. The processor could not predict
            // branches on either, so both are gathered with arithmetic. The bits of a positive float sort as the float
            // does, so one integer `max` finds the steepest slope, and the step's index rides along in the lowest bits.
            // A slope upwards, or towards a cell that is not flooded yet, is a negative integer and never wins.
            let mut steepest = STEP_BITS;
            let mut unqueued_steps = 0u32;
            for_neighbours(cell, size, |step, neighbour, inverse_length| {
                let fall = here.height - flood.cells[neighbour].filled;
                let slope = fall * inverse_length * (f32::from(random[step]) + LEAST_SLOPE_FACTOR);
                steepest = steepest.max((slope.to_bits().cast_signed() & !STEP_BITS) | step as i32);
                unqueued_steps |= u32::from(flood.cells[neighbour].receiver == NONE) << step;
            });

            // Queue those neighbours, one for each bit that is set.
            while unqueued_steps != 0 {
                flood.push(cell.wrapping_add_signed(offsets[unqueued_steps.trailing_zeros() as usize]), cell);
                unqueued_steps &= unqueued_steps - 1;
            }

            // A cell in a depression or on a flat has no way down. It drains to the cell that queued it, which leads
            // back to the gap through which the flood came.
            let receiver = if steepest > STEP_BITS {
                cell.wrapping_add_signed(offsets[(steepest & STEP_BITS) as usize])
            } else {
                here.receiver as usize
            };
            let filled = here.height.max(flood.cells[receiver].filled);
            flood.cells[cell] = Cell { receiver: receiver as u32, filled, ..here };
            order.push(cell as u32);
        }
        let (receivers, filled): (Vec<u32>, _) =
            flood.cells.into_iter().map(|cell| (cell.receiver, cell.filled)).unzip();

        // Accumulate the flow downstream. In reverse order, a cell's catchment is complete before it is passed on.
        let mut catchments = vec![1.0; heights.len()];
        for &cell in order.iter().rev() {
            let receiver = receivers[cell as usize];
            if receiver != cell {
                catchments[receiver as usize] += catchments[cell as usize];
            }
        }
        Ok(Flow { size, order, receivers, filled, catchments })
    }
}
