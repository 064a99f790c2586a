//! What a realm tells its game.

use libc::{c_char, size_t};

use super::area::lend_portal;
use super::hint::lend_marker;
use super::loan::answer;
use super::quest::lend_ending;
use super::thing::lend_thing;
use super::{ql_ending, ql_loan, ql_marker, ql_portal, ql_realm, ql_realm_thing};
use crate::ffi::boundary::loan::Store;
use crate::ffi::boundary::status::ql_status;
use crate::ffi::text::lend_text;
use crate::ffi::{NO_INDEX, ql_cause, ql_text};
use crate::realm::{Event, EventKind};

/// What an event of a realm tells of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_realm_event_kind {
    /// A thing has come into the realm.
    QL_REALM_EVENT_CAME = 0,
    /// A thing has left it.
    QL_REALM_EVENT_LEFT = 1,
    /// A thing stands elsewhere, or has another holder.
    QL_REALM_EVENT_MOVED = 2,
    /// A thing has other statuses, or another offer.
    QL_REALM_EVENT_CHANGED = 3,
    /// A quest is on offer.
    QL_REALM_EVENT_OFFERED = 4,
    /// An offer was accepted.
    QL_REALM_EVENT_ACCEPTED = 5,
    /// More of a stage's count is done.
    QL_REALM_EVENT_PROGRESS = 6,
    /// A stage is done.
    QL_REALM_EVENT_STAGE_DONE = 7,
    /// A stage's bonus can no longer be had.
    QL_REALM_EVENT_BONUS_LOST = 8,
    /// A quest has other stages, other words or another giver. Get it again from the realm.
    QL_REALM_EVENT_MENDED = 9,
    /// A quest is finished. Pay the player.
    QL_REALM_EVENT_DONE = 10,
    /// An accepted quest can no longer be finished.
    QL_REALM_EVENT_FAILED = 11,
    /// An offer is no longer made, because something that it was about has changed.
    QL_REALM_EVENT_WITHDRAWN = 12,
    /// An offer has stood for its time.
    QL_REALM_EVENT_LAPSED = 13,
    /// The player has turned an offer down, or given a quest up.
    QL_REALM_EVENT_ABANDONED = 14,
    /// A quest's marker points elsewhere, or it has none any more.
    QL_REALM_EVENT_MARKER = 15,
    /// A faction, or someone who was in a tale, thinks better or worse of the player.
    QL_REALM_EVENT_STANDING = 16,
    /// One of the pack's reactions has run, such as an arrest. What it changed has events of its own.
    QL_REALM_EVENT_REACTION = 17,
    /// An area has been made. The event has its portals, and is followed by one for each thing that came with it.
    QL_REALM_EVENT_AREA_MADE = 18,
    /// The player has come out of a portal or into another area. The event's thing is the player, where they now stand.
    QL_REALM_EVENT_ENTERED = 19,
    /// A stage of a tale has opened. The text is its task.
    QL_REALM_EVENT_STAGE_BEGUN = 20,
    /// A line of a tale is said, by the event's thing or else as narration. It is an echo if a conversation has it too.
    QL_REALM_EVENT_SAID = 21,
    /// The player has chosen something with a price. Take the event's coins from them.
    QL_REALM_EVENT_SPENT = 22,
}

