//! Voronoi regions over the walkable cells.
//!
//! Each region has a *site*, the cell that it is centred on. Sites start at random and are evened out by Lloyd's
//! relaxation. Ours runs on a random subset of the cells, and moves each site to the cell of that subset nearest to its
//! region's centroid, so that a site always stays on walkable ground.
//!
//! Each cell then goes to the site nearest to where noise has moved it, which bends the borders. A river or a cliff may
//! cut a region in two. The part without the site goes to its neighbours, so that every region can be walked from end
//! to end.

use std::collections::VecDeque;

use super::WorldOptions;
use super::crossings::is_wet;
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::terrain::Terrain;
use crate::map::terrain::heightfield::length_squared;
use crate::noise::Field;
use crate::region::{CellGrid, grow};

/// The size of the random subset, in cells for each site. More finds truer centroids, and takes longer.
const SUBSET_PER_SITE: usize = 48;

/// The side of a [`SiteIndex`]'s squares, in widths of a region. Smaller squares are faster, but leave more cells with
/// no site in reach. Sites lie less evenly before they are relaxed, so the squares are larger then.
const RELAXATION_SQUARE: f32 = 1.5;
const FINAL_SQUARE: f32 = 1.2;

/// The wavelength of the noise that bends the borders, in widths of a region.
const BEND_WAVELENGTH: f32 = 1.2;

/// A cell's column and row. All positions and distances in this file are in cells.
fn position_of(cell: usize, width: usize) -> [f32; 2] {
    [(cell % width) as f32, (cell / width) as f32]
}

fn distance_squared(from: [f32; 2], to: [f32; 2]) -> f32 {
    length_squared([from[0] - to[0], from[1] - to[1]])
}

#[derive(Clone, Copy)]
struct Site {
    region: u32,
    position: [f32; 2],
}

/// A uniform grid of squares, for finding the nearest site.
struct SiteIndex {
    side: f32,
    columns: usize,
    /// Each square lists the sites in it and in the eight around it, so that a query reads only one list.
    squares: Vec<Vec<Site>>,
}

impl SiteIndex {
    fn new(grid: &CellGrid, sites: &[usize], side: f32) -> Self {
        let [columns, rows] = [grid.width, grid.height].map(|cells| (cells as f32 / side) as usize + 1);
        let mut squares = vec![Vec::new(); columns * rows];
        for (region, &cell) in (0..).zip(sites) {
            let position = position_of(cell, grid.width);
            let [x, y] = position.map(|along| (along / side) as usize);
            for row in y.saturating_sub(1)..(y + 2).min(rows) {
                for column in x.saturating_sub(1)..(x + 2).min(columns) {
                    squares[row * columns + column].push(Site { region, position });
                }
            }
        }
        Self { side, columns, squares }
    }

    /// The region whose site is nearest, among those in the squares around a position. There may be none.
    fn nearest(&self, position: [f32; 2]) -> Option<u32> {
        let [x, y] = position.map(|along| (along / self.side) as usize);
        let square = self.squares.get(y * self.columns + x.min(self.columns - 1))?;
        // Distances are not negative, so their bits sort as they do. With the distance in the high half of a key and
        // the region in the low half, one integer minimum finds the nearest site and breaks ties, without a branch.
        let key =
            |site: &Site| u64::from(distance_squared(position, site.position).to_bits()) << 32 | u64::from(site.region);
        let least_key = square.iter().map(key).min()?;
        Some(least_key as u32)
    }
}

/// Gives the free cells to regions, and returns each region's site. The towns and clearings are the first sites, and do
/// not move. Each of those that has a radius, in metres, owns all that it can reach within it.
pub(super) fn divide(
    grid: &mut CellGrid,
    terrain: &Terrain,
    fixed_cells: &[usize],
    radii: &[f32],
    options: &WorldOptions,
    seed: Seed,
    context: &Context,
) -> Result<Vec<usize>> {
    let claimed = claim_discs(grid, fixed_cells, radii);
    let free_cells = grow::candidates(grid, options.region_count());
    let count = options.region_count().min(free_cells.len() + radii.len()).max(fixed_cells.len());
    let region_width = ((free_cells.len() + claimed) as f32 / count as f32).sqrt();

    // The subset is in random order, so its first cells serve as the other sites.
    let subset = draw_subset(grid, terrain, free_cells, fixed_cells, count, seed);
    let mut sites: Vec<usize> = fixed_cells.iter().chain(&subset).copied().take(count).collect();
    for _ in 0..options.relaxation {
        context.check_cancelled()?;
        relax(grid, &mut sites, fixed_cells.len(), &subset, region_width);
    }

    // Give each free cell to the nearest site. One with no site in reach stays free for now.
    let index = SiteIndex::new(grid, &sites, FINAL_SQUARE * region_width);
    let wavelength = f64::from(BEND_WAVELENGTH * region_width);
    let bends = ["bend x", "bend y"].map(|stage| Field::perlin(3, wavelength, seed.stage(stage)));
    let reach = options.distortion as f32 * region_width;
    let width = grid.width;
    context.for_bands(&mut grid.cells, width, |row, band| {
        let [dx, dy] = bends.each_ref().map(|bend| bend.to_vec(band.len(), width, [0, row as i64], context.simd()));
        for (i, owner) in band.iter_mut().enumerate() {
            if *owner == CellGrid::FREE {
                let [x, y] = position_of(row * width + i, width);
                let nearest = index.nearest([x + reach * dx[i], y + reach * dy[i]]);
                *owner = nearest.map_or(CellGrid::FREE, |region| region as i32);
            }
        }
    })?;

    // Bending may have given a site's own cell to another region. Take it back, and then make each region one piece.
    for (region, &site) in (0..).zip(&sites) {
        grid.cells[site] = region;
    }
    free_cut_off_pieces(grid, &sites);
    grow_into_free_cells(grid);
    Ok(sites)
}

