//! Makes offers: those that a game asks for, and those that are kept waiting near the player.
//!
//! A giver is drawn first, with a leaning to those who are near and have not been heard from lately. `plots` or
//! `errands` then drafts a quest for them. The first attempts are *picky*, and use nothing that a recent quest did.

use std::collections::BTreeSet;

use super::cast::Setting;
use super::hint::Target;
use super::quests::Commission;
use super::store::{Origin, PLAYER_SLOT, Record, Slot, Spot};
use super::tales::Rigour;
use super::talk::NOTABLE;
use super::{AreaId, EventKind, Realm, ThingKind};
use crate::algorithms::sort::StableSort;
use crate::base::error::{ErrorKind, Result, ensure, error};
use crate::base::id::Id;
use crate::cast::state::CastState;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::quest::arc::CIVILISED;
use crate::quest::{Goal, Method, Quest, QuestId, QuestOptions};
use crate::region::search::Search;
use crate::text::Text;

/// How many givers a request tries, and for how many of those it is picky.
pub(super) const ATTEMPTS: u32 = 12;
const PICKY_ATTEMPTS: u32 = 4;

/// A thing counts as recently used until this many more quests have been made.
pub(super) const RECENT_QUESTS: u32 = 24;

/// Givers are drawn from at least this many of the regions nearest to the player, and at least this many for each
/// offer.
const NEAR_REGIONS: usize = 10;
const GIVERS_PER_OFFER: usize = 3;

/// An offer counts as near while its giver is within this many of the nearest regions. It is more than givers are drawn
/// from, so that the way out and back for one quest does not call for a whole set of new offers.
pub(super) const NEIGHBOURHOOD_REGIONS: usize = 40;

/// In how many regions a tale is looked for and with what rigour, in turn, while too little is on offer.
const TALE_SEARCHES: [(usize, Rigour); 3] =
    [(NEIGHBOURHOOD_REGIONS, Rigour::Picky), (200, Rigour::Picky), (200, Rigour::Usual)];

/// For each offer that is wanted near the player, this many that they have left behind may stand.
const FAR_OFFERS_PER_NEAR: usize = 2;

/// How much likelier a giver in a town is.
const TOWN_FACTOR: f64 = 4.0;

/// How often each method makes a waiting offer.
const METHODS: [(Method, f64); 3] = [(Method::Plot, 3.0), (Method::Route, 1.5), (Method::Arc, 1.0)];

/// The longest wait after attempts that failed, in seconds. It keeps a realm with nothing to offer from searching all
/// the time.
const MAX_PAUSE: u32 = 30;

/// A quest that is not yet offered, with what must change for it.
pub(super) struct Draft {
    pub quest: Quest,
    pub tale: Id,
    pub offer: Text,
    /// A boss or a parcel to bring in.
    pub newcomers: Vec<Record>,
    /// Attackers to bring to the site with this index.
    pub summoned: Vec<(Slot, usize)>,
}

/// One attempt at a quest.
pub(super) struct Attempt<'a> {
    pub options: &'a QuestOptions,
    pub giver: Slot,
    pub seed: Seed,
    pub is_picky: bool,
    /// Whether the game asked for it, and so may want it to lead anywhere.
    pub is_asked_for: bool,
    /// The area that it is to lead into, if it is a [delve](super::delves).
    pub delve: Option<AreaId>,
    /// The things that accepted quests have reserved without naming them.
    pub busy: &'a BTreeSet<Slot>,
    pub context: &'a Context,
}

/// Someone who could give a quest, and how many regions from the player they are.
#[derive(Clone, Copy)]
struct Candidate {
    slot: Slot,
    hops: u32,
}

