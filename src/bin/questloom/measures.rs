//! What `questloom compare` measures of a level.

use questloom::Point;
use questloom::map::{Map, Moves};
use questloom::region::RegionGraph;

use crate::failure::{Failure, Outcome};

pub struct Column {
    /// Its key in compare.json.
    pub key: &'static str,
    /// Its heading in the printed table.
    pub heading: &'static str,
    /// The decimals that the table shows.
    pub decimals: usize,
}

pub const COLUMNS: [Column; 9] = [
    Column { key: "milliseconds", heading: "ms", decimals: 2 },
    Column { key: "floor_share", heading: "floor", decimals: 2 },
    Column { key: "reachable_share", heading: "reachable", decimals: 2 },
    Column { key: "path_tiles", heading: "path", decimals: 0 },
    Column { key: "path_ratio", heading: "path/line", decimals: 2 },
    Column { key: "dead_ends", heading: "dead ends", decimals: 1 },
    Column { key: "loops", heading: "loops", decimals: 1 },
    Column { key: "openness", heading: "openness", decimals: 2 },
    Column { key: "difference", heading: "difference", decimals: 2 },
];

/// A value for each of the [`COLUMNS`].
pub type Row = [f64; COLUMNS.len()];

pub const MEANINGS: &str = "\
ms          to generate one level
floor       the share of tiles that can be walked
reachable   the share of those that the spawn leads to, with the doors open
path        the A* walk from spawn to exit, in tiles; path/line is its ratio to the straight line
dead ends   regions with one neighbour; loops are the edges beyond a spanning tree
openness    the share of floor with floor on all eight sides
difference  the share of two successive seeds' floor that only one of them has
";

/// For each tile in row order, whether it can be walked. A level's outermost tiles never can, so every tile of floor
/// has all eight neighbours.
pub fn floor(map: &Map) -> Vec<bool> {
    map.level().into_iter().flat_map(|level| level.tiles()).map(|tile| tile.is_walkable()).collect()
}

/// Measures one level. The time and the difference from the level before are the caller's to measure.
pub fn row(map: &Map, floor: &[bool], milliseconds: f64, difference: f64) -> Outcome<Row> {
    let (Some(level), Some(grid)) = (map.level(), map.cells()) else {
        return Err(Failure::bad_input("only levels can be compared"));
    };
    let graph = map.graph();
    let tile_size = level.tile_size();
    let spawn = graph.spawn().position;
    let exit = level.exit();

    // Measure the floor.
    let floor_tiles = floor.iter().filter(|&&is_floor| is_floor).count() as f64;
    let spawn_tile = (spawn[2] / tile_size) as usize * grid.width() + (spawn[0] / tile_size) as usize;
    let floor_share = floor_tiles / floor.len() as f64;
    let reachable_share = count_reachable(floor, grid.width(), spawn_tile) as f64 / floor_tiles;
    let openness = count_open(floor, grid.width()) as f64 / floor_tiles;

    // Measure the walk from the spawn to the exit, in tiles as seen from above.
    let tiles_between = |from: Point, to: Point| f64::from((from[0] - to[0]).hypot(from[2] - to[2]) / tile_size);
    let walk = map.walk([spawn[0], spawn[2]], [exit[0], exit[2]], Moves::Diagonal, &[])?;
    let path_tiles: f64 = walk.windows(2).map(|step| tiles_between(step[0], step[1])).sum();
    let path_ratio = path_tiles / tiles_between(spawn, exit);

    // Measure the graph. It is connected, so a spanning tree has one edge fewer than there are regions.
    let dead_ends = count_dead_ends(graph) as f64;
    let loops = (graph.edges().len() + 1 - graph.regions().len()) as f64;

    Ok([milliseconds, floor_share, reachable_share, path_tiles, path_ratio, dead_ends, loops, openness, difference])
}

/// How many tiles a flood fill reaches from `start`. It runs on the grid itself, which is cheaper than building a
/// graph.
fn count_reachable(floor: &[bool], width: usize, start: usize) -> usize {
    let mut is_unvisited_floor = floor.to_vec();
    let mut reached = 0;
    let mut stack = vec![start];
    while let Some(tile) = stack.pop() {
        if is_unvisited_floor[tile] {
            is_unvisited_floor[tile] = false;
            reached += 1;
            stack.extend([tile - 1, tile + 1, tile - width, tile + width]);
        }
    }
    reached
}

/// How many tiles of floor have floor on all eight sides.
fn count_open(floor: &[bool], width: usize) -> usize {
    let is_row_of_three = |middle: usize| floor[middle - 1..=middle + 1] == [true; 3];
    let is_open = |tile: usize| [tile - width, tile, tile + width].into_iter().all(is_row_of_three);
    (0..floor.len()).filter(|&tile| floor[tile] && is_open(tile)).count()
}

/// How many regions have one neighbour. In a level, a region's id is its index.
fn count_dead_ends(graph: &RegionGraph) -> usize {
    let mut degrees = vec![0; graph.regions().len()];
    for edge in graph.edges() {
        degrees[edge.from as usize] += 1;
        degrees[edge.to as usize] += 1;
    }
    degrees.iter().filter(|&&degree| degree == 1).count()
}

/// The Jaccard distance between two floors: the share of the tiles that either has which only one has.
pub fn difference(first: &[bool], second: &[bool]) -> f64 {
    let mut in_only_one = 0;
    let mut in_either = 0;
    for (&in_first, &in_second) in first.iter().zip(second) {
        in_only_one += usize::from(in_first != in_second);
        in_either += usize::from(in_first || in_second);
    }
    in_only_one as f64 / in_either as f64
}
