//! Terrain: heights, then water, regions, colours and props.
//!
//! The stages run in this order:
//!
//! 1. [`shape`] turns noise into a [`Heightfield`].
//! 2. [`water`] erodes it and adds rivers and lakes, which gives a [`Land`].
//! 3. [`paint`] decides what the ground is made of, by height bands or, in a world, by [`climate`].
//! 4. [`regions`] finds the walkable cells and makes the region graph.
//! 5. [`props`] scatters trees and rocks.
//!
//! Meshes, images and chunks are made from the finished [`Terrain`] when they are asked for.

mod bridges;
mod chunk;
pub(super) mod climate;
mod cover;
mod endless;
pub(super) mod heightfield;
mod image;
mod landform;
mod mesh;
mod options;
mod paint;
mod props;
mod reeds;
pub(super) mod regions;
pub(crate) mod resample;
mod shape;
mod trestle;
mod water;
mod zones;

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
pub(crate) use props::PropRows;
pub(super) use water::Land;
pub use water::{Lake, Mouth, River, WaterOptions};

use serde::{Deserialize, Serialize};

use super::mesh::MeshWriter;
use super::{FIRST_EDITION, Map, MapKind, NEWEST_EDITION, Prop, PropStyle, Rect, Sample, Surface, scenery};
use crate::base::error::{Result, ensure};
use crate::base::geometry::{Point, normal_of, rise_of};
use crate::determinism::checksum::Checksum;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::pack::{Content, Pack, lookup};
use heightfield::{Facet, length_squared};

/// The cover is hashed in parts of this many samples, so that it is never copied whole. Checksums depend on the number.
const COVER_PER_HASH: usize = 1 << 16;

/// The land of a map.
#[derive(Debug, Serialize, Deserialize)]
pub struct Terrain {
    pub(super) land: Land,
    pub(super) paint: Paint,
    pub(super) bridges: Bridges,
    styles: Vec<PropStyle>,
    props: Vec<Prop>,
    /// The side of the squares that props were scattered in, in metres.
    prop_square: f32,
}

impl Map {
    /// Generates terrain.
    pub fn generate_terrain(seed: Seed, options: &TerrainOptions, pack: &Pack, context: &Context) -> Result<Map> {
        crate::options::check(options)?;
        let pack = &pack.for_edition(options.edition)?;
        let _room = super::estimate::terrain(options, pack, context)?;
        let size = [options.width, options.height];
        // Plain terrain is not eroded unless its options ask for that.
        let usual_erosion = 0.0;
        let (land, peak) =
            Land::generate(&options.land, size, &options.ground, usual_erosion, options.edition, seed, context)?;
        let map =
            Map::from_land(MapKind::Terrain, (land, peak), seed, (&options.ground, options.regions), pack, context)?;

        let mut as_made = options.clone();
        as_made.land.water.rivers = Some(options.land.water.river_density(usual_erosion));
        Ok(map.with_notes(crate::options::idle::notes(&as_made, None)))
    }

    /// Makes a map of land whose peak has the height `peak`, and grows `region_count` regions on it.
    pub(super) fn from_land(
        kind: MapKind,
        (land, peak): (Land, f32),
        seed: Seed,
        (options, region_count): (&GroundOptions, u32),
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        let paint = land.paint(peak, options, pack.content(), seed, context)?;
        let mut terrain = Terrain::bare(land, paint, &options.props, pack.content());
        let mut cells = regions::walkable(&terrain, options, context)?;
        context.report_progress(0.6)?;

        // Growing the regions takes one thread, so the props are scattered on the others meanwhile.
        let grow_regions = |context: &Context| {
            crate::region::grow::grow(&mut cells, region_count as usize, seed.stage("regions"), context)?;
            context.report_progress(0.8)?;
            regions::graph(&terrain, &cells, seed, pack)
        };
        let scatter_props = |context: &Context| terrain.scatter(&options.props, pack.content(), seed, context);
        let (graph, props) = context.join(grow_regions, scatter_props)?;
        terrain.set_props(props, &graph, &mut cells, pack.content());
        context.report_progress(1.0)?;
        Ok(Map { kind, seed, graph, cells: Some(cells), surface: Surface::Terrain(terrain.into()) })
    }
}

