//! A request for a quest, checked and resolved against a graph and a pack.

use std::borrow::Cow;

use super::ledger::Ledger;
use super::{Method, QuestOptions};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::execution::cached::Cached;
use crate::pack::plots::logic::EntityIndex;
use crate::pack::quests::Objective;
use crate::pack::{Content, lookup};
use crate::region::access::Access;
use crate::region::{RegionGraph, RegionRef};
use crate::text::Text;

/// The count for [`Request::passable`] that lets a search through every lock that can be opened at all.
pub(crate) const ALL_LOCKS: usize = usize::MAX;

/// What every stage of making one quest reads. Regions go by their index in the graph.
#[derive(Clone)]
pub(crate) struct Request<'a> {
    pub graph: &'a RegionGraph,
    pub pack: &'a Content,
    pub ledger: &'a Ledger,
    pub options: &'a QuestOptions,
    /// The pack's objectives that the options allow, and whose weight is above 0.
    pub objectives: Vec<(&'a Id, &'a Objective)>,
    /// The regions that the options name as the two ends.
    pub start: Option<usize>,
    pub end: Option<usize>,
    /// What the player can reach, and the order in which the locks open.
    pub access: Cow<'a, Access>,
    /// The giver that was asked for: their id if they are of the cast, and their name.
    pub giver: Option<(Option<String>, Text)>,
    /// The entities that accepted quests will change, in order.
    pub reserved: &'a [EntityIndex],
}

impl<'a> Request<'a> {
    /// Resolves the names in the options. Their numbers must already be known to be within their ranges.
    pub fn new(
        graph: &'a RegionGraph,
        pack: &'a Content,
        ledger: &'a Ledger,
        options: &'a QuestOptions,
    ) -> Result<Self> {
        let start = locate(graph, options.start.as_ref(), "start")?;
        let end = locate(graph, options.end.as_ref(), "end")?;
        if let (Some(least), Some(most)) = (options.min_hops, options.max_hops) {
            ensure!(least <= most, InvalidInput, "quests.min_hops: {least} is above quests.max_hops, {most}");
        }

        // A plot takes its steps from the grammar, so only the other methods need objectives.
        for objective in &options.objectives {
            lookup(&pack.objectives, objective, "quests.objectives", "objectives")?;
        }
        let allowed = |id: &Id| options.objectives.is_empty() || options.objectives.contains(id);
        let objectives: Vec<_> =
            pack.objectives.iter().filter(|(id, objective)| objective.weight > 0.0 && allowed(id)).collect();
        ensure!(
            !objectives.is_empty() || options.method == Method::Plot,
            Unsatisfiable,
            "no objective can be drawn: the pack has none with a weight above 0 that quests.objectives allows"
        );

        // Keys that are used up are kept for the regions that the options name. An arc checks its own places' names.
        let arc_places = options.arc.places.iter().filter_map(|name| graph.index(graph.find(name).ok()?.id).ok());
        let aims: Vec<usize> = arc_places.chain(end).collect();
        let access = graph.access_for(start, &aims);
        Ok(Self { graph, pack, ledger, options, objectives, start, end, access, giver: None, reserved: &[] })
    }

    /// A request with default options and no objectives, which serves only to find routes.
    pub fn for_routing(graph: &'a RegionGraph, pack: &'a Content, ledger: &'a Ledger) -> Self {
        static OPTIONS: Cached<QuestOptions> = Cached::new(QuestOptions::default);
        Self {
            graph,
            pack,
            ledger,
            options: &OPTIONS,
            objectives: Vec::new(),
            start: None,
            end: None,
            access: Cow::Borrowed(graph.access()),
            giver: None,
            reserved: &[],
        }
    }

    /// The name of the giver that was asked for, if one was.
    pub fn giver_name(&self) -> Option<&Text> {
        self.giver.as_ref().map(|(_, name)| name)
    }

    /// Whether the region's stock supports any of the objectives.
    pub fn has_objective(&self, region: usize) -> bool {
        self.objectives.iter().any(|(_, objective)| self.ledger.meets(region, &objective.needs))
    }

    /// Whether an edge has no lock, or has one that is among the first `locks` in the order of opening.
    pub fn passable(&self, edge: usize, locks: usize) -> bool {
        self.graph.edges()[edge].lock.is_none()
            || self.access.openings.get(&edge).is_some_and(|opening| opening.order < locks)
    }
}

/// The index of the region that the option `key` names, if it is set.
fn locate(graph: &RegionGraph, name: Option<&RegionRef>, key: &str) -> Result<Option<usize>> {
    let Some(name) = name else { return Ok(None) };
    match graph.find(name).and_then(|region| graph.index(region.id)) {
        Ok(index) => Ok(Some(index)),
        Err(cause) => Err(error!(InvalidInput, "quests.{key}: {cause}")),
    }
}
