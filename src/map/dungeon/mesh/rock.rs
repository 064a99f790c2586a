//! Caves: faceted rock.
//!
//! The corners of the lattice are moved so that a staircase of tiles becomes a slanting wall, much as marching squares
//! would draw it, and are then shaken. Each wall bulges into the rock at the height of a body and hangs over above it.
//! A corner stays where it is if it touches masonry, stairs or a door, since those must fit their tiles.

use super::{NEIGHBOURS, Plan, Spot, add, between, corners_of, facet, jitter};
use crate::base::geometry::Point;
use crate::map::Tile;
use crate::map::level::Look;
use crate::map::mesh::MeshWriter;

/// In tiles along each axis, how far a corner that juts out is cut back, and how far a nook is filled. Their sum of a
/// half makes a staircase straight. A nook gets the less, since it takes walkable floor.
const CUT_BACK: f32 = 0.35;
const FILL_IN: f32 = 0.15;

/// The most that a corner is shaken along a wall or in the open, and that a wall bulges, in tiles.
const SHAKE: f32 = 0.16;
const BULGE: f32 = 0.12;

/// How far the top of a wall hangs over its foot, in tiles.
const OVERHANG: f32 = 0.2;

/// The heights of the rows of a wall's points, and how far those between may stray, over the height of the wall.
const ROWS: [f32; 4] = [0.0, 0.3, 0.68, 1.0];
const ROW_SHAKE: f32 = 0.09;

/// How far the ceiling may stray from its height, as a share of that.
const CEILING_SHAKE: f32 = 0.09;

/// How much lighter or darker one facet may be than the next, on the floor and elsewhere.
const FLOOR_VARIETY: f32 = 0.04;
const ROCK_VARIETY: f32 = 0.09;

/// How bright each band of a wall is, from the bottom up. They look like strata.
const STRATA: [f32; 3] = [0.92, 1.1, 1.0];

/// One corner of the lattice.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    spot: Spot,
    /// Where it is at each of the [`ROWS`].
    rows: [Point; 4],
    is_moved: bool,
    touches_wall: bool,
}

impl Corner {
    pub fn at(plan: &Plan, spot: Spot) -> Self {
        // Count the walls around it, and sum the ways to them.
        let mut walls = 0;
        let mut into_rock = [0.0f32; 2];
        let mut is_fixed = false;
        for tile in Plan::tiles_at(spot) {
            match plan.tile(tile) {
                Tile::Wall => {
                    walls += 1;
                    (0..2).for_each(|axis| into_rock[axis] += if tile[axis] < spot[axis] { -1.0 } else { 1.0 });
                }
                Tile::Floor | Tile::Corridor | Tile::Obstacle => {
                    is_fixed |= !plan.room(tile).is_some_and(|room| plan.floor.is_rock[room]);
                }
                _ => is_fixed = true,
            }
        }
        let into_rock = into_rock.map(|sum| sum.clamp(-1.0, 1.0));
        let height = plan.level.wall_height();
        let mut rows = ROWS.map(|share| plan.point(spot, share * height));
        let is_moved = !is_fixed && (walls == 0 || into_rock != [0.0; 2]);
        if !is_moved {
            return Self { spot, rows, is_moved, touches_wall: walls > 0 };
        }

        let depth = match walls {
            1 => CUT_BACK,
            3 => -FILL_IN,
            _ => BULGE * jitter(spot, 1).abs(),
        };
        for (row, point) in rows.iter_mut().enumerate() {
            let is_between = row == 1 || row == 2;
            let bulge = [0.0, BULGE * jitter(spot, 2).abs(), BULGE * jitter(spot, 3) / 2.0, -OVERHANG][row];
            for (axis, towards) in into_rock.into_iter().enumerate() {
                let shake = if towards == 0.0 { SHAKE * jitter(spot, 4 + axis as i32) } else { 0.0 };
                point[2 * axis] += (towards * (depth + bulge) + shake) * plan.grid.cell_size;
            }
            point[1] += if is_between { ROW_SHAKE * height * jitter(spot, 6 + row as i32) } else { 0.0 };
        }
        Self { spot, rows, is_moved, touches_wall: walls > 0 }
    }

