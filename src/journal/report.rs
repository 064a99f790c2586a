//! What the game tells the journal.

use std::sync::Arc;

use super::Journal;
use super::cast::{action, place_in};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::cast::world::World;
use crate::cast::{EntityKind, Fact, Relation};
use crate::pack::plots::logic::{Literal, PLAYER, Verb, Who};
use crate::quest::{Goal, QuestId};
use crate::region::RegionId;

/// The statuses that capturing sets and freeing clears, and that damaging sets, in a pack that has them.
const CAPTURED: &str = "captured";
const DAMAGED: &str = "damaged";

/// Something that has happened in the game. What the player does is done in the region that they last entered.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Report {
    /// The player has come into a region.
    Entered {
        /// Its id.
        region: RegionId,
    },
    /// The player has defeated, gathered, talked or done whatever else a step can ask for. One of the cast who is
    /// defeated is dead, and an item or a key that is gathered is the player's. Delivering, escorting and using bring
    /// about what a plot's present step of that goal asks for.
    Did {
        /// What was done.
        goal: Goal,
        /// A step's target, a key's name or an id of the cast's. One that the journal does not know counts for nothing,
        /// and `None` for any step with this goal.
        target: Option<String>,
        /// How many.
        count: u32,
    },
    /// The player has handed something over.
    Gave {
        /// An id of the cast's, or anything else for a route's or an arc's parcel.
        item: String,
        /// An id of the cast's, or a step's target.
        recipient: String,
    },
    /// Something has befallen the player that may lose a bonus.
    Suffered {
        /// "seen", "hurt", or another that the pack's bonuses are lost by.
        mishap: String,
    },
    /// Something about the cast has become so.
    Fact(Fact),
    /// The player has done one of the pack's actions, with all its effects.
    Acted {
        /// Its id.
        action: String,
        /// The ids of who and what takes part, in its order.
        subjects: Vec<String>,
    },
    /// A way between two regions has been shut, or opened, unlocked or newly made.
    Way {
        /// One end.
        from: RegionId,
        /// The other end.
        to: RegionId,
        /// False for shut.
        is_open: bool,
    },
    /// A region now has this many of a stock, as when a herd moves off or a fire takes the herbs.
    Stock {
        /// Its id.
        region: RegionId,
        /// The stock.
        name: String,
        /// How many there are.
        count: u32,
    },
}

/// What one call has changed that could matter to a quest.
#[derive(Default)]
pub(super) struct Stir {
    pub changed: Vec<Who>,
    /// Where those were, and are.
    pub places: Vec<Who>,
    /// Whether it could matter to any plot, wherever that leads.
    pub is_wide: bool,
    /// The regions that can no longer be reached, in order.
    pub cut_off: Vec<RegionId>,
    /// The steps whose stock was taken from them.
    pub short: Vec<(QuestId, usize)>,
}

impl Stir {
    pub fn note(&mut self, before: &World, after: &World, has_reacted: bool) {
        for (who, (old, new)) in (0..).zip(before.slots.iter().zip(&after.slots)).filter(|(_, (old, new))| old != new) {
            // A walk that sets nothing off can be walked back.
            if who == PLAYER && old.statuses == new.statuses && !has_reacted {
                continue;
            }
            self.is_wide |= [who, old.at, new.at].contains(&PLAYER) || after.reaches_far(who);
            self.places.extend([before.place_of(who), after.place_of(who)]);
            self.changed.push(who);
        }
    }
}

impl Journal {
    /// Takes in what has happened, moves quests on, and checks those that it touches. The outcome waits in
    /// [`Journal::poll`].
    pub fn report(&mut self, report: &Report) -> Result<()> {
        self.happen(|journal, stir| match report {
            Report::Entered { region } => journal.enter(*region, stir),
            Report::Did { goal, target, count } => journal.did(*goal, target.as_deref(), *count, stir),
            Report::Gave { item, recipient } => journal.gave(item, recipient, stir),
            Report::Suffered { mishap } => journal.suffer(&mishap.as_str().into()),
            Report::Fact(fact) => {
                let change = journal.world()?.change_for(fact)?;
                journal.make_so(change, stir)
            }
            Report::Acted { action: id, subjects } => {
                let mut world = journal.world()?.into_owned();
                let changed = world.perform(action(id, subjects, &world)?).unwrap_or_default();
                journal.alter(world, changed, None, stir)
            }
            Report::Way { from, to, is_open } => journal.ways.set_way(*from, *to, *is_open),
            Report::Stock { region, name, count } => journal.set_stock(*region, name, *count, stir),
        })
    }

