//! The most memory that making a map, or working on one, holds at once.
//!
//! Each function finds room for one request, or refuses it. The numbers of bytes were measured, on the options that need
//! the most, and `tests/c/memory/peaks.c` holds each estimate between the real peak and a small multiple of it.

use std::fmt::Arguments;

use super::edition::JOINED_WATER;
use super::terrain::MAX_SIDE;
use super::{
    DungeonOptions, EndlessOptions, GridOptions, GroundOptions, HeightmapOptions, IslandOptions, Level, Map, MeshSize,
    PropOptions, Style, TerrainOptions, WaterOptions, WorldOptions,
};
use crate::base::error::Result;
use crate::execution::context::Context;
use crate::execution::memory::{self, Estimate, Reservation};
use crate::pack::land::Chance;
use crate::pack::{Pack, Table};
use crate::region::{self, CellGrid, MAX_REGIONS};

// Bytes for each height sample: its height alone, and with all else that finished terrain keeps of it.
const HEIGHT: f64 = 4.0;
const SAMPLE: f64 = 6.5;

/// Bytes for each sample of a band of rows that one thread works on, and the rows of such a band.
const BAND_SAMPLE: f64 = 20.0;
const BAND_ROWS: f64 = 64.0;

/// Bytes for each cell of the water grid while the land is eroded, and the most cells of that grid.
const WATER_CELL: f64 = 52.0;
const MOST_WATER_CELLS: f64 = 1100.0 * 1100.0;

/// Bytes for each sample while beds and banks are cut.
const BANKING_SAMPLE: f64 = 14.0;

// Bytes for each cell while regions are grown, and while a world's roads are searched for.
const GROWING_CELL: f64 = 12.0;
const ROAD_CELL: f64 = 36.0;

/// Bytes for each cell of a game's own grid while regions are grown on it.
const GROWING_GRID_CELL: f64 = 15.0;

/// Bytes for each prop. All are held twice while the threads' lists are joined.
const PROP: f64 = 48.0;

/// Bytes for each region with its edges while the graph is built, and for each town with its roads.
const REGION: f64 = 1000.0;
const TOWN: f64 = 2000.0;

// Bytes for each tile of a level. A cave whose options are not the usual ones may be in very many pieces.
const ISLAND_TILE: f64 = 5.5;
const ROOM_TILE: f64 = 11.0;
const CAVE_TILE: f64 = 19.0;
const RAGGED_CAVE_TILE: f64 = 36.0;

/// Bytes for each tile of a dungeon that its things take, at a density of 1.
const THINGS_OF_TILE: f64 = 1.5;

/// Bytes for each tile of a dungeon of edition 2: its props and lights, and the lists of floor that they are placed from.
const FURNITURE_OF_TILE: f64 = 24.0;

/// Bytes for each room or island, with its region, its doors and the things that every room has.
const ROOM: f64 = 2200.0;

/// Rooms are at least this many tiles apart, unless their number is given. A cave has a chamber to so many tiles.
const ROOM_GAP: f64 = 4.0;
const TILES_PER_CHAMBER: f64 = 400.0;

/// Bytes for each cell of the grid that islands are laid out on.
const ISLAND_CELL: f64 = 120.0;

/// Bytes for each tile that an island level's land adds, with the fields of the one island that is being shaped.
const LAND_TILE: f64 = 22.0;

/// On islands, the metres between the spots for props, the most spots on a tile, and the share of a level's that have one.
const PROP_SPOT: f64 = 2.0;
const MOST_SPOTS_OF_TILE: f64 = 4.0;
const PROPS_OF_SPOT: f64 = 0.15;

/// The size and the options that all land is made from.
struct Land<'a> {
    size: [u32; 2],
    spacing: f64,
    ground: &'a GroundOptions,
    regions: f64,
}

