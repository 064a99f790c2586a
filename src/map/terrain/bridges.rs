//! Bridges on terrain: straight decks over a row of cells, from bank to bank.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Heightfield;
use crate::base::geometry::Point;
use crate::map::Rect;
use crate::map::mesh::MeshWriter;
use crate::pack::Color;

const TIMBER: Color = Color([150.0, 110.0, 70.0]);

/// A bridge over a river, a lake or a strait. It runs along x or along z.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Crossing {
    /// The middle of each end of its deck, on the ground.
    pub ends: [Point; 2],
    /// In metres.
    pub width: f32,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Bridges {
    pub all: Vec<Crossing>,
    /// By the column and row of each quad of heights that a deck covers.
    over: BTreeMap<[usize; 2], usize>,
}

impl Crossing {
    /// A deck over these quads, along an axis: 0 for x, 1 for z.
    pub(crate) fn over(quads: Rect, axis: usize, field: &Heightfield) -> Self {
        let [low, _, high, _] = quads.corners(field.spacing);
        let end = |along: f32| {
            let mut at = [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0);
            at[axis] = along;
            field.point_at(at[0], at[1])
        };
        Self { ends: [end(low[axis]), end(high[axis])], width: high[1 - axis] - low[1 - axis] }
    }

    /// The height of the deck at a position, and its rise per metre along x and z.
    pub(crate) fn deck(&self, x: f32, z: f32) -> (f32, [f32; 2]) {
        let [a, b] = self.ends;
        let rise = [0, 2].map(|axis| if a[axis] == b[axis] { 0.0 } else { (b[1] - a[1]) / (b[axis] - a[axis]) });
        (a[1] + rise[0] * (x - a[0]) + rise[1] * (z - a[2]), rise)
    }
}

impl Bridges {
    pub fn add(&mut self, quads: Rect, crossing: Crossing) {
        let ([left, top], [right, bottom]) = (quads.start(), quads.end());
        self.over.extend(
            (top..bottom)
                .flat_map(|y| (left..right).map(move |x| [x as usize, y as usize]))
                .map(|quad| (quad, self.all.len())),
        );
        self.all.push(crossing);
    }

    pub fn at(&self, quad: [usize; 2]) -> Option<&Crossing> {
        self.over.get(&quad).map(|&index| &self.all[index])
    }

    pub fn is_whole(&self) -> bool {
        self.over.values().all(|&index| index < self.all.len())
    }

    pub fn color() -> Color {
        TIMBER
    }

    pub fn write_mesh(&self, writer: &mut MeshWriter) {
        for bridge @ Crossing { ends: [a, b], width } in &self.all {
            let across = usize::from(a[0] != b[0]);
            // The deck, and a rail beside each edge: from and to across, then bottom and top.
            for [from, to, bottom, top] in [[-0.5, 0.5, -0.5, 0.0], [-0.56, -0.5, -0.5, 0.9], [0.5, 0.56, -0.5, 0.9]] {
                let (mut low, mut high) = ([a[0], a[2]], [b[0], b[2]]);
                (low[across], high[across]) = (low[across] + from * width, high[across] + to * width);
                let ring = |lift: f32| {
                    [low, [low[0], high[1]], high, [high[0], low[1]]].map(|[x, z]| [x, bridge.deck(x, z).0 + lift, z])
                };
                writer.solid(&[ring(top), ring(bottom)], &[TIMBER, TIMBER.scale(0.75)]);
            }
        }
    }
}
