//! What a realm remembers of the tales that have been played: for gossip, for those who were in them, and for sequels.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::super::store::{Origin, PLAYER_SLOT};
use super::super::{Event, Realm};
use super::{Actor, Telling};
use crate::base::id::Id;
use crate::pack::tales::script::{Claim, Ending, Script};
use crate::text::Text;

/// After a complication, this many tales are accepted before another can begin.
const TALES_PER_DETOUR: u32 = 4;

/// A site at which a tale was played is left alone for so many more, and its giver for so many.
const SITE_REST: u32 = 30;
const GIVER_REST: u32 = 15;

/// How many of the latest endings people speak of.
const TALKED_OF: usize = 12;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(in crate::realm) struct Memories {
    /// The latest ending of each tale that is still spoken of or that has a sequel, the oldest first.
    endings: Vec<Memory>,
    /// How many tales have been accepted. The other fields say what that count was when something last happened.
    accepted: u32,
    /// By tale, when it was heard of or played.
    last_told: BTreeMap<Id, u32>,
    /// By the id of a site or a giver that is resting, when that ends.
    rests: BTreeMap<String, u32>,
    last_detour: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Memory {
    tale: Id,
    ending: Id,
    /// By role, its cast and that of the tales before it. It is empty unless some tale follows on it.
    pub cast: BTreeMap<Id, Actor>,
    /// The tales that have followed on it.
    sequels: Vec<Id>,
    gossip: Option<Text>,
    /// The ids of those who were in it, and so do not gossip of it.
    people: Vec<String>,
    /// What some of those have yet to say of it.
    afterwards: Vec<(String, Text)>,
}

/// Whether one of a tale's entries under `after` names this tale and ending.
fn follows(after: &[Id], tale: &Id, ending: &Id) -> bool {
    after.iter().any(|entry| entry.split_once('.').map_or(entry == tale, |(own, end)| *tale == own && *ending == end))
}

impl Memories {
    /// The latest ending that a tale could follow on, and has not.
    pub(super) fn cause_of(&self, tale: &Id, after: &[Id]) -> Option<&Memory> {
        self.endings
            .iter()
            .rfind(|memory| follows(after, &memory.tale, &memory.ending) && !memory.sequels.contains(tale))
    }

    /// How many tales have been accepted since the player last met this one.
    pub(super) fn played_since(&self, tale: &Id) -> Option<u32> {
        self.last_told.get(tale).map(|count| self.accepted.saturating_sub(*count))
    }

    pub(super) fn is_resting(&self, id: &str) -> bool {
        self.rests.contains_key(id)
    }

    pub(super) fn is_time_for_detour(&self) -> bool {
        self.last_detour.is_none_or(|count| self.accepted.saturating_sub(count) >= TALES_PER_DETOUR)
    }

    pub(super) fn note_detour(&mut self, tale: &Id) {
        self.last_detour = Some(self.accepted);
        self.note_hearing(tale);
    }

    pub fn note_hearing(&mut self, tale: &Id) {
        self.last_told.insert(tale.clone(), self.accepted);
    }

    /// Takes note that a tale has been accepted, which has this giver and these sites, and follows on those endings.
    pub(super) fn note_playing(&mut self, tale: &Id, giver: String, sites: Vec<String>, after: &[Id]) {
        self.accepted = self.accepted.saturating_add(1);
        self.note_hearing(tale);
        self.rests.retain(|_, end| *end > self.accepted);
        let rests = sites.into_iter().map(|site| (site, SITE_REST)).chain([(giver, GIVER_REST)]);
        self.rests.extend(rests.map(|(id, rest)| (id, self.accepted.saturating_add(rest))));
        for memory in self.endings.iter_mut().filter(|memory| follows(after, &memory.tale, &memory.ending)) {
            if !memory.sequels.contains(tale) {
                memory.sequels.push(tale.clone());
            }
        }
    }

    /// Takes what someone has been waiting to say of a tale.
    pub fn take_afterwards(&mut self, speaker: &str) -> Vec<Text> {
        let Some(memory) =
            self.endings.iter_mut().rfind(|memory| memory.afterwards.iter().any(|(id, _)| id == speaker))
        else {
            return Vec::new();
        };
        memory.afterwards.extract_if(.., |(id, _)| id == speaker).map(|(_, line)| line).collect()
    }

    /// What someone may have heard of the player's deeds.
    pub fn gossip_for(&self, speaker: &str) -> impl Iterator<Item = &Text> {
        let lately = self.endings.iter().rev().take(TALKED_OF);
        lately
            .filter(move |memory| memory.people.iter().all(|id| id != speaker))
            .filter_map(|memory| memory.gossip.as_ref())
    }
}

impl Realm {
    /// Remembers how a tale ended, and keeps in the realm whatever that has settled or a sequel may need.
    pub(super) fn remember(&mut self, telling: &Telling, script: &Script, ending: &Ending, afterwards: Vec<Event>) {
        let pack = self.pack.clone();
        let tales = &pack.content().tales;
        let has_sequel = tales.values().any(|tale| follows(&tale.after, &script.id, &ending.id));
        let mut cast = BTreeMap::new();
        if has_sequel {
            let is_cause = |memory: &&Memory| memory.sequels.contains(&script.id);
            cast =
                self.play.memories.endings.iter().rfind(is_cause).map(|memory| memory.cast.clone()).unwrap_or_default();
            cast.extend(script.parts.iter().map(|part| part.id.clone()).zip(telling.cast.iter().cloned()));
        }

        let speakers: Vec<(String, Text)> =
            afterwards.into_iter().filter_map(|line| Some((line.thing?.id, line.text))).collect();
        for role in 0..script.parts.len() {
            let is_settled =
                ending.outcome.then.iter().any(|fact| matches!(fact.claim, Claim::At(own, _) if own == role));
            for slot in self.members(telling, role) {
                let is_given = self.things.holder_of(slot).is_some_and(|holder| holder != PLAYER_SLOT);
                if !self.is_lost(slot) && (has_sequel || is_settled || is_given) {
                    if self.things[slot].origin == Origin::Passing {
                        self.things[slot].origin = Origin::Lasting;
                    }
                    // Nobody moves away in the middle of a campaign.
                    self.things.usage_mut(slot).quest_count *= u32::from(!has_sequel);
                }
            }
        }

        let gossip = ending.gossip.as_ref().map(|gossip| self.fill(telling, gossip));
        let people = telling.ids().cloned().collect();
        let endings = &mut self.play.memories.endings;
        endings.retain(|memory| memory.tale != script.id);
        let (tale, ending) = (script.id.clone(), ending.id.clone());
        endings.push(Memory { tale, ending, cast, sequels: Vec::new(), gossip, people, afterwards: speakers });
        let mut age = endings.len();
        endings.retain(|memory| {
            age -= 1;
            age < TALKED_OF || !memory.cast.is_empty()
        });
    }
}
