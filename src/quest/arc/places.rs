//! Finds the places of an arc.
//!
//! A seeded individual takes a civilised start, the worst of the places near it as its climax, and milder ones sorted
//! up to that and down from it. Most are fit at once, and evolution mends the rest and shortens the way.

use super::Outline;
use crate::error::{Result, ensure, error};
use crate::evolve::{Crossover, Fitness, Problem, breaks_in_pyramid, evolve, until_fit};
use crate::geometry::distance;
use crate::quest::Goal;
use crate::quest::request::Request;
use crate::random::Random;
use crate::region::Region;

pub(crate) const CIVILISED: u8 = 7;
const PENALTY: u32 = 1000;

/// The steps of an arc when the caller leaves that open, and the fewest that make a pyramid.
pub(super) const USUAL_STEPS: [u32; 2] = [4, 7];
pub(super) const LEAST_STEPS: u32 = 3;

/// Generations after the first fit one. More would shrink every arc to a stroll round its town.
const POLISH: u32 = 1;

/// On a larger graph, a seed looks at a sample of this many regions.
const MOST_LOOKED_AT: usize = 4096;

/// What each penalty is for.
const FAULTS: [&str; 6] = [
    "does not start in a civilised region",
    "is not mostly in the act",
    "has steps in a later act",
    "has a threat that does not rise to one climax and fall",
    "has a step that is out of reach, has no stock for an objective, or repeats a place",
    "has too long a mean hop",
];

/// The regions that arcs can use. They go by their index in the graph.
pub(super) struct Stage<'a> {
    request: &'a Request<'a>,
    regions: &'a [Region],
    /// Whether each is in reach, and whether it also has stock for an objective.
    reachable: Vec<bool>,
    usable: Vec<bool>,
    pub max_mean_hop: f32,
}

/// The search within one act.
pub(super) struct Scene<'a> {
    stage: &'a Stage<'a>,
    pub act: u8,
    starts: Vec<u32>,
    places: Vec<u32>,
}

struct Arc<'a>(&'a Scene<'a>, usize);

impl<'a> Stage<'a> {
    pub fn new(request: &'a Request<'a>) -> Result<Self> {
        let (options, regions) = (request.options, request.graph.regions());
        let for_routes = [
            ("end", options.end.is_some()),
            ("min_hops", options.min_hops.is_some()),
            ("max_hops", options.max_hops.is_some()),
        ];
        let stray = for_routes.iter().find(|key| key.1).map(|key| key.0);
        ensure!(
            stray.is_none(),
            InvalidInput,
            "quests.{}: is for route quests; an arc takes quests.arc.steps",
            stray.unwrap_or_default()
        );
        let (mut reachable, mut usable) = (vec![false; regions.len()], vec![false; regions.len()]);
        request
            .access
            .regions
            .iter()
            .for_each(|&region| (reachable[region], usable[region]) = (true, request.has_objective(region)));

        // 200 on a map of 1024; but on a map of few regions, no less than a few edges.
        let span = |axis: usize| {
            regions.iter().fold([f32::MAX; 2], |[low, high], region| {
                [low.min(region.position[axis]), high.min(-region.position[axis])]
            })
        };
        let side = [0, 2].map(span).map(|[low, high]| -high - low).into_iter().fold(0.0, f32::max);
        let lengths = (0..regions.len()).flat_map(|from| {
            request
                .graph
                .links()
                .from(from)
                .first()
                .map(|link| distance(regions[from].position, regions[link.to as usize].position))
        });
        let usual = (side * 200.0 / 1024.0).max(2.5 * lengths.sum::<f32>() / regions.len() as f32).max(1.0);
        Ok(Self {
            request,
            regions,
            reachable,
            usable,
            max_mean_hop: options.arc.max_mean_hop.map_or(usual, |metres| metres as f32),
        })
    }

    /// The acts that can be reached, in order.
    pub fn acts(&self) -> Vec<u8> {
        let acts: std::collections::BTreeSet<u8> =
            self.request.access.regions.iter().map(|&region| self.regions[region].act).collect();
        acts.into_iter().collect()
    }

