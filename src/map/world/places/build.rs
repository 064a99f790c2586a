//! Runs the stages of a world's places: those that go with its roads, and those that follow its regions.

use super::super::crossings::BridgePlanner;
use super::super::road_search::RoadSearch;
use super::super::towns::TOWNS_PER_PORT;
use super::super::{Road, Town, WorldOptions, roads};
use super::clearings::{Clearing, Prospect};
use super::harbours::{self, Landing};
use super::levelling::Terrace;
use super::plots::Township;
use super::sites::Lot;
use super::yard::Yard;
use super::{Ferry, Path, Places, flat, names};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::terrain::Terrain;
use crate::pack::Content;
use crate::region::{CellGrid, RegionGraph, RegionId};

/// The share of its unevenness that a town's ground loses.
const TOWN_LEVELLING: f32 = 0.7;

/// A town of fewer cells than this in radius is not levelled, since that could make the next town's middle too steep.
const LEAST_LEVELLED_CELLS: f32 = 5.0;

/// A path is this share of a road's width.
const PATH_WIDTH: f32 = 0.5;

/// Unless a number is asked for, at most one region in so many has a site.
const REGIONS_PER_SITE: usize = 3;

/// A site faces the point of its path that is this many steps away.
const APPROACH_STEPS: usize = 4;

pub(in crate::map::world) fn level_towns(terrain: &mut Terrain, towns: &[Town], cell_size: f32) {
    for town in towns.iter().filter(|town| town.radius >= LEAST_LEVELLED_CELLS * cell_size) {
        let terrace = Terrace { middle: flat(town.position), radius: town.radius, strength: TOWN_LEVELLING };
        terrace.level(terrain, &|terrain, sample| terrain.land.cover[sample].is_wet(), false);
    }
}

/// Where the sites, the piers and their paths will be.
#[derive(Default)]
pub(in crate::map::world) struct Plan {
    clearings: Vec<Clearing>,
    /// By town, its landing if it is to have a pier.
    landings: Vec<Option<Landing>>,
    /// The two towns of each ferry.
    ferries: Vec<[usize; 2]>,
    /// The cells of the path from each clearing, and then from each landing.
    trails: Vec<Vec<usize>>,
    /// The same once they are paved.
    paths: Vec<Path>,
}

impl Plan {
    /// Chooses the clearings and the landings, and the paths from them to the roads, with their bridges.
    pub fn draw(
        (terrain, grid): (&mut Terrain, &mut CellGrid),
        (planner, search): (&mut BridgePlanner, &RoadSearch),
        towns: &[Town],
        options: &WorldOptions,
        pack: &Content,
        seed: Seed,
    ) -> Result<Self> {
        let spare_regions = options.region_count().saturating_sub(towns.len());
        let wanted = options.sites.unwrap_or(0) as usize;
        ensure!(
            wanted <= spare_regions,
            Unsatisfiable,
            "map.sites: {wanted} do not fit, but {spare_regions} would, since each has a region and {} are towns; or raise map.regions",
            towns.len()
        );
        let prospect = Prospect { terrain, grid, planner, search, towns };
        let most = spare_regions / REGIONS_PER_SITE;
        let least: u32 = pack.sites.values().filter(|rule| !rule.names.is_empty()).map(|rule| rule.at_least).sum();
        let clearings = prospect.choose(options.sites, [most.min(least as usize), most], seed)?;

        let mut landings = harbours::find_landings(terrain, grid, search, towns);
        let ferries = harbours::choose_ferries(&landings, search);
        let mut ports_left = towns.len().div_ceil(TOWNS_PER_PORT);
        for (town, landing) in landings.iter_mut().enumerate() {
            let is_port = ports_left > 0 && landing.is_some_and(|landing| landing.is_in_town);
            ports_left -= usize::from(is_port);
            landing.take_if(|_| !is_port && !ferries.as_flattened().contains(&town));
        }

        // The nearest to a town go first, so that the paths of those beyond can join theirs.
        let of_landings = landings.iter().flatten().map(|landing| landing.cell);
        let mut starts: Vec<(usize, usize)> =
            clearings.iter().map(|clearing| clearing.cell).chain(of_landings).enumerate().collect();
        starts.stable_sort_by_key(|&(_, cell)| search.cost_of(cell));
        let mut trails = vec![Vec::new(); starts.len()];
        for (index, cell) in starts {
            trails[index] = roads::blaze_trail(terrain, grid, planner, search, cell);
        }
        for clearing in &clearings {
            clearing.level(terrain, grid, planner);
        }
        Ok(Self { clearings, landings, ferries, trails, paths: Vec::new() })
    }

    pub fn pave(&mut self, terrain: &mut Terrain, grid: &CellGrid, planner: &BridgePlanner, road_width: f32) {
        let width = PATH_WIDTH * road_width;
        let pave = |cells: Vec<usize>| Path { points: roads::pave(terrain, grid, planner, &cells, width), width };
        self.paths = std::mem::take(&mut self.trails).into_iter().map(pave).collect();
    }

