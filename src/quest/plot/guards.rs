//! What each step must leave standing for the steps after it.

use serde::{Deserialize, Serialize};

use super::outline::Task;
use crate::cast::EntityKind;
use crate::cast::world::World;
use crate::pack::plots::logic::{Literal, PLAYER, Verb, Who};

/// What must be so for a step to end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Condition {
    /// Its own goal.
    pub until: Vec<Literal>,
    pub guards: Vec<Guard>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Guard {
    pub literal: Literal,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Reason {
    /// The player and the giver must live.
    Life,
    /// This later step needs it.
    Needed(usize),
    /// Without it, this later step would be done early.
    Early(usize),
}

/// A step whose goal rules out what a guard demands.
pub(super) struct Contradiction {
    pub step: usize,
    pub guard: Guard,
}

impl Condition {
    pub fn literals(&self) -> impl Iterator<Item = Literal> {
        self.until.iter().copied().chain(self.guards.iter().map(|guard| guard.literal))
    }
}

/// Goes from the last step to the first, gathering what each needs at its start.
pub(super) fn conditions(tasks: &[Task], giver: Who, world: &World) -> Result<Vec<Condition>, Contradiction> {
    let (book, is_place) = (world.book(), |who: Who| world.cast.get(who).kind == EntityKind::Place);
    let clash = |a: Literal, b: Literal| {
        let item = |it: Literal| (it.holds && matches!(it.verb, Verb::Has | Verb::Gone)).then_some(it.object);
        let placed = |it: Literal| (it.holds && it.verb == Verb::At && is_place(it.object)).then_some(it.subject);
        a == b.negated() || (a != b && item(a).or(placed(a)).is_some_and(|thing| item(b).or(placed(b)) == Some(thing)))
    };
    // A status of a kind that cannot have it, as in "the forest is not dead", says nothing.
    let matters = |it: &Literal| it.holds || !matches!(it.verb, Verb::Status(_)) || world.can_change(*it);
    let lives = [PLAYER, giver].map(|who| Guard { literal: book.lives(who), reason: Reason::Life });
    let (mut gathered, mut conditions) = (Vec::<Guard>::new(), Vec::new());
    for (step, task) in tasks.iter().enumerate().rev() {
        let aim = &book.aims[task.aim];
        let bound = |all: &[Literal]| all.iter().map(|it| it.bound(&task.bindings)).filter(matters).collect::<Vec<_>>();
        let (needs, until) = (bound(&aim.needs), bound(&aim.until));
        let clashes = |guard: &Guard| until.iter().any(|&goal| clash(goal, guard.literal));
        let is_new = |guard: &Guard| !until.contains(&guard.literal);
        gathered.retain(|guard| is_new(guard) && !(clashes(guard) && matches!(guard.reason, Reason::Early(_))));
        let mut guards = gathered.clone();
        for life in lives.into_iter().filter(|life| is_new(life) && matters(&life.literal)) {
            guards.extend(guards.iter().all(|guard| guard.literal != life.literal).then_some(life));
        }
        if let Some(&guard) = guards.iter().find(|guard| clashes(guard)) {
            return Err(Contradiction { step, guard });
        }

        // A step with a deed has something to do even if its goal is met early.
        let achieved = until.iter().filter(|goal| !aim.has_deed && !needs.contains(goal));
        let early = achieved.map(|goal| Guard { literal: goal.negated(), reason: Reason::Early(step) });
        let needed = needs.iter().map(|&literal| Guard { literal, reason: Reason::Needed(step) });
        for own in early.chain(needed).filter(|guard| !guard.literal.is_players_place()) {
            gathered.retain(|guard| guard.literal != own.literal && !clash(guard.literal, own.literal));
            gathered.push(own);
        }
        conditions.push(Condition { until, guards });
    }
    conditions.reverse();
    Ok(conditions)
}
