//! Keeps the words and the markers of a plot true while it is played.
//!
//! A plot can often still be finished when it has stopped making sense: the medicine can be used where the patient lay
//! dead, and the trail followed to a boar that is already killed. So before any plan is sought, each step is held to
//! its [script](crate::quest::plot::script). It is dropped, reworded or moved, or else the quest fails.

use super::edit::Editor;
use super::{LivePlot, LiveStep, goes_with_player};
use crate::cast::EntityKind;
use crate::cast::state::CastState;
use crate::pack::plots::logic::{EntityIndex, Literal, PLAYER, Verb};
use crate::quest::{Quest, Step};
use crate::region::RegionGraph;
use crate::text::Text;

/// What has overtaken a step, and who or what that is about.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub kind: ChangeKind,
    pub entity: EntityIndex,
    /// The index of the step among those that are left.
    pub step: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ChangeKind {
    /// Its goal holds, while steps that only lead up to it are left.
    DoneEarly,
    /// What it was to bring about has been done by someone else, or something has happened that does as well.
    Forestalled,
    /// It is part of a favour that cannot be done any more, or whose helper is dead. This is that helper.
    FavourVoid(EntityIndex),
    /// It only leads somewhere, and its words are no longer true or the player has what it looks for.
    Pointless,
    /// A premise has failed that the quest stands or falls by.
    Ruined,
    /// It is still to be done, but its words are no longer true, and its leads go to the wrong place.
    Misworded,
    /// The item that it fetches is not where its words have it, though its leads still go the right way.
    Misplaced,
    /// What it looks for at a place is at another.
    Elsewhere,
    /// Its marker is in another region.
    Moved,
}

/// A plot whose words are true again.
pub(crate) struct Revision {
    pub quest: Quest,
    /// For each step that was left, whether it still is.
    pub is_kept: Vec<bool>,
    /// Whether any step was dropped or asks for something else, so that the old proof is not about this plot.
    pub has_new_terms: bool,
    /// The items that a step was to get, until it was dropped as pointless. Later steps may still need them.
    pub unfetched: Vec<EntityIndex>,
    /// The change that tells the player most.
    pub cause: Change,
}