impl Land {
    /// Generates land, and returns it with the height that its peak was given. `usual_erosion` holds where the options
    /// leave erosion unset.
    pub(super) fn generate(
        options: &ShapeOptions,
        size: [u32; 2],
        ground: &GroundOptions,
        usual_erosion: f64,
        edition: u32,
        seed: Seed,
        context: &Context,
    ) -> Result<(Land, f32)> {
        let erosion = options.water.erosion.unwrap_or(usual_erosion);
        let scale = shape::Scale::of(options, size, erosion, edition);
        let field = shape::heights(options, size, [0, 0], scale, seed, context)?;
        let sea_level = ground.sea_level as f32;
        let land = Land::weathered(field, sea_level, scale, &options.water, seed, context)?;
        Ok((land, scale.relief as f32))
    }

    /// Spreads the palette's height bands between the sea and `peak`. Land that is all under the sea is refused.
    pub(super) fn paint(
        &self,
        peak: f32,
        options: &GroundOptions,
        pack: &Content,
        seed: Seed,
        context: &Context,
    ) -> Result<Paint> {
        let palette = lookup(&pack.palettes, &options.palette, "map.palette", "palettes")?;
        let sea_level = self.sea_level;
        let highest = heightfield::highest_of_many(&self.field.heights, context)?;
        ensure!(
            highest >= sea_level,
            InvalidInput,
            "the map is all sea: map.sea_level is {sea_level}, and the highest ground is at {highest:.1}"
        );
        context.report_progress(0.5)?;
        Paint::new(self, [0, 0], palette, peak, rise_of(options.max_slope), seed, context)
    }
}

impl Terrain {
    /// Terrain with no props or bridges yet.
    pub(super) fn bare(land: Land, paint: Paint, options: &PropOptions, pack: &Content) -> Self {
        let styles = props::styles(&paint, pack);
        let prop_square = (options.spacing as f32).max(land.field.spacing);
        Self { land, paint, bridges: Bridges::default(), styles, props: Vec::new(), prop_square }
    }

