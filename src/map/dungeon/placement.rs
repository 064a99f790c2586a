//! Finds each room a clear spot at or near the one that its style wants.
//!
//! A room that does not fit is nudged, then shrunk and nudged, and as a last resort put wherever there is space.

use super::DungeonOptions;
use super::floor_plan::FloorPlan;
use crate::base::error::{Result, error};
use crate::map::Rect;

/// How far a room is nudged, in tiles, before it is shrunk.
const MOST_NUDGE: i32 = 3;

/// The tiles taken off a room's width and height, in the order of trying. The last leaves the smallest room allowed.
const SHRINK_STEPS: [u32; 4] = [0, 2, 4, u32::MAX];

/// Digs the wanted rooms, and returns the index of each among the plan's sites.
pub(super) fn dig_all(plan: &mut FloorPlan, wanted: &[Rect], options: &DungeonOptions) -> Result<Vec<usize>> {
    // The rooms that fit as they are go first, so that no moved room displaces one of them.
    let mut rooms = vec![0; wanted.len()];
    let mut misfits = Vec::new();
    for (index, &rect) in wanted.iter().enumerate() {
        if plan.has_space_for(rect) {
            rooms[index] = plan.add_room(rect);
        } else {
            misfits.push(index);
        }
    }

    // All rooms share one scan of the map, because a spot that was once too tight stays so.
    let least_side = options.least_room_side();
    let mut unscanned = 0..plan.tiles.len();
    for index in misfits {
        let nearby = spot_nearby(plan, wanted[index], least_side);
        let Some(rect) = nearby.or_else(|| spot_anywhere(plan, &mut unscanned, least_side)) else {
            return Err(error!(
                Unsatisfiable,
                "only {} of the rooms found a place; lower map.regions or map.room_size, or raise map.width and map.height",
                plan.sites.len()
            ));
        };
        rooms[index] = plan.add_room(rect);
    }
    Ok(rooms)
}

/// The largest version of a room that fits near where it is wanted.
fn spot_nearby(plan: &FloorPlan, wanted: Rect, least_side: u32) -> Option<Rect> {
    SHRINK_STEPS.into_iter().find_map(|shrink| {
        let size = wanted.size().map(|side| side.saturating_sub(shrink).max(least_side));
        nudge(plan, wanted.middle(), size)
    })
}

/// The first spot for a room of this size, trying squares of growing radius around its middle.
fn nudge(plan: &FloorPlan, middle: [u32; 2], size: [u32; 2]) -> Option<Rect> {
    let [left, top] = [0, 1].map(|axis| middle[axis] as i32 - size[axis] as i32 / 2);
    for radius in 0..=MOST_NUDGE {
        for dy in -radius..=radius {
            for dx in -radius..=radius {
                let is_new = dx.abs().max(dy.abs()) == radius;
                let rect = Rect::new([(left + dx).max(1) as u32, (top + dy).max(1) as u32], size);
                if is_new && plan.has_space_for(rect) {
                    return Some(rect);
                }
            }
        }
    }
    None
}

/// The next spot for a square room that has its top left corner on one of these tiles. Uses up the tiles it tries.
fn spot_anywhere(plan: &FloorPlan, corners: &mut std::ops::Range<usize>, side: u32) -> Option<Rect> {
    corners.map(|tile| Rect::new(plan.coordinates(tile), [side; 2])).find(|&rect| plan.has_space_for(rect))
}
