//! The ground from above, for minimaps and previews.

use super::{Map, Surface};
use crate::base::error::{Result, ensure, error};
use crate::region::CellGrid;

/// The most pixels along a side of an image.
const MAX_PIXELS_A_SIDE: usize = 16_384;

/// The colours of a map that has only cells: those that are blocked, those that no region owns, and all others.
const BLOCKED_COLOR: [u8; 4] = [44, 48, 58, 255];
const FREE_COLOR: [u8; 4] = [130, 130, 126, 255];
const REGION_COLOR: [u8; 4] = [196, 192, 172, 255];

/// Row-major pixels that cover a map's extent.
pub(super) struct Image<'a> {
    pub pixels: &'a mut [[u8; 4]],
    pub width: usize,
    pub height: usize,
    /// The metres that a pixel covers along x and z.
    pub step: [f32; 2],
}

impl Image<'_> {
    /// The x and z of a pixel's middle.
    pub fn position(&self, column: usize, row: usize) -> [f32; 2] {
        [(column as f32 + 0.5) * self.step[0], (row as f32 + 0.5) * self.step[1]]
    }

    /// Sets each pixel to the colour at the x and z of its middle.
    pub fn fill_with(&mut self, color: impl Fn([f32; 2]) -> [u8; 4]) {
        for index in 0..self.pixels.len() {
            self.pixels[index] = color(self.position(index % self.width, index / self.width));
        }
    }
}

impl Map {
    /// Draws the whole extent from above, lit from the top left, as rows of sRGB and alpha. x runs right and z down.
    pub fn write_image(&self, pixels: &mut [[u8; 4]], width: usize) -> Result<()> {
        let (Some(grid), Some(extent)) = (&self.cells, self.extent()) else {
            return Err(error!(NotFound, "a map made from a graph has no ground to draw"));
        };
        let count = pixels.len();
        ensure!(width > 0 && count.is_multiple_of(width), InvalidInput, "{count} pixels do not make rows of {width}");
        let height = count / width;
        let fits = [width, height].iter().all(|side| (1..=MAX_PIXELS_A_SIDE).contains(side));
        ensure!(fits, InvalidInput, "the image is {width} × {height}; allowed: 1 to {MAX_PIXELS_A_SIDE} a side");

        let mut image = Image { pixels, width, height, step: [extent[0] / width as f32, extent[1] / height as f32] };
        match &self.surface {
            Surface::Terrain(terrain) | Surface::World(terrain, _) => terrain.draw(&mut image),
            Surface::Dungeon(level) | Surface::Islands(level, _) => level.draw(grid, &mut image),
            Surface::Bare => image.fill_with(|[x, z]| match grid.cells[grid.nearest_cell(x, z)] {
                CellGrid::BLOCKED => BLOCKED_COLOR,
                CellGrid::FREE => FREE_COLOR,
                _ => REGION_COLOR,
            }),
        }
        if let Surface::Islands(level, islands) = &self.surface
            && let Some(land) = &islands.land
        {
            land.draw(level, grid, &mut image);
        }
        Ok(())
    }
}
