//! Checks that water of edition 2 lies in its bed, with none of the logic that cut the bed.

use super::super::{Cover, Terrain};
use crate::base::error::{Result, ensure};
use crate::map::edition::JOINED_WATER;

/// How far a shore may lie under the water that it holds, in metres. Ground that is levelled for building may sink a
/// little.
const SHORE_TOLERANCE: f32 = 0.25;

impl Terrain {
    /// Checks that each sample of a lake or a river is under water, and that its water meets other water or a shore on
    /// every side.
    pub(in crate::map) fn validate_shores(&self) -> Result<()> {
        if self.land.edition < JOINED_WATER {
            return Ok(());
        }
        let field = self.heightfield();
        for (sample, &cover) in self.cover().iter().enumerate() {
            if !matches!(cover, Cover::Lake | Cover::River | Cover::Ford) {
                continue;
            }
            let [column, row] = [sample % field.width(), sample / field.width()];
            let is_covered = self.land.levels.at(sample).is_some_and(|level| level > field.heights()[sample]);
            ensure!(is_covered, FailedValidation, "the bed at column {column}, row {row} has no water over it");

            for z in row.saturating_sub(1)..(row + 2).min(field.height()) {
                for x in column.saturating_sub(1)..(column + 2).min(field.width()) {
                    let beside = z * field.width() + x;
                    let holds = |level: f32| field.heights()[beside] >= level - SHORE_TOLERANCE;
                    let is_held = self.cover()[beside].is_wet() || self.land.levels.at(beside).is_some_and(holds);
                    ensure!(is_held, FailedValidation, "water hangs over the ground at column {x}, row {z}");
                }
            }
        }
        Ok(())
    }
}
