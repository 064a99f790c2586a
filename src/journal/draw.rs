//! Draws quests until one suits the player's place, the travel limit, the difficulty and the active quests.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Journal;
use super::entry::{Entry, QuestState};
use crate::base::error::{Error, ErrorKind, Result, ensure, error};
use crate::cast::EntityKind;
use crate::cast::world::World;
use crate::determinism::random::Random;
use crate::execution::context::Context;
use crate::pack::plots::logic::{PLAYER, Who};
use crate::quest::request::Request;
use crate::quest::{Method, Quest, QuestOptions, arc, plot, route};
use crate::region::search::Search;
use crate::region::{RegionId, RegionRef};

/// How many may be drawn. A plot counts as several, and as many more if its search runs out.
const DRAWS: u32 = 400;
const PLOT_COST: [u32; 2] = [8, 100];

impl Journal {
    /// The quest that [`Journal::generate`] would now make. It changes nothing, so it can run on a clone of the journal on
    /// another thread, and it tells a designer how many ways their own steps have.
    pub fn preview(&self, options: &QuestOptions, context: &Context) -> Result<Quest> {
        let (mut options, giver) = self.resolve(options, 1)?;
        let world = (options.method == Method::Plot).then(|| self.at_rest(self.world()?)).transpose()?;
        let (reserved, mut starts) = (self.claims(self.next_id).changed, self.starts(&options, world.as_deref())?);
        let (mut picks, mut left, mut misses) = (Random::new(self.stream().stage("start")), DRAWS, Misses::default());
        for draw in 0.. {
            context.check()?;
            let start = starts.as_ref().map(|starts| self.pick(starts, options.difficulty, &mut picks));
            if let Some((starts, index)) = starts.as_ref().zip(start) {
                options.start = Some(RegionRef::Number(self.graph().regions()[starts[index]].id));
            }
            let request = Request { giver: giver.clone(), reserved: &reserved, ..self.request(&options)? };
            let mut random = Random::new(if draw == 0 { self.stream() } else { self.stream().item(draw) });
            let made = match &world {
                Some(world) => plot::generate(self.next_id, &request, world, &mut random, context),
                None if options.method == Method::Arc => arc::generate(self.next_id, &request, &mut random),
                None => route::generate(self.next_id, &request, &mut random),
            };
            let ran_out = made.as_ref().is_err_and(|cause| cause.kind() == ErrorKind::OutOfWork);
            left = left.saturating_sub(if world.is_some() { PLOT_COST[usize::from(ran_out)] } else { 1 });
            match made {
                Ok(quest) if self.suits(&quest, &mut options, world.as_deref(), &mut misses) => {
                    return context.reach(1.0).map(|()| quest);
                }
                Ok(_) => {}
                Err(cause) if matches!(cause.kind(), ErrorKind::InvalidInput | ErrorKind::Cancelled) => {
                    return Err(cause);
                }
                Err(cause) => {
                    starts.iter_mut().zip(start).for_each(|(starts, index)| _ = starts.swap_remove(index));
                    left = if starts.as_ref().is_none_or(Vec::is_empty) { 0 } else { left };
                    misses.failure = Some(cause);
                }
            }
            if left == 0 || !options.plot.steps.is_empty() {
                break;
            }
        }
        Err(misses.explain())
    }

