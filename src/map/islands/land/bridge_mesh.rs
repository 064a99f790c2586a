//! The mesh of a bridge: planks that hang between posts, or a stone arch with parapets.
//!
//! The top of the deck is the ground's heightfield, and has no holes. All else stands beside the deck and between the
//! two islands' rectangles, so it is in the way on no tile that can be walked. Lengths are in metres.

use super::{Land, scatter};
use crate::base::geometry::Point;
use crate::map::mesh::MeshWriter;
use crate::map::{Bridge, Heightfield};
use crate::pack::Color;
use crate::pack::islands::BridgeStyle;

/// About how wide a plank is, how thick, and the share of its width that is the dark joint beside it.
const PLANK_WIDTH: f32 = 0.5;
const PLANK_THICKNESS: f32 = 0.12;
const JOINT_SHARE: f32 = 0.1;

/// The side and the height of the posts at the ends of a rope bridge, and how far they go down into the cliff.
const POST_SIDE: f32 = 0.34;
const POST_HEIGHT: f32 = 1.9;
const POST_DEPTH: f32 = 2.2;

/// The thickness of a rope, and the height of the hand rope at the posts and in the middle.
const ROPE: f32 = 0.09;
const HAND_ROPE: [f32; 2] = [1.6, 1.0];
const ROPE_COLOR: Color = Color([222.0, 200.0, 150.0]);

/// About how far apart the stakes that carry a hand rope are, and how long a slab or a stone of a parapet is.
const BAY: f32 = 1.0;

/// The thickness and the height of a parapet, and the side and the height of the pier at its end.
const PARAPET: [f32; 2] = [0.4, 0.75];
const PIER: [f32; 2] = [0.75, 1.35];

/// The thickness of an arch at its crown, how much deeper it springs as a share of its length, and how far its
/// abutments reach into the cliffs.
const CROWN: f32 = 0.55;
const SPRING: f32 = 0.3;
const ABUTMENT: f32 = 1.6;

/// No tile is cut into more planks or slabs than this along one side, however large it is.
const MOST_PIECES: u32 = 10;

/// Writes one bridge. Places on it are given as metres along it, metres from its middle line, and heights.
struct Builder<'a, 'b> {
    ground: &'a Heightfield,
    writer: &'a mut MeshWriter<'b>,
    /// The middle of the end with the lower x or z.
    start: [f32; 2],
    axis: usize,
    /// Its tiles along and across.
    tiles: [u32; 2],
    length: f32,
    half_width: f32,
    color: Color,
    /// Counts up for each piece that is to have a shade of its own.
    key: usize,
}

impl Land {
    pub(super) fn write_bridge(&self, bridge: &Bridge, style: BridgeStyle, color: Color, writer: &mut MeshWriter) {
        let axis = bridge.axis();
        let tiles = [axis, 1 - axis].map(|axis| bridge.rect.size()[axis]);
        let [length, width] = tiles.map(|tiles| tiles as f32 * self.ground.spacing);
        let mut start = bridge.rect.corners(self.ground.spacing)[0];
        start[1 - axis] += width / 2.0;
        let key = bridge.rect.y as usize * self.ground.width + bridge.rect.x as usize;
        let mut builder =
            Builder { ground: &self.ground, writer, start, axis, tiles, length, half_width: width / 2.0, color, key };
        match style {
            BridgeStyle::Rope => builder.write_rope_bridge(),
            BridgeStyle::Stone => builder.write_stone_bridge(),
        }
    }
}

impl Builder<'_, '_> {
    fn write_rope_bridge(&mut self) {
        let half_width = self.half_width;
        let dark = self.color.scale(0.62);
        for [from, to] in self.pieces(0, PLANK_WIDTH) {
            let joint = to - (to - from) * JOINT_SHARE;
            let ends = [-1.0, 1.0].map(|side| side * (half_width + 0.25 + 0.1 * self.vary()));
            let shade = self.shade(0.12);
            self.beam([from, joint], ends, [0.0; 2], PLANK_THICKNESS, shade);
            self.pave([joint, to], [-half_width, half_width], self.color.scale(0.35));
        }

        for side in [-1.0, 1.0] {
            let line = side * (half_width + POST_SIDE / 2.0);
            let across = |thickness: f32| [line - thickness / 2.0, line + thickness / 2.0];
            for along in [POST_SIDE / 2.0, self.length - POST_SIDE / 2.0] {
                self.post(along, line, POST_SIDE, [POST_HEIGHT, -POST_DEPTH], dark);
                self.post(along, line, POST_SIDE + 0.08, [HAND_ROPE[0] + 0.06, HAND_ROPE[0] - 0.2], ROPE_COLOR);
            }
            for stretch @ [from, _] in self.pieces(0, BAY) {
                // The hand rope sags more than the deck, and a stake hangs from it at the start of each bay.
                let hand = stretch.map(|along| HAND_ROPE[1] + (HAND_ROPE[0] - HAND_ROPE[1]) * self.off_middle(along));
                self.beam(stretch, across(ROPE), hand, ROPE, ROPE_COLOR);
                self.beam(stretch, across(0.6 * ROPE), hand.map(|height| height / 2.0), 0.6 * ROPE, ROPE_COLOR);
                self.beam(stretch, across(2.0 * ROPE), [-PLANK_THICKNESS; 2], 2.0 * ROPE, dark);
                if from > 0.0 {
                    self.post(from, line, 0.8 * ROPE, [hand[0] - ROPE / 2.0, -PLANK_THICKNESS], dark);
                }
            }
        }
    }

