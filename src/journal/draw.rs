//! Draws quests until one suits the player's place, the limits on travel and hops, the difficulty and the active
//! quests.
//!
//! This is rejection sampling around the three generators, which know nothing of those limits.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Journal;
use super::entry::{Entry, QuestState};
use super::offer::Resolved;
use crate::base::error::{Error, ErrorKind, Result, ensure, error};
use crate::cast::EntityKind;
use crate::cast::state::CastState;
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::pack::plots::logic::{EntityIndex, PLAYER};
use crate::quest::request::{ALL_LOCKS, Request};
use crate::quest::{Method, Quest, QuestOptions, arc, plot, route};
use crate::region::search::Search;
use crate::region::{RegionId, RegionRef};

/// How many routes or arcs may be drawn. More would meet narrower limits, and take longer to refuse impossible ones.
const MAX_DRAWS: u32 = 400;

/// A plot takes longer to make, so it counts as several draws, and as many more if its search used up its budget.
const DRAWS_PER_PLOT: u32 = 8;
const DRAWS_PER_EXHAUSTED_PLOT: u32 = 100;

/// How many starts are drawn, of which the one nearest the wanted difficulty is taken. More would fit the difficulty
/// better, and vary less.
const START_CANDIDATES: usize = 3;

/// To shorten a plot, its neighbourhood is shrunk, but not below this many places.
const MIN_SHRUNK_PLACES: u32 = 4;

impl Journal {
    /// The quest that [`Journal::generate`] would now make. It changes nothing, so it can run on a clone of the journal
    /// on another thread, and it tells a designer how many ways their own steps have.
    pub fn preview(&self, options: &QuestOptions, context: &Context) -> Result<Quest> {
        self.preview_without(&self.reserved_by_others(self.next_id).changed, options, context)
    }

    /// Like [`Journal::preview`], for a quest that is about none of the `reserved` entities, which are sorted.
    pub(crate) fn preview_without(
        &self,
        reserved: &[EntityIndex],
        options: &QuestOptions,
        context: &Context,
    ) -> Result<Quest> {
        let Resolved { mut options, giver } = self.resolve(options, options.method.name(), 1)?;
        let is_plot = options.method == Method::Plot;
        let state = if is_plot { Some(self.settled(self.present_state()?)?) } else { None };
        let state = state.as_deref();
        let mut starts = self.possible_starts(&options, state)?;

        let seed = self.next_quest_seed();
        let mut start_random = Random::new(seed.stage("start"));
        let mut draws_left = MAX_DRAWS;
        let mut rejections = Rejections::default();
        for draw in 0.. {
            context.check_cancelled()?;

            // Choose where it starts, if that is up to the journal.
            let mut start_index = 0;
            if let Some(starts) = &starts {
                start_index = self.pick_start(starts, options.difficulty, &mut start_random);
                options.start = Some(RegionRef::Number(self.graph().regions()[starts[start_index]].id));
            }

            // Draw a quest.
            let request = Request { giver: giver.clone(), reserved, ..self.request(&options)? };
            let mut random = Random::new(if draw == 0 { seed } else { seed.item(draw) });
            let drawn = match state {
                Some(state) => plot::generate(self.next_id, &request, state, &mut random, context),
                None if options.method == Method::Arc => arc::generate(self.next_id, &request, &mut random),
                None => route::generate(self.next_id, &request, &mut random),
            };
            draws_left = draws_left.saturating_sub(match &drawn {
                _ if !is_plot => 1,
                Err(cause) if cause.kind() == ErrorKind::OutOfWork => DRAWS_PER_EXHAUSTED_PLOT,
                _ => DRAWS_PER_PLOT,
            });

            // Take it, or note why not.
            match drawn {
                Ok(quest) => {
                    if self.suits(&quest, &mut options, state, &mut rejections) {
                        context.report_progress(1.0)?;
                        return Ok(quest);
                    }
                }
                Err(cause) if matches!(cause.kind(), ErrorKind::InvalidInput | ErrorKind::Cancelled) => {
                    return Err(cause);
                }
                // The generator found nothing from this start, so only another start is worth a try.
                Err(cause) => {
                    rejections.generator_error = Some(cause);
                    let Some(starts) = &mut starts else { break };
                    starts.swap_remove(start_index);
                    if starts.is_empty() {
                        break;
                    }
                }
            }
            // A designer's own steps get one draw.
            if draws_left == 0 || !options.plot.steps.is_empty() {
                break;
            }
        }
        Err(rejections.into_error())
    }

