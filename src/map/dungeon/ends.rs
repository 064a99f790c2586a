//! Chooses the spawn and the exit, and gives each stretch of corridor to the room that leads to it from the spawn.
//!
//! Borders between regions then lie at the doorways into deeper rooms, which is where locks go.
//!
//! Where neither end is pinned, they come from a double sweep: the spawn is the room farthest from the first room, and
//! the exit is the room farthest from the spawn. The searches run on the tiles themselves, since building a graph of
//! them for petgraph would cost more than the searches do.

use super::floor_plan::FloorPlan;
use super::pins::{Pins, PlacedStamp};
use crate::map::Tile;
use crate::map::level::{Border, Layout, around};
use crate::region::CellGrid;

/// A region is cramped if fewer of its tiles than this are safe from doors. The most that one must hold is the exit,
/// the boss and a reward.
const LEAST_SAFE_TILES: u32 = 3;

/// What the stage that places doors and things needs to know beyond the layout.
pub(super) struct Fixtures<'a> {
    /// The hand-drawn rooms, which are the first regions.
    pub stamps: Vec<PlacedStamp<'a>>,
    /// The tiles of each doorway that may get a door.
    pub doorways: Vec<Vec<usize>>,
    /// The tiles of each door of a hand-drawn room.
    pub drawn_doors: Vec<Vec<usize>>,
}

/// With `minds_space`, the ends and the mission keep out of cramped regions, and doors keep off the exit.
pub(super) fn choose(mut plan: FloorPlan, pins: Pins, minds_space: bool, edition: u32) -> (Layout, Fixtures) {
    let drawn_doors = pins.open_stamps(&mut plan);
    if minds_space {
        mark_cramped_sites(&mut plan);
    }
    let spawn = pins.spawn.unwrap_or_else(|| {
        let far_end = pins.exit.unwrap_or(plan.sites[0].hub);
        farthest_hub(&plan, &floor_by_distance(&plan, far_end))
    });
    let from_spawn = floor_by_distance(&plan, spawn);
    let exit = pins.exit.unwrap_or_else(|| farthest_hub(&plan, &from_spawn));
    share_out_corridors(&mut plan, &from_spawn);

    // A graph's spawn is the position of a region, so that region's hub moves to the spawn.
    let FloorPlan { grid, tiles, mut sites, doorways, .. } = plan;
    let entrance = grid.cells[spawn] as usize;
    sites[entrance].hub = spawn;
    let borders = Border::find_all(&grid);
    let layout = Layout { grid, tiles, sites, borders, entrance, exit, keeps_exit_clear: minds_space, edition };
    (layout, Fixtures { stamps: pins.stamps, doorways, drawn_doors })
}

/// Counts each region's safe tiles, which touch only rock and its own floor, so that no locked door can take them.
fn mark_cramped_sites(plan: &mut FloorPlan) {
    let cells = &plan.grid.cells;
    let mut safe_tiles = vec![0; plan.sites.len()];
    for (tile, &owner) in cells.iter().enumerate() {
        let is_rock_or_own = |near: usize| cells[near] == CellGrid::BLOCKED || cells[near] == owner;
        if owner >= 0 && plan.tiles[tile] == Tile::Floor && around(&plan.grid, tile).into_iter().all(is_rock_or_own) {
            safe_tiles[owner as usize] += 1;
        }
    }
    for (site, count) in plan.sites.iter_mut().zip(safe_tiles) {
        site.is_cramped = count < LEAST_SAFE_TILES;
    }
}

/// All floor in order of the steps from one tile, by breadth-first search.
fn floor_by_distance(plan: &FloorPlan, from: usize) -> Vec<u32> {
    let mut is_unseen_floor: Vec<bool> = plan.tiles.iter().map(|&tile| tile != Tile::Wall).collect();
    is_unseen_floor[from] = false;
    // The result is also the queue.
    let mut order = vec![from as u32];
    let mut next = 0;
    while let Some(&tile) = order.get(next) {
        next += 1;
        for side in plan.sides(tile as usize) {
            if is_unseen_floor[side] {
                is_unseen_floor[side] = false;
                order.push(side as u32);
            }
        }
    }
    order
}

/// The last hub in `order` whose room is not hand-drawn, not cramped, and not where `order` starts. Failing that, the
/// last tile.
fn farthest_hub(plan: &FloorPlan, order: &[u32]) -> usize {
    let first_room = plan.grid.owner(order[0] as usize);
    for &tile in order.iter().rev() {
        let tile = tile as usize;
        let Some(room) = plan.grid.owner(tile) else { continue };
        let site = &plan.sites[room as usize];
        if Some(room) != first_room && site.hub == tile && site.stamp.is_none() && !site.is_cramped {
            return tile;
        }
    }
    order[order.len() - 1] as usize
}

/// Gives each connected stretch of free floor to the region that touches it nearest to the spawn.
fn share_out_corridors(plan: &mut FloorPlan, from_spawn: &[u32]) {
    let mut stack = Vec::new();
    for &start in from_spawn {
        if plan.grid.owner(start as usize).is_none() {
            continue;
        }
        stack.push(start as usize);
        while let Some(tile) = stack.pop() {
            for side in plan.sides(tile) {
                if plan.grid.cells[side] == CellGrid::FREE {
                    plan.grid.cells[side] = plan.grid.cells[tile];
                    stack.push(side);
                }
            }
        }
    }
}
