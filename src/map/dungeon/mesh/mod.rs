//! A dungeon's meshes. Doors are the game's, as they open, but for the walls that hide the secret ones.
//!
//! From edition 2 on, each open tile is built as [`masonry`] or as bare [`rock`]. Both hang their faces on the same
//! lattice of *corners*, where four tiles meet, so that they join without gaps. The floor stays level at height 0, and
//! hardly anything reaches over a walkable tile below the height of a head.

mod masonry;
mod plain;
mod rock;
mod stairs;

use super::DungeonFloor;
use super::shortcuts::DROP_HEIGHT;
use crate::base::geometry::Point;
use crate::map::level::Look;
use crate::map::mesh::MeshWriter;
use crate::map::{Level, MeshPart, Rect, Tile};
use crate::pack::Color;
use crate::region::CellGrid;

/// The top of rock that touches no floor.
const DEEP_ROCK: Color = Color([38.0, 36.0, 40.0]);

/// How bright the top of a wall is beside its face.
const WALL_TOP_BRIGHTNESS: f32 = 0.8;

/// The height of a room's ceiling a tile or more from its walls, and that of a corridor's, over the height of the walls.
pub(super) const VAULT_HEIGHT: f32 = 1.4;
const CORRIDOR_VAULT_HEIGHT: f32 = 1.15;

/// A column and a row of tiles, or of the corners between them. A tile has the numbers of its first corner.
type Spot = [i32; 2];

/// The corners of a tile from its first, counter-clockwise from above.
const CORNERS: [Spot; 4] = [[0, 0], [0, 1], [1, 1], [1, 0]];

/// The tile beyond each side, which runs from the corner of the same index to the next.
const NEIGHBOURS: [Spot; 4] = [[-1, 0], [0, 1], [1, 0], [0, -1]];

/// How bright the wall of a secret door is beside the true one, so that a sharp eye can tell them apart.
const SECRET_BRIGHTNESS: f32 = 0.8;

pub(in crate::map) fn write(level: &Level, grid: &CellGrid, part: MeshPart, writer: &mut MeshWriter) {
    match (level.dungeon_floor().map(|floor| Plan::new(level, grid, floor)), part) {
        (None, MeshPart::Ground | MeshPart::Collider) => plain::write(level, grid, writer),
        (Some(plan), MeshPart::Collider) => {
            plain::write(level, grid, writer);
            plan.floor.stairs.iter().for_each(|flight| stairs::write(&plan, flight, writer));
        }
        (Some(plan), MeshPart::Ground) => plan.write_ground(writer),
        (Some(plan), MeshPart::Ceiling) => plan.write_ceiling(writer),
        (Some(plan), MeshPart::SecretDoors) => plan.write_secret_doors(writer),
        _ => {}
    }
}

/// A dungeon as its mesh sees it.
struct Plan<'a> {
    level: &'a Level,
    grid: &'a CellGrid,
    floor: &'a DungeonFloor,
    /// The tiles of the secret doors, in order.
    secrets: Vec<Spot>,
}

impl<'a> Plan<'a> {
    fn new(level: &'a Level, grid: &'a CellGrid, floor: &'a DungeonFloor) -> Self {
        let tiles = level.doors().iter().filter(|door| door.is_secret).flat_map(|door| &door.tiles);
        let mut secrets: Vec<Spot> = tiles.map(|tile| tile.map(|at| at as i32)).collect();
        secrets.sort_unstable();
        Self { level, grid, floor, secrets }
    }

    /// Writes the floors, the walls and the stairs.
    fn write_ground(&self, writer: &mut MeshWriter) {
        for y in 0..self.grid.height as i32 {
            // Deep rock is covered with one quad for each run.
            let rooms: Vec<_> = (0..self.grid.width as i32).map(|x| self.room([x, y])).collect();
            let mut x = 0;
            for run in rooms.chunk_by(|left, right| left.is_none() && right.is_none()) {
                if let Some(room) = run[0] {
                    self.write_tile([x, y], room, writer);
                } else {
                    let corners = Rect::new([x as u32, y as u32], [run.len() as u32, 1]).corners(self.grid.cell_size);
                    writer.quad(corners.map(|[x, z]| [x, self.level.wall_height(), z]), DEEP_ROCK);
                }
                x += run.len() as i32;
            }
        }
        self.floor.stairs.iter().for_each(|flight| stairs::write(self, flight, writer));
    }

