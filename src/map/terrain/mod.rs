//! Terrain: heights, then water, regions, colours and props.

mod bridges;
mod chunk;
pub(super) mod climate;
mod cover;
mod endless;
pub(super) mod heightfield;
mod image;
mod mesh;
mod options;
mod paint;
mod props;
pub(super) mod regions;
pub(crate) mod resample;
mod shape;
mod water;

pub(super) use bridges::Bridges;
pub use bridges::Crossing;
pub use chunk::Chunk;
pub use climate::ClimateOptions;
pub use cover::Cover;
pub use endless::{Endless, EndlessOptions};
pub use heightfield::Heightfield;
pub(crate) use options::MAX_SIDE;
pub use options::{GroundOptions, PropOptions, Shape, ShapeOptions, TerrainOptions};
pub(super) use paint::Paint;
pub use props::{Prop, PropStyle};
pub(super) use water::Land;
pub use water::{Lake, Mouth, River, WaterOptions};

use serde::{Deserialize, Serialize};

use super::mesh::MeshWriter;
use super::{Map, MapKind, Rect, Sample, Surface};
use crate::base::error::{Result, ensure};
use crate::base::geometry::{normal_of, rise_of};
use crate::determinism::checksum::Checksum;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::pack::{Content, Pack, lookup};
use crate::region::RegionGraph;

/// The land of a map.
#[derive(Debug, Serialize, Deserialize)]
pub struct Terrain {
    pub(super) land: Land,
    pub(super) paint: Paint,
    pub(super) bridges: Bridges,
    styles: Vec<PropStyle>,
    props: Vec<Prop>,
    /// The side of the squares that props were scattered in.
    prop_square: f32,
}

impl Map {
    /// Generates terrain.
    pub fn generate_terrain(seed: Seed, options: &TerrainOptions, pack: &Pack, context: &Context) -> Result<Map> {
        crate::options::check(options)?;
        let land = Land::generate(&options.land, [options.width, options.height], &options.ground, 0.0, seed, context)?;
        Map::from_land(MapKind::Terrain, land, seed, (&options.ground, options.regions), pack, context)
    }

    /// Makes a map of land and its peak, with grown regions.
    pub(super) fn from_land(
        kind: MapKind,
        (land, peak): (Land, f32),
        seed: Seed,
        (options, regions): (&GroundOptions, u32),
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        let paint = land.paint(peak, options, pack.content(), seed, context)?;
        let mut terrain = Terrain::bare(land, paint, &options.props, pack.content());
        let mut cells = regions::walkable(&terrain, options, context)?;
        context.reach(0.6)?;
        let divide = |context: &Context| {
            crate::region::grow::grow(&mut cells, regions as usize, seed.stage("regions"), context)?;
            context.reach(0.8)?;
            regions::graph(&terrain, &cells, seed, pack)
        };
        let (graph, props) =
            context.join(divide, |context| terrain.scatter(&options.props, pack.content(), seed, context))?;
        terrain.plant(props, &graph);
        context.reach(1.0)?;
        Ok(Map { kind, seed, graph, cells: Some(cells), surface: Surface::Terrain(terrain.into()) })
    }
}

impl Land {
    /// The land, and the height of its peak.
    pub(super) fn generate(
        options: &ShapeOptions,
        size: [u32; 2],
        ground: &GroundOptions,
        usual_erosion: f64,
        seed: Seed,
        context: &Context,
    ) -> Result<(Land, f32)> {
        let erosion = options.water.erosion.unwrap_or(usual_erosion);
        let scale = shape::Scale::of(options, size, erosion);
        let field = shape::heights(options, size, [0, 0], scale, seed, context)?;
        let sizes = [ground.sea_level as f32, scale.wavelength as f32];
        Ok((Land::weathered(field, sizes, &options.water, erosion as f32, seed, context)?, scale.relief as f32))
    }

