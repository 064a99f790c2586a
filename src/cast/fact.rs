//! What can change in a cast, under the game's own ids.

use std::fmt;

use serde::Serialize;

use super::{Cast, EntityKind};
use crate::pack::plots::logic::{Literal, Verb};

/// How a fact's subject stands to its object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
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
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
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
