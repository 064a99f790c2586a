//! Where water runs.
//!
//! The land is flooded from the sea, always at its lowest shore, so each cell is reached after the one that it drains
//! to, and a hollow is entered through its lowest gap. A cell drains down the steepest of its slopes once chance has
//! scaled each. Without that, every river would run along one of the grid's eight directions.

use crate::context::Context;
use crate::error::Result;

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
    for (step, &(dx, dy, nearness)) in STEPS.iter().enumerate() {
        if inside || (x.wrapping_add_signed(dx) < width && y.wrapping_add_signed(dy) < height) {
            visit(step, cell.wrapping_add_signed(dx + dy * width as isize), nearness);
        }
    }
}

/// A list of cells for each bucket of height, and a bit for each that is not empty.
struct Queue {
    firsts: Vec<u32>,
    nexts: Vec<u32>,
    occupied: [u64; BUCKETS / 64],
    lowest_word: usize,
}

impl Queue {
    fn push(&mut self, cell: usize, share: f32) {
        // The root gives most buckets to the lowlands, where most cells are.
        let bucket = ((share.sqrt() * BUCKETS as f32) as usize).min(BUCKETS - 1);
        self.nexts[cell] = std::mem::replace(&mut self.firsts[bucket], cell as u32);
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
        self.lowest_word = self.lowest_word.min(bucket / 64);
    }

    fn pop(&mut self) -> Option<usize> {
        self.lowest_word += self.occupied[self.lowest_word..].iter().position(|&word| word != 0)?;
        let word = &mut self.occupied[self.lowest_word];
        let bucket = 64 * self.lowest_word + word.trailing_zeros() as usize;
        let cell = self.firsts[bucket] as usize;
        self.firsts[bucket] = self.nexts[cell];
        *word &= !(u64::from(self.nexts[cell] == NONE) << (bucket % 64));
        Some(cell)
    }
}

impl Flow {
    /// `heights` are above the sea, which is wherever they are negative.
    pub fn route(heights: &[f32], size: [usize; 2], salt: u64, context: &Context) -> Result<Flow> {
        let (count, scale) = (heights.len(), 1.0 / super::super::heightfield::highest(heights).max(1e-6));
        let mut queue =
            Queue { firsts: vec![NONE; BUCKETS], nexts: vec![NONE; count], occupied: [0; _], lowest_word: 0 };
        let mut receivers: Vec<u32> =
            (0..).zip(heights).map(|(cell, &height)| if height < 0.0 { cell } else { NONE }).collect();
        // Until a cell is taken from the queue, nothing can drain to it.
        let mut filled: Vec<f32> =
            heights.iter().map(|&height| if height < 0.0 { 0.0 } else { f32::INFINITY }).collect();
        for (cell, &height) in heights.iter().enumerate().filter(|(_, height)| **height >= 0.0) {
            around(cell, size, |_, next, _| {
                receivers[cell] = if heights[next] < 0.0 { next as u32 } else { receivers[cell] }
            });
            if receivers[cell] != NONE {
                queue.push(cell, height * scale);
            }
        }
        if receivers.iter().all(|&receiver| receiver == NONE) {
            let on_rim = |cell: &usize| {
                [0, size[0] - 1].contains(&(cell % size[0])) || [0, size[1] - 1].contains(&(cell / size[0]))
            };
            let outlet = (0..count).filter(on_rim).min_by_key(|&cell| heights[cell].to_bits()).unwrap_or(0);
            (receivers[outlet], filled[outlet]) = (outlet as u32, heights[outlet]);
            queue.push(outlet, 0.0);
        }

        let mut order = Vec::with_capacity(count);
        while let Some(cell) = queue.pop() {
            if order.len() % (1 << 16) == 0 {
                context.check()?;
            }
            let (height, mut best) = (heights[cell], (0.0, receivers[cell]));
            let mixed = (cell as u64 ^ salt).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let luck = (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93).to_le_bytes();
            around(cell, size, |step, next, nearness| {
                let slope = (height - filled[next]) * nearness * (f32::from(luck[step]) + 40.0);
                best = if slope > best.0 { (slope, next as u32) } else { best };
                if receivers[next] == NONE {
                    receivers[next] = cell as u32;
                    queue.push(next, heights[next] * scale);
                }
            });
            (receivers[cell], filled[cell]) = (best.1, height.max(filled[best.1 as usize]));
            order.push(cell as u32);
        }
        let mut catchments = vec![1.0; count];
        for &cell in order.iter().rev().filter(|&&cell| receivers[cell as usize] != cell) {
            catchments[receivers[cell as usize] as usize] += catchments[cell as usize];
        }
        Ok(Flow { size, order, receivers, filled, catchments })
    }
}
