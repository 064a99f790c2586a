//! Lays islands and bridges out on tiles.
//!
//! Each cell of the grid is a square of land with a gap along two sides, and an island also covers the gaps within it.
//! A bridge spans the gap between two cells, so islands never touch and no bridge can meet a third.

use super::network::Network;
use super::{Bridge, IslandOptions};
use crate::determinism::random::Random;
use crate::map::edition::NATURAL_ISLANDS;
use crate::map::level::{Border, Layout, Site};
use crate::map::{Rect, Tile};
use crate::region::CellGrid;

/// The least side of a cell's land, in tiles, which leaves its middle tile clear of the edge.
const LEAST_LAND: u32 = 3;

/// The least gap, in tiles, which gives each island one tile of the bridge.
const LEAST_GAP: u32 = 2;

/// From edition 2 on, a bridge may be off the middle by this share of the room that it has on either side.
const MOST_SHIFT: f32 = 0.4;

/// The options' lengths in whole tiles.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    /// The side of one cell's land.
    land: u32,
    /// The gap between the land of two cells, which is the length of a bridge.
    gap: u32,
    bridge_width: u32,
    /// The width and height of the whole level.
    pub size: [u32; 2],
}

impl Scale {
    pub fn of(options: &IslandOptions) -> Self {
        let tiles = |metres: f64| (metres / options.tile_size + 0.5) as u32;
        let land = tiles(options.island_scale).max(LEAST_LAND);
        let gap = tiles(options.island_gap).max(LEAST_GAP);
        let bridge_width = tiles(options.bridge_width).clamp(1, land);
        let size = [options.width, options.height].map(|cells| cells * (land + gap));
        Self { land, gap, bridge_width, size }
    }

    /// The tiles of an island that takes up these cells. Half a gap is left along the rim of the level.
    fn island_tiles(self, cells: Rect) -> Rect {
        let pitch = self.land + self.gap;
        let corner = cells.start().map(|cell| cell * pitch + self.gap / 2);
        Rect::new(corner, cells.size().map(|count| count * pitch - self.gap))
    }
}

/// The tiles while islands and bridges are drawn on them.
struct Ground {
    scale: Scale,
    grid: CellGrid,
    tiles: Vec<Tile>,
}

pub(super) fn lay_out(network: &Network, options: &IslandOptions, random: &mut Random) -> (Layout, Vec<Bridge>) {
    let scale = Scale::of(options);
    let [width, height] = scale.size.map(|side| side as usize);
    let cells = vec![CellGrid::BLOCKED; width * height];
    let grid = CellGrid { width, height, cell_size: options.tile_size as f32, cells };
    let mut ground = Ground { scale, grid, tiles: vec![Tile::Void; width * height] };

    let mut sites = Vec::with_capacity(network.cells.len());
    for (island, &cells) in network.cells.iter().enumerate() {
        let rect = scale.island_tiles(cells);
        ground.paint(rect, island, Tile::Floor);
        let [x, y] = rect.middle();
        sites.push(Site { rect, hub: y as usize * width + x as usize, stamp: None, is_cramped: false });
    }

    let mut bridges = Vec::with_capacity(network.bridges.len());
    let mut borders = Vec::with_capacity(network.bridges.len());
    for &ends in &network.bridges {
        let shift = if options.edition >= NATURAL_ISLANDS { random.range(-MOST_SHIFT, MOST_SHIFT) } else { 0.0 };
        let (bridge, border) = ground.build_bridge(ends, ends.map(|island| sites[island].rect), shift);
        bridges.push(bridge);
        borders.push(border);
    }

    let exit = sites[network.main_islands - 1].hub;
    let Ground { grid, tiles, .. } = ground;
    let edition = options.edition;
    (Layout { grid, tiles, sites, borders, entrance: 0, exit, keeps_exit_clear: false, edition }, bridges)
}

impl Ground {
    fn paint(&mut self, rect: Rect, island: usize, kind: Tile) {
        for row in rect.rows(self.grid.width) {
            self.grid.cells[row.clone()].fill(island as i32);
            self.tiles[row].fill(kind);
        }
    }

    /// Draws the bridge between two neighbouring islands, across the stretch where they face each other. A `shift` of
    /// 0 puts it in the middle of that, and -1 or 1 at an end.
    fn build_bridge(&mut self, islands: [usize; 2], [first, second]: [Rect; 2], shift: f32) -> (Bridge, Border) {
        let Scale { gap, bridge_width, .. } = self.scale;
        // The bridge runs along `axis`: down the rows if the islands share columns.
        let axis = usize::from(!first.shared(second, 0).is_empty());
        let facing = first.shared(second, 1 - axis);
        debug_assert!(facing.len() >= bridge_width as usize);
        let bridge_start = first.end()[axis].min(second.end()[axis]);
        let room = (facing.end - facing.start - bridge_width) / 2;
        let side = (facing.start + room).saturating_add_signed((shift * room as f32).round() as i32);

        // The part of the bridge that starts `offset` tiles from its left or upper end.
        let section = |offset: u32, length: u32| {
            let mut corner = [side; 2];
            corner[axis] = bridge_start + offset;
            let mut size = [bridge_width; 2];
            size[axis] = length;
            Rect::new(corner, size)
        };
        // For each island, 0 if it is at the left or upper end, and 1 if it is at the other.
        let ends: [u32; 2] = if first.start()[axis] > second.start()[axis] { [1, 0] } else { [0, 1] };

        // Each island owns its half, so their border, where a gate would stand, is in the middle.
        let half = gap / 2;
        let halves = [section(0, half), section(half, gap - half)];
        for (island, end) in islands.into_iter().zip(ends) {
            self.paint(halves[end as usize], island, Tile::Bridge);
        }
        let sides = ends.map(|end| section(half - 1 + end, 1).rows(self.grid.width).flatten().collect());

        let landings = ends.map(|end| {
            let line = section(end * gap, 0);
            let [x, z] = [0, 1].map(|axis| (line.start()[axis] + line.end()[axis]) as f32 / 2.0 * self.grid.cell_size);
            [x, 0.0, z]
        });
        let bridge = Bridge { islands: islands.map(|island| island as u32), ends: landings, rect: section(0, gap) };
        (bridge, Border { ends: islands, sides })
    }
}
