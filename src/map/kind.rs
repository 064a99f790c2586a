//! The kinds of map by name, for callers that choose one at run time.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::import::GraphOptions;
use super::{DungeonOptions, GridOptions, HeightmapOptions, IslandOptions, Map, TerrainOptions, WorldOptions};
use crate::base::error::{Error, Result, ensure, error};
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::input::{conform::same_key, suggest::hint};
use crate::options::Options;
use crate::pack::Pack;
use crate::region::RegionGraph;

/// What made a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum MapKind {
    /// Generated terrain.
    Terrain,
    /// Eroded terrain with biomes, towns and roads.
    World,
    /// Islands joined by bridges.
    Islands,
    /// Caves, or rooms and corridors.
    Dungeon,
    /// Terrain from a game's own heights.
    Heightmap,
    /// A game's own cell grid: flat ground with no mesh.
    Grid,
    /// A game's own graph, with no ground at all.
    Graph,
}

impl MapKind {
    /// Every kind.
    pub const ALL: &[MapKind] =
        &[Self::Terrain, Self::World, Self::Islands, Self::Dungeon, Self::Heightmap, Self::Grid, Self::Graph];

    /// Its name in files, in the tool and in the C ABI.
    pub fn name(self) -> &'static str {
        match self {
            Self::Terrain => "terrain",
            Self::World => "world",
            Self::Islands => "islands",
            Self::Dungeon => "dungeon",
            Self::Heightmap => "heightmap",
            Self::Grid => "grid",
            Self::Graph => "graph",
        }
    }

    /// The JSON Schema of its options.
    pub fn schema(self) -> &'static Value {
        match self {
            Self::Terrain => TerrainOptions::schema(),
            Self::World => WorldOptions::schema(),
            Self::Islands => IslandOptions::schema(),
            Self::Dungeon => DungeonOptions::schema(),
            Self::Heightmap => HeightmapOptions::schema(),
            Self::Grid => GridOptions::schema(),
            Self::Graph => GraphOptions::schema(),
        }
    }

    /// Whether it is made from a file rather than from the seed alone.
    pub fn is_imported(self) -> bool {
        matches!(self, Self::Heightmap | Self::Grid | Self::Graph)
    }

    /// Checks that there is a file exactly if this kind needs one.
    pub(crate) fn check_file(self, file: Option<&[u8]>) -> Result<()> {
        let name = self.name();
        ensure!(
            file.is_some() || !self.is_imported(),
            InvalidInput,
            "a {name} map is made from a file, and none was given"
        );
        ensure!(
            file.is_none() || self.is_imported(),
            InvalidInput,
            "a {name} map is made from the seed, and takes no file"
        );
        Ok(())
    }
}

impl FromStr for MapKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        for &kind in Self::ALL {
            if same_key(kind.name(), name) {
                return Ok(kind);
            }
        }
        let names = Self::ALL.iter().copied().map(Self::name);
        Err(error!(InvalidInput, "{name:?} is not a kind of map; {}", hint(name, names)))
    }
}

impl Map {
    /// Makes a map of any kind, with its options as JSON. An imported kind takes the bytes of a `file`; no other does.
    pub fn generate(
        kind: MapKind,
        file: Option<&[u8]>,
        seed: Seed,
        options: &str,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        kind.check_file(file)?;
        let file = file.unwrap_or_default();
        match kind {
            MapKind::Terrain => Map::generate_terrain(seed, &Options::from_json(options)?, pack, context),
            MapKind::World => Map::generate_world(seed, &Options::from_json(options)?, pack, context),
            MapKind::Islands => Map::generate_islands(seed, &Options::from_json(options)?, pack, context),
            MapKind::Dungeon => Map::generate_dungeon(seed, &Options::from_json(options)?, pack, context),
            MapKind::Heightmap => Map::from_heightmap(file, seed, &Options::from_json(options)?, pack, context),
            MapKind::Grid => Map::from_csv(file, seed, &Options::from_json(options)?, pack, context),
            MapKind::Graph => {
                // No option changes a graph yet, but one that is wrong must still be refused.
                GraphOptions::from_json(options)?;
                let graph = RegionGraph::from_json(file, seed, pack)?;
                context.report_progress(1.0)?;
                Ok(Map::from_graph(graph, seed))
            }
        }
    }
}
