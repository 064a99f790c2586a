//! A realm's quests as a game sees them, and what the realm keeps of each beside the journal's entry.

use std::cmp::Ordering;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::hint::Target;
use super::store::{PLAYER_SLOT, Slot};
use super::tales::Run;
use super::{Event, EventKind, Realm};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::journal::{Progress, QuestState};
use crate::quest::{Beat, Bonus, Goal, Quest, QuestId, Reward};
use crate::text::Text;

/// The id of the one ending that a route, an arc or a plot has.
pub(super) const ENDING: &str = "done";

/// A quest that is on offer or being played, as it is at one moment.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RealmQuest {
    /// Its number.
    pub id: QuestId,
    /// What it was made from, as `lost_ring` for one of the pack's tales, or else as `plot.rescue`, `arc.fever` or `route.gather`.
    pub tale: Id,
    /// Whether it is offered or active.
    pub state: QuestState,
    /// What to call it.
    pub title: Text,
    /// The id of the thing that gives it.
    pub giver: String,
    /// Each part in it, such as `giver` or `boss`, with the id of the thing or the site that has the part.
    pub cast: Vec<(Id, String)>,
    /// What is said of it.
    pub speech: Speech,
    /// All that there may be to do. A tale has stages that never open, so show only those that are open or done.
    pub stages: Vec<Stage>,
    /// The index of the stage to do next.
    pub stage: usize,
    /// The endings that it can still come to.
    pub endings: Vec<Ending>,
    /// How many ways to finish it are known.
    pub way_count: u64,
    /// What it pays, bonuses aside.
    pub reward: Reward,
    /// 1 to 10.
    pub difficulty: u8,
    /// If it has a deadline, the seconds that are left. They start to run when it is accepted.
    pub deadline: Option<f64>,
    /// A route, an arc or a plot as the journal has it. Its positions are those of regions.
    pub details: Option<Arc<Quest>>,
}

/// What a quest's giver and others say of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Speech {
    /// In offering it.
    pub offer: Text,
    /// When it is accepted.
    pub accept: Text,
    /// When it is turned down.
    pub refuse: Text,
    /// While it is not yet done.
    pub reminder: Text,
    /// When it is finished.
    pub success: Text,
    /// When it has failed.
    pub failure: Text,
    /// What others say while it is on offer.
    pub rumour: Text,
}

/// Whether a stage is there to be done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StageState {
    /// It comes later, or never.
    Waiting,
    /// It can be done now.
    Open,
    /// It has been done.
    Done,
}

/// One thing to do for a quest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stage {
    /// What it is called within its quest.
    pub id: String,
    /// Whether it is there to be done.
    pub state: StageState,
    /// Whether the quest can end without it.
    pub is_optional: bool,
    /// What the player must do, or the first of the things that they may.
    pub goal: Goal,
    /// What to do, as one sentence.
    pub task: Text,
    /// The task, after any sentences that tell the way into another area, tell the story or name keys to fetch.
    pub text: Text,
    /// What came of it, once it is done, if its tale has an entry for the log.
    pub log: Text,
    /// The ids of the things and sites that it is about.
    pub targets: Vec<String>,
    /// How many must be defeated or gathered. For any other goal it is 1.
    pub count: u32,
    /// How many of those are done.
    pub done: u32,
    /// An optional condition that pays extra.
    pub bonus: Option<Bonus>,
}

/// A way for a quest to end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ending {
    /// What it is called within its quest.
    pub id: Id,
    /// What the player is told.
    pub text: Text,
}

/// What the realm keeps of a quest. It outlasts the journal's entry for as long as it takes to tell of the end.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Commission {
    pub tale: Id,
    pub title: Text,
    pub giver: String,
    /// What the giver says in offering it.
    pub offer: Text,
    pub difficulty: u8,
    /// The ids of the things and sites that it names.
    pub named: Vec<String>,
    /// For each step that gathers, the ids of what will do and how many the giver takes.
    pub goods: Vec<(Vec<String>, u32)>,
    /// The id of the parcel that the giver hands over.
    pub parcel: Option<String>,
    pub is_accepted: bool,
    /// Whether the player knows of it. Until then its events have no words.
    pub is_heard: bool,
    /// Whether the game asked for it. Such an offer does not make way for nearer ones.
    pub is_asked_for: bool,
    /// When the offer lapses, on the game's clock.
    pub lapses_at: f64,
    /// For a tale, its cast and its progress. The journal has an entry for any other quest.
    pub run: Option<Box<Run>>,
}

impl Realm {
    /// Every quest that is on offer or being played, in order of id.
    pub fn quests(&self) -> Vec<RealmQuest> {
        self.play.commissions.keys().filter_map(|&quest| self.quest(quest).ok()).collect()
    }

