//! Flat floors, the walls that face them, and the tops of the walls. Edition 1 is drawn so, and edition 2 collides so.

use super::{DEEP_ROCK, WALL_TOP_BRIGHTNESS};
use crate::map::mesh::MeshWriter;
use crate::map::{Level, Rect, Tile};
use crate::pack::Color;
use crate::region::CellGrid;

pub(super) fn write(level: &Level, grid: &CellGrid, writer: &mut MeshWriter) {
    let top = level.wall_height();
    for y in 0..grid.height {
        let row_start = y * grid.width;
        let looks: Vec<_> = (0..grid.width).map(|x| level.look_near(grid, row_start + x)).collect();
        // Deep rock is covered with one quad for each run. Every other tile is a run of its own.
        let mut column = 0;
        for run in looks.chunk_by(|left, right| left.is_none() && right.is_none()) {
            let tile = row_start + column;
            let corners = Rect::new([column as u32, y as u32], [run.len() as u32, 1]).corners(grid.cell_size);
            let at_height = |height: f32| corners.map(|[x, z]| [x, height, z]);
            match run[0] {
                None => writer.quad(at_height(top), DEEP_ROCK),
                Some(look) if level.tiles()[tile] == Tile::Wall => {
                    writer.quad(at_height(top), look.wall.scale(WALL_TOP_BRIGHTNESS));
                }
                // A stairwell has a mesh of its own.
                Some(_) if level.tiles()[tile] == Tile::Stairs => {}
                Some(look) => {
                    writer.quad(at_height(0.0), level.floor_color(look, tile));
                    write_walls_around(level, grid.width, tile, corners, look.wall, writer);
                }
            }
            column += run.len();
        }
    }
}

/// Writes the face of each wall beside a floor tile, turned towards that tile.
fn write_walls_around(
    level: &Level,
    grid_width: usize,
    tile: usize,
    corners: [[f32; 2]; 4],
    color: Color,
    writer: &mut MeshWriter,
) {
    let top = level.wall_height();
    // In the order of the corners: each neighbour lies beyond the side from that corner to the next.
    let neighbours = [tile - 1, tile + grid_width, tile + 1, tile - grid_width];
    for (side, neighbour) in neighbours.into_iter().enumerate() {
        if level.tiles()[neighbour] == Tile::Wall {
            let [from_x, from_z] = corners[side];
            let [to_x, to_z] = corners[(side + 1) % 4];
            writer.quad([[to_x, 0.0, to_z], [from_x, 0.0, from_z], [from_x, top, from_z], [to_x, top, to_z]], color);
        }
    }
}
