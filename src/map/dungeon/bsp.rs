//! The bsp style, by binary space partitioning: the area is split again and again, each leaf gets a room, and the two
//! halves of each split are joined by a corridor.
//!
//! The usual method splits until the leaves are small enough. Here a split is told how many rooms it must hold, and
//! shares them between its halves by area, so the count is exact.

use std::ops::Range;

use super::floor_plan::FloorPlan;
use super::{DungeonOptions, corridors, placement};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::map::Rect;

/// The least and the most of an area's rooms that its first half is meant to get. A wider range makes the layout less
/// like a grid.
const LEAST_SHARE: f32 = 0.35;
const MOST_SHARE: f32 = 0.65;

/// How far a split may stray from its fair place, in rooms' worth of area. More makes leaves differ more in size.
const SPLIT_JITTER: f32 = 0.2;

/// One cut through an area.
struct Split {
    /// The indices of the leaves on each side of it.
    halves: [Range<usize>; 2],
    /// 0 if it cuts between columns, and 1 if between rows.
    axis: usize,
    /// The first column or row of the second half.
    at: u32,
}

struct Tree<'a> {
    options: &'a DungeonOptions,
    /// Each leaf includes the wall along its right and bottom sides.
    leaves: Vec<Rect>,
    /// Children come before their parents.
    splits: Vec<Split>,
}

pub(super) fn dig(plan: &mut FloorPlan, options: &DungeonOptions, random: &mut Random) -> Result<()> {
    // The only plain rooms so far are those around a pinned spawn or exit.
    let pinned_rooms = plan.plain_rooms();
    let count = options.rooms_to_dig(plan.sites.len(), plan.taken_area())?;

    // Split the map, and dig a room in each leaf.
    let mut tree = Tree { options, leaves: Vec::new(), splits: Vec::new() };
    tree.split(Rect::new([1, 1], options.size().map(|side| side - 1)), count as u32, random);
    let wanted: Vec<Rect> = tree.leaves.iter().map(|&leaf| room_in(leaf, options.room_sides(), random)).collect();
    let room_of_leaf = placement::dig_all(plan, &wanted, options)?;

    // Join the nearest two rooms across each split. Any other pair that faces across it may make a loop.
    for split in &tree.splits {
        let mut pairs = tree.rooms_facing(split, &room_of_leaf);
        pairs.stable_sort_by_key(|&pair| plan.distance(pair));
        for (rank, pair) in pairs.into_iter().enumerate() {
            if rank == 0 || random.chance(options.loops) {
                corridors::dig(plan, pair, options.corridor_tiles(), random);
            }
        }
    }

    // A pinned room is in no leaf, so join it to the nearest room that is.
    for pinned in pinned_rooms {
        if let Some(&nearest) = room_of_leaf.iter().min_by_key(|&&room| plan.distance([pinned, room])) {
            corridors::dig(plan, [pinned, nearest], options.corridor_tiles(), random);
        }
    }
    Ok(())
}

impl Tree<'_> {
    /// Splits an area into `count` leaves. It must have the capacity for that many rooms.
    fn split(&mut self, area: Rect, count: u32, random: &mut Random) {
        if count <= 1 {
            if count == 1 {
                self.leaves.push(area);
            }
            return;
        }
        // Cut across the longer side, about where the first half has the area for its share of the rooms.
        let axis = usize::from(area.height > area.width);
        let length = area.size()[axis];
        let least_leaf = self.options.least_room_side() + 1;
        let share = ((count as f32 * random.range(LEAST_SHARE, MOST_SHARE) + 0.5) as u32).clamp(1, count - 1);
        let fraction = (share as f32 + random.range(-SPLIT_JITTER, SPLIT_JITTER)) / count as f32;
        let mut offset = ((length as f32 * fraction) as u32).clamp(least_leaf, length - least_leaf);

        // That cut may waste so much that the rooms no longer fit. One at a multiple of the least leaf wastes nothing.
        let capacities = |offset: u32| cut(area, axis, offset).map(|half| self.options.capacity(half.size()));
        if capacities(offset).iter().sum::<u32>() < count {
            offset = offset / least_leaf * least_leaf;
        }
        let [first_capacity, second_capacity] = capacities(offset);
        let share = share.clamp(count.saturating_sub(second_capacity), first_capacity);

        let [first, second] = cut(area, axis, offset);
        let start = self.leaves.len();
        self.split(first, share, random);
        let middle = self.leaves.len();
        self.split(second, count - share, random);
        self.splits.push(Split { halves: [start..middle, middle..self.leaves.len()], axis, at: second.start()[axis] });
    }

    /// The pairs of rooms whose leaves touch across a split.
    fn rooms_facing(&self, split: &Split, room_of_leaf: &[usize]) -> Vec<[usize; 2]> {
        let [first_half, second_half] = split.halves.clone();
        let before = first_half.filter(|&leaf| self.leaves[leaf].end()[split.axis] == split.at);
        let after: Vec<usize> = second_half.filter(|&leaf| self.leaves[leaf].start()[split.axis] == split.at).collect();
        let mut pairs = Vec::new();
        for first in before {
            for &second in &after {
                if !self.leaves[first].shared(self.leaves[second], 1 - split.axis).is_empty() {
                    pairs.push([room_of_leaf[first], room_of_leaf[second]]);
                }
            }
        }
        pairs
    }
}

/// The two halves of an area, of which the first is `offset` tiles long on this axis.
fn cut(area: Rect, axis: usize, offset: u32) -> [Rect; 2] {
    let mut first_size = area.size();
    first_size[axis] = offset;
    let mut second_start = area.start();
    second_start[axis] += offset;
    let mut second_size = area.size();
    second_size[axis] -= offset;
    [Rect::new(area.start(), first_size), Rect::new(second_start, second_size)]
}

/// A room of random size at a random place in a leaf, with sides from `least` to `most`.
fn room_in(leaf: Rect, [least, most]: [u32; 2], random: &mut Random) -> Rect {
    let size = leaf.size().map(|side| {
        // Leave a tile for the wall and one to spare. At least three fifths of the rest keeps leaves from looking
        // empty.
        let largest = (side - 2).clamp(least, most);
        let smallest = (largest * 3 / 5).max(least);
        random.between(smallest, largest)
    });
    let corner = [0, 1].map(|axis| {
        let slack = leaf.size()[axis] - 1 - size[axis];
        leaf.start()[axis] + random.between(0, slack)
    });
    Rect::new(corner, size)
}
