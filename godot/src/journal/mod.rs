//! The journal node: starting, saving, and turning events into signals.

mod offers;
mod questions;
mod reports;
mod spots;

use std::collections::HashMap;

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, attempt, bad_input, bytes, check, get, list, report};
use crate::arguments::{self, Content, Options};
use crate::graph::QuestloomGraph;
use crate::map::QuestloomMap;
use crate::pack::QuestloomPack;
use crate::quest;
use crate::records::{QuestloomEvent, QuestloomQuest};

/// By `ql_event_kind`.
const SIGNALS: [&str; 10] = [
    "quest_offered",
    "step_progressed",
    "step_done",
    "bonus_lost",
    "quest_done",
    "line_done",
    "quest_mended",
    "quest_failed",
    "quest_withdrawn",
    "reaction_ran",
];

/// The quests of one game. Start it on a map, generate and accept quests, and report what the player does.
///
/// The same map and the same calls give the same quests. Signals fire on the main thread, in order, before the call that
/// caused them returns. A handler may call the journal, and may save it.
#[derive(GodotClass)]
#[class(init, base = Node)]
pub struct QuestloomJournal {
    /// The content that `start()` uses, or null for the built-in pack. Give the map the same.
    #[export]
    pack: Option<Gd<QuestloomPack>>,
    handle: Option<Handle<ql_journal>>,
    /// The map that it is played on, if that is known. A save holds only the graph.
    map: Option<Gd<QuestloomMap>>,
    /// So that a quest is one object, and its last event can still name it.
    quests: HashMap<i32, Gd<QuestloomQuest>>,
    is_telling: bool,
    base: Base<Node>,
}

#[godot_api]
impl QuestloomJournal {
    /// It has been started or loaded.
    #[signal]
    fn started();
    /// Something in it has changed, after any other signals for that change. A quest log redraws on this.
    #[signal]
    fn changed();
    /// Any event, before the signal of its own kind.
    #[signal]
    fn event_occurred(event: Gd<QuestloomEvent>);
    /// The next quest of a line can now be accepted.
    #[signal]
    fn quest_offered(event: Gd<QuestloomEvent>);
    /// More of a step's count is done, but not all.
    #[signal]
    fn step_progressed(event: Gd<QuestloomEvent>);
    /// A step is done.
    #[signal]
    fn step_done(event: Gd<QuestloomEvent>);
    /// A step's bonus can no longer be had.
    #[signal]
    fn bonus_lost(event: Gd<QuestloomEvent>);
    /// A quest is finished. The event has its pay.
    #[signal]
    fn quest_done(event: Gd<QuestloomEvent>);
    /// The last quest of a line is finished.
    #[signal]
    fn line_done(event: Gd<QuestloomEvent>);
    /// A quest has other steps or another giver. The event has the new quest.
    #[signal]
    fn quest_mended(event: Gd<QuestloomEvent>);
    /// An accepted quest can no longer be finished. The event says why.
    #[signal]
    fn quest_failed(event: Gd<QuestloomEvent>);
    /// A quest that was not yet accepted has left the journal.
    #[signal]
    fn quest_withdrawn(event: Gd<QuestloomEvent>);
    /// One of the pack's reactions has run, and the game should show it.
    #[signal]
    fn reaction_ran(event: Gd<QuestloomEvent>);

    /// Starts afresh on a map, with its seed and the player at its spawn.
    #[func(gd_self)]
    fn start(this: Gd<Self>, map: Option<Gd<QuestloomMap>>) -> bool {
        let Some(map) = map else { return Self::start_on_graph(this, None, Variant::nil()) };
        let graph = map.bind().graph.clone();
        let seed = map.bind().seed.to_variant();
        let pack = Content(this.bind().pack.clone());
        Self::begin(this, Some(map), || create(graph, &seed, &pack))
    }

    /// Starts afresh on a graph, with a seed of its own.
    #[func(gd_self)]
    fn start_on_graph(this: Gd<Self>, graph: Option<Gd<QuestloomGraph>>, seed: Variant) -> bool {
        let pack = Content(this.bind().pack.clone());
        Self::begin(this, None, || create(graph, &seed, &pack))
    }

    /// Goes on with its game on a map, if that has the graph that it was started on, and says whether it has. After
    /// `load()`, this lets hints lead to a level's keys and doors. A QuestloomTracker calls it for you.
    #[func]
    fn resume(&mut self, map: Option<Gd<QuestloomMap>>) -> bool {
        let fits = map.as_ref().is_some_and(|map| self.has_graph_of(map));
        if fits {
            self.map = map;
        }
        fits
    }

    /// Whether it has been started or loaded.
    #[func]
    fn is_started(&self) -> bool {
        self.handle.is_some()
    }

    /// Sets how it follows the game, with the options of "journal". They are saved with it.
    #[func]
    fn set_options(&self, options: Options) -> bool {
        // SAFETY: the options outlive the call.
        attempt(|| check(unsafe { ql_journal_set_options(self.raw()?, options.json()?.as_ptr()) }))
    }

    /// All of it as bytes, with its graph and its pack.
    #[func]
    fn save(&self) -> PackedByteArray {
        report(|| self.raw().and_then(|journal| bytes(|out| ql_journal_save(journal, out)))).unwrap_or_default()
    }

    /// Goes on from a save. One that is cut, damaged or newer is refused, and the journal stays as it was.
    #[func(gd_self)]
    fn load(this: Gd<Self>, save: PackedByteArray) -> bool {
        // SAFETY: the bytes outlive the call.
        let load = |out: Option<&mut _>| unsafe { ql_journal_load(save.as_slice().as_ptr().cast(), save.len(), out) };
        Self::begin(this, None, || Handle::new(ql_journal_free, load))
    }
}

