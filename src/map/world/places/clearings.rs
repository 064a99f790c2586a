//! Finds level, open ground for sites, spread evenly over all the land that can be reached.
//!
//! This is dart throwing, as in Poisson-disc sampling. Random cells are rated by how much gentle ground lies around them,
//! and the roomiest are taken first, passing over those too near to a town or to one already taken. Cramped ones then
//! fill the gaps, so that rough country has its shrines and dens too.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::super::Town;
use super::super::crossings::{BridgePlanner, Footing};
use super::super::road_search::RoadSearch;
use super::levelling::Terrace;
use super::{Flat, flat, gap};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::terrain::Terrain;
use crate::region::CellGrid;

/// The least distance between two sites, and from a site to the edge of a town, in metres. No walkable ground is then
/// much further than this from one, and a character runs it in half a minute.
const USUAL_SPACING: f32 = 105.0;

/// Where more sites are needed, the spacing shrinks by this factor until they fit, but not below so many
/// metres.
const CROWDING: f32 = 0.85;
const LEAST_SPACING: f32 = 40.0;

/// The radii of open ground that a clearing can have, in metres.
const ROOMS: [f32; 3] = [17.0, 12.0, 7.0];

/// The steepest mean rise per metre from the middle of a clearing to any cell of it.
const GENTLE_RISE: f32 = 0.24;

/// The share of its unevenness that a clearing loses.
const LEVELLING: f32 = 0.75;

/// One cell in each square of this many metres is rated.
const CANDIDATE_SQUARE: f32 = 22.0;

/// Open ground that a site will be built on.
#[derive(Clone, Copy)]
pub(super) struct Clearing {
    pub cell: usize,
    /// Its radius in metres.
    pub room: f32,
}

/// What clearings are chosen from: the ground once its roads are known.
pub(super) struct Prospect<'a> {
    pub terrain: &'a Terrain,
    pub grid: &'a CellGrid,
    pub planner: &'a BridgePlanner,
    pub search: &'a RoadSearch,
    pub towns: &'a [Town],
}

