//! Layers, which give each region of a world its meaning, and the region graph that is made from them.
//!
//! After Çetiner (2023), a layer is a field of noise that is averaged over each region and cut into buckets. Ours also
//! follow the land. Heat and rain come from the climate. Population falls with height and with the distance from a
//! town. Acts follow the order in which a traveller from the spawn reaches the regions, and threat rises with all
//! three.

use std::cmp::Reverse;

use super::{Ferry, Layer, Town};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::determinism::seed::Seed;
use crate::execution::simd::Simd;
use crate::map::terrain::Terrain;
use crate::map::terrain::climate::Climate;
use crate::noise::Field;
use crate::pack::world::LayerRule;
use crate::pack::{Content, Pack};
use crate::region::search::{Links, Search};
use crate::region::{CellGrid, EdgeDraft, RegionDraft, RegionGraph, component_sizes};

/// The side of the grid that a layer's noise is drawn on, however large the map.
const NOISE_SIDE: usize = 192;

/// About how many cells of each region go into its averages, where regions cover half of the map.
const CELLS_AVERAGED: usize = 64;

/// The share of the regions without a town that are countryside. The others are wild.
const COUNTRYSIDE: f32 = 0.25;

/// Remoteness is measured to at most this many towns, the most populous, which bounds the work for each region.
const MOST_TOWNS_MEASURED: usize = 256;

/// What a region's progress, remoteness and level, each from 0 to 1, add to the noise of its threat.
const THREAT_OF_PROGRESS: f32 = 0.55;
const THREAT_OF_REMOTENESS: f32 = 0.35;
const THREAT_OF_LEVEL: f32 = 0.3;

/// How many levels of threat, from 1 up, a region can have. A town is safer than the land around it.
const THREAT_LEVELS: f32 = 10.0;
const TOWN_THREAT_LEVELS: f32 = 5.0;

/// The least that noise can make a metre of travel cost. Dijkstra's search cannot take negative costs.
const LEAST_TRAVEL_COST: f32 = 0.2;

/// The noise of one layer, over the whole map.
pub(super) struct LayerNoise {
    values: Vec<f32>,
    values_per_metre: f32,
}

impl LayerNoise {
    pub fn new(layer: &str, terrain: &Terrain, pack: &Content, seed: Seed) -> Self {
        let [width, depth] = terrain.land.field.extent();
        let field = Field::perlin(3, pack.layers[layer].size * NOISE_SIDE as f64, seed.stage("layer").stage(layer));
        Self {
            values: field.to_vec(NOISE_SIDE * NOISE_SIDE, NOISE_SIDE, [0, 0], Simd::best()),
            values_per_metre: NOISE_SIDE as f32 / width.max(depth),
        }
    }

    /// The noise at an x and a z, from about -1 to 1.
    pub fn at(&self, position: [f32; 2]) -> f32 {
        let [x, z] = position.map(|metres| ((metres * self.values_per_metre) as usize).min(NOISE_SIDE - 1));
        self.values[z * NOISE_SIDE + x]
    }
}

/// A position in a region, at which the region's averages are measured.
struct Probe {
    region: usize,
    position: [f32; 2],
}

/// Averages values over each region.
struct Averager<'a> {
    terrain: &'a Terrain,
    pack: &'a Content,
    seed: Seed,
    regions: usize,
    probes: Vec<Probe>,
}

impl<'a> Averager<'a> {
    /// Puts probes on an even grid, and one at each region's site, so that even the smallest region has one.
    fn new(terrain: &'a Terrain, grid: &CellGrid, sites: &[usize], pack: &'a Content, seed: Seed) -> Self {
        let mut probes = Vec::new();
        let mut add_probe = |cell: usize| {
            if let Some(region) = grid.owner(cell) {
                probes.push(Probe { region: region as usize, position: grid.centre(cell) });
            }
        };
        for &site in sites {
            add_probe(site);
        }
        let step = (grid.cells.len() / (2 * CELLS_AVERAGED * sites.len())).isqrt().max(1);
        for y in (0..grid.height).step_by(step) {
            for x in (0..grid.width).step_by(step) {
                add_probe(y * grid.width + x);
            }
        }
        Self { terrain, pack, seed, regions: sites.len(), probes }
    }

    /// For each region, the average of `value_at` over its probes.
    fn average(&self, value_at: &dyn Fn([f32; 2]) -> f32) -> Vec<f32> {
        let mut sums = vec![0.0; self.regions];
        let mut counts = vec![0.0; self.regions];
        for &Probe { region, position } in &self.probes {
            sums[region] += value_at(position);
            counts[region] += 1.0;
        }
        for (sum, count) in sums.iter_mut().zip(counts) {
            *sum /= count;
        }
        sums
    }

