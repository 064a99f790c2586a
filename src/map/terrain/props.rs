//! Scatters props: at most one to a square, nudged off its middle.
//!
//! Each square draws from a stream of its own, so rows can be worked in any order, and a change in one place moves
//! nothing in another.

use std::collections::HashSet;

use super::heightfield::Heightfield;
use super::options::PropOptions;
use super::paint::Paint;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::{Point, rise_of, smoothstep};
use crate::id::Id;
use crate::noise::Field;
use crate::pack::Content;
use crate::random::Random;
use crate::seed::Seed;

/// How far from the middle of its square a prop may stand, in squares. Neighbours keep the rest between them.
const NUDGE: f32 = 0.35;

const SCALES: [f32; 2] = [0.75, 1.3];

/// The room that a character needs between a prop and a region's position, in metres.
const ELBOW_ROOM: f32 = 1.5;

/// The width of groves and clearings, in squares.
const GROVE: f64 = 16.0;

const ROWS_PER_TASK: usize = 32;

/// One thing standing on the terrain. The layout is that of `ql_prop`.
#[derive(Clone, Copy, Debug, PartialEq)]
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
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PropStyle {
    /// Its id in the pack.
    pub id: Id,
    /// The ground that it takes up at scale 1, in metres.
    pub radius: f32,
    /// A colour for maps and stand-in shapes, as sRGB and alpha.
    pub color: [u8; 4],
}

/// The kinds that the palette uses, in order of id.
pub(super) fn styles(paint: &Paint, pack: &Content) -> Vec<PropStyle> {
    let used = pack.props.iter().filter(|(id, _)| paint.bands().iter().any(|band| band.props.contains_key(*id)));
    used.map(|(id, kind)| PropStyle { id: id.clone(), radius: kind.radius as f32, color: kind.color.rgba() }).collect()
}

struct Rule {
    kind: u32,
    chance: f32,
    clumping: f32,
    max_rise: f32,
}

pub(super) struct Scatter<'a> {
    pub field: &'a Heightfield,
    pub paint: &'a Paint,
    pub styles: &'a [PropStyle],
    pub sea_level: f32,
    /// Positions that no prop may crowd.
    pub keep_clear: &'a [Point],
}

impl Scatter<'_> {
    pub fn run(&self, options: &PropOptions, pack: &Content, seed: Seed, context: &Context) -> Result<Vec<Prop>> {
        let side = (options.spacing as f32).max(self.field.spacing);
        let [columns, rows] = self.field.extent().map(|metres| (metres / side) as usize);
        if columns == 0 || options.density == 0.0 {
            return Ok(Vec::new());
        }
        let (rules, cleared) = (self.rules(options, pack), self.cleared(side));
        let groves = Field::perlin(3, GROVE, seed.stage("groves"));
        let parts = context.map(rows.div_ceil(ROWS_PER_TASK), |task| {
            let first = task * ROWS_PER_TASK;
            let groves =
                groves.to_vec(ROWS_PER_TASK.min(rows - first) * columns, columns, [0, first as i64], context.simd());
            let mut props = Vec::new();
            for (row, groves) in (first as u32..).zip(groves.chunks_exact(columns)) {
                for (column, &grove) in (0..).zip(groves) {
                    let prop = self.place([column, row], side, grove, &rules, seed);
                    props.extend(prop.filter(|_| !cleared.contains(&[column, row])));
                }
            }
            props
        })?;
        Ok(parts.concat())
    }

    /// For each band, what may stand in it.
    fn rules(&self, options: &PropOptions, pack: &Content) -> Vec<Vec<Rule>> {
        let rules_of = |band: &crate::pack::land::Band| {
            let rule = |(kind, style): (u32, &PropStyle)| {
                let (chance, known) = (band.props.get(&style.id)?.0 * options.density, pack.props.get(&style.id)?);
                Some(Rule {
                    kind,
                    chance: chance as f32,
                    clumping: known.clumping as f32,
                    max_rise: rise_of(known.max_slope),
                })
            };
            (0..).zip(self.styles).filter_map(rule).collect()
        };
        self.paint.bands().iter().map(rules_of).collect()
    }

    /// The squares from which the largest prop could crowd a position that must stay clear.
    fn cleared(&self, side: f32) -> HashSet<[u32; 2]> {
        let reach = self.styles.iter().map(|style| style.radius).fold(0.0, f32::max) * SCALES[1] + ELBOW_ROOM;
        let [width, depth] = self.field.extent();
        let squares =
            |middle: f32, most: f32| ((middle - reach) / side) as u32..=((middle + reach).min(most) / side) as u32;
        let around = |&[x, _, z]: &Point| {
            squares(z, depth).flat_map(move |row| squares(x, width).map(move |column| [column, row]))
        };
        self.keep_clear.iter().flat_map(around).collect()
    }

    fn place(&self, square: [u32; 2], side: f32, grove: f32, rules: &[Vec<Rule>], seed: Seed) -> Option<Prop> {
        let mut random = Random::new(seed.item(u64::from(square[1]) << 32 | u64::from(square[0])));
        let [x, z] = square.map(|index| (index as f32 + 0.5 + random.range(-NUDGE, NUDGE)) * side);
        let (y, rise) = self.field.triangle_at(x, z);
        if y <= self.sea_level {
            return None;
        }
        let (mut left, thickness) = (random.unit(), 2.0 * smoothstep(-0.15, 0.2, grove));
        let rule = rules[self.paint.band(self.field, self.field.nearest(x, z))].iter().find(|rule| {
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
