//! Towns: where the population is highest, on flat, dry ground, and apart from each other.
//!
//! Random cells are rated for flatness and for their appeal to settlers. The best are then taken greedily, passing over
//! those that lie too near a town already taken.

use super::crossings::is_wet;
use super::layers::LayerNoise;
use super::{Town, WorldOptions};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::terrain::heightfield::{NearSample, length_squared};
use crate::map::terrain::{Cover, Terrain};
use crate::region::{CellGrid, grow};

/// Where the options give no count, there is a town for this many regions, and at least so many towns.
const REGIONS_PER_TOWN: usize = 32;
const LEAST_USUAL_TOWNS: usize = 3;

/// The cells that are rated for each town, and the least in all. More finds better ground, and takes longer.
const CANDIDATES_PER_TOWN: usize = 100;
const LEAST_CANDIDATES: usize = 4000;

/// The steepest ground that counts as flat, as a rise per metre.
const FLAT_RISE: f32 = 0.2;

/// The radius of the smallest and of the largest town, in metres.
const LEAST_RADIUS: f32 = 20.0;
const MOST_RADIUS: f32 = 42.0;

/// On a map whose shorter side is fewer metres than this, towns shrink in proportion.
const FULL_SIZE_SIDE: f32 = 1000.0;

/// A town's core, which must be flat, as a share of the largest town's radius.
const CORE_SHARE: f32 = 0.6;

/// Where the ground is tested around a candidate's middle, in radii of the core.
const CORE_RING: [[f32; 2]; 8] =
    [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0], [0.7, 0.7], [-0.7, 0.7], [0.7, -0.7], [-0.7, -0.7]];

/// A candidate with a flat middle is partly flat if this many points of the ring are flat too.
const LEAST_FLAT_POINTS: usize = 3;

/// How far from a town water still adds to its appeal, in radii of the core.
const WATER_REACH: f32 = 4.0;

/// Two towns run into each other if they are fewer radii of the core apart than this along both axes.
const CROWDED_WITHIN: f32 = 4.0;

/// The distance that towns try to keep, as a share of what they would have on an even grid over the walkable land.
const SPACING_SHARE: f32 = 0.72;

/// What water nearby adds to a candidate's appeal, and what it would lose at the height of the peak. The population's
/// noise, which these are added to, runs from about -1 to 1.
const FRESH_WATER_APPEAL: f32 = 0.3;
const SEA_APPEAL: f32 = 0.05;
const HEIGHT_PENALTY: f32 = 0.4;

/// How flat a town's core would be, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Flatness {
    Steep,
    /// Good enough where flat cores are few.
    PartlyFlat,
    Flat,
}

/// A dry cell that could be the middle of a town.
struct Candidate {
    cell: u32,
    flatness: Flatness,
    appeal: f32,
}

/// Chooses the cells at the middles of the towns, the most populous first.
pub(super) fn choose(
    terrain: &Terrain,
    grid: &CellGrid,
    population: &LayerNoise,
    options: &WorldOptions,
    seed: Seed,
) -> Result<Vec<usize>> {
    let regions = options.region_count();
    let usual = (regions / REGIONS_PER_TOWN).max(LEAST_USUAL_TOWNS).min(regions);
    let wanted = options.towns.map_or(usual, |towns| towns as usize);
    let core_radius = CORE_SHARE * radius(terrain, 1.0);
    let mut free_cells = grow::candidates(grid, wanted);
    let spacing = SPACING_SHARE * (free_cells.len() as f32 / wanted as f32).sqrt();

    // Rate random cells, and sort them with the flattest first, and among those the most appealing.
    let mut random = Random::new(seed.stage("towns"));
    let mut candidates = Vec::new();
    for _ in 0..(CANDIDATES_PER_TOWN * wanted).max(LEAST_CANDIDATES) {
        let Some(cell) = random.take(&mut free_cells) else { break };
        if is_wet(terrain, grid, cell as usize) {
            continue;
        }
        let middle = grid.centre(cell as usize);
        candidates.push(Candidate {
            cell,
            flatness: flatness(terrain, middle, core_radius),
            appeal: appeal(terrain, population, middle, WATER_REACH * core_radius),
        });
    }
    candidates.stable_sort_by(|a, b| b.flatness.cmp(&a.flatness).then(b.appeal.total_cmp(&a.appeal)));

    // Drop the steep ones. But a world needs a town for its spawn, so the best is kept however steep it is.
    let not_steep = candidates.partition_point(|candidate| candidate.flatness != Flatness::Steep);
    candidates.truncate(not_steep.max(1));
    let flat = candidates.len();
    let least = if options.towns.is_some() { wanted } else { 1 };
    ensure!(
        flat >= least,
        Unsatisfiable,
        "map.towns: only {flat} of the spots looked at are flat and dry, and {least} are needed; lower map.relief"
    );

    // Take the best that keep their distance. Unless a count was asked for, fewer towns are better than towns that run
    // into each other.
    let mut towns: Vec<usize> = Vec::new();
    for cell in grow::pick_apart(grid, candidates.iter().map(|candidate| candidate.cell), wanted.min(flat), spacing) {
        let [x, z] = grid.centre(cell as usize);
        let runs_into = |&other: &usize| {
            let [other_x, other_z] = grid.centre(other);
            (x - other_x).abs() < CROWDED_WITHIN * core_radius && (z - other_z).abs() < CROWDED_WITHIN * core_radius
        };
        if options.towns.is_some() || !towns.iter().any(runs_into) {
            towns.push(cell as usize);
        }
    }
    Ok(towns)
}

