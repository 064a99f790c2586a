//! Towns: where the population is highest, on flat, dry ground, and apart from each other.

use super::layers::Noise;
use super::{Town, WorldOptions};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::terrain::{Cover, Terrain};
use crate::region::{CellGrid, grow};

/// Spots looked at for each town, and at least.
const SPOTS: [usize; 2] = [100, 4000];

/// The steepest ground of a town, as a rise per metre.
const FLAT: f32 = 0.2;

/// The radius of the smallest and the largest town in metres. A small map has smaller ones.
const RADII: [f32; 2] = [20.0, 42.0];

/// The cells of their middles, the most populous first.
pub(super) fn choose(
    terrain: &Terrain,
    grid: &CellGrid,
    population: &Noise,
    options: &WorldOptions,
    seed: Seed,
) -> Result<Vec<usize>> {
    let (regions, mut random) = (options.region_count(), Random::new(seed.stage("towns")));
    let wanted = options.towns.map_or((regions / 32).max(3).min(regions), |towns| towns as usize);
    let (mut free, reach) = (grow::candidates(grid, wanted), 0.6 * radius(terrain, 1.0));
    let area = free.len();
    let mut spots: Vec<(u8, f32, u32)> = Vec::new();
    for cell in std::iter::from_fn(|| random.take(&mut free)).take((SPOTS[0] * wanted).max(SPOTS[1])) {
        let [x, z] = grid.centre(cell as usize);
        let around = [
            [0.0, 0.0],
            [1.0, 0.0],
            [-1.0, 0.0],
            [0.0, 1.0],
            [0.0, -1.0],
            [0.7, 0.7],
            [-0.7, 0.7],
            [0.7, -0.7],
            [-0.7, -0.7],
        ];
        let is_flat = |[dx, dz]: [f32; 2]| {
            let [x, _, z] = terrain.land.field.point_at((x + dx * reach).max(0.0), (z + dz * reach).max(0.0));
            let [along, across] = terrain.land.field.triangle_at(x, z).1;
            along * along + across * across <= FLAT * FLAT
                && terrain.land.cover[terrain.land.field.nearest(x, z)] == Cover::Land
        };
        // 2 where all is flat. Where such spots are few, one with a flat middle and half of the rest will do.
        let grade = match around.into_iter().filter(|&by| is_flat(by)).count() {
            9 => 2,
            flat => u8::from(flat >= 4 && is_flat([0.0; 2])),
        };
        let is_dry = !super::crossings::is_wet(terrain, grid, cell as usize);
        spots.extend(is_dry.then(|| (grade, population.appeal(terrain, [x, z], 4.0 * reach), cell)));
    }
    spots.stable_sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    // A world has at least the town of its spawn, on the best ground that there is.
    let flat = spots.iter().filter(|spot| spot.0 > 0).count().max(1).min(spots.len());
    let (apart, least) = (0.72 * (area as f32 / wanted as f32).sqrt(), options.towns.map_or(1, |_| wanted));
    ensure!(
        flat >= least,
        Unsatisfiable,
        "map.towns: only {flat} of the spots looked at are flat and dry, and {least} are needed; lower map.relief"
    );
    let cells = grow::spread(grid, spots[..flat].iter().map(|spot| spot.2), wanted.min(flat), apart);
    // Unless a count was asked for, fewer towns are better than towns that run into each other.
    let mut towns: Vec<usize> = Vec::new();
    for cell in cells.into_iter().map(|cell| cell as usize) {
        let crowds = |&other: &usize| {
            (0..2).all(|axis| (grid.centre(cell)[axis] - grid.centre(other)[axis]).abs() < 4.0 * reach)
        };
        if options.towns.is_some() || !towns.iter().any(crowds) {
            towns.push(cell);
        }
    }
    Ok(towns)
}

/// `size` runs from 0 for the smallest town to 1 for the largest.
fn radius(terrain: &Terrain, size: f32) -> f32 {
    let [width, depth] = terrain.land.field.extent();
    (RADII[0] + size * (RADII[1] - RADII[0])) * (width.min(depth) / 1000.0).min(1.0)
}

/// Marks their ground.
pub(super) fn settle(terrain: &mut Terrain, grid: &CellGrid, sites: &[usize]) -> Vec<Town> {
    let town = |(index, &cell): (usize, &usize)| {
        let ([x, z], radius) = (grid.centre(cell), radius(terrain, 1.0 - (index as f32 / sites.len() as f32).sqrt()));
        let (position, width) = (terrain.land.field.point_at(x, z), terrain.land.field.width);
        for (sample, ..) in terrain.land.field.near_segment([position; 2], radius) {
            let [along, across] = terrain.land.field.rise_at(sample % width, sample / width);
            if terrain.land.cover[sample] == Cover::Land && along * along + across * across <= 2.0 * FLAT * FLAT {
                terrain.land.cover[sample] = Cover::Town;
            }
        }
        Town { region: index as u32, position, radius }
    };
    sites.iter().enumerate().map(town).collect()
}
