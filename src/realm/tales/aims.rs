//! What the player can do for a tale: the entries of menus, the hint and the marker, and what talking or arriving does.

use super::super::Realm;
use super::super::choices::Deed;
use super::super::hint::Target;
use super::super::store::Slot;
use super::Telling;
use crate::base::error::{Result, error};
use crate::base::id::Id;
use crate::input::suggest::hint;
use crate::pack::tales::proof::{Presence, Prover, Step};
use crate::pack::tales::rules::RoleKind;
use crate::pack::tales::script::{Claim, PLAYER, Role, Trigger, Way, bits};
use crate::quest::QuestId;
use crate::text::Text;

/// The verbs of the ways that a player would not announce by talking first.
const STEALTHY_VERBS: [&str; 3] = ["sneak", "steal", "poison"];

/// Where to go for a way, what to do there, and the task that it is for.
pub(in crate::realm) struct Aim {
    pub target: Target,
    pub deed: Option<Deed>,
    pub task: Text,
}

impl Realm {
    /// The current telling of a quest, if that is a tale's and has been accepted.
    fn telling_of(&self, quest: QuestId) -> Option<&Telling> {
        self.run_of(quest).filter(|_| self.play.commissions[&quest].is_accepted).map(|run| run.current())
    }

    /// The ways that can be taken and still lead to an ending, each with its first step.
    fn live_ways(&self, telling: &Telling) -> Vec<(usize, Step)> {
        self.with_prover(telling, |prover| prover.ways_towards(&self.state_of(telling), prover.script.all_endings()))
    }

    fn way_of(&self, quest: QuestId, way: usize) -> Option<&Way> {
        self.telling_of(quest)?.script(self.pack.content()).ways.get(way)
    }

    /// The id, the verb and the price of a way that is chosen.
    pub(in crate::realm) fn terms_of(&self, quest: QuestId, way: usize) -> (&str, &str, u32) {
        match self.way_of(quest, way) {
            Some(Way { id, trigger: Trigger::Choice { verb, .. }, price, .. }) => (id, verb, *price),
            _ => ("", "talk", 0),
        }
    }

    /// The role that has the first lines of a way's stage, if those are yet to be heard and can be.
    fn unheard_role(&self, telling: &Telling, way: &Way) -> Option<Role> {
        let stage = &telling.script(self.pack.content()).stages[way.stage];
        let at = stage.at.filter(|_| !stage.prompt.is_empty() && telling.heard >> way.stage & 1 == 0)?;
        let can_be_heard = match self.target_of(telling, at) {
            Target::Thing(slot) if self.is_dead(slot) => stage.prompt.iter().all(|line| line.speaker != Some(at)),
            Target::Thing(_) if !self.vocabulary.has_verb("talk") => false,
            _ => true,
        };
        (can_be_heard && self.state_of(telling).lots[at].presence == Presence::Here).then_some(at)
    }

    /// Each thing that a step can be taken with, with its deed; or else the site to go to.
    fn deeds_of(&self, quest: QuestId, telling: &Telling, step: Step) -> Vec<(Target, Option<Deed>)> {
        let script = telling.script(self.pack.content());
        let living = |role: Role| self.members(telling, role).into_iter().filter(|&slot| !self.is_lost(slot));
        let with = |slot: Slot, deed: Deed| (Target::Thing(slot), Some(deed));
        match step {
            Step::Go(site) => vec![(self.target_of(telling, site), None)],
            Step::Defeat(role) => living(role).map(|slot| with(slot, Deed::Defeat)).collect(),
            Step::Lead(role) => {
                living(role).filter(|&slot| !self.is_at_heel(slot)).map(|slot| with(slot, Deed::Lead)).collect()
            }
            Step::Take(item) | Step::Steal(item) => {
                let deed = if step == Step::Take(item) { Deed::Take } else { Deed::Steal };
                let wanted = living(item).filter(|&slot| !self.is_carried(slot));
                wanted.map(|slot| with(self.things.holder_of(slot).unwrap_or(slot), deed(slot))).collect()
            }
            Step::Choose(way) => {
                let Trigger::Choice { target, words, .. } = &script.ways[way].trigger else { return Vec::new() };
                let deed = if words.is_some() { Deed::Way(quest, way) } else { Deed::Talk };
                let mut members: Vec<Slot> = living(*target).collect();
                if members.is_empty() {
                    members = self.members(telling, *target);
                }
                members.into_iter().map(|slot| with(slot, deed.clone())).collect()
            }
        }
    }

