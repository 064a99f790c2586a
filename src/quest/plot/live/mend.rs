//! Mends a plot that has lost someone or something, by changing its steps.
//!
//! Steps that the pack lets go are dropped, and a stand-in takes the place of each loss that is still needed. The
//! result counts only if the replanner then finds a way to finish it.

use std::sync::Arc;

use super::{LivePlot, LiveStep, Rehearsal, Replanner, Reservation};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::distance;
use crate::cast::EntityKind;
use crate::cast::state::CastState;
use crate::pack::plots::IfLost;
use crate::pack::plots::logic::{EntityIndex, PLAYER};
use crate::quest::plot::count::PathGraph;
use crate::quest::plot::guards::EndCondition;
use crate::quest::plot::paths::Proof;
use crate::quest::plot::write::{fill_in, make_step};
use crate::quest::plot::{Certainty, Plot};
use crate::quest::{Giver, Quest, Step};

/// The trait of what nothing else can stand in for.
const UNIQUE: &str = "unique";

/// How many stand-ins are tried for each loss. Each attempt is a whole search, while the game waits.
const MAX_ATTEMPTS: usize = 4;

/// A step that stays in the mended plot.
struct KeptStep<'a> {
    live: &'a LiveStep,
    written: &'a Step,
    /// Whether it is about a loss or mentions one, so that it must be written anew.
    is_outdated: bool,
}

/// A loss that the kept steps still need, and who or what could take its place, the best first.
struct Vacancy {
    lost: EntityIndex,
    stand_ins: Vec<EntityIndex>,
}

/// Who or what could take the place of a lost entity: its friends first, then others of its role, the nearest first.
pub(crate) fn stand_ins(lost: EntityIndex, taken: &[EntityIndex], replanner: &Replanner) -> Vec<EntityIndex> {
    let state = replanner.state;
    let original = state.cast.get(lost);
    let statics = state.cast.statics(lost);
    let is_unique = state.domain().find_trait(UNIQUE).is_ok_and(|unique| statics.traits.contains(&unique));
    if original.kind == EntityKind::Place || is_unique {
        return Vec::new();
    }

    let mut candidates = Vec::new();
    for &entity in state.cast.everyone().of(original.kind) {
        let has_same_role = original.role.is_some() && state.cast.get(entity).role == original.role;
        if (statics.friends.contains(&entity) || has_same_role)
            && entity != PLAYER
            && !state.is_lost(entity)
            && !state.is_cut_off(entity)
            && !taken.contains(&entity)
        {
            candidates.push(entity);
        }
    }

    // An entity that is nowhere counts as being where the player is.
    let graph = replanner.request.graph;
    let position = |entity: EntityIndex| {
        let region = state.region_of(entity).and_then(|id| graph.region(id).ok());
        region.unwrap_or(&graph.regions()[replanner.region]).position
    };
    candidates.stable_sort_by_key(|&entity| {
        let is_stranger = !statics.friends.contains(&entity);
        // An item that the player already carries would leave them nothing to do, so it comes late.
        let is_carried = state.of(entity).at == PLAYER;
        (is_stranger, is_carried, distance(position(lost), position(entity)).to_bits())
    });
    candidates
}

