//! The regions that an arc can use, and the rules that its places must keep.
//!
//! A choice of places is a list of region indices, one for each step. It is also the list of genes that
//! [`search`](super::search) evolves.

use super::Outline;
use super::search::ActSearch;
use crate::algorithms::genetic::breaks_in_pyramid;
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::distance;
use crate::determinism::random::Random;
use crate::quest::Goal;
use crate::quest::request::Request;
use crate::region::{Region, RegionGraph};

/// The level of civilisation from which a region is settled: 7 to 9 is countryside, and 10 is a city.
pub(crate) const CIVILISED: u8 = 7;

/// The fewest and the most steps of an arc when the caller leaves that open.
pub(super) const USUAL_MIN_STEPS: u32 = 4;
pub(super) const USUAL_MAX_STEPS: u32 = 7;

/// The fewest steps that make a pyramid: one before the climax, the climax, and one after it.
pub(super) const MIN_STEPS: u32 = 3;

/// The method limits the mean hop to 200 on a map whose side is 1024. Other maps get the same share of their side.
const REFERENCE_MEAN_HOP: f32 = 200.0;
const REFERENCE_SIDE: f32 = 1024.0;

/// On a map of few regions that share may be less than one edge, so the limit is never below this many typical edges.
const MIN_EDGES_PER_HOP: f32 = 2.5;

/// Arcs keep just under the limit on the mean hop, so that rounding cannot fail the validator, which sums in `f64`.
const MEAN_HOP_MARGIN: f32 = 0.9999;

/// What a message says of an arc that breaks each rule, in the order of [`ArcRules::violations`].
const VIOLATIONS: [&str; 6] = [
    "does not start in a civilised region",
    "is not mostly in the act",
    "has steps in a later act",
    "has a threat that does not rise to one climax and fall",
    "has a step that is out of reach, has no stock for an objective, or repeats a place",
    "has too long a mean hop",
];

/// The rules of an arc, as they apply to one request. Regions go by their index in the graph.
pub(super) struct ArcRules<'a> {
    pub request: &'a Request<'a>,
    pub regions: &'a [Region],
    /// For each region, whether the player can get there.
    is_reachable: Vec<bool>,
    /// For each region, whether it is reachable and also has stock for an objective.
    is_usable: Vec<bool>,
    /// What the mean straight distance between steps must stay below, in metres.
    pub max_mean_hop: f32,
}

impl<'a> ArcRules<'a> {
    pub fn new(request: &'a Request<'a>) -> Result<Self> {
        let regions = request.graph.regions();
        let mut is_reachable = vec![false; regions.len()];
        let mut is_usable = vec![false; regions.len()];
        for &region in &request.access.regions {
            is_reachable[region] = true;
            is_usable[region] = request.has_objective(region);
        }
        let max_mean_hop = match request.options.arc.max_mean_hop {
            Some(metres) => metres as f32,
            None => usual_max_mean_hop(request.graph),
        };
        Ok(Self { request, regions, is_reachable, is_usable, max_mean_hop })
    }

    /// The acts of the regions that can be reached, in order.
    pub fn reachable_acts(&self) -> Vec<u8> {
        let mut is_present = [false; 256];
        for &region in &self.request.access.regions {
            is_present[usize::from(self.regions[region].act)] = true;
        }
        (0..=u8::MAX).filter(|&act| is_present[usize::from(act)]).collect()
    }

    /// The act that the request names, or else every act that can be reached.
    pub fn allowed_acts(&self) -> Vec<u8> {
        match self.request.options.arc.act {
            Some(act) => vec![act],
            None => self.reachable_acts(),
        }
    }

