//! Plots whose steps a designer hands in.

use super::explain;
use super::guards::conditions;
use super::outline::Task;
use super::planner::Planner;
use super::write::{Draft, write};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::cast::world::World;
use crate::determinism::random::Random;
use crate::input::suggest::hint;
use crate::pack::plots::logic::{Bindings, PLAYER, Who};
use crate::quest::Quest;

pub(super) fn quest(planner: &mut Planner, random: &mut Random) -> Result<Quest> {
    let (options, world) = (planner.request.options, &planner.theatre.world);
    let read = |(index, sentence): (usize, &String)| {
        task(sentence, world).map_err(|cause| error!(InvalidInput, "quests.plot.steps[{index}]: {cause}"))
    };
    let tasks = options.plot.steps.iter().enumerate().map(read).collect::<Result<Vec<_>>>()?;
    let mut involved: Vec<Who> = tasks.iter().flat_map(|task| task.bindings).collect();
    let giver = giver(planner, &involved)?;
    involved.push(giver);
    involved.sort_unstable();
    involved.dedup();

    let stage = planner.theatre.stage(world.place_of(giver), &involved)?;
    let conditions =
        conditions(&tasks, giver, &stage.world).map_err(|it| explain::contradiction(&it, &stage, options))?;
    let count = planner.count(&stage, &conditions, true)?;
    if !planner.suits(&count) {
        return Err(explain::shortfall(planner, &stage, &conditions, &count)?);
    }
    let quest = write(planner, &stage, Draft { giver, premise: None, tasks, conditions, count }, random)?;
    quest.ok_or_else(|| {
        error!(Unsatisfiable, "the steps can be done, but no route from the giver to each can be proven")
    })
}

/// The one named; or else the player, if the cast says where they are; or else the first whom the steps leave out.
fn giver(planner: &Planner, involved: &[Who]) -> Result<Who> {
    let (request, is_placed) =
        (planner.request, planner.theatre.region_of(planner.theatre.world.place_of(PLAYER)).is_some());
    if is_placed && request.options.giver.is_none() && request.start.is_none() {
        return Ok(PLAYER);
    }
    let givers = planner.givers()?;
    Ok(givers.iter().copied().find(|giver| !involved.contains(giver)).unwrap_or(givers[0]))
}

/// Reads "give berry ann". Where ids have spaces, commas part them: "give red berry, old ann".
fn task(sentence: &str, world: &World) -> Result<Task<'static>> {
    let (aims, sentence) = (&world.book().aims, Id::from(sentence));
    let (name, rest) = sentence.split_once(' ').unwrap_or((&sentence, ""));
    let unknown = || {
        error!(InvalidInput, "{name:.80?} is not in the pack's steps; {}", hint(name, aims.iter().map(|aim| &aim.id)))
    };
    let aim = aims.iter().position(|aim| aim.id == name).ok_or_else(unknown)?;
    let (names, kinds) = (&aims[aim].scope.names[1..], &aims[aim].scope.kinds[1..]);
    let separator = if rest.contains(',') || names.len() == 1 { ',' } else { ' ' };
    let ids: Vec<&str> = rest.split(separator).map(str::trim).filter(|id| !id.is_empty()).collect();
    let form = names.iter().map(|name| name.to_uppercase()).collect::<Vec<_>>().join(" ");
    ensure!(ids.len() == names.len(), InvalidInput, "write it as \"{name} {form}\", with an id for each");
    let mut bindings = Bindings::default();
    for (index, id) in ids.into_iter().enumerate() {
        bindings[index + 1] = world.cast.find(id)?;
        let (wanted, is) = (kinds[index], world.cast.get(bindings[index + 1]).kind);
        ensure!(
            wanted.has(is),
            InvalidInput,
            "{name} takes the kind {wanted}, but {id:?} is of the kind {}",
            is.name()
        );
    }
    Ok(Task { aim, bindings, text: None, favour: None })
}
