//! Finds the places of an arc.
//!
//! A seeded individual takes a civilised start, the worst of the places near it as its climax, and milder ones sorted
//! up to that and down from it. Most are fit at once, and evolution mends the rest and shortens the way.

use super::Outline;
use super::places::Stage;
use crate::algorithms::genetic::{Crossover, Fitness, Problem, evolve, until_fit};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::base::geometry::distance;
use crate::determinism::random::Random;

const PENALTY: u32 = 1000;

/// Generations after the first fit one. More would shrink every arc to a stroll round its town.
const POLISH: u32 = 1;

/// On a larger graph, a seed looks at a sample of this many regions.
const MOST_LOOKED_AT: usize = 4096;

/// The search within one act.
pub(super) struct Scene<'a> {
    pub stage: &'a Stage<'a>,
    pub act: u8,
    pub starts: Vec<u32>,
    pub places: Vec<u32>,
}

struct Arc<'a>(&'a Scene<'a>, usize);

impl Scene<'_> {
    pub fn find(&self, steps: u32, random: &mut Random) -> Result<Outline> {
        let (options, act, room) = (&self.stage.request.options.arc, self.act, self.places.len());
        ensure!(
            room + 1 >= steps as usize,
            Unsatisfiable,
            "an arc of {steps} steps needs more than the {room} regions up to act {act} with unpromised stock"
        );
        let (fitness, genes) =
            evolve(&Arc(self, steps as usize), options.search, options.evaluations, random, until_fit(POLISH));
        ensure!(
            fitness.penalty == 0,
            OutOfWork,
            "found no arc of {steps} steps in act {act} within {} evaluations; the best {}",
            options.evaluations,
            self.stage.in_words(&genes, act)
        );
        Ok(self.stage.outline_of(&genes, act))
    }
}

impl Problem for Arc<'_> {
    const CROSSOVER: Crossover = Crossover::PartiallyMapped;

    fn length(&self) -> usize {
        self.1
    }

    fn random_gene(&self, index: usize, random: &mut Random) -> u32 {
        let choices = if index == 0 { &self.0.starts } else { &self.0.places };
        choices[random.below(choices.len())]
    }

    fn seed(&self, random: &mut Random) -> Vec<u32> {
        let (Arc(Scene { stage, act, places, .. }, steps), start) = (self, self.random_gene(0, random));
        let region = |gene: u32| &stage.regions[gene as usize];
        let (home, stride) = (region(start), places.len().div_ceil(MOST_LOOKED_AT));
        // Those of the act come first, and of those the nearest.
        let others = places[random.below(stride)..].iter().step_by(stride).filter(|&&place| place != start);
        let mut near: Vec<_> = others
            .map(|&place| (region(place).act != *act, distance(home.position, region(place).position).to_bits(), place))
            .collect();
        let in_range = near.iter().filter(|place| !place.0 && f32::from_bits(place.1) < stage.max_mean_hop).count();
        let kept = in_range.max(steps + random.below(2 * steps)).min(near.len());
        if kept < near.len() {
            // What is kept is then put back in the graph's order, since that of a selection may change with Rust.
            let last = *near.clone().select_nth_unstable(kept).1;
            near.retain(|place| *place < last);
        }
        let mut near: Vec<u32> = near.into_iter().map(|place| place.2).collect();
        let climax = (0..6)
            .filter_map(|_| random.pick(&near).copied())
            .max_by_key(|&place| (stage.has_fight(place), region(place).threat))
            .unwrap_or(start);
        near.retain(|&place| region(place).threat < region(climax).threat);

        // The climax comes about two thirds of the way, if enough places are no milder than the start.
        let (mut rise, mut fall, longest_rise) = (Vec::new(), Vec::new(), (2 * (steps - 2)).div_ceil(3).min(steps - 3));
        for _ in 2..*steps {
            let place = random.take(&mut near).unwrap_or_else(|| self.random_gene(1, random));
            if rise.len() < longest_rise && region(place).threat >= home.threat {
                rise.push(place)
            } else {
                fall.push(place)
            }
        }
        rise.stable_sort_by_key(|&place| region(place).threat);
        fall.stable_sort_by_key(|&place| std::cmp::Reverse(region(place).threat));
        [&[start][..], &rise, &[climax], &fall].concat()
    }

    fn fitness(&self, genes: &[u32]) -> Fitness {
        let Scene { stage, act, .. } = self.0;
        let is_tame = genes
            .iter()
            .max_by_key(|&&gene| stage.regions[gene as usize].threat)
            .is_none_or(|&climax| !stage.has_fight(climax));
        let off_act = genes.iter().filter(|&&gene| stage.regions[gene as usize].act != *act).count() as u32;
        Fitness {
            penalty: PENALTY * stage.faults(genes, *act).iter().sum::<u32>(),
            distances: [is_tame.into(), off_act, stage.length(genes).to_bits()],
        }
    }
}
