//! Chooses the spawn and the exit, and gives each stretch of corridor to the room that leads to it from the spawn.
//!
//! Borders between regions then lie at the doorways into deeper rooms, which is where locks go.

use super::pins::Pins;
use super::plan::Plan;
use crate::map::Tile;
use crate::map::level::{Border, Layout};
use crate::pack::levels::Drawing;
use crate::region::CellGrid;

/// What is left of the plan for the stage that places things.
pub(super) struct Extras<'a> {
    pub stamps: Vec<(&'a Drawing, [u32; 2])>,
    /// Those that may get a door.
    pub doorways: Vec<Vec<usize>>,
    /// Those that were drawn with one.
    pub drawn_doors: Vec<Vec<usize>>,
}

pub(super) fn choose(mut plan: Plan, pins: Pins) -> (Layout, Extras) {
    let drawn_doors = pins.draw(&mut plan);
    let [start, exit] = pins.ends;
    let spawn = start.unwrap_or_else(|| farthest(&plan, &spread(&plan, exit.unwrap_or(plan.sites[0].hub))));
    let order = spread(&plan, spawn);
    let exit = exit.unwrap_or_else(|| farthest(&plan, &order));

    let mut open = Vec::new();
    for &tile in &order {
        open.extend(plan.grid.owner(tile as usize).map(|_| tile as usize));
        while let Some(tile) = open.pop() {
            for side in plan.sides(tile) {
                if plan.grid.cells[side] == CellGrid::FREE {
                    plan.grid.cells[side] = plan.grid.cells[tile];
                    open.push(side);
                }
            }
        }
    }
    let Plan { grid, tiles, mut sites, doorways, .. } = plan;
    let entrance = grid.cells[spawn] as usize;
    sites[entrance].hub = spawn;
    let layout = Layout { borders: Border::find(&grid), grid, tiles, sites, entrance, exit };
    (layout, Extras { stamps: pins.stamps, doorways, drawn_doors })
}

/// All floor, in order of the steps from one tile.
fn spread(plan: &Plan, from: usize) -> Vec<u32> {
    let (mut order, mut next) = (vec![from as u32], 0);
    let mut unseen: Vec<bool> = plan.tiles.iter().map(|&tile| tile != Tile::Wall).collect();
    unseen[from] = false;
    while let Some(&tile) = order.get(next) {
        order.extend(
            plan.sides(tile as usize)
                .into_iter()
                .filter(|&side| std::mem::take(&mut unseen[side]))
                .map(|side| side as u32),
        );
        next += 1;
    }
    order
}

/// The middle of the farthest other room that is not hand-drawn, or failing that the farthest floor.
fn farthest(plan: &Plan, order: &[u32]) -> usize {
    let home = plan.grid.cells[order[0] as usize];
    let is_middle = |&tile: &usize| {
        let site = plan.grid.owner(tile).map(|room| &plan.sites[room as usize]);
        plan.grid.cells[tile] != home && site.is_some_and(|site| site.hub == tile && site.stamp.is_none())
    };
    let mut from_afar = order.iter().rev().map(|&tile| tile as usize);
    from_afar.clone().find(is_middle).or_else(|| from_afar.next()).unwrap_or(0)
}
