//! Places an island level's things: monsters by an island's area, and rewards by a branch's difficulty.

use super::rewards::Ranking;
use super::{Branch, Island, Islands};
use crate::base::id::Id;
use crate::map::ThingKind;
use crate::map::edition::EVEN_REWARDS;
use crate::map::level::{Furnisher, Reward};

/// Keeps the range of difficulties above zero when all branches are equally hard.
const LEAST_DIFFICULTY_RANGE: f32 = 1e-6;

/// Raises the monsters' tier, so that the top tier is not only on the rare islands of nearly the largest size.
const TIER_BOOST: f32 = 1.25;

/// An island has one monster, and one more for each so many of its cells, up to a limit.
const CELLS_PER_MONSTER: u32 = 3;
const MOST_EXTRA_MONSTERS: u32 = 40;

/// The chance that an island has pick-ups. It then has a few, and one more for each so many of its cells, up to a
/// limit.
const PICKUP_CHANCE: f64 = 0.4;
const LEAST_PICKUPS: u32 = 2;
const CELLS_PER_PICKUP: u32 = 4;
const MOST_EXTRA_PICKUPS: u32 = 4;

/// How much an island's threat rises above 1 with its depth, and with the strength of its monsters.
const THREAT_BY_DEPTH: f32 = 7.5;
const THREAT_BY_MONSTERS: f32 = 2.5;

/// `threats` has the least and the most threat of the level.
pub(super) fn place(level: &mut Furnisher, islands: &Islands, threats: [u8; 2]) {
    level.put_keys_and_boss();
    put_prizes(level, &islands.branches);
    put_events(level, &islands.branches, islands.options.event_chance);
    let main_tag = Id::from("main");
    for (index, island) in islands.islands.iter().enumerate() {
        populate(level, index, island, islands, threats);
        if island.branch.is_none() {
            level.drafts[index].tags.push(main_tag.clone());
        }
    }
}

/// The range of difficulty, or from edition 2 on its order, is cut evenly into the tiers of rewards. So a harder branch
/// never pays less.
fn put_prizes(level: &mut Furnisher, branches: &[Branch]) {
    let ranking = (level.layout.edition >= EVEN_REWARDS).then(|| Ranking::of(branches));
    let mut easiest = f32::MAX;
    let mut hardest = 0.0f32;
    for branch in branches {
        easiest = easiest.min(branch.difficulty);
        hardest = hardest.max(branch.difficulty);
    }
    let range = (hardest - easiest).max(LEAST_DIFFICULTY_RANGE);

    let mut rewards = Vec::new();
    for branch in branches {
        if let Some(island) = branch.prize {
            rewards.push(Reward {
                region: island as usize,
                worth: ranking.as_ref().map_or((branch.difficulty - easiest) / range, |ranking| ranking.worth(branch)),
                is_required: true,
            });
        }
    }
    level.put_rewards(&rewards);
}

/// An event may guard the prize of a branch of more than one island.
fn put_events(level: &mut Furnisher, branches: &[Branch], chance: f64) {
    for branch in branches {
        let Some(island) = branch.prize else { continue };
        if branch.islands.len() == 1 || !level.random.chance(chance) {
            continue;
        }
        let equally_likely = level.roster(island as usize).events.iter().map(|event| (event, 1.0));
        if let Some((id, event)) = level.random.weighted(equally_likely)
            && let Some(thing) = level.put(island as usize, ThingKind::Event, id.clone(), 1)
        {
            thing.seconds = event.seconds as f32;
        }
    }
}

/// Gives an island its monsters and its pick-ups, and a threat to match.
fn populate(level: &mut Furnisher, index: usize, island: &Island, islands: &Islands, [least, most]: [u8; 2]) {
    let Islands { branches, options, .. } = islands;
    let area = island.cells.area();
    let has_boss = level.mission.boss == Some(index);
    let is_on_short_branch =
        island.branch.is_some_and(|branch| branches[branch].islands.len() < options.shortest_branch as usize);

    // The strength of what guards the island, from 0 to 1.
    let mut strength = 0.0;
    if has_boss {
        strength = 1.0;
    } else if !is_on_short_branch && index != level.layout.entrance {
        strength = (area - 1) as f32 / options.largest_area() as f32;
        let extra = if area == 1 { 0 } else { area.div_ceil(CELLS_PER_MONSTER).min(MOST_EXTRA_MONSTERS) };
        // A mild level has none of the strongest monsters.
        level.put_monsters(index, TIER_BOOST * strength * (f32::from(most) / 10.0), 1 + extra);
    }
    if level.random.chance(PICKUP_CHANCE) {
        level.put_pickups(index, LEAST_PICKUPS + (area / CELLS_PER_PICKUP).min(MOST_EXTRA_PICKUPS));
    }

    let threat = 1.0 + THREAT_BY_DEPTH * level.mission.depth[index] + THREAT_BY_MONSTERS * strength;
    // The threats from 1 to 10 are squeezed into those of the level, and rounded.
    let above_least = ((threat as u8).min(10) - 1) * (most - least);
    level.drafts[index].threat = Some(least + (above_least + 4) / 9);
}