    /// The regions to draw the giver's from, if the options limit those and name none.
    fn starts(&self, options: &QuestOptions, world: Option<&World>) -> Result<Option<Vec<usize>>> {
        if options.near_player.is_none() && (options.difficulty.is_none() || options.start.is_some()) {
            return Ok(None);
        }
        let (request, most) = (self.request(options)?, options.near_player.unwrap_or(u32::MAX));
        let mut search = Search::new(request.graph.links(), |edge| request.passable(edge, usize::MAX));
        let mut near: Vec<usize> = search.start(self.ways.here, most).collect();
        near.retain(|&region| search.visit(region).hops <= most);
        if let Some(start) = request.start {
            ensure!(
                near.contains(&start),
                Unsatisfiable,
                "quests.near_player: the giver is more than {most} hops away"
            );
            return Ok(None);
        }
        let homes: Option<BTreeSet<RegionId>> = world.map(|world| {
            let is_giver =
                |&who: &Who| who != PLAYER && world.cast.get(who).kind != EntityKind::Place && !world.is_lost(who);
            world
                .cast
                .everyone()
                .members
                .iter()
                .copied()
                .filter(is_giver)
                .flat_map(|who| world.region_of(who))
                .collect()
        });
        near.retain(|&region| {
            let region = &request.graph.regions()[region];
            homes.as_ref().map_or(options.method != Method::Arc || region.civilisation >= arc::CIVILISED, |it| {
                it.contains(&region.id)
            })
        });
        let wanted =
            if world.is_some() { "none of the cast is" } else { "no civilised region, where an arc starts, is" };
        ensure!(!near.is_empty(), Unsatisfiable, "quests.near_player: {wanted} that near");
        Ok(Some(near))
    }

    /// An index into `starts`, with a leaning to regions whose threat is the difficulty.
    fn pick(&self, starts: &[usize], difficulty: Option<u8>, random: &mut Random) -> usize {
        let gap =
            |&index: &usize| difficulty.map(|wanted| self.graph().regions()[starts[index]].threat.abs_diff(wanted));
        (0..3).map(|_| random.below(starts.len())).min_by_key(gap).unwrap_or(0)
    }

    /// If the quest is too long, the options are narrowed for the next draw.
    fn suits(&self, quest: &Quest, options: &mut QuestOptions, world: Option<&World>, misses: &mut Misses) -> bool {
        if let Some(most) = options.max_travel {
            let (graph, hops) = (&self.ways.present, quest.route.len() as u32 - 1);
            let cost = |hop: &[RegionId]| {
                Some(f64::from(graph.links().between(graph.index(hop[0]).ok()?, graph.index(hop[1]).ok()?)?.cost))
            };
            let travel: f64 = quest.route.windows(2).flat_map(cost).sum();
            if travel > most {
                misses.shortest = Some(misses.shortest.map_or(travel, |least| least.min(travel)));
                match options.method {
                    Method::Route if options.end.is_none() => {
                        let fitting = (f64::from(hops) * most / travel) as u32 + 1;
                        options.max_hops =
                            Some(fitting.min(options.max_hops.unwrap_or(hops)).max(options.min_hops.unwrap_or(0)));
                    }
                    Method::Plot => options.plot.places = (options.plot.places - 1).max(options.plot.places.min(4)),
                    _ => {}
                }
                misses.drawn += 1;
                return false;
            }
        }
        misses.drawn += 1;
        if options.difficulty.is_some_and(|wanted| wanted.abs_diff(quest.difficulty) > options.difficulty_margin) {
            misses.difficulties.insert(quest.difficulty);
            return false;
        }
        let is_alone = world.is_none() || !self.open.values().any(|entry| entry.is_active() && entry.giver.is_some());
        let is_free =
            || Entry::new(Arc::new(quest.clone()), QuestState::Offered, world).and_then(|entry| self.consider(&entry));
        is_alone || is_free().map_err(|cause| misses.refusal = Some(cause)).is_ok()
    }
}

/// What was wrong with the quests that were drawn.
#[derive(Default)]
struct Misses {
    drawn: u32,
    shortest: Option<f64>,
    difficulties: BTreeSet<u8>,
    refusal: Option<Error>,
    failure: Option<Error>,
}

impl Misses {
    fn explain(self) -> Error {
        let Self { drawn, shortest, difficulties, refusal, failure } = self;
        let faults = [
            shortest.map(|travel| format!("some went past quests.max_travel, the shortest of them {travel:.0}")),
            (!difficulties.is_empty()).then(|| format!("some missed quests.difficulty, with {difficulties:?}")),
            refusal.map(|cause| format!("some could not be accepted ({cause})")),
        ];
        let faults = faults.into_iter().flatten().collect::<Vec<_>>().join("; ");
        failure
            .filter(|_| drawn == 0)
            .unwrap_or_else(|| error!(OutOfWork, "none of {drawn} quests that were drawn will do: {faults}"))
    }
}