impl QuestloomJournal {
    fn raw(&self) -> Outcome<*mut ql_journal> {
        let unstarted = || bad_input("the journal has not been started; call start() or load() first");
        self.handle.as_ref().map(|handle| handle.raw).ok_or_else(unstarted)
    }

    fn has_graph_of(&self, map: &Gd<QuestloomMap>) -> bool {
        let save = |graph: &Handle<ql_graph>| bytes(|out| ql_graph_save(graph.raw, out)).ok();
        let (Ok(journal), Some(theirs)) = (self.raw(), map.bind().graph.clone()) else { return false };
        let own = Handle::new(ql_graph_free, |out| ql_journal_create_graph(journal, false, out));
        own.is_ok_and(|own| save(&own) == save(&theirs.bind().handle))
    }

    /// Without a map, it keeps the one that it had if the new game is on that too.
    fn begin(
        mut this: Gd<Self>,
        map: Option<Gd<QuestloomMap>>,
        create: impl FnOnce() -> Outcome<Handle<ql_journal>>,
    ) -> bool {
        let Some(handle) = report(create) else { return false };
        let mut journal = this.bind_mut();
        (journal.handle, journal.quests) = (Some(handle), HashMap::new());
        journal.map = map.or_else(|| journal.map.clone().filter(|map| journal.has_graph_of(map)));
        journal.all_quests().ok();
        drop(journal);
        Self::on_main_thread(this, |mut this| {
            this.emit_signal("started", &[]);
            Self::tell(this);
        });
        true
    }

    /// Makes a call that may change the journal, and then fires the signals for it.
    fn change<T>(this: Gd<Self>, call: impl FnOnce(*mut ql_journal) -> Outcome<T>) -> Option<T> {
        let journal = this.bind().raw();
        let result = report(|| call(journal?))?;
        Self::on_main_thread(this, Self::tell);
        Some(result)
    }

    fn on_main_thread(this: Gd<Self>, run: fn(Gd<Self>)) {
        if godot::init::is_main_thread() {
            return run(this);
        }
        let id = this.instance_id();
        Callable::from_sync_fn("QuestloomJournal.tell", move |_| _ = Gd::try_from_instance_id(id).map(run))
            .call_deferred(&[]);
    }

    /// Events are taken one at a time, so that a save made by a handler holds those that are still to be told.
    fn tell(mut this: Gd<Self>) {
        if !this.is_instance_valid() || std::mem::replace(&mut this.bind_mut().is_telling, true) {
            return;
        }
        while let Some(event) = Self::next_event(&mut this) {
            let own = SIGNALS[event.bind().kind as usize];
            for signal in ["event_occurred", own] {
                this.emit_signal(signal, vslice![event]);
                if !this.is_instance_valid() {
                    return;
                }
            }
        }
        this.bind_mut().is_telling = false;
        this.emit_signal("changed", &[]);
    }

    fn next_event(this: &mut Gd<Self>) -> Option<Gd<QuestloomEvent>> {
        let mut this = this.bind_mut();
        let journal = this.raw().ok()?;
        let Some(mut event) = report(|| take_event(journal))? else {
            this.quests.retain(|&id, _| get(|out| ql_journal_get_progress(journal, id, out)).is_ok());
            return None;
        };
        let id = event.bind().quest_id;
        event.bind_mut().quest = this.quest(id).ok().or_else(|| this.quests.get(&id).cloned());
        Some(event)
    }

    /// One that is in the journal, as it is now.
    fn quest(&mut self, id: i32) -> Outcome<Gd<QuestloomQuest>> {
        let journal = self.raw()?;
        let revision = get(|out| ql_journal_get_progress(journal, id, out))?.revision;
        if let Some(known) = self.quests.get(&id).filter(|known| known.bind().revision == revision) {
            return Ok(known.clone());
        }
        Ok(self.keep(quest::read(Handle::new(ql_quest_free, |out| ql_journal_create_quest(journal, id, out))?)?))
    }

    fn keep(&mut self, quest: Gd<QuestloomQuest>) -> Gd<QuestloomQuest> {
        self.quests.insert(quest.bind().id, quest.clone());
        quest
    }

    fn all_quests(&mut self) -> Outcome<Vec<(ql_quest_state, Gd<QuestloomQuest>)>> {
        let journal = self.raw()?;
        let mut all = Vec::with_capacity(get(|out| ql_journal_get_info(journal, out))?.quest_count);
        // SAFETY: the list has that much room, and the call fills as many as it counts.
        unsafe {
            let count = get(|out| ql_journal_write_quests(journal, all.as_mut_ptr(), all.capacity(), out))?;
            all.set_len(count);
        }
        all.iter().map(|it| Ok((it.state, self.quest(it.quest_id)?))).collect()
    }
}

fn create(graph: Option<Gd<QuestloomGraph>>, seed: &Variant, pack: &Content) -> Outcome<Handle<ql_journal>> {
    let graph = graph.ok_or_else(|| bad_input("map: is null"))?;
    let seed = arguments::seed(seed)?;
    let pack = pack.open()?;
    Handle::new(ql_journal_free, |out| ql_journal_create(graph.bind().handle.raw, seed, pack.raw(), out))
}

/// Takes the oldest event, without its quest.
fn take_event(journal: *mut ql_journal) -> Outcome<Option<Gd<QuestloomEvent>>> {
    let events = Handle::new(ql_events_free, |out| ql_journal_take_event(journal, out))?;
    let (info, lender) = events.lend(ql_events_get_info)?;
    // SAFETY: the lender is held.
    Ok(unsafe { list(info.events, info.event_count).first().map(|lent| QuestloomEvent::read(lent, &lender)) })
}
