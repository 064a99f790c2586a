//! Terrain without edges, a chunk at a time.
//!
//! Every height, colour and prop follows from the seed and its own whole-number coordinates alone. A chunk is made with
//! one more sample all round, so that normals along its border see the same neighbours from both sides.

use serde::{Deserialize, Serialize};

use super::chunk::Chunk;
use super::paint::Paint;
use super::water::Land;
use super::{GroundOptions, PropOptions, Shape, ShapeOptions, Terrain, TerrainOptions, props, shape};
use crate::base::error::Result;
use crate::base::geometry::rise_of;
use crate::base::id::Id;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::Rect;
use crate::noise::NoiseOptions;
use crate::options::{keep_nan, options};
use crate::pack::{Pack, lookup};

/// Open land without end. It has no erosion, rivers, lakes, regions or quests, which all need a whole map.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct EndlessOptions {
    /// The side of a chunk.
    #[cfg_attr(test, schemars(range(min = 1, max = super::chunk::MAX_CHUNK_SIZE), extend("x-unit" = "quads")))]
    pub chunk_size: u32,
    /// The distance between samples.
    #[cfg_attr(test, schemars(range(min = 0.05, max = 1000.0), extend("x-unit" = "m")))]
    pub spacing: f64,
    /// The height of a usual peak. Unset, it follows the wavelength.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 100_000.0), extend("x-unit" = "m")))]
    #[serde(serialize_with = "keep_nan")]
    pub relief: Option<f64>,
    /// How much of the high ground's height comes from sharp ridges.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub mountains: f64,
    /// The noise that shapes the land.
    pub noise: NoiseOptions,
    /// Ground below this height is sea.
    #[cfg_attr(test, schemars(range(min = -100_000.0, max = 100_000.0), extend("x-unit" = "m")))]
    pub sea_level: f64,
    /// The pack's set of height bands.
    pub palette: Id,
    /// The steepest ground that can be walked.
    #[cfg_attr(test, schemars(range(min = 1.0, max = 89.0), extend("x-unit" = "degrees")))]
    pub max_slope: f64,
    /// Trees, rocks and the like.
    pub props: PropOptions,
    /// 1 gives the results of the first release. A new game should take the newest.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::map::NEWEST_EDITION)))]
    pub edition: u32,
}

options!(EndlessOptions, "map");

impl Default for EndlessOptions {
    fn default() -> Self {
        let TerrainOptions { land, ground, edition, .. } = TerrainOptions::default();
        let ShapeOptions { spacing, relief, mountains, noise, .. } = land;
        let GroundOptions { sea_level, palette, max_slope, props, .. } = ground;
        Self { chunk_size: 64, spacing, relief, mountains, noise, sea_level, palette, max_slope, props, edition }
    }
}

/// Terrain without edges. Where it overlaps open terrain with the same seed and options, both have the same heights.
#[derive(Clone, Debug)]
pub struct Endless {
    seed: Seed,
    options: EndlessOptions,
    pack: Pack,
    notes: Vec<String>,
}

impl Endless {
    /// Checks the options. Nothing is generated yet.
    pub fn new(seed: Seed, options: &EndlessOptions, pack: &Pack) -> Result<Self> {
        crate::options::check(options)?;
        let pack = pack.for_edition(options.edition)?;
        lookup(&pack.content().palettes, &options.palette, "map.palette", "palettes")?;
        let notes = crate::options::idle::notes(options, None);
        Ok(Self { seed, options: options.clone(), pack, notes })
    }

    /// Lines for a log, on options that have no effect.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The metres that a chunk covers along x and along z.
    pub fn chunk_extent(&self) -> f64 {
        f64::from(self.options.chunk_size) * f64::from(self.options.spacing as f32)
    }

    /// Generates the chunk at this column and row, on the calling thread. Any may be asked for, in any order.
    pub fn chunk(&self, at: [i32; 2]) -> Result<Chunk> {
        let Self { seed, ref options, ref pack, .. } = *self;
        let EndlessOptions { chunk_size, spacing, relief, mountains, .. } = *options;
        let _room = crate::map::estimate::chunk(options, pack)?;
        let content = pack.content();
        let context = &Context::default().with_threads(1)?;

        // A chunk has one more sample than quads along a side, and then a margin of one sample at each end.
        let size = [chunk_size + 3; 2];
        let first_sample = at.map(|index| i64::from(index) * i64::from(chunk_size) - 1);

        // Make open land of that size, with no erosion.
        let noise = options.noise.clone();
        let shape_options =
            ShapeOptions { spacing, relief, mountains, noise, shape: Shape::Open, ..Default::default() };
        let scale = shape::Scale::of(&shape_options, size, 0.0, options.edition);
        let field = shape::heights(&shape_options, size, first_sample, scale, seed, context)?;
        let land = Land::dry(field, options.sea_level as f32, options.edition, context)?;
        let palette = &content.palettes[&options.palette];
        let max_rise = rise_of(options.max_slope);
        let paint = Paint::new(&land, first_sample, palette, scale.relief as f32, max_rise, seed, context)?;
        let terrain = Terrain::bare(land, paint, &options.props, content);

        // The chunk itself, and its props, lie inside the margin.
        let quads = Rect::new([1, 1], [chunk_size; 2]);
        let origin = at.map(|index| f64::from(index) * self.chunk_extent());
        let props = props::Scatter { terrain: &terrain, quads, origin }.run(&options.props, content, seed, context)?;
        Ok(Chunk { terrain: terrain.into(), quads, origin, props })
    }
}
