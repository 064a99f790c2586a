//! A dungeon while it is being dug.

use super::DungeonOptions;
use crate::base::id::Id;
use crate::map::level::Site;
use crate::map::{Rect, Tile};
use crate::region::CellGrid;

/// The tiles around a room that are counted as taken with it, so that corridors can pass.
const ROOM_SURROUND: u32 = 2;

/// Tiles go by their index in the grid. The outermost tiles are the rim, which always stays wall, so every other tile
/// has all eight neighbours.
pub(super) struct FloorPlan {
    /// The owner of each tile. Rooms own their floor, and other floor is free until it is shared out.
    pub grid: CellGrid,
    pub tiles: Vec<Tile>,
    /// For each tile, whether it may not be dug. That holds for the rim and for hand-drawn rooms, which count as rock
    /// until the tunnels are done.
    pub protected: Vec<bool>,
    /// The rooms so far. A room's index is its region.
    pub sites: Vec<Site>,
    /// Floor tiles that must be joined to the rest, however small their pocket.
    pub must_connect: Vec<usize>,
    /// The tiles of each gap in a room's wall where a door would fit.
    pub doorways: Vec<Vec<usize>>,
}

impl FloorPlan {
    /// Nothing but rock.
    pub fn new(options: &DungeonOptions) -> Self {
        let [width, height] = options.size().map(|side| side as usize);
        let count = width * height;
        let cell_size = options.tile_size as f32;
        let mut plan = Self {
            grid: CellGrid { width, height, cell_size, cells: vec![CellGrid::BLOCKED; count] },
            tiles: vec![Tile::Wall; count],
            protected: vec![true; count],
            sites: Vec::new(),
            must_connect: Vec::new(),
            doorways: Vec::new(),
        };
        for row in plan.inside().rows(width) {
            plan.protected[row].fill(false);
        }
        plan
    }

    /// All but the rim.
    pub fn inside(&self) -> Rect {
        Rect::new([1, 1], [self.grid.width as u32 - 2, self.grid.height as u32 - 2])
    }

    /// The tile at a column and a row.
    pub fn index(&self, [x, y]: [u32; 2]) -> usize {
        y as usize * self.grid.width + x as usize
    }

    /// The column and row of a tile.
    pub fn coordinates(&self, tile: usize) -> [u32; 2] {
        [(tile % self.grid.width) as u32, (tile / self.grid.width) as u32]
    }

    /// The tiles of a rectangle, row by row.
    pub fn tiles_in(&self, rect: Rect) -> impl Iterator<Item = usize> + use<> {
        rect.rows(self.grid.width).flatten()
    }

    pub fn is_open(&self, tile: usize) -> bool {
        self.tiles[tile] != Tile::Wall
    }

    /// The tiles to the left of, to the right of, above and below one that is not on the rim. Flipping the lowest bit
    /// of an index into these gives the opposite side.
    pub fn sides(&self, tile: usize) -> [usize; 4] {
        [tile - 1, tile + 1, tile - self.grid.width, tile + self.grid.width]
    }

    /// The rectangle grown on every side, as far as the rim allows.
    pub fn grown(&self, rect: Rect, by: u32) -> Rect {
        let start = rect.start().map(|at| at.saturating_sub(by).max(1));
        let limit = self.inside().end();
        Rect::new(start, [0, 1].map(|axis| (rect.end()[axis] + by).min(limit[axis]) - start[axis]))
    }

    /// Turns a wall into floor of this kind that no room owns, unless the wall is protected.
    pub fn open(&mut self, tile: usize, kind: Tile) {
        if !self.protected[tile] && !self.is_open(tile) {
            self.tiles[tile] = kind;
            self.grid.cells[tile] = CellGrid::FREE;
        }
    }

    /// Opens each tile of a rectangle.
    pub fn dig(&mut self, rect: Rect, kind: Tile) {
        for row in rect.rows(self.grid.width) {
            for tile in row {
                self.open(tile, kind);
            }
        }
    }

    /// Turns tiles back into wall.
    pub fn fill(&mut self, tiles: std::ops::Range<usize>) {
        self.tiles[tiles.clone()].fill(Tile::Wall);
        self.grid.cells[tiles].fill(CellGrid::BLOCKED);
    }

    /// Digs a room with a region of its own, and returns its index.
    pub fn add_room(&mut self, rect: Rect) -> usize {
        for row in rect.rows(self.grid.width) {
            self.tiles[row.clone()].fill(Tile::Floor);
            self.grid.cells[row].fill(self.sites.len() as i32);
        }
        let hub = self.index(rect.middle());
        self.must_connect.push(hub);
        self.add_site(rect, hub, None)
    }

    /// Adds a region without digging anything, and returns its index.
    pub fn add_site(&mut self, rect: Rect, hub: usize, stamp: Option<Id>) -> usize {
        self.sites.push(Site { rect, hub, stamp, is_cramped: false });
        self.sites.len() - 1
    }

    /// The rooms that are not hand-drawn, which are those that corridors may be dug into.
    pub fn plain_rooms(&self) -> Vec<usize> {
        (0..self.sites.len()).filter(|&room| self.sites[room].stamp.is_none()).collect()
    }

    /// The Manhattan distance between the middles of two rooms.
    pub fn distance(&self, rooms: [usize; 2]) -> u32 {
        let [from, to] = rooms.map(|room| self.sites[room].rect.middle());
        manhattan(from, to)
    }

    /// Whether a room would fit here: inside the rim, with a wall between it and all that is dug or protected.
    pub fn has_space_for(&self, rect: Rect) -> bool {
        let is_inside = self.inside().joined(rect) == self.inside();
        is_inside && self.tiles_in(self.grown(rect, 1)).all(|tile| !self.protected[tile] && !self.is_open(tile))
    }

    /// The area that the rooms so far take up, with space to pass them.
    pub fn taken_area(&self) -> u32 {
        self.sites.iter().map(|site| self.grown(site.rect, ROOM_SURROUND).area()).sum()
    }
}

/// The steps along columns and rows between two tiles.
pub(super) fn manhattan(from: [u32; 2], to: [u32; 2]) -> u32 {
    from[0].abs_diff(to[0]) + from[1].abs_diff(to[1])
}