    /// What to do first for a way: to hear what there is to hear, unless the way is a stealthy one; and then its step.
    fn aim_for(&self, quest: QuestId, telling: &Telling, (index, step): (usize, Step)) -> Option<Aim> {
        let script = telling.script(self.pack.content());
        let way = &script.ways[index];
        let is_site = |role: Role| script.kind_of(role) == RoleKind::Site;
        let has_stealthy_verb =
            matches!(&way.trigger, Trigger::Choice { verb, .. } if STEALTHY_VERBS.contains(&&**verb));
        let is_stealthy = has_stealthy_verb || matches!(step, Step::Steal(_));
        let is_silent = script.stages[way.stage].prompt.iter().all(|line| line.speaker.is_none());
        let is_for_it = |&at: &Role| is_site(at) || is_silent || !is_stealthy;
        let (target, deed) = match self.unheard_role(telling, way).filter(is_for_it) {
            Some(at) => (self.target_of(telling, at), (!is_site(at)).then_some(Deed::Talk)),
            None => self.deeds_of(quest, telling, step).into_iter().next()?,
        };
        Some(Aim { target, deed, task: self.fill(telling, &script.stages[way.stage].task) })
    }

    /// What an accepted tale lets the player do, each with the thing that it is done to and its words for a menu.
    pub(in crate::realm) fn tale_deeds(&self, quest: QuestId) -> Vec<(Slot, Deed, Text)> {
        let Some(telling) = self.telling_of(quest) else { return Vec::new() };
        let script = telling.script(self.pack.content());
        let mut deeds = Vec::new();
        for (index, step) in self.live_ways(telling) {
            let way = &script.ways[index];
            let unheard = self.unheard_role(telling, way);
            for slot in unheard.into_iter().flat_map(|at| self.members(telling, at)) {
                deeds.push((slot, Deed::Talk, self.label(slot, &Deed::Talk)));
            }
            if way.is_spoken() && step == Step::Choose(index) && unheard.is_some_and(|at| way.targets() == [at]) {
                continue;
            }
            for (target, deed) in self.deeds_of(quest, telling, step) {
                let (Target::Thing(slot), Some(deed)) = (target, deed) else { continue };
                let text = match (&deed, &way.trigger) {
                    (Deed::Way(..), Trigger::Choice { words: Some(words), .. }) => self.fill(telling, words),
                    _ => self.label(slot, &deed),
                };
                deeds.push((slot, deed, text));
            }
        }
        deeds
    }

    /// Whether some tale would have the player talk to a thing, or examine it.
    pub(in crate::realm) fn is_awaited(&self, slot: Slot) -> bool {
        let mut deeds = self.things[slot].usage.quests.iter().flat_map(|&quest| self.tale_deeds(quest));
        deeds.any(|(own, deed, _)| own == slot && matches!(deed, Deed::Talk | Deed::Way(..)))
    }

    /// The next thing to do towards an ending, or towards any. Each quest keeps to an order of its own among the ways.
    pub(in crate::realm) fn tale_aim(&self, quest: QuestId, ending: Option<&str>) -> Result<Aim> {
        let run = self.run_of(quest).expect("the quest is a tale's");
        let endings = &run.main.script(self.pack.content()).endings;
        let wanted = ending.map(Id::from).map(|id| {
            let unknown = || {
                error!(
                    NotFound,
                    "quest {quest} has no ending {id:.80?}; {}",
                    hint(&id, endings.iter().map(|own| &own.id))
                )
            };
            endings.iter().position(|own| own.id == id).ok_or_else(unknown)
        });
        let wanted = wanted.transpose()?.filter(|_| !run.is_on_detour());

        let telling = run.current();
        let state = self.state_of(telling);
        let ways = self.with_prover(telling, |prover| {
            let endings = wanted.map_or(prover.script.all_endings(), |ending| 1 << ending);
            let free = Prover { is_frugal: true, ..prover }.ways_towards(&state, endings);
            if free.is_empty() { prover.ways_towards(&state, endings) } else { free }
        });
        let rank = |&(way, _): &(usize, Step)| self.seed.stage("ways").item(quest.into()).item(way as u64).0;
        let aim = ways.into_iter().min_by_key(rank).and_then(|way| self.aim_for(quest, telling, way));
        aim.ok_or_else(|| {
            error!(Unsatisfiable, "quest {quest} can no longer come to {}", ending.unwrap_or("any ending"))
        })
    }

