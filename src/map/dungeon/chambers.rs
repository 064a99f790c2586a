//! Divides a cave into chambers, by a watershed.
//!
//! Each chamber starts from one of the spots farthest from any wall. All then flood the roomiest floor left first, so
//! they meet where the cave is narrowest, which is where a door belongs.

use std::collections::VecDeque;

use super::DungeonOptions;
use super::plan::Plan;
use crate::base::error::{Result, ensure};
use crate::map::Rect;
use crate::region::{CellGrid, grow};

/// The floor of a usual chamber, and the least that one may have on average.
const USUAL_TILES: usize = 130;
const LEAST_TILES: usize = 8;

pub(super) fn divide(plan: &mut Plan, options: &DungeonOptions) -> Result<()> {
    let (clearance, first) = (clearance(plan), plan.sites.len());
    let mut levels = vec![Vec::new(); 256];
    (0..)
        .zip(&clearance)
        .filter(|(_, level)| **level > 0)
        .for_each(|(tile, &level)| levels[usize::from(level)].push(tile));
    let floor: usize = levels.iter().map(Vec::len).sum();
    // Large caves get larger chambers, which keeps their quests from being all small steps.
    let usual = (floor / (USUAL_TILES + (floor / 100).min(270))).max((floor / 30).clamp(1, 6));
    let count = options.regions_left(first)?.unwrap_or(usual);
    ensure!(
        options.regions.is_none() || count * LEAST_TILES <= floor,
        Unsatisfiable,
        "map.regions: {count} chambers need {} tiles of floor, and the cave has {floor}",
        count * LEAST_TILES
    );
    let apart = 0.95 * (floor as f32 / count.max(1) as f32).sqrt();
    let hubs = grow::spread(&plan.grid, levels.iter().rev().flatten().copied(), count, apart);

    let mut queues = vec![VecDeque::new(); 256];
    for hub in hubs.into_iter().map(|hub| hub as usize) {
        plan.grid.cells[hub] = plan.add_site(Rect::new(plan.place(hub), [1, 1]), hub, None) as i32;
        queues[usize::from(clearance[hub])].push_back(hub as u32);
    }
    for level in (1..=u8::MAX).rev() {
        while let Some(tile) = queues[usize::from(level)].pop_front().map(|tile| tile as usize) {
            for side in plan.sides(tile) {
                if plan.grid.cells[side] == CellGrid::FREE {
                    plan.grid.cells[side] = plan.grid.cells[tile];
                    queues[usize::from(clearance[side].min(level))].push_back(side as u32);
                }
            }
        }
    }
    plan.grid.for_runs(|row, columns, owner| {
        if let Some(site) = plan.sites.get_mut(owner as usize) {
            site.rect = site.rect.joined(Rect::new([columns.start as u32, row as u32], [columns.len() as u32, 1]));
        }
    });
    Ok(())
}

/// Twice the distance from each tile to the nearest wall, with 3 for a diagonal step.
fn clearance(plan: &Plan) -> Vec<u8> {
    let (width, mut levels) = (plan.grid.width, vec![0u8; plan.tiles.len()]);
    let floor = || (0..plan.tiles.len()).filter(|&tile| plan.is_open(tile));
    let past = |straight: [u8; 2], diagonal: [u8; 2]| {
        straight[0].min(straight[1]).saturating_add(2).min(diagonal[0].min(diagonal[1]).saturating_add(3))
    };
    for tile in floor() {
        levels[tile] =
            past([levels[tile - 1], levels[tile - width]], [levels[tile - width - 1], levels[tile - width + 1]]);
    }
    for tile in floor().rev() {
        let back = past([levels[tile + 1], levels[tile + width]], [levels[tile + width + 1], levels[tile + width - 1]]);
        levels[tile] = levels[tile].min(back);
    }
    levels
}
