//! Checks the stairs and the drops of a dungeon against its tiles and its graph, with none of the generators' logic.

use super::{DungeonFloor, Stairs, StairsKind};
use crate::base::error::{Result, ensure};
use crate::map::validate::sides;
use crate::map::{Level, Tile};
use crate::region::{CellGrid, RegionGraph};

/// A ledge is at least this many metres high.
const LEAST_DROP: f32 = 2.0;

impl DungeonFloor {
    pub(in crate::map) fn validate(&self, level: &Level, graph: &RegionGraph, grid: &CellGrid) -> Result<()> {
        let mut tiles_of_flights = 0;
        for (index, stairs) in self.stairs.iter().enumerate() {
            validate_flight(stairs, index, level, graph, grid)?;
            tiles_of_flights += stairs.rect.area() as usize;
        }
        let stair_tiles = level.tiles().iter().filter(|tile| matches!(tile, Tile::Stairs | Tile::Drop)).count();
        ensure!(stair_tiles == tiles_of_flights, FailedValidation, "a tile of stairs is part of no flight");

        // The only place where the two regions of a one-way edge meet is under its ledge.
        for (index, edge) in graph.edges().iter().enumerate() {
            let Some([start, end]) = edge.one_way() else { continue };
            let has_drop = self.stairs.iter().any(|stairs| stairs.edge == Some(index));
            let meets_end = |&tile: &usize| sides(grid, tile).any(|side| grid.cells()[side] == end as i32);
            let mut border =
                (0..grid.cells().len()).filter(|&tile| grid.cells()[tile] == start as i32).filter(meets_end);
            let is_sheer = border.all(|tile| level.tiles()[tile] == Tile::Drop);
            ensure!(has_drop && is_sheer, FailedValidation, "the one-way edge {index} can be walked both ways");
        }
        Ok(())
    }
}

/// A flight lies on tiles of its kind, between walls, and is entered only from its approach. A drop leads from the start
/// of its edge to the end.
fn validate_flight(stairs: &Stairs, index: usize, level: &Level, graph: &RegionGraph, grid: &CellGrid) -> Result<()> {
    let is_drop = stairs.kind == StairsKind::Drop;
    let [approach, landing] = [stairs.approach, stairs.landing].map(|[x, _, z]| grid.nearest_cell(x, z));
    let tiles: Vec<usize> = stairs.rect.rows(grid.width()).flatten().collect();
    let kind = if is_drop { Tile::Drop } else { Tile::Stairs };
    ensure!(tiles.iter().all(|&tile| level.tiles()[tile] == kind), FailedValidation, "flight {index} lacks its tiles");

    let beside = tiles.iter().flat_map(|&tile| sides(grid, tile));
    let mut openings: Vec<usize> =
        beside.filter(|side| !tiles.contains(side) && level.tiles()[*side] != Tile::Wall).collect();
    let mut expected = if is_drop { vec![approach, landing] } else { vec![approach] };
    openings.sort_unstable();
    expected.sort_unstable();
    let is_clear = openings == expected && expected.iter().all(|&tile| level.tiles()[tile].is_walkable());
    ensure!(is_clear, FailedValidation, "flight {index} is open at the tiles {openings:?}, and not at {expected:?}");

    let ends = stairs.edge.and_then(|edge| graph.edges()[edge].one_way());
    let regions = grid.owner(approach).zip(grid.owner(landing)).map(<[u32; 2]>::from);
    let is_sound = !is_drop || (ends == regions && stairs.end[1] >= LEAST_DROP);
    ensure!(is_sound, FailedValidation, "drop {index} is too low, or does not follow its edge");
    Ok(())
}