/// Something that has happened in a realm. A game that only obeys these stays in step with it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_realm_event {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What it tells of.
    pub kind: ql_realm_event_kind,
    /// The quest that it is about, or -1.
    pub quest_id: i32,
    /// The thing that came, left, moved, changed or spoke, as it then was; otherwise null.
    pub thing: *const ql_realm_thing,
    /// The quest's new marker, or null.
    pub marker: *const ql_marker,
    /// The id of the faction whose standing has changed, or null.
    pub faction: *const c_char,
    /// For a finished quest, its pay with that of the bonuses kept; or what the player has spent.
    pub coins: u32,
    /// For a finished quest, the experience that it gives.
    pub experience: u32,
    /// Why a quest was mended, failed or was withdrawn.
    pub cause: ql_cause,
    /// Whether it only repeats what the game itself has said of the thing.
    pub is_echo: bool,
    /// It as a sentence for the player. It is empty for things, for markers, and for offers that the player has not heard.
    pub text: ql_text,
    /// What the giver says on a quest's being accepted, turned down, finished or failed, if they live; otherwise empty.
    pub speech: ql_text,
    /// The area that was made or entered, or -1.
    pub area: i32,
    /// The portals of an area that was made; or the one that the player has come out of.
    pub portals: *const *const ql_portal,
    /// How many portals.
    pub portal_count: size_t,
    /// For a finished quest, how it ended; otherwise null.
    pub ending: *const ql_ending,
}

fn lend_event(store: &mut Store, event: &Event) -> ql_realm_event {
    use ql_realm_event_kind::*;
    ql_realm_event {
        struct_size: size_of::<ql_realm_event>(),
        kind: match event.kind {
            EventKind::Came => QL_REALM_EVENT_CAME,
            EventKind::Left => QL_REALM_EVENT_LEFT,
            EventKind::Moved => QL_REALM_EVENT_MOVED,
            EventKind::Changed => QL_REALM_EVENT_CHANGED,
            EventKind::Offered => QL_REALM_EVENT_OFFERED,
            EventKind::Accepted => QL_REALM_EVENT_ACCEPTED,
            EventKind::Progress => QL_REALM_EVENT_PROGRESS,
            EventKind::StageDone => QL_REALM_EVENT_STAGE_DONE,
            EventKind::BonusLost => QL_REALM_EVENT_BONUS_LOST,
            EventKind::Mended => QL_REALM_EVENT_MENDED,
            EventKind::Done => QL_REALM_EVENT_DONE,
            EventKind::Failed => QL_REALM_EVENT_FAILED,
            EventKind::Withdrawn => QL_REALM_EVENT_WITHDRAWN,
            EventKind::Lapsed => QL_REALM_EVENT_LAPSED,
            EventKind::Abandoned => QL_REALM_EVENT_ABANDONED,
            EventKind::Marker => QL_REALM_EVENT_MARKER,
            EventKind::Standing => QL_REALM_EVENT_STANDING,
            EventKind::Reaction => QL_REALM_EVENT_REACTION,
            EventKind::AreaMade => QL_REALM_EVENT_AREA_MADE,
            EventKind::Entered => QL_REALM_EVENT_ENTERED,
            EventKind::StageBegun => QL_REALM_EVENT_STAGE_BEGUN,
            EventKind::Said => QL_REALM_EVENT_SAID,
            EventKind::Spent => QL_REALM_EVENT_SPENT,
        },
        quest_id: event.quest.map_or(NO_INDEX, |id| id as i32),
        thing: store.list(&event.thing, lend_thing),
        marker: store.list(&event.marker, lend_marker),
        faction: store.optional_text(event.faction.as_deref()),
        coins: event.reward.coins,
        experience: event.reward.experience,
        cause: event.cause.into(),
        is_echo: event.is_echo,
        text: lend_text(store, &event.text),
        speech: lend_text(store, &event.speech),
        area: event.area.map_or(NO_INDEX, |area| area as i32),
        portals: store.pointers(&event.portals, lend_portal),
        portal_count: event.portals.len(),
        ending: store.list(&event.ending, lend_ending),
    }
}

/// Takes the oldest event and lends it. If none waits, `event` is set to null and nothing is allocated. A realm keeps its
/// events, also in a save, until they are taken.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_take_event(
    realm: *mut ql_realm,
    loan: Option<&mut *mut ql_loan>,
    event: Option<&mut *const ql_realm_event>,
) -> ql_status {
    answer(realm, loan, event, "event", |realm, reply| match realm.shared.change(|realm| Ok(realm.poll()))? {
        Some(event) => reply.lend(|store| lend_event(store, &event)),
        None => reply.nothing(),
    })
}
