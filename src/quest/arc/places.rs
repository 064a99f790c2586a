//! Where an arc can lie, and what makes a choice of places unfit.

use super::Outline;
use super::search::Scene;
use crate::algorithms::genetic::breaks_in_pyramid;
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::distance;
use crate::determinism::random::Random;
use crate::quest::Goal;
use crate::quest::request::Request;
use crate::region::Region;

pub(crate) const CIVILISED: u8 = 7;

/// The steps of an arc when the caller leaves that open, and the fewest that make a pyramid.
pub(super) const USUAL_STEPS: [u32; 2] = [4, 7];
pub(super) const LEAST_STEPS: u32 = 3;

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
    pub request: &'a Request<'a>,
    pub regions: &'a [Region],
    /// Whether each is in reach, and whether it also has stock for an objective.
    reachable: Vec<bool>,
    usable: Vec<bool>,
    pub max_mean_hop: f32,
}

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
    pub fn has_fight(&self, gene: u32) -> bool {
        let mut fights = self
            .request
            .objectives
            .iter()
            .filter(|(_, objective)| matches!(objective.goal, Goal::Defeat | Goal::Defend));
        fights.any(|(_, objective)| self.request.ledger.meets(gene as usize, &objective.needs))
    }

    pub fn length(&self, genes: &[u32]) -> f32 {
        genes
            .windows(2)
            .map(|hop| distance(self.regions[hop[0] as usize].position, self.regions[hop[1] as usize].position))
            .sum()
    }

    /// How often each of [`FAULTS`] applies.
    pub fn faults(&self, genes: &[u32], act: u8) -> [u32; 6] {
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

    pub fn in_words(&self, genes: &[u32], act: u8) -> String {
        FAULTS
            .into_iter()
            .zip(self.faults(genes, act))
            .filter(|fault| fault.1 > 0)
            .map(|fault| fault.0)
            .collect::<Vec<_>>()
            .join(", and ")
    }

    pub fn outline_of(&self, genes: &[u32], act: u8) -> Outline {
        let threats: Vec<u32> = genes.iter().map(|&gene| self.regions[gene as usize].threat.into()).collect();
        let climax = (0..threats.len()).max_by_key(|&step| threats[step]).unwrap_or(0).max(1);
        let difficulty = (threats[..climax].iter().sum::<u32>() / climax as u32 + threats[climax]).div_ceil(2) as u8;
        Outline { act, difficulty, places: genes.iter().map(|&gene| self.regions[gene as usize].id).collect() }
    }
}
