//! Puts a proven outline into words, and onto the map.

use std::sync::Arc;

use super::count::Count;
use super::guards::Condition;
use super::outline::{Lines, Premise, Task};
use super::paths::Proof;
use super::planner::Planner;
use super::stage::Stage;
use super::{Certainty, Plot, Terms, measures};
use crate::base::error::Result;
use crate::cast::{Cast, EntityKind};
use crate::determinism::random::Random;
use crate::pack::plots::book::Aim;
use crate::pack::plots::logic::{Bindings, PLAYER, Who};
use crate::quest::keys::{Purpose, travel};
use crate::quest::writer::Writer;
use crate::quest::{Method, Quest, Step};
use crate::region::{Region, Stock};
use crate::text::Text;
use crate::text::template::Template;

pub(super) struct Draft<'a> {
    pub giver: Who,
    /// `None` for steps that were handed in.
    pub premise: Option<Premise>,
    pub tasks: Vec<Task<'a>>,
    pub conditions: Vec<Condition>,
    pub count: Count,
}

impl Lines<'_> {
    pub fn fill(&self, line: &Template, cast: &Cast) -> Text {
        let names: Vec<_> =
            self.scope.names.iter().zip(self.bindings).skip(1).map(|(name, who)| (name, cast.name(who))).collect();
        line.say(&names.iter().map(|(name, text)| (&***name, text)).collect::<Vec<_>>())
    }
}

/// `None` where the way through the locks between its steps cannot be proven.
pub(super) fn write(planner: &mut Planner, stage: &Stage, draft: Draft, random: &mut Random) -> Result<Option<Quest>> {
    let (request, cast) = (planner.request, &stage.world.cast);
    let (pack, regions) = (request.pack, request.graph.regions());
    let places = markers(planner, stage, &draft)?;
    let mut waypoints = places.clone();
    waypoints.dedup();
    let Some(stops) = travel(request, &waypoints) else { return Ok(None) };

    let (giver, giver_name) = (cast.get(draft.giver), cast.name(draft.giver));
    let mut writer = Writer::new(request, giver_name.clone(), places[0], random);
    let say = |writer: &mut Writer<'_>, it: Lines| {
        writer.random.pick(it.lines).map(|line| it.fill(line, cast)).unwrap_or_default()
    };
    let strategy = |premise: Premise| &pack.book.grammar.strategies[premise.strategy];
    let of_premise =
        |premise: Premise, lines| Lines { lines, scope: &strategy(premise).query.scope, bindings: premise.bindings };
    let pitch = |writer: &mut Writer<'_>, premise: Premise| {
        say(writer, of_premise(premise, &pack.strategies[&strategy(premise).id].pitch))
    };
    let (mut ahead, mut steps) = (stops[1..].iter(), Vec::new());
    for ((task, condition), hop) in draft.tasks.iter().zip(&draft.conditions).zip(places.windows(2)) {
        let (aim, region) = (&pack.book.aims[task.aim], &regions[hop[1]]);
        let (kind, mut sentences, mut fetch) = (&pack.steps[&aim.id], Vec::new(), Vec::new());
        if let Some(favour) = task.favour {
            let (helper, pitch) = (cast.name(favour.bindings[1]), pitch(&mut writer, favour));
            sentences.push(writer.fresh_line("plot_favour").say(&[("giver", &helper), ("pitch", &pitch)]));
        }
        for stop in ahead
            .by_ref()
            .take(if hop[0] == hop[1] { 0 } else { usize::MAX })
            .take_while(|it| it.purpose != Purpose::Objective)
        {
            if let Purpose::Key { key, behind } = stop.purpose {
                sentences.push(writer.key(&regions[stop.region], key, &regions[behind]).text);
                fetch.push(request.graph.keys()[key].clone());
            }
        }
        let own = Lines { lines: &kind.text, scope: &aim.scope, bindings: task.bindings };
        let words = say(&mut writer, task.text.unwrap_or(own));
        writer.pay(kind.pay, region);
        let step = step(aim, task.bindings, condition, region, words, cast);
        steps.push(Step { text: pack.join(sentences.into_iter().chain([step.text])), fetch, ..step });
    }
    writer.title = match draft.premise {
        Some(premise) => say(&mut writer, of_premise(premise, &pack.strategies[&strategy(premise).id].titles)),
        None => {
            let region = Text::plain(&regions[places[places.len() - 1]].name);
            writer.fresh_line("plot_titles").say(&[("giver", &giver_name), ("region", &region)])
        }
    };

    let Draft { premise, tasks, conditions, count: Count { tree, is_complete, ends, .. }, .. } = draft;
    let plot = Plot {
        strategy: premise.map(|it| strategy(it).id.clone()),
        motivation: premise.map(|it| pack.strategies[&strategy(it).id].motivation.clone()),
        pitch: premise.map(|it| pitch(&mut writer, it)).unwrap_or_default(),
        depth: request.options.depth,
        path_count: tree.paths(),
        certainty: match is_complete {
            true if stage.pool.members.len() == cast.entities().len() => Certainty::Exact,
            true => Certainty::ExactNearby,
            false => Certainty::AtLeast,
        },
        approach_count: measures::approaches(&tree, tasks.len()),
        uniqueness: measures::uniqueness(&tasks),
        weight_of_choice: measures::weight_of_choice(&ends, planner.model(stage)?.0, &stage.world),
        neighbourhood: stage.pool.of(EntityKind::Place).iter().map(|&place| cast.get(place).id.clone()).collect(),
        proof: Arc::new(Proof { start: stage.world.slots.clone(), conditions, tree }),
        cast: Some(cast.clone()),
    };
    let mut quest = writer.finish(planner.id, Method::Plot, steps, &stops, None);
    (quest.plot, quest.giver.id) = (Some(plot), Some(giver.id.clone()));
    Ok(Some(quest))
}

