//! Who and what is met on a map.
//!
//! A [`Character`] is one person with ability scores, as an arc quest meets them. [`Encounters`] are the animals,
//! hazards and finds of the wild. A [`Cast`] holds the characters, items and places that plot quests are about.

mod character;
mod encounters;
pub(crate) mod entity;
mod fact;
pub(crate) mod json;
pub(crate) mod names;
pub(crate) mod pool;
mod populate;
pub(crate) mod state;
mod validate;

pub use crate::pack::cast::{Ability, Family};
pub use crate::pack::plots::EntityKind;
pub use character::{Character, CharacterOptions};
pub use encounters::{Absence, Encounter, EncounterOptions, Encounters};
pub use entity::{Cast, Entity, PLAYER_ID};
pub use fact::{Fact, Relation};
pub use populate::CastOptions;