    /// What a tale's marker points at: the first way that can be worked at, of a needed stage if there is one.
    pub(in crate::realm) fn tale_marker(&self, quest: QuestId) -> Option<Aim> {
        let telling = self.telling_of(quest)?;
        let state = self.state_of(telling);
        let way = self.with_prover(telling, |prover| {
            let ways = prover.script.ways.iter().enumerate().filter(|(_, way)| prover.is_open(&state, way));
            let steps = ways.filter_map(|(index, way)| Some((way, (index, prover.next_step(&state, index)?))));
            steps
                .min_by_key(|(way, _)| (prover.script.stages[way.stage].is_optional, way.is_shortcut, way.stays))
                .map(|(_, step)| step)
        });
        self.aim_for(quest, telling, way?)
    }

    /// The sites at which the player's arriving does something for a tale.
    pub(in crate::realm) fn tale_sites(&self, quest: QuestId) -> Vec<usize> {
        let Some(telling) = self.telling_of(quest) else { return Vec::new() };
        let script = telling.script(self.pack.content());
        let mut roles = Vec::new();
        for way in script.ways.iter().filter(|way| telling.progress.open >> way.stage & 1 == 1) {
            roles.extend(self.unheard_role(telling, way));
            for fact in way.goal() {
                let Claim::At(who, site) = fact.claim else { continue };
                let is_coming = who == PLAYER || self.members(telling, who).iter().any(|&slot| self.is_at_heel(slot));
                roles.extend(is_coming.then_some(site));
            }
        }
        let site_of =
            |role: Role| if let Target::Site(site) = self.target_of(telling, role) { Some(site) } else { None };
        roles.into_iter().filter_map(site_of).collect()
    }

    /// Says the first lines of the stages that are at a site or a thing. With `repeats`, also if they have been heard.
    pub(in crate::realm) fn prompt_at(&mut self, quest: QuestId, target: Target, repeats: bool) -> bool {
        let Some(telling) = self.telling_of(quest) else { return false };
        let script = telling.script(self.pack.content());
        let id = self.locate(target).0;
        let is_due = |&stage: &usize| {
            script.stages[stage].at.is_some_and(|at| telling.cast[at].ids.iter().any(|own| own == id))
                && !script.stages[stage].prompt.is_empty()
                && (repeats || telling.heard >> stage & 1 == 0)
        };
        let stages: Vec<usize> = bits(telling.progress.open).filter(is_due).collect();
        stages.iter().for_each(|&stage| self.prompt(quest, stage));
        !stages.is_empty()
    }

    /// Does what talking to a thing does for a tale: ends a stage that needs no more, or says what comes before a choice.
    pub(in crate::realm) fn talk_in_tale(&mut self, quest: QuestId, slot: Slot) -> Result<()> {
        let is_talk = |way: &Way| matches!(way.trigger, Trigger::Choice { words: None, .. });
        match self.way_with(quest, slot, &is_talk) {
            Some(way) => self.take_way(quest, way),
            None => {
                self.prompt_at(quest, Target::Thing(slot), true);
                Ok(())
            }
        }
    }

    /// The quest and the way that handing an item to someone amounts to, if it does to one that costs nothing.
    pub(in crate::realm) fn way_of_giving(&self, item: Slot, recipient: Slot) -> Option<(QuestId, usize)> {
        self.things[item].usage.quests.iter().find_map(|&quest| {
            let telling = self.telling_of(quest)?;
            let has = |role: Role, slot: Slot| self.members(telling, role).contains(&slot);
            let is_gift =
                |claim: &Claim| matches!(*claim, Claim::Has(holder, own) if has(holder, recipient) && has(own, item));
            let hands_over = |way: &Way| way.price == 0 && way.outcome.then.iter().any(|fact| is_gift(&fact.claim));
            Some((quest, self.way_with(quest, recipient, &hands_over)?))
        })
    }

    /// The first way of some sort that can be chosen with a thing now.
    fn way_with(&self, quest: QuestId, slot: Slot, is_of_sort: &dyn Fn(&Way) -> bool) -> Option<usize> {
        let telling = self.telling_of(quest)?;
        let ways = &telling.script(self.pack.content()).ways;
        let is_with = |way: &Way| way.targets().iter().any(|&role| self.members(telling, role).contains(&slot));
        let suits =
            |&(way, step): &(usize, Step)| step == Step::Choose(way) && is_of_sort(&ways[way]) && is_with(&ways[way]);
        self.live_ways(telling).into_iter().find(suits).map(|(way, _)| way)
    }
}
