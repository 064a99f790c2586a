//! Random draws that are the same on every platform.
//!
//! The bits come from PCG. They are turned into ranges here rather than by `rand`, whose ranges change with a Cargo
//! feature that any other crate in a game could switch on.

use rand::Rng as _;
use rand_pcg::Pcg32;

use crate::determinism::seed::Seed;

pub(crate) struct Random(Pcg32);

impl Random {
    pub fn new(seed: Seed) -> Self {
        Self(Pcg32::new(seed.0, 0x0a02_bdbf_7bb3_c0a7))
    }

    /// Uniform in `0..count`, with the same draw whatever the width of `usize`.
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.next_u32()) * count as u64) >> 32) as usize
    }

    /// Uniform in `least..=most`.
    pub fn between(&mut self, least: u32, most: u32) -> u32 {
        least + self.below((most - least) as usize + 1) as u32
    }

    /// Uniform in `0.0..1.0`.
    pub fn unit(&mut self) -> f32 {
        (self.0.next_u32() >> 8) as f32 / (1 << 24) as f32
    }

    pub fn range(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.unit()
    }

    /// Close to normal, with mean 0 and deviation 1: a sum of uniform draws, which needs no logarithm.
    pub fn normal(&mut self) -> f32 {
        (self.unit() + self.unit() + self.unit() - 1.5) * 2.0
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        f64::from(self.unit()) < probability
    }

    /// 64 bits, each set with this chance, to the nearest 65,536th. Each round halves the chance so far, and adds a half
    /// or not, by one binary digit of the probability.
    pub fn bits(&mut self, probability: f64) -> u64 {
        let digits = (probability * 65_536.0 + 0.5) as u32;
        let bits =
            (0..16).fold(
                0,
                |bits, digit| {
                    if digits >> digit & 1 == 1 { bits | self.0.next_u64() } else { bits & self.0.next_u64() }
                },
            );
        if digits >> 16 == 1 { !0 } else { bits }
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len()))
    }

    /// Removes a random item. The order of the rest changes.
    pub fn take<T>(&mut self, items: &mut Vec<T>) -> Option<T> {
        (!items.is_empty()).then(|| items.swap_remove(self.below(items.len())))
    }

    /// Picks an item in proportion to its weight; `None` when no weight is above zero.
    pub fn weighted<T>(&mut self, items: impl Iterator<Item = (T, f64)> + Clone) -> Option<T> {
        let items = items.filter(|(_, weight)| *weight > 0.0);
        let mut left = items.clone().map(|(_, weight)| weight).sum::<f64>() * f64::from(self.unit());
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
