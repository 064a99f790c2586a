//! Turns a proven outline into a quest: it puts the steps onto the map and into words.

use std::sync::Arc;

use super::count::Count;
use super::guards::EndCondition;
use super::neighbourhood::Problem;
use super::outline::{GroundStep, GroundStrategy, Phrasings};
use super::paths::Proof;
use super::planner::Planner;
use super::{Certainty, Plot, Terms, measures};
use crate::base::error::Result;
use crate::cast::EntityKind;
use crate::cast::names::Names;
use crate::determinism::random::Random;
use crate::pack::Content;
use crate::pack::plots::Strategy;
use crate::pack::plots::domain::StepSchema;
use crate::pack::plots::grammar::GIVER;
use crate::pack::plots::logic::{Bindings, EntityIndex, PLAYER, Scope};
use crate::quest::keys::{Stop, detours_by_hop, travel};
use crate::quest::request::Request;
use crate::quest::writer::{Writer, bare_step};
use crate::quest::{Method, Quest, Step};
use crate::region::Region;
use crate::text::Text;
use crate::text::template::Template;

/// The pack's text with which a helper asks a favour.
pub(super) const FAVOUR_TEXT: &str = "plot_favour";

/// An outline whose paths have been counted. It has at least one.
pub(super) struct Draft<'a> {
    pub giver: EntityIndex,
    /// `None` for steps that a designer handed in.
    pub strategy: Option<GroundStrategy>,
    pub steps: Vec<GroundStep<'a>>,
    /// One for each step.
    pub conditions: Vec<EndCondition>,
    pub count: Count,
}

impl Draft<'_> {
    /// All that the quest's words may name.
    fn named_entities(&self, pack: &Content) -> Vec<EntityIndex> {
        let mut entities = vec![self.giver];
        for step in &self.steps {
            entities.extend_from_slice(&step.bindings[1..pack.domain.steps[step.schema].scope.names.len()]);
            entities.extend(step.script.iter().flat_map(|script| script.entities()));
            entities.extend(step.favour.map(|favour| favour.bindings[GIVER as usize]));
        }
        entities
    }
}

/// Makes the quest, or returns `None` if no way through the locks between its steps can be proven.
pub(super) fn write_quest(
    planner: &mut Planner,
    problem: &Problem,
    draft: Draft,
    random: &mut Random,
) -> Result<Option<Quest>> {
    debug_assert_eq!(draft.steps.len(), draft.conditions.len());
    let request = planner.request;
    let pack = request.pack;
    let cast = &problem.start.cast;

    // Lay a route from the giver through the regions of the steps.
    let regions = step_regions(planner, problem, &draft)?;
    let mut waypoints = regions.clone();
    waypoints.dedup();
    let Some(stops) = travel(request, &waypoints) else { return Ok(None) };

    // Draw the words: first the steps, then the title, then the pitch.
    let names = &Names::among(&draft.named_entities(pack), &problem.start);
    let giver_name = names.of(draft.giver);
    let mut writer = Writer::new(request, giver_name.clone(), regions[0], random);
    let steps = write_steps(&mut writer, request, &draft, &regions, &stops, names);
    let mut pitch = Text::default();
    if let Some(strategy) = draft.strategy {
        writer.title = draw_text(&mut writer, strategy.phrasings(&strategy.as_written(pack).titles, pack), names);
        pitch = draw_pitch(&mut writer, strategy, pack, names);
    } else {
        let last_region = Text::plain(&request.graph.regions()[regions[regions.len() - 1]].name);
        writer.title = writer.fresh_line("plot_titles").say(&[("giver", &giver_name), ("region", &last_region)]);
    }

    let giver_id = cast.get(draft.giver).id.clone();
    let plot = make_plot(planner, problem, draft, pitch)?;
    let mut quest = writer.finish(planner.id, Method::Plot, steps, &stops, None);
    quest.plot = Some(plot);
    quest.giver.id = Some(giver_id);
    Ok(Some(quest))
}

/// The index of the giver's region, and then for each step, of the region where its marker is when the first path gets
/// to it. If the marker is out of reach, as in a cell that only an arrest leads to, the step is where the player is.
fn step_regions(planner: &Planner, problem: &Problem, draft: &Draft) -> Result<Vec<usize>> {
    let neighbourhoods = &planner.neighbourhoods;
    let graph = &draft.count.graph;
    let mut state = problem.start.clone();
    let mut region = neighbourhoods.region_index(neighbourhoods.state.place_of(draft.giver)).unwrap_or(0);
    let mut regions = vec![region];
    for (step, sequence) in draft.steps.iter().zip(graph.path(0)) {
        // If the player is out of reach too, the step stays where the one before was.
        let marker = step.bindings[state.domain().steps[step.schema].marker as usize];
        if let Some(entity) = [marker, PLAYER].into_iter().find(|&entity| state.is_in_reach(entity)) {
            region = neighbourhoods.region_index(state.place_of(entity)).unwrap_or(region);
        }
        regions.push(region);

        for action in graph.actions_of(sequence) {
            let mut changed = state.perform(action).unwrap_or_default();
            state.settle_after(&mut changed)?;
        }
    }
    Ok(regions)
}

