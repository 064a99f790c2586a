//! Figures that tell plots apart.

use std::collections::BTreeMap;

use super::count::PathGraph;
use super::outline::GroundStep;
use super::packed::Layout;
use super::search::Sequence;
use crate::algorithms::sort::StableSort;
use crate::cast::EntityKind;
use crate::cast::entity::EntityState;
use crate::cast::state::CastState;

/// The most sets of nodes that are followed on from one step. Past that, the count of approaches is a lower bound.
const MAX_NODE_SETS: usize = 4096;

/// The kinds of step, as a share of the steps.
pub(super) fn uniqueness(steps: &[GroundStep]) -> f32 {
    let is_first_of_kind = |&index: &usize| steps[..index].iter().all(|earlier| earlier.schema != steps[index].schema);
    (0..steps.len()).filter(is_first_of_kind).count() as f32 / steps.len() as f32
}

/// How many paths differ in their verbs. Two paths take the same approach if each step uses the same operators in both,
/// in any order and on anyone.
///
/// With its edges labelled by their operators, the graph is a nondeterministic automaton, and the approaches are the
/// words that it accepts. They are counted by the subset construction: step by step, the approaches so far are grouped
/// by the set of nodes that they can lead to, since two with the same set go on alike.
pub(super) fn approach_count(graph: &PathGraph, step_count: usize) -> u64 {
    // By sorted set of nodes, how many approaches lead to exactly that set.
    let root = graph.nodes.len() as u32 - 1;
    let mut approaches = BTreeMap::<Vec<u32>, u64>::new();
    approaches.insert(vec![root], 1);
    for _ in 0..step_count {
        let mut next = BTreeMap::<Vec<u32>, u64>::new();
        for (nodes, count) in approaches.into_iter().take(MAX_NODE_SETS) {
            let edges = labelled_edges(graph, &nodes);
            for same_label in edges.chunk_by(|(first, _), (second, _)| first == second) {
                let total = next.entry(same_label.iter().map(|&(_, to)| to).collect()).or_default();
                *total = total.saturating_add(count);
            }
        }
        approaches = next;
    }
    approaches.into_values().fold(0, u64::saturating_add).min(graph.path_count())
}

/// The distinct edges out of some nodes, in order, each with its sorted operators in place of its actions.
fn labelled_edges(graph: &PathGraph, nodes: &[u32]) -> Vec<(Sequence, u32)> {
    let mut edges = Vec::new();
    for &node in nodes {
        for &(mut label, to) in &graph.nodes[node as usize].edges {
            for action in label.as_mut_slice() {
                *action = graph.actions[*action as usize].operator;
            }
            label.as_mut_slice().sort_unstable();
            edges.push((label, to));
        }
    }
    edges.stable_sort();
    edges.dedup();
    edges
}

/// The mean Jaccard similarity of all pairs of end states: the facts in both, over the facts in either. The facts are
/// the statuses that hold, and where each character and item of the neighbourhood is.
pub(super) fn weight_of_choice(end_states: &[Vec<u8>], layout: &Layout, start: &CastState) -> f32 {
    let mut state = start.clone();
    let mut endings: Vec<Vec<EntityState>> = Vec::new();
    for packed in end_states {
        layout.unpack(packed, &mut state);
        endings.push(layout.pool.members.iter().map(|&entity| *state.of(entity)).collect());
    }

    let place_count = layout.pool.of(EntityKind::Place).len() as u32;
    let mut sum = 0.0;
    let mut pairs = 0;
    for (index, first) in endings.iter().enumerate() {
        for second in &endings[..index] {
            let mut in_both = 0;
            let mut in_either = 0;
            for (one, other) in first.iter().zip(second) {
                // An entity's location is one shared fact, or two different ones.
                let shared_locations = u32::from(one.at == other.at);
                in_both += shared_locations + (one.statuses & other.statuses).count_ones();
                in_either += 2 - shared_locations + (one.statuses | other.statuses).count_ones();
            }
            // That a place is at itself is no fact.
            sum += f64::from(in_both - place_count) / f64::from(in_either - place_count);
            pairs += 1;
        }
    }
    if pairs == 0 { 1.0 } else { (sum / f64::from(pairs)) as f32 }
}
