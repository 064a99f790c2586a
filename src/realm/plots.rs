//! Drafts a plot about a realm's things.
//!
//! The planner is given a cast of a few regions around the giver, drawn with a leaning to sites that the player has not
//! been sent to. Strategies are then tried one by one, the freshest first, until one fits that cast.

use super::Realm;
use super::cast::Setting;
use super::offers::{ATTEMPTS, Attempt, Draft, is_worth_retrying};
use super::store::PLAYER_SLOT;
use crate::base::error::{ErrorKind, Result, ensure, error};
use crate::base::id::Id;
use crate::cast::EntityKind;
use crate::determinism::random::Random;
use crate::input::conform::same_key;
use crate::pack::plots::logic::EntityIndex;
use crate::quest::QuestOptions;
use crate::quest::ledger::Ledger;
use crate::region::search::Search;

/// A plot's regions are drawn from this many of the nearest to its giver.
const NEAR_REGIONS: usize = 32;

/// How much likelier a region is that has a camp, a lair or another of the pack's sites; and one not yet visited.
const SITE_FACTOR: f64 = 5.0;
const UNVISITED_FACTOR: f64 = 2.0;

/// After how many quests a region is as fresh as ever.
const REGION_SPAN: u32 = 12;

/// One strategy for one giver may take this share of the request's bound on work, and a giver is given up after this
/// many have used theirs. With the default bound that comes to about ten milliseconds.
const BUDGET_SHARES: u32 = 100;
const MAX_EXHAUSTED: u32 = 2;

/// A count that has enough paths goes on for at most this share of its strategy's work.
const PATIENCE_SHARES: u32 = 8;

/// The least bound that the options allow.
const MIN_STATES: u32 = 1000;

impl Realm {
    pub(super) fn draft_plot(&self, attempt: &Attempt) -> Result<Draft> {
        let random = &mut Random::new(attempt.seed.stage("setting"));
        let home = self.things.region_of(attempt.giver);
        let cast = self.cast_of(self.setting_for(attempt, random)?, home)?;
        let scratch = self.journal.scratch(attempt.seed, Ledger::empty(self.geography.graph()), Some(&cast));
        let is_reserved = |&entity: &EntityIndex| {
            let slot =
                self.things.look_up(&cast.get(entity).id).filter(|&slot| slot != PLAYER_SLOT && slot != attempt.giver);
            slot.is_some_and(|slot| !self.is_available(slot, attempt))
        };
        let reserved: Vec<EntityIndex> = cast.everyone().members.iter().copied().filter(is_reserved).collect();

        let mut options = QuestOptions {
            giver: Some(self.things[attempt.giver].id.to_string()),
            near_player: None,
            ..attempt.options.clone()
        };
        options.plot.places =
            options.plot.places.max(cast.everyone().of(EntityKind::Place).len().min(NEAR_REGIONS) as u32);
        let is_chosen = options.strategy.is_some() || !options.plot.steps.is_empty();
        if options.plot.steps.is_empty() {
            options.plot.states =
                (options.plot.states / if is_chosen { ATTEMPTS } else { BUDGET_SHARES }).max(MIN_STATES);
            options.plot.patience = options.plot.patience.min(options.plot.states / PATIENCE_SHARES);
        }

        let mut untried = if is_chosen { Vec::new() } else { self.weighted_strategies(&options) };
        let mut exhausted = 0;
        loop {
            // With none to choose from, the planner says why.
            if let Some(drawn) = random.weighted(untried.iter().map(|&(_, weight)| weight).enumerate()) {
                options.strategy = Some(untried.swap_remove(drawn).0.clone());
            }
            match scratch.preview_without(&reserved, &options, attempt.context) {
                Ok(quest) => {
                    let plot = quest.plot.as_ref().ok_or_else(|| error!(Unsatisfiable, "the planner made no plot"))?;
                    let tale = format!("plot.{}", plot.strategy.as_deref().unwrap_or("own")).into();
                    let offer = if plot.pitch.is_empty() {
                        self.pack.content().say("speech_offer", &[])
                    } else {
                        plot.pitch.clone()
                    };
                    return Ok(Draft { quest, tale, offer, newcomers: Vec::new(), summoned: Vec::new() });
                }
                Err(cause) => {
                    exhausted += u32::from(cause.kind() == ErrorKind::OutOfWork);
                    if untried.is_empty() || exhausted == MAX_EXHAUSTED || !is_worth_retrying(cause.kind()) {
                        return Err(cause);
                    }
                }
            }
        }
    }