impl Realm {
    /// Makes a route, an arc or a plot about the realm's things, and offers it. Unless the options say where, it is
    /// given near the player and keeps to the giver's area. An area whose region they name by its id is made.
    pub fn ask(&mut self, options: &QuestOptions, context: &Context) -> Result<QuestId> {
        crate::options::check_for(options, options.method.name())?;
        ensure!(
            options.giver_name.is_none(),
            InvalidInput,
            "quests.giver_name: a realm's givers are things, with names of their own"
        );
        let named = options.start.iter().chain(&options.end).chain(&options.arc.places);
        let areas: Vec<AreaId> =
            named.filter_map(|region| Some(self.geography.area_of_id(region.as_id()?)?.id)).collect();
        self.with_areas(&areas, context, |realm| realm.offer_as_asked(options, context))
    }

    fn offer_as_asked(&mut self, options: &QuestOptions, context: &Context) -> Result<QuestId> {
        let candidates = self.candidates_for(options)?;
        let seed = self.seed.stage("asked").item(self.journal.next_id().into());
        let mut attempt = 0;
        loop {
            let made = self.try_offer(
                options,
                &candidates,
                seed.item(attempt.into()),
                attempt < PICKY_ATTEMPTS,
                true,
                context,
            );
            attempt += 1;
            match made {
                Err(cause) if attempt < ATTEMPTS && is_worth_retrying(cause.kind()) => {}
                _ => return made,
            }
        }
    }

    /// Makes up to so many attempts at the offers that are wanted near the player, and lets far ones make way.
    pub(super) fn top_up_offers(&mut self, attempts: u32, context: &Context) -> Result<()> {
        let wanted = self.options.offers as usize;
        let candidates = self.candidates_near(None);
        let neighbourhood = self.nearest_regions(NEIGHBOURHOOD_REGIONS);
        let is_near = |giver: &str| {
            let Some(giver) = self.things.look_up(giver) else { return false };
            neighbourhood.contains(&self.things.region_of(giver)) || candidates.iter().any(|other| other.slot == giver)
        };
        let offers = self.play.commissions.iter().filter(|(_, offer)| !offer.is_accepted && !offer.is_asked_for);
        let (near, mut far): (Vec<_>, Vec<_>) =
            offers.map(|(&quest, offer)| (quest, is_near(&offer.giver))).partition(|&(_, is_near)| is_near);
        let metres_to = |quest: QuestId| {
            let giver = self.target_by_id(&self.play.commissions[&quest].giver);
            giver.map_or(f32::INFINITY, |giver| self.metres_between(giver, Target::Thing(PLAYER_SLOT)))
        };
        far.stable_sort_by_key(|&(quest, _)| metres_to(quest).to_bits());
        for &(quest, _) in far.iter().skip(FAR_OFFERS_PER_NEAR * wanted) {
            self.play(None, |realm| realm.call_off(quest, EventKind::Lapsed))?;
        }

        let mut waiting = near.len();
        let mut failures_in_a_row = 0;
        for _ in 0..attempts {
            if waiting >= wanted || failures_in_a_row == ATTEMPTS {
                break;
            }
            let random = &mut self.next_stream();
            let made = self.offer_one_more(waiting + far.len() < wanted, &candidates, random, context);
            match made {
                Ok(_) => {
                    waiting += 1;
                    failures_in_a_row = 0;
                    self.play.failed_offers = 0;
                }
                Err(cause) if is_worth_retrying(cause.kind()) => {
                    failures_in_a_row += 1;
                    self.play.failed_offers = self.play.failed_offers.saturating_add(1);
                }
                Err(cause) => return Err(cause),
            }
        }
        let pause = self.play.failed_offers.saturating_sub(2 * PICKY_ATTEMPTS).clamp(1, MAX_PAUSE);
        self.play.next_offer_at = self.play.time + f64::from(pause);
        Ok(())
    }

    /// Offers a tale nearby. If the realm `is_dry`, with too little on offer anywhere, a tale further off will do, and
    /// failing that any other quest.
    fn offer_one_more(
        &mut self,
        is_dry: bool,
        candidates: &[Candidate],
        random: &mut Random,
        context: &Context,
    ) -> Result<QuestId> {
        let searches = if self.options.methods.is_empty() { &TALE_SEARCHES[..] } else { &[] };
        for &(regions, rigour) in searches {
            match self.offer_any_tale(regions, rigour, random, context) {
                Err(cause) if is_dry && is_worth_retrying(cause.kind()) => {}
                made => return made,
            }
        }
        self.offer_any_other(candidates, random, context)
    }

