//! A realm's quests, for a quest log.

use libc::{c_char, size_t};

use super::loan::answer;
use super::play::change;
use super::{ql_loan, ql_realm};
use crate::ffi::boundary::arguments::unsigned;
use crate::ffi::boundary::loan::Store;
use crate::ffi::boundary::status::ql_status;
use crate::ffi::entity::lend_strings;
use crate::ffi::quest::lend_bonus;
use crate::ffi::text::lend_text;
use crate::ffi::{ql_bonus, ql_goal, ql_quest_state, ql_strings, ql_text};
use crate::realm::{Ending, RealmQuest, Speech, Stage, StageState};

/// A part in a realm's quest, and who or what has it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_part {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What the quest calls the part, as "giver" or "boss".
    pub role: *const c_char,
    /// The id of the thing or the site that has it.
    pub id: *const c_char,
}

/// What a quest's giver and others say of it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_speech {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// In offering it.
    pub offer: ql_text,
    /// When it is accepted.
    pub accept: ql_text,
    /// When it is turned down.
    pub refuse: ql_text,
    /// While it is not yet done.
    pub reminder: ql_text,
    /// When it is finished.
    pub success: ql_text,
    /// When it has failed.
    pub failure: ql_text,
    /// What others say while it is on offer.
    pub rumour: ql_text,
}

/// Whether a stage is there to be done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_stage_state {
    /// It comes later, or never.
    QL_STAGE_WAITING = 0,
    /// It can be done now.
    QL_STAGE_OPEN = 1,
    /// It has been done.
    QL_STAGE_DONE = 2,
}

/// One thing to do for a realm's quest.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_stage {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What it is called within its quest.
    pub id: *const c_char,
    /// What to do, as one sentence.
    pub task: ql_text,
    /// The task, after any sentences that tell the story or name keys to fetch.
    pub text: ql_text,
    /// The ids of the things and sites that it is about.
    pub targets: ql_strings,
    /// An optional condition that pays extra, or null.
    pub bonus: *const ql_bonus,
    /// What the player must do.
    pub goal: ql_goal,
    /// How many must be defeated or gathered. For any other goal it is 1.
    pub count: i32,
    /// How many of those are done.
    pub done: i32,
    /// Whether it is there to be done.
    pub state: ql_stage_state,
    /// What came of it, once it is done, if its tale has an entry for the log.
    pub log: ql_text,
    /// Whether the quest can end without it.
    pub is_optional: bool,
}

/// A way for a realm's quest to end.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_ending {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What it is called within its quest.
    pub id: *const c_char,
    /// What the player is told.
    pub text: ql_text,
}

/// A realm's quest that is on offer or being played, as it was at one moment.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_realm_quest {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Its number.
    pub id: i32,
    /// Whether it is offered or active.
    pub state: ql_quest_state,
    /// What it was made from, as "lost_ring" for one of the pack's tales, or else as "plot.rescue" or "arc.fever".
    pub tale: *const c_char,
    /// What to call it.
    pub title: ql_text,
    /// The id of the thing that gives it.
    pub giver: *const c_char,
    /// Every thing and site that it names.
    pub parts: *const *const ql_part,
    /// How many parts.
    pub part_count: size_t,
    /// What is said of it.
    pub speech: *const ql_speech,
    /// All that there may be to do. A tale has stages that never open, so show only those that are open or done.
    pub stages: *const *const ql_stage,
    /// How many stages.
    pub stage_count: size_t,
    /// The endings that it can still come to.
    pub endings: *const *const ql_ending,
    /// How many endings.
    pub ending_count: size_t,
    /// How many ways to finish it are known.
    pub way_count: u64,
    /// The index of the stage to do next.
    pub stage: i32,
    /// 1 to 10.
    pub difficulty: i32,
    /// What it pays, bonuses aside.
    pub coins: u32,
    /// The experience that it gives.
    pub experience: u32,
    /// If it has a deadline, the seconds that are left, which start to run when it is accepted; otherwise -1.
    pub deadline: f64,
}

/// Some quests of a realm.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_realm_quests {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// In order of id.
    pub quests: *const *const ql_realm_quest,
    /// How many quests.
    pub quest_count: size_t,
}

