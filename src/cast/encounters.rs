//! Places encounters. For each kind a pack of spots evolves, and only a few fit ones are taken from each generation, in
//! regions that are not yet crowded, so that they spread out.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::Family;
use crate::algorithms::genetic::{Crossover, Fitness, Problem, Search, evolve};
use crate::base::error::{Result, ensure};
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::{Cover, Map};
use crate::options::options;
use crate::pack::Pack;
use crate::pack::cast::EncounterKind;
use crate::region::{Region, RegionId};

const TAKEN_PER_GENERATION: usize = 3;

/// Evaluations allowed for each encounter, and for each kind.
const EVALUATIONS: [u32; 2] = [400, 4000];

/// Generations in a row that may place nothing, before a kind counts as having no room left.
const PATIENCE: u32 = 400;

/// An offset from a region's position has this many steps along each axis.
const STEPS: u32 = 255;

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
    /// On dry, walkable ground off the roads. On a map without ground, its region's position.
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

/// The genes are a region's index, and the steps from its position along x and z.
struct Placing<'a> {
    map: &'a Map,
    kind: &'a EncounterKind,
    /// The regions with no penalty.
    homes: &'a [u32],
    /// For each region, how far from its position to look.
    reaches: &'a [f32],
}

fn penalty(kind: &EncounterKind, region: &Region) -> u32 {
    let misfit = match kind.family {
        Family::Hostile | Family::Hazard => region.threat < 3,
        Family::Harmless => region.threat > 7,
        Family::Special => false,
    };
    let grave = [!kind.biomes.contains(&region.biome), region.civilisation == 10, misfit];
    1000 * grave.iter().filter(|&&fault| fault).count() as u32 + 500 * u32::from((7..=9).contains(&region.civilisation))
}

impl Placing<'_> {
    /// `None` in the water, on a road or a cliff, or over the region's border.
    fn spot(&self, genes: &[u32]) -> Option<Point> {
        let region = &self.map.graph().regions()[genes[0] as usize];
        if self.map.cells().is_none() {
            return Some(region.position);
        }
        let [x, z] = [0, 1].map(|axis| {
            region.position[2 * axis]
                + self.reaches[genes[0] as usize] * (genes[1 + axis] as f32 / (STEPS / 2) as f32 - 1.0)
        });
        let ground = self.map.sample(x, z).ok()?;
        (ground.walkable && ground.region == Some(region.id) && ground.cover == Cover::Land).then_some([
            x,
            ground.height,
            z,
        ])
    }
}

impl Problem for Placing<'_> {
    const CROSSOVER: Crossover = Crossover::OnePoint;

    fn length(&self) -> usize {
        3
    }

    fn random_gene(&self, index: usize, random: &mut Random) -> u32 {
        if index == 0 { self.homes[random.below(self.homes.len())] } else { random.between(0, STEPS - 1) }
    }

    fn seed(&self, random: &mut Random) -> Vec<u32> {
        (0..3).map(|index| self.random_gene(index, random)).collect()
    }

    fn fitness(&self, genes: &[u32]) -> Fitness {
        let penalty = penalty(self.kind, &self.map.graph().regions()[genes[0] as usize])
            + 1000 * u32::from(self.spot(genes).is_none());
        // In coarse rings, or all would crowd onto the spot where quests send the player.
        let ring = genes[1].abs_diff(STEPS / 2).max(genes[2].abs_diff(STEPS / 2)) / 96;
        Fitness { penalty, distances: [ring, 0, 0] }
    }
}

