//! Finds each room a clear spot at or near the one that its style wants.

use super::DungeonOptions;
use super::plan::Plan;
use crate::base::error::{Result, error};
use crate::map::Rect;

/// How far a room is nudged, in tiles, before it is shrunk.
const REACH: i32 = 3;

/// Digs the rooms, and returns the number of each. Those that fit as they are go first, so that none is displaced.
pub(super) fn dig_all(plan: &mut Plan, wanted: &[Rect], options: &DungeonOptions) -> Result<Vec<usize>> {
    let as_wanted: Vec<_> = wanted.iter().map(|&rect| plan.is_clear(rect, 1).then(|| plan.add_room(rect))).collect();
    let least = options.sides()[0];
    // Shared by all rooms: a spot that was once too tight stays so.
    let mut anywhere = 0..plan.tiles.len();
    let mut move_in = |rect: Rect| {
        let shrunk = |by: u32| rect.size().map(|side| side.saturating_sub(by).max(least));
        let near = [0, 2, 4, u32::MAX].into_iter().find_map(|by| nudged(plan, rect.middle(), shrunk(by)));
        let far = || {
            anywhere.by_ref().map(|tile| Rect::new(plan.place(tile), [least; 2])).find(|&rect| plan.is_clear(rect, 1))
        };
        near.or_else(far).map(|rect| plan.add_room(rect))
    };
    let rooms: Option<Vec<usize>> =
        as_wanted.into_iter().zip(wanted).map(|(room, &rect)| room.or_else(|| move_in(rect))).collect();
    rooms.ok_or_else(|| {
        error!(
            Unsatisfiable,
            "only {} of the rooms found a place; lower map.regions or map.room_size, or raise map.width and map.height",
            plan.sites.len()
        )
    })
}

fn nudged(plan: &Plan, middle: [u32; 2], size: [u32; 2]) -> Option<Rect> {
    let ring = |reach: i32| {
        let square = (-reach..=reach).flat_map(move |dy| (-reach..=reach).map(move |dx| [dx, dy]));
        square.filter(move |[dx, dy]| dx.abs().max(dy.abs()) == reach)
    };
    let at = |by: [i32; 2]| {
        Rect::new([0, 1].map(|axis| (middle[axis] as i32 - size[axis] as i32 / 2 + by[axis]).max(1) as u32), size)
    };
    (0..=REACH).flat_map(ring).map(at).find(|&rect| plan.is_clear(rect, 1))
}
