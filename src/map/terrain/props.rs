//! Scatters props: at most one to a square, nudged off its middle.
//!
//! Each square draws from a stream of its own, so rows can be worked in any order, and a change in one place moves
//! nothing in another.

use serde::{Deserialize, Serialize};

use super::options::PropOptions;
use super::paint::{Material, Paint};
use super::{Cover, Terrain};
use crate::base::error::Result;
use crate::base::geometry::{Point, rise_of, smoothstep};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::Rect;
use crate::noise::Field;
use crate::pack::Content;

/// How far from the middle of its square a prop may stand, in squares. Neighbours keep the rest between them.
const NUDGE: f32 = 0.35;

const SCALES: [f32; 2] = [0.75, 1.3];

/// The room that a character needs between a prop and a region's position, in metres.
const ELBOW_ROOM: f32 = 1.5;

/// The width of groves and clearings, in squares.
const GROVE: f64 = 16.0;

const ROWS_PER_TASK: usize = 32;

/// One thing standing on the terrain. The layout is that of `ql_prop`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[repr(C)]
pub struct Prop {
    /// Where its foot is.
    pub position: Point,
    /// Its turn about the y axis, in radians.
    pub yaw: f32,
    /// Its size, around 1.
    pub scale: f32,
    /// An index into [`super::Terrain::prop_styles`].
    pub kind: u32,
}

/// A kind of prop, as the pack describes it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PropStyle {
    /// Its id in the pack.
    pub id: Id,
    /// The ground that it takes up at scale 1, in metres.
    pub radius: f32,
    /// A colour for maps and stand-in shapes, as sRGB and alpha.
    pub color: [u8; 4],
}

/// The kinds that the materials use, in order of id.
pub(super) fn styles(paint: &Paint, pack: &Content) -> Vec<PropStyle> {
    let used =
        pack.props.iter().filter(|(id, _)| paint.materials.iter().any(|material| material.props.contains_key(*id)));
    used.map(|(id, kind)| PropStyle { id: id.clone(), radius: kind.radius as f32, color: kind.color.rgba() }).collect()
}

struct Rule {
    kind: u32,
    chance: f32,
    clumping: f32,
    max_rise: f32,
}

pub(super) struct Scatter<'a> {
    pub terrain: &'a Terrain,
    /// The part of it to cover. Positions are measured from its corner.
    pub quads: Rect,
    /// The x and z of that corner in the world.
    pub origin: [f64; 2],
}

impl Scatter<'_> {
    pub fn run(&self, options: &PropOptions, pack: &Content, seed: Seed, context: &Context) -> Result<Vec<Prop>> {
        if options.density == 0.0 {
            return Ok(Vec::new());
        }
        let square = |axis: usize, metres: f32| {
            ((self.origin[axis] + f64::from(metres)) / f64::from(self.terrain.prop_square)).floor() as i64
        };
        let corner = [0, 1].map(|axis| square(axis, 0.0));
        let [columns, rows] = [0, 1].map(|axis| (square(axis, self.extent()[axis]) + 1 - corner[axis]) as usize);
        let (rules, seed) = (self.rules(options, pack), seed.stage("props"));
        let groves = Field::perlin(3, GROVE, seed.stage("groves"));
        let parts = context.map(rows.div_ceil(ROWS_PER_TASK), |task| {
            let (first, mut props) = (task * ROWS_PER_TASK, Vec::new());
            let top = corner[1] + first as i64;
            let groves =
                groves.to_vec(ROWS_PER_TASK.min(rows - first) * columns, columns, [corner[0], top], context.simd());
            for (row, groves) in (top..).zip(groves.chunks_exact(columns)) {
                for (column, &grove) in (corner[0]..).zip(groves) {
                    props.extend(self.place([column, row], grove, &rules, seed));
                }
            }
            props
        })?;
        Ok(parts.concat())
    }

    fn extent(&self) -> [f32; 2] {
        self.quads.size().map(|quads| quads as f32 * self.terrain.land.field.spacing)
    }

    /// For each material, what may stand on it.
    fn rules(&self, options: &PropOptions, pack: &Content) -> Vec<Vec<Rule>> {
        let rules_of = |material: &Material| {
            let rule = |(kind, style): (u32, &PropStyle)| {
                let (chance, known) = (material.props.get(&style.id)?.0 * options.density, pack.props.get(&style.id)?);
                Some(Rule {
                    kind,
                    chance: chance as f32,
                    clumping: known.clumping as f32,
                    max_rise: rise_of(known.max_slope),
                })
            };
            (0..).zip(&self.terrain.styles).filter_map(rule).collect()
        };
        self.terrain.paint.materials.iter().map(rules_of).collect()
    }

    fn place(&self, square: [i64; 2], grove: f32, rules: &[Vec<Rule>], seed: Seed) -> Option<Prop> {
        let (Terrain { land, paint, prop_square, .. }, extent) = (self.terrain, self.extent());
        let mut random = Random::new(seed.item((square[1] as u64) << 32 | u64::from(square[0] as u32)));
        let [x, z] = [0, 1].map(|axis| {
            (square[axis] as f64 + f64::from(0.5 + random.range(-NUDGE, NUDGE))) * f64::from(*prop_square)
                - self.origin[axis]
        });
        if !(0.0..f64::from(extent[0])).contains(&x) || !(0.0..f64::from(extent[1])).contains(&z) {
            return None;
        }
        let ([x, z], [left, top]) = ([x as f32, z as f32], self.quads.corners(land.field.spacing)[0]);
        let ((y, rise), quad) = (land.field.triangle_at(left + x, top + z), land.field.quad_at(left + x, top + z).0);
        let is_clear = |cover: &Cover| matches!(cover, Cover::Land | Cover::Town);
        if y <= land.sea_level
            || !self.terrain.cover_around(quad).iter().all(is_clear)
            || self.terrain.bridges.at(quad).is_some()
        {
            return None;
        }
        let (mut left, sample, thickness) =
            (random.unit(), land.field.nearest(left + x, top + z), 2.0 * smoothstep(-0.15, 0.2, grove));
        let rule = rules[paint.soil(land, sample)].iter().find(|rule| {
            left -= rule.chance * (1.0 + rule.clumping * (thickness - 1.0));
            left < 0.0
        })?;
        (rise[0] * rise[0] + rise[1] * rise[1] <= rule.max_rise * rule.max_rise).then(|| Prop {
            position: [x, y, z],
            yaw: random.range(0.0, std::f32::consts::TAU),
            scale: random.range(SCALES[0], SCALES[1]),
            kind: rule.kind,
        })
    }
}

/// Removes the props from each square that one could reach a spot from.
pub(super) fn clear_around(props: &mut Vec<Prop>, spots: impl Iterator<Item = Point>, terrain: &Terrain) {
    let reach = terrain.styles.iter().map(|style| style.radius).fold(0.0, f32::max) * SCALES[1] + ELBOW_ROOM;
    let (extent, square) = (terrain.land.field.extent(), |metres: f32| (metres / terrain.prop_square) as usize);
    let [columns, rows] = extent.map(|metres| square(metres) + 1);
    let mut is_cleared = vec![false; columns * rows];
    for [x, _, z] in spots {
        let [across, down] =
            [(x, 0), (z, 1)].map(|(at, axis)| square(at - reach)..=square((at + reach).min(extent[axis])));
        down.for_each(|row| is_cleared[row * columns..][across.clone()].fill(true));
    }
    props.retain(|prop| !is_cleared[square(prop.position[2]) * columns + square(prop.position[0])]);
}
