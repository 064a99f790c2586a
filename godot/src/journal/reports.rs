//! What a game tells its journal.

use godot::prelude::*;
use questloom::ffi::*;

use super::QuestloomJournal;
use crate::abi::{check, get, raw};
use crate::arguments::{c_text, constant, id_text, or_null};
use crate::records::QuestloomHint;

#[godot_api(secondary)]
impl QuestloomJournal {
    /// The player has come into a region. All that they do is done in the region that they last entered.
    #[func(gd_self)]
    fn report_entered(this: Gd<Self>, region: i32) -> bool {
        Self::hear(this, |journal| ql_journal_report_entered(journal, region))
    }

    /// The player has done one of QuestloomStep's GOAL constants to a step's target, a key or one of the cast. With no
    /// target, it counts for any step with that goal.
    #[func(gd_self)]
    fn report_deed(
        this: Gd<Self>,
        goal: i32,
        #[opt(default = "")] target: StringName,
        #[opt(default = 1)] count: i32,
    ) -> bool {
        let target = c_text(target);
        // SAFETY: the target outlives the call.
        Self::hear(this, |journal| unsafe { ql_journal_report_deed(journal, constant(goal), or_null(&target), count) })
    }

    /// The player has handed an item of the cast's to one of the cast, or any parcel to a step's target.
    #[func(gd_self)]
    fn report_gift(this: Gd<Self>, item: StringName, recipient: StringName) -> bool {
        let [item, recipient] = [item, recipient].map(c_text);
        // SAFETY: the ids outlive the call.
        Self::hear(this, |journal| unsafe { ql_journal_report_gift(journal, item.as_ptr(), recipient.as_ptr()) })
    }

    /// The player was "seen" or "hurt", or has met another mishap that the pack's bonuses are lost by.
    #[func(gd_self)]
    fn report_mishap(this: Gd<Self>, mishap: StringName) -> bool {
        // SAFETY: the name outlives the call.
        Self::hear(this, |journal| unsafe { ql_journal_report_mishap(journal, c_text(mishap).as_ptr()) })
    }

    /// Something about the cast has become so, or no longer is. The arguments are the properties of QuestloomFact.
    #[func(gd_self)]
    fn report_fact(
        this: Gd<Self>,
        subject: StringName,
        relation: i32,
        object: StringName,
        #[opt(default = true)] holds: bool,
    ) -> bool {
        let [subject, object] = [subject, object].map(c_text);
        // SAFETY: the ids outlive the call.
        Self::hear(this, |journal| unsafe {
            ql_journal_report_fact(journal, subject.as_ptr(), constant(relation), object.as_ptr(), holds)
        })
    }

    /// The player has done one of the pack's actions, with all its effects. The subjects are ids of the cast's.
    #[func(gd_self)]
    fn report_action(this: Gd<Self>, action: StringName, subjects: AnyArray) -> bool {
        let subjects: Vec<_> = subjects.iter_shared().map(|id| c_text(id_text(&id))).collect();
        let ids: Vec<_> = subjects.iter().map(|id| id.as_ptr()).collect();
        // SAFETY: the ids outlive the call.
        Self::hear(this, |journal| unsafe {
            ql_journal_report_action(journal, c_text(action).as_ptr(), ids.as_ptr(), ids.len())
        })
    }

    /// A way between two regions has been shut for good, or has been opened, unlocked or newly made.
    #[func(gd_self)]
    fn report_way(this: Gd<Self>, from: i32, to: i32, is_open: bool) -> bool {
        Self::hear(this, |journal| ql_journal_report_way(journal, from, to, is_open))
    }

    /// A region now has this many of a stock, as when a herd moves off.
    #[func(gd_self)]
    fn report_stock(this: Gd<Self>, region: i32, stock: StringName, count: i32) -> bool {
        // SAFETY: the name outlives the call.
        Self::hear(this, |journal| unsafe { ql_journal_report_stock(journal, region, c_text(stock).as_ptr(), count) })
    }

    /// Adds to a region's stock, as when enemies come back or herbs grow again.
    #[func(gd_self)]
    fn restock(this: Gd<Self>, region: i32, stock: StringName, count: i32) -> bool {
        // SAFETY: the name outlives the call.
        Self::hear(this, |journal| unsafe { ql_journal_restock(journal, region, c_text(stock).as_ptr(), count) })
    }

    /// Reports that the player has done what a hint asks for.
    #[func(gd_self)]
    fn follow_hint(this: Gd<Self>, hint: Option<Gd<QuestloomHint>>) -> bool {
        let handle = hint.as_ref().map_or(std::ptr::null_mut(), |hint| raw(&hint.bind().lender));
        Self::hear(this, |journal| ql_journal_follow_hint(journal, handle))
    }

    /// Takes the game's word that the player did a quest's next step. It returns how many are left, or -1 for an error.
    #[func(gd_self)]
    fn complete_step(this: Gd<Self>, quest_id: i32) -> i64 {
        Self::change(this, |journal| get(|out| ql_journal_complete_step(journal, quest_id, out)))
            .map_or(-1, |left| left as i64)
    }

    fn hear(this: Gd<Self>, call: impl FnOnce(*mut ql_journal) -> ql_status) -> bool {
        Self::change(this, |journal| check(call(journal))).is_some()
    }
}
