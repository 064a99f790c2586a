//! What shows only in a script as a whole: its loops, when its optional stages close, and whom its words need alive.

use super::script::{Claim, Fact, Outcome, Part, Script, Source, Trigger, Way, bits};
use crate::base::error::{Result, ensure, error};
use crate::text::template::{Template, placeholders};

pub(super) fn refuse_loops(script: &Script, path: &str) -> Result<()> {
    let successors = |stages: u32| {
        script.ways.iter().filter(|way| stages >> way.stage & 1 == 1).fold(0, |all, way| all | way.next.stages)
    };
    for (index, stage) in script.stages.iter().enumerate() {
        let later = script.stages.iter().fold(successors(1 << index), |later, _| later | successors(later));
        ensure!(
            later >> index & 1 == 0,
            InvalidInput,
            "{path}.stages.{}: it leads back to itself; for a reply that leaves its stage open, use \"stays\"",
            stage.id
        );
    }
    Ok(())
}

/// Has each optional stage close with the needed stages that open beside it, or else with the stage that opened it.
pub(super) fn tie_optional_stages(script: &mut Script) {
    let Script { stages, ways, start, .. } = script;
    let optional: u32 = (0..).zip(&*stages).map(|(index, stage)| u32::from(stage.is_optional) << index).sum();
    // A chain of optional stages may be written in any order.
    for _ in 0..optional.count_ones() {
        let openings = ways.iter().map(|way| (Some(way), way.next.stages)).chain([(None, *start)]);
        for (way, opened) in openings {
            let inherited = way.map_or(0, |way| if way.stays { 1 << way.stage } else { stages[way.stage].beside });
            let beside = if opened & !optional != 0 { opened & !optional } else { inherited };
            bits(opened & optional).for_each(|stage| stages[stage].beside |= beside);
        }
    }
}

/// Notes for each way whom its words and its ending take to be alive. That is everyone they name, but for those whose
/// death or leaving the tale speaks of, and so has words for.
pub(super) fn note_what_is_presumed(script: &mut Script) {
    let outcomes = || {
        let of_ways = script.ways.iter().map(|way| &way.outcome);
        of_ways.chain(script.endings.iter().map(|end| &end.outcome)).chain(script.mishaps.iter().map(|it| &it.outcome))
    };
    let facts = (script.ways.iter().flat_map(|way| way.goal().iter().chain(&way.conditions)))
        .chain(outcomes().flat_map(|outcome| outcome.say.iter().flat_map(|line| &line.conditions).chain(&outcome.then)))
        .chain(script.mishaps.iter().flat_map(|mishap| &mishap.conditions))
        .chain(script.parts.iter().flat_map(|part| &part.conditions))
        .chain(&script.on_accept);
    let mut vital = 0;
    for (role, part) in script.parts.iter().enumerate() {
        let starts_dead = matches!(&part.source, Source::New(new) if new.statuses & script.statuses.dead != 0);
        vital |= u16::from(part.kind.is_character() && !starts_dead) << role;
    }
    for fact in facts {
        match fact.claim {
            Claim::Status(role, bit) if 1 << bit == script.statuses.dead => vital &= !(1 << role),
            Claim::Gone(role) => vital &= !(1 << role),
            _ => {}
        }
    }

    let named_in = |words: &Template| -> u16 {
        let roles = placeholders(words).filter_map(|name| script.role(name.split('.').next()?));
        roles.fold(0, |mask, role| mask | 1 << role)
    };
    let of_outcome = |outcome: &Outcome| -> u16 {
        let in_lines = outcome.say.iter().map(|line| named_in(&line.words) | line.speaker.map_or(0, |role| 1 << role));
        in_lines.chain(outcome.then.iter().flat_map(Fact::roles).map(|role| 1 << role)).fold(0, |all, own| all | own)
    };
    let presumed = |way: &Way| {
        let ending = way.next.ending.map(|ending| &script.endings[usize::from(ending)]);
        let of_ending = ending.map_or(0, |ending| of_outcome(&ending.outcome) | named_in(&ending.text));
        let targets = way.targets().into_iter().fold(0, |mask, role| mask | 1 << role);
        vital & (of_outcome(&way.outcome) | of_ending | targets)
    };
    let masks: Vec<u16> = script.ways.iter().map(presumed).collect();
    for (way, mask) in script.ways.iter_mut().zip(masks) {
        way.presumes = mask;

        // Nor is a reply made to a body that would have the ending's last words.
        let last_words = way.next.ending.map_or(&[][..], |ending| &script.endings[usize::from(ending)].outcome.say);
        if let Trigger::Choice { target, needs_life, .. } = &mut way.trigger {
            *needs_life |= last_words.iter().any(|line| line.speaker == Some(*target) && line.conditions.is_empty());
        }
    }
}

/// A complication is proven apart from its host's tale, which holds only if it leaves that tale's people as they are.
pub(super) fn refuse_changes_to_hosts(script: &Script, path: &str) -> Result<()> {
    let effects = script.ways.iter().flat_map(|way| way.outcome.then.iter().chain(way.goal()));
    for fact in effects.chain(script.endings.iter().flat_map(|ending| &ending.outcome.then)).chain(&script.on_accept) {
        let subject = fact.roles().next().and_then(|role| script.parts.get(role));
        if let Some(Part { id, source: Source::Same(_), .. }) =
            subject.filter(|_| !matches!(fact.claim, Claim::Has(..)))
        {
            return Err(error!(InvalidInput, "{path}.roles.{id}: a complication cannot kill, move or change {id:?}"));
        }
    }
    Ok(())
}