    /// Fails at once where no search could succeed.
    pub fn scene(&self, act: u8) -> Result<Scene<'_>> {
        let up_to_act =
            || self.request.access.regions.iter().copied().filter(|&region| self.regions[region].act <= act);
        ensure!(
            up_to_act().any(|region| self.regions[region].act == act),
            Unsatisfiable,
            "act {act} is missing from the map, which has acts {:?}",
            self.acts()
        );
        let is_start = |&region: &usize| {
            self.regions[region].civilisation >= CIVILISED && self.request.start.is_none_or(|start| start == region)
        };
        let mut starts: Vec<u32> = up_to_act().filter(is_start).map(|region| region as u32).collect();
        ensure!(
            !starts.is_empty(),
            Unsatisfiable,
            "an arc starts where civilisation is {CIVILISED} or more, and there is no such start by act {act}"
        );
        if starts.iter().any(|&start| self.regions[start as usize].act == act) {
            starts.retain(|&start| self.regions[start as usize].act == act);
        }
        let threats = || up_to_act().map(|region| self.regions[region].threat);
        ensure!(
            threats().min() < threats().max(),
            Unsatisfiable,
            "threat is flat up to act {act}, so nothing can rise to a climax"
        );
        let places: Vec<u32> = up_to_act().filter(|&region| self.usable[region]).map(|region| region as u32).collect();
        Ok(Scene { stage: self, act, starts, places })
    }

    /// One that suits the request.
    pub fn outline(&self, random: &mut Random) -> Result<Outline> {
        let options = &self.request.options.arc;
        if !options.places.is_empty() {
            return self.given();
        }
        let (mut acts, mut failure) = (options.act.map_or_else(|| self.acts(), |act| vec![act]), None);
        let drawn = random.between(USUAL_STEPS[0], USUAL_STEPS[1]);
        while let Some(act) = random.take(&mut acts) {
            let found = self.scene(act).and_then(|scene| match options.steps {
                Some(steps) => scene.find(steps, random),
                None => scene.find(drawn, random).or_else(|_| scene.find(LEAST_STEPS, random)),
            });
            match found {
                Ok(outline) => return Ok(outline),
                Err(cause) => failure = failure.or(Some(cause)),
            }
        }
        Err(failure.unwrap_or_else(|| error!(Unsatisfiable, "the map has no act")))
    }

    fn given(&self) -> Result<Outline> {
        let (graph, options) = (self.request.graph, &self.request.options.arc);
        ensure!(options.places.len() >= 3, InvalidInput, "quests.arc.places: an arc needs at least 3");
        let index = |place| graph.index(graph.find(place)?.id).map(|index| index as u32);
        let genes: Vec<u32> = options
            .places
            .iter()
            .map(index)
            .collect::<Result<_>>()
            .map_err(|cause| error!(InvalidInput, "quests.arc.places: {cause}"))?;
        let act = options.act.or(genes.iter().map(|&gene| self.regions[gene as usize].act).max()).unwrap_or(0);
        ensure!(
            self.faults(&genes, act) == [0; 6],
            Unsatisfiable,
            "quests.arc.places: the arc {}",
            self.in_words(&genes, act)
        );
        Ok(self.outline_of(&genes, act))
    }

    /// A climax is the better for one.
    fn has_fight(&self, gene: u32) -> bool {
        let mut fights = self
            .request
            .objectives
            .iter()
            .filter(|(_, objective)| matches!(objective.goal, Goal::Defeat | Goal::Defend));
        fights.any(|(_, objective)| self.request.ledger.meets(gene as usize, &objective.needs))
    }

    fn length(&self, genes: &[u32]) -> f32 {
        genes
            .windows(2)
            .map(|hop| distance(self.regions[hop[0] as usize].position, self.regions[hop[1] as usize].position))
            .sum()
    }

    /// How often each of [`FAULTS`] applies.
    fn faults(&self, genes: &[u32], act: u8) -> [u32; 6] {
        let places = || genes.iter().map(|&gene| &self.regions[gene as usize]);
        let in_act = |act: u8| places().filter(|place| place.act == act).count();
        let is_void = |&(index, &gene): &(usize, &u32)| {
            ![&self.reachable, &self.usable][usize::from(index > 0)][gene as usize] || genes[..index].contains(&gene)
        };
        let (start, own) = (&self.regions[genes[0] as usize], in_act(act));
        [
            u32::from(
                start.civilisation < CIVILISED || self.request.start.is_some_and(|start| start != genes[0] as usize),
            ),
            u32::from(2 * own <= genes.len() && places().any(|place| place.act != act && in_act(place.act) >= own)),
            places().filter(|place| place.act > act).count() as u32,
            breaks_in_pyramid(places().map(|place| place.threat)),
            genes.iter().enumerate().filter(is_void).count() as u32,
            u32::from(self.length(genes) >= 0.9999 * self.max_mean_hop * (genes.len() - 1) as f32),
        ]
    }

    fn in_words(&self, genes: &[u32], act: u8) -> String {
        FAULTS
            .into_iter()
            .zip(self.faults(genes, act))
            .filter(|fault| fault.1 > 0)
            .map(|fault| fault.0)
            .collect::<Vec<_>>()
            .join(", and ")
    }

    fn outline_of(&self, genes: &[u32], act: u8) -> Outline {
        let threats: Vec<u32> = genes.iter().map(|&gene| self.regions[gene as usize].threat.into()).collect();
        let climax = (0..threats.len()).max_by_key(|&step| threats[step]).unwrap_or(0).max(1);
        let difficulty = (threats[..climax].iter().sum::<u32>() / climax as u32 + threats[climax]).div_ceil(2) as u8;
        Outline { act, difficulty, places: genes.iter().map(|&gene| self.regions[gene as usize].id).collect() }
    }
}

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
        rise.sort_by_key(|&place| region(place).threat);
        fall.sort_by_key(|&place| std::cmp::Reverse(region(place).threat));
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
