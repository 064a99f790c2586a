//! Plots whose steps are drawn from the grammar.
//!
//! This is generate and test: outlines are drawn until one has as many paths as were asked for, or the budget runs out.
//! Each round tries every allowed strategy, in an order drawn by weight.

use super::budget::cost;
use super::guards::end_conditions;
use super::neighbourhood::Problem;
use super::outline::{Dropped, Expander, Outline, is_personal};
use super::planner::Planner;
use super::write::{Draft, write_quest};
use crate::base::error::{Error, Result, ensure, error};
use crate::base::id::Id;
use crate::cast::EntityKind;
use crate::determinism::random::Random;
use crate::input::{conform::same_key, suggest::hint};
use crate::pack::plots::logic::EntityIndex;
use crate::pack::{Content, Table};
use crate::quest::{Quest, QuestOptions};

/// The outlines of one round are shared out among the strategies, with a floor for each. More outlines for a strategy
/// keep closer to the pack's weights, and spend more on a strategy that cannot work.
const OUTLINES_PER_ROUND: usize = 400;
const MIN_OUTLINES_PER_STRATEGY: usize = 24;

/// One outline may take at most one of this many equal shares of the budget, so a hopeless one cannot use it all.
const BUDGET_SHARES: u64 = 4;

#[derive(Clone, Copy)]
struct WeightedStrategy {
    /// An index into the grammar's strategies.
    index: usize,
    weight: f64,
}

struct Sampler<'p, 'a> {
    planner: &'p mut Planner<'a>,
    random: &'p mut Random,
    /// The problem of each place whose givers have been tried.
    problems: Vec<(EntityIndex, Problem)>,
    /// Whether any strategy's own variables could be bound. If none could, more draws will not help.
    has_cast_any: bool,
    /// How many outlines had their paths counted, and the fewest and the most paths that one had.
    outlines_counted: u32,
    fewest_paths: u64,
    most_paths: u64,
}

pub(super) fn quest(planner: &mut Planner, random: &mut Random) -> Result<Quest> {
    let pack = planner.request.pack;
    let options = planner.request.options;
    let least = options.plot.min_steps;
    let most = options.plot.max_steps;
    ensure!(least <= most, InvalidInput, "quests.plot.min_steps: {least} is above quests.plot.max_steps, {most}");
    let strategies = allowed_strategies(pack, options)?;
    let givers = planner.givers()?;
    let outlines_each = (OUTLINES_PER_ROUND / strategies.len()).max(MIN_OUTLINES_PER_STRATEGY);

    let mut sampler = Sampler {
        planner,
        random,
        problems: Vec::new(),
        has_cast_any: false,
        outlines_counted: 0,
        fewest_paths: u64::MAX,
        most_paths: 0,
    };
    for round in 0.. {
        // Nobody may outrank the giver in the first round. Later rounds drop that wish, since no plot met it.
        let respects_rank = round == 0;
        let mut untried = strategies.clone();
        while let Some(drawn) = sampler.random.weighted(untried.iter().map(|strategy| strategy.weight).enumerate()) {
            let strategy = untried.remove(drawn).index;
            if let Some(quest) = sampler.try_strategy(strategy, givers.clone(), outlines_each, respects_rank)? {
                return Ok(quest);
            }
        }
        if !respects_rank && !sampler.has_cast_any {
            break;
        }
    }

    let which = match &strategies[..] {
        [only] => format!("the strategy {:?}", pack.domain.grammar.strategies[only.index].id),
        all => format!("any of {} strategies", all.len()),
    };
    Err(error!(Unsatisfiable, "no giver's neighbourhood has the characters, items and places that {which} needs"))
}

/// The strategies that the options allow. There is at least one.
fn allowed_strategies(pack: &Content, options: &QuestOptions) -> Result<Vec<WeightedStrategy>> {
    let only_strategy = find_key(&pack.strategies, options.strategy.as_ref(), "strategy")?;
    let only_motivation = find_key(&pack.motivations, options.motivation.as_ref(), "motivation")?;
    let mut allowed = Vec::new();
    for (index, (id, strategy)) in pack.strategies.iter().enumerate() {
        let weight = pack.domain.grammar.strategies[index].weight;
        if weight > 0.0
            && only_strategy.is_none_or(|only| only == id)
            && only_motivation.is_none_or(|only| *only == strategy.motivation)
        {
            allowed.push(WeightedStrategy { index, weight });
        }
    }
    ensure!(
        !allowed.is_empty(),
        Unsatisfiable,
        "the pack has no strategy with a weight above 0 that quests.strategy and quests.motivation allow"
    );
    Ok(allowed)
}

/// The table's own spelling of the id that an option asks for, if the option is set.
fn find_key<'a, T>(table: &'a Table<T>, wanted: Option<&Id>, option: &str) -> Result<Option<&'a Id>> {
    let Some(id) = wanted else { return Ok(None) };
    let key = table.keys().find(|known| same_key(known, id));
    ensure!(key.is_some(), InvalidInput, "quests.{option}: the pack has no {id:?}; {}", hint(id, table.keys()));
    Ok(key)
}

