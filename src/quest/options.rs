//! The options of a quest.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::id::Id;
use crate::options::options;
use crate::region::{MAX_REGIONS, RegionRef};

/// What a quest should be like.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct QuestOptions {
    /// How it is made.
    pub method: Method,
    /// The giver's region, by id or name. Unset, it is drawn from those that the spawn leads to, towns most often.
    pub start: Option<RegionRef>,
    /// The region where the route ends, by id or name.
    pub end: Option<RegionRef>,
    /// The fewest edges between start and end. With neither limit set, a route has 2 to 5 where the map allows.
    #[schemars(range(min = 0, max = MAX_REGIONS), extend("x-unit" = "hops"))]
    pub min_hops: Option<u32>,
    /// The most edges between start and end. Going back for a key does not count.
    #[schemars(range(min = 0, max = MAX_REGIONS), extend("x-unit" = "hops"))]
    pub max_hops: Option<u32>,
    /// The pack's objectives that may be drawn. An empty list means all.
    pub objectives: Vec<Id>,
    /// The chance that a step gets a bonus, where its region supports one.
    #[schemars(range(min = 0.0, max = 1.0))]
    pub bonus_chance: f64,
}

options!(QuestOptions, "quests");

impl Default for QuestOptions {
    fn default() -> Self {
        Self {
            method: Method::Route,
            start: None,
            end: None,
            min_hops: None,
            max_hops: None,
            objectives: Vec::new(),
            bonus_chance: 0.3,
        }
    }
}

/// How a quest is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// Along the shortest path between two regions, with an objective in each region whose stock supports one.
    Route,
}

impl Method {
    /// Its name in options and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Route => "route",
        }
    }
}