    /// Where it is at the top of the walls.
    pub fn top(self) -> Point {
        self.rows[3]
    }

    /// Where it is on the ceiling.
    pub fn ceiling(self, plan: &Plan) -> Point {
        let [x, _, z] = self.top();
        // Rock only ever hangs lower than a vault would, so that a pillar reaches it.
        let sag = if self.is_moved && !self.touches_wall { CEILING_SHAKE * (1.0 + jitter(self.spot, 10)) } else { 0.0 };
        [x, plan.ceiling(self.spot) * (1.0 - sag), z]
    }
}

/// Four facets about the middle of a tile. They darken towards the walls.
pub(super) fn write_floor(plan: &Plan, tile: Spot, look: Look, writer: &mut MeshWriter) {
    let corners = corners_of(tile).map(|corner| Corner::at(plan, corner));
    let middle = between(plan.point(tile, 0.0), plan.point(add(tile, [1, 1]), 0.0), 0.5);
    for side in 0..4 {
        let [from, to] = [corners[side], corners[(side + 1) % 4]];
        let color = look.floor.scale(1.0 + FLOOR_VARIETY * jitter(tile, 11 + side as i32));
        let at = |corner: Corner| {
            let color = color.scale(1.0 + 2.0 * FLOOR_VARIETY * jitter(corner.spot, 15));
            if corner.touches_wall { color.mix(look.wall, 0.6) } else { color }
        };
        writer.face(&[from.rows[0], to.rows[0], middle], &[at(from), at(to), color]);
    }
}

/// Three bands of facets between two corners, with a point of their own halfway along each of the two middle rows.
pub(super) fn write_wall(plan: &Plan, tile: Spot, side: usize, look: Look, writer: &mut MeshWriter) {
    let [from, to] = [side, (side + 1) % 4].map(|corner| Corner::at(plan, corners_of(tile)[corner]).rows);
    let salt = 20 * (side as i32 + 1);
    let [low, high] = [1, 2].map(|row| {
        let salt = salt + 3 * row as i32;
        let [x, y, z] = between(from[row], to[row], 0.5 + SHAKE * jitter(tile, salt));
        let [into_x, into_z] = NEIGHBOURS[side].map(|step| step as f32 * plan.grid.cell_size);
        // Beside steps the wall must not leave their edge.
        let bulge = if plan.tile(tile) == Tile::Drop { 0.0 } else { BULGE * (0.3 + 0.8 * jitter(tile, salt + 1)) };
        [x + bulge * into_x, y + ROW_SHAKE * plan.level.wall_height() * jitter(tile, salt + 2), z + bulge * into_z]
    });
    let facets = [
        (0, [to[0], from[0], low]),
        (0, [from[0], from[1], low]),
        (0, [to[0], low, to[1]]),
        (1, [low, from[1], from[2]]),
        (1, [low, from[2], high]),
        (1, [to[1], low, high]),
        (1, [to[1], high, to[2]]),
        (2, [high, from[2], from[3]]),
        (2, [high, from[3], to[3]]),
        (2, [to[2], high, to[3]]),
    ];
    for (index, (band, corners)) in (salt + 10..).zip(facets) {
        facet(writer, corners, look.wall.scale(STRATA[band] + ROCK_VARIETY * jitter(tile, index)));
    }
}

/// Four facets about a point that hangs or rises a little.
pub(super) fn write_ceiling(plan: &Plan, tile: Spot, above: [Point; 4], look: Look, writer: &mut MeshWriter) {
    let mut middle = between(between(above[0], above[2], 0.5), between(above[1], above[3], 0.5), 0.5);
    if !matches!(plan.tile(tile), Tile::Door | Tile::LockedDoor) {
        middle[1] += CEILING_SHAKE * plan.level.wall_height() * jitter(tile, 100);
    }
    for side in 0..4 {
        let color = look.wall.scale(0.9 + ROCK_VARIETY * jitter(tile, 101 + side as i32));
        facet(writer, [above[(side + 1) % 4], above[side], middle], color);
    }
}
