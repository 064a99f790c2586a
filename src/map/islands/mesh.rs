//! An island level's mesh: slabs that taper into the air below, and bridges with low rails.

use super::Islands;
use crate::map::Level;
use crate::map::mesh::MeshWriter;
use crate::pack::Color;

/// Metres.
const DECK: f32 = 0.5;
const RAIL: [f32; 2] = [0.3, 1.0];

/// The x and z of four corners, counter-clockwise from above, at a height.
#[derive(Clone, Copy)]
struct Ring([[f32; 2]; 4], f32);

impl Ring {
    /// Drawn in on every side, and at another height.
    fn inset(self, [x, z]: [f32; 2], y: f32) -> Ring {
        let [a, b, c, d] = self.0;
        Ring([[a[0] + x, a[1] + z], [b[0] + x, b[1] - z], [c[0] - x, c[1] - z], [d[0] - x, d[1] + z]], y)
    }
}

fn solid(writer: &mut MeshWriter, rings: &[Ring], colors: &[Color]) {
    let rings: Vec<_> = rings.iter().map(|&Ring(corners, y)| corners.map(|[x, z]| [x, y, z])).collect();
    writer.solid(&rings, colors);
}

impl Islands {
    pub(in crate::map) fn write_mesh(&self, level: &Level, writer: &mut MeshWriter) {
        let tile = level.tile_size();
        for (room, look) in level.rooms().iter().zip(&level.looks) {
            let (top, [width, depth]) =
                (Ring(room.rect.corners(tile), 0.0), room.rect.size().map(|side| side as f32 * tile));
            let ring = |inset: f32, drop: f32| {
                top.inset([inset * width, inset * depth], -DECK - drop * width.min(depth).sqrt())
            };
            let rings = [top, ring(0.0, 0.25), ring(0.08, 1.6), ring(0.36, 4.5)];
            solid(writer, &rings, &[look.floor, look.floor.scale(0.8), look.wall, look.wall.scale(0.8)]);
        }
        for bridge in &self.bridges {
            let (deck, color) = (Ring(bridge.rect.corners(tile), 0.0), level.looks[bridge.islands[0] as usize].path);
            solid(writer, &[deck, deck.inset([0.0; 2], -DECK)], &[color, color.scale(0.8)]);
            // The rails stand beside the deck, so that all of its tiles stay walkable.
            let across = usize::from(bridge.ends[0][2] == bridge.ends[1][2]);
            let (low, high) = (deck.0[0][across], deck.0[2][across]);
            for [from, to] in [[low - RAIL[0], low], [high, high + RAIL[0]]] {
                let corners = deck.0.map(|mut corner| {
                    corner[across] = if corner[across] == low { from } else { to };
                    corner
                });
                solid(writer, &[Ring(corners, RAIL[1]), Ring(corners, -DECK)], &[color.scale(0.75), color.scale(0.65)]);
            }
        }
    }
}
