//! Towns: where the population is highest, on flat, dry ground, and apart from each other.
//!
//! Random cells are rated for flatness and for their appeal to settlers. The best are then taken greedily, passing over
//! those that lie too near a town already taken. From edition 2 on, each island that is large enough is given a town first,
//! and a few more are ports.

use super::crossings::is_wet;
use super::layers::LayerNoise;
use super::{Town, WorldOptions};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::edition::PLACES;
use crate::map::terrain::heightfield::{NearSample, length_squared};
use crate::map::terrain::{Cover, Terrain};
use crate::region::{CellGrid, Piece, grow};

/// Where the options give no count, there are at least so many towns.
const LEAST_USUAL_TOWNS: usize = 3;

/// How many towns there are, and how large.
struct Scale {
    /// Where the options give no count, there is a town for this many regions.
    regions_per_town: usize,
    /// The radius of the smallest and of the largest town, in metres.
    radii: [f32; 2],
    /// The radius below which no town shrinks on a small map.
    least_radius: f32,
    /// A town's core, which must be flat, as a share of the largest town's radius.
    core_share: f32,
}

const OF_SCATTERED_HOUSES: Scale =
    Scale { regions_per_town: 32, radii: [20.0, 42.0], least_radius: 0.0, core_share: 0.6 };
const OF_STREETS: Scale = Scale { regions_per_town: 48, radii: [42.0, 88.0], least_radius: 28.0, core_share: 0.45 };

/// One town in so many is put by the sea. It then has the sea between these distances from its middle, in metres.
pub(super) const TOWNS_PER_PORT: usize = 4;
const PORT_DISTANCE: [f32; 2] = [30.0, 55.0];

/// The largest town keeps this many metres from the sea where it can, which leaves it room on all sides.
const INLAND_DISTANCE: f32 = 120.0;

/// An island is given a town if it has this many square metres of land.
const LEAST_ISLAND: f32 = 12_000.0;

/// The cells that are rated for each town, and the least in all. More finds better ground, and takes longer.
const CANDIDATES_PER_TOWN: usize = 100;
const LEAST_CANDIDATES: usize = 4000;

/// The steepest ground that counts as flat, as a rise per metre.
const FLAT_RISE: f32 = 0.2;

/// On a map whose shorter side is fewer metres than this, towns shrink in proportion.
const FULL_SIZE_SIDE: f32 = 1000.0;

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
    let scale = Scale::of(options);
    let has_ports = options.edition >= PLACES;
    let usual = (regions / scale.regions_per_town).max(LEAST_USUAL_TOWNS).min(regions);
    let mut wanted = options.towns.map_or(usual, |towns| towns as usize);
    let core_radius = scale.core_share * scale.radius(terrain, 1.0);
    let mut free_cells = grow::candidates(grid, if has_ports { regions } else { wanted });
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

    let mut islets = Vec::new();
    if has_ports {
        islets = put_ports_first(&mut candidates, terrain, grid, wanted, spacing);
        if options.towns.is_none() {
            wanted = (wanted + islets.len() / 2).max(1 + islets.len()).min(regions);
        }
    }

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
    // The towns of outer islands are the smallest.
    towns.stable_sort_by_key(|&cell| islets.contains(&(cell as u32)));
    Ok(towns)
}

