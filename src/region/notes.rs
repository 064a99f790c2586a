//! What looks wrong in a game's own graph, and yet is allowed.

use std::collections::BTreeSet;

use super::{RegionGraph, RegionId};
use crate::base::id::Id;
use crate::input::suggest;

/// The most regions, or names of locks, that notes tell of. One slip in a large graph could otherwise flood a log.
const MOST_NAMED: usize = 5;

/// A note on the regions that have no edge, if there are any. A graph of one region needs none.
pub(super) fn on_lone_regions(graph: &RegionGraph) -> Option<String> {
    let regions = graph.regions();
    let landings: BTreeSet<RegionId> = graph.edges().iter().filter_map(|edge| Some(edge.one_way()?[1])).collect();
    let is_lone = |&index: &usize| graph.every_link().from(index).is_empty() && !landings.contains(&regions[index].id);
    let lone: Vec<usize> = (0..regions.len()).filter(is_lone).collect();
    if lone.is_empty() || regions.len() == 1 {
        return None;
    }
    let mut names = Vec::new();
    for &index in lone.iter().take(MOST_NAMED) {
        names.push(graph.reference(regions[index].id).to_string());
    }
    let names = names.join(", ");
    let subject = match lone.len() {
        1 => format!("region {names} has"),
        ..=MOST_NAMED => format!("regions {names} have"),
        count => format!("regions {names} and {} more have", count - MOST_NAMED),
    };
    Some(format!("{subject} no edges, so no quest leads to or from there"))
}

/// A note for each one-way edge that quests keep away from.
pub(super) fn on_one_way_edges(graph: &RegionGraph) -> Vec<String> {
    let is_unused = |&[start, end]: &[RegionId; 2]| match (graph.index(start), graph.index(end)) {
        (Ok(start), Ok(end)) => graph.links().between(start, end).is_none(),
        _ => false,
    };
    let note = |ends: [RegionId; 2]| {
        let [start, end] = ends.map(|region| graph.reference(region));
        format!(
            "the one-way edge from region {start} to region {end} can strand the player, so no quest leads through it; \
             add a way back that has no lock"
        )
    };
    graph.edges().iter().filter_map(|edge| edge.one_way()).filter(is_unused).take(MOST_NAMED).map(note).collect()
}

/// A note for each name of a lock that can never be opened, since it has no key or its keys are out of reach.
pub(super) fn on_locks(graph: &RegionGraph) -> Vec<String> {
    let locks: BTreeSet<&Id> = graph.edges().iter().filter_map(|edge| edge.lock.as_ref()).collect();
    if locks.is_empty() {
        return Vec::new();
    }

    // Find the keys that the player could come to if none were ever used up.
    let mut is_reached = vec![false; graph.regions().len()];
    for region in graph.access_with_lasting_keys(graph.links(), graph.access().regions[0], |_| true).regions {
        is_reached[region] = true;
    }
    let is_within_reach = |region| graph.index(region).is_ok_and(|index| is_reached[index]);
    let keys: BTreeSet<&Id> = graph.keys().iter().map(|key| &key.name).collect();
    let found: BTreeSet<&Id> =
        graph.keys().iter().filter(|key| is_within_reach(key.region)).map(|key| &key.name).collect();

    // A lock that the player never comes to is not the cause of anything.
    let met_edges = graph.edges().iter().filter(|edge| is_within_reach(edge.from) || is_within_reach(edge.to));
    let met: BTreeSet<&Id> = met_edges.filter_map(|edge| edge.lock.as_ref()).collect();

    let mut notes = Vec::new();
    for &lock in locks.difference(&keys).take(MOST_NAMED) {
        let advice = if keys.is_empty() { "add it to the keys".to_owned() } else { suggest::hint(lock, &keys) };
        notes.push(format!("the lock {lock:?} has no key, so no quest leads through it; {advice}"));
    }
    for &lock in met.difference(&found).filter(|&lock| keys.contains(lock)).take(MOST_NAMED) {
        notes.push(format!("every key to the lock {lock:?} lies out of reach, so no quest leads through it"));
    }
    notes
}
