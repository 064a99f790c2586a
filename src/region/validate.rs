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
            let levels = [region.threat, region.civilisation].iter().all(|level| (1..=10).contains(level));
            ensure!(levels, FailedValidation, "region {id} has a threat or civilisation outside 1 to 10");
            ensure!(
                region.position.iter().all(|c| c.is_finite()),
                FailedValidation,
                "region {id} has no finite position"
            );
        }
        for edge in self.edges() {
            let sound = edge.from < edge.to && ids.contains(&edge.from) && ids.contains(&edge.to);
            let sound = sound && edge.cost.is_finite() && edge.cost >= 0.0;
            ensure!(sound, FailedValidation, "edge {}-{} has a bad end or cost", edge.from, edge.to);
        }
        for key in self.keys() {
            ensure!(ids.contains(&key.region), FailedValidation, "the key {:?} lies in no region", key.name);
        }
        Ok(())
    }
}
