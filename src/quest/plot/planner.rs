//! What invented and designed plots share: who can give one, and counting its paths as the request asks.

use super::count::{Count, Enough, count};
use super::guards::Condition;
use super::model::Model;
use super::stage::{Stage, Theatre};
use super::work::Work;
use crate::base::error::{Result, ensure};
use crate::cast::EntityKind;
use crate::cast::world::World;
use crate::execution::context::Context;
use crate::pack::plots::logic::{PLAYER, Who};
use crate::quest::QuestId;
use crate::quest::request::Request;

/// The trait of an item that can give a quest.
const NOTABLE: &str = "notable";

pub(super) struct Planner<'a> {
    pub id: QuestId,
    pub request: &'a Request<'a>,
    pub theatre: Theatre<'a>,
    pub work: Work<'a>,
    /// The latest neighbourhood's. In a small world there is only one.
    model: Option<Model>,
}

impl<'a> Planner<'a> {
    pub fn new(id: QuestId, request: &'a Request<'a>, world: &World, context: &'a Context) -> Result<Self> {
        let work = Work::new(request.options.plot.states.into(), context);
        Ok(Self { id, request, theatre: Theatre::new(request, world)?, work, model: None })
    }

    /// The living characters and the notable items that the player can walk to, or the one that was asked for.
    pub fn givers(&self) -> Result<Vec<Who>> {
        let (world, request) = (&self.theatre.world, self.request);
        let is_at_hand = |&who: &Who| {
            let place = world.place_of(who);
            world.holds(world.book().lives(who))
                && world.slots.get(place as usize).is_some_and(|place| place.reachable)
                && request.start.is_none_or(|start| self.theatre.region_of(place) == Some(start))
        };
        let there =
            if request.start.is_some() { "in the region of quests.start" } else { "at a place that can be reached" };
        if let Some(id) = &request.options.giver {
            let giver = world.cast.find(id)?;
            ensure!(is_at_hand(&giver), Unsatisfiable, "quests.giver: {id:?} is not alive {there}");
            return Ok(vec![giver]);
        }
        let notable = world.book().find_trait(NOTABLE).ok();
        let can_ask = |&who: &Who| match world.cast.get(who).kind {
            _ if request.reserved.binary_search(&who).is_ok() => false,
            EntityKind::Character => who != PLAYER,
            kind => kind == EntityKind::Item && notable.is_some_and(|it| world.cast.nature(who).traits.contains(&it)),
        };
        let givers: Vec<Who> = (0..world.slots.len() as Who).filter(can_ask).filter(is_at_hand).collect();
        ensure!(!givers.is_empty(), Unsatisfiable, "the cast has no living character or notable item {there}");
        Ok(givers)
    }

    pub fn model(&mut self, stage: &Stage) -> Result<(&Model, &mut Work<'a>)> {
        let model = match self.model.take().filter(|model| model.layout.pool.members == stage.pool.members) {
            Some(model) => model,
            None => {
                let model = Model::new(&stage.world, &stage.pool)?;
                self.work.spend(model.deeds.len() as u64 / 4)?;
                model
            }
        };
        Ok((self.model.insert(model), &mut self.work))
    }

    /// Counts until the request is settled one way or the other, or to the end if `in_full`.
    pub fn count(&mut self, stage: &Stage, conditions: &[Condition], in_full: bool) -> Result<Count> {
        let options = self.request.options;
        let enough = match options.max_paths {
            _ if in_full => Enough { paths: u64::MAX, patience: 0 },
            Some(most) => Enough { paths: u64::from(most) + 1, patience: 0 },
            None if options.plot.exact => Enough { paths: u64::MAX, patience: 0 },
            None => Enough { paths: options.min_paths.into(), patience: options.plot.patience.into() },
        };
        let (model, work) = self.model(stage)?;
        let goals: Vec<_> = conditions.iter().map(|condition| model.goal(&stage.world, condition.literals())).collect();
        count(model, &stage.world, &goals, (options.depth as usize, enough), work)
    }

    /// Whether a count is known to be what was asked for.
    pub fn suits(&self, count: &Count) -> bool {
        let (options, paths) = (self.request.options, count.tree.paths());
        paths >= options.min_paths.into()
            && options.max_paths.is_none_or(|most| paths <= most.into())
            && (count.is_complete || (options.max_paths.is_none() && !options.plot.exact))
    }
}
