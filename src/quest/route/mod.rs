//! Route quests: a shortest path, with an objective in each region on it whose stock supports one.

mod choose;
mod keys;
mod steps;

use std::borrow::Cow;

use super::ledger::Ledger;
use super::{Quest, QuestId, QuestOptions};
use crate::error::{Result, ensure, error};
use crate::id::Id;
use crate::pack::quests::Objective;
use crate::pack::{Content, lookup};
use crate::random::Random;
use crate::region::access::Access;
use crate::region::{RegionGraph, RegionRef};

const PATHS_TRIED: usize = 32;

/// What every stage of making one quest reads. Regions go by their index in the graph.
struct Request<'a> {
    graph: &'a RegionGraph,
    pack: &'a Content,
    ledger: &'a Ledger,
    options: &'a QuestOptions,
    objectives: Vec<(&'a Id, &'a Objective)>,
    start: Option<usize>,
    end: Option<usize>,
    access: Cow<'a, Access>,
}

/// Makes a quest that counts only on unpromised stock. Promising that stock is left to the caller.
pub(crate) fn generate(
    id: QuestId,
    graph: &RegionGraph,
    pack: &Content,
    ledger: &Ledger,
    options: &QuestOptions,
    random: &mut Random,
) -> Result<Quest> {
    let locate = |region: &Option<RegionRef>, key: &str| {
        let index = |region| graph.index(graph.find(region)?.id);
        region.as_ref().map(index).transpose().map_err(|cause| error!(InvalidInput, "quests.{key}: {cause}"))
    };
    let (start, end) = (locate(&options.start, "start")?, locate(&options.end, "end")?);
    if let (Some(least), Some(most)) = (options.min_hops, options.max_hops) {
        ensure!(least <= most, InvalidInput, "quests.min_hops: {least} is above quests.max_hops, {most}");
    }
    for objective in &options.objectives {
        lookup(&pack.objectives, objective, "quests.objectives", "objectives")?;
    }
    let allowed = |id: &Id| options.objectives.is_empty() || options.objectives.contains(id);
    let objectives: Vec<_> =
        pack.objectives.iter().filter(|(id, objective)| objective.weight > 0.0 && allowed(id)).collect();
    ensure!(
        !objectives.is_empty(),
        Unsatisfiable,
        "no objective can be drawn: the pack has none with a weight above 0 that quests.objectives allows"
    );
    // A start that the spawn leads to is entered with the keys found on the way. Any other is a beginning of its own.
    let access = match start {
        Some(start) if !graph.access().regions.contains(&start) => Cow::Owned(graph.access_from(start)),
        _ => Cow::Borrowed(graph.access()),
    };
    let request = Request { graph, pack, ledger, options, objectives, start, end, access };
    for _ in 0..PATHS_TRIED {
        if let Some(stops) = keys::fetch_on_the_way(&request, &choose::path(&request, random)?) {
            return Ok(steps::write(id, &request, &stops, random));
        }
    }
    Err(error!(
        Unsatisfiable,
        "each of {PATHS_TRIED} routes tried starts behind several locks, and cannot be proven without knowing which the \
         player opened; name another quests.start"
    ))
}

impl Request<'_> {
    fn has_objective(&self, region: usize) -> bool {
        self.objectives.iter().any(|(_, objective)| self.ledger.meets(region, &objective.needs))
    }

    /// Whether an edge is open, or has a lock that is among the first `count` to be opened.
    fn passable(&self, edge: usize, count: usize) -> bool {
        self.graph.edges()[edge].lock.is_none()
            || self.access.openings.get(&edge).is_some_and(|opening| opening.order < count)
    }
}
