//! Covers the grid with rectangles: each cell not yet covered starts one of random size, cut to fit.

use super::IslandOptions;
use crate::determinism::random::Random;
use crate::map::Rect;
use crate::region::search::Links;

const UNCOVERED: u32 = u32::MAX;

pub(super) struct Tiling {
    pub rects: Vec<Rect>,
    /// Between rectangles that share a side.
    pub neighbours: Links,
    owners: Vec<u32>,
    width: usize,
}

impl Tiling {
    pub fn draw(options: &IslandOptions, random: &mut Random) -> Self {
        let (width, largest) = (options.width as usize, options.largest());
        let (mut owners, mut rects) = (vec![UNCOVERED; width * options.height as usize], Vec::new());
        for cell in 0..owners.len() {
            if owners[cell] != UNCOVERED {
                continue;
            }
            let (at, size) =
                ([cell % width, cell / width].map(|at| at as u32), largest.map(|most| random.between(1, most)));
            let row = &owners[cell..][..size[0].min(options.width - at[0]) as usize];
            let free = row.iter().take_while(|&&owner| owner == UNCOVERED).count() as u32;
            // No strips: an island is at most twice as long as it is wide.
            let rows = size[1].min(options.height - at[1]);
            let mut rect = Rect::new(at, [free.min(2 * rows), rows.min(2 * free)]);
            // The start and the exit are on two islands, however near they are pinned.
            if [options.start, options.exit]
                .iter()
                .all(|pin| pin.is_some_and(|pin| rect.crowds(Rect::new(pin, [1, 1]), 0)))
            {
                rect = Rect::new(at, [1, 1]);
            }
            rect.rows(width).for_each(|row| owners[row].fill(rects.len() as u32));
            rects.push(rect);
        }
        let mut pairs = Vec::with_capacity(3 * rects.len());
        for (index, rect) in rects.iter().enumerate() {
            let [right, below] = rect.end();
            let beside = (rect.y..below).filter(|_| right < options.width).map(|y| [right, y]);
            let under = (rect.x..right).filter(|_| below < options.height).map(|x| [x, below]);
            pairs.extend(beside.chain(under).map(|[x, y]| [index, owners[y as usize * width + x as usize] as usize]));
        }
        pairs.dedup();
        Self { neighbours: Links::new(rects.len(), pairs.iter().map(|&pair| (pair, 1.0))), rects, owners, width }
    }

    pub fn at(&self, [x, y]: [u32; 2]) -> usize {
        self.owners[y as usize * self.width + x as usize] as usize
    }
}