impl Land<'_> {
    fn samples(&self) -> f64 {
        area(self.size)
    }

    fn cells(&self) -> f64 {
        area(self.size.map(|side| side.div_ceil(self.ground.region_cell)))
    }

    /// The peak of erosion, rivers and lakes.
    fn watering(&self) -> f64 {
        HEIGHT * self.samples() + WATER_CELL * self.samples().min(MOST_WATER_CELLS)
    }

    /// The peak of cutting beds and banks, which an edition with one surface of water does on all samples at once.
    fn banking(&self, edition: u32) -> f64 {
        let water_cells = (self.samples() / 4.0).min(MOST_WATER_CELLS);
        if edition >= JOINED_WATER { BANKING_SAMPLE * self.samples() + WATER_CELL * water_cells } else { 0.0 }
    }

    /// The peak of the last stages, where props stand on at most this share of their squares at a density of 1.
    fn finishing(&self, prop_chance: f64) -> f64 {
        let props = prop_count(self.samples(), self.spacing, &self.ground.props, prop_chance);
        let regions = self.regions.min(self.cells());
        SAMPLE * self.samples() + GROWING_CELL * self.cells() + PROP * props + REGION * regions
    }

    fn reserve(&self, kind: &str, peak: f64, context: &Context) -> Result<Reservation> {
        let [width, height] = self.size;
        let estimate = Estimate { shared: peak as u64, per_thread: band_bytes(self.size) as u64 };
        context.reserve(format_args!("{kind} of {width} × {height}"), estimate)
    }
}

pub(super) fn terrain(options: &TerrainOptions, pack: &Pack, context: &Context) -> Result<Reservation> {
    let size = [options.width, options.height];
    let land = Land { size, spacing: options.land.spacing, ground: &options.ground, regions: options.regions.into() };
    let WaterOptions { erosion, rivers, lakes, .. } = options.land.water;
    let has_water = [erosion, rivers, lakes].into_iter().flatten().any(|amount| amount > 0.0);
    let watering = if has_water { land.watering().max(land.banking(options.edition)) } else { 0.0 };
    land.reserve("terrain", land.finishing(palette_chance(&options.ground.palette, pack)).max(watering), context)
}

pub(super) fn world(options: &WorldOptions, regions: usize, pack: &Pack, context: &Context) -> Result<Reservation> {
    let size = [options.width, options.height];
    let land = Land { size, spacing: options.land.spacing, ground: &options.ground, regions: regions as f64 };

    // A world's props are those of its biomes and towns, and on the shore those of its palette.
    let content = pack.content();
    let of_biomes = content.biomes.values().map(|biome| &biome.props);
    let of_towns = content.climates.values().map(|climate| &climate.town_props);
    let prop_chance = most_chance(of_biomes.chain(of_towns)).max(palette_chance(&options.ground.palette, pack));

    let searching = SAMPLE * land.samples() + ROAD_CELL * land.cells();
    let searching = searching.max(land.banking(options.edition));
    let towns = TOWN * f64::from(options.towns.unwrap_or(0));
    land.reserve("a world", land.watering().max(searching).max(land.finishing(prop_chance)) + towns, context)
}

/// For terrain from a game's heights.
pub(super) fn heights(
    size: [usize; 2],
    options: &HeightmapOptions,
    pack: &Pack,
    context: &Context,
) -> Result<Reservation> {
    let size = size.map(|side| side as u32);
    let land = Land { size, spacing: options.spacing, ground: &options.ground, regions: options.regions.into() };
    land.reserve("a heightmap", land.finishing(palette_chance(&options.ground.palette, pack)), context)
}

/// For decoding a heightmap and making terrain of it. The terrain is judged again by [`heights`] once its sides are sure,
/// so the room is not kept.
pub(super) fn heightmap_file(
    size: [usize; 2],
    options: &HeightmapOptions,
    pack: &Pack,
    context: &Context,
) -> Result<Reservation> {
    /// Bytes for each sample while it is decoded: a pixel of up to four 16-bit channels, and its grey.
    const DECODING_SAMPLE: f64 = 10.0;
    /// Bytes for each sample that is kept as it was decoded.
    const GREY: f64 = 2.0;

    let size = size.map(|side| side as u32);
    let land = Land { size, spacing: options.spacing, ground: &options.ground, regions: options.regions.into() };
    let finishing = land.finishing(palette_chance(&options.ground.palette, pack)) + GREY * land.samples();
    let peak = finishing.max(DECODING_SAMPLE * land.samples()) + band_bytes(size);
    context
        .reserve(format_args!("the heightmap"), Estimate { shared: peak as u64, per_thread: band_bytes(size) as u64 })
}

