//! The rock that is left in a finished layout, for the stages that cut stairs, shortcuts and secret rooms into it.

use crate::base::geometry::Point;
use crate::map::level::{Layout, around};
use crate::map::{Rect, Tile};
use crate::region::CellGrid;

/// One of the four ways that a passage can run. Its number is an index into [`Heading::ALL`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Heading {
    West,
    East,
    North,
    South,
}

impl Heading {
    pub const ALL: [Heading; 4] = [Self::West, Self::East, Self::North, Self::South];

    /// What a step this way adds to the column and to the row.
    pub fn offset(self) -> [isize; 2] {
        [[-1, 0], [1, 0], [0, -1], [0, 1]][self as usize]
    }

    pub fn back(self) -> Heading {
        Self::ALL[self as usize ^ 1]
    }

    /// The two headings at right angles to it.
    pub fn sides(self) -> [Heading; 2] {
        if self.offset()[0] == 0 { [Self::West, Self::East] } else { [Self::North, Self::South] }
    }

    /// The neighbour of a tile that is not on the rim.
    pub fn from(self, tile: usize, grid: &CellGrid) -> usize {
        let [x, y] = self.offset();
        tile.wrapping_add_signed(x + y * grid.width as isize)
    }

    /// A position that is moved this way by so many metres.
    pub fn moved(self, [x, y, z]: Point, metres: f32) -> Point {
        let [along_x, along_z] = self.offset().map(|step| step as f32 * metres);
        [x + along_x, y, z + along_z]
    }

    /// The turn about the y axis that makes a prop face this way.
    pub fn yaw(self) -> f32 {
        [-0.5, 0.5, 1.0, 0.0][self as usize] * std::f32::consts::PI
    }
}

/// Knows where a layout may be dug.
pub(super) struct Rock {
    /// For each tile, whether it is on the rim or part of a hand-drawn room.
    is_protected: Vec<bool>,
}

impl Rock {
    pub fn of(layout: &Layout) -> Self {
        let CellGrid { width, height, .. } = layout.grid;
        let mut is_protected = vec![true; width * height];
        for row in Rect::new([1, 1], [width as u32 - 2, height as u32 - 2]).rows(width) {
            is_protected[row].fill(false);
        }
        for site in layout.sites.iter().filter(|site| site.stamp.is_some()) {
            let with_walls = Rect::new(site.rect.start().map(|at| at - 1), site.rect.size().map(|side| side + 2));
            with_walls.rows(width).for_each(|row| is_protected[row].fill(true));
        }
        Self { is_protected }
    }

    /// Whether a passage that runs this way can be dug through a tile, and keep a wall on both of its sides.
    pub fn can_tunnel(&self, layout: &Layout, tile: usize, heading: Heading) -> bool {
        !self.is_protected[tile]
            && layout.tiles[tile] == Tile::Wall
            && heading.sides().iter().all(|side| layout.tiles[side.from(tile, &layout.grid)] == Tile::Wall)
    }

    /// Whether a tile can be dug, and has only wall around it.
    pub fn is_deep(&self, layout: &Layout, tile: usize) -> bool {
        !self.is_protected[tile]
            && layout.tiles[tile] == Tile::Wall
            && around(&layout.grid, tile).iter().all(|&near| layout.tiles[near] == Tile::Wall)
    }

    /// Whether a new passage may open onto a tile. It must be plain floor that touches no other region, so that no
    /// locked door comes to stand on it.
    pub fn can_open_onto(&self, layout: &Layout, tile: usize) -> bool {
        let cells = &layout.grid.cells;
        let is_wall_or_own = |&near: &usize| layout.tiles[near] == Tile::Wall || cells[near] == cells[tile];
        layout.tiles[tile] == Tile::Floor
            && !self.is_protected[tile]
            && around(&layout.grid, tile).iter().all(is_wall_or_own)
    }
}

/// The column and row of a tile, as a rectangle.
pub(super) fn spot(grid: &CellGrid, tile: usize) -> Rect {
    Rect::new([(tile % grid.width) as u32, (tile / grid.width) as u32], [1, 1])
}

/// Opens a tile and gives it to a region.
pub(super) fn dig(layout: &mut Layout, tile: usize, kind: Tile, region: usize) {
    layout.tiles[tile] = kind;
    layout.grid.cells[tile] = region as i32;
}