/// How flat the core of a town at this position would be. Ground under water does not count as flat.
fn flatness(terrain: &Terrain, [x, z]: [f32; 2], core_radius: f32) -> Flatness {
    let field = &terrain.land.field;
    let is_flat = |[dx, dz]: [f32; 2]| {
        // A point that is off the map is moved to its side.
        let [x, _, z] = field.point_at((x + dx * core_radius).max(0.0), (z + dz * core_radius).max(0.0));
        length_squared(field.triangle_at(x, z).rise) <= FLAT_RISE * FLAT_RISE
            && terrain.land.cover[field.nearest(x, z)] == Cover::Land
    };
    if !is_flat([0.0, 0.0]) {
        return Flatness::Steep;
    }
    let flat_points = CORE_RING.into_iter().filter(|&offset| is_flat(offset)).count();
    if flat_points == CORE_RING.len() {
        Flatness::Flat
    } else if flat_points >= LEAST_FLAT_POINTS {
        Flatness::PartlyFlat
    } else {
        Flatness::Steep
    }
}

/// How much people would like to live at a position. They like low ground, and water within `reach` metres, fresh water
/// most of all.
fn appeal(terrain: &Terrain, population: &LayerNoise, [x, z]: [f32; 2], reach: f32) -> f32 {
    const STEPS: usize = 8;
    let field = &terrain.land.field;

    // Look for water in even steps along the four directions of the grid.
    let mut water_appeal: f32 = 0.0;
    for step in 1..=STEPS {
        let metres = reach * step as f32 / STEPS as f32;
        for [x, z] in [[x + metres, z], [x - metres, z], [x, z + metres], [x, z - metres]] {
            let cover = terrain.land.cover[field.nearest(x, z)];
            if cover.is_wet() {
                water_appeal = water_appeal.max(if cover == Cover::Sea { SEA_APPEAL } else { FRESH_WATER_APPEAL });
            }
        }
    }
    let level = terrain.paint.level(&terrain.land, field.nearest(x, z));
    population.at([x, z]) + water_appeal - HEIGHT_PENALTY * level
}

/// A town's radius in metres. `size` runs from 0 for the smallest town to 1 for the largest.
fn radius(terrain: &Terrain, size: f32) -> f32 {
    let [width, depth] = terrain.land.field.extent();
    let map_scale = (width.min(depth) / FULL_SIZE_SIDE).min(1.0);
    (LEAST_RADIUS + size * (MOST_RADIUS - LEAST_RADIUS)) * map_scale
}

/// Makes a town at each of these cells, and marks its ground on the terrain.
pub(super) fn settle(terrain: &mut Terrain, grid: &CellGrid, town_cells: &[usize]) -> Vec<Town> {
    let mut towns = Vec::with_capacity(town_cells.len());
    for (index, &cell) in town_cells.iter().enumerate() {
        // The square root gives a few large towns and many small ones.
        let size = 1.0 - (index as f32 / town_cells.len() as f32).sqrt();
        let radius = radius(terrain, size);
        let field = &terrain.land.field;
        let [x, z] = grid.centre(cell);
        let position = field.point_at(x, z);

        // The town takes the open ground within its radius, which may be somewhat steeper than its core.
        for NearSample { sample, .. } in field.near_segment([position; 2], radius) {
            let rise = field.rise_at(sample % field.width, sample / field.width);
            if terrain.land.cover[sample] == Cover::Land && length_squared(rise) <= 2.0 * FLAT_RISE * FLAT_RISE {
                terrain.land.cover[sample] = Cover::Town;
            }
        }
        towns.push(Town { region: index as u32, position, radius });
    }
    towns
}
