//! A journal as bytes. A save holds its graph and its whole pack, so it opens the same whatever has changed since.

use std::borrow::Cow;
use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::entry::Entry;
use super::ways::{Changes, Ways};
use super::{Event, Journal, JournalOptions};
use crate::base::error::Result;
use crate::cast::entity::Slot;
use crate::cast::world::World;
use crate::cast::{Cast, Entity};
use crate::determinism::seed::Seed;
use crate::pack::Pack;
use crate::quest::QuestId;
use crate::quest::ledger::Ledger;
use crate::region::save::SavedGraph;
use crate::save::{self, Kind, damaged, fits};

#[derive(Serialize, Deserialize)]
struct SavedJournal<'a> {
    seed: u64,
    options: JournalOptions,
    pack: String,
    graph: SavedGraph<'a>,
    ways: Cow<'a, Changes>,
    ledger: Cow<'a, Ledger>,
    /// The world's first, and then any earlier ones that plots were proven on.
    casts: Vec<Cow<'a, [Entity]>>,
    world: Option<Cow<'a, [Slot]>>,
    next_id: QuestId,
    /// Each with the index of its plot's cast.
    quests: Vec<(Cow<'a, Entry>, Option<usize>)>,
    events: Cow<'a, VecDeque<Event>>,
}

impl Journal {
    /// Everything, as bytes that [`Journal::load`] reads in this version and every later one.
    pub fn save(&self) -> Result<Vec<u8>> {
        let mut casts: Vec<&Cast> = self.world.iter().map(|world| &world.cast).collect();
        let mut quests = Vec::new();
        for entry in self.open.values() {
            let cast = entry.quest.plot.as_ref().and_then(|plot| plot.cast.as_ref());
            casts.extend(cast.filter(|cast| !casts.contains(cast)));
            quests.push((Cow::Borrowed(entry), casts.iter().position(|&known| Some(known) == cast)));
        }
        let saved = SavedJournal {
            seed: self.seed.0,
            options: self.options.clone(),
            pack: self.pack.to_json(),
            graph: SavedGraph::of(self.graph()),
            ways: Cow::Borrowed(&self.ways.changes),
            ledger: Cow::Borrowed(&self.ledger),
            casts: casts.iter().map(|cast| cast.entities().into()).collect(),
            world: self.world.as_ref().map(|world| world.slots[..].into()),
            next_id: self.next_id,
            quests,
            events: Cow::Borrowed(&self.events),
        };
        save::write(Kind::Journal, &saved)
    }

    /// Reads a saved journal, which goes on as the one that was saved would have. A save that is cut, damaged or from a
    /// newer version is refused.
    pub fn load(bytes: &[u8]) -> Result<Self> {
        let SavedJournal { seed, options, pack, graph, ways, ledger, casts, world, next_id, quests, events } =
            save::read(Kind::Journal, bytes)?;
        crate::options::check(&options).map_err(damaged)?;
        let (pack, graph) = (Pack::from_json(&pack).map_err(damaged)?, graph.open()?);
        let ways = Ways::with_changes(&graph, ways.into_owned()).map_err(|_| damaged("its ways cannot be right"))?;
        let casts = casts.into_iter().map(|entities| Cast::new(entities.into_owned(), &graph, &pack));
        let casts = casts.collect::<Result<Vec<_>>>().map_err(damaged)?;
        let world = world.zip(casts.first()).map(|(slots, cast)| World { cast: cast.clone(), slots: slots.into() });
        fits(world.as_ref().is_none_or(World::is_whole), "cast")?;

        let mut open = BTreeMap::new();
        for (entry, cast) in quests {
            let mut entry = entry.into_owned();
            if let Some(plot) = &mut Arc::make_mut(&mut entry.quest).plot {
                plot.cast = cast.and_then(|index| casts.get(index)).cloned();
            }
            fits(entry.is_whole(world.as_ref()) && entry.quest.id < next_id, "quests")?;
            world.as_ref().map_or(Ok(()), |world| entry.bind(world)).map_err(damaged)?;
            open.insert(entry.quest.id, entry);
        }
        let (seed, ledger, events, generated_cast) =
            (Seed(seed), ledger.into_owned(), events.into_owned(), Arc::default());
        let journal = Self { pack, seed, options, ways, ledger, world, generated_cast, next_id, open, events };
        journal.validate_books().map(|()| journal).map_err(damaged)
    }
}

impl Entry {
    fn is_whole(&self, world: Option<&World>) -> bool {
        let Self { quest, step, tallies, plan, claim, .. } = self;
        let entities = world.map_or(0, |world| world.slots.len());
        *step < quest.steps.len()
            && tallies.len() == quest.steps.len()
            && quest.steps.iter().zip(tallies).all(|(step, tally)| step.count > 0 && tally.count <= step.count)
            && quest.plot.as_ref().is_none_or(|plot| plot.is_whole() && quest.giver.id.is_some())
            && world.map_or(quest.giver.id.is_none(), |world| plan.is_whole(world))
            && claim.needed.iter().chain(&claim.changed).all(|&who| (who as usize) < entities)
    }
}
