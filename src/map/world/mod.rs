//! Worlds: eroded land with a climate, towns and roads, cut into Voronoi regions that carry layers of meaning.
//!
//! The stages run in this order: the land, [`towns`], [`road_search`] and [`roads`] with their [`crossings`], the
//! [`voronoi`] regions, their [`layers`], and last the props. Roads come before regions, because their bridges decide
//! which regions touch. From edition 2 on, the stages of [`places`] run between those.

mod crossings;
mod layers;
mod options;
mod places;
mod road_search;
mod roads;
mod towns;
mod validate;
mod voronoi;

pub use options::{RoadOptions, WorldOptions};
pub use places::{Building, Ferry, Path, Site, Spot};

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
use crossings::BridgePlanner;
use layers::LayerNoise;
use places::{Places, Plan};
use road_search::RoadSearch;

/// The erosion of a world whose options leave it unset.
const USUAL_EROSION: f64 = 0.85;

/// A world's shore takes this share of the palette's lowest band. The climate's biomes take the rest.
const SHORE_SHARE: f32 = 0.3;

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
    /// Its width in metres.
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
    /// The value of each region, by its id.
    pub values: Vec<u8>,
}

/// What a world has beyond its [`Terrain`].
#[derive(Debug, Serialize, Deserialize)]
pub struct World {
    towns: Vec<Town>,
    roads: Vec<Road>,
    layers: Vec<Layer>,
    #[serde(default, skip_serializing_if = "Places::is_empty")]
    places: Places,
}

impl Map {
    /// Generates a world.
    pub fn generate_world(seed: Seed, options: &WorldOptions, pack: &Pack, context: &Context) -> Result<Map> {
        crate::options::check(options)?;
        options.check_towns()?;
        let pack = &pack.for_edition(options.edition)?;
        let _room = super::estimate::world(options, options.region_count(), pack, context)?;
        let ground = &options.ground;
        let content = pack.content();

        // Make the land, and find where it can be walked. Erosion may have left the peak lower than it was planned.
        let size = [options.width, options.height];
        let (land, planned_peak) =
            Land::generate(&options.land, size, ground, USUAL_EROSION, options.edition, seed, context)?;
        let peak = planned_peak.min(highest_of_many(&land.field.heights, context)?);
        let paint = land.paint(peak, ground, content, seed, context)?;
        let mut terrain = Terrain::bare(land, paint, &ground.props, content);
        let mut cells = regions::walkable(&terrain, ground, context)?;
        context.report_progress(0.6)?;

        // Place the towns, and search for roads between them. The search takes one thread, so the climate is worked
        // out on the others meanwhile.
        let population = LayerNoise::new("population", &terrain, content, seed);
        let town_cells = towns::choose(&terrain, &cells, &population, options, seed)?;
        let has_places = options.edition >= super::edition::PLACES;
        if has_places {
            let towns = towns::found(&terrain, &cells, &town_cells, options);
            places::level_towns(&mut terrain, &towns, cells.cell_size);
            cells = regions::walkable(&terrain, ground, context)?;
        }
        let towns = towns::found(&terrain, &cells, &town_cells, options);
        let mut planner = BridgePlanner::new(&terrain, &cells, options.roads.longest_bridge as f32, context)?;
        let mut search = RoadSearch::new(&terrain, &cells, &planner, seed, context)?;
        let shore = SHORE_SHARE * terrain.paint.palette.bands[0].up_to as f32;
        let ((), (climate, materials)) = context.join(
            |context| search.run(&terrain, &cells, &planner, &town_cells, context),
            |context| Climate::new(&terrain, &options.climate, shore, content, seed, context),
        )?;

        // The climate's materials bring kinds of prop of their own, so the terrain is put together again.
        let paint = terrain.paint.with_climate(climate, materials);
        let mut terrain = Terrain::bare(terrain.land, paint, &ground.props, content);
        let routes = roads::choose(&mut terrain, &mut cells, &mut planner, &search, &town_cells, &options.roads, seed);
        let mut plan = Plan::default();
        if has_places {
            plan = Plan::draw((&mut terrain, &mut cells), (&mut planner, &search), &towns, options, content, seed)?;
        }
        drop(search);
        let roads = roads::finish(&mut terrain, &mut cells, &mut planner, routes, options.roads.width as f32);
        plan.pave(&mut terrain, &cells, &planner, options.roads.width as f32);
        drop(planner);
        context.report_progress(0.75)?;

        // Cut the walkable cells into regions, and give those their meaning.
        let mut fixed_cells = town_cells;
        let mut radii: Vec<f32> = towns.iter().filter(|_| has_places).map(|town| town.radius).collect();
        for (cell, radius) in plan.discs() {
            fixed_cells.push(cell);
            radii.push(radius);
        }
        let sites = voronoi::divide(&mut cells, &terrain, &fixed_cells, &radii, options, seed, context)?;
        if !has_places {
            towns.iter().for_each(|town| towns::mark_ground(&mut terrain, town));
        }
        context.report_progress(0.9)?;
        let ferries = plan.ferries(&terrain, &cells);
        let (mut graph, layers) = layers::graph(&terrain, &cells, &sites, (&towns, &ferries), pack, seed)?;

        // Props come last, since they keep off roads and bridges, and towns have their own.
        let mut places = Places::default();
        if has_places {
            let ground = (&mut terrain, &mut cells, &mut graph);
            places = plan.build(ground, (&towns, &roads), options, content, seed, context)?;
        } else {
            let props = terrain.scatter(&ground.props, content, seed, context)?;
            terrain.set_props(props, &graph, &mut cells, content);
        }
        context.report_progress(1.0)?;

        let mut as_made = options.clone();
        as_made.land.water.rivers = Some(options.land.water.river_density(USUAL_EROSION));
        as_made.towns = Some(towns.len() as u32);
        let surface = Surface::World(terrain.into(), World { towns, roads, layers, places }.into());
        let map = Map { kind: MapKind::World, seed, graph, cells: Some(cells), surface };
        Ok(map.with_notes(crate::options::idle::notes(&as_made, None)))
    }
}

