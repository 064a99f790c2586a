//! Making quests and keeping their books.

use std::ffi::c_char;
use std::sync::Mutex;

use super::boundary::arguments::{self, required, text, unsigned};
use super::boundary::handles::{self, Object, lock};
use super::boundary::status::{guard, ql_status};
use super::entity::cast_handle;
use super::library::context;
use super::pack::pack_of;
use super::quest::quest_handle;
use super::{ql_cast, ql_graph, ql_pack, ql_quest};
use crate::{Journal, Options, Seed};

/// The quests of one game, and the stock that they draw on. The same seed and the same calls give the same quests.
pub struct ql_journal(pub(super) Mutex<Journal>);

impl Object for ql_journal {
    const NAME: &'static str = "ql_journal";
}

/// One stock of one region.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_stock_level {
    /// How many are there. It drops when the player does the deed.
    pub present: i32,
    /// How many of those no quest counts on. It drops when a quest is made.
    pub unpromised: i32,
}

/// Makes an empty journal, with every region's stock as the graph has it.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_create(
    graph: *const ql_graph,
    seed: u64,
    pack: *const ql_pack,
    journal: Option<&mut *mut ql_journal>,
) -> ql_status {
    guard(|| {
        let (graph, journal) = (handles::get(graph)?, required(journal, "journal")?);
        *journal = handles::insert(ql_journal(Journal::new(&graph.graph, Seed(seed), &pack_of(pack)?).into()));
        Ok(())
    })
}

/// Frees a journal.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_free(journal: *mut ql_journal) -> ql_status {
    handles::free(journal)
}

/// Makes a quest, and promises it the stock that it needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_generate(
    journal: *mut ql_journal,
    options: *const c_char,
    quest: Option<&mut *mut ql_quest>,
) -> ql_status {
    guard(|| {
        let (journal, quest) = (handles::get(journal)?, required(quest, "quest")?);
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        *quest = quest_handle(lock(&journal.0).generate(&options)?);
        Ok(())
    })
}

/// The quest that `ql_journal_generate` would now make, without entering it. With the option `plot.steps`, this tells how
/// many ways your own steps have, or why there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_preview(
    journal: *const ql_journal,
    options: *const c_char,
    quest: Option<&mut *mut ql_quest>,
) -> ql_status {
    guard(|| {
        let (journal, quest) = (handles::get(journal)?, required(quest, "quest")?);
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        *quest = quest_handle(lock(&journal.0).preview(&options, &context()?)?.into());
        Ok(())
    })
}

/// Sets who and what plot quests are about. Without this, a cast is generated from the journal's seed.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_set_cast(journal: *mut ql_journal, cast: *const ql_cast) -> ql_status {
    guard(|| Ok(lock(&handles::get(journal)?.0).set_cast(&handles::get(cast)?.0)?))
}

/// Makes a handle to the journal's cast as it is now.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_create_cast(journal: *const ql_journal, cast: Option<&mut *mut ql_cast>) -> ql_status {
    guard(|| {
        let (journal, cast) = (handles::get(journal)?, required(cast, "cast")?);
        *cast = cast_handle(lock(&journal.0).cast()?.clone());
        Ok(())
    })
}

/// Records that the player did a quest's next step. With no steps left, the quest leaves the journal.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_complete_step(
    journal: *mut ql_journal,
    quest_id: i32,
    steps_left: Option<&mut usize>,
) -> ql_status {
    guard(|| {
        let (journal, steps_left) = (handles::get(journal)?, required(steps_left, "steps_left")?);
        *steps_left = lock(&journal.0).complete_step(unsigned(quest_id, "quest_id")?)?;
        Ok(())
    })
}

/// Drops a quest, and gives back the stock that its remaining steps held.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_abandon(journal: *mut ql_journal, quest_id: i32) -> ql_status {
    guard(|| Ok(lock(&handles::get(journal)?.0).abandon(unsigned(quest_id, "quest_id")?)?))
}

/// Adds to a region's stock, as when enemies come back or herbs grow again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_restock(
    journal: *mut ql_journal,
    region: i32,
    name: *const c_char,
    count: i32,
) -> ql_status {
    guard(|| {
        // SAFETY: the header's rule for strings.
        let (journal, name) = (handles::get(journal)?, unsafe { text(name, "name") }?);
        Ok(lock(&journal.0).restock(unsigned(region, "region")?, name, unsigned(count, "count")?)?)
    })
}

/// Gets both counts of one stock of a region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_get_stock(
    journal: *const ql_journal,
    region: i32,
    name: *const c_char,
    level: Option<&mut ql_stock_level>,
) -> ql_status {
    guard(|| {
        // SAFETY: the header's rule for strings.
        let (journal, name) = (handles::get(journal)?, unsafe { text(name, "name") }?);
        let found = lock(&journal.0).stock(unsigned(region, "region")?, name)?;
        *required(level, "level")? =
            ql_stock_level { present: found.present as i32, unpromised: found.unpromised as i32 };
        Ok(())
    })
}

/// Checks every open quest, and that each region holds all that is promised from it.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_validate(journal: *const ql_journal) -> ql_status {
    guard(|| Ok(lock(&handles::get(journal)?.0).validate()?))
}
