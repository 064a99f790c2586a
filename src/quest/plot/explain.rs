//! Tells a designer why their steps will not do.

use super::count::Count;
use super::guards::{Condition, Contradiction, Guard, Reason};
use super::legs::{Legs, MAX_DEPTH};
use super::planner::Planner;
use super::stage::Stage;
use crate::base::error::{Error, Result, error};
use crate::pack::plots::logic::Literal;
use crate::quest::QuestOptions;

/// How many more actions are tried, to see whether a step only lacks depth.
const DEEPER: usize = 2;

fn step(index: usize, options: &QuestOptions) -> String {
    format!("step {} ({:.80})", index + 1, options.plot.steps[index].trim())
}

fn guard(Guard { literal, reason }: Guard, stage: &Stage, options: &QuestOptions) -> String {
    let fact = stage.world.cast.fact(literal);
    match reason {
        Reason::Life => format!("\"{fact}\", which the player and the giver need throughout"),
        Reason::Needed(later) => format!("\"{fact}\", which {} needs", step(later, options)),
        Reason::Early(later) => format!("\"{fact}\", without which {} is done too early", step(later, options)),
    }
}

pub(super) fn contradiction(it: &Contradiction, stage: &Stage, options: &QuestOptions) -> Error {
    error!(Unsatisfiable, "there is no way: {} rules out {}", step(it.step, options), guard(it.guard, stage, options))
}

/// For a count that does not suit the request.
pub(super) fn shortfall(
    planner: &mut Planner,
    stage: &Stage,
    conditions: &[Condition],
    count: &Count,
) -> Result<Error> {
    let (options, paths) = (planner.request.options, count.tree.paths());
    let nearby = if stage.pool.members.len() < stage.world.slots.len() { " within the neighbourhood" } else { "" };
    Ok(match options.max_paths {
        Some(most) if paths > most.into() => {
            let about = if count.is_complete { "" } else { "at least " };
            error!(Unsatisfiable, "the steps have {about}{paths} paths, and quests.max_paths is {most}")
        }
        _ if !count.is_complete => error!(
            OutOfWork,
            "gave up after {} states, with {paths} paths found; there may be more, so raise quests.plot.states or plot.places",
            planner.work.spent.min(planner.work.total)
        ),
        _ if paths > 0 => {
            error!(Unsatisfiable, "the steps have {paths} paths{nearby}, and quests.min_paths is {}", options.min_paths)
        }
        _ => {
            let (index, state) = &count.furthest;
            let cause = obstacle(planner, stage, &conditions[*index], state)?;
            error!(
                Unsatisfiable,
                "there is no way{nearby} to do {} in {} action{}{cause}",
                step(*index, options),
                options.depth,
                if options.depth == 1 { "" } else { "s" }
            )
        }
    })
}

/// What stops a step that starts in this state. It is empty if the work runs out first.
fn obstacle(planner: &mut Planner, stage: &Stage, condition: &Condition, state: &[u8]) -> Result<String> {
    let (options, world) = (planner.request.options, &stage.world);
    let mut named = condition.until.iter().flat_map(|it| [it.subject, it.object]);
    if let Some(who) = named.find(|&who| world.is_cut_off(who)) {
        let (id, region) = (&world.cast.get(who).id, world.region_of(who).unwrap_or_default());
        return Ok(format!(": {id:?} is in region {region}, to which the player has no way"));
    }
    let (depth, (model, work)) = (options.depth as usize, planner.model(stage)?);
    let mut legs = Legs::new(model, world.book());
    let mut shortest = |literals: &[Literal], depth: usize| {
        let Some(goal) = model.goal(world, literals.iter().copied()) else { return Ok(Some(None)) };
        let found = legs.find(state, &goal, depth, work)?.first().map(|leg| leg.0.as_slice().len());
        Result::Ok((found.is_some() || !work.is_over()).then_some(found))
    };
    let all: Vec<Literal> = condition.literals().collect();
    for deeper in depth + 1..=MAX_DEPTH.min(depth + DEEPER) {
        if let Some(Some(length)) = shortest(&all, deeper)? {
            return Ok(format!(": it takes {length}, so raise quests.depth or add a step before it"));
        }
    }
    // The first part of the condition that cannot be had together with those before it.
    for last in 0..all.len() {
        match (shortest(&all[..=last], depth)?, last.checked_sub(condition.until.len())) {
            (None, _) => break,
            (Some(Some(_)), _) => {}
            (_, Some(index)) => {
                return Ok(format!(": no way of doing it leaves {}", guard(condition.guards[index], stage, options)));
            }
            (_, None) => return Ok(format!(": nothing brings about \"{}\"", world.cast.fact(all[last]))),
        }
    }
    Ok(String::new())
}
