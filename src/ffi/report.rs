//! Telling a journal what has happened.

use std::mem::MaybeUninit;

use libc::{c_char, size_t};

use super::boundary::arguments::{enum_value, optional_text, text, unsigned};
use super::boundary::handles;
use super::boundary::status::{guard, ql_status};
use super::entity::read_strings;
use super::{ql_goal, ql_journal, ql_relation, ql_strings};
use crate::base::error::Result;
use crate::cast::{Fact, Relation};
use crate::journal::Report;
use crate::quest::Goal;

/// The body of every `ql_journal_report_*`: checks the handle, has `read` check the other arguments, and reports.
fn report(journal: *mut ql_journal, read: impl FnOnce() -> Result<Report>) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let report = read()?;
        journal.play(|journal| journal.report(&report))
    })
}

/// The player has come into a region. All that they are reported to do is done in the region that they last entered.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_report_entered(journal: *mut ql_journal, region: i32) -> ql_status {
    report(journal, || Ok(Report::Entered { region: unsigned(region, "region")? }))
}

/// The player has defeated, gathered, talked or done whatever else a step can ask for, `count` times. The target is a
/// step's, a key's name or an id of the cast's; one that the journal does not know counts for nothing, and null for any
/// step with this goal. One of the cast who is defeated is dead, and an item or a key that is gathered is the player's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_report_deed(
    journal: *mut ql_journal,
    goal: MaybeUninit<ql_goal>,
    target: *const c_char,
    count: i32,
) -> ql_status {
    // SAFETY: the header's rules for strings, arrays and enums.
    report(journal, || unsafe {
        let goal = enum_value(goal, Goal::ALL, "goal")?;
        let target = optional_text(target, "target")?.map(String::from);
        Ok(Report::Did { goal, target, count: unsigned(count, "count")? })
    })
}

/// The player has handed over an item of the cast's to one of the cast, or any parcel to a step's target.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_report_gift(
    journal: *mut ql_journal,
    item: *const c_char,
    recipient: *const c_char,
) -> ql_status {
    // SAFETY: the header's rules for strings, arrays and enums.
    report(journal, || unsafe {
        Ok(Report::Gave { item: text(item, "item")?.into(), recipient: text(recipient, "recipient")?.into() })
    })
}

/// The player was "seen" or "hurt", or has met another mishap that the pack's bonuses are lost by.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_report_mishap(journal: *mut ql_journal, mishap: *const c_char) -> ql_status {
    // SAFETY: the header's rules for strings, arrays and enums.
    report(journal, || unsafe { Ok(Report::Suffered { mishap: text(mishap, "mishap")?.into() }) })
}

/// Something about the cast has become so, or with `holds` false, no longer is. The arguments are those of `ql_fact`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_report_fact(
    journal: *mut ql_journal,
    subject: *const c_char,
    relation: MaybeUninit<ql_relation>,
    object: *const c_char,
    holds: bool,
) -> ql_status {
    // SAFETY: the header's rules for strings, arrays and enums.
    report(journal, || unsafe {
        // These are in the order of `ql_relation`.
        let relations = [Relation::Is, Relation::At, Relation::With, Relation::Has];
        let relation = enum_value(relation, &relations, "relation")?;
        let subject = text(subject, "subject")?;
        let object = text(object, "object")?;
        Ok(Report::Fact(Fact { holds, ..Fact::new(subject, relation, object) }))
    })
}

/// The player has done one of the pack's actions, with all its effects. `QL_UNSATISFIABLE` if it cannot be done now.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_report_action(
    journal: *mut ql_journal,
    action: *const c_char,
    subjects: *const *const c_char,
    subject_count: size_t,
) -> ql_status {
    // SAFETY: the header's rules for strings, arrays and enums.
    report(journal, || unsafe {
        let subjects = read_strings(ql_strings { items: subjects, count: subject_count }, "subjects")?;
        Ok(Report::Acted { action: text(action, "action")?.into(), subjects })
    })
}

/// A way between two regions has been shut for good, or has been opened, unlocked or newly made.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_report_way(journal: *mut ql_journal, from: i32, to: i32, is_open: bool) -> ql_status {
    report(journal, || Ok(Report::Way { from: unsigned(from, "from")?, to: unsigned(to, "to")?, is_open }))
}

/// A region now has this many of a stock, as when a herd moves off or a fire takes the herbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_report_stock(
    journal: *mut ql_journal,
    region: i32,
    name: *const c_char,
    count: i32,
) -> ql_status {
    // SAFETY: the header's rules for strings, arrays and enums.
    report(journal, || unsafe {
        let region = unsigned(region, "region")?;
        let count = unsigned(count, "count")?;
        Ok(Report::Stock { region, name: text(name, "name")?.into(), count })
    })
}
