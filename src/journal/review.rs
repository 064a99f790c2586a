//! Checks a quest that the world has changed under: it can still be finished, or it is mended, or it fails.

use std::borrow::Cow;
use std::sync::Arc;

use super::entry::{Entry, Tally};
use super::event::Setback;
use super::report::Stir;
use super::{Cause, EventKind, Journal};
use crate::cast::world::World;
use crate::determinism::random::Random;
use crate::pack::plots::logic::{PLAYER, Who};
use crate::quest::ledger::Ledger;
use crate::quest::plot::live::{Claim, Seeker, Stuck, Walk, heirs, mend};
use crate::quest::request::Request;
use crate::quest::{FETCH_KEY, Giver, Quest, QuestId, QuestOptions, recast};

impl Entry {
    pub(super) fn is_touched(&self, stir: &Stir) -> bool {
        let shares = |these: &[Who], those: &[Who]| these.iter().any(|who| those.binary_search(who).is_ok());
        let is_cut_off = |region| stir.cut_off.binary_search(region).is_ok();
        (stir.is_wide && self.giver.is_some())
            || shares(&stir.changed, &self.claim.needed)
            || shares(&stir.places, &self.claim.places)
            || (!stir.cut_off.is_empty()
                && (is_cut_off(&self.quest.giver.region) || self.remaining().any(|it| is_cut_off(&it.1.region))))
            || stir.short.iter().any(|step| step.0 == self.quest.id)
    }
}

impl Journal {
    pub(super) fn review(&mut self, id: QuestId, stir: &Stir) {
        let Some(entry) = self.open.get(&id) else { return };
        let outcome = match self.outdates(entry, stir) {
            Some(setback) => Err(setback),
            None if entry.quest.plot.is_none() => self.review_giver(id).and_then(|()| self.review_stock(id, stir)),
            None if entry.is_active() => self.review_plot(id),
            None => Ok(()),
        };
        if let Err(setback) = outcome {
            self.drop_quest(id, Some(setback));
        }
    }

    /// An offer is withdrawn once its giver is out of reach. A plot's words say who is where and has what, so it also is
    /// when any of that changes, unless the player has merely picked an item up.
    fn outdates(&self, entry: &Entry, stir: &Stir) -> Option<Setback> {
        let home = self.graph().region(entry.quest.giver.region).ok().filter(|_| !entry.is_active())?;
        if stir.cut_off.binary_search(&home.id).is_ok() {
            return Some(Setback::in_region(Cause::CutOff, home));
        }
        let world = self.world.as_ref()?;
        let is_stale = |&&who: &&Who| {
            let has_changed = stir.changed.contains(&who) && world.slots[who as usize].at != PLAYER;
            let is_cut_off = world.region_of(who).is_some_and(|region| stir.cut_off.binary_search(&region).is_ok());
            is_cut_off || (has_changed && (entry.quest.plot.is_some() || world.is_lost(who)))
        };
        entry.claim.needed.iter().find(is_stale).map(|&who| Setback::of(who, world))
    }

