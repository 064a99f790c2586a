//! What a journal tells a script: events, hints and progress.

use std::sync::Arc;

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, get, list, name, names, vector};
use crate::plot::{QuestloomAction, action};
use crate::quest::QuestloomQuest;
use crate::record::{constants, record};
use crate::words::{Lender, Words};

record! {
    /// Something that the player should hear of.
    QuestloomEvent {
        /// One of the KIND constants.
        kind: i32,
        /// It, in words.
        text: Words,
        /// The id of its quest, or -1 for a reaction.
        quest_id: i32,
        /// That quest. It is null for a reaction, and for a quest that ended before the game was loaded.
        quest: Option<Gd<QuestloomQuest>>,
        /// The index of the step that it is about, or else of the step that the quest is at.
        step: i32,
        /// For progress, how many of the step's count are done.
        count: i32,
        /// For a finished quest, its pay with that of the bonuses kept.
        coins: u32,
        /// For a finished quest, the experience that it gives.
        experience: u32,
        /// Why a quest was mended, failed or was withdrawn: one of the CAUSE constants.
        cause: i32,
        /// The id of the one of the cast that the cause is about, or empty.
        subject: StringName,
        /// The reaction that has run, or null.
        reaction: Option<Gd<QuestloomAction>>,
    }
}

constants! {
    QuestloomEvent {
        /// The next quest of a line can now be accepted.
        KIND_OFFERED = ql_event_kind::QL_EVENT_OFFERED,
        /// More of a step's count is done, but not all.
        KIND_PROGRESS = ql_event_kind::QL_EVENT_PROGRESS,
        /// A step is done.
        KIND_STEP_DONE = ql_event_kind::QL_EVENT_STEP_DONE,
        /// A step's bonus can no longer be had.
        KIND_BONUS_LOST = ql_event_kind::QL_EVENT_BONUS_LOST,
        /// A quest is finished.
        KIND_QUEST_DONE = ql_event_kind::QL_EVENT_QUEST_DONE,
        /// The last quest of a line is finished.
        KIND_LINE_DONE = ql_event_kind::QL_EVENT_LINE_DONE,
        /// A quest has other steps or another giver.
        KIND_MENDED = ql_event_kind::QL_EVENT_MENDED,
        /// An accepted quest can no longer be finished.
        KIND_FAILED = ql_event_kind::QL_EVENT_FAILED,
        /// A quest that was not yet accepted has left the journal.
        KIND_WITHDRAWN = ql_event_kind::QL_EVENT_WITHDRAWN,
        /// One of the pack's reactions has run.
        KIND_REACTION = ql_event_kind::QL_EVENT_REACTION,
        /// The event is of another kind.
        CAUSE_NONE = ql_cause::QL_CAUSE_NONE,
        /// A character that it needs is dead.
        CAUSE_DEAD = ql_cause::QL_CAUSE_DEAD,
        /// An item that it needs is gone.
        CAUSE_GONE = ql_cause::QL_CAUSE_GONE,
        /// The player cannot get to where it leads.
        CAUSE_CUT_OFF = ql_cause::QL_CAUSE_CUT_OFF,
        /// A region has less stock than it counted on.
        CAUSE_NO_STOCK = ql_cause::QL_CAUSE_NO_STOCK,
        /// No run of the pack's actions does one of its steps.
        CAUSE_NO_WAY = ql_cause::QL_CAUSE_NO_WAY,
        /// The search for such a run was cut short by the option `states`.
        CAUSE_OUT_OF_WORK = ql_cause::QL_CAUSE_OUT_OF_WORK,
        /// Someone or something that the offer was about has changed.
        CAUSE_OUTDATED = ql_cause::QL_CAUSE_OUTDATED,
        /// An earlier quest of its line was not finished.
        CAUSE_LINE_BROKEN = ql_cause::QL_CAUSE_LINE_BROKEN,
    }
}

