//! Talking to people, reading notice boards, and examining what a tale is about.

use super::choices::Deed;
use super::hint::Target;
use super::store::Slot;
use super::{Choice, EventKind, Realm, ThingKind};
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::journal::Report;
use crate::pack::tales::rules::Manner;
use crate::quest::{Goal, QuestId};
use crate::text::Text;

/// The trait of an item that can give a quest.
pub(super) const NOTABLE: &str = "notable";

/// The chance that someone with nothing else to say passes on a rumour or some gossip after their greeting.
const NEWS_CHANCE: f64 = 0.7;

/// For how many seconds of the clock someone keeps to the same small talk.
const SMALL_TALK_SECONDS: f64 = 120.0;

/// People greet the player coldly up to the first standing, and warmly from the second.
const COLD_STANDING: i32 = -10;
const WARM_STANDING: i32 = 20;

/// A notice board lists the work that is on offer within this many metres, and people know the way within as many.
const LOCAL_METRES: f32 = 400.0;

/// The most that a notice board lists.
const MOST_NOTICES: usize = 6;

/// What is said, and how the player may answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conversation {
    /// The id of the thing that the player is dealing with.
    pub speaker: String,
    /// What it and any others say, in order.
    pub lines: Vec<Remark>,
    /// What to hand to [`Realm::choose`]. With none, the conversation is over.
    pub choices: Vec<Choice>,
}

/// One line of a conversation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Remark {
    /// The id of the thing that says it. Narration has none.
    pub speaker: Option<String>,
    /// What to call that thing, which may have left by now.
    pub name: Text,
    /// The words.
    pub text: Text,
}

impl Realm {
    /// Talks to a person, reads a notice board or examines something of a tale's. That may finish a stage or a quest, and
    /// brings up any offer.
    pub fn talk(&mut self, thing: &str) -> Result<Conversation> {
        let slot = self.things.find(thing)?;
        let speaker = self.things[slot].id.to_string();
        let voice = self.voice_of(slot);
        let stage_of = |realm: &Self, quest: QuestId| realm.journal.progress(quest).map(|progress| progress.step).ok();
        let stages: Vec<_> =
            self.things[slot].usage.quests.iter().map(|&quest| (quest, stage_of(self, quest))).collect();
        let events = self.play.events.len();
        self.perform(slot, Deed::Talk)?;

        // A quest's own lines come first; then an answer from someone who has just been asked, or a giver's reminder.
        let mut lines = self.remarks_since(events, &voice);
        let mut own = Vec::new();
        let is_in_tale = !lines.is_empty();
        for (quest, stage) in stages {
            let Some(commission) = self.play.commissions.get(&quest).filter(|commission| commission.is_accepted) else {
                continue;
            };
            if stage_of(self, quest) != stage {
                own.extend(self.answer_for(quest));
            } else if *commission.giver == *speaker && !is_in_tale {
                own.push(self.speech(quest, "speech_reminder"));
            }
        }
        let Ok(slot) = self.things.find(thing) else { return Ok(Conversation { speaker, lines, choices: Vec::new() }) };

        // Then comes an offer, or what they have been waiting to say, and failing all else small talk.
        if !is_in_tale {
            // Old news would read as the opening of an offer, and so is let go.
            let has_offer = self.things[slot].usage.offer.is_some();
            own.extend(self.play.memories.take_afterwards(&speaker).into_iter().filter(|_| !has_offer));
        }
        if let Some(offer) = self.things[slot].usage.offer.and_then(|quest| self.play.commissions.get_mut(&quest)) {
            offer.is_heard = true;
            if offer.run.is_some() {
                self.play.memories.note_hearing(&offer.tale);
            }
            own.push(offer.offer.clone());
        }
        let mut choices = self.replies_to(slot, !is_in_tale)?;
        let has_replies = choices.iter().any(|choice| choice.id.starts_with("reply"));
        if self.has_trait(slot, NOTABLE) && lines.is_empty() && own.is_empty() {
            own.extend(self.notices(slot));
        } else if lines.is_empty() && own.is_empty() && !has_replies && self.things[slot].kind == ThingKind::Person {
            own.extend(self.small_talk(slot));
            choices.extend(self.questions_for(slot).into_iter().map(|(choice, _)| choice));
        }
        lines.extend(own.into_iter().map(|text| Remark { text, ..voice.clone() }));
        Ok(Conversation { speaker, lines, choices })
    }

    /// A remark of a thing's that has no words yet.
    pub(super) fn voice_of(&self, slot: Slot) -> Remark {
        let name = self.familiar_name(Target::Thing(slot));
        Remark { speaker: Some(self.things[slot].id.to_string()), name, text: Text::default() }
    }

    /// What the player may do with a thing for some quest, but for talking again. With `may_give_up`, that includes
    /// handing an accepted quest back.
    pub(super) fn replies_to(&self, slot: Slot, may_give_up: bool) -> Result<Vec<Choice>> {
        let is_reply = |(choice, deed): &(Choice, Deed)| match deed {
            Deed::Talk | Deed::Ask(_) => false,
            Deed::Refuse(quest) => may_give_up || !self.play.commissions[quest].is_accepted,
            _ => choice.quest.is_some(),
        };
        Ok(self.options_with(slot)?.into_iter().filter(is_reply).map(|(choice, _)| choice).collect())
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
            self.talk_in_tale(quest, slot)?;
        }
        // Nobody offers what could not be accepted.
        for quest in self.things[slot].usage.quests.clone() {
            if !self.play.commissions[&quest].is_accepted {
                self.withdraw_if_blocked(quest);
            }
        }
        if self.entity_of(slot).is_some() && !self.is_lost(slot) {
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
        (self.things[slot].kind == ThingKind::Person && self.journal.progress(quest).is_ok())
            .then(|| self.pack.content().line("speech_thanks", random).say(&[]))
    }

