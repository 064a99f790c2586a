//! The options of a quest.

use serde::{Deserialize, Serialize};

use crate::algorithms::genetic::Search;
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::options::{keep_nan, options};
use crate::region::RegionRef;

/// What a quest should be like.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(test, schemars(extend("x-uses" = ["route", "arc", "plot", "line"])))]
#[non_exhaustive]
pub struct QuestOptions {
    /// How it is made. A line and its library are always made of arcs, and refuse `plot`.
    pub method: Method,
    /// The giver's region, by id or name. Unset, it is drawn from those that the spawn leads to, towns most often.
    pub start: Option<RegionRef>,
    /// The id of the cast's character, or for a plot also item, that gives it. Unset, it is drawn.
    pub giver: Option<String>,
    /// What to call a giver who is not of the cast. Unset, it is drawn.
    #[cfg_attr(test, schemars(length(min = 1, max = 200)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route", "arc", "line"], "x-not-with" = "giver")))]
    pub giver_name: Option<String>,
    /// The most edges between the player and the giver, with 0 for the player's own region. Unset, it is any.
    #[cfg_attr(test, schemars(range(min = 0, max = crate::region::MAX_REGIONS), extend("x-unit" = "hops")))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route", "arc", "plot"])))]
    pub near_player: Option<u32>,
    /// The most that the edges of its whole route may cost, which on a generated map is metres. Unset, it is any.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1e15)))]
    #[serde(serialize_with = "keep_nan")]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route", "arc", "plot"])))]
    pub max_travel: Option<f64>,
    /// Its difficulty. Unset, it is any.
    #[cfg_attr(test, schemars(range(min = 1, max = 10)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route", "arc", "plot"])))]
    pub difficulty: Option<u8>,
    /// How far above or below `difficulty` it may be.
    #[cfg_attr(test, schemars(range(min = 0, max = 9)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route", "arc", "plot"], "x-only-with" = "difficulty")))]
    pub difficulty_margin: u8,
    /// The region where the route ends, by id or name.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route"])))]
    pub end: Option<RegionRef>,
    /// The fewest edges between start and end, which for a plot is its last step. With neither limit set, a
    /// route has 2 to 5 where the map allows.
    #[cfg_attr(test, schemars(range(min = 0, max = crate::region::MAX_REGIONS), extend("x-unit" = "hops")))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route", "plot"])))]
    pub min_hops: Option<u32>,
    /// The most edges between start and end. Going back for a key does not count.
    #[cfg_attr(test, schemars(range(min = 0, max = crate::region::MAX_REGIONS), extend("x-unit" = "hops")))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route", "plot"])))]
    pub max_hops: Option<u32>,
    /// The pack's objectives that may be drawn. An empty list means all.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route", "arc", "line"])))]
    pub objectives: Vec<Id>,
    /// The chance that a step gets a bonus, where its region supports one.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["route", "arc", "line"])))]
    pub bonus_chance: f64,
    /// The pack's strategy. Unset, it is drawn.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["plot"], "x-not-with" = "plot.steps")))]
    pub strategy: Option<Id>,
    /// The pack's motivation that the strategy is drawn from. Unset, it is any.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["plot"], "x-not-with" = "plot.steps")))]
    pub motivation: Option<Id>,
    /// The fewest ways to finish.
    #[cfg_attr(test, schemars(range(min = 1, max = 1_000_000_000)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["plot"])))]
    pub min_paths: u32,
    /// The most. It makes the count exact, which takes longer.
    #[cfg_attr(test, schemars(range(min = 1, max = 1_000_000_000)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["plot"])))]
    pub max_paths: Option<u32>,
    /// The most actions that a way to finish may spend on one step. Each one more takes several times as long.
    #[cfg_attr(test, schemars(range(min = 1, max = super::plot::MAX_DEPTH)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["plot"])))]
    pub depth: u32,
    /// More about plot quests.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["plot"])))]
    pub plot: PlotOptions,
    /// Arc quests, alone or in a line.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["arc", "line"])))]
    pub arc: ArcOptions,
    /// Quest lines, and the library that they are picked from.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["line"])))]
    pub line: LineOptions,
}

options!(QuestOptions, "quests");

impl Default for QuestOptions {
    fn default() -> Self {
        Self {
            method: Method::Route,
            start: None,
            giver: None,
            giver_name: None,
            near_player: None,
            max_travel: None,
            difficulty: None,
            difficulty_margin: 0,
            end: None,
            min_hops: None,
            max_hops: None,
            objectives: Vec::new(),
            bonus_chance: 0.3,
            strategy: None,
            motivation: None,
            min_paths: 1,
            max_paths: None,
            depth: 3,
            plot: PlotOptions::default(),
            arc: ArcOptions::default(),
            line: LineOptions::default(),
        }
    }
}

