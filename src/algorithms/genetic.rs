//! The genetic algorithm that finds arcs, quest lines and the spots of encounters. Its genes are plain numbers.
//!
//! It is generational, with elitism: each generation keeps the fittest few, and replaces the rest with children. A
//! child's parents are chosen by binary tournament, crossed, and perhaps mutated in one gene. Some children are made
//! from scratch instead (random immigrants), which keeps so small a population from converging too early.
//!
//! Ours departs from the textbook in two ways. A [`Problem`] can build new individuals by a heuristic, so that most are
//! fit or nearly fit from the start. And fitness is not one sum, so no tie-breaker can ever outweigh a broken rule.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use crate::algorithms::sort::StableSort;
use crate::determinism::random::Random;

/// The individuals in a generation. A small population spends few evaluations on a problem that is solved at once.
const POPULATION: usize = 16;

/// How many of the fittest pass to the next generation as they are, so that the best result is never lost.
const ELITE: usize = 2;

/// The chance that a bred child has one gene drawn again. More explores further, and spoils more good children.
const MUTATION_CHANCE: f64 = 0.6;

/// The chance that a child is made from scratch, and not bred.
const IMMIGRANT_CHANCE: f64 = 0.15;

/// The penalty for breaking a rule once. A lesser fault may cost a part of it.
pub(crate) const PENALTY: u32 = 1000;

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

/// How good an individual is; lower is better. Only a result with no penalty is ever delivered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fitness {
    /// The cost of the rules that the individual breaks.
    pub penalty: u32,
    /// What decides between equal penalties, the most important first.
    pub tie_breakers: [u32; 3],
}

/// How a child takes genes from its two parents.
pub(crate) enum Crossover {
    /// The mother's genes up to a random point, and the father's from there on.
    OnePoint,
    /// Partially mapped crossover (PMX): the father's genes between two random points, and the mother's elsewhere. A
    /// gene that would then appear twice changes places with the one that it displaces.
    PartiallyMapped,
}

/// What the genes mean, and how good they are.
pub(crate) trait Problem {
    const CROSSOVER: Crossover;

    /// How many genes an individual has.
    fn gene_count(&self) -> usize;

    /// Draws any value that the gene of this index can have.
    fn random_gene(&self, index: usize, random: &mut Random) -> u32;

    /// Draws the genes of an individual that is likely to keep the rules.
    fn heuristic_genes(&self, random: &mut Random) -> Vec<u32>;

    fn fitness(&self, genes: &[u32]) -> Fitness;
}

pub(crate) struct Individual {
    pub fitness: Fitness,
    pub genes: Vec<u32>,
}

/// Evolves a population until `visit` breaks or the evaluations are spent, and returns the fittest individual.
///
/// `visit` is shown each generation, with the fittest first.
pub(crate) fn evolve<P: Problem>(
    problem: &P,
    search: Search,
    evaluations: u32,
    random: &mut Random,
    mut visit: impl FnMut(&[Individual]) -> ControlFlow<()>,
) -> Individual {
    let mut population: Vec<Individual> = Vec::new();
    let mut evaluations_left = evaluations.max(1) as usize;
    loop {
        // Make the children. The first generation has no parents, and a random search never breeds.
        let elite = ELITE.min(population.len());
        let child_count = evaluations_left.min(POPULATION - elite);
        let mut children = Vec::with_capacity(child_count);
        for _ in 0..child_count {
            let is_new = population.is_empty() || search == Search::Random || random.chance(IMMIGRANT_CHANCE);
            let genes = if is_new { new_genes(problem, search, random) } else { breed(problem, &population, random) };
            debug_assert_eq!(genes.len(), problem.gene_count());
            children.push(Individual { fitness: problem.fitness(&genes), genes });
        }
        evaluations_left -= child_count;

        // The children replace all but the elite. The sort is stable, so the elite win ties.
        population.truncate(elite);
        population.append(&mut children);
        sort_fittest_first(&mut population);
        if visit(&population).is_break() || evaluations_left == 0 {
            return population.swap_remove(0);
        }
    }
}

fn sort_fittest_first(population: &mut [Individual]) {
    population.stable_sort_by_key(|individual| individual.fitness);
}

/// A visitor for [`evolve`] that stops `extra_generations` after the first generation with a fit individual.
pub(crate) fn until_fit(mut extra_generations: u32) -> impl FnMut(&[Individual]) -> ControlFlow<()> {
    move |population| {
        if population[0].fitness.penalty == 0 {
            if extra_generations == 0 {
                return ControlFlow::Break(());
            }
            extra_generations -= 1;
        }
        ControlFlow::Continue(())
    }
}

/// The genes of an individual that has no parents.
fn new_genes<P: Problem>(problem: &P, search: Search, random: &mut Random) -> Vec<u32> {
    match search {
        Search::Seeded => problem.heuristic_genes(random),
        Search::Genetic | Search::Random => {
            (0..problem.gene_count()).map(|index| problem.random_gene(index, random)).collect()
        }
    }
}

fn breed<P: Problem>(problem: &P, population: &[Individual], random: &mut Random) -> Vec<u32> {
    let mother = select_parent(population, random);
    let father = select_parent(population, random);
    let mut child = cross(P::CROSSOVER, mother, father, random);
    if random.chance(MUTATION_CHANCE) {
        let index = random.below(child.len());
        child[index] = problem.random_gene(index, random);
    }
    child
}

/// A binary tournament. The population is sorted, so the lower of two random indices is the fitter. This gives each
/// rank a chance that falls in a straight line.
fn select_parent<'a>(population: &'a [Individual], random: &mut Random) -> &'a [u32] {
    let first = random.below(population.len());
    let second = random.below(population.len());
    &population[first.min(second)].genes
}

fn cross(crossover: Crossover, mother: &[u32], father: &[u32], random: &mut Random) -> Vec<u32> {
    // Both kinds draw two cuts, though one uses only the first: the number of draws is part of every seed's result.
    let cut = random.below(mother.len() + 1);
    let other_cut = random.below(mother.len() + 1);
    let mut child = mother.to_vec();
    match crossover {
        Crossover::OnePoint => child[cut..].copy_from_slice(&father[cut..]),
        Crossover::PartiallyMapped => {
            for index in cut.min(other_cut)..cut.max(other_cut) {
                match child.iter().position(|&gene| gene == father[index]) {
                    Some(duplicate) => child.swap(index, duplicate),
                    None => child[index] = father[index],
                }
            }
        }
    }
    child
}

/// How many faults keep a curve from being a pyramid, which rises to one highest value and falls from there. The curve
/// may stay level on either side of its peak.
pub(crate) fn breaks_in_pyramid(curve: impl Iterator<Item = u8> + Clone) -> u32 {
    // Of several highest values the last counts as the peak, so any other shows as a fault of the rise.
    let count = curve.clone().count();
    let peak = curve.clone().enumerate().max_by_key(|&(_, value)| value).map_or(0, |(index, _)| index);

    // A peak at either end leaves no room for a rise, or none for a fall.
    let mut breaks = u32::from(peak == 0 || peak + 1 == count);
    let mut previous = 0;
    for (index, value) in curve.enumerate() {
        let is_break = match index.cmp(&peak) {
            Ordering::Less => value < previous,
            Ordering::Equal => value <= previous,
            Ordering::Greater => value > previous,
        };
        breaks += u32::from(index > 0 && is_break);
        previous = value;
    }
    breaks
}
