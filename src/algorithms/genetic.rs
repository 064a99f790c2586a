//! The one genetic algorithm: rank selection, crossover, mutation and elitism, over genes that are plain numbers.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::algorithms::sort::StableSort;
use crate::determinism::random::Random;

const POPULATION: usize = 16;

/// The fittest, who pass to the next generation as they are.
const ELITE: usize = 2;

/// The chance that a child has one gene drawn again, and the chance that it has all.
const MUTATION: [f64; 2] = [0.6, 0.15];

/// How a fit result is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Search {
    /// The genetic algorithm, from a population that is built to be nearly fit. By far the best.
    Seeded,
    /// The genetic algorithm, from a random population.
    Genetic,
    /// Random draws alone, as a baseline.
    Random,
}

/// Lower is better. Only a result with no penalty is ever delivered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fitness {
    pub penalty: u32,
    /// What breaks ties, the weightiest first.
    pub distances: [u32; 3],
}

pub(crate) enum Crossover {
    OnePoint,
    /// Two points, with genes that would then appear twice mapped back to those that they displaced.
    PartiallyMapped,
}

pub(crate) trait Problem {
    const CROSSOVER: Crossover;

    /// Genes in an individual.
    fn length(&self) -> usize;

    fn random_gene(&self, index: usize, random: &mut Random) -> u32;

    /// An individual made with the penalties in mind.
    fn seed(&self, random: &mut Random) -> Vec<u32>;

    fn fitness(&self, genes: &[u32]) -> Fitness;
}

pub(crate) type Individual = (Fitness, Vec<u32>);

/// Shows `visit` each generation, the fittest first, until it has had enough or the evaluations are spent. Returns the
/// fittest of the last.
pub(crate) fn evolve<P: Problem>(
    problem: &P,
    search: Search,
    evaluations: u32,
    random: &mut Random,
    mut visit: impl FnMut(&[Individual]) -> ControlFlow<()>,
) -> Individual {
    let fresh = |random: &mut Random| match search {
        Search::Seeded => problem.seed(random),
        _ => (0..problem.length()).map(|index| problem.random_gene(index, random)).collect(),
    };
    let (mut population, mut left) = (Vec::<Individual>::new(), evaluations.max(1) as usize);
    loop {
        let kept = ELITE.min(population.len());
        let child = |_| {
            let is_fresh = population.is_empty() || search == Search::Random || random.chance(MUTATION[1]);
            let genes = if is_fresh { fresh(random) } else { breed(problem, &population, random) };
            (problem.fitness(&genes), genes)
        };
        let children: Vec<Individual> = (0..left.min(POPULATION - kept)).map(child).collect();
        left -= children.len();
        population.truncate(kept);
        population.extend(children);
        population.stable_sort_by_key(|individual| individual.0);
        if visit(&population).is_break() || left == 0 {
            return population.swap_remove(0);
        }
    }
}

/// Stops `more` generations after the first that has a fit individual.
pub(crate) fn until_fit(mut more: u32) -> impl FnMut(&[Individual]) -> ControlFlow<()> {
    move |population| match (population[0].0.penalty, more) {
        (0, 0) => ControlFlow::Break(()),
        (penalty, _) => {
            more -= u32::from(penalty == 0);
            ControlFlow::Continue(())
        }
    }
}

fn breed<P: Problem>(problem: &P, population: &[Individual], random: &mut Random) -> Vec<u32> {
    // The better of two ranks gives each a chance that falls in a straight line.
    let [mother, father] =
        [(); 2].map(|()| &population[random.below(population.len()).min(random.below(population.len()))].1);
    let (mut child, length) = (mother.clone(), mother.len());
    let [a, b] = [(); 2].map(|()| random.below(length + 1));
    match P::CROSSOVER {
        Crossover::OnePoint => child[a..].copy_from_slice(&father[a..]),
        Crossover::PartiallyMapped => {
            (a.min(b)..a.max(b)).for_each(|index| match child.iter().position(|&gene| gene == father[index]) {
                Some(twin) => child.swap(index, twin),
                None => child[index] = father[index],
            })
        }
    }
    if random.chance(MUTATION[0]) {
        let index = random.below(length);
        child[index] = problem.random_gene(index, random);
    }
    child
}

/// How many places in a curve keep it from rising to one highest value within it, and falling from there.
pub(crate) fn breaks_in_pyramid(curve: impl Iterator<Item = u8> + Clone) -> u32 {
    let (count, peak) =
        (curve.clone().count(), curve.clone().enumerate().max_by_key(|pair| pair.1).map_or(0, |pair| pair.0));
    let is_break = |(index, (before, after)): (usize, (u8, u8))| match index + 1 {
        next if next == peak => after <= before,
        next if next < peak => after < before,
        _ => after > before,
    };
    curve.clone().zip(curve.skip(1)).enumerate().filter(|&step| is_break(step)).count() as u32
        + u32::from(peak == 0 || peak + 1 == count)
}