    /// Writes all that lies above the tops of the walls.
    fn write_ceiling(&self, writer: &mut MeshWriter) {
        for y in 0..self.grid.height as i32 {
            for tile in (0..self.grid.width as i32).map(|x| [x, y]) {
                if (!matches!(self.tile(tile), Tile::Wall | Tile::Stairs) || self.is_secret(tile))
                    && let Some(room) = self.room(tile)
                {
                    self.write_ceiling_of(tile, room, writer);
                }
            }
        }
        self.floor.stairs.iter().for_each(|flight| stairs::write_ceiling(self, flight, writer));
    }

    /// Writes the walls that the tiles before and behind each secret door have left out, and their top.
    fn write_secret_doors(&self, writer: &mut MeshWriter) {
        for &door in &self.secrets {
            for side in 0..4 {
                let tile = add(door, NEIGHBOURS[(side + 2) % 4]);
                if let Some(room) = self.room(tile).filter(|_| self.tile(tile) != Tile::Wall) {
                    self.write_wall(tile, side, room, SECRET_BRIGHTNESS, writer);
                }
            }
            self.room(door).into_iter().for_each(|room| self.write_wall_top(door, room, writer));
        }
    }

    fn is_secret(&self, spot: Spot) -> bool {
        self.secrets.binary_search(&spot).is_ok()
    }

    /// What is outside the map is wall, and so is a secret door.
    fn tile(&self, spot: Spot) -> Tile {
        match self.index(spot).map_or(Tile::Wall, |index| self.level.tiles()[index]) {
            Tile::LockedDoor if self.is_secret(spot) => Tile::Wall,
            tile => tile,
        }
    }

    fn index(&self, [x, y]: Spot) -> Option<usize> {
        let is_inside = (0..self.grid.width as i32).contains(&x) && (0..self.grid.height as i32).contains(&y);
        is_inside.then(|| y as usize * self.grid.width + x as usize)
    }

    /// The room whose look a tile has. Deep rock has none.
    fn room(&self, spot: Spot) -> Option<usize> {
        self.level.region_near(self.grid, self.index(spot)?)
    }

    /// The four tiles that meet at a corner.
    fn tiles_at([x, y]: Spot) -> [Spot; 4] {
        [[x - 1, y - 1], [x, y - 1], [x - 1, y], [x, y]]
    }

    /// Where a corner is at some height, unless rock has moved it.
    fn point(&self, [x, y]: Spot, height: f32) -> Point {
        [x as f32 * self.grid.cell_size, height, y as f32 * self.grid.cell_size]
    }

    fn write_tile(&self, tile: Spot, room: usize, writer: &mut MeshWriter) {
        let look = self.level.looks[room];
        match self.tile(tile) {
            Tile::Wall if !self.is_secret(tile) => return self.write_wall_top(tile, room, writer),
            Tile::Stairs => return,
            Tile::Drop => {}
            _ if self.floor.is_rock[room] => rock::write_floor(self, tile, look, writer),
            _ => masonry::write_floor(self, tile, look, writer),
        }
        for (side, offset) in NEIGHBOURS.into_iter().enumerate() {
            if self.tile(add(tile, offset)) == Tile::Wall && !self.is_secret(add(tile, offset)) {
                self.write_wall(tile, side, room, 1.0, writer);
            }
        }
    }

    /// Writes the wall beyond one side of an open tile.
    fn write_wall(&self, tile: Spot, side: usize, room: usize, brightness: f32, writer: &mut MeshWriter) {
        let look = self.level.looks[room];
        let look = Look { wall: look.wall.scale(brightness), ..look };
        let write = if self.floor.is_rock[room] { rock::write_wall } else { masonry::write_wall };
        write(self, tile, side, look, writer);
    }

    fn write_wall_top(&self, tile: Spot, room: usize, writer: &mut MeshWriter) {
        let top = corners_of(tile).map(|corner| rock::Corner::at(self, corner).top());
        writer.quad(top, self.level.looks[room].wall.scale(WALL_TOP_BRIGHTNESS));
    }

