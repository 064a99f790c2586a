//! The mesh of a bridge, from edition 2 on: a timber trestle with planks, braced railings and stone abutments.
//!
//! The tops of the planks lie in the plane of the deck, and nothing else stands within its width, so a body that
//! collides with the mesh walks where queries say. Lengths are in metres, and are chosen for the look.

use super::bridges::{Crossing, TIMBER};
use super::heightfield::{Heightfield, length_squared};
use crate::base::geometry::Point;
use crate::map::mesh::MeshWriter;
use crate::pack::Color;

const BEAM: Color = Color([112.0, 80.0, 52.0]);
const JOINT: Color = Color([62.0, 44.0, 30.0]);
const STONE: Color = Color([146.0, 141.0, 131.0]);

/// The brightness of the planks in turn. Their number is prime, so that the pattern does not follow the bays.
const PLANK_SHADES: [f32; 7] = [1.08, 0.96, 1.14, 1.02, 0.9, 1.1, 1.0];

/// The length of a bay, which is the stretch between two posts, and the most bays of a bridge.
const BAY: f32 = 2.2;
const MOST_BAYS: usize = 120;

/// The planks of a bay, and the share of each that is the dark joint before the next.
const PLANKS_PER_BAY: usize = 5;
const JOINT_SHARE: f32 = 0.07;

/// A pier stands under every so many posts.
const BAYS_PER_PIER: usize = 2;

/// The height of the handrail, and half the thickness of a post.
const RAIL_HEIGHT: f32 = 1.05;
const POST: f32 = 0.1;

/// How far piers and abutments reach into the ground.
const FOOTING: f32 = 0.6;

/// A bridge in its own measures: *along* it from its first end, *across* from its middle line, and *up* from its deck.
struct Trestle<'a> {
    bridge: &'a Crossing,
    field: &'a Heightfield,
    /// The unit vector along it, in x and z.
    direction: [f32; 2],
}

pub(super) fn write(bridge: &Crossing, field: &Heightfield, writer: &mut MeshWriter) {
    let [start, end] = bridge.ends;
    let offset = [end[0] - start[0], end[2] - start[2]];
    let length = length_squared(offset).sqrt().max(f32::EPSILON);
    let trestle = Trestle { bridge, field, direction: offset.map(|part| part / length) };
    let bays = ((length / BAY + 0.5) as usize).clamp(1, MOST_BAYS);
    trestle.write_deck(length, bays, writer);
    for side in [-1.0, 1.0] {
        trestle.write_railing(length, bays, side, writer);
    }
    for post in (BAYS_PER_PIER..bays).step_by(BAYS_PER_PIER) {
        trestle.write_pier(length * post as f32 / bays as f32, writer);
    }
    for along in [0.0, length] {
        trestle.write_abutment(along, writer);
    }
}

/// The two ends of a stretch, from its middle and half its length.
fn around(middle: f32, half: f32) -> [f32; 2] {
    [middle - half, middle + half]
}

