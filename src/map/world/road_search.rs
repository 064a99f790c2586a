//! Finds the cheapest path between each two neighbouring towns.
//!
//! This is Dijkstra's search from all towns at once, over the cell grid, at a cost that shuns slopes and pays dearly
//! for bridges. Each cell goes to the town that reaches it most cheaply. Where the territories of two towns meet, the
//! paths back to both make a path between them, and the cheapest such meeting is kept. The paths to one town form a
//! tree, so roads join on their way in, as real ones do.
//!
//! Costs are small whole numbers, so the queue is a ring of buckets (Dial, 1969). The search is written by hand because
//! it is hot, because its graph is never stored, and because the order of its ties is part of every seed's result.

use std::collections::BTreeMap;
use std::f32::consts::SQRT_2;

use super::crossings::{BridgePlanner, Footing, between};
use crate::base::error::Result;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::terrain::Terrain;
use crate::noise::Field;
use crate::region::CellGrid;

/// The usual cost of a level step to the next cell. Costs are rounded down to whole numbers, so this sets their
/// precision.
const STEP_COST: f32 = 10.0;

/// The cost of starting a bridge, and of each cell that it spans, in level steps.
const BRIDGE_START_STEPS: u32 = 20;
const BRIDGE_CELL_STEPS: u32 = 4;

/// A climb of this rise per metre doubles the cost, and twice as steep a climb makes it five times as much.
const GRADE: f32 = 0.09;

/// Noise varies the cost of level ground, so that roads over it are not ruled lines. These are the size of its patches
/// in cells, how far it varies the cost around 1, and the least factor that it may leave.
const ROUGHNESS_WAVELENGTH: f64 = 14.0;
const ROUGHNESS_SPREAD: f32 = 1.3;
const LEAST_ROUGHNESS: f32 = 0.3;

/// The buckets in the ring. One move is never given a cost this high, so queued costs never share a bucket.
const BUCKETS: usize = 4096;

/// All that the search knows of a cell. It is kept side by side in 16 bytes, so that a visit costs one cache miss.
#[derive(Clone, Copy)]
struct Node {
    /// The cost of the cheapest path found from a town.
    cost: u32,
    /// The cell before this one on that path. At the town, it is the town's own cell.
    previous: u32,
    /// The index of that town.
    town: u16,
    /// The cost of a level step into this cell.
    step_cost: u8,
    footing: Footing,
    height: f32,
}

/// Where the territories of two towns meet. Meetings are ordered by cost, and then by their cells.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Meeting {
    /// The cost of the whole path from town to town.
    pub cost: u32,
    /// The last cell on each town's side.
    pub cells: [usize; 2],
}

pub(super) struct RoadSearch {
    nodes: Vec<Node>,
    /// The cheapest meeting of each two towns, by their indices, the lower first.
    pub meetings: BTreeMap<[usize; 2], Meeting>,
}

impl RoadSearch {
    /// Prepares the search. This part runs in parallel, which [`RoadSearch::run`] cannot.
    pub fn new(
        terrain: &Terrain,
        grid: &CellGrid,
        planner: &BridgePlanner,
        seed: Seed,
        context: &Context,
    ) -> Result<Self> {
        let field = &terrain.land.field;
        let roughness = Field::perlin(3, ROUGHNESS_WAVELENGTH, seed.stage("going"));
        let unreached = Node { cost: u32::MAX, previous: 0, town: 0, step_cost: 0, footing: Footing::Wet, height: 0.0 };
        let mut nodes = vec![unreached; grid.cells.len()];
        context.for_bands(&mut nodes, grid.width, |row, band| {
            let noise = roughness.to_vec(band.len(), grid.width, [0, row as i64], context.simd());
            for ((cell, node), noise) in (row * grid.width..).zip(band).zip(noise) {
                let [x, z] = grid.centre(cell);
                node.height = field.heights[field.nearest(x, z)];
                node.step_cost = (STEP_COST * (1.0 + ROUGHNESS_SPREAD * noise).max(LEAST_ROUGHNESS)) as u8;
                node.footing = planner.footing[cell];
            }
        })?;
        Ok(Self { nodes, meetings: BTreeMap::new() })
    }

