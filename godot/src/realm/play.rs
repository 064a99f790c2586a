//! What the player does in a realm, its clock, and its events.

use godot::prelude::*;
use questloom::ffi::*;

use super::QuestloomRealm;
use crate::abi::{attempt, check, point, report};
use crate::arguments::c_text;
use crate::records::{QuestloomConversation, QuestloomRealmEvent};

#[godot_api(secondary)]
impl QuestloomRealm {
    /// Says where the player now is. It is cheap enough to call on every frame, as a QuestloomRealm3D does.
    #[func]
    fn move_player(&self, position: Vector3, #[opt(default = 0)] area: i32) -> bool {
        attempt(|| check(ql_realm_move(self.handle.raw, area, point(position))))
    }

    /// Moves the game's clock on, so that offers lapse and come, and places recover. A QuestloomRealm3D calls it for you.
    #[func]
    fn advance(&self, seconds: f64) -> bool {
        attempt(|| check(ql_realm_advance(self.handle.raw, seconds)))
    }

    /// Talks to a person or reads a notice board. That may finish a stage or a quest, and brings up any offer.
    #[func]
    fn talk(&self, thing: GString) -> Option<Gd<QuestloomConversation>> {
        // SAFETY: the id outlives the call, and the lender is held.
        report(|| unsafe {
            self.borrow(
                |realm, loan, out| ql_realm_talk(realm, c_text(thing).as_ptr(), loan, out),
                |lent, lender| QuestloomConversation::read(lent, lender),
            )
        })?
    }

    /// Does one of a thing's choices, by its id, and gives what the thing then says and any choices that follow.
    #[func]
    fn choose(&self, thing: GString, choice: GString) -> Option<Gd<QuestloomConversation>> {
        // SAFETY: the ids outlive the call, and the lender is held.
        report(|| unsafe {
            self.borrow(
                |realm, loan, out| ql_realm_choose(realm, c_text(thing).as_ptr(), c_text(choice).as_ptr(), loan, out),
                |lent, lender| QuestloomConversation::read(lent, lender),
            )
        })?
    }

    /// Says that the player has done a verb to a thing, wherever they stood. "talk", "defeat", "take" and "use" are taken as
    /// they are said. Any other verb does the first of the thing's choices that has it.
    #[func]
    fn report(&self, verb: GString, thing: GString) -> bool {
        // SAFETY: the strings outlive the call.
        attempt(|| check(unsafe { ql_realm_report(self.handle.raw, c_text(verb).as_ptr(), c_text(thing).as_ptr()) }))
    }

    /// Says that the player has handed an item that they carry to someone.
    #[func]
    fn give(&self, item: GString, recipient: GString) -> bool {
        // SAFETY: the ids outlive the call.
        attempt(|| check(unsafe { ql_realm_give(self.handle.raw, c_text(item).as_ptr(), c_text(recipient).as_ptr()) }))
    }

    /// Says that the player was "seen" or "hurt", or met another mishap that loses a bonus.
    #[func]
    fn suffer(&self, mishap: GString) -> bool {
        // SAFETY: the string outlives the call.
        attempt(|| check(unsafe { ql_realm_suffer(self.handle.raw, c_text(mishap).as_ptr()) }))
    }

    /// Accepts an offer, as its choice in a conversation does. Others that could not be finished beside it are withdrawn.
    #[func]
    fn accept(&self, quest_id: i32) -> bool {
        attempt(|| check(ql_realm_accept(self.handle.raw, quest_id)))
    }

    /// Turns an offer down, or gives a quest up.
    #[func]
    fn abandon(&self, quest_id: i32) -> bool {
        attempt(|| check(ql_realm_abandon(self.handle.raw, quest_id)))
    }

    /// Takes the oldest event, or gives null. A QuestloomRealm3D takes them all, and fires them as signals.
    #[func]
    fn take_event(&self) -> Option<Gd<QuestloomRealmEvent>> {
        report(|| {
            self.borrow(
                |realm, loan, out| ql_realm_take_event(realm, loan, out),
                // SAFETY: the lender is held.
                |lent, lender| unsafe { QuestloomRealmEvent::read(lent, lender) },
            )
        })?
    }
}
