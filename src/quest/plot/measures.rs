//! Figures that tell plots apart.

use std::collections::{BTreeMap, BTreeSet};

use super::count::Tree;
use super::model::Model;
use super::outline::Task;
use crate::cast::EntityKind;
use crate::cast::world::World;

/// The most sets of nodes that are kept apart at one step. Past that, the count of approaches is a lower bound.
const MAX_GROUPS: usize = 4096;

pub(super) fn uniqueness(tasks: &[Task]) -> f32 {
    tasks.iter().map(|task| task.aim).collect::<BTreeSet<_>>().len() as f32 / tasks.len() as f32
}

/// Paths are alike if each step has the same verbs. Step by step, the starts of paths are grouped by the nodes that
/// their verbs can lead to, since two with the same nodes go on alike.
pub(super) fn approaches(tree: &Tree, steps: usize) -> u64 {
    let mut groups = BTreeMap::from([(BTreeSet::from([tree.nodes.len() as u32 - 1]), 1u64)]);
    for _ in 0..steps {
        let mut next = BTreeMap::<_, u64>::new();
        for (nodes, starts) in groups.into_iter().take(MAX_GROUPS) {
            let mut by_verbs = BTreeMap::<_, BTreeSet<u32>>::new();
            for &(mut verbs, to) in nodes.iter().flat_map(|&node| &tree.nodes[node as usize].legs) {
                verbs.as_mut_slice().iter_mut().for_each(|action| *action = tree.deeds[*action as usize].law);
                verbs.as_mut_slice().sort_unstable();
                by_verbs.entry(verbs).or_default().insert(to);
            }
            for nodes in by_verbs.into_values() {
                let total = next.entry(nodes).or_default();
                *total = total.saturating_add(starts);
            }
        }
        groups = next;
    }
    groups.into_values().fold(0, u64::saturating_add).min(tree.paths())
}

/// The mean, over pairs of end states, of the facts in both over the facts in either. The facts are the statuses that
/// hold, and where each character and item of the neighbourhood is.
pub(super) fn weight_of_choice(ends: &[Vec<u8>], model: &Model, world: &World) -> f32 {
    let (pool, mut world) = (&model.layout.pool, world.clone());
    let slots = |end: &Vec<u8>| {
        model.layout.unpack(end, &mut world);
        pool.members.iter().map(|&who| world.slots[who as usize]).collect::<Vec<_>>()
    };
    let (ends, places): (Vec<_>, _) = (ends.iter().map(slots).collect(), pool.of(EntityKind::Place).len() as u32);
    let (mut sum, mut pairs) = (0.0, 0);
    for (index, first) in ends.iter().enumerate() {
        for second in &ends[..index] {
            let (both, either) = first.iter().zip(second).fold((0, 0), |(both, either), (a, b)| {
                let same = u32::from(a.at == b.at);
                (
                    both + same + (a.statuses & b.statuses).count_ones(),
                    either + 2 - same + (a.statuses | b.statuses).count_ones(),
                )
            });
            (sum, pairs) = (sum + f64::from(both - places) / f64::from(either - places), pairs + 1);
        }
    }
    if pairs == 0 { 1.0 } else { (sum / f64::from(pairs)) as f32 }
}
