//! A level's floor plan, before anything is locked or placed.

use std::collections::{BTreeMap, BTreeSet};

use super::Tile;
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::map::Rect;
use crate::region::CellGrid;

/// Tiles go by their index in the grid.
pub(crate) struct Layout {
    pub grid: CellGrid,
    pub tiles: Vec<Tile>,
    /// One for each region.
    pub sites: Vec<Site>,
    /// In order of their ends, as the graph's edges will be.
    pub borders: Vec<Border>,
    /// The region that the player starts in, at its hub.
    pub entrance: usize,
    pub exit: usize,
}

/// Where a room is.
pub(crate) struct Site {
    pub rect: Rect,
    /// The tile of its region's position.
    pub hub: usize,
    pub stamp: Option<Id>,
}

/// Where two regions touch.
pub(crate) struct Border {
    pub ends: [usize; 2],
    /// For each end, its own tiles that touch the other.
    pub sides: [Vec<usize>; 2],
}

impl Layout {
    pub fn point(&self, tile: usize) -> Point {
        let [x, z] = self.grid.centre(tile);
        [x, 0.0, z]
    }

    pub fn goal(&self) -> usize {
        self.grid.cells[self.exit] as usize
    }

    /// The doors that would shut a region off along one border: its tiles there, in groups that touch at least at a
    /// corner.
    pub fn doorways(&self, border: usize, region: usize) -> Vec<Vec<usize>> {
        let Border { ends, sides } = &self.borders[border];
        let mut left: BTreeSet<usize> = sides[usize::from(ends[1] == region)].iter().copied().collect();
        let (width, mut groups) = (self.grid.width, Vec::new());
        while let Some(first) = left.pop_first() {
            let (mut group, mut next) = (vec![first], 0);
            while let Some(&tile) = group.get(next) {
                let around = [tile - width, tile, tile + width].into_iter().flat_map(|middle| middle - 1..=middle + 1);
                group.extend(around.filter(|other| left.remove(other)));
                next += 1;
            }
            group.sort_unstable();
            groups.push(group);
        }
        groups
    }
}

impl Border {
    /// All of a grid's, which must have no floor on its rim.
    pub fn find(grid: &CellGrid) -> Vec<Border> {
        let mut found = BTreeMap::<[usize; 2], [Vec<usize>; 2]>::new();
        for (tile, &here) in grid.cells.iter().enumerate().filter(|(_, owner)| **owner >= 0) {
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
