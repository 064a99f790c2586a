//! Checks a graph's guarantees from its public data alone.

use std::collections::BTreeSet;

use super::graph::RegionGraph;
use crate::base::error::{Result, ensure};

impl RegionGraph {
    /// Checks that ids are unique, that levels are in range, and that edges and keys lead somewhere.
    pub fn validate(&self) -> Result<()> {
        let mut ids = BTreeSet::new();
        for region in self.regions() {
            let id = region.id;
            ensure!(ids.insert(id), FailedValidation, "region {id} appears twice");
            let levels_in_range = (1..=10).contains(&region.threat) && (1..=10).contains(&region.civilisation);
            ensure!(levels_in_range, FailedValidation, "region {id} has a threat or civilisation outside 1 to 10");
            let is_finite = region.position.iter().all(|coordinate| coordinate.is_finite());
            ensure!(is_finite, FailedValidation, "region {id} has no finite position");
        }
        for edge in self.edges() {
            let has_good_ends = edge.from < edge.to && ids.contains(&edge.from) && ids.contains(&edge.to);
            let has_good_cost = edge.cost.is_finite() && edge.cost >= 0.0;
            let is_sound = has_good_ends && has_good_cost;
            ensure!(is_sound, FailedValidation, "edge {}-{} has a bad end or cost", edge.from, edge.to);
        }
        for key in self.keys() {
            ensure!(ids.contains(&key.region), FailedValidation, "the key {:?} lies in no region", key.name);
        }
        Ok(())
    }
}
