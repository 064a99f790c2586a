//! A level from above, in its themes' colours.

use super::{Level, Look, Tile};
use crate::map::image::Image;
use crate::pack::Color;
use crate::region::CellGrid;

const ROCK: Color = Color([24.0, 24.0, 30.0]);
const SKY: Color = Color([44.0, 74.0, 112.0]);
const DOOR: Color = Color([150.0, 96.0, 48.0]);
const LOCK: Color = Color([236.0, 180.0, 52.0]);

impl Level {
    /// The look of a walkable tile, or of one that touches this one at a side or a corner.
    pub(in crate::map) fn look_near(&self, grid: &CellGrid, tile: usize) -> Option<Look> {
        let (x, y) = (tile % grid.width, tile / grid.width);
        let rows = y.saturating_sub(1)..(y + 2).min(grid.height);
        let around =
            rows.flat_map(|row| (x.saturating_sub(1)..(x + 2).min(grid.width)).map(move |x| row * grid.width + x));
        std::iter::once(tile).chain(around).find_map(|tile| grid.owner(tile)).map(|region| self.looks[region as usize])
    }

    /// Varies a little from tile to tile, so that a floor reads as paved.
    pub(in crate::map) fn floor_color(&self, look: Look, tile: usize) -> Color {
        let plain = if self.tiles[tile] == Tile::Floor { look.floor } else { look.path };
        let mixed = (tile as u32).wrapping_mul(0x9e37_79b1);
        plain.scale(0.97 + ((mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca77) >> 29) as f32 * 0.008)
    }

    pub(in crate::map) fn draw(&self, grid: &CellGrid, image: &mut Image) {
        image.fill_with(|[x, z]| {
            let tile = grid.nearest_cell(x, z);
            // What lies towards the sun casts a shadow.
            let sunward = self.tiles[grid.nearest_cell(x - 0.3 * grid.cell_size, z - 0.3 * grid.cell_size)];
            let above = grid.nearest_cell(x, z - grid.cell_size);
            let color = match (self.tiles[tile], self.look_near(grid, tile)) {
                (Tile::Void, Some(look)) if self.tiles[above] == Tile::Floor => look.wall,
                (Tile::Void, _) => SKY,
                (Tile::Wall, Some(look)) => look.wall,
                (_, None) => ROCK,
                (Tile::Door, _) => DOOR,
                (Tile::LockedDoor, _) => LOCK,
                (_, Some(look)) => self.floor_color(look, tile).scale(if sunward == Tile::Wall { 0.8 } else { 1.0 }),
            };
            color.rgba()
        });
    }
}
