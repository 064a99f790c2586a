//! Reads a tale's sentences into facts: "thief is dead", "player has ring", or the id of a stage or a way by itself.

use super::rules::{Line, RoleKind};
use super::script::{Claim, Fact, PLAYER, Part, Role, Say, StatusBits};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::cast::{EntityKind, PLAYER_ID};
use crate::input::suggest::hint;
use crate::pack::Content;

/// Where a sentence stands, which limits what it may say.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Usage {
    /// Among the conditions of a role.
    Casting,
    Condition,
    Goal,
    Effect,
}

/// Knows the words of one tale. Each `path` says where in the pack a sentence is, for errors.
pub(super) struct Reader<'a> {
    pub pack: &'a Content,
    pub parts: &'a [Part],
    pub marks: &'a [(&'a Id, u64)],
    pub statuses: StatusBits,
}

impl Reader<'_> {
    pub fn role(&self, word: &str, path: &str) -> Result<Role> {
        self.find_role(word).map_err(|cause| error!(InvalidInput, "{path}: {cause}"))
    }

    pub fn mark(&self, word: &str) -> Result<u64> {
        let mark = self.marks.iter().find(|(id, _)| **id == word).map(|&(_, mark)| mark);
        let known = || hint(word, self.marks.iter().map(|(id, _)| id));
        mark.ok_or_else(|| error!(InvalidInput, "{word:.80?} is no stage or way of this tale; {}", known()))
    }

    pub fn marks(&self, ids: &[Id], path: &str) -> Result<u64> {
        let all = ids.iter().try_fold(0, |all, id| self.mark(id).map(|mark| all | mark));
        all.map_err(|cause| error!(InvalidInput, "{path}: {cause}"))
    }

    pub fn facts(&self, sentences: &[String], usage: Usage, path: &str) -> Result<Vec<Fact>> {
        let read = |sentence: &String| {
            let fact = self.fact(&Id::from(sentence.as_str())).and_then(|fact| self.check(fact, usage));
            fact.map_err(|cause| error!(InvalidInput, "{path}: in {sentence:.80?}, {cause}"))
        };
        sentences.iter().map(read).collect()
    }

    pub fn lines(&self, lines: &[Line], path: &str) -> Result<Vec<Say>> {
        let read = |line: &Line| {
            let speaker = line.speaker.as_ref().map(|role| self.role(role, path)).transpose()?;
            let is_site = speaker.is_some_and(|role| self.kind(role) == RoleKind::Site);
            ensure!(!is_site, InvalidInput, "{path}: a site cannot speak; leave the speaker out, for narration");
            let conditions = self.facts(&line.conditions, Usage::Condition, path)?;
            Ok(Say { conditions, speaker, words: line.words.clone() })
        };
        lines.iter().map(read).collect()
    }

    pub fn kind(&self, role: Role) -> RoleKind {
        self.parts.get(role).map_or(RoleKind::Person, |part| part.kind)
    }

    fn find_role(&self, word: &str) -> Result<Role> {
        let role = self.parts.iter().position(|part| part.id == word).or((word == PLAYER_ID).then_some(PLAYER));
        let known = || hint(word, self.parts.iter().map(|part| &part.id));
        role.ok_or_else(|| error!(InvalidInput, "{word:.80?} is no role that comes before this; {}", known()))
    }

    fn fact(&self, sentence: &str) -> Result<Fact> {
        let (nots, words): (Vec<&str>, Vec<&str>) = sentence.split_whitespace().partition(|&word| word == "not");
        let claim = match (&words[..], nots.len()) {
            (&[mark], 0..=1) => Claim::Done(self.mark(mark)?),
            (&[subject, "is", word], 0..=1) => self.description(self.find_role(subject)?, word)?,
            (&[subject, verb, object], 0..=1) => {
                let make = match verb {
                    "has" => Claim::Has,
                    "at" | "with" => Claim::At,
                    "likes" => Claim::Likes,
                    "hates" => Claim::Hates,
                    _ => {
                        let known = hint(verb, ["is", "has", "at", "with", "likes", "hates"]);
                        return Err(error!(InvalidInput, "{verb:?} is no verb; {known}"));
                    }
                };
                make(self.find_role(subject)?, self.find_role(object)?)
            }
            _ => {
                return Err(error!(InvalidInput, "write three words and perhaps \"not\", as in \"thief is not dead\""));
            }
        };
        Ok(Fact { claim, holds: nots.is_empty() })
    }

    /// Reads "SUBJECT is WORD".
    fn description(&self, subject: Role, word: &str) -> Result<Claim> {
        let pack = self.pack;
        if word == "gone" {
            return Ok(Claim::Gone(subject));
        }
        if !pack.statuses.contains_key(word) && (pack.roles.contains_key(word) || pack.traits.contains_key(word)) {
            return Ok(Claim::Is(subject, word.into()));
        }
        let kind = if self.kind(subject).is_character() { EntityKind::Character } else { EntityKind::Item };
        Ok(Claim::Status(subject, pack.domain.find_status(word, kind)?))
    }

    /// Refuses a fact that makes no sense, or that cannot stand where it does.
    fn check(&self, fact: Fact, usage: Usage) -> Result<Fact> {
        let is_site = |role: Role| self.kind(role) == RoleKind::Site;
        let is_of_player = fact.roles().next() == Some(PLAYER);
        ensure!(
            !fact.roles().next().is_some_and(is_site),
            InvalidInput,
            "the first word is a site, and sites do not change"
        );
        match fact.claim {
            Claim::Has(holder, item) => ensure!(
                self.kind(holder).is_character() && self.kind(item) == RoleKind::Item,
                InvalidInput,
                "only a person or a creature can have something, and only an item; give the role its \"kind\""
            ),
            Claim::At(_, place) => ensure!(
                is_site(place) || matches!(usage, Usage::Effect | Usage::Casting),
                InvalidInput,
                "\"at\" needs a site here"
            ),
            Claim::Is(..) | Claim::Likes(..) | Claim::Hates(..) => ensure!(
                usage == Usage::Casting,
                InvalidInput,
                "this never changes, and so belongs under the \"if\" of a role"
            ),
            Claim::Status(..) | Claim::Gone(_) => {
                ensure!(!is_of_player, InvalidInput, "the player's state is the game's own affair")
            }
            Claim::Done(_) => {}
        }

        match (usage, &fact.claim) {
            (Usage::Goal, claim) => {
                let can_be_reached = match *claim {
                    Claim::Status(_, bit) => 1 << bit == self.statuses.dead,
                    Claim::Has(..) => is_of_player,
                    Claim::At(role, _) => self.kind(role).is_character(),
                    _ => false,
                };
                ensure!(
                    can_be_reached && fact.holds,
                    InvalidInput,
                    "a goal is \"X is dead\", \"player has X\" or \"X at SITE\"; for all else, write a reply with a \"then\""
                );
            }
            (Usage::Effect, Claim::Status(_, bit)) => {
                ensure!(fact.holds || 1 << bit != self.statuses.dead, InvalidInput, "death is final")
            }
            (Usage::Effect, Claim::Done(_)) => return Err(error!(InvalidInput, "a stage is opened by \"next\"")),
            (Usage::Effect, Claim::At(PLAYER, _)) => {
                return Err(error!(InvalidInput, "only the game moves the player"));
            }
            (Usage::Effect, _) => {
                ensure!(fact.holds, InvalidInput, "an effect must say where something goes, not where it does not")
            }
            _ => {}
        }
        Ok(fact)
    }
}