    /// Spreads from the towns' cells until all that can be reached is reached, and fills in the meetings.
    pub fn run(
        &mut self,
        terrain: &Terrain,
        grid: &CellGrid,
        planner: &BridgePlanner,
        town_cells: &[usize],
        context: &Context,
    ) -> Result<()> {
        let nodes = &mut self.nodes[..];
        let meetings = &mut self.meetings;
        let width = grid.width;
        let inverse_grade_height = 1.0 / (GRADE * grid.cell_size);

        // Queue every town, at no cost.
        let mut buckets = vec![Vec::new(); BUCKETS];
        let mut queued = town_cells.len();
        for (town, &cell) in (0..).zip(town_cells) {
            nodes[cell] = Node { cost: 0, previous: cell as u32, town, ..nodes[cell] };
            buckets[0].push(cell as u32);
        }

        for cost in 0u32.. {
            context.check_cancelled()?;
            while let Some(cell) = buckets[cost as usize % BUCKETS].pop() {
                queued -= 1;
                let cell = cell as usize;
                let here = nodes[cell];
                let x = cell % width;
                let y = cell / width;
                // Skip a cell that has been reached more cheaply since it was queued. Cells along the sides of the
                // grid lead nowhere, so every cell that is expanded has eight neighbours.
                if here.cost != cost || x == 0 || y == 0 || x + 1 == width || y + 1 == grid.height {
                    continue;
                }

                // Relaxes the move to `next`. If another town has settled that cell, the two towns meet here.
                let mut relax = |nodes: &mut [Node], next: usize, move_cost: u32| {
                    let there = nodes[next];
                    let total = cost + move_cost.clamp(1, BUCKETS as u32 - 1);
                    if total < there.cost {
                        nodes[next] = Node { cost: total, previous: cell as u32, town: here.town, ..there };
                        buckets[total as usize % BUCKETS].push(next as u32);
                        queued += 1;
                    } else if there.town != here.town && there.cost <= cost {
                        let (towns, cells) = if here.town < there.town {
                            ([here.town, there.town], [cell, next])
                        } else {
                            ([there.town, here.town], [next, cell])
                        };
                        let meeting = Meeting { cost: total + there.cost, cells };
                        let best = meetings.entry(towns.map(usize::from)).or_insert(meeting);
                        *best = meeting.min(*best);
                    }
                };
                // The cost of a step of `length` cells. It grows with the square of the slope, up or down.
                let cost_of_step = |there: Node, length: f32| {
                    let grades = (there.height - here.height) * inverse_grade_height / length;
                    (length * (f32::from(there.step_cost) + STEP_COST * grades * grades)) as u32
                };

                // The sides go round the cell, so each shares a corner with the next.
                let sides = [cell - 1, cell - width, cell + 1, cell + width];
                let is_dry = sides.map(|side| nodes[side].footing == Footing::Dry);
                for (index, side) in sides.into_iter().enumerate() {
                    // Step to the side, or bridge whatever is in the way there.
                    if is_dry[index] {
                        relax(nodes, side, cost_of_step(nodes[side], 1.0));
                    } else if let Some(bank) = planner.far_bank(terrain, grid, cell, side) {
                        let span = between(grid, [cell, bank]).count() as u32;
                        relax(nodes, bank, STEP_COST as u32 * (BRIDGE_START_STEPS + BRIDGE_CELL_STEPS * span));
                    }
                    // Step diagonally, but only between two dry sides.
                    let next_index = (index + 1) % 4;
                    let corner = side + sides[next_index] - cell;
                    if is_dry[index] && is_dry[next_index] && nodes[corner].footing == Footing::Dry {
                        relax(nodes, corner, cost_of_step(nodes[corner], SQRT_2));
                    }
                }
            }
            if queued == 0 {
                break;
            }
        }
        context.check_cancelled()
    }

    /// The cells from one town to the other through a meeting. Where a bridge is needed, the path jumps from bank to
    /// bank.
    pub fn path_through(&self, meeting: Meeting) -> Vec<usize> {
        let mut path = Vec::new();
        self.push_path_to_town(meeting.cells[0], &mut path);
        path.reverse();
        self.push_path_to_town(meeting.cells[1], &mut path);
        path
    }

    /// The index of the town that reaches a cell most cheaply, if any does.
    pub fn town_of(&self, cell: usize) -> Option<usize> {
        (self.nodes[cell].cost != u32::MAX).then_some(self.nodes[cell].town.into())
    }

    pub fn cost_of(&self, cell: usize) -> u32 {
        self.nodes[cell].cost
    }

    pub fn height_of(&self, cell: usize) -> f32 {
        self.nodes[cell].height
    }

    pub fn push_path_to_town(&self, mut cell: usize, path: &mut Vec<usize>) {
        path.push(cell);
        while self.nodes[cell].previous as usize != cell {
            cell = self.nodes[cell].previous as usize;
            path.push(cell);
        }
    }
}