    /// What has been said to the player's face in the events after the first few. A tale's lines are then marked as
    /// echoes, since the game has them from the conversation. `voice` is that of a giver who speaks.
    pub(super) fn remarks_since(&mut self, events: usize, voice: &Remark) -> Vec<Remark> {
        let mut remarks = Vec::new();
        for event in self.play.events.iter_mut().skip(events) {
            if event.kind == EventKind::Said {
                event.is_echo = true;
                let (speaker, name) = event.thing.as_ref().map(|thing| (thing.id.clone(), thing.name.clone())).unzip();
                remarks.push(Remark { speaker, name: name.unwrap_or_default(), text: event.text.clone() });
            } else if event.kind != EventKind::Failed && !event.speech.is_empty() {
                remarks.push(Remark { text: event.speech.clone(), ..voice.clone() });
            }
        }
        remarks
    }

    /// The manner that someone keeps to, unless the pack has none.
    fn manner_of(&self, slot: Slot) -> Option<&Manner> {
        let manners = self.pack.content().manners.values().as_slice();
        Random::new(self.seed.stage("manner").stage(&self.things[slot].id)).pick(manners)
    }

    /// The offers of others that are made near a thing.
    fn local_offers(&self, slot: Slot) -> impl Iterator<Item = QuestId> {
        let is_local = move |giver: Slot| {
            giver != slot && self.metres_between(Target::Thing(slot), Target::Thing(giver)) <= LOCAL_METRES
        };
        let offers = self.play.commissions.iter().filter(|(_, own)| !own.is_accepted);
        offers.filter(move |(_, own)| self.things.look_up(&own.giver).is_some_and(is_local)).map(|(&quest, _)| quest)
    }

    fn notices(&self, board: Slot) -> Vec<Text> {
        self.local_offers(board).take(MOST_NOTICES).map(|quest| self.speech(quest, "speech_notice")).collect()
    }

    /// A greeting that suits the player's standing, and perhaps a rumour of work or gossip about what they have done.
    fn small_talk(&self, slot: Slot) -> Vec<Text> {
        let record = &self.things[slot];
        let moment = (self.play.time / SMALL_TALK_SECONDS) as u64;
        let random = &mut Random::new(self.seed.stage("talk").stage(&record.id).item(moment));
        let manner = self.manner_of(slot);
        let standing = self.standing_with(slot);
        let is_cold = standing <= COLD_STANDING || self.has_trait(slot, "fair_game") && standing < WARM_STANDING;
        let greetings = manner.map_or(&self.pack.content().texts["speech_greeting"], |manner| match standing {
            _ if is_cold => &manner.cold,
            WARM_STANDING.. => &manner.warm,
            _ => &manner.plain,
        });
        let region = &self.geography.own_site(self.things.region_of(slot)).name;
        let mut lines: Vec<Text> =
            random.pick(greetings).map(|line| line.say(&[("region", region)])).into_iter().collect();

        // Nobody spreads rumours of a tale that they are in themselves.
        let offers = self.local_offers(slot).filter(|quest| !record.usage.quests.contains(quest));
        let mut news: Vec<Text> = offers.map(|quest| self.speech(quest, "speech_rumour")).collect();
        news.extend(self.play.memories.gossip_for(&record.id).cloned());
        if let Some(news) = random.pick(&news).filter(|_| !is_cold && random.chance(NEWS_CHANCE)) {
            let frame = manner.and_then(|manner| random.pick(&manner.news));
            lines.push(frame.map_or_else(|| news.clone(), |frame| frame.say(&[("news", news)])));
        }
        lines
    }

    /// The person or the site that a quest's marker is at, if a bystander would know the way there.
    fn known_target(&self, slot: Slot, quest: QuestId) -> Option<Target> {
        let target = self.target_by_id(&self.play.markers.get(&quest)?.target)?;
        let is_known = match target {
            Target::Thing(other) => {
                self.things[other].kind == ThingKind::Person
                    && self.things[other].origin != super::store::Origin::Passing
            }
            Target::Site(_) => true,
        };
        let is_elsewhere = self.region_of_target(target) != self.things.region_of(slot);
        (is_known && is_elsewhere && self.metres_between(Target::Thing(slot), target) <= LOCAL_METRES).then_some(target)
    }

    /// The choices to ask someone the way.
    pub(super) fn questions_for(&self, slot: Slot) -> Vec<(Choice, Deed)> {
        let can_answer =
            self.things[slot].kind == ThingKind::Person && self.is_able(slot) && self.manner_of(slot).is_some();
        let question = |quest: QuestId| {
            let name = self.familiar_name(self.known_target(slot, quest)?);
            Some(self.option(Deed::Ask(quest), self.pack.content().say("choice_ask", &[("name", &name)])))
        };
        self.active_quests().filter(|_| can_answer).filter_map(question).collect()
    }

    /// The answer to one of those.
    pub(super) fn directions_from(&self, slot: Slot, quest: QuestId) -> Option<Text> {
        let target = self.known_target(slot, quest)?;
        let random = &mut Random::new(self.seed.stage("directions").stage(&self.things[slot].id).item(quest.into()));
        let region = &self.geography.own_site(self.region_of_target(target)).name;
        Some(
            random
                .pick(&self.manner_of(slot)?.directions)?
                .say(&[("name", &self.familiar_name(target)), ("region", region)]),
        )
    }
}