    /// The average of a layer's noise.
    fn noise(&self, layer: &str) -> Vec<f32> {
        let noise = LayerNoise::new(layer, self.terrain, self.pack, self.seed);
        self.average(&|position| noise.at(position))
    }

    /// The average level, from 0 at the sea to 1 at the peak.
    fn levels(&self) -> Vec<f32> {
        let Terrain { land, paint, .. } = self.terrain;
        self.average(&|[x, z]| paint.level(land, land.field.nearest(x, z)))
    }

    /// The average heat (part 0) or rain (part 1).
    fn weather(&self, part: usize) -> Vec<f32> {
        let Terrain { land, paint, .. } = self.terrain;
        self.average(&|[x, z]| {
            let Some(climate) = &paint.climate else { return 0.0 };
            let sample = land.field.nearest(x, z);
            climate.weather(sample, paint.level(land, sample))[part]
        })
    }
}

/// What the built-in layers are cut from. Each list has a value for each region.
struct Measures {
    /// The regions with an index below this are towns.
    town_count: usize,
    spawn: usize,
    heat: Vec<f32>,
    rain: Vec<f32>,
    levels: Vec<f32>,
    /// See [`progress`].
    progress: Vec<f32>,
    /// These two are [`ranks`], from 0 to 1.
    population: Vec<f32>,
    threat: Vec<f32>,
}

impl Measures {
    /// `edges` holds the two regions of each edge of the graph.
    fn new(averager: &Averager, positions: &[Point], edges: &[[usize; 2]], towns: &[Town]) -> Self {
        // The player starts in the most populous town of the mainland, which is the connected land with the most
        // regions.
        let connected_sizes = component_sizes(&vec![1; positions.len()], edges.iter().copied());
        let spawn = (0..towns.len()).min_by_key(|&town| Reverse(connected_sizes[town])).unwrap_or(0);
        let progress = progress(edges, positions, &averager.noise("act"), spawn);

        // Rank the regions by the distance to their nearest town.
        let mut town_distances = vec![f32::MAX; positions.len()];
        for (nearest, &position) in town_distances.iter_mut().zip(positions) {
            for town in towns.iter().take(MOST_TOWNS_MEASURED) {
                *nearest = nearest.min(distance(town.position, position));
            }
        }
        let remoteness = ranks(&town_distances);

        // Let the land bend the noise of population and of threat.
        let levels = averager.levels();
        let mut population = averager.noise("population");
        let mut threat = averager.noise("threat");
        for i in 0..positions.len() {
            population[i] = population[i] - levels[i] - remoteness[i];
            threat[i] += THREAT_OF_PROGRESS * progress[i];
            threat[i] += THREAT_OF_REMOTENESS * remoteness[i];
            threat[i] += THREAT_OF_LEVEL * levels[i];
        }
        Self {
            town_count: towns.len(),
            spawn,
            heat: averager.weather(0),
            rain: averager.weather(1),
            levels,
            progress,
            population: ranks(&population),
            threat: ranks(&threat),
        }
    }

    /// One of the pack's layers.
    fn layer(&self, id: &Id, rule: &LayerRule, averager: &Averager) -> Layer {
        // A value is rounded down to its bucket, and the last bucket takes all that is above it.
        let cut = |range @ [_, most]: [u8; 2], value_of: &dyn Fn(usize) -> f32| {
            let values = (0..averager.regions).map(|region| (value_of(region) as u8).min(most)).collect();
            Layer { id: id.clone(), range, values }
        };
        match &**id {
            "act" => cut([0, 2], &|region| 3.0 * self.progress[region]),
            "heat" => cut([0, 2], &|region| Climate::class_of(self.heat[region]) as f32),
            "rain" => cut([0, 2], &|region| Climate::class_of(self.rain[region]) as f32),
            "population" => cut([1, 10], &|region| self.population_of(region)),
            "threat" => cut([1, 10], &|region| self.threat_of(region)),
            // A layer that the pack adds is noise alone, with as many regions in each bucket.
            added => {
                let ranks = ranks(&averager.noise(added));
                let buckets = rule.buckets.unwrap_or(2);
                cut([0, buckets - 1], &|region| ranks[region] * f32::from(buckets))
            }
        }
    }

    fn is_town(&self, region: usize) -> bool {
        region < self.town_count
    }

