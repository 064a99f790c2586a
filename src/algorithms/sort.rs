//! One stable sort for the whole library.
//!
//! The standard library compiles its stable sort anew for each element type and each comparison, at some 5 kB and a
//! noticeable share of the build time per copy. Here it is compiled once, to order indices, and the items are then
//! moved to their places. Any stable sort gives the same order, so results do not depend on this choice.
//! `clippy.toml` points new code here.

use std::cmp::Ordering;

/// The stable sorts of a slice: items that compare equal keep their order.
pub(crate) trait StableSort<T> {
    fn stable_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Works out each item's key once, in the order of the items.
    fn stable_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn stable_sort(&mut self)
    where
        T: Ord,
    {
        self.stable_sort_by(T::cmp);
    }
}

impl<T> StableSort<T> for [T] {
    fn stable_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let swaps = swaps_that_sort(self.len(), &|a, b| compare(&self[a], &self[b]));
        apply(self, &swaps);
    }

    fn stable_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        let swaps = swaps_that_sort(self.len(), &|a, b| keys[a].cmp(&keys[b]));
        apply(self, &swaps);
    }
}

fn apply<T>(items: &mut [T], swaps: &[usize]) {
    for (place, &other) in swaps.iter().enumerate() {
        items.swap(place, other);
    }
}

/// For each place in turn, the place to swap it with so that `count` items end up sorted.
#[inline(never)]
#[expect(clippy::disallowed_methods, reason = "this is the one copy")]
fn swaps_that_sort(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));

    // An item that started before `place` has been swapped away by then, so follow it to where it went.
    for place in 0..count {
        let mut source = sources[place];
        while source < place {
            source = sources[source];
        }
        sources[place] = source;
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Seed;
    use crate::determinism::random::Random;

    #[test]
    #[expect(clippy::disallowed_methods, reason = "the standard sort is the oracle")]
    fn it_gives_the_order_of_the_standard_stable_sort() {
        let mut random = Random::new(Seed(1));
        for count in (0..70).chain([5000]) {
            let items: Vec<(usize, usize)> = (0..count).map(|index| (random.below(1 + count / 3), index)).collect();
            let [mut expected, mut by_key, mut by_comparison] = [items.clone(), items.clone(), items];
            expected.sort_by_key(|item| item.0);
            by_key.stable_sort_by_key(|item| item.0);
            by_comparison.stable_sort_by(|a, b| a.0.cmp(&b.0));
            assert!(by_key == expected && by_comparison == expected, "{count} items");
        }
    }
}
