//! A journal as bytes. A save holds its graph and its whole pack, so it opens the same whatever has changed since.

use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::entry::Entry;
use super::ways::{Changes, Ways};
use super::{Event, Journal, JournalOptions};
use crate::base::error::Result;
use crate::cast::entity::EntityState;
use crate::cast::state::CastState;
use crate::cast::{Cast, Entity};
use crate::determinism::seed::Seed;
use crate::pack::Pack;
use crate::quest::QuestId;
use crate::quest::ledger::Ledger;
use crate::region::RegionGraph;
use crate::region::save::SavedGraph;
use crate::save::{self, Kind, damaged, fits};

/// It borrows from the journal when saving, and owns its data when loading. A realm makes the pack, the graph and the
/// ledger anew, and so leaves them out.
#[derive(Serialize, Deserialize)]
pub(crate) struct SavedJournal<'a> {
    seed: u64,
    options: JournalOptions,
    /// As JSON.
    pack: String,
    graph: Option<SavedGraph<'a>>,
    ways: Cow<'a, Changes>,
    ledger: Option<Cow<'a, Ledger>>,
    /// The present cast first, and then any earlier ones that plots were proven on.
    casts: Vec<Cow<'a, [Entity]>>,
    /// The state of the first of those casts.
    #[serde(rename = "world")]
    cast_state: Option<Cow<'a, [EntityState]>>,
    next_id: QuestId,
    /// Each with the index of its plot's cast.
    quests: Vec<(Cow<'a, Entry>, Option<usize>)>,
    events: Cow<'a, VecDeque<Event>>,
}

impl Journal {
    /// Everything, as bytes that [`Journal::load`] reads in this version and every later one.
    pub fn save(&self) -> Result<Vec<u8>> {
        let saved = SavedJournal {
            pack: self.pack.to_json(),
            graph: Some(SavedGraph::of(self.graph())),
            ledger: Some(Cow::Borrowed(&self.ledger)),
            ..self.saved_play()
        };
        let _room = self.room_to_save(&saved.pack, saved.casts.iter().map(|cast| cast.len()).sum())?;
        save::write(Kind::Journal, &saved)
    }

    /// All but the pack, the graph and the ledger.
    pub(crate) fn saved_play(&self) -> SavedJournal<'_> {
        // Plots mostly share one cast, so each distinct cast is stored once.
        let mut casts: Vec<&Cast> = self.cast_state.iter().map(|state| &state.cast).collect();
        let mut quests = Vec::new();
        for entry in self.entries.values() {
            let mut cast_index = None;
            if let Some(plot) = &entry.quest.plot
                && let Some(cast) = &plot.cast
            {
                if !casts.contains(&cast) {
                    casts.push(cast);
                }
                cast_index = casts.iter().position(|&known| known == cast);
            }
            quests.push((Cow::Borrowed(entry), cast_index));
        }

        SavedJournal {
            seed: self.seed.0,
            options: self.options.clone(),
            pack: String::new(),
            graph: None,
            ways: Cow::Borrowed(&self.ways.changes),
            ledger: None,
            casts: casts.iter().map(|cast| cast.entities().into()).collect(),
            cast_state: self.cast_state.as_ref().map(|state| state.by_entity[..].into()),
            next_id: self.next_id,
            quests,
            events: Cow::Borrowed(&self.events),
        }
    }

    /// Reads a saved journal, which goes on as the one that was saved would have. A save that is cut, damaged or from a
    /// newer version is refused.
    pub fn load(bytes: &[u8]) -> Result<Self> {
        let (mut saved, _room) = save::read::<SavedJournal>(Kind::Journal, bytes)?;
        let pack = Pack::from_json(&saved.pack).map_err(damaged)?;
        let Some(graph) = saved.graph.take().filter(|_| saved.ledger.is_some()) else {
            return Err(damaged("it has no graph or no stock"));
        };
        Self::open(saved, &graph.open()?, pack)
    }

    /// Makes a journal of its saved parts. With no ledger, it is a realm's.
    pub(crate) fn open(saved: SavedJournal, graph: &RegionGraph, pack: Pack) -> Result<Self> {
        // A checksum does not show that the parts fit each other, so each is checked against those that it refers to.
        crate::options::check(&saved.options).map_err(damaged)?;
        let is_for_realm = saved.ledger.is_none();
        let ways =
            Ways::with_changes(graph, saved.ways.into_owned()).map_err(|_| damaged("its ways cannot be right"))?;

        // The casts, and the state of the present one.
        let mut casts = Vec::new();
        for entities in saved.casts {
            casts.push(Cast::new(entities.into_owned(), graph, &pack).map_err(damaged)?);
        }
        let cast_state = match (casts.first(), saved.cast_state) {
            (Some(cast), Some(by_entity)) => Some(CastState { cast: cast.clone(), by_entity: by_entity.into_owned() }),
            _ => None,
        };
        fits(cast_state.as_ref().map_or(!is_for_realm, CastState::is_consistent), "cast")?;

        // The quests, each joined to its cast again.
        let mut entries = BTreeMap::new();
        for (entry, cast_index) in saved.quests {
            let mut entry = entry.into_owned();
            if let Some(plot) = &mut Arc::make_mut(&mut entry.quest).plot {
                plot.cast = cast_index.and_then(|index| casts.get(index)).cloned();
            }
            fits(entry.is_consistent(cast_state.as_ref()) && entry.quest.id < saved.next_id, "quests")?;
            if let Some(state) = &cast_state {
                entry.bind(state).map_err(damaged)?;
            }
            entries.insert(entry.quest.id, entry);
        }

        let journal = Self {
            pack,
            seed: Seed(saved.seed),
            options: saved.options,
            ways,
            ledger: saved.ledger.map_or_else(|| Ledger::empty(graph), Cow::into_owned),
            is_for_realm,
            cast_state,
            generated_cast: Arc::default(),
            next_id: saved.next_id,
            entries,
            events: saved.events.into_owned(),
        };
        journal.validate_stock().map_err(damaged)?;
        Ok(journal)
    }
}

impl Entry {
    /// Whether an entry from a save can be played with no index out of range.
    fn is_consistent(&self, state: Option<&CastState>) -> bool {
        let Self { quest, step, tallies, plan, reservation, .. } = self;
        let entity_count = state.map_or(0, |state| state.by_entity.len());
        *step < quest.steps.len()
            && tallies.len() == quest.steps.len()
            && quest.steps.iter().zip(tallies).all(|(step, tally)| step.count > 0 && tally.count <= step.count)
            && quest.steps.iter().all(|step| step.targets.len() <= super::MAX_TARGETS)
            && quest.plot.as_ref().is_none_or(|plot| plot.is_consistent() && quest.giver.id.is_some())
            && state.map_or(quest.giver.id.is_none(), |state| plan.is_consistent(state))
            && reservation.needed.iter().chain(&reservation.changed).all(|&entity| (entity as usize) < entity_count)
    }
}
