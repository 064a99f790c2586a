//! Divides a cave into chambers, by a marker-based watershed on the distance to the nearest wall.
//!
//! Each chamber starts from one of the spots farthest from any wall. All chambers then flood the floor together, always
//! taking the roomiest tile next. They therefore meet where the cave is narrowest, which is where a door belongs.

use std::collections::VecDeque;

use super::DungeonOptions;
use super::floor_plan::FloorPlan;
use crate::base::error::{Result, ensure};
use crate::map::Rect;
use crate::region::{CellGrid, grow};

/// The tiles of floor in a usual chamber of a small cave.
const USUAL_TILES: usize = 130;

/// A chamber is one tile larger for this many tiles of the cave's floor, up to a limit. Larger chambers keep the quests
/// of a large cave from being all small steps.
const FLOOR_PER_EXTRA_TILE: usize = 100;
const MOST_EXTRA_TILES: usize = 270;

/// A tiny cave still gets up to this many chambers, of at least this size, so that it has somewhere to go.
const FEW_CHAMBERS: usize = 6;
const TILES_OF_FEW: usize = 30;

/// The least floor that chambers may have on average, when the options ask for a number of them.
const LEAST_TILES: usize = 8;

/// The distance wanted between hubs, in widths of an average chamber. More makes chambers more alike in size.
const HUB_SPACING: f32 = 0.95;

/// What a straight and a diagonal step add to a clearance. 3 / 2 is close enough to √2.
const STRAIGHT: u8 = 2;
const DIAGONAL: u8 = 3;

/// The number of values that a clearance can have.
const CLEARANCES: usize = u8::MAX as usize + 1;

pub(super) fn divide(plan: &mut FloorPlan, options: &DungeonOptions) -> Result<()> {
    // Sort the floor by clearance, with a bucket for each value.
    let clearances = clearances(plan);
    let mut by_clearance = vec![Vec::new(); CLEARANCES];
    for (tile, &clearance) in clearances.iter().enumerate() {
        if clearance > 0 {
            by_clearance[usize::from(clearance)].push(tile as u32);
        }
    }
    let floor: usize = by_clearance.iter().map(Vec::len).sum();

    let count = options.regions_left(plan.sites.len())?.unwrap_or(usual_count(floor));
    ensure!(
        options.regions.is_none() || count * LEAST_TILES <= floor,
        Unsatisfiable,
        "map.regions: {count} chambers need {} tiles of floor, and the cave has {floor}",
        count * LEAST_TILES
    );

    // The hubs are the roomiest tiles that keep apart from each other.
    let spacing = HUB_SPACING * (floor as f32 / count.max(1) as f32).sqrt();
    let roomiest_first = by_clearance.iter().rev().flatten().copied();
    let hubs = grow::pick_apart(&plan.grid, roomiest_first, count, spacing);
    flood(plan, &hubs, &clearances);

    // Grow each chamber's rectangle around its tiles.
    plan.grid.for_runs(|row, columns, owner| {
        if owner >= 0 {
            let site = &mut plan.sites[owner as usize];
            site.rect = site.rect.joined(Rect::new([columns.start as u32, row as u32], [columns.len() as u32, 1]));
        }
    });
    Ok(())
}

/// How many chambers a cave with this many tiles of floor gets, where the options do not say.
fn usual_count(floor: usize) -> usize {
    let chamber_tiles = USUAL_TILES + (floor / FLOOR_PER_EXTRA_TILE).min(MOST_EXTRA_TILES);
    let at_least = (floor / TILES_OF_FEW).clamp(1, FEW_CHAMBERS);
    (floor / chamber_tiles).max(at_least)
}

/// Starts a chamber at each hub, and shares all free floor out between them.
fn flood(plan: &mut FloorPlan, hubs: &[u32], clearances: &[u8]) {
    // A queue for each clearance. Within one, first in is first out, so chambers split level ground evenly.
    let mut queues = vec![VecDeque::new(); CLEARANCES];
    for &hub in hubs {
        let tile = hub as usize;
        let chamber = plan.add_site(Rect::new(plan.coordinates(tile), [1, 1]), tile, None);
        plan.grid.cells[tile] = chamber as i32;
        queues[usize::from(clearances[tile])].push_back(hub);
    }
    for level in (1..=u8::MAX).rev() {
        while let Some(tile) = queues[usize::from(level)].pop_front() {
            let tile = tile as usize;
            for side in plan.sides(tile) {
                if plan.grid.cells[side] == CellGrid::FREE {
                    plan.grid.cells[side] = plan.grid.cells[tile];
                    // The higher queues are done, so a roomier tile joins the present one.
                    queues[usize::from(clearances[side].min(level))].push_back(side as u32);
                }
            }
        }
    }
}

/// For each tile, about twice its distance to the nearest wall, by a two-pass chamfer distance transform. Walls have 0.
fn clearances(plan: &FloorPlan) -> Vec<u8> {
    let width = plan.grid.width;
    let floor = || (0..plan.tiles.len()).filter(|&tile| plan.is_open(tile));
    let one_step_from = |straight: [u8; 2], diagonal: [u8; 2]| {
        let by_straight = straight[0].min(straight[1]).saturating_add(STRAIGHT);
        let by_diagonal = diagonal[0].min(diagonal[1]).saturating_add(DIAGONAL);
        by_straight.min(by_diagonal)
    };
    let mut clearances = vec![0u8; plan.tiles.len()];

    // The forward pass carries distances from the left and from above.
    for tile in floor() {
        let straight = [clearances[tile - 1], clearances[tile - width]];
        let diagonal = [clearances[tile - width - 1], clearances[tile - width + 1]];
        clearances[tile] = one_step_from(straight, diagonal);
    }
    // The backward pass carries them from the right and from below.
    for tile in floor().rev() {
        let straight = [clearances[tile + 1], clearances[tile + width]];
        let diagonal = [clearances[tile + width + 1], clearances[tile + width - 1]];
        clearances[tile] = clearances[tile].min(one_step_from(straight, diagonal));
    }
    clearances
}