    fn plain_request(&self) -> Request<'_> {
        Request::plain(&self.ways.present, self.pack.content(), &self.ledger)
    }

    /// Runs `search` with what a search from the present needs.
    fn with_seeker<T>(&self, world: &World, search: impl FnOnce(&Seeker) -> T) -> T {
        search(&Seeker { request: &self.plain_request(), world, region: self.ways.here, states: self.options.states })
    }

    /// A way to finish a plot; if there is one, a way that leaves alone what other quests have reserved.
    pub(super) fn way_on(&self, entry: &Entry, world: &World) -> Result<Walk, Setback> {
        let setback = |Stuck { errand, is_unsure }| {
            Setback::named(
                if is_unsure { Cause::OutOfWork } else { Cause::NoWay },
                &entry.quest.steps[entry.step + errand].task,
            )
        };
        let unsure = Stuck { errand: 0, is_unsure: true };
        let agenda = entry.agenda().ok_or_else(|| setback(unsure))?;
        if let Some(lost) = world.is_lost(PLAYER).then_some(PLAYER).or(agenda.losses(world).first().copied()) {
            return Err(Setback::of(lost, world));
        }
        let (others, known) = (self.claims(entry.quest.id), entry.plan.rehearse(agenda, world));
        let seek = |world: &World, others: &Claim| self.with_seeker(world, |it| it.seek(agenda, others));
        let found = match known {
            // If it already clashed, no better way was found then, and a search that fails is too slow for every report.
            Some(walk) if walk.claim.clash(&others).is_none() || entry.claim.clash(&others).is_some() => Ok(walk),
            Some(walk) => Ok(seek(world, &others).unwrap_or(walk)),
            None if others.needed.is_empty() => seek(world, &others),
            None => seek(world, &others).or_else(|_| seek(world, &Claim::default())),
        };
        // A game that runs the reactions itself may be about to report one that opens a way.
        let found = found.or_else(|stuck| {
            let mut expected = world.clone();
            let is_pending = !self.options.reactions && expected.settle().is_ok_and(|chain| !chain.is_empty());
            let known = is_pending.then(|| entry.plan.rehearse(agenda, &expected)).ok_or(stuck)?;
            known.or_else(|| seek(&expected, &Claim::default()).ok()).ok_or(stuck)
        });
        found.map_err(|stuck| {
            agenda.cut_off(world).first().map_or_else(|| setback(stuck), |&who| Setback::of(who, world))
        })
    }

    fn review_plot(&mut self, id: QuestId) -> Result<(), Setback> {
        let (entry, Some(world)) = (&self.open[&id], &self.world) else { return Ok(()) };
        let walk = match self.way_on(entry, world) {
            Ok(walk) => walk,
            Err(setback) => {
                let agenda = entry.agenda().filter(|_| !world.is_lost(PLAYER));
                let mended = agenda.and_then(|agenda| {
                    let world = &*self.at_rest(Cow::Borrowed(world)).ok()?;
                    let (lost, others) = ([agenda.losses(world), agenda.cut_off(world)].concat(), self.claims(id));
                    lost.first()?;
                    self.with_seeker(world, |seeker| mend(&entry.quest, agenda, &lost, &others, seeker))
                });
                let Some((quest, walk)) = mended else { return Err(setback) };
                let tallies = vec![Tally::default(); quest.steps.len()];
                self.replace(quest, tallies, &setback);
                walk
            }
        };
        self.open.entry(id).and_modify(|entry| (entry.plan, entry.claim) = (walk.plan, walk.claim));
        Ok(())
    }

    /// A route's or an arc's giver, if they are of the cast, must live to pay.
    fn review_giver(&mut self, id: QuestId) -> Result<(), Setback> {
        let entry = &self.open[&id];
        let Some((giver, world)) = entry.giver.zip(self.world.as_ref()).filter(|(who, world)| world.is_lost(*who))
        else {
            return Ok(());
        };
        let setback = Setback::of(giver, world);
        let heir = self.with_seeker(world, |seeker| heirs(giver, &self.claims(id).changed, seeker).first().copied());
        let Some(giver) = heir.and_then(|heir| Giver::of(heir, world, self.graph())) else { return Err(setback) };
        self.replace(Quest { giver, ..Quest::clone(&entry.quest) }, entry.tallies.clone(), &setback);
        Ok(())
    }

    /// Moves each step that is cut off or has lost its stock. One that needs no stock, such as a key's, is left out.
    fn review_stock(&mut self, id: QuestId, stir: &Stir) -> Result<(), Setback> {
        let (entry, graph) = (&self.open[&id], &self.ways.present);
        let fault = |index: usize| {
            let region = graph.region(entry.quest.steps[index].region).ok()?;
            let is_left = index >= entry.step && entry.tallies[index].count < entry.quest.steps[index].count;
            let cut_off = stir.cut_off.binary_search(&region.id).is_ok().then_some(Cause::CutOff);
            let cause = cut_off.or(stir.short.contains(&(id, index)).then_some(Cause::NoStock)).filter(|_| is_left)?;
            Some(Setback::in_region(cause, region))
        };
        let Some(first) = (entry.step..entry.quest.steps.len()).find_map(fault) else { return Ok(()) };
        let mut random = Random::new(self.seed.stage("mending").item(id.into()).item(entry.quest.revision.into()));
        let (mut ledger, mut steps, mut tallies) = (Ledger::clone(&self.ledger), Vec::new(), Vec::new());
        for (index, old) in entry.quest.steps.iter().enumerate() {
            let (Some(setback), Ok(region)) = (fault(index), graph.index(old.region)) else {
                steps.push(old.clone());
                tallies.push(entry.tallies[index]);
                continue;
            };
            ledger.release(region, &entry.held(index));
            if !self.pack.content().objectives.contains_key(&old.objective) {
                continue;
            }
            let options =
                QuestOptions { objectives: vec![old.objective.clone()], bonus_chance: 0.0, ..QuestOptions::default() };
            let from = if self.ways.reachable[region] { region } else { self.ways.here };
            let request = Request::new(graph, self.pack.content(), &ledger, &options).ok();
            let step = request
                .and_then(|request| recast::step(&request, &entry.quest, old, from, &mut random))
                .ok_or(setback)?;
            graph.index(step.region).into_iter().for_each(|region| ledger.promise(region, &step.holds));
            steps.push(step);
            tallies.push(Tally::default());
        }
        if steps[entry.step..].iter().all(|step| step.objective == FETCH_KEY) {
            return Err(first);
        }
        self.ledger = ledger;
        self.replace(Quest { steps, ..Quest::clone(&entry.quest) }, tallies, &first);
        Ok(())
    }

    /// Puts a mended quest in the place of the one with its id.
    fn replace(&mut self, quest: Quest, tallies: Vec<Tally>, setback: &Setback) {
        let Some(mut entry) = self.open.remove(&quest.id) else { return };
        let route = recast::route(&self.plain_request(), self.ways.here, &quest.steps[entry.step..]);
        (entry.quest, entry.tallies) =
            (Arc::new(Quest { route, revision: quest.revision.saturating_add(1), ..quest }), tallies);
        // The mended quest names only the world's own entities.
        self.world.iter().for_each(|world| _ = entry.bind(world));
        entry.forget_plan();
        self.events.push_back(self.bad_news(EventKind::Mended, &entry, setback));
        self.open.insert(entry.quest.id, entry);
    }
}
