//! Layers: fields of noise, averaged over each region and cut into buckets. They make the region graph.

use super::{Layer, Town};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::base::geometry::distance;
use crate::determinism::seed::Seed;
use crate::execution::simd::Simd;
use crate::map::terrain::climate::Climate;
use crate::map::terrain::{Cover, Terrain};
use crate::noise::Field;
use crate::pack::{Content, Pack};
use crate::region::search::{Links, Search};
use crate::region::{CellGrid, RegionDraft, RegionGraph, part_sizes};

/// The side of the grid that a layer's noise is drawn on, however large the map.
const SIDE: usize = 192;

/// About how many cells of each region go into its averages.
const CELLS_AVERAGED: usize = 64;

/// The share of the regions without a town that are countryside.
const COUNTRYSIDE: f32 = 0.25;

pub(super) struct Noise {
    values: Vec<f32>,
    per_metre: f32,
}

impl Noise {
    pub fn of(layer: &str, terrain: &Terrain, pack: &Content, seed: Seed) -> Self {
        let ([width, depth], field) = (
            terrain.land.field.extent(),
            Field::perlin(3, pack.layers[layer].size * SIDE as f64, seed.stage("layer").stage(layer)),
        );
        Self {
            values: field.to_vec(SIDE * SIDE, SIDE, [0, 0], Simd::best()),
            per_metre: SIDE as f32 / width.max(depth),
        }
    }

    fn at(&self, position: [f32; 2]) -> f32 {
        let [x, z] = position.map(|metres| ((metres * self.per_metre) as usize).min(SIDE - 1));
        self.values[z * SIDE + x]
    }

    /// Population at a spot. People like low ground, and water within `reach` metres, fresh water most of all.
    pub fn appeal(&self, terrain: &Terrain, [x, z]: [f32; 2], reach: f32) -> f32 {
        let (field, cover) = (&terrain.land.field, &terrain.land.cover);
        let around = (1..=8).flat_map(|step| {
            [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]]
                .map(|way| way.map(|part| part * reach * step as f32 / 8.0))
        });
        let worth = |[dx, dz]: [f32; 2]| match cover[field.nearest(x + dx, z + dz)] {
            Cover::Sea => 0.05,
            other => 0.3 * f32::from(other.is_wet()),
        };
        self.at([x, z]) + around.map(worth).fold(0.0, f32::max)
            - 0.4 * terrain.paint.level(&terrain.land, field.nearest(x, z)).0
    }
}

/// For each value, the share of the values that are below it.
fn ranks(values: impl Iterator<Item = f32>) -> Vec<f32> {
    let mut order: Vec<(usize, f32)> = values.enumerate().collect();
    order.stable_sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut ranks = vec![0.0; order.len()];
    order.iter().enumerate().for_each(|(rank, &(index, _))| ranks[index] = rank as f32 / order.len() as f32);
    ranks
}