    /// The indices of the regions that a quest may start in, of which there is at least one; or `None` if the options
    /// name the start, or leave it to the generator. `state` is given for a plot.
    fn possible_starts(&self, options: &QuestOptions, state: Option<&CastState>) -> Result<Option<Vec<usize>>> {
        let needs_fitting_start = options.difficulty.is_some() && options.start.is_none();
        if options.near_player.is_none() && !needs_fitting_start {
            return Ok(None);
        }

        // Find the regions that are near enough.
        let request = self.request(options)?;
        let max_hops = options.near_player.unwrap_or(u32::MAX);
        let mut search = Search::new(request.graph.links(), |edge| request.passable(edge, ALL_LOCKS));
        let mut near: Vec<usize> = search.start(self.ways.here, max_hops).collect();
        near.retain(|&region| search.visit(region).hops <= max_hops);
        if let Some(start) = request.start {
            ensure!(
                near.contains(&start),
                Unsatisfiable,
                "quests.near_player: the giver is more than {max_hops} hops away"
            );
            return Ok(None);
        }

        // Keep those where this method can start.
        let regions = request.graph.regions();
        if let Some(state) = state {
            let homes = regions_with_givers(state);
            near.retain(|&region| homes.binary_search(&regions[region].id).is_ok());
        } else if options.method == Method::Arc {
            near.retain(|&region| regions[region].civilisation >= arc::CIVILISED);
        }
        let wanted =
            if state.is_some() { "none of the cast is" } else { "no civilised region, where an arc starts, is" };
        ensure!(!near.is_empty(), Unsatisfiable, "quests.near_player: {wanted} that near");
        Ok(Some(near))
    }

    /// Draws an index into `starts`, with a leaning to regions whose threat is the difficulty.
    fn pick_start(&self, starts: &[usize], difficulty: Option<u8>, random: &mut Random) -> usize {
        let gap =
            |&index: &usize| difficulty.map(|wanted| self.graph().regions()[starts[index]].threat.abs_diff(wanted));
        (0..START_CANDIDATES).map(|_| random.below(starts.len())).min_by_key(gap).unwrap_or(0)
    }

    /// Whether a quest is within the limits. If not, the reason is noted, and the options may be narrowed for the next
    /// draw.
    fn suits(
        &self,
        quest: &Quest,
        options: &mut QuestOptions,
        state: Option<&CastState>,
        rejections: &mut Rejections,
    ) -> bool {
        rejections.quests_drawn += 1;
        if let Some(max_travel) = options.max_travel {
            let travel = self.travel_cost(&quest.route);
            if travel > max_travel {
                rejections.least_travel = Some(rejections.least_travel.map_or(travel, |least| least.min(travel)));
                aim_shorter(options, quest.route.len() as u32 - 1, travel, max_travel);
                return false;
            }
        }

        // A route is built to its hops, but a plot goes wherever its cast is.
        if options.method == Method::Plot && (options.min_hops.is_some() || options.max_hops.is_some()) {
            let hops = self.hops_to_last_step(quest);
            if !(options.min_hops.unwrap_or(0)..=options.max_hops.unwrap_or(u32::MAX)).contains(&hops) {
                rejections.hops.insert(hops);
                return false;
            }
        }

        if options.difficulty.is_some_and(|wanted| wanted.abs_diff(quest.difficulty) > options.difficulty_margin) {
            rejections.difficulties.insert(quest.difficulty.into());
            return false;
        }

        // A plot must be one that could be accepted now, beside the active quests that involve the cast.
        if state.is_some() && self.active_entries().any(|entry| entry.giver.is_some()) {
            let entry = Entry::new(Arc::new(quest.clone()), QuestState::Offered, state);
            if let Err(cause) = entry.and_then(|entry| self.prepare_acceptance(&entry)) {
                rejections.refusal = Some(cause);
                return false;
            }
        }
        true
    }

