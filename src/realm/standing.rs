//! What factions and single people think of the player.

use super::hint::Target;
use super::store::Slot;
use super::{Event, EventKind, Faction, Realm, ThingKind};
use crate::text::Text;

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

    /// Changes what someone and their faction think of the player, and tells of the faction.
    pub(super) fn change_standing(&mut self, member: Slot, by: i32) {
        if let Some(Faction { id, name, .. }) = self.add_standing(member, by).cloned() {
            let text = if by > 0 { "event_standing_rose" } else { "event_standing_fell" };
            self.tell_of_standing(Some(id), text, &name);
        }
    }

    /// The same for someone who was in a tale. It tells of them in person, if they are alive.
    pub(super) fn change_regard(&mut self, person: Slot, by: i32) {
        if self.things[person].kind != ThingKind::Person || self.is_dead(person) || by == 0 {
            return self.change_standing(person, by);
        }
        let faction = self.add_standing(person, by).map(|faction| faction.id.clone());
        let text = if by > 0 { "event_goodwill_rose" } else { "event_goodwill_fell" };
        self.tell_of_standing(faction, text, &self.familiar_name(Target::Thing(person)));
    }

    /// Returns the faction, if its standing has changed.
    fn add_standing(&mut self, member: Slot, by: i32) -> Option<&Faction> {
        let goodwill = &mut self.things.usage_mut(member).goodwill;
        *goodwill = goodwill.saturating_add(by.saturating_mul(OWN_FEELING)).clamp(-MAX_STANDING, MAX_STANDING);
        let index = self.things[member].faction? as usize;
        let standing = &mut self.play.standings[index];
        let before = std::mem::replace(standing, standing.saturating_add(by).clamp(-MAX_STANDING, MAX_STANDING));
        (*standing != before).then(|| &self.geography.factions[index])
    }

    fn tell_of_standing(&mut self, faction: Option<String>, text: &str, name: &Text) {
        let text = self.pack.content().say(text, &[("name", name)]);
        self.play.events.push_back(Event { faction, ..Event::new(EventKind::Standing, text) });
    }
}
