//! Island levels: rectangles joined by bridges, with several ways to the end and side branches that pay.
//!
//! The method follows Sezgin (2020). It plans on a coarse grid of *cells*, each of which later becomes many *tiles*.
//!
//! | stage | file |
//! |---|---|
//! | Cover the grid with rectangles | `tiling` |
//! | Choose the main path, the other islands and the bridges | `network` |
//! | Group the islands off the main path into branches | `branches` |
//! | From edition 2 on, see that few branches of one island pay | `rewards` |
//! | Lay islands and bridges out on tiles | `ground` |
//! | Place locks, keys and the boss | `level::mission` |
//! | From edition 2 on, shape each rectangle into land | `land` |
//! | Place monsters, rewards and events | `contents` |

mod branches;
mod contents;
mod ground;
mod land;
mod mesh;
mod network;
mod options;
mod rewards;
mod tiling;
mod validate;

pub use options::IslandOptions;

use serde::{Deserialize, Serialize};

use super::edition::NATURAL_ISLANDS;
use super::level::{Furnisher, Layout, Mission, Setting, first_that_works};
use super::{Map, MapKind, Rect, Surface};
use crate::base::error::Result;
use crate::base::geometry::Point;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::pack::{Content, Pack};
use crate::region::RegionId;

/// One island. Its index is the id of its region, and of its [`super::Room`], which has its tiles and its theme.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Island {
    /// The cells of the level's grid that it takes up.
    pub cells: Rect,
    /// The index of its side branch. An island of the main path has none.
    pub branch: Option<usize>,
}

/// A straight bridge. From edition 2 on it may slope, and sag or arch. Its index is that of the graph's edge.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bridge {
    /// The islands that it joins, the lower id first.
    pub islands: [RegionId; 2],
    /// The middle of its end on each.
    pub ends: [Point; 2],
    /// Its tiles.
    pub rect: Rect,
}

impl Bridge {
    /// 0 if it runs along x, and 1 if it runs along z.
    fn axis(&self) -> usize {
        usize::from(self.ends[0][0] == self.ends[1][0])
    }

    /// The row of tiles that it ends at, on the one of its islands that has this rectangle.
    fn landing(&self, island: Rect) -> Rect {
        let axis = self.axis();
        let mut start = self.rect.start();
        start[axis] = start[axis].clamp(island.start()[axis], island.end()[axis] - 1);
        let mut size = self.rect.size();
        size[axis] = 1;
        Rect::new(start, size)
    }
}

/// A chain of islands off the main path.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Branch {
    /// Its islands, from where it leaves the rest of the level out to its tip.
    pub islands: Vec<RegionId>,
    /// Its islands' area over that of the largest possible island, and a tenth for each of them.
    pub difficulty: f32,
    /// The island with its reward, if it has one.
    pub prize: Option<RegionId>,
}

/// What an island level has beyond its [`super::Level`].
#[derive(Debug, Serialize, Deserialize)]
pub struct Islands {
    islands: Vec<Island>,
    bridges: Vec<Bridge>,
    branches: Vec<Branch>,
    main_path: Vec<RegionId>,
    options: IslandOptions,
    /// The islands of edition 1 are flat rectangles, and have none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) land: Option<land::Land>,
}

impl Map {
    /// Generates an island level.
    pub fn generate_islands(seed: Seed, options: &IslandOptions, pack: &Pack, context: &Context) -> Result<Map> {
        Self::generate_islands_within(Setting::default(), seed, options, pack, context)
    }

    /// The same for a level that lies in a realm.
    pub(crate) fn generate_islands_within(
        setting: Setting,
        seed: Seed,
        options: &IslandOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        crate::options::check(options)?;
        options.check_feasible()?;
        let pack = &pack.for_edition(options.edition)?;
        let [width, height] = ground::Scale::of(options).size;
        let _room = super::estimate::islands([width, height], options, context)?;
        let attempt = |number| Unfurnished::draw(seed, number, options, pack.content(), context);
        let Unfurnished { layout, mission, mut islands } = first_that_works(width * height, attempt)?;

        let mut furnisher = Furnisher::within(setting, layout, mission, &options.themes, pack, seed)?;
        let shape = || land::Shaped::new(&mut furnisher, &mut islands.bridges, seed, context);
        let shaped = (options.edition >= NATURAL_ISLANDS).then(shape).transpose()?;
        contents::place(&mut furnisher, &islands, setting.threat);
        if let Some(shaped) = shaped {
            shaped.dress(&mut furnisher, &islands.bridges, seed, context)?;
            islands.land = Some(shaped.land);
        }
        let wall_height = 0.0;
        let (mut level, cells, graph) = furnisher.finish(wall_height, seed)?;
        if let Some(land) = &islands.land {
            level.raise(|position| land.point_at(position));
        }
        context.report_progress(1.0)?;
        let surface = Surface::Islands(level.into(), islands.into());
        Ok(Map { kind: MapKind::Islands, seed, graph, cells: Some(cells), surface })
    }
}

/// An island level with no gates or things in it yet.
struct Unfurnished {
    layout: Layout,
    mission: Mission,
    islands: Islands,
}

impl Unfurnished {
    /// Runs the stages that can fail by bad luck, with the random numbers of one attempt.
    fn draw(seed: Seed, attempt: u64, options: &IslandOptions, pack: &Content, context: &Context) -> Result<Self> {
        let random = |stage: &str| Random::new(seed.stage(stage).item(attempt));
        let tiling = tiling::Tiling::draw(options, &mut random("tiling"));
        let mut network = network::Network::grow(&tiling, options, &mut random("bridges"))?;
        context.report_progress(0.3)?;

        let (islands, branches) = branches::find(&mut network, &tiling, options, &mut random("branches"));
        let (layout, bridges) = ground::lay_out(&network, options, &mut random("landings"));
        context.report_progress(0.6)?;

        let has_prize =
            |island: usize| islands[island].branch.is_some_and(|branch| branches[branch].prize == Some(island as u32));
        let mission = Mission::generate(&layout, &options.mission, &has_prize, pack, &mut random("mission"))?;
        let main_path = (0..network.main_islands as RegionId).collect();
        let islands = Islands { islands, bridges, branches, main_path, options: options.clone(), land: None };
        Ok(Self { layout, mission, islands })
    }
}

impl Islands {
    /// The islands, one for each region.
    pub fn islands(&self) -> &[Island] {
        &self.islands
    }

    /// The bridges, one for each edge.
    pub fn bridges(&self) -> &[Bridge] {
        &self.bridges
    }

    /// The side branches. Every island off the main path is on one.
    pub fn branches(&self) -> &[Branch] {
        &self.branches
    }

    /// The islands from the spawn's to the exit's.
    pub fn main_path(&self) -> &[RegionId] {
        &self.main_path
    }

    /// Whether the islands have outlines and heights, as from edition 2 on. Otherwise they are rectangles at height 0.
    pub(crate) fn has_relief(&self) -> bool {
        self.land.is_some()
    }

    /// The share of the grid that islands take up.
    pub fn coverage(&self) -> f32 {
        let cells: u32 = self.islands.iter().map(|island| island.cells.area()).sum();
        cells as f32 / (self.options.width * self.options.height) as f32
    }

    /// The share of the islands that are off the main path.
    pub fn side_share(&self) -> f32 {
        1.0 - self.main_path.len() as f32 / self.islands.len() as f32
    }
}
