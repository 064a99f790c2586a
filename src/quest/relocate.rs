//! Moves a step of a route or an arc to a region where it can still be done, and lays a mended quest's route anew.

use super::keys::{detours_by_hop, travel};
use super::request::{ALL_LOCKS, Request};
use super::writer::Writer;
use super::{Beat, FETCH_KEY, Method, Quest, Step};
use crate::determinism::random::Random;
use crate::region::Key;
use crate::region::search::Search;
use crate::text::Text;

/// A step that has been moved, and the title that its quest then has.
pub(crate) struct Relocated {
    pub step: Step,
    pub title: Text,
}

/// Makes a step with the old one's objective, in the region nearest to `from` that has the stock for it. The request
/// must allow that objective alone.
pub(crate) fn step(
    request: &Request,
    quest: &Quest,
    old: &Step,
    from: usize,
    random: &mut Random,
) -> Option<Relocated> {
    let graph = request.graph;
    let mut search = Search::new(graph.links(), |edge| request.passable(edge, ALL_LOCKS));
    let region = search.start(from, u32::MAX).find(|&region| request.has_objective(region))?;
    let mut writer = Writer::new(request, quest.giver.name.clone(), graph.index(quest.giver.region).ok()?, random);
    let step = writer.objective(region, &[])?;

    // The step keeps its part in the story, which is all of its text but the last sentence.
    let old_name = &graph.region(old.region).ok()?.name;
    let new_name = Text::plain(&graph.regions()[region].name);
    let mut sentences = old.text.with_name_replaced(old_name, &new_name).sentences();
    sentences.pop();
    sentences.push(step.task.clone());
    let step = Step { text: request.pack.join(sentences), beat: old.beat, npc: old.npc.clone(), ..step };

    // A route is named after its last objective, and an arc after its opening or its climax. Another step may have been
    // moved to one of those regions, and does not take the title with it when it moves again.
    let last_objective = quest.steps.iter().rfind(|step| step.objective != FETCH_KEY);
    let title = if quest.method == Method::Route && last_objective == Some(old) {
        writer.title
    } else if matches!(old.beat, Some(Beat::Opening | Beat::Climax)) {
        quest.title.with_name_replaced(old_name, &new_name)
    } else {
        quest.title.clone()
    };
    Some(Relocated { step, title })
}

/// Lays a quest's route anew, from a region through the steps from `first_step` on. An arc's or a plot's steps then list
/// the keys on that route that are `worth_fetching`. Where no way can be proven, the route has only those regions.
pub(crate) fn retrace(
    request: &Request,
    quest: &mut Quest,
    from: usize,
    first_step: usize,
    is_worth_fetching: &dyn Fn(&Key) -> bool,
) {
    let regions = request.graph.regions();
    let steps = &mut quest.steps[first_step..];
    let mut places = vec![from];
    places.extend(steps.iter().map(|step| request.graph.index(step.region).unwrap_or(from)));
    let mut waypoints = places.clone();
    waypoints.dedup();
    let Some(stops) = travel(request, &waypoints) else {
        quest.route = waypoints.iter().map(|&region| regions[region].id).collect();
        return;
    };
    quest.route = stops.iter().map(|stop| regions[stop.region].id).collect();
    quest.route.dedup();
    // A route has a step for each key, unless it is a realm's.
    if quest.method == Method::Route && steps.iter().all(|step| step.targets.is_empty()) {
        return;
    }

    // The sentences about keys come just before the task.
    for (step, detours) in steps.iter_mut().zip(detours_by_hop(&stops, &places)) {
        let mut sentences = step.text.sentences();
        let task = sentences.pop();
        sentences.retain(|sentence| !sentence.is_from(FETCH_KEY));
        step.fetch.clear();
        for detour in detours {
            let key = &request.graph.keys()[detour.key];
            if is_worth_fetching(key) {
                let words = [
                    ("giver", &quest.giver.name),
                    ("key", &request.pack.key_name(&key.name)),
                    ("region", &Text::plain(&regions[detour.region].name)),
                    ("behind", &Text::plain(&regions[detour.behind].name)),
                ];
                sentences.push(request.pack.say(FETCH_KEY, &words));
                step.fetch.push(key.clone());
            }
        }
        step.text = request.pack.join(sentences.into_iter().chain(task));
    }
}
