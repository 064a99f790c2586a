//! Mends a plot that has lost someone or something, by changing its steps.
//!
//! Steps that the pack lets go are dropped, and a stand-in takes the place of each loss that is still needed. The
//! result counts only if the replanner then finds a way to finish it.

use std::sync::Arc;

use super::edit::{EditedStep, Editor};
use super::{Change, ChangeKind, LivePlot, LiveStep, Rehearsal, Replanner, Reservation};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::distance;
use crate::cast::EntityKind;
use crate::cast::state::CastState;
use crate::pack::plots::IfLost;
use crate::pack::plots::logic::{EntityIndex, Literal, PLAYER, Verb};
use crate::quest::plot::count::PathGraph;
use crate::quest::plot::guards::EndCondition;
use crate::quest::plot::paths::Proof;
use crate::quest::plot::{Certainty, Plot};
use crate::quest::{Giver, Quest};

/// The trait of what nothing else can stand in for.
const UNIQUE: &str = "unique";

/// How many stand-ins are tried for each loss. Each attempt is a whole search, while the game waits.
const MAX_ATTEMPTS: usize = 4;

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
        // Someone who is held captive or poisoned, say, cannot take over from someone who was not.
        let is_as_fit = state.of(entity).statuses & !state.of(lost).statuses == 0;
        if (statics.friends.contains(&entity) || has_same_role)
            && is_as_fit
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

/// The quest with other steps in place of those that are left, and a way to finish it. Its route and its proof are left
/// as they were. Nobody stands in for the player's `victims`.
pub(crate) fn mend(
    quest: &Quest,
    plot: LivePlot,
    lost: &[EntityIndex],
    victims: &[EntityIndex],
    others: &Reservation,
    replanner: &Replanner,
) -> Option<(Quest, Rehearsal)> {
    // Drop the steps that the pack lets go.
    let mut kept = Editor::new(quest, plot, replanner.state, replanner.request.graph);
    let is_kept = apply_if_lost(&kept.steps, lost, replanner)?;
    kept.keep_only(&is_kept, &|_| true);

    // Find stand-ins for the losses that still matter, or else do without them.
    let taken = unavailable(plot, others, replanner.state);
    let mut vacancies = Vec::new();
    for &entity in lost {
        if entity != plot.giver && kept.steps.iter().all(|step| !step.live.subjects().contains(&entity)) {
            continue;
        }
        let may_be_replaced = !victims.contains(&entity) && is_replaceable(entity, plot.giver, &kept);
        let stand_ins = if may_be_replaced { stand_ins(entity, &taken, replanner) } else { Vec::new() };
        if !stand_ins.is_empty() {
            vacancies.push(Vacancy { lost: entity, stand_ins });
        } else if entity == plot.giver {
            return None;
        } else {
            kept.keep_only(&without_clues_from(entity, &kept.steps, replanner.state)?, &|_| true);
        }
    }

    // The nth attempt takes the nth stand-in for every vacancy. With no vacancy, the kept steps get one attempt.
    let attempts = vacancies.iter().map(|vacancy| vacancy.stand_ins.len().min(MAX_ATTEMPTS)).min().unwrap_or(1);
    (0..attempts).find_map(|attempt| try_stand_ins(kept.clone(), plot.giver, &vacancies, attempt, others, replanner))
}

/// Who and what cannot stand in: all that has a part in this plot, or that another will change. Nor does anybody send
/// for an item that they have.
fn unavailable(plot: LivePlot, others: &Reservation, state: &CastState) -> Vec<EntityIndex> {
    let mut taken: Vec<EntityIndex> = plot.steps.iter().flat_map(LiveStep::named).chain([plot.giver]).collect();
    taken.extend_from_slice(&others.changed);
    if plot.giver != PLAYER {
        let items = state.cast.everyone().of(EntityKind::Item);
        taken.extend(items.iter().filter(|&&item| state.of(item).at == plot.giver));
    }
    taken
}

/// Whether it would still be the same quest with another in this entity's place.
fn is_replaceable(entity: EntityIndex, giver: EntityIndex, kept: &Editor) -> bool {
    let parts = kept.steps.iter().filter(|step| step.live.subjects().contains(&entity));
    let is_principal = parts.flat_map(|step| &step.live.script).any(|script| script.principals.contains(&entity));
    let strategy_id = kept.quest.plot.as_ref().and_then(|plot| plot.strategy.as_ref());
    let strategy = strategy_id.and_then(|id| kept.state.cast.pack().content().strategies.get(id));
    let is_own_affair = entity == giver && strategy.is_some_and(|strategy| strategy.needs_giver);
    !is_principal && !is_own_affair
}