    /// The cell and the radius of each clearing. Each is the middle of a region, and those follow the towns'.
    pub fn discs(&self) -> impl Iterator<Item = (usize, f32)> {
        self.clearings.iter().map(|clearing| (clearing.cell, clearing.room))
    }

    /// The ferries, once the cells have their regions.
    pub fn ferries(&self, terrain: &Terrain, grid: &CellGrid) -> Vec<Ferry> {
        let ferry = |&[from, to]: &[usize; 2]| {
            let cells = [self.landings[from]?.cell, self.landings[to]?.cell];
            let regions: [RegionId; 2] = [grid.owner(cells[0])?, grid.owner(cells[1])?];
            let ends = cells.map(|cell| grid.centre(cell)).map(|[x, z]| terrain.stand_at(x, z));
            (regions[0] != regions[1]).then_some(Ferry { ends, regions })
        };
        self.ferries.iter().filter_map(ferry).collect()
    }

    /// Builds the towns, the piers and the sites, lets the wild grow around them, and names all regions.
    pub fn build(
        self,
        (terrain, grid, graph): (&mut Terrain, &mut CellGrid, &mut RegionGraph),
        (towns, roads): (&[Town], &[Road]),
        options: &WorldOptions,
        pack: &Content,
        seed: Seed,
        context: &Context,
    ) -> Result<Places> {
        let mut places = Places { ferries: self.ferries(terrain, grid), ..Places::default() };
        let mut regions = graph.regions().to_vec();
        let mut yard = Yard::new(terrain, grid, pack);
        yard.dresser.reserve_positions(yard.grid, graph);
        let ways = || roads.iter().map(|road| &road.points[..]).chain(self.paths.iter().map(|path| &path.points[..]));
        ways().for_each(|way| yard.reserve_line(way));

        // A town's ways are those that end in it or near it. Looking at all would be slow in a world of many towns.
        let mut roads_of: Vec<Vec<&Road>> = vec![Vec::new(); towns.len()];
        for road in roads {
            road.towns.iter().for_each(|&town| roads_of[town].push(road));
        }
        let mut cultures = Vec::with_capacity(towns.len());
        for (index, town) in towns.iter().enumerate() {
            context.check_cancelled()?;
            let culture = names::culture_of(&regions[index].biome, pack);
            let landing = self.landings[index];
            if let Some(landing) = landing {
                yard.build_pier(landing, self.ferries.as_flattened().contains(&index));
            }
            let ends_here = |path: &&Path| {
                path.points.last().is_some_and(|&end| super::gap(flat(end), flat(town.position)) <= town.radius)
            };
            let paths = self.paths.iter().filter(ends_here).map(|path| &path.points[..]);
            let ways = roads_of[index].iter().map(|road| &road.points[..]).chain(paths);
            let township = Township::new(town, culture.map(|(_, culture)| culture), landing, ways);
            cultures.push(township.culture);
            yard.build_town(township, &mut places, &mut Random::new(seed.stage("streets").item(index as u64)));
            regions[index].tags.extend(culture.map(|(id, _)| id.clone()));
        }

        let mut is_reachable = vec![false; regions.len()];
        graph.access().regions.iter().for_each(|&region| is_reachable[region] = true);
        let lot = |((&clearing, path), index): ((&Clearing, &Path), usize)| {
            let approach = path.points.get(APPROACH_STEPS).or(path.points[1..].last()).copied().map(flat);
            Lot { clearing, region: &regions[index], approach, is_reachable: is_reachable[index] }
        };
        let lots: Vec<Lot> = self.clearings.iter().zip(&self.paths).zip(towns.len()..).map(lot).collect();
        let sites = yard.build_sites(&lots, &mut Random::new(seed.stage("layouts")));
        let built = sites.len();
        let wanted = options.sites.unwrap_or(0) as usize;
        ensure!(
            built >= wanted,
            Unsatisfiable,
            "map.sites: {wanted} do not fit, since the pack's sites suit only {built} places"
        );
        places.sites.extend(sites);
        places.paths.extend(self.paths.into_iter().filter(|path| path.points.len() > 1));

        names::give(&mut regions, &places.sites[..towns.len()], &cultures, pack, seed);
        for site in &places.sites {
            regions[site.region as usize].tags.push(site.kind.clone());
        }
        for region in &mut regions {
            region.tags.sort_unstable();
            region.tags.dedup();
        }
        *graph = graph.with_regions(regions)?;

        let Yard { terrain, grid, dresser, is_cleared, .. } = yard;
        let mut wild = terrain.scatter(&options.ground.props, pack, seed, context)?;
        wild.retain(|prop| !is_cleared[grid.nearest_cell(prop.position[0], prop.position[2])]);
        terrain.plant(wild, graph, grid, dresser);
        Ok(places)
    }
}
