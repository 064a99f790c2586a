//! What the game tells the journal, and what each report changes.

use super::Journal;
use super::cast::{parse_action, place_in};
use super::impact::Impact;
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::cast::state::CastState;
use crate::cast::{EntityKind, Fact, Relation};
use crate::pack::plots::domain::CAPTURED;
use crate::pack::plots::logic::{EntityIndex, Literal, PLAYER, Verb};
use crate::quest::Goal;
use crate::region::RegionId;

/// The status that damaging sets, in a pack that has it.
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

impl Journal {
    /// Takes in what has happened, moves quests on, and checks those that it touches. The outcome waits in
    /// [`Journal::poll`].
    pub fn report(&mut self, report: &Report) -> Result<()> {
        self.update(|journal, impact| {
            impact.has_entered = matches!(report, Report::Entered { .. });
            impact.is_players_doing = matches!(report, Report::Did { .. } | Report::Acted { .. });
            journal.apply(report, impact)
        })
    }

    fn apply(&mut self, report: &Report, impact: &mut Impact) -> Result<()> {
        match report {
            Report::Entered { region } => self.enter(*region, impact),
            Report::Did { goal, target, count } => self.apply_deed(*goal, target.as_deref(), *count, impact),
            Report::Gave { item, recipient } => self.apply_gift(item, recipient, impact),
            Report::Suffered { mishap } => self.lose_bonuses(&mishap.as_str().into()),
            Report::Fact(fact) => {
                let change = self.present_state()?.change_for(fact)?;
                self.make_true(change.as_slice(), impact)
            }
            Report::Acted { action, subjects } => {
                let mut state = self.present_state()?.into_owned();
                let changed = state.perform(parse_action(action, subjects, &state)?).unwrap_or_default();
                self.settle_and_commit(state, changed, None, impact)
            }
            Report::Way { from, to, is_open } => self.ways.set_way(*from, *to, *is_open),
            Report::Stock { region, name, count } => self.set_stock(*region, name, *count, impact),
        }
    }

    /// Moves the player into a region, and in the cast to that region's place.
    pub(super) fn enter(&mut self, region: RegionId, impact: &mut Impact) -> Result<()> {
        let index = self.graph().index(region)?;
        if let Some(state) = &self.cast_state {
            let place = place_in(region, state);
            if place != state.place_of(PLAYER) {
                let mut state = state.clone();
                state.by_entity[PLAYER as usize].at = place;
                return self.settle_and_commit(state, vec![PLAYER], Some(region), impact);
            }
        }
        self.ways.enter(index)
    }

    /// Makes literals true one after another, and then lets the cast react.
    pub(super) fn make_true(&mut self, literals: &[Literal], impact: &mut Impact) -> Result<()> {
        let mut state = self.present_state()?.into_owned();
        let mut changed = Vec::new();
        for &literal in literals {
            changed.extend(state.apply(&[literal]));
        }
        self.settle_and_commit(state, changed, None, impact)
    }

    /// The entity that a report names, if it is one of the cast.
    fn find_in_cast(&self, id: &str) -> Result<Option<EntityIndex>> {
        // A cast is not generated merely to look for one of the pack's nouns, or a key, in it.
        if self.cast_state.is_none() {
            let name = Id::from(id);
            let is_noun = self.pack.content().targets.values().any(|nouns| nouns.contains_key(&name));
            if is_noun || self.graph().keys().iter().any(|key| key.name == name) {
                return Ok(None);
            }
        }
        Ok(self.present_state()?.cast.look_up(id))
    }

    /// The change that puts the player at an entity's place, if that is in their region. A region can have several
    /// places, and dealing with someone shows which of them the player is at.
    fn walk_up_to(&self, entity: EntityIndex, state: &CastState) -> Option<Literal> {
        if state.region_of(entity) == Some(self.region()) {
            Some(Literal::at(PLAYER, state.place_of(entity)))
        } else {
            None
        }
    }

