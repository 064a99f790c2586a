//! Finds one way to finish a plot from how things stand, shortest first.

use std::collections::BTreeSet;

use super::{Agenda, Claim, Walk};
use crate::base::error::Result;
use crate::cast::EntityKind;
use crate::cast::pool::Pool;
use crate::cast::world::World;
use crate::execution::context::Context;
use crate::pack::plots::logic::{Literal, PLAYER, Verb, Who};
use crate::quest::plot::legs::{Legs, MAX_DEPTH};
use crate::quest::plot::model::{Model, Test};
use crate::quest::plot::stage::Theatre;
use crate::quest::plot::work::Work;
use crate::quest::request::Request;

/// The most actions for a step, in each round. Few plots need more than the first.
const DEPTHS: [usize; 3] = [3, 5, MAX_DEPTH];

pub(crate) struct Seeker<'a> {
    pub request: &'a Request<'a>,
    pub world: &'a World,
    /// The index of the player's region.
    pub region: usize,
    /// The bound on one search.
    pub states: u32,
}

/// Why no way was found.
#[derive(Clone, Copy)]
pub(crate) struct Stuck {
    /// The first of the agenda's steps that no way got past.
    pub errand: usize,
    /// Whether the search was cut short, so that there may be a way.
    pub is_unsure: bool,
}

struct Search<'a> {
    agenda: Agenda<'a>,
    others: &'a Claim,
    model: &'a Model,
    goals: Vec<Option<Vec<Test>>>,
    legs: Legs<'a>,
    work: Work<'a>,
    tried: BTreeSet<(usize, Vec<u8>)>,
    furthest: usize,
}

impl Seeker<'_> {
    /// A way that leaves alone what the `others` have reserved.
    pub fn seek(&self, agenda: Agenda, others: &Claim) -> Result<Walk, Stuck> {
        self.try_seek(agenda, others).unwrap_or(Err(Stuck { errand: 0, is_unsure: true }))
    }

    fn try_seek(&self, agenda: Agenda, others: &Claim) -> Result<Result<Walk, Stuck>> {
        let (world, context, needed) = (self.world, Context::default(), agenda.subjects().collect::<Vec<_>>());
        let pool =
            Theatre::new(self.request, world)?.neighbourhood(world, (world.place_of(PLAYER), self.region), &needed)?;
        let (model, kept) = (Model::new(world, &pool)?, as_they_are(&others.needed, &pool, world));
        let goal = |index: usize| {
            let later = agenda.errands[index + 1..].iter().flat_map(|errand| &errand.until).copied();
            let living = later.filter(|&literal| literal == world.book().lives(literal.subject));
            let lives = living.chain([PLAYER, agenda.giver].map(|who| world.book().lives(who)));
            model.goal(world, agenda.errands[index].until.iter().chain(&kept).copied().chain(lives))
        };
        let mut search = Search {
            agenda,
            others,
            model: &model,
            goals: (0..agenda.errands.len()).map(goal).collect(),
            legs: Legs::new(&model, world.book()),
            work: Work::new(self.states.into(), &context),
            tried: BTreeSet::new(),
            furthest: 0,
        };
        for depth in DEPTHS {
            search.tried.clear();
            if let Some(walk) = search.from(0, Walk::new(world), depth)? {
                return Ok(Ok(walk));
            }
        }
        Ok(Err(Stuck { errand: search.furthest, is_unsure: search.work.is_over() }))
    }
}

impl Search<'_> {
    /// Each leg is played in the whole world before the next is looked for.
    fn from(&mut self, index: usize, mut walk: Walk, deepest: usize) -> Result<Option<Walk>> {
        let Some(errand) = self.agenda.errands.get(index) else { return Ok(Some(walk)) };
        self.furthest = self.furthest.max(index);
        if errand.is_needless(&walk.world) && walk.leg(&[], errand, self.agenda.giver) {
            return self.from(index + 1, walk, deepest);
        }
        let start = self.model.layout.pack(&walk.world);
        let Some(goal) = self.goals[index].clone().filter(|_| self.tried.insert((index, start.clone()))) else {
            return Ok(None);
        };
        for depth in 0..=deepest {
            let found = self.legs.find(&start, &goal, depth, &mut self.work)?;
            for (moves, _) in found.iter().filter(|leg| leg.0.as_slice().len() == depth) {
                let deeds: Vec<_> = moves.as_slice().iter().map(|&action| self.model.deeds[action as usize]).collect();
                let mut walk = walk.clone();
                self.work.spend(16 + walk.world.slots.len() as u64 / 32)?;
                if walk.leg(&deeds, errand, self.agenda.giver)
                    && walk.claim.clash(self.others).is_none()
                    && let Some(whole) = self.from(index + 1, walk, deepest)?
                {
                    return Ok(Some(whole));
                }
                if self.work.is_over() {
                    return Ok(None);
                }
            }
        }
        Ok(None)
    }
}

/// That those of them in the pool keep their statuses, and items their holders.
fn as_they_are(entities: &[Who], pool: &Pool, world: &World) -> Vec<Literal> {
    let mut literals = Vec::new();
    for &who in entities.iter().filter(|who| pool.members.binary_search(who).is_ok()) {
        let slot = world.slots[who as usize];
        let bits = 0..world.book().statuses.len() as u8;
        literals.extend(bits.map(|bit| Literal::about(who, Verb::Status(bit), slot.statuses >> bit & 1 == 1)));
        if world.cast.get(who).kind == EntityKind::Item && pool.members.binary_search(&slot.at).is_ok() {
            literals.push(Literal { verb: Verb::Has, subject: slot.at, object: who, holds: true });
        }
    }
    literals
}