    /// The height of the ceiling at a corner.
    fn ceiling(&self, corner: Spot) -> f32 {
        let tiles = Self::tiles_at(corner).map(|tile| self.tile(tile));
        let walls = self.level.wall_height();
        if tiles.contains(&Tile::Drop) {
            walls + DROP_HEIGHT
        } else if tiles.iter().all(|&tile| is_room_floor(tile)) {
            walls * VAULT_HEIGHT
        } else if tiles == [Tile::Corridor; 4] {
            walls * CORRIDOR_VAULT_HEIGHT
        } else {
            walls
        }
    }

    fn write_ceiling_of(&self, tile: Spot, room: usize, writer: &mut MeshWriter) {
        let look = self.level.looks[room];
        let corners = corners_of(tile).map(|corner| rock::Corner::at(self, corner));
        let above = corners.map(|corner| corner.ceiling(self));
        if self.floor.is_rock[room] {
            rock::write_ceiling(self, tile, above, look, writer);
        } else {
            masonry::write_ceiling(self, tile, above, look, writer);
        }

        // Over a drop the ceiling is higher than the walls, which must go on up to it.
        for side in (0..4).filter(|&side| self.tile(add(tile, NEIGHBOURS[side])) == Tile::Wall) {
            let next = (side + 1) % 4;
            let [from, to] = [corners[side].top(), corners[next].top()];
            if above[side][1] > from[1] {
                facet(writer, [to, from, above[side]], look.wall);
            }
            if above[next][1] > to[1] {
                facet(writer, [to, above[side], above[next]], look.wall);
            }
        }
    }
}

fn is_room_floor(tile: Tile) -> bool {
    matches!(tile, Tile::Floor | Tile::Obstacle)
}

fn add(spot: Spot, offset: Spot) -> Spot {
    [spot[0] + offset[0], spot[1] + offset[1]]
}

fn corners_of(tile: Spot) -> [Spot; 4] {
    CORNERS.map(|corner| add(tile, corner))
}

/// The point that is `share` of the way from one to another.
fn between(from: Point, to: Point, share: f32) -> Point {
    [0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
}

fn facet(writer: &mut MeshWriter, corners: [Point; 3], color: Color) {
    writer.face(&corners, &[color; 3]);
}

/// A number from -1 to 1 that is always the same for one spot and one `salt`, which tells its uses apart. The
/// multipliers are primes of xxHash.
fn jitter([x, y]: Spot, salt: i32) -> f32 {
    let mut mixed = (x as u32).wrapping_mul(0x9e37_79b1)
        ^ (y as u32).wrapping_mul(0x85eb_ca77)
        ^ (salt as u32).wrapping_mul(0xc2b2_ae3d);
    mixed = (mixed ^ mixed >> 15).wrapping_mul(0x27d4_eb2f);
    mixed = (mixed ^ mixed >> 13).wrapping_mul(0x1656_67b1);
    (mixed >> 16) as f32 / 32768.0 - 1.0
}

/// Measures a straight stretch of wall or stairs: `along` it, `up`, and `out` to the left of one who looks along it.
#[derive(Clone, Copy)]
struct Frame {
    origin: Point,
    /// The x and z of a metre along it.
    direction: [f32; 2],
}

impl Frame {
    fn at(self, along: f32, up: f32, out: f32) -> Point {
        let [x, y, z] = self.origin;
        let [along_x, along_z] = self.direction;
        [x + along * along_x + out * along_z, y + up, z + along * along_z - out * along_x]
    }

    /// An upright rectangle that faces out.
    fn panel(self, writer: &mut MeshWriter, [from, to]: [f32; 2], [low, high]: [f32; 2], out: f32, color: Color) {
        let corners = [[to, low], [from, low], [from, high], [to, high]];
        writer.quad(corners.map(|[along, up]| self.at(along, up, out)), color);
    }

    /// A level rectangle that faces up, or down if `outs` is given the greater first.
    fn shelf(self, writer: &mut MeshWriter, [from, to]: [f32; 2], up: f32, [near, far]: [f32; 2], color: Color) {
        let corners = [[from, near], [to, near], [to, far], [from, far]];
        writer.quad(corners.map(|[along, out]| self.at(along, up, out)), color);
    }
}
