//! What the designer has fixed: hand-drawn rooms, the spawn and the exit. These go in first, and the rest makes way.

use super::DungeonOptions;
use super::plan::Plan;
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure, error};
use crate::determinism::random::Random;
use crate::map::{Rect, Tile};
use crate::pack::levels::Drawing;
use crate::pack::{Content, lookup};

/// The rock around a hand-drawn room, through which tunnels reach each of its doors.
const MARGIN: u32 = 2;

/// Random spots tried for a hand-drawn room.
const TRIES: usize = 200;

#[derive(Default)]
pub(super) struct Pins<'a> {
    /// The tiles of the spawn and of the exit.
    pub ends: [Option<usize>; 2],
    /// Each hand-drawn room with its top left corner. These are the first sites.
    pub stamps: Vec<(&'a Drawing, [u32; 2])>,
}

pub(super) fn place<'a>(
    plan: &mut Plan,
    options: &DungeonOptions,
    pack: &'a Content,
    random: &mut Random,
) -> Result<Pins<'a>> {
    let (mut pins, inside) = (Pins::default(), plan.inside());
    let mut ends = Vec::new();
    for (end, (key, at)) in [("start", options.start), ("exit", options.exit)].into_iter().enumerate() {
        let Some(at) = at else { continue };
        let [width, height] = inside.size();
        let fits = at[0] <= width && at[1] <= height;
        ensure!(fits, InvalidInput, "map.{key}: {at:?} is out of range; allowed: [1, 1] to [{width}, {height}]");
        pins.ends[end] = Some(plan.index(at));
        let side = if options.has_rooms() { options.sides()[0] } else { 3 };
        let corner = [0, 1].map(|axis| at[axis].saturating_sub(side / 2).clamp(1, inside.end()[axis] - side));
        let room = Rect::new(corner, [side; 2]);
        // Two pins close together share a room.
        let near = ends.pop_if(|other: &mut Rect| other.crowds(room, 1));
        ends.push(near.map_or(room, |near| near.joined(room)));
    }
    ensure!(
        options.start.is_none() || options.start != options.exit,
        InvalidInput,
        "map.exit: is the same as map.start"
    );

    let mut stamps: Vec<_> = options.stamps.iter().enumerate().collect();
    stamps.stable_sort_by_key(|(_, stamp)| stamp.at.is_none());
    let mut taken = ends.clone();
    for (index, stamp) in stamps {
        let drawing = lookup(&pack.rooms, &stamp.room, format_args!("map.stamps[{index}]"), "rooms")?;
        let size = drawing.size().map(|side| side as u32);
        let rect = seat(inside, size, stamp.at, &taken, random).ok_or_else(|| {
            let ([width, height], room) = (size, &stamp.room);
            let place = stamp.at.map(|at| format!(" at {at:?}")).unwrap_or_default();
            error!(
                Unsatisfiable,
                "map.stamps[{index}]: {room:?} is {width} × {height} and does not fit{place}; it needs {MARGIN} tiles \
                 between it and the outer wall, other such rooms, map.start and map.exit"
            )
        })?;
        taken.push(rect);
        reserve(plan, drawing, rect, &mut pins, if options.has_rooms() { Tile::Corridor } else { Tile::Floor })?;
        let on_floor = drawing.symbols().filter(|(_, symbol)| *symbol == '.');
        let tiles = on_floor.map(|([x, y], _)| [rect.x + x as u32, rect.y + y as u32]);
        let hub = tiles.min_by_key(|at| at[0].abs_diff(rect.middle()[0]) + at[1].abs_diff(rect.middle()[1]));
        let floor = Rect::new(rect.start().map(|at| at + 1), size.map(|side| side - 2));
        plan.add_site(floor, plan.index(hub.unwrap_or_default()), Some(stamp.room.clone()));
    }
    for room in ends {
        if options.has_rooms() {
            plan.add_room(room);
        } else {
            plan.dig(room, Tile::Floor);
            plan.vital.push(plan.index(room.middle()));
        }
    }
    Ok(pins)
}

fn seat(inside: Rect, size: [u32; 2], at: Option<[u32; 2]>, taken: &[Rect], random: &mut Random) -> Option<Rect> {
    let last = |axis: usize| inside.end()[axis].checked_sub(size[axis] + MARGIN).filter(|&last| last > MARGIN);
    let (first, last) = (1 + MARGIN, [last(0)?, last(1)?]);
    let spots = (0..TRIES).map(|_| at.unwrap_or_else(|| last.map(|last| random.between(first, last))));
    let inside = |at: &[u32; 2]| (0..2).all(|axis| (first..=last[axis]).contains(&at[axis]));
    spots
        .filter(inside)
        .map(|at| Rect::new(at, size))
        .find(|rect| !taken.iter().any(|other| other.crowds(*rect, MARGIN)))
}

/// Makes the room solid for now, with a porch outside each door for a tunnel to find.
fn reserve<'a>(plan: &mut Plan, drawing: &'a Drawing, rect: Rect, pins: &mut Pins<'a>, porch: Tile) -> Result<()> {
    rect.rows(plan.grid.width).for_each(|row| plan.solid[row].fill(true));
    for ([x, y], symbol) in drawing.symbols() {
        let tile = plan.index([rect.x + x as u32, rect.y + y as u32]);
        if let Some(end) = "SE".find(symbol) {
            let what = ["spawn", "exit"][end];
            let earlier = pins.ends[end].replace(tile);
            ensure!(
                earlier.is_none(),
                InvalidInput,
                "map.stamps: a room has an {symbol}, but the {what} is already pinned"
            );
        } else if symbol == '+' {
            for outside in plan.sides(tile) {
                if !plan.solid[outside] {
                    plan.open(outside, porch);
                    plan.vital.push(outside);
                }
            }
        }
    }
    pins.stamps.push((drawing, rect.start()));
    Ok(())
}

impl Pins<'_> {
    /// Opens the floor of the hand-drawn rooms, and returns their doorways.
    pub fn draw(&self, plan: &mut Plan) -> Vec<Vec<usize>> {
        let mut doorways = Vec::<Vec<usize>>::new();
        for (room, (drawing, [left, top])) in self.stamps.iter().enumerate() {
            let first = doorways.len();
            for ([x, y], symbol) in drawing.symbols().filter(|(_, symbol)| *symbol != '#') {
                let tile = plan.index([left + x as u32, top + y as u32]);
                (plan.tiles[tile], plan.grid.cells[tile]) = (Tile::Floor, room as i32);
                let beside =
                    doorways[first..].iter_mut().find(|way| way.iter().any(|other| plan.sides(tile).contains(other)));
                match (symbol, beside) {
                    ('+', Some(doorway)) => doorway.push(tile),
                    ('+', None) => doorways.push(vec![tile]),
                    _ => {}
                }
            }
        }
        doorways
    }
}
