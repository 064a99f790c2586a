//! Changes the steps of a plot that has lost someone or something.

use std::sync::Arc;

use super::{Agenda, Claim, Errand, Seeker, Walk};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::distance;
use crate::cast::EntityKind;
use crate::cast::world::World;
use crate::pack::plots::IfLost;
use crate::pack::plots::logic::{PLAYER, Who};
use crate::quest::plot::count::Tree;
use crate::quest::plot::guards::Condition;
use crate::quest::plot::outline::Lines;
use crate::quest::plot::paths::Proof;
use crate::quest::plot::{Certainty, Plot, write};
use crate::quest::{Giver, Quest, Step};

/// The trait of what nothing else can stand in for.
const UNIQUE: &str = "unique";

/// How many stand-ins are tried for each loss.
const TRIES: usize = 4;

/// Who or what could take the place of one that is lost: friends first, then others of its role, the nearest first.
pub(crate) fn heirs(lost: Who, taken: &[Who], seeker: &Seeker) -> Vec<Who> {
    let (world, graph) = (seeker.world, seeker.request.graph);
    let (entity, nature) = (world.cast.get(lost), world.cast.nature(lost));
    if entity.kind == EntityKind::Place || world.book().find_trait(UNIQUE).is_ok_and(|it| nature.traits.contains(&it)) {
        return Vec::new();
    }
    let here = graph.regions()[seeker.region].position;
    let position = |who: Who| world.region_of(who).and_then(|id| graph.region(id).ok()).map_or(here, |it| it.position);
    let is_heir = |&who: &Who| {
        (nature.friends.contains(&who) || (entity.role.is_some() && world.cast.get(who).role == entity.role))
            && !(who == PLAYER || world.is_lost(who) || world.is_cut_off(who) || taken.contains(&who))
    };
    let mut heirs: Vec<Who> = world.cast.everyone().of(entity.kind).iter().copied().filter(is_heir).collect();
    // What the player already carries would leave them nothing to do.
    heirs.stable_sort_by_key(|&who| {
        let is_carried = world.slots[who as usize].at == PLAYER;
        (!nature.friends.contains(&who), is_carried, distance(position(lost), position(who)).to_bits())
    });
    heirs
}

/// The quest with other steps in place of the agenda's, and a way to finish it. Its route is left as it was.
pub(crate) fn mend(
    quest: &Quest,
    agenda: Agenda,
    lost: &[Who],
    others: &Claim,
    seeker: &Seeker,
) -> Option<(Quest, Walk)> {
    let (world, done) = (seeker.world, quest.steps.len() - agenda.errands.len());
    let if_lost = |errand: &Errand| seeker.request.pack.steps[&errand.aim(world).id].if_lost;
    let names_loss = |errand: &Errand| errand.subjects().iter().any(|who| lost.contains(who));
    let mentions_loss = |step: &Step| lost.iter().any(|&who| step.text.mentions(&world.cast.get(who).name));

    // A step that only leads to what was lost goes with it.
    let (mut kept, mut leads_to_loss) = (Vec::new(), false);
    for (errand, step) in agenda.errands.iter().zip(&quest.steps[done..]).rev() {
        match if_lost(errand) {
            IfLost::Skip if leads_to_loss || names_loss(errand) || mentions_loss(step) => continue,
            IfLost::Fail if names_loss(errand) => return None,
            _ => kept.insert(0, (errand, step)),
        }
        leads_to_loss = names_loss(errand);
    }
    let is_needed = |who: &&Who| **who == agenda.giver || kept.iter().any(|it| it.0.subjects().contains(who));
    let taken: Vec<Who> = agenda.subjects().chain(others.changed.iter().copied()).collect();
    let stand_ins: Vec<_> = lost.iter().filter(is_needed).map(|&who| (who, heirs(who, &taken, seeker))).collect();
    let tries = stand_ins.iter().map(|it| it.1.len().min(TRIES)).min().unwrap_or(1);
    (0..tries).filter(|_| !kept.is_empty()).find_map(|attempt| {
        let recast = |who: Who| stand_ins.iter().find(|it| it.0 == who).map_or(who, |it| it.1[attempt]);
        let errands: Vec<_> = kept.iter().map(|(it, _)| Errand::new(it.aim, it.bindings.map(recast), world)).collect();
        let giver = recast(agenda.giver);
        let walk = seeker.seek(Agenda { giver, errands: &errands }, others).ok()?;
        let step = |(errand, &(old, step)): (&Errand, &(&Errand, &Step))| {
            if names_loss(old) || mentions_loss(step) { rewrite(errand, seeker) } else { step.clone() }
        };
        let steps = quest.steps[..done].iter().cloned().chain(errands.iter().zip(&kept).map(step)).collect();
        let plot = prove(quest.plot.as_ref()?, done, &errands, &walk, world);
        let giver =
            if giver == agenda.giver { quest.giver.clone() } else { Giver::of(giver, world, seeker.request.graph)? };
        Some((Quest { steps, giver, plot: Some(plot), ..quest.clone() }, walk))
    })
}

fn condition(errand: &Errand) -> Condition {
    Condition { until: errand.until.clone(), guards: Vec::new() }
}

fn rewrite(errand: &Errand, Seeker { request, world, region, .. }: &Seeker) -> Step {
    let (aim, bindings) = (errand.aim(world), errand.bindings);
    let task =
        Lines { lines: &[], scope: &aim.scope, bindings }.fill(&request.pack.steps[&aim.id].text[0], &world.cast);
    let there = world.region_of(bindings[aim.marker as usize]).and_then(|id| request.graph.region(id).ok());
    write::step(
        aim,
        bindings,
        &condition(errand),
        there.unwrap_or(&request.graph.regions()[*region]),
        task,
        &world.cast,
    )
}

/// The plot, with the walk as its one known path.
fn prove(plot: &Plot, done: usize, errands: &[Errand], walk: &Walk, world: &World) -> Plot {
    let legs: Vec<_> = std::iter::repeat_n(Vec::new(), done).chain(walk.plan.actions()).collect();
    let past = std::iter::repeat_n(Condition { until: Vec::new(), guards: Vec::new() }, done);
    let conditions = past.chain(errands.iter().map(condition)).collect();
    Plot {
        depth: legs.iter().map(|leg| leg.len() as u32).fold(plot.depth, u32::max),
        path_count: 1,
        approach_count: 1,
        certainty: Certainty::AtLeast,
        proof: Arc::new(Proof { start: world.slots.clone(), conditions, tree: Tree::single(&legs) }),
        cast: Some(world.cast.clone()),
        ..plot.clone()
    }
}
