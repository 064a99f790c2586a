//! Moves a step of a route or an arc to where it can still be done.

use super::keys::travel;
use super::request::Request;
use super::writer::Writer;
use super::{Quest, Step};
use crate::determinism::random::Random;
use crate::region::RegionId;
use crate::region::search::Search;

/// The same objective, in the region nearest to `from` that has the stock. The request must allow that objective alone.
pub(crate) fn step(request: &Request, quest: &Quest, old: &Step, from: usize, random: &mut Random) -> Option<Step> {
    let mut search = Search::new(request.graph.links(), |edge| request.passable(edge, usize::MAX));
    let region = search.start(from, u32::MAX).find(|&region| request.has_objective(region))?;
    let home = request.graph.index(quest.giver.region).ok()?;
    let step = Writer::new(request, quest.giver.name.clone(), home, random).objective(region, &[])?;
    Some(Step { beat: old.beat, npc: old.npc.clone(), ..step })
}

/// The route from a region through these steps.
pub(crate) fn route(request: &Request, from: usize, steps: &[Step]) -> Vec<RegionId> {
    let mut places = vec![from];
    places.extend(steps.iter().flat_map(|step| request.graph.index(step.region)));
    places.dedup();
    let mut route = travel(request, &places).map_or(places, |stops| stops.iter().map(|stop| stop.region).collect());
    route.dedup();
    route.into_iter().map(|region| request.graph.regions()[region].id).collect()
}