    /// Prepares the search for arcs in one act. It fails at once where no search could succeed.
    pub fn search_in(&self, act: u8) -> Result<ActSearch<'_>> {
        // Survey the reachable regions of this act and of earlier ones.
        let mut has_act = false;
        let mut lowest_threat = u8::MAX;
        let mut highest_threat = u8::MIN;
        let mut starts = Vec::new();
        let mut places = Vec::new();
        for &index in &self.request.access.regions {
            let region = &self.regions[index];
            if region.act > act {
                continue;
            }
            has_act |= region.act == act;
            lowest_threat = lowest_threat.min(region.threat);
            highest_threat = highest_threat.max(region.threat);
            if self.can_start_in(index) {
                starts.push(index as u32);
            }
            if self.is_usable[index] {
                places.push(index as u32);
            }
        }

        ensure!(
            has_act,
            Unsatisfiable,
            "act {act} is missing from the map, which has acts {:?}",
            self.reachable_acts()
        );
        ensure!(
            !starts.is_empty(),
            Unsatisfiable,
            "an arc starts where civilisation is {CIVILISED} or more, and there is no such start by act {act}"
        );
        ensure!(
            lowest_threat < highest_threat,
            Unsatisfiable,
            "threat is flat up to act {act}, so nothing can rise to a climax"
        );

