//! Terrain: heights, then regions, colours and props.

mod heightfield;
mod image;
mod mesh;
mod options;
mod paint;
mod props;
mod regions;
mod shape;

pub use heightfield::Heightfield;
pub(super) use options::MAX_SIDE;
pub use options::{GroundOptions, PropOptions, Shape, TerrainOptions};
pub use props::{Prop, PropStyle};

use super::{Map, MapKind, Sample, Surface};
use crate::checksum::Checksum;
use crate::context::Context;
use crate::error::{Result, ensure};
use crate::geometry::{normal_of, rise_of};
use crate::pack::{Pack, lookup};
use crate::seed::Seed;
use paint::Paint;

/// The land of a map.
#[derive(Debug)]
pub struct Terrain {
    field: Heightfield,
    sea_level: f32,
    max_rise: f32,
    paint: Paint,
    styles: Vec<PropStyle>,
    props: Vec<Prop>,
}

impl Map {
    /// Generates terrain.
    pub fn generate_terrain(seed: Seed, options: &TerrainOptions, pack: &Pack, context: &Context) -> Result<Map> {
        crate::options::check(options)?;
        let scale = shape::Scale::of(options);
        let field = shape::heights(options, scale, seed.stage("heights"), context)?;
        Map::from_field(MapKind::Terrain, field, scale.relief as f32, seed, &options.ground, pack, context)
    }

    /// Makes a map of heights. The bands are spread between the sea and `peak`.
    pub(super) fn from_field(
        kind: MapKind,
        field: Heightfield,
        peak: f32,
        seed: Seed,
        options: &GroundOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        let palette = lookup(&pack.content().palettes, &options.palette, "map.palette", "palettes")?;
        let (sea_level, max_rise, highest) = (options.sea_level as f32, rise_of(options.max_slope), field.highest());
        ensure!(
            highest >= sea_level,
            InvalidInput,
            "the map is all sea: map.sea_level is {sea_level}, and the highest ground is at {highest:.1}"
        );
        context.reach(0.4)?;
        let cells = regions::cells(&field, options, seed.stage("regions"), context)?;
        context.reach(0.7)?;
        let paint = Paint::new(&field, palette.clone(), [sea_level, peak], max_rise, seed.stage("paint"), context)?;
        let graph = regions::graph(&field, &cells, &paint, seed, pack)?;
        context.reach(0.85)?;
        let styles = props::styles(&paint, pack.content());
        let keep_clear: Vec<_> = graph.regions().iter().map(|region| region.position).collect();
        let scatter =
            props::Scatter { field: &field, paint: &paint, styles: &styles, sea_level, keep_clear: &keep_clear };
        let props = scatter.run(&options.props, pack.content(), seed.stage("props"), context)?;
        context.reach(1.0)?;
        let surface = Surface::Terrain(Box::new(Terrain { field, sea_level, max_rise, paint, styles, props }));
        Ok(Map { kind, seed, graph, cells: Some(cells), surface })
    }
}

impl Terrain {
    /// The heights.
    pub fn heightfield(&self) -> &Heightfield {
        &self.field
    }

    /// The height of the water's surface. The mesh is the ground alone, sea bed included.
    pub fn sea_level(&self) -> f32 {
        self.sea_level
    }

    /// Everything scattered over it.
    pub fn props(&self) -> &[Prop] {
        &self.props
    }

    /// The kinds of prop that [`Prop::kind`] counts through.
    pub fn prop_styles(&self) -> &[PropStyle] {
        &self.styles
    }

    /// The height bands from the shore up, each with its colour as sRGB and alpha.
    pub fn bands(&self) -> impl Iterator<Item = (&str, [u8; 4])> {
        self.paint.bands().iter().map(|band| (&*band.id, band.color.rgba()))
    }

    pub(super) fn sample(&self, x: f32, z: f32) -> Sample {
        let (height, rise) = self.field.triangle_at(x, z);
        let steepness = (rise[0] * rise[0] + rise[1] * rise[1]).sqrt();
        let walkable = height >= self.sea_level && steepness <= self.max_rise;
        Sample { height, normal: normal_of(rise), slope: libm::atanf(steepness).to_degrees(), walkable, region: None }
    }

    pub(super) fn hash(&self, sum: &mut Checksum) {
        sum.floats(&[self.field.spacing, self.sea_level, self.max_rise]);
        sum.count(self.field.width);
        sum.floats(&self.field.heights);
        self.styles.iter().for_each(|style| sum.text(&style.id));
        for &Prop { position: [x, y, z], yaw, scale, kind } in &self.props {
            sum.floats(&[x, y, z, yaw, scale, kind as f32]);
        }
    }
}
