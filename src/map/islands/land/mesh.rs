//! The mesh of the islands: each is a closed solid of turf, a cliff along its shore, and the rock that hangs below.
//!
//! Every triangle of the ground is cut off where the shore crosses it (marching triangles). What is left is written
//! twice, as the top and as the underside, and the cut becomes a strip of the cliff. A point of the shore depends only
//! on the two corners that it lies between, so neighbouring strips meet, and no outline has to be traced.

use super::relief::CLIFF_HEIGHT;
use super::{IslandLook, Land, STEEPEST_WALK, scatter};
use crate::base::geometry::{Point, cross, difference, dot, smoothstep, unit};
use crate::map::level::Look;
use crate::map::mesh::MeshWriter;
use crate::map::{Bridge, Level, Rect};
use crate::pack::Color;

/// The shore keeps this share of the way between two corners from each, so that no triangle is a sliver.
const SHORE_CLEARANCE: f32 = 0.06;

/// The thickness of the turf at the shore, in metres.
const TURF: f32 = 0.35;

/// How far the soil under the turf, and the foot of the cliff, are drawn in towards the nearest corner of land, at most.
const SOIL_INSET: f32 = 0.45;
const FOOT_INSET: f32 = 0.6;

/// How far a corner of the underside may be moved sideways, in tiles. It hides the grid.
const UNDERSIDE_JITTER: f32 = 0.2;

/// The thickness of a layer of rock in metres, and how much layers and single faces differ in brightness.
const STRATUM: f32 = 3.0;
const STRATUM_CONTRAST: f32 = 0.11;
const FACE_CONTRAST: f32 = 0.05;

/// Rock is this much brighter than the theme's wall at the top of an island, and has that colour this many metres down.
const ROCK_BRIGHTNESS: f32 = 1.3;
const DARK_DEPTH: f32 = 30.0;

/// Ground that is this many degrees steeper than a walk is bare rock.
const BARE_SLOPE: f32 = 7.0;

/// A vertical line through an island, at a corner of land or at a point of the shore.
#[derive(Clone, Copy)]
struct Column {
    top: Point,
    /// At the shore, where the turf and where the soil end. Inland they are not used.
    ledges: [Point; 2],
    bottom: Point,
    color: Color,
    is_shore: bool,
}

/// Writes one island.
struct IslandMesh<'a> {
    land: &'a Land,
    look: IslandLook,
    rock: Color,
    /// The least upward part of the normal of ground that is not bare rock.
    least_upward: f32,
}

impl Land {
    pub(in crate::map::islands) fn write_mesh(&self, level: &Level, bridges: &[Bridge], writer: &mut MeshWriter) {
        let least_upward = libm::cosf((STEEPEST_WALK + BARE_SLOPE).to_radians());
        let tiles = self.ground.quads();
        for ((room, &Look { wall, .. }), &look) in level.rooms().iter().zip(&level.looks).zip(&self.islands) {
            // At the ends of its bridges, an island reaches a little past its rectangle.
            let start = room.rect.start().map(|tile| tile.saturating_sub(1));
            let size = [0, 1].map(|axis| (room.rect.end()[axis] + 1).min(tiles.size()[axis]) - start[axis]);
            let mesh = IslandMesh { land: self, look, rock: wall, least_upward };
            for tile in Rect::new(start, size).rows(tiles.width as usize).flatten() {
                let [column, row] = [tile % tiles.width as usize, tile / tiles.width as usize];
                let is_under_deck = level.tiles()[tile].is_walkable()
                    && !room.rect.is_within_gap(Rect::new([column as u32, row as u32], [1, 1]), 0);
                let [first, right, below, last] = self.corners_of([column, row]);
                mesh.write_triangle([first, below, right], is_under_deck, writer);
                mesh.write_triangle([right, below, last], is_under_deck, writer);
            }
        }
        for bridge in bridges {
            let island = bridge.islands[0] as usize;
            self.write_bridge(bridge, self.islands[island].bridges, level.looks[island].path, writer);
        }
    }
}

