//! Maps: ground to stand on, with a region graph over it.
//!
//! Every kind of map has a [`RegionGraph`], which is all that quests need. All but a map made from a graph also have a
//! [`CellGrid`], which says where each region lies. What else a map has depends on its [`MapKind`]: [`Terrain`] and
//! perhaps a [`World`], or a [`Level`] and perhaps [`Islands`].

mod dungeon;
mod edition;
pub(crate) mod estimate;
mod image;
pub(crate) mod import;
mod islands;
mod kind;
mod level;
pub(crate) mod mesh;
mod query;
mod rect;
mod save;
mod scenery;
pub(crate) mod tangents;
pub(crate) mod terrain;
mod validate;
mod world;

pub use crate::pack::levels::ThingKind;
pub use dungeon::{
    CaveOptions, DensityOptions, DungeonFloor, DungeonOptions, Light, NoiseCaveOptions, Stairs, StairsKind, Stamp,
    Style,
};
pub(crate) use edition::FIRST_EDITION;
pub use edition::NEWEST_EDITION;
pub use import::{GridOptions, HeightmapOptions, SampleFormat};
pub use islands::{Branch, Bridge, Island, IslandOptions, Islands};
pub use kind::MapKind;
pub(crate) use level::Setting;
pub use level::{Door, Level, MissionOptions, Room, Thing, Tile};
pub use mesh::{Convention, Mesh, MeshBuffers, MeshPart, MeshSize};
pub use query::{Moves, Sample};
pub use rect::Rect;
pub use scenery::{Prop, PropStyle};
pub use terrain::{
    Chunk, ClimateOptions, Cover, Crossing, Endless, EndlessOptions, GroundOptions, Heightfield, Lake, Mouth,
    PropOptions, River, Shape, ShapeOptions, Terrain, TerrainOptions, WaterOptions,
};
pub use world::{Building, Ferry, Layer, Path, Road, RoadOptions, Site, Spot, Town, World, WorldOptions};

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::determinism::checksum::Checksum;
use crate::determinism::seed::Seed;
use crate::region::{CellGrid, RegionGraph};

/// A finished map. It never changes, so any thread may read it.
#[derive(Debug)]
pub struct Map {
    kind: MapKind,
    seed: Seed,
    graph: RegionGraph,
    cells: Option<CellGrid>,
    surface: Surface,
}

/// What a map has beyond its cells.
#[derive(Debug, Serialize, Deserialize)]
enum Surface {
    /// Nothing: the map was made from a grid or a graph.
    Bare,
    /// Terrain is shared with the chunks that are cut from it, which may outlive the map.
    Terrain(Arc<Terrain>),
    World(Arc<Terrain>, Box<World>),
    Dungeon(Box<Level>),
    Islands(Box<Level>, Box<Islands>),
}

impl Map {
    /// What made it.
    pub fn kind(&self) -> MapKind {
        self.kind
    }

    /// The seed that it was made with.
    pub fn seed(&self) -> Seed {
        self.seed
    }

    /// Its regions. The position of [`RegionGraph::spawn`] is dry, walkable and clear of props.
    pub fn graph(&self) -> &RegionGraph {
        &self.graph
    }

    /// Which region owns each cell. Only a map made from a graph has none.
    pub fn cells(&self) -> Option<&CellGrid> {
        self.cells.as_ref()
    }

    /// Its heights, colours and props, if it is terrain or a world.
    pub fn terrain(&self) -> Option<&Terrain> {
        if let Surface::Terrain(terrain) | Surface::World(terrain, _) = &self.surface { Some(terrain) } else { None }
    }

    /// Its towns, roads and layers, if it is a world.
    pub fn world(&self) -> Option<&World> {
        if let Surface::World(_, world) = &self.surface { Some(world) } else { None }
    }

    /// Its tiles, rooms, doors and things, if it is a dungeon or an island level.
    pub fn level(&self) -> Option<&Level> {
        if let Surface::Dungeon(level) | Surface::Islands(level, _) = &self.surface { Some(level) } else { None }
    }

    /// Its islands, bridges and branches, if it is an island level.
    pub fn islands(&self) -> Option<&Islands> {
        if let Surface::Islands(_, islands) = &self.surface { Some(islands) } else { None }
    }

    /// A hash with which two machines can check that they built the same map.
    ///
    /// It covers the graph and the cells; the heights, water, roads, bridges, props and layers of land; and the tiles,
    /// themes, things, land and exit of a level. It leaves out the seed, the edition, all colours and materials, the radius
    /// of props, and records that only describe the rest, such as rooms, doors and branches.
    pub fn checksum(&self) -> u64 {
        let mut sum = Checksum::default();
        self.graph.hash(&mut sum);
        if let Some(grid) = &self.cells {
            sum.count(grid.width);
            sum.floats(&[grid.cell_size]);
            sum.integers(&grid.cells);
        }
        match &self.surface {
            Surface::Bare => {}
            Surface::Terrain(terrain) => terrain.hash(&mut sum),
            Surface::World(terrain, world) => {
                terrain.hash(&mut sum);
                world.hash(&mut sum);
            }
            Surface::Dungeon(level) | Surface::Islands(level, _) => level.hash(&mut sum),
        }
        if let Some(land) = self.islands().and_then(|islands| islands.land.as_ref()) {
            land.hash(&mut sum);
        }
        sum.finish()
    }
}