    /// A deed's target may be one of the cast, a key or a step's noun, and it has its effect on each that it names.
    fn apply_deed(&mut self, goal: Goal, target: Option<&str>, count: u32, impact: &mut Impact) -> Result<()> {
        ensure!(count > 0, InvalidInput, "count: 0 is out of range; allowed: 1 and up");
        let entity = match target {
            Some(id) => self.find_in_cast(id)?,
            None => None,
        };
        if let Some(entity) = entity {
            let state = self.present_state()?;
            let mut changes = Vec::new();
            changes.extend(self.walk_up_to(entity, &state));
            changes.extend(usual_outcome(goal, entity, &state));
            changes.extend(self.outcome_in_plot(goal, entity));
            self.make_true(&changes, impact)?;
        }

        let name = target.map(Id::from);
        if goal == Goal::Gather
            && let Some(key) = &name
        {
            self.ways.take_key(key)?;
        }
        // A target that is not of the cast counts for no plot.
        if target.is_none() || entity.is_some() {
            // Walking up to someone may have finished the step before the one that the deed is for.
            self.advance_past_journeys();
            self.credit_plots(goal, entity);
        }
        self.credit_stock(goal, name.as_ref(), count);
        if matches!(goal, Goal::Defeat | Goal::Capture)
            && let Some(victim) = &name
        {
            self.lose_target(victim, impact);
        }
        Ok(())
    }

    /// Delivering, escorting and using have no outcome of their own. They bring about what the first plot that is at
    /// such a step about this subject asks for, except that they do not move the player.
    fn outcome_in_plot(&self, goal: Goal, subject: EntityIndex) -> Vec<Literal> {
        if !matches!(goal, Goal::Deliver | Goal::Escort | Goal::Use) {
            return Vec::new();
        }
        for entry in self.active_entries().filter(|entry| entry.current_step().goal == goal) {
            if let Some(step) = entry.live_steps.first()
                && step.subjects().contains(&subject)
            {
                let moves_player = |literal: &Literal| literal.verb == Verb::At && literal.subject == PLAYER;
                return step.until.iter().copied().filter(|literal| !moves_player(literal)).collect();
            }
        }
        Vec::new()
    }

    fn apply_gift(&mut self, item: &str, recipient: &str, impact: &mut Impact) -> Result<()> {
        if let Some(entity) = self.find_in_cast(recipient)? {
            let state = self.present_state()?;
            let mut changes = Vec::new();
            changes.extend(self.walk_up_to(entity, &state));
            // An item that is not of the cast is a route's or an arc's parcel.
            if state.cast.look_up(item).is_some() {
                changes.extend(state.change_for(&Fact::new(recipient, Relation::Has, item))?);
            }
            self.make_true(&changes, impact)?;
        }
        self.credit_stock(Goal::Deliver, Some(&recipient.into()), 1);
        Ok(())
    }
}

pub(super) fn is_captive(entity: EntityIndex, state: &CastState) -> bool {
    state.domain().captured_bit.is_some_and(|bit| state.of(entity).has_status(bit))
}

/// What a deed does to one of the cast, whatever quests there are.
fn usual_outcome(goal: Goal, entity: EntityIndex, state: &CastState) -> Option<Literal> {
    let kind = state.cast.get(entity).kind;
    let status = |name: &str, holds: bool| {
        let bit = state.domain().find_status(name, kind).ok()?;
        Some(Literal::about(entity, Verb::Status(bit), holds))
    };
    match goal {
        Goal::Defeat => Some(state.domain().alive(entity).negated()),
        Goal::Gather if kind == EntityKind::Item => Some(Literal::has(PLAYER, entity)),
        Goal::Capture => status(CAPTURED, true),
        Goal::Free => status(CAPTURED, false),
        Goal::Damage => status(DAMAGED, true),
        _ => None,
    }
}
