//! Keeps single-use keys for the doors that accepted quests lead through.
//!
//! Where there are too few such keys for all locks, what can be reached depends on where they are spent. The journal
//! counts on one order of spending at a time. It changes that order, if another will do, before it takes any step of an
//! active quest to be out of reach.

use super::Journal;
use super::entry::Entry;
use super::ways::Ways;
use crate::region::RegionId;

impl Journal {
    /// Sees that the keys reach the steps of all active quests. If they cannot, the older quests come first.
    pub(super) fn aim_keys_at_active_quests(&mut self) {
        if !self.ways.present.access().is_short_of_keys {
            return;
        }
        let mut aims = Vec::new();
        for entry in self.entries.values().filter(|entry| entry.is_active()) {
            let earlier = aims.len();
            aims.extend(regions_ahead(entry));
            if aims.iter().all(|&region| self.ways.can_reach(region)) {
                continue;
            }
            match self.ways.aimed_at(&aims) {
                Some(ways) => self.ways = ways,
                None => aims.truncate(earlier),
            }
        }
    }

    /// A copy of the journal whose keys reach an offer as well as the active quests, if they do not now and yet could.
    pub(super) fn with_keys_aimed_at(&self, offer: &Entry) -> Option<Journal> {
        let ways = self.ways_aimed_at(offer)?;
        let mut journal = self.clone();
        if let Some(state) = &mut journal.cast_state {
            ways.mark_reachable_places(state);
        }
        journal.ways = ways;
        Some(journal)
    }

    fn ways_aimed_at(&self, offer: &Entry) -> Option<Ways> {
        if regions_ahead(offer).all(|region| self.ways.can_reach(region)) {
            return None;
        }
        let aims: Vec<RegionId> = self.active_entries().chain([offer]).flat_map(regions_ahead).collect();
        self.ways.aimed_at(&aims)
    }
}

/// The regions of the steps that a quest has left.
fn regions_ahead(entry: &Entry) -> impl Iterator<Item = RegionId> {
    entry.remaining().map(|(_, step)| step.region)
}
