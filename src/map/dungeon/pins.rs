//! What the designer has pinned: hand-drawn rooms, the spawn and the exit. These go in first, and the rest makes way.
//!
//! A hand-drawn room is at first only reserved, as rock that may not be dug, with a tile of floor outside each door.
//! Tunnels then find those tiles and go round the room. Its own floor is opened last.

use super::DungeonOptions;
use super::floor_plan::{FloorPlan, manhattan};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::map::{Rect, Tile};
use crate::pack::levels::Drawing;
use crate::pack::{Content, lookup};

/// The tiles of rock around a hand-drawn room, through which tunnels reach each of its doors.
const MARGIN: u32 = 2;

/// Random spots tried for a hand-drawn room.
const TRIES: usize = 200;

/// The side of the clearing that is dug around a pinned spawn or exit in a cave.
const CLEARING_SIDE: u32 = 3;

#[derive(Default)]
pub(super) struct Pins<'a> {
    /// The tile of the spawn, if it is pinned.
    pub spawn: Option<usize>,
    /// The tile of the exit, if it is pinned.
    pub exit: Option<usize>,
    /// The hand-drawn rooms. They are the plan's first sites, in this order.
    pub stamps: Vec<PlacedStamp<'a>>,
}

/// A hand-drawn room and where it is.
pub(super) struct PlacedStamp<'a> {
    pub drawing: &'a Drawing,
    /// The column and row of the top left corner of its wall.
    corner: [u32; 2],
}

impl PlacedStamp<'_> {
    /// The tile of a column and row of the drawing, in a grid of this width.
    pub fn tile(&self, [x, y]: [usize; 2], grid_width: usize) -> usize {
        let [left, top] = self.corner;
        (top as usize + y) * grid_width + left as usize + x
    }
}

pub(super) fn place<'a>(
    plan: &mut FloorPlan,
    options: &DungeonOptions,
    pack: &'a Content,
    random: &mut Random,
) -> Result<Pins<'a>> {
    let end_rooms = rooms_around_ends(plan, options)?;
    let mut pins = Pins {
        spawn: options.start.map(|at| plan.index(at)),
        exit: options.exit.map(|at| plan.index(at)),
        stamps: Vec::new(),
    };

    // Hand-drawn rooms with a given place go first, so that no room placed at random takes it.
    let mut stamps: Vec<_> = options.stamps.iter().enumerate().collect();
    stamps.stable_sort_by_key(|(_, stamp)| stamp.at.is_none());
    let mut taken = end_rooms.clone();
    let outside_doors = if options.has_rooms() { Tile::Corridor } else { Tile::Floor };
    for (index, stamp) in stamps {
        let drawing = lookup(&pack.rooms, &stamp.room, format_args!("map.stamps[{index}]"), "rooms")?;
        let [width, height] = drawing.size().map(|side| side as u32);
        let Some(rect) = find_spot(plan.inside(), [width, height], stamp.at, &taken, random) else {
            let room = &stamp.room;
            let place = stamp.at.map(|at| format!(" at {at:?}")).unwrap_or_default();
            return Err(error!(
                Unsatisfiable,
                "map.stamps[{index}]: {room:?} is {width} × {height} and does not fit{place}; it needs {MARGIN} tiles \
                 between it and the outer wall, other such rooms, map.start and map.exit"
            ));
        };
        taken.push(rect);
        pins.reserve(plan, drawing, rect, outside_doors)?;
        add_stamp_site(plan, drawing, rect, stamp.room.clone());
    }

    // These rooms are dug only now, because the hand-drawn ones must be the first sites.
    for room in end_rooms {
        if options.has_rooms() {
            plan.add_room(room);
        } else {
            plan.dig(room, Tile::Floor);
            plan.must_connect.push(plan.index(room.middle()));
        }
    }
    Ok(pins)
}

/// Checks the options' spawn and exit, and returns a small room around each that is given.
fn rooms_around_ends(plan: &FloorPlan, options: &DungeonOptions) -> Result<Vec<Rect>> {
    let inside = plan.inside();
    let [width, height] = inside.size();
    let side = if options.has_rooms() { options.least_room_side() } else { CLEARING_SIDE };
    let mut rooms = Vec::<Rect>::new();
    for (key, at) in [("start", options.start), ("exit", options.exit)] {
        let Some(at) = at else { continue };
        let fits = at[0] <= width && at[1] <= height;
        ensure!(fits, InvalidInput, "map.{key}: {at:?} is out of range; allowed: [1, 1] to [{width}, {height}]");
        let corner = [0, 1].map(|axis| at[axis].saturating_sub(side / 2).clamp(1, inside.end()[axis] - side));
        let room = Rect::new(corner, [side; 2]);
        // Two rooms with no wall between them become one.
        match rooms.last_mut() {
            Some(other) if other.is_within_gap(room, 1) => *other = other.joined(room),
            _ => rooms.push(room),
        }
    }
    let are_apart = options.start.is_none() || options.start != options.exit;
    ensure!(are_apart, InvalidInput, "map.exit: is the same as map.start");
    Ok(rooms)
}

