//! Mends a route quest or an arc quest, by moving a step to a region where it can still be done.

use super::keys::travel;
use super::request::{ALL_LOCKS, Request};
use super::writer::Writer;
use super::{Quest, Step};
use crate::determinism::random::Random;
use crate::region::RegionId;
use crate::region::search::Search;

/// A step with the old one's objective, in the region nearest to `from` that has the stock for it. The request must
/// allow that objective alone.
pub(crate) fn step(request: &Request, quest: &Quest, old: &Step, from: usize, random: &mut Random) -> Option<Step> {
    let mut search = Search::new(request.graph.links(), |edge| request.passable(edge, ALL_LOCKS));
    let region = search.start(from, u32::MAX).find(|&region| request.has_objective(region))?;
    let giver_region = request.graph.index(quest.giver.region).ok()?;
    let step = Writer::new(request, quest.giver.name.clone(), giver_region, random).objective(region, &[])?;

    // The step keeps its part in the story.
    Some(Step { beat: old.beat, npc: old.npc.clone(), ..step })
}

/// The route from a region through these steps. Where no way can be proven, it lists only `from` and their regions.
pub(crate) fn route(request: &Request, from: usize, steps: &[Step]) -> Vec<RegionId> {
    let mut places = vec![from];
    for step in steps {
        if let Ok(region) = request.graph.index(step.region) {
            places.push(region);
        }
    }
    places.dedup();

    let mut route = match travel(request, &places) {
        Some(stops) => stops.iter().map(|stop| stop.region).collect(),
        None => places,
    };
    route.dedup();
    route.iter().map(|&region| request.graph.regions()[region].id).collect()
}