    /// Offers a route, an arc or a plot.
    fn offer_any_other(&mut self, candidates: &[Candidate], random: &mut Random, context: &Context) -> Result<QuestId> {
        let is_allowed = |method: &Method| self.options.methods.is_empty() || self.options.methods.contains(method);
        let method =
            random.weighted(METHODS.into_iter().filter(|(method, _)| is_allowed(method))).unwrap_or(Method::Route);
        let seed = self.seed.stage("offers").item(self.play.streams);
        self.try_offer(
            &usual_options(method),
            candidates,
            seed,
            self.play.failed_offers < PICKY_ATTEMPTS,
            false,
            context,
        )
    }

    /// Withdraws each offer that could not be accepted beside the active quests, or as things now stand.
    pub(super) fn withdraw_blocked_offers(&mut self) {
        self.play.are_offers_in_doubt = false;
        let offers = self.play.commissions.iter().filter(|(_, offer)| !offer.is_accepted);
        for quest in offers.map(|(&quest, _)| quest).collect::<Vec<_>>() {
            self.withdraw_if_blocked(quest);
        }
    }

    pub(super) fn withdraw_if_blocked(&mut self, offer: QuestId) {
        // A tale's offer is reviewed whenever one of its things changes.
        if self.run_of(offer).is_none() && self.journal.recheck_offer(offer).is_err() {
            self.journal.fail(offer, self.setback_about(&self.play.commissions[&offer].giver));
        }
    }

    fn try_offer(
        &mut self,
        options: &QuestOptions,
        candidates: &[Candidate],
        seed: Seed,
        is_picky: bool,
        is_asked_for: bool,
        context: &Context,
    ) -> Result<QuestId> {
        let busy = self.busy_things();
        let weights: Vec<f64> =
            candidates.iter().map(|&candidate| self.weight_as_giver(candidate, options, is_picky)).collect();
        let Some(drawn) = Random::new(seed.stage("giver")).weighted(weights.iter().copied().enumerate()) else {
            let wanted = if options.method == Method::Arc {
                "living, free person in a civilised region"
            } else {
                "living, free person"
            };
            return Err(error!(
                Unsatisfiable,
                "there is no {wanted} to give the quest, where the options and the open ways allow"
            ));
        };
        let giver = candidates[drawn].slot;
        let delve = if is_asked_for {
            None
        } else {
            self.draw_delve(self.things.region_of(giver), options.method, seed, context)?
        };
        let attempt = Attempt { options, giver, seed, is_picky, is_asked_for, delve, busy: &busy, context };
        let mut draft =
            if options.method == Method::Plot { self.draft_plot(&attempt)? } else { self.draft_errand(&attempt)? };
        let directions = self.directions_for(&draft.quest).into_iter().flatten();
        draft.offer = self.pack.content().join([draft.offer].into_iter().chain(directions));
        let quest = self.play(None, |realm| realm.offer(draft, is_asked_for))?;
        if let Some(area) = delve {
            self.play.last_used.insert(self.use_of(area), quest);
        }
        Ok(quest)
    }

    /// The things that some quest has reserved.
    pub(super) fn busy_things(&self) -> BTreeSet<Slot> {
        self.journal.involved().filter_map(|entity| self.things.look_up(&entity.id)).collect()
    }

    /// Whether a new quest may be about a thing.
    pub(super) fn is_available(&self, slot: Slot, attempt: &Attempt) -> bool {
        let record = &self.things[slot];
        record.usage.quests.is_empty()
            && record.usage.tale.is_none()
            && slot != attempt.giver
            && !attempt.busy.contains(&slot)
            && !(attempt.is_picky && self.is_recent(record.usage.last_quest))
    }

    pub(super) fn is_recent(&self, last_quest: Option<QuestId>) -> bool {
        last_quest.is_some_and(|quest| self.journal.next_id() - quest <= RECENT_QUESTS)
    }

