//! Rectangles of tiles or cells.

use serde::{Deserialize, Serialize};

/// A rectangle of whole tiles or cells. `x` counts columns and `y` rows, which run along the world's z.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct Rect {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Rect {
    pub(crate) fn new([x, y]: [u32; 2], [width, height]: [u32; 2]) -> Self {
        Self { x, y, width, height }
    }

    /// Its first column and row.
    pub(crate) fn start(self) -> [u32; 2] {
        [self.x, self.y]
    }

    pub(crate) fn size(self) -> [u32; 2] {
        [self.width, self.height]
    }

    /// One past its last column and row.
    pub(crate) fn end(self) -> [u32; 2] {
        [self.x + self.width, self.y + self.height]
    }

    pub(crate) fn area(self) -> u32 {
        self.width * self.height
    }

    /// The tile at its middle. Along a side of even length, this is the later of the two.
    pub(crate) fn middle(self) -> [u32; 2] {
        [self.x + self.width / 2, self.y + self.height / 2]
    }

    /// Whether it fits in a grid of this size. The sums are in 64 bits, since a loaded rectangle may hold any numbers.
    pub(crate) fn lies_within(self, [width, height]: [usize; 2]) -> bool {
        u64::from(self.x) + u64::from(self.width) <= width as u64
            && u64::from(self.y) + u64::from(self.height) <= height as u64
    }

    /// For a rectangle of quads, the height samples at their corners: one more column and one more row.
    pub(crate) fn corner_samples(self) -> Rect {
        Rect { width: self.width + 1, height: self.height + 1, ..self }
    }

    /// The smallest rectangle that holds both.
    pub(crate) fn joined(self, other: Rect) -> Rect {
        let start = [self.x.min(other.x), self.y.min(other.y)];
        Rect::new(start, [0, 1].map(|axis| self.end()[axis].max(other.end()[axis]) - start[axis]))
    }

    /// The columns (axis 0) or rows (axis 1) that both cover. It may be empty.
    pub(crate) fn shared(self, other: Rect, axis: usize) -> std::ops::Range<u32> {
        self.start()[axis].max(other.start()[axis])..self.end()[axis].min(other.end()[axis])
    }

    /// Whether fewer than `gap` tiles lie between the two.
    pub(crate) fn is_within_gap(self, other: Rect, gap: u32) -> bool {
        // Where the two do not overlap along an axis, the shared range runs backwards by the tiles between them.
        [0, 1].map(|axis| self.shared(other, axis)).iter().all(|shared| shared.start < shared.end + gap)
    }

    /// For each of its rows, the indices that it covers in a row-major grid of this width.
    pub(crate) fn rows(self, grid_width: usize) -> impl Iterator<Item = std::ops::Range<usize>> {
        let first = move |y: u32| y as usize * grid_width + self.x as usize;
        (self.y..self.y + self.height).map(move |y| first(y)..first(y) + self.width as usize)
    }

    /// The x and z of its corners in metres, counter-clockwise from above. The first is the lowest, and the third the
    /// highest, along both axes.
    pub(crate) fn corners(self, tile_size: f32) -> [[f32; 2]; 4] {
        let [left, top] = self.start();
        let [right, bottom] = self.end();
        [[left, top], [left, bottom], [right, bottom], [right, top]].map(|at| at.map(|tiles| tiles as f32 * tile_size))
    }
}