impl QuestOptions {
    /// Holds a designer's own steps or places to the options that say how many there are, where those are set.
    pub(crate) fn check_own_steps(&self) -> Result<()> {
        let PlotOptions { min_steps, max_steps, .. } = self.plot;
        let usual = PlotOptions::default();
        let steps = self.plot.steps.len() as u32;
        if steps > 0 {
            let has_enough = min_steps == usual.min_steps || steps >= min_steps;
            ensure!(
                has_enough,
                InvalidInput,
                "quests.plot.min_steps: is {min_steps}, but quests.plot.steps has {steps}"
            );
            let has_few_enough = max_steps == usual.max_steps || steps <= max_steps;
            ensure!(
                has_few_enough,
                InvalidInput,
                "quests.plot.max_steps: is {max_steps}, but quests.plot.steps has {steps}"
            );
        }

        let places = self.arc.places.len() as u32;
        let asked = self.arc.steps.unwrap_or(places);
        ensure!(
            places == 0 || places == asked,
            InvalidInput,
            "quests.arc.steps: is {asked}, but quests.arc.places has {places}"
        );
        Ok(())
    }
}

/// How a quest is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// Along the shortest path between two regions, with an objective in each region whose stock supports one.
    Route,
    /// Through a few places whose threat rises to one climax and falls, with a story and characters.
    Arc,
    /// From a grammar, about the cast. Each step is a state to reach by any means, and the ways to finish are counted.
    Plot,
}

impl Method {
    /// Its name in options and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Route => "route",
            Self::Arc => "arc",
            Self::Plot => "plot",
        }
    }
}

/// Plot quests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct PlotOptions {
    /// The fewest steps.
    #[cfg_attr(test, schemars(range(min = 1, max = 32)))]
    pub min_steps: u32,
    /// The most steps.
    #[cfg_attr(test, schemars(range(min = 1, max = 32)))]
    pub max_steps: u32,
    /// Steps of your own, each a step of the pack's and then ids, as "give berry ann". An empty list has them drawn.
    #[cfg_attr(test, schemars(length(max = 32)))]
    pub steps: Vec<String>,
    /// How many of the cast's places it is planned in: those that it needs, and then the nearest to the giver.
    #[cfg_attr(test, schemars(range(min = 1, max = 32)))]
    pub places: u32,
    /// Whether every path must be counted. If not, the count may be a lower bound.
    pub exact: bool,
    /// How long a count that already has enough paths goes on, in the hope of being exact. With `exact` or `max_paths`
    /// it is exact anyway.
    #[cfg_attr(test, schemars(range(min = 0, max = 100_000_000), extend("x-unit" = "states")))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["plot"], "x-not-with" = "plot.steps")))]
    pub patience: u32,
    /// The bound on the whole request. A million take about a quarter of a second.
    #[cfg_attr(test, schemars(range(min = 1000, max = 100_000_000), extend("x-unit" = "states")))]
    pub states: u32,
}

impl Default for PlotOptions {
    fn default() -> Self {
        Self {
            min_steps: 4,
            max_steps: 8,
            steps: Vec::new(),
            places: 6,
            exact: false,
            patience: 20_000,
            states: 2_000_000,
        }
    }
}

/// Arc quests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ArcOptions {
    /// How many steps. Unset, it is 4 to 7, or 3 where the map has no room for those.
    #[cfg_attr(test, schemars(range(min = 3, max = 64)))]
    pub steps: Option<u32>,
    /// The act that most steps are in, and none after. Unset, it is any that can carry an arc.
    pub act: Option<u8>,
    /// What the mean straight distance between steps must stay below. Unset, it is a fifth of the map's side, or two
    /// and a half edges if that is more.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 1e9), extend("x-unit" = "m")))]
    #[serde(serialize_with = "keep_nan")]
    pub max_mean_hop: Option<f64>,
    /// The regions of the steps, by id or name, as from the library. They must make an arc. An empty list has them found.
    #[cfg_attr(test, schemars(length(max = 64)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["arc"])))]
    pub places: Vec<RegionRef>,
    /// How they are found.
    #[cfg_attr(test, schemars(extend("x-only-for" = ["arc", "line"], "x-not-with" = "arc.places")))]
    pub search: Search,
    /// The most candidates that one search may weigh.
    #[cfg_attr(test, schemars(range(min = 16, max = 1_000_000)))]
    #[cfg_attr(test, schemars(extend("x-only-for" = ["arc", "line"], "x-not-with" = "arc.places")))]
    pub evaluations: u32,
}

impl Default for ArcOptions {
    fn default() -> Self {
        Self {
            steps: None,
            act: None,
            max_mean_hop: None,
            places: Vec::new(),
            search: Search::Seeded,
            evaluations: 2000,
        }
    }
}

/// Quest lines.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LineOptions {
    /// How many quests.
    #[cfg_attr(test, schemars(range(min = 3, max = 64)))]
    pub quests: u32,
    /// The act of the first. Unset, it is the earliest that has an arc.
    pub first_act: Option<u8>,
    /// The act of the last. Unset, it is the latest that has an arc.
    pub last_act: Option<u8>,
    /// The outlines in the library. A small map may have fewer.
    #[cfg_attr(test, schemars(range(min = 1, max = 10_000)))]
    pub library: u32,
}

impl Default for LineOptions {
    fn default() -> Self {
        Self { quests: 5, first_act: None, last_act: None, library: 100 }
    }
}