    /// One of those.
    pub fn quest(&self, quest: QuestId) -> Result<RealmQuest> {
        match self.run_of(quest) {
            Some(run) => Ok(self.tale_view(quest, run)),
            None => Ok(self.quest_view(self.journal.progress(quest)?)),
        }
    }

    /// Accepts an offer. Others that could not be finished beside it are withdrawn.
    pub fn accept(&mut self, quest: QuestId) -> Result<()> {
        if self.run_of(quest).is_some() {
            ensure!(!self.play.commissions[&quest].is_accepted, InvalidInput, "quest {quest} is already accepted");
        } else {
            self.journal.accept(quest)?;
            self.journal.update_keys(quest);
        }
        self.play(None, |realm| {
            let Some(commission) = realm.play.commissions.get_mut(&quest) else { return Ok(()) };
            commission.is_accepted = true;
            commission.is_heard = true;
            let commission = commission.clone();
            let text = realm.pack.content().say("event_accepted", &[("title", &commission.title)]);
            let speech = realm.givers_speech(quest, "speech_accept");
            realm.play.events.push_back(Event { speech, ..Event::of_quest(EventKind::Accepted, quest, text) });

            for slot in realm.slots_of(&commission.named) {
                let usage = realm.things.usage_mut(slot);
                usage.quest_count = usage.quest_count.saturating_add(1);
                realm.touched.push(slot);
            }
            realm.update_offer_of(&commission.giver);
            if let Some(parcel) = commission.parcel.and_then(|id| realm.things.find(&id).ok()) {
                realm.record_holder(parcel, PLAYER_SLOT);
            }
            realm.withdraw_blocked_offers();
            if commission.run.is_some() { realm.begin_tale(quest) } else { Ok(()) }
        })
    }

    /// Turns an offer down, or gives a quest up.
    pub fn abandon(&mut self, quest: QuestId) -> Result<()> {
        if self.run_of(quest).is_none() {
            self.journal.progress(quest)?;
        }
        self.play(None, |realm| realm.call_off(quest, EventKind::Abandoned))
    }

    /// Takes out a quest that has lapsed or was abandoned.
    pub(super) fn call_off(&mut self, quest: QuestId, kind: EventKind) -> Result<()> {
        // One that was called off before it may have taken it along.
        let Some(commission) = self.play.commissions.get(&quest) else { return Ok(()) };
        if commission.run.is_none() {
            self.journal.abandon(quest)?;
        }
        let text = if kind == EventKind::Lapsed { "event_lapsed" } else { "event_abandoned" };
        let text = self.pack.content().say(text, &[("title", &self.play.commissions[&quest].title)]);
        self.close(quest, Event::of_quest(kind, quest, text))
    }

    pub(super) fn active_quests(&self) -> impl Iterator<Item = QuestId> {
        self.play.commissions.iter().filter(|(_, commission)| commission.is_accepted).map(|(&quest, _)| quest)
    }

    /// Those of some ids that are things.
    pub(super) fn slots_of(&self, ids: &[String]) -> Vec<Slot> {
        ids.iter().filter_map(|id| self.things.look_up(id)).collect()
    }

    /// Enters a new offer, and tells the game.
    pub(super) fn post(&mut self, quest: QuestId, commission: Commission) {
        let text = self.pack.content().say("event_offered", &[("title", &commission.title)]);
        self.play.commissions.insert(quest, commission);
        self.tell(Event::of_quest(EventKind::Offered, quest, text));
        self.claim(quest);
    }

    /// Takes note of all that a new or mended quest names, so that those stay and no other quest is made about them.
    pub(super) fn claim(&mut self, quest: QuestId) {
        let Some(commission) = self.play.commissions.get_mut(&quest) else { return };
        let old_giver = commission.giver.clone();
        let ids: Vec<String> = match (&commission.run, self.journal.progress(quest)) {
            (Some(run), _) => [&old_giver].into_iter().chain(run.ids()).cloned().collect(),
            (None, Ok(progress)) => {
                commission.title = progress.quest.title.clone();
                self.journal.named_by(quest).into_iter().map(String::from).collect()
            }
            (None, Err(_)) => return,
        };
        commission.giver = ids[0].clone();
        for id in &ids {
            match self.things.look_up(id) {
                _ if commission.named.contains(id) => continue,
                Some(PLAYER_SLOT) => continue,
                Some(slot) => {
                    self.things.usage_mut(slot).quests.push(quest);
                    self.things.usage_mut(slot).quests.sort_unstable();
                    self.things.usage_mut(slot).last_quest = Some(quest);
                }
                None => _ = self.play.last_used.insert(id.clone(), quest),
            }
            commission.named.push(id.clone());
        }
        self.update_offer_of(&old_giver);
        self.update_offer_of(&ids[0]);
    }