/// Writes each step. Its text tells of a favour that it starts, then of keys to fetch on the way, then of its own task.
fn write_steps(
    writer: &mut Writer,
    request: &Request,
    draft: &Draft,
    step_regions: &[usize],
    stops: &[Stop],
    names: &Names,
) -> Vec<Step> {
    let pack = request.pack;
    let regions = request.graph.regions();
    let detours = detours_by_hop(stops, step_regions);
    let mut steps = Vec::new();
    for (index, (step, condition)) in draft.steps.iter().zip(&draft.conditions).enumerate() {
        let mut sentences = Vec::new();
        if let Some(favour) = step.favour {
            let helper = names.of(favour.bindings[GIVER as usize]);
            let pitch = draw_pitch(writer, favour, pack, names);
            sentences.push(writer.fresh_line(FAVOUR_TEXT).say(&[("giver", &helper), ("pitch", &pitch)]));
        }

        let mut fetch = Vec::new();
        for detour in &detours[index] {
            sentences.push(writer.key(&regions[detour.region], detour.key, &regions[detour.behind]).text);
            fetch.push(request.graph.keys()[detour.key].clone());
        }

        let schema = &pack.domain.steps[step.schema];
        let kind = &pack.steps[&schema.id];
        let own_text = Phrasings { templates: &kind.text, scope: &schema.scope, bindings: step.bindings };
        let task = draw_text(writer, step.text.unwrap_or(own_text), names);
        let region = &regions[step_regions[index + 1]];
        writer.pay(kind.pay, region);

        let plain = make_step(schema, &step.bindings, condition, region, task, names);
        let script = step.script.as_ref().map(|script| Box::new(script.write(&names.cast)));
        steps.push(Step { text: pack.join(sentences.into_iter().chain([plain.text])), fetch, script, ..plain });
    }
    steps
}

/// A step whose text is its task alone.
pub(super) fn make_step(
    schema: &StepSchema,
    bindings: &Bindings,
    condition: &EndCondition,
    region: &Region,
    task: Text,
    names: &Names,
) -> Step {
    let cast = &names.cast;
    let kind = &cast.pack().content().steps[&schema.id];
    let arguments = &bindings[1..schema.scope.names.len()];
    let subjects: Vec<String> = arguments.iter().map(|&entity| cast.get(entity).id.clone()).collect();
    let target = Some(subjects[0].as_str().into());
    let terms = Terms {
        subjects,
        until: condition.until.iter().map(|&literal| cast.fact(literal)).collect(),
        guards: condition.guards.iter().map(|guard| cast.fact(guard.literal)).collect(),
        deed: kind.deed.as_ref().map(|template| fill_in(template, &schema.scope, bindings, names)),
    };
    Step { target, terms: Some(terms), ..bare_step(region, schema.id.clone(), kind.goal, task) }
}

/// Measures a draft, and keeps its paths as the proof.
fn make_plot(planner: &mut Planner, problem: &Problem, draft: Draft, pitch: Text) -> Result<Plot> {
    let request = planner.request;
    let cast = &problem.start.cast;
    let Draft { strategy, steps, conditions, count, .. } = draft;
    let certainty = match (count.is_complete, problem.has_whole_cast()) {
        (true, true) => Certainty::Exact,
        (true, false) => Certainty::ExactNearby,
        (false, _) => Certainty::AtLeast,
    };
    let (model, _) = planner.model(problem)?;
    Ok(Plot {
        strategy: strategy.map(|strategy| request.pack.domain.grammar.strategies[strategy.index].id.clone()),
        motivation: strategy.map(|strategy| strategy.as_written(request.pack).motivation.clone()),
        pitch,
        depth: request.options.depth,
        path_count: count.graph.path_count(),
        certainty,
        approach_count: measures::approach_count(&count.graph, steps.len()),
        uniqueness: measures::uniqueness(&steps),
        weight_of_choice: measures::weight_of_choice(&count.end_states, &model.layout, &problem.start),
        neighbourhood: problem.pool.of(EntityKind::Place).iter().map(|&place| cast.get(place).id.clone()).collect(),
        proof: Arc::new(Proof { start: problem.start.by_entity.clone(), conditions, graph: count.graph }),
        cast: Some(cast.clone()),
    })
}

impl GroundStrategy {
    /// The pack's entry for it, which has its words.
    fn as_written(self, pack: &Content) -> &Strategy {
        &pack.strategies[&pack.domain.grammar.strategies[self.index].id]
    }

    fn phrasings<'a>(self, templates: &'a [Template], pack: &'a Content) -> Phrasings<'a> {
        Phrasings { templates, scope: &pack.domain.grammar.strategies[self.index].query.scope, bindings: self.bindings }
    }
}

fn draw_pitch(writer: &mut Writer, strategy: GroundStrategy, pack: &Content, names: &Names) -> Text {
    draw_text(writer, strategy.phrasings(&strategy.as_written(pack).pitch, pack), names)
}

fn draw_text(writer: &mut Writer, Phrasings { templates, scope, bindings }: Phrasings, names: &Names) -> Text {
    writer.random.pick(templates).map(|template| fill_in(template, scope, &bindings, names)).unwrap_or_default()
}

/// Fills a template's placeholders with the names of the entities that the scope's variables stand for.
pub(super) fn fill_in(template: &Template, scope: &Scope, bindings: &Bindings, names: &Names) -> Text {
    // The first variable is the player, who has no placeholder.
    let placeholders = &scope.names[1..];
    let texts: Vec<Text> = bindings[1..].iter().take(placeholders.len()).map(|&entity| names.of(entity)).collect();
    let arguments: Vec<(&str, &Text)> = placeholders.iter().map(|placeholder| &**placeholder).zip(&texts).collect();
    template.say(&arguments)
}
