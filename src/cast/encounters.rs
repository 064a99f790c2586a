//! Places encounters with the genetic algorithm, after Çetiner (2023).
//!
//! The count is first shared out among the kinds of encounter. Then, for each kind, a population of spots evolves. Only
//! a few fit spots are taken from each generation, and only in regions that are not yet crowded, so that the encounters
//! spread out and do not gather round the fittest spot.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::Family;
use crate::algorithms::genetic::{Crossover, Fitness, Individual, PENALTY, Problem, Search, evolve};
use crate::base::error::{Result, ensure};
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::{Cover, Map, Tile};
use crate::options::options;
use crate::pack::Pack;
use crate::pack::cast::EncounterKind;
use crate::region::{Region, RegionGraph, RegionId};

/// The most spots that are taken from one generation. Its individuals are related, so taking more would cluster them.
const TAKEN_PER_GENERATION: usize = 3;

/// The evaluations that a kind may spend: so many for each of its encounters, and so many more to get started.
const EVALUATIONS_PER_ENCOUNTER: u32 = 400;
const EVALUATIONS_PER_KIND: u32 = 4000;

/// After this many generations in a row that place nothing, a kind counts as having no room left.
const MAX_IDLE_GENERATIONS: u32 = 400;

/// Each time that this many generations have placed nothing, every region may hold one encounter more.
const IDLE_GENERATIONS_PER_EXTRA: u32 = 4;

/// A spot lies on a square grid round its region's position. The grid has this many points along each axis, which is
/// odd so that one point is the centre.
const GRID_POINTS: u32 = 255;
const GRID_CENTRE: u32 = GRID_POINTS / 2;

/// A block of this many grid points each way holds at most one encounter.
const BLOCK_POINTS: u32 = 4;

/// Spots that are nearer to the centre win ties, but only by rings this many grid points wide. With a finer measure,
/// all would crowd onto the region's position, which is where quests send the player.
const RING_POINTS: u32 = 96;

/// The grid reaches this share of the way to the nearest neighbouring region, which is a little past a border that lies
/// half way.
const REACH_SHARE: f32 = 0.6;

/// What stands for the distance to the nearest neighbour in a region that has none, in metres.
const LONE_REGION_SPACING: f32 = 10.0;

/// How many encounters to place.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct EncounterOptions {
    /// Unset, it is one for every two regions that can hold any.
    #[cfg_attr(test, schemars(range(min = 0, max = 1_000_000)))]
    pub count: Option<u32>,
}

options!(EncounterOptions, "encounters");

/// Something to meet, and where.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Encounter {
    /// Its id in the pack.
    pub id: Id,
    /// What sort it is.
    pub family: Family,
    /// Its region.
    pub region: RegionId,
    /// On dry, walkable ground off the roads, and off a level's doors and things. On a map without ground, its region's
    /// position.
    pub position: Point,
}

/// A kind of encounter that a map cannot have.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Absence {
    /// Its id in the pack.
    pub id: Id,
    /// Whether the map lacks its biomes altogether. If not, they are all too settled, too safe or too deadly.
    pub lacks_biome: bool,
}

/// The encounters of a map.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Encounters {
    /// In order of id.
    pub placed: Vec<Encounter>,
    /// The kinds for which no place that the spawn leads to will do.
    pub absent: Vec<Absence>,
}

impl Encounters {
    /// Places encounters in the wild parts of a map that the spawn leads to.
    pub fn place(map: &Map, seed: Seed, options: &EncounterOptions, pack: &Pack) -> Result<Self> {
        crate::options::check(options)?;
        let graph = map.graph();
        let regions = graph.regions();

        // Find where each kind can live. A kind with no such region is absent.
        let mut habitats = Vec::new();
        let mut absent = Vec::new();
        for (id, kind) in &pack.content().encounters {
            if kind.weight <= 0.0 {
                continue;
            }
            let habitat = Habitat::find(id, kind, graph);
            if habitat.regions.is_empty() {
                let lacks_biome = !regions.iter().any(|region| kind.biomes.contains(&region.biome));
                absent.push(Absence { id: id.clone(), lacks_biome });
            } else {
                habitats.push(habitat);
            }
        }

        // Decide how many there are in all, and of each kind.
        let total_weights = total_weights(&habitats, regions.len());
        let habitable = total_weights.iter().filter(|&&weight| weight > 0.0).count() as u32;
        let count = options.count.unwrap_or(habitable.div_ceil(2));
        if count == 0 {
            return Ok(Self { placed: Vec::new(), absent });
        }
        ensure!(
            habitable > 0,
            Unsatisfiable,
            "no encounter of the pack suits any wild region of this map; none has its biomes and threat"
        );
        let mut random = Random::new(seed.stage("encounters"));
        let counts = share_out(count, &habitats, &total_weights, &mut random);

        // Place them, one kind after another.
        let reaches = reaches(graph);
        let mut placer = Placer {
            placed: Vec::new(),
            fair_share: count.div_ceil(habitable),
            count_by_region: vec![0; regions.len()],
            taken_blocks: BTreeSet::new(),
        };
        for (habitat, wanted) in habitats.iter().zip(counts) {
            if wanted > 0 {
                placer.place(&SpotProblem { map, habitat, reaches: &reaches }, wanted, &mut random)?;
            }
        }
        Ok(Self { placed: placer.placed, absent })
    }
}