    /// The fewest of the present graph's edges from the giver's region to that of the last step.
    fn hops_to_last_step(&self, quest: &Quest) -> u32 {
        let graph = &self.ways.present;
        let end = quest.steps.last().map_or(quest.giver.region, |step| step.region);
        match (graph.index(quest.giver.region), graph.index(end)) {
            (Ok(start), Ok(end)) => graph.links().hops_from(vec![start])[end],
            _ => u32::MAX,
        }
    }

    /// The summed cost of the present graph's edges along a route.
    fn travel_cost(&self, route: &[RegionId]) -> f64 {
        let graph = &self.ways.present;
        let cost = |hop: &[RegionId]| {
            let link = graph.links().between(graph.index(hop[0]).ok()?, graph.index(hop[1]).ok()?)?;
            Some(f64::from(link.cost))
        };
        route.windows(2).filter_map(cost).sum()
    }
}

/// The sorted ids of the regions that have a living character besides the player, or an item.
fn regions_with_givers(state: &CastState) -> Vec<RegionId> {
    let mut regions = Vec::new();
    for &entity in &state.cast.everyone().members {
        if entity != PLAYER && state.cast.get(entity).kind != EntityKind::Place && !state.is_lost(entity) {
            regions.extend(state.region_of(entity));
        }
    }
    regions.sort_unstable();
    regions
}

/// Narrows the options after a quest of so many hops went too far, so that the next is likely to be shorter.
fn aim_shorter(options: &mut QuestOptions, hops: u32, travel: f64, max_travel: f64) {
    match options.method {
        Method::Route if options.end.is_none() => {
            // Allow as many hops as would fit at this quest's mean cost for a hop, and one more.
            let fitting = (f64::from(hops) * max_travel / travel) as u32 + 1;
            let fewer = fitting.min(options.max_hops.unwrap_or(hops));
            options.max_hops = Some(fewer.max(options.min_hops.unwrap_or(0)));
        }
        Method::Plot if options.plot.places > MIN_SHRUNK_PLACES => options.plot.places -= 1,
        _ => {}
    }
}

/// What was wrong with the quests that were drawn.
#[derive(Default)]
struct Rejections {
    quests_drawn: u32,
    /// The least travel among those that went too far.
    least_travel: Option<f64>,
    /// The hops of those that ended too near or too far.
    hops: BTreeSet<u32>,
    /// The difficulties of those that missed the wanted one.
    difficulties: BTreeSet<u32>,
    /// The latest reason why one could not be accepted.
    refusal: Option<Error>,
    /// The latest reason why a generator made no quest at all.
    generator_error: Option<Error>,
}

impl Rejections {
    fn into_error(self) -> Error {
        let Self { quests_drawn, least_travel, hops, difficulties, refusal, generator_error } = self;
        if quests_drawn == 0
            && let Some(cause) = generator_error
        {
            return cause;
        }
        let mut reasons = Vec::new();
        if let Some(travel) = least_travel {
            reasons.push(format!("some went past quests.max_travel, the shortest of them {travel:.0}"));
        }
        if !hops.is_empty() {
            reasons.push(format!("some ended outside quests.min_hops and quests.max_hops, at {hops:?}"));
        }
        if !difficulties.is_empty() {
            reasons.push(format!("some missed quests.difficulty, with {difficulties:?}"));
        }
        if let Some(cause) = refusal {
            reasons.push(format!("some could not be accepted ({cause})"));
        }
        error!(OutOfWork, "none of {quests_drawn} quests that were drawn will do: {}", reasons.join("; "))
    }
}
