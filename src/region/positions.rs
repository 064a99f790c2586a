//! Positions for regions that were given none: a column for each count of hops from the spawn.
//!
//! The columns are the layers of a breadth-first search. It is written out because petgraph's `Bfs` does not tell where
//! a layer ends, and because the order within a layer decides the positions.

use super::builder::RegionDraft;
use super::search::Links;

/// The metres between columns, and between the regions of a column.
const SPACING: f32 = 100.0;

pub(super) fn place_missing(drafts: &mut [RegionDraft], links: &Links, spawn: usize) {
    if drafts.iter().all(|draft| draft.position.is_some()) {
        return;
    }
    // The columns start clear of the regions that do have a position.
    let clear_of_given = drafts.iter().filter_map(|draft| draft.position).map(|[x, _, _]| x + SPACING);
    let mut x = clear_of_given.reduce(f32::max).unwrap_or(0.0);

    // The spawn's component comes first. Each other component follows, starting from its first region.
    let mut seen = vec![false; drafts.len()];
    for root in std::iter::once(spawn).chain(0..drafts.len()) {
        if seen[root] {
            continue;
        }
        seen[root] = true;
        let mut column = vec![root];
        while !column.is_empty() {
            let mut next_column = Vec::new();
            for (row, &region) in column.iter().enumerate() {
                // Each column is centred on z = 0.
                let z = (row as f32 - (column.len() - 1) as f32 / 2.0) * SPACING;
                drafts[region].position.get_or_insert([x, 0.0, z]);
                for link in links.from(region) {
                    let neighbour = link.to as usize;
                    if !seen[neighbour] {
                        seen[neighbour] = true;
                        next_column.push(neighbour);
                    }
                }
            }
            x += SPACING;
            column = next_column;
        }
    }
}
