//! A dungeon while it is being dug.

use super::DungeonOptions;
use crate::base::id::Id;
use crate::map::level::Site;
use crate::map::{Rect, Tile};
use crate::region::CellGrid;

/// Tiles go by their index in the grid.
pub(super) struct Plan {
    /// Rooms own their floor. Other floor is free until it is shared out.
    pub grid: CellGrid,
    pub tiles: Vec<Tile>,
    /// What may not be dug: the rim, and hand-drawn rooms, which count as rock until the tunnels are done.
    pub solid: Vec<bool>,
    pub sites: Vec<Site>,
    /// Floor that must be joined to the rest, however small its pocket.
    pub vital: Vec<usize>,
    /// Gaps in the walls of rooms where a door would fit.
    pub doorways: Vec<Vec<usize>>,
}

impl Plan {
    pub fn new(options: &DungeonOptions) -> Self {
        let [width, height] = options.size().map(|side| side as usize);
        let (cell_size, count) = (options.tile_size as f32, width * height);
        let grid = CellGrid { width, height, cell_size, cells: vec![CellGrid::BLOCKED; count] };
        let (sites, vital, doorways) = Default::default();
        let mut plan = Self { grid, tiles: vec![Tile::Wall; count], solid: vec![true; count], sites, vital, doorways };
        plan.inside().rows(width).for_each(|row| plan.solid[row].fill(false));
        plan
    }

    /// All but the rim.
    pub fn inside(&self) -> Rect {
        Rect::new([1, 1], [self.grid.width, self.grid.height].map(|side| side as u32 - 2))
    }

    pub fn index(&self, [x, y]: [u32; 2]) -> usize {
        y as usize * self.grid.width + x as usize
    }

    pub fn place(&self, tile: usize) -> [u32; 2] {
        [(tile % self.grid.width) as u32, (tile / self.grid.width) as u32]
    }

    pub fn is_open(&self, tile: usize) -> bool {
        self.tiles[tile] != Tile::Wall
    }

    /// The tiles that share a side with one that is not on the rim.
    pub fn sides(&self, tile: usize) -> [usize; 4] {
        [tile - 1, tile + 1, tile - self.grid.width, tile + self.grid.width]
    }

    /// The rectangle grown on every side, as far as the rim allows.
    pub fn grown(&self, rect: Rect, by: u32) -> Rect {
        let (start, end) = (rect.start().map(|at| at.saturating_sub(by).max(1)), self.inside().end());
        Rect::new(start, [0, 1].map(|axis| (rect.end()[axis] + by).min(end[axis]) - start[axis]))
    }

    /// Opens a wall, unless it is solid.
    pub fn open(&mut self, tile: usize, kind: Tile) {
        if !self.solid[tile] && !self.is_open(tile) {
            (self.tiles[tile], self.grid.cells[tile]) = (kind, CellGrid::FREE);
        }
    }

    pub fn dig(&mut self, rect: Rect, kind: Tile) {
        rect.rows(self.grid.width).flatten().for_each(|tile| self.open(tile, kind));
    }

    pub fn fill(&mut self, tiles: std::ops::Range<usize>) {
        self.tiles[tiles.clone()].fill(Tile::Wall);
        self.grid.cells[tiles].fill(CellGrid::BLOCKED);
    }

    /// Digs a room with a region of its own, and returns its number.
    pub fn add_room(&mut self, rect: Rect) -> usize {
        for row in rect.rows(self.grid.width) {
            self.tiles[row.clone()].fill(Tile::Floor);
            self.grid.cells[row].fill(self.sites.len() as i32);
        }
        self.vital.push(self.index(rect.middle()));
        self.add_site(rect, self.index(rect.middle()), None)
    }

    pub fn add_site(&mut self, rect: Rect, hub: usize, stamp: Option<Id>) -> usize {
        self.sites.push(Site { rect, hub, stamp });
        self.sites.len() - 1
    }

    /// Whether the rectangle lies inside the rim, with nothing dug or solid within `gap` tiles of it.
    pub fn is_clear(&self, rect: Rect, gap: u32) -> bool {
        let blank = |tile: usize| !self.solid[tile] && !self.is_open(tile);
        self.inside().joined(rect) == self.inside() && self.grown(rect, gap).rows(self.grid.width).flatten().all(blank)
    }

    /// The area that the rooms so far take up, with room to pass them.
    pub fn taken_area(&self) -> u32 {
        self.sites.iter().map(|site| self.grown(site.rect, 2).area()).sum()
    }
}
