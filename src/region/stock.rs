//! The named counts that a region holds.

use serde::{Deserialize, Serialize};

use crate::algorithms::sort::StableSort;
use crate::base::id::Id;
use crate::pack::Table;

/// Named counts, such as enemies or cover, in order of name. A flag is a count of 1, and zeros are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stock(Vec<(Id, u32)>);

impl Stock {
    /// The count under this name, or 0.
    pub fn get(&self, name: &str) -> u32 {
        self.0.iter().find(|(id, _)| *id == name).map_or(0, |(_, count)| *count)
    }

    /// Sets the count under this name.
    pub fn set(&mut self, name: Id, count: u32) {
        match self.0.binary_search_by(|(id, _)| id.cmp(&name)) {
            Ok(index) if count == 0 => {
                self.0.remove(index);
            }
            Ok(index) => {
                let (_, held) = &mut self.0[index];
                *held = count;
            }
            Err(index) if count > 0 => self.0.insert(index, (name, count)),
            Err(_) => {}
        }
    }

    /// Each name with its count.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Id, u32)> {
        self.0.iter().map(|(id, count)| (id, *count))
    }
}

/// Counts under the same name add up.
impl<N: Into<Id>> FromIterator<(N, u32)> for Stock {
    fn from_iter<I: IntoIterator<Item = (N, u32)>>(counts: I) -> Self {
        let counts = counts.into_iter().filter(|(_, count)| *count > 0);
        let mut counts: Vec<(Id, u32)> = counts.map(|(name, count)| (name.into(), count)).collect();
        counts.stable_sort_by(|(left, _), (right, _)| left.cmp(right));
        // Fold each repeat of a name into its first entry.
        counts.dedup_by(|(name, count), (kept_name, kept_count)| {
            let is_repeat = name == kept_name;
            if is_repeat {
                *kept_count = kept_count.saturating_add(*count);
            }
            is_repeat
        });
        Stock(counts)
    }
}

impl Serialize for Stock {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl<'de> Deserialize<'de> for Stock {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let counts = Table::<u32>::deserialize(deserializer)?;
        Ok(counts.iter().map(|(name, &count)| (name.clone(), count)).collect())
    }
}
