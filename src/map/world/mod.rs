//! Worlds: eroded land with a climate, towns and roads, cut into Voronoi regions that carry layers of meaning.
//!
//! Roads come before regions, because their bridges decide which regions touch.

mod crossings;
mod layers;
mod options;
mod roads;
mod towns;
mod validate;
mod voronoi;

pub use options::{RoadOptions, WorldOptions};

use serde::{Deserialize, Serialize};

use super::terrain::climate::Climate;
use super::terrain::heightfield::highest_of_many;
use super::terrain::{Land, Terrain, regions};
use super::{Map, MapKind, Surface};
use crate::base::error::Result;
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::determinism::checksum::Checksum;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::pack::Pack;
use crate::region::RegionId;

const USUAL_EROSION: f64 = 0.85;

/// A town. Its region has its name, and civilisation 10.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Town {
    /// Its region, whose id is the town's index.
    pub region: RegionId,
    /// Its middle, on flat, dry ground.
    pub position: Point,
    /// How far its ground reaches, in metres.
    pub radius: f32,
}

/// A road between two towns. Roads out of one town share their first stretch.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Road {
    /// The indices of the towns at its first and its last point.
    pub towns: [usize; 2],
    /// Its middle line, on the ground or on a bridge's deck.
    pub points: Vec<Point>,
    /// In metres.
    pub width: f32,
}

/// A value for each region of a world.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Layer {
    /// Its id in the pack.
    pub id: Id,
    /// The least and the most that a value can be.
    pub range: [u8; 2],
    /// By the id of the region.
    pub values: Vec<u8>,
}

/// What a world has beyond its [`Terrain`].
#[derive(Debug, Serialize, Deserialize)]
pub struct World {
    towns: Vec<Town>,
    roads: Vec<Road>,
    layers: Vec<Layer>,
}

impl Map {
    /// Generates a world.
    pub fn generate_world(seed: Seed, options: &WorldOptions, pack: &Pack, context: &Context) -> Result<Map> {
        crate::options::check(options)?;
        options.check_towns()?;
        let (size, ground, content) = ([options.width, options.height], &options.ground, pack.content());
        let (land, peak) = Land::generate(&options.land, size, ground, USUAL_EROSION, seed, context)?;
        let paint =
            land.paint(peak.min(highest_of_many(&land.field.heights, context)?), ground, content, seed, context)?;
        let shore = 0.3 * paint.palette.bands[0].up_to as f32;
        let terrain = Terrain::bare(land, paint, &ground.props, content);
        let mut cells = regions::walkable(&terrain, ground, context)?;
        context.reach(0.6)?;

        let population = layers::Noise::of("population", &terrain, content, seed);
        let sites = towns::choose(&terrain, &cells, &population, options, seed)?;
        let mut survey = roads::Survey::new(&terrain, &cells, &options.roads, seed, context)?;
        let (meetings, (climate, materials)) = context.join(
            |context| survey.search(&terrain, &cells, &sites, context),
            |context| Climate::new(&terrain.land, &options.climate, shore, content, seed, context),
        )?;
        let mut terrain =
            Terrain::bare(terrain.land, terrain.paint.with_climate(climate, materials), &ground.props, content);
        let roads = roads::build(&mut terrain, &mut cells, (survey, meetings), &sites, &options.roads, seed);
        context.reach(0.75)?;
        let hubs = voronoi::divide(&mut cells, &terrain, &sites, options, seed, context)?;
        let towns = towns::settle(&mut terrain, &cells, &sites);
        context.reach(0.9)?;
        let (graph, layers) = layers::graph(&terrain, &cells, &hubs, &towns, pack, seed)?;
        terrain.plant(terrain.scatter(&ground.props, content, seed, context)?, &graph);
        context.reach(1.0)?;
        let surface = Surface::World(terrain.into(), World { towns, roads, layers }.into());
        Ok(Map { kind: MapKind::World, seed, graph, cells: Some(cells), surface })
    }
}

impl World {
    /// The most populous first.
    pub fn towns(&self) -> &[Town] {
        &self.towns
    }

    /// They join all towns that can be joined.
    pub fn roads(&self) -> &[Road] {
        &self.roads
    }

    /// `act`, `heat`, `population`, `rain`, `threat` and any that the pack adds, in order of id.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// Whether the parts of a saved one suit each other.
    pub(super) fn is_whole(&self, regions: usize) -> bool {
        let leads_somewhere =
            |road: &Road| !road.points.is_empty() && road.towns.iter().all(|&it| it < self.towns.len());
        self.layers.iter().all(|layer| layer.values.len() == regions)
            && self.roads.iter().all(leads_somewhere)
            && self.towns.iter().all(|town| (town.region as usize) < regions)
    }

    pub(super) fn hash(&self, sum: &mut Checksum) {
        self.roads.iter().for_each(|road| sum.floats(road.points.as_flattened()));
        self.layers.iter().for_each(|layer| sum.bytes(&layer.values));
    }
}