    /// The bands are spread between the sea and `peak`.
    pub(super) fn paint(
        &self,
        peak: f32,
        options: &GroundOptions,
        pack: &Content,
        seed: Seed,
        context: &Context,
    ) -> Result<Paint> {
        let palette = lookup(&pack.palettes, &options.palette, "map.palette", "palettes")?;
        let (sea_level, highest) = (self.sea_level, heightfield::highest_of_many(&self.field.heights, context)?);
        ensure!(
            highest >= sea_level,
            InvalidInput,
            "the map is all sea: map.sea_level is {sea_level}, and the highest ground is at {highest:.1}"
        );
        context.reach(0.5)?;
        Paint::new(self, [0, 0], palette, [peak, rise_of(options.max_slope)], seed, context)
    }
}

impl Terrain {
    /// With no props or bridges yet.
    pub(super) fn bare(land: Land, paint: Paint, options: &PropOptions, pack: &Content) -> Self {
        let (styles, prop_square) = (props::styles(&paint, pack), (options.spacing as f32).max(land.field.spacing));
        Self { land, paint, bridges: Bridges::default(), styles, props: Vec::new(), prop_square }
    }

    pub(super) fn scatter(
        &self,
        options: &PropOptions,
        pack: &Content,
        seed: Seed,
        context: &Context,
    ) -> Result<Vec<Prop>> {
        props::Scatter { terrain: self, quads: self.quads(), origin: [0.0; 2] }.run(options, pack, seed, context)
    }

    /// Takes the props that are clear of the regions' positions.
    pub(super) fn plant(&mut self, mut props: Vec<Prop>, graph: &RegionGraph) {
        props::clear_around(&mut props, graph.regions().iter().map(|region| region.position), self);
        self.props = props;
    }

    /// The heights.
    pub fn heightfield(&self) -> &Heightfield {
        &self.land.field
    }

    /// The height of the sea's surface.
    pub fn sea_level(&self) -> f32 {
        self.land.sea_level
    }

    /// For each height sample, the water, road or town that lies on it.
    pub fn cover(&self) -> &[Cover] {
        &self.land.cover
    }

    /// Each comes after the river that it runs into.
    pub fn rivers(&self) -> &[River] {
        &self.land.rivers
    }

    /// The fullest first.
    pub fn lakes(&self) -> &[Lake] {
        &self.land.lakes
    }

    /// Its bridges. Only a world has any.
    pub fn crossings(&self) -> &[Crossing] {
        &self.bridges.all
    }

    /// Everything scattered over it.
    pub fn props(&self) -> &[Prop] {
        &self.props
    }

    /// The kinds of prop that [`Prop::kind`] counts through.
    pub fn prop_styles(&self) -> &[PropStyle] {
        &self.styles
    }

    /// What the ground is made of, each with its colour as sRGB and alpha: height bands or biomes, cliff, and so on.
    pub fn materials(&self) -> impl ExactSizeIterator<Item = (&str, [u8; 4])> {
        self.paint.materials.iter().map(|material| (&*material.id, material.color.rgba()))
    }

    /// Writes weights for a terrain shader: for each height sample, one for each material, which add up to 255.
    pub fn write_splat(&self, weights: &mut [u8]) -> Result<()> {
        self.write_splat_of(self.quads(), weights)
    }

    fn write_splat_of(&self, quads: Rect, weights: &mut [u8]) -> Result<()> {
        let (count, across) = (self.paint.materials.len(), quads.width as usize + 1);
        let (room, needed, mut scratch) = (weights.len(), Self::mesh_size(quads).vertices * count, vec![0.0; count]);
        ensure!(room >= needed, BufferTooSmall, "weights: has room for {room}, but there are {needed}");
        for (index, weights) in weights[..needed].chunks_exact_mut(count).enumerate() {
            self.paint.weights(
                &self.land,
                [quads.x as usize + index % across, quads.y as usize + index / across],
                &mut scratch,
                weights,
            );
        }
        Ok(())
    }

