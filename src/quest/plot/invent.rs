//! Draws outlines until one has as many paths as were asked for.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::guards::conditions;
use super::outline::{Dropped, Expander, is_personal};
use super::planner::Planner;
use super::stage::Stage;
use super::write::{Draft, write};
use crate::base::error::{Error, Result, ensure, error};
use crate::base::id::Id;
use crate::cast::EntityKind;
use crate::cast::pool::FUEL;
use crate::determinism::random::Random;
use crate::input::{conform::same_key, suggest::hint};
use crate::pack::plots::logic::Who;
use crate::pack::{Content, Table};
use crate::quest::{Quest, QuestOptions};

/// Outlines tried in one round over all strategies, and the fewest for one strategy.
const OUTLINES: [usize; 2] = [400, 24];

/// No one outline may take more than this part of the work.
const SHARES: u64 = 4;

/// What drawing an outline counts as, in states.
const OUTLINE_COST: u64 = 20;

struct Inventor<'p, 'a> {
    planner: &'p mut Planner<'a>,
    random: &'p mut Random,
    /// By the giver's place.
    stages: BTreeMap<Who, Stage>,
    was_cast: bool,
    /// How many outlines had their paths counted, and the fewest and the most that one had.
    counted: (u32, u64, u64),
}

enum Attempt {
    Made(Box<Quest>),
    Dropped(Dropped),
}

pub(super) fn quest(planner: &mut Planner, random: &mut Random) -> Result<Quest> {
    let (pack, options) = (planner.request.pack, planner.request.options);
    let (least, most) = (options.plot.min_steps, options.plot.max_steps);
    ensure!(least <= most, InvalidInput, "quests.plot.min_steps: {least} is above quests.plot.max_steps, {most}");
    let (strategies, givers) = (strategies(pack, options)?, planner.givers()?);
    let tries = (OUTLINES[0] / strategies.len()).max(OUTLINES[1]);
    let mut it = Inventor { planner, random, stages: BTreeMap::new(), was_cast: false, counted: (0, u64::MAX, 0) };
    // A giver's rank is kept to for one round, and after that nothing else has fitted.
    for round in 0.. {
        let mut untried = strategies.clone();
        while let Some(index) = it.random.weighted(untried.iter().map(|strategy| strategy.1).enumerate()) {
            let (strategy, mut givers, mut left) = (untried.remove(index).0, givers.clone(), tries);
            if !is_personal(pack, strategy) {
                givers.retain(|&giver| it.planner.theatre.world.cast.get(giver).kind == EntityKind::Character);
            }
            while left > 0 && !givers.is_empty() {
                it.planner.work.allow(it.planner.work.total / SHARES);
                if !it.planner.work.spend(OUTLINE_COST)? {
                    return Err(it.why_none());
                }
                let giver = it.random.below(givers.len());
                match it.attempt(strategy, givers[giver], round == 0)? {
                    Attempt::Made(quest) => return Ok(*quest),
                    Attempt::Dropped(Dropped::Uncast) => drop(givers.swap_remove(giver)),
                    Attempt::Dropped(Dropped::Unlucky) => (left, it.was_cast) = (left - 1, true),
                }
            }
        }
        if round > 0 && !it.was_cast {
            break;
        }
    }
    let which = match &strategies[..] {
        [(only, _)] => format!("the strategy {:?}", pack.book.grammar.strategies[*only].id),
        all => format!("any of {} strategies", all.len()),
    };
    Err(error!(Unsatisfiable, "no giver's neighbourhood has the characters, items and places that {which} needs"))
}

