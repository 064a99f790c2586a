//! What the journal tells the game.

use serde::{Deserialize, Serialize};

use super::Journal;
use super::entry::Entry;
use crate::cast::world::World;
use crate::cast::{EntityKind, PLAYER_ID};
use crate::pack::plots::logic::Who;
use crate::quest::{Action, QuestId, Reward};
use crate::region::Region;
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
    /// A quest has other steps or another giver. Get it again from the journal.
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
    /// Someone or something that the offer was about has changed.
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
pub(super) struct Setback {
    pub cause: Cause,
    pub subject: Option<String>,
    pub name: Text,
}

impl Setback {
    pub fn named(cause: Cause, name: &Text) -> Self {
        Self { cause, subject: None, name: name.clone() }
    }

    pub fn in_region(cause: Cause, region: &Region) -> Self {
        Self::named(cause, &Text::plain(&region.name))
    }

    /// The worst that has become of one of the cast.
    pub fn of(who: Who, world: &World) -> Self {
        let cause = match world.cast.get(who).kind {
            EntityKind::Character if world.is_lost(who) => Cause::Dead,
            _ if world.is_lost(who) => Cause::Gone,
            _ if world.is_cut_off(who) => Cause::CutOff,
            _ => Cause::Outdated,
        };
        Self { cause, subject: Some(world.cast.get(who).id.clone()), name: world.cast.name(who) }
    }
}

impl Event {
    fn new(kind: EventKind, text: Text) -> Self {
        let (quest, step, count, reward, cause, subject, reaction) = Default::default();
        Self { kind, quest, step, count, reward, cause, subject, reaction, text }
    }

    pub(super) fn of_reaction(reaction: Action) -> Self {
        let event = Self::new(EventKind::Reaction, reaction.text.clone());
        Self { reaction: Some(reaction), ..event }
    }
}

impl Journal {
    /// `text` is the id of the pack's text, which may also name the quest's title.
    pub(super) fn event(&self, kind: EventKind, entry: &Entry, text: &str, words: &[(&str, &Text)]) -> Event {
        let text = self.pack.content().say(text, &[words, &[("title", &entry.quest.title)]].concat());
        Event { quest: Some(entry.quest.id), step: entry.step, ..Event::new(kind, text) }
    }

    pub(super) fn bad_news(&self, kind: EventKind, entry: &Entry, setback: &Setback) -> Event {
        let text = match kind {
            EventKind::Mended => "event_mended",
            EventKind::Failed => "event_failed",
            _ => "event_withdrawn",
        };
        let event = self.event(kind, entry, text, &[("cause", &self.explain(setback))]);
        Event { cause: Some(setback.cause), subject: setback.subject.clone(), ..event }
    }

    pub(super) fn explain(&self, Setback { cause, subject, name }: &Setback) -> Text {
        let text = match cause {
            Cause::Dead if subject.as_ref().is_some_and(|id| id.trim().eq_ignore_ascii_case(PLAYER_ID)) => {
                "cause_player_dead"
            }
            Cause::Dead => "cause_dead",
            Cause::Gone => "cause_gone",
            Cause::CutOff => "cause_cut_off",
            Cause::NoStock => "cause_no_stock",
            Cause::NoWay => "cause_no_way",
            Cause::OutOfWork => "cause_out_of_work",
            Cause::Outdated => "cause_outdated",
            Cause::LineBroken => "cause_line_broken",
        };
        self.pack.content().say(text, &[("name", name)])
    }
}
