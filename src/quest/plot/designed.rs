//! Plots whose steps a designer hands in. All their paths are counted, and a failure is explained.

use super::count::StopRule;
use super::explain;
use super::guards::end_conditions;
use super::outline::GroundStep;
use super::planner::Planner;
use super::write::{Draft, write_quest};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::cast::state::CastState;
use crate::determinism::random::Random;
use crate::input::suggest::hint;
use crate::pack::plots::logic::{Bindings, EntityIndex, PLAYER};
use crate::quest::Quest;

pub(super) fn quest(planner: &mut Planner, random: &mut Random) -> Result<Quest> {
    let options = planner.request.options;
    let state = &planner.neighbourhoods.state;

    // Read the steps, and gather all who are involved.
    let mut steps = Vec::new();
    let mut involved = Vec::new();
    for (index, sentence) in options.plot.steps.iter().enumerate() {
        let step =
            parse_step(sentence, state).map_err(|cause| error!(InvalidInput, "quests.plot.steps[{index}]: {cause}"))?;
        involved.extend_from_slice(&step.bindings);
        steps.push(step);
    }
    let giver = choose_giver(planner, &involved)?;
    involved.push(giver);
    involved.sort_unstable();
    involved.dedup();

    // Count the paths.
    let problem = planner.neighbourhoods.problem_at(state.place_of(giver), &involved)?;
    let conditions = end_conditions(&steps, giver, &problem.start)
        .map_err(|contradiction| explain::contradiction(&contradiction, &problem, options))?;
    let count = planner.count(&problem, &conditions, StopRule::NEVER)?;
    if !planner.suits(&count) {
        return Err(explain::unsuitable_count(planner, &problem, &conditions, &count)?);
    }

    let quest = write_quest(planner, &problem, Draft { giver, strategy: None, steps, conditions, count }, random)?;
    quest.ok_or_else(|| {
        error!(Unsatisfiable, "the steps can be done, but no route from the giver to each can be proven")
    })
}

/// The giver that the options name; or else the player, if they are at a place; or else the first whom no step
/// involves.
fn choose_giver(planner: &Planner, involved: &[EntityIndex]) -> Result<EntityIndex> {
    let Planner { request, neighbourhoods, .. } = planner;
    let is_player_placed = neighbourhoods.region_index(neighbourhoods.state.place_of(PLAYER)).is_some();
    if is_player_placed && request.options.giver.is_none() && request.start.is_none() {
        return Ok(PLAYER);
    }
    let givers = planner.givers()?;
    Ok(givers.iter().copied().find(|giver| !involved.contains(giver)).unwrap_or(givers[0]))
}

/// Reads "give berry ann". Where ids have spaces, commas part them: "give red berry, old ann".
fn parse_step(sentence: &str, state: &CastState) -> Result<GroundStep<'static>> {
    // The first word names the kind of step.
    let schemas = &state.domain().steps;
    let sentence = Id::from(sentence);
    let (name, rest) = sentence.split_once(' ').unwrap_or((&sentence, ""));
    let Some(schema) = schemas.iter().position(|schema| schema.id == name) else {
        let known = hint(name, schemas.iter().map(|schema| &schema.id));
        return Err(error!(InvalidInput, "{name:.80?} is not in the pack's steps; {known}"));
    };

    // The rest are the ids of its arguments.
    let scope = &schemas[schema].scope;
    let argument_names = &scope.names[1..];
    let separator = if rest.contains(',') || argument_names.len() == 1 { ',' } else { ' ' };
    let ids: Vec<&str> = rest.split(separator).map(str::trim).filter(|id| !id.is_empty()).collect();
    let form = argument_names.iter().map(|name| name.to_uppercase()).collect::<Vec<_>>().join(" ");
    ensure!(ids.len() == argument_names.len(), InvalidInput, "write it as \"{name} {form}\", with an id for each");

    let mut bindings = Bindings::default();
    for (variable, id) in (1..).zip(ids) {
        bindings[variable] = state.cast.find(id)?;
        let wanted = scope.kinds[variable];
        let kind = state.cast.get(bindings[variable]).kind;
        ensure!(
            wanted.has(kind),
            InvalidInput,
            "{name} takes the kind {wanted}, but {id:?} is of the kind {}",
            kind.name()
        );
    }
    Ok(GroundStep { schema, bindings, text: None, favour: None, script: None })
}