        // An arc starts in an earlier act only if its own has nowhere to start.
        if starts.iter().any(|&start| self.region(start).act == act) {
            starts.retain(|&start| self.region(start).act == act);
        }
        Ok(ActSearch { rules: self, act, starts, places })
    }

    /// An outline that suits the request: of the places that it names, or else of places found in a random act.
    pub fn outline(&self, random: &mut Random) -> Result<Outline> {
        let options = &self.request.options.arc;
        if !options.places.is_empty() {
            return self.outline_of_named_places();
        }

        let usual_steps = random.between(USUAL_MIN_STEPS, USUAL_MAX_STEPS);
        let mut untried_acts = self.allowed_acts();
        let mut first_failure = None;
        while let Some(act) = random.take(&mut untried_acts) {
            let found = self.search_in(act).and_then(|search| match options.steps {
                Some(steps) => search.find(steps, random),
                // A small map may have room only for the shortest arcs.
                None => search.find(usual_steps, random).or_else(|_| search.find(MIN_STEPS, random)),
            });
            match found {
                Ok(outline) => return Ok(outline),
                Err(cause) => first_failure = first_failure.or(Some(cause)),
            }
        }
        Err(first_failure.unwrap_or_else(|| error!(Unsatisfiable, "the map has no act")))
    }

    fn outline_of_named_places(&self) -> Result<Outline> {
        let graph = self.request.graph;
        let options = &self.request.options.arc;
        ensure!(options.places.len() >= MIN_STEPS as usize, InvalidInput, "quests.arc.places: an arc needs at least 3");

        let mut places = Vec::new();
        let mut latest_act = 0;
        for name in &options.places {
            let index = graph.find(name).and_then(|region| graph.index(region.id));
            let index = index.map_err(|cause| error!(InvalidInput, "quests.arc.places: {cause}"))?;
            places.push(index as u32);
            latest_act = self.regions[index].act.max(latest_act);
        }

        let act = options.act.unwrap_or(latest_act);
        ensure!(
            self.violations(&places, act) == [0; VIOLATIONS.len()],
            Unsatisfiable,
            "quests.arc.places: the arc {}",
            self.describe_violations(&places, act)
        );
        Ok(self.outline_of(&places, act))
    }

    pub fn region(&self, place: u32) -> &'a Region {
        &self.regions[place as usize]
    }

    fn can_start_in(&self, region: usize) -> bool {
        self.regions[region].civilisation >= CIVILISED && self.request.start.is_none_or(|start| start == region)
    }

    /// Whether the place has the stock for a fight, which makes for a better climax.
    pub fn has_fight(&self, place: u32) -> bool {
        self.request.objectives.iter().any(|(_, objective)| {
            matches!(objective.goal, Goal::Defeat | Goal::Defend)
                && self.request.ledger.meets(place as usize, &objective.needs)
        })
    }

    /// The straight distance from place to place, in metres.
    pub fn length(&self, places: &[u32]) -> f32 {
        places.windows(2).map(|hop| distance(self.region(hop[0]).position, self.region(hop[1]).position)).sum()
    }

    /// How often the places break each rule, in the order of [`VIOLATIONS`].
    pub fn violations(&self, places: &[u32], act: u8) -> [u32; VIOLATIONS.len()] {
        let regions = || places.iter().map(|&place| self.region(place));
        let bad_start = !self.can_start_in(places[0] as usize);

        // The act must have more steps than any other. If it has over half, the others need not be counted.
        let steps_in = |act: u8| regions().filter(|region| region.act == act).count();
        let own_steps = steps_in(act);
        let is_outnumbered = 2 * own_steps <= places.len()
            && regions().any(|region| region.act != act && steps_in(region.act) >= own_steps);

        let mut in_later_act = 0;
        let mut unusable = 0;
        for (step, &place) in places.iter().enumerate() {
            in_later_act += u32::from(self.region(place).act > act);
            // The first step needs no stock, since it can be a briefing.
            let will_do = if step == 0 { self.is_reachable[place as usize] } else { self.is_usable[place as usize] };
            unusable += u32::from(!will_do || places[..step].contains(&place));
        }

        let pyramid_breaks = breaks_in_pyramid(regions().map(|region| region.threat));
        let is_too_long = self.length(places) >= MEAN_HOP_MARGIN * self.max_mean_hop * (places.len() - 1) as f32;
        [bad_start.into(), is_outnumbered.into(), in_later_act, pyramid_breaks, unusable, is_too_long.into()]
    }

    /// The rules that the places break, as the end of a sentence about the arc.
    pub fn describe_violations(&self, places: &[u32], act: u8) -> String {
        let mut broken = Vec::new();
        for (description, count) in VIOLATIONS.into_iter().zip(self.violations(places, act)) {
            if count > 0 {
                broken.push(description);
            }
        }
        broken.join(", and ")
    }

    /// The outline of places that keep every rule.
    pub fn outline_of(&self, places: &[u32], act: u8) -> Outline {
        debug_assert!(places.len() >= MIN_STEPS as usize);

        // The difficulty is half way between the mean threat of the rise and the threat of the climax.
        let threats: Vec<u32> = places.iter().map(|&place| self.region(place).threat.into()).collect();
        let climax = (0..threats.len()).max_by_key(|&step| threats[step]).unwrap_or(0).max(1);
        let mean_of_rise = threats[..climax].iter().sum::<u32>() / climax as u32;
        let difficulty = (mean_of_rise + threats[climax]).div_ceil(2) as u8;
        Outline { act, difficulty, places: places.iter().map(|&place| self.region(place).id).collect() }
    }
}

/// The limit on the mean hop where the request sets none, in metres.
fn usual_max_mean_hop(graph: &RegionGraph) -> f32 {
    let regions = graph.regions();

    // The side of the map is the longer side of the box round its regions, in x and z.
    let mut side = 0.0;
    for axis in [0, 2] {
        let mut low = f32::MAX;
        let mut high = f32::MIN;
        for region in regions {
            low = low.min(region.position[axis]);
            high = high.max(region.position[axis]);
        }
        side = f32::max(side, high - low);
    }

    // The first edge of each region is sample enough for the length of a typical edge.
    let mut edge_total = 0.0;
    for (index, region) in regions.iter().enumerate() {
        if let Some(link) = graph.links().from(index).first() {
            edge_total += distance(region.position, regions[link.to as usize].position);
        }
    }

    // The floor of one metre is for a graph whose regions all have the same position.
    let by_side = side * REFERENCE_MEAN_HOP / REFERENCE_SIDE;
    let by_edges = MIN_EDGES_PER_HOP * edge_total / regions.len() as f32;
    by_side.max(by_edges).max(1.0)
}