impl Prospect<'_> {
    /// Exactly `wanted` clearings; or else as many as lie well apart, but from `least` to `most` if they can be.
    pub fn choose(&self, wanted: Option<u32>, [least, most]: [usize; 2], seed: Seed) -> Result<Vec<Clearing>> {
        let candidates = self.rate(seed);
        let Some(wanted) = wanted.map(|count| count as usize) else {
            // On a small map sites crowd together, and where there are few regions to hold them they thin out evenly.
            let mut spacing = USUAL_SPACING;
            let mut chosen = self.pick_apart(&candidates, spacing);
            while chosen.len() < least && spacing > LEAST_SPACING {
                spacing = (spacing * CROWDING).max(LEAST_SPACING);
                chosen = self.pick_apart(&candidates, spacing);
            }
            while spacing >= USUAL_SPACING && chosen.len() > most.max(1) {
                spacing /= CROWDING;
                chosen = self.pick_apart(&candidates, spacing);
            }
            chosen.truncate(most);
            return Ok(chosen);
        };

        // Start wide enough for a few sites to spread over the whole map.
        let [width, depth] = self.terrain.land.field.extent();
        let mut spacing = (width * depth / wanted.max(1) as f32).sqrt();
        let mut chosen = Vec::new();
        while chosen.len() < wanted && spacing > LEAST_SPACING {
            chosen = self.pick_apart(&candidates, spacing);
            spacing *= CROWDING;
        }
        if chosen.len() < wanted {
            chosen = self.pick_apart(&candidates, LEAST_SPACING);
        }
        let fit = chosen.len();
        ensure!(
            fit >= wanted,
            Unsatisfiable,
            "map.sites: {wanted} do not fit on this land, but {fit} would; or make the map larger or lower map.relief"
        );
        chosen.truncate(wanted);
        Ok(chosen)
    }

    /// A cell from each square of a jittered grid, if it has any room, the roomiest first and otherwise at random.
    fn rate(&self, seed: Seed) -> Vec<Clearing> {
        let grid = self.grid;
        let side = ((CANDIDATE_SQUARE / grid.cell_size) as usize).max(1);
        let mut random = Random::new(seed.stage("clearings"));
        let mut rated = Vec::new();
        for top in (0..grid.height).step_by(side) {
            for left in (0..grid.width).step_by(side) {
                let row = top + random.below(side.min(grid.height - top));
                let cell = row * grid.width + left + random.below(side.min(grid.width - left));
                if self.search.town_of(cell).is_some() {
                    let rank = ROOMS.iter().rev().take_while(|&&room| self.has_room(cell, room)).count();
                    rated.extend((rank > 0).then(|| (Reverse(rank), random.below(1 << 30), cell)));
                }
            }
        }
        rated.stable_sort();
        rated.into_iter().map(|(Reverse(rank), _, cell)| Clearing { cell, room: ROOMS[ROOMS.len() - rank] }).collect()
    }

    /// Whether all cells within a radius are dry, gentle and clear of roads.
    fn has_room(&self, cell: usize, radius: f32) -> bool {
        let grid = self.grid;
        let reach = (radius / grid.cell_size + 0.5) as usize;
        let [x, y] = [cell % grid.width, cell / grid.width];
        if x <= reach || y <= reach || x + reach + 1 >= grid.width || y + reach + 1 >= grid.height {
            return false;
        }
        (y - reach..=y + reach).all(|row| {
            (x - reach..=x + reach).all(|column| {
                let other = row * grid.width + column;
                let metres = gap([x as f32, y as f32], [column as f32, row as f32]) * grid.cell_size;
                let rise = (self.search.height_of(other) - self.search.height_of(cell)).abs();
                metres > radius + grid.cell_size / 2.0
                    || self.planner.footing[other] == Footing::Dry
                        && !self.planner.is_reserved(other)
                        && rise <= GENTLE_RISE * (metres + grid.cell_size)
            })
        })
    }

    /// Takes each candidate in turn that keeps its distance.
    fn pick_apart(&self, candidates: &[Clearing], spacing: f32) -> Vec<Clearing> {
        // A town counts as a ring of sites. The squares are only looked up, so their order reaches no result.
        let from_town = spacing.min(USUAL_SPACING) / 2.0 + ROOMS[0];
        let side = self.towns.iter().map(|town| town.radius + from_town).fold(spacing, f32::max);
        let square_of = |at: Flat| at.map(|metres| (metres / side) as i32);
        let mut discs = HashMap::<[i32; 2], Vec<(Flat, f32)>>::new();
        for town in self.towns {
            discs
                .entry(square_of(flat(town.position)))
                .or_default()
                .push((flat(town.position), town.radius + from_town));
        }

        let mut chosen = Vec::new();
        for &clearing in candidates {
            let at = self.grid.centre(clearing.cell);
            let [x, y] = square_of(at);
            let around = (y - 1..=y + 1).flat_map(|row| (x - 1..=x + 1).map(move |column| [column, row]));
            if around.filter_map(|square| discs.get(&square)).flatten().all(|&(other, apart)| gap(at, other) >= apart) {
                discs.entry([x, y]).or_default().push((at, spacing));
                chosen.push(clearing);
            }
        }
        chosen
    }
}

impl Clearing {
    /// Evens out its ground, as far as that moves no bank or bridge and leaves all walkable that was.
    pub fn level(self, terrain: &mut Terrain, grid: &CellGrid, planner: &BridgePlanner) {
        let middle = grid.centre(self.cell);
        let is_fixed = |terrain: &Terrain, sample: usize| {
            let field = &terrain.land.field;
            let at = [sample % field.width, sample / field.width].map(|index| index as f32 * field.spacing);
            let cell = grid.nearest_cell(at[0], at[1]);
            let footing = planner.footing[cell];
            footing == Footing::Wet || footing == Footing::Steep && planner.is_reserved(cell)
        };
        Terrace { middle, radius: self.room, strength: LEVELLING }.level(terrain, &is_fixed, true);
    }
}
