//! Maps as bytes. A save holds the finished map, so it needs no pack, and opens faster than the map is made.

use serde::{Deserialize, Serialize};

use super::terrain::MAX_SIDE;
use super::{Map, MapKind, Surface};
use crate::base::error::Result;
use crate::base::geometry::Point;
use crate::determinism::seed::Seed;
use crate::region::CellGrid;
use crate::region::save::SavedGraph;
use crate::save::{self, Kind, fits};

/// The cells and the surface are borrowed when it is written, and owned when it is read.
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
        let Self { kind, seed, graph, cells, surface } = self;
        let graph = SavedGraph::of(graph);
        save::write(Kind::Map, &SavedMap { kind: *kind, seed: seed.0, graph, cells: cells.as_ref(), surface })
    }

    /// Reads a saved map. A save that is cut, damaged or from a newer version is refused.
    pub fn load(bytes: &[u8]) -> Result<Self> {
        let SavedMap { kind, seed, graph, cells, surface } = save::read(Kind::Map, bytes)?;
        let map = Self { kind, seed: Seed(seed), graph: graph.open()?, cells, surface };
        let Some(grid @ CellGrid { width, height, cell_size, cells }) = &map.cells else {
            return fits(matches!(map.surface, Surface::Bare), "cells").map(|()| map);
        };
        let is_sized = [width, height].iter().all(|side| (1..=MAX_SIDE as usize).contains(side));
        fits(is_sized && width * height == cells.len() && cell_size.is_finite() && *cell_size > 0.0, "cells")?;
        let regions = map.graph.regions().len();
        fits(map.terrain().is_none_or(|terrain| terrain.is_whole()), "terrain")?;
        fits(map.level().is_none_or(|level| level.is_whole(grid, regions)), "level")?;
        fits(map.islands().is_none_or(|islands| islands.is_whole(grid, regions)), "islands")?;
        fits(map.world().is_none_or(|world| world.is_whole(regions)), "towns, roads or layers")?;
        fits(
            map.graph.regions().last().is_some_and(|last| last.id as usize + 1 == regions) || kind == MapKind::Grid,
            "regions",
        )?;
        let edges = map.level().into_iter().flat_map(|level| level.doors()).flat_map(|door| door.edge);
        fits(edges.max().is_none_or(|edge| edge < map.graph.edges().len()), "doors")?;
        let [width, depth] = map.extent().unwrap_or_default().map(|metres| 0.0..=metres * 1.0001);
        let is_inside = |[x, y, z]: Point| width.contains(&x) && y.is_finite() && depth.contains(&z);
        fits(map.positions().all(is_inside), "positions")?;
        Ok(map)
    }

    /// Those that are used to look the ground up.
    fn positions(&self) -> impl Iterator<Item = Point> {
        let on_land = self.terrain().into_iter().flat_map(|terrain| {
            let rivers = terrain.rivers().iter().flat_map(|river| river.points.iter().copied());
            rivers.chain(terrain.props().iter().map(|prop| prop.position))
        });
        let in_level =
            self.level().into_iter().flat_map(|it| it.things().iter().map(|it| it.position).chain([it.exit()]));
        self.graph.regions().iter().map(|region| region.position).chain(on_land).chain(in_level)
    }
}
