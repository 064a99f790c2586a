//! Positions for regions that were given none: a column for each count of hops from the spawn.

use super::builder::RegionDraft;
use super::search::Links;

const SPACING: f32 = 100.0;

pub(super) fn place_missing(drafts: &mut [RegionDraft], links: &Links, spawn: usize) {
    if drafts.iter().all(|draft| draft.position.is_some()) {
        return;
    }
    // The columns start clear of the regions that do have a place.
    let given = drafts.iter().filter_map(|draft| Some(draft.position?[0] + SPACING));
    let mut x = given.reduce(f32::max).unwrap_or(0.0);
    let mut seen = vec![false; drafts.len()];
    for root in std::iter::once(spawn).chain(0..drafts.len()) {
        let mut first_sight = |region: &usize| !std::mem::replace(&mut seen[*region], true);
        let mut column: Vec<usize> = std::iter::once(root).filter(&mut first_sight).collect();
        while !column.is_empty() {
            for (row, &region) in column.iter().enumerate() {
                let z = (row as f32 - (column.len() - 1) as f32 / 2.0) * SPACING;
                drafts[region].position.get_or_insert([x, 0.0, z]);
            }
            x += SPACING;
            let neighbours = column.iter().flat_map(|&region| links.from(region)).map(|link| link.to as usize);
            column = neighbours.filter(&mut first_sight).collect();
        }
    }
}
