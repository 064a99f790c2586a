//! A journal: making quests in it, and its cast and stock.

use libc::{c_char, size_t};

use super::boundary::arguments::{self, required, text, unsigned};
use super::boundary::handles::{self, Object};
use super::boundary::shared::Shared;
use super::boundary::status::{Outcome, guard, ql_status};
use super::entity::{cast_handle, read_entities};
use super::graph::graph_handle;
use super::library::context;
use super::pack::{pack_handle, pack_of};
use super::quest::quest_handle;
use super::{ql_cast, ql_entity, ql_graph, ql_pack, ql_quest};
use crate::base::error::Result;
use crate::region::estimate;
use crate::{Journal, Options, Seed};

/// A journal on more regions than this is always changed in place, since copying it would take over a millisecond.
const MOST_REGIONS_TO_COPY: usize = 10_000;

/// The quests of one game while it is played. The same seed and the same calls give the same quests and events.
pub struct ql_journal {
    pub(super) shared: Shared<Journal>,
}

impl Object for ql_journal {
    const NAME: &'static str = "ql_journal";
}

impl ql_journal {
    /// Makes a change after which plots may have to be planned again.
    pub(super) fn play<R>(&self, change: impl FnOnce(&mut Journal) -> Result<R>) -> Outcome<R> {
        self.shared.change_at_length(|journal| journal.has_plots() && is_quick_to_copy(journal), change)
    }
}

fn is_quick_to_copy(journal: &Journal) -> bool {
    journal.graph().regions().len() <= MOST_REGIONS_TO_COPY
}

pub(super) fn journal_handle(journal: Journal) -> *mut ql_journal {
    handles::insert(ql_journal { shared: Shared::new("journal", journal) })
}

/// How a journal stands.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_journal_info {
    /// The seed that it was made with.
    pub seed: u64,
    /// The region that the player is in.
    pub region: i32,
    /// Whether it runs the pack's reactions.
    pub runs_reactions: bool,
    /// How many quests are waiting, offered or active.
    pub quest_count: size_t,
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

/// Makes an empty journal, with the player at the spawn and every region's stock as the graph has it.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_create(
    graph: *const ql_graph,
    seed: u64,
    pack: *const ql_pack,
    journal: Option<&mut *mut ql_journal>,
) -> ql_status {
    guard(|| {
        let graph = handles::get(graph)?;
        let journal = required(journal, "journal")?;
        let _room = estimate::journal(&graph.graph)?;
        *journal = journal_handle(Journal::new(&graph.graph, Seed(seed), &pack_of(pack)?));
        Ok(())
    })
}

/// Frees a journal.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_free(journal: *mut ql_journal) -> ql_status {
    handles::free(journal)
}

/// Gets a journal's seed, and where the player is.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_get_info(journal: *const ql_journal, info: Option<&mut ql_journal_info>) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        *required(info, "info")? = journal.shared.peek(|journal| ql_journal_info {
            seed: journal.seed().0,
            region: journal.region() as i32,
            runs_reactions: journal.options().reactions,
            quest_count: journal.quests().len(),
        })?;
        Ok(())
    })
}

/// Sets how a journal follows the game, with the options of "journal". Those left out go back to their defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_set_options(journal: *mut ql_journal, options: *const c_char) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        journal.play(|journal| journal.set_options(&options))
    })
}

/// Makes a handle to the graph that a journal was made with; or, with `as_played`, to that graph without the ways that
/// are shut, the locks that are open and the keys that are spent.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_create_graph(
    journal: *const ql_journal,
    as_played: bool,
    graph: Option<&mut *mut ql_graph>,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let graph = required(graph, "graph")?;
        let journal = journal.shared.snapshot()?;
        let chosen = if as_played { journal.present_graph() } else { journal.graph() };
        *graph = graph_handle(chosen.clone());
        Ok(())
    })
}

/// Makes a handle to the pack that a journal was made with.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_create_pack(journal: *const ql_journal, pack: Option<&mut *mut ql_pack>) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let pack = required(pack, "pack")?;
        *pack = pack_handle(journal.shared.peek(|journal| journal.pack().clone())?);
        Ok(())
    })
}

/// Makes a quest from how things stand, offers it, and promises it the stock that it needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_generate(
    journal: *mut ql_journal,
    options: *const c_char,
    quest: Option<&mut *mut ql_quest>,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let quest = required(quest, "quest")?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        let context = context()?;
        let entered = journal.shared.search_then_change(
            |journal| journal.preview(&options, &context),
            |journal, previewed, outdated| match outdated {
                None => journal.admit(previewed),
                Some(snapshot) => journal.adopt(previewed, snapshot),
            },
        )?;
        *quest = quest_handle(entered);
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
        let journal = handles::get(journal)?;
        let quest = required(quest, "quest")?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        *quest = quest_handle(journal.shared.snapshot()?.preview(&options, &context()?)?.into());
        Ok(())
    })
}

/// Sets who and what plot quests are about, and checks the quests that name them. Without this, a cast is generated from
/// the journal's seed.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_set_cast(journal: *mut ql_journal, cast: *const ql_cast) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let cast = handles::get(cast)?;
        journal.shared.change_at_length(is_quick_to_copy, |journal| journal.set_cast(&cast.cast))
    })
}

/// Adds entities to the journal's cast, in place of any with the same ids. To change one, as when it gains a
/// level, hand in an altered copy from `ql_journal_create_cast`: nothing of the old one is kept.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_update_cast(
    journal: *mut ql_journal,
    entities: *const ql_entity,
    count: size_t,
) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        // SAFETY: the header's rules for strings and arrays.
        let entities = unsafe { read_entities(entities, count) }?;
        journal.shared.change_at_length(is_quick_to_copy, |journal| journal.update_cast(entities))
    })
}

/// Makes a handle to the journal's cast as it is now.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_create_cast(journal: *const ql_journal, cast: Option<&mut *mut ql_cast>) -> ql_status {
    guard(|| {
        let journal = handles::get(journal)?;
        let cast = required(cast, "cast")?;
        *cast = cast_handle(journal.shared.snapshot()?.cast()?);
        Ok(())
    })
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
        let journal = handles::get(journal)?;
        // SAFETY: the header's rule for strings.
        let name = unsafe { text(name, "name") }?;
        journal.shared.change(|journal| journal.restock(unsigned(region, "region")?, name, unsigned(count, "count")?))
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
        let journal = handles::get(journal)?;
        // SAFETY: the header's rule for strings.
        let name = unsafe { text(name, "name") }?;
        let region = unsigned(region, "region")?;
        let found = journal.shared.peek(|journal| journal.stock(region, name))??;
        *required(level, "level")? =
            ql_stock_level { present: found.present as i32, unpromised: found.unpromised as i32 };
        Ok(())
    })
}

/// Checks that each region holds all that is promised from it, and that hints finish each active quest.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_validate(journal: *const ql_journal) -> ql_status {
    guard(|| Ok(handles::get(journal)?.shared.snapshot()?.validate()?))
}
