//! The one path that every change takes, and the record of what a change has touched.
//!
//! Checking a plot can take a search, so a change re-checks only the quests that it could matter to. The change fills
//! in an [`Impact`], and each quest compares that with what it has reserved.

use std::sync::Arc;

use super::Journal;
use super::entry::Entry;
use super::review::Extent;
use crate::base::error::Result;
use crate::cast::state::CastState;
use crate::pack::plots::logic::{EntityIndex, PLAYER};
use crate::quest::QuestId;
use crate::quest::plot::live::first_shared;
use crate::region::RegionId;

/// What one call has changed that could matter to a quest.
#[derive(Default)]
pub(super) struct Impact {
    /// The entities whose state has changed.
    pub changed: Vec<EntityIndex>,
    /// Those of them that the player carried before.
    pub carried: Vec<EntityIndex>,
    /// The places where the changed entities were, and where they are.
    pub places: Vec<EntityIndex>,
    /// Whether the change could matter to any plot, wherever that leads.
    pub is_global: bool,
    /// The regions that can no longer be reached, sorted.
    cut_off: Vec<RegionId>,
    /// The steps whose promised stock was taken from them, each as a quest and an index.
    pub steps_without_stock: Vec<(QuestId, usize)>,
    /// The steps whose recipient or charge the player has killed or captured, in the same form.
    pub steps_without_target: Vec<(QuestId, usize)>,
    /// Whether a way, a lock or a key has changed.
    pub has_new_ways: bool,
    /// Whether the change is a deed or an action of the player's.
    pub is_players_doing: bool,
    /// Whether the change is that the player has come into a region.
    pub has_entered: bool,
    /// The quest that was accepted, if that is the change.
    pub accepted: Option<QuestId>,
}

impl Impact {
    /// Records how two states of one cast differ.
    pub fn add_differences(&mut self, before: &CastState, after: &CastState, has_reacted: bool) {
        for (entity, (old, new)) in (0..).zip(before.by_entity.iter().zip(&after.by_entity)) {
            // A walk that sets nothing off can be walked back, so it matters to no plot.
            let is_mere_walk = || entity == PLAYER && old.statuses == new.statuses && !has_reacted;
            if old == new || is_mere_walk() {
                continue;
            }
            // The player and what they carry take part in every plot.
            self.is_global |= [entity, old.at, new.at].contains(&PLAYER) || after.affects_other_places(entity);
            self.places.extend([before.place_of(entity), after.place_of(entity)]);
            self.changed.push(entity);
            if old.at == PLAYER {
                self.carried.push(entity);
            }
        }
    }

    /// The characters whom the player has killed with this change, by their own hand or not.
    pub fn victims(&self, state: &CastState) -> Vec<EntityIndex> {
        let is_victim = |&entity: &EntityIndex| self.is_players_doing && !state.holds(state.domain().alive(entity));
        self.changed.iter().copied().filter(is_victim).collect()
    }

    /// The items that the player has lost hold of with this change, other than by a deed or an action of their own.
    pub fn taken_from_player(&self, state: &CastState) -> Vec<EntityIndex> {
        let is_taken = |&item: &EntityIndex| !self.is_players_doing && state.of(item).at != PLAYER;
        self.carried.iter().copied().filter(is_taken).collect()
    }

    /// Whether this change has cut a region off. One that was already out of reach does not count.
    pub fn cuts_off(&self, region: RegionId) -> bool {
        self.cut_off.binary_search(&region).is_ok()
    }

    /// Whether a quest must be reviewed.
    pub fn touches(&self, entry: &Entry) -> bool {
        let cuts_off_part =
            || self.cuts_off(entry.quest.giver.region) || entry.remaining().any(|(_, step)| self.cuts_off(step.region));
        (self.is_global && entry.giver.is_some())
            || first_shared(&self.changed, &entry.reservation.needed).is_some()
            || first_shared(&self.places, &entry.reservation.places).is_some()
            || (!self.cut_off.is_empty() && cuts_off_part())
            || self
                .steps_without_stock
                .iter()
                .chain(&self.steps_without_target)
                .any(|&(quest, _)| quest == entry.quest.id)
    }
}

impl Journal {
    /// Makes a change, and then sees to all that follows from it. If the change fails, it must do so before it has
    /// altered anything, since nothing is rolled back.
    pub(super) fn update(&mut self, change: impl FnOnce(&mut Self, &mut Impact) -> Result<()>) -> Result<()> {
        let was_reachable = self.ways.reachable.clone();
        let mut impact = Impact::default();
        change(self, &mut impact)?;
        self.aim_keys_at_active_quests();

        // Any change to the ways makes a new list, so comparing the pointers is enough.
        if !Arc::ptr_eq(&was_reachable, &self.ways.reachable) {
            self.follow_new_ways(&was_reachable, &mut impact);
        }
        self.follow_up(&impact);
        Ok(())
    }

    fn follow_new_ways(&mut self, was_reachable: &[bool], impact: &mut Impact) {
        impact.has_new_ways = true;
        self.react_to_new_ways(impact);
        for (index, region) in self.graph().regions().iter().enumerate() {
            if was_reachable[index] && !self.ways.reachable[index] {
                impact.cut_off.push(region.id);
                impact.is_global = true;
            }
        }
        impact.cut_off.sort_unstable();
        if let Some(state) = &mut self.cast_state {
            self.ways.mark_reachable_places(state);
        }
    }

    /// Runs the reactions that have waited for a place to be reached, as when a prisoner can now be taken to the jail.
    fn react_to_new_ways(&mut self, impact: &mut Impact) {
        let Some(before) = &self.cast_state else { return };
        let mut state = before.clone();
        self.ways.mark_reachable_places(&mut state);
        if state.by_entity == before.by_entity {
            return;
        }
        // The change has been made, so reactions that never settle are left for the next report to name.
        self.cast_state = Some(state.clone());
        if self.options.reactions
            && let Ok(reactions) = state.settle()
            && !reactions.is_empty()
        {
            _ = self.commit_state(state, None, &reactions, impact);
        }
    }

    /// Moves on every quest whose step is done, and then reviews those that moved or were touched.
    fn follow_up(&mut self, impact: &Impact) {
        let here = self.region();
        for entry in self.entries.values_mut().filter(|entry| entry.awaits_arrival) {
            entry.awaits_arrival =
                !impact.has_entered && entry.quest.steps.last().is_some_and(|step| step.region == here);
        }

        // A quest's words may name those whom it has not reserved.
        let may_be_outdated = |entry: &Entry| {
            let has_news = !impact.changed.is_empty() || impact.accepted == Some(entry.quest.id);
            has_news && self.cast_state.as_ref().is_some_and(|state| entry.may_be_outdated(state))
        };
        let mut affected = Vec::new();
        for (&id, entry) in &self.entries {
            if self.is_step_done(entry) || impact.touches(entry) {
                affected.push((id, Extent::Whole));
            } else if may_be_outdated(entry) || self.find_needless_key(entry, impact).is_some() {
                affected.push((id, Extent::Words));
            }
        }
        // All move on before any is reviewed, so that none plans around a quest that is already over.
        for &(id, _) in &affected {
            self.advance(id);
        }
        for &(id, extent) in &affected {
            self.review(id, extent, impact);
            // A mended quest's next step may be done already.
            self.advance(id);
        }
    }
}
