//! The mesh of an island level of edition 1: slabs that taper into the air below, and bridges with low rails.

use super::{Bridge, Islands};
use crate::map::level::Look;
use crate::map::mesh::MeshWriter;
use crate::map::{Level, Rect};
use crate::pack::Color;

/// The thickness of a bridge's deck, and the width and height of its rails, in metres.
const DECK_THICKNESS: f32 = 0.5;
const RAIL_WIDTH: f32 = 0.3;
const RAIL_HEIGHT: f32 = 1.0;

/// One step of an island's underside.
struct Taper {
    /// How far each side is drawn in, as a share of the island's size.
    inset: f32,
    /// How far it lies below a deck, in square roots of the shorter side. The root keeps large islands from being deep.
    drop: f32,
}

/// From the top down: a lip of turf, a steep cliff, and a blunt point.
const TAPERS: [Taper; 3] =
    [Taper { inset: 0.0, drop: 0.25 }, Taper { inset: 0.08, drop: 1.6 }, Taper { inset: 0.36, drop: 4.5 }];

/// How bright the side of a slab or a deck is beside its top, and the top and the sides of a rail beside the deck.
const SIDE_BRIGHTNESS: f32 = 0.8;
const RAIL_TOP_BRIGHTNESS: f32 = 0.75;
const RAIL_SIDE_BRIGHTNESS: f32 = 0.65;

/// A level rectangle: a cross-section of a solid.
#[derive(Clone, Copy)]
struct Outline {
    /// The x and z of its corners, counter-clockwise from above, starting with the least x and z.
    corners: [[f32; 2]; 4],
    y: f32,
}

impl Outline {
    /// Drawn in on every side by this much along x and z, and moved to the height `y`.
    fn inset(self, [x, z]: [f32; 2], y: f32) -> Outline {
        let inwards = [[x, z], [x, -z], [-x, -z], [-x, z]];
        let corners = [0, 1, 2, 3].map(|i| [self.corners[i][0] + inwards[i][0], self.corners[i][1] + inwards[i][1]]);
        Outline { corners, y }
    }
}

/// Writes a closed solid through outlines, from the top down. The top has the first colour, and each band the next.
fn write_solid(writer: &mut MeshWriter, outlines: &[Outline], colors: &[Color]) {
    let rings: Vec<_> = outlines.iter().map(|&Outline { corners, y }| corners.map(|[x, z]| [x, y, z])).collect();
    writer.solid(&rings, colors);
}

impl Islands {
    pub(in crate::map) fn write_mesh(&self, level: &Level, writer: &mut MeshWriter) {
        if let Some(land) = &self.land {
            return land.write_mesh(level, &self.bridges, writer);
        }
        for (room, look) in level.rooms().iter().zip(&level.looks) {
            write_island(writer, room.rect, level.tile_size(), look);
        }
        for bridge in &self.bridges {
            write_bridge(writer, bridge, level.tile_size(), level.looks[bridge.islands[0] as usize].path);
        }
    }
}

fn write_island(writer: &mut MeshWriter, tiles: Rect, tile_size: f32, look: &Look) {
    let top = Outline { corners: tiles.corners(tile_size), y: 0.0 };
    let [size_x, size_z] = tiles.size().map(|side| side as f32 * tile_size);
    let [lip, cliff, point] = TAPERS.map(|Taper { inset, drop }| {
        let y = -DECK_THICKNESS - drop * size_x.min(size_z).sqrt();
        top.inset([inset * size_x, inset * size_z], y)
    });
    let colors = [look.floor, look.floor.scale(SIDE_BRIGHTNESS), look.wall, look.wall.scale(SIDE_BRIGHTNESS)];
    write_solid(writer, &[top, lip, cliff, point], &colors);
}

fn write_bridge(writer: &mut MeshWriter, bridge: &Bridge, tile_size: f32, color: Color) {
    let deck = Outline { corners: bridge.rect.corners(tile_size), y: 0.0 };
    write_solid(writer, &[deck, Outline { y: -DECK_THICKNESS, ..deck }], &[color, color.scale(SIDE_BRIGHTNESS)]);

    // The rails stand beside the deck, so that all of its tiles stay walkable. A bridge with both ends at one z runs
    // along x, and has its rails at two values of z.
    let across = usize::from(bridge.ends[0][2] == bridge.ends[1][2]);
    let low = deck.corners[0][across];
    let high = deck.corners[2][across];
    let colors = [color.scale(RAIL_TOP_BRIGHTNESS), color.scale(RAIL_SIDE_BRIGHTNESS)];
    for [from, to] in [[low - RAIL_WIDTH, low], [high, high + RAIL_WIDTH]] {
        let mut corners = deck.corners;
        for corner in &mut corners {
            corner[across] = if corner[across] == low { from } else { to };
        }
        write_solid(writer, &[Outline { corners, y: RAIL_HEIGHT }, Outline { corners, y: -DECK_THICKNESS }], &colors);
    }
}
