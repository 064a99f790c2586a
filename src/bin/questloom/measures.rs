//! What `questloom compare` measures of a level.

use questloom::map::{Map, Moves};

use crate::failure::{Failure, Outcome};

/// The key in compare.json, the heading, and the decimals shown.
pub const COLUMNS: [(&str, &str, usize); 9] = [
    ("milliseconds", "ms", 2),
    ("floor_share", "floor", 2),
    ("reachable_share", "reachable", 2),
    ("path_tiles", "path", 0),
    ("path_ratio", "path/line", 2),
    ("dead_ends", "dead ends", 1),
    ("loops", "loops", 1),
    ("openness", "openness", 2),
    ("difference", "difference", 2),
];

pub const MEANINGS: &str = "\
ms          to generate one level
floor       the share of tiles that can be walked
reachable   the share of those that the spawn leads to, with the doors open
path        the A* walk from spawn to exit, in tiles; path/line is its ratio to the straight line
dead ends   regions with one neighbour; loops are the edges beyond a spanning tree
openness    the share of floor with floor on all eight sides
difference  the share of two successive seeds' floor that only one of them has
";

pub fn floor(map: &Map) -> Vec<bool> {
    map.level().into_iter().flat_map(|level| level.tiles()).map(|tile| tile.is_walkable()).collect()
}

/// The columns between the first and the last.
pub fn of(map: &Map, floor: &[bool]) -> Outcome<[f64; 7]> {
    let (level, grid) =
        map.level().zip(map.cells()).ok_or_else(|| Failure::bad_input("only levels can be compared"))?;
    let (graph, width, tile_size) = (map.graph(), grid.width(), level.tile_size());
    let tiles = || (0..floor.len()).filter(|&tile| floor[tile]);
    let [spawn, exit] = [graph.spawn().position, level.exit()].map(|[x, _, z]| [x, z]);

    let (mut unseen, mut reached) = (floor.to_vec(), 0);
    let mut open = vec![(spawn[1] / tile_size) as usize * width + (spawn[0] / tile_size) as usize];
    while let Some(tile) = open.pop() {
        if std::mem::take(&mut unseen[tile]) {
            reached += 1;
            open.extend([tile - 1, tile + 1, tile - width, tile + width]);
        }
    }
    let apart = |a: [f32; 2], b: [f32; 2]| f64::from((a[0] - b[0]).hypot(a[1] - b[1]) / tile_size);
    let walk = map.walk(spawn, exit, Moves::Diagonal, &[])?;
    let path: f64 = walk.windows(2).map(|step| apart([step[0][0], step[0][2]], [step[1][0], step[1][2]])).sum();
    let mut degrees = vec![0; graph.regions().len()];
    graph.edges().iter().flat_map(|edge| [edge.from, edge.to]).for_each(|end| degrees[end as usize] += 1);
    let is_open = |tile: &usize| {
        [tile - width, *tile, tile + width].iter().all(|&middle| floor[middle - 1..=middle + 1] == [true; 3])
    };
    let count = tiles().count() as f64;
    Ok([
        count / floor.len() as f64,
        f64::from(reached) / count,
        path,
        path / apart(spawn, exit),
        degrees.iter().filter(|&&degree| degree == 1).count() as f64,
        (graph.edges().len() + 1 - graph.regions().len()) as f64,
        tiles().filter(is_open).count() as f64 / count,
    ])
}

pub fn difference(a: &[bool], b: &[bool]) -> f64 {
    let count = |counts: fn((&bool, &bool)) -> bool| a.iter().zip(b).filter(|&pair| counts(pair)).count() as f64;
    count(|(a, b)| a != b) / count(|(a, b)| a | b)
}
