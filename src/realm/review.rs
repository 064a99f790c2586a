//! Keeps the routes and arcs of a realm true to its things. The journal does the same for plots.
//!
//! A step counts whatever brought its goal about: a wolf that another has killed is one wolf fewer to fear.

use super::Realm;
use super::hint::Target;
use super::store::Slot;
use crate::base::error::Result;
use crate::journal::{Cause, OpenStep, Setback};
use crate::quest::{Beat, Goal, QuestId};

/// The first thing about a quest that needs seeing to. Steps go by their index.
enum Finding {
    /// One of a step's targets, by its index, is done.
    Done { step: usize, target: usize },
    /// A step can no longer be done.
    Lost { step: usize, setback: Setback },
    /// What a step needs next is in another region.
    Moved { step: usize, from: usize, target: Target },
    /// The boss has fallen, and these steps only led to them.
    Overtaken { steps: Vec<usize>, setback: Setback },
}

impl Realm {
    /// Counts what is done of a route or an arc, follows what has moved, and mends or drops it if anything is lost.
    pub(super) fn review_errand(&mut self, quest: QuestId) -> Result<()> {
        // Each finding is gone once it is seen to, so this ends.
        while let Some(finding) = self.examine(quest) {
            match finding {
                Finding::Done { step, target } => self.journal.credit_target(quest, step, target)?,
                Finding::Overtaken { steps, setback } => self.journal.drop_steps(quest, &steps, &setback)?,
                Finding::Lost { step, setback } if self.can_do_without(quest, step) => {
                    self.journal.drop_steps(quest, &[step], &setback)?
                }
                Finding::Lost { setback, .. } => self.journal.fail(quest, setback),
                Finding::Moved { step, from, target } => self.follow(quest, step, from, target),
            }
        }
        Ok(())
    }

    fn examine(&self, quest: QuestId) -> Option<Finding> {
        let is_accepted = self.play.commissions.get(&quest)?.is_accepted;
        for open in self.journal.open_steps(quest).take_while(|open| open.step.terms.is_none()) {
            let step = open.index;
            let mut within_reach = 0;
            let mut lost = None;
            for (index, id) in open.targets() {
                match self.target_by_id(id) {
                    Some(target) if self.is_done(&open, target) && is_accepted => {
                        return Some(Finding::Done { step, target: index });
                    }
                    Some(Target::Thing(slot)) if open.step.goal == Goal::Escort && !self.is_able(slot) => {
                        lost = lost.or(Some(id))
                    }
                    // Nobody offers pay for what is already done, though they will for what the player has already
                    // picked.
                    Some(target)
                        if self.is_within_reach(target)
                            && (open.step.goal == Goal::Gather || !self.is_done(&open, target)) =>
                    {
                        within_reach += 1
                    }
                    _ => lost = lost.or(Some(id)),
                }
            }
            let is_missing = |id: &&str| !self.target_by_id(id).is_some_and(|other| self.is_within_reach(other));
            let lost = lost.filter(|_| within_reach < open.wanted).or(open.step.other.as_deref().filter(is_missing));
            if let Some(id) = lost {
                return Some(Finding::Lost { step, setback: self.setback_about(id) });
            }

            let from = self.geography.graph().index(open.step.region).ok()?;
            match self.errand_aim(&open) {
                Some((target, _))
                    if self.region_of_target(target) != from
                        && !matches!(target, Target::Thing(slot) if self.is_carried(slot)) =>
                {
                    return Some(Finding::Moved { step, from, target });
                }
                _ => {}
            }
        }
        self.overtaken_steps(quest)
    }

    fn is_done(&self, open: &OpenStep, target: Target) -> bool {
        let Target::Thing(slot) = target else { return false };
        let other = open.step.other.as_deref().and_then(|id| self.target_by_id(id));
        match (open.step.goal, other) {
            (Goal::Defeat | Goal::Defend, _) => self.is_dead(slot),
            _ if self.is_lost(slot) => false,
            (Goal::Gather, _) => self.is_carried(slot),
            (Goal::Deliver, Some(Target::Thing(parcel))) => self.things.holder_of(parcel) == Some(slot),
            (Goal::Escort, Some(site)) => self.things.region_of(slot) == self.region_of_target(site),
            (Goal::Use, _) => !self.things[slot].has(self.vocabulary.damaged),
            _ => false,
        }
    }

    fn overtaken_steps(&self, quest: QuestId) -> Option<Finding> {
        let rise = self.journal.open_steps(quest).filter(|open| open.step.beat == Some(Beat::Rise));
        let steps: Vec<usize> = rise.map(|open| open.index).collect();
        if steps.is_empty() || self.journal.open_steps(quest).any(|open| open.step.beat == Some(Beat::Climax)) {
            return None;
        }
        let progress = self.journal.progress(quest).ok()?;
        let boss = progress.quest.steps.iter().find(|step| step.beat == Some(Beat::Climax))?.targets.first()?;
        Some(Finding::Overtaken { steps, setback: self.setback_about(boss) })
    }

    /// Whether a quest goes on without a step. An offer does not, and nor does a quest that loses its climax, the last
    /// word with its giver, all of its work, or all that was left to do.
    fn can_do_without(&self, quest: QuestId, step: usize) -> bool {
        let Ok(progress) = self.journal.progress(quest) else { return false };
        let commission = &self.play.commissions[&quest];
        let steps = &progress.quest.steps;
        let is_work = |index: usize| steps[index].targets.first() != Some(&commission.giver);
        commission.is_accepted
            && steps[step].beat != Some(Beat::Climax)
            && is_work(step)
            && (0..steps.len()).any(|other| other != step && is_work(other))
            && (progress.step..steps.len()).any(|other| other != step)
    }

    /// Moves a step after its target. Its words follow too if they say where one person is to be found.
    fn follow(&mut self, quest: QuestId, step: usize, from: usize, target: Target) {
        let geography = self.geography.clone();
        let region = self.region_of_target(target);
        let [old, new] = [from, region].map(|region| &geography.own_site(region).name);
        let is_named_there = |slot: Slot| {
            let open = self.journal.open_steps(quest).find(|open| open.index == step);
            open.is_some_and(|open| {
                open.step.targets == [&*self.things[slot].id] && open.step.task.arguments().any(|(_, word)| word == old)
            })
        };
        let reword = match target {
            Target::Thing(slot) if is_named_there(slot) => {
                let name = self.name_of(slot);
                let words = self.pack.content().say("cause_moved", &[("name", &name), ("place", new)]);
                Some((&**old, new, Setback::named(Cause::Outdated, &name).of_thing(&self.things[slot].id, Some(words))))
            }
            _ => None,
        };
        self.journal.follow_target(quest, step, geography.region(region), reword);
    }

    /// The worst that has become of a thing or a site.
    pub(super) fn setback_about(&self, id: &str) -> Setback {
        let name = self.name_by_id(id).unwrap_or_default();
        let cause = match self.target_by_id(id) {
            Some(Target::Thing(slot)) if self.is_dead(slot) => Cause::Dead,
            Some(Target::Thing(slot)) if self.things[slot].is_gone() => Cause::Gone,
            Some(Target::Thing(slot)) if !self.is_able(slot) => {
                let words = self.pack.content().say("cause_captured", &[("name", &name)]);
                return Setback::named(Cause::Outdated, &name).of_thing(id, Some(words));
            }
            Some(target) if self.is_within_reach(target) => Cause::Outdated,
            Some(_) => Cause::CutOff,
            None => Cause::Gone,
        };
        Setback::named(cause, &name).of_thing(id, None)
    }
}