    pub(super) fn write_water(&self, writer: &mut MeshWriter) {
        water::mesh::write(&self.land, writer);
    }

    /// The cover at the four corners of a quad.
    fn cover_around(&self, [column, row]: [usize; 2]) -> [Cover; 4] {
        let width = self.land.field.width;
        [0, 1, width, width + 1].map(|corner| self.land.cover[row * width + column + corner])
    }

    /// Where a character stands at a position, or at the nearest one on the map.
    pub(super) fn stand_at(&self, x: f32, z: f32) -> crate::Point {
        let [x, y, z] = self.land.field.point_at(x, z);
        [x, self.bridges.at(self.land.field.quad_at(x, z).0).map_or(y, |bridge| bridge.deck(x, z).0), z]
    }

    pub(super) fn sample(&self, x: f32, z: f32) -> Sample {
        let Land { field, sea_level, cover, .. } = &self.land;
        let quad = field.quad_at(x, z).0;
        let deck = self.bridges.at(quad).map(|bridge| bridge.deck(x, z));
        let (height, rise) = deck.unwrap_or_else(|| field.triangle_at(x, z));
        let steepness = (rise[0] * rise[0] + rise[1] * rise[1]).sqrt();
        let in_water = height < *sea_level
            || self.cover_around(quad).iter().any(|cover| matches!(cover, Cover::Lake | Cover::River));
        Sample {
            height,
            normal: normal_of(rise),
            slope: libm::atanf(steepness).to_degrees(),
            walkable: (deck.is_some() || !in_water) && steepness <= self.paint.max_rise,
            region: None,
            cover: if deck.is_some() { Cover::Road } else { cover[field.nearest(x, z)] },
        }
    }

    /// Whether the parts of a saved one suit each other.
    pub(super) fn is_whole(&self) -> bool {
        let Land { field, cover, rivers, lakes, .. } = &self.land;
        let (size, samples) = ([field.width, field.height], field.heights.len());
        size.iter().all(|side| (2..=MAX_SIDE as usize).contains(side))
            && [field.width * field.height, cover.len()] == [samples; 2]
            && [field.spacing, self.prop_square].iter().all(|metres| metres.is_finite() && *metres > 0.0)
            && self.paint.is_whole(samples)
            && self.bridges.is_whole()
            && self.styles.iter().all(|style| style.radius.is_finite() && style.radius >= 0.0)
            && self.props.iter().all(|prop| (prop.kind as usize) < self.styles.len())
            && rivers.iter().all(|river| !matches!(river.mouth, Mouth::Lake(lake) if lake >= lakes.len()))
            && rivers.iter().all(|river| river.points.len() == river.widths.len() && !river.points.is_empty())
            && lakes.iter().flat_map(|lake| lake.runs.iter().chain([&lake.samples])).all(|rect| rect.lies_within(size))
    }

    pub(super) fn hash(&self, sum: &mut Checksum) {
        let Land { field, sea_level, cover, rivers, lakes } = &self.land;
        sum.floats(&[field.spacing, *sea_level, self.paint.max_rise]);
        sum.count(field.width);
        sum.floats(&field.heights);
        cover.chunks(1 << 16).for_each(|part| sum.bytes(&part.iter().map(|&cover| cover as u8).collect::<Vec<_>>()));
        rivers.iter().for_each(|river| {
            [river.points.as_flattened(), &river.widths].into_iter().for_each(|floats| sum.floats(floats))
        });
        lakes.iter().for_each(|lake| sum.floats(&lake.position));
        self.crossings().iter().for_each(|bridge| sum.floats(bridge.ends.as_flattened()));
        self.styles.iter().for_each(|style| sum.text(&style.id));
        for &Prop { position: [x, y, z], yaw, scale, kind } in &self.props {
            sum.floats(&[x, y, z, yaw, scale, kind as f32]);
        }
    }
}
