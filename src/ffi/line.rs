//! Libraries of arcs, and quest lines.

use libc::{c_char, size_t};

use super::boundary::arguments::{self, required};
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, pointer_or_null};
use super::boundary::status::{guard, ql_status};
use super::quest::quest_handle;
use super::text::lend_text;
use super::{ql_graph, ql_journal, ql_quest, ql_text};
use crate::Options;
use crate::base::error::error;
use crate::quest::{Outline, QuestLine};
use crate::region::estimate;

/// Arc quests that read as one story. The same giver, ally and boss appear throughout.
pub struct ql_line {
    line: QuestLine,
    info: Loan<ql_line_info>,
}

impl Object for ql_line {
    const NAME: &'static str = "ql_line";
}

/// Distinct outlines of arc quests.
pub struct ql_library {
    outlines: Vec<Outline>,
    info: Loan<ql_library_info>,
}

impl Object for ql_library {
    const NAME: &'static str = "ql_library";
}

/// Arc quests that read as one story. The same giver, ally and boss appear throughout.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_line_info {
    /// What to call it.
    pub title: ql_text,
    /// The act of its first quest and of its last.
    pub acts: [i32; 2],
    /// How many quests.
    pub quest_count: size_t,
}

/// The places of an arc quest that is not yet written, and so counts on no stock.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_outline {
    /// Regions, in order. Give these as the option `arc.places` to have the quest written.
    pub places: *const i32,
    /// How many places.
    pub place_count: size_t,
    /// Their commonest act.
    pub act: i32,
    /// 1 to 10.
    pub difficulty: i32,
}

/// What a library holds.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_library_info {
    /// In order of act and difficulty.
    pub outlines: *const ql_outline,
    /// How many outlines.
    pub outline_count: size_t,
}

/// Makes a quest line by the options of "quests" under `line` and `arc`, and promises all its quests their stock. The
/// first is offered, and each of the others once the one before it is finished.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_generate_line(
    journal: *mut ql_journal,
    options: *const c_char,
    line: Option<&mut *mut ql_line>,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let line = required(line, "line")?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        // The line is made on a draft of the journal, which takes the journal's place unless that has changed.
        let generated = journal.shared.search_then_change(
            |journal| {
                let _room = estimate::journal(journal.graph())?;
                let mut draft = journal.clone();
                Ok((draft.generate_line(&options)?, draft))
            },
            |journal, (generated, draft), outdated| match outdated {
                None => {
                    *journal = draft;
                    Ok(generated)
                }
                Some(snapshot) => journal.adopt_line(generated, snapshot),
            },
        )?;
        *line = handles::insert(ql_line { line: generated, info: Loan::new() });
        Ok(())
    })
}

/// Frees a line. Its quests stay in their journal.
#[unsafe(no_mangle)]
pub extern "C" fn ql_line_free(line: *mut ql_line) -> ql_status {
    handles::free(line)
}

/// Lends a line's title, acts and length.
#[unsafe(no_mangle)]
pub extern "C" fn ql_line_get_info(line: *const ql_line, info: Option<&mut ql_line_info>) -> ql_status {
    guard(|| {
        let ql_line { line: QuestLine { title, acts, quests }, info: loan } = &*handles::get(line)?;
        *required(info, "info")? = loan.get(|store| ql_line_info {
            title: lend_text(store, title),
            acts: acts.map(i32::from),
            quest_count: quests.len(),
        });
        Ok(())
    })
}

/// Makes a handle to one of a line's quests, counting from 0.
#[unsafe(no_mangle)]
pub extern "C" fn ql_line_create_quest(
    line: *const ql_line,
    index: size_t,
    quest: Option<&mut *mut ql_quest>,
) -> ql_status {
    guard(|| {
        let line = handles::get(line)?;
        let quest = required(quest, "quest")?;
        let quests = &line.line.quests;
        let missing = || error!(NotFound, "there is no quest {index}; the line has {}", quests.len());
        *quest = quest_handle(quests.get(index).ok_or_else(missing)?.clone());
        Ok(())
    })
}

/// Checks each quest, and that acts never go back, difficulty is a pyramid, no quest repeats and the giver recurs.
#[unsafe(no_mangle)]
pub extern "C" fn ql_line_validate(line: *const ql_line, graph: *const ql_graph) -> ql_status {
    guard(|| Ok(handles::get(line)?.line.validate(&handles::get(graph)?.graph)?))
}

/// Finds up to `line.library` distinct outlines for the journal's present stock. It changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_create_library(
    journal: *const ql_journal,
    options: *const c_char,
    library: Option<&mut *mut ql_library>,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        let library = required(library, "library")?;
        let outlines = journal.shared.snapshot()?.library(&options)?;
        *library = handles::insert(ql_library { outlines, info: Loan::new() });
        Ok(())
    })
}

/// Frees a library.
#[unsafe(no_mangle)]
pub extern "C" fn ql_library_free(library: *mut ql_library) -> ql_status {
    handles::free(library)
}

/// Lends a library's outlines.
#[unsafe(no_mangle)]
pub extern "C" fn ql_library_get_info(library: *const ql_library, info: Option<&mut ql_library_info>) -> ql_status {
    guard(|| {
        let ql_library { outlines, info: loan } = &*handles::get(library)?;
        *required(info, "info")? = loan.get(|store| ql_library_info {
            outlines: store.list(outlines, |_, outline| ql_outline {
                places: pointer_or_null(&outline.places).cast(),
                place_count: outline.places.len(),
                act: outline.act.into(),
                difficulty: outline.difficulty.into(),
            }),
            outline_count: outlines.len(),
        });
        Ok(())
    })
}
