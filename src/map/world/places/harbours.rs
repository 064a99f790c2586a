//! Finds where each town meets the sea, builds piers there, and joins by ferry the lands that no walk joins.
//!
//! The ferries are Kruskal's minimum spanning tree over those lands, with the shortest crossings first.

use std::f32::consts::{FRAC_PI_2, TAU};

use petgraph::unionfind::UnionFind;

use super::super::Town;
use super::super::road_search::RoadSearch;
use super::yard::Yard;
use super::{Flat, Frame, flat, gap};
use crate::algorithms::sort::StableSort;
use crate::map::terrain::{Cover, Terrain};
use crate::region::CellGrid;

/// A landing lies at most this many metres above the sea.
const MOST_HEIGHT: f32 = 2.0;

/// A pier has sea under it from the first distance from its landing, and open water up to the second. In metres.
const SEA_FROM: f32 = 10.0;
const OPEN_WATER: f32 = 46.0;

/// The directions that are tried for a pier.
const DIRECTIONS: usize = 16;

/// A town is a port if its landing is no further than this beyond its radius, in metres.
const PORT_REACH: f32 = 30.0;

/// The length of one section of a pier, how many it has, and the height of its deck above the sea. In metres.
const SECTION: f32 = 4.0;
const SECTIONS: usize = 6;
const DECK_HEIGHT: f32 = 0.9;

/// How far to the side of a pier a boat lies, in metres.
const MOORING: f32 = 3.6;

/// The props of a harbour.
const PIER: &str = "pier";
const BOAT: &str = "boat";
const FERRY: &str = "ferry";

/// Walkable ground from which a pier can run out to sea.
#[derive(Clone, Copy)]
pub(super) struct Landing {
    pub cell: usize,
    /// At the cell's middle, facing the sea.
    pub frame: Frame,
    /// Whether it is near enough to its town to make that a port.
    pub is_in_town: bool,
}

/// For each town, the landing that is cheapest to walk to, if it has any.
pub(super) fn find_landings(
    terrain: &Terrain,
    grid: &CellGrid,
    search: &RoadSearch,
    towns: &[Town],
) -> Vec<Option<Landing>> {
    let highest = terrain.sea_level() + MOST_HEIGHT;
    let mut shore: Vec<(u32, usize, usize)> = Vec::new();
    for cell in (0..grid.cells.len()).filter(|&cell| search.height_of(cell) <= highest) {
        let is_by_sea = || grid.neighbours(cell).any(|next| grid.cells[next] == CellGrid::BLOCKED);
        shore.extend(search.town_of(cell).filter(|_| is_by_sea()).map(|town| (search.cost_of(cell), cell, town)));
    }
    shore.stable_sort();

    let mut landings = vec![None; towns.len()];
    for (_, cell, town) in shore {
        if landings[town].is_none() {
            let origin = grid.centre(cell);
            let is_in_town = gap(origin, flat(towns[town].position)) <= towns[town].radius + PORT_REACH;
            landings[town] = way_to_sea(terrain, origin).map(|frame| Landing { cell, frame, is_in_town });
        }
    }
    landings
}

/// The direction from a position in which the sea is deepest, among those with open water for a pier.
fn way_to_sea(terrain: &Terrain, origin: Flat) -> Option<Frame> {
    let field = &terrain.land.field;
    let [width, depth] = field.extent();
    let is_sea =
        |[x, z]: Flat| (0.0..width).contains(&x) && (0.0..depth).contains(&z) && terrain.cover_at(x, z) == Cover::Sea;
    let is_open = |frame: &Frame| {
        let mut distances =
            (0..).map(|step| SEA_FROM + step as f32 * SECTION).take_while(|&metres| metres <= OPEN_WATER);
        distances.all(|metres| [0.0, -MOORING, MOORING].into_iter().all(|side| is_sea(frame.at([side, metres]))))
    };
    let bed = |frame: &Frame| {
        let [x, z] = frame.ahead(SEA_FROM);
        field.point_at(x, z)[1]
    };
    let directions = (0..DIRECTIONS).map(|turn| Frame::new(origin, TAU * turn as f32 / DIRECTIONS as f32));
    directions.filter(is_open).min_by(|a, b| bed(a).total_cmp(&bed(b)))
}

/// The pairs of towns between whose landings a ferry runs. Two towns are on one land if a path of the search joins them.
pub(super) fn choose_ferries(landings: &[Option<Landing>], search: &RoadSearch) -> Vec<[usize; 2]> {
    let mut lands = UnionFind::<usize>::new(landings.len());
    for &[one, other] in search.meetings.keys() {
        lands.union(one, other);
    }

    // A crossing counts as twice as long for each end that is no port, so ferries run from ports where they can.
    let with_landing: Vec<(usize, &Landing)> =
        landings.iter().enumerate().filter_map(|(town, landing)| Some((town, landing.as_ref()?))).collect();
    let mut crossings = Vec::new();
    for (index, &(one, from)) in with_landing.iter().enumerate() {
        for &(other, to) in with_landing[..index].iter().filter(|(other, _)| !lands.equiv(one, *other)) {
            let factor = [from, to].map(|end| if end.is_in_town { 1.0 } else { 2.0 });
            crossings.push(((factor[0] * factor[1] * gap(from.frame.origin, to.frame.origin)).to_bits(), [other, one]));
        }
    }
    crossings.stable_sort();
    crossings.into_iter().map(|(_, towns)| towns).filter(|&[one, other]| lands.union(one, other)).collect()
}

impl Yard<'_> {
    /// Builds a pier, with a boat or two. None of it is walkable ground, so a game may let the player onto it or not.
    pub(super) fn build_pier(&mut self, landing: Landing, has_ferry: bool) {
        let sea_level = self.terrain.sea_level();
        let frame = landing.frame;
        // The deck starts where the beach has fallen to its height.
        let deck = (sea_level + DECK_HEIGHT).min(self.ground_at(frame.origin)[1] + 0.25).max(sea_level + 0.3);
        let is_under_deck = |metres: &f32| self.ground_at(frame.ahead(*metres))[1] <= deck;
        let start = (1..SEA_FROM as usize).map(|metres| metres as f32).find(is_under_deck).unwrap_or(SEA_FROM);
        let end = start + SECTIONS as f32 * SECTION;
        self.clear(frame, [2.0 * SEA_FROM; 2]);

        let mut parts: Vec<(&str, Flat, f32, f32)> = Vec::new();
        parts.extend((0..SECTIONS).map(|section| (PIER, [0.0, start + (section as f32 + 0.5) * SECTION], deck, 0.0)));
        parts.push((BOAT, [-MOORING, end - 2.0 * SECTION], sea_level, 0.1));
        parts.push(if has_ferry {
            (FERRY, [MOORING, end - SECTION], sea_level, 0.0)
        } else {
            (BOAT, [0.0, end + MOORING], sea_level, FRAC_PI_2)
        });
        for (id, offset, y, turn) in parts {
            let [x, z] = frame.at(offset);
            if let Some(prop) = self.dresser.prop(id, [x, y, z], frame.facing + turn, 1.0) {
                self.dresser.place(self.grid, prop);
            }
        }
    }
}
