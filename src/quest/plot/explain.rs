//! Tells a designer why their steps will not do.

use super::count::Count;
use super::guards::{Contradiction, EndCondition, Guard, Reason};
use super::neighbourhood::Problem;
use super::planner::Planner;
use super::search::{MAX_DEPTH, StepSearch};
use crate::base::error::{Error, Result, error};
use crate::pack::plots::logic::Literal;
use crate::quest::QuestOptions;

/// How many more actions are tried, to see whether a step only lacks depth. Each one multiplies the search's work.
const EXTRA_DEPTH: usize = 2;

/// What a search for the shortest solution has shown.
enum Shortest {
    Length(usize),
    NoSolution,
    OutOfBudget,
}

fn describe_step(index: usize, options: &QuestOptions) -> String {
    format!("step {} ({:.80})", index + 1, options.plot.steps[index].trim())
}

fn describe_guard(Guard { literal, reason }: Guard, problem: &Problem, options: &QuestOptions) -> String {
    let fact = problem.start.cast.fact(literal);
    match reason {
        Reason::Life => format!("\"{fact}\", which the player and the giver need throughout"),
        Reason::Needed(later) => format!("\"{fact}\", which {} needs", describe_step(later, options)),
        Reason::Early(later) => {
            format!("\"{fact}\", without which {} is done too early", describe_step(later, options))
        }
    }
}

/// The error for steps that contradict each other.
pub(super) fn contradiction(contradiction: &Contradiction, problem: &Problem, options: &QuestOptions) -> Error {
    let step = describe_step(contradiction.step, options);
    let guard = describe_guard(contradiction.guard, problem, options);
    error!(Unsatisfiable, "there is no way: {step} rules out {guard}")
}

/// The error for a count that does not suit the request. It may search further, which can itself fail.
pub(super) fn unsuitable_count(
    planner: &mut Planner,
    problem: &Problem,
    conditions: &[EndCondition],
    count: &Count,
) -> Result<Error> {
    let options = planner.request.options;
    let paths = count.graph.path_count();
    if let Some(most) = options.max_paths
        && paths > most.into()
    {
        let at_least = if count.is_complete { "" } else { "at least " };
        return Ok(error!(Unsatisfiable, "the steps have {at_least}{paths} paths, and quests.max_paths is {most}"));
    }
    if !count.is_complete {
        let states = planner.budget.spent.min(planner.budget.total);
        return Ok(error!(
            OutOfWork,
            "gave up after {states} states, with {paths} paths found; there may be more, so raise quests.plot.states or plot.places"
        ));
    }

    let nearby = if problem.has_whole_cast() { "" } else { " within the neighbourhood" };
    if paths > 0 {
        let least = options.min_paths;
        return Ok(error!(Unsatisfiable, "the steps have {paths} paths{nearby}, and quests.min_paths is {least}"));
    }

    // There is no path at all, so look into the step that the search did not get past.
    let cause = why_impossible(planner, problem, &conditions[count.furthest_step], &count.furthest_state)?;
    let step = describe_step(count.furthest_step, options);
    let depth = options.depth;
    let plural = if depth == 1 { "" } else { "s" };
    Ok(error!(Unsatisfiable, "there is no way{nearby} to do {step} in {depth} action{plural}{cause}"))
}

/// What stops a step that starts in this packed state, as the end of a sentence. It is empty if the budget runs out.
fn why_impossible(planner: &mut Planner, problem: &Problem, condition: &EndCondition, from: &[u8]) -> Result<String> {
    let options = planner.request.options;
    let state = &problem.start;

    // Something that the step is about may be out of reach.
    let mut named = condition.until.iter().flat_map(|literal| [literal.subject, literal.object]);
    if let Some(entity) = named.find(|&entity| state.is_cut_off(entity)) {
        let id = &state.cast.get(entity).id;
        let region = planner.request.graph.reference(state.region_of(entity).unwrap_or_default());
        return Ok(format!(": {id:?} is in region {region}, to which the player has no way"));
    }

    let (model, budget) = planner.model(problem)?;
    let mut search = StepSearch::new(model, state.domain());
    let mut shortest = |literals: &[Literal], depth: usize| -> Result<Shortest> {
        let Some(goal) = model.compile_goal(state, literals) else { return Ok(Shortest::NoSolution) };
        Ok(match search.solve(from, &goal, depth, budget)?.first() {
            Some(solution) => Shortest::Length(solution.actions.len()),
            None if budget.is_exhausted() => Shortest::OutOfBudget,
            None => Shortest::NoSolution,
        })
    };

    // The step may only need a few more actions.
    let literals = condition.literals();
    let depth = options.depth as usize;
    for deeper in depth + 1..=MAX_DEPTH.min(depth + EXTRA_DEPTH) {
        if let Shortest::Length(length) = shortest(&literals, deeper)? {
            return Ok(format!(": it takes {length}, so raise quests.depth or add a step before it"));
        }
    }

    // Otherwise, name the first literal that cannot be had together with those before it.
    for (index, &literal) in literals.iter().enumerate() {
        match shortest(&literals[..=index], depth)? {
            Shortest::Length(_) => {}
            Shortest::OutOfBudget => break,
            Shortest::NoSolution if index < condition.until.len() => {
                return Ok(format!(": nothing brings about \"{}\"", state.cast.fact(literal)));
            }
            Shortest::NoSolution => {
                let guard = condition.guards[index - condition.until.len()];
                return Ok(format!(": no way of doing it leaves {}", describe_guard(guard, problem, options)));
            }
        }
    }
    Ok(String::new())
}
