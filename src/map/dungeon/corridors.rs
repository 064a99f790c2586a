//! Straight and L-shaped corridors, and the doorways where they enter rooms.
//!
//! Of several ways between two rooms, the one is dug that least often runs along the side of other floor. That would
//! take the wall between them away, and leave a ragged hall with no place for a door.

use super::DungeonOptions;
use super::plan::Plan;
use crate::determinism::random::Random;
use crate::map::{Rect, Tile};
use crate::region::CellGrid;

const WAYS_TRIED: usize = 12;

/// Where every way crosses a hand-drawn room, none is dug, and a tunnel goes round it later.
pub(super) fn dig(plan: &mut Plan, rooms: [usize; 2], width: u32, random: &mut Random) {
    let [a, b] = rooms.map(|room| plan.sites[room].rect);
    let straight = (0..2).find(|&axis| a.shared(b, axis).len() >= width as usize);
    let mut best: Option<(u32, [Rect; 2])> = None;
    for tried in 0..WAYS_TRIED {
        // The top left corners of squares as wide as the corridor. The first tries keep out of rooms' corners.
        let mut within = |span: std::ops::Range<u32>| {
            let inset = u32::from(tried < WAYS_TRIED / 2 && span.len() as u32 >= width + 2);
            random.between(span.start + inset, span.end - width - inset)
        };
        let [mut from, mut to] = [a, b].map(|room| [0, 1].map(|axis| within(room.shared(room, axis))));
        if let Some(axis) = straight {
            from[axis] = within(a.shared(b, axis));
            to[axis] = from[axis];
        }
        let bend = if random.chance(0.5) { [from[0], to[1]] } else { [to[0], from[1]] };
        let legs = [from, to].map(|end| Rect::new(end, [width; 2]).joined(Rect::new(bend, [width; 2])));
        let Some(flaws) = legs.iter().map(|&leg| flaws(plan, leg, rooms)).sum::<Option<u32>>() else { continue };
        if best.is_none_or(|(least, _)| flaws < least) {
            best = Some((flaws, legs));
        }
        if flaws == 0 {
            break;
        }
    }
    best.into_iter().flat_map(|(_, legs)| legs).for_each(|leg| plan.dig(leg, Tile::Corridor));
}

/// `None` if the leg meets something solid.
fn flaws(plan: &Plan, leg: Rect, rooms: [usize; 2]) -> Option<u32> {
    let (axis, width) = (usize::from(leg.height > leg.width), plan.grid.width);
    let (along, across, breadth) = ([1, width][axis], [width, 1][axis], leg.size()[1 - axis] as usize);
    let mut flaws = 0;
    for first in (0..leg.size()[axis] as usize).map(|step| plan.index(leg.start()) + step * along) {
        let (section, last) = ((0..breadth).map(|step| first + step * across), first + (breadth - 1) * across);
        if section.clone().any(|tile| plan.solid[tile]) {
            return None;
        }
        let open = section.filter(|&tile| plan.is_open(tile)).count();
        let grazes = open < breadth && (open > 0 || plan.is_open(first - across) || plan.is_open(last + across));
        let trespasses = plan.grid.owner(first).is_some_and(|room| !rooms.contains(&(room as usize)));
        flaws += 8 * u32::from(grazes) + u32::from(trespasses);
    }
    Some(flaws)
}

/// Gives each room the gaps in its walls, so that regions meet there, and notes those that a door would fit.
pub(super) fn find_doorways(plan: &mut Plan, options: &DungeonOptions) {
    for room in 0..plan.sites.len() {
        let (rect, width) = (plan.sites[room].rect, plan.grid.width);
        let (corner, [columns, rows]) = (plan.index(rect.start()), rect.size().map(|side| side as usize));
        let walls = [
            (corner - width, 1, columns),
            (corner + rows * width, 1, columns),
            (corner - 1, width, rows),
            (corner + columns, width, rows),
        ];
        for (first, step, length) in walls {
            let wall: Vec<usize> = (0..length).map(|index| first + index * step).collect();
            let gaps = wall.chunk_by(|&a, &b| plan.grid.cells[a] == plan.grid.cells[b]);
            let gaps: Vec<&[usize]> = gaps.filter(|gap| plan.grid.cells[gap[0]] == CellGrid::FREE).collect();
            for gap in gaps {
                gap.iter().for_each(|&tile| plan.grid.cells[tile] = room as i32);
                let framed = !plan.is_open(gap[0] - step) && !plan.is_open(gap[gap.len() - 1] + step);
                if framed && gap.len() <= options.corridor() as usize {
                    plan.doorways.push(gap.to_vec());
                }
            }
        }
    }
}
