//! The land from above, shaded by its slopes.

use super::{Land, STEEPEST_WALK};
use crate::base::geometry::normal_of;
use crate::map::Level;
use crate::map::image::Image;
use crate::map::level::SKY;
use crate::pack::Color;
use crate::region::CellGrid;

/// An island shows this many metres of its cliff along its lower side.
const CLIFF_SHOWN: f32 = 2.5;

/// How much brighter ground is for each unit of its normal that points to the top or to the left, where the sun is.
const RELIEF: f32 = 0.4;

impl Land {
    /// Paints the islands over an image that has the level's sky, bridges and gates.
    pub(in crate::map) fn draw(&self, level: &Level, grid: &CellGrid, image: &mut Image) {
        // The colour of rock, by the tiles of each island's rectangle.
        let mut islands = vec![None; grid.cells.len()];
        for (island, room) in level.rooms().iter().enumerate() {
            for row in room.rect.rows(grid.width) {
                islands[row].fill(Some(island as u32));
            }
        }
        let rock_at = |x: f32, z: f32| {
            let island = islands[grid.nearest_cell(x, z)].filter(|_| self.inland_at(x, z) > 0.0)?;
            Some(level.looks[island as usize].wall)
        };
        let least_upward = libm::cosf(STEEPEST_WALK.to_radians());

        for index in 0..image.pixels.len() {
            let [x, z] = image.position(index % image.width, index / image.width);
            let color = if let Some(rock) = rock_at(x, z) {
                let [east, up, south] = normal_of(self.ground.triangle_at(x, z).rise);
                let turf =
                    Color([0, 1, 2].map(|channel| self.blend(x, z, |corner| self.colors[corner][channel].into())));
                if up < least_upward { rock } else { turf }.scale(1.0 - RELIEF * (east + south))
            } else if level.tiles()[grid.nearest_cell(x, z)].is_walkable() {
                continue;
            } else {
                rock_at(x, (z - CLIFF_SHOWN).max(0.0)).unwrap_or(SKY)
            };
            image.pixels[index] = color.rgba();
        }
    }
}