    /// Has a thing show the oldest of its offers.
    fn update_offer_of(&mut self, giver: &str) {
        let Some(slot) = self.things.look_up(giver) else { return };
        let is_own_offer = |quest: &QuestId| {
            self.play.commissions.get(quest).is_some_and(|own| !own.is_accepted && own.giver == giver)
        };
        let offer = self.things[slot].usage.quests.iter().copied().find(is_own_offer);
        if self.things[slot].usage.offer != offer {
            self.things.usage_mut(slot).offer = offer;
            if !self.things[slot].is_gone() {
                self.tell_of(slot, EventKind::Changed);
            }
        }
    }

    /// Tells of a quest's end, and lets go of all that it named.
    pub(super) fn close(&mut self, quest: QuestId, mut event: Event) -> Result<()> {
        let kind = event.kind;
        let giver = self.play.commissions.get(&quest).and_then(|commission| self.things.look_up(&commission.giver));
        let is_face_to_face = giver == self.partner;
        if kind == EventKind::Done && event.ending.is_none() {
            event.ending = Some(Ending { id: ENDING.into(), text: self.speech(quest, "speech_success") });
        }
        event.speech = match kind {
            EventKind::Done if self.run_of(quest).is_some() => Text::default(),
            EventKind::Done if is_face_to_face => self.givers_speech(quest, "speech_success"),
            EventKind::Failed => self.givers_speech(quest, "speech_failure"),
            EventKind::Abandoned => self.givers_speech(quest, "speech_refuse"),
            _ => Text::default(),
        };
        self.tell(event);
        let Some(commission) = self.play.commissions.remove(&quest) else { return Ok(()) };
        for (id, &by) in commission.run.iter().flat_map(|run| run.regard()) {
            self.things.look_up(id).into_iter().for_each(|slot| self.change_regard(slot, by));
        }
        let named = self.slots_of(&commission.named);
        for &slot in &named {
            self.things.usage_mut(slot).quests.retain(|&other| other != quest);
            self.touched.push(slot);
            self.plan_renewal(slot);
        }
        self.update_offer_of(&commission.giver);

        if let Some(parcel) = commission.parcel.as_ref().and_then(|id| self.things.find(id).ok()) {
            self.record_leaving(parcel);
        }
        if commission.is_accepted {
            self.dismiss(&named)?;
        }
        if kind == EventKind::Done { self.pay(&commission) } else { Ok(()) }
    }

    /// The giver takes what was gathered and thinks better of the player, whose purse is filled again if they spent it.
    fn pay(&mut self, commission: &Commission) -> Result<()> {
        for (ids, count) in &commission.goods {
            let carried: Vec<Slot> = self.slots_of(ids).into_iter().filter(|&slot| self.is_carried(slot)).collect();
            for slot in carried.into_iter().take(*count as usize) {
                self.take_away(slot)?;
            }
        }
        if let Some(giver) = self.things.look_up(&commission.giver).filter(|_| commission.run.is_none()) {
            self.change_standing(giver, commission.difficulty.into());
        }
        let is_spent_purse = |&slot: &Slot| {
            self.is_players_own(slot) && self.has_trait(slot, "money") && !self.is_carried(slot) && !self.is_lost(slot)
        };
        let from_home = self.things.natives_of(self.things[PLAYER_SLOT].home as usize);
        match from_home.iter().copied().find(is_spent_purse) {
            Some(purse) if self.things[purse].usage.quests.is_empty() => self.change_holder(purse, PLAYER_SLOT),
            _ => Ok(()),
        }
    }

    /// Has the game take a price from the player, if there is one.
    pub(super) fn charge(&mut self, coins: u32, quest: Option<QuestId>) {
        if coins > 0 {
            let text = self.pack.content().say("event_spent", &[("count", &Text::plain(coins.to_string()))]);
            self.tell(Event { quest, reward: Reward { coins, experience: 0 }, ..Event::new(EventKind::Spent, text) });
        }
    }

    /// Lets go of whoever was escorted in a step that is done.
    pub(super) fn end_escort(&mut self, quest: QuestId, step: usize) -> Result<()> {
        let Ok(progress) = self.journal.progress(quest) else { return Ok(()) };
        let Some(step) = progress.quest.steps.get(step).filter(|step| step.goal == Goal::Escort) else { return Ok(()) };
        self.dismiss(&self.slots_of(step.terms.as_ref().map_or(&step.targets, |terms| &terms.subjects)))
    }

    pub(super) fn dismiss(&mut self, things: &[Slot]) -> Result<()> {
        for &slot in things {
            if self.things[slot].has(self.vocabulary.following) && !self.things[slot].is_gone() {
                self.change_status(slot, self.vocabulary.following, false, false)?;
            }
        }
        Ok(())
    }

