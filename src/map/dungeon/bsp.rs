//! The bsp style: the area is split again and again, each leaf gets a room, and the halves of each split are joined.
//!
//! A split is told how many rooms it must hold, and shares them between its halves by area, so the count is exact.

use std::ops::Range;

use super::plan::Plan;
use super::{DungeonOptions, corridors, seating};
use crate::algorithms::sort::StableSort;
use crate::base::error::Result;
use crate::determinism::random::Random;
use crate::map::Rect;

/// Leaves go by their index. Each includes the wall along its far sides.
struct Split {
    halves: [Range<usize>; 2],
    axis: usize,
    /// The first column or row of the second half.
    at: u32,
}

struct Tree<'a> {
    options: &'a DungeonOptions,
    leaves: Vec<Rect>,
    /// Children before their parents.
    splits: Vec<Split>,
}

pub(super) fn dig(plan: &mut Plan, options: &DungeonOptions, random: &mut Random) -> Result<()> {
    let pinned: Vec<usize> = (0..plan.sites.len()).filter(|&room| plan.sites[room].stamp.is_none()).collect();
    let count = options.rooms_to_dig(plan.sites.len(), plan.taken_area())?;
    let mut tree = Tree { options, leaves: Vec::new(), splits: Vec::new() };
    tree.split(Rect::new([1, 1], options.size().map(|side| side - 1)), count as u32, random);
    let wanted: Vec<Rect> = tree.leaves.iter().map(|&leaf| room_in(leaf, options.sides(), random)).collect();
    let rooms = seating::dig_all(plan, &wanted, options)?;

    for Split { halves: [first, second], axis, at } in tree.splits {
        let first = first.filter(|&leaf| tree.leaves[leaf].end()[axis] == at);
        let second: Vec<usize> = second.filter(|&leaf| tree.leaves[leaf].start()[axis] == at).collect();
        let pairs = first.flat_map(|a| second.iter().map(move |&b| [a, b]));
        let facing = pairs.filter(|&[a, b]| !tree.leaves[a].shared(tree.leaves[b], 1 - axis).is_empty());
        let mut facing: Vec<[usize; 2]> = facing.map(|pair| pair.map(|leaf| rooms[leaf])).collect();
        facing.stable_sort_by_key(|&pair| distance(plan, pair));
        for (index, pair) in facing.into_iter().enumerate() {
            if index == 0 || random.chance(options.loops) {
                corridors::dig(plan, pair, options.corridor(), random);
            }
        }
    }
    for room in pinned {
        if let Some(nearest) = rooms.iter().map(|&other| [room, other]).min_by_key(|&pair| distance(plan, pair)) {
            corridors::dig(plan, nearest, options.corridor(), random);
        }
    }
    Ok(())
}

fn distance(plan: &Plan, rooms: [usize; 2]) -> u32 {
    let [a, b] = rooms.map(|room| plan.sites[room].rect.middle());
    a[0].abs_diff(b[0]) + a[1].abs_diff(b[1])
}

impl Tree<'_> {
    /// The area has the capacity for `count` rooms.
    fn split(&mut self, area: Rect, count: u32, random: &mut Random) {
        if count <= 1 {
            return self.leaves.extend((count == 1).then_some(area));
        }
        let (pitch, axis) = (self.options.sides()[0] + 1, usize::from(area.height > area.width));
        let (length, share) =
            (area.size()[axis], ((count as f32 * random.range(0.35, 0.65) + 0.5) as u32).clamp(1, count - 1));
        let halves = |at: u32| {
            let (mut start, mut sizes) = (area.start(), [area.size(); 2]);
            (start[axis], sizes[0][axis], sizes[1][axis]) = (start[axis] + at, at, length - at);
            [Rect::new(area.start(), sizes[0]), Rect::new(start, sizes[1])]
        };
        let rooms = |at: u32| halves(at).map(|half| self.options.capacity(half.size()));
        let uneven = (share as f32 + random.range(-0.2, 0.2)) / count as f32;
        let at = ((length as f32 * uneven) as u32).clamp(pitch, length - pitch);
        // A split at a whole number of the smallest rooms loses no capacity.
        let at = if rooms(at)[0] + rooms(at)[1] < count { at / pitch * pitch } else { at };
        let (share, [first, second]) = (share.clamp(count.saturating_sub(rooms(at)[1]), rooms(at)[0]), halves(at));

        let start = self.leaves.len();
        self.split(first, share, random);
        let middle = self.leaves.len();
        self.split(second, count - share, random);
        self.splits.push(Split { halves: [start..middle, middle..self.leaves.len()], axis, at: second.start()[axis] });
    }
}

fn room_in(leaf: Rect, [least, most]: [u32; 2], random: &mut Random) -> Rect {
    let size = leaf.size().map(|side| {
        let largest = (side - 2).clamp(least, most);
        random.between((largest * 3 / 5).max(least), largest)
    });
    Rect::new([0, 1].map(|axis| leaf.start()[axis] + random.between(0, leaf.size()[axis] - 1 - size[axis])), size)
}