/// For a chunk of endless terrain.
pub(super) fn chunk(options: &EndlessOptions, pack: &Pack) -> Result<Reservation> {
    let side = options.chunk_size;
    let size = [side; 2];
    let props = prop_count(area(size), options.spacing, &options.props, palette_chance(&options.palette, pack));
    let peak = SAMPLE * area(size) + PROP * props + band_bytes(size);
    memory::reserve(format_args!("a chunk of {side} × {side}"), peak as u64)
}

pub(super) fn dungeon(
    size: [u32; 2],
    room_sides: [u32; 2],
    options: &DungeonOptions,
    context: &Context,
) -> Result<Reservation> {
    let is_usual_cave = options.cave == Default::default() && options.noise == Default::default();
    let room_pitch = f64::from(room_sides[0] + room_sides[1]) / 2.0 + ROOM_GAP;
    let (tile, tiles_per_room) = match options.style {
        Style::Rooms | Style::Bsp => (ROOM_TILE, room_pitch * room_pitch),
        Style::Cave | Style::Noise if is_usual_cave => (CAVE_TILE, TILES_PER_CHAMBER),
        Style::Cave | Style::Noise => (RAGGED_CAVE_TILE, TILES_PER_CHAMBER),
    };
    let tiles = area(size);
    let rooms = options.regions.map_or(tiles / tiles_per_room, f64::from).min(tiles);
    let density = options.density.monsters.max(options.density.rewards).max(options.density.pickups);
    let furniture = if options.edition >= super::edition::FLOORS { FURNITURE_OF_TILE } else { 0.0 };
    let peak = (tile + furniture + THINGS_OF_TILE * density) * tiles + ROOM * rooms;

    let [width, height] = size;
    let estimate = Estimate { shared: peak as u64, per_thread: band_bytes(size) as u64 };
    context.reserve(format_args!("a dungeon of {width} × {height}"), estimate)
}

/// For an island level of this many tiles.
pub(super) fn islands(size: [u32; 2], options: &IslandOptions, context: &Context) -> Result<Reservation> {
    // The gaps between large islands are filled with small ones, so the mean island is far below the largest.
    let IslandOptions { width, height, largest_island, coverage, .. } = *options;
    let cells = area([width, height]);
    let islands = cells * coverage / area(largest_island).sqrt();
    let mut peak = ISLAND_TILE * area(size) + ISLAND_CELL * cells + ROOM * islands;
    if options.edition >= super::edition::NATURAL_ISLANDS {
        let spots = area(size) * (options.tile_size / PROP_SPOT).powi(2).min(MOST_SPOTS_OF_TILE);
        peak += LAND_TILE * area(size) + PROP * PROPS_OF_SPOT * spots;
    }
    reserve(format_args!("an island level of {width} × {height}"), peak, context)
}

/// For a map of a game's cells, in rows of `width`.
pub(super) fn cells(cells: &[i32], width: usize, options: &GridOptions, context: &Context) -> Result<Reservation> {
    /// Bytes for each cell where the regions are given, and for each place where two regions meet.
    const GIVEN_CELL: f64 = 9.0;
    const BORDER: f64 = 16.0;

    // A region's first cell differs from both the one before it and the one above it.
    let mut first_cells = 0;
    let mut borders = 0;
    let mut highest = CellGrid::FREE;
    for (index, &cell) in cells.iter().enumerate().filter(|(_, cell)| **cell >= 0) {
        let differs = |back: usize| index < back || cells[index - back] != cell;
        first_cells += usize::from(differs(1) && differs(width));
        borders += usize::from(differs(1)) + usize::from(differs(width));
        highest = highest.max(cell);
    }
    let count = cells.len() as f64;
    let peak = if highest < 0 {
        GROWING_GRID_CELL * count + REGION * f64::from(options.regions).min(count)
    } else {
        let regions = first_cells.min(highest as usize + 1).min(MAX_REGIONS);
        GIVEN_CELL * count + BORDER * borders as f64 + REGION * regions as f64
    };
    reserve(format_args!("a grid of {width} × {}", cells.len() / width), peak, context)
}

