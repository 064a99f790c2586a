//! Bridges on terrain: straight decks over a row of cells, from bank to bank.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::heightfield::{Facet, Heightfield};
use super::{Land, trestle};
use crate::base::geometry::Point;
use crate::map::Rect;
use crate::map::edition::TRESTLE_BRIDGES;
use crate::map::mesh::MeshWriter;
use crate::pack::Color;

/// The colour of a bridge.
pub(super) const TIMBER: Color = Color([150.0, 110.0, 70.0]);

/// The brightness of a beam's sides and bottom, beside that of its top.
const SIDE_BRIGHTNESS: f32 = 0.75;

/// A box that runs the whole length of a bridge.
struct Beam {
    /// Where its two sides are, in widths of the deck from the deck's middle line.
    sides: [f32; 2],
    /// In metres above the deck's surface.
    bottom: f32,
    top: f32,
}

/// The mesh of a bridge in edition 1: the deck, and a rail just outside each of its edges.
const BEAMS: [Beam; 3] = [
    Beam { sides: [-0.5, 0.5], bottom: -0.5, top: 0.0 },
    Beam { sides: [-0.56, -0.5], bottom: -0.5, top: 0.9 },
    Beam { sides: [0.5, 0.56], bottom: -0.5, top: 0.9 },
];

/// A bridge over a river, a lake or a strait. It runs along x or along z.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Crossing {
    /// The middle of each end of its deck, on the ground.
    pub ends: [Point; 2],
    /// The width of its deck, in metres.
    pub width: f32,
}

/// The bridges of a terrain.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Bridges {
    pub all: Vec<Crossing>,
    /// For the column and row of each quad that a deck covers, the index of that bridge in `all`.
    over: BTreeMap<[usize; 2], usize>,
}

impl Crossing {
    /// A deck over these quads, which runs along an axis: 0 for x, 1 for z.
    pub(crate) fn over(quads: Rect, axis: usize, field: &Heightfield) -> Self {
        let [low, _, high, _] = quads.corners(field.spacing);
        let middle = [(low[0] + high[0]) / 2.0, (low[1] + high[1]) / 2.0];
        let end_at = |along: f32| {
            let mut position = middle;
            position[axis] = along;
            field.point_at(position[0], position[1])
        };
        let across = 1 - axis;
        Self { ends: [end_at(low[axis]), end_at(high[axis])], width: high[across] - low[across] }
    }

    /// The plane of the deck at a position, which need not be on the bridge.
    pub(crate) fn deck(&self, x: f32, z: f32) -> Facet {
        let [start, end] = self.ends;
        // The deck is level from side to side, which is along the axis where its ends agree.
        let rise_along =
            |axis: usize| if start[axis] == end[axis] { 0.0 } else { (end[1] - start[1]) / (end[axis] - start[axis]) };
        let rise = [rise_along(0), rise_along(2)];
        Facet { height: start[1] + rise[0] * (x - start[0]) + rise[1] * (z - start[2]), rise }
    }

    fn write_beam(&self, beam: &Beam, writer: &mut MeshWriter) {
        // Widen the deck's middle line into the beam's outline, as two opposite corners in x and z.
        let [start, end] = self.ends;
        let across = if start[0] == end[0] { 0 } else { 1 };
        let mut low = [start[0], start[2]];
        let mut high = [end[0], end[2]];
        low[across] += beam.sides[0] * self.width;
        high[across] += beam.sides[1] * self.width;

        let outline = [low, [low[0], high[1]], high, [high[0], low[1]]];
        let ring = |above_deck: f32| outline.map(|[x, z]| [x, self.deck(x, z).height + above_deck, z]);
        writer.solid(&[ring(beam.top), ring(beam.bottom)], &[TIMBER, TIMBER.scale(SIDE_BRIGHTNESS)]);
    }
}

impl Bridges {
    /// Adds a bridge whose deck covers these quads.
    pub fn add(&mut self, quads: Rect, crossing: Crossing) {
        let [right, bottom] = quads.end();
        for y in quads.y..bottom {
            for x in quads.x..right {
                self.over.insert([x as usize, y as usize], self.all.len());
            }
        }
        self.all.push(crossing);
    }

    /// The bridge over the quad at this column and row.
    pub fn at(&self, quad: [usize; 2]) -> Option<&Crossing> {
        self.over.get(&quad).map(|&index| &self.all[index])
    }

    /// Whether every quad of a loaded terrain that has a bridge names one that exists.
    pub fn is_consistent(&self) -> bool {
        self.over.values().all(|&index| index < self.all.len())
    }

    pub fn write_mesh(&self, land: &Land, writer: &mut MeshWriter) {
        for bridge in &self.all {
            if land.edition >= TRESTLE_BRIDGES {
                trestle::write(bridge, &land.field, writer);
                continue;
            }
            for beam in &BEAMS {
                bridge.write_beam(beam, writer);
            }
        }
    }
}
