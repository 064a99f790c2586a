//! What lies on the ground.

use crate::save::planes::word;

/// What lies on the ground at a height sample. The numbers are those of `QL_COVER_*`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
#[non_exhaustive]
pub enum Cover {
    /// Open ground.
    Land = 0,
    /// The sea.
    Sea = 1,
    /// A lake.
    Lake = 2,
    /// A river too wide to wade.
    River = 3,
    /// A river that can be waded.
    Ford = 4,
    /// A road.
    Road = 5,
    /// The ground of a town, between its roads.
    Town = 6,
}

impl Cover {
    /// Whether it is water of any kind.
    pub fn is_wet(self) -> bool {
        self.is_deep() || self == Cover::Ford
    }

    /// Whether it is water that cannot be waded.
    pub(crate) fn is_deep(self) -> bool {
        matches!(self, Cover::Sea | Cover::Lake | Cover::River)
    }
}

// A save holds each cover as one byte, which is its number.
word!(Cover, 1, |cover| cover as u32, |word| {
    use Cover::*;
    [Land, Sea, Lake, River, Ford, Road, Town].get(word as usize).copied()
});
