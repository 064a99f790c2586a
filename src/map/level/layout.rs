//! A level's floor plan, before anything is locked or placed.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;

use super::Tile;
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::map::Rect;
use crate::map::edition::TIGHT_LOCKS;
use crate::region::CellGrid;
use crate::region::search::Links;

/// Tiles go by their index in the grid. No walkable tile lies on the grid's rim, so each has all eight neighbours.
pub(crate) struct Layout {
    /// The region that owns each tile.
    pub grid: CellGrid,
    pub tiles: Vec<Tile>,
    /// One for each region.
    pub sites: Vec<Site>,
    /// In order of their ends, so a border has the same index as the graph's edge will have.
    pub borders: Vec<Border>,
    /// The region that the player starts in, at its hub.
    pub entrance: usize,
    /// The tile of the exit.
    pub exit: usize,
    /// Whether the mission must keep its doors off the exit.
    pub keeps_exit_clear: bool,
    pub edition: u32,
}

/// Where a room, a chamber or an island is.
pub(crate) struct Site {
    pub rect: Rect,
    /// The tile that stands for the region, and becomes its position.
    pub hub: usize,
    /// The pack's hand-drawn room, if it is one.
    pub stamp: Option<Id>,
    /// Whether it is known to have too little floor for the exit, a key, the boss or a vault's reward.
    pub is_cramped: bool,
}

/// Where two regions touch.
pub(crate) struct Border {
    /// The two regions, the lower first.
    pub ends: [usize; 2],
    /// For each end, its own tiles that touch the other. A tile is listed once for each side on which it touches.
    pub sides: [Vec<usize>; 2],
}

impl Layout {
    /// The middle of a tile, on the floor.
    pub fn point(&self, tile: usize) -> Point {
        let [x, z] = self.grid.centre(tile);
        [x, 0.0, z]
    }

    /// The position of a region.
    pub fn hub_point(&self, region: usize) -> Point {
        self.point(self.sites[region].hub)
    }

    /// The region that the exit is in.
    pub fn exit_region(&self) -> usize {
        self.grid.cells[self.exit] as usize
    }

    /// The borders as adjacency lists. Each costs the distance between the positions of its regions.
    pub fn links(&self) -> Links {
        let length = |[from, to]: [usize; 2]| distance(self.hub_point(from), self.hub_point(to));
        Links::new(self.sites.len(), self.borders.iter().map(|border| (border.ends, length(border.ends))))
    }

    /// The index of the border between two regions that touch.
    pub fn border_between(&self, one: usize, other: usize) -> usize {
        self.borders.partition_point(|border| border.ends < [one.min(other), one.max(other)])
    }

    /// The doors that would shut a region off along one border: its tiles there, in groups that touch at least at a
    /// corner. The groups come in the order of their first tiles.
    pub fn doorways(&self, border: usize, region: usize) -> Vec<Vec<usize>> {
        let Border { ends, sides } = &self.borders[border];
        debug_assert!(ends.contains(&region));
        let own_end = usize::from(ends[1] == region);
        let mut tiles = sides[own_end].clone();
        if self.edition >= TIGHT_LOCKS {
            // The door also takes the tiles beside those that a diagonal step from the other region could land on.
            let is_owned_by = |tile: usize, owner: usize| self.grid.cells[tile] == owner as i32;
            let touches_other =
                |tile| around(&self.grid, tile).into_iter().any(|near| is_owned_by(near, ends[1 - own_end]));
            for &on_border in &sides[own_end] {
                let beside = around(&self.grid, on_border).into_iter();
                tiles.extend(beside.filter(|&tile| is_owned_by(tile, region) && touches_other(tile)));
            }
        }
        tiles.sort_unstable();
        tiles.dedup();

        // Join each tile to those of its eight neighbours that come before it.
        let mut groups = UnionFind::<usize>::new(tiles.len());
        for (index, &tile) in tiles.iter().enumerate() {
            let above = tile - self.grid.width;
            for neighbour in [above - 1, above, above + 1, tile - 1] {
                if let Ok(other) = tiles.binary_search(&neighbour) {
                    groups.union(other, index);
                }
            }
        }

        let mut doorways = Vec::<Vec<usize>>::new();
        let mut doorway_of_root = vec![None; tiles.len()];
        for (index, &tile) in tiles.iter().enumerate() {
            let doorway = *doorway_of_root[groups.find_mut(index)].get_or_insert(doorways.len());
            if doorway == doorways.len() {
                doorways.push(Vec::new());
            }
            doorways[doorway].push(tile);
        }
        doorways
    }
}

/// The eight neighbours of a tile that is not on the rim.
pub(crate) fn around(grid: &CellGrid, tile: usize) -> [usize; 8] {
    let above = tile - grid.width;
    let below = tile + grid.width;
    [above - 1, above, above + 1, tile - 1, tile + 1, below - 1, below, below + 1]
}

impl Border {
    /// All borders of a grid, in order of their ends. No region may own a tile on the grid's rim.
    pub fn find_all(grid: &CellGrid) -> Vec<Border> {
        let mut found = BTreeMap::<[usize; 2], [Vec<usize>; 2]>::new();
        for (tile, &here) in grid.cells.iter().enumerate() {
            if here < 0 {
                continue;
            }
            // Looking only right and down meets each pair of tiles once.
            for other in [tile + 1, tile + grid.width] {
                let there = grid.cells[other];
                if there >= 0 && there != here {
                    let sides = found.entry([here.min(there) as usize, here.max(there) as usize]).or_default();
                    sides[usize::from(here > there)].push(tile);
                    sides[usize::from(there > here)].push(other);
                }
            }
        }
        found.into_iter().map(|(ends, sides)| Border { ends, sides }).collect()
    }
}