impl IslandMesh<'_> {
    /// Writes all that lies above and below a triangle of the ground, whose corners go counter-clockwise from above.
    fn write_triangle(&self, corners: [usize; 3], is_under_deck: bool, writer: &mut MeshWriter) {
        let Some(&on_land) = corners.iter().find(|&&corner| self.land.is_land(corner)) else { return };

        // Clip the triangle to the land, as Sutherland and Hodgman do. Three or four columns are left.
        let mut columns = [self.column_at(on_land); 4];
        let mut count = 0;
        for side in 0..3 {
            let from = corners[side];
            let to = corners[(side + 1) % 3];
            let (inland, shore) = match (self.land.is_land(from), self.land.is_land(to)) {
                (true, true) => (Some(self.column_at(from)), None),
                (true, false) => (Some(self.column_at(from)), Some(self.shore_between(from, to))),
                (false, true) => (None, Some(self.shore_between(to, from))),
                (false, false) => (None, None),
            };
            for column in inland.into_iter().chain(shore) {
                columns[count] = column;
                count += 1;
            }
        }

        let key = corners.iter().sum();
        for third in 2..count {
            let fan = [columns[0], columns[third - 1], columns[third]];
            if !is_under_deck {
                self.write_top(fan, key, writer);
            }
            self.write_rock([fan[0].bottom, fan[2].bottom, fan[1].bottom], key + third, writer);
        }
        for index in 0..count {
            let next = (index + 1) % count;
            if columns[index].is_shore && columns[next].is_shore {
                self.write_cliff(columns[index], columns[next], key, writer);
            }
        }
    }

    fn column_at(&self, corner: usize) -> Column {
        let Land { ground, undersides, colors, .. } = self.land;
        let [x, z] = [corner % ground.width, corner / ground.width].map(|tiles| tiles as f32 * ground.spacing);
        let top = [x, ground.heights[corner], z];
        let jitter = |purpose| UNDERSIDE_JITTER * ground.spacing * scatter(corner, purpose);
        let bottom = [x + jitter(3), undersides[corner], z + jitter(4)];
        Column { top, ledges: [top; 2], bottom, color: Color(colors[corner].map(f32::from)), is_shore: false }
    }

    /// The column where the shore passes between a corner of land and a corner in the air.
    fn shore_between(&self, on_land: usize, in_air: usize) -> Column {
        let [inner, outer] = [on_land, in_air].map(|corner| self.column_at(corner));
        let [inland, offshore] = [on_land, in_air].map(|corner| f32::from(self.land.shore[corner]));
        let share = (inland / (inland - offshore)).clamp(SHORE_CLEARANCE, 1.0 - SHORE_CLEARANCE);
        let top = between(inner.top, outer.top, share);

        // The roughness follows the corner of land, so that points of the shore that are close together agree.
        let rough = |purpose| 0.5 + 0.5 * scatter(on_land, purpose);
        let below = |inset: f32, y: f32| {
            let [x, _, z] = between(top, inner.top, inset);
            [x, y, z]
        };
        let turf = top[1] - TURF * (0.7 + 0.6 * rough(5));
        let soil = turf - CLIFF_HEIGHT * (0.2 + 0.15 * rough(6));
        let foot = top[1].min(self.look.elevation) - CLIFF_HEIGHT * (0.7 + 0.3 * rough(7));
        let ledges = [below(0.0, turf), below(SOIL_INSET * rough(8), soil)];
        Column { top, ledges, bottom: below(FOOT_INSET * rough(9), foot), color: inner.color, is_shore: true }
    }

    fn write_top(&self, columns: [Column; 3], key: usize, writer: &mut MeshWriter) {
        let corners = columns.map(|column| column.top);
        if normal_of_triangle(corners).is_some_and(|normal| normal[1] < self.least_upward) {
            self.write_rock(corners, key, writer);
        } else {
            let brightness = 1.0 + 0.3 * FACE_CONTRAST * scatter(key, 10);
            write_face(corners, columns.map(|column| column.color.scale(brightness)), writer);
        }
    }

    /// Writes the strip of cliff between two points of the shore, which has the land on its left.
    fn write_cliff(&self, from: Column, to: Column, key: usize, writer: &mut MeshWriter) {
        let [start, end] = [from, to].map(|column| [column.top, column.ledges[0], column.ledges[1], column.bottom]);
        let colors = [from.color.scale(0.85), self.look.soil.scale(0.78 + FACE_CONTRAST * scatter(key, 11))];
        for band in 0..3 {
            let halves = [[start[band], start[band + 1], end[band + 1]], [start[band], end[band + 1], end[band]]];
            for corners in halves {
                match colors.get(band) {
                    Some(&color) => write_face(corners, [color; 3], writer),
                    None => self.write_rock(corners, key, writer),
                }
            }
        }
    }

    /// Writes a face of rock, in the colour of the layer at its middle.
    fn write_rock(&self, corners: [Point; 3], key: usize, writer: &mut MeshWriter) {
        let height = corners.iter().map(|corner| corner[1]).sum::<f32>() / 3.0;
        let stratum = (height / STRATUM).floor() as i32 as usize;
        let shade = 1.0 + STRATUM_CONTRAST * scatter(stratum, 12) + FACE_CONTRAST * scatter(key, 13);
        let light = 1.0 + (ROCK_BRIGHTNESS - 1.0) * smoothstep(DARK_DEPTH, 0.0, self.look.elevation - height);
        write_face(corners, [self.rock.scale(shade * light); 3], writer);
    }
}

/// The point that is a share of the way from one to another.
fn between(from: Point, to: Point, share: f32) -> Point {
    [0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
}

/// The unit normal of a triangle whose corners go counter-clockwise from the front, unless it has no area.
fn normal_of_triangle([first, second, third]: [Point; 3]) -> Option<Point> {
    let front = cross(difference(second, first), difference(third, first));
    dot(front, front).is_normal().then(|| unit(front))
}

/// Writes a triangle with a colour at each corner. On a huge level, rounding may leave one no area, and it is left out.
fn write_face(corners: [Point; 3], colors: [Color; 3], writer: &mut MeshWriter) {
    if normal_of_triangle(corners).is_some() {
        writer.face(&corners, &colors);
    }
}