/// Gives each region the free cells within a radius of its site, and returns how many those are in all.
fn claim_discs(grid: &mut CellGrid, sites: &[usize], radii: &[f32]) -> usize {
    let mut claimed = 0;
    for ((region, &site), radius) in (0..).zip(sites).zip(radii) {
        let reach = radius / grid.cell_size + 1.0;
        let middle = position_of(site, grid.width);
        for cell in crate::map::scenery::cells_in_box(grid, grid.centre(site), [2.0 * reach * grid.cell_size; 2], 0.0) {
            if grid.cells[cell] == CellGrid::FREE
                && distance_squared(position_of(cell, grid.width), middle) <= reach * reach
            {
                grid.cells[cell] = region;
                claimed += 1;
            }
        }
    }
    claimed
}

/// Draws the cells that relaxation looks at, and that `count` sites may stand on. None of them is a fixed site's.
fn draw_subset(
    grid: &CellGrid,
    terrain: &Terrain,
    mut free_cells: Vec<u32>,
    fixed_cells: &[usize],
    count: usize,
    seed: Seed,
) -> Vec<usize> {
    let mut random = Random::new(seed.stage("sites"));
    let mut subset = Vec::new();
    for _ in 0..SUBSET_PER_SITE * count {
        let Some(cell) = random.take(&mut free_cells) else { break };
        subset.push(cell as usize);
    }

    // A site is where quests send the player, so it should not be in a ford or on a bridge. Wet cells are kept only
    // where there are too few dry ones.
    subset.stable_sort_by_key(|&cell| is_wet(terrain, grid, cell));
    let dry_count = subset.partition_point(|&cell| !is_wet(terrain, grid, cell));
    subset.truncate(dry_count.max(count + fixed_cells.len()));

    let mut sorted_fixed = fixed_cells.to_vec();
    sorted_fixed.sort_unstable();
    subset.retain(|cell| sorted_fixed.binary_search(cell).is_err());
    subset
}

/// One round of Lloyd's relaxation. The first `fixed_count` sites stay where they are.
fn relax(grid: &CellGrid, sites: &mut [usize], fixed_count: usize, subset: &[usize], region_width: f32) {
    #[derive(Clone, Copy, Default)]
    struct Sum {
        x: f32,
        y: f32,
        count: f32,
    }

    // Give each cell of the subset to the nearest site, and add up the positions in each region.
    let index = SiteIndex::new(grid, sites, RELAXATION_SQUARE * region_width);
    let mut sums = vec![Sum::default(); sites.len()];
    let mut members = Vec::with_capacity(subset.len());
    for &cell in subset {
        let [x, y] = position_of(cell, grid.width);
        let Some(region) = index.nearest([x, y]) else { continue };
        let sum = &mut sums[region as usize];
        sum.x += x;
        sum.y += y;
        sum.count += 1.0;
        members.push((region as usize, cell));
    }

    // Move each site to the member of its region that is nearest to the centroid.
    for (region, cell) in members {
        if region < fixed_count {
            continue;
        }
        let Sum { x, y, count } = sums[region];
        let from_centroid = |cell: usize| distance_squared(position_of(cell, grid.width), [x / count, y / count]);
        if from_centroid(cell) < from_centroid(sites[region]) {
            sites[region] = cell;
        }
    }
}

/// Frees each connected piece of a region that does not hold the region's site.
fn free_cut_off_pieces(grid: &mut CellGrid, sites: &[usize]) {
    for piece in grid.pieces(|owner| owner >= 0) {
        let site = sites[grid.cells[piece.runs[0].start] as usize];
        let has_site = piece.runs.iter().any(|run| run.contains(&site));
        if !has_site {
            for run in piece.runs {
                grid.cells[run].fill(CellGrid::FREE);
            }
        }
    }
}

/// Lets all regions grow at once into the free cells that they can reach.
///
/// This is a breadth-first search on the grid itself. Its order decides who gets each cell, and so is part of every
/// seed's result.
fn grow_into_free_cells(grid: &mut CellGrid) {
    // Start from the owned cells that touch a free one.
    let mut queue = VecDeque::new();
    for (cell, &owner) in grid.cells.iter().enumerate() {
        if owner == CellGrid::FREE {
            queue.extend(grid.neighbours(cell).filter(|&next| grid.cells[next] >= 0));
        }
    }
    while let Some(cell) = queue.pop_front() {
        for next in grid.neighbours(cell) {
            if grid.cells[next] == CellGrid::FREE {
                grid.cells[next] = grid.cells[cell];
                queue.push_back(next);
            }
        }
    }
}