pub(super) fn graph(
    terrain: &Terrain,
    grid: &CellGrid,
    hubs: &[usize],
    towns: &[Town],
    pack: &Pack,
    seed: Seed,
) -> Result<(RegionGraph, Vec<Layer>)> {
    let (count, field, content) = (hubs.len(), &terrain.land.field, pack.content());
    let step = (grid.cells.len() / (2 * CELLS_AVERAGED * count)).isqrt().max(1);
    let lattice =
        (0..grid.height).step_by(step).flat_map(|y| (0..grid.width).step_by(step).map(move |x| y * grid.width + x));
    let spots: Vec<(usize, [f32; 2])> = hubs
        .iter()
        .copied()
        .chain(lattice)
        .filter_map(|cell| Some((grid.owner(cell)? as usize, grid.centre(cell))))
        .collect();
    let average = |value: &dyn Fn([f32; 2]) -> f32| -> Vec<f32> {
        let mut sums = vec![[0.0; 2]; count];
        spots.iter().for_each(|&(region, at)| sums[region] = [sums[region][0] + value(at), sums[region][1] + 1.0]);
        sums.into_iter().map(|[sum, count]| sum / count).collect()
    };
    let noise = |layer: &str| {
        let noise = Noise::of(layer, terrain, content, seed);
        average(&|at| noise.at(at))
    };
    let level = |[x, z]: [f32; 2]| terrain.paint.level(&terrain.land, field.nearest(x, z)).0;
    let climate = terrain.paint.climate.as_ref();
    let [heat, rain] = [0, 1].map(|part| {
        average(&|at| climate.map_or(0.0, |climate| climate.weather(field.nearest(at[0], at[1]), level(at))[part]))
    });
    let (levels, positions): (_, Vec<_>) =
        (average(&level), hubs.iter().map(|&hub| grid.centre(hub)).map(|[x, z]| terrain.stand_at(x, z)).collect());

    let mut builder = grid.edges()?;
    let ends: Vec<[usize; 2]> = builder.ends().map(|ends| ends.map(|end| end as usize)).collect();
    // The player starts in the first town of the mainland.
    let sizes = part_sizes(&vec![1; count], ends.iter().copied());
    let spawn = (0..towns.len()).min_by_key(|&town| std::cmp::Reverse(sizes[town])).unwrap_or(0);
    let depths = depths(&ends, &positions, &noise("act"), spawn);
    let to_town = |region: usize| {
        towns.iter().take(256).map(|town| distance(town.position, positions[region])).fold(f32::MAX, f32::min)
    };
    let remoteness = ranks((0..count).map(to_town));
    let population =
        ranks(noise("population").into_iter().enumerate().map(|(i, noise)| noise - levels[i] - remoteness[i]));
    let threat = ranks(
        noise("threat")
            .into_iter()
            .enumerate()
            .map(|(i, noise)| noise + 0.55 * depths[i] + 0.35 * remoteness[i] + 0.3 * levels[i]),
    );
    // A town is safer than the land around it.
    let most_threat = |region: usize| match region < towns.len() {
        _ if region == spawn => 0.0,
        true => 5.0,
        false => 10.0,
    };

    let layer = |(id, rule): (&crate::Id, &crate::pack::world::LayerRule)| {
        let (range, value): ([u8; 2], Box<dyn Fn(usize) -> f32>) = match &**id {
            "act" => ([0, 2], Box::new(|i| 3.0 * depths[i])),
            "heat" => ([0, 2], Box::new(|i| Climate::third(heat[i]) as f32)),
            "rain" => ([0, 2], Box::new(|i| Climate::third(rain[i]) as f32)),
            "population" => ([1, 10], Box::new(|i| if i < towns.len() { 10.0 } else { settled(population[i]) })),
            "threat" => ([1, 10], Box::new(|i| 1.0 + threat[i] * most_threat(i))),
            own => {
                let (ranks, buckets) = (ranks(noise(own).into_iter()), rule.buckets.unwrap_or(2));
                ([0, buckets - 1], Box::new(move |i| ranks[i] * f32::from(buckets)))
            }
        };
        Layer { id: id.clone(), range, values: (0..count).map(|region| (value(region) as u8).min(range[1])).collect() }
    };
    let layers: Vec<Layer> = content.layers.iter().map(layer).collect();
    let value = |id: &str, region: usize| layers.iter().find(|layer| layer.id == id).map(|layer| layer.values[region]);
    for region in 0..count {
        let material = climate
            .map_or(0, |climate| climate.biome([heat[region], rain[region]].map(Climate::third), levels[region]));
        let tags = layers
            .iter()
            .filter_map(|layer| content.layers[&layer.id].tags.get(usize::from(layer.values[region] - layer.range[0])));
        builder.add_region(RegionDraft {
            position: Some(positions[region]),
            threat: value("threat", region),
            act: value("act", region),
            civilisation: value("population", region),
            biome: Some(terrain.paint.materials[material].id.clone()),
            tags: tags.cloned().chain((region < towns.len()).then(|| "town".into())).collect(),
            is_wild: region >= towns.len(),
            ..RegionDraft::new(region as u32)
        })?;
    }
    builder.set_spawn(spawn as u32);
    Ok((builder.build(seed, pack)?, layers))
}

/// 1 to 6 in the wild, and 7 to 9 in the countryside.
fn settled(rank: f32) -> f32 {
    let wild = 1.0 - COUNTRYSIDE;
    if rank < wild { 1.0 + 6.0 * rank / wild } else { (7.0 + 3.0 * (rank - wild) / COUNTRYSIDE).min(9.0) }
}

/// The share of the mainland that is reached before each region, by travel that the noise slows and speeds. The way to a
/// region passes only shallower ones, so each act is reached without crossing a later one. Other land has 1.
fn depths(ends: &[[usize; 2]], positions: &[crate::Point], noise: &[f32], spawn: usize) -> Vec<f32> {
    let cost =
        |&[a, b]: &[usize; 2]| ([a, b], distance(positions[a], positions[b]) * (1.0 + noise[a] + noise[b]).max(0.2));
    let links = Links::new(positions.len(), ends.iter().map(cost));
    let (order, mut depths): (Vec<usize>, _) =
        (Search::new(&links, |_| true).start(spawn, u32::MAX).collect(), vec![1.0; positions.len()]);
    order.iter().enumerate().for_each(|(rank, &region)| depths[region] = rank as f32 / order.len() as f32);
    depths
}
