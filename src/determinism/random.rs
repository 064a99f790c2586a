//! Random draws that are the same on every platform.
//!
//! The bits come from PCG. They are turned into ranges here rather than by `rand`, whose ranges change with a Cargo
//! feature that any other crate in a game could switch on.

use rand::Rng as _;
use rand_pcg::Pcg32;

use crate::determinism::seed::Seed;

/// PCG's default stream. Every generator uses this one, and differs from the others by its seed.
const PCG_STREAM: u64 = 0x0a02_bdbf_7bb3_c0a7;

/// A sequence of draws from PCG32 (O'Neill, 2014). How many draws each method takes is part of every seed's result.
pub(crate) struct Random(Pcg32);

impl Random {
    pub fn new(seed: Seed) -> Self {
        Self(Pcg32::new(seed.0, PCG_STREAM))
    }

    /// Uniform in `0..count`, with the same draw whatever the width of `usize`. A count of 0 gives 0.
    ///
    /// This is Lemire's multiply-and-shift without its rejection step, so it always takes one draw. The price is a bias
    /// of at most `count` parts in 2³².
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.next_u32()) * count as u64) >> 32) as usize
    }

    /// Uniform in `least..=most`.
    pub fn between(&mut self, least: u32, most: u32) -> u32 {
        least + self.below((most - least) as usize + 1) as u32
    }

    /// Uniform in `0.0..1.0`.
    pub fn unit(&mut self) -> f32 {
        // The draw is cut to the 24 bits that an `f32` holds exactly, so that it cannot round up to 1.
        const BITS: u32 = f32::MANTISSA_DIGITS;
        (self.0.next_u32() >> (u32::BITS - BITS)) as f32 / (1 << BITS) as f32
    }

    /// Uniform from `low` to `high`.
    pub fn range(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.unit()
    }

    /// Close to normal, with mean 0 and deviation 1. It is a sum of uniform draws (the Irwin-Hall distribution), which
    /// needs no logarithm.
    pub fn normal(&mut self) -> f32 {
        // The sum of three draws has a mean of 1.5 and a deviation of 0.5.
        (self.unit() + self.unit() + self.unit() - 1.5) * 2.0
    }

    /// True with this probability. It takes a draw even when the probability is 0 or 1.
    pub fn chance(&mut self, probability: f64) -> bool {
        f64::from(self.unit()) < probability
    }

    /// 64 bits, each set with this probability, to the nearest 65,536th. It takes 16 draws of 64 bits, not one per bit.
    ///
    /// AND with a fair random bit turns a chance p into p / 2, and OR turns it into p / 2 + 1 / 2. So each round shifts
    /// one binary digit into the chance, and the rounds go through the digits of the probability from the last.
    pub fn bits(&mut self, probability: f64) -> u64 {
        const DIGITS: u32 = 16;
        let fixed_point = (probability * f64::from(1u32 << DIGITS) + 0.5) as u32;
        let mut bits = 0;
        for digit in 0..DIGITS {
            let fair_bits = self.0.next_u64();
            if fixed_point >> digit & 1 == 1 {
                bits |= fair_bits;
            } else {
                bits &= fair_bits;
            }
        }
        // A probability of 1 has only zeros after the point.
        if fixed_point >> DIGITS == 1 { u64::MAX } else { bits }
    }

    /// A random item. It takes a draw even when there are no items.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len()))
    }

    /// Removes a random item. The order of the rest changes. It takes no draw when there are no items.
    pub fn take<T>(&mut self, items: &mut Vec<T>) -> Option<T> {
        if items.is_empty() {
            return None;
        }
        let index = self.below(items.len());
        Some(items.swap_remove(index))
    }

    /// Picks an item in proportion to its weight (roulette-wheel selection); `None` when no weight is above zero.
    pub fn weighted<T>(&mut self, items: impl Iterator<Item = (T, f64)> + Clone) -> Option<T> {
        let items = items.filter(|(_, weight)| *weight > 0.0);
        let total: f64 = items.clone().map(|(_, weight)| weight).sum();

        // Walk along the weights to a random point of the total. If rounding leaves some over, the last item is chosen.
        let mut left = total * f64::from(self.unit());
        let mut chosen = None;
        for (item, weight) in items {
            chosen = Some(item);
            left -= weight;
            if left < 0.0 {
                break;
            }
        }
        chosen
    }
}