    /// 1 to 6 in the wild, 7 to 9 in the countryside, and 10 in a town.
    fn population_of(&self, region: usize) -> f32 {
        const WILD: f32 = 1.0 - COUNTRYSIDE;
        let rank = self.population[region];
        if self.is_town(region) {
            10.0
        } else if rank < WILD {
            1.0 + 6.0 * rank / WILD
        } else {
            (7.0 + 3.0 * (rank - WILD) / COUNTRYSIDE).min(9.0)
        }
    }

    /// From 1 to 10. The spawn always has 1.
    fn threat_of(&self, region: usize) -> f32 {
        if region == self.spawn {
            return 1.0;
        }
        let levels = if self.is_town(region) { TOWN_THREAT_LEVELS } else { THREAT_LEVELS };
        1.0 + self.threat[region] * levels
    }
}

/// The region graph and the layers of a world. `sites` holds the cell of each region's position, and the first regions
/// are the towns.
pub(super) fn graph(
    terrain: &Terrain,
    grid: &CellGrid,
    sites: &[usize],
    (towns, ferries): (&[Town], &[Ferry]),
    pack: &Pack,
    seed: Seed,
) -> Result<(RegionGraph, Vec<Layer>)> {
    debug_assert!(towns.len() <= sites.len());
    let content = pack.content();
    let mut positions = Vec::with_capacity(sites.len());
    for &site in sites {
        let [x, z] = grid.centre(site);
        positions.push(terrain.stand_at(x, z));
    }
    let mut builder = grid.edges()?;
    for ferry in ferries {
        builder.add_edge(EdgeDraft::new(ferry.regions[0], ferry.regions[1]))?;
    }
    let edges: Vec<[usize; 2]> = builder.ends().map(|ends| ends.map(|end| end as usize)).collect();

    // Measure the regions, and cut the measures into layers.
    let averager = Averager::new(terrain, grid, sites, content, seed);
    let measures = Measures::new(&averager, &positions, &edges, towns);
    let mut layers = Vec::new();
    for (id, rule) in content.layers.iter() {
        layers.push(measures.layer(id, rule, &averager));
    }

    // Describe each region by its layers.
    for (region, &position) in positions.iter().enumerate() {
        let value_in = |id: &str| layers.iter().find(|layer| layer.id == id).map(|layer| layer.values[region]);
        let material = match &terrain.paint.climate {
            Some(climate) => climate.biome(measures.heat[region], measures.rain[region], measures.levels[region]),
            None => 0,
        };
        let mut tags = Vec::new();
        for layer in &layers {
            let bucket = usize::from(layer.values[region] - layer.range[0]);
            tags.extend(content.layers[&layer.id].tags.get(bucket).cloned());
        }
        if measures.is_town(region) {
            tags.push("town".into());
        }
        builder.add_region(RegionDraft {
            position: Some(position),
            threat: value_in("threat"),
            act: value_in("act"),
            civilisation: value_in("population"),
            biome: Some(terrain.paint.materials[material].id.clone()),
            tags,
            is_wild: !measures.is_town(region),
            ..RegionDraft::new(region as u32)
        })?;
    }
    builder.set_spawn(measures.spawn as u32);
    Ok((builder.build(seed, pack)?, layers))
}

/// For each value, the share of the values that sort before it. Ranks are spread evenly, whatever the values are.
fn ranks(values: &[f32]) -> Vec<f32> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.stable_sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let mut ranks = vec![0.0; values.len()];
    for (place, &index) in order.iter().enumerate() {
        ranks[index] = place as f32 / values.len() as f32;
    }
    ranks
}

/// For each region, the share of the mainland that a traveller from the spawn reaches before it. Other land has 1.
///
/// This is the order of Dijkstra's search, with noise that makes travel slower and faster, so that acts are not rings.
/// The cheapest path to a region passes only regions that come before it, so each act is reached without crossing a
/// later one. The search is the library's own, since petgraph's gives only costs, and the order of ties is part of the
/// result.
fn progress(edges: &[[usize; 2]], positions: &[Point], noise: &[f32], spawn: usize) -> Vec<f32> {
    let with_cost = |&[from, to]: &[usize; 2]| {
        let cost_per_metre = (1.0 + noise[from] + noise[to]).max(LEAST_TRAVEL_COST);
        ([from, to], distance(positions[from], positions[to]) * cost_per_metre)
    };
    let links = Links::new(positions.len(), edges.iter().map(with_cost));
    let order: Vec<usize> = Search::new(&links, |_| true).start(spawn, u32::MAX).collect();
    let mut progress = vec![1.0; positions.len()];
    for (place, &region) in order.iter().enumerate() {
        progress[region] = place as f32 / order.len() as f32;
    }
    progress
}