/// The quest with other steps in place of those that are left, and a way to finish it. Its route is left as it was.
pub(crate) fn mend(
    quest: &Quest,
    plot: LivePlot,
    lost: &[EntityIndex],
    others: &Reservation,
    replanner: &Replanner,
) -> Option<(Quest, Rehearsal)> {
    let state = replanner.state;
    let (done, left) = quest.steps.split_at(quest.steps.len() - plot.steps.len());
    let kept = steps_to_keep(plot.steps, left, lost, replanner)?;

    // Find stand-ins for the losses that still matter. None may already have a part in this plot, or be changed by
    // another.
    let mut taken = plot.entities();
    taken.extend_from_slice(&others.changed);
    let mut vacancies = Vec::new();
    for &entity in lost {
        if entity == plot.giver || kept.iter().any(|step| step.live.subjects().contains(&entity)) {
            vacancies.push(Vacancy { lost: entity, stand_ins: stand_ins(entity, &taken, replanner) });
        }
    }

    // The nth attempt takes the nth stand-in for every vacancy. With no vacancy, the kept steps get one attempt.
    let attempts = vacancies.iter().map(|vacancy| vacancy.stand_ins.len().min(MAX_ATTEMPTS)).min().unwrap_or(1);
    for attempt in 0..attempts {
        let recast = |entity: EntityIndex| match vacancies.iter().find(|vacancy| vacancy.lost == entity) {
            Some(vacancy) => vacancy.stand_ins[attempt],
            None => entity,
        };
        let mut live_steps = Vec::new();
        for KeptStep { live, .. } in &kept {
            live_steps.push(LiveStep::new(live.schema, live.bindings.map(recast), state));
        }
        let new_giver = recast(plot.giver);
        let Ok(rehearsal) = replanner.replan(LivePlot { giver: new_giver, steps: &live_steps }, others) else {
            continue;
        };

        // There is a way, so write the mended quest.
        let giver = if new_giver == plot.giver {
            Some(quest.giver.clone())
        } else {
            Giver::of(new_giver, state, replanner.request.graph)
        };
        let Some(giver) = giver else { continue };
        let mut steps = done.to_vec();
        for (live, old) in live_steps.iter().zip(&kept) {
            steps.push(if old.is_outdated { rewrite(live, replanner) } else { old.written.clone() });
        }
        let proven = with_one_path(quest.plot.as_ref()?, done.len(), &live_steps, &rehearsal, state);
        return Some((Quest { steps, giver, plot: Some(proven), ..quest.clone() }, rehearsal));
    }
    None
}

/// Applies each step's `if_lost`. Returns `None` if that fails the quest, or leaves no step.
fn steps_to_keep<'a>(
    live_steps: &'a [LiveStep],
    written_steps: &'a [Step],
    lost: &[EntityIndex],
    replanner: &Replanner,
) -> Option<Vec<KeptStep<'a>>> {
    let state = replanner.state;
    let mut kept = Vec::new();
    // Go backwards, since a step that may be skipped also goes if it only leads up to a step about a loss.
    let mut leads_to_loss = false;
    for (live, written) in live_steps.iter().zip(written_steps).rev() {
        let is_about_loss = live.subjects().iter().any(|subject| lost.contains(subject));
        let is_outdated =
            is_about_loss || lost.iter().any(|&entity| written.text.mentions(&state.cast.get(entity).name));
        match replanner.request.pack.steps[&live.schema(state).id].if_lost {
            IfLost::Skip if leads_to_loss || is_outdated => continue,
            IfLost::Fail if is_about_loss => return None,
            _ => kept.push(KeptStep { live, written, is_outdated }),
        }
        leads_to_loss = is_about_loss;
    }
    kept.reverse();
    if kept.is_empty() { None } else { Some(kept) }
}

/// A step in play has no guards.
fn end_condition(step: &LiveStep) -> EndCondition {
    EndCondition { until: step.until.clone(), guards: Vec::new() }
}

/// Writes a step anew, with the first of its kind's sentences, at the region where its marker now is.
fn rewrite(step: &LiveStep, replanner: &Replanner) -> Step {
    let Replanner { request, state, .. } = replanner;
    let schema = step.schema(state);
    let task = fill_in(&request.pack.steps[&schema.id].text[0], &schema.scope, &step.bindings, &state.cast);
    let marker = step.bindings[schema.marker as usize];
    let region = state.region_of(marker).and_then(|id| request.graph.region(id).ok());
    let region = region.unwrap_or(&request.graph.regions()[replanner.region]);
    make_step(schema, &step.bindings, &end_condition(step), region, task, &state.cast)
}

/// The plot with a new proof, which starts from `state` and has the rehearsed plan as its one path.
fn with_one_path(
    plot: &Plot,
    steps_done: usize,
    steps_left: &[LiveStep],
    rehearsal: &Rehearsal,
    state: &CastState,
) -> Plot {
    // The steps that are done stay in the proof, with nothing to do and nothing to meet.
    let mut path = vec![Vec::new(); steps_done];
    path.extend(rehearsal.plan.actions_by_step());
    let mut conditions = vec![EndCondition::default(); steps_done];
    conditions.extend(steps_left.iter().map(end_condition));
    Plot {
        depth: path.iter().map(|actions| actions.len() as u32).fold(plot.depth, u32::max),
        path_count: 1,
        approach_count: 1,
        certainty: Certainty::AtLeast,
        proof: Arc::new(Proof { start: state.by_entity.clone(), conditions, graph: PathGraph::of_one_path(&path) }),
        cast: Some(state.cast.clone()),
        ..plot.clone()
    }
}