    /// How fresh something is that this quest last used: near 0 if that was the latest, and 1 once `span` more have
    /// been made. What no quest has used is fresher still.
    pub(super) fn freshness(&self, last_quest: Option<QuestId>, span: u32) -> f64 {
        let Some(quest) = last_quest else { return 2.0 };
        let share = f64::from(self.journal.next_id().saturating_sub(quest).min(span)) / f64::from(span);
        share * share * share
    }

    /// The giver that the options name, or those in the region that they name, or those near the player.
    fn candidates_for(&self, options: &QuestOptions) -> Result<Vec<Candidate>> {
        let graph = self.journal.present_graph();
        let start = options
            .start
            .as_ref()
            .or(options.arc.places.first())
            .map(|start| graph.index(graph.find(start)?.id))
            .transpose();
        let start = start.map_err(|cause| error!(InvalidInput, "quests.start: {cause}"))?;
        let slots = match (&options.giver, start) {
            (Some(id), _) => vec![self.things.find(id).map_err(|cause| error!(InvalidInput, "quests.giver: {cause}"))?],
            (None, Some(start)) => self.things.standing_in(start).to_vec(),
            (None, None) => return Ok(self.candidates_near(options.near_player)),
        };
        let hops = graph.links().hops_from(vec![self.play.region as usize]);
        let is_where_wanted = |&slot: &Slot| {
            let region = self.things.region_of(slot);
            start.is_none_or(|start| start == region)
                && options.near_player.is_none_or(|most| hops[region] <= most)
                && self.journal.reachable()[region]
        };
        Ok(slots.into_iter().filter(is_where_wanted).map(|slot| Candidate { slot, hops: 0 }).collect())
    }