impl Trestle<'_> {
    fn point(&self, along: f32, across: f32, up: f32) -> Point {
        let [dx, dz] = self.direction;
        let x = self.bridge.ends[0][0] + along * dx - across * dz;
        let z = self.bridge.ends[0][2] + along * dz + across * dx;
        [x, self.bridge.deck(x, z).height + up, z]
    }

    /// How far up from the deck a footing ends, which is a negative number.
    fn footing(&self, along: f32, across: f32) -> f32 {
        let [x, deck, z] = self.point(along, across, 0.0);
        (self.field.point_at(x.max(0.0), z.max(0.0))[1] - deck).min(0.0) - FOOTING
    }

    /// The corners of a rectangle, counter-clockwise from above. `up` is its height at each end.
    fn ring(&self, along: [f32; 2], across: [f32; 2], up: [f32; 2]) -> [Point; 4] {
        [[0, 0], [0, 1], [1, 1], [1, 0]].map(|[end, side]| self.point(along[end], across[side], up[end]))
    }

    /// A box from the first height up to the second.
    fn block(&self, along: [f32; 2], across: [f32; 2], [bottom, top]: [f32; 2], color: Color, writer: &mut MeshWriter) {
        writer.solid(&[top, bottom].map(|up| self.ring(along, across, [up; 2])), &[color; 2]);
    }

    fn write_deck(&self, length: f32, bays: usize, writer: &mut MeshWriter) {
        let across = around(0.0, self.bridge.width / 2.0);
        let planks = bays * PLANKS_PER_BAY;
        for plank in 0..planks {
            let [start, joint, end] =
                [0.0, 1.0 - JOINT_SHARE, 1.0].map(|share| length * (plank as f32 + share) / planks as f32);
            let shade = PLANK_SHADES[plank % PLANK_SHADES.len()];
            writer.quad(self.ring([start, joint], across, [0.0; 2]), TIMBER.scale(shade));
            writer.quad(self.ring([joint, end], across, [0.0; 2]), JOINT);
        }
        // The joists close the deck from below.
        self.block([0.0, length], across, [-0.25, -0.08], JOINT, writer);
    }

    /// The girder along one edge of the deck, and the railing on it. `side` is -1 or 1.
    fn write_railing(&self, length: f32, bays: usize, side: f32, writer: &mut MeshWriter) {
        let line = side * (self.bridge.width / 2.0 + 1.3 * POST);
        self.block([0.0, length], around(line, 1.3 * POST), [-0.32, 0.12], BEAM, writer);
        self.block([0.0, length], around(line, 0.8 * POST), [RAIL_HEIGHT - 0.1, RAIL_HEIGHT], TIMBER, writer);
        for bay in 0..bays {
            let along = [bay, bay + 1].map(|post| length * post as f32 / bays as f32);
            if bay > 0 {
                self.block(around(along[0], POST), around(line, POST), [0.0, RAIL_HEIGHT + 0.14], BEAM, writer);
            }
            // Two braces cross in each bay, one just behind the other.
            for (tops, shift) in [([0.2, RAIL_HEIGHT - 0.05], 0.03), ([RAIL_HEIGHT - 0.05, 0.2], -0.03)] {
                let rings =
                    [0.0, 0.1].map(|down| self.ring(along, around(line + shift, 0.03), tops.map(|up| up - down)));
                writer.solid(&rings, &[TIMBER; 2]);
            }
        }
    }

    /// Three piles, and the cap that they carry.
    fn write_pier(&self, along: f32, writer: &mut MeshWriter) {
        let half_width = self.bridge.width / 2.0;
        self.block(around(along, 0.2), around(0.0, half_width + 0.6), [-0.55, -0.26], BEAM, writer);
        for across in [-half_width - 0.2, 0.0, half_width + 0.2] {
            let up = [self.footing(along, across), -0.3];
            self.block(around(along, 0.16), around(across, 0.16), up, BEAM.scale(0.85), writer);
        }
    }

    /// The wall under one end of the deck, and a capped pillar on each side of it.
    fn write_abutment(&self, along: f32, writer: &mut MeshWriter) {
        let pillar = self.bridge.width / 2.0 + 0.4;
        let bottom = self.footing(along, -pillar).min(self.footing(along, pillar));
        self.block(around(along, 0.45), around(0.0, pillar), [bottom, -0.1], STONE.scale(0.85), writer);
        for across in [-pillar, pillar] {
            let top = RAIL_HEIGHT + 0.15;
            self.block(around(along, 0.29), around(across, 0.29), [bottom, top], STONE, writer);
            let cap = [(0.12, 0.3), (0.36, 0.12), (0.36, 0.0)]
                .map(|(half, up)| self.ring(around(along, half), around(across, half), [top + up; 2]));
            writer.solid(&cap, &[STONE.scale(1.1); 3]);
        }
    }
}