impl LivePlot<'_> {
    /// The first change that has overtaken each of its steps. It is quick when there is none.
    pub fn changes(&self, quest: &Quest, state: &CastState) -> Vec<Change> {
        let written = &quest.steps[quest.steps.len() - self.steps.len()..];
        let mut changes = Vec::new();
        for (step, written) in written.iter().enumerate() {
            let found = self.change_to_script(step, state).or_else(|| self.change_to_marker(step, written, state));
            changes.extend(found.map(|(kind, entity)| Change { kind, entity, step }));
        }
        changes
    }

    fn change_to_script(&self, index: usize, state: &CastState) -> Option<(ChangeKind, EntityIndex)> {
        let step = &self.steps[index];
        let script = step.script.as_ref()?;
        if let Some(&helper) = script.helpers.iter().find(|&&helper| state.is_lost(helper)) {
            return Some((ChangeKind::FavourVoid(helper), helper));
        }

        // A step that is already done needs no true words.
        if step.is_done_early(state) {
            let has_leads = self.steps[..index].iter().any(|earlier| step.is_led_by(earlier));
            return has_leads.then(|| (ChangeKind::DoneEarly, step.subjects()[0]));
        }

        if let Some(reason) = script.skip_if.first()
            && script.skip_if.iter().all(|&claim| state.holds(claim))
        {
            return Some((ChangeKind::Forestalled, reason.subject));
        }

        // A favour that has come to nothing does not take the whole quest with it.
        let ruin = script.helpers.last().map_or(ChangeKind::Ruined, |&helper| ChangeKind::FavourVoid(helper));
        let is_lost_principal =
            |&&subject: &&EntityIndex| script.principals.contains(&subject) && step.has_lost(subject, state);
        if !script.helpers.is_empty()
            && let Some(&lost) = step.subjects().iter().find(is_lost_principal)
        {
            return Some((ruin, lost));
        }
        if let Some(change) = self.change_to_needs(index, ruin, state) {
            return Some(change);
        }

        let only_leads = step.only_leads(state);
        if let Some(premise) = script.premises.iter().find(|&&premise| !state.holds(premise)) {
            let kind = match (script.is_essential, only_leads) {
                (true, _) => ruin,
                (false, true) => ChangeKind::Pointless,
                (false, false) => ChangeKind::Misworded,
            };
            return Some((kind, if premise.verb == Verb::Has { premise.object } else { premise.subject }));
        }

        if let Some(change) = self.change_to_source(index, state) {
            return Some(change);
        }

        let whereabouts = script.whereabouts?;
        let sought = whereabouts.subject;
        if state.of(sought).at == PLAYER {
            only_leads.then_some((ChangeKind::Pointless, sought))
        } else {
            let is_elsewhere = !state.holds(whereabouts) && state.region_of(sought).is_some();
            is_elsewhere.then_some((ChangeKind::Elsewhere, sought))
        }
    }

    /// Holds a step that is not done to what its kind needs at its start, as far as no earlier step sees to that.
    fn change_to_needs(&self, index: usize, ruin: ChangeKind, state: &CastState) -> Option<(ChangeKind, EntityIndex)> {
        let step = &self.steps[index];
        let earlier = &self.steps[..index];
        let is_essential = step.script.as_ref()?.is_essential;
        for need in step.schema(state).needs.iter().map(|need| need.ground(&step.bindings)) {
            let is_supplied = earlier.iter().any(|earlier| earlier.until.contains(&need));
            if state.holds(need) || is_supplied || need.subject == PLAYER || state.is_lost(need.subject) {
                continue;
            }
            // A tool that is to be repaired is no longer damaged, say.
            if matches!(need.verb, Verb::Status(_)) && step.until.contains(&need.negated()) {
                return Some((ChangeKind::Forestalled, need.subject));
            }
            // A trader no longer has the goods. If the player has them, they may be half way through the trade.
            if need.verb == Verb::Has && !state.is_lost(need.object) {
                let has_begun = is_essential || earlier.is_empty();
                if state.of(need.object).at != PLAYER || !has_begun {
                    return Some((if is_essential { ruin } else { ChangeKind::Pointless }, need.object));
                }
            }
        }
        None
    }

    /// Holds a step that fetches an item to where it takes that item to be. An item that is gone is left to mending.
    fn change_to_source(&self, index: usize, state: &CastState) -> Option<(ChangeKind, EntityIndex)> {
        let step = &self.steps[index];
        let untrue = step.script.as_ref()?.source.iter().find(|&&claim| !state.holds(claim))?;
        let item = step.fetched_item(state).filter(|&item| state.region_of(item).is_some())?;

        // Leads that look for the item follow it, but those that go to its owner do not.
        let has_left_owner = untrue.verb == Verb::Has && state.cast.get(untrue.subject).kind == EntityKind::Character;
        Some((if has_left_owner { ChangeKind::Misworded } else { ChangeKind::Misplaced }, item))
    }

    fn change_to_marker(&self, index: usize, written: &Step, state: &CastState) -> Option<(ChangeKind, EntityIndex)> {
        let step = &self.steps[index];
        let marker = step.marker(state);
        let is_place = state.cast.get(marker).kind == EntityKind::Place;
        if is_place || !state.is_in_reach(marker) || state.region_of(marker) == Some(written.region) {
            return None;
        }

        // A marker does not follow what goes with the player, such as someone escorted, or what is going to.
        let takes_it = |earlier: &LiveStep| earlier.until.contains(&Literal::has(PLAYER, marker));
        let stays_put = goes_with_player(marker, state) || self.steps[..index].iter().any(takes_it);
        (!stays_put).then_some((ChangeKind::Moved, marker))
    }

    /// The plot with true words, or `None` if its words are true already. If they cannot be made true, the error is the
    /// change that has ruined it.
    pub fn revise(&self, quest: &Quest, state: &CastState, graph: &RegionGraph) -> Result<Option<Revision>, Change> {
        let mut changes = self.changes(quest, state);
        let Some(&cause) = changes.iter().min_by_key(|change| telling_order(change, state)) else { return Ok(None) };

        let leaves_unfetched = |change: &&Change| {
            let gets_it = self.steps[change.step].until.contains(&Literal::has(PLAYER, change.entity));
            change.kind == ChangeKind::Pointless && gets_it
        };
        let unfetched = changes.iter().filter(leaves_unfetched).map(|change| change.entity).collect();

        // A step that is dropped can do no harm.
        let mut is_kept = self.kept_after(&changes);
        changes.retain(|change| is_kept[change.step]);
        if let Some(&ruin) = changes.iter().find(|change| change.kind == ChangeKind::Ruined) {
            return Err(ruin);
        }
        if !is_kept.contains(&true) {
            return Err(cause);
        }

        let mut editor = Editor::new(quest, *self, state, graph);
        let mut has_new_terms = false;
        for Change { kind, entity, step } in changes {
            match kind {
                ChangeKind::Misworded | ChangeKind::Misplaced => editor.reword_plainly(step),
                ChangeKind::Elsewhere => {
                    self.follow(step, entity, &mut editor);
                    has_new_terms = true;
                }
                _ => {}
            }
            if self.change_to_marker(step, &editor.steps[step].written, state).is_some() {
                editor.move_marker(step);
            }
        }
        editor.unmark_idle_returns(&mut is_kept);
        has_new_terms |= is_kept.contains(&false);

        // Nobody asks a favour that has been overtaken.
        let is_wanted = |favour: &Text| !favour.mentions(&state.cast.get(cause.entity).name);
        editor.keep_only(&is_kept, &is_wanted);
        Ok(Some(Revision { quest: editor.finish(), is_kept, has_new_terms, unfetched, cause }))
    }

    /// For each step, whether it is still worth doing after these changes.
    fn kept_after(&self, changes: &[Change]) -> Vec<bool> {
        let mut is_kept = vec![true; self.steps.len()];
        for &Change { kind, step: changed, .. } in changes {
            for (index, step) in self.steps.iter().enumerate() {
                let is_lead = self.steps[changed].is_led_by(step);
                let is_dropped = match kind {
                    ChangeKind::DoneEarly | ChangeKind::Misworded => is_lead,
                    ChangeKind::Forestalled | ChangeKind::Pointless => {
                        is_lead || index == changed || self.steps[changed].is_supplied_by(step)
                    }
                    ChangeKind::FavourVoid(helper) => step.script.iter().any(|script| script.helpers.contains(&helper)),
                    ChangeKind::Ruined | ChangeKind::Misplaced | ChangeKind::Elsewhere | ChangeKind::Moved => false,
                };
                is_kept[index] &= !is_dropped;
            }
        }
        is_kept
    }

    /// Has a step lead to where what it looks for now is.
    fn follow(&self, index: usize, sought: EntityIndex, editor: &mut Editor) {
        let Some(script) = &self.steps[index].script else { return };
        let Some(Literal { object: old, .. }) = script.whereabouts else { return };
        let new = editor.state.place_of(sought);
        editor.replace(index, old, new);

        // The player can return to someone anywhere, but cannot go back to a place where they may never have been.
        if script.is_return && !editor.steps[index].written.task.mentions(&editor.state.cast.get(sought).name) {
            editor.reword_plainly(index);
        }

        // A strategy's own place may be in its title and its pitch, and the steps before may lead there by name.
        if script.is_essential {
            if script.helpers.is_empty() {
                editor.replace_in_pitch(old, new);
            }
            for (earlier, lead) in self.steps[..index].iter().enumerate() {
                let seeks_another = lead
                    .script
                    .as_ref()
                    .is_some_and(|script| script.whereabouts.is_some() || !script.source.is_empty());
                let names_it = editor.steps[earlier].written.task.mentions(&editor.state.cast.get(old).name);
                if self.steps[index].is_led_by(lead) && !seeks_another && names_it {
                    editor.replace(earlier, old, new);
                }
            }
        }
    }
}

/// Sorts changes by how much they tell: a death or a loss first, and then a goal that holds early.
fn telling_order(change: &Change, state: &CastState) -> (bool, bool) {
    (!state.is_lost(change.entity), !matches!(change.kind, ChangeKind::DoneEarly | ChangeKind::Forestalled))
}
