//! Who and what is met on a map.

mod character;
mod encounters;
mod validate;

pub use crate::pack::cast::{Ability, Family};
pub use character::{Character, CharacterOptions};
pub use encounters::{Absence, Encounter, EncounterOptions, Encounters};
