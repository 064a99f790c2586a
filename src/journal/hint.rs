//! Tells the player the next useful thing to do for a quest.
//!
//! For a route or an arc, that is to get to the step's region and do its deed. For a plot, it is the first action of a
//! way to finish. Getting somewhere may itself take several hints: to fetch a key, to open a lock, and to walk.

use super::entry::Entry;
use super::ways::NextMove;
use super::{Journal, Report};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::Point;
use crate::cast::names::Names;
use crate::cast::state::{CastState, GroundRule};
use crate::pack::plots::logic::{Bindings, PLAYER};
use crate::quest::plot::live::LiveStep;
use crate::quest::{Action, Goal, QuestId};
use crate::region::RegionId;
use crate::text::Text;

/// The next useful thing to do for a quest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hint {
    /// It, as a sentence.
    pub text: Text,
    /// The region where the player will then be.
    pub region: RegionId,
    /// A spot there that can be walked to.
    pub position: Point,
    /// The regions to walk through, from the player's to that one. No lock is on it.
    pub way: Vec<RegionId>,
    /// What the game would report once it is done.
    pub report: Report,
}

impl Journal {
    /// The next thing to do for an active quest. Following hints finishes it, and harms no other quest where that can
    /// be helped. Asking changes nothing.
    pub fn hint(&self, quest: QuestId) -> Result<Hint> {
        let entry = self.entry(quest)?;
        ensure!(entry.is_active(), InvalidInput, "quest {quest} is not yet accepted");
        if entry.quest.plot.is_some()
            && let Some(state) = &self.cast_state
        {
            return self.plot_hint(entry, state);
        }

        let step = entry.current_step();
        if let Some(hint) = self.travel_hint(step.region)? {
            return Ok(hint);
        }
        let target = step.target.as_deref().map(String::from);
        let count = step.count - entry.tallies[entry.step].count;
        Ok(self.hint_here(step.task.clone(), Report::Did { goal: step.goal, target, count }))
    }

    fn plot_hint(&self, entry: &Entry, state: &CastState) -> Result<Hint> {
        let no_plan = |setback| error!(Unsatisfiable, "quest {}: {}", entry.quest.id, self.describe(&setback));
        let rehearsal = self.find_plan(entry, state).map_err(no_plan)?;

        // If the step needs no action, only its deed is left.
        let Some(action) = rehearsal.plan.first_action() else {
            let step = entry.current_step();
            let terms = step.terms.as_ref();
            let text = terms.and_then(|terms| terms.deed.clone()).unwrap_or_else(|| step.task.clone());
            let target = terms.and_then(|terms| terms.subjects.first().cloned());
            return Ok(self.hint_here(text, Report::Did { goal: step.goal, target, count: 1 }));
        };

        // To the planner, travel is one action. On the map it has a way to walk, and may need keys and locks first.
        let hint = self.action_hint(action, &entry.live_steps, state);
        if Some(action.operator) == state.domain().travel_action()
            && let Some(destination) = state.region_of(action.bindings[1])
            && let Some(travel) = self.travel_hint(destination)?
        {
            let arrives = travel.region == destination;
            return Ok(if arrives { Hint { text: hint.text, report: hint.report, ..travel } } else { travel });
        }
        Ok(hint)
    }

    /// A hint for something to do in the player's own region.
    fn hint_here(&self, text: Text, report: Report) -> Hint {
        let region = self.ways.region();
        Hint { text, region: region.id, position: region.position, way: vec![region.id], report }
    }

    /// Whatever the `steps` tell from a namesake, the hint does too.
    fn action_hint(&self, action: GroundRule, steps: &[LiveStep], state: &CastState) -> Hint {
        let entities: Vec<_> = steps.iter().flat_map(LiveStep::named).chain(action.bindings).collect();
        let Action { rule, subjects, text, .. } = Action::from_action(action, &Names::among(&entities, state));
        self.hint_here(text, Report::Acted { action: rule.to_string(), subjects })
    }

    /// The next thing to do to get to a region, or `None` if the player is already there.
    pub(super) fn travel_hint(&self, region: RegionId) -> Result<Option<Hint>> {
        let next_move = self.ways.next_move(self.graph().index(region)?);
        let no_way = || error!(NotFound, "the player has no way to region {}", self.graph().reference(region));
        let next_move = next_move.ok_or_else(no_way)?;

        // A player who is held, as in jail, must get free before going anywhere.
        if !matches!(next_move, NextMove::Arrived)
            && let Some(state) = &self.cast_state
            && let Some(action) = action_that_frees_player(state)
        {
            return Ok(Some(self.action_hint(action, &[], state)));
        }

        let pack = self.pack.content();
        let regions = self.graph().regions();
        Ok(Some(match next_move {
            NextMove::Arrived => return Ok(None),
            NextMove::Walk(path) => {
                let end = &regions[path[path.len() - 1]];
                Hint {
                    text: pack.say("hint_go", &[("region", &Text::plain(&end.name))]),
                    region: end.id,
                    position: end.position,
                    way: path.iter().map(|&region| regions[region].id).collect(),
                    report: Report::Entered { region: end.id },
                }
            }
            NextMove::TakeKey(key) => {
                let text = pack.say("hint_key", &[("key", &pack.key_name(&key))]);
                self.hint_here(text, Report::Did { goal: Goal::Gather, target: Some(key.to_string()), count: 1 })
            }
            NextMove::Unlock { behind, key } => {
                let behind = &regions[behind];
                let text =
                    pack.say("hint_unlock", &[("key", &pack.key_name(&key)), ("region", &Text::plain(&behind.name))]);
                self.hint_here(text, Report::Way { from: self.region(), to: behind.id, is_open: true })
            }
        }))
    }
}

/// If something about the player keeps them from travelling, an action with no subjects that ends that.
fn action_that_frees_player(state: &CastState) -> Option<GroundRule> {
    let actions = &state.domain().actions;
    let travel = &actions[state.domain().travel_action()? as usize];
    // These preconditions are about the player alone, who is both variable 0 and entity 0, so they are already ground.
    let on_player = &travel.query.conditions_by_variable[PLAYER as usize];
    let can_travel = |state: &CastState| on_player.iter().all(|&literal| state.holds(literal));
    if can_travel(state) {
        return None;
    }
    for (index, operator) in (0..).zip(actions) {
        if operator.query.scope.names.len() == 1 {
            let action = GroundRule { operator: index, bindings: Bindings::default() };
            let mut after = state.clone();
            if after.perform(action).is_some() && can_travel(&after) {
                return Some(action);
            }
        }
    }
    None
}