/// For reading a CSV file and growing regions on its cells. Regions that it names are counted later, by [`cells`], so
/// the room is not kept. A file with too many cells needs nothing, since it will be refused.
pub(super) fn csv(text: &[u8], options: &GridOptions, context: &Context) -> Result<Reservation> {
    /// Bytes for each cell, in a list that doubles as it grows, and for each byte of the text and its copies.
    const READ_CELL: f64 = 8.0;
    const TEXT_BYTE: f64 = 2.0;

    // A row or a column of headings may stand beside the cells.
    let most = MAX_SIDE as usize + 1;
    let mut numbers = 0.0;
    let mut rows = 0;
    let mut widest = 0;
    for line in text.split(|byte| matches!(byte, b'\r' | b'\n')) {
        let mut count = 0;
        let mut is_in_number = false;
        // UTF-16 has a zero beside each digit.
        for byte in line.iter().filter(|byte| **byte != 0) {
            count += usize::from(byte.is_ascii_digit() && !is_in_number);
            is_in_number = byte.is_ascii_digit() || *byte == b'.';
        }
        numbers += count as f64;
        rows += usize::from(count > 0);
        widest = widest.max(count);
    }
    let reading = TEXT_BYTE * text.len() as f64;
    let growing = GROWING_GRID_CELL * numbers + REGION * f64::from(options.regions).min(numbers);
    let peak = if rows.max(widest) > most { 0.0 } else { READ_CELL * numbers + reading.max(growing) };
    reserve(format_args!("reading the CSV file"), peak, context)
}

/// For a mesh in arrays of its own.
pub(super) fn mesh(size: MeshSize) -> Result<Reservation> {
    /// The bytes of a position, a normal, a texture coordinate and a colour.
    const VERTEX: usize = 36;
    let bytes = VERTEX as u64 * size.vertices as u64 + size_of::<u32>() as u64 * size.indices as u64;
    memory::reserve(format_args!("a mesh of {} vertices", size.vertices), bytes)
}

/// For the search of [`Map::walk`], which marks each cell in a byte. Its queue is far smaller, and is given another.
pub(super) fn walk(grid: &CellGrid) -> Result<Reservation> {
    memory::reserve(format_args!("a walk on this map"), 2 * grid.cells.len() as u64)
}

pub(super) fn validating(map: &Map) -> Result<Reservation> {
    // Bytes for each cell of a level, for each cell of any other map, and for each region.
    const LEVEL_CELL: usize = 32;
    const OTHER_CELL: usize = 4;
    const CHECKED_REGION: usize = 150;

    let cell = if map.level().is_some() { LEVEL_CELL } else { OTHER_CELL };
    let cells = map.cells().map_or(0, |grid| grid.cells.len());
    let bytes = cell as u64 * cells as u64 + (CHECKED_REGION * map.graph().regions().len()) as u64;
    memory::reserve(format_args!("validating this map"), bytes)
}

/// For the C view of a level.
pub(crate) fn lending(level: &Level) -> Result<Reservation> {
    /// Bytes for each room, door and thing.
    const LENT_THING: u64 = 100;
    let lights = level.dungeon_floor().map_or(0, |floor| floor.lights.len());
    let things = level.rooms().len() + level.doors().len() + level.things().len() + lights;
    memory::reserve(format_args!("lending the level"), LENT_THING * things as u64)
}