    /// Makes a change, which must fail before it alters anything, and then sees to all that follows from it.
    pub(super) fn happen(&mut self, change: impl FnOnce(&mut Self, &mut Stir) -> Result<()>) -> Result<()> {
        let (reached, mut stir) = (self.ways.reachable.clone(), Stir::default());
        change(self, &mut stir)?;
        if !Arc::ptr_eq(&reached, &self.ways.reachable) {
            let regions = self.graph().regions().iter().zip(reached.iter().zip(self.ways.reachable.iter()));
            stir.cut_off = regions.filter(|(_, (before, now))| before > now).map(|(region, _)| region.id).collect();
            stir.is_wide |= !stir.cut_off.is_empty();
            if let Some(mut world) = self.world.take() {
                self.mark_reach(&mut world);
                self.world = Some(world);
            }
        }
        self.follow_up(&stir);
        Ok(())
    }

    pub(super) fn enter(&mut self, region: RegionId, stir: &mut Stir) -> Result<()> {
        let index = self.graph().index(region)?;
        match self.world.as_ref().map(|world| (world, place_in(region, world))) {
            Some((world, place)) if place != world.place_of(PLAYER) => {
                let mut world = world.clone();
                world.slots[PLAYER as usize].at = place;
                self.alter(world, vec![PLAYER], Some(region), stir)
            }
            _ => self.ways.enter(index),
        }
    }

    pub(super) fn make_so(&mut self, changes: impl IntoIterator<Item = Literal>, stir: &mut Stir) -> Result<()> {
        let mut world = self.world()?.into_owned();
        let changed = changes.into_iter().flat_map(|change| world.make_so([change].into_iter())).collect();
        self.alter(world, changed, None, stir)
    }

    /// One of the cast, and the change that puts the player with them if both are in one region. A cast is not generated
    /// merely to look for one of the pack's nouns in it.
    fn meet(&self, id: &str) -> Result<Option<(Who, Option<Literal>)>> {
        let (name, pack) = (Id::from(id), self.pack.content());
        let is_key = || self.graph().keys().iter().any(|key| key.name == name);
        if self.world.is_none() && (pack.targets.values().any(|nouns| nouns.contains_key(&name)) || is_key()) {
            return Ok(None);
        }
        let world = self.world()?;
        Ok(world.cast.look_up(id).map(|who| {
            let joins = Literal { verb: Verb::At, subject: PLAYER, object: world.place_of(who), holds: true };
            (who, (world.region_of(who) == Some(self.region())).then_some(joins))
        }))
    }

    fn did(&mut self, goal: Goal, target: Option<&str>, count: u32, stir: &mut Stir) -> Result<()> {
        ensure!(count > 0, InvalidInput, "count: 0 is out of range; allowed: 1 and up");
        let (name, met) = (target.map(Id::from), target.map(|id| self.meet(id)).transpose()?.flatten());
        if let Some((who, joins)) = met {
            let world = self.world()?;
            let (kind, book) = (world.cast.get(who).kind, world.book());
            let status = |bit: u8| Literal::about(who, Verb::Status(bit), goal != Goal::Free);
            let outcome = match goal {
                Goal::Defeat => Some(book.lives(who).negated()),
                Goal::Gather if kind == EntityKind::Item => {
                    Some(Literal { verb: Verb::Has, subject: PLAYER, object: who, holds: true })
                }
                Goal::Capture | Goal::Free => book.find_status(CAPTURED, kind).ok().map(status),
                Goal::Damage => book.find_status(DAMAGED, kind).ok().map(status),
                _ => None,
            };
            self.make_so(joins.into_iter().chain(outcome).chain(self.asked_for(goal, who)), stir)?;
        }
        if let Some(key) = name.as_ref().filter(|_| goal == Goal::Gather) {
            self.ways.take_key(key)?;
        }
        self.credit_plots(goal, target.map(|_| met.map(|met| met.0)));
        self.credit_stock(goal, name.as_ref(), count);
        Ok(())
    }

    /// For a goal that has no outcome of its own, what a plot's present step about this subject means by it. It
    /// does not move the player.
    fn asked_for(&self, goal: Goal, subject: Who) -> Vec<Literal> {
        let is_open_ended = matches!(goal, Goal::Deliver | Goal::Escort | Goal::Use);
        let waiting = self.open.values().filter(|it| is_open_ended && it.is_active() && it.current().goal == goal);
        let mut errands = waiting.filter_map(|entry| entry.errands.first());
        let until = errands.find(|it| it.subjects().contains(&subject)).map_or(&[][..], |it| &it.until);
        until.iter().copied().filter(|it| it.verb != Verb::At || it.subject != PLAYER).collect()
    }

    fn gave(&mut self, item: &str, recipient: &str, stir: &mut Stir) -> Result<()> {
        if let Some((_, joins)) = self.meet(recipient)? {
            let world = self.world()?;
            let gift = world.cast.look_up(item).map(|_| world.change_for(&Fact::new(recipient, Relation::Has, item)));
            self.make_so(joins.into_iter().chain(gift.transpose()?.flatten()), stir)?;
        }
        self.credit_stock(Goal::Deliver, Some(&recipient.into()), 1);
        Ok(())
    }
}
