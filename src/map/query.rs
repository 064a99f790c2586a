//! Questions about world positions.

use super::{Cover, Level, Map, Surface, Tile};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::Point;
use crate::region::{CellGrid, RegionId};

/// The ground at one position.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The y of the mesh's own triangle there, or of a bridge's deck.
    pub height: f32,
    /// That triangle's unit normal.
    pub normal: Point,
    /// Its angle from the level, in degrees.
    pub slope: f32,
    /// Whether a character can stand there.
    pub walkable: bool,
    /// The region that owns the spot. Water, cliffs, walls and small cut-off ledges have none.
    pub region: Option<RegionId>,
    /// The water, road or town at the nearest height sample. A bridge is road.
    pub cover: Cover,
}

/// The steps that a walk may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moves {
    /// To the four cells that share a side.
    Straight,
    /// Diagonally as well, but never across a blocked corner.
    Diagonal,
}

impl Map {
    /// The metres that the ground covers along x and z, starting at the origin. A map made from a graph has none.
    pub fn extent(&self) -> Option<[f32; 2]> {
        match &self.surface {
            Surface::Terrain(terrain) | Surface::World(terrain, _) => Some(terrain.heightfield().extent()),
            _ => self.cells.as_ref().map(|grid| [grid.width, grid.height].map(|count| count as f32 * grid.cell_size)),
        }
    }

    /// The ground at a position. Outside the map that is an error of kind [`crate::ErrorKind::NotFound`].
    pub fn sample(&self, x: f32, z: f32) -> Result<Sample> {
        let (grid, cell) = self.cell_at(x, z)?;
        let region = grid.owner(cell);
        // A map with no relief is level at height 0, apart from the walls and stairs of a dungeon.
        let flat = Sample {
            height: 0.0,
            normal: [0.0, 1.0, 0.0],
            slope: 0.0,
            walkable: grid.cells[cell] != CellGrid::BLOCKED,
            region,
            cover: Cover::Land,
        };
        Ok(match &self.surface {
            Surface::Terrain(terrain) | Surface::World(terrain, _) => Sample { region, ..terrain.sample(x, z) },
            Surface::Dungeon(level) if level.tiles()[cell] == Tile::Wall => {
                Sample { height: level.wall_height(), ..flat }
            }
            Surface::Islands(_, islands) => islands.land.as_ref().map_or(flat, |land| land.sample(x, z, flat)),
            Surface::Dungeon(level) if matches!(level.tiles()[cell], Tile::Stairs | Tile::Drop) => {
                let flight = level.dungeon_floor().and_then(|floor| floor.stairs_at(grid, cell));
                Sample { height: flight.map_or(0.0, |flight| flight.height_at(x, z)), ..flat }
            }
            _ => flat,
        })
    }

    /// The shortest walk between two positions, as the middles of the cells on it, with the height of the ground.
    /// It passes no door of the `shut` edges, which are indices into the graph's; a lock stops it only if listed there.
    /// It goes down a drop, but never up one.
    pub fn walk(&self, from: [f32; 2], to: [f32; 2], moves: Moves, shut: &[usize]) -> Result<Vec<Point>> {
        let (grid, start) = self.cell_at(from[0], from[1])?;
        let (_, end) = self.cell_at(to[0], to[1])?;
        let door_cells = self.shut_door_cells(grid, shut)?;
        let is_open = |cell: usize| grid.cells[cell] != CellGrid::BLOCKED && door_cells.binary_search(&cell).is_err();
        for (cell, [x, z]) in [(start, from), (end, to)] {
            ensure!(is_open(cell), NotFound, "the cell at x {x}, z {z} is blocked");
        }
        let _room = super::estimate::walk(grid)?;
        let climbs = self.level().and_then(Level::dungeon_floor).map(|floor| floor.climbs(grid)).unwrap_or_default();
        let Some(cells) = grid.walk_without(&climbs, start, end, moves == Moves::Diagonal, is_open) else {
            return Err(error!(NotFound, "no walk leads from {from:?} to {to:?}"));
        };
        Ok(cells.into_iter().map(|cell| self.stand_at(grid.centre(cell))).collect())
    }

    /// Where one stands at a walkable position.
    pub(crate) fn stand_at(&self, [x, z]: [f32; 2]) -> Point {
        if let Some(land) = self.islands().and_then(|islands| islands.land.as_ref()) {
            return land.point_at([x, 0.0, z]);
        }
        let on_floor = || [x, self.sample(x, z).map_or(0.0, |ground| ground.height), z];
        self.terrain().map_or_else(on_floor, |terrain| terrain.stand_at(x, z))
    }

    /// The cells of the doors on the `shut` edges, sorted for binary search.
    fn shut_door_cells(&self, grid: &CellGrid, shut: &[usize]) -> Result<Vec<usize>> {
        let shut = self.graph.sorted_edges(shut)?;
        let mut cells = Vec::new();
        let Some(level) = self.level() else { return Ok(cells) };
        for door in level.doors() {
            if door.edge.is_some_and(|edge| shut.binary_search(&edge).is_ok()) {
                for &[x, y] in &door.tiles {
                    cells.push(y as usize * grid.width + x as usize);
                }
            }
        }
        cells.sort_unstable();
        Ok(cells)
    }

    /// The map's grid, and the cell of it at a caller's position, which is checked.
    fn cell_at(&self, x: f32, z: f32) -> Result<(&CellGrid, usize)> {
        ensure!(x.is_finite() && z.is_finite(), InvalidInput, "x {x}, z {z} is not a finite position");
        let (Some(grid), Some([width, depth])) = (&self.cells, self.extent()) else {
            return Err(error!(NotFound, "a map made from a graph has no ground"));
        };
        let inside = (0.0..=width).contains(&x) && (0.0..=depth).contains(&z);
        ensure!(inside, NotFound, "x {x}, z {z} is outside the map, which covers x 0 to {width} and z 0 to {depth}");
        Ok((grid, grid.nearest_cell(x, z)))
    }
}