impl Sampler<'_, '_> {
    /// Draws up to so many outlines of one strategy, each for a random giver. Running out of budget is an error.
    fn try_strategy(
        &mut self,
        strategy: usize,
        mut givers: Vec<EntityIndex>,
        mut outlines_left: usize,
        respects_rank: bool,
    ) -> Result<Option<Quest>> {
        // An item can only give a quest that is for the player's own good.
        if !is_personal(self.planner.request.pack, strategy) {
            let cast = &self.planner.neighbourhoods.state.cast;
            givers.retain(|&giver| cast.get(giver).kind == EntityKind::Character);
        }
        while outlines_left > 0 && !givers.is_empty() {
            let budget = &mut self.planner.budget;
            budget.allow(budget.total / BUDGET_SHARES);
            if !budget.spend(cost::OUTLINE)? {
                return Err(self.out_of_work());
            }
            let drawn = self.random.below(givers.len());
            match self.try_outline(strategy, givers[drawn], respects_rank)? {
                Ok(quest) => return Ok(Some(quest)),
                Err(Dropped::Uncastable) => {
                    givers.swap_remove(drawn);
                }
                Err(Dropped::Unlucky) => {
                    outlines_left -= 1;
                    self.has_cast_any = true;
                }
            }
        }
        Ok(None)
    }

    /// Draws one outline, and makes it a quest if its paths suit the request. The outer error ends the request, and the
    /// inner one says why only this outline was dropped.
    fn try_outline(
        &mut self,
        strategy: usize,
        giver: EntityIndex,
        respects_rank: bool,
    ) -> Result<Result<Quest, Dropped>> {
        let request = self.planner.request;
        let problem = self.prepare_problem(giver)?;
        let (_, problem) = &self.problems[problem];

        // Draw the steps.
        let mut expander = Expander::new(request, problem, respects_rank, self.random);
        let outline = expander.outline(strategy, giver)?;
        self.planner.budget.spend(cost::binding(expander.candidates_tried()))?;
        let Outline { strategy, steps } = match outline {
            Ok(outline) => outline,
            Err(dropped) => return Ok(Err(dropped)),
        };
        let Ok(conditions) = end_conditions(&steps, giver, &problem.start) else { return Ok(Err(Dropped::Unlucky)) };

        // Count their paths.
        let count = self.planner.count(problem, &conditions, self.planner.earliest_stop())?;
        self.outlines_counted += 1;
        self.fewest_paths = self.fewest_paths.min(count.graph.path_count());
        self.most_paths = self.most_paths.max(count.graph.path_count());

        // The steps were drawn without reactions, which may do a step for the player. The first path must still find
        // something to do in each step.
        let mut first_path = count.graph.path(0).into_iter().zip(&steps);
        let has_empty_step =
            first_path.any(|(actions, step)| actions.is_empty() && !request.pack.domain.steps[step.schema].has_deed);
        if has_empty_step || !self.planner.suits(&count) {
            return Ok(Err(Dropped::Unlucky));
        }

        let draft = Draft { giver, strategy: Some(strategy), steps, conditions, count };
        Ok(write_quest(self.planner, problem, draft, self.random)?.ok_or(Dropped::Unlucky))
    }

    /// Sets up the problem of a giver's place, unless that is already done, and returns its index in `problems`.
    fn prepare_problem(&mut self, giver: EntityIndex) -> Result<usize> {
        let neighbourhoods = &self.planner.neighbourhoods;
        let place = neighbourhoods.state.place_of(giver);
        if let Some(index) = self.problems.iter().position(|(known, _)| *known == place) {
            // The neighbourhood of a crowded place may have been thinned of this giver.
            let (_, problem) = &self.problems[index];
            if problem.pool.contains(giver) {
                return Ok(index);
            }
            self.problems.swap_remove(index);
        }
        self.planner.budget.spend(cost::neighbourhood(neighbourhoods.state.by_entity.len()))?;
        self.problems.push((place, neighbourhoods.problem_at(place, &[giver])?));
        Ok(self.problems.len() - 1)
    }

    /// The error for a budget that has run out, with advice that fits how far the outlines got.
    fn out_of_work(&self) -> Error {
        let Self { outlines_counted, fewest_paths, most_paths, .. } = *self;
        let options = &self.planner.request.options.plot;
        let advice = if outlines_counted == 0 {
            format!(
                "no outline came out at {} to {} steps; widen quests.plot.min_steps and max_steps",
                options.min_steps, options.max_steps
            )
        } else if most_paths == 0 {
            format!(
                "none of {outlines_counted} outlines could be finished; see that the player can reach the cast's places and has the means"
            )
        } else {
            format!(
                "{outlines_counted} outlines had from {fewest_paths} to {most_paths} paths; change quests.min_paths, max_paths or depth"
            )
        };
        let states = options.states;
        error!(
            OutOfWork,
            "gave up after {states} states, though such a plot may exist: {advice}, or raise quests.plot.states"
        )
    }
}