fn lend_speech(store: &mut Store, speech: &Speech) -> ql_speech {
    ql_speech {
        struct_size: size_of::<ql_speech>(),
        offer: lend_text(store, &speech.offer),
        accept: lend_text(store, &speech.accept),
        refuse: lend_text(store, &speech.refuse),
        reminder: lend_text(store, &speech.reminder),
        success: lend_text(store, &speech.success),
        failure: lend_text(store, &speech.failure),
        rumour: lend_text(store, &speech.rumour),
    }
}

fn lend_stage(store: &mut Store, stage: &Stage) -> ql_stage {
    ql_stage {
        struct_size: size_of::<ql_stage>(),
        id: store.text(&stage.id),
        task: lend_text(store, &stage.task),
        text: lend_text(store, &stage.text),
        targets: lend_strings(store, &stage.targets),
        bonus: store.list(&stage.bonus, lend_bonus),
        goal: stage.goal.into(),
        count: stage.count as i32,
        done: stage.done as i32,
        state: match stage.state {
            StageState::Waiting => ql_stage_state::QL_STAGE_WAITING,
            StageState::Open => ql_stage_state::QL_STAGE_OPEN,
            StageState::Done => ql_stage_state::QL_STAGE_DONE,
        },
        log: lend_text(store, &stage.log),
        is_optional: stage.is_optional,
    }
}

pub(super) fn lend_ending(store: &mut Store, ending: &Ending) -> ql_ending {
    ql_ending { struct_size: size_of::<ql_ending>(), id: store.text(&ending.id), text: lend_text(store, &ending.text) }
}

fn lend_quest(store: &mut Store, quest: &RealmQuest) -> ql_realm_quest {
    ql_realm_quest {
        struct_size: size_of::<ql_realm_quest>(),
        id: quest.id as i32,
        state: quest.state.into(),
        tale: store.text(&quest.tale),
        title: lend_text(store, &quest.title),
        giver: store.text(&quest.giver),
        parts: store.pointers(&quest.cast, |store, (role, id)| ql_part {
            struct_size: size_of::<ql_part>(),
            role: store.text(role),
            id: store.text(id),
        }),
        part_count: quest.cast.len(),
        speech: store.list([&quest.speech], lend_speech),
        stages: store.pointers(&quest.stages, lend_stage),
        stage_count: quest.stages.len(),
        endings: store.pointers(&quest.endings, lend_ending),
        ending_count: quest.endings.len(),
        way_count: quest.way_count,
        stage: quest.stage as i32,
        difficulty: quest.difficulty.into(),
        coins: quest.reward.coins,
        experience: quest.reward.experience,
        deadline: quest.deadline.map_or(-1.0, |seconds| seconds.max(0.0)),
    }
}

/// Lends every quest that is on offer or being played.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_quests(
    realm: *const ql_realm,
    loan: Option<&mut *mut ql_loan>,
    quests: Option<&mut *const ql_realm_quests>,
) -> ql_status {
    answer(realm, loan, quests, "quests", |realm, reply| {
        let quests = realm.shared.peek(|realm| realm.quests())?;
        reply.lend(|store| ql_realm_quests {
            struct_size: size_of::<ql_realm_quests>(),
            quests: store.pointers(&quests, lend_quest),
            quest_count: quests.len(),
        })
    })
}

/// Lends one of those. A quest that has ended is `QL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_quest(
    realm: *const ql_realm,
    quest_id: i32,
    loan: Option<&mut *mut ql_loan>,
    quest: Option<&mut *const ql_realm_quest>,
) -> ql_status {
    answer(realm, loan, quest, "quest", |realm, reply| {
        let id = unsigned(quest_id, "quest_id")?;
        let quest = realm.shared.peek(|realm| realm.quest(id))??;
        reply.lend(|store| lend_quest(store, &quest))
    })
}

/// Accepts an offer, as its choice in a conversation does. Others that could not be finished beside it are withdrawn.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_accept(realm: *mut ql_realm, quest_id: i32) -> ql_status {
    change(realm, |realm| realm.accept(unsigned(quest_id, "quest_id")?))
}

/// Turns an offer down, or gives a quest up.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_abandon(realm: *mut ql_realm, quest_id: i32) -> ql_status {
    change(realm, |realm| realm.abandon(unsigned(quest_id, "quest_id")?))
}
