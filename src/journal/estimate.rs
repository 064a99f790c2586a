//! The most memory that saving a journal holds at once. The numbers of bytes were measured.

use super::Journal;
use crate::base::error::Result;
use crate::execution::memory::Reservation;
use crate::region;
use crate::save::{self, Kind};

/// A plot's proof grows with its paths. Beyond this many they share most of their parts.
const MOST_PATHS_COUNTED: u64 = 1000;

// The bytes of a step with its texts, of a plot's proof, of a path in that, of an event, and of an entity in a cast.
const STEP: usize = 2000;
const PROOF: usize = 4000;
const PATH: usize = 100;
const EVENT: usize = 1500;
const ENTITY: usize = 400;

impl Journal {
    /// Finds room to save it with this JSON of its pack, and with casts of so many entities in all.
    pub(super) fn room_to_save(&self, pack: &str, entities: usize) -> Result<Reservation> {
        let mut bytes = pack.len() + ENTITY * entities + EVENT * self.events.len();
        for entry in self.entries.values() {
            bytes += STEP * entry.quest.steps.len();
            if let Some(plot) = &entry.quest.plot {
                bytes += PROOF + PATH * plot.path_count.min(MOST_PATHS_COUNTED) as usize;
            }
        }
        // The ledger holds each region's stock twice more, which is about half of the graph again.
        let graph = region::estimate::saved_bytes(self.graph());
        save::estimate::saving(Kind::Journal, bytes as u64 + graph + graph / 2)
    }
}
