//! What a realm tells its game. A game that only obeys these stays in step with the realm.

use serde::{Deserialize, Serialize};

use super::store::Slot;
use super::{AreaId, Ending, Marker, Portal, Realm, Thing};
use crate::journal::Cause;
use crate::quest::{QuestId, Reward};
use crate::text::Text;

/// What an event tells of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EventKind {
    /// A thing has come into the realm.
    Came,
    /// A thing has left it.
    Left,
    /// A thing stands elsewhere, or has another holder.
    Moved,
    /// A thing has other statuses, or another offer.
    Changed,
    /// A quest is on offer.
    Offered,
    /// An offer was accepted.
    Accepted,
    /// More of a stage's count is done.
    Progress,
    /// A stage is done.
    StageDone,
    /// A stage's bonus can no longer be had.
    BonusLost,
    /// A quest has other stages, other words or another giver. Get it again from the realm.
    Mended,
    /// A quest is finished. Pay the player.
    Done,
    /// An accepted quest can no longer be finished.
    Failed,
    /// An offer is no longer made, because something that it was about has changed.
    Withdrawn,
    /// An offer has stood for its time.
    Lapsed,
    /// The player has turned an offer down, or given a quest up.
    Abandoned,
    /// A quest's marker points elsewhere, or it has none any more.
    Marker,
    /// A faction, or someone who was in a tale, thinks better or worse of the player.
    Standing,
    /// One of the pack's reactions has run, such as an arrest. What it changed has events of its own.
    Reaction,
    /// An area has been made. The event has its portals, and is followed by one for each thing that came with it.
    AreaMade,
    /// The player has come out of a portal or into another area. The event's thing is the player, where they now stand.
    Entered,
    /// A stage of a tale has opened. The text is its task.
    StageBegun,
    /// A line of a tale is said, by the event's thing or else as narration. It is an echo if a conversation has it too.
    Said,
    /// The player has chosen something with a price. Take the reward's coins from them.
    Spent,
}

/// Something that has happened in a realm.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Event {
    /// What it tells of.
    pub kind: EventKind,
    /// The thing that came, left, moved, changed or spoke, as it then was.
    pub thing: Option<Thing>,
    /// Whether it only repeats what the game itself has said of that thing.
    pub is_echo: bool,
    /// The area that was made or entered.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub area: Option<AreaId>,
    /// The portals of an area that was made; or the one that the player has come out of.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub portals: Vec<Portal>,
    /// The quest that it is about.
    pub quest: Option<QuestId>,
    /// That quest's new marker.
    pub marker: Option<Marker>,
    /// The id of the faction whose standing has changed.
    pub faction: Option<String>,
    /// For a finished quest, its pay.
    pub reward: Reward,
    /// For a finished quest, how it ended.
    pub ending: Option<Ending>,
    /// Why a quest was mended, failed or was withdrawn.
    pub cause: Option<Cause>,
    /// It as a sentence for the player. It is empty for things, for markers, and for offers that the player has not
    /// heard.
    pub text: Text,
    /// What a living giver says when their quest is accepted, turned down or failed, or finished in their presence.
    pub speech: Text,
}

impl Event {
    /// An event that is about nothing yet.
    pub(super) fn new(kind: EventKind, text: Text) -> Self {
        Self {
            kind,
            thing: None,
            is_echo: false,
            area: None,
            portals: Vec::new(),
            quest: None,
            marker: None,
            faction: None,
            reward: Reward::default(),
            ending: None,
            cause: None,
            text,
            speech: Text::default(),
        }
    }

    pub(super) fn of_quest(kind: EventKind, quest: QuestId, text: Text) -> Self {
        Self { quest: Some(quest), ..Self::new(kind, text) }
    }
}

impl Realm {
    /// Queues an event, with no words if it is about an offer that the player has not heard.
    pub(super) fn tell(&mut self, mut event: Event) {
        if event.quest.and_then(|quest| self.play.commissions.get(&quest)).is_some_and(|offer| !offer.is_heard) {
            event.text = Text::default();
        }
        self.play.events.push_back(event);
    }

    /// Tells the game of a thing as it now is, and notes that its quests need a review.
    pub(super) fn tell_of(&mut self, slot: Slot, kind: EventKind) {
        let is_echo = self.echoed == Some(slot);
        let event = Event { thing: Some(self.view(slot)), is_echo, ..Event::new(kind, Text::default()) };
        self.play.events.push_back(event);
        self.touched.push(slot);
    }
}
