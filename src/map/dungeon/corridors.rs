//! Straight and L-shaped corridors, and the doorways where they enter rooms.
//!
//! Several random routes between two rooms are tried, and the one is dug that least often grazes other floor, which is
//! to run along its side. Grazing takes away the wall between the two, and leaves a ragged hall with no place for a
//! door.

use std::ops::Range;

use super::DungeonOptions;
use super::floor_plan::FloorPlan;
use crate::determinism::random::Random;
use crate::map::{Rect, Tile};
use crate::region::CellGrid;

/// The most routes that are tried for one corridor. More gives tidier corridors, and takes longer.
const ROUTES_TRIED: usize = 12;

/// The penalty for each step of a route that grazes other floor, and for each step through a third room. Crossing a
/// room leaves its walls fit for doors, so it costs much less.
const GRAZING_PENALTY: u32 = 8;
const CROSSING_PENALTY: u32 = 1;

/// Digs a corridor of this width between two rooms. If every route tried meets a hand-drawn room, none is dug, and a
/// tunnel goes round it later.
pub(super) fn dig(plan: &mut FloorPlan, rooms: [usize; 2], width: u32, random: &mut Random) {
    let rects = rooms.map(|room| plan.sites[room].rect);
    let mut best_legs = None;
    let mut least_penalty = u32::MAX;
    for tried in 0..ROUTES_TRIED {
        let avoid_corners = tried < ROUTES_TRIED / 2;
        let legs = random_route(rects, width, avoid_corners, random);
        let Some(first_penalty) = leg_penalty(plan, legs[0], rooms) else { continue };
        let Some(second_penalty) = leg_penalty(plan, legs[1], rooms) else { continue };
        let penalty = first_penalty + second_penalty;
        if penalty < least_penalty {
            least_penalty = penalty;
            best_legs = Some(legs);
        }
        if penalty == 0 {
            break;
        }
    }
    if let Some([first_leg, second_leg]) = best_legs {
        plan.dig(first_leg, Tile::Corridor);
        plan.dig(second_leg, Tile::Corridor);
    }
}

/// The two legs of a route, each from within one room to the bend. The route is straight if the rooms face each other.
fn random_route([first, second]: [Rect; 2], width: u32, avoid_corners: bool, random: &mut Random) -> [Rect; 2] {
    // The ends and the bend are squares as wide as the corridor, each known by its top left tile.
    let mut within = |span: Range<u32>| {
        let inset = u32::from(avoid_corners && span.len() as u32 >= width + 2);
        random.between(span.start + inset, span.end - width - inset)
    };
    let mut from = [0, 1].map(|axis| within(first.start()[axis]..first.end()[axis]));
    let mut to = [0, 1].map(|axis| within(second.start()[axis]..second.end()[axis]));

    // Where the rooms share enough columns or rows, line both ends up in those.
    if let Some(axis) = (0..2).find(|&axis| first.shared(second, axis).len() >= width as usize) {
        from[axis] = within(first.shared(second, axis));
        to[axis] = from[axis];
    }
    let bend = if random.chance(0.5) { [from[0], to[1]] } else { [to[0], from[1]] };
    [from, to].map(|end| Rect::new(end, [width; 2]).joined(Rect::new(bend, [width; 2])))
}

/// How bad one leg of a corridor between these rooms would be, or `None` if it meets a protected tile.
fn leg_penalty(plan: &FloorPlan, leg: Rect, rooms: [usize; 2]) -> Option<u32> {
    // What to add to a tile's index for a step along the leg, and for a step across it.
    let axis = usize::from(leg.height > leg.width);
    let strides = [1, plan.grid.width];
    let along = strides[axis];
    let across = strides[1 - axis];
    let length = leg.size()[axis] as usize;
    let breadth = leg.size()[1 - axis] as usize;

    // Look at one cross-section at a time.
    let mut penalty = 0;
    for step in 0..length {
        let first = plan.index(leg.start()) + step * along;
        let last = first + (breadth - 1) * across;
        let mut open = 0;
        for offset in 0..breadth {
            let tile = first + offset * across;
            if plan.protected[tile] {
                return None;
            }
            open += usize::from(plan.is_open(tile));
        }
        // A section grazes if it has rock to dig, and floor either in it or right beside it.
        let grazes = open < breadth && (open > 0 || plan.is_open(first - across) || plan.is_open(last + across));
        let crosses_room = plan.grid.owner(first).is_some_and(|room| !rooms.contains(&(room as usize)));
        penalty += GRAZING_PENALTY * u32::from(grazes) + CROSSING_PENALTY * u32::from(crosses_room);
    }
    Some(penalty)
}

/// The line of tiles just outside one side of a room.
struct Wall {
    first_tile: usize,
    /// What to add to a tile's index for the next tile.
    stride: usize,
    length: usize,
}

/// Gives each room the gaps in its walls, so that regions meet there, and notes the gaps that a door would fit.
pub(super) fn find_doorways(plan: &mut FloorPlan, options: &DungeonOptions) {
    let width = plan.grid.width;
    for room in 0..plan.sites.len() {
        let rect = plan.sites[room].rect;
        let corner = plan.index(rect.start());
        let [columns, rows] = rect.size().map(|side| side as usize);
        let top = Wall { first_tile: corner - width, stride: 1, length: columns };
        let bottom = Wall { first_tile: corner + rows * width, stride: 1, length: columns };
        let left = Wall { first_tile: corner - 1, stride: width, length: rows };
        let right = Wall { first_tile: corner + columns, stride: width, length: rows };
        for wall in [top, bottom, left, right] {
            claim_gaps(plan, room, &wall, options.corridor_tiles() as usize);
        }
    }
}

fn claim_gaps(plan: &mut FloorPlan, room: usize, wall: &Wall, widest_door: usize) {
    let tile_at = |offset: usize| wall.first_tile + offset * wall.stride;
    let mut offset = 0;
    while offset < wall.length {
        // A gap is a run of floor that no room owns yet.
        let mut gap = Vec::new();
        while offset < wall.length && plan.grid.cells[tile_at(offset)] == CellGrid::FREE {
            plan.grid.cells[tile_at(offset)] = room as i32;
            gap.push(tile_at(offset));
            offset += 1;
        }
        // A door needs wall at both of its ends.
        if let (Some(first), Some(last)) = (gap.first(), gap.last()) {
            let is_framed = !plan.is_open(first - wall.stride) && !plan.is_open(last + wall.stride);
            if is_framed && gap.len() <= widest_door {
                plan.doorways.push(gap);
            }
        }
        offset += 1;
    }
}