    /// Props for the whole terrain. They are not part of it until they are given to [`Terrain::set_props`].
    pub(super) fn scatter(
        &self,
        options: &PropOptions,
        pack: &Content,
        seed: Seed,
        context: &Context,
    ) -> Result<Vec<Prop>> {
        let scatter = props::Scatter { terrain: self, quads: self.quads(), origin: [0.0; 2] };
        let mut props = scatter.run(options, pack, seed, context)?;
        self.add_reeds(&mut props, options, seed);
        Ok(props)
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

    /// Its rivers. Each comes after the river that it runs into.
    pub fn rivers(&self) -> &[River] {
        &self.land.rivers
    }

    /// Its lakes, starting with the one that holds the most water.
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

    /// The kinds of prop. [`Prop::kind`] is an index into these.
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

    /// As [`Terrain::write_splat`], for the samples at the corners of some quads.
    fn write_splat_of(&self, quads: Rect, weights: &mut [u8]) -> Result<()> {
        let materials = self.paint.materials.len();
        let room = weights.len();
        let needed = Self::mesh_size(quads).vertices * materials;
        ensure!(room >= needed, BufferTooSmall, "weights: has room for {room}, but there are {needed}");
        let columns = quads.width as usize + 1;
        let mut scratch = vec![0.0; materials];
        for (index, weights) in weights[..needed].chunks_exact_mut(materials).enumerate() {
            let sample = [quads.x as usize + index % columns, quads.y as usize + index / columns];
            self.paint.weights(&self.land, sample, &mut scratch, weights);
        }
        Ok(())
    }

    pub(super) fn write_water(&self, writer: &mut MeshWriter) {
        water::mesh::write(&self.land, writer);
    }

    /// The cover at the four corners of a quad, row by row.
    fn cover_around(&self, [column, row]: [usize; 2]) -> [Cover; 4] {
        let width = self.land.field.width;
        [0, 1, width, width + 1].map(|corner| self.land.cover[row * width + column + corner])
    }

    /// Where a character stands at a position: on a bridge if there is one, and otherwise on the ground. A position
    /// beyond a far side of the map is moved back to that side.
    pub(super) fn stand_at(&self, x: f32, z: f32) -> Point {
        let [x, y, z] = self.land.field.point_at(x, z);
        match self.bridges.at(self.land.field.quad_at(x, z)) {
            Some(bridge) => [x, bridge.deck(x, z).height, z],
            None => [x, y, z],
        }
    }

    /// The cover at a position on the map, as [`Terrain::sample`] has it.
    pub(crate) fn cover_at(&self, x: f32, z: f32) -> Cover {
        let Land { field, cover, .. } = &self.land;
        if self.bridges.at(field.quad_at(x, z)).is_some() { Cover::Road } else { cover[field.nearest(x, z)] }
    }

    /// The ground or the deck at a position on the map. It names no region.
    pub(super) fn sample(&self, x: f32, z: f32) -> Sample {
        let Land { field, sea_level, cover, .. } = &self.land;
        let quad = field.quad_at(x, z);
        let bridge = self.bridges.at(quad);
        let Facet { height, rise } = match bridge {
            Some(bridge) => bridge.deck(x, z),
            None => field.triangle_at(x, z),
        };
        let steepness = length_squared(rise).sqrt();
        // The sea's shore is found exactly, by height. A lake or a river takes every quad that it has a corner of.
        let in_water = height < *sea_level
            || self.cover_around(quad).iter().any(|cover| matches!(cover, Cover::Lake | Cover::River));
        Sample {
            height,
            normal: normal_of(rise),
            slope: libm::atanf(steepness).to_degrees(),
            walkable: (bridge.is_some() || !in_water) && steepness <= self.paint.max_rise,
            region: None,
            cover: if bridge.is_some() { Cover::Road } else { cover[field.nearest(x, z)] },
        }
    }

    /// Whether the parts of a loaded terrain suit each other, so that no query can index out of bounds.
    pub(super) fn is_consistent(&self) -> bool {
        let Land { field, cover, rivers, lakes, .. } = &self.land;
        let samples = field.heights.len();
        let is_side = |side: usize| (2..=MAX_SIDE as usize).contains(&side);
        let is_length = |metres: f32| metres.is_finite() && metres > 0.0;
        let is_consistent_river = |river: &River| {
            let ends_in_unknown_lake = matches!(river.mouth, Mouth::Lake(lake) if lake >= lakes.len());
            !ends_in_unknown_lake && !river.points.is_empty() && river.points.len() == river.widths.len()
        };
        let is_consistent_lake = |lake: &Lake| {
            lake.samples.lies_within(field.size()) && lake.runs.iter().all(|run| run.lies_within(field.size()))
        };
        // The sides are checked first, so that their product cannot overflow.
        is_side(field.width)
            && is_side(field.height)
            && field.width * field.height == samples
            && cover.len() == samples
            && (FIRST_EDITION..=NEWEST_EDITION).contains(&self.land.edition)
            && is_length(field.spacing)
            && is_length(self.prop_square)
            && self.land.levels.is_consistent(samples)
            && self.paint.is_consistent(samples)
            && self.bridges.is_consistent()
            && scenery::are_consistent(&self.styles, &self.props)
            && rivers.iter().all(is_consistent_river)
            && lakes.iter().all(is_consistent_lake)
    }

    /// Adds the terrain to a map's checksum.
    pub(super) fn hash(&self, sum: &mut Checksum) {
        let Land { field, sea_level, cover, rivers, lakes, .. } = &self.land;
        sum.floats(&[field.spacing, *sea_level, self.paint.max_rise]);
        sum.count(field.width);
        sum.floats(&field.heights);
        for part in cover.chunks(COVER_PER_HASH) {
            let bytes: Vec<u8> = part.iter().map(|&cover| cover as u8).collect();
            sum.bytes(&bytes);
        }
        for river in rivers {
            sum.floats(river.points.as_flattened());
            sum.floats(&river.widths);
        }
        for lake in lakes {
            sum.floats(&lake.position);
        }
        for bridge in self.crossings() {
            sum.floats(bridge.ends.as_flattened());
        }
        scenery::hash(&self.styles, &self.props, sum);
    }
}