    /// A line of one of the pack's texts about a quest. Each quest keeps to the same line.
    pub(super) fn speech(&self, quest: QuestId, text: &str) -> Text {
        let Some(commission) = self.play.commissions.get(&quest) else { return Text::default() };
        let Some(giver) = self.things.look_up(&commission.giver) else { return Text::default() };
        if let Some(own) = commission.run.as_ref().and_then(|run| self.tale_speech(run, text)) {
            return own;
        }
        let task = self.journal.open_steps(quest).next().map(|open| open.step.task.clone());
        let task = task.or_else(|| Some(self.play.markers.get(&quest)?.text.clone())).unwrap_or_default();
        let region = &self.geography.own_site(self.things.region_of(giver)).name;
        let random = &mut Random::new(self.seed.stage(text).item(quest.into()));
        let words =
            [("giver", &self.name_of(giver)), ("region", region), ("title", &commission.title), ("task", &task)];
        self.pack.content().line(text, random).say(&words)
    }

    /// The same, or nothing from a giver who is no living person.
    fn givers_speech(&self, quest: QuestId, text: &str) -> Text {
        let giver = self.play.commissions.get(&quest).and_then(|commission| self.things.look_up(&commission.giver));
        let can_speak = giver.is_some_and(|slot| self.things[slot].kind.is_character() && !self.is_lost(slot));
        if can_speak { self.speech(quest, text) } else { Text::default() }
    }

    pub(super) fn speech_of(&self, quest: QuestId) -> Speech {
        let say = |text: &str| self.speech(quest, text);
        Speech {
            offer: self.play.commissions[&quest].offer.clone(),
            accept: say("speech_accept"),
            refuse: say("speech_refuse"),
            reminder: say("speech_reminder"),
            success: say("speech_success"),
            failure: say("speech_failure"),
            rumour: say("speech_rumour"),
        }
    }

    fn quest_view(&self, progress: Progress) -> RealmQuest {
        let quest = progress.quest;
        let commission = &self.play.commissions[&quest.id];
        let wanted: Vec<(usize, u32)> =
            self.journal.open_steps(quest.id).map(|open| (open.index, open.wanted)).collect();
        let mut stages = Vec::new();
        for (index, (step, directions)) in quest.steps.iter().zip(self.directions_for(&quest)).enumerate() {
            let subjects = step.terms.iter().flat_map(|terms| &terms.subjects);
            stages.push(Stage {
                id: format!("{}_{}", step.objective, index + 1),
                state: match index.cmp(&progress.step) {
                    Ordering::Less => StageState::Done,
                    Ordering::Equal => StageState::Open,
                    Ordering::Greater => StageState::Waiting,
                },
                is_optional: false,
                goal: step.goal,
                task: step.task.clone(),
                log: Text::default(),
                text: self.pack.content().join(directions.into_iter().chain([step.text.clone()])),
                targets: subjects.chain(&step.targets).chain(&step.other).cloned().collect(),
                count: step.count,
                done: step.count - wanted.iter().find(|&&(open, _)| open == index).map_or(0, |&(_, wanted)| wanted),
                bonus: step.bonus.clone(),
            });
        }
        let speech = self.speech_of(quest.id);
        RealmQuest {
            id: quest.id,
            tale: commission.tale.clone(),
            state: progress.state,
            title: quest.title.clone(),
            giver: commission.giver.clone(),
            cast: self.parts_of(&quest, commission),
            endings: vec![Ending { id: ENDING.into(), text: speech.success.clone() }],
            speech,
            stages,
            stage: progress.step,
            way_count: quest.plot.as_ref().map_or(1, |plot| plot.path_count),
            reward: quest.reward,
            difficulty: quest.difficulty,
            deadline: None,
            details: Some(quest),
        }
    }

    /// All that a quest names, each under its role or its kind of site. A part that comes again is numbered.
    fn parts_of(&self, quest: &Quest, commission: &Commission) -> Vec<(Id, String)> {
        let boss =
            quest.steps.iter().find(|step| step.beat == Some(Beat::Climax)).and_then(|step| step.targets.first());
        let mut words: Vec<&str> = Vec::new();
        let mut parts = Vec::new();
        for id in &commission.named {
            let word: &str = match self.target_by_id(id) {
                _ if *id == commission.giver => "giver",
                _ if Some(id) == boss => "boss",
                Some(Target::Thing(slot)) => &self.things[slot].role,
                Some(Target::Site(site)) => &self.geography.sites[site].kind,
                None => continue,
            };
            let earlier = words.iter().filter(|&&other| other == word).count();
            words.push(word);
            parts.push((if earlier == 0 { word.into() } else { format!("{word}_{}", earlier + 1).into() }, id.clone()));
        }
        parts
    }
}
