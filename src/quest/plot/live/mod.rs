//! A plot while it is played: what is left to do, and one way to do it from how things stand.
//!
//! A step now ends as soon as its own goal holds, so its guards fall away. [`plan`] replays a known way, [`seek`]
//! finds a new one, and [`mend`] changes the steps when there is none.

mod mend;
mod plan;
mod seek;

use serde::{Deserialize, Serialize};

pub(crate) use mend::{heirs, mend};
pub(crate) use plan::{Plan, Walk};
pub(crate) use seek::{Seeker, Stuck};

use crate::base::error::{Result, ensure, error};
use crate::cast::EntityKind;
use crate::cast::entity::NOWHERE;
use crate::cast::world::World;
use crate::pack::plots::book::Aim;
use crate::pack::plots::logic::{Bindings, Literal, PLAYER, Verb, Who};
use crate::quest::Step;

/// A step, bound to the present cast.
#[derive(Clone, Debug)]
pub(crate) struct Errand {
    aim: usize,
    bindings: Bindings,
    count: usize,
    pub until: Vec<Literal>,
    pub has_deed: bool,
    /// For a step that only gets an item to hand over: that the recipient has it, which does as well.
    delivered: Option<Literal>,
}

impl Errand {
    pub fn all(steps: &[Step], world: &World) -> Result<Vec<Self>> {
        let mut errands = steps.iter().map(|step| Self::of(step, world)).collect::<Result<Vec<_>>>()?;
        for index in 0..errands.len() {
            errands[index].delivered = errands[index].delivery(&errands[index + 1..]);
        }
        Ok(errands)
    }

    fn delivery(&self, later: &[Self]) -> Option<Literal> {
        let &[fetch] = &self.until[..] else { return None };
        let is_held = |it: &Literal| it.verb == Verb::Has && it.holds && it.object == fetch.object;
        let is_fetch = is_held(&fetch) && fetch.subject == PLAYER && !self.has_deed;
        let next = later.iter().find(|errand| is_fetch && errand.subjects().contains(&fetch.object))?;
        next.until.iter().copied().find(|it| is_held(it) && it.subject != PLAYER)
    }

    fn of(step: &Step, world: &World) -> Result<Self> {
        let (aims, ids) = (&world.book().aims, step.terms.as_ref().map_or(&[][..], |terms| &terms.subjects));
        let aim = aims.iter().position(|aim| aim.id == step.objective && aim.scope.kinds.len() == ids.len() + 1);
        let aim = aim.ok_or_else(|| error!(InvalidInput, "the pack has no step {:?}", step.objective))?;
        let mut bindings = Bindings::default();
        for ((who, id), kinds) in bindings[1..].iter_mut().zip(ids).zip(&aims[aim].scope.kinds[1..]) {
            *who = world.cast.find(id)?;
            ensure!(kinds.has(world.cast.get(*who).kind), InvalidInput, "{id:?} must be of the kind {kinds}");
        }
        Ok(Self::new(aim, bindings, world))
    }

    fn new(index: usize, bindings: Bindings, world: &World) -> Self {
        let aim = &world.book().aims[index];
        let mut until: Vec<Literal> = aim.until.iter().map(|literal| literal.bound(&bindings)).collect();
        // A deed with no other goal, such as waiting, must still be done at its place.
        let marker = bindings[aim.marker as usize];
        if until.is_empty() && world.cast.get(marker).kind == EntityKind::Place {
            until.push(Literal { verb: Verb::At, subject: PLAYER, object: marker, holds: true });
        }
        Self { aim: index, bindings, count: aim.scope.kinds.len(), until, has_deed: aim.has_deed, delivered: None }
    }

    fn aim<'a>(&self, world: &'a World) -> &'a Aim {
        &world.book().aims[self.aim]
    }

    pub fn subjects(&self) -> &[Who] {
        &self.bindings[1..self.count]
    }

    pub fn is_met(&self, world: &World) -> bool {
        self.until.iter().all(|&literal| world.holds(literal)) || self.is_needless(world)
    }

    fn is_needless(&self, world: &World) -> bool {
        self.delivered.is_some_and(|literal| world.holds(literal))
    }

    /// Those whom it needs alive or in being, and who are not. Death is taken to be final.
    pub fn losses(&self, world: &World) -> impl Iterator<Item = Who> {
        let is_lost = |&who: &Who| {
            let (lives, is_there) =
                (world.book().lives(who), |it: &Literal| it.verb == Verb::Has && it.holds && it.object == who);
            (self.until.contains(&lives) && !world.holds(lives))
                || (self.until.iter().any(is_there) && world.slots[who as usize].at == NOWHERE)
        };
        self.subjects().iter().copied().filter(is_lost)
    }
}

/// What is left of a plot.
#[derive(Clone, Copy)]
pub(crate) struct Agenda<'a> {
    pub giver: Who,
    pub errands: &'a [Errand],
}

impl Agenda<'_> {
    pub fn subjects(&self) -> impl Iterator<Item = Who> {
        self.errands.iter().flat_map(Errand::subjects).copied().chain([self.giver])
    }

    /// Who and what it cannot do without, and that is dead or gone.
    pub fn losses(&self, world: &World) -> Vec<Who> {
        let giver = world.is_lost(self.giver).then_some(self.giver);
        sorted(self.errands.iter().flat_map(|errand| errand.losses(world)).chain(giver))
    }

    /// Who and what it names, and that the player cannot walk to.
    pub fn cut_off(&self, world: &World) -> Vec<Who> {
        sorted(self.errands.iter().flat_map(Errand::subjects).copied().filter(|&who| world.is_cut_off(who)))
    }
}

/// What a quest has reserved. Each list is in order.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Claim {
    /// What it counts on. Other quests may count on it too.
    pub needed: Vec<Who>,
    /// Those of them whose statuses or holder it will change, and so has to itself.
    pub changed: Vec<Who>,
    /// Where it takes the player, and where those are that it counts on.
    pub places: Vec<Who>,
}

impl Claim {
    pub fn needing(needed: impl Iterator<Item = Who>) -> Self {
        Self { needed: sorted(needed.filter(|&who| who != PLAYER)), ..Self::default() }
    }

    pub fn union<'a>(claims: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let needed = sorted(claims.clone().flat_map(|claim| &claim.needed).copied());
        Self { needed, changed: sorted(claims.flat_map(|claim| &claim.changed).copied()), places: Vec::new() }
    }

    /// Something that one of the two will change, and the other counts on.
    pub fn clash(&self, other: &Self) -> Option<Who> {
        let shared = |these: &[Who], those: &[Who]| these.iter().copied().find(|who| those.binary_search(who).is_ok());
        shared(&self.changed, &other.needed).or_else(|| shared(&self.needed, &other.changed))
    }
}

fn sorted(all: impl Iterator<Item = Who>) -> Vec<Who> {
    let mut all: Vec<Who> = all.collect();
    all.sort_unstable();
    all.dedup();
    all
}
