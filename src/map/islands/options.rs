//! The options of an island level.

use serde::{Deserialize, Serialize};

use super::ground::Scale;
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::map::terrain::MAX_SIDE;
use crate::map::{FIRST_EDITION, MissionOptions, edition};
use crate::options::options;

/// The most cells along a side. Only the schema needs it, and that is derived in a test.
#[cfg(test)]
const MAX_CELLS: u32 = 1000;

/// Islands joined by bridges, laid out on a coarse grid of cells.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(transform = record_edition_defaults))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct IslandOptions {
    /// Cells along x.
    #[cfg_attr(test, schemars(range(min = 2, max = MAX_CELLS), extend("x-unit" = "cells")))]
    pub width: u32,
    /// Cells along z.
    #[cfg_attr(test, schemars(range(min = 2, max = MAX_CELLS), extend("x-unit" = "cells")))]
    pub height: u32,
    /// The most cells of an island along x and z. It is never more than half of the grid.
    #[cfg_attr(test, schemars(inner(range(min = 1, max = 32)), extend("x-unit" = "cells")))]
    pub largest_island: [u32; 2],
    /// The least share of the grid that islands take up.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub coverage: f64,
    /// The chance that an island of the main path takes in a neighbour.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub merge_chance: f64,
    /// The chance that an island so taken takes in one of its own.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub side_merge_chance: f64,
    /// The chance of a bridge between neighbours that are already joined another way. There is always a second way to
    /// the exit.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub loops: f64,
    /// The chance that an event guards a branch's reward.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub event_chance: f64,
    /// The chance that a branch of one island has a reward as well as its monsters. From edition 2 on, it must also be
    /// easy enough for the lowest tier.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub small_reward_chance: f64,
    /// The most dead ends that stay without a reward.
    #[cfg_attr(test, schemars(range(min = 0, max = 1_000_000)))]
    pub max_unrewarded_dead_ends: u32,
    /// The shortest branch that counts as pointless without monsters or a reward. Shorter ones stay quiet.
    #[cfg_attr(test, schemars(range(min = 1, max = 1000), extend("x-unit" = "islands")))]
    pub shortest_branch: u32,
    /// The side of an island of one cell, rounded to whole tiles and at least three.
    #[cfg_attr(test, schemars(range(min = 0.1, max = 10_000.0), extend("x-unit" = "m")))]
    pub island_scale: f64,
    /// The length of a bridge, rounded to whole tiles and at least two. A larger island also covers the gaps within it.
    #[cfg_attr(test, schemars(range(min = 0.1, max = 10_000.0), extend("x-unit" = "m")))]
    pub island_gap: f64,
    /// The width of a bridge, rounded to whole tiles and at most that of an island.
    #[cfg_attr(test, schemars(range(min = 0.1, max = 10_000.0), extend("x-unit" = "m")))]
    pub bridge_width: f64,
    /// The side of the tiles that walks and things use. Smaller is finer, and takes more memory.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 1000.0), extend("x-unit" = "m")))]
    pub tile_size: f64,
    /// The column and row of a cell of the first island. Unset, it is in the outer tenth of the grid, across from the exit.
    #[cfg_attr(test, schemars(inner(range(min = 0, max = MAX_CELLS)), extend("x-unit" = "cells")))]
    pub start: Option<[u32; 2]>,
    /// The column and row of a cell of the last island.
    #[cfg_attr(test, schemars(inner(range(min = 0, max = MAX_CELLS)), extend("x-unit" = "cells")))]
    pub exit: Option<[u32; 2]>,
    /// Locks, keys and the boss.
    pub mission: MissionOptions,
    /// The pack's themes, from the start to the farthest island.
    #[cfg_attr(test, schemars(length(min = 1)))]
    pub themes: Vec<Id>,
    /// 1 gives the results of the first release. A new game should take 2, whose islands have natural shapes, hills
    /// and props, at a scale that suits a running character.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::map::NEWEST_EDITION), extend("default" = FIRST_EDITION)))]
    #[serde(skip_serializing_if = "edition::is_first")]
    pub edition: u32,
}

options!(IslandOptions, "map");

impl Default for IslandOptions {
    fn default() -> Self {
        Self {
            width: 20,
            height: 20,
            largest_island: [4, 4],
            coverage: 0.5,
            merge_chance: 0.25,
            side_merge_chance: 0.3,
            loops: 0.1,
            event_chance: 0.25,
            small_reward_chance: 0.2,
            max_unrewarded_dead_ends: 2,
            shortest_branch: 1,
            island_scale: 20.0,
            island_gap: 30.0,
            bridge_width: 5.0,
            tile_size: 5.0,
            start: None,
            exit: None,
            mission: MissionOptions::default(),
            themes: ["meadow", "ruins", "ember"].map(Id::from).into(),
            edition: FIRST_EDITION,
        }
    }
}

#[cfg(test)]
fn record_edition_defaults(schema: &mut schemars::Schema) {
    crate::options::editions::record(schema, IslandOptions::for_edition);
}

impl IslandOptions {
    /// The defaults of an edition, which are those that JSON gets by naming it. Setting the field `edition` changes no
    /// other field.
    ///
    /// ```
    /// use questloom::{Options, map::IslandOptions};
    ///
    /// assert_eq!(IslandOptions::for_edition(2), IslandOptions::from_json(r#"{"edition": 2}"#)?);
    /// assert_eq!(IslandOptions::for_edition(1), IslandOptions::default());
    /// # Ok::<(), questloom::Error>(())
    /// ```
    pub fn for_edition(edition: u32) -> Self {
        let first = Self { edition, ..Self::default() };
        if edition < edition::NATURAL_ISLANDS {
            return first;
        }
        // At 7 m/s, a character crosses a bridge in two seconds, and an island in two to ten.
        Self {
            width: 12,
            height: 12,
            largest_island: [3, 3],
            small_reward_chance: 0.15,
            island_scale: 16.0,
            island_gap: 12.0,
            bridge_width: 4.0,
            tile_size: 2.0,
            ..first
        }
    }

    /// The most cells of an island along x and z. It is at most half of the grid, because an island that spanned the
    /// grid could be the only way across.
    pub(super) fn largest_size(&self) -> [u32; 2] {
        [self.largest_island[0].min(self.width / 2), self.largest_island[1].min(self.height / 2)]
    }

    /// The cells of the largest possible island.
    pub(super) fn largest_area(&self) -> u32 {
        let [width, height] = self.largest_size();
        width * height
    }

    /// Refuses at once what no seed could meet.
    pub(super) fn check_feasible(&self) -> Result<()> {
        let last = [self.width - 1, self.height - 1];
        for (key, pin) in [("start", self.start), ("exit", self.exit)] {
            let Some([x, y]) = pin else { continue };
            let is_inside = x <= last[0] && y <= last[1];
            ensure!(is_inside, InvalidInput, "map.{key}: [{x}, {y}] is out of range; allowed: [0, 0] to {last:?}");
        }
        ensure!(self.start.is_none() || self.start != self.exit, InvalidInput, "map.exit: is the same as map.start");
        let [width, height] = Scale::of(self).size;
        ensure!(
            width.max(height) <= MAX_SIDE,
            InvalidInput,
            "map.tile_size: at {} m the level would be {width} × {height} tiles; allowed: {MAX_SIDE} a side",
            self.tile_size
        );
        Ok(())
    }
}
