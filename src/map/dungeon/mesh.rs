//! A dungeon's mesh: floors, the walls that face them, and the tops of the walls. Doors are the game's, as they open.

use crate::map::mesh::MeshWriter;
use crate::map::{Level, Rect, Tile};
use crate::pack::Color;
use crate::region::CellGrid;

const DEEP_ROCK: Color = Color([38.0, 36.0, 40.0]);

pub(in crate::map) fn write(level: &Level, grid: &CellGrid, writer: &mut MeshWriter) {
    let (tiles, top, width) = (level.tiles(), level.wall_height(), grid.width);
    for y in 0..grid.height {
        let looks: Vec<_> = (0..width).map(|x| (x, level.look_near(grid, y * width + x))).collect();
        // Rock that touches no floor is covered a stretch at a time.
        for stretch in looks.chunk_by(|a, b| a.1.is_none() && b.1.is_none()) {
            let ((x, look), tile) = (stretch[0], y * width + stretch[0].0);
            let corners = Rect::new([x as u32, y as u32], [stretch.len() as u32, 1]).corners(grid.cell_size);
            let Some(look) = look.filter(|_| tiles[tile] != Tile::Wall) else {
                writer.quad(corners.map(|[x, z]| [x, top, z]), look.map_or(DEEP_ROCK, |look| look.wall.scale(0.8)));
                continue;
            };
            writer.quad(corners.map(|[x, z]| [x, 0.0, z]), level.floor_color(look, tile));
            for (side, beyond) in [tile - 1, tile + width, tile + 1, tile - width].into_iter().enumerate() {
                let ([ax, az], [bx, bz]) = (corners[side], corners[(side + 1) % 4]);
                if tiles[beyond] == Tile::Wall {
                    writer.quad([[bx, 0.0, bz], [ax, 0.0, az], [ax, top, az], [bx, top, bz]], look.wall);
                }
            }
        }
    }
}
