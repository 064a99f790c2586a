//! The most memory that saving a journal holds at once. The numbers of bytes were measured.

use super::Journal;
use crate::base::error::Result;
use crate::cast::Cast;
use crate::execution::memory::Reservation;
use crate::region;
use crate::save::{self, Kind};

// The most bytes of a step with its texts, of a plot's proof, of an event, and of an entity in a cast.
const STEP: usize = 3000;
const PROOF: usize = 30_000;
const EVENT: usize = 1500;
const ENTITY: usize = 400;

impl Journal {
    /// Finds room to save it with this JSON of its pack, and with these casts.
    pub(super) fn room_to_save(&self, pack: &str, casts: &[&Cast]) -> Result<Reservation> {
        let entities: usize = casts.iter().map(|cast| cast.entities().len()).sum();
        let mut bytes = pack.len() + ENTITY * entities + EVENT * self.events.len();
        for entry in self.entries.values() {
            bytes += STEP * entry.quest.steps.len() + if entry.quest.plot.is_some() { PROOF } else { 0 };
        }
        // The ledger holds each region's stock twice more, which is less than the graph again.
        save::estimate::saving(Kind::Journal, bytes as u64 + 2 * region::estimate::saved_bytes(self.graph()))
    }
}
