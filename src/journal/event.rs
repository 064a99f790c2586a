//! What the journal tells the game.

use serde::{Deserialize, Serialize};

use super::Journal;
use super::entry::Entry;
use super::report::is_captive;
use crate::cast::entity::NOWHERE;
use crate::cast::state::{CastState, GroundRule};
use crate::cast::{EntityKind, PLAYER_ID};
use crate::pack::Content;
use crate::pack::plots::logic::{EntityIndex, PLAYER};
use crate::quest::plot::live::{Change, ChangeKind};
use crate::quest::{Action, QuestId, Reward};
use crate::region::{Key, Region};
use crate::text::Text;

/// What sort of thing an event tells of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EventKind {
    /// The next quest of a line can now be accepted.
    Offered,
    /// More of a step's count is done, but not all.
    Progress,
    /// A step is done.
    StepDone,
    /// A step's bonus can no longer be had.
    BonusLost,
    /// A quest is finished, and has left the journal.
    QuestDone,
    /// The last quest of a line is finished.
    LineDone,
    /// A quest has other steps, words or markers, or another giver. Get it again from the journal.
    Mended,
    /// An accepted quest can no longer be finished, and has left the journal.
    Failed,
    /// A quest that was not yet accepted has left the journal.
    Withdrawn,
    /// One of the pack's reactions has run, and the game should show it.
    Reaction,
}

/// Why a quest was mended, failed or was withdrawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Cause {
    /// A character that it needs is dead.
    Dead,
    /// An item that it needs is gone.
    Gone,
    /// The player cannot get to where it leads.
    CutOff,
    /// A region has less stock than it counted on.
    NoStock,
    /// No run of the pack's actions does one of its steps.
    NoWay,
    /// The search for such a run was cut short by the option `states`.
    OutOfWork,
    /// Someone or something that it is about has moved or changed.
    Outdated,
    /// An earlier quest of its line was not finished.
    LineBroken,
}

/// Something that the player should hear of.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Event {
    /// What sort of thing it tells of.
    pub kind: EventKind,
    /// The quest. Only a reaction has none.
    pub quest: Option<QuestId>,
    /// The index of the step that it is about, or else of the step that the quest is at.
    pub step: usize,
    /// For progress, how many of the step's count are done.
    pub count: u32,
    /// For a finished quest, its pay with that of the bonuses kept.
    pub reward: Reward,
    /// Why a quest was mended, failed or was withdrawn.
    pub cause: Option<Cause>,
    /// The id of the one of the cast that the cause is about.
    pub subject: Option<String>,
    /// The reaction that has run.
    pub reaction: Option<Action>,
    /// It, in words.
    pub text: Text,
}

/// What has gone wrong for a quest.
pub(crate) struct Setback {
    pub cause: Cause,
    /// The id of the entity that it is about, if it is about one.
    pub subject: Option<String>,
    /// What the player is told that it is about: an entity, a region, a task or a quest.
    pub name: Text,
    /// A sentence to use in place of the cause's own.
    words: Option<Text>,
}

impl Setback {
    pub fn named(cause: Cause, name: &Text) -> Self {
        Self { cause, subject: None, name: name.clone(), words: None }
    }

    /// The same about one of a realm's things, and in other words than the cause's own if any are given.
    pub fn of_thing(self, id: &str, words: Option<Text>) -> Self {
        Self { subject: Some(id.to_owned()), words, ..self }
    }

    pub fn in_region(cause: Cause, region: &Region) -> Self {
        Self::named(cause, &Text::plain(&region.name))
    }

    /// The worst that has become of an entity.
    pub fn about(entity: EntityIndex, state: &CastState) -> Self {
        let cause = match state.cast.get(entity).kind {
            EntityKind::Character if state.is_lost(entity) => Cause::Dead,
            _ if state.is_lost(entity) => Cause::Gone,
            _ if state.is_cut_off(entity) => Cause::CutOff,
            _ => Cause::Outdated,
        };
        Self { cause, subject: Some(state.cast.get(entity).id.clone()), name: state.cast.name(entity), words: None }
    }

    /// That a key which a step names has no lock left.
    pub fn needless_key(key: &Key, pack: &Content) -> Self {
        let name = pack.key_name(&key.name);
        Self { words: Some(pack.say("cause_key_needless", &[("key", &name)])), ..Self::named(Cause::Outdated, &name) }
    }

