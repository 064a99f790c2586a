//! Chooses which of the paths between towns become roads, and lays them on the terrain.
//!
//! The choice is Kruskal's minimum spanning tree: paths are taken cheapest first wherever they join towns that are not
//! joined yet. It is written out over petgraph's union-find because it departs from the plain algorithm twice. A path
//! between towns that are joined already may be taken too, by chance, to make a loop. And a path is dropped if one of
//! its bridges would run into a bridge that an earlier road has built.

use petgraph::unionfind::UnionFind;

use super::crossings::{BridgePlanner, Footing};
use super::road_search::{Meeting, RoadSearch};
use super::{Road, RoadOptions};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::Point;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::terrain::heightfield::NearSample;
use crate::map::terrain::{Cover, Terrain};
use crate::region::CellGrid;

/// More rounds make a road's bends wider.
const SMOOTHING_ROUNDS: usize = 6;

/// The least half-width of the ground that a road marks, in samples, so that a narrow road still shows on the terrain.
pub(super) const LEAST_HALF_WIDTH: f32 = 0.6;

/// A path turns aside to join another that is this many cells away.
const SHORT_CUT_CELLS: usize = 7;

/// A path that has been chosen for a road.
pub(super) struct Route {
    towns: [usize; 2],
    cells: Vec<usize>,
}

/// Chooses the roads from a search that has been run, and builds their bridges.
pub(super) fn choose(
    terrain: &mut Terrain,
    grid: &mut CellGrid,
    planner: &mut BridgePlanner,
    search: &RoadSearch,
    town_cells: &[usize],
    options: &RoadOptions,
    seed: Seed,
) -> Vec<Route> {
    let mut meetings: Vec<(&[usize; 2], &Meeting)> = search.meetings.iter().collect();
    meetings.stable_sort_by_key(|(_, meeting)| meeting.cost);
    // A loop may cost half as much again as the median path. A dearer one would be a long detour over bad ground.
    let median_cost = meetings.get(meetings.len() / 2).map_or(0, |(_, meeting)| meeting.cost);
    let most_loop_cost = median_cost + median_cost / 2;

    // Choose the routes, and build their bridges as they are chosen.
    for &cell in town_cells {
        planner.reserve(cell);
    }
    let mut random = Random::new(seed.stage("roads"));
    let mut joined = UnionFind::<usize>::new(town_cells.len());
    let mut routes = Vec::new();
    for (&towns, &meeting) in meetings {
        let is_needed = !joined.equiv(towns[0], towns[1]);
        let is_wanted = is_needed || (meeting.cost <= most_loop_cost && random.chance(options.loops));
        if !is_wanted {
            continue;
        }
        let cells = search.path_through(meeting);
        let bridges = bridges_on(&cells, grid.width);
        if !bridges.iter().all(|&banks| planner.has_room(grid, banks)) {
            continue;
        }
        for banks in bridges {
            planner.build(terrain, grid, banks);
        }
        reserve_path(planner, &cells, grid.width);
        joined.union(towns[0], towns[1]);
        routes.push(Route { towns, cells });
    }
    routes
}

/// The cells of a path from a cell towards its town, as far as the first road or path that it meets. Builds its bridges,
/// or stops at a bank where another bridge is in the way.
pub(super) fn blaze_trail(
    terrain: &mut Terrain,
    grid: &mut CellGrid,
    planner: &mut BridgePlanner,
    search: &RoadSearch,
    start: usize,
) -> Vec<usize> {
    let mut to_town = Vec::new();
    search.push_path_to_town(start, &mut to_town);
    let mut cells = vec![start];
    let mut has_arrived = planner.is_reserved(start);
    for step in to_town.windows(2) {
        let bridge = bridges_on(step, grid.width).pop();
        if has_arrived
            || grid.cells[step[1]] == CellGrid::BLOCKED
            || bridge.is_some_and(|banks| !planner.has_room(grid, banks))
        {
            break;
        }
        has_arrived = planner.is_reserved(step[1]);
        bridge.into_iter().for_each(|banks| planner.build(terrain, grid, banks));
        cells.push(step[1]);
        if let Some(short_cut) = short_cut(grid, planner, step[1]).filter(|_| !has_arrived) {
            cells.extend(short_cut);
            break;
        }
    }
    reserve_path(planner, &cells, grid.width);
    cells
}