pub(super) fn step(
    aim: &Aim,
    bindings: Bindings,
    condition: &Condition,
    region: &Region,
    task: Text,
    cast: &Cast,
) -> Step {
    let kind = &cast.pack().content().steps[&aim.id];
    let subjects: Vec<String> =
        bindings[1..aim.scope.names.len()].iter().map(|&who| cast.get(who).id.clone()).collect();
    Step {
        region: region.id,
        position: region.position,
        objective: aim.id.clone(),
        goal: kind.goal,
        target: Some(subjects[0].as_str().into()),
        count: 1,
        holds: Stock::default(),
        bonus: None,
        text: task.clone(),
        task,
        beat: None,
        npc: None,
        fetch: Vec::new(),
        terms: Some(Terms {
            subjects,
            until: condition.until.iter().map(|&literal| cast.fact(literal)).collect(),
            guards: condition.guards.iter().map(|guard| cast.fact(guard.literal)).collect(),
            deed: kind.deed.as_ref().map(|line| Lines { lines: &[], scope: &aim.scope, bindings }.fill(line, cast)),
        }),
    }
}

/// The giver's region, and then for each step the region where its subject is when the first path gets to it. Where
/// that cannot be walked to, as with a cell that only an arrest leads to, the step stays where the one before was.
fn markers(planner: &Planner, stage: &Stage, draft: &Draft) -> Result<Vec<usize>> {
    let (mut world, tree, theatre) = (stage.world.clone(), &draft.count.tree, &planner.theatre);
    let mut here = theatre.region_of(theatre.world.place_of(draft.giver)).unwrap_or(0);
    let mut regions = vec![here];
    for (task, moves) in draft.tasks.iter().zip(tree.path(0)) {
        let subject = task.bindings[world.book().aims[task.aim].marker as usize];
        let is_open = |&place: &Who| world.slots.get(place as usize).is_some_and(|slot| slot.reachable);
        let place = [subject, PLAYER].into_iter().map(|who| world.place_of(who)).find(is_open);
        here = place.and_then(|place| theatre.region_of(place)).unwrap_or(here);
        regions.push(here);
        for deed in tree.deeds(moves) {
            let mut changed = world.perform(deed).unwrap_or_default();
            world.answer(&mut changed)?;
        }
    }
    Ok(regions)
}
