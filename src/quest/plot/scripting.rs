//! Works out each step's [script](super::script) while an outline is drawn.

use super::outline::GroundStep;
use super::script::BoundScript;
use crate::cast::EntityKind;
use crate::cast::state::CastState;
use crate::pack::plots::domain::{Domain, StepSchema};
use crate::pack::plots::grammar::{Callee, Part, Production};
use crate::pack::plots::logic::{Bindings, EntityIndex, Literal, PLAYER, Variable, Verb};

/// The part of a production that is being expanded.
#[derive(Clone, Copy)]
pub(super) struct Source<'a, 'b> {
    pub production: &'a Production,
    pub part: &'a Part,
    pub bindings: &'b Bindings,
    /// Whether the production is a strategy, and not a symbol's choice.
    pub is_strategy: bool,
}

/// The script of the step with this number, with no leads, helpers or principals. `now` is the state as the steps before
/// it leave it. Only what holds both then and at the `start` is taken for granted, since the rest is the plot's own doing.
pub(super) fn script_for(
    number: usize,
    schema: &StepSchema,
    source: Source,
    start: &CastState,
    now: &CastState,
) -> BoundScript {
    let Source { production, part, bindings, is_strategy } = source;
    let entity_of = |variable: Variable| bindings[variable as usize];
    let kind_of = |variable: Variable| now.cast.get(entity_of(variable)).kind;
    let lasts = |claim: &Literal| start.holds(*claim) && now.holds(*claim);

    // A condition such as "target at place" is why a step that is about that place leads there.
    let is_whereabouts = |condition: &Literal| {
        condition.verb == Verb::At
            && condition.holds
            && condition.subject != PLAYER
            && kind_of(condition.subject) != EntityKind::Place
            && kind_of(condition.object) == EntityKind::Place
            && (part.arguments.contains(&condition.object) || part.named.contains(&condition.object))
    };
    let whereabouts = production.query.conditions().find(is_whereabouts);

    // The step's own terms speak for its arguments. Anyone and anything else that it is about must still be there.
    let mut premises: Vec<Literal> = part.needs.iter().map(|literal| literal.ground(bindings)).collect();
    for variable in part.named.iter().copied().chain(whereabouts.map(|condition| condition.subject)) {
        let entity = entity_of(variable);
        match kind_of(variable) {
            _ if part.arguments.contains(&variable) => {}
            EntityKind::Character => {
                premises.push(now.domain().alive(entity));
                premises.extend(part.arguments.iter().map(|&argument| Literal::has(entity, entity_of(argument))));
            }
            EntityKind::Item => premises.push(Literal::about(entity, Verb::Gone, false)),
            EntityKind::Place => {}
        }
    }
    let mut lasting = Vec::new();
    for premise in premises {
        if lasts(&premise) && !lasting.contains(&premise) {
            lasting.push(premise);
        }
    }

    // The leads of a step that fetches an item go to whoever or whatever has it.
    let item = schema.fetched_item().map(|variable| entity_of(part.arguments[variable as usize - 1]));
    let possession = item.filter(|&item| !now.is_lost(item)).map(|item| Literal::has(now.of(item).at, item));
    let is_known = |condition: Literal| condition.verb == Verb::Known && condition.holds;

    BoundScript {
        is_essential: is_strategy,
        premises: lasting,
        whereabouts: whereabouts.map(|condition| condition.ground(bindings)).filter(lasts),
        skip_if: part.skip_if.iter().map(|literal| literal.ground(bindings)).collect(),
        source: possession.into_iter().filter(lasts).collect(),
        is_return: !is_strategy && schema.is_journey() && production.query.conditions().any(is_known),
        ..BoundScript::bare(number as u8)
    }
}

/// Once a part is expanded, counts the parts before it among the leads of its last step, for as long as they only lead
/// up to it. `first_steps` has the index of the first step of each part so far, this one included.
pub(super) fn add_leads(
    steps: &mut [GroundStep],
    first_steps: &[usize],
    source: Source,
    helpers: &[EntityIndex],
    domain: &Domain,
) {
    let Source { production, part, is_strategy, .. } = source;
    let index = first_steps.len() - 1;
    let Some((GroundStep { script: Some(script), .. }, earlier)) = steps.split_last_mut() else { return };

    // Leads are an unbroken run, so the rest of its own part must lead up to it. A favour ends with itself.
    if usize::from(script.first_lead) != first_steps[index] || script.helpers != helpers {
        return;
    }

    // All of a choice leads up to the step that it ends on.
    let is_step = |part: &Part| matches!(part.callee, Callee::Step(_));
    if !is_strategy && is_step(part) && index + 1 == production.parts.len() {
        script.first_lead = first_steps[0] as u8;
        return;
    }

    // Otherwise a part leads up to it if it prepares for something that they are both about.
    let mut about = [&part.arguments[..], &part.named].concat();
    for (before, span) in production.parts.iter().zip(first_steps.windows(2)).rev() {
        let is_related = before.arguments.iter().any(|argument| about.contains(argument));
        if let Some(last) = earlier[span[0]..span[1]].last() {
            let prepares = matches!(before.callee, Callee::Quest) || domain.steps[last.schema].only_prepares();
            if !is_related || !prepares || (is_strategy && is_step(before)) {
                return;
            }
            script.first_lead = span[0] as u8;
        }
        if is_related {
            about.extend_from_slice(&before.arguments);
        }
    }
}