/// The cells that lead straight from a cell to a road or a path close by, so that two do not run side by side.
fn short_cut(grid: &CellGrid, planner: &BridgePlanner, from: usize) -> Option<Vec<usize>> {
    let is_open = |&cell: &usize| grid.cells[cell] == CellGrid::FREE && planner.footing[cell] == Footing::Dry;
    let towards = |next: usize| {
        let step = next.wrapping_sub(from);
        let ahead = |&cell: &usize| grid.neighbours(cell).find(|&other| other == cell.wrapping_add(step));
        let line = std::iter::successors(Some(next), ahead).take(SHORT_CUT_CELLS).take_while(is_open);
        let length = line.clone().position(|cell| planner.is_reserved(cell))?;
        Some(line.take(length + 1).collect::<Vec<_>>())
    };
    grid.neighbours(from).filter_map(towards).min_by_key(Vec::len)
}

/// Builds the last bridges and paves the roads. Those bridges block cells that a smoothed road must keep off.
pub(super) fn finish(
    terrain: &mut Terrain,
    grid: &mut CellGrid,
    planner: &mut BridgePlanner,
    routes: Vec<Route>,
    width: f32,
) -> Vec<Road> {
    planner.bridge_remaining_land(terrain, grid);
    planner.block_beside_decks(grid);
    let road = |Route { towns, cells }| Road { towns, points: pave(terrain, grid, planner, &cells, width), width };
    routes.into_iter().map(road).collect()
}

/// The two banks of each bridge that a path needs. They are where it goes on to a cell that is not a neighbour.
fn bridges_on(path: &[usize], width: usize) -> Vec<[usize; 2]> {
    let mut bridges = Vec::new();
    for step in path.windows(2) {
        let columns_apart = (step[0] % width).abs_diff(step[1] % width);
        let rows_apart = (step[0] / width).abs_diff(step[1] / width);
        if columns_apart > 1 || rows_apart > 1 {
            bridges.push([step[0], step[1]]);
        }
    }
    bridges
}

/// Reserves the cells of a path, and the two cells that each of its diagonal steps passes between.
fn reserve_path(planner: &mut BridgePlanner, path: &[usize], width: usize) {
    for &cell in path {
        planner.reserve(cell);
    }
    // On a straight step, these are the step's own cells.
    for step in path.windows(2) {
        planner.reserve(step[0] / width * width + step[1] % width);
        planner.reserve(step[1] / width * width + step[0] % width);
    }
}

/// The x and z of a path's cells, rounded off with a 1-2-1 filter as far as the line stays on dry, free cells.
fn smooth(grid: &CellGrid, planner: &BridgePlanner, path: &[usize]) -> Vec<[f32; 2]> {
    let is_open = |cell: usize| grid.cells[cell] == CellGrid::FREE && planner.footing[cell] == Footing::Dry;
    // A segment is safe if every cell of its bounding box is open.
    let is_safe = |from: [f32; 2], to: [f32; 2]| {
        let first = grid.nearest_cell(from[0].min(to[0]), from[1].min(to[1]));
        let last = grid.nearest_cell(from[0].max(to[0]), from[1].max(to[1]));
        let is_row_open = |y: usize| (first % grid.width..=last % grid.width).all(|x| is_open(y * grid.width + x));
        (first / grid.width..=last / grid.width).all(is_row_open)
    };
    let mut line: Vec<[f32; 2]> = path.iter().map(|&cell| grid.centre(cell)).collect();
    for _ in 0..SMOOTHING_ROUNDS {
        for i in 1..line.len() - 1 {
            let moved = [0, 1].map(|axis| (line[i - 1][axis] + 2.0 * line[i][axis] + line[i + 1][axis]) / 4.0);
            if is_safe(line[i - 1], moved) && is_safe(moved, line[i + 1]) {
                line[i] = moved;
            }
        }
    }
    line
}

/// Smooths the line through some cells, marks the open ground under it as road, and returns its points.
pub(super) fn pave(
    terrain: &mut Terrain,
    grid: &CellGrid,
    planner: &BridgePlanner,
    cells: &[usize],
    width: f32,
) -> Vec<Point> {
    let line = smooth(grid, planner, cells);
    let field = &terrain.land.field;
    let cover = &mut terrain.land.cover;
    let points: Vec<_> = line.iter().map(|&[x, z]| field.point_at(x, z)).collect();
    let half_width = (width / 2.0).max(LEAST_HALF_WIDTH * field.spacing);
    for ends in points.windows(2) {
        for NearSample { sample, .. } in field.near_segment([ends[0], ends[1]], half_width) {
            if cover[sample] == Cover::Land {
                cover[sample] = Cover::Road;
            }
        }
    }
    points
}
