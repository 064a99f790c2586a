//! The options of a realm.

use serde::{Deserialize, Serialize};

use crate::base::id::Id;
use crate::options::options;
use crate::quest::Method;

/// What a realm should be like, and what its game can do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct RealmOptions {
    /// What the game lets a player do, such as move, talk, take, give, use and defeat. Only quests that can be finished
    /// with these are made. An empty list means all.
    pub verbs: Vec<Id>,
    /// The roles that the game has models for. Nothing else is made but keys and their doors. An empty list means all.
    pub roles: Vec<Id>,
    /// How many offers are kept waiting near the player.
    #[cfg_attr(test, schemars(range(min = 0, max = 200)))]
    pub offers: u32,
    /// The methods that make those offers in place of the pack's tales. With an empty list they are tales, and any method
    /// stands in where too few can be cast.
    pub methods: Vec<Method>,
    /// How many creatures, plants and travellers there are, beside what the map's stock says. A level keeps its own
    /// monsters and pick-ups.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 20.0)))]
    pub density: f64,
    /// How strong the player is. No plot counts on their beating anyone of a higher level.
    #[cfg_attr(test, schemars(range(min = 1, max = 1000)))]
    pub player_level: u32,
    /// How long an offer stands.
    #[cfg_attr(test, schemars(range(min = 1, max = 1_000_000_000), extend("x-unit" = "s")))]
    pub offer_seconds: u32,
    /// How long a place takes to recover: for the dead to be buried, creatures to return, plants to regrow and
    /// newcomers to arrive.
    #[cfg_attr(test, schemars(range(min = 1, max = 1_000_000_000), extend("x-unit" = "s")))]
    pub renewal_seconds: u32,
}

options!(RealmOptions, "realm");

impl Default for RealmOptions {
    fn default() -> Self {
        Self {
            verbs: Vec::new(),
            roles: Vec::new(),
            offers: 6,
            methods: Vec::new(),
            density: 1.0,
            player_level: 10,
            offer_seconds: 1200,
            renewal_seconds: 900,
        }
    }
}