impl World {
    /// Its towns, the most populous first.
    pub fn towns(&self) -> &[Town] {
        &self.towns
    }

    /// Its roads. Rarely, a town that can be walked to has none that leads to the others.
    pub fn roads(&self) -> &[Road] {
        &self.roads
    }

    /// Its layers: `act`, `heat`, `population`, `rain`, `threat` and any that the pack adds, in order of id.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }

    /// Its sites, from edition 2 on. The first are its towns, in their order.
    pub fn sites(&self) -> &[Site] {
        &self.places.sites
    }

    /// The buildings of its towns, town by town, from edition 2 on.
    pub fn buildings(&self) -> &[Building] {
        &self.places.buildings
    }

    /// Its streets, and the paths to its sites and piers, from edition 2 on.
    pub fn paths(&self) -> &[Path] {
        &self.places.paths
    }

    /// Its ferries, from edition 2 on.
    pub fn ferries(&self) -> &[Ferry] {
        &self.places.ferries
    }

    /// Whether the parts of a loaded world suit each other, and a graph of this many regions.
    pub(super) fn is_consistent(&self, regions: usize) -> bool {
        let is_whole_road =
            |road: &Road| !road.points.is_empty() && road.towns.iter().all(|&town| town < self.towns.len());
        self.layers.iter().all(|layer| layer.values.len() == regions)
            && self.roads.iter().all(is_whole_road)
            && self.places.is_consistent(self.towns.len(), regions)
            && self.towns.iter().all(|town| (town.region as usize) < regions)
    }

    /// Adds the world to a map's checksum.
    pub(super) fn hash(&self, sum: &mut Checksum) {
        for road in &self.roads {
            sum.floats(road.points.as_flattened());
        }
        for layer in &self.layers {
            sum.bytes(&layer.values);
        }
        self.places.hash(sum);
    }
}