impl Encounters {
    /// Places encounters in the wild parts of a map that the spawn leads to.
    pub fn place(map: &Map, seed: Seed, options: &EncounterOptions, pack: &Pack) -> Result<Self> {
        crate::options::check(options)?;
        let (graph, regions) = (map.graph(), map.graph().regions());
        let kinds: Vec<_> = pack.content().encounters.iter().filter(|(_, kind)| kind.weight > 0.0).collect();
        let suited = |kind: &EncounterKind| {
            graph
                .access()
                .regions
                .iter()
                .filter(|&&region| penalty(kind, &regions[region]) == 0)
                .map(|&region| region as u32)
                .collect()
        };
        let homes: Vec<Vec<u32>> = kinds.iter().map(|(_, kind)| suited(kind)).collect();
        let absent = kinds.iter().zip(&homes).filter(|(_, homes)| homes.is_empty()).map(|((id, kind), _)| Absence {
            id: Id::clone(id),
            lacks_biome: !regions.iter().any(|region| kind.biomes.contains(&region.biome)),
        });
        let mut result = Self { placed: Vec::new(), absent: absent.collect() };

        // Each region shares one part out among the kinds that suit it, so all country is about as lively.
        let mut rivals = vec![0.0; regions.len()];
        kinds
            .iter()
            .zip(&homes)
            .for_each(|((_, kind), homes)| homes.iter().for_each(|&region| rivals[region as usize] += kind.weight));
        let share = |index: usize| {
            homes[index].iter().map(|&region| kinds[index].1.weight / rivals[region as usize]).sum::<f64>()
        };
        let (shares, livable) = (
            (0..kinds.len()).map(share).collect::<Vec<_>>(),
            rivals.iter().filter(|&&weight| weight > 0.0).count() as u32,
        );
        let count = options.count.unwrap_or(livable.div_ceil(2));
        ensure!(
            count == 0 || livable > 0,
            Unsatisfiable,
            "no encounter of the pack suits any wild region of this map; none has its biomes and threat"
        );
        let (mut counts, mut random) = (vec![0; kinds.len()], Random::new(seed.stage("encounters")));
        (0..count).flat_map(|_| random.weighted(shares.iter().copied().enumerate())).for_each(|kind| counts[kind] += 1);

        let reach = |region: usize| {
            graph
                .links()
                .from(region)
                .iter()
                .map(|link| distance(regions[region].position, regions[link.to as usize].position))
                .reduce(f32::min)
        };
        let reaches: Vec<f32> = (0..regions.len()).map(|region| 0.6 * reach(region).unwrap_or(10.0)).collect();
        let (mut loads, mut spots) = (vec![0; regions.len()], BTreeSet::new());
        for (((id, kind), homes), wanted) in kinds.into_iter().zip(&homes).zip(counts).filter(|(_, wanted)| *wanted > 0)
        {
            let (problem, goal, mut idle) =
                (Placing { map, kind, homes, reaches: &reaches }, result.placed.len() + wanted as usize, 0);
            let mut in_a_row = 0;
            evolve(&problem, Search::Seeded, EVALUATIONS[0] * wanted + EVALUATIONS[1], &mut random, |population| {
                // A region's fair share grows while nothing can be placed.
                let (most, before) = (count.div_ceil(livable) + idle / 4, result.placed.len());
                for (_, genes) in population.iter().take_while(|(fitness, _)| fitness.penalty == 0) {
                    let (region, has_room) =
                        (genes[0] as usize, result.placed.len() < goal.min(before + TAKEN_PER_GENERATION));
                    if has_room && loads[region] < most && spots.insert([genes[0], genes[1] / 4, genes[2] / 4]) {
                        loads[region] += 1;
                        result.placed.extend(problem.spot(genes).map(|position| Encounter {
                            id: id.clone(),
                            family: kind.family,
                            region: regions[region].id,
                            position,
                        }));
                    }
                }
                let is_idle = result.placed.len() == before;
                (idle, in_a_row) = (idle + u32::from(is_idle), if is_idle { in_a_row + 1 } else { 0 });
                if result.placed.len() == goal || in_a_row == PATIENCE {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            ensure!(
                result.placed.len() == goal,
                OutOfWork,
                "found no room for {wanted} of the encounter {id}; lower encounters.count"
            );
        }
        Ok(result)
    }
}