    /// That an entity has gone to another place, or an item into someone's hands.
    pub fn moved(entity: EntityIndex, state: &CastState) -> Self {
        let setback = Self::about(entity, state);
        let place = state.place_of(entity);
        if setback.cause != Cause::Outdated || place == NOWHERE {
            return setback;
        }
        let holder = state.of(entity).at;
        let is_held = holder != place && holder != PLAYER && !state.is_lost(holder);
        let text = if is_held { "cause_changed_hands" } else { "cause_moved" };
        let words = [("name", &setback.name), ("holder", &state.cast.name(holder)), ("place", &state.cast.name(place))];
        Self { words: Some(state.cast.pack().content().say(text, &words)), ..setback }
    }

    /// What has overtaken a step of a plot.
    pub(super) fn of_change(change: Change, entry: &Entry, state: &CastState) -> Self {
        let setback = Self::about(change.entity, state);
        match change.kind {
            ChangeKind::Misplaced | ChangeKind::Elsewhere | ChangeKind::Moved => Self::moved(change.entity, state),
            ChangeKind::Misworded if state.cast.get(change.entity).kind == EntityKind::Item => {
                Self::moved(change.entity, state)
            }
            ChangeKind::DoneEarly | ChangeKind::Forestalled if setback.cause == Cause::Outdated => {
                let task = &entry.quest.steps[entry.step + change.step].task;
                Self { words: Some(state.cast.pack().content().say("cause_done_early", &[("name", task)])), ..setback }
            }
            _ if setback.cause == Cause::Outdated && is_captive(change.entity, state) => {
                let words = state.cast.pack().content().say("cause_captured", &[("name", &setback.name)]);
                Self { words: Some(words), ..setback }
            }
            _ => setback,
        }
    }
}

impl Event {
    /// An event that is about nothing yet.
    pub(super) fn new(kind: EventKind, text: Text) -> Self {
        Self {
            kind,
            quest: None,
            step: 0,
            count: 0,
            reward: Reward::default(),
            cause: None,
            subject: None,
            reaction: None,
            text,
        }
    }
}

impl Journal {
    /// An event about a quest's current step. `text_id` names one of the pack's texts, which may use the quest's title
    /// besides these words.
    pub(super) fn event(&self, kind: EventKind, entry: &Entry, text_id: &str, words: &[(&str, &Text)]) -> Event {
        let text = self.pack.content().say(text_id, &[words, &[("title", &entry.quest.title)]].concat());
        Event { quest: Some(entry.quest.id), step: entry.step, ..Event::new(kind, text) }
    }

    /// The event for a quest that was mended, has failed or was withdrawn.
    pub(super) fn setback_event(&self, kind: EventKind, entry: &Entry, setback: &Setback) -> Event {
        debug_assert!(matches!(kind, EventKind::Mended | EventKind::Failed | EventKind::Withdrawn));
        let text_id = match kind {
            EventKind::Mended => "event_mended",
            EventKind::Failed => "event_failed",
            _ => "event_withdrawn",
        };
        let event = self.event(kind, entry, text_id, &[("cause", &self.describe(setback))]);
        Event { cause: Some(setback.cause), subject: setback.subject.clone(), ..event }
    }

    /// Queues an event for each of these reactions.
    pub(super) fn announce_reactions(&mut self, reactions: &[GroundRule], state: &CastState) {
        for &reaction in reactions {
            let reaction = Action::from_reaction(reaction, state);
            let event = Event::new(EventKind::Reaction, reaction.text.clone());
            self.events.push_back(Event { reaction: Some(reaction), ..event });
        }
    }

    /// A setback as a sentence for the player.
    pub(crate) fn describe(&self, Setback { cause, subject, name, words }: &Setback) -> Text {
        if let Some(words) = words {
            return words.clone();
        }
        let is_about_player = subject.as_ref().is_some_and(|id| id.trim().eq_ignore_ascii_case(PLAYER_ID));
        let text_id = match cause {
            Cause::Dead if is_about_player => "cause_player_dead",
            Cause::Dead => "cause_dead",
            Cause::Gone => "cause_gone",
            Cause::CutOff => "cause_cut_off",
            Cause::NoStock => "cause_no_stock",
            Cause::NoWay => "cause_no_way",
            Cause::OutOfWork => "cause_out_of_work",
            Cause::Outdated => "cause_outdated",
            Cause::LineBroken => "cause_line_broken",
        };
        self.pack.content().say(text_id, &[("name", name)])
    }
}
