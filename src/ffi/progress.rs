//! Taking quests on, and how far they have come.

use std::mem::MaybeUninit;

use libc::size_t;

use super::boundary::arguments::{buffer, required, unsigned, write_list};
use super::boundary::handles;
use super::boundary::status::{guard, ql_status};
use super::quest::quest_handle;
use super::{ql_journal, ql_quest};
use crate::base::error::error;
use crate::journal::{KeyState, Progress, QuestState};

/// Where a quest stands. One that is finished, failed or abandoned has left its journal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_quest_state {
    /// It is in a line, behind a quest that is not yet finished.
    QL_QUEST_WAITING = 0,
    /// It can be accepted.
    QL_QUEST_OFFERED = 1,
    /// It is being played.
    QL_QUEST_ACTIVE = 2,
}

impl From<QuestState> for ql_quest_state {
    fn from(state: QuestState) -> Self {
        match state {
            QuestState::Waiting => Self::QL_QUEST_WAITING,
            QuestState::Offered => Self::QL_QUEST_OFFERED,
            QuestState::Active => Self::QL_QUEST_ACTIVE,
        }
    }
}

/// What has become of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_key_state {
    /// It is still in its region.
    QL_KEY_LYING = 0,
    /// The player has it.
    QL_KEY_CARRIED = 1,
    /// It was for single use, and has opened its lock.
    QL_KEY_SPENT = 2,
}

/// How far a quest has come.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_progress {
    /// The quest.
    pub quest_id: i32,
    /// How many times it has been mended.
    pub revision: u32,
    /// Where it stands.
    pub state: ql_quest_state,
    /// The index of the step to do next.
    pub step: i32,
    /// How many of that step's count are done.
    pub count: i32,
    /// The pay for the bonuses of the steps that are done.
    pub bonus_coins: u32,
    /// Whether the next step had a bonus, and lost it.
    pub is_bonus_lost: bool,
}

impl From<Progress> for ql_progress {
    fn from(Progress { quest, state, step, count, is_bonus_lost, bonus_coins }: Progress) -> Self {
        Self {
            quest_id: quest.id as i32,
            revision: quest.revision,
            state: state.into(),
            step: step as i32,
            count: count as i32,
            bonus_coins,
            is_bonus_lost,
        }
    }
}

/// Makes an offered quest active, and reserves the characters and items that it needs. `QL_UNSATISFIABLE` if an active
/// quest has reserved one of them, or if it cannot be finished as things stand.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_accept(journal: *mut ql_journal, quest_id: i32) -> ql_status {
    guard(|| handles::get(journal)?.play(|journal| journal.accept(unsigned(quest_id, "quest_id")?)))
}

/// Gives the status that `ql_journal_accept` would, and changes nothing.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_check_offer(journal: *const ql_journal, quest_id: i32) -> ql_status {
    guard(|| Ok(handles::get(journal)?.shared.snapshot()?.check_offer(unsigned(quest_id, "quest_id")?)?))
}

/// Drops a quest or turns an offer down, and gives back what it had reserved. The rest of its line is withdrawn.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_abandon(journal: *mut ql_journal, quest_id: i32) -> ql_status {
    guard(|| handles::get(journal)?.shared.change(|journal| journal.abandon(unsigned(quest_id, "quest_id")?)))
}

/// Takes your word that the player did a quest's next step, there where it is. An offer is accepted first. It suits a
/// game that keeps its own counts.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_complete_step(
    journal: *mut ql_journal,
    quest_id: i32,
    steps_left: Option<&mut size_t>,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let steps_left = required(steps_left, "steps_left")?;
        *steps_left = journal.play(|journal| journal.complete_step(unsigned(quest_id, "quest_id")?))?;
        Ok(())
    })
}

/// Gets how far one quest has come.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_get_progress(
    journal: *const ql_journal,
    quest_id: i32,
    progress: Option<&mut ql_progress>,
) -> ql_status {
    guard(|| {
        let found =
            handles::get(journal)?.shared.peek(|journal| journal.progress(unsigned(quest_id, "quest_id")?))??;
        *required(progress, "progress")? = found.into();
        Ok(())
    })
}

/// Writes the progress of every quest that is waiting, offered or active, in order of id. With null for `quests`, it
/// only counts them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_write_quests(
    journal: *const ql_journal,
    quests: *mut ql_progress,
    room: size_t,
    count: Option<&mut size_t>,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let count = required(count, "count")?;
        // The buffer may hold any bytes, which are not all valid for the enum and the bool in a `ql_progress`.
        // SAFETY: the header's rule for buffers.
        let quests = unsafe { buffer(quests.cast::<MaybeUninit<ql_progress>>(), room, "quests") }?;
        *count = journal.shared.peek(|journal| {
            write_list(quests, journal.quests().map(|progress| MaybeUninit::new(progress.into())), "quests")
        })??;
        Ok(())
    })
}

/// Makes a handle to one of those quests, as it is now.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_create_quest(
    journal: *const ql_journal,
    quest_id: i32,
    quest: Option<&mut *mut ql_quest>,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let quest = required(quest, "quest")?;
        *quest = quest_handle(journal.shared.peek(|journal| journal.progress(unsigned(quest_id, "quest_id")?))??.quest);
        Ok(())
    })
}

/// Gets what has become of a key, by its index among those of the graph that the journal was made with.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_get_key_state(
    journal: *const ql_journal,
    index: size_t,
    state: Option<&mut ql_key_state>,
) -> ql_status {
    guard(|| {
        let found = handles::get(journal)?.shared.peek(|journal| journal.keys().get(index).copied())?;
        let state = required(state, "state")?;
        *state = match found.ok_or_else(|| error!(NotFound, "the graph has no key {index}"))? {
            KeyState::Lying => ql_key_state::QL_KEY_LYING,
            KeyState::Carried => ql_key_state::QL_KEY_CARRIED,
            KeyState::Spent => ql_key_state::QL_KEY_SPENT,
        };
        Ok(())
    })
}
