//! Finds one way to finish a plot from how things stand.
//!
//! It is a depth-first search over the steps, with iterative deepening on the actions for each step, so short ways are
//! tried first. Unlike the count, it stops at the first way that works.

use std::collections::HashSet;

use super::{LivePlot, Rehearsal, Reservation};
use crate::base::error::Result;
use crate::cast::EntityKind;
use crate::cast::pool::Pool;
use crate::cast::state::CastState;
use crate::execution::context::Context;
use crate::pack::plots::logic::{EntityIndex, Literal, PLAYER, Verb};
use crate::quest::plot::budget::{Budget, cost};
use crate::quest::plot::ground::GroundModel;
use crate::quest::plot::neighbourhood::Neighbourhoods;
use crate::quest::plot::packed::Test;
use crate::quest::plot::search::{MAX_DEPTH, StepSearch};
use crate::quest::request::Request;

/// The most actions for a step, in each round of the search. Few plots need more than the first round.
const DEPTH_BY_ROUND: [usize; 3] = [3, 5, MAX_DEPTH];

/// The moment of play that a search starts from.
pub(crate) struct Replanner<'a> {
    pub request: Request<'a>,
    pub state: &'a CastState,
    /// The index of the player's region.
    pub region: usize,
    /// Places to search in besides those that the plot is about and the nearest.
    pub places: Vec<EntityIndex>,
    /// The budget of one search.
    pub max_states: u32,
}

/// Why no plan was found.
#[derive(Clone, Copy)]
pub(crate) struct NoPlan {
    /// Among the steps that are left, the index of the first that no way got past.
    pub step: usize,
    /// Whether the search was cut short, so that there may still be a way.
    pub was_cut_short: bool,
}

impl NoPlan {
    /// For a search that could not be run to its end, and so shows nothing.
    pub const UNKNOWN: Self = Self { step: 0, was_cut_short: true };
}

impl Replanner<'_> {
    /// Finds a way to finish a plot that leaves alone what the `others` have reserved.
    pub fn replan(&self, plot: LivePlot, others: &Reservation) -> Result<Rehearsal, NoPlan> {
        // An error, such as a neighbourhood with too many rules, must not fail the game's report.
        self.try_replan(plot, others).unwrap_or(Err(NoPlan::UNKNOWN))
    }

    fn try_replan(&self, plot: LivePlot, others: &Reservation) -> Result<Result<Rehearsal, NoPlan>> {
        // Ground the neighbourhood of the player.
        let state = self.state;
        let neighbourhoods = Neighbourhoods::new(&self.request, state)?;
        let needed = [plot.entities(), self.places.clone()].concat();
        let pool = neighbourhoods.around(state, state.place_of(PLAYER), self.region, &needed)?;
        let model = GroundModel::new(state, &pool)?;

        let untouched = unchanged_literals(&others.needed, &pool, state);
        let mut goals = Vec::new();
        for step in 0..plot.steps.len() {
            goals.push(model.compile_goal(state, &goal_literals(plot, step, &untouched, state)));
        }

        let context = Context::default();
        let mut search = PlanSearch {
            plot,
            others,
            model: &model,
            goals: &goals,
            step_search: StepSearch::new(&model, state.domain()),
            budget: Budget::new(self.max_states.into(), &context),
            visited: HashSet::new(),
            furthest_step: 0,
        };
        for max_depth in DEPTH_BY_ROUND {
            search.visited.clear();
            if let Some(rehearsal) = search.finish_from(0, Rehearsal::new(state), max_depth)? {
                return Ok(Ok(rehearsal));
            }
        }
        Ok(Err(NoPlan { step: search.furthest_step, was_cut_short: search.budget.is_exhausted() }))
    }
}

/// What must hold after a step: its own literals, what is to stay `untouched`, and what the rest of the plot needs.
fn goal_literals(plot: LivePlot, step: usize, untouched: &[Literal], state: &CastState) -> Vec<Literal> {
    let domain = state.domain();
    let mut literals = [&plot.steps[step].until, untouched].concat();
    for later in &plot.steps[step + 1..] {
        literals.extend(later.until.iter().filter(|&&literal| literal == domain.alive(literal.subject)));
    }
    literals.push(domain.alive(PLAYER));
    literals.push(domain.alive(plot.giver));
    literals.extend(plot.vital_premises(step));
    literals
}

/// Literals which say that those of these entities that are in the pool keep their statuses, and items their holders.
fn unchanged_literals(entities: &[EntityIndex], pool: &Pool, state: &CastState) -> Vec<Literal> {
    let mut literals = Vec::new();
    for &entity in entities.iter().filter(|&&entity| pool.contains(entity)) {
        let own = state.of(entity);
        for bit in 0..state.domain().statuses.len() as u8 {
            literals.push(Literal::about(entity, Verb::Status(bit), own.has_status(bit)));
        }
        if state.cast.get(entity).kind == EntityKind::Item && pool.contains(own.at) {
            literals.push(Literal::has(own.at, entity));
        }
    }
    literals
}

struct PlanSearch<'a> {
    plot: LivePlot<'a>,
    others: &'a Reservation,
    model: &'a GroundModel,
    /// One for each step, which is `None` if it can never hold.
    goals: &'a [Option<Vec<Test>>],
    step_search: StepSearch<'a>,
    budget: Budget<'a>,
    /// The pairs of a step and a packed state that this round has already tried.
    visited: HashSet<(usize, Vec<u8>)>,
    furthest_step: usize,
}

impl PlanSearch<'_> {
    /// Extends a rehearsal of the steps before `index` to the end of the plot, if it can.
    fn finish_from(&mut self, index: usize, mut so_far: Rehearsal, max_depth: usize) -> Result<Option<Rehearsal>> {
        let Some(step) = self.plot.steps.get(index) else { return Ok(Some(so_far)) };
        self.furthest_step = self.furthest_step.max(index);

        // An item need not be fetched for someone who already has it.
        if step.is_delivered(&so_far.state) && so_far.play_step(&[], self.plot, index) {
            return self.finish_from(index + 1, so_far, max_depth);
        }

        let Some(goal) = &self.goals[index] else { return Ok(None) };
        let start = self.model.layout.pack(&so_far.state);
        if !self.visited.insert((index, start.clone())) {
            return Ok(None);
        }
        for depth in 0..=max_depth {
            // The shorter solutions were tried at a lower depth.
            let solutions = self.step_search.solve(&start, goal, depth, &mut self.budget)?;
            for solution in solutions.iter().filter(|solution| solution.actions.len() == depth) {
                // The model knows only the neighbourhood, so play the solution with the whole cast before going on.
                let actions: Vec<_> =
                    solution.actions.as_slice().iter().map(|&action| self.model.rules[action as usize]).collect();
                let mut longer = so_far.clone();
                self.budget.spend(cost::replaying_step(longer.state.by_entity.len()))?;
                if longer.play_step(&actions, self.plot, index)
                    && longer.reservation.conflict(self.others).is_none()
                    && let Some(whole) = self.finish_from(index + 1, longer, max_depth)?
                {
                    return Ok(Some(whole));
                }
                if self.budget.is_exhausted() {
                    return Ok(None);
                }
            }
        }
        Ok(None)
    }
}
