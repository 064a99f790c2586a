//! What a journal tells the game.

use libc::{c_char, size_t};

use super::boundary::arguments::required;
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, Store};
use super::boundary::status::{guard, ql_status};
use super::plot::lend_action;
use super::text::lend_text;
use super::{NO_INDEX, ql_action, ql_journal, ql_text};
use crate::Journal;
use crate::journal::{Cause, Event, EventKind};

/// Events that were taken from a journal.
pub struct ql_events {
    events: Vec<Event>,
    info: Loan<ql_events_info>,
}

impl Object for ql_events {
    const NAME: &'static str = "ql_events";
}

/// What sort of thing an event tells of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_event_kind {
    /// The next quest of a line can now be accepted.
    QL_EVENT_OFFERED = 0,
    /// More of a step's count is done, but not all.
    QL_EVENT_PROGRESS = 1,
    /// A step is done.
    QL_EVENT_STEP_DONE = 2,
    /// A step's bonus can no longer be had.
    QL_EVENT_BONUS_LOST = 3,
    /// A quest is finished, and has left the journal.
    QL_EVENT_QUEST_DONE = 4,
    /// The last quest of a line is finished.
    QL_EVENT_LINE_DONE = 5,
    /// A quest has other steps or another giver. Get it again from the journal.
    QL_EVENT_MENDED = 6,
    /// An accepted quest can no longer be finished, and has left the journal.
    QL_EVENT_FAILED = 7,
    /// A quest that was not yet accepted has left the journal.
    QL_EVENT_WITHDRAWN = 8,
    /// One of the pack's reactions has run, and the game should show it.
    QL_EVENT_REACTION = 9,
}

/// Why a quest was mended, failed or was withdrawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_cause {
    /// The event is of another kind.
    QL_CAUSE_NONE = 0,
    /// A character that it needs is dead.
    QL_CAUSE_DEAD = 1,
    /// An item that it needs is gone.
    QL_CAUSE_GONE = 2,
    /// The player cannot get to where it leads.
    QL_CAUSE_CUT_OFF = 3,
    /// A region has less stock than it counted on.
    QL_CAUSE_NO_STOCK = 4,
    /// No run of the pack's actions does one of its steps.
    QL_CAUSE_NO_WAY = 5,
    /// The search for such a run was cut short by the option `states`.
    QL_CAUSE_OUT_OF_WORK = 6,
    /// Someone or something that the offer was about has changed.
    QL_CAUSE_OUTDATED = 7,
    /// An earlier quest of its line was not finished.
    QL_CAUSE_LINE_BROKEN = 8,
}

impl From<Option<Cause>> for ql_cause {
    fn from(cause: Option<Cause>) -> Self {
        match cause {
            None => Self::QL_CAUSE_NONE,
            Some(Cause::Dead) => Self::QL_CAUSE_DEAD,
            Some(Cause::Gone) => Self::QL_CAUSE_GONE,
            Some(Cause::CutOff) => Self::QL_CAUSE_CUT_OFF,
            Some(Cause::NoStock) => Self::QL_CAUSE_NO_STOCK,
            Some(Cause::NoWay) => Self::QL_CAUSE_NO_WAY,
            Some(Cause::OutOfWork) => Self::QL_CAUSE_OUT_OF_WORK,
            Some(Cause::Outdated) => Self::QL_CAUSE_OUTDATED,
            Some(Cause::LineBroken) => Self::QL_CAUSE_LINE_BROKEN,
        }
    }
}

/// Something that the player should hear of.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_event {
    /// What sort of thing it tells of.
    pub kind: ql_event_kind,
    /// The quest, or -1 for a reaction.
    pub quest_id: i32,
    /// The index of the step that it is about, or else of the step that the quest is at.
    pub step: i32,
    /// For progress, how many of the step's count are done.
    pub count: i32,
    /// For a finished quest, its pay with that of the bonuses kept.
    pub coins: u32,
    /// For a finished quest, the experience that it gives.
    pub experience: u32,
    /// Why a quest was mended, failed or was withdrawn.
    pub cause: ql_cause,
    /// The id of the one of the cast that the cause is about, or null.
    pub subject: *const c_char,
    /// The reaction that has run, or null.
    pub reaction: *const ql_action,
    /// It, in words.
    pub text: ql_text,
}

/// Some events.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_events_info {
    /// The oldest first.
    pub events: *const ql_event,
    /// How many events.
    pub event_count: size_t,
}

fn lend_event(store: &mut Store, event: &Event) -> ql_event {
    ql_event {
        kind: match event.kind {
            EventKind::Offered => ql_event_kind::QL_EVENT_OFFERED,
            EventKind::Progress => ql_event_kind::QL_EVENT_PROGRESS,
            EventKind::StepDone => ql_event_kind::QL_EVENT_STEP_DONE,
            EventKind::BonusLost => ql_event_kind::QL_EVENT_BONUS_LOST,
            EventKind::QuestDone => ql_event_kind::QL_EVENT_QUEST_DONE,
            EventKind::LineDone => ql_event_kind::QL_EVENT_LINE_DONE,
            EventKind::Mended => ql_event_kind::QL_EVENT_MENDED,
            EventKind::Failed => ql_event_kind::QL_EVENT_FAILED,
            EventKind::Withdrawn => ql_event_kind::QL_EVENT_WITHDRAWN,
            EventKind::Reaction => ql_event_kind::QL_EVENT_REACTION,
        },
        quest_id: event.quest.map_or(NO_INDEX, |id| id as i32),
        step: event.step as i32,
        count: event.count as i32,
        coins: event.reward.coins,
        experience: event.reward.experience,
        cause: event.cause.into(),
        subject: store.optional_text(event.subject.as_deref()),
        reaction: store.list(&event.reaction, lend_action),
        text: lend_text(store, &event.text),
    }
}

/// Takes all the events that wait, which may be none. A journal keeps its events, also in a save, until they are taken.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_take_events(journal: *mut ql_journal, events: Option<&mut *mut ql_events>) -> ql_status {
    take_events(journal, usize::MAX, events)
}

/// Takes only the oldest event, if there is one. A game that may save while it handles an event loses none this way.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_take_event(journal: *mut ql_journal, events: Option<&mut *mut ql_events>) -> ql_status {
    take_events(journal, 1, events)
}

/// Moves up to `most` of a journal's events, the oldest first, into a new handle.
fn take_events(journal: *mut ql_journal, most: usize, events: Option<&mut *mut ql_events>) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let events = required(events, "events")?;
        // Games ask each frame, and mostly there is nothing. That is no change, and so need not wait for one.
        let mut taken = Vec::new();
        if journal.shared.peek(Journal::has_events)? {
            taken = journal.shared.change(|journal| Ok(std::iter::from_fn(|| journal.poll()).take(most).collect()))?;
        }
        *events = handles::insert(ql_events { events: taken, info: Loan::new() });
        Ok(())
    })
}

/// Frees events.
#[unsafe(no_mangle)]
pub extern "C" fn ql_events_free(events: *mut ql_events) -> ql_status {
    handles::free(events)
}

/// Lends events.
#[unsafe(no_mangle)]
pub extern "C" fn ql_events_get_info(events: *const ql_events, info: Option<&mut ql_events_info>) -> ql_status {
    guard(|| {
        let ql_events { events, info: loan } = &*handles::get(events)?;
        *required(info, "info")? =
            loan.get(|store| ql_events_info { events: store.list(events, lend_event), event_count: events.len() });
        Ok(())
    })
}
