//! Finds the places of an arc with the genetic algorithm. The genes are the indices of the steps' regions.
//!
//! The method of Çetiner (2023) is a genetic algorithm with a penalty for each broken rule. Ours also seeds the
//! population by a heuristic: it takes a civilised start, a dangerous place near that as the climax, and milder places
//! sorted up to the climax and down from it. Most such individuals are fit at once. Evolution repairs the rest, and
//! shortens the way.

use std::cmp::Reverse;

use super::Outline;
use super::places::{ArcRules, MIN_STEPS};
use crate::algorithms::genetic::{Crossover, Fitness, Individual, PENALTY, Problem, evolve, until_fit};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::geometry::distance;
use crate::determinism::random::Random;

/// The generations after the first that has a fit arc. Shorter arcs win ties, so more generations would shrink every
/// arc to a stroll round its town.
const EXTRA_GENERATIONS: u32 = 1;

/// On a larger graph, seeding an individual looks at a sample of about this many regions, which bounds its cost.
const MAX_SAMPLED_PLACES: usize = 4096;

/// The climax is the best of this many random places. More would give higher climaxes, and less variety.
const CLIMAX_CANDIDATES: usize = 6;

/// The search for arcs in one act. Regions go by their index in the graph.
pub(super) struct ActSearch<'a> {
    pub rules: &'a ArcRules<'a>,
    pub act: u8,
    /// The regions that the first step can be in.
    pub starts: Vec<u32>,
    /// The regions that the other steps can be in.
    pub places: Vec<u32>,
}

impl ActSearch<'_> {
    /// Searches once for an arc of so many steps.
    pub fn find(&self, steps: u32, random: &mut Random) -> Result<Outline> {
        debug_assert!(steps >= MIN_STEPS && !self.starts.is_empty());
        let options = &self.rules.request.options.arc;
        let act = self.act;

        // The first step needs no stock, so it need not be one of the places.
        let room = self.places.len();
        ensure!(
            room + 1 >= steps as usize,
            Unsatisfiable,
            "an arc of {steps} steps needs more than the {room} regions up to act {act} with unpromised stock"
        );

        let problem = ArcProblem { search: self, steps: steps as usize };
        let Individual { fitness, genes } =
            evolve(&problem, options.search, options.evaluations, random, until_fit(EXTRA_GENERATIONS));
        ensure!(
            fitness.penalty == 0,
            OutOfWork,
            "found no arc of {steps} steps in act {act} within {} evaluations; the best {}",
            options.evaluations,
            self.rules.describe_violations(&genes, act)
        );
        Ok(self.rules.outline_of(&genes, act))
    }
}

struct ArcProblem<'a> {
    search: &'a ActSearch<'a>,
    steps: usize,
}

/// A place as seen from the start. In their order, those of the act come first, and of those the nearest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    is_in_other_act: bool,
    /// The bits of an `f32`. A distance is never negative, so its bits sort as it does.
    distance_bits: u32,
    place: u32,
}

impl ArcProblem<'_> {
    fn threat(&self, place: u32) -> u8 {
        self.search.rules.region(place).threat
    }

    /// The places that an arc from this start is built of: all of the act within one mean hop, and at least a few.
    fn places_near(&self, start: u32, random: &mut Random) -> Vec<u32> {
        let ActSearch { rules, act, places, .. } = self.search;
        let start_position = rules.region(start).position;

        // Measure every place, or on a large graph an evenly spaced sample from a random offset.
        let stride = places.len().div_ceil(MAX_SAMPLED_PLACES);
        let mut candidates = Vec::new();
        let mut in_range = 0;
        for &place in places[random.below(stride)..].iter().step_by(stride) {
            if place == start {
                continue;
            }
            let region = rules.region(place);
            let metres = distance(start_position, region.position);
            in_range += usize::from(region.act == *act && metres < rules.max_mean_hop);
            candidates.push(Candidate { is_in_other_act: region.act != *act, distance_bits: metres.to_bits(), place });
        }

        // Keep the nearest. The selection runs on a copy, since the order that it leaves may change with Rust's
        // version.
        let kept = in_range.max(self.steps + random.below(2 * self.steps));
        if kept < candidates.len() {
            let mut copy = candidates.clone();
            let (_, first_dropped, _) = copy.select_nth_unstable(kept);
            candidates.retain(|candidate| candidate < first_dropped);
        }
        candidates.iter().map(|candidate| candidate.place).collect()
    }

    /// The best of a few random places: one with a fight if any has, and of those the most dangerous.
    fn draw_climax(&self, places: &[u32], random: &mut Random) -> Option<u32> {
        let candidates = (0..CLIMAX_CANDIDATES).filter_map(|_| random.pick(places).copied());
        candidates.max_by_key(|&place| (self.search.rules.has_fight(place), self.threat(place)))
    }
}

impl Problem for ArcProblem<'_> {
    /// An arc must not visit a place twice, and this crossover adds no repeats.
    const CROSSOVER: Crossover = Crossover::PartiallyMapped;

    fn gene_count(&self) -> usize {
        self.steps
    }

    fn random_gene(&self, index: usize, random: &mut Random) -> u32 {
        let choices = if index == 0 { &self.search.starts } else { &self.search.places };
        choices[random.below(choices.len())]
    }

    fn heuristic_genes(&self, random: &mut Random) -> Vec<u32> {
        // Choose the start and the climax. Only milder places can stand beside the climax.
        let start = self.random_gene(0, random);
        let mut near = self.places_near(start, random);
        let climax = self.draw_climax(&near, random).unwrap_or(start);
        near.retain(|&place| self.threat(place) < self.threat(climax));

        // Deal the other steps out. The climax comes about two thirds of the way through, if enough places are no
        // milder than the start. At least one step is left for the fall.
        let other_steps = self.steps - 2;
        let longest_rise = (2 * other_steps).div_ceil(3).min(other_steps - 1);
        let mut rise = Vec::new();
        let mut fall = Vec::new();
        for _ in 0..other_steps {
            let place = random.take(&mut near).unwrap_or_else(|| self.random_gene(1, random));
            if rise.len() < longest_rise && self.threat(place) >= self.threat(start) {
                rise.push(place);
            } else {
                fall.push(place);
            }
        }

        rise.stable_sort_by_key(|&place| self.threat(place));
        fall.stable_sort_by_key(|&place| Reverse(self.threat(place)));
        [&[start][..], &rise, &[climax], &fall].concat()
    }

    fn fitness(&self, genes: &[u32]) -> Fitness {
        let ActSearch { rules, act, .. } = self.search;
        let violations: u32 = rules.violations(genes, *act).iter().sum();

        // Among equals, prefer a fight at the climax, then fewer steps in other acts, and then a shorter way.
        let climax = genes.iter().max_by_key(|&&place| self.threat(place));
        let lacks_fight = climax.is_none_or(|&climax| !rules.has_fight(climax));
        let in_other_acts = genes.iter().filter(|&&place| rules.region(place).act != *act).count() as u32;
        let length_bits = rules.length(genes).to_bits();
        Fitness { penalty: PENALTY * violations, tie_breakers: [lacks_fight.into(), in_other_acts, length_bits] }
    }
}
