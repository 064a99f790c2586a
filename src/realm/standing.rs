//! What factions and single people think of the player.

use super::store::Slot;
use super::{Event, EventKind, Realm};

/// The furthest that a standing goes either way.
pub(super) const MAX_STANDING: i32 = 100;

/// Whoever was helped or wronged feels it this many times over, on top of what their faction does.
const OWN_FEELING: i32 = 3;

impl Realm {
    /// What someone thinks of the player, from -100 to 100: their faction's standing, and what was done for or to them.
    pub(super) fn standing_with(&self, slot: Slot) -> i32 {
        let record = &self.things[slot];
        let of_faction = record.faction.map_or(0, |faction| self.play.standings[faction as usize]);
        of_faction.saturating_add(record.usage.goodwill).clamp(-MAX_STANDING, MAX_STANDING)
    }

    /// Changes what someone and their faction think of the player.
    pub(super) fn change_standing(&mut self, member: Slot, by: i32) {
        let goodwill = &mut self.things.usage_mut(member).goodwill;
        *goodwill = goodwill.saturating_add(OWN_FEELING * by).clamp(-MAX_STANDING, MAX_STANDING);
        let Some(index) = self.things[member].faction else { return };
        let standing = &mut self.play.standings[index as usize];
        let before = std::mem::replace(standing, (*standing + by).clamp(-MAX_STANDING, MAX_STANDING));
        if *standing != before {
            let faction = &self.geography.factions[index as usize];
            let text = self
                .pack
                .content()
                .say(if by > 0 { "event_standing_rose" } else { "event_standing_fell" }, &[("name", &faction.name)]);
            self.play
                .events
                .push_back(Event { faction: Some(faction.id.clone()), ..Event::new(EventKind::Standing, text) });
        }
    }
}
