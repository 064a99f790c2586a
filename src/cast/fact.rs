//! What can change in a cast, under the game's own ids.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::entity::NOWHERE;
use super::world::World;
use super::{Cast, EntityKind};
use crate::base::error::{Result, ensure};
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
        let (Self { subject, object, .. }, not) = (self, if self.holds { "" } else { "not " });
        match self.relation {
            Relation::Is => write!(f, "{subject} is {not}{object}"),
            Relation::At => write!(f, "{subject} {not}at {object}"),
            Relation::With => write!(f, "{subject} {not}with {object}"),
            Relation::Has => write!(f, "{subject} {not}has {object}"),
        }
    }
}

impl Cast {
    /// For a fluent literal that is bound to entities.
    pub(crate) fn fact(&self, Literal { verb, subject, object, holds }: Literal) -> Fact {
        let (subject, object) = (self.get(subject), self.get(object));
        let (relation, object) = match verb {
            Verb::Status(bit) => (Relation::Is, &*self.pack().content().book.statuses[bit as usize].0),
            Verb::Gone => (Relation::Is, "gone"),
            Verb::At if object.kind == EntityKind::Place => (Relation::At, &*object.id),
            Verb::At => (Relation::With, &*object.id),
            _ => (Relation::Has, &*object.id),
        };
        Fact { subject: subject.id.clone(), relation, object: object.to_owned(), holds }
    }
}

impl World {
    /// The change that makes a fact so, or `None` for a denial that needs none. What a character no longer has, they
    /// have dropped, and what a place no longer has is gone.
    pub(crate) fn change_for(&self, fact: &Fact) -> Result<Option<Literal>> {
        let (subject, kind) = (self.cast.find(&fact.subject)?, |who| self.cast.get(who).kind);
        let change = if fact.relation == Relation::Is {
            let verb = match &*Id::from(&*fact.object) {
                "gone" => Verb::Gone,
                status => Verb::Status(self.book().find_status(status, kind(subject))?),
            };
            Literal::about(subject, verb, fact.holds)
        } else {
            let object = self.cast.find(&fact.object)?;
            let is_item = [subject, object].map(|who| kind(who) == EntityKind::Item);
            match (fact.relation, is_item) {
                (Relation::Has, [false, true]) => Literal { verb: Verb::Has, subject, object, holds: fact.holds },
                (Relation::At | Relation::With, [true, false]) => {
                    Literal { verb: Verb::Has, subject: object, object: subject, holds: fact.holds }
                }
                _ => {
                    let is_sound = fact.relation != Relation::Has && is_item == [false; 2];
                    ensure!(
                        is_sound,
                        InvalidInput,
                        "\"{fact}\" cannot be: only characters and places hold, and only items"
                    );
                    Literal { verb: Verb::At, subject, object, holds: fact.holds }
                }
            }
        };
        let change = match change.verb {
            _ if self.holds(change) => return Ok(None),
            Verb::Has if !change.holds => match self.place_of(change.subject) {
                place if place == change.subject || place == NOWHERE => Literal::about(change.object, Verb::Gone, true),
                place => Literal { subject: place, holds: true, ..change },
            },
            _ => change,
        };
        ensure!(change.holds || self.can_change(change), InvalidInput, "\"{fact}\" does not say where it is instead");
        ensure!(self.can_change(change), InvalidInput, "\"{fact}\" cannot be said of a {}", kind(subject).name());
        let is_somewhere = change.verb != Verb::At || self.place_of(change.object) != NOWHERE;
        ensure!(is_somewhere, InvalidInput, "\"{fact}\" cannot be, as the player is at none of the cast's places");
        Ok(Some(change))
    }
}