/// Fills each vacancy with its stand-in for this attempt, and looks for a way to finish the plot that results.
fn try_stand_ins(
    mut editor: Editor,
    mut giver: EntityIndex,
    vacancies: &[Vacancy],
    attempt: usize,
    others: &Reservation,
    replanner: &Replanner,
) -> Option<(Quest, Rehearsal)> {
    let Replanner { state, request, .. } = replanner;
    for Vacancy { lost, stand_ins } in vacancies {
        recast(&mut editor, *lost, stand_ins[attempt]);
        // The player may have fetched the lost item already, and then no step is left to get its stand-in.
        if editor.steps.iter().all(|step| !step.live.until.contains(&Literal::has(PLAYER, stand_ins[attempt]))) {
            editor.send_for(stand_ins[attempt]);
        }
        if *lost == giver {
            giver = stand_ins[attempt];
            editor.quest.giver = Giver::of(giver, state, request.graph)?;
        }
    }
    let mut is_kept = vec![true; editor.steps.len()];
    editor.unmark_idle_returns(&mut is_kept);
    editor.keep_only(&is_kept, &|_| true);
    let steps: Vec<LiveStep> = editor.steps.iter().map(|step| step.live.clone()).collect();
    let mended = editor.finish();
    let left = LivePlot { giver, steps: &steps };

    // The stand-ins must suit the words too: a trader cannot trade what someone else has.
    let is_harmless = |change: &Change| matches!(change.kind, ChangeKind::Moved | ChangeKind::Elsewhere);
    if !left.changes(&mended, state).iter().all(is_harmless) {
        return None;
    }
    Some((mended, replanner.replan(left, others).ok()?))
}

/// Applies each step's `if_lost`, and says which steps stay. Returns `None` if that fails the quest, or leaves no step.
fn apply_if_lost(steps: &[EditedStep], lost: &[EntityIndex], replanner: &Replanner) -> Option<Vec<bool>> {
    let state = replanner.state;
    let mut is_kept = vec![false; steps.len()];
    // Go backwards, since a step that may be skipped also goes if it only leads up to a step about a loss.
    let mut leads_to_loss = false;
    for (index, EditedStep { live, written }) in steps.iter().enumerate().rev() {
        let is_about_loss = live.subjects().iter().any(|subject| lost.contains(subject));
        let mentions_loss = lost.iter().any(|&entity| written.text.mentions(&state.cast.get(entity).name));
        match replanner.request.pack.steps[&live.schema(state).id].if_lost {
            IfLost::Skip if leads_to_loss || is_about_loss || mentions_loss => continue,
            IfLost::Fail if is_about_loss => return None,
            _ => is_kept[index] = true,
        }
        leads_to_loss = is_about_loss;
    }
    is_kept.contains(&true).then_some(is_kept)
}

/// Which steps stay if the plot does without a lost informant, clue or bribe. Returns `None` if the entity matters for more
/// than finding the way.
fn without_clues_from(lost: EntityIndex, steps: &[EditedStep], state: &CastState) -> Option<Vec<bool>> {
    let mut is_kept = vec![true; steps.len()];
    for (index, step) in steps.iter().enumerate().filter(|(_, step)| step.live.subjects().contains(&lost)) {
        let is_journey = |later: &&EditedStep| later.live.schema(state).is_journey();
        steps.iter().filter(is_journey).find(|journey| journey.live.is_led_by(&step.live))?;
        for (other, earlier) in steps.iter().enumerate() {
            is_kept[other] &= other != index && !step.live.is_led_by(&earlier.live);
        }
    }
    Some(is_kept)
}

/// Gives a stand-in the part of one who is lost, in every step and in the quest's own words.
fn recast(editor: &mut Editor, lost: EntityIndex, stand_in: EntityIndex) {
    let cast = &editor.state.cast;
    let id = &cast.get(lost).id;
    let has_played_part = cast.get(lost).kind == EntityKind::Character
        && editor.quest.steps.iter().flat_map(|step| &step.terms).any(|terms| terms.subjects.contains(id));
    for index in 0..editor.steps.len() {
        let EditedStep { live, written } = &editor.steps[index];
        if !live.named().any(|entity| entity == lost) && !written.text.mentions(&cast.get(lost).name) {
            continue;
        }
        // The step keeps its sentence, unless that says who has the item, or may follow on what the player did for
        // someone else. A step with no script gives no sign of either. Another item is also in another place.
        let keeps_sentence = !has_played_part
            && live.fetched_item(editor.state) != Some(lost)
            && live
                .script
                .as_ref()
                .is_some_and(|script| script.premises.iter().all(|premise| premise.verb != Verb::Has));
        editor.replace(index, lost, stand_in);
        if !keeps_sentence {
            editor.reword_plainly(index);
        }
    }
    editor.replace_in_pitch(lost, stand_in);
}

/// The quest's plot with a new proof, which has the rehearsed plan as its one path.
pub(crate) fn prove_by(rehearsal: &Rehearsal, quest: &Quest, left: LivePlot) -> Option<Plot> {
    // The steps that are done stay in the proof, with nothing to do and nothing to meet.
    let plot = quest.plot.as_ref()?;
    let steps_done = quest.steps.len() - left.steps.len();
    let mut path = vec![Vec::new(); steps_done];
    path.extend(rehearsal.plan.actions_by_step());
    let mut conditions = vec![EndCondition::default(); steps_done];
    conditions.extend(left.steps.iter().map(|step| step.proven_condition()));
    Some(Plot {
        depth: path.iter().map(|actions| actions.len() as u32).fold(plot.depth, u32::max),
        path_count: 1,
        approach_count: 1,
        certainty: Certainty::AtLeast,
        proof: Arc::new(Proof { start: rehearsal.start.to_vec(), conditions, graph: PathGraph::of_one_path(&path) }),
        cast: Some(rehearsal.state.cast.clone()),
        ..plot.clone()
    })
}
