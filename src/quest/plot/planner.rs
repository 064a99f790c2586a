//! What drawn and designed plots share: who can give one, and counting its paths as far as the request asks.

use super::budget::{Budget, cost};
use super::count::{Count, StopRule, count_paths};
use super::ground::GroundModel;
use super::guards::EndCondition;
use super::neighbourhood::{Neighbourhoods, Problem};
use crate::base::error::{Result, ensure};
use crate::cast::EntityKind;
use crate::cast::state::CastState;
use crate::execution::context::Context;
use crate::pack::plots::logic::{EntityIndex, PLAYER};
use crate::quest::QuestId;
use crate::quest::request::Request;

/// The trait of an item that can give a quest.
const NOTABLE: &str = "notable";

/// The working memory of one request for a plot.
pub(super) struct Planner<'a> {
    pub id: QuestId,
    pub request: &'a Request<'a>,
    pub neighbourhoods: Neighbourhoods<'a>,
    pub budget: Budget<'a>,
    /// The model of the latest neighbourhood. In a small cast, all outlines share it.
    cached_model: Option<GroundModel>,
}

impl<'a> Planner<'a> {
    pub fn new(id: QuestId, request: &'a Request<'a>, state: &CastState, context: &'a Context) -> Result<Self> {
        let budget = Budget::new(request.options.plot.states.into(), context);
        Ok(Self { id, request, neighbourhoods: Neighbourhoods::new(request, state)?, budget, cached_model: None })
    }

    /// The giver that was asked for; or else all living characters and notable items that the player can walk to.
    pub fn givers(&self) -> Result<Vec<EntityIndex>> {
        let state = &self.neighbourhoods.state;
        let request = self.request;
        let is_available = |entity: EntityIndex| {
            state.holds(state.domain().alive(entity))
                && state.is_in_reach(entity)
                && (request.start.is_none()
                    || self.neighbourhoods.region_index(state.place_of(entity)) == request.start)
        };
        let there =
            if request.start.is_some() { "in the region of quests.start" } else { "at a place that can be reached" };

        if let Some(id) = &request.options.giver {
            let giver = state.cast.find(id)?;
            ensure!(is_available(giver), Unsatisfiable, "quests.giver: {id:?} is not alive {there}");
            return Ok(vec![giver]);
        }

        let notable = state.domain().find_trait(NOTABLE).ok();
        let mut givers = Vec::new();
        for entity in 0..state.by_entity.len() as EntityIndex {
            let can_ask = match state.cast.get(entity).kind {
                EntityKind::Character => entity != PLAYER,
                EntityKind::Item => notable.is_some_and(|notable| state.cast.statics(entity).traits.contains(&notable)),
                EntityKind::Place => false,
            };
            if can_ask && request.reserved.binary_search(&entity).is_err() && is_available(entity) {
                givers.push(entity);
            }
        }
        ensure!(!givers.is_empty(), Unsatisfiable, "the cast has no living character or notable item {there}");
        Ok(givers)
    }

    /// The ground model of a problem. The budget comes with it, so that the caller can borrow both.
    pub fn model(&mut self, problem: &Problem) -> Result<(&GroundModel, &mut Budget<'a>)> {
        let model = match self.cached_model.take().filter(|model| model.layout.pool.members == problem.pool.members) {
            Some(model) => model,
            None => {
                let model = GroundModel::new(&problem.start, &problem.pool)?;
                self.budget.spend(cost::grounding(model.rules.len()))?;
                model
            }
        };
        Ok((self.cached_model.insert(model), &mut self.budget))
    }

    /// The earliest point at which a count shows whether it suits the request.
    pub fn earliest_stop(&self) -> StopRule {
        let options = self.request.options;
        match options.max_paths {
            // One path too many already rules the plot out.
            Some(most) => StopRule { enough_paths: u64::from(most) + 1, patience: 0 },
            None if options.plot.exact => StopRule::NEVER,
            None => StopRule { enough_paths: options.min_paths.into(), patience: options.plot.patience.into() },
        }
    }

    pub fn count(&mut self, problem: &Problem, conditions: &[EndCondition], stop: StopRule) -> Result<Count> {
        let depth = self.request.options.depth as usize;
        let (model, budget) = self.model(problem)?;
        let mut goals = Vec::new();
        for condition in conditions {
            goals.push(model.compile_goal(&problem.start, &condition.literals()));
        }
        count_paths(model, &problem.start, &goals, depth, stop, budget)
    }

    /// Whether a count is known to be what was asked for.
    pub fn suits(&self, count: &Count) -> bool {
        let options = self.request.options;
        let paths = count.graph.path_count();
        let must_be_complete = options.max_paths.is_some() || options.plot.exact;
        paths >= options.min_paths.into()
            && options.max_paths.is_none_or(|most| paths <= most.into())
            && (count.is_complete || !must_be_complete)
    }
}