/// A kind of encounter, and where on the map it can live.
struct Habitat<'a> {
    id: &'a Id,
    kind: &'a EncounterKind,
    /// The indices of the reachable regions in which the kind has no penalty.
    regions: Vec<u32>,
}

impl<'a> Habitat<'a> {
    fn find(id: &'a Id, kind: &'a EncounterKind, graph: &RegionGraph) -> Self {
        let mut regions = Vec::new();
        for &region in &graph.access().regions {
            if region_penalty(kind, &graph.regions()[region]) == 0 {
                regions.push(region as u32);
            }
        }
        Self { id, kind, regions }
    }
}

/// How badly a region suits a kind of encounter.
fn region_penalty(kind: &EncounterKind, region: &Region) -> u32 {
    let has_wrong_biome = !kind.biomes.contains(&region.biome);
    let has_wrong_threat = !kind.family.threat().holds(region.threat);
    // The countryside is half as bad as a city.
    let for_settlement = match region.civilisation {
        10 => PENALTY,
        7..=9 => PENALTY / 2,
        _ => 0,
    };
    PENALTY * (u32::from(has_wrong_biome) + u32::from(has_wrong_threat)) + for_settlement
}

/// For each region, the sum of the weights of the kinds that can live there.
fn total_weights(habitats: &[Habitat], region_count: usize) -> Vec<f64> {
    let mut totals = vec![0.0; region_count];
    for habitat in habitats {
        for &region in &habitat.regions {
            totals[region as usize] += habitat.kind.weight;
        }
    }
    totals
}

/// Draws how many of the encounters each kind gets.
fn share_out(count: u32, habitats: &[Habitat], total_weights: &[f64], random: &mut Random) -> Vec<u32> {
    // Each region divides one share among its kinds, so a biome with many kinds is no busier than one with few.
    let mut shares = Vec::with_capacity(habitats.len());
    for Habitat { kind, regions, .. } in habitats {
        shares.push(regions.iter().map(|&region| kind.weight / total_weights[region as usize]).sum::<f64>());
    }

    let mut counts = vec![0; habitats.len()];
    for _ in 0..count {
        if let Some(kind) = random.weighted(shares.iter().copied().enumerate()) {
            counts[kind] += 1;
        }
    }
    counts
}

/// For each region, how far its grid of spots reaches from its position, in metres.
fn reaches(graph: &RegionGraph) -> Vec<f32> {
    let regions = graph.regions();
    let mut reaches = Vec::with_capacity(regions.len());
    for (index, region) in regions.iter().enumerate() {
        let links = graph.links().from(index).iter();
        let nearest = links.map(|link| distance(region.position, regions[link.to as usize].position)).reduce(f32::min);
        reaches.push(REACH_SHARE * nearest.unwrap_or(LONE_REGION_SPACING));
    }
    reaches
}

/// The three genes of an individual: the index of a region, and a point of that region's grid.
#[derive(Clone, Copy)]
struct Spot {
    region: u32,
    x: u32,
    z: u32,
}

impl Spot {
    const GENES: usize = 3;

    fn of(genes: &[u32]) -> Self {
        Self { region: genes[0], x: genes[1], z: genes[2] }
    }
}

/// Finds spots for one kind of encounter.
struct SpotProblem<'a> {
    map: &'a Map,
    habitat: &'a Habitat<'a>,
    reaches: &'a [f32],
}

