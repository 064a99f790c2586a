//! A request for a quest, checked and resolved against a graph and a pack.

use std::borrow::Cow;

use once_cell::sync::Lazy;

use super::ledger::Ledger;
use super::{Method, QuestOptions};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::pack::plots::logic::Who;
use crate::pack::quests::Objective;
use crate::pack::{Content, lookup};
use crate::region::access::Access;
use crate::region::{RegionGraph, RegionRef};
use crate::text::Text;

/// What every stage of making one quest reads. Regions go by their index in the graph.
#[derive(Clone)]
pub(crate) struct Request<'a> {
    pub graph: &'a RegionGraph,
    pub pack: &'a Content,
    pub ledger: &'a Ledger,
    pub options: &'a QuestOptions,
    pub objectives: Vec<(&'a Id, &'a Objective)>,
    pub start: Option<usize>,
    pub end: Option<usize>,
    pub access: Cow<'a, Access>,
    /// The giver that was asked for, with their id if they are of the cast.
    pub giver: Option<(Option<String>, Text)>,
    /// The entities that accepted quests will change, in order.
    pub reserved: &'a [Who],
}

impl<'a> Request<'a> {
    /// For options that are within their ranges.
    pub fn new(
        graph: &'a RegionGraph,
        pack: &'a Content,
        ledger: &'a Ledger,
        options: &'a QuestOptions,
    ) -> Result<Self> {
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
            !objectives.is_empty() || options.method == Method::Plot,
            Unsatisfiable,
            "no objective can be drawn: the pack has none with a weight above 0 that quests.objectives allows"
        );
        // A start that the spawn leads to is entered with the keys found on the way. Any other is a beginning of its own.
        let access = match start {
            Some(start) if !graph.access().regions.contains(&start) => Cow::Owned(graph.access_from(start)),
            _ => Cow::Borrowed(graph.access()),
        };
        Ok(Self { graph, pack, ledger, options, objectives, start, end, access, giver: None, reserved: &[] })
    }

    /// One with no options and no objectives, for finding ways.
    pub fn plain(graph: &'a RegionGraph, pack: &'a Content, ledger: &'a Ledger) -> Self {
        static OPTIONS: Lazy<QuestOptions> = Lazy::new(QuestOptions::default);
        let (options, access, (objectives, start, end, giver)) =
            (&*OPTIONS, Cow::Borrowed(graph.access()), Default::default());
        Self { graph, pack, ledger, options, objectives, start, end, access, giver, reserved: &[] }
    }

    pub fn has_objective(&self, region: usize) -> bool {
        self.objectives.iter().any(|(_, objective)| self.ledger.meets(region, &objective.needs))
    }

    /// Whether an edge is open, or has a lock that is among the first `count` to be opened.
    pub fn passable(&self, edge: usize, count: usize) -> bool {
        self.graph.edges()[edge].lock.is_none()
            || self.access.openings.get(&edge).is_some_and(|opening| opening.order < count)
    }
}
