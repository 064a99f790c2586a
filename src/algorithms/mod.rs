//! General algorithms that know nothing of maps or quests.

pub(crate) mod genetic;
pub(crate) mod sort;
