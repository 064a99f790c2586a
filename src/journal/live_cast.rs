//! What a realm needs of its journal's cast.
//!
//! A realm may have a hundred thousand things, and a report costs time for each entity of the cast. So the cast is only
//! the part of the realm that is in play, its *live cast*, and the realm swaps it as play moves on. Quests keep their
//! plans across a swap.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::entry::Entry;
use super::ways::Ways;
use super::{Hint, Journal, KeyState};
use crate::base::error::Result;
use crate::cast::state::CastState;
use crate::cast::{Cast, Entity};
use crate::determinism::seed::Seed;
use crate::pack::Pack;
use crate::pack::plots::logic::{EntityIndex, Literal};
use crate::quest::QuestId;
use crate::quest::ledger::Ledger;
use crate::region::{RegionGraph, RegionId};

impl Journal {
    /// A journal for a realm, which counts the stock itself. It needs a cast before any other use.
    pub(crate) fn for_realm(graph: &RegionGraph, seed: Seed, pack: &Pack) -> Self {
        Self { is_for_realm: true, ledger: Ledger::empty(graph), ..Self::new(graph, seed, pack) }
    }

    /// Goes on with a graph that has [grown](RegionGraph::grown). All that play has changed stays as it is.
    pub(crate) fn grow(&mut self, graph: &RegionGraph) -> Result<()> {
        let mut changes = self.ways.changes.clone();
        changes.keys.resize(graph.keys().len(), KeyState::Lying);
        self.ways = Ways::with_changes(graph, changes)?;
        self.ledger = Ledger::empty(graph);
        Ok(())
    }

    /// A journal with the same ways and no quests, to draw one quest in. A plot needs a cast, and other quests a stock.
    pub(crate) fn scratch(&self, seed: Seed, ledger: Ledger, cast: Option<&Cast>) -> Self {
        let mut cast_state = cast.map(CastState::new);
        if let Some(state) = &mut cast_state {
            self.ways.mark_reachable_places(state);
            // Reactions that never settle are named when the planner meets them.
            _ = state.settle();
        }
        Self {
            pack: self.pack.clone(),
            seed,
            options: self.options.clone(),
            ways: self.ways.clone(),
            ledger,
            cast_state,
            generated_cast: Arc::default(),
            next_id: self.next_id,
            entries: BTreeMap::new(),
            events: Default::default(),
            is_for_realm: true,
        }
    }

    /// The live cast, as it now is.
    pub(crate) fn live_cast(&self) -> &CastState {
        self.cast_state.as_ref().expect("a realm's journal has a cast from the start")
    }

    /// Swaps the live cast for another. It must have all that [`Journal::involved`] lists.
    pub(crate) fn recast(&mut self, cast: &Cast) -> Result<()> {
        let (state, reactions) = self.initial_state(cast)?;
        let mut entries = self.entries.clone();
        if let Some(old) = &self.cast_state {
            let new_index = |entity: EntityIndex| cast.look_up(&old.cast.get(entity).id);
            for entry in entries.values_mut() {
                entry.bind(&state)?;
                match entry.plan.renumbered(&new_index).zip(entry.reservation.renumbered(&new_index)) {
                    Some((plan, reservation)) => (entry.plan, entry.reservation) = (plan, reservation),
                    None => entry.forget_plan(),
                }
            }
        }
        self.update(|journal, impact| {
            // Whoever has joined the cast may get in the way of a plan.
            impact.is_global = true;
            journal.announce_reactions(&reactions, &state);
            journal.cast_state = Some(state);
            journal.entries = entries;
            Ok(())
        })
    }

    /// The ids of all that a quest's steps and words are about, with its giver first. One may come more than once.
    pub(crate) fn named_by(&self, quest: QuestId) -> Vec<&str> {
        let Some(entry) = self.entries.get(&quest) else { return Vec::new() };
        let mut ids: Vec<&str> = entry.quest.giver.id.as_deref().into_iter().collect();
        for step in &entry.quest.steps {
            ids.extend(step.terms.iter().flat_map(|terms| &terms.subjects).map(String::as_str));
            ids.extend(step.targets.iter().chain(&step.other).map(String::as_str));
            if let Some(script) = &step.script {
                ids.extend(script.helpers.iter().chain(&script.principals).map(String::as_str));
            }
        }
        let named = entry.live_steps.iter().flat_map(|step| step.named());
        ids.extend(named.map(|entity| self.live_cast().cast.get(entity).id.as_str()));
        ids
    }

    /// The entities that any quest has reserved, or was planned among.
    pub(crate) fn involved(&self) -> impl Iterator<Item = &Entity> {
        let of_entry = |entry: &Entry| {
            let reserved = entry.reservation.needed.iter().chain(&entry.reservation.places).copied();
            reserved.chain(self.planned_places(entry)).collect::<Vec<_>>()
        };
        self.entries
            .values()
            .flat_map(of_entry)
            .filter_map(|entity| self.live_cast().cast.entities().get(entity as usize))
    }

    /// The places that a realm's plot was proven in. They need not be the nearest, so a new plan must be told of them.
    pub(super) fn planned_places(&self, entry: &Entry) -> Vec<EntityIndex> {
        let ids = entry.quest.plot.iter().filter(|_| self.is_for_realm).flat_map(|plot| &plot.neighbourhood);
        ids.filter_map(|id| self.live_cast().cast.look_up(id)).collect()
    }

    /// Like [`Journal::check_offer`], and keeps the way that it finds to finish a plot, so that the next check is
    /// quick.
    pub(crate) fn recheck_offer(&mut self, quest: QuestId) -> Result<()> {
        let acceptance = self.check_acceptable(quest)?;
        if let Some(entry) = self.entries.get_mut(&quest) {
            entry.plan = acceptance.plan;
        }
        self.update_keys(quest);
        Ok(())
    }

    /// Makes literals true, as the game says that they are, and lets the cast react.
    pub(crate) fn make_so(&mut self, literals: &[Literal], is_players_doing: bool) -> Result<()> {
        self.update(|journal, impact| {
            impact.is_players_doing = is_players_doing;
            journal.make_true(literals, impact)
        })
    }

    /// Gives the player the key with this index among the original graph's.
    pub(crate) fn carry_key(&mut self, key: usize) -> Result<()> {
        self.update(|journal, _| journal.ways.carry_key(key))
    }

    /// The id that the next quest will get.
    pub(crate) fn next_id(&self) -> QuestId {
        self.next_id
    }

    /// An id for a quest that the journal does not run.
    pub(crate) fn take_id(&mut self) -> QuestId {
        let id = self.next_id;
        self.next_id = id.saturating_add(1);
        id
    }

    /// By the index of a region, whether the player can get there. Any change to the ways makes a new list.
    pub(crate) fn reachable(&self) -> &Arc<[bool]> {
        &self.ways.reachable
    }

    /// Whether the player can get to the region with this index through no lock.
    pub(crate) fn is_open(&self, region: usize) -> bool {
        self.ways.is_open(region)
    }

    /// The next thing to do to get to a region, or `None` if the player is already there.
    pub(crate) fn hint_towards(&self, region: RegionId) -> Result<Option<Hint>> {
        self.travel_hint(region)
    }
}