    fn write_stone_bridge(&mut self) {
        let half_width = self.half_width;
        let outer = half_width + PARAPET[0];
        for stretch in self.pieces(0, BAY) {
            for slab in self.pieces(1, BAY) {
                let shade = self.shade(0.07);
                self.pave(stretch, slab.map(|across| across - half_width), shade);
            }

            // The arch is half an ellipse. Its top lies just under the paving, where it cannot be seen.
            let deck = stretch.map(|along| self.deck(along));
            let soffit = [0, 1].map(|end| {
                let fall = 1.0 - (1.0 - self.off_middle(stretch[end])).max(0.0).sqrt();
                deck[end] - CROWN - SPRING * self.length * fall
            });
            let shade = self.shade(0.06).scale(0.8);
            self.block(stretch, [-outer + 0.08, outer - 0.08], deck.map(|height| height - 0.1), soffit, shade);
            for across in [[-outer, -half_width], [half_width, outer]] {
                let shade = self.shade(0.08).scale(0.92);
                let height = PARAPET[1] + 0.04 * self.vary();
                self.beam(stretch, across, [height; 2], height + 0.25, shade);
            }
        }

        for (end, inwards) in [(0.0, 1.0), (self.length, -1.0)] {
            let deck = self.deck(end);
            let buried = end - inwards * ABUTMENT;
            let foot = deck - CROWN - SPRING * self.length;
            let stretch = [end.min(buried), end.max(buried)];
            self.block(stretch, [-outer, outer], [deck - 1.0; 2], [foot; 2], self.color.scale(0.74));
            for side in [-1.0, 1.0] {
                let along = end + inwards * (PIER[0] / 2.0 + 0.08);
                let line = side * (half_width + PIER[0] / 2.0 + 0.08);
                self.post(along, line, PIER[0], [PIER[1], -1.2], self.color.scale(0.85));
                self.post(along, line, PIER[0] + 0.16, [PIER[1] + 0.18, PIER[1]], self.color.scale(1.05));
            }
        }
    }

    /// Cuts the length (0) or the width (1) into stretches of about this size, none of which spans two tiles.
    fn pieces(&self, direction: usize, size: f32) -> impl Iterator<Item = [f32; 2]> + use<> {
        let per_tile = ((self.ground.spacing / size + 0.5) as u32).clamp(1, MOST_PIECES);
        let size = self.ground.spacing / per_tile as f32;
        (0..self.tiles[direction] * per_tile).map(move |piece| [piece, piece + 1].map(|count| count as f32 * size))
    }

    /// A parabola that is 0 in the middle of the bridge and 1 at its ends.
    fn off_middle(&self, along: f32) -> f32 {
        let offset = 2.0 * along / self.length - 1.0;
        offset * offset
    }

    /// The next number from -1 to 1.
    fn vary(&mut self) -> f32 {
        self.key += 1;
        scatter(self.key, 14)
    }

    /// The bridge's colour, brighter or darker by up to a share.
    fn shade(&mut self, contrast: f32) -> Color {
        let brightness = 1.0 + contrast * self.vary();
        self.color.scale(brightness)
    }

    /// Along and across turn as x and z do on either axis, so that all faces wind the same way.
    fn point(&self, along: f32, across: f32, y: f32) -> Point {
        let [x, z] = self.start;
        if self.axis == 0 { [x + along, y, z + across] } else { [x - across, y, z + along] }
    }

    /// The height of the deck.
    fn deck(&self, along: f32) -> f32 {
        let [x, _, z] = self.point(along.clamp(0.0, self.length), 0.0, 0.0);
        self.ground.triangle_at(x, z).height
    }

    /// The corners of a rectangle with a height at each end, counter-clockwise from above.
    fn ring(&self, along: [f32; 2], across: [f32; 2], heights: [f32; 2]) -> [Point; 4] {
        [[0, 0], [0, 1], [1, 1], [1, 0]].map(|[end, side]| self.point(along[end], across[side], heights[end]))
    }

    /// A part of the top of the deck.
    fn pave(&mut self, along: [f32; 2], across: [f32; 2], color: Color) {
        let corners = self.ring(along, across, along.map(|along| self.deck(along)));
        self.writer.quad(corners, color);
    }

    /// A solid with upright sides, whose top and bottom have a height at each end.
    fn block(&mut self, along: [f32; 2], across: [f32; 2], top: [f32; 2], bottom: [f32; 2], color: Color) {
        let rings = [top, bottom].map(|heights| self.ring(along, across, heights));
        self.writer.solid(&rings, &[color, color.scale(0.9)]);
    }

    /// A block that follows the deck, with its top this far above that at each end.
    fn beam(&mut self, along: [f32; 2], across: [f32; 2], above: [f32; 2], thickness: f32, color: Color) {
        let top = [0, 1].map(|end| self.deck(along[end]) + above[end]);
        self.block(along, across, top, top.map(|height| height - thickness), color);
    }

    /// A square post, with its top and its bottom this far above the deck.
    fn post(&mut self, along: f32, across: f32, side: f32, above: [f32; 2], color: Color) {
        let [top, bottom] = above.map(|above| [self.deck(along) + above; 2]);
        let [along, across] = [along, across].map(|middle| [middle - side / 2.0, middle + side / 2.0]);
        self.block(along, across, top, bottom, color);
    }
}