    /// A search that passes no lock, and goes down into no area that is deeper than the player's.
    fn open_search(&self) -> Search<'_, impl Fn(usize) -> bool> {
        let graph = self.journal.present_graph();
        let area = self.geography.area_of(self.play.region as usize);
        Search::new(graph.links(), move |edge| graph.edges()[edge].lock.is_none() && self.is_edge_above(edge, area))
    }

    /// So many of the regions nearest to the player, but for those of deeper areas.
    fn nearest_regions(&self, count: usize) -> Vec<usize> {
        let area = self.geography.area_of(self.play.region as usize);
        let mut search = Search::new(self.journal.present_graph().links(), |edge| self.is_edge_above(edge, area));
        search.start(self.play.region as usize, u32::MAX).take(count).collect()
    }

    /// All who can speak in the regions that the player can walk to through no lock: the nearest, or those within some
    /// hops.
    fn candidates_near(&self, max_hops: Option<u32>) -> Vec<Candidate> {
        let mut search = self.open_search();
        search.start(self.play.region as usize, max_hops.unwrap_or(u32::MAX));
        let enough = GIVERS_PER_OFFER * (self.options.offers as usize).max(NEAR_REGIONS / 2);
        let mut candidates = Vec::new();
        let mut regions = 0;
        while let Some(region) =
            search.next().filter(|_| max_hops.is_some() || regions < NEAR_REGIONS || candidates.len() < enough)
        {
            regions += 1;
            let hops = search.visit(region).hops;
            let speakers = self
                .things
                .standing_in(region)
                .iter()
                .filter(|&&slot| self.can_speak(slot) && hops <= max_hops.unwrap_or(u32::MAX));
            candidates.extend(speakers.map(|&slot| Candidate { slot, hops }));
        }
        candidates
    }

    fn weight_as_giver(&self, Candidate { slot, hops }: Candidate, options: &QuestOptions, is_picky: bool) -> f64 {
        let record = &self.things[slot];
        let region = self.things.region_of(slot);
        let can_give = match options.method {
            Method::Plot => record.kind == ThingKind::Person || self.has_trait(slot, NOTABLE),
            Method::Arc => record.kind == ThingKind::Person && self.geography.region(region).civilisation >= CIVILISED,
            Method::Route => record.kind == ThingKind::Person,
        };
        if !can_give || !self.is_able(slot) || slot == PLAYER_SLOT {
            return 0.0;
        }
        if options.giver.is_some() {
            return 1.0;
        }

        // Someone who is being hunted or rescued gives no quest. One who already gives another does only as a last
        // resort.
        let only_gives = record.usage.quests.iter().all(|quest| *self.play.commissions[quest].giver == *record.id);
        let is_outlaw = self.has_trait(slot, "fair_game");
        let is_of_tale = record.origin == Origin::Passing || record.usage.tale.is_some();
        if is_of_tale || is_outlaw || !only_gives || is_picky && !record.usage.quests.is_empty() {
            return 0.0;
        }
        let is_in_town = self.geography.towns.contains(&region);
        self.freshness(record.usage.last_quest, RECENT_QUESTS) * if is_in_town { TOWN_FACTOR } else { 1.0 }
            / f64::from(1 + hops)
    }

    /// Enters a draft as an offer. A plot is first tried on a copy of the journal, since it may not fit beside the
    /// active quests.
    fn offer(
        &mut self,
        Draft { quest, tale, offer, newcomers, summoned }: Draft,
        is_asked_for: bool,
    ) -> Result<QuestId> {
        let mut setting = Setting::default();
        let places = quest.plot.iter().flat_map(|plot| &plot.neighbourhood);
        let subjects = quest
            .steps
            .iter()
            .flat_map(|step| step.terms.iter().flat_map(|terms| &terms.subjects).chain(&step.targets));
        let ids: Vec<&String> = places.chain(subjects).chain(&quest.giver.id).collect();
        let parcel = newcomers.iter().find(|record| record.kind == ThingKind::Item).map(|record| record.id.to_string());
        for record in newcomers {
            self.record_coming(record);
        }
        for (slot, site) in summoned {
            let random = &mut self.next_stream();
            let spot: Spot = self.spot_near(self.things.region_of(slot), self.geography.sites[site].position, random);
            self.change_spot(slot, spot)?;
        }
        ids.iter().for_each(|id| self.add_to_setting(id, &mut setting));

        let cast = self.next_cast(setting)?;
        let mut journal = self.journal.clone();
        journal.recast(&cast)?;
        let quest = journal.admit(quest)?;
        if quest.plot.is_some() {
            journal.recheck_offer(quest.id)?;
        }
        self.journal = journal;
        self.synced_cast = CastState::new(&cast).by_entity;

        let gathered = quest.steps.iter().filter(|step| step.goal == Goal::Gather && step.terms.is_none());
        let commission = Commission {
            title: quest.title.clone(),
            giver: quest.giver.id.clone().unwrap_or_default(),
            offer,
            difficulty: quest.difficulty,
            named: Vec::new(),
            goods: gathered.map(|step| (step.targets.clone(), step.count)).collect(),
            parcel,
            is_accepted: false,
            is_heard: is_asked_for,
            is_asked_for,
            lapses_at: self.play.time + f64::from(self.options.offer_seconds),
            tale: tale.clone(),
            run: None,
        };
        self.play.last_used.insert(tale.to_string(), quest.id);
        self.post(quest.id, commission);
        Ok(quest.id)
    }
}

/// Whether another giver or another draw might succeed.
pub(super) fn is_worth_retrying(kind: ErrorKind) -> bool {
    matches!(kind, ErrorKind::Unsatisfiable | ErrorKind::OutOfWork)
}

/// The options of a waiting offer. It is short, and has no bonus, since not every game reports the mishaps that lose
/// one.
fn usual_options(method: Method) -> QuestOptions {
    let mut options = QuestOptions { method, ..QuestOptions::default() };
    match method {
        Method::Route => options = QuestOptions { min_hops: Some(1), max_hops: Some(3), bonus_chance: 0.0, ..options },
        Method::Arc => options.bonus_chance = 0.0,
        Method::Plot => [options.plot.min_steps, options.plot.max_steps] = [3, 6],
    }
    options
}