impl SpotProblem<'_> {
    fn region(&self, spot: Spot) -> &Region {
        &self.map.graph().regions()[spot.region as usize]
    }

    /// Where the spot is. Returns `None` in the water, on a road or a cliff, or over the region's border.
    fn position(&self, spot: Spot) -> Option<Point> {
        let region = self.region(spot);
        if self.map.cells().is_none() {
            // A bare graph has no ground to choose from.
            return Some(region.position);
        }
        let offset = |point: u32| self.reaches[spot.region as usize] * (point as f32 / GRID_CENTRE as f32 - 1.0);
        let x = region.position[0] + offset(spot.x);
        let z = region.position[2] + offset(spot.z);
        let ground = self.map.sample(x, z).ok()?;
        let will_do = ground.walkable && ground.region == Some(region.id) && ground.cover == Cover::Land;
        if will_do { Some([x, ground.height, z]) } else { None }
    }

    /// Whether a door, a thing or the exit of a level has the spot's tile. This is no part of a spot's fitness, which
    /// would change where all the other encounters of a seed go.
    fn is_on_taken_tile(&self, spot: Spot) -> bool {
        let Some((level, grid)) = self.map.level().zip(self.map.cells()) else { return false };
        let tile_at = |[x, _, z]: Point| grid.nearest_cell(x, z);
        let Some(tile) = self.position(spot).map(tile_at) else { return false };
        matches!(level.tiles()[tile], Tile::Door | Tile::LockedDoor)
            || tile == tile_at(level.exit())
            || level.things_in(self.region(spot).id).iter().any(|thing| tile_at(thing.position) == tile)
    }
}

impl Problem for SpotProblem<'_> {
    const CROSSOVER: Crossover = Crossover::OnePoint;

    fn gene_count(&self) -> usize {
        Spot::GENES
    }

    fn random_gene(&self, index: usize, random: &mut Random) -> u32 {
        let regions = &self.habitat.regions;
        if index == 0 { regions[random.below(regions.len())] } else { random.between(0, GRID_POINTS - 1) }
    }

    /// Random genes are good enough, since they name only regions that suit the kind.
    fn heuristic_genes(&self, random: &mut Random) -> Vec<u32> {
        (0..Spot::GENES).map(|index| self.random_gene(index, random)).collect()
    }

    fn fitness(&self, genes: &[u32]) -> Fitness {
        let spot = Spot::of(genes);
        let for_ground = if self.position(spot).is_some() { 0 } else { PENALTY };
        let penalty = region_penalty(self.habitat.kind, self.region(spot)) + for_ground;
        let ring = spot.x.abs_diff(GRID_CENTRE).max(spot.z.abs_diff(GRID_CENTRE)) / RING_POINTS;
        Fitness { penalty, tie_breakers: [ring, 0, 0] }
    }
}

/// The encounters so far, of all kinds, and the room that they have taken.
struct Placer {
    placed: Vec<Encounter>,
    /// How many encounters each habitable region would hold if they were spread evenly.
    fair_share: u32,
    count_by_region: Vec<u32>,
    /// The blocks that hold an encounter, each as its region's index and its x and z in that region's grid.
    taken_blocks: BTreeSet<[u32; 3]>,
}

impl Placer {
    /// Places `wanted` encounters of one kind.
    fn place(&mut self, problem: &SpotProblem, wanted: u32, random: &mut Random) -> Result<()> {
        let mut left = wanted as usize;
        let mut idle_in_all = 0;
        let mut idle_in_a_row = 0;
        let evaluations = EVALUATIONS_PER_ENCOUNTER * wanted + EVALUATIONS_PER_KIND;
        evolve(problem, Search::Seeded, evaluations, random, |population| {
            // The limit grows while nothing can be placed, since other kinds may have filled this one's regions.
            let region_limit = self.fair_share + idle_in_all / IDLE_GENERATIONS_PER_EXTRA;
            let taken = self.take_from(population, problem, left.min(TAKEN_PER_GENERATION), region_limit);
            left -= taken;
            if taken == 0 {
                idle_in_all += 1;
                idle_in_a_row += 1;
            } else {
                idle_in_a_row = 0;
            }
            let is_over = left == 0 || idle_in_a_row == MAX_IDLE_GENERATIONS;
            if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let id = problem.habitat.id;
        ensure!(left == 0, OutOfWork, "found no room for {wanted} of the encounter {id}; lower encounters.count");
        Ok(())
    }

    /// Places encounters on up to `most` of a generation's fit spots, the fittest first. Returns how many it placed.
    fn take_from(&mut self, population: &[Individual], problem: &SpotProblem, most: usize, region_limit: u32) -> usize {
        let mut taken = 0;
        for individual in population {
            if taken == most || individual.fitness.penalty > 0 {
                break;
            }
            let spot = Spot::of(&individual.genes);
            let in_region = &mut self.count_by_region[spot.region as usize];
            let block = [spot.region, spot.x / BLOCK_POINTS, spot.z / BLOCK_POINTS];
            if *in_region >= region_limit || problem.is_on_taken_tile(spot) || !self.taken_blocks.insert(block) {
                continue;
            }
            *in_region += 1;

            // A spot without a position has a penalty, so every spot that gets here has one.
            if let Some(position) = problem.position(spot) {
                let Habitat { id, kind, .. } = problem.habitat;
                let region = problem.region(spot).id;
                self.placed.push(Encounter { id: Id::clone(id), family: kind.family, region, position });
                taken += 1;
            }
        }
        taken
    }
}
