//! Talking, and the choices that a thing gives.

use libc::{c_char, size_t};

use super::loan::answer;
use super::{ql_loan, ql_realm};
use crate::ffi::boundary::arguments::text;
use crate::ffi::boundary::loan::Store;
use crate::ffi::boundary::status::ql_status;
use crate::ffi::text::lend_text;
use crate::ffi::{NO_INDEX, ql_text};
use crate::realm::{Choice, Conversation};

/// Something that the player may do with a thing.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_choice {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What to hand back in choosing it.
    pub id: *const c_char,
    /// Its verb, by which a game may play an animation or start a fight of its own. Answering an offer has "accept" or
    /// "refuse".
    pub verb: *const c_char,
    /// It, in words for a menu.
    pub text: ql_text,
    /// The quest that it would move on or that it answers, or -1.
    pub quest_id: i32,
    /// The coins that it costs. The game keeps the purse, and may leave out what the player cannot afford.
    pub price: u32,
}

/// Some choices.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_choices {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Those that would move a quest on come first.
    pub choices: *const *const ql_choice,
    /// How many choices.
    pub choice_count: size_t,
}

/// One line of a conversation.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_remark {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// The id of the thing that says it, or null for narration.
    pub speaker: *const c_char,
    /// What to call that thing, which may have left by now.
    pub name: ql_text,
    /// The words.
    pub text: ql_text,
}

/// What is said, and how the player may answer.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_conversation {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// The id of the thing that the player is dealing with.
    pub speaker: *const c_char,
    /// What it and any others say, in order.
    pub lines: *const *const ql_remark,
    /// How many lines.
    pub line_count: size_t,
    /// The answers. With none, the conversation is over.
    pub choices: *const *const ql_choice,
    /// How many choices.
    pub choice_count: size_t,
}

fn lend_choice(store: &mut Store, choice: &Choice) -> ql_choice {
    ql_choice {
        struct_size: size_of::<ql_choice>(),
        id: store.text(&choice.id),
        verb: store.text(&choice.verb),
        text: lend_text(store, &choice.text),
        quest_id: choice.quest.map_or(NO_INDEX, |id| id as i32),
        price: choice.price,
    }
}

fn lend_conversation(store: &mut Store, conversation: &Conversation) -> ql_conversation {
    ql_conversation {
        struct_size: size_of::<ql_conversation>(),
        speaker: store.text(&conversation.speaker),
        lines: store.pointers(&conversation.lines, |store, line| ql_remark {
            struct_size: size_of::<ql_remark>(),
            speaker: store.optional_text(line.speaker.as_deref()),
            name: lend_text(store, &line.name),
            text: lend_text(store, &line.text),
        }),
        line_count: conversation.lines.len(),
        choices: store.pointers(&conversation.choices, lend_choice),
        choice_count: conversation.choices.len(),
    }
}

/// Talks to a person or reads a notice board. That may finish a stage or a quest, and brings up any offer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_talk(
    realm: *mut ql_realm,
    thing: *const c_char,
    loan: Option<&mut *mut ql_loan>,
    conversation: Option<&mut *const ql_conversation>,
) -> ql_status {
    answer(realm, loan, conversation, "conversation", |realm, reply| {
        // SAFETY: the header's rule for strings.
        let thing = unsafe { text(thing, "thing") }?;
        let conversation = realm.shared.change(|realm| realm.talk(thing))?;
        reply.lend(|store| lend_conversation(store, &conversation))
    })
}

/// Lends what the player may do with a thing. With "player", it is what they may do with all that they carry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_get_choices(
    realm: *const ql_realm,
    thing: *const c_char,
    loan: Option<&mut *mut ql_loan>,
    choices: Option<&mut *const ql_choices>,
) -> ql_status {
    answer(realm, loan, choices, "choices", |realm, reply| {
        // SAFETY: the header's rule for strings.
        let thing = unsafe { text(thing, "thing") }?;
        let choices = realm.shared.peek(|realm| realm.choices(thing))??;
        reply.lend(|store| ql_choices {
            struct_size: size_of::<ql_choices>(),
            choices: store.pointers(&choices, lend_choice),
            choice_count: choices.len(),
        })
    })
}

/// Does one of a thing's choices, by its id, and lends what the thing then says and any choices that it gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_choose(
    realm: *mut ql_realm,
    thing: *const c_char,
    choice: *const c_char,
    loan: Option<&mut *mut ql_loan>,
    conversation: Option<&mut *const ql_conversation>,
) -> ql_status {
    answer(realm, loan, conversation, "conversation", |realm, reply| {
        // SAFETY: the header's rule for strings.
        let thing = unsafe { text(thing, "thing") }?;
        // SAFETY: the header's rule for strings.
        let choice = unsafe { text(choice, "choice") }?;
        let conversation = realm.shared.change(|realm| realm.choose(thing, choice))?;
        reply.lend(|store| lend_conversation(store, &conversation))
    })
}
