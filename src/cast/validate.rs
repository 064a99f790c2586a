//! Checks encounters against the map and the pack, with none of the fitness function's code.

use super::{Encounters, Family};
use crate::base::error::{Result, ensure};
use crate::map::Map;
use crate::pack::Pack;

impl Encounters {
    /// Checks that each stands in one of its biomes, in the wild, at a threat that suits its family, and on dry ground.
    pub fn validate(&self, map: &Map, pack: &Pack) -> Result<()> {
        for encounter in &self.placed {
            let (region, id, [x, y, z]) = (map.graph().region(encounter.region)?, &encounter.id, encounter.position);
            let is_native = pack.content().encounters.get(id).is_some_and(|kind| kind.biomes.contains(&region.biome));
            ensure!(
                is_native && region.civilisation <= 6,
                FailedValidation,
                "the {id} in {} is not in its own wilds",
                region.name
            );
            let threats = match encounter.family {
                Family::Hostile | Family::Hazard => 3..=10,
                Family::Harmless => 1..=7,
                Family::Special => 1..=10,
            };
            ensure!(
                threats.contains(&region.threat),
                FailedValidation,
                "the {id} in {} is at the wrong threat",
                region.name
            );
            if map.cells().is_some() {
                let ground = map.sample(x, z)?;
                let stands =
                    ground.walkable && !ground.cover.is_wet() && ground.region == Some(region.id) && ground.height == y;
                ensure!(stands, FailedValidation, "the {id} at x {x}, z {z} is not on the dry ground of its region");
            }
        }
        Ok(())
    }
}
