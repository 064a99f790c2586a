//! Talking to people, and reading notice boards.

use super::choices::Deed;
use super::store::Slot;
use super::{Choice, EventKind, Realm, ThingKind};
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::journal::Report;
use crate::quest::{Goal, QuestId};
use crate::text::Text;

/// The trait of an item that can give a quest.
pub(super) const NOTABLE: &str = "notable";

/// The chance that someone with nothing else to say passes on a rumour of work.
const RUMOUR_CHANCE: f64 = 0.6;

/// For how many seconds of the clock someone keeps to the same small talk.
const SMALL_TALK_SECONDS: f64 = 120.0;

/// What someone says, and how the player may answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conversation {
    /// The id of the thing that speaks.
    pub speaker: String,
    /// What it says, in order.
    pub lines: Vec<Text>,
    /// What to hand to [`Realm::choose`]. With none, the conversation is over.
    pub choices: Vec<Choice>,
}

impl Realm {
    /// Talks to a person or reads a notice board. That may finish a stage or a quest, and brings up any offer.
    pub fn talk(&mut self, thing: &str) -> Result<Conversation> {
        let slot = self.things.find(thing)?;
        let speaker = self.things[slot].id.to_string();
        let stage_of = |realm: &Self, quest: QuestId| realm.journal.progress(quest).map(|progress| progress.step).ok();
        let stages: Vec<_> =
            self.things[slot].usage.quests.iter().map(|&quest| (quest, stage_of(self, quest))).collect();
        let events = self.play.events.len();
        self.perform(slot, Deed::Talk)?;

        // Thanks come first; then an answer from someone who has just been asked, or a giver's reminder; then an offer.
        let mut lines = self.speeches_since(events);
        for (quest, stage) in stages {
            let Some(commission) = self.play.commissions.get(&quest).filter(|commission| commission.is_accepted) else {
                continue;
            };
            if stage_of(self, quest) != stage {
                lines.extend(self.answer_for(quest));
            } else if *commission.giver == *speaker {
                lines.push(self.speech(quest, "speech_reminder"));
            }
        }
        let mut choices = Vec::new();
        if let Ok(slot) = self.things.find(thing) {
            if let Some(offer) = self.things[slot].usage.offer.and_then(|quest| self.play.commissions.get_mut(&quest)) {
                offer.is_heard = true;
                lines.push(offer.offer.clone());
            }
            if lines.is_empty() {
                lines.extend(self.small_talk(slot));
            }
            let options = self.options_with(slot)?.into_iter();
            choices.extend(
                options
                    .filter(|(choice, deed)| choice.quest.is_some() && !matches!(deed, Deed::Talk))
                    .map(|(choice, _)| choice),
            );
        }
        Ok(Conversation { speaker, lines, choices })
    }

    pub(super) fn can_speak(&self, slot: Slot) -> bool {
        self.things[slot].kind == ThingKind::Person || self.has_trait(slot, NOTABLE)
    }

    /// Finishes the stages that were to talk to someone.
    pub(super) fn speak_with(&mut self, slot: Slot) -> Result<()> {
        self.approach(slot)?;
        let id = self.things[slot].id.clone();
        for quest in self.things[slot].usage.quests.clone() {
            let step = self.journal.open_steps(quest).next().filter(|open| open.step.goal == Goal::Talk);
            let target =
                step.and_then(|open| Some((open.index, open.targets().find(|&(_, target)| *target == *id)?.0)));
            if let Some((step, target)) = target.filter(|_| self.play.commissions[&quest].is_accepted) {
                self.journal.credit_target(quest, step, target)?;
            }
        }
        // Nobody offers what could not be accepted.
        for quest in self.things[slot].usage.quests.clone() {
            if !self.play.commissions[&quest].is_accepted {
                self.withdraw_if_blocked(quest);
            }
        }
        if self.entity_of(slot).is_some() {
            self.journal.report(&Report::Did { goal: Goal::Talk, target: Some(id.to_string()), count: 1 })?;
        }
        Ok(())
    }

    /// What someone says whose talk has just finished a stage: something for the giver, or else where to go next.
    fn answer_for(&self, quest: QuestId) -> Option<Text> {
        let giver = self.things.look_up(&self.play.commissions[&quest].giver)?;
        let next = self.journal.open_steps(quest).next()?;
        let region = self.geography.graph().index(next.step.region).ok()?;
        let leads_on = region != self.things.region_of(giver) && region != self.play.region as usize;
        let text = if leads_on { "speech_directions" } else { "speech_answer" };
        let words = [("giver", &self.name_of(giver)), ("region", &self.geography.own_site(region).name)];
        Some(self.pack.content().line(text, &mut Random::new(self.seed.stage(text).item(quest.into()))).say(&words))
    }

    /// What someone says who has been given something, where that has finished a stage in the events after the first
    /// few.
    pub(super) fn thanks_since(&self, events: usize, slot: Slot) -> Option<Text> {
        let mut news = self.play.events.iter().skip(events);
        let quest = news.find(|event| event.kind == EventKind::StageDone)?.quest?;
        let random = &mut Random::new(self.seed.stage("thanks").item(quest.into()));
        (self.things[slot].kind == ThingKind::Person)
            .then(|| self.pack.content().line("speech_thanks", random).say(&[]))
    }

    /// What the giver has said to the player's face in the events after the first few.
    pub(super) fn speeches_since(&self, events: usize) -> Vec<Text> {
        self.play
            .events
            .iter()
            .skip(events)
            .filter(|event| event.kind != EventKind::Failed)
            .map(|event| event.speech.clone())
            .filter(|speech| !speech.is_empty())
            .collect()
    }

    /// A rumour of someone else's offer, or a greeting. A notice board has only rumours.
    fn small_talk(&self, slot: Slot) -> Option<Text> {
        let moment = (self.play.time / SMALL_TALK_SECONDS) as u64;
        let random = &mut Random::new(self.seed.stage("talk").stage(&self.things[slot].id).item(moment));
        let is_person = self.things[slot].kind == ThingKind::Person;
        let offers: Vec<QuestId> =
            self.play.commissions.iter().filter(|(_, own)| !own.is_accepted).map(|(&quest, _)| quest).collect();
        match random.pick(&offers) {
            Some(&quest) if !is_person || random.chance(RUMOUR_CHANCE) => Some(self.speech(quest, "speech_rumour")),
            _ => {
                let region = &self.geography.own_site(self.things.region_of(slot)).name;
                is_person.then(|| self.pack.content().line("speech_greeting", random).say(&[("region", region)]))
            }
        }
    }
}
