//! Voronoi regions over the walkable cells.
//!
//! Sites are evened out by Lloyd's relaxation, on a sample of the cells. Each cell then goes to the site nearest to
//! where noise has pushed it. A river or a cliff may cut a region in two, and the part without the site goes to its
//! neighbours, so that every region can be walked from end to end.

use super::WorldOptions;
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::terrain::Terrain;
use crate::noise::Field;
use crate::region::{CellGrid, grow};

/// Cells looked at for each site in a round of relaxation.
const SAMPLES_PER_SITE: usize = 48;

/// Sites sorted into squares. Positions are in cells.
struct Finder {
    side: f32,
    columns: usize,
    squares: Vec<Vec<(u32, [f32; 2])>>,
}

fn distance_squared(a: [f32; 2], b: [f32; 2]) -> f32 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])
}

impl Finder {
    /// Each square lists the sites in it and in the eight around it.
    fn new(grid: &CellGrid, sites: &[[f32; 2]], side: f32) -> Self {
        let [columns, rows] = [grid.width, grid.height].map(|cells| (cells as f32 / side) as usize + 1);
        let mut squares = vec![Vec::new(); columns * rows];
        for (index, &site) in (0..).zip(sites) {
            let [x, y] = site.map(|at| (at / side) as usize);
            for row in y.saturating_sub(1)..(y + 2).min(rows) {
                squares[row * columns..][x.saturating_sub(1)..(x + 2).min(columns)]
                    .iter_mut()
                    .for_each(|square| square.push((index, site)));
            }
        }
        Self { side, columns, squares }
    }

    /// None far from any site. Such cells go to their neighbours later.
    fn nearest(&self, at: [f32; 2]) -> Option<u32> {
        let [x, y] = at.map(|at| (at / self.side) as usize);
        let square = self.squares.get(y * self.columns + x.min(self.columns - 1))?;
        square
            .iter()
            .map(|&(index, site)| u64::from(distance_squared(at, site).to_bits()) << 32 | u64::from(index))
            .min()
            .map(|best| best as u32)
    }
}

/// Gives out the free cells, and returns each region's hub. The towns are the first, and do not move.
pub(super) fn divide(
    grid: &mut CellGrid,
    terrain: &Terrain,
    towns: &[usize],
    options: &WorldOptions,
    seed: Seed,
    context: &Context,
) -> Result<Vec<usize>> {
    let (mut random, width) = (Random::new(seed.stage("sites")), grid.width);
    let mut free = grow::candidates(grid, options.region_count());
    let (count, place) = (options.region_count().min(free.len()).max(towns.len()), |cell: usize| {
        [(cell % width) as f32, (cell / width) as f32]
    });
    let across = (free.len() as f32 / count as f32).sqrt();
    let mut samples: Vec<usize> = std::iter::from_fn(|| random.take(&mut free))
        .take(SAMPLES_PER_SITE * count)
        .map(|cell| cell as usize)
        .collect();
    drop(free);
    // Nobody is sent to stand in a ford or on a bridge.
    samples.stable_sort_by_key(|&cell| super::crossings::is_wet(terrain, grid, cell));
    let dry = samples.partition_point(|&cell| !super::crossings::is_wet(terrain, grid, cell));
    let mut is_town: Vec<usize> = towns.to_vec();
    is_town.sort_unstable();
    samples.truncate(dry.max(count + towns.len()));
    samples.retain(|cell| is_town.binary_search(cell).is_err());
    let mut hubs: Vec<usize> = towns.iter().chain(&samples).copied().take(count).collect();

    for _ in 0..options.relaxation {
        context.check()?;
        let finder = Finder::new(grid, &hubs.iter().map(|&hub| place(hub)).collect::<Vec<_>>(), 1.5 * across);
        let owned: Vec<(usize, usize)> =
            samples.iter().filter_map(|&cell| Some((finder.nearest(place(cell))? as usize, cell))).collect();
        let mut sums = vec![[0.0; 3]; hubs.len()];
        owned.iter().for_each(|&(site, cell)| {
            sums[site] = [sums[site][0] + place(cell)[0], sums[site][1] + place(cell)[1], sums[site][2] + 1.0]
        });
        for &(site, cell) in owned.iter().filter(|(site, _)| *site >= towns.len()) {
            let off = |cell: usize| {
                distance_squared(place(cell), [sums[site][0] / sums[site][2], sums[site][1] / sums[site][2]])
            };
            hubs[site] = if off(cell) < off(hubs[site]) { cell } else { hubs[site] };
        }
    }

    let finder = Finder::new(grid, &hubs.iter().map(|&hub| place(hub)).collect::<Vec<_>>(), 1.2 * across);
    let bends = ["bend x", "bend y"].map(|axis| Field::perlin(3, f64::from(1.2 * across), seed.stage(axis)));
    let reach = options.distortion as f32 * across;
    context.for_bands(&mut grid.cells, width, |row, band| {
        let [dx, dy] = bends.each_ref().map(|bend| bend.to_vec(band.len(), width, [0, row as i64], context.simd()));
        for (index, owner) in band.iter_mut().enumerate().filter(|(_, owner)| **owner == CellGrid::FREE) {
            let [x, y] = place(row * width + index);
            *owner = finder
                .nearest([x + reach * dx[index], y + reach * dy[index]])
                .map_or(CellGrid::FREE, |site| site as i32);
        }
    })?;
    (0..).zip(&hubs).for_each(|(region, &hub)| grid.cells[hub] = region);
    adopt_strays(grid, &hubs);
    Ok(hubs)
}

fn adopt_strays(grid: &mut CellGrid, hubs: &[usize]) {
    for piece in grid.pieces(|owner| owner >= 0) {
        let hub = hubs[grid.cells[piece.runs[0].start] as usize];
        if !piece.runs.iter().any(|run| run.contains(&hub)) {
            piece.runs.into_iter().for_each(|run| grid.cells[run].fill(CellGrid::FREE));
        }
    }
    let strays = (0..grid.cells.len()).filter(|&cell| grid.cells[cell] == CellGrid::FREE);
    let mut queue: std::collections::VecDeque<usize> =
        strays.flat_map(|cell| grid.neighbours(cell)).filter(|&cell| grid.cells[cell] >= 0).collect();
    while let Some(cell) = queue.pop_front() {
        for next in grid.neighbours(cell) {
            if grid.cells[next] == CellGrid::FREE {
                grid.cells[next] = grid.cells[cell];
                queue.push_back(next);
            }
        }
    }
}