    /// The strategies that the options allow, each with its weight in the pack times its freshness.
    fn weighted_strategies(&self, options: &QuestOptions) -> Vec<(&Id, f64)> {
        let pack = self.pack.content();
        let mut strategies = Vec::new();
        for ((id, strategy), compiled) in pack.strategies.iter().zip(&pack.domain.grammar.strategies) {
            if compiled.weight > 0.0
                && options.motivation.as_ref().is_none_or(|only| same_key(only, &strategy.motivation))
            {
                let last_quest = self.play.last_used.get(&format!("plot.{id}")).copied();
                strategies.push((id, compiled.weight * self.freshness(last_quest, pack.strategies.len() as u32)));
            }
        }
        strategies
    }

    /// The giver's region, whatever a designer's steps name, the homes of the giver's friend and enemy, and some more.
    fn setting_for(&self, attempt: &Attempt, random: &mut Random) -> Result<Setting> {
        let home = self.things.region_of(attempt.giver);
        let mut setting = Setting { regions: [home].into(), things: vec![attempt.giver] };
        for id in attempt.options.plot.steps.iter().flat_map(|step| step.split_whitespace().skip(1)) {
            let is_plain = self.things.look_up(id).is_some_and(|slot| !self.things[slot].is_cast);
            ensure!(
                !is_plain,
                InvalidInput,
                "quests.plot.steps: {id:?} is only fought, taken or used, and no plot can be about it"
            );
            self.add_to_setting(id, &mut setting);
        }

        // List the nearest regions that have anything for a plot. For a delve those are its rooms.
        let graph = self.journal.present_graph();
        let reachable = self.journal.reachable();
        let area = self.geography.area_of(home);
        let mut search = Search::new(graph.links(), |edge| {
            (graph.edges()[edge].lock.is_none() || graph.access().openings.contains_key(&edge))
                && self.is_edge_above(edge, area)
        });
        let nearest: Vec<usize> = match attempt.delve {
            Some(area) => self.rooms_of_delve(home, area).collect(),
            None => {
                search.start(home, u32::MAX).skip(1).take(NEAR_REGIONS).filter(|&region| reachable[region]).collect()
            }
        };
        let mut untried = Vec::new();
        for &region in &nearest {
            let standing = self.things.standing_in(region);
            let free = || {
                standing.iter().filter(|&&slot| {
                    self.things[slot].is_cast && !self.is_lost(slot) && self.is_available(slot, attempt)
                })
            };
            if free().next().is_some() {
                let has_site = free().any(|&slot| self.things[slot].group.is_none());
                let weight = self
                    .freshness(self.play.last_used.get(&self.geography.own_site(region).id).copied(), REGION_SPAN)
                    * if has_site { SITE_FACTOR } else { 1.0 }
                    * if self.play.visited.contains(&(region as u32)) { 1.0 } else { UNVISITED_FACTOR };
                untried.push((region, weight / f64::from(search.visit(region).hops.max(1))));
            }
        }

        let giver = &self.things[attempt.giver];
        let bonded = [&giver.enemy, &giver.friend].into_iter().filter_map(|id| self.things.find(id.as_deref()?).ok());
        let mut bonded: Vec<usize> =
            bonded.map(|slot| self.things.region_of(slot)).filter(|region| nearest.contains(region)).collect();
        while setting.regions.len() < attempt.options.plot.places as usize {
            let mut draw =
                || Some(untried.swap_remove(random.weighted(untried.iter().map(|&(_, weight)| weight).enumerate())?).0);
            let Some(region) = bonded.pop().or_else(&mut draw) else { break };
            setting.regions.insert(region);
        }
        Ok(setting)
    }
}
