//! Checks encounters against the map and the pack, with none of the fitness function's code.
//!
//! The limits are stated here a second time on purpose, so that a slip in the generator's own does not pass unseen.

use std::ops::RangeInclusive;

use super::{Encounters, Family};
use crate::base::error::{Result, ensure};
use crate::map::Map;
use crate::pack::Pack;

/// The highest civilisation at which a region still counts as wild.
const MAX_WILD_CIVILISATION: u8 = 6;

/// The threats of the regions in which a family may be met.
fn suitable_threats(family: Family) -> RangeInclusive<u8> {
    match family {
        Family::Hostile | Family::Hazard => 3..=10,
        Family::Harmless => 1..=7,
        Family::Special => 1..=10,
    }
}

impl Encounters {
    /// Checks that each stands in one of its biomes, in the wild, at a threat that suits its family, and on dry ground.
    pub fn validate(&self, map: &Map, pack: &Pack) -> Result<()> {
        for encounter in &self.placed {
            let id = &encounter.id;
            let region = map.graph().region(encounter.region)?;
            let is_native = pack.content().encounters.get(id).is_some_and(|kind| kind.biomes.contains(&region.biome));
            let is_wild = region.civilisation <= MAX_WILD_CIVILISATION;
            ensure!(is_native && is_wild, FailedValidation, "the {id} in {} is not in its own wilds", region.name);
            let suits_threat = suitable_threats(encounter.family).contains(&region.threat);
            ensure!(suits_threat, FailedValidation, "the {id} in {} is at the wrong threat", region.name);

            // Only a map with cells has ground to check.
            if map.cells().is_some() {
                let [x, y, z] = encounter.position;
                let ground = map.sample(x, z)?;
                let is_dry_ground = ground.walkable && !ground.cover.is_wet();
                let stands = is_dry_ground && ground.region == Some(region.id) && ground.height == y;
                ensure!(stands, FailedValidation, "the {id} at x {x}, z {z} is not on the dry ground of its region");
            }
        }
        Ok(())
    }
}
