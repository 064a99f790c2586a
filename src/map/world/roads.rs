//! Roads between towns.
//!
//! One search spreads from all towns at once, at a cost that shuns slopes and pays dearly for bridges. Where two towns'
//! lands meet most cheaply, the ways back to both make a road. The ways to one town form a tree, so roads join on their
//! way in, as real ones do.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;

use super::crossings::{Crossings, Going, between};
use super::{Road, RoadOptions};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::terrain::{Cover, Terrain};
use crate::noise::Field;
use crate::region::CellGrid;

/// The cost of a level step to the next cell, and in such steps, of starting a bridge and of each cell of it.
const STEP: f32 = 10.0;
const BRIDGE: [u32; 2] = [20, 4];

/// A climb of this rise per metre doubles the cost, and twice as steep a climb makes it five times as much.
const GRADE: f32 = 0.09;

/// More than any one move costs, so that the queue can be a ring of lists.
const RING: usize = 4096;

#[derive(Clone, Copy)]
struct Visit {
    cost: u32,
    from: u32,
    town: u16,
    /// The cost of a level step here.
    toll: u8,
    going: Going,
    height: f32,
}

/// What the search knows of each cell.
pub(super) struct Survey {
    crossings: Crossings,
    visits: Vec<Visit>,
}

impl Survey {
    pub fn new(
        terrain: &Terrain,
        grid: &CellGrid,
        options: &RoadOptions,
        seed: Seed,
        context: &Context,
    ) -> Result<Self> {
        let crossings = Crossings::new(terrain, grid, options.longest_bridge as f32, context)?;
        Ok(Self { visits: survey(terrain, grid, &crossings, seed, context)?, crossings })
    }

    pub fn search(
        &mut self,
        terrain: &Terrain,
        grid: &CellGrid,
        towns: &[usize],
        context: &Context,
    ) -> Result<Meetings> {
        search(&mut self.visits, terrain, grid, &self.crossings, towns, context)
    }
}

pub(super) fn build(
    terrain: &mut Terrain,
    grid: &mut CellGrid,
    (Survey { mut crossings, visits }, meetings): (Survey, Meetings),
    towns: &[usize],
    options: &RoadOptions,
    seed: Seed,
) -> Vec<Road> {
    let mut meetings: Vec<_> = meetings.into_iter().collect();
    meetings.stable_sort_by_key(|(_, (cost, _))| *cost);
    let usual_cost = meetings.get(meetings.len() / 2).map_or(0, |(_, (cost, _))| *cost);

    let (mut joined, mut random, mut ways) =
        (UnionFind::<usize>::new(towns.len()), Random::new(seed.stage("roads")), Vec::new());
    towns.iter().for_each(|&cell| crossings.used[cell] = true);
    for (ends, (cost, cells)) in meetings {
        if joined.equiv(ends[0], ends[1]) && !(cost <= usual_cost + usual_cost / 2 && random.chance(options.loops)) {
            continue;
        }
        let home = |cell: usize| {
            std::iter::successors(Some(cell), |&at| Some(visits[at].from as usize).filter(|&from| from != at))
        };
        let mut way: Vec<usize> = home(cells[0]).collect();
        way.reverse();
        way.extend(home(cells[1]));
        let is_leap = |hop: &[usize; 2]| {
            (hop[0] % grid.width).abs_diff(hop[1] % grid.width).max((hop[0] / grid.width).abs_diff(hop[1] / grid.width))
                > 1
        };
        let leaps: Vec<[usize; 2]> = way.windows(2).map(|hop| [hop[0], hop[1]]).filter(is_leap).collect();
        if leaps.iter().all(|&banks| crossings.is_possible(grid, banks)) {
            leaps.into_iter().for_each(|banks| crossings.build(terrain, grid, banks));
            // With the corners that a diagonal step needs.
            let corners = way
                .windows(2)
                .flat_map(|hop| [(0, 1), (1, 0)].map(|(a, b)| hop[a] / grid.width * grid.width + hop[b] % grid.width));
            corners.for_each(|cell| crossings.used[cell] = true);
            way.iter().for_each(|&cell| crossings.used[cell] = true);
            joined.union(ends[0], ends[1]);
            ways.push((ends, way));
        }
    }
    crossings.finish(terrain, grid);
    ways.into_iter().map(|(towns, way)| pave(terrain, grid, &crossings, towns, &way, options.width as f32)).collect()
}

fn survey(
    terrain: &Terrain,
    grid: &CellGrid,
    crossings: &Crossings,
    seed: Seed,
    context: &Context,
) -> Result<Vec<Visit>> {
    // Uneven going keeps roads over level ground from being ruled lines.
    let (roughness, field) = (Field::perlin(3, 14.0, seed.stage("going")), &terrain.land.field);
    let mut visits =
        vec![Visit { cost: u32::MAX, from: 0, town: 0, toll: 0, going: Going::Wet, height: 0.0 }; grid.cells.len()];
    context.for_bands(&mut visits, grid.width, |row, band| {
        let roughness = roughness.to_vec(band.len(), grid.width, [0, row as i64], context.simd());
        for ((cell, visit), roughness) in (row * grid.width..).zip(band).zip(roughness) {
            let [x, z] = grid.centre(cell);
            let (height, toll) = (field.heights[field.nearest(x, z)], (STEP * (1.0 + 1.3 * roughness).max(0.3)) as u8);
            *visit = Visit { toll, height, going: crossings.going[cell], ..*visit };
        }
    })?;
    Ok(visits)
}