/// Those that the request allows, with their weights.
fn strategies(pack: &Content, options: &QuestOptions) -> Result<Vec<(usize, f64)>> {
    fn find<'a, T>(table: &'a Table<T>, wanted: Option<&Id>, key: &str) -> Result<Option<&'a Id>> {
        let unknown =
            |id: &Id| error!(InvalidInput, "quests.{key}: the pack has no {id:?}; {}", hint(id, table.keys()));
        wanted.map(|id| table.keys().find(|known| same_key(known, id)).ok_or_else(|| unknown(id))).transpose()
    }
    let strategy = find(&pack.strategies, options.strategy.as_ref(), "strategy")?;
    let motivation = find(&pack.motivations, options.motivation.as_ref(), "motivation")?;
    let weights = pack.book.grammar.strategies.iter().map(|it| it.weight).enumerate();
    let allowed = weights.zip(&pack.strategies).filter(|((_, weight), (id, it))| {
        *weight > 0.0 && strategy.is_none_or(|only| only == *id) && motivation.is_none_or(|only| *only == it.motivation)
    });
    let allowed: Vec<_> = allowed.map(|it| it.0).collect();
    ensure!(
        !allowed.is_empty(),
        Unsatisfiable,
        "the pack has no strategy with a weight above 0 that quests.strategy and quests.motivation allow"
    );
    Ok(allowed)
}

impl Inventor<'_, '_> {
    fn attempt(&mut self, strategy: usize, giver: Who, keeps_rank: bool) -> Result<Attempt> {
        let (request, unlucky) = (self.planner.request, Ok(Attempt::Dropped(Dropped::Unlucky)));
        let (pack, options, place) = (request.pack, &request.options.plot, self.planner.theatre.world.place_of(giver));
        let stage = match self.stages.entry(place) {
            Entry::Occupied(entry) if entry.get().pool.members.contains(&giver) => entry.into_mut(),
            entry => {
                self.planner.work.spend(self.planner.theatre.world.slots.len() as u64 / 4)?;
                entry.insert_entry(self.planner.theatre.stage(place, &[giver])?).into_mut()
            }
        };
        let lengths = [options.min_steps, options.max_steps].map(|steps| steps as usize);
        let mut expander = Expander::new(request, (&stage.world, &stage.pool), lengths, keeps_rank, self.random);
        let outline = expander.outline(strategy, giver)?;
        self.planner.work.spend((FUEL - expander.fuel) / 32)?;
        let (premise, tasks) = match outline {
            Ok(outline) => outline,
            Err(why) => return Ok(Attempt::Dropped(why)),
        };
        let Ok(conditions) = conditions(&tasks, giver, &stage.world) else { return unlucky };
        let count = self.planner.count(stage, &conditions, false)?;
        let (paths, (outlines, fewest, most)) = (count.tree.paths(), self.counted);
        self.counted = (outlines + 1, fewest.min(paths), most.max(paths));
        // The steps were drawn for a world without reactions. The plainest path must still find something to do in each.
        let is_idle = count
            .tree
            .path(0)
            .iter()
            .zip(&tasks)
            .any(|(moves, task)| moves.as_slice().is_empty() && !pack.book.aims[task.aim].has_deed);
        if is_idle || !self.planner.suits(&count) {
            return unlucky;
        }
        let draft = Draft { giver, premise: Some(premise), tasks, conditions, count };
        write(self.planner, stage, draft, self.random)?.map_or(unlucky, |quest| Ok(Attempt::Made(quest.into())))
    }

    fn why_none(&self) -> Error {
        let (options, (outlines, fewest, most)) = (self.planner.request.options, self.counted);
        let (states, least, longest) = (options.plot.states, options.plot.min_steps, options.plot.max_steps);
        let tried = match outlines {
            0 => {
                format!("no outline came out at {least} to {longest} steps; widen quests.plot.min_steps and max_steps")
            }
            _ if most == 0 => format!(
                "none of {outlines} outlines could be finished; see that the player can reach the cast's places and has the means"
            ),
            _ => format!(
                "{outlines} outlines had from {fewest} to {most} paths; change quests.min_paths, max_paths or depth"
            ),
        };
        error!(
            OutOfWork,
            "gave up after {states} states, though such a plot may exist: {tried}, or raise quests.plot.states"
        )
    }
}
