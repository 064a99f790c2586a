//! What the player could do next.

use libc::{c_char, size_t};

use super::boundary::arguments::{required, unsigned};
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, Store, pointer_or_null};
use super::boundary::status::{guard, ql_status};
use super::entity::lend_strings;
use super::plot::lend_action;
use super::text::lend_text;
use super::{QL_NO_REGION, ql_action, ql_goal, ql_journal, ql_strings, ql_text, ql_vec3};
use crate::journal::{Hint, Report};
use crate::quest::{Action, Goal};

/// The next useful thing to do for a quest.
pub struct ql_hint {
    hint: Hint,
    info: Loan<ql_hint_info>,
}

impl Object for ql_hint {
    const NAME: &'static str = "ql_hint";
}

/// What the player can do at one moment.
pub struct ql_actions {
    actions: Vec<Action>,
    info: Loan<ql_actions_info>,
}

impl Object for ql_actions {
    const NAME: &'static str = "ql_actions";
}

/// What a hint asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_hint_kind {
    /// Enter `region`.
    ///
    /// `ql_journal_report_entered` reports it.
    QL_HINT_ENTER = 0,
    /// Do `goal` to `target`, `count` times.
    ///
    /// `ql_journal_report_deed` reports it.
    QL_HINT_DEED = 1,
    /// Do `action` with `subjects`.
    ///
    /// `ql_journal_report_action` reports it.
    QL_HINT_ACTION = 2,
    /// Open the way from `region` to `locked_region`.
    ///
    /// `ql_journal_report_way` reports it.
    QL_HINT_UNLOCK = 3,
}

/// The next useful thing to do for a quest. What its kind has no use for is zero, null or `QL_NO_REGION`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_hint_info {
    /// It, as a sentence.
    pub text: ql_text,
    /// The region where the player will then be.
    pub region: i32,
    /// A spot there that can be walked to.
    pub position: ql_vec3,
    /// The regions to walk through, from the player's to that one. No lock is on it.
    pub way: *const i32,
    /// How many regions; at least one.
    pub way_count: size_t,
    /// What sort of thing it asks for.
    pub kind: ql_hint_kind,
    /// What a deed is.
    pub goal: ql_goal,
    /// Who or what a deed is about, if anything.
    pub target: *const c_char,
    /// How many times a deed is still to be done.
    pub count: i32,
    /// The region behind the lock.
    pub locked_region: i32,
    /// The pack's action.
    pub action: *const c_char,
    /// The ids of who and what takes part in it.
    pub subjects: ql_strings,
}

/// Some actions.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_actions_info {
    /// In the pack's order. Their reactions are not filled in.
    pub actions: *const ql_action,
    /// How many actions.
    pub action_count: size_t,
}

fn lend_hint(store: &mut Store, hint: &Hint) -> ql_hint_info {
    // Start from a hint to enter a region, which has only the fields that every kind of hint has.
    let info = ql_hint_info {
        text: lend_text(store, &hint.text),
        region: hint.region as i32,
        position: hint.position.into(),
        way: pointer_or_null(&hint.way).cast(),
        way_count: hint.way.len(),
        kind: ql_hint_kind::QL_HINT_ENTER,
        goal: Goal::Visit.into(),
        target: std::ptr::null(),
        count: 0,
        locked_region: QL_NO_REGION,
        action: std::ptr::null(),
        subjects: ql_strings { items: std::ptr::null(), count: 0 },
    };

    // The other kinds add fields of their own.
    match &hint.report {
        Report::Did { goal, target, count } => ql_hint_info {
            kind: ql_hint_kind::QL_HINT_DEED,
            goal: (*goal).into(),
            target: store.optional_text(target.as_deref()),
            count: *count as i32,
            ..info
        },
        Report::Acted { action, subjects } => ql_hint_info {
            kind: ql_hint_kind::QL_HINT_ACTION,
            action: store.text(action),
            subjects: lend_strings(store, subjects),
            ..info
        },
        Report::Way { to, .. } => {
            ql_hint_info { kind: ql_hint_kind::QL_HINT_UNLOCK, locked_region: *to as i32, ..info }
        }
        _ => info,
    }
}

/// Finds the next thing to do for an active quest. Following hints finishes it. Asking changes nothing.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_create_hint(
    journal: *const ql_journal,
    quest_id: i32,
    hint: Option<&mut *mut ql_hint>,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let hint = required(hint, "hint")?;
        let found = journal.shared.snapshot()?.hint(unsigned(quest_id, "quest_id")?)?;
        *hint = handles::insert(ql_hint { hint: found, info: Loan::new() });
        Ok(())
    })
}

/// Frees a hint.
#[unsafe(no_mangle)]
pub extern "C" fn ql_hint_free(hint: *mut ql_hint) -> ql_status {
    handles::free(hint)
}

/// Lends a hint's words, its place, and what it asks for.
#[unsafe(no_mangle)]
pub extern "C" fn ql_hint_get_info(hint: *const ql_hint, info: Option<&mut ql_hint_info>) -> ql_status {
    guard(|| {
        let ql_hint { hint, info: loan } = &*handles::get(hint)?;
        *required(info, "info")? = loan.get(|store| lend_hint(store, hint));
        Ok(())
    })
}

/// Reports that the player has done what a hint asks for.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_follow_hint(journal: *mut ql_journal, hint: *const ql_hint) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let hint = handles::get(hint)?;
        journal.play(|journal| journal.report(&hint.hint.report))
    })
}

/// Lists the pack's actions that the player can do now, as for a menu; of very many, the first 10,000.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_create_actions(
    journal: *const ql_journal,
    actions: Option<&mut *mut ql_actions>,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let actions = required(actions, "actions")?;
        let possible = journal.shared.snapshot()?.possible_actions()?;
        *actions = handles::insert(ql_actions { actions: possible, info: Loan::new() });
        Ok(())
    })
}

/// Frees actions.
#[unsafe(no_mangle)]
pub extern "C" fn ql_actions_free(actions: *mut ql_actions) -> ql_status {
    handles::free(actions)
}

/// Lends actions.
#[unsafe(no_mangle)]
pub extern "C" fn ql_actions_get_info(actions: *const ql_actions, info: Option<&mut ql_actions_info>) -> ql_status {
    guard(|| {
        let ql_actions { actions, info: loan } = &*handles::get(actions)?;
        *required(info, "info")? = loan
            .get(|store| ql_actions_info { actions: store.list(actions, lend_action), action_count: actions.len() });
        Ok(())
    })
}