/// For each two towns whose lands meet, the cost of the cheapest road and the cell of each where it crosses over.
pub(super) type Meetings = BTreeMap<[usize; 2], (u32, [usize; 2])>;

fn search(
    visits: &mut [Visit],
    terrain: &Terrain,
    grid: &CellGrid,
    crossings: &Crossings,
    towns: &[usize],
    context: &Context,
) -> Result<Meetings> {
    let (mut ring, mut waiting, mut meetings) = (vec![Vec::new(); RING], towns.len(), Meetings::new());
    for (town, &cell) in (0..).zip(towns) {
        visits[cell] = Visit { cost: 0, from: cell as u32, town, ..visits[cell] };
        ring[0].push(cell as u32);
    }
    let (width, per_grade) = (grid.width, 1.0 / (GRADE * grid.cell_size));
    for cost in (0u32..).take_while(|_| context.check().is_ok()) {
        while let Some(cell) = ring[cost as usize % RING].pop().map(|cell| cell as usize) {
            waiting -= 1;
            let (here, x, y) = (visits[cell], cell % width, cell / width);
            if here.cost != cost || x == 0 || y == 0 || x + 1 == width || y + 1 == grid.height {
                continue;
            }
            let sides = [cell - 1, cell - width, cell + 1, cell + width];
            let dry = sides.map(|side| visits[side].going == Going::Dry);
            let mut offer = |visits: &mut [Visit], next: usize, price: u32| {
                let (there, total) = (visits[next], cost + price.clamp(1, RING as u32 - 1));
                if total < there.cost {
                    visits[next] = Visit { cost: total, from: cell as u32, town: here.town, ..there };
                    ring[total as usize % RING].push(next as u32);
                    waiting += 1;
                } else if there.town != here.town && there.cost <= cost {
                    let (ends, cells) = if here.town < there.town {
                        ([here.town, there.town], [cell, next])
                    } else {
                        ([there.town, here.town], [next, cell])
                    };
                    let best = meetings.entry(ends.map(usize::from)).or_insert((u32::MAX, cells));
                    *best = (*best).min((total + there.cost, cells));
                }
            };
            let price = |there: Visit, length: f32| {
                let grade = (there.height - here.height) * per_grade / length;
                (length * (f32::from(there.toll) + STEP * grade * grade)) as u32
            };
            for (index, side) in sides.into_iter().enumerate() {
                let corner = side + sides[(index + 1) % 4] - cell;
                if dry[index] {
                    offer(visits, side, price(visits[side], 1.0));
                } else if let Some(bank) = crossings.far_bank(terrain, grid, cell, side) {
                    offer(
                        visits,
                        bank,
                        STEP as u32 * (BRIDGE[0] + BRIDGE[1] * between(grid, [cell, bank]).count() as u32),
                    );
                }
                if dry[index] && dry[(index + 1) % 4] && visits[corner].going == Going::Dry {
                    offer(visits, corner, price(visits[corner], std::f32::consts::SQRT_2));
                }
            }
        }
        if waiting == 0 {
            break;
        }
    }
    context.check().map(|()| meetings)
}

/// Rounds the way off as far as it stays among dry cells, and marks its ground.
fn pave(
    terrain: &mut Terrain,
    grid: &CellGrid,
    crossings: &Crossings,
    towns: [usize; 2],
    way: &[usize],
    width: f32,
) -> Road {
    let mut line: Vec<[f32; 2]> = way.iter().map(|&cell| grid.centre(cell)).collect();
    let is_open = |cell: usize| grid.cells[cell] == CellGrid::FREE && crossings.going[cell] == Going::Dry;
    // A stretch is safe if the rectangle around it is.
    let is_safe = |a: [f32; 2], b: [f32; 2]| {
        let [first, last] = [f32::min, f32::max].map(|pick| grid.nearest_cell(pick(a[0], b[0]), pick(a[1], b[1])));
        (first / grid.width..=last / grid.width)
            .all(|row| (first % grid.width..=last % grid.width).all(|x| is_open(row * grid.width + x)))
    };
    for _ in 0..6 {
        for i in 1..line.len() - 1 {
            let moved = [0, 1].map(|axis| (line[i - 1][axis] + 2.0 * line[i][axis] + line[i + 1][axis]) / 4.0);
            line[i] = if is_safe(line[i - 1], moved) && is_safe(moved, line[i + 1]) { moved } else { line[i] };
        }
    }
    let points: Vec<_> = line.into_iter().map(|[x, z]| terrain.land.field.point_at(x, z)).collect();
    let half = (width / 2.0).max(0.6 * terrain.land.field.spacing);
    for (sample, ..) in points.windows(2).flat_map(|ends| terrain.land.field.near_segment([ends[0], ends[1]], half)) {
        if terrain.land.cover[sample] == Cover::Land {
            terrain.land.cover[sample] = Cover::Road;
        }
    }
    Road { towns, points, width }
}
