//! Works out what each step must leave standing for the steps after it.
//!
//! This is goal regression over the outline. Going from the last step to the first, it gathers what later steps need at
//! their start, until it meets a step that supplies it. In "take the berry, give it to Ann", the first step thereby
//! also requires that Ann lives, and that she does not have the berry yet.

use serde::{Deserialize, Serialize};

use super::outline::GroundStep;
use crate::cast::EntityKind;
use crate::cast::state::CastState;
use crate::pack::plots::logic::{Bindings, EntityIndex, Literal, PLAYER, Verb};

/// All that must hold for a step to end.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct EndCondition {
    /// What the step itself asks for.
    pub until: Vec<Literal>,
    pub guards: Vec<Guard>,
}

/// Something that must hold at the end of a step for the sake of the rest of the plot.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Guard {
    pub literal: Literal,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum Reason {
    /// The player and the giver must live.
    Life,
    /// The later step with this index needs it.
    Needed(usize),
    /// Without it, the later step with this index would be done early.
    Early(usize),
}

/// A step whose goal rules out what a guard demands.
pub(super) struct Contradiction {
    pub step: usize,
    pub guard: Guard,
}

impl EndCondition {
    /// The step's own literals, and then those of its guards.
    pub fn literals(&self) -> Vec<Literal> {
        self.until.iter().copied().chain(self.guards.iter().map(|guard| guard.literal)).collect()
    }
}

/// The end condition of each step.
pub(super) fn end_conditions(
    steps: &[GroundStep],
    giver: EntityIndex,
    state: &CastState,
) -> Result<Vec<EndCondition>, Contradiction> {
    let domain = state.domain();
    let mut conditions = Vec::new();
    // What the steps after the present one ask of the state that it leaves.
    let mut carried: Vec<Guard> = Vec::new();
    for (index, step) in steps.iter().enumerate().rev() {
        let schema = &domain.steps[step.schema];
        let needs = ground_all(&schema.needs, &step.bindings, state);
        let until = ground_all(&schema.until, &step.bindings, state);
        let is_supplied = |guard: &Guard| until.contains(&guard.literal);
        let is_ruled_out = |guard: &Guard| until.iter().any(|&own| are_exclusive(own, guard.literal, state));

        // What its words stand or fall by must last from the start of the plot to its own end.
        for literal in step.script.iter().flat_map(|script| script.vital_premises()) {
            if !needs.contains(&literal) {
                carry(&mut carried, Guard { literal, reason: Reason::Needed(index) }, state);
            }
        }

        // Drop what this step supplies. A guard that only keeps a later step from being done early gives way to it too.
        carried.retain(|guard| {
            let gives_way = matches!(guard.reason, Reason::Early(_)) && is_ruled_out(guard);
            !is_supplied(guard) && !gives_way
        });

        // The rest are this step's guards, together with the lives of the player and the giver.
        let mut guards = carried.clone();
        for entity in [PLAYER, giver] {
            let life = Guard { literal: domain.alive(entity), reason: Reason::Life };
            let is_guarded = guards.iter().any(|guard| guard.literal == life.literal);
            if !is_supplied(&life) && !is_vacuous(life.literal, state) && !is_guarded {
                guards.push(life);
            }
        }
        if let Some(&guard) = guards.iter().find(|guard| is_ruled_out(guard)) {
            return Err(Contradiction { step: index, guard });
        }

        // Earlier steps must not do this one's work, and must leave what it needs. A step with a deed has something to
        // do even if its literals hold early.
        if !schema.has_deed {
            for literal in until.iter().filter(|literal| !needs.contains(literal)) {
                carry(&mut carried, Guard { literal: literal.negated(), reason: Reason::Early(index) }, state);
            }
        }
        for &literal in &needs {
            carry(&mut carried, Guard { literal, reason: Reason::Needed(index) }, state);
        }
        conditions.push(EndCondition { until, guards });
    }
    conditions.reverse();
    Ok(conditions)
}

/// Adds a guard in place of any from later steps that repeat or contradict it. Where the player is, is never guarded.
fn carry(carried: &mut Vec<Guard>, new: Guard, state: &CastState) {
    if !new.literal.locates_player() {
        carried.retain(|old| old.literal != new.literal && !are_exclusive(old.literal, new.literal, state));
        carried.push(new);
    }
}

/// Grounds literals, and leaves out those that say nothing.
fn ground_all(literals: &[Literal], bindings: &Bindings, state: &CastState) -> Vec<Literal> {
    literals.iter().map(|literal| literal.ground(bindings)).filter(|&literal| !is_vacuous(literal, state)).collect()
}

/// Whether a literal denies a status to a kind that cannot have it, as in "the forest is not dead".
fn is_vacuous(literal: Literal, state: &CastState) -> bool {
    !literal.holds && matches!(literal.verb, Verb::Status(_)) && !state.can_change(literal)
}

/// Whether two literals plainly cannot both hold: one denies the other, or they put one entity in two locations.
fn are_exclusive(first: Literal, second: Literal, state: &CastState) -> bool {
    let located_entity = |literal: Literal| match literal.verb {
        _ if !literal.holds => None,
        Verb::Has | Verb::Gone => Some(literal.object),
        Verb::At if state.cast.get(literal.object).kind == EntityKind::Place => Some(literal.subject),
        _ => None,
    };
    first == second.negated()
        || (first != second && located_entity(first).is_some_and(|entity| located_entity(second) == Some(entity)))
}