/// Moves to the front the best inland candidate, a port on each island, a few more ports, and the others inland. Returns the cells of
/// those on outer islands.
fn put_ports_first(
    candidates: &mut Vec<Candidate>,
    terrain: &Terrain,
    grid: &CellGrid,
    wanted: usize,
    spacing: f32,
) -> Vec<u32> {
    let field = &terrain.land.field;
    let is_sea = |[x, z]: [f32; 2]| terrain.land.cover[field.nearest(x, z)] == Cover::Sea;
    let has_sea_at = |index: usize, metres: f32| {
        let [x, z] = grid.centre(candidates[index].cell as usize);
        CORE_RING.iter().any(|[dx, dz]| is_sea([x + dx * metres, z + dz * metres]))
    };
    let is_port = |&index: &usize| !has_sea_at(index, PORT_DISTANCE[0]) && has_sea_at(index, PORT_DISTANCE[1]);
    let is_inland = |&index: &usize| !has_sea_at(index, PORT_DISTANCE[1]) && !has_sea_at(index, INLAND_DISTANCE);

    // Find the islands, the largest first, and the candidates on each.
    let cells = (0..grid.cells.len()).map(|cell| i32::from(is_sea(grid.centre(cell)))).collect();
    let mut islands = CellGrid { cells, ..*grid }.pieces(|is_sea| is_sea == 0);
    islands.stable_sort_by_key(|island| std::cmp::Reverse(island.size));
    let is_large = |island: &Piece| island.size as f32 * grid.cell_size * grid.cell_size >= LEAST_ISLAND;
    let on_island = |island: &Piece| -> Vec<usize> {
        let has = |cell: usize| {
            island.runs.get(island.runs.partition_point(|run| run.end <= cell)).is_some_and(|run| run.start <= cell)
        };
        (0..candidates.len()).filter(|&index| has(candidates[index].cell as usize)).collect()
    };
    let Some((mainland, others)) = islands.split_first() else { return Vec::new() };

    let mainland = on_island(mainland);
    let mut first: Vec<usize> =
        mainland.iter().copied().find(is_inland).or(mainland.first().copied()).into_iter().collect();
    let mut islets = Vec::new();
    for on_it in others.iter().take_while(|island| is_large(island)).map(on_island) {
        let best = on_it.iter().copied().find(is_port).or(on_it.first().copied());
        first.extend(best);
        islets.extend(best.map(|index| candidates[index].cell));
    }
    let most = first.len() + wanted.div_ceil(TOWNS_PER_PORT);
    let at = |index: usize| grid.centre(candidates[index].cell as usize);
    for port in mainland.into_iter().filter(is_port) {
        let is_apart = |&other: &usize| {
            length_squared([at(port)[0] - at(other)[0], at(port)[1] - at(other)[1]]).sqrt()
                > 1.5 * spacing * grid.cell_size
        };
        if first.len() < most && first.iter().all(is_apart) {
            first.push(port);
        }
    }

    let inland: Vec<bool> = (0..candidates.len()).map(|index| is_inland(&index)).collect();
    let mut ranked: Vec<(usize, Candidate)> = std::mem::take(candidates).into_iter().enumerate().collect();
    ranked.stable_sort_by_key(|(index, _)| {
        (first.iter().position(|own| own == index).unwrap_or(usize::MAX), !inland[*index])
    });
    candidates.extend(ranked.into_iter().map(|(_, candidate)| candidate));
    islets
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

impl Scale {
    fn of(options: &WorldOptions) -> &'static Self {
        if options.edition >= PLACES { &OF_STREETS } else { &OF_SCATTERED_HOUSES }
    }

    /// A town's radius in metres. `size` runs from 0 for the smallest town to 1 for the largest.
    fn radius(&self, terrain: &Terrain, size: f32) -> f32 {
        let [width, depth] = terrain.land.field.extent();
        let map_scale = (width.min(depth) / FULL_SIZE_SIDE).min(1.0);
        let [least, most] = self.radii;
        ((least + size * (most - least)) * map_scale).max(self.least_radius)
    }
}

/// Makes a town at each of these cells.
pub(super) fn found(terrain: &Terrain, grid: &CellGrid, town_cells: &[usize], options: &WorldOptions) -> Vec<Town> {
    let middles: Vec<[f32; 2]> = town_cells.iter().map(|&cell| grid.centre(cell)).collect();
    let mut towns = Vec::with_capacity(middles.len());
    for (index, &[x, z]) in middles.iter().enumerate() {
        // The square root gives a few large towns and many small ones.
        let size = 1.0 - (index as f32 / middles.len() as f32).sqrt();
        let mut radius = Scale::of(options).radius(terrain, size);
        if options.edition >= PLACES {
            // Towns with streets must not run into each other.
            let squares = middles.iter().map(|other| length_squared([other[0] - x, other[1] - z]));
            radius = radius.min(squares.filter(|&square| square > 0.0).fold(f32::MAX, f32::min).sqrt() / 2.0);
        }
        towns.push(Town { region: index as u32, position: terrain.land.field.point_at(x, z), radius });
    }
    towns
}

/// Marks the open ground within a town's radius, which may be somewhat steeper than its core.
pub(super) fn mark_ground(terrain: &mut Terrain, town: &Town) {
    let field = &terrain.land.field;
    for NearSample { sample, .. } in field.near_segment([town.position; 2], town.radius) {
        let rise = field.rise_at(sample % field.width, sample / field.width);
        if terrain.land.cover[sample] == Cover::Land && length_squared(rise) <= 2.0 * FLAT_RISE * FLAT_RISE {
            terrain.land.cover[sample] = Cover::Town;
        }
    }
}