/// The most bytes of a map's save before it is deflated.
pub(super) fn saved_bytes(map: &Map) -> u64 {
    // The bytes of each part. Small parts are stored with the names of their fields.
    const SAVED_SAMPLE: usize = 7;
    const SAVED_CELL: usize = 4;
    const SAVED_TILE: usize = 2;
    const SAVED_PROP: usize = 60;
    const SAVED_POINT: usize = 24;
    const SAVED_THING: usize = 100;

    let mut parts = vec![(SAVED_CELL, map.cells().map_or(0, |grid| grid.cells.len()))];
    if let Some(terrain) = map.terrain() {
        parts.push((SAVED_SAMPLE, terrain.cover().len()));
        parts.push((SAVED_PROP, terrain.props().len()));
        parts.push((SAVED_POINT, terrain.rivers().iter().map(|river| river.points.len()).sum()));
        parts.push((SAVED_POINT, terrain.lakes().iter().map(|lake| lake.runs.len()).sum()));
        parts.push((SAVED_THING, terrain.rivers().len() + terrain.lakes().len()));
    }
    if let Some(world) = map.world() {
        parts.push((SAVED_POINT, world.roads().iter().map(|road| road.points.len()).sum()));
        parts.push((SAVED_THING, world.towns().len() + world.roads().len()));
        parts.push((SAVED_POINT, world.paths().iter().map(|path| path.points.len()).sum()));
        let spots: usize = world.sites().iter().map(|site| 1 + site.spots.len()).sum();
        parts.push((SAVED_THING, spots + 2 * world.buildings().len() + world.paths().len() + world.ferries().len()));
    }
    if let Some(level) = map.level() {
        parts.push((SAVED_THING, level.dungeon_floor().map_or(0, |floor| floor.lights.len() + 2 * floor.stairs.len())));
        parts.push((SAVED_TILE, level.tiles().len()));
        parts.push((SAVED_PROP, level.scenery.props.len()));
        parts.push((SAVED_THING, level.things().len() + level.doors().len() + level.rooms().len()));
    }
    if let Some(islands) = map.islands() {
        parts.push((SAVED_THING, islands.islands().len() + islands.bridges().len()));
        if islands.has_relief() {
            /// Two heights, a distance and a colour, with room for the corners past the last tiles.
            const SAVED_CORNER: usize = 15;
            parts.push((SAVED_CORNER, map.cells().map_or(0, |grid| grid.cells.len())));
        }
    }
    let surface: u64 = parts.into_iter().map(|(bytes, count)| bytes as u64 * count as u64).sum();
    surface + region::estimate::saved_bytes(map.graph())
}

/// For work whose threads need nothing of their own.
fn reserve(what: Arguments, peak: f64, context: &Context) -> Result<Reservation> {
    context.reserve(what, Estimate { shared: peak as u64, per_thread: 0 })
}

fn area([width, height]: [u32; 2]) -> f64 {
    f64::from(width) * f64::from(height)
}

/// What one thread needs for a band of a grid of this size.
fn band_bytes([width, height]: [u32; 2]) -> f64 {
    BAND_SAMPLE * f64::from(width) * BAND_ROWS.min(height.into())
}

/// How many props there would be if all the ground were of the kind that has the most.
fn prop_count(samples: f64, spacing: f64, options: &PropOptions, chance: f64) -> f64 {
    let samples_per_side = (options.spacing / spacing).max(1.0);
    let squares = samples / (samples_per_side * samples_per_side);
    squares * (chance * options.density).min(1.0)
}

/// The highest chance of a prop in any band of a palette, or 0 if the pack has no such palette.
fn palette_chance(palette: &str, pack: &Pack) -> f64 {
    let bands = pack.content().palettes.get(palette).map_or(&[][..], |palette| &palette.bands);
    most_chance(bands.iter().map(|band| &band.props))
}

/// The highest chance of a prop on any of these kinds of ground.
fn most_chance<'a>(grounds: impl Iterator<Item = &'a Table<Chance>>) -> f64 {
    grounds.map(|props| props.values().map(|chance| chance.0).sum()).fold(0.0, f64::max)
}
