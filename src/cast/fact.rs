//! Facts: the fluents of a cast under the game's own ids, and their translation to and from literals.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::entity::NOWHERE;
use super::state::CastState;
use super::{Cast, EntityKind};
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::pack::plots::logic::{Literal, Verb};

/// How a fact's subject stands to its object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Relation {
    /// The object is one of the pack's statuses, or "gone" for an item that is no more.
    Is,
    /// The subject is a character, and the object a place.
    At,
    /// Two characters are at the same place.
    With,
    /// The subject is a character or a place, and the object an item.
    Has,
}

/// Something that is or is not so. It is shown as a pack would write it: "ann is not dead".
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fact {
    /// An entity's id.
    pub subject: String,
    /// How it stands to the object.
    pub relation: Relation,
    /// An entity's id, or a status.
    pub object: String,
    /// False for "not".
    pub holds: bool,
}

impl Fact {
    /// That this is so.
    pub fn new(subject: impl Into<String>, relation: Relation, object: impl Into<String>) -> Self {
        Self { subject: subject.into(), relation, object: object.into(), holds: true }
    }

    /// The opposite.
    pub fn denied(self) -> Self {
        Self { holds: !self.holds, ..self }
    }
}

impl fmt::Display for Fact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { subject, object, .. } = self;
        let not = if self.holds { "" } else { "not " };
        match self.relation {
            Relation::Is => write!(f, "{subject} is {not}{object}"),
            Relation::At => write!(f, "{subject} {not}at {object}"),
            Relation::With => write!(f, "{subject} {not}with {object}"),
            Relation::Has => write!(f, "{subject} {not}has {object}"),
        }
    }
}

impl Cast {
    /// The fact that a ground, fluent literal states.
    pub(crate) fn fact(&self, Literal { verb, subject, object, holds }: Literal) -> Fact {
        let object = self.get(object);
        let (relation, object) = match verb {
            Verb::Status(bit) => (Relation::Is, &*self.pack().content().domain.statuses[bit as usize].id),
            Verb::Gone => (Relation::Is, "gone"),
            Verb::At if object.kind == EntityKind::Place => (Relation::At, &*object.id),
            Verb::At => (Relation::With, &*object.id),
            _ => (Relation::Has, &*object.id),
        };
        Fact { subject: self.get(subject).id.clone(), relation, object: object.to_owned(), holds }
    }
}

impl CastState {
    /// The change that makes a fact true, or `None` if it already is.
    pub(crate) fn change_for(&self, fact: &Fact) -> Result<Option<Literal>> {
        let mut change = self.literal_of(fact)?;
        if self.holds(change) {
            return Ok(None);
        }

        // An item has to go somewhere. A character has dropped it where they stand, and from a place it is gone.
        if change.verb == Verb::Has && !change.holds {
            let place = self.place_of(change.subject);
            change = if place == change.subject || place == NOWHERE {
                Literal::about(change.object, Verb::Gone, true)
            } else {
                Literal::has(place, change.object)
            };
        }

        if !self.can_change(change) {
            ensure!(change.holds, InvalidInput, "\"{fact}\" does not say where it is instead");
            let kind = self.cast.entity(&fact.subject)?.kind;
            return Err(error!(InvalidInput, "\"{fact}\" cannot be said of a {}", kind.name()));
        }
        let is_somewhere = change.verb != Verb::At || self.place_of(change.object) != NOWHERE;
        ensure!(is_somewhere, InvalidInput, "\"{fact}\" cannot be, as the player is at none of the cast's places");
        Ok(Some(change))
    }

    pub(crate) fn literal_of(&self, fact: &Fact) -> Result<Literal> {
        let holds = fact.holds;
        let subject = self.cast.find(&fact.subject)?;
        if fact.relation == Relation::Is {
            let verb = match &*Id::from(&*fact.object) {
                "gone" => Verb::Gone,
                status => Verb::Status(self.domain().find_status(status, self.cast.get(subject).kind)?),
            };
            return Ok(Literal::about(subject, verb, holds));
        }

        let object = self.cast.find(&fact.object)?;
        let is_item = |entity| self.cast.get(entity).kind == EntityKind::Item;
        match (fact.relation, is_item(subject), is_item(object)) {
            (Relation::Has, false, true) => Ok(Literal { holds, ..Literal::has(subject, object) }),
            // "ring at inn" is another way to say "inn has ring".
            (Relation::At | Relation::With, true, false) => Ok(Literal { holds, ..Literal::has(object, subject) }),
            (Relation::At | Relation::With, false, false) => Ok(Literal { holds, ..Literal::at(subject, object) }),
            _ => Err(error!(InvalidInput, "\"{fact}\" cannot be: only characters and places hold, and only items")),
        }
    }
}
