//! Covers the grid with rectangles: row by row, each cell not yet covered starts one of random size, cut to fit.
//!
//! Only the rectangle's first row has to be checked. Every earlier rectangle starts in that row or above it, so one
//! that covered a cell further down would also cover the cell in that row.

use super::IslandOptions;
use crate::determinism::random::Random;
use crate::map::Rect;
use crate::region::search::Links;

/// The owner of a cell that no rectangle covers yet.
const UNCOVERED: u32 = u32::MAX;

/// No island is more than this many times as long as it is wide, which rules out thin strips.
const MOST_ASPECT_RATIO: u32 = 2;

/// Rectangles of cells that cover the grid exactly. Each may become an island.
pub(super) struct Tiling {
    pub rects: Vec<Rect>,
    /// An edge for each pair of rectangles that share a side.
    pub neighbours: Links,
    /// The number of those edges.
    pub neighbour_pairs: usize,
    /// For each cell, the index of its rectangle.
    owners: Vec<u32>,
    /// Cells in a row.
    width: usize,
}

impl Tiling {
    pub fn draw(options: &IslandOptions, random: &mut Random) -> Self {
        let width = options.width as usize;
        let mut owners = vec![UNCOVERED; width * options.height as usize];
        let mut rects = Vec::new();
        for cell in 0..owners.len() {
            if owners[cell] != UNCOVERED {
                continue;
            }
            let corner = [(cell % width) as u32, (cell / width) as u32];
            let rect = random_rect(corner, &owners[cell..], options, random);
            for row in rect.rows(width) {
                owners[row].fill(rects.len() as u32);
            }
            rects.push(rect);
        }
        let pairs = neighbour_pairs(&rects, &owners, options);
        let neighbours = Links::new(rects.len(), pairs.iter().map(|&pair| (pair, 1.0)));
        Self { rects, neighbours, neighbour_pairs: pairs.len(), owners, width }
    }

    /// The rectangle that covers a cell.
    pub fn rect_at(&self, [x, y]: [u32; 2]) -> usize {
        self.owners[y as usize * self.width + x as usize] as usize
    }

    /// The rectangles that share a side with this one.
    pub fn neighbours_of(&self, rect: usize) -> impl Iterator<Item = usize> {
        self.neighbours.from(rect).iter().map(|link| link.to as usize)
    }

    /// The distance between the middles of two rectangles. It is in half cells, which makes those middles whole
    /// numbers.
    pub fn distance(&self, from: usize, to: usize) -> u32 {
        let middle = |rect: Rect| [2 * rect.x + rect.width, 2 * rect.y + rect.height];
        let [from_x, from_y] = middle(self.rects[from]);
        let [to_x, to_y] = middle(self.rects[to]);
        (from_x.abs_diff(to_x).pow(2) + from_y.abs_diff(to_y).pow(2)).isqrt()
    }
}

/// A rectangle with this top left corner that covers only uncovered cells. `owners` starts at the corner's cell.
fn random_rect(corner: [u32; 2], owners: &[u32], options: &IslandOptions, random: &mut Random) -> Rect {
    let [x, y] = corner;
    let [drawn_columns, drawn_rows] = options.largest_size().map(|most| random.between(1, most));
    let first_row = &owners[..drawn_columns.min(options.width - x) as usize];
    let columns = first_row.iter().take_while(|&&owner| owner == UNCOVERED).count() as u32;
    let rows = drawn_rows.min(options.height - y);
    let rect = Rect::new(corner, [columns.min(MOST_ASPECT_RATIO * rows), rows.min(MOST_ASPECT_RATIO * columns)]);

    // The start and the exit must be on two islands, however near they are pinned.
    let covers = |pin: Option<[u32; 2]>| pin.is_some_and(|cell| rect.is_within_gap(Rect::new(cell, [1, 1]), 0));
    if covers(options.start) && covers(options.exit) { Rect::new(corner, [1, 1]) } else { rect }
}

/// Each pair of rectangles that share a side, once.
fn neighbour_pairs(rects: &[Rect], owners: &[u32], options: &IslandOptions) -> Vec<[usize; 2]> {
    let owner = |x: u32, y: u32| owners[y as usize * options.width as usize + x as usize] as usize;
    // A planar graph has fewer than three edges for each node.
    let mut pairs = Vec::with_capacity(3 * rects.len());
    for (index, rect) in rects.iter().enumerate() {
        let [right, below] = rect.end();
        if right < options.width {
            pairs.extend((rect.y..below).map(|y| [index, owner(right, y)]));
        }
        if below < options.height {
            pairs.extend((rect.x..right).map(|x| [index, owner(x, below)]));
        }
    }
    // Two rectangles touch along one unbroken stretch, so a pair's repeats are all in a row.
    pairs.dedup();
    pairs
}
