//! What a game can ask of its journal. None of it changes anything.

use godot::prelude::*;
use questloom::ffi::*;

use super::{QuestloomJournal, spots};
use crate::abi::{Handle, Outcome, ask, attempt, check, get, report};
use crate::arguments::c_text;
use crate::entity::read_cast;
use crate::graph::QuestloomGraph;
use crate::pack::QuestloomPack;
use crate::plot::read_actions;
use crate::records::{QuestloomAction, QuestloomEntity, QuestloomHint, QuestloomProgress, QuestloomQuest};

#[godot_api(secondary)]
impl QuestloomJournal {
    /// Its quests in order of id: all, or those in one of QuestloomProgress's STATE constants.
    #[func]
    fn get_quests(&mut self, #[opt(default = -1)] state: i32) -> Array<Gd<QuestloomQuest>> {
        let all = self.is_started().then(|| report(|| self.all_quests())).flatten().unwrap_or_default();
        all.into_iter().filter(|it| state < 0 || it.0 as i32 == state).map(|it| it.1).collect()
    }

    /// A quest as it is now, or null if it has left the journal.
    #[func]
    fn get_quest(&mut self, quest_id: i32) -> Option<Gd<QuestloomQuest>> {
        ask(|| self.quest(quest_id))
    }

    /// How far a quest has come, or null if it has left the journal.
    #[func]
    fn get_progress(&self, quest_id: i32) -> Option<Gd<QuestloomProgress>> {
        ask(|| Ok(QuestloomProgress::read(&self.read(|journal, out| ql_journal_get_progress(journal, quest_id, out))?)))
    }

    /// The next thing to do for an active quest. Following hints finishes it. On a level, the position of a hint about
    /// a key is the key's, and that of a hint to unlock a door is in front of the door.
    #[func]
    fn get_hint(&self, quest_id: i32) -> Option<Gd<QuestloomHint>> {
        ask(|| {
            let hint = self.create(ql_hint_free, |journal, out| ql_journal_create_hint(journal, quest_id, out))?;
            let (info, lender) = hint.lend(ql_hint_get_info)?;
            // SAFETY: the lender is held.
            let mut hint = unsafe { QuestloomHint::read(&info, &lender) };
            if let Some(spot) = self.map.as_ref().and_then(|map| spots::find(&info, &map.bind())) {
                hint.bind_mut().position = spot;
            }
            Ok(hint)
        })
    }

    /// The pack's actions that the player can do now, as for a menu.
    #[func]
    fn get_actions(&self) -> Array<Gd<QuestloomAction>> {
        report(|| read_actions(self.create(ql_actions_free, |journal, out| ql_journal_create_actions(journal, out))?))
            .unwrap_or_default()
    }

    /// The player, and then the other characters, the items and the places, as they are now.
    #[func]
    fn get_cast(&self) -> Array<Gd<QuestloomEntity>> {
        report(|| read_cast(&self.create(ql_cast_free, |journal, out| ql_journal_create_cast(journal, out))?))
            .unwrap_or_default()
    }

    /// The id of the region that the player last entered, or -1 before the start.
    #[func]
    fn get_region(&self) -> i32 {
        self.read(|journal, out| ql_journal_get_info(journal, out)).map_or(QL_NO_REGION, |info| info.region)
    }

    /// The seed that it was started with, also after a load; or 0 before the start.
    #[func]
    fn get_seed(&self) -> i64 {
        self.read(|journal, out| ql_journal_get_info(journal, out)).map_or(0, |info| info.seed as i64)
    }

    /// The graph that it was started on; or `as_played`, without shut ways, open locks and spent keys.
    #[func]
    fn get_graph(&self, #[opt(default = false)] as_played: bool) -> Option<Gd<QuestloomGraph>> {
        report(|| self.create(ql_graph_free, |journal, out| ql_journal_create_graph(journal, as_played, out)))
            .map(QuestloomGraph::new)
    }

    /// The pack that it runs with, which after `load()` is the save's.
    #[func]
    fn get_running_pack(&self) -> Option<Gd<QuestloomPack>> {
        report(|| self.create(ql_pack_free, |journal, out| ql_journal_create_pack(journal, out)))
            .map(QuestloomPack::around)
    }

    /// One of QuestloomKey's STATE constants for a key, by its index in the graph's keys; or -1.
    #[func]
    fn get_key_state(&self, index: i32) -> i32 {
        report(|| self.read(|journal, out| ql_journal_get_key_state(journal, index as usize, out)))
            .map_or(-1, |it| it as i32)
    }

    /// How many of a stock a region has now.
    #[func]
    fn get_stock(&self, region: i32, stock: StringName) -> i32 {
        self.level(region, stock).map_or(0, |level| level.present)
    }

    /// How many of a region's stock no quest counts on.
    #[func]
    fn get_unpromised_stock(&self, region: i32, stock: StringName) -> i32 {
        self.level(region, stock).map_or(0, |level| level.unpromised)
    }

    /// Checks that each region holds all that is promised from it, and that hints finish each active quest.
    #[func]
    fn validate(&self) -> bool {
        attempt(|| check(ql_journal_validate(self.raw()?)))
    }

    fn level(&self, region: i32, stock: StringName) -> Option<ql_stock_level> {
        report(|| {
            // SAFETY: the name outlives the call.
            self.read(|journal, out| unsafe { ql_journal_get_stock(journal, region, c_text(stock).as_ptr(), out) })
        })
    }

    fn read<T: Copy>(&self, call: impl FnOnce(*const ql_journal, Option<&mut T>) -> ql_status) -> Outcome<T> {
        self.raw().and_then(|journal| get(|out| call(journal, out)))
    }

    fn create<T>(
        &self,
        free: extern "C" fn(*mut T) -> ql_status,
        call: impl FnOnce(*const ql_journal, Option<&mut *mut T>) -> ql_status,
    ) -> Outcome<Handle<T>> {
        self.raw().and_then(|journal| Handle::new(free, |out| call(journal, out)))
    }
}
