//! One way to finish a plot, and playing it on a copy of the world.

use serde::{Deserialize, Serialize};

use super::{Agenda, Claim, Errand, sorted};
use crate::cast::EntityKind;
use crate::cast::entity::NOWHERE;
use crate::cast::world::{Deed, World};
use crate::pack::plots::logic::{PLAYER, Who};

/// The actions for each of a plot's last steps.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Plan {
    legs: Vec<Leg>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Leg {
    /// Each with the place that the player does it at.
    actions: Vec<(Who, Deed)>,
    end: Who,
}

impl Plan {
    /// `None` where the present step needs no action.
    pub fn first_action(&self) -> Option<Deed> {
        Some(self.legs.first()?.actions.first()?.1)
    }

    pub(super) fn actions(&self) -> impl Iterator<Item = Vec<Deed>> {
        self.legs.iter().map(|leg| leg.actions.iter().map(|action| action.1).collect())
    }

    /// Whether a saved one suits the world.
    pub fn is_whole(&self, world: &World) -> bool {
        let is_place = |who: Who| who == NOWHERE || world.cast.everyone().of(EntityKind::Place).contains(&who);
        self.legs
            .iter()
            .all(|leg| is_place(leg.end) && leg.actions.iter().all(|it| is_place(it.0) && world.knows(it.1)))
    }

    /// Plays it from how things now stand. It leaves out as much as it can, since the player may have done it, and walks
    /// back to where they have strayed from.
    pub fn rehearse(&self, agenda: Agenda, world: &World) -> Option<Walk> {
        let mut walk = Walk::new(world);
        for (errand, leg) in
            agenda.errands.iter().zip(self.legs.get(self.legs.len().checked_sub(agenda.errands.len())?..)?)
        {
            let first = if errand.is_met(&walk.world) { leg.actions.len() } else { 0 };
            let resume = |done: usize| {
                let (mut walk, rest) = (walk.clone(), &leg.actions[done..]);
                let detour = match rest.first() {
                    Some(&(place, action)) => walk.world.obstacle(action).map(|_| place),
                    None => (!errand.is_met(&walk.world)).then_some(leg.end),
                };
                let detour = detour.map(|place| walk.world.travel_to(place));
                let actions: Option<Vec<Deed>> =
                    detour.into_iter().chain(rest.iter().map(|action| Some(action.1))).collect();
                walk.leg(&actions?, errand, agenda.giver).then_some(walk)
            };
            walk = (first..=leg.actions.len()).rev().find_map(resume)?;
        }
        Some(walk)
    }
}

/// A plan in the making, with the world that it leaves and what it has counted on.
#[derive(Clone)]
pub(crate) struct Walk {
    pub(super) world: World,
    pub plan: Plan,
    pub claim: Claim,
}

impl Walk {
    pub(super) fn new(world: &World) -> Self {
        Self { world: world.clone(), plan: Plan::default(), claim: Claim::default() }
    }

    /// Plays one step's actions, and says whether each changed something and the step is then met.
    pub(super) fn leg(&mut self, deeds: &[Deed], errand: &Errand, giver: Who) -> bool {
        let (mut actions, mut named) = (Vec::new(), [errand.subjects(), &[giver]].concat());
        for &deed in deeds {
            let (from, before) = (self.world.place_of(PLAYER), self.world.slots.clone());
            let Some(mut changed) = self.world.perform(deed).filter(|changed| !changed.is_empty()) else {
                return false;
            };
            let Ok(reactions) = self.world.answer(&mut changed) else { return false };
            named.extend(reactions.iter().chain([&deed]).flat_map(|deed| deed.bindings));
            // A character who is only moved can still be found.
            changed.retain(|&who| {
                let is_item = self.world.cast.get(who).kind == EntityKind::Item;
                who != PLAYER && (is_item || before[who as usize].statuses != self.world.slots[who as usize].statuses)
            });
            self.claim.changed.extend(changed);
            self.claim.places.push(self.world.place_of(PLAYER));
            actions.push((from, deed));
        }
        let (Claim { needed, changed, places }, world) = (&mut self.claim, &self.world);
        *places = sorted(named.iter().map(|&who| world.place_of(who)).chain(places.drain(..)));
        *needed = sorted(named.into_iter().filter(|&who| who != PLAYER).chain(needed.drain(..)));
        *changed = sorted(changed.drain(..));
        self.plan.legs.push(Leg { actions, end: world.place_of(PLAYER) });
        errand.is_met(world) && !world.is_lost(PLAYER) && !world.is_lost(giver)
    }
}

impl World {
    /// The action that takes the player to a place, if the pack has one.
    pub(crate) fn travel_to(&self, place: Who) -> Option<Deed> {
        let bindings = std::array::from_fn(|variable| if variable == 1 { place } else { PLAYER });
        Some(Deed { law: self.book().travel().filter(|_| place != NOWHERE)?, bindings })
    }
}
