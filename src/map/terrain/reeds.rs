//! Beds of reeds, from edition 2 on.
//!
//! A bank is much narrower than the squares that props are scattered in, and so gets only a few of those. Here each sample
//! at the water's edge has a chance of its own of the bank's props, but for the solid ones.

use std::f32::consts::TAU;

use super::{Cover, PropOptions, Terrain};
use crate::algorithms::sort::StableSort;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::map::Prop;
use crate::pack::land::Chance;

/// The side of the squares, in samples, that either have a bed along their water or have none; and the share that have.
const BED_SIDE: usize = 5;
const BED_SHARE: f64 = 0.45;

/// Beds have the bank's full chances where other props are at most this many samples apart, and thin out with them.
const FULL_AT_SPACING: f32 = 3.0;

/// How far from its sample a prop may stand along each axis, in samples. Below a half, that sample stays its nearest.
const JITTER: f32 = 0.45;

/// The range of a prop's scale.
const SCALES: [f32; 2] = [0.8, 1.3];

impl Terrain {
    /// Adds the props at the water's edge to those that were scattered, and keeps all in the order of their squares.
    pub(super) fn add_reeds(&self, props: &mut Vec<Prop>, options: &PropOptions, seed: Seed) {
        let Some(bank) = self.paint.bank_material() else { return };
        let land = &self.land;
        let field = &land.field;
        let seed = seed.stage("reeds");
        let thinning = (FULL_AT_SPACING * field.spacing / self.prop_square).min(1.0);
        let mut chances = Vec::new();
        for (kind, style) in (0..).zip(&self.styles).filter(|(_, style)| style.solid.is_none()) {
            if let Some(&Chance(chance)) = self.paint.materials[bank].props.get(&style.id) {
                chances.push((kind, chance * options.density * f64::from(thinning * thinning)));
            }
        }

        let bed_seed = seed.stage("beds");
        for sample in land.levels.samples.iter().map(|&sample| sample as usize) {
            let [column, row] = [sample % field.width, sample / field.width];
            let bed = row / BED_SIDE * field.width + column / BED_SIDE;
            if land.cover[sample] != Cover::Land
                || !Random::new(bed_seed.item(bed as u64)).chance(BED_SHARE)
                || self.paint.soil(land, sample) != bank
            {
                continue;
            }
            let mut random = Random::new(seed.item(sample as u64));
            let Some(&(kind, _)) = chances.iter().find(|&&(_, chance)| random.chance(chance.min(1.0))) else {
                continue;
            };
            let [x, z] = [column, row].map(|index| (index as f32 + random.range(-JITTER, JITTER)) * field.spacing);
            let position = field.point_at(x.max(0.0), z.max(0.0));
            let [width, depth] = field.extent();
            let is_on_map = (0.0..width).contains(&x) && (0.0..depth).contains(&z);
            if is_on_map && position[1] > land.sea_level && self.bridges.at(field.quad_at(x, z)).is_none() {
                props.push(Prop {
                    position,
                    yaw: random.range(0.0, TAU),
                    scale: random.range(SCALES[0], SCALES[1]),
                    kind,
                });
            }
        }
        // Positions are not negative, so their bits sort as they do.
        props.stable_sort_by_key(|&Prop { position: [x, _, z], .. }| ((z / self.prop_square) as u32, x.to_bits()));
    }
}
