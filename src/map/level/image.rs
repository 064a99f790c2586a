//! A level from above, in its themes' colours.

use super::{Level, Look, Tile};
use crate::map::image::Image;
use crate::pack::Color;
use crate::region::CellGrid;

const ROCK: Color = Color([24.0, 24.0, 30.0]);
pub(in crate::map) const SKY: Color = Color([44.0, 74.0, 112.0]);
const DOOR: Color = Color([150.0, 96.0, 48.0]);
const LOCK: Color = Color([236.0, 180.0, 52.0]);

/// How far a wall's shadow reaches along x and z, in tiles, and how bright the floor is in it.
const SHADOW_LENGTH: f32 = 0.3;
const SHADOW_BRIGHTNESS: f32 = 0.8;

/// Floor tiles come in eight shades, within 3% of their colour: the darkest, and the step from each to the next.
const DARKEST_PAVING: f32 = 0.97;
const PAVING_STEP: f32 = 0.008;

/// How many tiles from a solid prop its room's open floor is looked for.
const FARTHEST_FLOOR: usize = 16;

/// How bright the floor is under a solid prop, as seen from above.
const OBSTACLE_BRIGHTNESS: f32 = 0.6;

/// The light and dark stripes on a tile of stairs.
const STRIPES_PER_TILE: f32 = 4.0;

impl Level {
    /// The colours of the region that a tile is in or next to.
    pub(in crate::map) fn look_near(&self, grid: &CellGrid, tile: usize) -> Option<Look> {
        self.region_near(grid, tile).map(|region| self.looks[region])
    }

    /// The region that owns a tile, or else the first that owns one of its eight neighbours. No region owns stairs or the
    /// floor under a prop, so the search goes on outwards from such tiles.
    pub(in crate::map) fn region_near(&self, grid: &CellGrid, tile: usize) -> Option<usize> {
        if let Some(region) = grid.owner(tile) {
            return Some(region as usize);
        }
        let column = tile % grid.width;
        let row = tile / grid.width;
        for reach in 1..=FARTHEST_FLOOR {
            let mut meets_floor = false;
            for y in row.saturating_sub(reach)..(row + reach + 1).min(grid.height) {
                for x in column.saturating_sub(reach)..(column + reach + 1).min(grid.width) {
                    if let Some(region) = grid.owner(y * grid.width + x) {
                        return Some(region as usize);
                    }
                    meets_floor |= !matches!(self.tiles[y * grid.width + x], Tile::Void | Tile::Wall);
                }
            }
            if !meets_floor {
                break;
            }
        }
        None
    }

    /// The colour of a tile of floor. It varies a little from tile to tile, so that a floor looks paved.
    pub(in crate::map) fn floor_color(&self, look: Look, tile: usize) -> Color {
        let plain = if matches!(self.tiles[tile], Tile::Floor | Tile::Obstacle) { look.floor } else { look.path };
        // Hash the index with two of xxHash's primes. The top three bits pick the shade.
        let mixed = (tile as u32).wrapping_mul(0x9e37_79b1);
        let shade = (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca77) >> 29;
        plain.scale(DARKEST_PAVING + shade as f32 * PAVING_STEP)
    }

    pub(in crate::map) fn draw(&self, grid: &CellGrid, image: &mut Image) {
        let shadow = SHADOW_LENGTH * grid.cell_size;
        image.fill_with(|[x, z]| {
            let tile = grid.nearest_cell(x, z);
            // The sun stands at the top left, so a wall on that side casts a shadow here.
            let is_shaded = self.tiles[grid.nearest_cell(x - shadow, z - shadow)] == Tile::Wall;
            let above = grid.nearest_cell(x, z - grid.cell_size);
            let color = match (self.tiles[tile], self.look_near(grid, tile)) {
                // An island shows its cliff along its lower side.
                (Tile::Void, Some(look)) if matches!(self.tiles[above], Tile::Floor | Tile::Obstacle) => look.wall,
                (Tile::Void, _) => SKY,
                (Tile::Wall, Some(look)) => look.wall,
                (_, None) => ROCK,
                (Tile::Stairs | Tile::Drop, Some(look)) => {
                    // Stripes across the flight stand for its steps.
                    let flight = self.dungeon_floor().and_then(|floor| floor.stairs_at(grid, tile));
                    let along = if flight.is_some_and(|flight| flight.start[0] == flight.end[0]) { z } else { x };
                    let stripe = (along / grid.cell_size * STRIPES_PER_TILE) as u32;
                    if stripe.is_multiple_of(2) { look.floor } else { look.wall.scale(OBSTACLE_BRIGHTNESS) }
                }
                (Tile::Door, _) => DOOR,
                (Tile::LockedDoor, _) => LOCK,
                (Tile::Obstacle, Some(look)) => look.floor.scale(OBSTACLE_BRIGHTNESS),
                (_, Some(look)) => self.floor_color(look, tile).scale(if is_shaded { SHADOW_BRIGHTNESS } else { 1.0 }),
            };
            color.rgba()
        });
    }
}