/// A place for a hand-drawn room that keeps [`MARGIN`] from the rim and from all that is `taken`. It has its top left
/// corner `at` the given tile, or else at a random one.
fn find_spot(inside: Rect, size: [u32; 2], at: Option<[u32; 2]>, taken: &[Rect], random: &mut Random) -> Option<Rect> {
    // The least and the greatest column and row that the corner may have.
    let first = 1 + MARGIN;
    let last_along = |axis: usize| inside.end()[axis].checked_sub(size[axis] + MARGIN).filter(|&last| last >= first);
    let last = [last_along(0)?, last_along(1)?];

    let tries = if at.is_some() { 1 } else { TRIES };
    for _ in 0..tries {
        let corner = at.unwrap_or_else(|| last.map(|last| random.between(first, last)));
        let is_inside = (0..2).all(|axis| (first..=last[axis]).contains(&corner[axis]));
        let rect = Rect::new(corner, size);
        if is_inside && !taken.iter().any(|other| other.is_within_gap(rect, MARGIN)) {
            return Some(rect);
        }
    }
    None
}

/// Gives a hand-drawn room its region. The hub is the plain floor tile nearest to the room's middle.
fn add_stamp_site(plan: &mut FloorPlan, drawing: &Drawing, rect: Rect, id: Id) {
    let plain_floor = drawing.symbols().filter(|(_, symbol)| *symbol == '.');
    let spots = plain_floor.map(|([x, y], _)| [rect.x + x as u32, rect.y + y as u32]);
    let hub = spots.min_by_key(|&spot| manhattan(spot, rect.middle())).unwrap_or_default();
    let within_walls = Rect::new([rect.x + 1, rect.y + 1], [rect.width - 2, rect.height - 2]);
    plan.add_site(within_walls, plan.index(hub), Some(id));
}

impl<'a> Pins<'a> {
    /// Protects a hand-drawn room from digging, opens a tile outside each door, and notes a drawn spawn or exit.
    fn reserve(&mut self, plan: &mut FloorPlan, drawing: &'a Drawing, rect: Rect, outside_doors: Tile) -> Result<()> {
        for row in rect.rows(plan.grid.width) {
            plan.protected[row].fill(true);
        }
        let stamp = PlacedStamp { drawing, corner: rect.start() };
        for (spot, symbol) in drawing.symbols() {
            let tile = stamp.tile(spot, plan.grid.width);
            match symbol {
                'S' => pin_once(&mut self.spawn, tile, symbol, "spawn")?,
                'E' => pin_once(&mut self.exit, tile, symbol, "exit")?,
                '+' => {
                    for side in plan.sides(tile) {
                        if !plan.protected[side] {
                            plan.open(side, outside_doors);
                            plan.must_connect.push(side);
                        }
                    }
                }
                _ => {}
            }
        }
        self.stamps.push(stamp);
        Ok(())
    }

    /// Opens the floor of the hand-drawn rooms, and returns the tiles of each of their doors.
    pub fn open_stamps(&self, plan: &mut FloorPlan) -> Vec<Vec<usize>> {
        let mut doors = Vec::<Vec<usize>>::new();
        for (room, stamp) in self.stamps.iter().enumerate() {
            let first_of_room = doors.len();
            for (spot, symbol) in stamp.drawing.symbols() {
                if symbol == '#' {
                    continue;
                }
                let tile = stamp.tile(spot, plan.grid.width);
                plan.tiles[tile] = Tile::Floor;
                plan.grid.cells[tile] = room as i32;
                if symbol != '+' {
                    continue;
                }
                // Door tiles side by side make one wide door.
                let sides = plan.sides(tile);
                match doors[first_of_room..].iter_mut().find(|door| door.iter().any(|other| sides.contains(other))) {
                    Some(door) => door.push(tile),
                    None => doors.push(vec![tile]),
                }
            }
        }
        doors
    }
}

/// Pins the spawn or the exit to a drawn symbol's tile, unless something else has pinned it.
fn pin_once(pin: &mut Option<usize>, tile: usize, symbol: char, what: &str) -> Result<()> {
    ensure!(pin.is_none(), InvalidInput, "map.stamps: a room has an {symbol}, but the {what} is already pinned");
    *pin = Some(tile);
    Ok(())
}
