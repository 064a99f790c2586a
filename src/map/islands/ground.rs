//! Lays islands and bridges out on tiles.
//!
//! Each cell of the grid is a square of land with a gap along two sides, and an island also covers the gaps within it.
//! A bridge spans the gap between two cells, so islands never touch and no bridge can meet a third.

use super::network::Network;
use super::{Bridge, IslandOptions};
use crate::map::level::{Border, Layout, Site};
use crate::map::{Rect, Tile};
use crate::region::CellGrid;

/// Lengths in tiles.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    land: u32,
    gap: u32,
    bridge: u32,
    pub size: [u32; 2],
}

impl Scale {
    pub fn of(options: &IslandOptions) -> Self {
        let tiles = |metres: f64, least: u32| ((metres / options.tile_size + 0.5) as u32).max(least);
        let (land, gap) = (tiles(options.island_scale, 3), tiles(options.island_gap, 2));
        let size = [options.width, options.height].map(|cells| cells * (land + gap));
        Self { land, gap, bridge: tiles(options.bridge_width, 1).min(land), size }
    }

    fn tiles(self, cells: Rect) -> Rect {
        let pitch = self.land + self.gap;
        Rect::new(
            cells.start().map(|cell| cell * pitch + self.gap / 2),
            cells.size().map(|count| count * pitch - self.gap),
        )
    }
}

pub(super) fn lay(network: &Network, options: &IslandOptions) -> (Layout, Vec<Bridge>) {
    let (scale, cell_size) = (Scale::of(options), options.tile_size as f32);
    let [width, height] = scale.size.map(|side| side as usize);
    let (mut cells, mut tiles) = (vec![CellGrid::BLOCKED; width * height], vec![Tile::Void; width * height]);
    let mut paint = |rect: Rect, owner: usize, kind: Tile| {
        for row in rect.rows(width) {
            cells[row.clone()].fill(owner as i32);
            tiles[row].fill(kind);
        }
    };
    let site = |(island, &cells): (usize, &Rect)| {
        let rect = scale.tiles(cells);
        paint(rect, island, Tile::Floor);
        Site { rect, hub: rect.middle()[1] as usize * width + rect.middle()[0] as usize, stamp: None }
    };
    let sites: Vec<Site> = network.cells.iter().enumerate().map(site).collect();

    let (mut bridges, mut borders) =
        (Vec::with_capacity(network.bridges.len()), Vec::with_capacity(network.bridges.len()));
    for &ends in &network.bridges {
        let [a, b] = ends.map(|island| sites[island].rect);
        let axis = usize::from(!a.shared(b, 0).is_empty());
        let (facing, start) = (a.shared(b, 1 - axis), a.end()[axis].min(b.end()[axis]));
        let stretch = |from: u32, length: u32| {
            let (mut at, mut size) = ([(facing.start + facing.end - scale.bridge) / 2; 2], [scale.bridge; 2]);
            (at[axis], size[axis]) = (start + from, length);
            Rect::new(at, size)
        };
        // Each island owns its half, so a gate stands in the middle.
        let (half, reversed) = (scale.gap / 2, a.start()[axis] > b.start()[axis]);
        let in_order = |end: usize| end ^ usize::from(reversed);
        paint(stretch(0, half), ends[in_order(0)], Tile::Bridge);
        paint(stretch(half, scale.gap - half), ends[in_order(1)], Tile::Bridge);
        let sides = [0, 1].map(|end| stretch(half - 1 + in_order(end) as u32, 1).rows(width).flatten().collect());
        borders.push(Border { ends, sides });
        let landing = |end: usize| {
            let line = stretch(in_order(end) as u32 * scale.gap, 0);
            let [x, z] = [0, 1].map(|axis| (line.start()[axis] + line.end()[axis]) as f32 / 2.0 * cell_size);
            [x, 0.0, z]
        };
        bridges.push(Bridge {
            islands: ends.map(|end| end as u32),
            ends: [0, 1].map(landing),
            rect: stretch(0, scale.gap),
        });
    }
    let (grid, exit) = (CellGrid { width, height, cell_size, cells }, sites[network.main_path.len() - 1].hub);
    (Layout { grid, tiles, sites, borders, entrance: 0, exit }, bridges)
}
