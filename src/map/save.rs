//! Maps as bytes. A save holds the finished map, so it needs no pack, and opens faster than the map is made.

use serde::{Deserialize, Serialize};

use super::terrain::MAX_SIDE;
use super::{Level, Map, MapKind, Surface, Terrain};
use crate::base::error::Result;
use crate::base::geometry::Point;
use crate::determinism::seed::Seed;
use crate::region::save::SavedGraph;
use crate::save::{self, Kind, fits};

/// A position may lie this many times the map's extent from the origin, which allows for rounding at the far sides.
const EXTENT_TOLERANCE: f32 = 1.0001;

/// The saved form of a map. The cells and the surface are borrowed when it is written, and owned when it is read.
#[derive(Serialize, Deserialize)]
struct SavedMap<'a, Cells, Ground> {
    kind: MapKind,
    seed: u64,
    graph: SavedGraph<'a>,
    cells: Option<Cells>,
    surface: Ground,
}

impl Map {
    /// The map as bytes that [`Map::load`] reads, in this version and every later one.
    pub fn save(&self) -> Result<Vec<u8>> {
        let _room = save::estimate::saving(Kind::Map, super::estimate::saved_bytes(self))?;
        let Self { kind, seed, graph, cells, surface } = self;
        let graph = SavedGraph::of(graph);
        save::write(Kind::Map, &SavedMap { kind: *kind, seed: seed.0, graph, cells: cells.as_ref(), surface })
    }

    /// Reads a saved map. A save that is cut, damaged or from a newer version is refused.
    pub fn load(bytes: &[u8]) -> Result<Self> {
        let (SavedMap { kind, seed, graph, cells, surface }, _room) = save::read(Kind::Map, bytes)?;
        let map = Self { kind, seed: Seed(seed), graph: graph.open()?, cells, surface };
        map.check_loaded()?;
        Ok(map)
    }

    /// Checks that the parts of a loaded map suit each other, so that no query can index out of bounds. Each check
    /// relies on those before it.
    fn check_loaded(&self) -> Result<()> {
        let suits_kind = match self.surface {
            Surface::Bare => matches!(self.kind, MapKind::Grid | MapKind::Graph),
            Surface::Terrain(_) => matches!(self.kind, MapKind::Terrain | MapKind::Heightmap),
            Surface::World(..) => self.kind == MapKind::World,
            Surface::Dungeon(_) => self.kind == MapKind::Dungeon,
            Surface::Islands(..) => self.kind == MapKind::Islands,
        };
        fits(suits_kind, "kind")?;

        // Only a map made from a graph has no cells.
        let Some(grid) = &self.cells else { return fits(self.kind == MapKind::Graph, "cells") };
        let is_side = |side: usize| (1..=MAX_SIDE as usize).contains(&side);
        let is_sized = is_side(grid.width) && is_side(grid.height) && grid.width * grid.height == grid.cells.len();
        fits(is_sized && grid.cell_size.is_finite() && grid.cell_size > 0.0, "cells")?;

        // Each part of the surface checks itself.
        let regions = self.graph.regions().len();
        fits(self.terrain().is_none_or(|terrain| terrain.is_consistent()), "terrain")?;
        fits(self.level().is_none_or(|level| level.is_consistent(grid, &self.graph)), "level")?;
        fits(self.islands().is_none_or(|islands| islands.is_consistent(grid, regions)), "islands")?;
        fits(self.world().is_none_or(|world| world.is_consistent(regions)), "towns, roads or layers")?;

        // A region's id is its index, except in a game's own grid. The ids are known to rise, so the last one tells.
        let ids_are_indices = self.graph.regions().last().is_some_and(|last| last.id as usize + 1 == regions);
        fits(ids_are_indices || self.kind == MapKind::Grid, "regions")?;
        fits(self.are_positions_inside(), "positions")
    }

    /// Whether every position that is used to look up the ground lies on the map.
    fn are_positions_inside(&self) -> bool {
        let [along_x, along_z] = self.extent().unwrap_or_default().map(|metres| 0.0..=metres * EXTENT_TOLERANCE);
        let is_inside = |[x, y, z]: Point| along_x.contains(&x) && y.is_finite() && along_z.contains(&z);
        let is_terrain_inside =
            |terrain: &Terrain| terrain.rivers().iter().all(|river| river.points.iter().all(|&point| is_inside(point)));
        let is_level_inside =
            |level: &Level| level.things().iter().all(|thing| is_inside(thing.position)) && is_inside(level.exit());
        self.graph.regions().iter().all(|region| is_inside(region.position))
            && self.props().iter().all(|prop| is_inside(prop.position))
            && self.terrain().is_none_or(is_terrain_inside)
            && self.level().is_none_or(is_level_inside)
    }
}
