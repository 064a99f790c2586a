//! Making quests and keeping their books.

use std::ffi::CStr;

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, bad_input, check, get, report};
use crate::arguments::{Content, Options, c_text};
use crate::map::QuestloomMap;
use crate::plot::{QuestloomEntity, read_cast};
use crate::quest::{self, QuestloomLine, QuestloomOutline, QuestloomQuest};

/// The quests of one game, and the stock that they draw on. The same map and the same calls give the same quests.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomJournal {
    handle: Handle<ql_journal>,
    map: Gd<QuestloomMap>,
    pack: Content,
}

#[godot_api]
impl QuestloomJournal {
    /// An empty journal for quests on a map, drawn from the map's seed.
    #[func]
    fn create(map: Option<Gd<QuestloomMap>>, #[opt(default = Content::default())] pack: Content) -> Option<Gd<Self>> {
        report(|| {
            let map = map.ok_or_else(|| bad_input("map: is null"))?;
            let (graph, seed) = graph_and_seed(&map);
            let handle = Handle::new(ql_journal_free, |out| ql_journal_create(graph, seed, pack.raw(), out))?;
            Ok(Gd::from_object(Self { handle, map, pack }))
        })
    }

    /// Hands in the game's own characters, items and places for plot quests, as a Dictionary or JSON text.
    #[func]
    fn set_cast(&self, cast: Options) -> bool {
        let (graph, pack) = (graph_and_seed(&self.map).0, self.pack.raw());
        // SAFETY: the text outlives the call.
        self.use_cast(&cast, |json, out| unsafe {
            ql_cast_import(graph, json.as_ptr().cast(), json.count_bytes(), pack, out)
        })
    }

    /// Generates the cast with the options of "cast". Without this or `set_cast`, it is generated with the defaults.
    #[func]
    fn generate_cast(&self, options: Options) -> bool {
        let ((graph, seed), pack) = (graph_and_seed(&self.map), self.pack.raw());
        // SAFETY: the options outlive the call.
        self.use_cast(&options, |json, out| unsafe { ql_cast_generate(graph, seed, json.as_ptr(), pack, out) })
    }

    /// The player, and then the other characters, the items and the places.
    #[func]
    fn get_cast(&self) -> Array<Gd<QuestloomEntity>> {
        report(|| read_cast(&Handle::new(ql_cast_free, |out| ql_journal_create_cast(self.handle.raw, out))?))
            .unwrap_or_default()
    }

    /// The quest that `generate` would now make, without entering it.
    #[func]
    fn preview(&self, #[opt(default = Options::default())] options: Options) -> Option<Gd<QuestloomQuest>> {
        // SAFETY: the options outlive the call.
        let create =
            |json: &CStr, out: Option<&mut _>| unsafe { ql_journal_preview(self.handle.raw, json.as_ptr(), out) };
        report(|| options.json().and_then(|json| quest::read(Handle::new(ql_quest_free, |out| create(&json, out))?)))
    }

    /// Makes a quest, and promises it the stock that it needs.
    #[func]
    fn generate(&self, #[opt(default = Options::default())] options: Options) -> Option<Gd<QuestloomQuest>> {
        report(|| {
            let options = options.json()?;
            // SAFETY: the options outlive the call.
            quest::read(Handle::new(ql_quest_free, |out| unsafe {
                ql_journal_generate(self.handle.raw, options.as_ptr(), out)
            })?)
        })
    }

    /// Makes a line of arc quests, and promises all of them their stock.
    #[func]
    fn generate_line(&self, #[opt(default = Options::default())] options: Options) -> Option<Gd<QuestloomLine>> {
        // SAFETY: the options outlive the call.
        let create = |options: &CStr, out: Option<&mut _>| unsafe {
            ql_journal_generate_line(self.handle.raw, options.as_ptr(), out)
        };
        report(|| {
            options.json().and_then(|json| quest::read_line(&Handle::new(ql_line_free, |out| create(&json, out))?))
        })
    }

    /// Distinct outlines of arc quests, in order of act and difficulty. It changes nothing.
    #[func]
    fn get_library(&self, #[opt(default = Options::default())] options: Options) -> Array<Gd<QuestloomOutline>> {
        // SAFETY: the options outlive the call.
        let create = |options: &CStr, out: Option<&mut _>| unsafe {
            ql_journal_create_library(self.handle.raw, options.as_ptr(), out)
        };
        report(|| {
            options
                .json()
                .and_then(|json| quest::read_library(&Handle::new(ql_library_free, |out| create(&json, out))?))
        })
        .unwrap_or_default()
    }

    /// Records that the player did a quest's next step, and returns how many are left, or -1 for an error.
    #[func]
    fn complete_step(&self, quest_id: i32) -> i64 {
        report(|| get(|out| ql_journal_complete_step(self.handle.raw, quest_id, out))).map_or(-1, |left| left as i64)
    }

    /// Drops a quest, and gives back the stock that its remaining steps held.
    #[func]
    fn abandon(&self, quest_id: i32) -> bool {
        report(|| check(ql_journal_abandon(self.handle.raw, quest_id))).is_some()
    }

    /// Adds to a region's stock, as when enemies come back or herbs grow again.
    #[func]
    fn restock(&self, region: i32, stock: StringName, count: i32) -> bool {
        // SAFETY: the name outlives the call.
        report(|| check(unsafe { ql_journal_restock(self.handle.raw, region, c_text(stock).as_ptr(), count) }))
            .is_some()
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

    /// Checks every open quest, and that each region holds all that is promised from it.
    #[func]
    fn validate(&self) -> bool {
        report(|| check(ql_journal_validate(self.handle.raw))).is_some()
    }

    fn use_cast(&self, data: &Options, create: impl FnOnce(&CStr, Option<&mut *mut ql_cast>) -> ql_status) -> bool {
        let make =
            || -> Outcome<_> { data.json().and_then(|json| Handle::new(ql_cast_free, |out| create(&json, out))) };
        report(|| check(ql_journal_set_cast(self.handle.raw, make()?.raw))).is_some()
    }

    fn level(&self, region: i32, stock: StringName) -> Option<ql_stock_level> {
        // SAFETY: the name outlives the call.
        report(|| get(|out| unsafe { ql_journal_get_stock(self.handle.raw, region, c_text(stock).as_ptr(), out) }))
    }
}

fn graph_and_seed(map: &Gd<QuestloomMap>) -> (*const ql_graph, u64) {
    let map = map.bind();
    (map.graph.as_ref().map_or(std::ptr::null_mut(), |graph| graph.bind().handle.raw), map.seed as u64)
}
