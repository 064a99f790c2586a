//! The quests of one game while it is played.
//!
//! The game makes a [`Report`] of what happened. The journal moves quests on, checks that each that was touched can
//! still be finished, and queues an [`Event`] for all that the player should hear of.

// A quest enters through `draw`, `offer` and `accept`. Every later change goes through `Journal::update` in `impact`:
// `report` applies it to `cast`, `ways` or `stock`, `progress` moves quests on, and `review` checks those it touched.
mod accept;
mod adopt;
mod aims;
mod cast;
mod draw;
mod entry;
mod estimate;
mod event;
mod hint;
mod impact;
mod live_cast;
mod offer;
mod plans;
mod progress;
mod report;
mod review;
mod save;
mod stock;
mod targets;
mod validate;
mod ways;

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use once_cell::race::OnceBox;
use serde::{Deserialize, Serialize};

pub use entry::{Progress, QuestState};
pub use event::{Cause, Event, EventKind};
pub use hint::Hint;
pub use report::Report;
pub use ways::KeyState;
pub(crate) use {event::Setback, save::SavedJournal, targets::MAX_TARGETS, targets::OpenStep};

use crate::base::error::{Result, error};
use crate::cast::Cast;
use crate::cast::state::CastState;
use crate::determinism::seed::Seed;
use crate::options::options;
use crate::pack::Pack;
use crate::quest::QuestId;
use crate::quest::ledger::Ledger;
use crate::region::{RegionGraph, RegionId};
use entry::Entry;
use ways::Ways;

/// How a journal follows a game.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct JournalOptions {
    /// Whether the journal runs the pack's reactions and tells the game. If not, the game runs and reports them itself.
    pub reactions: bool,
    /// The bound on each search for a way to finish an accepted plot. A plot for which it runs out fails.
    #[cfg_attr(test, schemars(range(min = 1000, max = 100_000_000), extend("x-unit" = "states")))]
    pub states: u32,
}

options!(JournalOptions, "journal");

impl Default for JournalOptions {
    fn default() -> Self {
        Self { reactions: true, states: 200_000 }
    }
}

/// Makes quests on a graph, runs them, and saves them.
///
/// The same seed and the same calls give the same quests and events. A call that fails changes nothing.
#[derive(Clone, Debug)]
pub struct Journal {
    pack: Pack,
    seed: Seed,
    options: JournalOptions,
    ways: Ways,
    ledger: Ledger,
    /// `None` until something has been said of the cast. Until then it is the generated one, as it starts.
    cast_state: Option<CastState>,
    /// The cast that the seed gives, made when it is first needed. Clones of the journal share it.
    generated_cast: Arc<OnceBox<Cast>>,
    next_id: QuestId,
    /// The quests that are waiting, offered or active.
    entries: BTreeMap<QuestId, Entry>,
    events: VecDeque<Event>,
    /// Whether it is a realm's, whose cast is only the part of the realm that is in play.
    is_for_realm: bool,
}

impl Journal {
    /// An empty journal, with the player at the spawn and every region's stock as the graph has it.
    pub fn new(graph: &RegionGraph, seed: Seed, pack: &Pack) -> Self {
        Self {
            pack: pack.clone(),
            seed,
            options: JournalOptions::default(),
            ways: Ways::new(graph),
            ledger: Ledger::new(graph),
            cast_state: None,
            generated_cast: Arc::default(),
            next_id: 0,
            entries: BTreeMap::new(),
            events: VecDeque::new(),
            is_for_realm: false,
        }
    }

    /// The graph that it was made with.
    pub fn graph(&self) -> &RegionGraph {
        &self.ways.original
    }

    /// The graph as play has left it: without the ways that are shut, the locks that are open and the keys that are
    /// spent.
    pub fn present_graph(&self) -> &RegionGraph {
        &self.ways.present
    }

    /// The pack that it was made with.
    pub fn pack(&self) -> &Pack {
        &self.pack
    }

    /// The seed that it was made with.
    pub fn seed(&self) -> Seed {
        self.seed
    }

    /// The region that the player is in.
    pub fn region(&self) -> RegionId {
        self.ways.region().id
    }

    /// What has become of each of [`Journal::graph`]'s keys.
    pub fn keys(&self) -> &[KeyState] {
        &self.ways.changes.keys
    }

    /// How it follows the game.
    pub fn options(&self) -> &JournalOptions {
        &self.options
    }

    /// Sets how it follows the game.
    pub fn set_options(&mut self, options: &JournalOptions) -> Result<()> {
        crate::options::check(options)?;
        self.update(|journal, impact| {
            // A journal that takes over the reactions must first run those that the game still owed.
            if options.reactions
                && let Some(mut state) = journal.cast_state.clone()
            {
                let reactions = state.settle()?;
                journal.commit_state(state, None, &reactions, impact)?;
            }
            journal.options = options.clone();
            Ok(())
        })
    }

    /// Every quest that is waiting, offered or active, in order of id.
    pub fn quests(&self) -> impl ExactSizeIterator<Item = Progress> {
        self.entries.values().map(Entry::progress)
    }

    /// How far one of those has come.
    pub fn progress(&self, quest: QuestId) -> Result<Progress> {
        self.entry(quest).map(Entry::progress)
    }

    /// Takes the oldest event. Events are kept, also in a save, until they are taken.
    pub fn poll(&mut self) -> Option<Event> {
        self.events.pop_front()
    }

    fn entry(&self, quest: QuestId) -> Result<&Entry> {
        let why =
            if quest < self.next_id { "is finished, failed or abandoned" } else { "was never made by this journal" };
        self.entries.get(&quest).ok_or_else(|| error!(NotFound, "quest {quest} {why}"))
    }

    fn active_entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.values().filter(|entry| entry.is_active())
    }
}