record! {
    /// The next useful thing to do for a quest.
    QuestloomHint {
        /// One of the KIND constants.
        kind: i32,
        /// It, as a sentence.
        text: Words,
        /// The id of the region where the player will then be.
        region: i32,
        /// A spot there that can be walked to.
        position: Vector3,
        /// The regions to walk through, from the player's to that one. No lock is on it.
        way: PackedInt32Array,
        /// What a deed is: one of the GOAL constants of QuestloomStep.
        goal: i32,
        /// Who or what a deed is about, or empty.
        target: StringName,
        /// How many times a deed is still to be done.
        count: i32,
        /// The id of the region behind the lock, or -1.
        locked_region: i32,
        /// The pack's action, or empty.
        action: StringName,
        /// The ids of who and what takes part in it.
        subjects: Array<StringName>,
        ; handle: Arc<Handle<ql_hint>>
    }
}

constants! {
    QuestloomHint {
        /// Enter `region`.
        KIND_ENTER = ql_hint_kind::QL_HINT_ENTER,
        /// Do `goal` to `target`, `count` times.
        KIND_DEED = ql_hint_kind::QL_HINT_DEED,
        /// Do `action` with `subjects`.
        KIND_ACTION = ql_hint_kind::QL_HINT_ACTION,
        /// Open the way from `region` to `locked_region`.
        KIND_UNLOCK = ql_hint_kind::QL_HINT_UNLOCK,
    }
}

record! {
    /// How far a quest had come when this was asked for.
    QuestloomProgress {
        /// One of the STATE constants.
        state: i32,
        /// The index of the step to do next.
        step: i32,
        /// How many of that step's count are done.
        count: i32,
        /// The pay for the bonuses of the steps that are done.
        bonus_coins: u32,
        /// Whether the next step had a bonus, and lost it.
        is_bonus_lost: bool,
    }
}

constants! {
    QuestloomProgress {
        /// It is in a line, behind a quest that is not yet finished.
        STATE_WAITING = ql_quest_state::QL_QUEST_WAITING,
        /// It can be accepted.
        STATE_OFFERED = ql_quest_state::QL_QUEST_OFFERED,
        /// It is being played.
        STATE_ACTIVE = ql_quest_state::QL_QUEST_ACTIVE,
    }
}

/// Takes the oldest event, without its quest.
pub fn take(journal: *mut ql_journal) -> Outcome<Option<QuestloomEvent>> {
    let events = Handle::new(ql_events_free, |out| ql_journal_take_event(journal, out))?;
    let info = get(|out| ql_events_get_info(events.raw, out))?;
    let lender: Lender = Arc::new(events);
    // SAFETY: the handle lends the event.
    unsafe {
        Ok(list(info.events, info.event_count).first().map(|lent| QuestloomEvent {
            kind: lent.kind as i32,
            text: Words::new(&lent.text, &lender),
            quest_id: lent.quest_id,
            quest: None,
            step: lent.step,
            count: lent.count,
            coins: lent.coins,
            experience: lent.experience,
            cause: lent.cause as i32,
            subject: name(lent.subject),
            reaction: lent.reaction.as_ref().map(|reaction| action(reaction, -1, &lender)),
        }))
    }
}

pub fn read_hint(hint: Handle<ql_hint>) -> Outcome<Gd<QuestloomHint>> {
    let (info, handle) = (get(|out| ql_hint_get_info(hint.raw, out))?, Arc::new(hint));
    // SAFETY: the hint lends all this.
    Ok(Gd::from_object(unsafe {
        QuestloomHint {
            kind: info.kind as i32,
            text: Words::new(&info.text, &(handle.clone() as Lender)),
            region: info.region,
            position: vector(info.position),
            way: list(info.way, info.way_count).into(),
            goal: info.goal as i32,
            target: name(info.target),
            count: info.count,
            locked_region: info.locked_region,
            action: name(info.action),
            subjects: names(info.subjects),
            handle,
        }
    }))
}

pub fn progress(
    ql_progress { state, step, count, bonus_coins, is_bonus_lost, .. }: ql_progress,
) -> Gd<QuestloomProgress> {
    Gd::from_object(QuestloomProgress { state: state as i32, step, count, bonus_coins, is_bonus_lost })
}
